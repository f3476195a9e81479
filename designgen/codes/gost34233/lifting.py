"""Two lifting lugs along a shell, and the wall under them, when the vessel is new and empty."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Annotated

from designgen.calc.formula import Quantity, Range, Source, formula
from designgen.calc.maths import Number, minimum, sqrt
from designgen.calc.record import Section
from designgen.calc.sources import DESIGN_RULE, MECHANICS
from designgen.codes.chamber import Case, Chamber, MaterialSpec, stress_limit
from designgen.codes.components import LONGEST_PAD, SLING_ANGLE
from designgen.codes.gost34233.local_loads import (
    BendingShare,
    LimitBending,
    hoop_membrane,
    worst_limit,
)
from designgen.mechanics.quantities import (
    ONE,
    Allowance,
    InnerDiameter,
    PadThickness,
    Stress,
    Thickness,
    Usage,
    Weight,
)
from drawings.language import Text
from geometry.parts.attachments import LiftingLug
from geometry.parts.internals import Bracket
from geometry.parts.saddles import WrapPad
from geometry.parts.walls import Cylinder

EN_13445 = Source(
    Text("EN 13445-3, unconfirmed"),
    Text("EN 13445-3, line loads on shells. No source was at hand for these forms: confirm them."),
)

Dynamic = Annotated[Number, Quantity("k_d", "", "Dynamic factor of a lift")]
Share = Annotated[Number, Quantity("k_s", "", "Share of the weight on the heavier lifting lug")]
Lift = Annotated[Number, Quantity("F_v", "N", "Vertical load on one lifting lug")]
Outward = Annotated[Number, Quantity("F_r", "N", "Load away from the shell")]
Along = Annotated[Number, Quantity("F_a", "N", "Load along the shell")]
LugLength = Annotated[Number, Quantity("b", "mm", "Length of the lifting lug")]
LugArm = Annotated[Number, Quantity("e", "mm", "Height of the lifting lug's hole")]
LugThickness = Annotated[Number, Quantity("s_e", "mm", "Thickness of the lifting lug")]
LugHole = Annotated[Number, Quantity("d", "mm", "Diameter of the lifting lug's hole")]
HeadRadius = Annotated[Number, Quantity("R", "mm", "Radius of the lifting lug's head")]
LineParameter = Annotated[Number, Quantity("λ", "", "Parameter of the loaded line")]
PadLength = Annotated[Number, Quantity("b_3", "mm", "Length of the pad along the shell")]
PadWidth = Annotated[Number, Quantity("b_2", "mm", "Width of the pad")]
PadFactor = Annotated[Number, Quantity("K_15", "", "Gain in strength from the pad")]
Throat = Annotated[Number, Quantity("a", "mm", "Throat of the fillet weld")]

DYNAMIC_FACTOR = 1.5
"""The factor on the weight for the jerk of a crane."""
LUG_TENSION, LUG_SHEAR = 0.6, 0.3
"""The shares of the allowable stress that a lug may carry in tension and in shear. They are this
program's own margins."""


@formula(DESIGN_RULE)
def lift(*, k: Dynamic, share: Share, G: Weight) -> Lift:
    """Return the vertical load on the more heavily loaded lug."""
    return k * share * G


@formula(EN_13445)
def line_parameter(*, b: LugLength, D: InnerDiameter, s: Thickness, c: Allowance) -> LineParameter:
    """Return the length of the loaded line, relative to the shell's bending length."""
    return b / sqrt(D * (s - c))


@formula(EN_13445)
def line_share(*, lam: LineParameter) -> BendingShare:
    """Return the ratio of the local membrane stress to the local bending stress."""
    return minimum(0.08 * lam, 0.2)


@formula(EN_13445)
def line_usage(
    *,
    Fr: Outward,
    Fa: Along,
    e: LugArm,
    b: LugLength,
    lam: LineParameter,
    sigma: LimitBending,
    s: Thickness,
    c: Allowance,
) -> Usage:
    """Return the sum of the load ratios for a shell under a lug without a pad."""
    force = Fr / (1.2 * sqrt(1 + 0.06 * lam**2))
    moment = Fa * e / (0.6 * b * sqrt(1 + 0.03 * lam**2))
    return (force + moment) / (sigma * (s - c) ** 2)


@formula(EN_13445)
def pad_factor(*, D: InnerDiameter, s: Thickness, c: Allowance, b2: PadWidth) -> PadFactor:
    """Return the factor by which a pad strengthens the shell."""
    return minimum(1 + 2.6 * (D / (s - c)) ** 0.3 * b2 / D, 2)


@formula(EN_13445, Range(lambda b3, b: b3 / b, 1, LONGEST_PAD), Range(lambda s2, s: s2 / s, low=1))
def padded_usage(
    *,
    Fr: Outward,
    Fa: Along,
    e: LugArm,
    s2: PadThickness,
    b3: PadLength,
    lam: LineParameter,
    K15: PadFactor,
    sigma: LimitBending,
    s: Thickness,
    c: Allowance,
    b: LugLength,
) -> Usage:
    """Return the sum of the load ratios for a shell under a lug on a pad."""
    force = Fr / (1.2 * sqrt(1 + 0.06 * lam**2))
    moment = Fa * (e + s2) / (0.6 * b3 * sqrt(1 + 0.03 * lam**2))
    return (force + moment) / (K15 * sigma * (s - c) ** 2)


@formula(MECHANICS)
def tear_out(*, Fr: Outward, Fa: Along, s: LugThickness, R: HeadRadius, d: LugHole) -> Stress:
    """Return the shear stress that would tear the shackle out of the eye."""
    return sqrt(Fr**2 + Fa**2) / (s * (2 * R - d))


@formula(MECHANICS)
def root_stress(*, Fr: Outward, Fa: Along, e: LugArm, s: LugThickness, b: LugLength) -> Stress:
    """Return the stress at the root of a plate that also takes a twentieth of its load sideways."""
    return Fr / (s * b) + 6 * Fa * e / (s * b**2) + 0.3 * sqrt(Fr**2 + Fa**2) * e / (b * s**2)


@formula(DESIGN_RULE)
def throat(*, s_e: LugThickness, s: Thickness) -> Throat:
    """Return the throat of a fillet weld whose leg is 0.7 of the thinner part."""
    return 0.49 * minimum(s_e, s)


@formula(MECHANICS)
def weld_stress(
    *, Fr: Outward, Fa: Along, e: LugArm, s: LugThickness, b: LugLength, a: Throat
) -> Stress:
    """Return the stress in the two fillet welds, with a twentieth of the load acting sideways."""
    pull = Fr + 6 * Fa * e / b + 0.1 * sqrt(Fr**2 + Fa**2) * e / s
    return sqrt(pull**2 + Fa**2) / (2 * a * b)


def check_lifting(
    title: str,
    shell: Cylinder,
    lifting_lug: LiftingLug,
    metal: MaterialSpec,
    test: Case,
    weight: float,
    share: float,
    vertical: bool,
    pad: WrapPad | None = None,
) -> Section:
    """Check a lifting lug and the shell under it, at the allowable stresses of the test."""
    c, base = Section(title, case=test.name), pad or shell
    allowance = replace(metal, corrosion=0.0).cylinder_allowance(c, shell)
    wall = {"s": shell.thickness, "c": allowance}
    sigma = metal.stress(c, test, max(lifting_lug.thickness, base.thickness))
    lifted = c(lift, k=DYNAMIC_FACTOR, share=share, G=weight)
    leaning = Text("slings at up to {angle}° from the vertical", angle=SLING_ANGLE)
    loads = (lifted, lifted * math.tan(math.radians(SLING_ANGLE)))
    pull = {
        "Fr": c.given(Outward, loads[vertical], leaning),
        "Fa": c.given(Along, loads[not vertical], leaning),
    }
    loaded = c.given(PadLength, pad.width) if pad else lifting_lug.length
    lam = c(line_parameter, b=loaded, D=shell.inner_diameter, **wall)
    limit = worst_limit(c, test, sigma, c(line_share, lam=lam), [0.0])
    line = {
        "e": lifting_lug.arm,
        "b": lifting_lug.length,
        "lam": lam,
        "sigma": limit,
        **pull,
        **wall,
    }
    if pad:
        width = math.radians(pad.wrap_angle) * pad.inner_radius
        gain = c(pad_factor, D=shell.inner_diameter, b2=width, **wall)
        usage = c(padded_usage, s2=pad.thickness, b3=loaded, K15=gain, **line)
    else:
        usage = c(line_usage, **line)
    c.check("lifting-lug.shell-stress", Text("Shell at a lifting lug"), EN_13445, usage, ONE)
    shear = c(
        tear_out,
        s=lifting_lug.thickness,
        R=lifting_lug.head_radius,
        d=lifting_lug.hole_diameter,
        **pull,
    )
    c.check(
        "lifting-lug.eye-tear-out",
        Text("Tear-out of the eye"),
        DESIGN_RULE,
        shear,
        c(stress_limit, k=LUG_SHEAR, sigma=sigma),
    )
    root = c(root_stress, e=lifting_lug.arm, s=lifting_lug.thickness, b=lifting_lug.length, **pull)
    c.check(
        "lifting-lug.root-stress",
        Text("Root of the lifting lug"),
        DESIGN_RULE,
        root,
        c(stress_limit, k=LUG_TENSION, sigma=sigma),
    )
    c.note(Text("The lug and any pad are welded all round, with a leg of 0.7 of the thinner part."))
    a = c(throat, s_e=lifting_lug.thickness, s=base.thickness)
    in_weld = c(
        weld_stress, e=lifting_lug.arm, s=lifting_lug.thickness, b=lifting_lug.length, a=a, **pull
    )
    in_shear = c(stress_limit, k=LUG_SHEAR, sigma=sigma)
    c.check(
        "lifting-lug.weld-stress", Text("Weld of the lifting lug"), DESIGN_RULE, in_weld, in_shear
    )
    return c


def check_bracket(
    title: str,
    shell: Cylinder,
    bracket: Bracket,
    metal: MaterialSpec,
    chamber: Chamber,
    load: float,
) -> Section:
    """Check a plate on a shell, which carries `load` along the shell at its tip."""
    c = Section(title)
    size = {"e": bracket.reach, "b": bracket.height}
    wall = {"s": shell.thickness, "c": metal.cylinder_allowance(c, shell)}
    lam = c(line_parameter, b=bracket.height, D=shell.inner_diameter, **wall)
    pull = {"Fr": 0.0, "Fa": c.given(Along, load)}
    for case in chamber.cases:
        c.begin(case.name, case.heading)
        sigma = metal.stress(c, case, max(bracket.thickness, shell.thickness))
        hoop = [
            c(hoop_membrane, p=p, D=shell.inner_diameter, **wall)
            for p in (case.pressure, -case.external)
        ]
        limit = worst_limit(c, case, sigma, c(line_share, lam=lam), hoop)
        usage = c(line_usage, lam=lam, sigma=limit, **size, **pull, **wall)
        c.check("bracket.shell-stress", Text("Shell at a bracket"), EN_13445, usage, ONE)
        root = c(root_stress, s=bracket.thickness - 2 * metal.corrosion, **size, **pull)
        c.check(
            "bracket.root-stress",
            Text("Root of the bracket"),
            DESIGN_RULE,
            root,
            c(stress_limit, k=LUG_TENSION, sigma=sigma),
        )
    return c
