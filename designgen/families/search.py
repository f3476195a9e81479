"""The one search that every family uses: build its candidates in turn, and keep the best."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from designgen.errors import Infeasible
from designgen.mechanical.designer import Outweighed

P = TypeVar("P")
U = TypeVar("U")


@dataclass(frozen=True)
class Refused(Generic[P]):
    """A candidate that could not be built, with the fault that stopped it."""

    candidate: P
    error: Infeasible

    @property
    def why(self) -> str:
        return self.error.faults[0]


@dataclass
class Search(Generic[P, U]):
    """The units that were built from process designs, and the process designs that were refused."""

    rank: Callable[[U], tuple[float, ...]] = lambda _: ()
    """The unit of the lowest rank is the best. Among equals, the first that was built wins."""
    built: list[U] = field(default_factory=list)
    refused: list[Refused[P]] = field(default_factory=list)

    @property
    def best(self) -> U | None:
        return min(self.built, key=self.rank, default=None)

    def run(
        self, candidates: Iterable[P], build: Callable[[P], U], wanted: float = math.inf
    ) -> None:
        """Build the candidates in turn, until `wanted` more of them have been built.

        They are taken one at a time, so a family's generator can read this search, and leave out
        the candidates that would only fail or lose as others did.
        """
        enough = len(self.built) + wanted
        for candidate in candidates:
            try:
                self.built.append(build(candidate))
            except Outweighed:
                continue
            except Infeasible as error:
                self.refused.append(Refused(candidate, error))
            if len(self.built) >= enough:
                return
