"""Changes to a task that nothing meets. Each is tried before it is offered."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass

from designgen.basis.conditions import Notes
from designgen.errors import TaskError
from designgen.families.cures import Cure, changed, share_of
from designgen.families.exchanger.balance import known, missing_keys
from designgen.families.exchanger.basis import DesignBasis
from designgen.families.exchanger.duty import Duty, balance
from designgen.families.exchanger.screening import Blocked
from designgen.families.exchanger.search import Search
from designgen.families.exchanger.selection import any_passing, bases_by_type
from designgen.families.exchanger.task import ExchangerTask
from designgen.families.exchanger.unit import Unit
from designgen.families.fixed import given
from designgen.families.wording import significant
from designgen.task.units import gauge_mpa
from drawings.language import Text

HEADROOM = 1.25
"""On a relaxed limit: a larger allowed pressure drop also narrows the nozzles."""
MOST_OVER_DEFAULT = 2.0
"""A limit that the task does not set guards against wear, and is not relaxed beyond this factor."""
LOW_PRESSURE = 1.0
"""MPa g: below this, pressure is not what keeps a unit from being built."""
_LIMITS = tuple(
    f"{stream}.{key}"
    for stream in ("hot", "cold")
    for key in ("max_pressure_drop", "min_velocity", "max_velocity")
)
_CHOICES = (
    *(f"construction.{key}" for key in ("tube_side", "type", "orientation", "fins", "area_margin")),
    *(f"construction.{key}" for key in ("shell_side_method", "tube_material", "material")),
    *(f"construction.{key}" for key in ("stud_material", "gasket", "facing", "tube_rupture")),
    *(f"{stream}.{key}" for stream in ("hot", "cold") for key in ("nozzle_dn", "outlet_dn")),
)

Changes = Mapping[str, str | None]
"""By dotted key: the value as a task writes it, or None to leave the key out."""


def new_duty(task: ExchangerTask, notes: Notes) -> Duty:
    """The duty of a task that leaves out one flow or temperature at most."""
    hot, cold = known("hot", task.hot), known("cold", task.cold)
    return balance(hot, cold, next(iter(missing_keys(task)), None), notes)


def _relaxed(blocked: Blocked) -> str:
    if blocked.key.endswith("min_velocity"):
        return f"{significant(blocked.limit / 1.1, 2):g} m/s"
    value = significant(HEADROOM * blocked.demand, 2)
    return f"{value / 1e3:g} kPa" if blocked.key.endswith("drop") else f"{value:g} m/s"


@dataclass(frozen=True)
class Adviser:
    task: ExchangerTask
    basis: DesignBasis
    """Of the task as it stands."""
    search: Search
    """What came of it."""

    def unit_after(self, changes: Changes) -> Unit | None:
        """A unit that passes once the changes are made, if there is one."""
        duty, found = self.basis.duty, self.basis.outlets_found
        try:
            task = changed(self.task, changes)
            if not all(key.startswith("construction.") for key in changes):
                duty = new_duty(task, Notes())
            return any_passing(bases_by_type(task, duty, found, Notes()))
        except TaskError:
            return None  # the changed task is refused in its turn, so the change is no cure

    def _limits(self) -> Iterator[Changes]:
        """The nearest limit that blocks a size alone; then all that the task sets."""
        own = given(self.task, _LIMITS)
        for each in self.search.blocked:
            if each.key in own or (each.key and each.size.utilisation <= MOST_OVER_DEFAULT):
                yield {each.key: _relaxed(each)}
                if each.key in own and len(own) > 1:
                    yield {each.key: None}
                break
        if own:
            yield dict.fromkeys(own)

    def _stronger_steel(self) -> Iterator[Changes]:
        hottest = max(chamber.design_temperature for chamber in self.basis.chambers.values())
        usable = [
            steel
            for steel in self.basis.metal.catalogue.steels.values()
            if steel.highest_temperature >= hottest
        ]
        best = max(usable, key=lambda steel: steel.allowable(hottest), default=None)
        if best and best.allowable(hottest) > self.basis.metal.steel.allowable(hottest):
            yield {"construction.material": best.grade}

    def _splits(self) -> Iterator[tuple[int, Changes]]:
        nearest = self.search.failing[0].utilisation if self.search.failing else 1.0
        least = 2 if self.search.rejected else max(2, math.ceil(math.sqrt(nearest)))
        duty = self.basis.duty
        # Where not even a shell can be laid out, nothing tells how far off the duty is.
        doublings = 3 if self.search.failing else 6
        for units in (least * 2**n for n in range(doublings)):
            streams = (s for s in (duty.hot, duty.cold) if s.table.flow is not None)
            yield units, {f"{s.key}.flow": f"{share_of(s.flow, units)} kg/s" for s in streams}

    def _lower_pressures(self) -> Iterator[Changes]:
        duty = self.basis.duty
        stream = max(duty.hot, duty.cold, key=lambda each: each.table.pressure)
        designed = dict.fromkeys(given(self.task, [f"{stream.key}.design_pressure"]))
        if designed:
            yield designed
        for share in (0.7, 0.4, 0.2):
            if (gauge := significant(share * gauge_mpa(stream.table.pressure), 2)) >= LOW_PRESSURE:
                yield {**designed, f"{stream.key}.pressure": f"{gauge:g} MPa g"}

    def _trials(self, dimensions: Iterable[str]) -> Iterator[tuple[int, Changes]]:
        """The number of units in parallel and the changes, from the least drastic."""
        choices = given(self.task, _CHOICES)
        trials: list[Changes] = [{key: None} for key in choices]
        if len(choices) > 1:
            trials.append(dict.fromkeys(choices))
        # Where some sizes keep to the limits, it is not the limits that block.
        limits = list(self._limits())
        trials = trials + limits if self.search.rejected else limits + trials
        too_weak = self.search.rejected or self.search.unbuilt
        if too_weak:
            trials += self._stronger_steel()
        yield from ((1, changes) for changes in trials)
        splits = list(self._splits())
        yield from splits
        if freed := dict.fromkeys((*dimensions, *choices, *given(self.task, _LIMITS))):
            yield 1, freed
            yield splits[-1][0], {**freed, **splits[-1][1]}
        if too_weak:
            yield from ((1, changes) for changes in self._lower_pressures())

    def advice(self, dimensions: Iterable[str]) -> Text:
        """`dimensions` are the keys of those that the task fixes."""
        for units, changes in self._trials(dimensions):
            if unit := self.unit_after(changes):
                return Text(
                    "{advice} The unit could then be {size}.",
                    advice=Cure(changes, units).advice,
                    size=unit.name,
                )
        return Text(
            "Other limits, other constructions and smaller flows were tried, and none of them "
            "passes. Check the temperatures, pressures and properties in the task."
        )
