"""Design conditions from working ones, with every default noted for the report."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from designgen.calc.record import Section
from designgen.catalogues.steels import Steel
from designgen.codes.chamber import Chamber
from designgen.errors import Fault, TaskError
from designgen.task.choices import in_words, key_in_words
from designgen.task.declaring import Within, default_of, value_of
from designgen.task.model import Table
from drawings.language import Amount, Text, Units

T = TypeVar("T")

BRITTLE_BELOW = -20.0
TEMPERATURE_MARGIN = 15.0
"""K by which the design temperature exceeds the highest working one."""


@dataclass
class Notes:
    """What the engine decided for the user, and what the user should know."""

    defaults: list[tuple[str, object, str]] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def take(self, key: str, table: Table) -> Any:
        """Return what the table gives for a key, or else note and return the key's own default."""
        name = key.rpartition(".")[2]
        if getattr(table, name) is None:
            default = default_of(table, name)
            self.defaults.append((key, default.written, default.why))
        return value_of(table, name)

    def default(
        self,
        key: str,
        given: T | None,
        value: T,
        why: str,
        units: Units = Units.NONE,
        scale: float = 1.0,
    ) -> T:
        """Return what was given, or else note and return a default that was computed."""
        if given is not None:
            return given
        shown = Amount(value * scale, units) if isinstance(value, float) else value
        self.defaults.append((key, shown, why))
        return value

    def section(self) -> Section:
        """Return the report's table of the defaults that were taken."""
        c = Section(Text("Defaults taken"))
        c.table(
            Text("The task may set each of these"),
            (Text("Parameter"), Text("Value"), Text("Why")),
            ((key_in_words(key), in_words(value), why) for key, value, why in self.defaults),
        )
        return c


def design_temperature(
    table: str, highest: float, given: float | None, notes: Notes, least: float = 20.0
) -> float:
    """Return the design temperature that is given, or one with a margin over the `highest`."""
    if given is not None and given < highest:
        fault = Text(
            "It is below the working temperature of {working}.",
            working=Amount(highest, Units.CELSIUS),
        )
        raise refuse(f"{table}.design_temperature", fault)
    usual = max(20.0, 5.0 * math.ceil((highest + TEMPERATURE_MARGIN) / 5 - 1e-6))
    why = Text(
        "highest working temperature plus {margin}, rounded up",
        margin=Amount(TEMPERATURE_MARGIN, Units.KELVIN_DIFFERENCE),
    )
    if least > usual:
        usual, why = (
            5.0 * math.ceil(least / 5 - 1e-6),
            Text("that of the liquid when it is shut in"),
        )
    return notes.default(f"{table}.design_temperature", given, usual, why, Units.CELSIUS)


def with_test_pressure(c: Section, chamber: Chamber, materials: Iterable[Steel]) -> Chamber:
    """Record a chamber's test pressure, and return the chamber with it."""
    return replace(chamber, test_pressure=chamber.code.record_test_pressure(c, chamber, materials))


def refuse(key: str, fault: str) -> TaskError:
    """Return the error that names a key and its fault."""
    return TaskError(Fault(key, fault))


def require_within(key: str, value: float | None, low: float, high: float, units: Units) -> None:
    """Refuse a value outside a range that depends on other keys. A key declares a fixed range."""
    if value is not None and (fault := Within(low, high, units).fault(value)):
        raise refuse(key, fault)
