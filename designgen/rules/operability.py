"""Which exchangers can be run: the side for each stream, cleaning, and the velocity in the tubes.

That the tubes take the stream which fouls or corrodes more is from Kalishuk and Saevich's guide to
choosing shell-and-tube exchangers. The figures are common practice, and belong to no standard.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from designgen.calc.maths import Number
from drawings.language import Text

CLEAN = 0.00021
"""m²·K/W: a stream with no more fouling than this leaves nothing that must be brushed off."""
HEAVY_FOULING = 0.00036
"""m²·K/W, or just over 0.002 h·ft²·°F/Btu: above this, washing with chemicals is not enough."""
MORE_FOULING = 1.2
"""Fouling resistances are rough, so one counts as greater than another only from this ratio."""
MUCH_HIGHER_RATIO, MUCH_HIGHER_STEP = 2.0, 1.5e6
"""A pressure is much higher than another from this ratio together with this difference, in Pa."""
SCOURING_VELOCITY = 1.0
"""m/s in the tubes, at which silt and loose deposits are carried away."""
SLOW = 0.9
"""m/s: a lower velocity no longer counts as about 1 m/s."""
SILTING_VELOCITY = 0.3
"""m/s: slower water drops its silt in the shell too."""
TWICE_AS_HEAVY = 0.8
"""m/s in the tubes, at which a size counts as twice its mass."""
_HANDICAPS = ((0.0, TWICE_AS_HEAVY, SCOURING_VELOCITY), (3.0, 2.0, 1.0))
"""Velocities, and the factors on the mass at each."""

Tubes = Literal["straight", "bent", "wide bends"]
"""How the inside is reached: by a brush, not at all, or by a hose, as in a double pipe."""
Bundle = Literal["enclosed", "triangular", "square"]
"""How the outside is reached: not at all, or by drawing a bundle of this pattern."""


@dataclass(frozen=True)
class Service:
    """What the rules need to know of a stream."""

    fluid: str
    fouling: float
    """m²·K/W."""
    pressure: float
    """Absolute, Pa."""
    phase: Literal["liquid", "gas", "boiling", "condensing"] = "liquid"
    is_cooling_water: bool = False
    corrodes: bool = False

    @property
    def fouls(self) -> bool:
        """A dry gas leaves only dust, unless its fouling is heavy."""
        return self.fouling > (HEAVY_FOULING if self.phase == "gas" else CLEAN)

    @property
    def fouls_heavily(self) -> bool:
        return self.fouling > HEAVY_FOULING


class Objection(NamedTuple):
    """Why an arrangement is hard to run, and what its owner must do if it is built anyway."""

    reason: Text
    remedy: Text
    weight: int = 1
    """2 where a heavy deposit cannot be reached at all."""


def weight_of(found: Iterable[Objection]) -> int:
    """Return the total weight of the objections."""
    return sum(objection.weight for objection in found)


def has_claim_to_tubes(stream: Service, water: Service) -> bool:
    """Tell whether a stream may take the tubes from cooling water."""
    fouls_more = stream.fouls and stream.fouling >= MORE_FOULING * water.fouling
    least = max(MUCH_HIGHER_RATIO * water.pressure, water.pressure + MUCH_HIGHER_STEP)
    return fouls_more or stream.corrodes or stream.pressure >= least


def needs_brushing_outside(in_shell: Service, in_tubes: Service) -> bool:
    """Tell whether the shell side fouls heavily, or fouls while the tube side stays clean."""
    return in_shell.fouls_heavily or (in_shell.fouls and not in_tubes.fouls)


def objections(
    in_tubes: Service, in_shell: Service, tubes: Tubes, bundle: Bundle
) -> Iterator[Objection]:
    """Everything that speaks against running these streams on these sides."""
    wash = Text("Provide for cleaning with chemicals.")
    if (tubes == "bent" and in_tubes.fouls) or (tubes == "wide bends" and in_tubes.fouls_heavily):
        reason = Text(
            "The stream in the tubes ({fluid}) fouls, and bent tubes cannot be brushed.",
            fluid=in_tubes.fluid,
        )
        yield Objection(reason, wash, 1 + in_tubes.fouls_heavily)
    if needs_brushing_outside(in_shell, in_tubes):
        if bundle == "enclosed":
            reason = Text(
                "The stream in the shell ({fluid}) fouls, and this shell cannot be opened for "
                "cleaning.",
                fluid=in_shell.fluid,
            )
            yield Objection(reason, wash, 1 + in_shell.fouls_heavily)
        elif bundle == "triangular":
            reason = Text(
                "The stream in the shell ({fluid}) fouls, and a triangular pitch leaves no lanes "
                "for cleaning.",
                fluid=in_shell.fluid,
            )
            yield Objection(reason, wash)
    if in_shell.is_cooling_water and not has_claim_to_tubes(in_tubes, in_shell):
        yield Objection(
            Text(
                "Cooling water is in the shell, where it silts up and corrodes the steel behind "
                "the baffles."
            ),
            Text("Treat and filter the water, and flush the shell regularly."),
        )


def needs_scouring(in_tubes: Service) -> bool:
    """Tell whether a stream should run through the tubes at about 1 m/s or more."""
    return in_tubes.phase == "liquid" and (in_tubes.is_cooling_water or in_tubes.fouls)


def slowness_handicap(velocity: Number) -> Number:
    """Return the factor on the mass of a unit with unscoured tubes, when units are compared.

    It is 1 from 1 m/s, 2 at 0.8 m/s and 3 at rest. So a slow unit wins only where no fast one
    keeps to the pressure drop, or where the fast one is several times as heavy.
    """
    return np.interp(velocity, *_HANDICAPS)
