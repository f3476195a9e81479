"""A direct-contact condenser on a barometric leg."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.expression import PI
from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number, sqrt
from designgen.calc.sources import DEFINITION, DESIGN_RULE, PROBLEM_BOOK
from designgen.process.evaporation import Evaporated, VapourEnthalpy
from designgen.process.hydraulics import Friction, Losses
from designgen.process.quantities import GRAVITY, Density, Diameter, MassFlow, Velocity

WaterIn = Annotated[Number, Quantity("i_1", "J/kg", "Enthalpy of the cooling water in")]
WaterOut = Annotated[Number, Quantity("i_2", "J/kg", "Enthalpy of the water out")]
WaterFlow = Annotated[Number, Quantity("G_w", "kg/s", "Flow of the cooling water")]
Vacuum = Annotated[Number, Quantity("B", "Pa", "Vacuum in the condenser")]
Leg = Annotated[Number, Quantity("H", "m", "Least height of the leg")]
Air = Annotated[Number, Quantity("G_a", "kg/s", "Air for the vacuum pump")]


@formula(DEFINITION)
def water_flow(*, W: Evaporated, i_v: VapourEnthalpy, i_1: WaterIn, i_2: WaterOut) -> WaterFlow:
    """Return the flow of cooling water that condenses the vapour by mixing with it."""
    return W * (i_v - i_2) / (i_2 - i_1)


@formula(DEFINITION)
def bore(*, G: MassFlow, rho: Density, w: Velocity) -> Diameter:
    """Return the diameter that carries a flow at a given velocity."""
    return sqrt(4 * G / (PI * rho * w))


@formula(PROBLEM_BOOK)
def leg_height(
    *, B: Vacuum, rho: Density, xi: Losses, w: Velocity, f: Friction, d: Diameter
) -> Leg:
    """Return the height of a leg whose water balances the vacuum and its own losses."""
    return (B / rho + xi * w**2 / 2) / (GRAVITY - f * w**2 / (2 * d))


@formula(DESIGN_RULE)
def air_flow(*, G_w: WaterFlow, W: Evaporated) -> Air:
    """The air is what the water gives off, and what leaks in."""
    return 2.5e-5 * (G_w + W) + 0.01 * W
