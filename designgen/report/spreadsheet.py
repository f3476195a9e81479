"""CSV files that Excel opens correctly."""

from __future__ import annotations

import csv
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from drawings.language import Language


def inert(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would take for a formula."""
    return "'" + text if text.startswith(("=", "+", "-", "@")) else text


@contextmanager
def spreadsheet_csv(path: Path, say: Language) -> Iterator[Callable[[Iterable[object]], object]]:
    """Open a CSV file for Excel, and yield the function that writes a row.

    Russian Excel expects semicolons and decimal commas; any Excel needs the byte-order mark.
    """
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        yield csv.writer(file, delimiter=";" if say.decimal == "," else ",").writerow
