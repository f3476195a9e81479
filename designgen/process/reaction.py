"""The time, volume and heat of a well-mixed vessel."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.formula import Quantity, Range, formula
from designgen.calc.maths import Number, exp, ln, piecewise
from designgen.calc.sources import DEFINITION, PROBLEM_BOOK, TEXTBOOK
from designgen.process.heat_balance import LogMean
from designgen.process.insulation import Loss
from designgen.process.quantities import Duty, HeatCapacity, MassFlow, Overall
from designgen.process.surface import Area, RequiredArea

Conversion = Annotated[Number, Quantity("X", "", "Conversion")]
Order = Annotated[Number, Quantity("n", "", "Order of the reaction")]
InitialRate = Annotated[
    Number,
    Quantity("k_0", "1/s", "Rate constant times the feed's concentration to the power n − 1"),
]
Reacting = Annotated[Number, Quantity("τ_r", "s", "Time of the reaction")]
Stay = Annotated[Number, Quantity("τ", "s", "Time in the vessel")]
VolumeFlow = Annotated[Number, Quantity("V_f", "m³/s", "Volume flow")]
Working = Annotated[Number, Quantity("V", "m³", "Working volume")]
FeedConcentration = Annotated[
    Number, Quantity("C_0", "mol/m³", "Concentration of the key reagent in the feed")
]
Released = Annotated[Number, Quantity("q_r", "J/mol", "Heat released by the reaction")]
ReactionHeat = Annotated[Number, Quantity("Q_r", "W", "Heat of the reaction")]
FeedHeat = Annotated[Number, Quantity("Q_f", "W", "Heat that the feed brings")]
Stirring = Annotated[Number, Quantity("N", "W", "Power into the liquid")]
Lost = Annotated[Number, Quantity("Q_l", "W", "Heat lost to the surroundings")]
Surplus = Annotated[Number, Quantity("Q", "W", "Heat to remove; a minus is heat to supply")]
FeedTemperature = Annotated[Number, Quantity("t_f", "°C", "Temperature of the feed")]
Contents = Annotated[Number, Quantity("t", "°C", "Temperature of the contents")]
Capacity = Annotated[Number, Quantity("C", "J/K", "Heat capacity of the batch and the wetted wall")]
Conductance = Annotated[Number, Quantity("KA", "W/K", "Coefficient times surface")]
Effective = Annotated[
    Number,
    Quantity("U", "W/K", "Heat flow for each kelvin between the batch and the medium's inlet"),
]
MediumInlet = Annotated[Number, Quantity("t_u", "°C", "Temperature of the medium at its inlet")]
Final = Annotated[Number, Quantity("t_∞", "°C", "Temperature that the batch tends to")]
Start = Annotated[Number, Quantity("t_0", "°C", "Temperature at the start")]
Finish = Annotated[Number, Quantity("t_1", "°C", "Temperature at the end")]
Duration = Annotated[Number, Quantity("τ", "s", "Duration")]
AllowedDuration = Annotated[Number, Quantity("[τ]", "s", "Time allowed")]
ActualVolume = Annotated[Number, Quantity("V_w", "m³", "Volume of the charge")]
Holding = Annotated[Number, Quantity("τ_h", "s", "Time at temperature")]
Changing = Annotated[Number, Quantity("τ_t", "s", "Time to heat and cool")]
Idle = Annotated[Number, Quantity("τ_0", "s", "Time to fill, empty and clean")]
Cycle = Annotated[Number, Quantity("τ_c", "s", "Time of a cycle")]
MediumOutlet = Annotated[Number, Quantity("t_v", "°C", "Temperature of the medium at its outlet")]
Carried = Annotated[Number, Quantity("Δh", "J/kg", "Heat that a kilogram of the medium carries")]
Mass = Annotated[Number, Quantity("m", "kg", "Mass of the batch")]
WallMass = Annotated[Number, Quantity("m_w", "kg", "Mass of the wetted wall")]
WallCapacity = Annotated[Number, Quantity("c_w", "J/(kg·K)", "Heat capacity of the wall")]

_INCOMPLETE = Range(lambda X: X, 0, 0.999999)


@formula(TEXTBOOK, _INCOMPLETE)
def continuous_time(*, X: Conversion, k: InitialRate, n: Order) -> Reacting:
    """Return the residence time that gives a conversion in a fully mixed flow reactor."""
    return X / (k * (1 - X) ** n)


@formula(TEXTBOOK, _INCOMPLETE)
def batch_time(*, X: Conversion, k: InitialRate, n: Order) -> Reacting:
    """Return the time in which a batch reaches a conversion."""
    return piecewise(abs(n - 1) > 1e-6, ((1 - X) ** (1 - n) - 1) / ((n - 1) * k), -ln(1 - X) / k)


@formula(TEXTBOOK)
def working_volume(*, V: VolumeFlow, tau: Stay) -> Working:
    """Return the volume of liquid that gives a residence time."""
    return V * tau


@formula(DEFINITION)
def mean_reaction_heat(
    *, q: Released, C: FeedConcentration, X: Conversion, V: Working, tau: Stay
) -> ReactionHeat:
    """Return the mean rate at which the reaction gives heat."""
    return q * C * X * V / tau


@formula(DEFINITION)
def first_reaction_heat(
    *, q: Released, C: FeedConcentration, k: InitialRate, V: Working
) -> ReactionHeat:
    """A batch reacts fastest at its start."""
    return q * C * k * V


@formula(TEXTBOOK)
def feed_heat(*, G: MassFlow, c: HeatCapacity, t_f: FeedTemperature, t: Contents) -> FeedHeat:
    """Return the heat that the feed brings by its difference from the contents' temperature."""
    return G * c * (t_f - t)


@formula(TEXTBOOK)
def surplus(*, Q_r: ReactionHeat, Q_f: FeedHeat, N: Stirring, Q_l: Lost) -> Surplus:
    """Return the heat of the reaction, the feed and the stirring, less the losses."""
    return Q_r + Q_f + N - Q_l


@formula(DEFINITION)
def flowing_conductance(*, G: MassFlow, c: HeatCapacity, KA: Conductance) -> Effective:
    """Return the effective conductance to a medium whose temperature changes as it flows."""
    return G * c * (1 - exp(-KA / (G * c)))


@formula(DEFINITION)
def final_temperature(*, t: MediumInlet, Q: Surplus, U: Effective) -> Final:
    """Return the temperature that a batch would reach after a very long time."""
    return t + Q / U


@formula(PROBLEM_BOOK)
def duration(*, C: Capacity, U: Effective, t: Final, t0: Start, t1: Finish) -> Duration:
    """Return the time in which a batch is heated or cooled from one temperature to another."""
    return C / U * ln((t - t0) / (t - t1))


@formula(DEFINITION)
def mean_duty(*, C: Capacity, t0: Start, t1: Finish, tau: Duration, Q: Surplus) -> Duty:
    """Return the mean duty while a batch is heated or cooled."""
    return abs(C * (t0 - t1) / tau + Q)


@formula(DEFINITION)
def cycle(*, hold: Holding, change: Changing, idle: Idle) -> Cycle:
    """Return the time of one whole batch, with its heating, cooling and idle time."""
    return hold + change + idle


@formula(DEFINITION)
def lost_heat(*, q: Loss, A: Area) -> Lost:
    """Return the heat that is lost through the outer surface."""
    return q * A


@formula(DEFINITION)
def mixed_log_mean(*, t: Contents, t_in: MediumInlet, t_out: MediumOutlet) -> LogMean:
    """Return the mean temperature difference between mixed contents and a flowing medium."""
    return abs((t_out - t_in) / ln((t - t_in) / (t - t_out)))


@formula(DEFINITION)
def medium_flow(*, Q: Duty, h: Carried) -> MassFlow:
    """Return the flow of the heating or cooling medium that gives a duty."""
    return Q / h


@formula(DEFINITION)
def batch_capacity(*, m: Mass, c: HeatCapacity, m_w: WallMass, c_w: WallCapacity) -> Capacity:
    """Return the heat capacity of the contents and the wall together."""
    return m * c + m_w * c_w


@formula(DEFINITION)
def conductance(*, K: Overall, A: Area) -> Conductance:
    """Return the heat that a surface passes for each kelvin of difference."""
    return K * A


@formula(DEFINITION)
def area_for_time(*, A: Area, tau: Duration, allowed: AllowedDuration) -> RequiredArea:
    """Return the surface that would heat or cool a batch in the allowed time."""
    return A * tau / allowed
