"""How long the liquid stays, and the volume that follows."""

from __future__ import annotations

import math
from dataclasses import dataclass

from designgen.basis.conditions import refuse
from designgen.calc.record import PROCESS, Section, Value
from designgen.calc.roots import root
from designgen.calc.sources import DEFINITION
from designgen.errors import TaskError
from designgen.families.stirred.basis import DesignBasis
from designgen.families.stirred.task import ReactionTable
from designgen.process import reaction
from designgen.task.units import read
from drawings.language import Amount, Text, Units

COMPLETE = 0.999999


@dataclass(frozen=True)
class Charge:
    """The liquid in the vessel, in m³, before the time to heat and cool a batch is known."""

    volume: float
    flow: float | None
    """The throughput in m³/s."""
    hold: float
    """The mean residence time or, for a batch, the time at the working temperature, in s."""
    conversion: float
    rate: float | None
    section: Section


def _initial_rate(c: Section, table: ReactionTable) -> float | None:
    if not 0 < table.conversion <= COMPLETE:
        raise refuse(
            "reaction.conversion",
            Text(
                "It must lie between 0 and 1: a conversion of 1 takes an endless time. Write "
                "0.99, say."
            ),
        )
    if table.order is None and table.rate_constant is None:
        return None
    if table.order is None or table.rate_constant is None:
        raise refuse("reaction", Text("Give `order` and `rate_constant` together."))
    power = f"{1 - table.order:g}"
    example = {"0": "0.002 1/s", "-1": "5e-4 m3/(kmol*s)"}.get(power, f"0.01 (kmol/m3)^{power}/s")
    try:
        k = read(table.rate_constant, f"(mol/m**3)**{power}/s", example)
    except TaskError as error:
        raise refuse("reaction.rate_constant", error.faults[0]) from error
    return c.given(
        reaction.InitialRate, k * table.feed_concentration ** (table.order - 1), Text("the task")
    )


def _reached(c: Section, table: ReactionTable, rate: float, stay: float) -> float:
    """Return the conversion in a stay that is longer than was asked for, and so gives more heat."""

    def excess(X: float) -> float:
        return float(reaction.continuous_time(X=X, k=rate, n=table.order)) - stay

    found = root(excess, table.conversion, COMPLETE) if excess(COMPLETE) > 0 else COMPLETE
    return c.given(reaction.Conversion, found, Text("in the whole stay"))


def charge_for(basis: DesignBasis) -> Charge:
    """Find the working volume from the task's flow, times and kinetics."""
    c = Section(Text("Time and volume"), case=PROCESS)
    operation = basis.task.operation
    table = basis.task.reaction
    rate, reacting = _initial_rate(c, table) if table else None, 0.0
    if table and rate:
        time = reaction.batch_time if basis.batch else reaction.continuous_time
        reacting = c(time, X=table.conversion, k=rate, n=table.order)
    hold, flow = operation.residence_time or reacting, None
    if hold < reacting * (1 - 1e-6):
        raise refuse(
            "operation.residence_time",
            Text(
                "The conversion takes {minutes}. Allow that, or leave this key out.",
                minutes=Amount(reacting / 60, Units.MINUTES),
            ),
        )
    if operation.flow:
        density = (
            1.0 if operation.flow.by_volume else float(basis.liquid.properties.density(basis.feed))
        )
        flow = c.given(reaction.VolumeFlow, operation.flow.value / density)
    if operation.volume:
        volume = c.given(reaction.Working, operation.volume, Text("the task"))
    elif (
        flow and basis.batch and (hold or operation.cycle_time or len(set(basis.temperatures)) > 1)
    ):
        volume = Value(flow * (operation.cycle_time or basis.idle + hold), reaction.Working)
    elif flow and hold:
        volume = c(reaction.working_volume, V=flow, tau=hold)
    else:
        raise refuse(
            "operation.volume",
            Text(
                "Give this key, or the `flow` with a `residence_time`, a `cycle_time` or the "
                "reaction's kinetics."
            ),
        )
    if not basis.batch:
        if not (flow or hold):
            raise refuse(
                "operation.flow", Text("Continuous work needs this key, or a `residence_time`.")
            )
        if flow and hold and operation.volume:
            c.check(
                "stirred.working-volume",
                Text("Working volume"),
                DEFINITION,
                c(reaction.working_volume, V=flow, tau=hold),
                volume,
            )
        flow = flow or c.given(reaction.VolumeFlow, volume / hold, Text("the volume over the time"))
        hold = volume / flow
    if table and not hold:
        raise refuse(
            "operation.residence_time",
            Text("A reaction needs this key, or its `order` and `rate_constant`."),
        )
    if table and basis.batch and not rate:
        rate = c.given(
            reaction.InitialRate,
            -math.log(1 - table.conversion) / hold,
            Text("as if of the first order"),
        )
    conversion = table.conversion if table else 0.0
    if table and rate and not basis.batch and hold > 1.001 * reacting:
        conversion = _reached(c, table, rate, hold)
    return Charge(volume, flow, hold, conversion, rate, c)


def cycle_of(basis: DesignBasis, charge: Charge, changing: float) -> tuple[float, Section]:
    """Return a batch's cycle in s with its checks. It takes `changing` s to heat and cool."""
    c, fixed = Section(Text("Cycle of a batch"), case=PROCESS), basis.task.operation.cycle_time
    cycle = c(reaction.cycle, hold=charge.hold, change=changing, idle=basis.idle)
    if fixed:
        c.check(
            "stirred.cycle-time",
            Text("Cycle time"),
            DEFINITION,
            cycle,
            Value(fixed, reaction.AllowedDuration),
        )
    if charge.flow:
        needed = c(reaction.working_volume, V=charge.flow, tau=fixed or cycle)
        c.check(
            "stirred.working-volume",
            Text("Working volume"),
            DEFINITION,
            needed,
            Value(charge.volume, reaction.ActualVolume),
        )
    return float(cycle), c
