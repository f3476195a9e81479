"""Balances, reflux, stages and duties of a column. Flows are molar, and constant in a section."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number, exp, ln, maximum, sqrt
from designgen.calc.sources import DEFINITION, DESIGN_RULE, HANDBOOKS, PROBLEM_BOOK, TEXTBOOK

Feed = Annotated[Number, Quantity("F", "mol/s", "Feed")]
Distillate = Annotated[Number, Quantity("D", "mol/s", "Distillate")]
Bottoms = Annotated[Number, Quantity("W", "mol/s", "Bottoms")]
InFeed = Annotated[Number, Quantity("x_F", "", "Mole fraction in the feed")]
InDistillate = Annotated[Number, Quantity("x_D", "", "Mole fraction in the distillate")]
InBottoms = Annotated[Number, Quantity("x_W", "", "Mole fraction in the bottoms")]
Quality = Annotated[
    Number, Quantity("q", "", "Liquid that a mole of feed adds to the flow downwards")
]
Reflux = Annotated[Number, Quantity("R", "", "Reflux ratio")]
LeastReflux = Annotated[Number, Quantity("R_min", "", "Minimum reflux ratio")]
Excess = Annotated[Number, Quantity("β", "", "Excess of reflux")]
Rising = Annotated[Number, Quantity("V", "mol/s", "Vapour above the feed")]
Boilup = Annotated[Number, Quantity("V′", "mol/s", "Vapour below the feed")]
Slope = Annotated[Number, Quantity("L/V", "", "Slope of the operating line")]
Volatility = Annotated[Number, Quantity("α", "", "Relative volatility of the keys")]
Separation = Annotated[
    Number, Quantity("S", "", "Ratio of the keys in the distillate over that in the bottoms")
]
LeastStages = Annotated[Number, Quantity("N_min", "", "Stages at total reflux")]
Stages = Annotated[Number, Quantity("N", "", "Theoretical stages, with the reboiler")]
Abscissa = Annotated[Number, Quantity("X", "", "Gilliland's abscissa")]
Latent = Annotated[Number, Quantity("r", "J/mol", "Heat to condense the vapour at the top")]
Condenser = Annotated[Number, Quantity("Q_c", "W", "Duty of the condenser")]
Reboiler = Annotated[Number, Quantity("Q_r", "W", "Duty of the reboiler")]
InDistillateHeat = Annotated[
    Number, Quantity("h_D", "J/mol", "Enthalpy of the distillate, above the boiling feed")
]
InBottomsHeat = Annotated[
    Number, Quantity("h_W", "J/mol", "Enthalpy of the bottoms, above the boiling feed")
]
InFeedHeat = Annotated[
    Number, Quantity("h_F", "J/mol", "Enthalpy of the feed, above its boiling point")
]
LossShare = Annotated[Number, Quantity("f", "", "Share of the reboiler's duty that is lost")]


@formula(TEXTBOOK, clause="1.1")
def distillate(*, F: Feed, x_F: InFeed, x_D: InDistillate, x_W: InBottoms) -> Distillate:
    """Return the flow of distillate, from the balance of the light component."""
    return F * (x_F - x_W) / (x_D - x_W)


@formula(DEFINITION)
def bottoms(*, F: Feed, D: Distillate) -> Bottoms:
    """Return the flow of bottoms, from the total balance."""
    return F - D


@formula(DESIGN_RULE)
def working_reflux(*, beta: Excess, R: LeastReflux) -> Reflux:
    """An easy separation still needs liquid on its trays."""
    return maximum(beta * R, 0.2)


@formula(TEXTBOOK, clause="1.18")
def rising(*, D: Distillate, R: Reflux) -> Rising:
    """Return the flow of vapour above the feed."""
    return D * (R + 1)


@formula(PROBLEM_BOOK)
def boilup(*, V: Rising, F: Feed, q: Quality) -> Boilup:
    """Return the flow of vapour below the feed."""
    return V - (1 - q) * F


@formula(PROBLEM_BOOK)
def stripping_slope(*, V: Boilup, W: Bottoms) -> Slope:
    """Return the slope of the operating line below the feed."""
    return (V + W) / V


@formula(PROBLEM_BOOK)
def least_stages(*, S: Separation, alpha: Volatility) -> LeastStages:
    """The equation is Fenske's."""
    return ln(S) / ln(alpha)


@formula(HANDBOOKS)
def gilliland_abscissa(*, R: Reflux, R_min: LeastReflux) -> Abscissa:
    """Return the excess of reflux over its minimum, as Gilliland's correlation takes it."""
    return (R - R_min) / (R + 1)


@formula(HANDBOOKS)
def gilliland(*, N: LeastStages, X: Abscissa) -> Stages:
    """Gilliland's correlation is taken in Molokanov's form."""
    return (N + 1) / exp((1 + 54.4 * X) / (11 + 117.2 * X) * (X - 1) / sqrt(X)) - 1


@formula(DEFINITION)
def condenser_duty(*, V: Rising, r: Latent) -> Condenser:
    """Return the heat that the condenser takes from the vapour."""
    return V * r


@formula(TEXTBOOK)
def reboiler_duty(
    *,
    Q: Condenser,
    D: Distillate,
    h_D: InDistillateHeat,
    W: Bottoms,
    h_W: InBottomsHeat,
    F: Feed,
    h_F: InFeedHeat,
    f: LossShare,
) -> Reboiler:
    """Return the reboiler's duty, from the heat balance of the column with its losses."""
    return (Q + D * h_D + W * h_W - F * h_F) / (1 - f)
