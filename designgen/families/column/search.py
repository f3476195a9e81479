"""The narrowest column whose internals work and whose shell stands."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple, TypeVar

from designgen.basis.conditions import Notes
from designgen.errors import Infeasible
from designgen.families.column.arrangement import TALLEST, Unit, working_chamber
from designgen.families.column.basis import DesignBasis
from designgen.families.column.construction import asks_for_packing, asks_for_trays
from designgen.families.column.packing import Beds, beds_for
from designgen.families.column.stack import Stack
from designgen.families.column.tray_hydraulics import floods_anyway
from designgen.families.column.tray_layout import KINDS
from designgen.families.column.trays import Trays, trays_for
from designgen.families.column.working_range import (
    Overloaded,
    TooLarge,
    TooMuchDrop,
    TooTall,
    Underloaded,
    require_range,
)
from designgen.mechanical import choice
from drawings.language import Amount, Text, Units

T = TypeVar("T")

NARROWEST = 400.0
DEEP_VACUUM = 20e3
"""Pa: below it, trays lose too much of the pressure."""

FAR_FROM_STANDING = 1.5
"""The utilisation of a shell or a base that lighter internals do not mend."""


class Attempt(NamedTuple):
    """A size that was refused."""

    internals: str
    diameter: float
    error: Infeasible


@dataclass(frozen=True)
class Selection:
    unit: Unit
    refused: tuple[Attempt, ...]


class Blocked(Infeasible):
    """No size works. Its `attempts` are in the order in which they were made."""

    def __init__(self, basis: DesignBasis, attempts: tuple[Attempt, ...]) -> None:
        super().__init__(*(each.error.faults[0] for each in attempts))
        self.basis, self.attempts = basis, attempts


class Collapses:
    """The towers of one task that were far from standing, so that their like need not be built.

    Other internals or another reflux change a tower's weight a little, but not its wind.
    """

    def __init__(self) -> None:
        self._known: dict[object, list[tuple[float, choice.Overloaded]]] = defaultdict(list)

    def built(self, internals: Trays | Beds, lenient: bool) -> Unit:
        """Build a column, unless one as wide and about as tall has failed by far."""
        table, height = internals.basis.task.construction, Stack(internals).length
        key = (internals.diameter, table.shell_thickness, table.skirt_thickness, table.skirt_height)
        for known, error in () if lenient else self._known[key]:
            # The wind's moment falls with the square of the height; the cube allows for gusts.
            if (share := error.utilisation * min(height / known, 1) ** 3) > FAR_FROM_STANDING:
                fault = Text(
                    "A column of this diameter with a shell {height} high does not stand. {fault}",
                    height=Amount(round(known / 1e3), Units.M),
                    fault=error.faults[0],
                )
                raise choice.Overloaded(fault, utilisation=share)
        try:
            return _built(internals, lenient)
        except choice.Overloaded as error:
            self._known[key].append((height, error))
            raise


def _kinds(basis: DesignBasis) -> list[str]:
    construction = basis.task.construction
    if construction.internals:
        return [construction.internals]
    if asks_for_packing(construction):
        return ["packing"]
    if asks_for_trays(construction):
        return list(KINDS)
    return ["packing", *KINDS] if basis.system.pressure < DEEP_VACUUM else [*KINDS, "packing"]


def _built(internals: Trays | Beds, lenient: bool) -> Unit:
    """Under external pressure with rings if they make it lighter."""
    units, fault = [], Infeasible()
    chamber, _ = working_chamber(internals, Notes())
    for ringed in (False, True) if chamber.external_pressure else (False,):
        try:
            units.append(Unit(internals, ringed, lenient))
        except Infeasible as error:
            fault = error
    if not units:
        raise fault
    best = min(units, key=lambda unit: (len(unit.failed), unit.builder.mass))
    if best.failed and not lenient:
        raise Infeasible(choice.failure(best.failed[0]))
    return best


def _sizes(basis: DesignBasis, name: str) -> list[float]:
    if fixed := basis.task.construction.diameter:
        return [fixed]
    return [
        float(D)
        for D in basis.metal.catalogue.diameters
        if D >= NARROWEST and (name == "packing" or not floods_anyway(basis, D))
    ]


def _require_size(internals: Trays | Beds) -> None:
    try:
        stack = Stack(internals)
        stack.vapour_dn(Text("Overhead vapour"), internals.basis.top)
    except Infeasible as error:  # only a nozzle can fail here
        raise TooLarge(*error.faults) from error
    if stack.length > TALLEST:
        raise TooTall(
            Text(
                "The column would be {height} high, and the limit is {limit}.",
                height=Amount(round(stack.length / 1e3), Units.M),
                limit=Amount(TALLEST / 1e3, Units.M),
            )
        )


def _internals(basis: DesignBasis, name: str, diameter: float, lenient: bool) -> Trays | Beds:
    """With a free diameter, a failure of the hydraulics is not the user's to keep."""
    fixed = bool(basis.task.construction.diameter)
    internals: Trays | Beds
    if name == "packing":
        internals = beds_for(basis, diameter, lenient and fixed)
    else:
        internals = trays_for(basis, name, diameter, lenient, fixed)
    _require_size(internals)
    if not (lenient and fixed):
        require_range(internals.working_range)
    return internals


def _patience_spent(name: str, error: Infeasible) -> int:
    """Of four for each kind of internals. Going wider seldom cures anything but an overload."""
    if isinstance(error, Overloaded) or (isinstance(error, TooMuchDrop) and name == "packing"):
        return 0
    if isinstance(error, TooLarge):
        return 4
    return 2 if isinstance(error, Underloaded | TooTall) else 1


def _first_that_works(
    basis: DesignBasis, lenient: bool, build: Callable[[Trays | Beds], T]
) -> tuple[T, tuple[Attempt, ...]]:
    """What `build` makes of the first internals that serve, and the sizes refused before them."""
    refused = list[Attempt]()
    for name in _kinds(basis):
        patience = 4
        for diameter in _sizes(basis, name):
            try:
                internals = _internals(basis, name, diameter, lenient)
                return build(internals), tuple(refused)
            except Infeasible as error:
                refused.append(Attempt(name, diameter, error))
                if (patience := patience - _patience_spent(name, error)) <= 0:
                    break
    raise Blocked(basis, tuple(refused))


def likely_drop(basis: DesignBasis) -> float:
    """Through the first internals that work; or, of sizes that the task fixes, that fail."""
    construction = basis.task.construction
    try:
        return _first_that_works(basis, False, lambda internals: sum(internals.drops))[0]
    except Blocked:
        if not (construction.diameter or construction.trays):
            raise
    return _first_that_works(basis, True, lambda internals: sum(internals.drops))[0]


def select(basis: DesignBasis, lenient: bool, collapses: Collapses) -> Selection:
    build = partial(collapses.built, lenient=lenient)
    return Selection(*_first_that_works(basis, lenient, build))
