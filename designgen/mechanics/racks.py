"""The racks that carry a stack of double pipes."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.formula import Quantity, Range, formula
from designgen.calc.maths import Number, sqrt
from designgen.calc.record import Section
from designgen.calc.sources import DESIGN_RULE, MECHANICS
from designgen.codes.chamber import Chamber, MaterialSpec
from designgen.mechanics.quantities import SWAY, AllowableStress, Length, Modulus, Stress, Thickness
from drawings.language import Text
from geometry.parts.pipe_stacks import Rack

Carried = Annotated[Number, Quantity("G", "N", "Weight that is carried")]
PlateWidth = Annotated[Number, Quantity("B", "mm", "Width of the rack")]


@formula(MECHANICS, Range(lambda L, s: 2 * L / (0.289 * s), high=150))
def rack_stress(
    *, G: Carried, B: PlateWidth, s: Thickness, L: Length, sigma: AllowableStress, E: Modulus
) -> Stress:
    """Return the stress under the lowest pipe, as in a column that may sway and is out of plumb."""
    slender = 1.59 * sqrt(sigma / E) * 2 * L / s
    return G / (B * s) * (sqrt(1 + slender**4) + 6 * SWAY * L / s)


def check_rack(
    title: str, rack: Rack, weight: float, metal: MaterialSpec, chamber: Chamber
) -> Section:
    """Check a rack under the weight of the pipes that it carries."""
    c = Section(title)
    case = chamber.cases[0]
    sigma = metal.stress(c, case, rack.thickness)
    modulus = metal.modulus(c, case)
    stress = c(
        rack_stress, G=weight, B=rack.width, s=rack.thickness, L=rack.floor, sigma=sigma, E=modulus
    )
    c.check("double-pipe.rack-stress", Text("Rack"), DESIGN_RULE, stress, sigma)
    return c
