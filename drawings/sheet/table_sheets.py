"""Sheets of their own for the tables that the general arrangement has no room for."""

from __future__ import annotations

import bisect
from collections.abc import Iterable, Iterator

from drawings.frame import BINDING, BLOCK_WIDTH, DRAWING_BLOCK, MARGIN
from drawings.sheet.draft import A3, Draft, free_area
from drawings.sheet.packing import Spot
from drawings.sheet.tables import LEADING, Listing

TOP = free_area(A3)[3] - 2
COLUMNS = ((BINDING + 8, MARGIN + 8), (BINDING + 17 + BLOCK_WIDTH, MARGIN + DRAWING_BLOCK + 8))
"""The left edge and the foot of each. The second stands on the title block."""


def _rows_that_fit(listing: Listing, start: int, height: float) -> int:
    most = min(listing.count, start + int(height / LEADING))
    ends = range(start + 1, most + 1)
    return bisect.bisect(ends, height, key=lambda end: -listing.draw(start, end).box[1])


def table_sheets(name: str, title: str, listings: Iterable[Listing]) -> Iterator[Draft]:
    """Yield sheets of tables. Each starts a column, and runs on into the next."""
    placed: list[Spot] = []
    for listing in listings:
        start = 0
        while start < listing.count:
            x, foot = COLUMNS[len(placed) % len(COLUMNS)]
            end = start + max(1, _rows_that_fit(listing, start, TOP - foot))
            placed.append((listing.draw(start, end), x, TOP))
            start = end
    for page, first in enumerate(range(0, len(placed), len(COLUMNS)), 1):
        spots = placed[first : first + len(COLUMNS)]
        yield Draft(f"{name}-{page}" if page > 1 else name, title, A3, None, spots)
