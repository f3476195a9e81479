"""Where a support meets its foundation: the pressure on the concrete, and the anchor bolts."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Annotated

from designgen.calc.expression import PI
from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number, maximum, sqrt
from designgen.calc.record import Section, Value
from designgen.calc.sources import DESIGN_RULE, MECHANICS
from designgen.codes.components import COUNTED, Anchored
from designgen.mechanics.foundations import BearingLimit
from designgen.mechanics.quantities import Allowance, Moment, Shear, Stress, Weight
from designgen.mechanics.site_loads import Pull
from drawings.language import Text

Root = Annotated[Number, Quantity("d_b", "mm", "Root diameter of an anchor bolt")]
BoltStress = Annotated[Number, Quantity("[σ]_B", "MPa", "Allowable stress of the anchor bolts")]
Bolts = Annotated[Number, Quantity("n", "", "Number of anchor bolts")]
BoltArea = Annotated[Number, Quantity("A_b", "mm²", "Section of a rusted anchor bolt")]
Lever = Annotated[Number, Quantity("l_b", "mm", "Lever of the anchor bolts")]
Push = Annotated[Number, Quantity("P_s", "N", "Shear on one anchor bolt")]
Friction = Annotated[Number, Quantity("f", "", "Friction on the foundation")]

BOLT_STRESS, BOLT_RUST = 140.0, 2.0
"""MPa, for steel Ст3 (the textbook's table 7.5); and mm off the diameter."""
FRICTION = 0.25
"""The coefficient of friction between a base plate and what it stands on."""


@formula(MECHANICS)
def bolt_area(*, d: Root, c: Allowance) -> BoltArea:
    """Return the section of a bolt at the root of its thread, less the rust."""
    return PI * (d - c) ** 2 / 4


@formula(DESIGN_RULE)
def bolt_pull(*, M: Moment, l: Lever, G: Weight, n: Bolts) -> Pull:
    """Return the pull on a bolt of the side that lifts, where a weight holds that side down."""
    return maximum(M / l - COUNTED * G, 0) / n


@formula(DESIGN_RULE)
def bolt_shear(*, Q: Shear, f: Friction, G: Weight, n: Bolts) -> Push:
    """Return the shear on a bolt, from the horizontal force that friction does not hold."""
    return maximum(Q - f * COUNTED * G, 0) / n


@formula(MECHANICS)
def bolt_stress(*, P: Pull, V: Push, A: BoltArea) -> Stress:
    """Return the equivalent stress in a bolt."""
    return sqrt(P**2 + 3 * V**2) / A


def check_bearing(c: Section, pressure: Value, allowed: float) -> None:
    """Add to a section the check of a support's pressure on the foundation."""
    name, limit = Text("Pressure on the foundation"), Value(allowed, BearingLimit)
    c.check("foundation.bearing-pressure", name, DESIGN_RULE, pressure, limit)


def check_shear(c: Section, area: float, pull: float, shear: float, weight: float, n: int) -> None:
    """Add to a section the check of `n` bolts in shear, each under a `pull` as well."""
    push = c(bolt_shear, Q=shear, f=FRICTION, G=weight, n=n)
    stress, limit = c(bolt_stress, P=pull, V=push, A=area), Value(BOLT_STRESS, BoltStress)
    c.check("anchor-bolt.shear", Text("Anchor bolts in shear"), DESIGN_RULE, stress, limit)


def check_anchorage(
    title: str, thread: float, root_area: float, loads: Iterable[Anchored], has_stops: bool
) -> Section:
    """Check anchor bolts against tipping, and in shear unless stops take that."""
    c = Section(title)
    root = c.given(Root, math.sqrt(4 * root_area / math.pi), f"M{thread:g}")
    area, limit = c(bolt_area, d=root, c=BOLT_RUST), Value(BOLT_STRESS, BoltStress)
    for load in loads:
        c.begin(load.case, load.heading)
        pull = c(bolt_pull, M=load.moment, l=load.lever, G=load.holding, n=load.pulled)
        stress = c(bolt_stress, P=pull, V=0.0, A=area)
        name = Text("Anchor bolts against tipping")
        c.check("anchor-bolt.uplift", name, DESIGN_RULE, stress, limit)
        if not has_stops:
            check_shear(c, area, pull, load.shear, load.pressing, load.sheared)
    return c
