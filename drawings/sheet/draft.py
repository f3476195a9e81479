"""A sheet before it is framed: its paper, and where its figures go."""

from __future__ import annotations

from dataclasses import dataclass

from drawings.frame import BINDING, BLOCK_WIDTH, DRAWING_BLOCK, MARGIN
from drawings.paper import Box, Figure
from drawings.sheet.packing import Spot

Size = tuple[float, float]
A3, A2, A1, A0 = (420.0, 297.0), (594.0, 420.0), (841.0, 594.0), (1189.0, 841.0)
CORNER_BOX = 14.0


@dataclass(frozen=True)
class Draft:
    """A sheet with its figures placed, before it gets its frame."""

    name: str
    title: str
    size: Size
    scale: float | None
    spots: list[Spot]


@dataclass(frozen=True)
class Corner:
    """Tables that stand on the title block, and the paper that is left round them."""

    tables: Spot
    left: Box
    above: Box


def free_area(size: Size) -> Box:
    """Return the part of a sheet that figures may take."""
    return (BINDING, MARGIN, size[0] - MARGIN, size[1] - MARGIN - CORNER_BOX)


def corner_for(size: Size, tables: Figure, height: float) -> Corner | None:
    """Stand tables on the title block. Return None if they are too high for the sheet."""
    x = size[0] - MARGIN - BLOCK_WIDTH
    top = MARGIN + DRAWING_BLOCK + 8 + height
    if top > size[1] - MARGIN:
        return None
    x0, y0, x1, y1 = free_area(size)
    return Corner((tables, x, top), left=(x0, y0, x, y1), above=(x, top, x1, y1))
