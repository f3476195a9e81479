"""Single-phase film coefficients in tubes and across baffled bundles."""

from __future__ import annotations

from typing import Annotated

import numpy as np

from designgen.calc.formula import Quantity, Range, formula
from designgen.calc.maths import Number, maximum, piecewise
from designgen.calc.sources import DEFINITION, TEXTBOOK
from designgen.process.quantities import (
    Bore,
    Conductivity,
    Density,
    Diameter,
    Film,
    HeatCapacity,
    Nusselt,
    Prandtl,
    Reynolds,
    TubeLength,
    Velocity,
    Viscosity,
    WallPrandtl,
    WallViscosity,
)

Graetz = Annotated[Number, Quantity("Gz", "", "Graetz number")]
Transition = Annotated[Number, Quantity("K_0", "", "Factor for transitional flow")]

LAMINAR_LIMIT = 2300
TURBULENT_LIMIT = 10000
_TRANSITION = {
    2300: 3.3, 2400: 3.8, 2500: 4.4, 3000: 6.0, 4000: 10.3, 5000: 15.5, 6000: 19.5, 8000: 27.0,
    10000: 33.3,
}  # fmt: skip
_BANK_RANGE = Range(lambda Re: Re, 5, 2e5)


@formula(DEFINITION)
def reynolds(*, w: Velocity, d: Diameter, rho: Density, mu: Viscosity) -> Reynolds:
    """Return the Reynolds number of a flow."""
    return w * d * rho / mu


@formula(DEFINITION)
def prandtl(*, c: HeatCapacity, mu: Viscosity, k: Conductivity) -> Prandtl:
    """Return the Prandtl number of a fluid."""
    return c * mu / k


@formula(DEFINITION)
def graetz(*, Re: Reynolds, Pr: Prandtl, d: Bore, L: TubeLength) -> Graetz:
    """Return the Graetz number of the flow in a tube."""
    return Re * Pr * d / L


@formula(DEFINITION)
def film(*, Nu: Nusselt, k: Conductivity, d: Diameter) -> Film:
    """Return the film coefficient that a Nusselt number stands for."""
    return Nu * k / d


def transition_factor(Re: Number) -> Number:
    """Return the factor for transitional flow from table 2.3 of the textbook."""
    return np.interp(Re, list(_TRANSITION), list(_TRANSITION.values()))


@formula(
    TEXTBOOK,
    Range(lambda Re: Re, high=5e6),
    Range(lambda Pr: Pr, low=0.5),
    clause="2.22, 2.25, 2.27",
)
def tube_nusselt(
    *,
    Re: Reynolds,
    Pr: Prandtl,
    Pr_w: WallPrandtl,
    Gz: Graetz,
    K0: Transition,
    mu: Viscosity,
    mu_w: WallViscosity,
) -> Nusselt:
    """The gains from a short tube and from natural convection are left out, to the safe side."""
    laminar = (3.66 + 0.0668 * Gz / (1 + 0.04 * Gz ** (2 / 3))) * (mu / mu_w) ** 0.14
    transitional = maximum(K0 * Pr**0.43 * (Pr / Pr_w) ** 0.25, laminar)
    turbulent = 0.021 * Re**0.8 * Pr**0.43 * (Pr / Pr_w) ** 0.25
    return piecewise(
        Re >= TURBULENT_LIMIT, turbulent, piecewise(Re > LAMINAR_LIMIT, transitional, laminar)
    )


@formula(TEXTBOOK, _BANK_RANGE, clause="2.35, 2.36")
def staggered_nusselt(*, Re: Reynolds, Pr: Prandtl, Pr_w: WallPrandtl) -> Nusselt:
    """Return the Nusselt number for flow across a staggered bundle."""
    return piecewise(Re >= 1000, 0.24 * Re**0.6, 0.34 * Re**0.5) * Pr**0.36 * (Pr / Pr_w) ** 0.25


@formula(TEXTBOOK, _BANK_RANGE, clause="2.36, 2.39")
def in_line_nusselt(*, Re: Reynolds, Pr: Prandtl, Pr_w: WallPrandtl) -> Nusselt:
    """The factor 0.132 is the bank's 0.22 times 0.6 for the slant of baffled flow."""
    return piecewise(Re >= 1000, 0.132 * Re**0.65, 0.34 * Re**0.5) * Pr**0.36 * (Pr / Pr_w) ** 0.25
