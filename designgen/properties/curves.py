"""Properties of one phase at one pressure, tabulated once so that arrays can be looked up."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from designgen.calc.maths import Number
from drawings.language import Text, Units

Phase = Literal["liquid", "gas"]
KELVIN = 273.15
INTERVALS = 32
"""At least, in a table."""
FINEST = 0.25
"""K."""

PROPERTY_UNITS = {
    "density": Units.KG_PER_M3,
    "heat_capacity": Units.J_PER_KG_K,
    "viscosity": Units.PA_S,
    "conductivity": Units.W_PER_M_K,
}
PROPERTY_NAMES = {
    "density": Text("Density"),
    "heat_capacity": Text("Heat capacity"),
    "viscosity": Text("Viscosity"),
    "conductivity": Text("Thermal conductivity"),
}


@dataclass(frozen=True)
class PropertyCurve:
    """The values of one property against °C. A single point means a constant."""

    temperatures: tuple[float, ...]
    values: tuple[float, ...]
    origin: str
    estimated: bool = False
    """From a predictive method, not from a fit to measurements."""

    def __call__(self, temperature: Number) -> Number:
        """Interpolate the logarithm. Past an end its value stands: callers ask `covers`."""
        return np.exp(np.interp(temperature, *self._table))

    @cached_property
    def _table(self) -> tuple[Number, Number]:
        return np.array(self.temperatures), np.log(self.values)

    def covers(self, temperature: float) -> bool:
        """Tell whether the data reach a temperature."""
        first, last = self.temperatures[0], self.temperatures[-1]
        return first == last or first - 0.05 <= temperature <= last + 0.05

    def mean(self, first: float, last: float) -> float:
        """Return the mean of the property between two temperatures."""
        edges = np.linspace(first, last, 201)
        return float(np.mean(self((edges[1:] + edges[:-1]) / 2)))


def tabulate(
    function: Callable[[float], float],
    low: float,
    high: float,
    origin: str,
    estimated: bool = False,
    finest: bool = False,
) -> PropertyCurve:
    """Sample a function of kelvins between two temperatures in °C.

    The inner points are round numbers, so that tables of nearby ranges ask for the same ones.
    """
    grid: tuple[float, ...] = (low, high)
    if high > low:
        step = 2.0 ** math.floor(math.log2(max((high - low) / INTERVALS, FINEST)))
        step = FINEST if finest else step
        grid = (low, *(n * step for n in range(int(low // step) + 1, math.ceil(high / step))), high)
    return PropertyCurve(grid, tuple(float(function(t + KELVIN)) for t in grid), origin, estimated)


@dataclass(frozen=True)
class Properties:
    """The four properties of one phase that heat transfer needs, against temperature."""

    density: PropertyCurve
    heat_capacity: PropertyCurve
    viscosity: PropertyCurve
    conductivity: PropertyCurve

    def named(self) -> dict[str, PropertyCurve]:
        """Return the curves by their keys in a task."""
        return {name: getattr(self, name) for name in PROPERTY_NAMES}

    def prandtl(self, temperature: Number) -> Number:
        """Return the Prandtl number at a temperature."""
        return (
            self.heat_capacity(temperature)
            * self.viscosity(temperature)
            / self.conductivity(temperature)
        )
