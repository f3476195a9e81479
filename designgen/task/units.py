"""A string with a unit, turned into a number in the unit that the engine uses."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from typing import Annotated, Any

from pydantic import PlainValidator, WithJsonSchema

from designgen.errors import TaskError
from designgen.task.conversion import WrongKind, convert
from designgen.task.spelling import respell, split_quantity, split_reference
from drawings.language import Text

ATMOSPHERE = 101325.0

_UNIT = re.compile(
    r"(?:[^\W\d]+(?:\*\*-?\d(?![\d*]\*|\d))?"
    r"|\)\*\*-?\d(?:\.\d{1,3})?(?![\d*]\*|\d)|[ */()%°]|1(?=/)){1,60}"
)


def _convert(typed: object, unit: str, example: str) -> float:
    match = split_quantity(typed) if isinstance(typed, str) else None
    if isinstance(typed, int | float) or (match and not match[1]):
        raise TaskError(
            Text(
                '{typed} has no unit. Write it like "{example}".', typed=str(typed), example=example
            )
        )
    unreadable = TaskError(
        Text('Cannot read “{typed}”. Write it like "{example}".', typed=str(typed), example=example)
    )
    if not match or len(match[1]) > 40:
        raise unreadable
    if re.match(r"(?i)(?:sm|ст\.? ?м)\^?3|scf", match[1]):
        raise TaskError(
            Text(
                "“{typed}” is ambiguous: standard conditions differ. Give it in Nm³/h, which is "
                "at 0 °C and 1 atm, or by mass.",
                typed=typed,
            )
        )
    spelt = respell(match[1])
    if unit == "degC":
        spelt = {"C": "°C", "c": "°C", "F": "°F", "°K": "K", "k": "K"}.get(spelt, spelt)
    else:
        spelt = spelt.replace("°C", "K").replace("°F", "degR")
        spelt = re.sub(r"\bC\b", "K", spelt)
    if not _UNIT.fullmatch(spelt):
        raise unreadable
    try:
        value = convert(match[0], spelt, unit)
    except WrongKind:
        raise TaskError(
            Text(
                '“{typed}” is the wrong kind of quantity. Write it like "{example}".',
                typed=typed,
                example=example,
            )
        ) from None
    except ValueError as error:
        raise unreadable from error
    if not math.isfinite(value):
        raise unreadable
    return float(f"{value:.12g}")


def read(
    typed: object, unit: str, example: str, low: float = 0.0, may_equal: bool = False
) -> float:
    """Convert to `unit`; the value must exceed `low`, or equal it if allowed."""
    value = _convert(typed, unit, example)
    if value < low or (value == low and not may_equal):
        if unit == "degC":
            raise TaskError(Text("“{typed}” is not above absolute zero.", typed=typed))
        if may_equal:
            raise TaskError(Text("“{typed}” must not be negative.", typed=typed))
        raise TaskError(Text("“{typed}” must be above zero.", typed=typed))
    return value


def _schema(example: str) -> WithJsonSchema:
    return WithJsonSchema({"type": "string", "examples": [example]})


class Measured:
    """Marks a field as a quantity; put it in `Annotated[float, ...]`."""

    def __init__(self, unit: str, example: str, low: float = 0.0, may_equal: bool = False) -> None:
        self.unit, self.example, self.low, self.may_equal = unit, example, low, may_equal

    def __call__(self, typed: object) -> float:
        return read(typed, self.unit, self.example, self.low, self.may_equal)

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        return handler.generate_schema(
            Annotated[float, PlainValidator(self), _schema(self.example)]
        )


def _process_pressure(typed: object) -> float:
    example = "0.3 MPa g"
    bare, reference = split_reference(typed) if isinstance(typed, str) else ("", None)
    if not reference:
        _convert(typed, "Pa", example)
        raise TaskError(
            Text(
                '“{typed}” does not say abs or g. Write "{typed} abs" or "{typed} g".', typed=typed
            )
        )
    value = _convert(bare, "Pa", example)
    absolute = {"abs": value, "g": ATMOSPHERE + value, "vacuum": ATMOSPHERE - abs(value)}[reference]
    if absolute <= 0:
        raise TaskError(Text("“{typed}” is not above a full vacuum.", typed=typed))
    return absolute


def _pressure_difference(typed: object) -> float:
    if isinstance(typed, str) and split_reference(typed)[1]:
        raise TaskError(
            Text("“{typed}” is a pressure difference: leave out abs or g.", typed=typed)
        )
    return read(typed, "Pa", "50 kPa")


@dataclass(frozen=True)
class Flow:
    """kg/s, or m³/s at the inlet."""

    value: float
    by_volume: bool


def _flow(typed: object) -> Flow:
    try:
        return Flow(read(typed, "m**3/s", "8 kg/s"), by_volume=True)
    except TaskError:
        return Flow(read(typed, "kg/s", "8 kg/s"), by_volume=False)


@dataclass(frozen=True)
class MolarFlow:
    """mol/s."""

    value: float


def _feed_flow(typed: object) -> Flow | MolarFlow:
    try:
        return MolarFlow(read(typed, "mol/s", "8 kg/s"))
    except TaskError:
        return _flow(typed)


TEMPERATURE = Measured("degC", "80 °C", low=-273.15)

Temperature = Annotated[float, TEMPERATURE]
Difference = Annotated[float, Measured("K", "1 K", may_equal=True)]
Length = Annotated[float, Measured("mm", "600 mm")]
Allowance = Annotated[float, Measured("mm", "2 mm", may_equal=True)]
Angle = Annotated[float, Measured("degree", "90 deg", may_equal=True)]
Volume = Annotated[float, Measured("m**3", "10 m3")]
Density = Annotated[float, Measured("kg/m**3", "880 kg/m3")]
Conductivity = Annotated[float, Measured("W/(m*K)", "0.06 W/(m*K)")]
Time = Annotated[float, Measured("s", "30 min")]
Velocity = Annotated[float, Measured("m/s", "2 m/s")]
Share = Annotated[float, Measured("dimensionless", "10 %", may_equal=True)]
Fouling = Annotated[float, Measured("m**2*K/W", "0.0002 m2*K/W", may_equal=True)]
Pressure = Annotated[float, PlainValidator(_process_pressure), _schema("0.3 MPa g")]
"""Absolute, Pa."""
PressureDifference = Annotated[float, PlainValidator(_pressure_difference), _schema("50 kPa")]
AnyFlow = Annotated[Flow, PlainValidator(_flow), _schema("8 kg/s")]
FeedFlow = Annotated[Flow | MolarFlow, PlainValidator(_feed_flow), _schema("8 kg/s")]


def gauge_mpa(absolute: float) -> float:
    return round((absolute - ATMOSPHERE) / 1e6, 9)
