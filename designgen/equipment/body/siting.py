"""Finding room for nozzles and attachments on a shell and on an end."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from designgen.calc.record import Section
from designgen.equipment.body.nozzles import Branch, BranchSpec
from designgen.equipment.body.walls import weld_gap
from designgen.errors import NoFit
from designgen.standards.stock import PIPE_DIAMETERS
from designgen.strength.basis import Space
from designgen.strength.ligaments import Fitted, are_neighbours, check_ligament
from designgen.strength.openings import Host
from drawings.language import Text
from geometry.outline import polar
from geometry.parts.walls import Cylinder

STEP = 10.0


@dataclass(frozen=True)
class Request:
    """A nozzle to be sited. `distance` is along a shell, or from an end's axis."""

    spec: BranchSpec
    service: str
    order: int
    distance: float | None = None
    angle: float | None = None


@dataclass(frozen=True)
class Sited:
    request: Request
    branch: Branch
    distance: float
    angle: float


def room_for(branch: Branch) -> float:
    """The radius that a nozzle keeps to itself: for spanners, and for the weld at its foot."""
    return max(branch.flange.outer_diameter / 2 + 15, branch.footprint / 2 + 25)


def _apart(first: float, second: float) -> float:
    """Degrees between two directions."""
    return abs((first - second + 180) % 360 - 180)


@dataclass(frozen=True)
class Patch:
    """A rectangle on a shell, by its middle and its half sizes in mm and degrees."""

    name: str
    z: float
    angle: float
    half_length: float
    half_angle: float

    def meets(self, other: Patch, gap: float = 0.0) -> bool:
        along = abs(self.z - other.z) < self.half_length + other.half_length + gap - 1e-6
        return along and _apart(self.angle, other.angle) < self.half_angle + other.half_angle


@dataclass
class Surface:
    """The outside of a shell, and what already stands on it."""

    shell: Cylinder
    taken: list[Patch] = field(default_factory=list)

    def degrees(self, width: float) -> float:
        return math.degrees(math.asin(min(1.0, 2 * width / self.shell.outer_diameter)))

    def obstacle(self, patch: Patch, gap: float = 0.0) -> str | None:
        if not patch.half_length <= patch.z <= self.shell.length - patch.half_length:
            return Text("a seam")
        return next((other.name for other in self.taken if other.meets(patch, gap)), None)

    def stations(self, wanted: float) -> list[float]:
        """Places along the shell, from the nearest to `wanted`."""
        steps = (STEP * n for n in range(1, int(self.shell.length / STEP)))
        return sorted(steps, key=lambda z: abs(z - wanted))

    def claim(self, name: str, options: Iterable[Sequence[Patch]]) -> Sequence[Patch]:
        """Take the first group of patches that is free."""
        for patches in options:
            if not any(map(self.obstacle, patches)):
                self.taken += patches
                return patches
        raise NoFit(Text("There is no room on the shell for: {name}.", name=name))

    def _patch(self, request: Request, branch: Branch, z: float, angle: float) -> Patch:
        name = Text("nozzle “{service}”", service=request.service)
        half = max(room_for(branch), branch.footprint / 2 + weld_gap(self.shell))
        return Patch(name, z, angle, half, self.degrees(room_for(branch)))

    def site(
        self, request: Request, branch: Branch, wanted: float, angles: Sequence[float]
    ) -> Sited:
        """At the request's own place, or else near `wanted`: well apart if there is room."""
        stations = self.stations(wanted) if request.distance is None else [request.distance]
        turns = angles if request.angle is None else [request.angle]
        for gap, angle, z in itertools.product((weld_gap(self.shell), 0.0), turns, stations):
            if not self.obstacle(patch := self._patch(request, branch, z, angle), gap):
                self.taken.append(patch)
                return Sited(request, branch, z, angle)
        patch = self._patch(request, branch, stations[0], turns[0])
        if request.distance is None:
            raise NoFit(Text("There is no room on the shell for: {name}.", name=patch.name))
        raise NoFit(
            Text(
                "At {position} mm, {name} is too near {other}; it needs {room} mm either side of "
                "its axis.",
                position=patch.z,
                name=patch.name,
                other=self.obstacle(patch),
                room=math.ceil(patch.half_length),
            )
        )


def _site_all(
    requests: Sequence[Request],
    design: Callable[[BranchSpec, float], Branch],
    reach: float,
    centred: bool,
    angles: Sequence[float],
) -> list[Sited]:
    sited: list[Sited] = []
    for request in requests:
        outwards = [25.0 * n for n in range(int(reach / 25), 0, -1)]
        offsets = [0.0, *outwards] if centred and not sited else [*outwards, 0.0]
        offsets = offsets if request.distance is None else [request.distance]
        fault = Text("There is no room on the end for nozzle “{service}”.", service=request.service)
        for offset in offsets:
            if offset + PIPE_DIAMETERS[request.spec.dn] / 2 > reach:
                continue
            branch = design(request.spec, offset)
            turns = angles if request.angle is None else [request.angle]
            free = (
                angle
                for angle in turns
                if all(
                    math.dist(polar(offset, angle), polar(s.distance, s.angle))
                    >= room_for(branch) + room_for(s.branch)
                    for s in sited
                )
            )
            if offset + branch.footprint / 2 <= reach and (angle := next(free, None)) is not None:
                sited.append(Sited(request, branch, offset, angle))
                break
        else:
            raise NoFit(fault)
    return sited


def site_on_end(
    requests: Sequence[Request],
    design: Callable[[BranchSpec, float], Branch],
    reach: float,
    angles: Sequence[float],
) -> list[Sited]:
    """Those that the user placed come first. Then the first listed takes the centre if the rest
    still fit; if not, all stand round it, the largest first. `reach` bounds their footprints."""
    placed = [r for r in requests if r.distance is not None]
    free = [r for r in requests if r.distance is None]
    by_size = sorted(free, key=lambda request: -request.spec.dn)
    if free and not placed:
        try:
            return _site_all(
                [free[0], *(r for r in by_size if r is not free[0])], design, reach, True, angles
            )
        except NoFit:
            pass  # the ring is tried next, and its fault is the one to report
    return _site_all([*placed, *by_size], design, reach, False, angles)


def ligaments(sited: Sequence[Sited], on_shell: bool) -> Iterator[Callable[[Space], Section]]:
    """A check for each pair of openings whose reinforcing zones overlap."""
    for a, b in itertools.combinations(sited, 2):
        host, pair = a.branch.host, (a.branch.fitted, b.branch.fitted)
        along, across = math.dist(polar(a.distance, a.angle), polar(b.distance, b.angle)), 0.0
        if on_shell:
            along = abs(a.distance - b.distance)
            across = math.radians(_apart(a.angle, b.angle)) * host.part.outer_diameter / 2
        width = float(
            round(
                math.hypot(along, across)
                - (pair[0][0].outer_diameter + pair[1][0].outer_diameter) / 2
            )
        )
        if are_neighbours(host, pair, width):
            title = Text(
                "Between nozzles “{first}” and “{second}”",
                first=a.request.service,
                second=b.request.service,
            )
            yield partial(_check_pair, title, host, pair, width, math.atan2(across, along))


def _check_pair(
    title: str, host: Host, pair: tuple[Fitted, Fitted], width: float, slant: float, space: Space
) -> Section:
    return check_ligament(title, replace(host, space=space), pair, width, slant)
