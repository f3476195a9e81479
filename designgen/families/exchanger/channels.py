"""The bonnets: flange, cylinder, head, partitions and nozzles."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import partial

from designgen.calc.record import Section
from designgen.codes.chamber import Chamber
from designgen.errors import Infeasible
from designgen.families.exchanger.duty import Stream
from designgen.families.exchanger.shell_size import VENT_DN, ShellSize
from designgen.mechanical.builder import Builder
from designgen.mechanical.choice import choose
from designgen.mechanical.course import Course
from designgen.mechanical.ends import EndSpec
from designgen.mechanical.nozzle_layout import Request, between_axes, from_seam
from designgen.mechanical.nozzles import NozzleDesign, NozzleSpec
from designgen.mechanical.spec import ShellSpec, StackItem
from designgen.mechanical.walls import round_up
from designgen.mechanics.partitions import check_partition
from drawings.language import Text
from geometry.parts.bundle import Partition, Tubesheet
from geometry.parts.walls import DishedHead
from geometry.place import Place, on_axis
from geometry.tube_layout import PARTITION_LANE

TOP, BOTTOM = 0.0, 180.0
AIR_VENT = 110.0
"""The vent at the top of a lower pass stands at this angle from the top, in degrees."""


@dataclass(frozen=True)
class Port:
    """A nozzle to be placed: its design, angle, service and rank among the letters."""

    nozzle: NozzleDesign
    angle: float
    service: str
    order: int

    def at(self, distance: float) -> Request:
        """Return the request for it at a place along its shell."""
        return Request(self.nozzle.pinned, self.service, self.order, distance, self.angle)


def process_ports(
    stream: Stream, inlet: NozzleDesign, outlet: NozzleDesign, same_side: bool = False
) -> tuple[Port, Port]:
    """Return the inlet and the outlet. A liquid that warms rises; other streams come down."""
    angle = BOTTOM if stream.key == "cold" and not stream.is_gas else TOP
    order = 0 if stream.key == "hot" else 2
    first, last = stream.services
    leaving = angle if same_side else BOTTOM - angle
    return Port(inlet, angle, first, order), Port(outlet, leaving, last, order + 1)


def spare_port(is_vent: bool, nozzle: NozzleDesign, chamber: str, order: int) -> Port:
    """Return a vent at the top of a chamber, or a drain at its bottom."""
    if is_vent:
        return Port(nozzle, TOP, Text("Vent, {space}", space=chamber), order)
    return Port(nozzle, BOTTOM, Text("Drain, {space}", space=chamber), order + 1)


def relief_port(nozzle: NozzleDesign, chamber: str) -> Port:
    """Return the port for a chamber's relief device, at the top."""
    return Port(nozzle, TOP, Text("Relief, {space}", space=chamber), 10)


def opposite(port_angle: float, vent: NozzleDesign, chamber: str, order: int) -> Port:
    """Return the vent or the drain that stands across from an angle."""
    return spare_port(port_angle != TOP, vent, chamber, order)


def thinnest_partition(shell_size: ShellSize) -> float:
    """Return the least thickness of a pass partition in mm. It corrodes from both sides."""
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
    """Size a pass partition for each lane, under a pressure difference in MPa, and add it."""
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
        chosen = choose(title, (plate(distance, s) for s in stock), check, shell_size.mode)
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
    """Return the ports of the front and the rear channel. A vertical one vents through its head."""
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


def head_spec(
    shell_size: ShellSize, name: str, chamber: Chamber, spare: Port | None, parted: float = 0.0
) -> EndSpec:
    """Return a head with its `spare` vent or drain: one, or two if a partition parts it.

    `parted` is then its bore.
    """
    metal, requests = shell_size.basis.metal, list[Request]()
    if spare:
        spec, offset = NozzleSpec(VENT_DN, metal), float(round(0.25 * parted))
        angles = (TOP, BOTTOM) if parted else (TOP,)
        requests += (Request(spec, spare.service, spare.order, offset, a) for a in angles)
    return EndSpec(name, "elliptical", metal, chamber, tuple(requests))


def shell_head(shell_size: ShellSize, thinnest: float) -> EndSpec:
    """Return the head of a shell that a removable bundle lies or hangs in."""
    drain = spare_port(False, shell_size.channel_vent, Text("shell side"), 4)
    spare = drain if shell_size.basis.style.hangs else None
    spec = head_spec(shell_size, Text("Shell head"), shell_size.shell_chamber, spare)
    return replace(spec, thinnest=thinnest)


def _add_channel_partitions(
    shell_size: ShellSize,
    lanes: Sequence[float],
    is_front: bool,
    difference: float,
    builder: Builder,
    course: Course,
) -> None:
    reach = shell_size.flange.height
    face = on_axis(course.length + reach).reversed() if is_front else on_axis(-reach)
    add_partitions(
        builder, shell_size, shell_size.head, face, lanes, reach + course.length, difference
    )


def channel(
    shell_size: ShellSize, tubesheet: Tubesheet, is_front: bool, drop: float
) -> tuple[StackItem, ...]:
    """Return the members of a bonnet in the order of the stack. `drop` is the tubes', in MPa."""
    style, chamber, wall = shell_size.basis.style, shell_size.tube_chamber, shell_size.channel
    every = tubesheet.layout.lanes
    for nozzle in filter(None, (shell_size.inlet, shell_size.outlet, shell_size.relief)):
        _require_room(shell_size, every, nozzle)
    lanes, ports = every[0 if is_front else 1 :: 2], _ports(shell_size, bool(every))[not is_front]
    widest = max((p.nozzle for p in ports), key=lambda n: n.dn, default=shell_size.channel_vent)
    offset, length = shell_size.channel_offset(widest), shell_size.channel_length(widest)
    stations = [(port, offset) for port in ports]
    if (relief := shell_size.relief) and is_front:
        offset += between_axes(widest, relief, wall)
        length = offset + round_up(from_seam(relief, wall), 10)
        stations.append((relief_port(relief, Text("tube side")), offset))
    # A partition parts two passes, so it bears their share of the drop.
    difference = 2 * drop / (len(every) + 1)
    shell = ShellSpec(
        Text("Front channel") if is_front else Text("Rear channel"),
        shell_size.diameter,
        length,
        shell_size.basis.metal,
        chamber,
        tuple(port.at(length - z if is_front else z) for port, z in stations),
        thickness=wall.thickness,
        is_main=False,
        attachments=(partial(_add_channel_partitions, shell_size, lanes, is_front, difference),),
        advice=shell_size.channel_advice if is_front else "",
    )
    spare = spare_port(is_front == style.hangs, shell_size.channel_vent, Text("tube side"), 6)
    parted = wall.inner_diameter * bool(lanes)
    head = head_spec(shell_size, Text("Head"), chamber, spare if style.vertical else None, parted)
    joint = replace(
        shell_size.channel_joint(tubesheet.thickness), ribs=lanes, faces_forward=is_front
    )
    members = (replace(head, thickness=wall.thickness), shell, joint)
    return members if is_front else members[::-1]
