"""What a column's task may fix, and which internals its keys ask for."""

from __future__ import annotations

from designgen.basis.conditions import refuse, require_within
from designgen.families.column.task import ColumnConstruction, ColumnTask
from drawings.language import Text, Units

_TRAY_KEYS = (
    "trays",
    "feed_tray",
    "tray_spacing",
    "weir_height",
    "weir_length",
    "tray_efficiency",
    "mixing_cells",
)


def asks_for_trays(construction: ColumnConstruction) -> bool:
    named = construction.internals not in (None, "packing")
    return named or any(getattr(construction, key) for key in _TRAY_KEYS)


def asks_for_packing(construction: ColumnConstruction) -> bool:
    return bool(
        construction.internals == "packing"
        or construction.packing
        or construction.transfer_unit_height
    )


def require_sound(task: ColumnTask) -> None:
    construction = task.construction
    operation = task.operation
    for key, low, high in (
        ("diameter", 400, 4500),
        ("tray_spacing", 200, 900),
        ("weir_height", 20, 120),
        ("transfer_unit_height", 100, 5000),
        ("skirt_height", 1000, 12000),
    ):
        require_within(f"construction.{key}", getattr(construction, key), low, high, Units.MM)
    shares = (
        ("operation.heat_loss", operation.heat_loss, 0, 30),
        ("operation.max_flooding", operation.max_flooding, 20, 90),
        ("operation.min_flooding", operation.min_flooding, 1, 70),
        ("operation.turndown", operation.turndown, 20, 100),
        ("construction.tray_efficiency", construction.tray_efficiency, 5, 100),
    )
    for key, share, low, high in shares:
        require_within(key, share and 100 * share, low, high, Units.PERCENT)
    require_within("site.wind_pressure", task.site.wind_pressure, 10, 3000, Units.PA_DIFFERENCE)
    if asks_for_packing(construction) and asks_for_trays(construction):
        raise refuse(
            "construction", Text("Keys for trays and for packing are mixed. Keep those of one.")
        )
    if construction.feed_tray and not construction.feed_tray <= (construction.trays or 0):
        raise refuse("construction.feed_tray", Text("It needs `trays`, and must be one of them."))
