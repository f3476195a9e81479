"""What closes or continues the body: flanged cones, and the cone up to the separator."""

from __future__ import annotations

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from designgen.calc.record import Section
from designgen.catalogues.flanges import GASKET_THICKNESS
from designgen.codes.chamber import WATER_DENSITY, Chamber, MaterialSpec
from designgen.codes.components import Neighbour
from designgen.mechanical.body_flanges import BodyFlange, design_body_flange
from designgen.mechanical.builder import Builder
from designgen.mechanical.choice import choose, first_sound
from designgen.mechanical.course import course_walls
from designgen.mechanical.ends import End, EndSpec, design_end
from designgen.mechanical.joints import add_bolting
from designgen.mechanical.walls import round_up, stock_walls, wall_basis
from drawings.language import Text
from geometry.parts.walls import Cone, Cylinder
from geometry.place import Place, on_axis

WIDENING_ANGLE = 30.0
NECK, WIDENING = Text("Neck"), Text("Widening cone")


@dataclass(frozen=True)
class Bonnet:
    """A cone that is bolted to a tubesheet."""

    end: End
    body_flange: BodyFlange
    diameter: float

    @property
    def start(self) -> float:
        return GASKET_THICKNESS + self.body_flange.length

    @property
    def capacity(self) -> float:
        return self.end.capacity + math.pi / 4 * self.diameter**2 * self.start

    def place(self, builder: Builder, face: Place, sheet: float, chamber: Chamber) -> None:
        """`face` is the tubesheet's, and looks outwards."""
        bolt_to_sheet(builder, self.body_flange, face, sheet, chamber)
        self.end.place(builder, face.moved(z=self.start), self.diameter, chamber)


def bolt_to_sheet(
    builder: Builder, body_flange: BodyFlange, face: Place, sheet: float, chamber: Chamber
) -> None:
    body_flange = body_flange.bolted_to(sheet, body_flange.joint.force)
    joint = body_flange.joint
    body_flange.place(
        builder, [face.moved(z=GASKET_THICKNESS)], lambda proof: proof(chamber), chamber
    )
    add_bolting(
        builder,
        face,
        joint.gasket,
        joint.flange.bolts,
        (sheet, joint.flange.back),
        joint.studs,
        joint.seal,
        joint.metal.catalogue,
    )


def design_bonnets(
    specs: Sequence[EndSpec], diameter: float, chamber: Chamber, weight: float
) -> list[Bonnet]:
    """With one flange, which bears `weight` hanging from it."""
    metal = specs[0].metal

    def build(wall: float) -> list[Bonnet]:
        shell = metal.catalogue.cylinder(diameter, wall, 0.0)
        ends = [
            design_end(spec, diameter, Neighbour(shell, metal), chamber, False) for spec in specs
        ]
        body_flange = design_body_flange(
            diameter, shell, metal, chamber, (None, None), (weight, 0.0), False
        )
        return [Bonnet(end, body_flange, diameter) for end in ends]

    return first_sound(
        course_walls(specs[0].name, diameter, diameter / 2, metal, chamber),
        build,
        lambda _: [],
        False,
    )


@dataclass(frozen=True)
class Widening:
    """A neck, and a cone from it up to a wider shell. It starts at z = 0."""

    neck: Cylinder
    cone: Cone
    metal: MaterialSpec
    chamber: Chamber
    section: Section

    @property
    def length(self) -> float:
        return self.neck.length + self.cone.height

    @property
    def capacity(self) -> float:
        return self.neck.capacity + self.cone.capacity

    def place(self, builder: Builder) -> None:
        metal, chamber = self.metal, self.chamber
        check = metal.code.check_cylinder(NECK, self.neck, metal, chamber, self.length)
        builder.add(
            NECK,
            self.neck,
            metal.steel,
            Place(),
            checks=[check],
            basis=wall_basis(self.neck, metal, chamber),
        )
        builder.add(
            WIDENING,
            self.cone,
            metal.steel,
            on_axis(self.length).reversed(),
            checks=[self.section],
            basis=wall_basis(self.cone, metal, chamber),
        )


def design_widening(
    bore: float,
    least: float,
    shell: Cylinder,
    metal: MaterialSpec,
    chamber: Chamber,
    weight: float,
    lenient: bool,
) -> Widening:
    """The `weight` that hangs from the neck counts as the water that would weigh as much."""
    extra = 1e9 * weight / 9.81 / (WATER_DENSITY * math.pi / 4 * bore**2)
    loaded = replace(chamber, height=round_up(chamber.height + extra, 100))

    def build(walls: tuple[float, float]) -> Widening:
        neck = metal.catalogue.cylinder(
            bore, walls[1], round_up(max(100.0, 2 * math.sqrt(bore * walls[1])), 10)
        )
        cone = Cone(shell.inner_diameter, walls[0], bore, WIDENING_ANGLE, 0.0, 0.0)
        return Widening(
            neck,
            cone,
            metal,
            loaded,
            metal.code.check_cone(
                WIDENING, cone, metal, loaded, Neighbour(shell, metal), Neighbour(neck, metal)
            ),
        )

    cones = [s for s in stock_walls(shell.inner_diameter, metal) if s >= shell.thickness][:5]
    necks = [s for s in stock_walls(bore, metal) if s >= least][:7]
    options = sorted(itertools.product(cones, necks), key=lambda walls: 4 * walls[0] + walls[1])
    if options and not lenient:
        choose(WIDENING, options[-1:], lambda walls: build(walls).section)  # spares the rest
    return build(choose(WIDENING, options, lambda walls: build(walls).section, lenient).part)
