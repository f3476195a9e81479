"""Saddles and their pads. The vessel's axis is Z, the ground lies towards -X."""

from __future__ import annotations

import math
from dataclasses import dataclass

from geometry.forms import Form, Hole, Moved, Prism, Welded
from geometry.outline import Arc, outline, polar, rectangle, slot
from geometry.parts.part import Part, Role, mm
from geometry.place import Place, on_axis

BASE_LEDGE = 10.0
"""Width in mm of the base plate beyond the ribs, on which the fillet weld lies."""
BOLT_INSET = 100.0
"""The furthest in mm that an anchor bolt stands from the end, so that it resists overturning."""


@dataclass(frozen=True)
class WrapPad(Part):
    """A curved plate on a cylinder, centred on z = 0 and on the -X side."""

    kind = "pad"
    role = Role.SUPPORT
    published = "inner_radius thickness width"

    inner_radius: float
    thickness: float
    width: float
    wrap_angle: float

    def form(self) -> Form:
        return Moved(self.section(), on_axis(-self.width / 2))

    def section(self) -> Prism:
        """Return the pad as an arc that is extruded along the vessel."""
        inner = self.inner_radius
        outer = self.inner_radius + self.thickness
        start, end = 180 - self.wrap_angle / 2, 180 + self.wrap_angle / 2
        edge = outline(
            polar(outer, start),
            Arc((-outer, 0.0), polar(outer, end)),
            polar(inner, end),
            Arc((-inner, 0.0), polar(inner, start)),
        )
        return Prism(edge, self.width)

    @property
    def size(self) -> str:
        developed = math.radians(self.wrap_angle) * (self.inner_radius + self.thickness / 2)
        return f"{developed:.0f}×{mm(self.width)}×{mm(self.thickness)}"


@dataclass(frozen=True)
class Saddle(Part):
    """A web with ribs on a base plate, centred on z = 0; `height` is from the axis."""

    kind = "saddle"
    role = Role.SUPPORT
    published = "seat_radius height width web_thickness base_thickness hole_diameter slot_travel"

    seat_radius: float
    height: float
    width: float
    web_thickness: float
    base_thickness: float
    hole_diameter: float
    slot_travel: float
    wrap_angle: float
    ribs: int

    @property
    def span(self) -> float:
        """The width of the saddle across its horns."""
        return 2 * self.seat_radius * math.sin(math.radians(self.wrap_angle / 2))

    @property
    def base_length(self) -> float:
        return 10 * math.ceil((self.span + 2 * BASE_LEDGE) / 10)

    @property
    def base_width(self) -> float:
        return self.width + 2 * BASE_LEDGE

    @property
    def rib_pitch(self) -> float:
        return (self.span - self.web_thickness) / (self.ribs - 1)

    @property
    def hole_spacing(self) -> float:
        """The distance between the anchor bolts, which stand in the outer bays, clear of ribs."""
        return 10 * round((self.span - min(self.rib_pitch, self.span / 2, 2 * BOLT_INSET)) / 10)

    def base(self) -> Prism:
        """Return the base plate as seen from above: X across the vessel, Y along it."""
        x, y = self.base_length / 2, self.base_width / 2
        centres = [(side * self.hole_spacing / 2, 0.0) for side in (-1, 1)]
        edge = rectangle(-x, -y, x, y)
        if self.slot_travel:
            slots = tuple(slot(c, self.hole_diameter, self.slot_travel) for c in centres)
            return Prism(edge, self.base_thickness, windows=slots)
        return Prism(
            edge, self.base_thickness, tuple(Hole(*c, self.hole_diameter) for c in centres)
        )

    def _vertical(self, y0: float, y1: float, depth: float) -> Prism:
        """A plate from the base up to the seat."""

        def seat(y: float) -> tuple[float, float]:
            return (-math.sqrt(self.seat_radius**2 - y**2), y)

        floor = self.base_thickness - self.height
        edge = outline((floor, y0), (floor, y1), seat(y1), Arc(seat((y0 + y1) / 2), seat(y0)))
        return Prism(edge, depth)

    def uprights(self) -> list[Prism]:
        """Return the web, and then the ribs."""
        half, web = self.span / 2, self.web_thickness
        starts = (n * self.rib_pitch - half for n in range(self.ribs))
        return [
            self._vertical(-half, half, web),
            *(self._vertical(y, y + web, self.width - web) for y in starts),
        ]

    def form(self) -> Form:
        (web, *ribs) = self.uprights()
        back = -self.width / 2
        base = Moved(self.base(), Place((-self.height, 0, 0), (1.0, 0, 0), (0, 1.0, 0)))
        ribs_at = on_axis(back + self.web_thickness)
        return Welded((base, Moved(web, on_axis(back)), *(Moved(rib, ribs_at) for rib in ribs)))

    @property
    def size(self) -> str:
        return f"{mm(self.base_length)}×{mm(self.base_width)}, H={mm(self.height)}"
