"""The hydrotest of a column in the shop, where it lies on cradles."""

from __future__ import annotations

import math
from dataclasses import replace

from designgen.calc.record import TEST, Section
from designgen.calc.sources import DEFINITION
from designgen.codes.chamber import WATER_DENSITY, with_liquid_head
from designgen.errors import Infeasible
from designgen.mechanical.builder import Builder
from designgen.mechanical.choice import choose, failure
from designgen.mechanical.stack import Stack
from designgen.mechanical.supports.saddles import WRAP, pad_width
from designgen.mechanical.supports.tower import Tower
from designgen.mechanics.quantities import ONE, Usage
from drawings.language import Amount, Text, Units
from geometry.place import Place

TITLE = Text("Hydrotest lying down")
PITCHES = (8000.0, 6000.0, 5000.0, 4000.0, 3000.0, 2000.0, 1500.0)
"""The mm between cradles that are tried, from the widest."""


def _standing_only(why: str) -> tuple[None, Text]:
    return None, Text("Do not test it lying down. {why}", why=why)


def lying_test(stack: Stack, tower: Tower) -> tuple[Section | None, Text]:
    """Return the checks of a test lying down if they pass, and what the drawing says of it.

    The bottom must get the pressure of the standing test, and so then does every other part.
    """
    courses = list(stack.courses.values())
    lowest, thinnest, above = courses[0], courses[-1], Builder()
    chamber = replace(lowest.chamber, test_pressure=lowest.chamber.cases[1].pressure, height=0.0)
    for course in courses:
        course.place(above, Place())
    top = stack.ends[-1]
    replace(top, spec=replace(top.spec, chamber=chamber)).place(above, Place())
    weight, width = tower.weight(TEST) / sum(c.length for c in courses), pad_width(thinnest.shell)

    def on_cradles(pitch: float) -> Section:
        shell, metal = thinnest.shell, thinnest.metal
        return metal.code.check_shell_on_cradles(
            TITLE, shell, weight, pitch, width, WRAP, metal, chamber.cases[1]
        )

    try:
        proved = [proof(chamber) for proof in above.proofs]
        cradles = choose(TITLE, PITCHES, on_cradles)
    except Infeasible as error:
        return _standing_only(error.faults[0])
    tested = ((c.title, check) for c in proved for check in c.checks if check.case == TEST)
    title, worst = max(tested, key=lambda pair: pair[1].utilisation)
    if not worst.passed:
        return _standing_only(failure(Section(title, [worst])))
    c = cradles.section
    usage = c.given(Usage, worst.utilisation, title)
    c.check(
        "lying-test.pressure",
        Text("Walls, openings and joints under that pressure"),
        DEFINITION,
        usage,
        ONE,
    )
    bore = lowest.shell.inner_diameter
    gauge = with_liquid_head(p=chamber.test_pressure, rho=WATER_DENSITY, h=-bore)
    return c, Text(
        "It may instead be tested lying down, at {pressure} at the top, on cradles of {wrap}° that "
        "are {width} wide, at most {pitch} apart and half as far from the ends.",
        pressure=Amount(math.floor(1e3 * gauge) / 1e3, Units.MPA_GAUGE_UNMARKED),
        wrap=WRAP,
        width=Amount(width, Units.MM),
        pitch=Amount(cradles.part, Units.MM),
    )
