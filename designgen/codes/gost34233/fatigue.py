"""GOST 34233.6: the allowable stress amplitude in low-cycle fatigue."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.expression import Constant
from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number, sqrt
from designgen.calc.record import Section, Value
from designgen.calc.sources import GOST_34233_6, TEXTBOOK
from designgen.codes.chamber import Case, MaterialSpec, steel_at
from designgen.mechanics.quantities import AllowableAmplitude, AllowableStress, Temperature

Tensile = Annotated[Number, Quantity("R_m", "MPa", "Tensile strength")]
FatigueConstant = Annotated[Number, Quantity("A", "MPa", "Fatigue constant of the steel")]
Cycles = Annotated[Number, Quantity("N", "", "Number of load cycles")]
CYCLES = 2000.0
"""The textbook's recommended count of starts and stops, for a task that gives none."""

HOTTEST_CURVE = 525.0
"""°C at which the fatigue curves end."""
_MELT = Constant(2300, "K")


@formula(GOST_34233_6)
def fatigue_amplitude(
    *, A: FatigueConstant, t: Temperature, N: Cycles, R_m: Tensile
) -> AllowableAmplitude:
    """Return the allowable stress amplitude for a number of cycles."""
    return A * (_MELT - t) / (_MELT * sqrt(10 * N)) + 0.2 * R_m


@formula(TEXTBOOK, clause="9.46")
def elastic_amplitude(*, sigma: AllowableStress) -> AllowableAmplitude:
    """Return an allowable amplitude that keeps the stresses elastic."""
    return 0.65 * sigma


def allowable_amplitude(c: Section, metal: MaterialSpec, case: Case, thickness: float) -> Value:
    """Record the allowable amplitude. Where the fatigue curves end, stresses must stay elastic."""
    steel, t = metal.steel, case.temperature
    if not steel.has("tensile", t) or t > HOTTEST_CURVE:
        return c(elastic_amplitude, sigma=metal.stress(c, case, thickness))
    strength = c.given(Tensile, steel.tensile_strength(t, thickness), steel_at(steel.grade, t))
    constant = 6e4 if steel.family in ("carbon", "austenitic") else 4.5e4
    return c(fatigue_amplitude, A=constant, t=t, N=case.cycles or CYCLES, R_m=strength)
