"""Two saddles, proportioned by rule and checked by calculation."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import partial

from designgen.equipment.body.builder import Builder
from designgen.equipment.body.choice import choose
from designgen.equipment.body.conditions import BRITTLE_BELOW
from designgen.equipment.body.walls import round_up
from designgen.errors import NoFit
from designgen.standards.steels import ROOM_TEMPERATURE, Steel, steels
from designgen.standards.stock import PLATES, plate_from
from designgen.strength.basis import Metal, Space
from designgen.strength.saddles import Beam, check_saddle, check_shell_on_saddles
from drawings.language import Text
from geometry.parts.saddles import Saddle, WrapPad
from geometry.parts.walls import Cylinder
from geometry.place import on_axis

WRAP = 120.0
PAD_WRAP = 140.0
PAD_MARGIN = 40.0
"""The pad is this much wider than its saddle."""


def support_steel(shell: Steel, lowest: float, highest: float) -> Steel:
    return steels()["Ст3"] if lowest >= BRITTLE_BELOW and highest <= 300 else shell


def pad_width(shell: Cylinder) -> float:
    """After the usual rule that a saddle is at least √(30·D) wide."""
    return max(100.0, round_up(math.sqrt(30 * shell.outer_diameter), 10)) + PAD_MARGIN


def free_growth(steel: Steel, temperature: float, length: float) -> float:
    """From assembly to the design temperature, and at least for 40 K of weather."""
    return steel.expansion(temperature) * length * max(temperature - ROOM_TEMPERATURE, 40)


def add_saddles(
    builder: Builder,
    beam: Beam,
    start: float,
    lowest: float,
    growth: float,
    metal: Metal,
    space: Space,
    steel: Steel,
    lenient: bool,
) -> None:
    """`start` is Z of the cylinder's end; `lowest` is how far under the axis any part reaches."""
    shell, span = beam.shell, beam.length - 2 * beam.inset
    radius, width = shell.outer_diameter / 2, pad_width(shell)

    def saddle(pad: WrapPad, web: float, ribs: int) -> Saddle:
        seat = radius + pad.thickness
        hole = 19.0 if radius < 200 else 24.0 if radius < 800 else 35.0
        height = round_up(max(seat + 150, lowest + 60), 10)
        return Saddle(
            seat, height, width - PAD_MARGIN, web, plate_from(web + 4), hole, 0.0, WRAP, ribs
        )

    # An even count keeps the section from running along a rib.
    ribs = 2 if radius < 180 else 4 + 2 * int(radius // 700)
    pads = (
        WrapPad(radius, s, width, PAD_WRAP)
        for s in PLATES
        if shell.thickness <= s <= 2.5 * shell.thickness
    )
    title = Text("Shell on saddles")
    pad = choose(
        title,
        pads,
        lambda pad: check_shell_on_saddles(title, beam, saddle(pad, 6, ribs), pad, metal, space),
        lenient,
    )
    webs = (s for s in PLATES if (6 if radius < 300 else 8 if radius < 800 else 10) <= s <= 30)
    name, bare = Text("Saddle"), Metal(steel, 0.0, 1.0)
    fixed = choose(
        name,
        (saddle(pad.part, web, ribs) for web in webs),
        lambda s: check_saddle(name, beam, s, bare, space.cases[0]),
    )
    sliding = replace(fixed.part, slot_travel=round_up(2 * growth + 10, 10))
    if sliding.slot_travel + sliding.hole_diameter > sliding.width - 2 * sliding.web_thickness - 4:
        raise NoFit(
            Text("The shell grows by {growth} mm, too much for the saddle's slots.", growth=growth)
        )
    first, second = on_axis(start + beam.inset), on_axis(start + beam.inset + span).reversed()
    builder.add(
        Text("Saddle pad"),
        pad.part,
        metal.steel,
        first,
        second,
        checks=[
            builder.prove(
                partial(check_shell_on_saddles, title, beam, fixed.part, pad.part, metal), space
            )
        ],
    )
    builder.add(Text("Fixed saddle"), fixed.part, steel, first, checks=[fixed.section])
    builder.add(Text("Sliding saddle"), sliding, steel, second)
