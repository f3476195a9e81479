"""The racks that carry a stack of double pipes."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Annotated

from designgen.calc.formula import Quantity, Range, formula
from designgen.calc.maths import Number, sqrt
from designgen.calc.record import Section
from designgen.calc.sources import DESIGN_RULE, MECHANICS
from designgen.codes.chamber import Chamber, MaterialSpec, stress_limit
from designgen.codes.components import Anchored, Pushed
from designgen.mechanics.quantities import (
    IN_BENDING,
    SWAY,
    AllowableStress,
    Length,
    Modulus,
    Moment,
    Shear,
    Stress,
    Thickness,
)
from designgen.mechanics.site_loads import pulled_plate
from drawings.language import Text
from geometry.parts.pipe_stacks import FOOT_OVERHANG, Rack

Carried = Annotated[Number, Quantity("G", "N", "Weight that is carried")]
Hole = Annotated[Number, Quantity("d", "mm", "Diameter of the hole")]
PlateWidth = Annotated[Number, Quantity("B", "mm", "Width of the rack")]


@formula(MECHANICS, Range(lambda L, s: 2 * L / (0.289 * s), high=150))
def rack_stress(
    *, G: Carried, B: PlateWidth, s: Thickness, L: Length, sigma: AllowableStress, E: Modulus
) -> Stress:
    """Return the stress under the lowest pipe, as in a column that may sway and is out of plumb."""
    slender = 1.59 * sqrt(sigma / E) * 2 * L / s
    return G / (B * s) * (sqrt(1 + slender**4) + 6 * SWAY * L / s)


@formula(MECHANICS)
def rolled_stress(*, sigma: Stress, M: Moment, B: PlateWidth, d: Hole, s: Thickness) -> Stress:
    """Return the stress beside the lowest pipe, with that of a moment in the rack's plane."""
    return sigma * B / (B - d) + 6 * M * B / (s * (B**3 - d**3))


@formula(MECHANICS)
def pushed_stress(*, sigma: Stress, Q: Shear, L: Length, B: PlateWidth, s: Thickness) -> Stress:
    """Return the stress under the lowest pipe, with that of a force along the pipes."""
    return sigma + 6 * Q * L / (B * s**2)


def check_rack(
    title: str,
    rack: Rack,
    weight: float,
    metal: MaterialSpec,
    chamber: Chamber,
    pushes: Sequence[Pushed] = (),
    share: float = 1.0,
    anchored: Sequence[Anchored] = (),
) -> Section:
    """Check a rack under the weight of the pipes, and under its `share` of what pushes them.

    The rack that the pipes are welded to takes all the force along them.
    """
    c = Section(title)
    case, plate = chamber.cases[0], {"B": rack.width, "s": rack.thickness}
    sigma = metal.stress(c, case, rack.thickness)
    modulus = metal.modulus(c, case)
    stress = c(rack_stress, G=weight, L=rack.floor, sigma=sigma, E=modulus, **plate)
    c.check("double-pipe.rack-stress", Text("Rack"), DESIGN_RULE, stress, sigma)
    if not pushes:
        return c
    limit = c(stress_limit, k=IN_BENDING, sigma=sigma)
    for push in pushes:
        c.begin(push.case, push.heading)
        moment = share * push.moment_at(rack.floor)
        across = c(rolled_stress, sigma=stress, M=moment, d=rack.hole_diameter, **plate)
        c.check(
            "double-pipe.rack-across", Text("Rack, across the pipes"), DESIGN_RULE, across, sigma
        )
        along = c(pushed_stress, sigma=stress, Q=push.along, L=rack.floor, **plate)
        c.check("double-pipe.rack-along", Text("Rack, along the pipes"), DESIGN_RULE, along, limit)
    worst = max(anchored, key=lambda load: load.uplift / load.pulled)
    c.begin(worst.case, worst.heading)
    pull = worst.uplift / worst.pulled
    foot = c(pulled_plate, P=pull, e=FOOT_OVERHANG / 2, B=rack.FOOT_WIDTH, s=rack.thickness)
    c.check("double-pipe.rack-foot", Text("Foot plate under its bolts"), DESIGN_RULE, foot, limit)
    return c
