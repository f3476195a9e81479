"""A split-ring floating head, and the wider cover that closes the shell round it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import lru_cache, partial

from designgen.calc.record import Section
from designgen.catalogues.flanges import GASKET_THICKNESS, StandardFlange
from designgen.codes.chamber import Chamber, MaterialSpec
from designgen.codes.components import Joint
from designgen.errors import Infeasible
from designgen.mechanical.body_flanges import BodyFlange
from designgen.mechanical.bonnets import check_bonnet
from designgen.mechanical.builder import Builder
from designgen.mechanical.choice import Checked, Mode, choose
from designgen.mechanical.joints import add_bolting, body_flanges, bolting_for, joint_of
from designgen.mechanical.members import RIB_WIDTH, HalfJoint, flange_pair
from designgen.mechanical.walls import round_up, stock_walls, wall_basis
from drawings.language import Text
from geometry.parts.bolting import BackingRing, BoltCircle, Flange, Gasket, Hub
from geometry.parts.bundle import Tubesheet
from geometry.parts.walls import Cylinder, DishedHead
from geometry.place import on_axis

SHEET_CLEARANCE = 6.0
"""Diametral: the floating tubesheet is drawn through the shell."""
SEAT = 14.0
"""The width of its rim, which the gasket and the ring bear on."""
RIM = SHEET_CLEARANCE / 2 + SEAT + 6
"""The mm between the shell and the nearest tube."""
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
"""The threads of the studs, each with the diameter of its hole."""
FORGED_RINGS = (180.0, 200.0, 220.0, 250.0, 280.0)
"""Thicknesses of a ring beyond those of plate, in mm."""


@dataclass(frozen=True)
class Floating:
    """The sized parts of a floating head."""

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


def design_floating(
    rim: float, sheet: float, metal: MaterialSpec, chamber: Chamber, mode: Mode
) -> Floating:
    """Design the head on a floating tubesheet of diameter `rim` and thickness `sheet`.

    The `chamber` is the tube side as it is seen from within the shell side.
    """
    if isinstance(found := _floating_or_fault(rim, sheet, metal, chamber, mode), Infeasible):
        raise found
    return found


@lru_cache(maxsize=64)  # the candidates of one shell size share their floating head
def _floating_or_fault(
    rim: float, sheet: float, metal: MaterialSpec, chamber: Chamber, mode: Mode
) -> Floating | Infeasible:
    try:
        return _floating(rim, sheet, metal, chamber, mode)
    except Infeasible as fault:
        return fault


def _floating(
    rim: float, sheet: float, plain: MaterialSpec, chamber: Chamber, mode: Mode
) -> Floating:
    bore, metal = rim - 2 * SEAT, replace(plain, corrosion=2 * plain.corrosion)
    title = Text("Floating cover")
    heads = (
        DishedHead(bore, s, float(round(bore / 4)), 25.0)
        for s in metal.catalogue.plates
        if s >= metal.corrosion + 3
    )
    head = choose(
        title, heads, lambda each: metal.code.check_head(title, each, metal, chamber), mode
    )
    title = Text("Floating flange")

    def check(joint: Joint) -> Section:
        return metal.code.check_joint(title, joint, chamber)

    bolted = choose(
        title, _joints(bore, rim, head.part.thickness, sheet, metal, chamber), check, mode
    ).part
    joint = choose(
        title,
        (
            _thickened(bolted, s, sheet)
            for s in (*metal.catalogue.plates, *FORGED_RINGS)
            if s >= 1.5 * bolted.flange.bolts.thread
        ),
        check,
        mode,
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
        mode,
    )
    return Floating(head, joint, ring, metal, chamber)


def add_floating(builder: Builder, parts: Floating, sheet: Tubesheet, z: float) -> None:
    """Add a floating head to its tubesheet, whose outer face is at `z`."""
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


@lru_cache(maxsize=64)
def design_cover_joint(
    shell: Cylinder, inside: float, metal: MaterialSpec, chamber: Chamber, mode: Mode
) -> tuple[HalfJoint, HalfJoint]:
    """Return the flanges of a shell and of a cover that is wide enough to take `inside` in.

    The shell's flange has the cover's bolt circle.
    """
    diameter, title = round_up(inside + 12, 100), Text("Shell cover")
    check = partial(check_bonnet, title, diameter, diameter, metal, chamber)
    thickness = choose(title, stock_walls(diameter, metal), check).part
    cover = metal.catalogue.cylinder(diameter, thickness, 0.0)

    def half(name: str, wall: Cylinder, rows: Iterable[StandardFlange], mate: float) -> HalfJoint:
        def flange(row: StandardFlange) -> BodyFlange:
            bore, other = wall.inner_diameter, mate or row.thickness
            joint = joint_of(row, bore, wall.thickness, other, metal, chamber)
            return BodyFlange(row, joint, name=name)

        chosen = choose(name, rows, lambda row: flange(row).check(chamber), mode).part
        return HalfJoint(flange(chosen), wall, chamber)

    rows = (row for row in body_flanges(diameter, chamber) if row.hub)
    outer = half(Text("Cover flange"), cover, rows, 0.0)
    row, small = outer.flange.row, shell.inner_diameter + 2 * max(shell.thickness, thickness)
    reduced = (
        replace(row, standard="", thickness=s, hub=Hub(small + 30, small, 45.0, 5.0))
        for s in (*metal.catalogue.plates, *FORGED_RINGS)
        if s >= row.thickness
    )
    return flange_pair(half(Text("Rear shell flange"), shell, reduced, row.thickness), outer)
