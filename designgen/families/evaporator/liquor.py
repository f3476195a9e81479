"""Warnings on the solution in an effect: its state as it enters, and the range of its data."""

from __future__ import annotations

from collections.abc import Iterator

from designgen.errors import Fault
from designgen.families.evaporator.train import Effect
from designgen.rules import phases, property_ranges


def liquor_warnings(effect: Effect) -> Iterator[str]:
    heating, duty = effect.heating, effect.heating.basis.duty
    solution, water = duty.solution, heating.vapour.temperature
    yield from property_ranges.past_solution_data(solution, heating.concentration, heating.boiling)
    takes_feed = effect.number == (duty.effects if duty.backward else 1)
    if takes_feed and duty.feed_temperature is not None:
        boiling = water + solution.rise(duty.feed, water)
        if warning := phases.flashing_solution(boiling, duty.feed_temperature):
            yield Fault("feed.temperature", warning)
