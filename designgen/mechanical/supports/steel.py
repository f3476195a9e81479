"""The steel that saddles, lugs, legs and racks are made of."""

from __future__ import annotations

from designgen.basis.conditions import BRITTLE_BELOW
from designgen.catalogues.steels import Steel
from designgen.codes.chamber import MaterialSpec
from designgen.mechanical.builder import Builder
from designgen.mechanical.course import Course
from designgen.mechanical.stack import Stack

HOTTEST_PLAIN = 300.0
"""The °C of a shell up to which its supports may be of plain carbon steel."""


def support_steel(shell: MaterialSpec, lowest: float, highest: float) -> Steel:
    """Return plain steel where the shell's temperatures allow it, and otherwise the shell's."""
    is_mild = lowest >= BRITTLE_BELOW and highest <= HOTTEST_PLAIN
    return shell.catalogue.structural_steel if is_mild else shell.steel


def steel_under(stack: Stack, course: Course, builder: Builder) -> Steel:
    """Return the steel of the supports on a course, for the coldest chamber of the vessel."""
    lowest = min(chamber.holding.lowest_temperature for chamber in builder.chambers)
    highest = max(each.chamber.design_temperature for each in (course, stack.main))
    return support_steel(course.metal, lowest, highest)
