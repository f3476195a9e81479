"""The changes that may turn a refused evaporator into one that can be built."""

from __future__ import annotations

import bisect
import math
from collections.abc import Callable, Iterator

from designgen.families.cures import Cure, share_of
from designgen.families.evaporator.basis import DesignBasis
from designgen.families.fixed import given
from designgen.properties import steam

SMALL = 0.3
"""A duty is not split into units that evaporate fewer kg/s, since none so small is too large."""
STEAM_STEPS = (5, 10, 20, 40, 80, -10, -20, -40, -80)
"""The heating steam is made hotter or cooler by these many K."""
STEAM_RANGE = (60.0, 250.0)
_TYPE_KEYS = ("construction.type", "construction.circulation_velocity", "construction.tube_pitch")

Changes = dict[str, object]


def _conditions(basis: DesignBasis) -> Iterator[Changes]:
    """Yield other working conditions. The steam is first, as it leaves the product unchanged."""
    duty = basis.duty
    for step in STEAM_STEPS:
        if STEAM_RANGE[0] <= duty.steam + step <= STEAM_RANGE[1]:
            pressure = steam.saturation_pressure(duty.steam + step) / 1e6
            yield {"operation.steam_pressure": f"{pressure:.3g} MPa abs"}
    for effects in range(duty.effects - 1, 0, -1):
        yield {"operation.effects": effects}
    if basis.task.feed.temperature is not None:
        yield {"feed.temperature": None}
    for share in (0.75, 0.5, 0.25):
        weaker = duty.feed + share * (duty.product - duty.feed)
        yield {"product.concentration": f"{100 * weaker:.3g} mass%"}


def cures_for(basis: DesignBasis, promises: Callable[[Cure], bool]) -> Iterator[Cure]:
    """Yield the cures to try. `promises` tells, with nothing built, whether one may pass."""
    duty = basis.duty
    most = max(1, math.ceil(duty.evaporated / SMALL))
    counts = sorted({min(math.ceil(1.2**n), most) for n in range(2 + int(math.log(most, 1.2)))})

    def split(changes: Changes, units: int) -> Cure:
        flow = {"feed.flow": f"{share_of(duty.flow, units)} kg/s"} if units > 1 else {}
        return Cure({**changes, **flow}, units)

    def may_pass(changes: Changes, units: int) -> bool:
        return promises(split(changes, units))

    def with_fewest_units(changes: Changes, least: int) -> Iterator[Cure]:
        tried = [units for units in counts if units >= least]
        if tried and may_pass(changes, tried[-1]):
            n = bisect.bisect_left(tried[:-1], True, key=lambda units: may_pass(changes, units))
            yield split(changes, tried[n])
            if tried[n] < most:
                yield split(changes, 2 * tried[n])

    free: Changes = dict.fromkeys(given(basis.task, _TYPE_KEYS))
    if free and may_pass(free, 1):
        yield Cure(free)
    yield from with_fewest_units({}, 2)
    passed_over = []
    for changes in _conditions(basis):
        if may_pass(free | changes, 1):
            yield Cure(free | changes)
        else:
            passed_over.append(free | changes)
    for changes in passed_over:
        yield from with_fewest_units(changes, 2)
