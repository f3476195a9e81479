"""The vacuum that a space carries although it was not designed for one."""

from __future__ import annotations

import math
from collections.abc import Sequence

from designgen.calc.formula import formula
from designgen.calc.record import DESIGN, Section, Step, Value
from designgen.calc.sources import GOST_34233_2
from designgen.codes.chamber import Chamber, MaterialSpec
from designgen.codes.components import BuiltWall
from designgen.codes.gost34233 import cylinders, heads
from designgen.mechanics.quantities import (
    AllowablePressure,
    AllowableVacuum,
    Length,
    PlasticPressure,
    Usage,
)
from drawings.language import Text
from geometry.parts.walls import Cone, Cylinder, DishedHead, ObliqueCone, Wall


@formula(GOST_34233_2)
def vacuum_beside_loads(*, allowed: AllowablePressure, u: Usage) -> AllowableVacuum:
    """Return the vacuum that a wall bears besides the weight and the wind."""
    return allowed * (1 - u)


def _length(wall: Wall) -> float:
    if isinstance(wall, Cylinder | ObliqueCone):
        return wall.length
    if isinstance(wall, DishedHead):
        return wall.skirt + wall.depth / 3
    return wall.height if isinstance(wall, Cone) else 0.0


def _elastic(c: Section, wall: BuiltWall, chamber: Chamber, span: float) -> Value | None:
    """A cone counts as a cylinder on its largest radius of curvature, as long as its slope."""
    part, case, metal = (
        wall.part,
        chamber.cases[0],
        MaterialSpec(wall.steel, 0.0, 1.0, chamber.code),
    )
    if isinstance(part, DishedHead):
        crown = c(heads.crown_radius, D=part.inner_diameter, H=part.depth)
        return heads.head_buckling(c, part, metal, case, wall.allowance, crown)
    diameter = part.inner_diameter
    if isinstance(part, Cone | ObliqueCone):
        rise = (diameter - part.small_diameter) / (2 if isinstance(part, Cone) else 1)
        span = math.hypot(rise, _length(part))
        diameter *= span / _length(part)
    elif not isinstance(part, Cylinder):
        return None  # a flat end bends alike either way
    barrel = cylinders.Barrel(
        c,
        diameter,
        part.thickness,
        wall.allowance,
        0.0,
        metal.modulus(c, case),
        metal.code.stability_margin(case),
    )
    return barrel.elastic_pressure(c.given(Length, span))


def stability_used(sections: Sequence[Section]) -> float:
    """Return the most of any shell's stability that its loads take in service, without a vacuum."""
    used = 0.0
    for section in sections:
        steps = (entry for entry in section.entries if isinstance(entry, Step))
        sums = {
            id(s.value)
            for s in steps
            if s.formula is cylinders.combined_loads and not s.inputs["u"]
        }
        own = (k for k in section.checks if id(k.demand) in sums and k.case == DESIGN)
        used = max([used, *(check.utilisation for check in own)])
    return min(used, 1.0)


def allowable_vacuum(
    c: Section, chamber: Chamber, walls: Sequence[BuiltWall], used: float
) -> float:
    """Work out the external pressure in MPa that the weakest wall of a space carries.

    It errs on the safe side. All the walls count as one length without stiffeners, and their
    strength is taken as the design pressure, for which they and their openings were checked.
    """
    span = sum(_length(wall.part) * wall.quantity for wall in walls)
    trials = [Section("") for _ in walls]
    found = [(_elastic(t, wall, chamber, span), t) for t, wall in zip(trials, walls, strict=True)]
    elastic = [(pressure, trial) for pressure, trial in found if pressure is not None]
    allowed = c.given(PlasticPressure, chamber.design_pressure, Text("as under internal pressure"))
    if elastic and allowed:
        weakest, trial = min(elastic, key=lambda each: each[0])
        c.entries += trial.entries
        allowed = c(cylinders.allowable_external, p_p=allowed, p_e=weakest)
    loads = c.given(Usage, used, Text("of the weight and the wind"))
    return c(vacuum_beside_loads, allowed=allowed, u=loads)
