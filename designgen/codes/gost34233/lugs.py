"""GOST 34233.5: a vertical shell on lugs with pads; and the lugs and their legs themselves."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Annotated

from designgen.calc.expression import PI
from designgen.calc.formula import Quantity, Range, formula
from designgen.calc.maths import Number, sqrt
from designgen.calc.record import Section, Value
from designgen.calc.sources import DESIGN_RULE, GOST_34233_5, MECHANICS
from designgen.codes.chamber import Case, Chamber, MaterialSpec, stress_limit
from designgen.codes.components import Pushed, Standing
from designgen.codes.gost34233.anchors import check_bearing
from designgen.codes.gost34233.local_loads import (
    AllowedReaction,
    LimitBending,
    counted_thickness,
    hoop_membrane,
    worst_limit,
)
from designgen.codes.ids import BASE_PLATE, GUSSETS, SHELL_AT_LUG, SHELL_ON_LUGS
from designgen.mechanics.foundations import Bearing
from designgen.mechanics.quantities import (
    IN_BENDING,
    SWAY,
    AllowableStress,
    Allowance,
    BaseThickness,
    InnerDiameter,
    Modulus,
    Moment,
    PadThickness,
    Stress,
    Thickness,
    Weight,
)
from designgen.mechanics.site_loads import FootWidth, pulled_plate
from drawings.language import Text
from geometry.parts.attachments import Leg, Lug
from geometry.parts.saddles import WrapPad

Load = Annotated[Number, Quantity("F_1", "N", "Load on one lug")]
Sharing = Annotated[Number, Quantity("n_c", "", "Number of lugs that are taken to carry")]
Circle = Annotated[Number, Quantity("D_s", "mm", "Diameter on which the supports stand")]
Lever = Annotated[Number, Quantity("k_M", "", "Lever of the moment, in support diameters")]
Arm = Annotated[Number, Quantity("e", "mm", "Arm of the load")]
LoadArm = Annotated[Number, Quantity("e_1", "mm", "From the lug's seat to its load")]
SideLoad = Annotated[Number, Quantity("Q_1", "N", "Side load on one support")]
SideArm = Annotated[Number, Quantity("h", "mm", "Height of the side load above the support's foot")]
LugHeight = Annotated[Number, Quantity("h_1", "mm", "Height of the lug")]
Reach = Annotated[Number, Quantity("l_1", "mm", "Reach of the lug")]
RibSpacing = Annotated[Number, Quantity("g", "mm", "Distance between the gussets")]
Gusset = Annotated[Number, Quantity("s_1", "mm", "Thickness of a gusset")]
PadHeight = Annotated[Number, Quantity("b_3", "mm", "Height of the pad")]
PadWidth = Annotated[Number, Quantity("b_2", "mm", "Width of the pad")]
K8 = Annotated[Number, Quantity("K_8", "", "Factor of a lug on a pad")]
LegDiameter = Annotated[Number, Quantity("d", "mm", "Outside diameter of a leg")]
LegWall = Annotated[Number, Quantity("s_l", "mm", "Wall of a leg")]
LegLength = Annotated[Number, Quantity("L_l", "mm", "Length of a leg")]
LegSlenderness = Annotated[Number, Quantity("λ", "", "Slenderness of a leg")]

_LUG_FIT = (-5.964, -11.395, -18.984, -2.413, -7.286, -2.042, 0.1322, 0.4833, 0.8469, 1.428)
_PAD_FIT = (-49.919, -39.119, -107.01, -1.693, -11.92, -39.276, 0.237, 1.608, 2.761, -3.854)
PAD_SHARE = 0.4
"""The local membrane stress over the local bending stress, under a lug on a pad."""


def _fit(terms: Sequence[float], wall: float, diameter: float, height: float) -> float:
    x, y = math.log(diameter / (2 * wall)), math.log(height / diameter)
    powers = (1, x, y, x**2, x * y, y**2, x**3, x**2 * y, x * y**2, y**3)
    return math.exp(0.01 * sum(term * power for term, power in zip(terms, powers, strict=True)))


def lug_factor(
    wall: float, diameter: float, lug_height: float, pad_height: float | None = None
) -> float:
    """Return the standard's factor K7, or K8 if there is a pad."""
    bare = _fit(_LUG_FIT, wall, diameter, lug_height)
    return min(bare, _fit(_PAD_FIT, wall, diameter, pad_height)) if pad_height else bare


@formula(GOST_34233_5)
def lug_load(*, G: Weight, n: Sharing, M: Moment, k: Lever, D: Circle) -> Load:
    """Return the vertical load on the most heavily loaded lug."""
    return G / n + M / (k * D)


@formula(GOST_34233_5)
def load_arm(*, e1: LoadArm, Q: SideLoad, h: SideArm, F: Load) -> Arm:
    """Return the arm of that load, lengthened for the moment of the side load."""
    return e1 + Q * h / F


_THIN = Range(lambda s, c, D: (s - c) / D, high=0.05)


@formula(
    GOST_34233_5,
    _THIN,
    Range(lambda h1, D: h1 / D, 0.04, 0.5),
    Range(lambda b3, D: b3 / D, 0.04, 0.8),
    Range(lambda b3, h1: b3 / h1, high=1.5),
    Range(lambda b2, b3: b2 / b3, low=0.6),
)
def padded_capacity(
    *,
    sigma: LimitBending,
    b3: PadHeight,
    s: Thickness,
    c: Allowance,
    K8: K8,
    e: Arm,
    s2: PadThickness,
    b2: PadWidth,
    h1: LugHeight,
    D: InnerDiameter,
) -> AllowedReaction:
    """Return the load that a shell can bear from one lug on a pad."""
    return sigma * b3 * (s - c) ** 2 / (K8 * (e + s2))


@formula(MECHANICS)
def gusset_stress(*, F: Load, s: Gusset, l: Reach, h: LugHeight, e: Arm) -> Stress:
    """Return the stress at the free edges of two triangular gussets."""
    return F * (l**2 + h**2) / (2 * s * l * h**2) * (1 + 6 * abs(e / l - 0.5))


@formula(MECHANICS)
def base_stress(*, F: Load, g: RibSpacing, l: Reach, s: BaseThickness) -> Stress:
    """Return the bending stress in the base plate, as a strip loaded over half the reach."""
    return 1.5 * F * g / (l * s**2)


@formula(MECHANICS, Range(lambda L, d, s: 2 * L / (0.354 * (d - s)), high=150))
def leg_slenderness(
    *, L: LegLength, d: LegDiameter, s: LegWall, sigma: AllowableStress, E: Modulus
) -> LegSlenderness:
    """Return the slenderness of a leg that is free to sway, as GOST 34233.7 has it for a tube."""
    return 1.3 * sqrt(sigma / E) * (2 * L / (d - s))


@formula(MECHANICS)
def leg_stress(
    *,
    F: Load,
    slender: LegSlenderness,
    d: LegDiameter,
    s: LegWall,
    Q: SideLoad,
    L: LegLength,
    e: LoadArm,
) -> Stress:
    """Return the stress in a leg, which also bears half of the lug's moment."""
    return F * sqrt(1 + slender**4) / (PI * (d - s) * s) + 4 * (Q * L + F * e / 2) * d / (
        PI * (d - s) ** 3 * s
    )


@formula(MECHANICS)
def foot_pressure(*, F: Load, B: FootWidth) -> Bearing:
    """Return the pressure of a square foot on the foundation."""
    return F / B**2


@formula(MECHANICS)
def foot_stress(*, q: Bearing, B: FootWidth, d: LegDiameter, s: BaseThickness) -> Stress:
    """Return the bending stress in the overhang of a foot plate."""
    return 0.75 * q * (B - 0.7 * d) ** 2 / s**2


def _loads(
    c: Section, body: Standing, lug: Lug, leg: Leg | None, weight: float, push: Pushed | None
) -> tuple[Value, Value, Value]:
    """Return one support's load, side load and arm. Four lugs may rock, and so count as two.

    At a site they are bolted down, and all share in its horizontal force.
    """
    sharing = 3 if body.count == 3 else 2
    drop = leg.length if leg else 0.0
    shear, moment = (push.shear, push.moment_at(lug.height / 2 + drop)) if push else (0.0, 0.0)
    F = c(
        lug_load,
        G=weight,
        n=sharing,
        M=body.moment + body.shear * drop + moment,
        k=body.lever,
        D=2 * (lug.seat_radius + lug.arm),
    )
    side = body.shear / sharing + shear / body.count + (SWAY * F if leg else 0.0)
    side = c.given(SideLoad, side)
    return F, side, c(load_arm, e1=lug.arm, Q=side, h=lug.height / 2 + drop, F=F)


def check_shell_on_lugs(
    title: str,
    body: Standing,
    lug: Lug,
    pad: WrapPad,
    leg: Leg | None,
    metal: MaterialSpec,
    chamber: Chamber,
) -> Section:
    """Check a shell locally at its lugs, in service and when it is flooded for the test."""
    c = Section(title, id=SHELL_ON_LUGS)
    shell = body.shell
    allowance = metal.cylinder_allowance(c, shell)
    wall = {"D": shell.inner_diameter, "s": shell.thickness, "c": allowance}
    counted = wall | {"s": counted_thickness(c, shell, allowance)}
    factor = lug_factor(counted["s"] - allowance, shell.inner_diameter, lug.height, pad.width)
    K = c.given(K8, factor, Text("fit against D/(s − c), h1/D and b3/D"))
    pushes = {push.case: push for push in body.pushes}
    for case, weight in zip(chamber.cases, body.weights, strict=True):
        c.begin(case.name, case.heading)
        sigma = metal.stress(c, case, shell.thickness)
        girth = c(hoop_membrane, p=case.pressure, **wall)
        if girth > sigma:
            # The local limit is undefined for a wall that fails by itself.
            c.check(SHELL_AT_LUG, Text("Shell at a lug"), GOST_34233_5, girth, sigma)
            continue
        F, _, e = _loads(c, body, lug, leg, weight, pushes.get(case.name))
        limit = worst_limit(c, case, sigma, PAD_SHARE, [girth])
        width = math.radians(pad.wrap_angle) * pad.inner_radius
        allowed = c(
            padded_capacity,
            sigma=limit,
            b3=pad.width,
            K8=K,
            e=e,
            s2=pad.thickness,
            b2=width,
            h1=lug.height,
            **counted,
        )
        c.check(SHELL_AT_LUG, Text("Shell at a lug"), GOST_34233_5, F, allowed)
    return c


def check_lug(
    title: str, body: Standing, lug: Lug, leg: Leg | None, metal: MaterialSpec, case: Case
) -> Section:
    """Check a lug and its leg at the design stress: under the greater weight, or in each state."""
    c = Section(title)
    sigma = metal.stress(c, case, lug.base_thickness)
    states: list[tuple[float, Pushed | None]] = [*zip(body.weights, body.pushes, strict=False)] or [
        (max(body.weights), None)
    ]
    for weight, push in states:
        if push:
            c.begin(push.case, push.heading)
        F, side, e = _loads(c, body, lug, leg, weight, push)
        gussets = c(gusset_stress, F=F, s=lug.thickness, l=lug.reach, h=lug.height, e=e)
        c.check(GUSSETS, Text("Gussets"), DESIGN_RULE, gussets, sigma)
        bending = c(stress_limit, k=IN_BENDING, sigma=sigma)
        in_base = c(base_stress, F=F, g=lug.rib_spacing, l=lug.reach, s=lug.base_thickness)
        c.check(BASE_PLATE, Text("Base plate"), DESIGN_RULE, in_base, bending)
        if not leg:
            continue
        pipe = {"d": leg.outer_diameter, "s": leg.thickness, "L": leg.length}
        slender = c(leg_slenderness, sigma=sigma, E=metal.modulus(c, case), **pipe)
        in_leg = c(leg_stress, F=F, slender=slender, Q=side, e=lug.arm, **pipe)
        c.check("leg.stress", Text("Leg"), DESIGN_RULE, in_leg, sigma)
        q = c(foot_pressure, F=F, B=leg.base_width)
        check_bearing(c, q, body.concrete)
        foot = {"B": leg.base_width, "d": leg.outer_diameter, "s": leg.base_thickness}
        c.check(
            "leg.foot-plate", Text("Foot plate"), DESIGN_RULE, c(foot_stress, q=q, **foot), bending
        )
    if leg and (loads := body.anchored(lug.seat_radius + lug.arm, lug.height / 2 + leg.length, 2)):
        worst = max(loads, key=lambda load: load.uplift)
        c.begin(worst.case, worst.heading)
        lever = leg.base().holes[0].y - leg.outer_diameter / 2
        stress = c(
            pulled_plate, P=worst.uplift / 2, e=lever, B=leg.base_width, s=leg.base_thickness
        )
        c.check(
            "leg.foot-plate-uplift",
            Text("Foot plate under its bolts"),
            DESIGN_RULE,
            stress,
            bending,
        )
    return c
