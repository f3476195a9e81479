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
    """The keys, rows and sentences that describe a construction in the documents."""

    keys: dict[str, Any]
    """These keys of `[construction]` would fix this design. Lengths are in mm."""
    rows: tuple[Row, ...]
    requirements: tuple[str, ...]
    not_checked: tuple[str, ...]


@dataclass(frozen=True)
class Unit:
    """An exchanger designed in full. Each pair has the tube side first, then the shell side."""

    basis: DesignBasis
    name: str
    thermal: Rated
    builder: Builder
    copies: int
    """It has this many shells in series or sections in parallel, of which one is modelled."""
    chambers: tuple[Chamber, Chamber]
    pressures: Section
    nozzles: tuple[tuple[int, int], tuple[int, int]]
    """Each side has the DN of its inlet and of its outlet."""
    middle: float
    """The weight of its contents acts at this place along the axis, in mm."""
    description: Description

    @cached_property
    def mass(self) -> float:
        """All the copies together have this mass, in kg."""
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
        """The surface exceeds the required one by this share."""
        return float(self.thermal.rating.area / self.thermal.rating.required_area - 1)

    @property
    def frame(self) -> Place:
        return self.basis.style.frame

    def masses(self, apparatus: Apparatus) -> Masses:
        """Return the masses, with each side full of its heaviest phase in service."""
        return weigh(apparatus, *self.builder.contents(), self.middle)
