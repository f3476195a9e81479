"""The pressure of a saddle or a leg on what it stands on."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.formula import Quantity
from designgen.calc.maths import Number

Bearing = Annotated[Number, Quantity("q_b", "MPa", "Pressure on the foundation")]
BearingLimit = Annotated[Number, Quantity("[q_b]", "MPa", "Allowable pressure on the foundation")]

FOUNDATION_PRESSURE = 6.0
"""The pressure in MPa that the concrete under a support is assumed to bear."""
