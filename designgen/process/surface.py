"""Heat through a fouled tube wall, and the surface that a duty needs."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.expression import PI
from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number, ln
from designgen.calc.sources import DEFINITION, DESIGN_RULE, TEXTBOOK
from designgen.process.heat_balance import Correction, LogMean
from designgen.process.quantities import (
    Bore,
    Duty,
    Overall,
    Shells,
    TubeCount,
    TubeDiameter,
    TubeLength,
)

InsideFilm = Annotated[Number, Quantity("α_i", "W/(m²·K)", "Film coefficient in the tubes")]
OutsideFilm = Annotated[Number, Quantity("α_o", "W/(m²·K)", "Film coefficient outside the tubes")]
InsideFouling = Annotated[Number, Quantity("r_i", "m²·K/W", "Fouling in the tubes")]
OutsideFouling = Annotated[Number, Quantity("r_o", "m²·K/W", "Fouling outside the tubes")]
WallConductivity = Annotated[Number, Quantity("λ_w", "W/(m·K)", "Conductivity of the tube wall")]
TubeMean = Annotated[Number, Quantity("t_i", "°C", "Mean temperature in the tubes")]
ShellMean = Annotated[Number, Quantity("t_o", "°C", "Mean temperature outside the tubes")]
InsideWall = Annotated[Number, Quantity("t_wi", "°C", "Surface temperature in the tubes")]
OutsideWall = Annotated[Number, Quantity("t_wo", "°C", "Surface temperature outside the tubes")]
Flux = Annotated[Number, Quantity("q", "W/m²", "Heat flux into the tubes")]
RequiredArea = Annotated[Number, Quantity("A_req", "m²", "Required surface")]
Area = Annotated[Number, Quantity("A", "m²", "Surface")]
Margin = Annotated[Number, Quantity("m", "", "Least surplus of surface")]
AreaWithMargin = Annotated[Number, Quantity("A_min", "m²", "Required surface with its surplus")]


@formula(DEFINITION)
def overall_coefficient(
    *,
    a_o: OutsideFilm,
    r_o: OutsideFouling,
    d_o: TubeDiameter,
    d_i: Bore,
    k: WallConductivity,
    r_i: InsideFouling,
    a_i: InsideFilm,
) -> Overall:
    """Five resistances in series, each referred to the outer surface."""
    return 1 / (1 / a_o + r_o + d_o / (2 * k) * ln(d_o / d_i) + d_o / d_i * (r_i + 1 / a_i))


@formula(DEFINITION)
def inward_flux(*, K: Overall, t_o: ShellMean, t_i: TubeMean) -> Flux:
    """Return the heat flux from the fluid outside a tube to the fluid inside."""
    return K * (t_o - t_i)


@formula(TEXTBOOK)
def outside_wall(*, t: ShellMean, q: Flux, a: OutsideFilm) -> OutsideWall:
    """Return the temperature of the surface that the fluid outside a tube touches."""
    return t - q / a


@formula(TEXTBOOK)
def inside_wall(*, t: TubeMean, q: Flux, a: InsideFilm, d_o: TubeDiameter, d_i: Bore) -> InsideWall:
    """Return the temperature of the surface that the fluid inside a tube touches."""
    return t + q * d_o / (a * d_i)


@formula(TEXTBOOK)
def required_area(*, Q: Duty, K: Overall, F: Correction, dt: LogMean) -> RequiredArea:
    """Return the surface that a duty needs."""
    return Q / (K * F * dt)


@formula(DESIGN_RULE)
def area_with_margin(*, A: RequiredArea, m: Margin) -> AreaWithMargin:
    """Return the required surface with its margin."""
    return (1 + m) * A


@formula(DEFINITION)
def tube_area(*, d: TubeDiameter, L: TubeLength, n: TubeCount, N: Shells) -> Area:
    """Return the surface of all tubes in all shells."""
    return PI * d * L * n * N
