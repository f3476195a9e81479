"""Plain shapes that parts of several kinds share."""

from __future__ import annotations

from dataclasses import dataclass

from geometry.forms import Form, bar, sleeve
from geometry.parts.part import Part, mm


def ring_size(outer_diameter: float, inner_diameter: float, thickness: float) -> str:
    """Print the size of a ring as "Øoutside/inside×thickness"."""
    return f"Ø{mm(outer_diameter)}/{mm(inner_diameter)}×{mm(thickness)}"


@dataclass(frozen=True)
class RoundBar(Part):
    """A round bar from z = 0 to its length."""

    published = "diameter length"

    diameter: float
    length: float

    def form(self) -> Form:
        return bar(self.diameter, 0.0, self.length)


@dataclass(frozen=True)
class FlatRing(Part):
    """A flat ring that starts at z = 0."""

    published = "inner_diameter outer_diameter thickness"

    inner_diameter: float
    outer_diameter: float
    thickness: float

    def form(self) -> Form:
        return sleeve(self.inner_diameter, self.outer_diameter, 0.0, self.thickness)

    @property
    def size(self) -> str:
        return ring_size(self.outer_diameter, self.inner_diameter, self.thickness)
