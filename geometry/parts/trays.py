"""The parts of a tray, whose liquid leaves on the +X side; and a packed bed's distributor."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geometry.forms import Form, Hole, Moved, Prism, Revolved, Welded, sleeve
from geometry.outline import Arc, Segment, circle, outline, polar, rectangle
from geometry.parts.part import Part, Role, mm
from geometry.place import Array, Place, on_axis

CALMING, RIM = 50.0, 45.0
"""Left blank before the weirs, and along the wall."""
CHIMNEY_BORE, CHIMNEY_RING = 0.17, 0.29
"""Shares of a distributor's diameter. Seven such chimneys open a fifth of it to the vapour, and the
outer six stand on a ring of this radius."""


def _segment(radius: float, chord: float) -> list[Segment]:
    """A circle's edge from +Y round the -X side, between the ends of the chord at x = `chord`."""
    y = math.sqrt(radius**2 - chord**2)
    return [(chord, y), Arc((-radius, 0.0), (chord, -y))]


@dataclass(frozen=True)
class Deck(Part):
    """A tray's deck from z = 0, as far as x = `weir_offset`. A sieve's holes are not modelled."""

    kind = "tray"
    role = Role.INTERNAL
    published = "diameter thickness weir_offset hole_diameter pitch element"

    diameter: float
    thickness: float
    weir_offset: float
    hole_diameter: float
    pitch: float
    element: float
    """The width of the cap or valve on each hole; none on a sieve."""

    @cached_property
    def centres(self) -> Array:
        """The centres of the holes, on triangles. The X axis passes through every second row."""
        half = max(self.element, self.hole_diameter) / 2
        step = self.pitch * math.sqrt(3) / 2
        rows = int((self.weir_offset - CALMING - half) / step)
        reach = int(self.diameter / 2 / self.pitch) + 1
        row, place = np.meshgrid(
            np.arange(-rows, rows + 1), np.arange(-reach, reach + 1), indexing="ij"
        )
        points = np.column_stack([row.ravel() * step, (place + row % 2 / 2).ravel() * self.pitch])
        return np.asarray(points[np.hypot(*points.T) <= self.diameter / 2 - RIM - half].round(3))

    @property
    def open_area(self) -> float:
        return len(self.centres) * math.pi * self.hole_diameter**2 / 4

    def sketch(self) -> Prism:
        return Prism(outline(*_segment(self.diameter / 2, self.weir_offset)), self.thickness)

    def form(self) -> Form:
        if not self.element:
            return self.sketch()
        holes = (Hole(x, y, self.hole_diameter) for x, y in self.centres.tolist())
        return replace(self.sketch(), holes=tuple(holes))

    @property
    def size(self) -> str:
        holes = f"{len(self.centres)}×Ø{mm(self.hole_diameter)}"
        return f"Ø{mm(self.diameter)}×{mm(self.thickness)}, {holes}"


@dataclass(frozen=True)
class TrayRing(Part):
    """The ring that carries a deck, under z = 0 and along the wall as far as the weir."""

    kind = "tray-ring"
    role = Role.INTERNAL
    published = "diameter width thickness weir_offset"

    diameter: float
    width: float
    thickness: float
    weir_offset: float

    def form(self) -> Form:
        inner = self.diameter / 2 - self.width
        y = math.sqrt(inner**2 - self.weir_offset**2)
        edge = outline(
            *_segment(self.diameter / 2, self.weir_offset),
            (self.weir_offset, -y),
            Arc((-inner, 0.0), (self.weir_offset, y)),
        )
        return Moved(Prism(edge, self.thickness), on_axis(-self.thickness))

    @property
    def size(self) -> str:
        return f"Ø{mm(self.diameter)}, {mm(self.width)}×{mm(self.thickness)}"


@dataclass(frozen=True)
class ChordPlate(Part):
    """A weir or a downcomer's wall: from z = 0 and from x = 0."""

    kind = "plate"
    role = Role.INTERNAL
    published = "width height thickness"

    width: float
    height: float
    thickness: float

    def form(self) -> Form:
        return Prism(rectangle(0.0, -self.width / 2, self.thickness, self.width / 2), self.height)

    @property
    def size(self) -> str:
        return f"{mm(self.width)}×{mm(self.height)}×{mm(self.thickness)}"


@dataclass(frozen=True)
class Contactor(Part):
    """What stands on a hole of a deck, from z = 0."""

    role = Role.INTERNAL
    published = "diameter height thickness"

    diameter: float
    height: float
    thickness: float

    @property
    def size(self) -> str:
        return f"Ø{mm(self.diameter)}×{mm(self.thickness)}, H={mm(self.height)}"


@dataclass(frozen=True)
class Cap(Contactor):
    """A bell, without its slots; a low one stands for a valve with its cage."""

    kind = "cap"

    def form(self) -> Form:
        r = self.diameter / 2
        h = self.height
        s = self.thickness
        return Revolved(
            outline((r - s, 0.0), (r, 0.0), (r, h), (0.0, h), (0.0, h - s), (r - s, h - s))
        )


@dataclass(frozen=True)
class Riser(Contactor):
    """The short pipe through which vapour rises into a bubble cap."""

    kind = "riser"

    def form(self) -> Form:
        return sleeve(self.diameter - 2 * self.thickness, self.diameter, 0.0, self.height)


@dataclass(frozen=True)
class Distributor(Part):
    """A pan from z = 0 with seven chimneys for the vapour; its drip holes are not in the solid."""

    kind = "distributor"
    role = Role.INTERNAL
    published = "diameter height thickness"

    diameter: float
    height: float
    thickness: float

    def form(self) -> Form:
        d = self.diameter
        s = self.thickness
        bore = round(CHIMNEY_BORE * self.diameter)
        spots = [(0.0, 0.0), *(polar(CHIMNEY_RING * d, 60 * n) for n in range(6))]
        floor = Prism(circle(d), s, tuple(Hole(x, y, bore) for x, y in spots))
        chimneys = (
            Moved(sleeve(bore, bore + 2 * s, s, self.height), Place((x, y, 0.0))) for x, y in spots
        )
        return Welded((floor, sleeve(d - 2 * s, d, s, self.height), *chimneys))

    @property
    def size(self) -> str:
        return f"Ø{mm(self.diameter)}×{mm(self.thickness)}, H={mm(self.height)}"
