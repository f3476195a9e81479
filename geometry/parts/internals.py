"""Plain parts inside a shell."""

from __future__ import annotations

from dataclasses import dataclass

from geometry.forms import Form, Prism, sleeve, standing
from geometry.outline import outline, rectangle
from geometry.parts.part import Part, Role, mm
from geometry.parts.stock import FlatRing

BRACKET_TOE, BRACKET_HEEL = 30.0, 20.0
"""The blunt ends of a bracket in mm, because a weld would burn a sharp corner away."""


@dataclass(frozen=True)
class Ledge(FlatRing):
    """A ring that is welded inside a shell, for something to rest on."""

    kind = "ledge"
    role = Role.INTERNAL


@dataclass(frozen=True)
class Bed(Part):
    """The envelope of a mesh pad, a grid or a packing, from z = 0."""

    kind = "bed"
    role = Role.FILL
    published = "diameter height"

    diameter: float
    height: float

    def form(self) -> Form:
        return sleeve(0.0, self.diameter, 0.0, self.height)

    @property
    def size(self) -> str:
        return f"Ø{mm(self.diameter)}, H={mm(self.height)}"


@dataclass(frozen=True)
class Bracket(Part):
    """A gusset in the XZ plane under z = 0, from a wall at x = 0 towards -X."""

    kind = "bracket"
    role = Role.INTERNAL
    published = "reach height thickness"

    reach: float
    height: float
    thickness: float

    def form(self) -> Form:
        edge = outline(
            (0.0, 0.0),
            (-self.reach, 0.0),
            (-self.reach, -BRACKET_TOE),
            (-BRACKET_HEEL, -self.height),
            (0.0, -self.height),
        )
        return standing(Prism(edge, self.thickness), self.thickness / 2)

    @property
    def size(self) -> str:
        return f"{mm(self.reach)}×{mm(self.height)}×{mm(self.thickness)}"


@dataclass(frozen=True)
class Strip(Part):
    """A vertical flat bar in the XZ plane, from z = 0 and from x = 0 towards -X."""

    kind = "strip"
    role = Role.ROD
    published = "width length thickness"

    width: float
    length: float
    thickness: float

    def form(self) -> Form:
        return Prism(
            rectangle(-self.width, -self.thickness / 2, 0.0, self.thickness / 2), self.length
        )

    @property
    def size(self) -> str:
        return f"{mm(self.width)}×{mm(self.thickness)}, L={self.length:.0f}"
