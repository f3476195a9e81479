"""The lightest diameter, shell thickness and number of rings that pass."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, partial

from designgen.codes.ids import SHELL_ON_LUGS, SHELL_ON_SADDLES, SHELL_UNDER_AXIAL_LOADS
from designgen.errors import Infeasible
from designgen.families.vessel.arrangement import Arrangement, LugsInTheWay
from designgen.families.vessel.basis import DesignBasis
from designgen.families.vessel.envelope import (
    MainSize,
    PressureEnvelope,
    envelope_for,
    main_size_for,
)
from designgen.mechanical.choice import Overloaded, blocking, overloaded
from designgen.mechanical.course import (
    LEAST_RING_PITCH,
    MAIN_SHELL,
    MOST_RINGS,
    WALLS_TRIED,
    course_walls,
    ring_counts,
)
from designgen.mechanical.walls import stock_walls
from drawings.language import Text

SLENDERNESS = {False: (1.5, 6.0), True: (0.8, 4.0)}
"""The shell's length over its diameter, horizontal and vertical."""
WIDEST, LONGEST = 4500.0, 30000.0
LONGEST_DERIVED = 60000.0
"""The longest shell that may follow from a fixed diameter and volume."""
WITHIN_REACH = 4.0
"""The utilisation that a wall twice as thick may mend, where the wall bends."""
HOPELESS = 200.0
"""The utilisation that no wall mends."""
UNUSUAL_TRIED = 2
"""Diameters on either side of the usual proportions, for when none within them will do."""


def _thicker_may_do(faults: list[Infeasible]) -> bool:
    """A wall far thicker than its pressure needs is tried only while that mends a check."""
    last = faults[-1]
    if not isinstance(last, Overloaded):
        return len(faults) < WALLS_TRIED
    if len(faults) < WALLS_TRIED:
        return last.utilisation < HOPELESS
    return last.utilisation < WITHIN_REACH and last.faults != faults[-2].faults


@dataclass
class Search:
    basis: DesignBasis
    tolerant: bool
    """Whether a fixed value that fails is kept."""
    hasty: bool = False
    """Whether any vessel that passes will do. Rings, which only save mass, are not tried."""
    built: list[Arrangement] = field(default_factory=list)
    refused: list[tuple[float, str]] = field(default_factory=list)
    lugs_in_the_way: bool = False
    """Whether a vessel failed for its lifting lugs, or for the room that they take."""

    @property
    def best(self) -> Arrangement | None:
        return min(self.built, key=lambda unit: (len(unit.failed), unit.builder.mass), default=None)

    def _main_sizes(self) -> tuple[list[MainSize], list[MainSize]]:
        """Those of usual proportions, and the nearest of the others."""
        construction = self.basis.task.construction
        found, unshaped = [], []
        for diameter in (
            [construction.diameter]
            if construction.diameter
            else map(float, (*self.basis.metal.catalogue.diameters, WIDEST))
        ):
            try:
                found.append(main_size_for(self.basis, diameter))
            except Infeasible as error:
                unshaped.append((diameter, error.faults[0]))
        if not found:  # otherwise these are only diameters too small for their ends
            self.refused += unshaped
        if construction.diameter:
            return [e for e in found if e.length <= LONGEST_DERIVED], []
        if construction.length:
            area = 1e9 * (construction.volume or 0.0) / construction.length
            found = [e for e in found if math.pi / 4 * e.diameter**2 > 0.3 * area]
            return [e for e in found if e.diameter < WIDEST], found[-1:]
        low, high = SLENDERNESS[self.basis.vertical]
        found = [e for e in found if e.length <= LONGEST]
        usual = [e for e in found if low <= e.length / e.diameter <= high and e.diameter < WIDEST]
        slender = [e for e in found if e.length / e.diameter > high]
        wide = [e for e in found if e.length / e.diameter <= high and e not in usual]
        return usual, [*wide[:UNUSUAL_TRIED], *slender[-UNUSUAL_TRIED:]]

    def _walls(self, main_size: MainSize, rings: int) -> list[float]:
        """From the thinnest that bears the pressures with the shell's own length alone."""
        basis, diameter = self.basis, main_size.diameter
        if fixed := basis.task.shell.thickness:
            return [fixed]
        span = 0.9 * main_size.length / (rings + 1)
        least = course_walls(Text("Shell"), diameter, span, basis.metal, main_size.chamber)[0]
        return [s for s in stock_walls(diameter, basis.metal) if s >= least]

    def _ring_counts(self, main_size: MainSize) -> list[int]:
        if (
            fixed := self.basis.task.shell.rings
        ) is not None or not main_size.chamber.external_pressure:
            return [fixed or 0]
        if self.basis.task.shell.thickness:
            return list(range(min(MOST_RINGS, int(main_size.length / LEAST_RING_PITCH)) + 1))
        return ring_counts(
            Text("Shell"), main_size.diameter, main_size.length, self.basis.metal, main_size.chamber
        )

    def _hull(self, main_size: MainSize, thickness: float) -> PressureEnvelope | Infeasible:
        """A fault is returned and not raised, so that it too is kept for the next ring count."""
        try:
            return envelope_for(self.basis, main_size, thickness, self.tolerant)
        except Infeasible as error:
            return error

    def _arranged(
        self,
        main_size: MainSize,
        rings: int,
        envelope_with: Callable[[float], PressureEnvelope | Infeasible],
    ) -> Arrangement | None:
        """With the thinnest wall that passes; None if none could beat the best so far."""
        faults = list[Infeasible]()
        for thickness in self._walls(main_size, rings):
            if faults and not _thicker_may_do(faults):
                break
            if isinstance(envelope := envelope_with(thickness), Infeasible):
                faults.append(envelope)
                continue
            if self._outweighed(envelope):
                return None
            try:
                unit = Arrangement(envelope, rings, self.tolerant)
            except Infeasible as error:
                self.lugs_in_the_way |= isinstance(error, LugsInTheWay)
                faults.append(error)
                continue
            if not unit.failed or (self.tolerant and self._only_fixed_fail(unit)):
                return unit
            faults.append(overloaded(unit.failed[0]))
            if not unit.capacity.passed:
                break
        raise blocking(faults)

    def _only_fixed_fail(self, unit: Arrangement) -> bool:
        """A shell that was not fixed must pass its own checks, whatever else fails."""
        own = (MAIN_SHELL, SHELL_UNDER_AXIAL_LOADS, SHELL_ON_SADDLES, SHELL_ON_LUGS)
        return bool(self.basis.task.shell.thickness) or not any(
            section.id in own for section in unit.failed
        )

    def _outweighed(self, envelope: PressureEnvelope) -> bool:
        walls = (envelope.shell, *(end.wall for end in envelope.ends))
        least = (
            0.95
            * sum(wall.volume for wall in walls)
            * min(steel.density for steel in self.basis.steels)
            / 1e9
        )
        return self.best is not None and not self.best.failed and least >= self.best.builder.mass

    def run(self) -> Search:
        usual, unusual = self._main_sizes()
        self._try(usual)
        if not self.built:
            # A refusal is about the usual proportions, if there are any.
            refused = list(self.refused)
            self._try(unusual)
            if usual and not self.built:
                self.refused = refused
        return self

    def _try(self, main_sizes: list[MainSize]) -> None:
        for main_size in main_sizes:
            envelope = cache(partial(self._hull, main_size))
            try:
                counts = self._ring_counts(main_size)
            except Infeasible as error:
                counts = []
                self.refused.append((main_size.diameter, error.faults[0]))
            for rings in counts[:1] if self.hasty else counts:
                try:
                    self.built += filter(None, [self._arranged(main_size, rings, envelope)])
                except Infeasible as error:
                    if rings == counts[0]:
                        self.refused.append((main_size.diameter, error.faults[0]))
                        if isinstance(error, Overloaded) and not self.basis.task.shell.thickness:
                            break  # rings allow a thinner wall, and mend nothing that no wall does
                if self.hasty and self.built:
                    return
                if self.basis.task.shell.thickness and self.built and not self.built[-1].failed:
                    break
