"""What the piping may put on a nozzle: on its neck, on the wall round it and on its flange."""

from __future__ import annotations

import bisect
import math
from dataclasses import dataclass, replace
from functools import lru_cache

from designgen.calc.record import Section
from designgen.catalogues.flanges import StandardFlange
from designgen.codes.chamber import Chamber, MaterialSpec
from designgen.codes.components import Host
from designgen.errors import Infeasible
from designgen.mechanical.joints import joint_of
from designgen.mechanics.nozzle_loads import PipingLoads, allowable_loads, check_piping_loads
from geometry.parts.nozzles import Neck, Pad

STEPS = 16
"""The loads that the wall allows are lowered in this many steps, until the flange bears them."""


@lru_cache(maxsize=256)
def check_pipe_joint(
    row: StandardFlange,
    wall: float,
    metal: MaterialSpec,
    chamber: Chamber,
    loads: PipingLoads | None,
) -> Section:
    """Check a nozzle's flange bolted to its like. Torsion counts as further bending."""
    bore = metal.catalogue.pipes[row.size] - 2 * wall
    joint = joint_of(row, bore, wall, row.face_height + row.thickness, metal, chamber)
    if loads:
        joint = replace(joint, force=loads.axial, moment=math.hypot(loads.bending, loads.torsion))
    return metal.code.check_joint("", joint, chamber)


@dataclass(frozen=True)
class PipingSeat:
    """A nozzle as the piping loads it."""

    host: Host
    neck: Neck
    metal: MaterialSpec
    pad: Pad | None
    pressure_share: float
    """The share of its strength that the pressure alone takes."""
    row: StandardFlange

    @property
    def _flange_height(self) -> float:
        return self.row.made_for(self.neck.bore, self.neck.thickness).height

    def check_wall(self, title: str, loads: PipingLoads) -> Section:
        """Check the neck and the wall round it."""
        parts = (self.host, self.neck, self.metal.seamless, self.pad)
        return check_piping_loads(title, *parts, loads, self.pressure_share, self._flange_height)

    def _flange_fails(self, loads: PipingLoads) -> bool:
        joint = (self.row, self.neck.thickness, self.metal, self.host.chamber)
        return not check_pipe_joint(*joint, loads).passed

    def allowed(self) -> PipingLoads | None:
        """Return loads that the wall, the neck and the flange bear together, if any are proven."""
        parts = (self.host, self.neck, self.metal.seamless, self.pad)
        most = allowable_loads(*parts, self.pressure_share, self._flange_height)
        if not (most and most.axial):
            return None
        shares = [most.times(n / STEPS).rounded_down() for n in range(1, STEPS + 1)]
        try:
            if not self._flange_fails(most):
                return most
            borne = bisect.bisect_left(shares, True, key=self._flange_fails)
        except Infeasible:
            return None  # no studs are tabulated for it, so the joint cannot be calculated
        return shares[borne - 1] if borne else None
