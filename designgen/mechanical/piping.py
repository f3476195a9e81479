"""What is bolted to a nozzle, and the pipes that belong to an apparatus."""

from __future__ import annotations

from dataclasses import replace

from designgen.calc.record import Section
from designgen.catalogues.flanges import GASKET_THICKNESS, StandardFlange
from designgen.codes.chamber import Chamber, MaterialSpec
from designgen.mechanical.builder import Bought, Builder
from designgen.mechanical.choice import choose
from designgen.mechanical.joints import add_bolting, bolting_for
from designgen.mechanical.nozzles import NozzleDesign, NozzleSpec, neck_walls, rated_flange
from drawings.language import Text
from geometry.parts.piping import SightGlass
from geometry.parts.walls import Cylinder
from geometry.place import Place

BEND_FACTOR = 2 / 3
"""The strength of a bend on a radius of one diameter, over that of straight pipe."""
SIGHT_GLASS_DN = 100


def check_pipe(title: str, dn: int, wall: float, metal: MaterialSpec, chamber: Chamber) -> Section:
    """As an endless cylinder, with the strength of its bends for a weld factor."""
    outside = metal.catalogue.pipes[dn]
    pipe = Cylinder(outside - 2 * wall, wall, 100 * outside, from_pipe=True)
    return metal.code.check_cylinder(
        title, pipe, replace(metal, weld_factor=BEND_FACTOR), chamber, pipe.length
    )


def pipe_wall(title: str, dn: int, metal: MaterialSpec, chamber: Chamber) -> float:
    return choose(
        title, neck_walls(dn, metal), lambda s: check_pipe(title, dn, s, metal, chamber)
    ).part


def bolt_on(builder: Builder, nozzle: NozzleDesign, face: Place, mate: float) -> None:
    """The gasket and studs for something `mate` thick on a nozzle's face."""
    chamber, gasket, bolts = nozzle.host.chamber, nozzle.row.gasket(), nozzle.row.bolts
    sides = (nozzle.flange.back, mate)
    add_bolting(
        builder, face, gasket, bolts, sides, *bolting_for(bolts, gasket, chamber), chamber.catalogue
    )


def mate_length(nozzle: NozzleDesign) -> float:
    return GASKET_THICKNESS + nozzle.flange.height


def add_mate(builder: Builder, nozzle: NozzleDesign, face: Place) -> None:
    """A like flange on a nozzle's face, which looks along Z."""
    builder.add(
        Text("Flange"),
        nozzle.flange,
        nozzle.spec.metal.steel,
        face.moved(z=GASKET_THICKNESS),
        standard=nozzle.row.standard,
    )
    bolt_on(builder, nozzle, face, nozzle.flange.back)


def add_sight_glass(builder: Builder, nozzle: NozzleDesign, face: Place) -> None:
    row = nozzle.row
    glass = SightGlass(row.outside, 2 * row.thickness, row.bolts, f"DN{row.size} PN{row.pn:g}")
    builder.add(
        Text("Sight glass"), glass, Bought(Text("Bought"), 5000.0), face.moved(z=GASKET_THICKNESS)
    )
    bolt_on(builder, nozzle, face, glass.thickness)


def through_flange(
    dn: int, metal: MaterialSpec, inside: Chamber, around: Chamber
) -> StandardFlange:
    """Rated for both spaces: if the pipe leaks, it holds the outer one."""
    rows = (rated_flange(NozzleSpec(dn, metal), chamber, False) for chamber in (inside, around))
    return max(rows, key=lambda row: row.pn)


def through_spec(
    dn: int, metal: MaterialSpec, inside: Chamber, around: Chamber, reach: float
) -> NozzleSpec:
    """A nozzle whose pipe and flange hold another space than the wall does."""
    spec = NozzleSpec(
        dn, metal, wall=pipe_wall(Text("Pipe"), dn, metal, inside.within(around)), inside=reach
    )
    return replace(spec, pn=through_flange(dn, metal, inside, around).pn)
