"""The pressure of a saddle or a leg on what it stands on."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.formula import Quantity
from designgen.calc.maths import Number
from designgen.calc.record import Section, Value
from designgen.calc.sources import DESIGN_RULE
from drawings.language import Text

Bearing = Annotated[Number, Quantity("q_b", "MPa", "Pressure on the foundation")]
BearingLimit = Annotated[Number, Quantity("[q_b]", "MPa", "Allowable pressure on the foundation")]

FOUNDATION_PRESSURE = 6.0


def check_foundation(c: Section, pressure: Value) -> None:
    limit = Value(FOUNDATION_PRESSURE, BearingLimit)
    c.check(
        "foundation.bearing-pressure",
        Text("Pressure on the foundation"),
        DESIGN_RULE,
        pressure,
        limit,
    )
