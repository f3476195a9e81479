"""Rating the standard sizes as arrays, then working out the lightest in full."""

from __future__ import annotations

import bisect
import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from designgen.equipment.exchanger import candidates as standard
from designgen.equipment.exchanger import double_pipes
from designgen.equipment.exchanger.arrangement import arrange
from designgen.equipment.exchanger.baffling import bafflings
from designgen.equipment.exchanger.basis import Brief
from designgen.equipment.exchanger.candidates import Candidate
from designgen.equipment.exchanger.casing import Casing
from designgen.equipment.exchanger.core import TubesBuckle
from designgen.equipment.exchanger.least_mass import least_mass
from designgen.equipment.exchanger.limits import LEAST_CORRECTION, screen_sizes
from designgen.equipment.exchanger.pipe_stack import stack
from designgen.equipment.exchanger.setting import Setting, Sizes
from designgen.equipment.exchanger.tubing import PATTERNS, tubings
from designgen.equipment.exchanger.unit import Unit
from designgen.errors import NoFit
from drawings.language import Text

RUNNERS_UP = 4
MOST_FAILURES = 150
"""Full designs that may fail before the search gives up."""
RIVAL_FAILURES = 25
"""The same, where another type already passes."""
ROUNDS = (400.0, 600.0, 800.0)
"""Shells are rated in rounds, up to each of these diameters and then the rest."""


class Screened(NamedTuple):
    """A candidate after the thermal rating. `least_mass` is a bound that its parts cannot beat."""

    candidate: Candidate | double_pipes.Candidate
    sizes: Sizes
    """Of one shell."""
    least_mass: float
    utilisation: float
    governing: str
    spare_shells: int
    """In series, beyond the fewest that the temperatures allow with these passes."""

    @property
    def rank(self) -> tuple[int, float]:
        return self.spare_shells, self.least_mass

    def build(self) -> Unit:
        if isinstance(self.candidate, Candidate):
            return arrange(self.candidate, replace(self.sizes, shells=self.candidate.shells))
        return stack(self.candidate)

    @property
    def shortfall(self) -> Text:
        return Text(
            "“{check}” is at {percent} % of its limit.",
            check=self.governing,
            percent=math.ceil(100 * self.utilisation),
        )


@dataclass
class Search:
    rated: int = 0
    spare_shells: int = 0
    passing: list[Screened] = field(default_factory=list)
    """Those not yet worked out, by rising number of spare shells, then by mass."""
    failing: list[Screened] = field(default_factory=list)
    """The nearest misses of each shell and tube length, nearest first."""
    refusals: list[str] = field(default_factory=list)
    """Why sizes could not be rated at all."""
    built: list[Unit] = field(default_factory=list)
    settled: set[object] = field(default_factory=set)
    """The families that need no further try."""
    rejected: list[tuple[Screened, str]] = field(default_factory=list)

    @property
    def best(self) -> Unit | None:
        return min(self.built, key=lambda unit: unit.mass, default=None)

    def sort(self) -> None:
        self.passing.sort(key=lambda each: each.rank)
        self.failing.sort(key=lambda each: each.utilisation)

    def runners_up(self, count: int) -> list[Screened]:
        """The next that pass thermally, one of each family."""
        found: dict[object, Screened] = {}
        for each in self.passing:
            if len(found) >= count or each.spare_shells > self.spare_shells:
                break
            if (family := each.candidate.family) not in self.settled:
                found.setdefault(family, each)
        return list(found.values())


def _bundles(casing: Casing, refusals: list[str]) -> Iterator[tuple[Candidate, Sizes, float]]:
    brief = casing.brief
    offered = tubings(casing)
    if not offered:
        refusals.append(Text("This service allows fewer passes than `tube_passes` asks for."))
    for tube_length in standard.lengths(brief, casing.diameter):
        length = standard.heated_length(casing, tube_length, standard.least_tubesheet(casing))
        try:
            mantle = casing.mantle(casing.least_wall(tube_length).part, tube_length)
        except NoFit as error:
            refusals += error.faults
            continue
        options = bafflings(length, mantle, brief)
        if not options:
            refusals.append(Text("The baffles do not fit between the shell's nozzles."))
        for tubing in offered:
            try:
                layout = tubing.fitted(casing, mantle)[1]
            except NoFit as error:
                refusals += error.faults
                continue
            bare = Candidate(casing, tubing, tube_length, 0)
            mass, each = least_mass(bare, mantle, layout, length)
            for sizes in standard.sizes_with(bare, mantle, layout, options):
                yield (
                    Candidate(casing, tubing, tube_length, sizes.baffles),
                    sizes,
                    mass + each * sizes.baffles,
                )


def _screen(
    search: Search, setting: Setting, group: Sequence[tuple[Any, Sizes, float]], shells: list[int]
) -> None:
    """Rate a group of one side and pattern, with a row for each number of shells."""
    columns = np.array([tuple(vars(sizes).values()) for _, sizes, _ in group]).T
    usage = screen_sizes(setting, replace(Sizes(*columns), shells=np.array(shells)[:, None]))
    worst = usage.worst
    pipes = setting.style.type == "double-pipe"
    search.rated += worst.size
    fewest = np.broadcast_to(usage.correction >= LEAST_CORRECTION, worst.shape).argmax(axis=0)
    if usage.crossed:
        search.refusals.append(
            Text(
                "The outlet temperatures cross too far for multi-pass shells: use one pass, or "
                "more shells."
            )
        )
    elif np.isinf(worst).all():
        search.refusals.append(
            Text("The flow is outside the range of the heat transfer correlations.")
        )

    def screened(row: int, column: int) -> Screened:
        candidate, sizes, mass = group[column]
        name = usage.names[usage.governing[row, column]]
        n = shells[row]
        return Screened(
            candidate if n == 1 else replace(candidate, shells=n),
            sizes,
            n * mass,
            float(worst[row, column]),
            name,
            0 if pipes else row - int(fewest[column]),
        )

    passes = worst <= 1
    search.passing += [
        screened(int(passes[:, n].argmax()), int(n)) for n in np.flatnonzero(passes.any(axis=0))
    ]
    bodies = np.array([hash(c.body) for c, _, _ in group])
    for row in range(len(shells)):
        for body in np.unique(bodies):
            misses = np.where((bodies == body) & ~passes[row], worst[row], np.inf)
            if np.isfinite(misses.min()):
                search.failing.append(screened(row, int(misses.argmin())))


def _screen_shells(
    search: Search, brief: Brief, diameters: Sequence[float], lenient: bool
) -> float:
    """Return the least mass per millimetre of diameter among the widest shells, or 0."""
    wishes, lightest = brief.wishes, []
    most = 1 if brief.duty.changes_phase else standard.MOST_SHELLS
    shells = [wishes.shells] if wishes.shells else list(range(1, most + 1))
    for side in brief.style.tube_sides:
        bundles: list[tuple[Candidate, Sizes, float]] = []
        for diameter in diameters:
            try:
                bundles += _bundles(Casing(brief, side, diameter, lenient), search.refusals)
            except NoFit as error:
                search.refusals += error.faults
        for pattern in PATTERNS:
            if group := [bundle for bundle in bundles if bundle[0].tubing.pattern == pattern]:
                _screen(search, brief.setting(side, pattern == "triangular"), group, shells)
        widest = (mass for each, _, mass in bundles if each.casing.diameter == diameters[-1])
        lightest.append(min(widest, default=0.0))
    return min(lightest) / diameters[-1]


def _screen_pipes(search: Search, brief: Brief, lenient: bool) -> None:
    for side in brief.style.tube_sides:
        if pairs := list(double_pipes.candidates(brief, side, lenient, search.refusals)):
            counts = double_pipes.element_counts(brief.wishes)
            _screen(search, brief.setting(side, False), pairs, counts)


def _rounds(search: Search, brief: Brief, lenient: bool) -> Iterator[float]:
    """Rate wider and wider shells. Yield a mass that no size of the later rounds can beat.

    Tubes, plates, walls and flanges all grow at least as fast as the diameter.
    """
    if brief.style.type == "double-pipe":
        _screen_pipes(search, brief, lenient)
    else:
        grouped = itertools.groupby(standard.diameters(brief), partial(bisect.bisect_left, ROUNDS))
        rounds = [list(diameters) for _, diameters in grouped]
        for diameters, wider in itertools.pairwise(rounds):
            floor = _screen_shells(search, brief, diameters, lenient) * wider[0]
            search.sort()
            yield floor
        _screen_shells(search, brief, rounds[-1], lenient)
    search.sort()
    yield math.inf


def _by_rising_bound(search: Search, brief: Brief, rival: float) -> Iterator[Screened]:
    """The sizes that pass thermally, for as long as one might beat what has been built."""

    def hopeless(spare_shells: int, mass: float) -> bool:
        best = search.best
        return best is not None and (
            spare_shells > search.spare_shells or mass >= min(best.mass, rival)
        )

    for floor in _rounds(search, brief, lenient=False):
        while search.passing and (floor == math.inf or search.passing[0].rank <= (0, floor)):
            if hopeless(*search.passing[0].rank):
                return
            yield search.passing.pop(0)
        if hopeless(0, floor):
            return


def find_lightest(brief: Brief, rival: float = math.inf) -> Search:
    """Work candidates out by rising bound, until no bound is below the best true mass.

    Another shell in series is tried only when no size does with fewer. Where
    another type already does with the mass of `rival`, one heavier size is enough to compare.
    """
    search = Search()
    for each in _by_rising_bound(search, brief, rival):
        search.spare_shells, family = each.spare_shells, each.candidate.family
        if family in search.settled:
            continue
        try:
            search.built.append(each.build())
        except NoFit as error:
            search.rejected.append((each, error.faults[0]))
            if len(search.rejected) >= (MOST_FAILURES if rival == math.inf else RIVAL_FAILURES):
                break
            if isinstance(error, TubesBuckle):
                continue
        search.settled.add(family)
    return search


def find_nearest(brief: Brief) -> Search:
    """The size that comes closest when the task's fixed dimensions let none pass."""
    search = Search()
    list(_rounds(search, brief, lenient=True))
    for each in (search.passing + search.failing)[:MOST_FAILURES]:
        try:
            search.built.append(each.build())
        except NoFit as error:
            search.rejected.append((each, error.faults[0]))
        else:
            break
    return search
