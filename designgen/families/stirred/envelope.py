"""The vessel round a charge, at one diameter and wall. Z is from the shell's lower seam."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

from designgen.basis.conditions import with_test_pressure
from designgen.calc.record import Section
from designgen.codes.chamber import Chamber
from designgen.codes.components import Neighbour
from designgen.families.stirred.basis import THIN, DesignBasis
from designgen.families.stirred.task import Device
from designgen.families.stirred.volume import Charge
from designgen.mechanical.choice import Mode
from designgen.mechanical.ends import End, EndSpec, design_end
from designgen.mechanical.nozzle_layout import Request
from designgen.mechanical.nozzles import NozzleSpec, require_dn
from designgen.mechanical.walls import round_up
from drawings.language import Text
from geometry.parts.walls import Cylinder, DishedHead

DEVICES = {
    "jacket": Text("jacket"),
    "half-pipe": Text("half-pipe"),
    "coil": Text("coil"),
    "jacket-and-coil": Text("jacket and coil"),
}
EMPTYING_TIME = 900.0


@dataclass(frozen=True)
class Shape:
    """What does not depend on the walls."""

    basis: DesignBasis
    charge: Charge
    diameter: float
    device: Device | None

    @property
    def jacketed(self) -> bool:
        return self.device in ("jacket", "jacket-and-coil")

    @property
    def coiled(self) -> bool:
        return self.device in ("coil", "jacket-and-coil")

    @property
    def hottest_wall(self) -> float:
        """That the insulation lies on."""
        outside = (m.inlet for m in self.basis.media if self.device != "coil")
        return max([*self.basis.temperatures, *outside])

    @property
    def straight(self) -> float:
        """The liquid's height in the cylinder, with the head's skirt."""
        return self.charge.volume * 1e9 / (math.pi / 4 * self.diameter**2) - self.diameter / 6

    @property
    def depth(self) -> float:
        return self.straight + self.diameter / 4

    @property
    def jacket_length(self) -> float:
        """Up to the liquid's level, and at least enough for the lugs."""
        return round_up(max(self.straight, 400, 0.4 * self.diameter), 10)

    @property
    def length(self) -> float:
        """Of the shell: for the fill, and for what is welded on above the liquid."""
        whole = (self.straight + self.diameter / 6) / self.basis.fill - self.diameter / 3 - 50
        above = 200 + 0.3 * self.diameter if self.device == "half-pipe" else 100
        return round_up(
            max(
                whole,
                self.straight + above,
                (self.jacket_length + 220) * self.jacketed,
                0.5 * self.diameter,
            ),
            50,
        )

    @cached_property
    def _chambers(self) -> tuple[Chamber, Chamber | None, Section]:
        basis = self.basis
        c = Section(Text("Design and test pressures"))
        steels = [self.basis.metal.steel]
        height = round_up(self.length + self.diameter / 2 + 500, 100)
        vessel = with_test_pressure(c, replace(basis.chamber, height=height), steels)
        around = round_up(self.jacket_length + self.diameter / 4 + 200, 100)
        utility = basis.utility_chamber and with_test_pressure(
            c, replace(basis.utility_chamber, height=height if self.coiled else around), steels
        )
        return vessel, utility, c

    @property
    def chamber(self) -> Chamber:
        return self._chambers[0]

    @property
    def utility(self) -> Chamber:
        assert self._chambers[1]
        return self._chambers[1]

    @property
    def pressures(self) -> Section:
        return self._chambers[2]

    @property
    def wetted(self) -> Chamber:
        """What the shell and the bottom bear."""
        return self.chamber.within(self.utility) if self.jacketed else self.chamber


@dataclass(frozen=True)
class PressureEnvelope:
    shape: Shape
    shell: Cylinder
    bottom: End

    @cached_property
    def head(self) -> DishedHead:
        assert isinstance(self.bottom.wall, DishedHead)
        return self.bottom.wall

    @property
    def level(self) -> float:
        return self.shape.straight - self.head.skirt

    @property
    def floor(self) -> float:
        return -self.head.skirt - self.head.depth

    @property
    def thickest(self) -> float:
        return max(self.shell.thickness, self.head.thickness)

    @property
    def jacket_diameter(self) -> float:
        return round_up(self.shape.diameter + 2 * self.thickest + 60, 50)

    @property
    def wetted_area(self) -> float:
        """m². A 2:1 head has 1.084 times the square of its diameter."""
        D = self.shape.diameter
        return (1.084 * D**2 + math.pi * D * self.shape.straight) / 1e6

    @property
    def exposed_area(self) -> float:
        """m², through which the contents lose heat."""
        D = self.shell.outer_diameter
        whole = (2 * 1.084 * D**2 + math.pi * D * self.shell.length) / 1e6
        return whole - self.wetted_area * self.shape.jacketed


def process_dn(shape: Shape, service: str, least: int) -> int:
    """For the flow, or to pass a batch in a quarter of an hour; slower for a thick liquid."""
    basis, charge = shape.basis, shape.charge
    flow = charge.volume / EMPTYING_TIME if basis.batch or not charge.flow else charge.flow
    thick = basis.liquid.properties.viscosity(min(basis.temperatures)) > THIN
    return max(least, require_dn(service, flow, 0.4 if thick else 1.5, basis.metal))


def envelope_for(shape: Shape, thickness: float) -> PressureEnvelope:
    metal = shape.basis.metal
    shell = metal.catalogue.cylinder(shape.diameter, thickness, shape.length)
    service = Text("Product out")
    outlet = NozzleSpec(dn := process_dn(shape, service, 50), metal)
    if shape.jacketed:
        outlet = replace(
            outlet, pad_thickness=0.0, projection=round_up(220 + dn / 2 + 2 * thickness, 10)
        )
    spec = EndSpec(
        Text("Bottom head"),
        "elliptical",
        metal,
        shape.wetted,
        (Request(outlet, service, 2, 0.0, 0.0),),
    )
    return PressureEnvelope(shape, shell, design_end(spec, Neighbour(shell, metal), Mode.DESIGN))
