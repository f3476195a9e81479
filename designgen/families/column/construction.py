"""What a column's task may fix, and which internals its keys ask for."""

from __future__ import annotations

from designgen.basis.conditions import refuse
from designgen.families.column.task import ColumnConstruction, ColumnTask
from drawings.language import Text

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
    """Tell whether the task names trays, or sets a key that only trays have."""
    named = construction.internals not in (None, "packing")
    return named or any(getattr(construction, key) for key in _TRAY_KEYS)


def asks_for_packing(construction: ColumnConstruction) -> bool:
    """Tell whether the task names packing, or sets a key that only packing has."""
    return bool(
        construction.internals == "packing"
        or construction.packing
        or construction.transfer_unit_height
    )


def require_sound(task: ColumnTask) -> None:
    """Refuse a task whose keys for the internals contradict each other."""
    construction = task.construction
    if asks_for_packing(construction) and asks_for_trays(construction):
        raise refuse(
            "construction", Text("Keys for trays and for packing are mixed. Keep those of one.")
        )
    if construction.feed_tray and not construction.feed_tray <= (construction.trays or 0):
        raise refuse("construction.feed_tray", Text("It needs `trays`, and must be one of them."))
