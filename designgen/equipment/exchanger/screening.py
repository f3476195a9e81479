"""Rating the standard sizes as arrays, to find those that carry the duty."""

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
from designgen.equipment.exchanger.baffling import bafflings
from designgen.equipment.exchanger.basis import Brief
from designgen.equipment.exchanger.candidates import Candidate
from designgen.equipment.exchanger.casing import Casing
from designgen.equipment.exchanger.least_mass import least_mass
from designgen.equipment.exchanger.limits import LEAST_CORRECTION, screen_sizes
from designgen.equipment.exchanger.setting import Setting, Sizes
from designgen.equipment.exchanger.tubing import PATTERNS, tubings
from designgen.errors import NoFit
from drawings.language import Text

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

    @property
    def shortfall(self) -> Text:
        return Text(
            "“{check}” is at {percent} % of its limit.",
            check=self.governing,
            percent=math.ceil(100 * self.utilisation),
        )


@dataclass
class Screening:
    rated: int = 0
    passing: list[Screened] = field(default_factory=list)
    """Those not yet worked out, by rising number of spare shells, then by mass."""
    failing: list[Screened] = field(default_factory=list)
    """The nearest misses of each shell and tube length, nearest first."""
    refusals: list[str] = field(default_factory=list)
    """Why sizes could not be rated at all."""

    def sort(self) -> None:
        self.passing.sort(key=lambda each: each.rank)
        self.failing.sort(key=lambda each: each.utilisation)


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
                candidate = Candidate(casing, tubing, tube_length, sizes.baffles)
                yield candidate, sizes, mass + each * sizes.baffles


def _screen(
    found: Screening, setting: Setting, group: Sequence[tuple[Any, Sizes, float]], shells: list[int]
) -> None:
    """Rate a group of one side and pattern, with a row for each number of shells."""
    columns = np.array([tuple(vars(sizes).values()) for _, sizes, _ in group]).T
    usage = screen_sizes(setting, replace(Sizes(*columns), shells=np.array(shells)[:, None]))
    worst = usage.worst
    pipes = setting.style.type == "double-pipe"
    found.rated += worst.size
    fewest = np.broadcast_to(usage.correction >= LEAST_CORRECTION, worst.shape).argmax(axis=0)
    if usage.crossed:
        found.refusals.append(
            Text(
                "The outlet temperatures cross too far for multi-pass shells: use one pass, or "
                "more shells."
            )
        )
    elif np.isinf(worst).all():
        found.refusals.append(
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
    found.passing += [
        screened(int(passes[:, n].argmax()), int(n)) for n in np.flatnonzero(passes.any(axis=0))
    ]
    bodies = np.array([hash(c.body) for c, _, _ in group])
    for row in range(len(shells)):
        for body in np.unique(bodies):
            misses = np.where((bodies == body) & ~passes[row], worst[row], np.inf)
            if np.isfinite(misses.min()):
                found.failing.append(screened(row, int(misses.argmin())))


def _screen_shells(
    found: Screening, brief: Brief, diameters: Sequence[float], lenient: bool
) -> float:
    """Return the least mass per millimetre of diameter among the widest shells, or 0."""
    wishes, lightest = brief.wishes, []
    most = 1 if brief.duty.changes_phase else standard.MOST_SHELLS
    shells = [wishes.shells] if wishes.shells else list(range(1, most + 1))
    for side in brief.style.tube_sides:
        bundles: list[tuple[Candidate, Sizes, float]] = []
        for diameter in diameters:
            try:
                bundles += _bundles(Casing(brief, side, diameter, lenient), found.refusals)
            except NoFit as error:
                found.refusals += error.faults
        for pattern in PATTERNS:
            if group := [bundle for bundle in bundles if bundle[0].tubing.pattern == pattern]:
                _screen(found, brief.setting(side, pattern == "triangular"), group, shells)
        widest = (mass for each, _, mass in bundles if each.casing.diameter == diameters[-1])
        lightest.append(min(widest, default=0.0))
    return min(lightest) / diameters[-1]


def _screen_pipes(found: Screening, brief: Brief, lenient: bool) -> None:
    for side in brief.style.tube_sides:
        if pairs := list(double_pipes.candidates(brief, side, lenient, found.refusals)):
            counts = double_pipes.element_counts(brief.wishes)
            _screen(found, brief.setting(side, False), pairs, counts)


def screen_in_rounds(found: Screening, brief: Brief, lenient: bool) -> Iterator[float]:
    """Rate wider and wider shells. Yield a mass that no size of the later rounds can beat.

    Tubes, plates, walls and flanges all grow at least as fast as the diameter.
    """
    if brief.style.type == "double-pipe":
        _screen_pipes(found, brief, lenient)
    else:
        grouped = itertools.groupby(standard.diameters(brief), partial(bisect.bisect_left, ROUNDS))
        rounds = [list(diameters) for _, diameters in grouped]
        for diameters, wider in itertools.pairwise(rounds):
            floor = _screen_shells(found, brief, diameters, lenient) * wider[0]
            found.sort()
            yield floor
        _screen_shells(found, brief, rounds[-1], lenient)
    found.sort()
    yield math.inf
