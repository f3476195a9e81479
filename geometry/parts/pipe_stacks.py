"""Pipes in pipes: inner pipes, return bends, end rings and racks."""

from __future__ import annotations

import math
from dataclasses import dataclass

from geometry.forms import Form, Hairpin, Hole, Moved, Prism, Welded, sleeve
from geometry.outline import Arc, Segment, outline, polar, rectangle
from geometry.parts.bundle import Tube
from geometry.parts.part import Part, Role, mm
from geometry.parts.stock import FlatRing
from geometry.place import Place, on_axis

BEND_LEG = 20.0
"""Straight length in mm at each end of a bend, which keeps its weld off the curve."""
FOOT_OVERHANG = 60.0
"""Length in mm of a rack's foot beyond its plate. An anchor bolt stands in the middle of it."""


@dataclass(frozen=True)
class InnerPipe(Tube):
    """The inner pipe of a double pipe, which is large enough to be drawn cut."""

    role = Role.FITTING


@dataclass(frozen=True)
class FinnedPipe(InnerPipe):
    """An inner pipe with fins along it, except for `bare_length` at each end."""

    kind = "finned-tube"
    published = f"{InnerPipe.published} fin_height fin_thickness bare_length"

    fins: int
    fin_height: float
    fin_thickness: float
    bare_length: float

    def form(self) -> Form:
        radius = self.outer_diameter / 2
        half = self.fin_thickness / 2
        step = 360 / self.fins
        tip = radius + self.fin_height
        foot, top = (math.degrees(math.asin(half / r)) for r in (radius, tip))
        edge: list[Segment] = [polar(radius, -foot)]
        for n in range(self.fins):
            at = n * step
            edge += [polar(tip, at - top), polar(tip, at + top), polar(radius, at + foot)]
            next_foot = (n + 1) % self.fins * step - foot
            edge.append(Arc(polar(radius, at + step / 2), polar(radius, next_foot)))
        start = self.bare_length
        end = self.length - self.bare_length
        finned = Prism(outline(*edge), end - start, (Hole(0.0, 0.0, self.bore),))
        near = sleeve(self.bore, self.outer_diameter, 0.0, start)
        far = sleeve(self.bore, self.outer_diameter, end, self.length)
        return Welded((Moved(finned, on_axis(start)), near, far))

    @property
    def size(self) -> str:
        return f"{super().size}; {self.fins}×{mm(self.fin_height)}×{mm(self.fin_thickness)}"


@dataclass(frozen=True)
class ReturnBend(Part):
    """A half turn of pipe, with its ends at x = ±bend_radius, z = 0."""

    kind = "bend"
    role = Role.FITTING
    published = "outer_diameter thickness bend_radius"

    outer_diameter: float
    thickness: float
    bend_radius: float

    def form(self) -> Form:
        return Hairpin(
            self.outer_diameter - 2 * self.thickness,
            self.outer_diameter,
            self.bend_radius,
            BEND_LEG,
        )

    @property
    def size(self) -> str:
        return f"Ø{mm(self.outer_diameter)}×{mm(self.thickness)}, R{mm(self.bend_radius)}, 180°"


@dataclass(frozen=True)
class EndRing(FlatRing):
    """A ring that closes the end of an annulus."""

    kind = "end-ring"
    role = Role.FITTING


@dataclass(frozen=True)
class Rack(Part):
    """A plate about z = 0 with a hole for each pipe, from x = 0 up, on a foot at x = -floor."""

    kind = "rack"
    role = Role.SUPPORT
    published = "hole_diameter pitch floor thickness foot_length"

    hole_diameter: float
    holes: int
    pitch: float
    floor: float
    thickness: float
    foot_length: float

    MARGIN = 60.0
    FOOT_WIDTH = 160.0
    ANCHOR_HOLE = 19.0

    @property
    def width(self) -> float:
        return 10.0 * math.ceil((self.hole_diameter + self.MARGIN) / 10)

    @property
    def top(self) -> float:
        return (self.holes - 1) * self.pitch + self.width / 2

    def plate(self) -> Prism:
        """Return the upright plate, with a hole for each pipe."""
        half = self.width / 2
        wide = self.foot_length / 2 - FOOT_OVERHANG
        low = self.thickness - self.floor
        edge = outline(
            (low, -wide),
            (0.0, -half),
            (self.top, -half),
            (self.top, half),
            (0.0, half),
            (low, wide),
        )
        return Prism(
            edge,
            self.thickness,
            tuple(Hole(n * self.pitch, 0.0, self.hole_diameter) for n in range(self.holes)),
        )

    def foot(self) -> Prism:
        """Return the foot plate with its two anchor holes."""
        x, y = self.foot_length / 2, self.FOOT_WIDTH / 2
        return Prism(
            rectangle(-x, -y, x, y),
            self.thickness,
            tuple(Hole(side * (x - FOOT_OVERHANG / 2), 0.0, self.ANCHOR_HOLE) for side in (1, -1)),
        )

    def form(self) -> Form:
        horizontal = Place((-self.floor, 0.0, 0.0), (1.0, 0.0, 0.0), (0.0, 1.0, 0.0))
        return Welded(
            (Moved(self.plate(), on_axis(-self.thickness / 2)), Moved(self.foot(), horizontal))
        )

    @property
    def size(self) -> str:
        return f"{mm(self.top + self.floor)}×{mm(self.foot_length)}×{mm(self.thickness)}"
