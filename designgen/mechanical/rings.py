"""Stiffening rings: flat bars at an even pitch."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from designgen.codes.chamber import Chamber, MaterialSpec
from designgen.errors import Infeasible
from designgen.mechanical.choice import Mode, choose
from drawings.language import Text
from geometry.parts.attachments import Ring
from geometry.parts.walls import Cylinder

TITLE = Text("Stiffening ring")
SLENDERNESS = 8
"""Height over thickness, up to which a flat bar is taken not to tip over."""


@dataclass(frozen=True)
class Bays:
    """A shell's design length, which starts `lead` before the shell, parted by `count` rings."""

    length: float
    lead: float
    count: int
    reserve: ClassVar[float] = 1.2
    """Rings are chosen for this times the pressure, to leave room for weight and bending."""

    @property
    def pitch(self) -> float:
        return self.length / (self.count + 1)

    @property
    def stations(self) -> list[float]:
        return [5.0 * round((n * self.pitch - self.lead) / 5) for n in range(1, self.count + 1)]

    @property
    def span(self) -> float:
        """The longest bay."""
        edges = [-self.lead, *self.stations, self.length - self.lead]
        return float(math.ceil(max(np.diff(edges))))


def design_ring(
    shell: Cylinder,
    bays: Bays,
    metal: MaterialSpec,
    chamber: Chamber,
    fixed: tuple[float | None, float | None],
) -> Ring:
    """Return the lightest ring that passes, or the nearest; the caller checks it.

    `fixed` is the height and the thickness, where the task gives them.
    """
    raised = replace(chamber, external_pressure=bays.reserve * chamber.external_pressure)
    height, thickness = fixed
    bars = [
        (h, s)
        for s in ([thickness] if thickness else [s for s in metal.catalogue.plates if 6 <= s <= 40])
        for h in ([height] if height else [10.0 * n for n in range(3, 33)])
        if h <= SLENDERNESS * s
    ]
    if not bars:
        raise Infeasible(
            Text("A ring may be at most {ratio} times as high as it is thick.", ratio=SLENDERNESS)
        )
    options = (
        Ring(shell.outer_diameter, h, s) for h, s in sorted(bars, key=lambda bar: bar[0] * bar[1])
    )
    return choose(
        TITLE,
        options,
        lambda ring: metal.code.check_rings(
            TITLE, shell, ring, bays.span, bays.length, metal, raised
        ),
        mode=Mode.CHECK,
    ).part
