"""GOST 34233.1: allowable stresses, allowances, margins and the test pressure."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import lru_cache
from typing import Annotated

from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number
from designgen.calc.record import TEST, Check, Section, Value
from designgen.calc.sources import GOST_34233_1
from designgen.catalogues.steels import ROOM_TEMPERATURE, TEST_YIELD_MARGIN, Steel, down_to_half
from designgen.codes.chamber import (
    WATER_DENSITY,
    Case,
    Chamber,
    MaterialSpec,
    RatedPressure,
    Stock,
    steel_at,
    with_liquid_head,
)
from designgen.mechanics.quantities import AllowableStress, Allowance, RoomStress, Temperature
from designgen.rules.advice import advising
from drawings.language import Text, material_name

Corrosion = Annotated[Number, Quantity("c_1", "mm", "Corrosion allowance")]
Tolerance = Annotated[Number, Quantity("c_2", "mm", "Minus tolerance of the stock")]
Thinning = Annotated[Number, Quantity("c_3", "mm", "Thinning in forming")]
TestPressure = Annotated[Number, Quantity("p_t", "MPa", "Test pressure at the top")]
StatedTestPressure = Annotated[Number, Quantity("p_ts", "MPa", "Test pressure that is stated")]


@formula(GOST_34233_1)
def hydrotest_pressure(
    *, p: RatedPressure, sigma_20: RoomStress, sigma: AllowableStress
) -> TestPressure:
    """Return the pressure of the hydrotest."""
    return 1.25 * p * sigma_20 / sigma


@formula(GOST_34233_1)
def total_allowance(*, c1: Corrosion, c2: Tolerance, c3: Thinning) -> Allowance:
    """Return the sum of the allowances of a wall."""
    return c1 + c2 + c3


def _stated_test_pressure(c: Section, chamber: Chamber, least: Value, usual: float) -> Value:
    """Record the test pressure that the task gives, and hold it to the code's."""
    assert chamber.stated_test_pressure
    stated = c.given(StatedTestPressure, chamber.stated_test_pressure, Text("from the task"))
    name = Text("{space}: the test pressure is not below the code's", space=chamber.name)
    check = Check("chamber.test-pressure", name, TEST, GOST_34233_1, least, stated)
    c.entries.append(check)
    if not check.passed:
        c.advice = advising(c.advice, f'{chamber.holding.table}.test_pressure = "{usual:g} MPa g"')
    return stated


def record_test_pressure(c: Section, chamber: Chamber, steels: Iterable[Steel]) -> float:
    """Record a chamber's test pressure, from the steel that gains least when it is cold."""
    t = chamber.design_temperature
    steel = min(steels, key=lambda s: s.allowable(ROOM_TEMPERATURE) / s.allowable(t))
    c.heading(chamber.name)
    c.given(Temperature, t)
    design = c.given(RatedPressure, max(chamber.design_pressure, chamber.external_pressure))
    cold = c.given(RoomStress, steel.allowable(ROOM_TEMPERATURE), steel.grade)
    hot = c.given(AllowableStress, steel.allowable(t), steel.grade)
    exact = c(hydrotest_pressure, p=design, sigma_20=cold, sigma=hot)
    test = c.given(TestPressure, math.ceil(exact * 100 - 1e-6) / 100, Text("rounded up"))
    if chamber.stated_test_pressure:
        test = _stated_test_pressure(c, chamber, exact, test)
    c(with_liquid_head, p=chamber.design_pressure, rho=chamber.density, h=chamber.height)
    c.note(Text("Flooded with water for the test:"))
    c(with_liquid_head, p=test, rho=WATER_DENSITY, h=chamber.height)
    return float(test)


@lru_cache(maxsize=64)
def _test_origin(grade: str) -> Text:
    return Text("{grade}, yield stress / 1.1", grade=material_name(grade))


def allowable_stress(steel: Steel, case: Case, thickness: float) -> tuple[float, str]:
    """Return the allowable stress in a load case, with its origin for the report."""
    if case.is_test:
        strength = steel.yield_strength(ROOM_TEMPERATURE, thickness)
        return down_to_half(strength / TEST_YIELD_MARGIN), _test_origin(steel.grade)
    return steel.allowable(case.temperature, thickness), steel_at(steel.grade, case.temperature)


def wall_allowance(c: Section, metal: MaterialSpec, thickness: float, stock: Stock) -> Value:
    """Record the sum of the corrosion, the stock's minus tolerance and the thinning in forming."""
    catalogue = metal.code.catalogue
    if stock == "pipe":
        lack = catalogue.pipe_tolerance * thickness
    else:
        lack = 0.0 if stock == "machined" else catalogue.plate_tolerance(thickness)
    thinning = catalogue.head_thinning * thickness if stock == "pressed" else 0.0
    return c(total_allowance, c1=metal.corrosion, c2=lack, c3=thinning)


def stability_margin(case: Case) -> float:
    """Return the safety factor against buckling."""
    return 1.8 if case.is_test else 2.4
