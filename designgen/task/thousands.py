"""Warnings about a number whose point may part thousands, as in `28.800 kg/h`.

A point is always read as decimal. The warning is given where the other reading is a usual value
too, so `101.325 kPa` and `4.187 kJ/(kg·K)` get none.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress

from designgen.errors import Fault, TaskError
from designgen.task.spelling import both_readings, split_reference, tidy
from designgen.task.units import CONDUCTANCE, converted
from drawings.language import Text

_POINT = re.compile(r"([-+]?)([1-9]\d{0,2}\.\d{3})(?![\d.,]|[eEеЕ][-+\d]) ?(.+)", re.ASCII)
_FLOWS = {"kg/s": 1e3, "m**3/s": 100.0, "mol/s": 5e4}
_GREATEST_USUAL = _FLOWS | {
    "Pa": 4e7,
    "mm": 2e4,
    "m**3": 1e3,
    "kg/m**3": 1e4,
    "s": 2e5,
    "1/s": 60.0,
    "N": 5e6,
    "N*mm": 5e9,
    "Pa*s": 1e3,
    "m**2/s": 1.0,
    "J/(kg*K)": 2e4,
    "J/kg": 5e6,
    "J/mol": 5e6,
    "mol/m**3": 6e4,
    "W/m**3": 5e4,
    CONDUCTANCE: 1e5,
}


def _may_be_thousands(whole: str, unit: str) -> bool:
    """A flow that ends in 0 is always in doubt, since a decimal would not be written so."""
    for kind, greatest in _GREATEST_USUAL.items():
        with suppress(TaskError):  # It is of another kind, or validation reports its fault.
            value = converted(split_reference(f"{whole} {unit}")[0], kind, "")
            return value <= greatest or (kind in _FLOWS and whole.endswith("0"))
    return False


def second_reading(typed: str) -> Text | None:
    """Return the warning that names both readings of one value, if it needs one."""
    if not (found := _POINT.fullmatch(tidy(typed))):
        return None
    sign, digits, unit = found.groups()
    whole, decimal = both_readings(digits)
    if not _may_be_thousands(whole, unit):
        return None
    return Text(
        "“{typed}” is read as {decimal}, not as {whole}. If its point parts thousands, write "
        "{whole}; if not, {decimal} avoids this warning.",
        typed=typed,
        decimal=f"{sign}{decimal} {unit}",
        whole=f"{sign}{whole[:-3]} {whole[-3:]} {unit}",
    )


def _strings(value: object, key: str, depth: int = 4) -> Iterator[tuple[str, str]]:
    """With their keys. No key of a task lies deeper than `depth`."""
    if isinstance(value, str):
        yield key, value
    elif depth and isinstance(value, Mapping):
        for name, inner in value.items():
            yield from _strings(inner, f"{key}.{name}", depth - 1)
    elif depth and isinstance(value, list):
        for number, inner in enumerate(value, 1):
            yield from _strings(inner, f"{key}[{number}]", depth - 1)


def second_readings(data: Mapping[str, object]) -> list[Text]:
    """Return the warnings of a whole task, each with its key."""
    return [
        Fault(key, warning)
        for name, table in data.items()
        if name != "document"
        for key, typed in _strings(table, name)
        if (warning := second_reading(typed))
    ]
