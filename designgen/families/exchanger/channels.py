"""The bonnets: flange, cylinder, head, partitions and nozzles."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from designgen.calc.record import Section
from designgen.catalogues.flanges import GASKET_THICKNESS
from designgen.codes.chamber import Chamber
from designgen.codes.components import Host
from designgen.errors import Infeasible
from designgen.families.exchanger.duty import Stream
from designgen.families.exchanger.shell_size import VENT_DN, ShellSize, beside, plain_nozzle
from designgen.mechanical.builder import Builder
from designgen.mechanical.choice import choose
from designgen.mechanical.joints import add_bolting
from designgen.mechanical.nozzles import NozzleDesign
from designgen.mechanical.walls import wall_basis
from designgen.mechanics.partitions import check_partition
from drawings.language import Text
from geometry.parts.bundle import Partition, Tubesheet
from geometry.parts.walls import DishedHead
from geometry.place import Place, on_axis
from geometry.tube_layout import PARTITION_LANE

TOP, BOTTOM = 0.0, 180.0
AIR_VENT = 250.0
RIB_WIDTH = 12.0


@dataclass(frozen=True)
class Port:
    """A nozzle to be placed: its design, angle, service and rank among the letters."""

    nozzle: NozzleDesign
    angle: float
    service: str
    order: int


def process_ports(
    stream: Stream, inlet: NozzleDesign, outlet: NozzleDesign, same_side: bool = False
) -> tuple[Port, Port]:
    """A liquid that warms rises; a gas, or a liquid that cools, comes down."""
    angle = BOTTOM if stream.key == "cold" and not stream.is_gas else TOP
    order = 0 if stream.key == "hot" else 2
    first, last = stream.services
    leaving = angle if same_side else BOTTOM - angle
    return Port(inlet, angle, first, order), Port(outlet, leaving, last, order + 1)


def spare_port(is_vent: bool, nozzle: NozzleDesign, chamber: str, order: int) -> Port:
    if is_vent:
        return Port(nozzle, TOP, Text("Vent, {space}", space=chamber), order)
    return Port(nozzle, BOTTOM, Text("Drain, {space}", space=chamber), order + 1)


def relief_port(nozzle: NozzleDesign, chamber: str) -> Port:
    return Port(nozzle, TOP, Text("Relief, {space}", space=chamber), 10)


def opposite(port_angle: float, vent: NozzleDesign, chamber: str, order: int) -> Port:
    """The vent or the drain that stands across from an angle."""
    return spare_port(port_angle != TOP, vent, chamber, order)


def thinnest_partition(shell_size: ShellSize) -> float:
    return 2 * shell_size.basis.metal.corrosion + (4 if shell_size.head.inner_diameter < 600 else 6)


def add_partitions(
    builder: Builder,
    shell_size: ShellSize,
    head: DishedHead,
    face: Place,
    lanes: Sequence[float],
    length: float,
    difference: float,
) -> None:
    metal = shell_size.basis.metal
    title = Text("Pass partition")
    radius = head.inner_diameter / 2

    def plate(lane: float, thickness: float) -> Partition:
        half = math.floor(2 * math.sqrt(radius**2 - (abs(lane) + thickness / 2) ** 2)) / 2
        return Partition(
            2 * half, length + head.skirt, math.floor(head.depth * half / radius), thickness
        )

    def check(part: Partition) -> Section:
        return check_partition(title, part, metal, shell_size.tube_chamber.cases[0], difference)

    stock = [
        s
        for s in metal.catalogue.plates
        if thinnest_partition(shell_size) <= s <= PARTITION_LANE - 2
    ]
    for distance in sorted({abs(lane) for lane in lanes}):
        chosen = choose(title, (plate(distance, s) for s in stock), check, shell_size.lenient)
        places = (face.moved(x=lane) for lane in lanes if abs(lane) == distance)
        builder.add(title, chosen.part, metal.steel, *places, checks=[chosen.section])


def _require_room(shell_size: ShellSize, lanes: Sequence[float], nozzle: NozzleDesign) -> None:
    radius = shell_size.channel.inner_diameter / 2
    reach = max(lanes, default=0.0) + PARTITION_LANE / 2
    if lanes and reach**2 + (nozzle.neck.outer_diameter / 2 + 10) ** 2 > radius**2:
        raise Infeasible(
            Text("A DN{dn} nozzle is wider than the first pass of the channel.", dn=nozzle.dn)
        )


def _ports(shell_size: ShellSize, multi_pass: bool) -> tuple[list[Port], list[Port]]:
    """On the front and the rear channel. Standing, vents and drains are on the heads."""
    mains = process_ports(shell_size.tube_stream, shell_size.inlet, shell_size.outlet)
    spare = [opposite(port.angle, shell_size.channel_vent, Text("tube side"), 6) for port in mains]
    if not shell_size.basis.style.vertical:
        if not multi_pass:
            return [mains[0], spare[0]], [mains[1], spare[1]]
        # Air gathers where the vapour ends: at the top of the last pass.
        air = Port(shell_size.channel_vent, AIR_VENT, Text("Air vent"), 6)
        return [*mains, air] if shell_size.tube_stream.changes_phase else [*mains], spare
    if multi_pass:
        return [*mains], []
    low, high = mains if shell_size.tube_stream.key == "cold" else mains[::-1]
    return [low], [high]


def add_head(
    builder: Builder,
    shell_size: ShellSize,
    name: str,
    head: DishedHead,
    place: Place,
    chamber: Chamber,
    check: Section,
    service: Port | None,
    parted: bool = False,
) -> None:
    """A standing head carries a `service`, its vent or drain: one for each part of it."""
    metal, holes = shell_size.basis.metal, []
    if service:
        offset = round(0.25 * head.inner_diameter) * parted
        nozzle = plain_nozzle(
            VENT_DN, name, Host(head, metal, chamber), head.seat(offset), shell_size.lenient
        )
        seats = (
            on_axis(head.skirt).turned(angle).moved(x=offset)
            for angle in (TOP, BOTTOM)[: 1 + parted]
        )
        holes = [
            nozzle.place(builder, place, seat, service.service, service.order) for seat in seats
        ]
    diameter = (
        head.outer_diameter
        if head.outer_diameter in metal.catalogue.pipe_shells
        else head.inner_diameter
    )
    basis = wall_basis(head, metal, chamber)
    standard = metal.catalogue.head_standard(diameter, head)
    builder.add(
        name,
        replace(head, openings=tuple(holes)),
        metal.steel,
        place,
        checks=[check],
        basis=basis,
        standard=standard,
    )


def add_shell_head(builder: Builder, shell_size: ShellSize, head: DishedHead, z: float) -> None:
    """Of a shell that a removable bundle lies or hangs in."""
    name = Text("Shell head")
    chamber = shell_size.shell_chamber
    drain = None
    if shell_size.basis.style.hangs:
        drain = spare_port(False, shell_size.channel_vent, Text("shell side"), 4)
    check = chamber.code.check_head(name, head, shell_size.basis.metal, chamber)
    add_head(builder, shell_size, name, head, on_axis(z), chamber, check, drain)


def add_channels(
    builder: Builder,
    shell_size: ShellSize,
    tubesheet: Tubesheet,
    rear_face: float | None,
    drop: float,
) -> list[float]:
    """Return the length of each bonnet up to its dish. A removable bundle has no `rear_face`;
    `drop` is in MPa."""
    metal = shell_size.basis.metal
    chamber = shell_size.tube_chamber
    flange = shell_size.flange
    head = shell_size.head
    lanes = tubesheet.layout.lanes
    for nozzle in filter(None, (shell_size.inlet, shell_size.outlet, shell_size.relief)):
        _require_room(shell_size, lanes, nozzle)
    joint = shell_size.check_joint(shell_size.row, tubesheet.thickness)
    head_check = metal.code.check_head(Text("Head"), head, metal, chamber)
    faces = [on_axis(0).reversed(), *([] if rear_face is None else [on_axis(rear_face)])]
    reaches = []
    names = (Text("Front channel"), Text("Rear channel"))
    for outer, ports, own_lanes, name in zip(
        faces, _ports(shell_size, bool(lanes)), (lanes[::2], lanes[1::2]), names, strict=False
    ):
        widest = max(
            (port.nozzle for port in ports), key=lambda b: b.dn, default=shell_size.channel_vent
        )
        face = outer.moved(z=GASKET_THICKNESS)
        offset, length = shell_size.channel_offset(widest), shell_size.channel_length(widest)
        stations = [(port, offset) for port in ports]
        if (relief := shell_size.relief) and outer is faces[0]:
            offset += beside(widest, relief, shell_size.channel)
            length = offset + shell_size.channel_length(relief) - shell_size.channel_offset(relief)
            stations.append((relief_port(relief, Text("tube side")), offset))
        wall = replace(shell_size.channel, length=length)
        start = face.moved(z=flange.height)
        holes = tuple(
            p.nozzle.place(builder, start, on_axis(z).radial(p.angle), p.service, p.order)
            for p, z in stations
        )
        check = metal.code.check_cylinder(
            name, wall, metal, chamber, wall.length + head.skirt + head.depth / 3
        )
        check.advice = shell_size.channel_advice if outer is faces[0] else ""
        builder.add(
            name,
            replace(wall, openings=holes),
            metal.steel,
            start,
            checks=[check],
            basis=wall_basis(wall, metal, chamber),
        )
        style = shell_size.basis.style
        spare = None
        if style.vertical:
            on_top = (outer is faces[0]) == style.hangs
            spare = spare_port(on_top, shell_size.channel_vent, Text("tube side"), 6)
        add_head(
            builder,
            shell_size,
            Text("Head"),
            head,
            start.moved(z=wall.length),
            chamber,
            head_check,
            spare,
            bool(own_lanes),
        )
        builder.add(
            Text("Channel flange"),
            flange,
            metal.steel,
            face,
            checks=[joint],
            standard=shell_size.row.standard,
        )
        behind = tubesheet.thickness + (GASKET_THICKNESS + flange.back if rear_face is None else 0)
        gasket = shell_size.row.gasket(own_lanes, RIB_WIDTH if own_lanes else 0.0)
        studs, seal = shell_size.bolting
        add_bolting(
            builder,
            outer,
            gasket,
            flange.bolts,
            (behind, flange.back),
            studs,
            seal,
            metal.catalogue,
        )
        # A partition parts two passes, so it bears their share of the drop.
        difference = 2 * drop / (len(lanes) + 1)
        add_partitions(
            builder, shell_size, head, face, own_lanes, flange.height + wall.length, difference
        )
        reaches.append(GASKET_THICKNESS + flange.height + wall.length + head.skirt)
    return reaches
