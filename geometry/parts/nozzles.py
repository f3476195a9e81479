"""Nozzle necks and reinforcing pads, in the frame of their seat."""

from __future__ import annotations

import math
from dataclasses import dataclass

from geometry.forms import Common, Cut, Form, Moved, Revolved, sleeve
from geometry.outline import outline
from geometry.parts.part import Part, Role, mm
from geometry.parts.seats import DomeSeat, Seat
from geometry.parts.stock import ring_size
from geometry.place import Place

OVERRUN = 2.0
"""Stock beyond a trimmed end, so that the kernel never meets tangent faces."""
DOME_GAP = 0.02
"""The mm under a pad on a head. CAD programs fail to intersect two ellipsoids that coincide."""


@dataclass(frozen=True)
class Neck(Part):
    """A set-in pipe, trimmed flush with the inside of the wall; `top` is its outer end."""

    kind = "neck"
    role = Role.FITTING
    published = "outer_diameter thickness length"

    outer_diameter: float
    thickness: float
    top: float
    seat: Seat

    @property
    def bore(self) -> float:
        return self.outer_diameter - 2 * self.thickness

    @property
    def length(self) -> float:
        """Length of the pipe before it is trimmed."""
        return self.top - float(self.seat.rim(self.outer_diameter).min())

    def form(self) -> Form:
        if self.seat.is_level:  # turned, which is far quicker than trimming on a dome
            inner, outer = (
                (diameter / 2, float(self.seat.rim(diameter)[0]))
                for diameter in (self.bore, self.outer_diameter)
            )
            return Revolved(outline(inner, outer, (outer[0], self.top), (inner[0], self.top)))
        pipe = sleeve(self.bore, self.outer_diameter, self.top - self.length - OVERRUN, self.top)
        return Cut(pipe, (self.seat.cavity(self.outer_diameter),))

    @property
    def removed_volume(self) -> float:
        if self.seat.is_level:
            return 0.0
        ring = math.pi / 4 * (self.outer_diameter**2 - self.bore**2)
        below = self.seat.volume_under(self.bore, self.outer_diameter)
        return below - ring * (self.top - self.length - OVERRUN)

    @property
    def size(self) -> str:
        return f"Ø{mm(self.outer_diameter)}×{mm(self.thickness)}, L={self.length:.0f}"


@dataclass(frozen=True)
class ThroughNeck(Neck):
    """A neck that passes through the wall, and ends square at `start`."""

    start: float

    @property
    def length(self) -> float:
        return self.top - self.start

    def form(self) -> Form:
        return sleeve(self.bore, self.outer_diameter, self.start, self.top)

    @property
    def removed_volume(self) -> float:
        return 0.0


@dataclass(frozen=True)
class Pad(Part):
    """A ring formed to the outside of a wall, which is its `seat`."""

    kind = "pad"
    role = Role.FITTING
    published = "inner_diameter outer_diameter thickness"

    inner_diameter: float
    outer_diameter: float
    thickness: float
    seat: Seat

    def _span(self) -> tuple[float, float]:
        top = self.seat.grown(self.thickness)
        highest = top.highest(self.outer_diameter)
        return float(self.seat.rim(self.outer_diameter).min()) - OVERRUN, float(highest) + OVERRUN

    def form(self) -> Form:
        ring = sleeve(self.inner_diameter, self.outer_diameter, *self._span())
        capped = Common(ring, self.seat.grown(self.thickness).cavity(self.outer_diameter))
        pad = Cut(capped, (self.seat.cavity(self.outer_diameter),))
        return Moved(pad, Place((0.0, 0.0, DOME_GAP))) if isinstance(self.seat, DomeSeat) else pad

    @property
    def removed_volume(self) -> float:
        ring = (self.inner_diameter, self.outer_diameter)
        (low, high) = self._span()
        kept = self.seat.grown(self.thickness).volume_under(*ring) - self.seat.volume_under(*ring)
        return math.pi / 4 * (ring[1] ** 2 - ring[0] ** 2) * (high - low) - kept

    @property
    def size(self) -> str:
        return ring_size(self.outer_diameter, self.inner_diameter, self.thickness)
