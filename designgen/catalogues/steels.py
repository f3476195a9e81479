"""Steel properties against temperature, after GOST 34233.1 and 34233.4."""

from __future__ import annotations

import bisect
import math
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from typing import Literal, cast

from designgen.catalogues.limits import steel_limits
from designgen.catalogues.tables import pairs, read_table
from designgen.errors import TaskError
from drawings.language import Amount, Text, Units

Family = Literal["carbon", "low-alloy", "chrome-moly", "austenitic"]

ROOM_TEMPERATURE = 20.0
TEST_YIELD_MARGIN = 1.1
SHORT_LIFE, LONG_LIFE = 100_000.0, 200_000.0
"""Hours for which the allowable stresses are tabulated."""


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
    category: str = ""
    """Of the plate, where the task names one."""
    lowest_temperature: float | None = None
    """Of a steel of the task's own, where the task gives it."""

    @property
    def is_tabulated(self) -> bool:
        """Whether it is a built-in grade, and not one of the task's own."""
        return self.grade in _grades("steel_grades")

    def trait(self, column: str) -> str:
        """Look up a column of the table of grades. An own steel takes its family's first row."""
        grades = _grades("steel_grades")
        alike = next(row for row in grades.values() if row["family"] == self.family)
        return grades.get(self.grade, alike)[column]

    @property
    def creep_temperature(self) -> float:
        """°C above which the steel creeps under a sustained load."""
        return float(self.trait("creep_from"))

    def for_life(self, hours: float) -> Steel:
        """Return the steel with the allowable stresses of a service life."""
        long = self._curve("long_life", 0.0)
        if hours <= SHORT_LIFE or long is None:
            return self

        def lasting(curve: Curve) -> Curve:
            below = tuple(point for point in curve.points if point[0] < long.points[0][0])
            return replace(curve, points=below + long.points)

        curves = tuple(lasting(c) if c.name == "allowable" else c for c in self.curves)
        return replace(self, curves=curves)

    def rating_share(self, temperature: float) -> float:
        """Return the share of PN that a flange may carry.

        Past the end of its table, it falls as the allowable stress does.
        """
        rows = read_table("flange_ratings")
        points = pairs(next(r["points"] for r in rows if r["rating"] == self.trait("rating")))
        last, share = points[-1]
        if temperature > last:
            return share * self.allowable(temperature) / self.allowable(last)
        return _interpolated(points, temperature)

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
                    "Steel {grade} is tabulated up to {limit}, and {temperature} is needed. "
                    "Choose a steel for that heat (see `designgen list materials`).",
                    grade=self.grade,
                    limit=Amount(self.highest_temperature, Units.CELSIUS),
                    temperature=Amount(float(temperature), Units.CELSIUS),
                )
            )
        return _interpolated(curve.points, temperature)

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


def _interpolated(points: tuple[tuple[float, float], ...], temperature: float) -> float:
    after = bisect.bisect_left(points, (temperature,))
    (t0, v0), (t1, v1) = points[max(after - 1, 0)], points[after]
    return v0 + (v1 - v0) * (temperature - t0) / (t1 - t0) if after else v1


@cache
def _grades(table: str) -> dict[str, dict[str, str]]:
    return {grade: row for row in read_table(table) for grade in row["grades"].split()}


@cache
def _read(table: str, grades: str) -> dict[str, Steel]:
    curves: dict[str, list[Curve]] = {}
    for row in read_table(table):
        curve = Curve(row["property"], float(row["up_to_mm"] or "inf"), pairs(row["points"]))
        for grade in row["grades"].split():
            curves.setdefault(grade, []).append(curve)
    steels = {}
    for grade, found in curves.items():
        family = cast(Family, _grades(grades)[grade]["family"])
        # Conductivity is the textbook's for carbon and stainless steel. Chrome-moly steels lie
        # between the two, so they get the lower value.
        conductivity = 46.0 if family in ("carbon", "low-alloy") else 17.5
        density = 7900.0 if family == "austenitic" else 7850.0
        steels[grade] = Steel(grade, family, density, conductivity, tuple(found))
    return steels


def steels() -> dict[str, Steel]:
    return _read("steel_curves", "steel_grades")


def categories(grade: str) -> list[str]:
    """Return the categories in which a grade's plate is ordered; most grades have none."""
    return sorted((row.category for row in steel_limits(grade, "plate") if row.category), key=int)


def steel_named(name: str) -> Steel | None:
    """Find a built-in steel by its grade, or by its grade and category, such as 09Г2С-12."""
    if name in steels():
        return steels()[name]
    grade, _, category = name.rpartition("-")
    return replace(steels()[grade], category=category) if category in categories(grade) else None


def stud_steels() -> dict[str, Steel]:
    """Return the steels for studs, from the plainest."""
    found = _read("bolt_curves", "bolt_grades")
    return {grade: found[grade] for grade in _grades("bolt_grades")}


def has_unconfirmed_stresses(studs: Steel) -> bool:
    """Whether no source was at hand for the allowable stresses of a stud steel."""
    return bool(_grades("bolt_grades")[studs.grade]["unconfirmed"])


def stud_steel(flange: Steel, temperature: float) -> Steel:
    """Return the plainest steel for a fastener: stainless on stainless, and where 35 gives out."""
    carbon, stainless = (stud_steels()[grade] for grade in ("35", "12Х18Н10Т"))
    hot = temperature > carbon.highest_temperature
    return stainless if flange.family == "austenitic" or hot else carbon
