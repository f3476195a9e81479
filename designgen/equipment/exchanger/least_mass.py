"""A mass that a size cannot beat, found without designing it."""

from __future__ import annotations

import math
from collections.abc import Sequence

from designgen.equipment.body.saddles import PAD_MARGIN, PAD_WRAP, WRAP, pad_width
from designgen.equipment.exchanger.baffling import (
    Baffling,
    baffle_clearance,
    baffle_thickness,
    tie_rod,
)
from designgen.equipment.exchanger.candidates import Candidate, least_tubesheet
from designgen.equipment.exchanger.casing import Casing, Mantle
from designgen.equipment.exchanger.channels import thinnest_partition
from designgen.standards.flanges import nut_for
from geometry.outline import segment_area
from geometry.tube_layout import PARTITION_LANE, TubeLayout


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
    # The cover is the lighter where the tubes' pressure sets the front flanges.
    tubes, shell = casing.tube_space.design_pressure, casing.shell_space.design_pressure
    floating = 2.8 if tubes > shell else 3.8
    ends = {"floating-head": floating, "fixed-tubesheet": 2.0}.get(style.type)
    bonnet = flange.volume + casing.head.volume + bolting
    channel = math.pi * mantle.wall.inner_diameter * casing.channel.thickness
    branches = [casing.inlet, casing.outlet, mantle.inlet, mantle.outlet, mantle.vent, mantle.vent]
    channels = casing.channel_length(casing.inlet)
    if not style.is_removable:
        branches += [casing.channel_vent] * 2
        channels += casing.channel_length(casing.channel_vent)
    return (
        (ends * bonnet if ends else 1.8 * bonnet - 0.8 * bolting)
        + channel * channels
        + sum(branch.flange.volume for branch in branches)
        + _saddles(casing, mantle)
    )


def _partitions(casing: Casing, layout: TubeLayout) -> float:
    """Of the thinnest plate, in the shortest bonnets."""
    lanes = layout.lanes[:: 2 if casing.brief.style.is_removable else 1]
    head = casing.head
    length = casing.flange.height + casing.channel_length(casing.channel_vent) + head.skirt
    edges = (abs(lane) + PARTITION_LANE / 2 for lane in lanes)
    widths = (math.sqrt(max(head.inner_diameter**2 - 4 * edge**2, 0.0)) for edge in edges)
    return sum(widths) * (length + head.depth / 2) * thinnest_partition(casing)


def _baffle(casing: Casing, mantle: Mantle, layout: TubeLayout, hole: float) -> float:
    radius = (layout.bore - baffle_clearance(layout.bore) - 1) / 2
    area = 0.6 * (_disc(layout.bore) - layout.count * hole)
    if casing.brief.style.is_baffled:
        cuts = (layout.baffle_cut, radius - max(mantle.drain, 10.0))
        holes = layout.count - layout.window_tubes + len(layout.tie_rods)
        area = _disc(2 * radius) - sum(segment_area(radius, x) for x in cuts) - holes * hole
    return area * baffle_thickness(layout.bore)


def least_masses(
    candidate: Candidate,
    mantle: Mantle,
    layout: TubeLayout,
    options: Sequence[Baffling],
    fitted: float,
) -> list[float]:
    """Of one bundle, with each baffling in turn. `fitted` is the volume of the `fittings`."""
    casing, tubing, wall = candidate.casing, candidate.tubing, mantle.wall
    style = casing.brief.style
    hole = _disc(tubing.diameter + 1)
    tube = math.pi * (tubing.bore + tubing.wall) * tubing.wall * candidate.tube_length
    bolts = casing.flange.bolts
    face = 0.98 * _disc(casing.flange.outer_diameter) - bolts.count * _disc(bolts.hole)
    face -= layout.count * hole
    sheets = (1 if style.is_removable else 2) * face * least_tubesheet(casing)
    shell = math.pi * (wall.inner_diameter + wall.thickness) * wall.thickness * options[0].length
    bare = (
        layout.count * tube
        + sheets
        + shell * (1.5 if style.type == "kettle" else 1)
        + _partitions(casing, layout)
        + fitted
    )
    rod, sleeve = tie_rod(tubing.diameter)
    rods = 0.9 * len(layout.tie_rods) * (_disc(rod) + _disc(sleeve) - _disc(rod + 1))
    baffle = _baffle(casing, mantle, layout, hole)
    density = casing.brief.least_density
    return [density * (bare + rods * (b.length - b.end) + baffle * b.count) for b in options]
