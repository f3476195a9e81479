"""A column's warnings, its technical requirements, and what was not checked."""

from __future__ import annotations

import math
from collections.abc import Iterator

from designgen.families.column.elevation import ENTERED_FROM
from designgen.families.column.layout import Unit
from designgen.families.column.packing import Beds
from designgen.families.column.report import needed_diameters
from designgen.families.wording import (
    BOLT_HOLES,
    NO_SITE_LOADS,
    NOT_CHECKED,
    hydrotest,
    insulate_on_site,
    welding_requirements,
)
from designgen.mechanical.supports.base import Base
from designgen.rules import columns
from drawings.language import Amount, Text, Units, bare_mm

SLENDER, SWAY = 15, 200
"""These are the height over the diameter of a slender column, and over its allowed sway."""
STROUHAL = 0.2
POORLY_WETTED = 0.2
MISJUDGED = 1.15
"""The true mean pressure over that at which the stages were counted."""

TRAY_LEVEL = Amount(3, Units.MM)
"""How far from level a tray may be, so that its liquid stands evenly."""
SKIRT_VENT = 25
"""Diameter in mm of the holes that let gas out from under the bottom head."""


def warnings(unit: Unit) -> Iterator[str]:
    """Yield the warnings on the column's process and on its height."""
    tower, internals, pressure = unit.skirt.tower, unit.internals, unit.basis.system.pressure
    drop, assumed = sum(internals.drops), unit.basis.assumed_drop
    high_drop = columns.high_drop(pressure, drop, unit.bottom_temperature)
    yield from filter(None, (high_drop, columns.low_load(max(internals.floodings))))
    if pressure + drop / 2 > MISJUDGED * (pressure + assumed / 2):
        yield Text(
            "The stages are counted for a pressure drop of {assumed}, but the column loses "
            "{drop}. Fix its `internals` and `diameter`, and size it again.",
            assumed=Amount(round(assumed / 1e3, 1), Units.KPA_DIFFERENCE),
            drop=Amount(round(drop / 1e3, 1), Units.KPA_DIFFERENCE),
        )
    if min(needed := needed_diameters(internals)) < 0.7 * max(needed):
        yield Text(
            "One section needs only {narrow} and the other {wide}. A column of two diameters, "
            "which is not offered, would be lighter.",
            narrow=Amount(min(needed), Units.MM),
            wide=Amount(max(needed), Units.MM),
        )
    if isinstance(internals, Beds) and (
        (wetted := min(zone.wetted for zone in internals.zones)) < POORLY_WETTED
    ):
        yield Text(
            "The liquid wets only {percent} of the packing, so that it separates poorly. More "
            "reflux, or trays, may make a much shorter column.",
            percent=Amount(round(100 * wetted), Units.PERCENT),
        )
    speed = (unit.diameter + 2 * unit.insulation) / 1e3 / (STROUHAL * tower.period)
    # The wind whose dynamic pressure is the design's at the top.
    strongest = 1.28 * math.sqrt(unit.basis.wind * (tower.height / 1e4) ** 0.31)
    if tower.height > SLENDER * unit.diameter and speed < strongest:
        yield Text(
            "Vortices are shed at the natural period in a wind of {speed}. That resonance is not "
            "checked: check it, or fit strakes or guides.",
            speed=Amount(round(speed, 1), Units.M_PER_S),
        )
    if tower.deflection > tower.height / SWAY:
        yield Text(
            "The top sways by {deflection} in the design wind, over 1/200 of the height. Guide "
            "the column from a structure, or thicken it.",
            deflection=Amount(round(tower.deflection), Units.MM),
        )
    if (top := unit.basis.top_temperature) < 35:
        yield Text(
            "The distillate condenses at {temperature}, too cold for cooling water. A higher "
            "pressure would spare a refrigerant.",
            temperature=Amount(round(top), Units.CELSIUS),
        )


def _skirt_holes(base: Base) -> Text:
    way_in, outlet = base.skirt.part.openings
    return Text(
        "Holes in the skirt: Ø{access} for access, at 180° and {height} above the "
        "foundation; Ø{outlet} for the outlet pipe; and four vents of Ø{vent} at its "
        "top.",
        vent=bare_mm(SKIRT_VENT),
        access=bare_mm(way_in.diameter),
        height=Amount(round(base.ring.part.thickness + way_in.place.origin[2]), Units.MM),
        outlet=bare_mm(outlet.diameter),
    )


def requirements(unit: Unit) -> Iterator[str]:
    """Yield the technical requirements of the drawing."""
    yield from welding_requirements(unit.basis.metal)
    yield hydrotest(unit.chamber.test_pressure)
    if isinstance(unit.internals, Beds):
        yield Text(
            "Drill the distributors for 100 drip points a square metre. Hold each bed down with a"
            " mesh."
        )
    elif unit.diameter >= ENTERED_FROM:
        yield Text(
            "Trays are numbered from the top. Make the decks in panels that pass the "
            "manholes, and level them within {tolerance}.",
            tolerance=TRAY_LEVEL,
        )
    else:
        yield Text(
            "Trays are numbered from the top. Put them in through the top as cartridges, "
            "with split rings, and level them within {tolerance}.",
            tolerance=TRAY_LEVEL,
        )
    yield BOLT_HOLES
    yield _skirt_holes(unit.skirt.base)
    yield Text("The anchor bolts' length in the concrete is the foundation designer's.")
    if unit.insulation:
        yield insulate_on_site(unit.insulation)


def not_checked() -> Iterator[str]:
    """Yield what the calculation does not cover."""
    yield from (line for line in NOT_CHECKED if line is not NO_SITE_LOADS)
    yield Text(
        "The foundation and its give; transport, lifting and raising; resonance across the wind; "
        "fatigue"
    )
    yield Text(
        "The strength of the trays, grids and their supports; thermal stress at the top of the "
        "skirt"
    )
    yield Text("Foaming and fouling; the flows are taken as constant in moles within each section")
    yield Text("Platforms, ladders and piping are allowances in the loads, and are not modelled")
