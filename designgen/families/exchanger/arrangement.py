"""One shell-and-tube candidate worked out in full: every part sized, checked and placed."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from designgen.calc.record import Note
from designgen.catalogues.flanges import GASKET_THICKNESS
from designgen.families.exchanger import core as fixed
from designgen.families.exchanger import internals, kettle, removable
from designgen.families.exchanger.candidates import Candidate, least_tubesheet, sizes_of
from designgen.families.exchanger.channels import add_channels
from designgen.families.exchanger.core import Core
from designgen.families.exchanger.description import describe
from designgen.families.exchanger.rated import Rated, rated
from designgen.families.exchanger.shells import add_fixed_shell
from designgen.families.exchanger.supports import Body, lay_on_saddles, stand_on_lugs
from designgen.families.exchanger.temperatures import metal_temperatures
from designgen.families.exchanger.unit import Unit, contents, require_passed
from designgen.mechanical.builder import Builder
from designgen.mechanical.nozzle_layout import KeepOut, Surface
from designgen.mechanical.saddles import PAD_WRAP, pad_width
from designgen.mechanical.walls import weld_gap
from drawings.language import Text
from geometry.place import Place, on_axis


@dataclass(frozen=True)
class _PressureEnvelope:
    body: Body
    shell_volume: float
    """Before the tubes are deducted, mm³."""
    bonnets: float


def _free(core: Core, vertical: bool) -> tuple[float, float]:
    shell, widest, start = (
        core.bundle.shell,
        core.shell_side.widest,
        core.bundle.tubesheet.thickness,
    )
    inset = core.shell_side.offset + max(
        widest.footprint / 2 + weld_gap(shell), widest.flange.outer_diameter / 2 + 10
    )
    front = inset
    if (
        relief := core.shell_side.relief
    ) and vertical:  # lying, it is on top, and the saddles are not
        front = core.shell_side.relief_offset + relief.flange.outer_diameter / 2 + weld_gap(shell)
    return start + front, start + shell.length - inset


def _bonnets(candidate: Candidate, reaches: list[float]) -> float:
    """Their volume; partitions are not deducted."""
    head = candidate.shell_size.head
    return sum(
        head.capacity + math.pi / 4 * head.inner_diameter**2 * (reach - head.skirt)
        for reach in reaches
    )


def _drop(thermal: Rated) -> float:
    """In the tubes of one shell, MPa."""
    return float(thermal.rating.tubes.drop / thermal.sizes.shells / 1e6)


def _fixed(builder: Builder, candidate: Candidate, core: Core, thermal: Rated) -> _PressureEnvelope:
    shell_size, bundle = candidate.shell_size, core.bundle
    bellows = add_fixed_shell(builder, candidate, core)
    rear = bundle.tubesheet.thickness + bundle.shell.length
    check = fixed.check_core(candidate, core, metal_temperatures(thermal, bundle.metal.steel))
    builder.add(
        Text("Tubesheet"),
        bundle.tubesheet,
        bundle.metal.steel,
        on_axis(0),
        on_axis(rear),
        checks=[check],
    )
    internals.add_tubes(builder, candidate, core)
    face = rear + bundle.tubesheet.thickness
    reaches = add_channels(builder, shell_size, bundle.tubesheet, face, _drop(thermal))
    body = Body(
        bundle.shell,
        (-reaches[0], face + reaches[1]),
        shell_size.head.depth,
        _free(core, candidate.shell_size.basis.style.vertical),
        bellows,
    )
    return _PressureEnvelope(body, bundle.shell.capacity, _bonnets(candidate, reaches))


def _front_end(builder: Builder, candidate: Candidate, core: Core, thermal: Rated) -> float:
    """The bundle of a removable type with its one bonnet; return the bonnet's length."""
    bundle = core.bundle
    builder.add(
        Text("Tubesheet"),
        bundle.tubesheet,
        bundle.metal.steel,
        on_axis(0),
        checks=[removable.check_core(candidate, core)],
    )
    internals.add_tubes(builder, candidate, core)
    return add_channels(builder, candidate.shell_size, bundle.tubesheet, None, _drop(thermal))[0]


def _removable(
    builder: Builder, candidate: Candidate, core: Core, thermal: Rated
) -> _PressureEnvelope:
    shell = core.bundle.shell
    reach = _front_end(builder, candidate, core, thermal)
    if candidate.shell_size.basis.style.has_bends:
        end, head = removable.add_closed_shell(builder, candidate, core)
    else:
        end, head = removable.add_floating_shell(builder, candidate, core, _drop(thermal))
    inside = (
        math.pi / 4 * shell.inner_diameter**2 * (end - head.skirt - core.bundle.tubesheet.thickness)
        + head.capacity
    )
    return _PressureEnvelope(
        Body(
            shell, (-reach, end), head.depth, _free(core, candidate.shell_size.basis.style.vertical)
        ),
        inside,
        _bonnets(candidate, [reach]),
    )


def _kettle(
    builder: Builder, candidate: Candidate, core: Core, thermal: Rated, drum: kettle.Drum
) -> _PressureEnvelope:
    with builder.at(Place((-drum.cone.offset, 0.0, 0.0))):
        start = removable.add_shell_flange(builder, candidate, core, drum.neck.thickness)
        reach = _front_end(builder, candidate, core, thermal)
        internals.add_baffles(builder, candidate.shell_size, core, 0.0)
    first = start + drum.neck.length + drum.cone.length
    gap = weld_gap(drum.shell)
    name = Text("saddles")
    body = Body(
        drum.shell,
        (-reach, start + drum.length),
        drum.head.depth,
        (first + gap, first + drum.shell.length - gap),
    )
    places = (body.ends[0] + body.inset, body.ends[1] - body.inset)
    saddles = [
        KeepOut(name, z - first, 180, pad_width(drum.shell) / 2 + 20, PAD_WRAP / 2) for z in places
    ]
    kettle.add_drum(builder, candidate.shell_size, drum, start, Surface(drum.shell, saddles))
    return _PressureEnvelope(body, drum.capacity, _bonnets(candidate, [reach]))


def _drum_for(candidate: Candidate, core: Core) -> kettle.Drum:
    shell_size, sheet = candidate.shell_size, core.bundle.tubesheet
    reach = (
        removable.bends_end(candidate, core)
        - sheet.thickness
        - GASKET_THICKNESS
        - shell_size.flange.height
    )
    return kettle.design_drum(
        shell_size, sheet.layout.bore, sheet.layout.rows[-1] + sheet.layout.tube_diameter / 2, reach
    )


def arrange(candidate: Candidate) -> Unit:
    """Raises `Infeasible` if any check fails, unless the shell size is lenient."""
    shell_size = candidate.shell_size
    builder = Builder()
    basis, style = shell_size.basis, shell_size.basis.style
    rating_inputs = basis.rating_inputs(
        shell_size.tube_side, candidate.tubing.pattern == "triangular"
    )
    thinnest = shell_size.least_wall(candidate.tube_length).part, least_tubesheet(shell_size)
    first_sizes = sizes_of(candidate, *fixed.laid_out(candidate, *thinnest))
    thermal = rated(rating_inputs, first_sizes, shell_size.lenient)
    if style.is_removable:
        core = removable.size_core(candidate)
    else:
        core = fixed.size_core(candidate, metal_temperatures(thermal, basis.metal.steel))
    bundle = core.bundle
    drum = _drum_for(candidate, core) if style.type == "kettle" else None
    sizes = sizes_of(candidate, core.shell_side, bundle.tubesheet.layout, core.baffles)
    ports = drum or core.shell_side
    if drum:
        sizes = replace(
            sizes, shell_inlet=drum.inlet.neck.bore / 1e3, shell_outlet=drum.outlet.neck.bore / 1e3
        )
    if sizes != first_sizes:
        thermal = rated(rating_inputs, sizes, shell_size.lenient)
    if drum:
        envelope = _kettle(builder, candidate, core, thermal, drum)
        heading = Note(drum.separation.title, heading=True)
        entries = [*thermal.section.entries, heading, *drum.separation.entries]
        thermal = replace(thermal, section=replace(thermal.section, entries=entries))
    elif style.is_removable:
        envelope = _removable(builder, candidate, core, thermal)
    else:
        envelope = _fixed(builder, candidate, core, thermal)
    tube, count = bundle.tube, bundle.tubesheet.layout.count
    in_tubes = count * math.pi / 4 * tube.bore**2 * tube.length
    displaced = count * math.pi / 4 * tube.outer_diameter**2 * bundle.shell.length
    volumes = ((envelope.bonnets + in_tubes) / 1e9, (envelope.shell_volume - displaced) / 1e9)
    chambers = (shell_size.tube_chamber, shell_size.shell_chamber)
    support = stand_on_lugs if style.vertical else lay_on_saddles
    support(builder, shell_size, envelope.body, contents(volumes, chambers), sum(volumes))
    require_passed(builder, shell_size.lenient)
    return Unit(
        basis=basis,
        name=candidate.name,
        thermal=thermal,
        builder=builder,
        copies=candidate.shells,
        chambers=chambers,
        pressures=shell_size.pressures,
        nozzles=((shell_size.inlet.dn, shell_size.outlet.dn), (ports.inlet.dn, ports.outlet.dn)),
        volumes=volumes,
        middle=sum(envelope.body.ends) / 2,
        description=describe(candidate, core, drum, thermal),
    )
