"""A table as a workbook in which text stays text."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, cast

from drawings.language import Language, Text

if TYPE_CHECKING:
    from openpyxl.worksheet.worksheet import Worksheet

LONGEST_TEXT = 32_767
"""The most that a cell holds in Excel."""
_COLOURS = {False: "FFC7CE", None: "FFEB9C"}


def rounded(value: float | None) -> float | None:
    """Round a figure to the five significant digits that a table shows."""
    return None if value is None else float(f"{value:.5g}")


def write_workbook(
    path: Path,
    title: str,
    head: Sequence[str],
    rows: Iterable[tuple[bool | None, Sequence[object]]],
    say: Language,
    warnings: Sequence[str] = (),
) -> None:
    """Write rows that are coloured by their verdicts, and a sheet of the warnings."""
    from openpyxl import Workbook

    book = Workbook()
    book.worksheets[0].title = say(title)
    _fill(book.worksheets[0], head, rows, say)
    if warnings:
        name = Text("Warnings about the list")
        sheet = book.create_sheet(say(name))
        sheet.sheet_properties.tabColor = _COLOURS[None]
        _fill(sheet, [name], ((None, [warning]) for warning in warnings), say)
    book.properties.creator = "designgen"
    book.save(path)


def _fill(
    sheet: Worksheet,
    head: Sequence[str],
    rows: Iterable[tuple[bool | None, Sequence[object]]],
    say: Language,
) -> None:
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Alignment, Font, PatternFill
    from openpyxl.utils import get_column_letter

    widths = [8] * len(head)
    sheet.freeze_panes = "A2"
    for number, (passed, values) in enumerate(itertools.chain([(True, head)], rows), 1):
        for index, value in enumerate(values):
            cell = sheet.cell(number, index + 1)
            if isinstance(value, str):
                text = ILLEGAL_CHARACTERS_RE.sub(" ", say(value))[:LONGEST_TEXT]
                # Or “=cmd()” would be stored as a formula, and become one again when edited.
                cell.value = text
                cell.data_type = "s"
                cell.quotePrefix = True
                widths[index] = max(
                    widths[index],
                    *(min(len(line) + 2, 18 if number == 1 else 70) for line in text.split("\n")),
                )
            else:
                cell.value = cast(float, value)
            cell.alignment = Alignment(wrap_text=True, vertical="top")
            cell.font = Font(bold=number == 1)
            if not passed:
                cell.fill = PatternFill("solid", fgColor=_COLOURS[passed])
    for index, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(index)].width = width
    sheet.auto_filter.ref = sheet.dimensions
