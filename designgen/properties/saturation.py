"""A boiling or condensing stream at one pressure and one vapour fraction."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class PhaseState:
    """The properties of one phase, in kg/m³, J/(kg·K), Pa·s and W/(m·K)."""

    density: float
    heat_capacity: float
    viscosity: float
    conductivity: float


@dataclass(frozen=True)
class Saturation:
    """The state of a boiling or condensing stream, with the properties of both phases."""

    temperature: float
    """°C."""
    vapour_fraction: float
    """By mass."""
    enthalpy: float
    """J/kg of the whole stream, above its saturated liquid at the same pressure."""
    liquid: PhaseState
    vapour: PhaseState
    surface_tension: float
    """N/m."""
    origin: str
    estimated: bool
    """Some part comes from a predictive method, not from a fit to measurements."""


def require_fraction(vapour_fraction: float) -> None:
    """Raise `ValueError` unless a vapour fraction lies between 0 and 1."""
    if not 0 <= vapour_fraction <= 1:
        raise ValueError(f"a vapour fraction lies between 0 and 1, not at {vapour_fraction}")
