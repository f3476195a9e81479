"""Wind and earthquake on a vertical apparatus that is clamped at its base. In m, N and s."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Annotated

import numpy as np

from designgen.calc.expression import Constant
from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number, maximum, minimum, sqrt
from designgen.calc.record import Batch, Calculator
from designgen.calc.sources import COLUMN_CODE
from designgen.mechanics.beam import Beam
from designgen.mechanics.quantities import GRAVITY
from drawings.language import Text
from geometry.place import Array

Height = Annotated[Number, Quantity("H", "m", "Height of the apparatus")]
Level = Annotated[Number, Quantity("x", "m", "Height above the ground")]
Basic = Annotated[Number, Quantity("q_0", "Pa", "Wind pressure at 10 m")]
Drag = Annotated[Number, Quantity("K", "", "Aerodynamic coefficient")]
Mean = Annotated[Number, Quantity("q_st", "Pa", "Mean wind pressure")]
Period = Annotated[Number, Quantity("T", "s", "Natural period")]
Dynamic = Annotated[Number, Quantity("ξ", "", "Dynamic factor in wind")]
Correlation = Annotated[Number, Quantity("ν", "", "Correlation of the gusts")]
Pulsation = Annotated[Number, Quantity("m", "", "Pulsation of the wind")]
Outline = Annotated[Number, Quantity("A", "m²", "Outline of a platform")]
PlatformForce = Annotated[Number, Quantity("P_j", "N", "Wind force on a platform")]
Shaking = Annotated[Number, Quantity("β", "", "Dynamic factor in an earthquake")]
Seismic = Annotated[Number, Quantity("K_s", "", "Seismic coefficient")]
Acceleration = Annotated[Number, Quantity("a", "", "Seismic load over the weight that takes part")]

DRAG = 0.85
"""Of a column with its pipes and ladder, and of a platform's outline."""
SEISMIC = {7: 0.1, 8: 0.2, 9: 0.4}
"""The seismic coefficient for each intensity of earthquake."""
_TEN, _FIVE = Constant(10, "m"), Constant(5, "m")


@formula(COLUMN_CODE, clause="7.13, 7.14")
def mean_pressure(*, q: Basic, x: Level, K: Drag) -> Mean:
    """Return the mean wind pressure at a height."""
    return q * (maximum(x, _FIVE) / _TEN) ** 0.31 * K


@formula(COLUMN_CODE, clause="7.18")
def pulsation(*, x: Level) -> Pulsation:
    """Return the strength of the gusts relative to the mean wind, at a height."""
    return 0.76 * (maximum(x, _FIVE) / _TEN) ** -0.15


@formula(COLUMN_CODE, clause="7.15, 7.16")
def dynamic_factor(*, T: Period, q: Basic) -> Dynamic:
    """Return the factor by which the column's own vibration raises the load of the gusts."""
    return 1.1 + sqrt(15.5 * T * sqrt(q / Constant(1, "Pa")) / Constant(790, "s"))


@formula(COLUMN_CODE, clause="7.19")
def correlation(*, H: Height) -> Correlation:
    """Return the factor for gusts that do not strike the whole height at once."""
    return 0.968 - 0.025 * sqrt(H / Constant(1, "m"))


@formula(COLUMN_CODE, clause="7.21, 7.22")
def platform_force(
    *, q: Mean, A: Outline, xi: Dynamic, m: Pulsation, x: Level, H: Height
) -> PlatformForce:
    """Return the wind's force on a platform, with the gusts."""
    return q * A * (1 + 0.75 * xi * 1.56 * (x / H) ** 1.6 * m)


@formula(COLUMN_CODE, clause="7.24")
def shaking(*, T: Period) -> Shaking:
    """Return the dynamic factor of a mode in an earthquake."""
    return minimum(2.5, maximum(0.8, Constant(1.9, "s") / T))


@formula(COLUMN_CODE, clause="7.23")
def acceleration(*, K: Seismic, beta: Shaking) -> Acceleration:
    """Return the seismic load as a share of the weight that takes part in a mode."""
    return 0.375 * K * beta


def wind_forces(
    c: Calculator, beam: Beam, width: float, basic: float, platforms: Sequence[tuple[float, float]]
) -> Array:
    """Return the wind's forces at the beam's nodes, and record the working for the top.

    Each of the `platforms` is a height with the area of its outline.
    """
    (omega, shape), x, weights = beam.modes[0], beam.nodes, GRAVITY * beam.nodal_masses
    H = c.given(Height, float(x[-1]))
    halves = np.diff(x) / 2
    c(mean_pressure, q=basic, x=H, K=DRAG)
    c(pulsation, x=H)
    period = c.given(Period, math.tau / omega, Text("beam model, clamped at the base"))
    xi = c(dynamic_factor, T=period, q=basic)
    lengths = np.append(halves, 0) + np.append(0, halves)
    mean = mean_pressure(q=basic, x=x, K=DRAG) * width * lengths
    # The textbook's 7.12 and 7.17, with the beam's own mode for the displacements.
    excitation = shape @ (pulsation(x=x) * mean)
    gusts = c(correlation, H=H) * xi * weights * shape * excitation / (shape**2 @ weights)
    forces = mean + gusts
    for number, (level, area) in enumerate(sorted(platforms, reverse=True)):
        own = Batch() if number else c
        pressure = float(mean_pressure(q=basic, x=level, K=DRAG))
        forces[beam.node(level)] += own(
            platform_force, q=pressure, A=area, xi=xi, m=float(pulsation(x=level)), x=level, H=H
        )
    return np.asarray(forces)


def seismic_forces(c: Calculator, beam: Beam, intensity: int) -> list[Array]:
    """Return an earthquake's forces at the beam's nodes, for each of its first two modes."""
    weights, forces = GRAVITY * beam.nodal_masses, []
    names = (Text("First mode"), Text("Second mode"))
    for (omega, shape), name in zip(beam.modes, names, strict=True):
        period = c.given(Period, math.tau / omega, name)
        share = c(acceleration, K=SEISMIC[intensity], beta=c(shaking, T=period))
        forces.append(share * weights * shape * (weights @ shape) / (weights @ shape**2))
    return forces
