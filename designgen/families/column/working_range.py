"""Whether a whole column can be run: its load and its pressure drop."""

from __future__ import annotations

from collections.abc import Iterable

from designgen.calc.formula import Quantity
from designgen.calc.record import PROCESS, Section, Value
from designgen.calc.sources import DESIGN_RULE
from designgen.errors import Infeasible
from designgen.families.column.basis import DesignBasis
from designgen.mechanical.choice import failure
from designgen.rules import columns
from designgen.task.declaring import value_of
from drawings.language import Amount, Text, Units

_LOAD = Quantity("f_max", "", "Share of flooding in the busiest section")
_LEAST_LOAD = Quantity("f_min", "", "Least share of flooding")
_DROP = Quantity("Δp_c", "Pa", "Pressure drop of the column")
_DROP_LIMIT = Quantity("[Δp_c]", "Pa", "Limit of the column's pressure drop")

WEEPING, WETTING = "tray.weeping", "packing.wetting"
"""The checks that fail when the flows are too small for the column."""


class Overloaded(Infeasible):
    """A wider column may do."""


class Underloaded(Infeasible):
    """A wider column would only be worse."""


class TooLarge(Infeasible):
    """The flows are more than one column takes."""


class TooTall(Infeasible):
    """The separation takes more trays or height than one column has."""


class TooMuchDrop(Infeasible):
    """The column loses more pressure than it may."""


def check_range(basis: DesignBasis, floodings: Iterable[float], drops: Iterable[float]) -> Section:
    """Check the column's load and drop, from each section's share of flooding and drop in Pa."""
    c = Section(Text("Working range"), case=PROCESS)
    operation = basis.task.operation
    least = Value(value_of(operation, "min_flooding"), _LEAST_LOAD)
    load = c.given(_LOAD, max(floodings))
    c.check("column.minimum-load", Text("Least load"), DESIGN_RULE, least, load)
    if limit := operation.max_pressure_drop or columns.drop_limit(basis.system.pressure):
        drop, allowed = c.given(_DROP, sum(drops)), Value(limit, _DROP_LIMIT)
        c.check("column.pressure-drop", Text("Pressure drop"), DESIGN_RULE, drop, allowed)
    return c


def require_range(section: Section) -> None:
    """Raise the fault of a section that `check_range` gave."""
    load, *drops = section.checks
    if not load.passed:
        raise Underloaded(
            Text(
                "It would run at {percent} of flooding, far below its working range; "
                "`operation.min_flooding` is {least}.",
                percent=Amount(round(100 * load.limit, 1), Units.PERCENT),
                least=Amount(100 * load.demand, Units.PERCENT),
            )
        )
    for drop in (check for check in drops if not check.passed):
        raise TooMuchDrop(
            Text(
                "Its pressure drop would be {drop}; `operation.max_pressure_drop` is {limit}.",
                drop=Amount(round(drop.demand / 1e3, 2), Units.KPA_DIFFERENCE),
                limit=Amount(drop.limit / 1e3, Units.KPA_DIFFERENCE),
            )
        )


def require_hydraulics(sections: Iterable[Section]) -> None:
    """Raise the fault of the first section of trays or packing that fails."""
    if failed := [c for c in sections if not c.passed]:
        slack = all(k.passed or k.id in (WEEPING, WETTING) for c in failed for k in c.checks)
        raise (Underloaded if slack else Overloaded)(failure(failed[0]))
