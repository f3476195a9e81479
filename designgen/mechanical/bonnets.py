"""Ends that are bolted to a tubesheet, and so are sized before it."""

from __future__ import annotations

from collections.abc import Sequence

from designgen.calc.record import Section
from designgen.codes.chamber import Chamber, MaterialSpec
from designgen.codes.components import Neighbour
from designgen.mechanical.body_flanges import design_body_flange
from designgen.mechanical.choice import Mode, first_sound
from designgen.mechanical.ends import End, EndSpec, design_end
from designgen.mechanical.members import HalfJoint
from designgen.mechanical.shell_walls import passing_walls
from designgen.mechanical.spec import WALLS_TRIED


def check_bonnet(
    name: str, diameter: float, span: float, metal: MaterialSpec, chamber: Chamber, wall: float
) -> Section:
    """Check a short cylinder and its elliptical head, which are made of one plate."""
    catalogue = metal.catalogue
    c = metal.code.check_head(name, catalogue.elliptical_head(diameter, wall), metal, chamber)
    cylinder = catalogue.cylinder(diameter, wall, diameter)
    c.entries += metal.code.check_cylinder(name, cylinder, metal, chamber, span).entries
    return c


def design_bonnets(
    specs: Sequence[EndSpec], diameter: float, weight: float
) -> tuple[HalfJoint, list[End]]:
    """Return one flange that bears `weight` hanging from it, and the ends to be welded to it."""
    metal, chamber = specs[0].metal, specs[0].chamber

    def build(wall: float) -> tuple[HalfJoint, list[End]]:
        shell = metal.catalogue.cylinder(diameter, wall, 0.0)
        ends = [design_end(spec, Neighbour(shell, metal), Mode.DESIGN) for spec in specs]
        flange = design_body_flange(shell, metal, chamber, (weight, 0.0))
        return HalfJoint(flange, shell, chamber), ends

    walls = passing_walls(specs[0].name, diameter, diameter / 2, metal, chamber)
    return first_sound(walls[:WALLS_TRIED], build, lambda _: [], Mode.DESIGN)
