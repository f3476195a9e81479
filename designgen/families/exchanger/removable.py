"""Bundles that are drawn out of their shells: U-tubes, a floating head, and a kettle's."""

from __future__ import annotations

import math
from dataclasses import replace

from designgen.calc.record import Section
from designgen.catalogues.flanges import GASKET_THICKNESS
from designgen.codes.components import FreeBundle
from designgen.errors import Infeasible
from designgen.families.exchanger import floating_head as fh
from designgen.families.exchanger.baffling import baffle_thickness
from designgen.families.exchanger.candidates import Candidate, least_tubesheet, tail
from designgen.families.exchanger.channels import add_shell_head
from designgen.families.exchanger.core import Core, laid_out, tubesheet_for
from designgen.families.exchanger.shells import add_courses
from designgen.mechanical.builder import Builder
from designgen.mechanical.choice import choose
from designgen.mechanical.joints import add_gasket, stud_overhang
from designgen.mechanical.walls import round_up, stock_walls
from drawings.language import Text
from geometry.parts.bolting import Flange
from geometry.parts.bundle import TUBE_PROJECTION
from geometry.parts.walls import DishedHead
from geometry.place import on_axis

TITLE = Text("Tubesheet and tubes")


def size_core(candidate: Candidate) -> Core:
    shell_size, tubing = candidate.shell_size, candidate.tubing
    basis = shell_size.basis
    least = least_tubesheet(shell_size)

    def core(thickness: float) -> Core:
        wall = shell_size.least_wall(candidate.tube_length).part
        shell_side, layout, baffles = laid_out(candidate, wall, thickness)
        sheet = tubesheet_for(candidate, layout, thickness)
        bend = min(x for x in layout.rows if x > 0) if basis.style.has_bends else 0.0
        gasket = shell_size.row.gasket_diameter - shell_size.row.gasket_width
        shell = basis.metal.catalogue.cylinder(shell_size.diameter, wall, baffles.length)
        tube = tubing.bare(candidate.tube_length)
        bundle = FreeBundle(sheet, tube, shell, basis.metal, basis.tube_metal, gasket, bend)
        return Core(shell_side, baffles, bundle)

    sheets = (
        [least]
        if basis.construction.tubesheet_thickness
        else [s for s in basis.metal.catalogue.plates if s >= least]
    )
    return core(
        choose(TITLE, sheets, lambda s: check_core(candidate, core(s)), shell_size.lenient).part
    )


def check_core(candidate: Candidate, core: Core) -> Section:
    assert isinstance(core.bundle, FreeBundle)
    return candidate.shell_size.basis.metal.code.check_free_bundle(
        TITLE, core.bundle, candidate.shell_size.tube_chamber, candidate.shell_size.shell_chamber
    )


def add_shell_flange(builder: Builder, candidate: Candidate, core: Core, wall: float) -> float:
    """It is the channel's twin, on the same studs. Return where the shell begins."""
    shell_size = candidate.shell_size
    sheet = core.bundle.tubesheet.thickness
    bore = core.bundle.shell.inner_diameter
    flange = shell_size.row.made_for(bore, wall)
    steel = shell_size.basis.metal.steel
    add_gasket(builder, shell_size.row.gasket(), shell_size.bolting[1], on_axis(sheet))
    builder.add(
        Text("Shell flange"),
        flange,
        steel,
        on_axis(sheet + GASKET_THICKNESS),
        checks=shell_size.check_shell_flange(wall, sheet),
        standard=shell_size.row.standard,
    )
    return sheet + GASKET_THICKNESS + flange.height


def bends_end(candidate: Candidate, core: Core) -> float:
    """Z past which no U-tube reaches, in any direction."""
    layout = core.bundle.tubesheet.layout
    return candidate.tube_length - TUBE_PROJECTION + layout.outer_radius + layout.tube_diameter / 2


def add_closed_shell(
    builder: Builder, candidate: Candidate, core: Core
) -> tuple[float, DishedHead]:
    """Round U-tubes. Return where the dish begins, and the head."""
    shell_size = candidate.shell_size
    wall = core.bundle.shell.thickness
    title = Text("Shell head")
    metal, chamber = shell_size.basis.metal, shell_size.shell_chamber
    heads = (
        metal.catalogue.elliptical_head(shell_size.diameter, s)
        for s in stock_walls(shell_size.diameter, metal)
        if s >= wall
    )
    head = choose(title, heads, lambda each: metal.code.check_head(title, each, metal, chamber))
    start = add_shell_flange(builder, candidate, core, wall)
    end = start + round_up(
        bends_end(candidate, core) + 25 - head.part.depth - head.part.skirt - start, 10
    )
    add_courses(builder, candidate, core, [(start, end)], end - start + head.part.height)
    add_shell_head(builder, shell_size, head.part, end)
    return end + head.part.skirt, head.part


def add_floating_shell(
    builder: Builder, candidate: Candidate, core: Core, drop: float
) -> tuple[float, DishedHead]:
    """Return where the cover's dish begins, and its head. `drop` is the tubes', in MPa."""
    shell_size, shell, front = candidate.shell_size, core.bundle.shell, core.bundle.tubesheet
    sheet = replace(
        front,
        outer_diameter=math.floor(shell.inner_diameter - fh.SHEET_CLEARANCE) + 0.0,
        bolts=None,
    )
    parts = fh.design_floating(shell_size, sheet.outer_diameter, sheet.thickness)
    cover = fh.design_cover(
        shell_size, shell.inner_diameter, shell.thickness, parts.joint.part.flange.outer_diameter
    )
    plate = front.thickness + shell.length
    inner = plate + tail(shell_size)
    face = plate + baffle_thickness(shell.inner_diameter) + 30
    if (
        inner - face
        < parts.ring.part.thickness
        + stud_overhang(parts.ring.part.bolts, shell_size.basis.metal.catalogue)
        + 2
    ):
        raise Infeasible(Text("The backing ring is too thick for the room behind the shell."))
    start = add_shell_flange(builder, candidate, core, shell.thickness)
    end = face - cover.reducer.part.height
    _require_clear(core, cover.reducer.part, face - plate)
    add_courses(builder, candidate, core, [(start, end)], end - start)
    builder.add(Text("Floating tubesheet"), sheet, shell_size.basis.metal.steel, on_axis(inner))
    dish = fh.add_floating(builder, shell_size, parts, sheet, inner + sheet.thickness, drop)
    return fh.add_cover(builder, shell_size, cover, face, dish)


def _require_clear(core: Core, flange: Flange, beyond: float) -> None:
    widest = core.shell_side.widest
    room = core.shell_side.offset + beyond
    needed = max(
        widest.footprint / 2 + 30 + flange.height,
        widest.flange.outer_diameter / 2
        + flange.back
        + stud_overhang(flange.bolts, core.bundle.metal.catalogue),
    )
    if room < needed:
        raise Infeasible(Text("The shell's rear flange leaves no room for the nozzle."))
