"""GOST 34233.5: the bending stress that a shell can take under a support."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Annotated

from designgen.calc.formula import Quantity, Range, formula
from designgen.calc.maths import Number, sqrt
from designgen.calc.record import Section, Value
from designgen.calc.sources import GOST_34233_5
from designgen.codes.chamber import Case
from designgen.mechanics.quantities import (
    AllowableStress,
    Allowance,
    InnerDiameter,
    Pressure,
    Stress,
    Thickness,
)
from drawings.language import Text
from geometry.parts.walls import Cylinder

BendingShare = Annotated[
    Number, Quantity("θ_1", "", "Local membrane stress over local bending stress")
]
MembraneShare = Annotated[Number, Quantity("θ_2", "", "General membrane stress over its limit")]
LimitFactor = Annotated[Number, Quantity("K_1", "", "Factor of the limit bending stress")]
CaseFactor = Annotated[Number, Quantity("K_2", "", "Factor of the load case")]
AllowedReaction = Annotated[Number, Quantity("[F]", "N", "Allowable load on a saddle")]
LimitBending = Annotated[Number, Quantity("[σ_i]", "MPa", "Limit bending stress")]


THICKEST = 0.05
"""Of the inside diameter: the thickest wall that the formulas for supports cover."""


def counted_thickness(c: Section, shell: Cylinder, allowance: float) -> float:
    """Return the wall that counts under a support.

    A thicker wall than the formulas cover bears at least as much as the thickest that they do.
    """
    most = math.floor(10 * (allowance + THICKEST * shell.inner_diameter) - 1e-6) / 10
    if shell.thickness <= most:
        return shell.thickness
    return c.given(Thickness, most, Text("the most that is counted under a support"))


def case_factor(case: Case) -> float:
    """Return the factor K2 on the allowable stress in a load case."""
    return 1.05 if case.is_test else 1.25


@formula(GOST_34233_5)
def hoop_membrane(*, p: Pressure, D: InnerDiameter, s: Thickness, c: Allowance) -> Stress:
    """Return the hoop stress from the pressure."""
    return p * D / (2 * (s - c))


@formula(GOST_34233_5)
def membrane_share(*, stress: Stress, K2: CaseFactor, sigma: AllowableStress) -> MembraneShare:
    """Return the general membrane stress as a share of its limit."""
    return stress / (K2 * sigma)


@formula(GOST_34233_5, Range(lambda t2: abs(t2), high=0.999))
def limit_factor(*, t1: BendingShare, t2: MembraneShare) -> LimitFactor:
    """Return the factor that the membrane stresses leave for local bending."""
    return (1 - t2**2) / (1 / 3 + t1 * t2 + sqrt((1 / 3 + t1 * t2) ** 2 + (1 - t2**2) * t1**2))


@formula(GOST_34233_5)
def limit_bending(*, K1: LimitFactor, K2: CaseFactor, sigma: AllowableStress) -> LimitBending:
    """Return the local bending stress that the shell can bear."""
    return K1 * K2 * sigma


def worst_limit(
    c: Section, case: Case, sigma: float, share: float, membranes: Iterable[float]
) -> Value:
    """Record the limit bending stress under the least favourable of the membrane stresses."""
    K2 = case_factor(case)
    trials = Section(c.title)

    def factor(into: Section, stress: float) -> Value:
        return into(
            limit_factor, t1=share, t2=into(membrane_share, stress=stress, K2=K2, sigma=sigma)
        )

    worst = min(membranes, key=lambda stress: factor(trials, stress))
    return c(limit_bending, K1=factor(c, worst), K2=K2, sigma=sigma)
