"""The limits within which a steel, a stud or a gasket may be used."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache
from typing import Literal

from designgen.catalogues.tables import read_table

Form = Literal["plate", "pipe", "forging", "stud"]

HIGHEST_PRESSURE = 21.0
"""MPa: the scope of GOST 34347."""
THICKEST_WALL = 120.0
"""mm: the scope of GOST 34347."""


@dataclass(frozen=True)
class Limit:
    """One row of a table of limits, in °C, MPa and mm."""

    lowest: float
    highest: float
    pressure: float = HIGHEST_PRESSURE
    thickest: float = THICKEST_WALL
    category: str = ""
    """Of a plate. It fixes the impact tests, so the order must name it."""
    confirmed: bool = False
    """Whether the figures were seen in a reproduction of their standard."""


def _limit(row: dict[str, str]) -> Limit:
    return Limit(
        float(row["lowest"]),
        float(row["highest"]),
        float(row["pressure"] or HIGHEST_PRESSURE),
        float(row.get("thickest") or THICKEST_WALL),
        row.get("category", ""),
        bool(row["confirmed"]),
    )


@cache
def steel_limits(grade: str, form: Form) -> tuple[Limit, ...]:
    """Return the rows of a grade in one form: one for each category, or none."""
    rows = read_table("steel_limits")
    return tuple(_limit(r) for r in rows if r["form"] == form and grade in r["grades"].split())


@cache
def gasket_limit(gasket: str, fluid_class: str) -> Limit | None:
    """Return the limit of a gasket in one class of fluids, or None if it is not rated for them."""
    rows = (r for r in read_table("gasket_limits") if r["gasket"] == gasket)
    return next((_limit(r) for r in rows if fluid_class in r["classes"].split()), None)
