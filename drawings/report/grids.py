"""Tables, with column widths that follow their content."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence

from drawings import fonts
from drawings.report.blocks import GREEN, GREY, PALE, RED, Gauge, Grid
from drawings.report.pen import Pen
from drawings.report.strips import BODY, LEFT, RIGHT, SMALL, WIDTH, Strip, space, text_strips

PADDING = 1.2
LINE = 3.5
GAUGE_WIDTH = 24.0


def _edges(grid: Grid) -> list[float]:
    """Every column gets its longest word; the rest goes to those that would wrap."""
    full = [row for row in grid.rows if len(row) == len(grid.head)]
    least, wanted = [], []
    for head, *cells in zip(grid.head, *full, strict=True):
        texts = [cell for cell in cells if isinstance(cell, str)]
        words = [fonts.width(word, SMALL) for text in texts for word in text.split()]
        words += [fonts.width(word, SMALL, fonts.BOLD) for word in head.split()]
        gauge = GAUGE_WIDTH if len(texts) < len(cells) else 0.0
        least.append(min(max([*words, gauge]), 45) + 2 * PADDING + 0.1)
        unwrapped = [fonts.width(text, SMALL) + 2 * PADDING + 0.1 for text in texts]
        wanted.append(max([least[-1], *unwrapped]))
    share = min(1.0, max(WIDTH - sum(least), 0) / max(sum(wanted) - sum(least), 1e-9))
    widths = [low + share * (high - low) for low, high in zip(least, wanted, strict=True)]
    spare = (WIDTH - sum(widths)) / len(widths)
    return list(itertools.accumulate((width + spare for width in widths), initial=LEFT))


def _row(cells: Sequence[str | Gauge], edges: list[float], head: Strip | None, keep: bool) -> Strip:
    """With no `head`, this is the head."""
    font = fonts.SANS if head else fonts.BOLD
    bounds = list(itertools.pairwise([*edges[: len(cells)], RIGHT]))
    wrapped = [
        fonts.wrap(cell if isinstance(cell, str) else cell.text, x1 - x0 - 2 * PADDING, SMALL, font)
        for cell, (x0, x1) in zip(cells, bounds, strict=True)
    ]
    height = LINE * max(map(len, wrapped)) + 1.4

    def draw(pen: Pen, top: float) -> None:
        for cell, lines, (x0, x1) in zip(cells, wrapped, bounds, strict=True):
            if head is None:
                pen.patch((x0, top - height, x1, top), PALE)
            if isinstance(cell, Gauge):
                end = x0 + 11 + (x1 - x0 - 12) * min(cell.share, 1.0)
                pen.patch((x0 + 11, top - 3.4, x1 - 1, top - 1.5), PALE)
                pen.patch(
                    (x0 + 11, top - 3.4, end, top - 1.5), GREEN if cell.share <= 1 + 1e-9 else RED
                )
            pen.box((x0, top - height, x1, top), 0.15, GREY)
            for index, line in enumerate(lines):
                pen.text(x0 + PADDING, top - 3.4 - index * LINE, line, SMALL, font)

    return Strip(height, draw, keep, table_head=head)


def grid(block: Grid) -> Iterator[Strip]:
    """Yield the strips of a table, whose head is repeated on each page."""
    edges = _edges(block)
    head = _row(block.head, edges, None, keep=True)
    yield space(1.5, keep=True)
    if block.caption:
        yield from text_strips(block.caption, BODY, keep=True)
    yield head
    yield from (_row(cells, edges, head, keep=False) for cells in block.rows)
    yield space(2.0)
