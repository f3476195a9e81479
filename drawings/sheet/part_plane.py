"""Points, welds and dimensions of a section, given in a part's own coordinates."""

from __future__ import annotations

import math

from drawings.sheet.dimensions import Span
from geometry.figures import View
from geometry.place import Place, Point

Weld = tuple[Point, ...]


class PartPlane:
    """A part's own (radius, z) in the section, on its upper or right side."""

    def __init__(self, view: View, place: Place, side: int = 1) -> None:
        self.view, self.place = view, place
        self.sign = side * math.copysign(1, sum(view.flat(place.x)))

    def __call__(self, radius: float, z: float) -> Point:
        return self.view.flat(self.place.point(self.sign * radius, 0.0, z))

    def fillet(self, corner: Point, radial: float, axial: float) -> Weld:
        """Return a fillet weld whose legs run from the corner by these signed lengths."""
        r, z = corner
        return self(r, z), self(r + radial, z), self(r, z + axial)

    def butt(self, inside: float, thickness: float, z: float) -> Weld:
        """Return a single-V butt weld across a cylindrical wall."""
        outside, half = inside + thickness, 1 + 0.5 * thickness
        return (
            self(inside, z - 1),
            self(outside, z - half),
            self(outside + 1.5, z),
            self(outside, z + half),
            self(inside, z + 1),
        )

    def span(self, first: Point, second: Point, outwards: Point, template: str = "<>") -> Span:
        """Return a dimension. `outwards` is the way to its line, as (radius, z)."""
        x, y = (a - b for a, b in zip(self(*outwards), self(0, 0), strict=True))
        first, second = self(*first), self(*second)
        if abs(x) > abs(y):
            return Span(first, second, "right" if x > 0 else "left", template)
        return Span(first, second, "top" if y > 0 else "bottom", template)
