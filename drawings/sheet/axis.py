"""The main axis, so that one rule serves a vertical and a horizontal apparatus."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

from drawings.sheet.dimensions import Side, Span
from geometry.apparatus import Apparatus
from geometry.parts.bundle import Tubesheet
from geometry.parts.walls import Cylinder
from geometry.place import Point, Vector


class Datum(NamedTuple):
    """A face across the main axis, from which lengths are measured."""

    along: float
    middle: float
    radius: float

    def rim(self, side: float) -> tuple[float, float]:
        """Return the point of the face's edge on one side of the axis."""
        return self.along, self.middle + math.copysign(self.radius, side)


@dataclass(frozen=True)
class Axis:
    """The section in terms of the main axis: `along` it, and `off` it to the top or right."""

    apparatus: Apparatus

    def along(self, point: Vector) -> float:
        """Return a point's position along the main axis."""
        return point[2] if self.apparatus.is_vertical else point[0]

    def off(self, point: Vector) -> float:
        """Return a point's distance from the main axis, towards the top or the right."""
        return point[0] if self.apparatus.is_vertical else point[2]

    def at(self, along: float, off: float) -> Point:
        """Return the point of the section at a position along the axis and off it."""
        return (off, along) if self.apparatus.is_vertical else (along, off)

    def beside(self, off: float) -> Side:
        """Return the side of the view for a dimension along the axis."""
        if self.apparatus.is_vertical:
            return "right" if off > 0 else "left"
        stacked = max(self.off(p.origin) for _, _, p in self.apparatus.pieces(Cylinder))
        return "top" if off > stacked / 2 else "bottom"

    def span(
        self, first: tuple[float, float], second: tuple[float, float], template: str = "<>"
    ) -> Span:
        """Return the dimension between two points, each given along the axis and off it."""
        return Span(self.at(*first), self.at(*second), self.beside(second[1]), template)

    def datums(self) -> tuple[Datum, Datum]:
        """Return the two faces that a fitter measures from: tubesheets, or the shell's ends."""
        _, shell, place = max(self.apparatus.pieces(Cylinder), key=lambda piece: piece[1].length)
        ends = sorted(
            Datum(self.along(place.point(z=z)), self.off(place.origin), shell.outer_diameter / 2)
            for z in (0, shell.length)
        )
        sheets = [(part, p) for _, part, p in self.apparatus.pieces(Tubesheet) if part.bolts]
        for n, (part, p) in enumerate(sheets):
            face = Datum(
                self.along(p.point(z=part.thickness * n)),
                self.off(p.origin),
                part.outer_diameter / 2,
            )
            ends[abs(face.along - ends[1].along) < abs(face.along - ends[0].along)] = face
        return ends[0], ends[1]
