"""Wind, its resonance, and earthquake. In m, N and s."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Annotated

import numpy as np

from designgen.calc.expression import PI, Constant
from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number, maximum, minimum, sqrt
from designgen.calc.record import Batch, Calculator
from designgen.calc.sources import COLUMN_CODE, DESIGN_RULE, HANDBOOKS
from designgen.mechanics.beam import Beam
from designgen.mechanics.quantities import GRAVITY
from designgen.mechanics.site_loads import Acceleration, Gusty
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
Raising = Annotated[Number, Quantity("η", "", "Factor for the sway of the structure underneath")]
Width = Annotated[Number, Quantity("d", "m", "Width with the insulation")]
Critical = Annotated[Number, Quantity("V_cr", "m/s", "Wind speed of the resonance")]
Strongest = Annotated[Number, Quantity("V_max", "m/s", "Highest mean wind speed")]
Speed = Annotated[Number, Quantity("V", "m/s", "Wind speed")]
Lift = Annotated[Number, Quantity("c_y", "", "Coefficient of the force across the wind")]
Decrement = Annotated[Number, Quantity("δ", "", "Logarithmic decrement")]
Across = Annotated[Number, Quantity("F_y", "N/m", "Load across the wind at the free end")]

DRAG = 0.85
"""Of a column with its pipes and ladder, and of a platform's outline."""
SEISMIC = {7: 0.1, 8: 0.2, 9: 0.4}
"""The seismic coefficient for each intensity of earthquake."""
SUPPORT_PERIOD = 1.0
"""The longest period in s that saddles, legs or a frame are taken to give to a rigid body."""
ON_A_STRUCTURE = 1.5
"""The top of a uniform frame that leans as a straight line is shaken this much more than its
mean."""
STROUHAL, LIFT, DECREMENT = 0.2, 0.3, 0.05
"""These are for a steel cylinder, as recalled from SP 20.13330."""
_PEAK = 2.5
_AIR = Constant(1, "kg/m³")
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
    return minimum(_PEAK, maximum(0.8, Constant(1.9, "s") / T))


@formula(COLUMN_CODE, clause="7.23")
def acceleration(*, K: Seismic, beta: Shaking) -> Acceleration:
    """Return the seismic load as a share of the weight that takes part in a mode."""
    return 0.375 * K * beta


@formula(DESIGN_RULE)
def with_gusts(*, q: Mean, nu: Correlation, xi: Dynamic, m: Pulsation) -> Gusty:
    """Return the wind's pressure on a body that sways as a whole."""
    return q * (1 + nu * xi * m)


@formula(DESIGN_RULE)
def raised(*, a: Acceleration, eta: Raising) -> Acceleration:
    """Return the seismic load on an apparatus that stands on a structure."""
    return eta * a


@formula(HANDBOOKS)
def critical_speed(*, d: Width, T: Period) -> Critical:
    """Return the wind speed at which vortices are shed at the natural period."""
    return d / (STROUHAL * T)


@formula(HANDBOOKS)
def strongest_speed(*, q: Basic, x: Level) -> Strongest:
    """Return the wind speed whose dynamic pressure is the design's at a height."""
    return 1.3 * sqrt(q / _AIR * (maximum(x, _FIVE) / _TEN) ** 0.31)


@formula(HANDBOOKS)
def resonant_load(*, V: Speed, c: Lift, d: Width, delta: Decrement) -> Across:
    """Return the load of the resonance, which follows the shape of the first mode."""
    return _AIR * V**2 * 0.75 * PI * c * d / delta


def wind_pressure(c: Calculator, basic: float, top: float, height: float, period: float) -> Number:
    """Return the pressure on a body of this `height`, whose own `period` is on rigid supports."""
    level = c.given(Level, top, Text("the top of the apparatus"))
    T = c.given(Period, math.hypot(period, SUPPORT_PERIOD), Text("with the give of the supports"))
    mean, nu = c(mean_pressure, q=basic, x=level, K=DRAG), c(correlation, H=height)
    xi, m = c(dynamic_factor, T=T, q=basic), c(pulsation, x=level)
    return c(with_gusts, q=mean, nu=nu, xi=xi, m=m)


def _on_structure(c: Calculator, share: Number, elevation: float) -> Number:
    return c(raised, a=share, eta=ON_A_STRUCTURE) if elevation else share


def seismic_share(c: Calculator, intensity: int, elevation: float) -> float:
    """Return the seismic load over the weight, at the peak of the spectrum."""
    beta = c.given(Shaking, _PEAK, Text("the highest, whatever the period"))
    return float(_on_structure(c, c(acceleration, K=SEISMIC[intensity], beta=beta), elevation))


def resonance(
    c: Calculator, basic: float, top: float, width: float, period: float
) -> tuple[Number, Number, Number]:
    """Return the speed of the resonance, the highest at the site, and the load at the lesser."""
    critical = c(critical_speed, d=width, T=period)
    strongest = c(strongest_speed, q=basic, x=top)
    speed = min(critical, strongest, key=float)
    return critical, strongest, c(resonant_load, V=speed, c=LIFT, d=width, delta=DECREMENT)


def wind_forces(
    c: Calculator,
    beam: Beam,
    width: float,
    basic: float,
    platforms: Sequence[tuple[float, float]],
    elevation: float = 0.0,
) -> Array:
    """Return the wind's forces at the beam's nodes, and record the working for the top.

    Each of the `platforms` is a height with the area of its outline.
    """
    (omega, shape), x, weights = beam.modes[0], beam.nodes, GRAVITY * beam.nodal_masses
    H = c.given(Height, float(x[-1]))
    halves = np.diff(x) / 2
    c(mean_pressure, q=basic, x=H + elevation, K=DRAG)
    c(pulsation, x=H + elevation)
    period = c.given(Period, math.tau / omega, Text("beam model, clamped at the base"))
    xi = c(dynamic_factor, T=period, q=basic)
    lengths = np.append(halves, 0) + np.append(0, halves)
    mean = mean_pressure(q=basic, x=x + elevation, K=DRAG) * width * lengths
    # The textbook's 7.12 and 7.17, with the beam's own mode for the displacements.
    excitation = shape @ (pulsation(x=x + elevation) * mean)
    gusts = c(correlation, H=H) * xi * weights * shape * excitation / (shape**2 @ weights)
    forces = mean + gusts
    for number, (level, area) in enumerate(sorted(platforms, reverse=True)):
        own = Batch() if number else c
        pressure = float(mean_pressure(q=basic, x=level + elevation, K=DRAG))
        forces[beam.node(level)] += own(
            platform_force,
            q=pressure,
            A=area,
            xi=xi,
            m=float(pulsation(x=level + elevation)),
            x=level,
            H=H,
        )
    return np.asarray(forces)


def seismic_forces(
    c: Calculator, beam: Beam, intensity: int, elevation: float = 0.0
) -> list[Array]:
    """Return an earthquake's forces at the beam's nodes, for each of its first two modes."""
    weights, forces = GRAVITY * beam.nodal_masses, []
    names = (Text("First mode"), Text("Second mode"))
    for (omega, shape), name in zip(beam.modes, names, strict=True):
        period = c.given(Period, math.tau / omega, name)
        share = c(acceleration, K=SEISMIC[intensity], beta=c(shaking, T=period))
        share = _on_structure(c, share, elevation)
        forces.append(share * weights * shape * (weights @ shape) / (weights @ shape**2))
    return forces
