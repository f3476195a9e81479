"""Water and steam on the saturation line, tabulated once from IAPWS-95 for iterations."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cache, lru_cache

import numpy as np

from designgen.properties.components import Vector
from designgen.properties.curves import KELVIN
from designgen.properties.saturation import PhaseState

COLDEST, HOTTEST = 1.0, 300.0
_NODES = 30


@dataclass(frozen=True)
class Steam:
    """Saturated water and steam. Enthalpies are in J/kg above the liquid at the triple point."""

    temperature: float
    liquid: PhaseState
    liquid_enthalpy: float
    vapour_enthalpy: float
    vapour_density: float
    tension: float

    @property
    def pressure(self) -> float:
        return saturation_pressure(self.temperature)

    @property
    def latent_heat(self) -> float:
        return self.vapour_enthalpy - self.liquid_enthalpy


def saturation_pressure(temperature: float) -> float:
    """Return the pressure in Pa at which water boils at a temperature in °C."""
    from chemicals.iapws import iapws95_Psat

    return float(iapws95_Psat(temperature + KELVIN))


def saturation_temperature(pressure: float) -> float:
    """Return the temperature in °C at which water boils at a pressure in Pa."""
    from chemicals.iapws import iapws95_Tsat

    return float(iapws95_Tsat(pressure)) - KELVIN


def _row(temperature: float) -> list[float]:
    from chemicals import iapws95_properties, k_IAPWS, mu_IAPWS, sigma_IAPWS

    kelvins, pressure = temperature + KELVIN, saturation_pressure(temperature)
    # A step off the line, so that the equation of state knows which phase is meant.
    rho, _, _, h, _, c, *_ = iapws95_properties(kelvins - 1e-3, pressure)
    rho_v, _, _, h_v, *_ = iapws95_properties(kelvins + 1e-3, pressure)
    transport = (math.log(mu_IAPWS(kelvins, rho)), k_IAPWS(kelvins, rho))
    return [rho, c, *transport, h, h_v, math.log(rho_v), sigma_IAPWS(kelvins)]


@cache
def _series() -> Vector:
    nodes = np.polynomial.chebyshev.chebpts1(_NODES)
    rows = [_row(COLDEST + (HOTTEST - COLDEST) * (node + 1) / 2) for node in nodes]
    return np.asarray(np.polynomial.chebyshev.chebfit(nodes, rows, _NODES - 1))


@lru_cache(maxsize=512)
def saturated(temperature: float) -> Steam:
    """Return saturated water and steam at a temperature from `COLDEST` to `HOTTEST`."""
    angle = math.acos(2 * (temperature - COLDEST) / (HOTTEST - COLDEST) - 1)
    values = (np.cos(np.arange(_NODES) * angle) @ _series()).tolist()
    rho, c, mu, k, h, h_v, rho_v, tension = values
    return Steam(temperature, PhaseState(rho, c, math.exp(mu), k), h, h_v, math.exp(rho_v), tension)


def superheated_enthalpy(temperature: float, pressure: float) -> float:
    """Return the enthalpy of steam in J/kg, at a temperature in °C and a pressure in Pa."""
    from chemicals import iapws95_properties

    return float(iapws95_properties(temperature + KELVIN + 1e-3, pressure)[3])


def vapour_viscosity(state: Steam) -> float:
    """Return the viscosity of saturated steam in Pa·s."""
    from chemicals import mu_IAPWS

    return float(mu_IAPWS(state.temperature + KELVIN, state.vapour_density))
