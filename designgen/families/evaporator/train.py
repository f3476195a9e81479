"""The effects' balances and temperatures, solved together for equal surfaces."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from designgen.errors import Infeasible
from designgen.families.evaporator.basis import DesignBasis, Duty
from designgen.families.evaporator.heating import Heating, Tubing
from designgen.process.evaporation import equal_area
from designgen.properties import steam
from drawings.language import Text

TOLERANCE = 1e-7
_MOST_STEPS = 300
_DAMPING = 0.8
"""Each step takes this share of its correction, so that the iteration does not swing."""


class NoDifference(Infeasible):
    """The losses take all of the temperature difference."""


@dataclass(frozen=True)
class Effect:
    """One effect's balance, with flows in kg/s, enthalpies in J/kg and the flux in W/m²."""

    number: int
    heating: Heating
    feed: float
    feed_concentration: float
    feed_temperature: float
    evaporated: float
    steam_flow: float
    steam_enthalpy: float
    vapour_enthalpy: float
    flux: float

    @property
    def product(self) -> float:
        return self.feed - self.evaporated

    @property
    def duty(self) -> float:
        return self.steam_flow * (self.steam_enthalpy - self.heating.steam.liquid_enthalpy)

    @property
    def in_tubes(self) -> float:
        return self.heating.boiling + self.heating.excess(self.flux)

    @property
    def useful(self) -> float:
        return self.heating.steam.temperature - self.in_tubes


@dataclass(frozen=True)
class Train:
    """The balanced effects, which all have the same tubes and surface."""

    basis: DesignBasis
    tubing: Tubing
    effects: tuple[Effect, ...]
    area: float
    """The surface that each effect needs, in m²."""


def _order(duty: Duty) -> range:
    """Return the indices of the effects in the order in which the solution meets them."""
    return range(duty.effects)[:: -1 if duty.backward else 1]


def _concentrations(duty: Duty, water: Sequence[float]) -> list[float]:
    found, flow = [0.0] * duty.effects, duty.flow
    for n in _order(duty):
        flow -= water[n]
        found[n] = duty.flow * duty.feed / flow
    return found


def _balanced(duty: Duty, heatings: Sequence[Heating]) -> list[Effect]:
    """At these temperatures and concentrations the balances are linear in the flows."""
    count, solution = duty.effects, duty.solution
    vapours = [steam.superheated_enthalpy(h.boiling, h.vapour.pressure) for h in heatings]
    steams = [heatings[0].steam.vapour_enthalpy, *vapours]
    # The unknowns are the live steam, then the water of each effect.
    matrix, known = np.zeros((count + 1, count + 1)), np.zeros(count + 1)
    matrix[count, 1:], known[count] = 1, duty.evaporated
    first, inlets, earlier = heatings[_order(duty)[0]], {}, list[int]()
    inlet = (duty.feed, first.boiling if duty.feed_temperature is None else duty.feed_temperature)
    for n in _order(duty):
        inlets[n], outlet = inlet, (heatings[n].concentration, heatings[n].boiling)
        into, out = solution.enthalpy(*inlet), solution.enthalpy(*outlet)
        matrix[n, n] += (1 - duty.loss) * (steams[n] - heatings[n].steam.liquid_enthalpy)
        matrix[n, n + 1] -= vapours[n] - out
        matrix[n, earlier] += out - into
        known[n] = duty.flow * (out - into)
        inlet, earlier = outlet, [*earlier, n + 1]
    flows = np.linalg.solve(matrix, known).tolist()
    if flows[0] <= 0:
        raise Infeasible(
            Text(
                "The feed is so hot that it concentrates itself by flashing, and needs no steam. "
                "Design a flash vessel, or ask for a stronger product."
            )
        )
    if min(flows) <= 0:
        raise Infeasible(
            Text(
                "Effect {number} would only warm the feed, and evaporate nothing. Preheat the "
                "feed, take fewer effects, or change `operation.feed_order`.",
                number=flows.index(min(flows)),
            )
        )
    effects, flow = {}, duty.flow
    for n in _order(duty):
        effects[n] = Effect(
            n + 1, heatings[n], flow, *inlets[n], flows[n + 1], flows[n], steams[n], vapours[n], 0.0
        )
        flow -= flows[n + 1]
    return [effects[n] for n in range(count)]


def solve_train(basis: DesignBasis, tubing: Tubing) -> Train:
    """Iterate the temperatures and flows until every effect needs the same surface."""
    duty = basis.duty
    none_left = NoDifference(
        Text(
            "The rise of the boiling point and the other losses leave no useful temperature "
            "difference."
        )
    )
    if duty.steam - duty.vapour <= (duty.effects - 1) * duty.line_loss:
        raise none_left
    vapours = np.linspace(duty.steam, duty.vapour, duty.effects + 1)[1:]
    water = np.full(duty.effects, duty.evaporated / duty.effects)
    for _ in range(_MOST_STEPS):
        steams = [duty.steam, *(vapours[:-1] - duty.line_loss).tolist()]
        states = zip(steams, vapours.tolist(), _concentrations(duty, water.tolist()), strict=True)
        heatings = [
            Heating(basis, tubing, steam.saturated(s), steam.saturated(v), x) for s, v, x in states
        ]
        losses = np.array([h.rise + h.hydrostatic + duty.line_loss for h in heatings])
        total = float(duty.steam - duty.vapour - losses.sum() + duty.line_loss)
        if total <= 0:
            raise none_left
        effects = _balanced(duty, heatings)
        area = equal_area([e.duty for e in effects], [h.difference for h in heatings], total)
        effects = [replace(e, flux=e.duty / area) for e in effects]
        needed = [e.heating.difference(e.flux) for e in effects]
        shift = duty.steam + duty.line_loss - np.cumsum(losses + needed) - vapours
        change = np.array([e.evaporated for e in effects]) - water
        if max(np.abs(shift).max(), np.abs(change).max() / duty.evaporated) < TOLERANCE:
            return Train(basis, tubing, tuple(effects), area)
        vapours, water = vapours + _DAMPING * shift, water + _DAMPING * change
    raise Infeasible(Text("The balances of the effects do not converge. Take fewer effects."))
