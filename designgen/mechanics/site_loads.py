"""The forces of the wind and of an earthquake on a body as a whole, and the bending they give."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.expression import PI
from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number, sqrt
from designgen.calc.sources import MECHANICS
from designgen.mechanics.quantities import (
    Allowance,
    BaseThickness,
    InnerDiameter,
    Moment,
    Stress,
    Thickness,
    Weight,
)

Gusty = Annotated[Number, Quantity("q_w", "Pa", "Wind pressure with the gusts")]
Acceleration = Annotated[Number, Quantity("a", "", "Seismic load over the weight that takes part")]
Outline = Annotated[Number, Quantity("A", "m²", "Outline that faces the wind")]
WindForce = Annotated[Number, Quantity("Q_w", "N", "Force of the wind")]
QuakeForce = Annotated[Number, Quantity("Q_s", "N", "Force of the earthquake")]
Overhang = Annotated[Number, Quantity("l", "m", "Length that stands out from the supports")]
LineMass = Annotated[Number, Quantity("m_l", "kg/m", "Mass of a unit length")]
Rigidity = Annotated[Number, Quantity("EI", "N·m²", "Bending rigidity")]
OwnPeriod = Annotated[Number, Quantity("T", "s", "Natural period")]
Pull = Annotated[Number, Quantity("P_t", "N", "Pull on one anchor bolt")]
BoltArm = Annotated[Number, Quantity("e_b", "mm", "From a bolt to the edge that holds the plate")]
FootWidth = Annotated[Number, Quantity("B", "mm", "Width of the foot")]

MODE_FORCE, MODE_MOMENT = 0.3915, 0.2844
"""A load in the shape of a uniform cantilever's first mode, and of one at its tip, has this force
over the length and this moment over the length squared."""


@formula(MECHANICS)
def wind_force(*, q: Gusty, A: Outline) -> WindForce:
    """Return the force of the wind on an outline."""
    return q * A


@formula(MECHANICS)
def quake_force(*, a: Acceleration, G: Weight) -> QuakeForce:
    """Return the horizontal force of an earthquake on a weight."""
    return a * G


@formula(MECHANICS)
def cantilever_period(*, l: Overhang, m: LineMass, EI: Rigidity) -> OwnPeriod:
    """Return the period of a uniform cantilever's first mode."""
    return 1.787 * l**2 * sqrt(m / EI)


@formula(MECHANICS)
def bending_stress(*, M: Moment, D: InnerDiameter, s: Thickness, c: Allowance) -> Stress:
    """Return the stress that a moment gives in a thin cylinder."""
    return 4 * M / (PI * D**2 * (s - c))


@formula(MECHANICS)
def pulled_plate(*, P: Pull, e: BoltArm, B: FootWidth, s: BaseThickness) -> Stress:
    """Return the bending stress in a base plate that an anchor bolt holds down."""
    return 6 * P * e / (B * s**2)
