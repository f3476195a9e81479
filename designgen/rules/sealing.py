"""The gasket, the faces and the studs that suit a bolted joint's service."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from designgen.calc.record import Check
from designgen.calc.sources import FACING_RULES, GASKET_LIMITS_UNCONFIRMED
from designgen.catalogues.catalogue import Catalogue
from designgen.catalogues.gaskets import FACINGS, Facing, GasketMaterial, GasketType
from designgen.catalogues.steels import Steel
from designgen.rules.contents import Hazard
from designgen.rules.service import (
    Service,
    all_pass,
    check_absence,
    check_heat,
    check_limit,
    check_pressure,
    shortfall,
)
from designgen.rules.steels import check_form
from drawings.language import Amount, Text, Units

RAISED_FACE: dict[Hazard, float] = {
    "harmless": 2.5,
    "flammable": 1.0,
    "toxic": 1.0,
    "highly-toxic": 0.25,
}
"""The highest rating of a plain raised face, in MPa."""
RAISED_FACE_WITH_SPIRAL = 2.5
"""The same for a flammable or toxic fluid, where a spiral-wound gasket has a centring ring."""
CONFINED_FACE = 6.3
"""The highest rating of a confined face. Above it a ring joint is the usual choice, and the only
gasket allowed in such a face is a spiral-wound one."""
PLATE_FLANGE = (2.5, 300.0)
"""MPa and °C up to which a flange may be a flat ring; beyond either it has a hub."""
ALLOY_STUDS_ABOVE = 4.0
"""MPa above which carbon-steel studs are taken only if the task names them."""
UNLIKE_STUDS_UP_TO = 100.0
"""°C up to which ferritic studs are chosen for austenitic flanges, which expand more."""

CLASSES = {
    "water": Text("water, steam and inert gases"),
    "solution": Text("solutions, ammonia and alcohols"),
    "oil": Text("oil products and solvents"),
    "light-hydrocarbon": Text("light hydrocarbons"),
    "corrosive": Text("corrosive fluids"),
    "hydrogen": Text("hydrogen"),
    "oxygen": Text("oxygen"),
    "oxidising": Text("oxidising fluids"),
}


@dataclass(frozen=True)
class Named:
    """What the task names for its joints. What is None is chosen."""

    gasket: GasketType | None = None
    facing: Facing | None = None
    studs: str | None = None


@dataclass(frozen=True, eq=False)
class Sealing:
    """What the joints of one pressure space are made with."""

    gasket: GasketMaterial
    facing: Facing
    studs: tuple[Steel, ...]
    """Those that may be used, from the plainest. A joint takes the first that is strong enough."""
    harder: GasketMaterial | None = None
    """A gasket that suits as well, for a joint whose studs would crush the soft one."""


def plainest_sealing(catalogue: Catalogue) -> Sealing:
    """Return the first gasket and studs of a catalogue, for a space whose own are not chosen."""
    return Sealing(catalogue.gaskets[0], "raised", tuple(catalogue.stud_steels.values())[:1])


def check_gasket(gasket: GasketMaterial, service: Service) -> Iterator[Check]:
    """Yield the checks of a gasket in each class of fluid that it meets."""
    shares: dict[str, float] = {}
    for fluid_class, share in (pair for contents in service.contents for pair in contents.classes):
        shares[fluid_class] = max(share, shares.get(fluid_class, 0.0))
    checked = set()
    for fluid_class, share in shares.items():
        facts = {"gasket": gasket.name, "fluids": CLASSES[fluid_class]}
        if (limit := gasket.limits.get(fluid_class)) is None:
            name = Text("{gasket}: not for {fluids}", **facts)
            yield check_absence("gasket.fluid", name, GASKET_LIMITS_UNCONFIRMED, share)
        elif limit not in checked:
            checked.add(limit)
            yield from check_limit(
                "gasket", Text("{gasket} in {fluids}", **facts), limit, service, limit.source
            )


def check_facing(
    facing: Facing, gasket: GasketMaterial, service: Service, rating_share: float
) -> Iterator[Check]:
    """Yield the checks of a facing. A hot flange carries only the `rating_share` of its PN."""
    is_spiral = gasket.type == "spiral-wound"
    if facing == "ring-joint" or (is_spiral and facing != "raised"):
        return
    highest = CONFINED_FACE
    if facing == "raised":
        if any(contents.is_searching for contents in service.contents):
            name = Text("Raised face: not for hydrogen, ammonia or refrigerants")
            yield check_absence("facing.fluid", name, FACING_RULES, 1.0)
        highest = min(
            RAISED_FACE_WITH_SPIRAL
            if is_spiral and contents.hazard != "highly-toxic"
            else RAISED_FACE[contents.hazard]
            for contents in service.contents
        )
    name = Text(
        "Facing “{facing}” with this fluid and gasket: not above PN {rating}",
        facing=FACINGS[facing],
        rating=10 * highest,
    )
    yield check_pressure(
        "facing.maximum-pressure", name, FACING_RULES, service.pressure, highest * rating_share
    )


def allows_plate_flange(pressure: float, temperature: float) -> bool:
    """Tell whether a flange without a hub may serve at a design pressure and temperature."""
    return pressure <= PLATE_FLANGE[0] and temperature <= PLATE_FLANGE[1]


def check_plate_flange(service: Service) -> Iterator[Check]:
    """Yield the checks of a flange without a hub."""
    (pressure, temperature), part = PLATE_FLANGE, Text("Flat flange")
    name = Text(
        "{part}: not above {limit}", part=part, limit=Amount(pressure, Units.MPA_GAUGE_UNMARKED)
    )
    yield check_pressure(
        "plate-flange.maximum-pressure", name, FACING_RULES, service.pressure, pressure
    )
    name = Text("{part}: not above {limit}", part=part, limit=Amount(temperature, Units.CELSIUS))
    yield check_heat(
        "plate-flange.maximum-temperature",
        name,
        FACING_RULES,
        service.design_temperature,
        temperature,
    )


def gasket_options(
    named: Named, deep_vacuum: bool, catalogue: Catalogue
) -> list[tuple[GasketMaterial, Facing]]:
    """Return the pairs of gasket and facing that the task leaves open, the usual ones first."""
    facings = sorted(FACINGS, key=lambda facing: not (deep_vacuum and facing == "tongue-groove"))
    return [
        (gasket, facing)
        for gasket, facing in itertools.product(catalogue.gaskets, facings)
        if facing in gasket.facings
        and named.gasket in (None, gasket.type)
        and named.facing in (None, facing)
    ]


def usable_studs(
    flange: Steel, service: Service, named: str | None, catalogue: Catalogue
) -> tuple[Steel, ...]:
    """Return the stud steels that may serve, with those that expand like the flange first.

    If none may, return the nearest, whose check then fails.
    """
    if named:
        return (catalogue.stud_steels[named],)
    is_stainless, hottest = flange.family == "austenitic", service.design_temperature
    tabulated = [
        studs for studs in catalogue.stud_steels.values() if hottest <= studs.highest_temperature
    ]
    within = [studs for studs in tabulated if all_pass(check_form(studs, "stud", service))]
    alike = [studs for studs in within if (studs.family == "austenitic") == is_stainless]
    if is_stainless and hottest <= UNLIKE_STUDS_UP_TO:
        alike += [studs for studs in within if studs.family == "chrome-moly"]
    nearest = sorted(tabulated, key=lambda studs: shortfall(check_form(studs, "stud", service)))
    return tuple(alike or within or nearest[:1])


@lru_cache(maxsize=256)
def sealing_for(
    service: Service,
    whole: Service,
    flange: Steel,
    named: Named,
    deep_vacuum: bool,
    catalogue: Catalogue,
) -> Sealing:
    """Choose for one pressure space. Studs suit the `whole` apparatus, so any joint may use them.

    If nothing suits, the nearest is returned, whose checks then fail.
    """
    share = flange.rating_share(service.design_temperature)
    wants_ring = service.pressure > CONFINED_FACE * share

    def rank(option: tuple[GasketMaterial, Facing]) -> tuple[tuple[int, float], bool]:
        gasket, facing = option
        checks = (*check_gasket(gasket, service), *check_facing(facing, gasket, service, share))
        # A ring is softer than its flange, and must resist the fluid as well as that does.
        unlike = gasket.key == "ring-carbon" and flange.family == "austenitic"
        return shortfall(checks), wants_ring != (facing == "ring-joint") or unlike

    options = gasket_options(named, deep_vacuum, catalogue)
    gasket, facing = min(options, key=rank)
    harder = (g for g, f in options if f == facing and not g.sheet and not rank((g, f))[0][0])
    studs = usable_studs(flange, whole, named.studs, catalogue)
    if service.pressure > ALLOY_STUDS_ABOVE:
        studs = tuple(each for each in studs if each.family != "carbon") or studs
    return Sealing(gasket, facing, studs, next(harder, None))
