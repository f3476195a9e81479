"""The pressure spaces of the two streams, before they have their sides."""

from __future__ import annotations

from designgen.basis.chambers import against_rupture, heated_to, pressure_chamber
from designgen.basis.code import code_for
from designgen.basis.conditions import Notes, refuse
from designgen.basis.inventory import (
    Inventory,
    describe,
    known_or_like,
    vacuum_of_vapour,
    volatility,
)
from designgen.codes.chamber import Chamber
from designgen.families.exchanger.duty import Duty, Stream
from designgen.families.exchanger.task import ExchangerConstruction
from designgen.families.wording import significant
from designgen.rules.pressures import ATMOSPHERE
from designgen.task.apparatus import ApparatusTask
from drawings.language import Text

WIDEST_USUAL_TUBE, USUAL_TUBE_WALL = 25.0, 2.0


def _inventory(stream: Stream, duty: Duty) -> Inventory:
    """A side that only carries liquid has no vapour to condense."""
    fluid, pure = stream.fluid, stream.fluid.substance
    vacuum, condenses_at = 0.0, None
    if max(stream.vapours) > 0 and (like := known_or_like(fluid.label, pure)):
        vacuum = vacuum_of_vapour(like, fluid.pressure, stream.hottest, duty.cold.inlet)
        condenses_at = like.dew_point(ATMOSPHERE) if vacuum and stream.changes_phase else None
    return Inventory(
        describe(fluid.label, pure),
        stream.table.pressure,
        min(stream.inlet, stream.outlet),
        stream.hottest,
        None if stream.is_gas else volatility(fluid.label, pure),
        vacuum,
        condenses_at,
    )


def _chamber(stream: Stream, duty: Duty, notes: Notes, task: ApparatusTask) -> Chamber:
    for key in ("nozzle_dn", "outlet_dn"):
        if getattr(stream.table, key) not in (None, *code_for(task).catalogue.pipes):
            raise refuse(
                f"{stream.key}.{key}",
                Text("The sizes are: {sizes}.", sizes=list(code_for(task).catalogue.pipes)),
            )
    held, density = _inventory(stream, duty), significant(stream.heaviest, 4)
    return pressure_chamber(stream.key, stream.key, stream.table, held, density, notes, task)


def _flashes(stream: Stream, temperature: float, chamber: Chamber) -> bool:
    """Tell whether the stream's liquid, at a temperature, boils at a chamber's design pressure."""
    liquid = volatility(stream.fluid.label, stream.fluid.substance)
    return liquid is not None and liquid.exceeds(temperature, chamber.design_pressure)


def working_chambers(duty: Duty, notes: Notes, task: ApparatusTask) -> tuple[Chamber, Chamber]:
    """Return the hot stream's space and the cold one's, each named by its table."""
    hot, cold = (_chamber(stream, duty, notes, task) for stream in (duty.hot, duty.cold))
    # A side full of liquid bursts as that expands, and one with vapour in it only if that rises.
    is_full = max(duty.cold.vapours) == 0
    if is_full or (not duty.cold.is_gas and _flashes(duty.cold, duty.hot.inlet, cold)):
        return hot, heated_to(cold, duty.hot.inlet)
    return hot, cold


def protected(
    chambers: tuple[Chamber, Chamber], duty: Duty, construction: ExchangerConstruction, notes: Notes
) -> tuple[Chamber, Chamber]:
    """Return both spaces, with the one at the lower pressure protected from a burst tube."""
    bore = (construction.tube_diameter or WIDEST_USUAL_TUBE) - 2 * (
        construction.tube_wall or USUAL_TUBE_WALL
    )

    def guard(low: Chamber, own: Stream, high: Chamber, other: Stream) -> Chamber:
        is_given = own.table.design_pressure is not None
        expands = max(other.vapours) > 0 or _flashes(other, other.hottest, low)
        return against_rupture(
            low,
            high,
            construction.tube_rupture,
            notes,
            is_given=is_given,
            bore=bore,
            expands=expands,
        )

    hot, cold = chambers
    return guard(hot, duty.hot, cold, duty.cold), guard(cold, duty.cold, hot, duty.hot)
