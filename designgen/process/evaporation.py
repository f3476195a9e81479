"""Balances, temperatures and proportions of an evaporator."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Annotated

from designgen.calc.expression import PI, Constant
from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number, sqrt
from designgen.calc.roots import root
from designgen.calc.sources import DEFINITION, DESIGN_RULE, PROBLEM_BOOK, THESIS
from designgen.process.boiling import AllowedRising, BoilingFlux
from designgen.process.quantities import (
    GRAVITY,
    Bore,
    Density,
    Duty,
    HeatCapacity,
    Overall,
    TubeCount,
    TubeDiameter,
    TubeLength,
    VapourDensity,
    Velocity,
)
from designgen.process.surface import Flux, RequiredArea, TubeMean

Feed = Annotated[Number, Quantity("G_f", "kg/s", "Flow of the solution in")]
Product = Annotated[Number, Quantity("G_p", "kg/s", "Flow of the solution out")]
Evaporated = Annotated[Number, Quantity("W", "kg/s", "Water evaporated")]
FeedShare = Annotated[Number, Quantity("x_f", "", "Mass fraction in")]
ProductShare = Annotated[Number, Quantity("x_p", "", "Mass fraction out")]
SteamFlow = Annotated[Number, Quantity("D", "kg/s", "Flow of the heating steam")]
Economy = Annotated[Number, Quantity("E", "", "Water evaporated by a kilogram of steam")]
VapourPressure = Annotated[Number, Quantity("p", "Pa", "Absolute pressure in the separator")]
MidPressure = Annotated[Number, Quantity("p_m", "Pa", "Absolute pressure halfway down the tubes")]
WaterBoils = Annotated[Number, Quantity("t_0", "°C", "Boiling point of water in the separator")]
Rise = Annotated[Number, Quantity("Δ′", "K", "Rise of the boiling point")]
Hydrostatic = Annotated[Number, Quantity("Δ″", "K", "Excess of the mean temperature in the tubes")]
Boils = Annotated[Number, Quantity("t_b", "°C", "Boiling point at the surface")]
FeedTemperature = Annotated[Number, Quantity("t_f", "°C", "Temperature of the solution in")]
SteamTemperature = Annotated[Number, Quantity("t_s", "°C", "Temperature of the heating steam")]
Useful = Annotated[Number, Quantity("Δt", "K", "Useful temperature difference")]
LeastUseful = Annotated[Number, Quantity("[Δt]", "K", "Least useful difference")]
TotalUseful = Annotated[Number, Quantity("ΣΔt", "K", "Useful difference of all the effects")]
TotalRatio = Annotated[
    Number, Quantity("Σ(Q/K)", "m²·K", "Sum of the duties over the coefficients")
]
VapourEnthalpy = Annotated[Number, Quantity("i_v", "J/kg", "Enthalpy of the vapour")]
WaterEnthalpy = Annotated[Number, Quantity("i_w", "J/kg", "Enthalpy of water at the boiling point")]
SteamEnthalpy = Annotated[Number, Quantity("i_s", "J/kg", "Enthalpy of the heating steam")]
CondensateEnthalpy = Annotated[Number, Quantity("i_c", "J/kg", "Enthalpy of its condensate")]
FeedHeat = Annotated[Number, Quantity("q_f", "J/kg", "Integral heat of the solution in")]
ProductHeat = Annotated[Number, Quantity("q_p", "J/kg", "Integral heat of the solution out")]
Preheat = Annotated[
    Number, Quantity("Q_h", "W", "Heat to bring the feed to the boil; a minus is a flash")
]
Evaporation = Annotated[Number, Quantity("Q_e", "W", "Heat of evaporation")]
Concentration = Annotated[Number, Quantity("Q_c", "W", "Heat of concentration")]
LossShare = Annotated[Number, Quantity("k", "", "Share of the duty that is lost")]
NormalLoad = Annotated[Number, Quantity("R_0", "kg/(m³·s)", "Allowed vapour load at 1 atm")]
AllowedLoad = Annotated[Number, Quantity("[R]", "kg/(m³·s)", "Allowed vapour load")]
Load = Annotated[Number, Quantity("R", "kg/(m³·s)", "Vapour load")]
SeparatorDiameter = Annotated[Number, Quantity("D_s", "m", "Diameter of the separator")]
SeparatorHeight = Annotated[Number, Quantity("H_s", "m", "Height of the vapour space")]
ReturnRatio = Annotated[Number, Quantity("k_r", "", "Section of the return over that of the tubes")]
LeastReturn = Annotated[Number, Quantity("S_min", "m²", "Least section for the return flow")]
Return = Annotated[Number, Quantity("S_r", "m²", "Section for the return flow")]
Warming = Annotated[Number, Quantity("δt", "K", "Warming in one pass of the tubes")]
NeededDepth = Annotated[Number, Quantity("h_min", "m", "Depth that keeps the tubes from boiling")]
Submergence = Annotated[Number, Quantity("h", "m", "Depth of the tubes' outlet under the level")]
OutletPressure = Annotated[Number, Quantity("p_o", "Pa", "Vapour pressure at the tubes' outlet")]

LIQUID_SHARE = 0.5
"""Of the volume of the boiling tubes."""
DOWNCOMER_RATIO, ANNULUS_RATIO = 0.9, 1.4
_NORMAL_VAPOUR = Constant(0.598, "kg/m³")


@formula(THESIS)
def product_flow(*, G: Feed, x_f: FeedShare, x_p: ProductShare) -> Product:
    """Return the flow of concentrate, from the balance of the solute."""
    return G * x_f / x_p


@formula(THESIS)
def evaporated(*, G_f: Feed, G_p: Product) -> Evaporated:
    """Return the flow of water that is evaporated."""
    return G_f - G_p


@formula(DEFINITION)
def boiling_point(*, t: WaterBoils, rise: Rise) -> Boils:
    """Return the solution's boiling point: that of water plus the rise."""
    return t + rise


@formula(DESIGN_RULE)
def mid_pressure(*, p: VapourPressure, rho: Density, L: TubeLength) -> MidPressure:
    """Return the pressure halfway down the tubes, with the head of the boiling liquid."""
    return p + LIQUID_SHARE * rho * GRAVITY * L / 2


@formula(DEFINITION)
def tube_temperature(*, t: Boils, excess: Hydrostatic) -> TubeMean:
    """Return the mean temperature of the solution in the tubes."""
    return t + excess


@formula(THESIS)
def useful_difference(*, t_s: SteamTemperature, t: TubeMean) -> Useful:
    """Return the temperature difference between the heating steam and the solution."""
    return t_s - t


@formula(PROBLEM_BOOK)
def equal_area_share(*, total: TotalUseful, Q: Duty, K: Overall, ratios: TotalRatio) -> Useful:
    """Return the part of the total temperature difference that gives effects equal areas."""
    return total * (Q / K) / ratios


@formula(DEFINITION)
def preheat(*, G: Feed, c: HeatCapacity, t_b: Boils, t_f: FeedTemperature) -> Preheat:
    """Return the heat that brings the feed to its boiling point."""
    return G * c * (t_b - t_f)


@formula(DEFINITION)
def evaporation_heat(*, W: Evaporated, i_v: VapourEnthalpy, i_w: WaterEnthalpy) -> Evaporation:
    """Return the heat that evaporates the water."""
    return W * (i_v - i_w)


@formula(THESIS)
def concentration_heat(*, G: Feed, x: FeedShare, q_p: ProductHeat, q_f: FeedHeat) -> Concentration:
    """Return the heat that the solution takes up as it becomes stronger."""
    return G * x * (q_p - q_f)


@formula(THESIS)
def duty(*, Q_h: Preheat, Q_e: Evaporation, Q_c: Concentration, k: LossShare) -> Duty:
    """Return the heat duty of an effect, with its losses."""
    return (Q_h + Q_e + Q_c) / (1 - k)


@formula(THESIS)
def steam_flow(*, Q: Duty, i_s: SteamEnthalpy, i_c: CondensateEnthalpy) -> SteamFlow:
    """Return the flow of heating steam that gives a duty."""
    return Q / (i_s - i_c)


@formula(DEFINITION)
def economy(*, W: Evaporated, D: SteamFlow) -> Economy:
    """Return the mass of water that one kilogram of steam evaporates."""
    return W / D


@formula(THESIS)
def required_area(*, Q: Duty, K: Overall, dt: Useful) -> RequiredArea:
    """Return the heating surface that a duty needs."""
    return Q / (K * dt)


@formula(DEFINITION)
def inside_flux(*, q: Flux, d_o: TubeDiameter, d_i: Bore) -> BoilingFlux:
    """Return the heat flux on the inner surface of a tube."""
    return q * d_o / d_i


@formula(DEFINITION)
def warming(
    *, q: BoilingFlux, L: TubeLength, d: Bore, rho: Density, w: Velocity, c: HeatCapacity
) -> Warming:
    """Return the rise of the solution's temperature in one pass through the tubes."""
    return 4 * q * L / (d * rho * w * c)


@formula(DEFINITION)
def needed_depth(*, p_o: OutletPressure, p: VapourPressure, rho: Density) -> NeededDepth:
    """Return the depth of liquid over the tubes that keeps it from boiling in them."""
    return (p_o - p) / (rho * GRAVITY)


@formula(THESIS)
def least_return(*, k: ReturnRatio, n: TubeCount, d: TubeDiameter) -> LeastReturn:
    """Return the least flow area of the pipe that returns the liquid to the tubes."""
    return k * n * PI * d**2 / 4


@formula(DESIGN_RULE)
def allowed_load(*, R: NormalLoad, rho_v: VapourDensity) -> AllowedLoad:
    """The vapour keeps the momentum that it would have at 1 atm."""
    return R * sqrt(rho_v / _NORMAL_VAPOUR)


@formula(THESIS)
def vapour_load(*, W: Evaporated, D: SeparatorDiameter, H: SeparatorHeight) -> Load:
    """Return the flow of vapour through each cubic metre of the separator's vapour space."""
    return 4 * W / (PI * D**2 * H)


@formula(DESIGN_RULE)
def mesh_velocity(*, rho: Density, rho_v: VapourDensity) -> AllowedRising:
    """The equation is Souders and Brown's, with a usual factor for knitted mesh."""
    return Constant(0.07, "m/s") * sqrt((rho - rho_v) / rho_v)


def equal_area(
    duties: Sequence[float], drops: Sequence[Callable[[float], float]], total: float
) -> float:
    """Return the surface of each effect, at which the differences that they need add up to `total`.

    Each of `drops` gives an effect's difference for a heat flux.
    """

    def surplus(logarithm: float) -> float:
        return total - sum(
            drop(Q / math.exp(logarithm)) for Q, drop in zip(duties, drops, strict=True)
        )

    return math.exp(root(surplus, -15, 40))
