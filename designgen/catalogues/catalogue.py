"""What a design may be built from: steels, stock sizes, flanges, gaskets and bolting."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Mapping
from typing import Protocol

from designgen.calc.formula import Source
from designgen.catalogues.flanges import StandardFlange
from designgen.catalogues.gaskets import Facing, GasketMaterial
from designgen.catalogues.steels import Steel
from designgen.errors import Infeasible
from drawings.language import Amount, Text, Units
from geometry.parts.bolting import Hub, Nut
from geometry.parts.walls import Cylinder, DishedHead


class Catalogue(Protocol):
    """The materials and bought parts that go with one design code. Sizes are in mm.

    A shell's nominal diameter is its bore, or its outside diameter if it is made of pipe.
    """

    steels: Mapping[str, Steel]
    """For plate, pipe and forgings, by grade."""
    usual_steels: Mapping[str, float]
    """The grades that are chosen when a task names none, from the cheapest. Each has the °C up to
    which it is the usual choice."""
    structural_steel: Steel
    """For supports, anchor bolts and other parts that hold no pressure."""
    stainless_steel: Steel
    """The usual austenitic grade, for a bellows."""
    stud_steels: Mapping[str, Steel]
    """By grade, from the plainest."""
    gaskets: tuple[GasketMaterial, ...]
    """In the order in which they are chosen."""

    diameters: tuple[int, ...]
    """The standard nominal diameters of shells, rising."""
    plates: tuple[float, ...]
    """The thicknesses of plate, rising."""
    forgings: tuple[float, ...]
    """The thicknesses of forged discs and rings beyond those of plate, rising."""
    pipes: Mapping[int, float]
    """The outside diameter of each DN, rising."""
    widest_seamless: int
    """The largest DN of seamless pipe. A wider pipe is rolled from plate, and has a seam."""
    pipe_walls: tuple[float, ...]
    """The walls of pipe, rising."""
    pipe_shells: Mapping[float, int]
    """The DN of each nominal diameter whose shell is made of pipe."""
    pipe_tolerance: float
    """The share of its nominal wall that a pipe may lack."""
    head_thinning: float
    """The share of its nominal wall that a head may lose in pressing."""

    fabrication_standard: str
    """The standard to which a vessel is made and accepted."""
    highest_pressure: float
    """The highest design pressure that this standard covers, in MPa."""
    thickest_wall: float
    """The thickest wall that this standard covers."""
    longest_life: float
    """The longest life, in hours, for which the steels have stresses in the creep range."""
    stress_source: Source
    """Of the allowable stresses."""
    creep_source: Source
    """Of the temperature above which a steel may not bear a sustained external pressure."""
    own_limits_source: Source
    """Of the limits of use that are taken for a steel of the task's own."""

    def __hash__(self) -> int:
        """Hash by identity, so that a catalogue can be the argument of a cached function."""
        return id(self)

    @abstractmethod
    def steel_named(self, name: str) -> Steel | None:
        """Find a steel by the name under which it is ordered."""

    @abstractmethod
    def fastener_steel(self, part: Steel, temperature: float) -> Steel:
        """Return the plainest steel for a lightly loaded fastener on a part."""

    @abstractmethod
    def plate_tolerance(self, thickness: float) -> float:
        """Return how much thinner than nominal a plate may be."""

    @abstractmethod
    def thinnest_pipe(self, dn: int) -> float:
        """Return the thinnest wall in which a size of pipe is stocked."""

    @abstractmethod
    def head_skirt(self, diameter: float, thickness: float) -> float:
        """Return the length of an elliptical head's straight flange."""

    @abstractmethod
    def head_standard(self, diameter: float, head: DishedHead) -> str:
        """Return the standard that lists a head, or nothing if it is made to measure."""

    @abstractmethod
    def vessel_flanges(self, bore: float, facing: Facing) -> tuple[StandardFlange, ...]:
        """Return the flanges for a rolled shell, by rising rating."""

    @abstractmethod
    def pipe_flanges(self, dn: int, facing: Facing) -> tuple[StandardFlange, ...]:
        """Return the flanges for a pipe, by rising rating."""

    @abstractmethod
    def gasket_for(self, diameter: float, small: float) -> tuple[float, float]:
        """Return the outside diameter and the width of a gasket beyond a hub's `small` end."""

    @abstractmethod
    def flange_round(
        self, size: int, pn: float, hub: Hub, gasket: tuple[float, float], stud_area: float
    ) -> StandardFlange | None:
        """Lay a ring of no thickness out round a hub and a gasket; None if the studs do not fit."""

    @abstractmethod
    def nut_for(self, thread: float) -> Nut:
        """Return the nut for a thread of this diameter."""

    @abstractmethod
    def root_area(self, thread: float) -> float:
        """Return the section of a stud at the root of its thread, in mm²."""

    def plate_from(self, thickness: float) -> float:
        """Return the thinnest plate that is at least this thick."""
        if thickness > self.plates[-1] + 1e-9:
            raise Infeasible(
                Text("No plate is thicker than {limit}.", limit=Amount(self.plates[-1], Units.MM))
            )
        return next(plate for plate in self.plates if plate >= thickness - 1e-9)

    @property
    def discs(self) -> tuple[float, ...]:
        """The thicknesses of a tubesheet or a ring, which is cut from plate or forged."""
        return *self.plates, *self.forgings

    def disc_from(self, thickness: float) -> float:
        """Return the thinnest plate or forged disc that is at least this thick."""
        if thickness > self.discs[-1] + 1e-9:
            limit = Amount(self.discs[-1], Units.MM)
            raise Infeasible(Text("No forging is thicker than {limit}.", limit=limit))
        return next(disc for disc in self.discs if disc >= thickness - 1e-9)

    def dn_of(self, outside: float) -> int:
        """Return the DN of the pipe that has this outside diameter."""
        return next(dn for dn, diameter in self.pipes.items() if diameter == outside)

    def cylinder(self, diameter: float, thickness: float, length: float) -> Cylinder:
        """Return a shell of a nominal diameter, rolled from plate or cut from pipe."""
        pipe = diameter in self.pipe_shells
        return Cylinder(diameter - 2 * thickness * pipe, thickness, length, pipe)

    def elliptical_head(self, diameter: float, thickness: float) -> DishedHead:
        """Return the 2:1 head for a shell of a nominal diameter."""
        skirt = self.head_skirt(diameter, thickness)
        if diameter in self.pipe_shells:
            bore, depth = diameter - 2 * thickness, round(diameter / 4) - thickness
            # A thick head that is 2:1 outside would be too shallow inside.
            return DishedHead(bore, thickness, depth if depth >= bore / 5 else bore / 4, skirt)
        return DishedHead(diameter, thickness, diameter / 4, skirt)
