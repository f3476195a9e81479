"""The cells of a CSV or XLSX file, as text."""

from __future__ import annotations

import csv
import datetime
import io
import re
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from designgen.errors import TaskError
from designgen.task.decoding import decode
from designgen.task.reading import read_start
from drawings.language import Text

LARGEST_FILE, LARGEST_UNPACKED = 20_000_000, 200_000_000
MOST_ROWS, MOST_COLUMNS = 5000, 300
_EMPTY_RUN = 1000
"""After so many empty rows a sheet is only formatted, not filled."""
Cells = list[tuple[int, list[str]]]
"""The rows that hold something, with their numbers."""
UNCALCULATED = "\0formula"


def _unreadable(path: Path, error: Exception) -> TaskError:
    return TaskError(
        Text("{path} is not a CSV or XLSX file: {cause}.", path=str(path), cause=str(error))
    )


def _too_large(path: Path) -> TaskError:
    return TaskError(Text("{path} is over 20 MB, or over 200 MB unpacked.", path=str(path)))


def _kept(rows: Iterable[Sequence[str]], path: Path) -> Cells:
    kept: Cells = []
    for number, row in enumerate(rows, 1):
        if any(cells := [cell.strip() for cell in row]):
            kept.append((number, cells))
        if len(kept) > MOST_ROWS + 50 or any(cells[MOST_COLUMNS:]):
            raise TaskError(
                Text(
                    "{path} has over {rows} rows or {columns} columns. Split it.",
                    path=str(path),
                    rows=MOST_ROWS,
                    columns=MOST_COLUMNS,
                )
            )
    return kept


def _of_csv(raw: bytes, path: Path) -> Iterator[Cells]:
    """A reading for each delimiter; the caller takes the one in which it finds a header."""
    text = decode(raw, path)
    for delimiter in (text[4],) if re.match(r"sep=.\n", text) else ";\t,|":
        try:
            yield _kept(
                csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True), path
            )
        except csv.Error as error:
            raise _unreadable(path, error) from error


def _text(cell: Any, typed: object) -> str:
    value = cell.value
    if value is None:
        is_formula = isinstance(typed, str) and typed.startswith("=")
        return UNCALCULATED if is_formula and cell.data_type != "str" else ""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, datetime.date):
        return f"{value:%Y-%m-%d}"
    if isinstance(value, int | float):
        is_percent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format)
        return f"{100 * value:.12g} %" if is_percent else f"{value:.12g}"
    return str(value)


def _of_workbook(raw: bytes, path: Path) -> Iterator[Cells]:
    """A reading for each visible sheet."""
    import openpyxl

    try:
        entries = zipfile.ZipFile(io.BytesIO(raw)).infolist()
        if sum(entry.file_size for entry in entries) > LARGEST_UNPACKED:
            raise _too_large(path)
        values, formulas = (
            openpyxl.load_workbook(io.BytesIO(raw), read_only=True, data_only=only)
            for only in (True, False)
        )
        for sheet, twin in zip(values.worksheets, formulas.worksheets, strict=True):
            if sheet.sheet_state == "visible":
                last_column = min((sheet.max_column or 0) + 40, MOST_COLUMNS + 1)
                bounds = (1, 2 * MOST_ROWS + _EMPTY_RUN, 1, last_column)
                rows = zip(
                    sheet.iter_rows(*bounds), twin.iter_rows(*bounds, values_only=True), strict=True
                )
                yield _kept((list(map(_text, row, typed)) for row, typed in rows), path)
    except (zipfile.BadZipFile, KeyError, SyntaxError, OSError) as error:
        raise _unreadable(path, error) from error


def readings(path: Path) -> Iterator[Cells]:
    raw = read_start(path, LARGEST_FILE + 1)
    if len(raw) > LARGEST_FILE:
        raise _too_large(path)
    if raw.startswith(b"\xd0\xcf\x11\xe0"):
        raise TaskError(
            Text(
                "{path} is an old or a protected workbook. Save it as plain XLSX or CSV.",
                path=str(path),
            )
        )
    return (_of_workbook if raw.startswith(b"PK\x03\x04") else _of_csv)(raw, path)
