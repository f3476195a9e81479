"""An exchanger of any construction, worked out in full."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from designgen.calc.record import Section
from designgen.codes.chamber import Chamber
from designgen.families.exchanger.basis import DesignBasis
from designgen.families.exchanger.duty import Stream
from designgen.families.exchanger.rated import Rated
from designgen.families.exchanger.rating import Side
from designgen.families.limits_of_use import Specified
from designgen.families.wording import Row
from designgen.mechanical.builder import Builder
from designgen.mechanical.loads import Masses, weigh
from geometry.apparatus import Apparatus
from geometry.place import Place


@dataclass(frozen=True)
class Description:
    """What a construction says of itself in the documents."""

    keys: dict[str, Any]
    """Of `[construction]`, that would fix this design; lengths are in mm."""
    rows: tuple[Row, ...]
    requirements: tuple[str, ...]
    not_checked: tuple[str, ...]


@dataclass(frozen=True)
class Unit:
    """Pairs are of the tube side and the shell side."""

    basis: DesignBasis
    name: str
    thermal: Rated
    builder: Builder
    copies: int
    """Shells in series, or sections in parallel. One is built."""
    chambers: tuple[Chamber, Chamber]
    pressures: Section
    nozzles: tuple[tuple[int, int], tuple[int, int]]
    """DN of the inlet and the outlet."""
    middle: float
    """Where along the axis its contents act."""
    description: Description

    @cached_property
    def mass(self) -> float:
        """Of all the copies."""
        return self.builder.mass * self.copies

    @property
    def sides(self) -> list[tuple[Stream, Side]]:
        rating = self.thermal.rating
        return list(
            zip(self.thermal.rating_inputs.streams, (rating.tubes, rating.shell), strict=True)
        )

    @property
    def specified(self) -> Specified:
        basis = self.basis
        steels = {
            "construction.material": basis.metal.steel,
            "construction.tube_material": basis.tube_metal.steel,
        }
        joints = [] if basis.style.type == "double-pipe" else [basis.joint_chamber(*self.chambers)]
        return Specified(basis.construction, basis.metal, steels, self.chambers, joints)

    @property
    def surplus(self) -> float:
        """Of the surface over the required, as a share."""
        return float(self.thermal.rating.area / self.thermal.rating.required_area - 1)

    @property
    def frame(self) -> Place:
        return self.basis.style.frame

    @property
    def volumes(self) -> list[float]:
        return [self.builder.volume(chamber) for chamber in self.chambers]

    def masses(self, apparatus: Apparatus) -> Masses:
        """Return the masses, with each side full of its heaviest phase in service."""
        return weigh(apparatus, *self.builder.contents(), self.middle)
