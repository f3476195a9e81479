"""Sheets of their own for a parts list that the general arrangement has no room for."""

from __future__ import annotations

from collections.abc import Iterator

from drawings.frame import BINDING, BLOCK_WIDTH
from drawings.language import Language, Text
from drawings.sheet import tables
from drawings.sheet.draft import A3, Draft, free_area
from geometry.apparatus import Apparatus

ROWS_PER_COLUMN = 26


def parts_list_sheets(apparatus: Apparatus, language: Language) -> Iterator[Draft]:
    rows = tables.part_rows(apparatus)
    columns = [
        tables.parts_table(rows[start : start + ROWS_PER_COLUMN], language)
        for start in range(0, len(rows), ROWS_PER_COLUMN)
    ]
    top = free_area(A3)[3] - 2
    for page, first in enumerate(range(0, len(columns), 2), 1):
        spots = [
            (figure, BINDING + 8 + n * (BLOCK_WIDTH + 9), top)
            for n, figure in enumerate(columns[first : first + 2])
        ]
        name = f"parts-list-{page}" if page > 1 else "parts-list"
        yield Draft(name, Text("Parts list"), A3, None, spots)
