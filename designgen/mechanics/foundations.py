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
"""The pressure in MPa that the concrete under a support is assumed to bear."""


def check_foundation(c: Section, pressure: Value) -> None:
    """Add to a section the check of a support's pressure on the foundation."""
    limit = Value(FOUNDATION_PRESSURE, BearingLimit)
    c.check(
        "foundation.bearing-pressure",
        Text("Pressure on the foundation"),
        DESIGN_RULE,
        pressure,
        limit,
    )
