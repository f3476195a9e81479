"""Flat parts that are thicker than any plate."""

from __future__ import annotations

from designgen.calc.record import Section
from designgen.codes.chamber import MaterialSpec
from drawings.language import Amount, Text, Units


def note_forging(c: Section, thickness: float, metal: MaterialSpec) -> None:
    """Say how a part must be ordered if it is thicker than the tables of stresses reach."""
    if thickness > (thickest := metal.catalogue.plates[-1]):
        c.note(
            Text(
                "This part is a forging. Order it with at least the strength of {grade} plate of "
                "{thickness}, whose stresses are used here.",
                grade=metal.steel.grade,
                thickness=Amount(thickest, Units.MM),
            )
        )
