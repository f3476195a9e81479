"""The narrowest column whose internals work and whose shell stands."""

from __future__ import annotations

from dataclasses import dataclass

from designgen.equipment.body.choice import failure
from designgen.equipment.body.conditions import Notes
from designgen.equipment.body.walls import DIAMETERS
from designgen.equipment.column.arrangement import Unit, working_space
from designgen.equipment.column.basis import Brief, Underloaded
from designgen.equipment.column.packing import Beds, beds_for
from designgen.equipment.column.tray_hydraulics import floods_anyway
from designgen.equipment.column.tray_layout import KINDS
from designgen.equipment.column.trays import Trays, trays_for
from designgen.equipment.column.wishes import asks_for_packing, asks_for_trays
from designgen.errors import NoFit
from drawings.language import Text

DEEP_VACUUM = 20e3
"""Pa: below it, trays lose too much of the pressure."""


@dataclass(frozen=True)
class Selection:
    unit: Unit
    refused: tuple[tuple[str, float, str], ...]
    """Internals, diameter and cause."""


def _kinds(brief: Brief) -> list[str]:
    wishes = brief.task.construction
    if wishes.internals:
        return [wishes.internals]
    if asks_for_packing(wishes):
        return ["packing"]
    if asks_for_trays(wishes):
        return list(KINDS)
    return ["packing", *KINDS] if brief.system.pressure < DEEP_VACUUM else [*KINDS, "packing"]


def _built(internals: Trays | Beds, lenient: bool) -> Unit:
    """Under external pressure with rings if they make it lighter."""
    units, fault = [], NoFit()
    space, _ = working_space(internals, Notes())
    for ringed in (False, True) if space.external_pressure else (False,):
        try:
            units.append(Unit(internals, ringed, lenient))
        except NoFit as error:
            fault = error
    if not units:
        raise fault
    best = min(units, key=lambda unit: (len(unit.failed), unit.builder.mass))
    if best.failed and not lenient:
        raise NoFit(failure(best.failed[0]))
    return best


def _sizes(brief: Brief, name: str) -> list[float]:
    if fixed := brief.task.construction.diameter:
        return [fixed]
    return [
        float(D)
        for D in DIAMETERS
        if D >= 400 and (name == "packing" or not floods_anyway(brief, D))
    ]


def _internals(brief: Brief, name: str, diameter: float, lenient: bool) -> Trays | Beds:
    """With a free diameter, a failure of the hydraulics is not the user's to keep."""
    fixed = bool(brief.task.construction.diameter)
    if name == "packing":
        return beds_for(brief, diameter, lenient and fixed)
    return trays_for(brief, name, diameter, lenient, fixed)


def likely_drop(brief: Brief) -> float:
    """Through the first internals that work; none if none do, and then `select` says why."""
    for name in _kinds(brief):
        for diameter in _sizes(brief, name):
            try:
                return sum(_internals(brief, name, diameter, lenient=True).drops)
            except Underloaded:
                break
            except NoFit:
                continue
    return 0.0


def select(brief: Brief, lenient: bool) -> Selection:
    refused = list[tuple[str, float, str]]()
    for name in _kinds(brief):
        # Going wider seldom cures a shell that fails, and never an underloaded tray.
        spare = 4
        for diameter in _sizes(brief, name):
            try:
                internals = _internals(brief, name, diameter, lenient)
                spare -= 1
                return Selection(_built(internals, lenient), tuple(refused))
            except NoFit as error:
                refused.append((name, diameter, error.faults[0]))
                if isinstance(error, Underloaded):
                    spare -= 2
                if spare <= 0:
                    break
    if not refused:
        raise NoFit(Text("The vapour floods the widest column, of 4000 mm. Split the feed."))
    first = [each for each in refused if each[0] == refused[0][0]]
    shown = dict.fromkeys([*first[-4:], refused[-1]])
    raise NoFit(
        Text(
            "No column can be built to this task. Take other internals, another reflux or "
            "pressure, or split the feed, as the cause suggests."
        ),
        *(
            Text("{internals} at {diameter} mm: {why}", internals=name, diameter=diameter, why=why)
            for name, diameter, why in shown
        ),
    )
