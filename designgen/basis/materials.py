"""The steels that a task may name: the tabulated ones, and its own."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import replace

from designgen.basis.code import code_for
from designgen.basis.conditions import Notes, refuse
from designgen.catalogues.catalogue import Catalogue
from designgen.catalogues.limits import Limit
from designgen.catalogues.steels import ROOM_TEMPERATURE, TEST_YIELD_MARGIN, Curve, Family, Steel
from designgen.task.model import MaterialTable, Points, Task
from drawings.language import Amount, Text, Units

_PLAUSIBLE = {
    "density": (1500, 23000, Units.KG_PER_M3),
    "conductivity": (5, 450, Units.W_PER_M_K),
    "allowable_stress": (5, 700, Units.MPA_STRESS),
    "yield_strength": (20, 1500, Units.MPA_STRESS),
    "tensile_strength": (40, 2500, Units.MPA_STRESS),
    "elastic_modulus": (5e4, 3e5, Units.MPA_STRESS),
    "expansion": (1e-6, 3e-5, Units.PER_K),
}
"""Wide enough for any vessel metal, and narrow enough to catch a wrong unit."""


LOWEST_BY_FAMILY: dict[Family, float] = {
    "carbon": -20.0,
    "low-alloy": -20.0,
    "chrome-moly": 0.0,
    "austenitic": -196.0,
}
"""°C, for a steel of the task's own that gives no limit."""


def _require_sound(key: str, table: MaterialTable, catalogue: Catalogue) -> None:
    if table.name in catalogue.steels:
        raise refuse(
            f"{key}.name",
            Text("“{name}” is a built-in grade; choose another name.", name=table.name),
        )
    for name, (low, high, units) in _PLAUSIBLE.items():
        given = getattr(table, name) or ()
        values = [given] if isinstance(given, float) else [value for _, value in given]
        if not all(low <= value <= high for value in values):
            fault = Text(
                "Values must lie between {low} and {high}: check the unit.",
                low=Amount(low, units, with_symbol=False),
                high=Amount(high, units),
            )
            raise refuse(f"{key}.{name}", fault)
    stresses = [value for _, value in table.allowable_stress]
    if table.allowable_stress[0][0] > ROOM_TEMPERATURE or stresses != sorted(stresses)[::-1]:
        fault = Text(
            "Give a table that starts at {room}, reaches the design temperature, and does "
            "not rise.",
            room=Amount(ROOM_TEMPERATURE, Units.CELSIUS),
        )
        raise refuse(f"{key}.allowable_stress", fault)
    if stresses[0] > table.yield_strength[0][1] / TEST_YIELD_MARGIN:
        raise refuse(
            f"{key}.allowable_stress", Text("It must not exceed the yield strength / 1.1.")
        )


def _highest_temperature(table: MaterialTable, kin: Sequence[Steel]) -> float:
    """Where the allowable stress ends. A single value ends where its family's grades do."""
    if len(table.allowable_stress) > 1:
        return table.allowable_stress[-1][0]
    return max(steel.highest_temperature for steel in kin)


def _steel(table: MaterialTable, catalogue: Catalogue) -> Steel:
    """Return a steel of the task's own. It takes the traits of its family's first grade."""
    kin = [steel for steel in catalogue.steels.values() if steel.family == table.family]
    last = _highest_temperature(table, kin)

    def curve(name: str, points: Points, scale: float = 1.0) -> Curve:
        """A single value stands for every temperature that the allowable stress covers."""
        spread = points if len(points) > 1 else ((last, points[0][1]),)
        return Curve(name, math.inf, tuple((t, value * scale) for t, value in spread))

    curves = [
        curve("allowable", table.allowable_stress),
        curve("yield", table.yield_strength),
        curve("modulus", table.elastic_modulus),
        curve("expansion", table.expansion, 1e6),
        *([curve("tensile", table.tensile_strength)] if table.tensile_strength else []),
    ]
    steel = Steel(
        table.name,
        table.family,
        table.density,
        table.conductivity,
        tuple(curves),
        kin[0].traits,
        limits={},
        is_tabulated=False,
        lowest_temperature=table.min_temperature,
    )
    limit = Limit(
        LOWEST_BY_FAMILY[table.family] if table.min_temperature is None else table.min_temperature,
        steel.highest_temperature,
        catalogue.highest_pressure,
        catalogue.thickest_wall,
        catalogue.own_limits_source,
    )
    return replace(steel, limits={"plate": (limit,)})


def materials_of(task: Task, notes: Notes) -> dict[str, Steel]:
    """Return the catalogue's steels and the task's own, by name."""
    catalogue = code_for(task).catalogue
    materials = dict(catalogue.steels)
    for number, table in enumerate(task.material, 1):
        _require_sound(f"material[{number}]", table, catalogue)
        if table.name in materials:
            raise refuse(
                f"material[{number}].name", Text("“{name}” is given twice.", name=table.name)
            )
        materials[table.name] = _steel(table, catalogue)
        notes.warnings.append(
            Text(
                "The properties of “{name}” come from the task, and are not verified.",
                name=table.name,
            )
        )
        if len(table.allowable_stress) == 1:
            notes.warnings.append(
                Text(
                    "“{name}” has one allowable stress for every temperature. It must be that at "
                    "the design temperature; a table from {room} would also raise the test "
                    "pressure.",
                    room=Amount(ROOM_TEMPERATURE, Units.CELSIUS),
                    name=table.name,
                )
            )
    return materials
