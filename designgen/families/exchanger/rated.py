"""One size rated line by line, with its limits as checks."""

from __future__ import annotations

from dataclasses import dataclass

from designgen.calc.record import PROCESS, Section
from designgen.calc.sources import DESIGN_RULE
from designgen.families.exchanger.limits import limits
from designgen.families.exchanger.rating import Rating, rate
from designgen.families.exchanger.rating_inputs import RatingInputs, Sizes
from designgen.mechanical.choice import Mode, require_passed
from drawings.language import Amount, Text, UnitLabel, Units


@dataclass(frozen=True)
class Rated:
    """One size with its rating, and the section that records the calculation."""

    rating_inputs: RatingInputs
    sizes: Sizes
    rating: Rating
    section: Section


def _zone_table(c: Section, rating: Rating) -> None:
    head = (
        Text("Zone"),
        UnitLabel(Text("Heat duty"), Units.KW),
        UnitLabel(Text("Hot"), Units.CELSIUS),
        UnitLabel(Text("Cold"), Units.CELSIUS),
        UnitLabel(Text("Δt"), Units.KELVIN_DIFFERENCE),
        UnitLabel(Text("Overall coefficient"), Units.W_PER_M2_K),
        UnitLabel(Text("Surface"), Units.M2),
    )
    rows = (
        (
            z.zone.name,
            z.zone.heat / 1e3,
            *(
                Text(
                    "{first} to {last}",
                    first=Amount(round(leg.inlet, 1), Units.CELSIUS, with_symbol=False),
                    last=Amount(round(leg.outlet, 1), Units.CELSIUS, with_symbol=False),
                )
                for leg in (z.zone.hot, z.zone.cold)
            ),
            round(z.correction * z.zone.log_mean, 1),
            round(z.overall),
            round(z.area, 2),
        )
        for z in rating.zones
    )
    c.table(Text("Zones, from the hot end"), head, rows)


def rated(rating_inputs: RatingInputs, sizes: Sizes, mode: Mode) -> Rated:
    """Rate one size and check its limits. Raises `Infeasible` unless the mode keeps failures."""
    c = Section(Text("Heat transfer and pressure drop"), case=PROCESS)
    rating = rate(c, rating_inputs, sizes)
    if len(rating.zones) > 1:
        _zone_table(c, rating)
    for limit in limits(c, rating_inputs, sizes, rating):
        c.check(limit.id, limit.name, DESIGN_RULE, limit.demand, limit.limit)
    require_passed([c], mode)
    return Rated(rating_inputs, sizes, rating, c)
