"""A split-ring floating head, and the wider cover that closes the shell round it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

from designgen.calc.record import Section
from designgen.catalogues.flanges import GASKET_THICKNESS, StandardFlange
from designgen.codes.chamber import Chamber, MaterialSpec
from designgen.codes.components import Host, Joint
from designgen.errors import Infeasible
from designgen.families.exchanger.channels import RIB_WIDTH, add_partitions, add_shell_head
from designgen.families.exchanger.shell_size import VENT_DN, ShellSize, plain_nozzle
from designgen.mechanical.builder import Builder
from designgen.mechanical.choice import Checked, choose
from designgen.mechanical.joints import (
    add_bolting,
    bolting_for,
    check_rated_joint,
    joint_of,
    stud_overhang,
)
from designgen.mechanical.walls import round_up, stock_walls, wall_basis, weld_gap
from drawings.language import Text
from geometry.parts.bolting import BackingRing, BoltCircle, Flange, Gasket, Hub
from geometry.parts.bundle import Tubesheet
from geometry.parts.walls import DishedHead
from geometry.place import on_axis

SHEET_CLEARANCE = 6.0
"""Diametral: the floating tubesheet is drawn through the shell."""
SEAT = 14.0
"""The width of its rim, which the gasket and the ring bear on."""
RIM = SHEET_CLEARANCE / 2 + SEAT + 6
"""From the shell to the nearest tube."""
THREADS = (
    (16.0, 18.0),
    (20.0, 23.0),
    (24.0, 27.0),
    (27.0, 30.0),
    (30.0, 33.0),
    (36.0, 39.0),
    (42.0, 45.0),
    (48.0, 52.0),
)
"""With their holes."""
FORGED_RINGS = (180.0, 200.0, 220.0, 250.0, 280.0)
"""Thicknesses of a ring beyond those of plate, in mm."""
"""Of the flange and its backing ring; those beyond the plates are forged."""


@dataclass(frozen=True)
class Floating:
    head: Checked[DishedHead]
    joint: Checked[Joint]
    ring: Checked[BackingRing]
    metal: MaterialSpec
    chamber: Chamber


def _joints(
    bore: float, rim: float, wall: float, sheet: float, metal: MaterialSpec, chamber: Chamber
) -> Iterator[Joint]:
    """By rising area of the studs, each with as thick a flange as is sensible."""
    hub = Hub(bore + 2 * wall + 10, bore + 2 * wall, 20.0, 5.0)
    circles: list[BoltCircle] = []
    for thread, hole in THREADS:
        circle = round_up(
            max(
                rim + hole + 4,
                hub.large_diameter + 1.16 * metal.catalogue.nut_for(thread).across_flats + 2,
            ),
            5,
        )
        counts = {
            4 * math.ceil(math.pi * circle / (4 * pitch * thread)) for pitch in (4.5, 3.5, 2.6)
        }
        circles += (BoltCircle(circle, count, hole, thread) for count in counts)
    gasket = Gasket(bore, rim - 4, GASKET_THICKNESS)
    for bolts in sorted(circles, key=lambda each: each.count * each.thread**2):
        flange = Flange(
            bore, round_up(bolts.diameter + 2.1 * bolts.thread, 5), 0.0, rim, 3.0, bolts, hub, ""
        )
        studs, seal = bolting_for(bolts, gasket, chamber)
        joint = Joint(flange, gasket, bore, wall, 0.0, metal, studs, seal=seal)
        yield _thickened(joint, FORGED_RINGS[-1], sheet)


def _thickened(joint: Joint, thickness: float, sheet: float) -> Joint:
    """The backing ring is taken as thick as the flange, for the studs' stretch."""
    size = f"Ø{joint.flange.outer_diameter:g}/{joint.bore:g}×{thickness:g}"
    return replace(
        joint,
        flange=replace(joint.flange, thickness=thickness, designation=size),
        grip=2 * thickness + sheet + 5,
    )


def design_floating(shell_size: ShellSize, rim: float, sheet: float) -> Floating:
    """`rim` and `sheet` are the floating tubesheet's diameter and thickness."""
    if isinstance(found := _floating_or_fault(shell_size, rim, sheet), Infeasible):
        raise found
    return found


@lru_cache(maxsize=64)  # the candidates of one shell size share their floating head
def _floating_or_fault(shell_size: ShellSize, rim: float, sheet: float) -> Floating | Infeasible:
    try:
        return _floating(shell_size, rim, sheet)
    except Infeasible as fault:
        return fault


def _floating(shell_size: ShellSize, rim: float, sheet: float) -> Floating:
    bore = rim - 2 * SEAT
    plain = shell_size.basis.metal
    lenient = shell_size.lenient
    metal = replace(plain, corrosion=2 * plain.corrosion)
    chamber = replace(
        shell_size.tube_chamber.within(shell_size.shell_chamber),
        sealing=shell_size.joint_chamber.sealing,
    )
    title = Text("Floating cover")
    heads = (
        DishedHead(bore, s, float(round(bore / 4)), 25.0)
        for s in metal.catalogue.plates
        if s >= metal.corrosion + 3
    )
    head = choose(
        title, heads, lambda each: metal.code.check_head(title, each, metal, chamber), lenient
    )
    title = Text("Floating flange")

    def check(joint: Joint) -> Section:
        return metal.code.check_joint(title, joint, chamber)

    bolted = choose(
        title, _joints(bore, rim, head.part.thickness, sheet, metal, chamber), check, lenient
    ).part
    joint = choose(
        title,
        (
            _thickened(bolted, s, sheet)
            for s in (*metal.catalogue.plates, *FORGED_RINGS)
            if s >= 1.5 * bolted.flange.bolts.thread
        ),
        check,
        lenient,
    )
    flange = joint.part.flange
    name = Text("Split backing ring")
    rings = (
        BackingRing(bore + 4, flange.outer_diameter, s, flange.bolts)
        for s in (*metal.catalogue.plates, *FORGED_RINGS)
        if s >= 20
    )
    ring = choose(
        name,
        rings,
        lambda each: metal.code.check_backing_ring(name, each, rim, joint.part, plain, chamber),
        lenient,
    )
    return Floating(head, joint, ring, metal, chamber)


def add_floating(
    builder: Builder,
    shell_size: ShellSize,
    parts: Floating,
    sheet: Tubesheet,
    z: float,
    drop: float,
) -> float:
    """`z` is the tubesheet's outer face. Return where the cover's dish begins."""
    joint = parts.joint.part
    head = parts.head.part
    ring = parts.ring.part
    steel = parts.metal.steel
    lanes = sheet.layout.lanes[1::2]
    face = on_axis(z + GASKET_THICKNESS)
    builder.add(Text("Floating flange"), joint.flange, steel, face, checks=[parts.joint.section])
    basis = wall_basis(head, parts.metal, parts.chamber)
    builder.add(
        Text("Floating cover"),
        head,
        steel,
        face.moved(z=joint.flange.height),
        checks=[parts.head.section],
        basis=basis,
    )
    builder.add(
        Text("Split backing ring"),
        ring,
        steel,
        on_axis(z - sheet.thickness - ring.thickness),
        checks=[parts.ring.section],
    )
    gasket = replace(joint.gasket, ribs=lanes, rib_width=RIB_WIDTH if lanes else 0.0)
    add_bolting(
        builder,
        on_axis(z),
        gasket,
        joint.flange.bolts,
        (sheet.thickness + ring.thickness, joint.flange.back),
        joint.studs,
        joint.seal,
        joint.metal.catalogue,
    )
    add_partitions(
        builder, shell_size, head, face, lanes, joint.flange.height, 2 * drop / sheet.layout.passes
    )
    return face.origin[2] + joint.flange.height + head.skirt


@dataclass(frozen=True)
class ShellCover:
    diameter: float
    thickness: float
    row: Checked[StandardFlange]
    reducer: Checked[Flange]
    """The shell's own flange, with the cover's bolt circle."""


@lru_cache(maxsize=64)
def design_cover(shell_size: ShellSize, bore: float, wall: float, inside: float) -> ShellCover:
    """`bore` and `wall` are the shell's; `inside` is the diameter that the cover must take in."""
    diameter = round_up(inside + 12, 100)
    metal = shell_size.basis.metal
    chamber = shell_size.shell_chamber
    lenient = shell_size.lenient
    title = Text("Shell cover")
    thickness = choose(
        title,
        stock_walls(diameter, metal),
        lambda s: metal.code.check_head(
            title, metal.catalogue.elliptical_head(diameter, s), metal, chamber
        ),
    ).part
    name = Text("Cover flange")
    rows = (
        row for row in metal.catalogue.vessel_flanges(diameter, chamber.sealing.facing) if row.hub
    )
    row = choose(
        name,
        rows,
        lambda r: check_rated_joint(
            name, r, joint_of(r, diameter, thickness, r.thickness, metal, chamber), chamber
        ),
        lenient,
    )

    def reduced(ring: float) -> StandardFlange:
        small = bore + 2 * max(wall, thickness)
        return replace(row.part, standard="", thickness=ring, hub=Hub(small + 30, small, 45.0, 5.0))

    name = Text("Rear shell flange")
    options = (
        reduced(s) for s in (*metal.catalogue.plates, *FORGED_RINGS) if s >= row.part.thickness
    )
    chosen = choose(
        name,
        options,
        lambda r: metal.code.check_joint(
            name, joint_of(r, bore, wall, row.part.thickness, metal, chamber), chamber
        ),
        lenient,
    )
    return ShellCover(
        diameter, thickness, row, Checked(chosen.part.made_for(bore, wall), chosen.section)
    )


def add_cover(
    builder: Builder, shell_size: ShellSize, cover: ShellCover, z: float, dish: float
) -> tuple[float, DishedHead]:
    """From the shell's face at `z` to past the floating cover's `dish`; return where its own
    dish begins, and its head."""
    metal = shell_size.basis.metal
    chamber = shell_size.shell_chamber
    row = cover.row.part
    title = Text("Shell cover")
    flange = row.made_for(cover.diameter, cover.thickness)
    head = metal.catalogue.elliptical_head(cover.diameter, cover.thickness)
    builder.add(
        Text("Rear shell flange"),
        cover.reducer.part,
        metal.steel,
        on_axis(z).reversed(),
        checks=[cover.reducer.section],
    )
    face = on_axis(z + GASKET_THICKNESS)
    builder.add(
        Text("Cover flange"),
        flange,
        metal.steel,
        face,
        checks=[cover.row.section],
        standard=row.standard,
    )
    sides, bolting = (
        (cover.reducer.part.back, flange.back),
        bolting_for(row.bolts, row.gasket(), chamber),
    )
    add_bolting(builder, on_axis(z), row.gasket(), row.bolts, sides, *bolting, metal.catalogue)
    wall = metal.catalogue.cylinder(cover.diameter, cover.thickness, cover.diameter)
    start = face.moved(z=flange.height)
    host = Host(wall, metal, chamber, wall.length)
    vent = plain_nozzle(VENT_DN, title, host, wall.seat, shell_size.lenient)
    room = vent.footprint / 2 + weld_gap(wall)
    past_studs = (
        flange.back + stud_overhang(row.bolts, shell_size.basis.metal.catalogue) + 5 - flange.height
    )
    offset = round_up(max(room, vent.flange.outer_diameter / 2 + past_studs), 10)
    length = round_up(max(offset + room, dish - start.origin[2] - head.skirt), 10)
    ports = (
        (0.0, Text("Vent, {space}", space=Text("shell cover")), 8),
        (180.0, Text("Drain, {space}", space=Text("shell cover")), 9),
    )
    holes = tuple(
        vent.place(builder, start, on_axis(offset).radial(angle), service, order)
        for angle, service, order in (() if shell_size.basis.style.hangs else ports)
    )
    wall = replace(wall, length=length, openings=holes)
    check = metal.code.check_cylinder(title, wall, metal, chamber, length + head.height)
    builder.add(
        title, wall, metal.steel, start, checks=[check], basis=wall_basis(wall, metal, chamber)
    )
    end = start.origin[2] + length
    add_shell_head(builder, shell_size, head, end)
    return end + head.skirt, head
