"""What a separation needs, whatever the internals: the base of the two methods."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from designgen.basis.conditions import Notes, refuse
from designgen.calc.record import Section
from designgen.families.column.balance import Feed
from designgen.families.column.system import System
from designgen.families.column.task import ColumnOperation
from designgen.process import distillation
from designgen.properties.components import Vector, normalised
from drawings.language import Text

Efficiency = Callable[[bool, float], float]
"""It gives a tray's Murphree efficiency from `above` and the equilibrium curve's slope."""


@dataclass(frozen=True, eq=False)
class Separation(ABC):
    """Pairs are for above the feed and below it. `top` is the distillate of a mole of feed."""

    system: System
    feed: Feed
    keys: tuple[int, int]
    top: Vector
    least_reflux: float
    reflux: float
    stages: float
    """The number of theoretical stages, with the reboiler."""
    feed_stage: int
    at_feed: Vector
    """The liquid where the two sections meet."""
    section: Section

    @property
    def distillate(self) -> float:
        return self.feed.flow * float(self.top.sum())

    @property
    def bottoms(self) -> float:
        return self.feed.flow - self.distillate

    @property
    def products(self) -> tuple[Vector, Vector]:
        return normalised(self.top), normalised(np.maximum(self.system.feed - self.top, 0.0))

    @property
    def mass_flows(self) -> list[float]:
        """The flows of the feed, the distillate and the bottoms, in kg/s."""
        moles = (self.feed.flow, self.distillate, self.bottoms)
        streams = (self.system.feed, *self.products)
        return [n * self.system.molar_mass(x) for n, x in zip(moles, streams, strict=True)]

    @property
    def vapours(self) -> tuple[float, float]:
        rising = distillation.rising(D=self.distillate, R=self.reflux)
        return rising, distillation.boilup(V=rising, F=self.feed.flow, q=self.feed.quality)

    @property
    def liquids(self) -> tuple[float, float]:
        return self.vapours[0] - self.distillate, self.vapours[1] + self.bottoms

    @property
    def slopes(self) -> tuple[float, float]:
        return self.liquids[0] / self.vapours[0], self.liquids[1] / self.vapours[1]

    def stages_in(self, above: bool) -> float:
        """Return the theoretical stages of a section, without the reboiler."""
        return self.feed_stage - 1.0 if above else max(self.stages - self.feed_stage, 0.0)

    @abstractmethod
    def curve_slope(self, above: bool) -> float:
        """Return the mean slope of the equilibrium curve in a section."""

    @abstractmethod
    def trays(self, efficiency: Efficiency) -> tuple[int, int]:
        """Count the real trays above the feed's tray, and the rest."""

    @abstractmethod
    def transfer_units(self, above: bool) -> float:
        """Return the number of transfer units in a section, without the reboiler."""


def working_reflux(
    c: Section,
    table: ColumnOperation,
    least: float,
    at_top: float | None,
    optimum: Callable[[], float],
    notes: Notes,
) -> float:
    """Return the reflux ratio that the task asks for.

    A factor applies to the minimum at the top's pressure, but keeps clear of the `least` here.
    """
    if table.reflux and table.reflux_factor:
        raise refuse("operation.reflux", Text("Give this key or `reflux_factor`, not both."))
    if table.reflux == "optimum":
        return c.given(distillation.Reflux, optimum(), Text("where the column's volume is least"))
    if table.reflux:
        if table.reflux < 1.01 * least:
            raise refuse(
                "operation.reflux",
                Text("It must be above the minimum of {least}.", least=float(least)),
            )
        return c.given(distillation.Reflux, table.reflux, Text("the task"))
    factor = notes.take("operation.reflux_factor", table)
    if at_top is None:
        return c(distillation.working_reflux, beta=factor, R=least)
    clear = min(factor, 1.1)
    if factor * at_top < clear * least:
        return c(distillation.working_reflux, beta=clear, R=least)
    least = c.given(distillation.LeastReflux, at_top, Text("at the top's pressure"))
    return c(distillation.working_reflux, beta=factor, R=least)
