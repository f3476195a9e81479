"""How thin measured walls may become, and what pressure they allow, by repeating their checks."""

from __future__ import annotations

import bisect
import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from designgen.calc.formula import quantity_of
from designgen.calc.record import DESIGN, Check, Given, Section, Step
from designgen.codes.chamber import Chamber
from designgen.codes.components import Bundle
from designgen.codes.measured import Call, Reading, call_of, contents_of
from designgen.errors import Infeasible
from designgen.mechanical.allowable import RESOLUTION
from drawings.language import Text

STEP = 0.01
"""A wall is thinned in steps of this many mm."""
STRIDES = 12
"""A wall's whole thickness is crossed in this many strides, before the last one is divided."""
MOST_MENDING = 3
"""A wall that fails is thickened by at most this many times its own thickness."""
BUCKLING_POWER = 2.5
"""The external pressure that a shell with rings bears falls with at most this power of its wall."""

Failures = dict[str, float]
"""The utilisation of each failed check by its name. It is infinite past a formula's range."""


@dataclass(frozen=True)
class Bound:
    """A thickness or a pressure at which the checks just pass, and the check that governs it."""

    value: float | None
    """It is None if no value passes."""
    governed_by: str


def _failures(title: str, checks: Callable[[], Iterable[Check]]) -> Failures:
    failures: Failures = {}
    try:
        for k in checks():
            if not k.passed:
                name = Text("{part}: {check} ({case})", part=title, check=k.name, case=k.case)
                failures[name] = max(failures.get(name, 0.0), k.utilisation)
    except Infeasible as error:
        return {error.faults[0]: math.inf}
    return failures


def _worst(failures: Failures) -> str:
    return max(failures, key=lambda name: failures[name])


def _calls(sections: Iterable[Section]) -> dict[Call, Section]:
    """Return the calls that made the checks, each with its section."""
    return {call: c for c in sections for k in c.checks if (call := call_of(k))}


def _allowances_in(c: Section) -> Iterator[tuple[float, float]]:
    """Yield each reading that a section uses, with the allowance that it takes off."""
    for given, step in itertools.pairwise(c.entries):
        if isinstance(given, Given) and given.value.quantity == quantity_of(Reading):
            assert isinstance(step, Step)
            yield float(given.value), float(step.value)


def _allowances(sections: Sequence[Section]) -> dict[float, float]:
    """Return the future corrosion that the checks take off each reading."""
    found = dict(sorted(pair for c in sections for pair in _allowances_in(c)))
    for call in _calls(sections):
        for bundle in (arg for arg in call.args if isinstance(arg, Bundle)):
            found[bundle.tubesheet.thickness] = 2 * bundle.metal.corrosion
    return found


class _Thinning:
    """The walls of one call corrode together, and each stops where a check on it fails."""

    def __init__(
        self, call: Call, title: str, faces: Mapping[float, int], allowances: Mapping[float, float]
    ) -> None:
        self.call, self.title, self.faces, self.allowances = call, title, faces, allowances
        self.ignored: set[str] = set()
        built = self._failures(dict.fromkeys(faces, 0))
        thicker = self._failures(dict.fromkeys(faces, -1))
        self.ignored = {name for name, used in built.items() if thicker.get(name) == used}
        """These checks fail whatever the walls are."""

    def wall(self, reading: float, steps: int) -> float:
        """Return a wall after each of its wetted faces has lost some steps."""
        return reading - self.faces[reading] * steps * STEP

    def _failures(self, losses: Mapping[float, int]) -> Failures:
        walls = {reading: self.wall(reading, steps) for reading, steps in losses.items()}
        net = {r: (wall - self.allowances[r], r - self.allowances[r]) for r, wall in walls.items()}
        if min(left for left, _ in net.values()) < STEP / 2:
            return {Text("nothing is left of the wall"): math.inf}
        share = min(1.0, *(left / whole for left, whole in net.values())) ** BUCKLING_POWER
        failures = _failures(self.title, partial(self.call.with_walls, walls, share))
        return {name: used for name, used in failures.items() if name not in self.ignored}

    def _last_sound(self, held: Mapping[float, int], start: int) -> int | None:
        """Return the most steps that the walls which are not yet `held` can lose together."""
        free = [reading for reading in self.faces if reading not in held]
        stride = math.ceil(min(free) / STEP / STRIDES)

        def fails(steps: int) -> bool:
            return bool(self._failures({**dict.fromkeys(free, steps), **held}))

        if fails(start):
            mended = range(start - stride, start - int(MOST_MENDING * max(free) / STEP), -stride)
            if (sound := next(itertools.filterfalse(fails, mended), None)) is None:
                return None
        else:
            sound = next(filter(fails, itertools.count(start + stride, stride))) - stride
        return sound + bisect.bisect_left(range(sound + 1, sound + stride), True, key=fails)

    def bounds(self) -> Iterator[tuple[float, Bound]]:
        """Yield each reading with the least that it may be."""
        held: dict[float, int] = {}
        while free := [reading for reading in self.faces if reading not in held]:
            sound = self._last_sound(held, max(held.values(), default=0))
            last = max(held.values(), default=0) - 1 if sound is None else sound
            beyond = {**dict.fromkeys(free, last + 1), **held}
            failures = self._failures(beyond)
            bound = [r for r in free if self._failures({**beyond, r: last}) != failures]
            for reading in free if sound is None else bound or free:
                held[reading] = last
                least = None if sound is None else self.wall(reading, last)
                yield reading, Bound(least, _worst(failures))


def retirement_thicknesses(
    sections: Sequence[Section], faces: Mapping[float, int]
) -> dict[float, Bound]:
    """Return the thickness in mm at which each reading has nothing left for corrosion.

    `faces` has the number of wetted faces of each reading. Walls that share a check are thinned
    together, so the checks still pass when all of them have reached these thicknesses.
    """
    found: list[tuple[float, Bound]] = []
    allowances = dict.fromkeys(faces, 0.0) | _allowances(sections)

    def corroded_in(c: Section, readings: Iterable[float]) -> list[float]:
        """Lifting is checked for a wall as it is today, and does not retire it."""
        taken = dict(sorted(_allowances_in(c)))
        return [r for r in readings if r in faces and taken.get(r, math.inf) >= allowances[r]]

    for call, c in _calls(sections).items():
        values = {v for v in contents_of((call.args, call.keywords)) if isinstance(v, float)}
        if own := {reading: faces[reading] for reading in corroded_in(c, sorted(values))}:
            found += _Thinning(call, c.title, own, allowances).bounds()
    for c in sections:
        if not all(map(call_of, c.checks)):  # it is known to pass only as it was checked
            readings = corroded_in(c, dict(_allowances_in(c)))
            found += ((r, Bound(r if c.passed else None, c.title)) for r in readings)
    bounds = {}
    for reading, bound in sorted(found, key=lambda pair: pair[1].value or math.inf):
        net = bound.value and round(bound.value - allowances[reading], 6)
        bounds[reading] = Bound(net, bound.governed_by)
    return bounds


def allowable_pressures(sections: Sequence[Section], chambers: Sequence[Chamber]) -> list[Bound]:
    """Return the highest pressure in MPa of each space, up to its design pressure.

    The spaces are raised in turn, so the design checks pass with all these pressures at once.
    """
    calls = _calls(sections)
    drops = {chamber.holding.table: chamber.design_pressure - RESOLUTION for chamber in chambers}

    def failures() -> Failures:
        found: Failures = {}
        for call, c in calls.items():
            found |= _failures(c.title, partial(_design_checks, call, drops))
        return found

    def fails(chamber: Chamber, steps: int) -> bool:
        drops[chamber.holding.table] = max(0.0, chamber.design_pressure - steps * RESOLUTION)
        return bool(failures())

    unknown = {c.title: k.utilisation for c in sections for k in c.checks if _stays_failed(k)}
    if anyway := unknown or failures():
        return [Bound(None, _worst(anyway))] * len(chambers)
    bounds = []
    for chamber in chambers:
        top = math.ceil(chamber.design_pressure / RESOLUTION)
        if not fails(chamber, top):
            bounds.append(Bound(chamber.design_pressure, Text("the design pressure")))
            continue
        first = bisect.bisect_left(range(top), True, lo=2, key=partial(fails, chamber))
        fails(chamber, first)
        bounds.append(Bound(round((first - 1) * RESOLUTION, 6), _worst(failures())))
        fails(chamber, first - 1)
    return bounds


def _design_checks(call: Call, drops: Mapping[str, float]) -> list[Check]:
    return [check for check in call.lowered(drops) if check.case == DESIGN]


def _stays_failed(check: Check) -> bool:
    """Tell whether a design check fails and cannot be repeated at a lower pressure."""
    return check.case == DESIGN and not check.passed and not call_of(check)
