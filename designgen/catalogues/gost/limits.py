"""The limits of use of the GOST steels, studs and gaskets."""

from __future__ import annotations

from typing import get_args

from designgen.calc.formula import Source
from designgen.calc.sources import (
    GASKET_LIMITS,
    GASKET_LIMITS_UNCONFIRMED,
    STEEL_LIMITS,
    STEEL_LIMITS_UNCONFIRMED,
)
from designgen.catalogues.limits import Form, Limit
from designgen.catalogues.tables import read_table

HIGHEST_PRESSURE = 21.0
"""MPa: the scope of GOST 34347."""

THICKEST_WALL = 120.0
"""mm: the scope of GOST 34347."""


def _limit(row: dict[str, str], confirmed: Source, unconfirmed: Source) -> Limit:
    return Limit(
        float(row["lowest"]),
        float(row["highest"]),
        float(row["pressure"] or HIGHEST_PRESSURE),
        float(row.get("thickest") or THICKEST_WALL),
        confirmed if row["confirmed"] else unconfirmed,
        row.get("category", ""),
    )


def steel_limits(grade: str) -> dict[Form, tuple[Limit, ...]]:
    """Return the limits of a grade in each form: one for each category, or none."""
    rows = [row for row in read_table("gost/steel_limits") if grade in row["grades"].split()]
    return {
        form: tuple(
            _limit(r, STEEL_LIMITS, STEEL_LIMITS_UNCONFIRMED) for r in rows if r["form"] == form
        )
        for form in get_args(Form)
    }


def gasket_limits(gasket: str) -> dict[str, Limit]:
    """Return the limit of a gasket in each class of fluids that it is rated for."""
    rows = [row for row in read_table("gost/gasket_limits") if row["gasket"] == gasket]
    return {
        name: _limit(row, GASKET_LIMITS, GASKET_LIMITS_UNCONFIRMED)
        for row in reversed(rows)
        for name in row["classes"].split()
    }
