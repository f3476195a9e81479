"""GOST 34233.1: pressure spaces, their load cases, and allowances."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from typing import Annotated, Any, Literal

from designgen.calc.expression import Constant
from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number, sqrt
from designgen.calc.record import DESIGN, TEST, Section, Value
from designgen.calc.sources import DEFINITION, GOST_34233_1, GOST_34233_6, TEXTBOOK
from designgen.catalogues.steels import ROOM_TEMPERATURE, SHORT_LIFE, Steel
from designgen.catalogues.stock import HEAD_THINNING, PIPE_UNDER_TOLERANCE, plate_tolerance
from designgen.errors import Infeasible
from designgen.mechanics.quantities import (
    GRAVITY,
    AllowableStress,
    Allowance,
    Modulus,
    Multiple,
    Pressure,
    RoomStress,
    StressLimit,
    Temperature,
)
from designgen.rules.sealing import ORDINARY, Sealing
from designgen.rules.service import Service
from designgen.rules.space import Holding
from drawings.language import Amount, Text, Units, material_name

RatedPressure = Annotated[Number, Quantity("p_d", "MPa", "Design pressure at the top")]
TestPressure = Annotated[Number, Quantity("p_t", "MPa", "Test pressure at the top")]
LiquidDensity = Annotated[Number, Quantity("ρ", "kg/m³", "Density of the contents")]
LiquidHeight = Annotated[Number, Quantity("h", "mm", "Height of the liquid")]
Corrosion = Annotated[Number, Quantity("c_1", "mm", "Corrosion allowance")]
Tolerance = Annotated[Number, Quantity("c_2", "mm", "Minus tolerance of the stock")]
Thinning = Annotated[Number, Quantity("c_3", "mm", "Thinning in forming")]
Tensile = Annotated[Number, Quantity("R_m", "MPa", "Tensile strength")]
FatigueConstant = Annotated[Number, Quantity("A", "MPa", "Fatigue constant of the steel")]
Cycles = Annotated[Number, Quantity("N", "", "Number of load cycles")]
Amplitude = Annotated[Number, Quantity("σ_a", "MPa", "Stress amplitude")]
AllowableAmplitude = Annotated[Number, Quantity("[σ_a]", "MPa", "Allowable stress amplitude")]

WATER_DENSITY = 1000.0
CYCLES = 2000.0
"""The textbook's recommended count of starts and stops."""
_G = Constant(GRAVITY, "m/s²", "g")
_PER_MEGA = Constant(1e9, "(kg/m³·m/s²·mm)/MPa")
_MELT = Constant(2300, "K")


@formula(GOST_34233_1)
def with_liquid_head(*, p: RatedPressure, rho: LiquidDensity, h: LiquidHeight) -> Pressure:
    return p + rho * _G * h / _PER_MEGA


@formula(GOST_34233_1)
def hydrotest_pressure(
    *, p: RatedPressure, sigma_20: RoomStress, sigma: AllowableStress
) -> TestPressure:
    return 1.25 * p * sigma_20 / sigma


@formula(GOST_34233_1)
def total_allowance(*, c1: Corrosion, c2: Tolerance, c3: Thinning) -> Allowance:
    return c1 + c2 + c3


@formula(DEFINITION)
def stress_limit(*, k: Multiple, sigma: AllowableStress) -> StressLimit:
    return k * sigma


@formula(GOST_34233_6)
def fatigue_amplitude(
    *, A: FatigueConstant, t: Temperature, N: Cycles, R_m: Tensile
) -> AllowableAmplitude:
    return A * (_MELT - t) / (_MELT * sqrt(10 * N)) + 0.2 * R_m


@formula(TEXTBOOK, clause="9.46")
def elastic_amplitude(*, sigma: AllowableStress) -> AllowableAmplitude:
    return 0.65 * sigma


@dataclass(frozen=True)
class Case:
    """One state of a pressure space. `pressure` includes the liquid's head."""

    name: str
    heading: str
    pressure: float
    external: float
    temperature: float
    vacuum_temperature: float | None = None
    """Where the external pressure arises only in a shutdown, when the wall has cooled."""

    @cached_property
    def emptied(self) -> Case:
        """The case at the temperature at which its external pressure acts."""
        if self.vacuum_temperature is None or self.vacuum_temperature >= self.temperature:
            return self
        return replace(self, temperature=self.vacuum_temperature)

    @property
    def is_test(self) -> bool:
        return self.name == TEST

    @property
    def stability_margin(self) -> float:
        return 1.8 if self.is_test else 2.4


def hotter(first: Case, second: Case) -> Case:
    """The case that a wall between two spaces is taken at."""
    return max(first, second, key=lambda case: case.temperature)


@dataclass(frozen=True)
class Chamber:
    """A volume under one pressure. Pressures are gauge, at the top."""

    name: str
    medium: str
    working_pressure: float | None
    design_pressure: float
    external_pressure: float
    design_temperature: float
    test_pressure: float
    density: float
    height: float = 0.0
    """Of the liquid above the lowest point, mm."""
    test_external: float = 0.0
    """From the test of a space around this one."""
    vacuum_temperature: float | None = None
    """At which a shutdown's vacuum arises; None where it may act at the design temperature."""
    holding: Holding = field(default_factory=Holding)
    sealing: Sealing = ORDINARY

    @property
    def service(self) -> Service:
        """What the materials of this space meet."""
        held = self.holding
        return Service(
            held.contents,
            self.design_pressure,
            self.design_temperature,
            held.lowest_temperature,
            held.highest_temperature,
            held.sustained_vacuum,
        )

    def within(self, outer: Chamber) -> Chamber:
        """For a wall between the two. Either may be let down while the other is under pressure."""
        design, test = outer.cases
        return replace(
            self,
            design_pressure=self.design_pressure + outer.external_pressure,
            external_pressure=design.pressure + self.external_pressure,
            design_temperature=max(self.design_temperature, outer.design_temperature),
            test_external=test.pressure,
            vacuum_temperature=None,
        )

    @cached_property
    def cases(self) -> tuple[Case, Case]:
        design = with_liquid_head(p=self.design_pressure, rho=self.density, h=self.height)
        test = with_liquid_head(p=self.test_pressure, rho=WATER_DENSITY, h=self.height)
        return (
            Case(
                DESIGN,
                Text("Design conditions"),
                design,
                self.external_pressure,
                self.design_temperature,
                self.vacuum_temperature,
            ),
            Case(TEST, Text("Hydrotest"), test, self.test_external, ROOM_TEMPERATURE),
        )


def record_pressures(c: Section, chamber: Chamber, steels: Iterable[Steel]) -> float:
    """Work out a space's test pressure, from the steel that gains least when cold."""
    t = chamber.design_temperature
    steel = min(steels, key=lambda s: s.allowable(ROOM_TEMPERATURE) / s.allowable(t))
    c.heading(chamber.name)
    c.given(Temperature, t)
    design = c.given(RatedPressure, max(chamber.design_pressure, chamber.external_pressure))
    cold = c.given(RoomStress, steel.allowable(ROOM_TEMPERATURE), steel.grade)
    hot = c.given(AllowableStress, steel.allowable(t), steel.grade)
    exact = c(hydrotest_pressure, p=design, sigma_20=cold, sigma=hot)
    test = c.given(TestPressure, math.ceil(exact * 100 - 1e-6) / 100, Text("rounded up"))
    c(with_liquid_head, p=chamber.design_pressure, rho=chamber.density, h=chamber.height)
    c.note(Text("Flooded with water for the test:"))
    c(with_liquid_head, p=test, rho=WATER_DENSITY, h=chamber.height)
    return float(test)


@lru_cache(maxsize=256)
def _origin(grade: str, temperature: float) -> Text:
    return Text(
        "{grade} at {temperature}",
        grade=material_name(grade),
        temperature=Amount(temperature, Units.CELSIUS),
    )


@lru_cache(maxsize=64)
def _test_origin(grade: str) -> Text:
    return Text("{grade}, yield stress / 1.1", grade=material_name(grade))


Stock = Literal["plate", "pipe", "pressed", "machined"]


@dataclass(frozen=True)
class MaterialSpec:
    """A steel in a given service."""

    steel: Steel
    corrosion: float
    weld_factor: float
    life: float = SHORT_LIFE
    """In hours; the stresses of the steel are for it."""

    @property
    def seamless(self) -> MaterialSpec:
        return replace(self, weld_factor=1.0)

    def allowance(self, c: Section, thickness: float, stock: Stock) -> Value:
        lack = {"pipe": PIPE_UNDER_TOLERANCE * thickness, "machined": 0.0}.get(
            stock, plate_tolerance(thickness)
        )
        thinning = HEAD_THINNING * thickness if stock == "pressed" else 0.0
        allowance = c(total_allowance, c1=self.corrosion, c2=lack, c3=thinning)
        if allowance >= thickness:
            raise Infeasible(
                Text(
                    "{part}: allowances of {allowance} leave nothing of a {thickness} wall.",
                    part=c.title,
                    allowance=Amount(allowance, Units.MM),
                    thickness=Amount(thickness, Units.MM),
                )
            )
        return allowance

    def stress(
        self, c: Section, case: Case, thickness: float, quantity: Any = AllowableStress
    ) -> Value:
        if case.is_test:
            origin = _test_origin(self.steel.grade)
            return c.given(quantity, self.steel.test_allowable(thickness), origin)
        return c.given(
            quantity,
            self.steel.allowable(case.temperature, thickness),
            _origin(self.steel.grade, case.temperature),
        )

    def stress_when_emptied(self, c: Section, case: Case, thickness: float, sigma: float) -> float:
        """Return the allowable stress under external pressure; `sigma` is the case's own."""
        return sigma if case.emptied is case else self.stress(c, case.emptied, thickness)

    def modulus(self, c: Section, case: Case, quantity: Any = Modulus) -> Value:
        return c.given(
            quantity,
            self.steel.modulus(case.temperature),
            _origin(self.steel.grade, case.temperature),
        )

    def amplitude(self, c: Section, case: Case, thickness: float) -> Value:
        """For low-cycle fatigue; where the curves end, stresses must stay elastic."""
        steel, t = self.steel, case.temperature
        if not steel.has("tensile", t) or t > 525:
            return c(elastic_amplitude, sigma=self.stress(c, case, thickness))
        strength = c.given(
            Tensile,
            steel.tensile_strength(t, thickness),
            _origin(self.steel.grade, case.temperature),
        )
        constant = 6e4 if steel.family in ("carbon", "austenitic") else 4.5e4
        return c(fatigue_amplitude, A=constant, t=t, N=CYCLES, R_m=strength)
