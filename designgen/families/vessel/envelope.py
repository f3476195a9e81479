"""A vessel's pressure walls at one diameter and shell thickness, before anything is placed."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from designgen.basis.conditions import with_test_pressure
from designgen.calc.record import Section
from designgen.codes.chamber import Chamber
from designgen.codes.components import Neighbour
from designgen.families.vessel.basis import DesignBasis
from designgen.mechanical.ends import End, design_end
from designgen.mechanical.rings import Bays
from designgen.mechanical.walls import round_up
from drawings.language import Text
from geometry.parts.walls import Cone, Cylinder, DishedHead

SHORTEST_SHELL = 300.0
JOINT_ALLOWANCE = 500.0
"""More than the length of any pair of flanges, for the liquid's head before they are chosen."""


@dataclass(frozen=True)
class MainSize:
    """A diameter with the shell length that it needs at most, and the pressures that follow."""

    diameter: float
    length: float
    chamber: Chamber
    top_height: float
    pressures: Section


def main_size_for(basis: DesignBasis, diameter: float) -> MainSize:
    construction, thin = basis.task.construction, basis.metal.catalogue.cylinder(diameter, 8.0, 0.0)
    blanks = [end.blank(diameter, thin.inner_diameter, 8.0) for end in basis.ends]
    volume = 1e9 * (construction.volume or 0.0) - sum(blank.capacity for blank in blanks)
    length = construction.length or max(
        volume / (math.pi / 4 * thin.inner_diameter**2), SHORTEST_SHELL
    )
    heights = [
        (blank.height if isinstance(blank, DishedHead | Cone) else 0.0)
        + 100
        + JOINT_ALLOWANCE * end.flanged
        for blank, end in zip(blanks, basis.ends, strict=True)
    ]
    height = round_up(length + sum(heights), 100) if basis.vertical else diameter
    pressures = Section(Text("Design and test pressures"))
    chamber = with_test_pressure(pressures, replace(basis.chamber, height=height), basis.steels)
    return MainSize(
        diameter,
        length,
        chamber,
        round_up(heights[1], 100) if basis.vertical else diameter,
        pressures,
    )


@dataclass(frozen=True)
class PressureEnvelope:
    basis: DesignBasis
    main_size: MainSize
    shell: Cylinder
    ends: tuple[End, End]

    @property
    def volume(self) -> float:
        """m³, without the nozzles."""
        return (self.shell.capacity + sum(end.capacity for end in self.ends)) / 1e9

    def bays(self, rings: int) -> Bays:
        first, second = (end.buckling_length for end in self.ends)
        return Bays(float(math.ceil(first + self.shell.length + second)), first, rings)


def envelope_for(
    basis: DesignBasis, main_size: MainSize, thickness: float, tolerant: bool
) -> PressureEnvelope:
    construction, diameter = basis.task.construction, main_size.diameter
    shell = basis.metal.catalogue.cylinder(diameter, thickness, 0.0)
    chambers = (main_size.chamber, replace(main_size.chamber, height=main_size.top_height))
    ends = tuple(
        design_end(spec, diameter, Neighbour(shell, basis.metal), chamber, tolerant)
        for spec, chamber in zip(basis.ends, chambers, strict=True)
    )
    missing = 1e9 * (construction.volume or 0.0) - sum(end.capacity for end in ends)
    length = construction.length or round_up(
        max(missing / (math.pi / 4 * shell.inner_diameter**2), SHORTEST_SHELL), 10
    )
    return PressureEnvelope(basis, main_size, replace(shell, length=length), (ends[0], ends[1]))
