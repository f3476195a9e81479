"""Walls under what is welded to them: a half-pipe on a shell, and a drive on a head."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.expression import PI
from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number, sqrt
from designgen.calc.record import Section
from designgen.calc.sources import DESIGN_RULE, MECHANICS
from designgen.codes.chamber import Chamber, MaterialSpec, hotter, stress_limit
from designgen.codes.measured import repeatable
from designgen.mechanics.ellipse import Crown, crown_radius
from designgen.mechanics.quantities import (
    IN_BENDING,
    Allowance,
    Force,
    InnerDiameter,
    Moment,
    Pressure,
    Stress,
    Thickness,
)
from drawings.language import Text
from geometry.parts.walls import Cylinder, DishedHead

ChannelPressure = Annotated[Number, Quantity("p_c", "MPa", "Pressure in the channel")]
ChannelWidth = Annotated[Number, Quantity("b", "mm", "Width of the channel")]
SeatRadius = Annotated[Number, Quantity("r", "mm", "Radius of the drive's neck")]


@formula(MECHANICS)
def under_channel(
    *,
    p_c: ChannelPressure,
    b: ChannelWidth,
    p: Pressure,
    D: InnerDiameter,
    s: Thickness,
    c: Allowance,
) -> Stress:
    """Return the stress in a shell under a half-pipe.

    The shell is taken as a flat strip that is clamped at the welds; its curvature would only help.
    """
    return p_c * b**2 / (2 * (s - c) ** 2) + p * D / (4 * (s - c))


@formula(MECHANICS)
def under_drive(
    *, F: Force, M: Moment, r: SeatRadius, R: Crown, p: Pressure, s: Thickness, c: Allowance
) -> Stress:
    """Return the stress in a head at the drive's neck.

    The heaviest line load round the neck is taken to act on the clamped edge of a shell.
    """
    line = F / (2 * PI * r) + M / (PI * r**2)
    return 2.33 * line * sqrt(R * (s - c)) / (s - c) ** 2 + p * R / (2 * (s - c))


@repeatable
def check_under_channel(
    title: str,
    shell: Cylinder,
    width: float,
    metal: MaterialSpec,
    vessel: Chamber,
    channel: Chamber,
) -> Section:
    """Check a shell in bending under the pressure in a half-pipe that is welded to it."""
    c = Section(title)
    allowance = metal.cylinder_allowance(c, shell)
    for inside, outside in zip(vessel.cases, channel.cases, strict=True):
        c.begin(inside.name, inside.heading)
        stress = c(
            under_channel,
            p_c=outside.pressure + inside.external,
            b=width,
            p=max(inside.pressure, inside.external),
            D=shell.inner_diameter,
            s=shell.thickness,
            c=allowance,
        )
        sigma = metal.stress(c, hotter(inside, outside), shell.thickness)
        limit = c(stress_limit, k=IN_BENDING, sigma=sigma)
        c.check(
            "wall.bending-under-half-pipe",
            Text("Bending under the half-pipe"),
            DESIGN_RULE,
            stress,
            limit,
        )
    return c


@repeatable
def check_under_drive(
    title: str,
    head: DishedHead,
    neck: float,
    force: float,
    moment: float,
    metal: MaterialSpec,
    chamber: Chamber,
) -> Section:
    """Check a head in bending under the force and the moment of an agitator's drive."""
    c = Section(title)
    case = chamber.cases[0]
    allowance = metal.allowance(c, head.thickness, "pressed")
    R = c(crown_radius, D=head.inner_diameter, H=head.depth)
    stress = c(
        under_drive,
        F=force,
        M=moment,
        r=neck / 2,
        R=R,
        p=max(case.pressure, case.external),
        s=head.thickness,
        c=allowance,
    )
    limit = c(stress_limit, k=IN_BENDING, sigma=metal.stress(c, case, head.thickness))
    c.check("wall.bending-under-drive", Text("Bending round the drive"), DESIGN_RULE, stress, limit)
    return c
