"""One effect, worked out in full."""

from __future__ import annotations

import math
from dataclasses import dataclass

from designgen.calc.record import Section
from designgen.families.evaporator.calandria import Calandria
from designgen.families.evaporator.chambers import Chambers
from designgen.families.evaporator.separator import Separator
from designgen.families.evaporator.train import Effect, Train
from designgen.families.wording import Row
from designgen.mechanical.builder import Builder
from designgen.mechanics.quantities import GRAVITY
from geometry.tube_layout import TubeLayout


@dataclass(frozen=True)
class Unit:
    effect: Effect
    builder: Builder
    chambers: Chambers
    calandria: Calandria
    separator: Separator
    process: tuple[Section, ...]
    volume: float
    """Of the solution's space, m³."""
    liquor: float
    """The part of it under the level."""
    has_lifting_lugs: bool
    results: dict[str, float]
    """What only this construction has."""
    rows: tuple[Row, ...]
    apart: tuple[float, float, float] | None = None
    """The masses on the lugs of an outside heater: empty, operating and flooded."""

    @property
    def failed(self) -> list[Section]:
        return [c for c in (*self.process, *self.builder.sections) if not c.passed]

    @property
    def area(self) -> float:
        layout = self.calandria.layout
        return math.pi * layout.tube_diameter * self.calandria.heated * layout.count / 1e6


def hanging_weight(train: Train, layout: TubeLayout) -> float:
    """More than a chamber with its cone and flanges will weigh, N."""
    tubing, bore = train.tubing, layout.bore
    tubes = layout.count * math.pi * tubing.diameter * tubing.wall * tubing.length
    walls = math.pi * (bore + layout.core) * (tubing.length + bore) * (10 + bore / 150)
    return float(
        round(
            GRAVITY
            * 8e-6
            * (tubes + walls + 3 * math.pi / 4 * (bore + 200) ** 2 * (40 + bore / 40)),
            -2,
        )
    )


def height_of(effect: Effect, separator: float, diameter: float) -> float:
    """More than an effect stands, from the tip of its cone to its crown."""
    tubing = effect.heating.tubing
    return 100.0 * math.ceil((tubing.length + separator + 1.15 * diameter + 1500) / 100)
