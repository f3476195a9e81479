"""GOST 34233.2: a shell with stiffening rings, buckling as a whole under external pressure."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number, minimum, sqrt
from designgen.calc.record import Section, Value
from designgen.calc.sources import UNCONFIRMED
from designgen.codes.chamber import Chamber, MaterialSpec
from designgen.codes.gost34233 import cylinders
from designgen.mechanics.quantities import (
    AllowableStress,
    Allowance,
    ElasticPressure,
    ExternalPressure,
    InnerDiameter,
    Length,
    Modulus,
    PlasticPressure,
    StabilityMargin,
    Thickness,
)
from drawings.language import Text
from geometry.parts.attachments import Ring
from geometry.parts.walls import Cylinder

RingPitch = Annotated[Number, Quantity("l_1", "mm", "Distance between the rings")]
RingThickness = Annotated[Number, Quantity("t_k", "mm", "Thickness of a ring")]
RingHeight = Annotated[Number, Quantity("h_k", "mm", "Height of a ring")]
Attached = Annotated[Number, Quantity("l_e", "mm", "Width of the wall that acts with a ring")]
Inertia = Annotated[Number, Quantity("I", "mm⁴", "Second moment of a ring with its wall")]
Stiffening = Annotated[Number, Quantity("k", "", "Stiffness factor of the ringed shell")]


@formula(UNCONFIRMED)
def attached_width(
    *, l1: RingPitch, t: RingThickness, D: InnerDiameter, s: Thickness, c: Allowance
) -> Attached:
    """Return the width of wall that bends with a ring."""
    return minimum(l1, t + 1.1 * sqrt(D * (s - c)))


@formula(UNCONFIRMED)
def inertia(
    *, t: RingThickness, h: RingHeight, l1: RingPitch, s: Thickness, c: Allowance, le: Attached
) -> Inertia:
    """Return the second moment of area of a ring with its wall."""
    offset = (h + s - c) / 2
    return (
        t * h**3 / 12
        + l1 * (s - c) ** 3 / 10.9
        + offset**2 * (t * h * le * (s - c)) / (t * h + le * (s - c))
    )


@formula(UNCONFIRMED)
def stiffening(*, I: Inertia, l1: RingPitch, s: Thickness, c: Allowance) -> Stiffening:
    """Return the factor by which the rings stiffen the shell."""
    return sqrt(10.9 * I / (l1 * (s - c) ** 3))


@formula(UNCONFIRMED)
def ringed_buckling(
    *,
    E: Modulus,
    k: Stiffening,
    n: StabilityMargin,
    D: InnerDiameter,
    L: Length,
    s: Thickness,
    c: Allowance,
) -> ElasticPressure:
    """Return the external pressure that elastic buckling of the whole ringed shell allows."""
    long_shell = minimum(1, 9.45 * D / L * sqrt(D / (100 * k * (s - c))))
    return 2.08e-5 * E / (k * n * long_shell) * (D / L) * (100 * k * (s - c) / D) ** 2.5


@formula(UNCONFIRMED)
def ringed_strength(
    *,
    sigma: AllowableStress,
    s: Thickness,
    c: Allowance,
    t: RingThickness,
    h: RingHeight,
    l1: RingPitch,
    D: InnerDiameter,
) -> PlasticPressure:
    """Return the external pressure that the strength of the wall and its rings allows."""
    return 2 * sigma * (s - c + t * h / l1) / (D + s - c)


def check_rings(
    title: str,
    shell: Cylinder,
    ring: Ring,
    pitch: float,
    length: float,
    metal: MaterialSpec,
    chamber: Chamber,
) -> Section:
    """Check a ringed shell as a whole, over its design `length`. The rings are of its steel."""
    c = Section(title)
    case = chamber.cases[0].emptied
    wall = {"s": shell.thickness, "c": metal.cylinder_allowance(c, shell)}
    D, bar = shell.inner_diameter, {"t": ring.thickness, "h": ring.height, "l1": pitch}
    width = c(attached_width, l1=pitch, t=ring.thickness, D=D, **wall)
    k = c(stiffening, I=c(inertia, le=width, **bar, **wall), l1=pitch, **wall)
    modulus = metal.modulus(c, case)
    elastic = c(
        ringed_buckling, E=modulus, k=k, n=metal.code.stability_margin(case), D=D, L=length, **wall
    )
    plastic = c(ringed_strength, sigma=metal.stress(c, case, shell.thickness), D=D, **bar, **wall)
    allowed = c(cylinders.allowable_external, p_p=plastic, p_e=elastic)
    c.check(
        "stiffening-ring.external-pressure",
        Text("Ringed shell as a whole"),
        UNCONFIRMED,
        Value(case.external, ExternalPressure),
        allowed,
    )
    return c
