"""The keys of a task that fix a vessel."""

from __future__ import annotations

from typing import Any

from designgen.equipment.body.fixed import length
from designgen.equipment.body.siting import Sited
from designgen.equipment.vessel.arrangement import Arrangement


def _nozzle_keys(s: Sited, place: str) -> dict[str, Any]:
    branch = s.branch
    return {
        place: length(s.distance),
        "angle": f"{s.angle:g} deg",
        "wall": length(branch.neck.thickness),
        "pn": branch.row.pn,
        "pad_thickness": length(branch.pad.thickness if branch.pad else 0),
        **(
            {"pad_width": length((branch.footprint - branch.neck.outer_diameter) / 2)}
            if branch.pad
            else {}
        ),
        **({"cover_thickness": length(branch.blind.cover.thickness)} if branch.blind else {}),
    }


def as_fixed(unit: Arrangement) -> dict[str, Any]:
    """The keys that, merged into the task, fix this design. Nozzles are in the task's order."""
    hull, ring = unit.hull, unit.ring
    bar = (
        {"ring_height": length(ring.height), "ring_thickness": length(ring.thickness)}
        if ring
        else {}
    )
    keys: dict[str, Any] = {
        "construction": {
            "diameter": length(hull.envelope.diameter),
            "length": length(hull.shell.length),
        },
        "shell": {"thickness": length(hull.shell.thickness), "rings": unit.bays.count, **bar},
    }
    nozzles = {s.request.order: _nozzle_keys(s, "position") for s in unit.sited}
    for key, end in zip(unit.brief.end_keys, hull.ends, strict=True):
        row = end.coupling and end.coupling.row
        keys[key] = {
            "thickness": length(end.wall.thickness),
            **({"flange_type": row.style, "flange_pn": row.pn} if row else {}),
        }
        nozzles |= {s.request.order: _nozzle_keys(s, "offset") for s in end.sited}
    return keys | {"nozzle": [nozzles[number + 1] for number in range(len(unit.brief.task.nozzle))]}


def flat_keys(keys: dict[str, Any]) -> dict[str, Any]:
    tables = {key: table for key, table in keys.items() if key != "nozzle"}
    tables |= {f"nozzle[{number}]": table for number, table in enumerate(keys["nozzle"], 1)}
    return {
        f"{name}.{key}": value for name, table in tables.items() for key, value in table.items()
    }
