"""A neck, and a cone from it to a wider shell."""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass, replace

from designgen.calc.record import Section
from designgen.codes.chamber import WATER_DENSITY, Chamber, MaterialSpec
from designgen.codes.components import Neighbour
from designgen.mechanical.builder import Builder
from designgen.mechanical.choice import Mode, choose
from designgen.mechanical.ends import end_buckling_length
from designgen.mechanical.members import Member
from designgen.mechanical.walls import round_up, stock_walls, wall_basis
from designgen.mechanics.quantities import GRAVITY
from drawings.language import Text
from geometry.parts.walls import Cone, Cylinder, ObliqueCone
from geometry.place import Place

SLOPE = 30.0
"""The angle in degrees between the axis and the steepest side of the cone."""
SHORTEST_NECK = 100.0
CONES_TRIED, NECKS_TRIED = 5, 7
CONE_OVER_NECK = 4.0
"""The cone has about this times the area of the neck, which ranks their thicknesses by mass."""
NECK = Text("Neck")


@dataclass(frozen=True)
class ReducerSpec:
    """A transition from a flange of this `bore` to the wider shell that follows it."""

    bore: float
    metal: MaterialSpec
    chamber: Chamber
    is_oblique: bool = False
    """Whether its -X side runs straight on, as a kettle's does."""

    def cone(self, diameter: float, thickness: float) -> Cone | ObliqueCone:
        """Return the cone up to a shell of this diameter."""
        if not self.is_oblique:
            return Cone(diameter, thickness, self.bore, SLOPE, 0.0, 0.0)
        length = round_up((diameter - self.bore) / math.tan(math.radians(SLOPE)), 10)
        return ObliqueCone(diameter, thickness, self.bore, length)

    def buckling_length(self, diameter: float) -> float:
        """Return what it adds to the design length of a shell of this diameter."""
        cone = self.cone(diameter, 1.0)
        return cone.length if isinstance(cone, ObliqueCone) else end_buckling_length(cone)


@dataclass(frozen=True)
class Reducer(Member):
    """A sized transition. Its frame is on the axis of its neck."""

    spec: ReducerSpec
    neck: Cylinder
    cone: Cone | ObliqueCone
    section: Section

    @property
    def length(self) -> float:
        cone = self.cone
        return self.neck.length + (cone.length if isinstance(cone, ObliqueCone) else cone.height)

    @property
    def buckling_length(self) -> float:
        return self.spec.buckling_length(self.cone.inner_diameter)

    def place(self, builder: Builder, at: Place) -> None:
        metal, chamber = self.spec.metal, self.spec.chamber
        start = at.moved(z=self.length).reversed()
        if self.spec.is_oblique:
            start = at.moved(z=self.neck.length)
        neck = metal.code.check_cylinder(NECK, self.neck, metal, chamber, self.length)
        for wall, place, section in ((self.neck, at, neck), (self.cone, start, self.section)):
            basis = wall_basis(wall, metal, chamber)
            builder.add(section.title, wall, metal.steel, place, checks=[section], basis=basis)
            builder.hold(chamber, wall.capacity)


def design_reducer(
    spec: ReducerSpec, thinnest: float, shell: Neighbour, weight: float, mode: Mode
) -> Reducer:
    """Return the lightest neck and cone that pass.

    The `weight` that hangs from the neck counts as the head of water that would weigh as much.
    """
    bore, metal, diameter = spec.bore, spec.metal, shell.part.inner_diameter
    if weight:
        head = 1e9 * weight / GRAVITY / (WATER_DENSITY * math.pi / 4 * bore**2)
        spec = replace(
            spec, chamber=replace(spec.chamber, height=round_up(spec.chamber.height + head, 100))
        )
    name = Text("Oblique cone") if spec.is_oblique else Text("Widening cone")

    def build(walls: tuple[float, float]) -> Reducer:
        # The neck is long enough for the bending at the cone to die out in it.
        length = round_up(max(SHORTEST_NECK, 2 * math.sqrt(bore * walls[1])), 10)
        neck = Cylinder(bore, walls[1], length)
        # An oblique cone is checked as a right cone of its steepest side.
        right = Cone(diameter, walls[0], bore, SLOPE, 0.0, 0.0)
        section = metal.code.check_cone(
            name, right, metal, spec.chamber, shell, Neighbour(neck, metal)
        )
        return Reducer(spec, neck, spec.cone(diameter, walls[0]), section)

    cones = [s for s in stock_walls(diameter, metal) if s >= shell.part.thickness][:CONES_TRIED]
    necks = [s for s in stock_walls(bore, metal) if s >= thinnest][:NECKS_TRIED]
    options = sorted(itertools.product(cones, necks), key=lambda s: CONE_OVER_NECK * s[0] + s[1])
    if options:
        choose(name, options[-1:], lambda walls: build(walls).section, mode)  # spares the rest
    return build(choose(name, options, lambda walls: build(walls).section, mode).part)
