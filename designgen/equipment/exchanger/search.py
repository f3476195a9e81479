"""Working out the screened sizes in full, from the lightest, until none can beat the best."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, field

from designgen.equipment.exchanger.arrangement import arrange
from designgen.equipment.exchanger.basis import Brief
from designgen.equipment.exchanger.candidates import Candidate
from designgen.equipment.exchanger.core import TubesBuckle
from designgen.equipment.exchanger.pipe_stack import stack
from designgen.equipment.exchanger.screening import Screened, Screening, screen_in_rounds
from designgen.equipment.exchanger.unit import Unit
from designgen.errors import NoFit

RUNNERS_UP = 4
MOST_FAILURES = 150
"""Full designs that may fail before the search gives up."""
RIVAL_FAILURES = 25
"""The same, where another type already passes."""


@dataclass
class Search(Screening):
    """A screening, and what came of working its sizes out in full."""

    spare_shells: int = 0

    built: list[Unit] = field(default_factory=list)
    settled: set[object] = field(default_factory=set)
    """The families that need no further try."""
    rejected: list[tuple[Screened, str]] = field(default_factory=list)

    @property
    def best(self) -> Unit | None:
        return min(self.built, key=lambda unit: unit.mass, default=None)

    def runners_up(self, count: int) -> list[Screened]:
        """The next that pass thermally, one of each family."""
        found: dict[object, Screened] = {}
        for each in self.passing:
            if len(found) >= count or each.spare_shells > self.spare_shells:
                break
            if (family := each.candidate.family) not in self.settled:
                found.setdefault(family, each)
        return list(found.values())


def _build(screened: Screened) -> Unit:
    candidate = screened.candidate
    return arrange(candidate) if isinstance(candidate, Candidate) else stack(candidate)


def _by_rising_bound(search: Search, brief: Brief, rival: float) -> Iterator[Screened]:
    """The sizes that pass thermally, for as long as one might beat what has been built."""

    def hopeless(spare_shells: int, mass: float) -> bool:
        best = search.best
        return best is not None and (
            spare_shells > search.spare_shells or mass >= min(best.mass, rival)
        )

    for floor in screen_in_rounds(search, brief, lenient=False):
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
            search.built.append(_build(each))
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
    list(screen_in_rounds(search, brief, lenient=True))
    for each in (search.passing + search.failing)[:MOST_FAILURES]:
        try:
            search.built.append(_build(each))
        except NoFit as error:
            search.rejected.append((each, error.faults[0]))
        else:
            break
    return search
