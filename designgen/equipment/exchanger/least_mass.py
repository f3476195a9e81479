"""A mass that a size cannot beat, found without designing it."""

from __future__ import annotations

import math

from designgen.equipment.body.saddles import PAD_MARGIN, PAD_WRAP, WRAP, pad_width
from designgen.equipment.exchanger.baffling import baffle_thickness, tie_rod
from designgen.equipment.exchanger.candidates import Candidate, least_tubesheet
from designgen.equipment.exchanger.casing import Casing, Mantle
from designgen.standards.flanges import nut_for
from geometry.tube_layout import TubeLayout

STEEL = 7850 / 1e9
"""kg/mm³, of the lightest grades."""


def _disc(diameter: float) -> float:
    return math.pi / 4 * diameter**2


def _saddles(casing: Casing, mantle: Mantle) -> float:
    """Both pads, and the thinnest bases and webs."""
    wall = mantle.wall
    width = pad_width(mantle.wall)
    pad = math.radians(PAD_WRAP) * wall.outer_diameter / 2 * width * wall.thickness
    span = wall.outer_diameter * math.sin(math.radians(WRAP / 2))
    stand = span * ((width - PAD_MARGIN + 20) * 10 + 140 * 6) + 2 * 140 * (width - PAD_MARGIN) * 6
    return 0.0 if casing.brief.style.upright else 2 * (pad + stand)


def fittings(casing: Casing, mantle: Mantle) -> float:
    """The volume of what the bundle does not change."""
    flange, bolts, style = casing.flange, casing.flange.bolts, casing.brief.style
    stud = _disc(bolts.thread) * (2 * flange.thickness + 4 * bolts.thread)
    bolting = bolts.count * (stud + 2 * nut_for(bolts.thread).volume)
    # A floating head with its cover outweighs a second bonnet; U-tubes have only a flange instead.
    ends = {"floating-head": 3.8, "fixed-tubesheet": 2.0}.get(style.type)
    bonnet = flange.volume + casing.head.volume + bolting
    channel = math.pi * mantle.wall.inner_diameter * casing.channel.thickness
    branches = (casing.inlet, casing.outlet, mantle.inlet, mantle.outlet)
    return (
        (ends * bonnet if ends else 1.8 * bonnet - 0.8 * bolting)
        + channel * casing.channel_length(casing.inlet)
        + sum(branch.flange.volume for branch in branches)
        + _saddles(casing, mantle)
    )


def least_mass(
    candidate: Candidate, mantle: Mantle, layout: TubeLayout, length: float, fitted: float
) -> tuple[float, float]:
    """Without baffles, and of each baffle. `length` is the heated one; `fitted`, the `fittings`."""
    casing, tubing, wall = candidate.casing, candidate.tubing, mantle.wall
    style = casing.brief.style
    holes = layout.count * _disc(tubing.diameter + 1)
    tube = math.pi * (tubing.bore + tubing.wall) * tubing.wall * candidate.tube_length
    face = 0.95 * _disc(casing.flange.outer_diameter) - holes
    sheets = (1 if style.is_removable else 2) * face * least_tubesheet(casing)
    shell = math.pi * wall.inner_diameter * wall.thickness * length
    rod, sleeve = tie_rod(tubing.diameter)
    rods = len(layout.tie_rods) * (_disc(rod) + _disc(sleeve) - _disc(rod + 1)) * 0.6 * length
    whole = (
        layout.count * tube
        + sheets
        + shell * (1.5 if style.type == "kettle" else 1)
        + rods
        + fitted
    )
    baffle = 0.6 * (_disc(layout.bore) - holes) * baffle_thickness(layout.bore)
    return whole * STEEL, baffle * STEEL
