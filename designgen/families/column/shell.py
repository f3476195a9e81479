"""The shell's courses, each as thin as its pressure, weight and moment allow."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np

from designgen.calc.record import Section
from designgen.codes.chamber import Chamber
from designgen.families.column.stack import Stack
from designgen.families.column.tower import Tower
from designgen.mechanical.builder import Builder
from designgen.mechanical.choice import choose
from designgen.mechanical.course import Course
from designgen.mechanical.nozzle_layout import ligaments
from designgen.mechanical.rings import Bays
from designgen.mechanical.walls import stock_walls
from drawings.language import Amount, Text, Units

LONGEST_COURSE, RING_PITCH = 5000.0, 2000.0
LEAST_STEP = 2.0
"""mm between two courses; a smaller saving is not worth a second thickness of plate."""


@dataclass(frozen=True)
class SetBays(Bays):
    """With rings where the nozzles leave room, and a span that may reach into the next course."""

    places: tuple[float, ...]
    longest: float
    reserve = 2.0

    @property
    def stations(self) -> list[float]:
        return list(self.places)

    @property
    def span(self) -> float:
        return self.longest


def _evenly(length: float, longest: float) -> Iterable[float]:
    """The cuts that leave equal pieces, none over the `longest`."""
    return np.linspace(0, length, math.ceil(length / longest) + 1)[1:-1]


def _clear(stack: Stack, wanted: Iterable[float], taken: Sequence[float]) -> list[float]:
    """The nearest heights that keep away from nozzles, from what is welded inside, and `taken`."""
    z = np.arange(300.0, stack.length - 299, 10.0)
    gap = 80 + 2 * math.sqrt(10 * stack.diameter)
    for request in stack.requests:
        z = z[
            np.abs(z - (request.distance or 0.0))
            > stack.metal.catalogue.pipes[request.spec.dn] + gap
        ]
    for ledge in stack.ledges:
        z = z[np.abs(z - ledge) > 60]
    for other in taken:
        z = z[np.abs(z - other) > 150]
    found: list[float] = []
    for each in wanted if len(z) else ():
        if (nearest := float(z[np.abs(z - each).argmin()])) > max(found, default=0.0) + 500:
            found.append(nearest)
    return found


class Shell:
    """Z is from the lower seam. `chambers` gives the pressure space at a height."""

    def __init__(
        self, stack: Stack, chambers: Callable[[float], Chamber], ringed: bool, lenient: bool
    ) -> None:
        self.stack = stack
        self.chambers = chambers
        self.metal = stack.metal
        self.fixed = stack.basis.task.construction.shell_thickness
        self.lenient = lenient and bool(self.fixed)
        L = stack.length
        lead = stack.diameter / 12 + 300
        self.seams = [0.0, *_clear(stack, _evenly(L, LONGEST_COURSE), ()), L]
        self.rings = _clear(stack, _evenly(L, RING_PITCH), self.seams) if ringed else []
        self.course = cache(self._course)
        self.mass = cache(self._mass)
        self.whole = L + 2 * lead
        self.span = float(math.ceil(max(np.diff([-lead, *self.rings, L + lead]))))

    def _course(self, low: float, high: float, thickness: float) -> Course:
        places = tuple(z - low for z in self.rings if low < z < high)
        bays = SetBays(self.whole, 0.0, len(places), places, self.span)
        course = Course(
            Text("Shell"),
            self.metal.catalogue.cylinder(self.stack.diameter, thickness, high - low),
            self.metal,
            self.chambers(low),
            bays,
            self.lenient,
        )
        for request in (r for r in self.stack.requests if low < (r.distance or 0.0) < high):
            distance = (request.distance or 0.0) - low
            # A manhole or a gauge turns aside if it must; a pipe that serves a tray may not.
            turns = (0,) if request.spec.inside else (0, -20, 20, -45, 45, 180)
            angles = [((request.angle or 0.0) + turn) % 360 for turn in turns]
            course.site(replace(request, distance=distance, angle=None), distance, angles)
        return course

    def _mass(self, low: float, high: float, thickness: float) -> float:
        """Of a course with its nozzles and rings."""
        scratch = Builder()
        self.course(low, high, thickness).place(scratch)
        return scratch.mass

    def check(self, course: Course, tower: Tower, level: float) -> Section:
        """`level` is the height of the course's foot above the base."""
        title = Text("Shell at {height}", height=Amount(round(level / 1e3, 2), Units.M))
        return self.metal.code.check_column_section(
            title,
            course.shell,
            self.metal,
            tower.loads(level, course.chamber.cases),
            tower.height,
            self.span,
            course.ringed_limit,
        )

    def _try(
        self, low: float, high: float, tower: Tower | None, datum: float, thickness: float
    ) -> Section:
        """Under pressure first, which is quick; then with its rings, nozzles and loads."""
        wall = self.metal.catalogue.cylinder(self.stack.diameter, thickness, high - low)
        c = self.metal.code.check_cylinder(
            Text("Shell"), wall, self.metal, self.chambers(low), self.span
        )
        if c.passed or self.lenient:
            course = self.course(low, high, thickness)
            proofs = (proof(course.chamber) for proof in ligaments(course.placed, on_shell=True))
            loaded = self.check(course, tower, datum + low) if tower else None
            for other in (course.ringed, *proofs, loaded):
                c.entries += other.entries if other else []
        return c

    def _stock(self, thinnest: float) -> list[float]:
        if self.fixed:
            return [self.fixed]
        return [s for s in stock_walls(self.stack.diameter, self.metal) if thinnest <= s <= 100]

    def thicknesses(self, tower: Tower | None, datum: float, least: Sequence[float]) -> list[float]:
        """For each course from the bottom; none is thinner than the one above it, or than
        `least`."""
        courses = list(zip(itertools.pairwise(self.seams), least, strict=True))
        found: list[float] = []
        for (low, high), before in reversed(courses):
            stock = self._stock(max([before, *found]))
            check = partial(self._try, low, high, tower, datum)
            found.insert(0, choose(Text("Shell"), stock, check, self.lenient).part)
        for n in range(1, len(found)):
            if found[n - 1] - found[n] < LEAST_STEP:
                found[n] = found[n - 1]
        return found

    def merged(self, thicknesses: Sequence[float]) -> list[tuple[float, float, float]]:
        """From, to and thickness, with like neighbours as one."""
        runs: list[tuple[float, float, float]] = []
        for (low, high), s in zip(itertools.pairwise(self.seams), thicknesses, strict=True):
            if runs and runs[-1][2] == s:
                low, _, s = runs.pop()
            runs.append((low, high, s))
        return runs
