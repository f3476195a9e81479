"""The lightest vessel that passes or, failing that, the one that the task fixes."""

from __future__ import annotations

import math

from designgen.equipment.body.conditions import Notes
from designgen.equipment.body.walls import round_up
from designgen.equipment.vessel.arrangement import Arrangement
from designgen.equipment.vessel.basis import Brief, brief_for
from designgen.equipment.vessel.fixed import as_fixed, flat_keys
from designgen.equipment.vessel.search import Search
from designgen.errors import TaskError
from designgen.task.model import Table
from designgen.task.vessel import VesselTask
from drawings.language import Text

_STRENGTH_KEYS = (
    "thickness",
    "rings",
    "ring_height",
    "ring_thickness",
    "flange_type",
    "flange_pn",
    "wall",
    "pn",
    "pad_thickness",
    "pad_width",
    "cover_thickness",
)


def _tables(task: VesselTask) -> dict[str, Table]:
    tables = {
        key: getattr(task, key)
        for key in ("construction", "shell", "top", "bottom", "left", "right")
    }
    tables |= {f"nozzle[{number}]": table for number, table in enumerate(task.nozzle, 1)}
    return {key: table for key, table in tables.items() if table}


def given_keys(task: VesselTask) -> set[str]:
    tables = _tables(task).items()
    return {f"{name}.{key}" for name, table in tables for key in table.model_fields_set}


def _freed(task: VesselTask) -> VesselTask:
    """The task without the values that it fixes for strength, or a volume that its sizes decide."""

    def freed(table: Table) -> Table:
        return table.model_copy(
            update={key: None for key in _STRENGTH_KEYS if key in table.model_fields_set}
        )

    own = {key: freed(table) for key, table in _tables(task).items() if "[" not in key}
    if task.construction.diameter and task.construction.length:
        own["construction"] = task.construction.model_copy(update={"volume": None})
    return task.model_copy(update=own | {"nozzle": tuple(map(freed, task.nozzle))})


def _no_size(search: Search) -> TaskError:
    if not search.refused:
        return TaskError(
            Text(
                "No standard diameter gives this volume in usual proportions. Fix "
                "`construction.diameter`, or split the volume."
            )
        )
    ordered = sorted(search.refused, key=lambda refusal: refusal[0])
    extremes = dict((ordered[0], ordered[-1]))
    return TaskError(
        Text(
            "No vessel can be built to this task. Fix another diameter, choose a stronger steel "
            "or another kind of end or support, or move the nozzles, as the cause suggests."
        ),
        *(
            Text("At a diameter of {diameter} mm: {why}", diameter=d, why=why)
            for d, why in extremes.items()
        ),
    )


def select(brief: Brief, notes: Notes) -> tuple[Arrangement, Search]:
    """The lightest that passes; failing that, the task as fixed, with what would pass instead."""
    search = Search(brief, tolerant=False).run()
    if search.best:
        return search.best, search
    loose = brief_for(_freed(brief.task), Notes())
    wishes = brief.task.construction
    free = Search(loose, tolerant=False).run().best
    kept = Search(brief, tolerant=True).run()
    if not (free and kept.best):
        raise _no_size(kept if free else search)
    passing, given = (flat_keys(as_fixed(unit)) for unit in (free, kept.best))
    fixed = given_keys(brief.task)
    changes = [
        f"{key} = {value}"
        for key, value in passing.items()
        if value != given.get(key) and (key in fixed or key == "construction.diameter")
    ]
    if changes:
        notes.warnings.insert(0, Text("This would pass: {changes}.", changes=changes))
    if not kept.best.capacity.passed:
        area = math.pi / 4 * free.shell.inner_diameter**2
        length = round_up(
            free.shell.length + 1e9 * ((wishes.volume or 0.0) - free.hull.volume) / area, 10
        )
        notes.warnings.insert(
            0, Text("This would pass: {changes}.", changes=f"construction.length = {length:g} mm")
        )
    return kept.best, kept
