"""The process design in one vessel: the agitator, and the least surface that carries the duty."""

from __future__ import annotations

import bisect
from dataclasses import dataclass, replace
from functools import cache

from designgen.calc.record import Section
from designgen.errors import Infeasible
from designgen.families.stirred.agitation import Agitation, Mixer
from designgen.families.stirred.envelope import DEVICES, PressureEnvelope
from designgen.families.stirred.impeller import impellers_for
from designgen.families.stirred.stages import UTILITY_PRESSURE_DROP, Heat
from designgen.families.stirred.surfaces import (
    COIL_DNS,
    FEWEST_TURNS,
    HALF_PIPE_DNS,
    STAY_WIDTH,
    Channel,
    Surface,
    channel_of,
    inlet_dn,
    jacket_of,
)
from designgen.families.stirred.volume import cycle_of
from designgen.properties.steam import Steam
from drawings.language import Amount, Text, Units

USUAL_STEP = 3600.0
"""A step of a batch with no limit on its time is given this many seconds, if possible."""


@dataclass(frozen=True)
class Trial:
    """The agitator, the heat transfer and any batch cycle in one vessel."""

    envelope: PressureEnvelope
    agitation: Agitation
    heat: Heat
    cycle: tuple[float, Section] | None

    @property
    def channel(self) -> Channel | None:
        return next((s for s in self.heat.surfaces if isinstance(s, Channel)), None)

    @property
    def sections(self) -> list[Section]:
        timing = [self.cycle[1]] if self.cycle else []
        stages = (stage.section for stage in self.heat.stages)
        first = (self.envelope.shape.charge.section, self.agitation.section, self.heat.balance)
        return [c for c in (*first, *stages, *timing) if c.entries]

    @property
    def failed(self) -> list[Section]:
        """A volume that is still being sought is not a failure."""
        operation = self.envelope.shape.basis.task.operation
        sought = self.cycle and not (operation.volume or operation.cycle_time) and self.cycle[1]
        return [c for c in self.sections if not c.passed and c is not sought]

    @property
    def required(self) -> float | None:
        return max((s.required for s in self.heat.stages if s.required), default=None)


def largest_inlet(heat: Heat) -> int:
    """Return the DN of the inlet that suits the medium of every stage."""
    return max((inlet_dn(s.medium, s.flows[0], heat.basis.metal) for s in heat.stages), default=25)


def _rated(envelope: PressureEnvelope, channel: Channel | None) -> Trial:
    shape, stays = envelope.shape, None
    if channel and channel.inside:
        stays = (
            3 * STAY_WIDTH * (channel.end - channel.start) / 1e6,
            (channel.turn.helix_diameter + channel.turn.outer_diameter + STAY_WIDTH) / 2e3,
        )
    surfaces: list[Surface] = [*[jacket_of(envelope)] * shape.jacketed, *filter(None, [channel])]
    mixer = Mixer(envelope, stays)
    agitation = mixer.rated()
    heat = Heat(envelope, mixer, agitation, surfaces)
    if shape.jacketed and any(not isinstance(s.medium.phase, Steam) for s in heat.stages):
        # Every stage passes the same nozzle, and a wider one stirs the jacket less.
        heat = Heat(envelope, mixer, agitation, surfaces, largest_inlet(heat))
    cycle = cycle_of(shape.basis, shape.charge, heat.changing) if shape.basis.batch else None
    return Trial(envelope, agitation, heat, cycle)


def _worst(trial: Trial) -> float:
    return max((c.worst.utilisation for c in trial.failed), default=0.0)


def _only_drop_fails(trial: Trial) -> bool:
    return all(k.passed or k.id == UTILITY_PRESSURE_DROP for c in trial.failed for k in c.checks)


def _fewest_turns(envelope: PressureEnvelope, whole: Channel, widest: bool) -> Trial:
    """Return the trial with the fewest turns that carry the duty.

    In the `widest` pipe it has no more turns than its medium can be pushed through.
    """
    with_turns = cache(lambda turns: _rated(envelope, replace(whole, turns=turns)))
    if not _only_drop_fails(with_turns(whole.turns)):
        return with_turns(whole.turns)

    def suffices(turns: int) -> bool:
        try:
            trial = with_turns(turns)
        except Infeasible:
            return False  # too few to bring the batch to its temperature at all
        brisk = all((s.time or 0) <= USUAL_STEP for s in trial.heat.stages if s.required is None)
        return _only_drop_fails(trial) and brisk

    counts = range(FEWEST_TURNS, whole.turns)
    turns = FEWEST_TURNS + bisect.bisect_left(counts, True, key=suffices)
    while (
        widest
        and turns > FEWEST_TURNS
        and with_turns(turns).failed
        and _only_drop_fails(with_turns(turns - 1))
    ):
        turns -= 1
    return with_turns(turns)


def trial_for(envelope: PressureEnvelope) -> Trial:
    """Rate a vessel with the narrowest pipe that passes, or else the nearest to passing."""
    shape = envelope.shape
    if shape.device in (None, "jacket"):
        return _rated(envelope, None)
    sweep, tried = impellers_for(envelope).diameter, list[Trial]()
    fault = Infeasible(
        Text(
            "There is no room for the turns of a {device} in a vessel of {diameter}.",
            device=DEVICES[shape.device or ""],
            diameter=Amount(shape.diameter, Units.MM),
        )
    )
    sizes = COIL_DNS if shape.coiled else HALF_PIPE_DNS
    fitting = list(filter(None, (channel_of(envelope, dn, sweep) for dn in sizes)))
    for whole in fitting:
        try:
            tried.append(_fewest_turns(envelope, whole, whole is fitting[-1]))
        except Infeasible as error:
            fault = error
            continue
        if not tried[-1].failed:
            break
    if not tried:
        raise fault
    return min(tried, key=_worst)
