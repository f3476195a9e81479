"""The unequal thermal expansion of a shell and its tubes."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.expression import Constant
from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number
from designgen.calc.sources import MECHANICS

ShellExpansion = Annotated[Number, Quantity("α_K", "1/K", "Expansion coefficient of the shell")]
TubeExpansion = Annotated[Number, Quantity("α_T", "1/K", "Expansion coefficient of the tubes")]
ShellTemperature = Annotated[Number, Quantity("t_K", "°C", "Mean temperature of the shell")]
TubeTemperature = Annotated[Number, Quantity("t_T", "°C", "Mean temperature of the tubes")]
Mismatch = Annotated[Number, Quantity("ε", "", "Free strain of the shell less that of the tubes")]
_ASSEMBLY = Constant(20, "K")


@formula(MECHANICS)
def mismatch(
    *, aK: ShellExpansion, tK: ShellTemperature, aT: TubeExpansion, tT: TubeTemperature
) -> Mismatch:
    """Return the free thermal strain of the shell less that of the tubes."""
    return aK * (tK - _ASSEMBLY) - aT * (tT - _ASSEMBLY)
