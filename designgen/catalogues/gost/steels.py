"""The steels of GOST 34233.1, and the stud steels of GOST 34233.4."""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from typing import cast

from designgen.catalogues.gost.limits import steel_limits
from designgen.catalogues.steels import Curve, Family, Steel, Traits
from designgen.catalogues.tables import pairs, read_table


def _traits(grade: str, family: Family) -> Traits:
    """Look up a grade. A stud steel that is not made as plate takes its family's first row."""
    rows = [row for row in read_table("gost/steel_grades") if row["family"] == family]
    row = next((row for row in rows if grade in row["grades"].split()), rows[0])
    rating = next(r for r in read_table("gost/flange_ratings") if r["rating"] == row["rating"])
    return Traits(
        float(row["creep_from"]), row["resistance"], row["hydrogen"], pairs(rating["points"])
    )


def _curves(table: str) -> dict[str, list[Curve]]:
    curves: dict[str, list[Curve]] = {}
    for row in read_table(table):
        curve = Curve(row["property"], float(row["up_to_mm"] or "inf"), pairs(row["points"]))
        for grade in row["grades"].split():
            curves.setdefault(grade, []).append(curve)
    return curves


def _grades(table: str) -> dict[str, dict[str, str]]:
    return {grade: row for row in read_table(table) for grade in row["grades"].split()}


def _steel(grade: str, row: dict[str, str], curves: list[Curve]) -> Steel:
    family = cast(Family, row["family"])
    return Steel(
        grade,
        family,
        density=7900.0 if family == "austenitic" else 7850.0,
        # Conductivity is the textbook's for carbon and stainless steel. Chrome-moly steels lie
        # between the two, so they get the lower value.
        conductivity=46.0 if family in ("carbon", "low-alloy") else 17.5,
        curves=tuple(curves),
        traits=_traits(grade, family),
        limits=steel_limits(grade),
        has_confirmed_stresses=not row.get("unconfirmed"),
    )


@cache
def steels() -> dict[str, Steel]:
    """Return the steels for plate, pipe and forgings, by grade."""
    rows, curves = _grades("gost/steel_grades"), _curves("gost/steel_curves")
    return {grade: _steel(grade, rows[grade], own) for grade, own in curves.items()}


@cache
def stud_steels() -> dict[str, Steel]:
    """Return the steels for studs by grade, from the plainest."""
    rows, curves = _grades("gost/bolt_grades"), _curves("gost/bolt_curves")
    return {grade: _steel(grade, row, curves[grade]) for grade, row in rows.items()}


def categories(grade: str) -> list[str]:
    """Return the categories in which a grade's plate is ordered; most grades have none."""
    limits = steels()[grade].limits["plate"] if grade in steels() else ()
    return sorted((limit.category for limit in limits if limit.category), key=int)


def steel_named(name: str) -> Steel | None:
    """Find a built-in steel by its grade, or by its grade and category, such as 09Г2С-12."""
    if name in steels():
        return steels()[name]
    grade, _, category = name.rpartition("-")
    return replace(steels()[grade], category=category) if category in categories(grade) else None


def stud_steel(part: Steel, temperature: float) -> Steel:
    """Return the plainest steel for a fastener: stainless on stainless, and where 35 gives out."""
    carbon, stainless = (stud_steels()[grade] for grade in ("35", "12Х18Н10Т"))
    hot = temperature > carbon.highest_temperature
    return stainless if part.family == "austenitic" or hot else carbon
