"""A round plate on an elastic bed, in Kelvin functions: the tubesheet tables in closed form."""

from __future__ import annotations

from functools import lru_cache
from typing import Any

import numpy as np

from designgen.errors import Infeasible
from designgen.mechanics.quantities import POISSON
from drawings.language import Text

_RADII = np.linspace(1 / 200, 1, 200)
_ORDERS = np.arange(100)
_POWERS = _RADII[:, None] ** (2 * _ORDERS)
STIFFEST_BED = 70.0
"""The ω up to which the series below keeps six digits."""


@lru_cache(maxsize=8)
def kelvin(omega: float) -> tuple[Any, Any]:
    """Return ber and bei, then their slopes, at 200 points from the centre to ω.

    Their power series takes less time than SciPy takes to load.
    """
    if omega > STIFFEST_BED:
        raise Infeasible(Text("The tubesheet is too thin for its diameter."))
    terms = np.cumprod(np.append(1, 0.25j * (omega / _ORDERS[1:]) ** 2))
    parts = np.array([terms.real, terms.imag])
    return parts @ _POWERS.T, (2 * _ORDERS * parts) @ _POWERS.T / (omega * _RADII)


@lru_cache(maxsize=1024)
def edge_factors(omega: float) -> tuple[float, float, float]:
    """Return Φ1, Φ2 and Φ3."""
    (re, im), (d_re, d_im) = (pair[:, -1].tolist() for pair in kelvin(omega))
    slopes, twist = d_re**2 + d_im**2, (1 - POISSON) / omega
    cross = re * d_im - im * d_re
    scale = omega / (cross - twist * slopes)
    return scale * (re**2 + im**2 - twist * cross), scale * (re * d_re + im * d_im), scale * slopes


@lru_cache(maxsize=1024)
def _unit_responses(omega: float) -> tuple[Any, Any]:
    """Effective moment and bed reaction along a radius, for a unit edge moment and edge shear."""
    x, (values, slopes) = omega * _RADII, kelvin(omega)
    curvatures = np.array([-values[1], values[0]]) - slopes / x
    edge = [curvatures[:, -1] + POISSON * slopes[:, -1] / omega, [slopes[1, -1], -slopes[0, -1]]]
    weights = np.linalg.inv(np.array(edge)).T
    return (1 - POISSON**2) * weights @ curvatures, omega * weights @ values


def peak_moment(omega: float, moment: float, shear_over_beta: float) -> float:
    """Return the largest moment in the plate, which is the standard's A·|Q|/β or B·|M|."""
    return float(np.abs(np.array([moment, shear_over_beta]) @ _unit_responses(omega)[0]).max())


def bed_reactions(omega: float, beta_moment: float, shear: float) -> Any:
    """Return the bed's reaction from the centre to the edge, where it is Φ1·Q + Φ2·β·M."""
    return np.array([beta_moment, shear]) @ _unit_responses(omega)[1]
