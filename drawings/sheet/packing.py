"""Spreading figures over a free part of a sheet."""

from __future__ import annotations

from collections.abc import Sequence

from drawings.paper import Box, Figure
from geometry.place import Point

GAP = 10.0

Spot = tuple[Figure, float, float]
"""A figure, and how far to move it."""


def _shelved(
    sizes: Sequence[Point], length: float, depth: float
) -> tuple[float, list[Point]] | None:
    """Fill shelves in order and share out the spare paper evenly.

    Return the depth that the shelves need, and each figure's distance along and in.
    """
    shelves: list[list[Point]] = []
    for size in sizes:
        if size[0] + GAP > length:
            return None
        if not shelves or sum(along + GAP for along, _ in [*shelves[-1], size]) > length:
            shelves.append([])
        shelves[-1].append(size)
    depths = [max(deep for _, deep in shelf) for shelf in shelves]
    between = (depth - sum(depths)) / max(len(shelves), 1)
    if between < GAP:
        return None
    corners, level = [], between / 2
    for shelf, shelf_depth in zip(shelves, depths, strict=True):
        gap = (length - sum(along for along, _ in shelf)) / len(shelf)
        start = gap / 2
        for along, deep in shelf:
            corners.append((start, level + (shelf_depth - deep) / 2))
            start += along + gap
        level += shelf_depth + between
    return sum(depths), corners


def measured(*figures: Figure) -> list[tuple[Figure, Box]]:
    """Pair each figure with its box, which is slow to find."""
    return [(figure, figure.box) for figure in figures]


def spread(figures: Sequence[tuple[Figure, Box]], room: Box) -> list[Spot] | None:
    """Place figures in rows or columns, whichever wastes less. Return None if they do not fit."""
    width, height = room[2] - room[0], room[3] - room[1]
    sizes = [(box[2] - box[0], box[3] - box[1]) for _, box in figures]
    options = []
    if rows := _shelved(sizes, width, height):
        options.append((rows[0] * width, rows[1]))
    if columns := _shelved([(h, w) for w, h in sizes], height, width):
        options.append((columns[0] * height, [(x, y) for y, x in columns[1]]))
    if not options:
        return None
    return [
        (figure, room[0] + x - box[0], room[3] - y - box[3])
        for (figure, box), (x, y) in zip(figures, min(options)[1], strict=True)
    ]


def stacked(figures: Sequence[Figure], gap: float = 4.0) -> Figure:
    """Stack figures one under another, hanging from y = 0."""
    column, y = Figure(), 0.0
    for figure in figures:
        column.put(figure, 0, y)
        y += figure.box[1] - gap
    return column
