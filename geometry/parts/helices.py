"""One turn of a coil or a half-pipe, from the XZ plane; and the box at a half-pipe's end."""

from __future__ import annotations

from dataclasses import dataclass

from geometry.forms import Form, Helix, Hole, Moved, Prism, Welded, standing
from geometry.outline import Arc, Outline, outline, polar, rectangle
from geometry.parts.part import Part, Role, mm
from geometry.place import on_axis


def _round(centre: float, radius: float) -> Outline:
    return outline(
        Arc((centre + radius, 0.0), (centre, radius)),
        Arc((centre - radius, 0.0), (centre, -radius)),
    )


@dataclass(frozen=True)
class CoilTurn(Part):
    """One turn of a coil. `helix_diameter` is measured through the pipe's axis."""

    kind = "coil-turn"
    role = Role.INTERNAL
    published = "outer_diameter thickness helix_diameter pitch"

    outer_diameter: float
    thickness: float
    helix_diameter: float
    pitch: float

    def form(self) -> Form:
        centre, radius = self.helix_diameter / 2, self.outer_diameter / 2
        return Helix(
            _round(centre, radius), self.pitch, 1.0, _round(centre, radius - self.thickness)
        )

    def sketch(self) -> Form:
        """Return the turn with a slight crest: a meshed helix has no steady outline of its own."""
        x, r = self.helix_diameter / 2, self.outer_diameter / 2
        u, v = polar(r, 70)
        crested = outline(
            (x, -r * r / v),
            (x + u, -v),
            Arc((x + r, 0.0), (x + u, v)),
            (x, r * r / v),
            (x - u, v),
            Arc((x - r, 0.0), (x - u, -v)),
        )
        return Helix(crested, self.pitch, 1.0, _round(x, r - self.thickness))

    @property
    def size(self) -> str:
        pipe = f"Ø{mm(self.outer_diameter)}×{mm(self.thickness)}"
        return f"{pipe}, D={mm(self.helix_diameter)}, t={mm(self.pitch)}"


@dataclass(frozen=True)
class HalfPipeTurn(CoilTurn):
    """One turn of a half-pipe jacket, which is the outer half of a pipe."""

    kind = "half-pipe-turn"
    role = Role.FITTING

    def sketch(self) -> Form:
        return self.form()

    def form(self) -> Form:
        x, outer = self.helix_diameter / 2, self.outer_diameter / 2
        inner = outer - self.thickness
        return Helix(
            outline(
                (x, -outer),
                Arc((x + outer, 0.0), (x, outer)),
                (x, inner),
                Arc((x + inner, 0.0), (x, -inner)),
            ),
            self.pitch,
            1.0,
        )


@dataclass(frozen=True)
class Header(Part):
    """A square box that stands on z = 0, with a hole in its lid and an arch in its +Y side."""

    kind = "header"
    role = Role.FITTING
    published = "inner_width inner_height thickness arch hole_diameter"

    inner_width: float
    inner_height: float
    thickness: float
    arch: float
    hole_diameter: float

    def form(self) -> Form:
        a = self.inner_width / 2
        s = self.thickness
        h = self.inner_height
        r = self.arch / 2
        b = a + s
        sides = outline((-b, b), (-b, -b), (b, -b), (b, b), (a, b), (a, -a), (-a, -a), (-a, b))
        front = outline((-a, 0.0), (-r, 0.0), Arc((0.0, r), (r, 0.0)), (a, 0.0), (a, h), (-a, h))
        lid = Prism(rectangle(-b, -b, b, b), s, (Hole(0.0, 0.0, self.hole_diameter),))
        return Welded((Prism(sides, h), standing(Prism(front, s), b), Moved(lid, on_axis(h))))

    @property
    def size(self) -> str:
        s = self.thickness
        return f"□{mm(self.inner_width + 2 * s)}×{mm(self.inner_height + s)}, s={mm(s)}"
