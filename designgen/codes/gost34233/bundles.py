"""A tube bundle as the strength checks see it, and the joints of its tubes."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated

from designgen.calc.formula import Quantity
from designgen.calc.maths import Number
from designgen.calc.record import Section, Value
from designgen.codes.chamber import CYCLES, MaterialSpec
from designgen.codes.gost34233 import tubesheet_formulas as f
from geometry.parts.bellows import Bellows
from geometry.parts.bolting import Flange
from geometry.parts.bundle import Tube, Tubesheet
from geometry.parts.walls import Cylinder

PlateAllowance = Annotated[Number, Quantity("c_P", "mm", "Allowance of the tubesheet, both faces")]

PLAIN_GRIP = 14.7
"""MPa, of a tube that is expanded into a hole without grooves."""
UNEXPANDED = 3.0
"""A tube is not expanded over the last millimetres of its hole."""


@dataclass(frozen=True)
class Bundle:
    tubesheet: Tubesheet
    tube: Tube
    """A finned one without its fins."""
    shell: Cylinder
    metal: MaterialSpec
    tube_metal: MaterialSpec

    @property
    def expanded_length(self) -> float:
        return min(self.tubesheet.thickness - UNEXPANDED, 2 * self.tube.outer_diameter)

    def joint_capacity(self, c: Section, tube_stress: float, plate_stress: float) -> Value:
        """The allowable load on one tube's joint, from the two allowable stresses."""
        cyclic = c(f.cycle_factor, N=CYCLES)
        return c(
            f.joint_load,
            d=self.tube.outer_diameter,
            l=self.expanded_length,
            q=PLAIN_GRIP,
            leg=self.tube.thickness,
            phi=cyclic,
            sT=tube_stress,
            sP=plate_stress,
        )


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
