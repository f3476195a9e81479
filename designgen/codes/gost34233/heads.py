"""GOST 34233.2: elliptical and hemispherical heads."""

from __future__ import annotations

import math
from typing import Annotated

from designgen.calc.formula import Quantity, Range, formula
from designgen.calc.maths import Number
from designgen.calc.record import Section, Value
from designgen.calc.sources import GOST_34233_2
from designgen.codes.chamber import Case, Chamber, MaterialSpec
from designgen.codes.gost34233 import cylinders
from designgen.mechanics import ellipse
from designgen.mechanics.ellipse import Crown, Depth
from designgen.mechanics.quantities import (
    AllowablePressure,
    AllowableStress,
    Allowance,
    DesignWall,
    ElasticPressure,
    ExternalPressure,
    InnerDiameter,
    Modulus,
    PlasticPressure,
    Pressure,
    StabilityMargin,
    Thickness,
    WeldFactor,
)
from drawings.language import Text
from geometry.parts.walls import DishedHead

Flatness = Annotated[Number, Quantity("x", "", "Shape parameter")]
RadiusFactor = Annotated[Number, Quantity("K_e", "", "Factor of the crown radius")]

_WALL_RANGE = Range(lambda s, c, D: (s - c) / D, 0.002, 0.1)
SHORT_SKIRT = 0.8
"""In lengths of √(D·s). A longer straight flange is checked as a cylinder too."""


@formula(GOST_34233_2, Range(lambda H, D: H / D, 0.2, 0.5))
def crown_radius(*, D: InnerDiameter, H: Depth) -> Crown:
    """Return the radius at the centre of a head, for the depths that the standard covers."""
    return ellipse.crown_radius(D=D, H=H)


@formula(GOST_34233_2)
def wall_for_pressure(
    *, p: Pressure, R: Crown, sigma: AllowableStress, phi: WeldFactor
) -> DesignWall:
    """Return the wall that a head needs under internal pressure, without allowances."""
    return p * R / (2 * sigma * phi - 0.5 * p)


@formula(GOST_34233_2, _WALL_RANGE)
def allowable_pressure(
    *,
    sigma: AllowableStress,
    phi: WeldFactor,
    s: Thickness,
    c: Allowance,
    R: Crown,
    D: InnerDiameter,
) -> AllowablePressure:
    """Return the allowable internal pressure of a head."""
    return 2 * sigma * phi * (s - c) / (R + 0.5 * (s - c))


@formula(GOST_34233_2)
def plastic_pressure(
    *, sigma: AllowableStress, s: Thickness, c: Allowance, R: Crown
) -> PlasticPressure:
    """Return the external pressure that the strength of the head allows."""
    return 2 * sigma * (s - c) / (R + 0.5 * (s - c))


@formula(GOST_34233_2)
def flatness(*, s: Thickness, c: Allowance, D: InnerDiameter, H: Depth) -> Flatness:
    """Return the parameter of the head's shape and wall that enters its buckling."""
    return 10 * (s - c) / D * (D / (2 * H) - 2 * H / D)


@formula(GOST_34233_2)
def radius_factor(*, x: Flatness) -> RadiusFactor:
    """Return the factor on the crown radius for buckling."""
    return (1 + (2.4 + 8 * x) * x) / (1 + (3 + 10 * x) * x)


@formula(GOST_34233_2)
def elastic_pressure(
    *, E: Modulus, n: StabilityMargin, s: Thickness, c: Allowance, K: RadiusFactor, R: Crown
) -> ElasticPressure:
    """Return the external pressure that elastic buckling of the head allows."""
    return 2.6e-5 * E / n * (100 * (s - c) / (K * R)) ** 2


def head_buckling(
    c: Section, part: DishedHead, metal: MaterialSpec, case: Case, allowance: float, crown: float
) -> Value:
    """Record the external pressure that elastic buckling of a head allows."""
    s = part.thickness
    factor = c(radius_factor, x=c(flatness, s=s, c=allowance, D=part.inner_diameter, H=part.depth))
    modulus = metal.modulus(c, case.emptied)
    return c(
        elastic_pressure,
        E=modulus,
        n=metal.code.stability_margin(case),
        s=s,
        c=allowance,
        K=factor,
        R=crown,
    )


def check_head(title: str, part: DishedHead, metal: MaterialSpec, chamber: Chamber) -> Section:
    """Check an elliptical or hemispherical head, with its straight flange, for pressure."""
    c = Section(title)
    D = c.given(InnerDiameter, part.inner_diameter)
    s = c.given(Thickness, part.thickness)
    phi = c.given(WeldFactor, metal.weld_factor)
    allowance = metal.allowance(c, s, "pressed")
    R = c(crown_radius, D=D, H=part.depth)
    for case in chamber.cases:
        c.begin(case.name, case.heading)
        p = c.given(Pressure, case.pressure)
        sigma = metal.stress(c, case, s)
        c(wall_for_pressure, p=p, R=R, sigma=sigma, phi=phi)
        allowed = c(allowable_pressure, sigma=sigma, phi=phi, s=s, c=allowance, R=R, D=D)
        c.check("head.internal-pressure", Text("Internal pressure"), GOST_34233_2, p, allowed)
        if part.skirt > SHORT_SKIRT * math.sqrt(D * (s - allowance)):
            allowed = c(cylinders.allowable_pressure, sigma=sigma, phi=1.0, s=s, c=allowance, D=D)
            c.check(
                "head.straight-flange", Text("Long skirt, as a cylinder"), GOST_34233_2, p, allowed
            )
        if case.external:
            external = c.given(ExternalPressure, case.external)
            cooled = metal.stress_when_emptied(c, case, s, sigma)
            plastic = c(plastic_pressure, sigma=cooled, s=s, c=allowance, R=R)
            elastic = head_buckling(c, part, metal, case, allowance, R)
            allowed = c(cylinders.allowable_external, p_p=plastic, p_e=elastic)
            c.check(
                "head.external-pressure", Text("External pressure"), GOST_34233_2, external, allowed
            )
    return c
