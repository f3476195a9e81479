"""Steel properties against temperature, after GOST 34233.1 and 34233.4."""

from __future__ import annotations

import bisect
import math
from dataclasses import dataclass, field
from functools import cache, cached_property
from typing import Literal

from designgen.errors import TaskError
from designgen.standards.tables import pairs, read_table
from drawings.language import Text

Family = Literal["carbon", "low-alloy", "chrome-moly", "austenitic"]

ROOM_TEMPERATURE = 20.0
TEST_YIELD_MARGIN = 1.1

_LOW_ALLOY = ("09Г2С", "16ГС", "10Г2", "09Г2", "17ГС", "17Г1С", "10Г2С1")
_CARBON = ("Ст3", "10", "20", "20К", "35")


@dataclass(frozen=True)
class Curve:
    """One property of stock up to a thickness, as (°C, value) points."""

    name: str
    up_to: float
    points: tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Steel:
    grade: str
    family: Family
    density: float
    conductivity: float
    """W/(m·K)."""
    curves: tuple[Curve, ...] = field(repr=False, hash=False)

    @cached_property
    def _by_name(self) -> dict[str, list[Curve]]:
        rising = sorted(self.curves, key=lambda curve: curve.up_to)
        return {name: [c for c in rising if c.name == name] for name in {c.name for c in rising}}

    def _curve(self, name: str, thickness: float) -> Curve | None:
        for curve in self._by_name.get(name, ()):
            if thickness <= curve.up_to:
                return curve
        return None

    def has(self, name: str, temperature: float) -> bool:
        curve = self._curve(name, 0.0)
        return curve is not None and temperature <= curve.points[-1][0]

    @property
    def highest_temperature(self) -> float:
        """Up to which every property that a design needs is tabulated."""
        needed = ("allowable", "modulus", "expansion")
        return min(c.points[-1][0] for c in self.curves if c.name in needed)

    def _at(self, name: str, temperature: float, thickness: float = 0.0) -> float:
        """Interpolate. Below the first point its value stands, as the standard directs."""
        curve = self._curve(name, thickness)
        if curve is None or temperature > curve.points[-1][0]:
            raise TaskError(
                Text(
                    "Steel {grade} is tabulated up to {limit} °C, and {temperature} °C is needed. "
                    "Choose a steel for that heat (see `designgen list materials`).",
                    grade=self.grade,
                    limit=self.highest_temperature,
                    temperature=float(temperature),
                )
            )
        after = bisect.bisect_left(curve.points, (temperature,))
        (t0, v0), (t1, v1) = curve.points[max(after - 1, 0)], curve.points[after]
        return v0 + (v1 - v0) * (temperature - t0) / (t1 - t0) if after else v1

    def allowable(self, temperature: float, thickness: float = 0.0) -> float:
        return _down_to_half(self._at("allowable", temperature, thickness))

    def test_allowable(self, thickness: float = 0.0) -> float:
        return _down_to_half(self._at("yield", ROOM_TEMPERATURE, thickness) / TEST_YIELD_MARGIN)

    def tensile_strength(self, temperature: float, thickness: float = 0.0) -> float:
        return self._at("tensile", temperature, thickness)

    def modulus(self, temperature: float) -> float:
        return self._at("modulus", temperature)

    def expansion(self, temperature: float) -> float:
        """Mean coefficient from 20 °C, 1/K."""
        return self._at("expansion", temperature) * 1e-6


def _down_to_half(stress: float) -> float:
    return math.floor(2 * stress + 1e-9) / 2


def _family(grade: str) -> Family:
    if grade in _CARBON:
        return "carbon"
    if grade in _LOW_ALLOY:
        return "low-alloy"
    return "austenitic" if "Н" in grade else "chrome-moly"


@cache
def _read(table: str) -> dict[str, Steel]:
    curves: dict[str, list[Curve]] = {}
    for row in read_table(table):
        curve = Curve(row["property"], float(row["up_to_mm"] or "inf"), pairs(row["points"]))
        for grade in row["grades"].split():
            curves.setdefault(grade, []).append(curve)
    steels = {}
    for grade, found in curves.items():
        family = _family(grade)
        # Conductivity is the textbook's for carbon and stainless steel. Chrome-moly steels lie
        # between the two, so they get the lower value.
        conductivity = 46.0 if family in ("carbon", "low-alloy") else 17.5
        density = 7900.0 if family == "austenitic" else 7850.0
        steels[grade] = Steel(grade, family, density, conductivity, tuple(found))
    return steels


def steels() -> dict[str, Steel]:
    return _read("steel_curves")


def stud_steel(flange: Steel, temperature: float) -> Steel:
    """Studs expand like their flanges: stainless on stainless, and where steel 35 gives out."""
    carbon, stainless = (_read("bolt_curves")[grade] for grade in ("35", "12Х18Н10Т"))
    hot = temperature > carbon.highest_temperature
    return stainless if flange.family == "austenitic" or hot else carbon
