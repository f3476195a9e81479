"""The joints between the tubes and the tubesheet, in any kind of bundle."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.formula import Quantity
from designgen.calc.maths import Number
from designgen.calc.record import Section, Value
from designgen.codes.chamber import Case
from designgen.codes.components import Bundle
from designgen.codes.gost34233 import tubesheet_formulas as f
from designgen.codes.gost34233.fatigue import CYCLES

PlateAllowance = Annotated[Number, Quantity("c_P", "mm", "Allowance of the tubesheet, both faces")]

PLAIN_GRIP = 14.7
"""MPa, of a tube that is expanded into a hole without grooves."""


def joint_capacity(
    c: Section, bundle: Bundle, case: Case, tube_stress: float, plate_stress: float
) -> Value:
    """Record the allowable load on one tube's joint, from the two allowable stresses."""
    cyclic = c(f.cycle_factor, N=case.cycles or CYCLES)
    return c(
        f.joint_load,
        d=bundle.tube.outer_diameter,
        l=bundle.expanded_length,
        q=PLAIN_GRIP,
        leg=bundle.tube.thickness,
        phi=cyclic,
        sT=tube_stress,
        sP=plate_stress,
    )
