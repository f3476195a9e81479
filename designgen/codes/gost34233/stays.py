"""A wide pipe between two fixed tubesheets, with the shell side's pressure outside it."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.expression import PI
from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number
from designgen.calc.record import Section
from designgen.calc.sources import GOST_34233_2, MECHANICS
from designgen.codes.chamber import Chamber, MaterialSpec
from designgen.codes.components import Bundle
from designgen.codes.gost34233 import cylinders
from designgen.mechanics.expansion import mismatch
from designgen.mechanics.quantities import (
    ONE,
    ExternalPressure,
    Force,
    InnerDiameter,
    Modulus,
    Pressure,
    Thickness,
)
from drawings.language import Text
from geometry.parts.walls import Cylinder

Strain = Annotated[Number, Quantity("ε", "", "Thermal strain against the tubes")]


@formula(MECHANICS)
def restrained_force(
    *, E: Modulus, eps: Strain, D: InnerDiameter, s: Thickness, p: Pressure
) -> Force:
    """Return the axial force in a pipe between rigid tubesheets, from strain and pressure."""
    return E * abs(eps) * PI * (D + s) * s + p * PI * D**2 / 4


def check_stay(
    title: str,
    pipe: Cylinder,
    metal: MaterialSpec,
    chamber: Chamber,
    bundle: Bundle,
    temperatures: tuple[float, float],
) -> Section:
    """Check a wide pipe between two tubesheets for pressure and for its thermal load.

    `temperatures` are those of the shell side's fluid and of the tubes. The pipe is cooled inside
    as the tubes are, but less well, so it is taken to be halfway between the two.
    """
    c, case = cylinders.check_cylinder(title, pipe, metal, chamber, pipe.length), chamber.cases[0]
    c.begin(case.name, Text("With the thermal load"))
    hot, tubes = sum(temperatures) / 2, temperatures[1]
    strain = c(
        mismatch,
        aK=metal.steel.expansion(hot),
        tK=hot,
        aT=bundle.tube_metal.steel.expansion(tubes),
        tT=tubes,
    )
    allowance = metal.cylinder_allowance(c, pipe)
    wall = cylinders.barrel(c, pipe, metal, case, allowance, metal.stress(c, case, pipe.thickness))
    force = c(
        restrained_force,
        E=wall.E,
        eps=strain,
        D=pipe.inner_diameter,
        s=pipe.thickness,
        p=case.pressure,
    )
    external = c.given(ExternalPressure, case.external)
    allowed = wall.external_pressure(pipe.length)
    ratio = c(cylinders.pressure_ratio, p=external, allowed=allowed)
    usage = c(cylinders.pressure_with_force, u=ratio, F=force, F_a=wall.force(pipe.length / 2))
    c.check(
        "stay.combined-stability", Text("Stability under combined loads"), GOST_34233_2, usage, ONE
    )
    return c
