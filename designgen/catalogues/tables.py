"""Reading the data folder."""

from __future__ import annotations

import csv
from functools import cache
from pathlib import Path


@cache
def read_table(name: str) -> tuple[dict[str, str], ...]:
    """Return the rows of a table. `gost/heads` names the file `gost/data/heads.csv`."""
    folder, _, stem = name.rpartition("/")
    text = (Path(__file__).parent / folder / "data" / f"{stem}.csv").read_text(encoding="utf-8")
    return tuple(csv.DictReader(line for line in text.splitlines() if not line.startswith("#")))


def pairs(cell: str) -> tuple[tuple[float, float], ...]:
    """Read a cell of the form `20:196 100:177`."""
    return tuple((float(a), float(b)) for a, b in (pair.split(":") for pair in cell.split()))
