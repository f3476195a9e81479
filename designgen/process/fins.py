"""The gain of a finned surface over the plain tube."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number, sqrt, tanh
from designgen.calc.sources import DEFINITION, TEXTBOOK
from designgen.process.quantities import Film
from designgen.process.surface import OutsideFilm, OutsideFouling, WallConductivity

FinHeight = Annotated[Number, Quantity("h_f", "m", "Height of a fin")]
FinThickness = Annotated[Number, Quantity("t_f", "m", "Thickness of a fin")]
FinParameter = Annotated[Number, Quantity("m_h", "", "Parameter of a fin")]
FinSurface = Annotated[Number, Quantity("a_f", "", "Surface of the fins over that of a plain tube")]
RootSurface = Annotated[
    Number, Quantity("a_r", "", "Surface between the fins over that of a plain tube")
]
Gain = Annotated[Number, Quantity("k_f", "", "Gain from the fins")]
Deposit = Annotated[Number, Quantity("r", "m²·K/W", "Fouling on the fins")]


@formula(DEFINITION)
def fin_parameter(
    *, h: FinHeight, k: WallConductivity, t: FinThickness, a: Film, r: Deposit
) -> FinParameter:
    """Return the parameter of a fouled fin, on which its efficiency depends."""
    return h * sqrt(2 / (k * t * (1 / a + r)))


@formula(TEXTBOOK)
def gain(*, a_r: RootSurface, a_f: FinSurface, m: FinParameter) -> Gain:
    """Return the effective surface of a finned tube over that of a plain one."""
    return a_r + a_f * tanh(m) / m


@formula(DEFINITION)
def film_on_plain_tube(*, a: Film, k: Gain) -> OutsideFilm:
    """Return a finned surface's film coefficient, referred to the plain tube."""
    return k * a


@formula(DEFINITION)
def fouling_on_plain_tube(*, r: Deposit, k: Gain) -> OutsideFouling:
    """Return a finned surface's fouling resistance, referred to the plain tube."""
    return r / k
