"""Elevation marks in a column to the right of a vertical view."""

from __future__ import annotations

from drawings.paper import Label, Layer
from drawings.sheet.scene import Scene
from geometry.apparatus import Level
from geometry.place import Point

LEAST_GAP = 9.0
SHELF = 17.0
LEVEL_MARK = 0.62
"""Share of the radius at which the liquid's level is marked, between the shaft and the wall."""


def add_elevations(scene: Scene, datum: float, points: list[Point]) -> None:
    """Mark elevations in metres above `datum`. Crowded marks step upwards on a bent leader."""
    rightmost = {round(y): (x, y) for x, y in sorted(points)}
    column, last = scene.figure.box[2] + 12, -1e9
    for _, point in sorted(rightmost.items()):
        (x, y) = scene.paper(point)
        metres = round(point[1] - datum) / 1000
        last = level = max(y, last + LEAST_GAP)
        tip = column + 3
        scene.figure.line(
            (x, y), (column - 6, y), (column, level), (tip + 3, level), layer=Layer.DIMENSIONS
        )
        scene.figure.line(
            (tip - 2, level + 2), (tip, level), (tip + 2, level + 2), layer=Layer.OUTLINE
        )
        scene.figure.line(
            (tip, level), (tip, level + 2.6), (tip + SHELF, level + 2.6), layer=Layer.DIMENSIONS
        )
        words = "+" * (metres > 0) + scene.language.fixed(metres, 3)
        scene.figure.marks.append(
            Label(words, (tip + 1.5, level + 4.2), 3.2, layer=Layer.DIMENSIONS)
        )


def add_level(scene: Scene, level: Level) -> None:
    """Mark the liquid's surface, with the usual triangle and ripples."""
    r, y = scene.paper((level.radius, level.z))
    x = -LEVEL_MARK * r
    scene.figure.line((-r, y), (r, y))
    scene.figure.line((x, y), (x - 1.7, y + 3), (x + 1.7, y + 3), (x, y), layer=Layer.OUTLINE)
    for n in (1, 2, 3):
        scene.figure.line((x - 5 + 1.3 * n, y - 0.9 * n), (x + 5 - 1.3 * n, y - 0.9 * n))
