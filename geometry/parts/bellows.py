"""A lens expansion joint."""

from __future__ import annotations

import math
from dataclasses import dataclass

from geometry.forms import Form, Revolved
from geometry.outline import Arc, Segment, outline
from geometry.parts.part import Part, Role, mm
from geometry.place import Point


@dataclass(frozen=True)
class Bellows(Part):
    """U-shaped lenses between two cuffs, from z = 0. `bend_radius` is to the mid-wall."""

    kind = "bellows"
    role = Role.WALL
    published = "inner_diameter outer_diameter thickness bend_radius cuff length"

    inner_diameter: float
    outer_diameter: float
    thickness: float
    bend_radius: float
    cuff: float
    lenses: int

    @property
    def length(self) -> float:
        return 2 * self.cuff + 4 * self.bend_radius * self.lenses

    def _surface(self, offset: float) -> list[tuple[Point | None, Point]]:
        """Return one face of the wall as (arc middle, end) steps; `offset` is outwards."""
        bend = self.bend_radius
        root = (self.inner_diameter + self.thickness) / 2
        low, high = root + bend, (self.outer_diameter - self.thickness) / 2 - bend
        hollow, crest = bend - offset, bend + offset
        slant = hollow * math.sqrt(0.5)
        steps: list[tuple[Point | None, Point]] = [
            (None, (root + offset, 0.0)),
            (None, (root + offset, self.cuff)),
        ]
        for n in range(self.lenses):
            z = self.cuff + 4 * bend * n
            middle, end = z + 2 * bend, z + 4 * bend
            steps += [
                ((low - slant, z + slant), (low, z + hollow)),
                (None, (high, middle - crest)),
                ((high + crest, middle), (high, middle + crest)),
                (None, (low, end - hollow)),
                ((low - slant, end - slant), (root + offset, end)),
            ]
        return [*steps, (None, (root + offset, self.length))]

    def form(self) -> Form:
        outside = self._surface(self.thickness / 2)
        # The wall is symmetric, so the way back is the inner face mirrored.
        inside = [
            (middle and (middle[0], self.length - middle[1]), (end[0], self.length - end[1]))
            for middle, end in self._surface(-self.thickness / 2)
        ]
        segments: list[Segment] = [Arc(m, end) if m else end for m, end in outside + inside]
        return Revolved(outline(*segments))

    @property
    def size(self) -> str:
        diameters = f"Ø{mm(self.outer_diameter)}/{mm(self.inner_diameter)}"
        return f"{diameters}×{mm(self.thickness)}, n={self.lenses}"
