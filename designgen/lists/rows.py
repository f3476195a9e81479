"""An equipment list, as a task for each of its rows."""

from __future__ import annotations

import difflib
import itertools
import re
import tomllib
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

from designgen.errors import TaskError
from designgen.lists.cells import MOST_ROWS, UNCALCULATED, Cells, readings
from designgen.task.keys import path_of, walk, with_key
from designgen.task.reading import KINDS, keyed
from drawings.language import Text

_HEADER = re.compile(r"(.+?)\s*(?:,\s*(.*)|\[(\D.*|\d\D.+)\]|\((.*)\))?", re.DOTALL)
_RESERVED = re.compile(r"(con|prn|aux|nul|com\d|lpt\d|summary)(\.|$)", re.IGNORECASE)
_TOTAL = re.compile(r"(total|sum|итого|всего):?", re.IGNORECASE)
_EMPTY = ("", "-", "–", "—")
_NAMED = ("fluid", "distillate", "bottoms")
"""Keys whose own keys are the names of fluids."""


@cache
def known_keys() -> frozenset[str]:
    return frozenset(key for model in KINDS.values() for key, _ in walk(model))


@dataclass(frozen=True)
class Column:
    key: str
    unit: str
    commas: bool = False
    """Whether the list writes decimals with a comma."""

    def value(self, cell: str) -> object:
        if cell == UNCALCULATED:
            raise TaskError(
                keyed(
                    self.key,
                    Text(
                        "The formula has no stored value. Open the workbook in a spreadsheet and "
                        "save it."
                    ),
                )
            )
        if cell.startswith(("{", "[")) and not self.key.startswith("document."):
            try:
                return tomllib.loads(f"value = {cell}")["value"]
            except (tomllib.TOMLDecodeError, RecursionError) as error:
                raise TaskError(
                    keyed(
                        self.key,
                        Text("The cell is not a valid TOML table: {cause}.", cause=str(error)),
                    )
                ) from error
        if (
            self.commas
            and re.fullmatch(r"[1-9]\d{0,2}\.\d{3}( .*)?", cell)
            and not self.key.startswith("document.")
        ):
            raise TaskError(
                keyed(
                    self.key,
                    Text(
                        "“{typed}” is ambiguous in a list with decimal commas. Leave the point "
                        "out, or write a comma.",
                        typed=cell,
                    ),
                )
            )
        bare = cell.removesuffix("%").strip() if "%" in self.unit else cell
        return (
            f"{bare} {self.unit}"
            if self.unit and re.fullmatch(r"[-+−]?[\d\s.,']*\d(?:[eE][-+]?\d+)?", bare)
            else cell
        )


def _is_key(key: str) -> bool:
    steps = [step for step in path_of(key) if isinstance(step, str)]
    named = len(steps) == 3 and steps[1] in _NAMED
    return key != "material" and ".".join(steps[:2] if named else steps) in known_keys()


def column_of(heading: str) -> Column | None:
    """None for a column that is no key."""
    if not (heading[:1].isalpha() and (found := _HEADER.fullmatch(" ".join(heading.split())))):
        return None
    name = found[1]
    unit = next(filter(None, found.groups()[1:]), "")
    if _is_key(joined := name.casefold().replace(" ", "_")) and joined.count(".") < 2:
        name = joined
    if not unit and " " in name and (name.count(".") < 2 or "%" in name):
        name, unit = name.split(" ", 1)
    name = name.casefold()
    for key in (name, f"document.{name}", f"construction.{name}"):
        if _is_key(key):
            return Column(key, unit)
    # A slip in a key must not pass for a column of remarks.
    tables = {key.partition(".")[0] for key in known_keys() if "." in key}
    leaves = {key.rpartition(".")[2] for key in known_keys()} - {
        "name",
        "x",
        "y",
        "t",
        "by",
        "description",
        "position",
    }
    slip = (
        re.fullmatch(r"[a-z_]+(\[\d+\])?\.[\w.\[\]-]+", name)
        or name in leaves
        or difflib.get_close_matches(name, {"kind", *tables}, 1, 0.85)
        or difflib.get_close_matches(name, known_keys(), 1, 0.9)
    )
    return Column(name, unit) if slip else None


@dataclass(frozen=True)
class Entry:
    """A row with its task, or with what is wrong with it."""

    number: int
    folder: str
    data: dict[str, Any]
    fault: TaskError | None = None


@dataclass(frozen=True)
class EquipmentList:
    entries: list[Entry]
    ignored: list[str]
    """The headings of columns that are no keys."""


def folder_name(name: str) -> str:
    """Safe on every system, and never a way out of its folder."""
    safe = re.sub(r"[^\w.-]+", "_", unicodedata.normalize("NFC", name))[:60].strip("._-")
    return f"_{safe}" if _RESERVED.match(safe) else safe


def _header(cells: Cells) -> tuple[int, int]:
    """The number of keys in the row that has most, and its place."""
    counts = [sum(bool(c and _is_key(c.key)) for c in map(column_of, row)) for _, row in cells[:30]]
    return max(counts, default=0), counts.index(max(counts)) if counts else 0


def _entry(
    number: int,
    cells: list[str],
    columns: Sequence[Column | None],
    base: dict[str, Any],
    taken: set[str],
) -> Entry:
    data = base
    faults = list[str]()
    replaced = set[str]()
    if any(cells[len(columns) :]):
        faults.append(
            Text(
                "The row has more cells than the header. Put quotes round a cell that holds the "
                "delimiter."
            )
        )
    for column, cell in zip(columns, cells, strict=False):
        if column and cell not in _EMPTY:
            path = path_of(column.key)
            if (
                len(path) > 2
                and path[1] in _NAMED
                and (whole := f"{path[0]}.{path[1]}") not in replaced
            ):
                # A row's components stand in for the base's, and are not added to them.
                data = with_key(data, path[:2], {})
                replaced.add(whole)
            try:
                data = with_key(data, path, column.value(cell))
            except TaskError as error:
                faults += error.faults
    data = {
        key: [table for table in value if table] if isinstance(value, list) else value
        for key, value in data.items()
    }
    given = {
        c.key: cell for c, cell in zip(columns, cells, strict=False) if c and cell not in _EMPTY
    }
    if "document.tag" in given and "document.number" not in given:
        # The base's number would be the same on every row's documents.
        data["document"] = {
            key: value for key, value in data["document"].items() if key != "number"
        }
    names = (given.get(f"document.{key}", "") for key in ("tag", "number", "title"))
    stem = folder_name(next(filter(None, names), "")) or f"row-{number}"
    folder = next(
        name
        for n in itertools.count(1)
        if (name := f"{stem}-{n}" if n > 1 else stem).casefold() not in taken
    )
    taken.add(folder.casefold())
    return Entry(number, folder, data, TaskError(*faults) if faults else None)


def read_list(path: Path, base: dict[str, Any]) -> EquipmentList:
    """Of a workbook, the sheet with the most keys in its header."""
    cells = max(readings(path), key=lambda each: _header(each)[0], default=[])
    keys, place = _header(cells)
    if not keys:
        raise TaskError(
            Text(
                "{path} has no header among its first rows. Name the columns as a task's keys, "
                "like “tag” and “hot.flow, kg/h”.",
                path=str(path),
            )
        )
    headings, rows = cells[place][1], cells[place + 1 :]
    while not headings[-1]:
        headings = headings[:-1]
    commas = any(
        re.fullmatch(r"-?\d+,(\d\d?|\d{4,})( .*)?", cell) for _, row in rows for cell in row
    )
    columns = [column and replace(column, commas=commas) for column in map(column_of, headings)]
    names = [column.key for column in columns if column]
    if twice := sorted({name for name in names if names.count(name) > 1}):
        raise TaskError(Text("The header has these twice: {keys}.", keys=twice))
    rows = [
        (n, row)
        for n, row in rows
        if row[: len(headings)] != headings
        and not _TOTAL.fullmatch(next(filter(None, row)))
        and any(cell not in _EMPTY for column, cell in zip(columns, row, strict=False) if column)
    ]
    if not 0 < len(rows) <= MOST_ROWS:
        raise TaskError(
            Text(
                "{path} must have from 1 to {most} rows under its header.",
                path=str(path),
                most=MOST_ROWS,
            )
        )
    taken: set[str] = set()
    return EquipmentList(
        [_entry(n, row, columns, base, taken) for n, row in rows],
        [h for h, column in zip(headings, columns, strict=True) if h and not column],
    )
