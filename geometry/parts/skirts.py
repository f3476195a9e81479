"""A skirt, with its base ring and anchor chairs."""

from __future__ import annotations

import math
from dataclasses import dataclass

from geometry.forms import Form, Hole, Moved, Prism, Welded
from geometry.outline import Arc, Outline, outline
from geometry.parts.bolting import DrilledRing
from geometry.parts.part import Part, Role, mm
from geometry.parts.walls import Cylinder
from geometry.place import on_axis


@dataclass(frozen=True)
class Skirt(Cylinder):
    """The cylinder that a column stands on."""

    kind = "skirt"


@dataclass(frozen=True)
class BaseRing(DrilledRing):
    """The ring at the foot of a skirt, with holes for the anchor bolts."""

    kind = "base-ring"
    role = Role.SUPPORT


@dataclass(frozen=True)
class Chair(Part):
    """Two ribs from z = 0 under a plate, on the +X side of a skirt about Z."""

    kind = "anchor-chair"
    role = Role.SUPPORT
    published = "seat_radius reach arm gap height rib plate hole_diameter"

    seat_radius: float
    reach: float
    arm: float
    gap: float
    height: float
    rib: float
    plate: float
    hole_diameter: float

    @property
    def length(self) -> float:
        return self.gap + 2 * self.rib

    def _strip(self, first: float, last: float) -> Outline:
        near, middle, far = (
            (math.sqrt(self.seat_radius**2 - y**2), y) for y in (first, (first + last) / 2, last)
        )
        tip = self.seat_radius + self.reach
        return outline(near, (tip, first), (tip, last), far, Arc(middle, near))

    def top(self) -> Prism:
        """Return the top plate, with the hole for the anchor bolt."""
        return Prism(
            self._strip(-self.length / 2, self.length / 2),
            self.plate,
            (Hole(self.seat_radius + self.arm, 0.0, self.hole_diameter),),
        )

    def form(self) -> Form:
        under = self.height - self.plate
        ribs = (
            Prism(self._strip(y, y + self.rib), under) for y in (self.gap / 2, -self.length / 2)
        )
        return Welded((Moved(self.top(), on_axis(under)), *ribs))

    @property
    def size(self) -> str:
        plates = f"s={mm(self.plate)}/{mm(self.rib)}"
        return f"{mm(self.reach)}×{mm(self.length)}, H={mm(self.height)}, {plates}"
