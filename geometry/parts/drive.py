"""A shaft, and what holds it."""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass

from geometry.forms import Form, Hole, Moved, Prism, Welded, axial, sleeve
from geometry.outline import Arc, Outline, circle, outline, polar, polygon
from geometry.parts.bolting import BoltCircle
from geometry.parts.part import Part, Role, mm
from geometry.place import on_axis

CHEEK_HALF_ANGLE = 50
"""Degrees, which leave two windows of 80° in a drive's stand for reaching the seal."""
BUSH_RADIUS = 0.9
"""Radius to a flat of a steady bearing, in diameters of the shaft: room for a liner and a wall."""
FOOT_LENGTH = 0.6
"""Length of the weld under each of its legs, as a share of the bush's height."""


@dataclass(frozen=True)
class Shaft(Part):
    """An agitator's shaft from z = 0 to its length."""

    kind = "shaft"
    role = Role.ROD
    published = "diameter bore length"

    diameter: float
    bore: float
    length: float

    def form(self) -> Form:
        return sleeve(self.bore, self.diameter, 0.0, self.length)

    @property
    def size(self) -> str:
        bore = f"/{mm(self.bore)}" if self.bore else ""
        return f"Ø{mm(self.diameter)}{bore}, L={self.length:.0f}"


@dataclass(frozen=True)
class DriveStand(Part):
    """A base from z = 0, two curved cheeks, and a deck for each bearing and for the gearbox."""

    kind = "drive-stand"
    role = Role.FITTING
    published = "base_diameter diameter thickness deck bore"

    base_diameter: float
    diameter: float
    thickness: float
    deck: float
    bore: float
    bolts: BoltCircle
    decks: tuple[float, ...]
    """The Z of their undersides."""

    @property
    def height(self) -> float:
        return self.decks[-1] + self.deck

    def _cheek(self, middle: float) -> Outline:
        outer, inner = self.diameter / 2 - 1, self.diameter / 2 - 1 - self.thickness
        return outline(
            polar(outer, middle - CHEEK_HALF_ANGLE),
            Arc(polar(outer, middle), polar(outer, middle + CHEEK_HALF_ANGLE)),
            polar(inner, middle + CHEEK_HALF_ANGLE),
            Arc(polar(inner, middle), polar(inner, middle - CHEEK_HALF_ANGLE)),
        )

    def _drilled(self, holes: tuple[Hole, ...]) -> Form:
        bore = Hole(0.0, 0.0, self.bore)
        pieces: list[Form] = [Prism(circle(self.base_diameter), self.deck, (bore, *holes))]
        for below, above in itertools.pairwise((0.0, *self.decks)):
            pieces += (
                Moved(
                    Prism(self._cheek(side), above - below - self.deck), on_axis(below + self.deck)
                )
                for side in (0, 180)
            )
            pieces.append(Moved(Prism(circle(self.diameter), self.deck, (bore,)), on_axis(above)))
        return Welded(tuple(pieces))

    def form(self) -> Form:
        return self._drilled(self.bolts.holes)

    def sketch(self) -> Form:
        return self._drilled(self.bolts.sketch_holes)

    @property
    def size(self) -> str:
        return f"Ø{mm(self.diameter)}, H={mm(self.height)}"


@dataclass(frozen=True)
class SteadyBearing(Part):
    """A bush from z = 0 on three legs, which reach `drop` below it at `radius`."""

    kind = "steady-bearing"
    role = Role.ROD
    published = "bore height radius drop thickness"

    bore: float
    height: float
    radius: float
    drop: float
    thickness: float

    def form(self) -> Form:
        flat, foot = BUSH_RADIUS * self.bore, self.radius - FOOT_LENGTH * self.height
        bush = polygon(flat / math.cos(math.pi / 6), 6)
        leg = outline(
            (flat, 0.0),
            (foot, -self.drop),
            (self.radius, -self.drop),
            (self.radius, 0.0),
            (flat, self.height),
        )
        legs = (axial(leg, self.thickness, 120 * n) for n in range(3))
        return Welded((Prism(bush, self.height, (Hole(0.0, 0.0, self.bore),)), *legs))

    @property
    def size(self) -> str:
        return f"Ø{mm(self.bore)}, R{mm(self.radius)}"
