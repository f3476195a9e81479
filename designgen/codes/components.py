"""The components and loads that a designer describes, and any design code checks."""

from __future__ import annotations

from dataclasses import dataclass

from designgen.calc.record import Section, Value
from designgen.catalogues.gaskets import GasketMaterial
from designgen.catalogues.steels import Steel
from designgen.codes.chamber import Case, Chamber, MaterialSpec
from geometry.parts.bellows import Bellows
from geometry.parts.bolting import Flange, Gasket
from geometry.parts.bundle import Tube, Tubesheet
from geometry.parts.nozzles import Neck, Pad
from geometry.parts.pipe_stacks import EndRing
from geometry.parts.walls import Cylinder, Wall

WIDEST_PLATE = 2000.0
"""A wider disc is taken to have a seam."""

LONGEST_PAD = 1.5
"""In lengths of its lug; a longer pad bends, and spreads the load no further."""

SLING_ANGLE = 30.0
"""The most that a sling may lean from the vertical, in degrees."""

UNEXPANDED = 3.0
"""A tube is not expanded over the last millimetres of its hole."""

Fitted = tuple[Neck, MaterialSpec, Pad | None]


@dataclass(frozen=True)
class Host:
    """The wall that a nozzle stands in. `span` is a cylinder's length between stiffeners."""

    part: Wall
    metal: MaterialSpec
    chamber: Chamber
    span: float = 0.0

    def allowance(self, c: Section) -> Value:
        """Record how much of this wall does not count for strength."""
        if isinstance(self.part, Cylinder):
            return self.metal.cylinder_allowance(c, self.part)
        return self.metal.allowance(c, self.part.thickness, "pressed")


@dataclass(frozen=True)
class Neighbour:
    """The cylinder that a cone meets."""

    part: Cylinder
    metal: MaterialSpec


@dataclass(frozen=True)
class AxialLoads:
    """The loads on a vertical shell besides the pressure. Both forces are magnitudes."""

    tension: float
    compression: float
    moment: float
    shear: float


@dataclass(frozen=True)
class Joint:
    """A flange on a wall of the given bore, bolted to a mate that is at least as stiff."""

    flange: Flange
    gasket: Gasket
    bore: float
    wall: float
    grip: float
    metal: MaterialSpec
    studs: Steel
    seal: GasketMaterial
    force: float = 0.0
    """Opens the joint, besides the pressure."""
    moment: float = 0.0


@dataclass(frozen=True)
class Beam:
    """A body on two saddles, equally far from the ends of its cylinder."""

    shell: Cylinder
    length: float
    head_depth: float
    inset: float
    buckling_span: float
    weights: tuple[float, float]
    """In service and flooded, N."""
    eccentricity: float
    ringed_limit: float | None = None
    """The allowable external pressure of a ringed shell as a whole."""


@dataclass(frozen=True)
class Standing:
    """A vertical body on `count` lugs."""

    shell: Cylinder
    count: int
    weights: tuple[float, float]
    """In service and flooded, with any outside force, N."""
    moment: float
    shear: float


@dataclass(frozen=True)
class Loaded:
    """The loads of one case at one section of a column.

    `lightest` is the least weight that holds the column down.
    """

    case: Case
    force: float
    lightest: float
    moment: float


@dataclass(frozen=True)
class Bundle:
    """A tube bundle with its tubesheet, in its shell."""

    tubesheet: Tubesheet
    tube: Tube
    """A finned one without its fins."""
    shell: Cylinder
    metal: MaterialSpec
    tube_metal: MaterialSpec

    @property
    def expanded_length(self) -> float:
        """The length over which a tube is expanded into its hole."""
        return min(self.tubesheet.thickness - UNEXPANDED, 2 * self.tube.outer_diameter)


@dataclass(frozen=True)
class FixedBundle(Bundle):
    """Two like tubesheets, and the shell between them. Without `channel_flange` they are bare."""

    bellows: Bellows | None
    channel_flange: Flange | None
    channel_wall: float
    end_span: float
    middle_span: float
    shell_metal: MaterialSpec
    bellows_metal: MaterialSpec


@dataclass(frozen=True)
class FreeBundle(Bundle):
    """A U-tube or floating-head bundle, whose tubes grow without straining the shell."""

    gasket_diameter: float
    """The mean."""
    bend_radius: float
    """Of the innermost U-tube; zero with a floating head."""


@dataclass(frozen=True)
class DoublePipe:
    """One element of a double-pipe exchanger: two pipes, welded together at both ends."""

    inner: Cylinder
    outer: Cylinder
    ring: EndRing
    inner_metal: MaterialSpec
    outer_metal: MaterialSpec
    free_span: float
    """Of the inner pipe, between its guides."""
    weight: float


@dataclass(frozen=True)
class BuiltWall:
    """A pressure wall of a finished apparatus."""

    part: Wall
    quantity: int
    steel: Steel
    allowance: float
