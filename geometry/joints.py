"""The welds and bolted connections of an apparatus, found where the ports of its pieces meet."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from geometry.parts.bolting import Gasket
from geometry.parts.bundle import TUBE_PROJECTION, Tubesheet
from geometry.place import Array, Place
from geometry.ports import Port, PortKind, ports_of

if TYPE_CHECKING:
    from geometry.apparatus import Item

FIT_UP_GAP = 1.5
"""The widest gap in mm across which two ports meet."""
PARALLEL = math.cos(math.radians(10))
"""The least cosine between axes that meet. A half-pipe enters its header at a small angle."""


class JointKind(Enum):
    """How two pieces are joined."""

    BUTT = "butt weld"
    FILLET = "corner or fillet weld"
    NOZZLE = "nozzle weld"
    TUBE = "tube joint"
    BOLTED = "bolted connection"


class Piece(NamedTuple):
    """One piece of an item: the item's number, and an index into its `places`."""

    item: int
    place_index: int


class Side(NamedTuple):
    """One side of a joint: a piece, the name of its port, and its thickness there in mm."""

    piece: Piece
    port: str
    thickness: float


@dataclass(frozen=True)
class Joint:
    """A weld or a bolted connection between two pieces, or all the tube joints of a tubesheet."""

    kind: JointKind
    first: Side
    second: Side
    """In a butt weld, the thicker side. In a nozzle weld, the neck. Under a seat, its host."""
    place: Place
    """The centre and the axis of a round joint, or the middle of an attachment's seat."""
    length: float
    """The whole length in mm. A weld that is made from both sides counts once.

    The edge of a wall is measured at the middle of its thickness, in a butt weld on the thinner
    side. A nozzle weld is measured on the outside of the wall, and a gasket at its mean diameter.
    """
    gasket: Piece | None = None
    count: int = 1
    """The number of tube ends, of which `first` is one."""


class _PlacedPort(NamedTuple):
    side: Side
    port: Port
    place: Place


_RULES = (
    (PortKind.EDGE, PortKind.EDGE, JointKind.BUTT),
    (PortKind.EDGE, PortKind.ROOT, JointKind.BUTT),
    (PortKind.EDGE, PortKind.FACE, JointKind.FILLET),
    (PortKind.EDGE, PortKind.SURFACE, JointKind.FILLET),
    (PortKind.OPENING, PortKind.ROOT, JointKind.NOZZLE),
    (PortKind.PAD_RIM, PortKind.OPENING, JointKind.FILLET),
    (PortKind.SEAT, PortKind.SURFACE, JointKind.FILLET),
    (PortKind.SEAT, PortKind.ROOT, JointKind.FILLET),
    (PortKind.CLAMP, PortKind.FACE, JointKind.BOLTED),
    (PortKind.GASKET_SIDE, PortKind.FACE, JointKind.BOLTED),
)
"""A port, the host that it may meet, and their joint. The first rule that finds a host holds."""


def _frames(places: Sequence[Place]) -> Array:
    """Return the origin and the X, Y and Z axes of each place, as four rows."""
    return np.array([(p.origin, p.x, p.y, p.z) for p in places]).reshape(-1, 4, 3)


def _meetings(
    guests: Sequence[_PlacedPort], hosts: Sequence[_PlacedPort], end_on: bool
) -> Iterator[tuple[_PlacedPort, _PlacedPort]]:
    """Yield each guest that lies on a host, with the nearest. Ports that meet end on must face."""
    frames = _frames([host.place for host in hosts])
    inner, outer, depth, wrap = (
        np.array(
            [
                (p.inner_diameter / 2, p.outer_diameter / 2, p.depth, p.wrap_angle)
                for _, p, _ in hosts
            ]
        )
        .reshape(-1, 4)
        .T
    )
    for guest in guests:
        x, y, z = np.einsum("hij,hj->ih", frames[:, 1:], guest.place.origin - frames[:, 0])
        gaps = [z, -z if end_on else -z - depth]
        fits = np.degrees(np.abs(np.arctan2(y, x))) <= wrap / 2
        offset, ring = np.hypot(x, y), guest.port
        if ring.outer_diameter:
            cosine = frames[:, 3] @ guest.place.z
            fits &= (-cosine if end_on else np.abs(cosine)) > PARALLEL
            gaps += [offset, inner - ring.outer_diameter / 2, ring.inner_diameter / 2 - outer]
        else:
            gaps += [inner - offset, offset - outer]
        gap = np.max(gaps, axis=0)
        near = np.flatnonzero(fits & (gap <= FIT_UP_GAP)).tolist()
        if others := [n for n in near if hosts[n].side.piece != guest.side.piece]:
            yield guest, hosts[min(others, key=lambda n: gap[n])]


def _paired_joints(items: Sequence[Item]) -> Iterator[Joint]:
    """Yield the joints by the rules, with each side of a gasket as a joint of its own."""
    ports: dict[PortKind, list[_PlacedPort]] = defaultdict(list)
    for item in items:
        for name, port in ports_of(item.part).items():
            if port.kind is PortKind.TUBE_END:
                continue
            for index, place in enumerate(item.places):
                side = Side(Piece(item.number, index), name, port.thickness)
                ports[port.kind].append(_PlacedPort(side, port, place @ port.place))
    joined: set[Side] = set()
    for guest_kind, host_kind, kind in _RULES:
        end_on = kind is JointKind.BUTT or host_kind is PortKind.FACE
        for guest, host in _meetings(ports[guest_kind], ports[host_kind], end_on):
            if guest.side not in joined:
                joined |= {guest.side, host.side}
                swap = kind is JointKind.BUTT and host.side.thickness < guest.side.thickness
                first, second = (host, guest) if swap else (guest, host)
                yield Joint(kind, first.side, second.side, first.place, first.port.length)


def _tube_joints(items: Sequence[Item]) -> Iterator[Joint]:
    """Yield one joint for each tubesheet, with all the tube ends that lie in it."""
    ends = [
        (item, name, port, np.append(1, port.place.origin) @ _frames(item.places))
        for item in items
        for name, port in ports_of(item.part).items()
        if port.kind is PortKind.TUBE_END
    ]
    for item in items:
        if not isinstance(sheet := item.part, Tubesheet):
            continue
        half = sheet.thickness / 2
        for index, place in enumerate(item.places):
            (frame,) = _frames([middle := place.moved(z=half)])
            first, count, length = None, 0, 0.0
            for tubes, name, port, points in ends:
                x, y, z = frame[1:] @ (points - frame[0]).T
                within = np.abs(z) <= half + TUBE_PROJECTION + FIT_UP_GAP
                if held := np.flatnonzero(
                    within & (np.hypot(x, y) < sheet.outer_diameter / 2)
                ).tolist():
                    first = first or Side(Piece(tubes.number, held[0]), name, port.thickness)
                    count += len(held)
                    length += len(held) * math.pi * port.outer_diameter
            if first:
                holes = Side(Piece(item.number, index), "tube holes", sheet.thickness)
                yield Joint(JointKind.TUBE, first, holes, middle, length, count=count)


def find_joints(items: Sequence[Item]) -> tuple[Joint, ...]:
    """Return the joints between the pieces of these items. A port that meets nothing has none."""
    gaskets = {item.number for item in items if isinstance(item.part, Gasket)}
    joints: list[Joint] = []
    fronts: dict[Piece, Side] = {}
    for joint in _paired_joints(items):
        piece = joint.first.piece
        if piece.item not in gaskets:
            joints.append(joint)
        elif piece in fronts:
            joints.append(replace(joint, first=fronts[piece], gasket=piece))
        else:
            fronts[piece] = joint.second
    return (*joints, *_tube_joints(items))
