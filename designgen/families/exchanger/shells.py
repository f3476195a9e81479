"""The baffled shell: its courses, and the nozzles at its two ends."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

from designgen.codes.components import FixedBundle
from designgen.errors import Infeasible
from designgen.families.exchanger import internals
from designgen.families.exchanger.candidates import Candidate
from designgen.families.exchanger.channels import (
    Port,
    opposite,
    process_ports,
    relief_port,
    spare_port,
)
from designgen.families.exchanger.core import Core
from designgen.mechanical.builder import Builder
from designgen.mechanical.walls import wall_basis, weld_gap
from drawings.language import Text
from geometry.place import on_axis


def _ports(candidate: Candidate, core: Core) -> list[tuple[Port, float]]:
    """With their places from the front tubesheet; the inlet is first."""
    shell_size = candidate.shell_size
    shell_side = core.shell_side
    stream = candidate.shell_size.shell_stream
    where = Text("shell side")
    vertical = shell_size.basis.style.vertical
    ends = (shell_side.offset, core.baffles.length - shell_side.offset)
    same_side = core.baffles.count % 2 == 1 and not (stream.changes_phase and not vertical)
    mains = zip(
        process_ports(stream, shell_side.inlet, shell_side.outlet, same_side),
        ends if shell_size.shell_inlet_is_in_front else ends[::-1],
        strict=True,
    )
    ports = []
    hangs = shell_size.basis.style.hangs
    for main, z in mains:
        across = opposite(main.angle, shell_side.vent, where, 4)
        if vertical:
            across = replace(
                spare_port((z > ends[0]) != hangs, shell_side.vent, where, 4), angle=across.angle
            )
        ports.append((main, z))
        # A hanging shell drains through its head.
        if not (hangs and z > ends[0]):
            ports.append((across, z))
    if shell_side.relief:
        ports.append((relief_port(shell_side.relief, where), shell_side.relief_offset))
    return ports


def add_courses(
    builder: Builder,
    candidate: Candidate,
    core: Core,
    courses: Sequence[tuple[float, float]],
    span: float,
) -> None:
    """Each course runs between two Z; `span` is the design length under vacuum."""
    shell_size = candidate.shell_size
    shell = core.bundle.shell
    metal = core.bundle.metal
    start = core.bundle.tubesheet.thickness
    ports = [(port, start + z) for port, z in _ports(candidate, core)]
    chamber = shell_size.shell_chamber
    if (relief := core.shell_side.relief) is not None:
        z, clear = core.shell_side.relief_offset, relief.footprint / 2 + weld_gap(shell)
        if start + z + clear > courses[0][1] or 2 * z > core.baffles.length:
            raise Infeasible(
                Text("There is no room on the shell for: {name}.", name=ports[-1][0].service)
            )
    for low, high in courses:
        own = [(port, on_axis(z - low).radial(port.angle)) for port, z in ports if low < z < high]
        holes = tuple(
            port.nozzle.place(builder, on_axis(low), seat, port.service, port.order)
            for port, seat in own
        )
        course = replace(shell, length=high - low, openings=holes)
        check = metal.code.check_cylinder(Text("Shell"), course, metal, chamber, span)
        check.advice = (
            shell_size.least_wall(candidate.tube_length).section.advice
            if low == courses[0][0]
            else ""
        )
        builder.add(
            Text("Shell"),
            course,
            metal.steel,
            on_axis(low),
            checks=[check],
            basis=wall_basis(course, metal, chamber),
        )
    inlet, z = ports[0]
    internals.add_baffles(builder, shell_size, core, inlet.angle)
    if core.shell_side.guard_thickness:
        internals.add_impingement_plate(
            builder, core, on_axis(z).radial(inlet.angle), shell_size.basis.style.is_removable
        )


def add_fixed_shell(
    builder: Builder, candidate: Candidate, core: Core
) -> tuple[float, float] | None:
    """Return where a bellows starts and ends."""
    bundle, baffles = core.bundle, core.baffles
    assert isinstance(bundle, FixedBundle)
    start, length, bellows = bundle.tubesheet.thickness, bundle.shell.length, bundle.bellows
    if not bellows:
        add_courses(builder, candidate, core, [(start, start + length)], length)
        return None
    first = start + round(
        baffles.end + (baffles.count // 2 - 0.5) * baffles.spacing - bellows.length / 2
    )
    add_courses(
        builder, candidate, core, [(start, first), (first + bellows.length, start + length)], length
    )
    builder.add(Text("Bellows"), bellows, bundle.bellows_metal.steel, on_axis(first))
    return first, first + bellows.length
