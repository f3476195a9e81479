"""The impellers' size and places, and the parts that they are."""

from __future__ import annotations

import math
from dataclasses import dataclass

from designgen.catalogues.agitators import FAST_DIAMETERS, IMPELLERS, WIDE_DIAMETERS
from designgen.catalogues.catalogue import Catalogue
from designgen.errors import Infeasible
from designgen.families.stirred.basis import DesignBasis
from designgen.families.stirred.envelope import PressureEnvelope
from designgen.families.stirred.task import ImpellerType
from drawings.language import Amount, Text, Units
from geometry.parts import impellers

BAFFLE_WIDTH = 0.1
"""The width of each of the four baffles over the vessel's diameter."""
RATIO_SLACK = 0.03
"""A fixed impeller may miss its range by this share, as a rounded standard size may."""
DEEP = 1.35
"""One impeller stirs a depth of up to this many vessel diameters."""


@dataclass(frozen=True)
class Impellers:
    """The impellers on one shaft, in mm. `places` are the Z of their hubs, from the lowest."""

    type: ImpellerType
    diameter: float
    height: float
    places: tuple[float, ...]
    cover: float
    """The depth of liquid that a vortex may take before it reaches the upper hub."""

    def part(self, bore: float, catalogue: Catalogue) -> impellers.Impeller:
        """Return one impeller as a part, for a shaft of this diameter in mm."""
        d, kind = self.diameter, IMPELLERS[self.type]
        blade = catalogue.plate_from(max(4.0, d / (150 if self.type == "ribbon" else 70)))
        sizes = (d, bore, self.height, blade)
        match self.type:
            case "open-turbine":
                return impellers.OpenTurbine(*sizes)
            case "closed-turbine":
                return impellers.ClosedTurbine(
                    d, bore, self.height, catalogue.plate_from(max(3.0, d / 125))
                )
            case "cage":
                return impellers.Cage(*sizes)
            case "anchor" | "frame":
                return impellers.Anchor(*sizes, braced=self.type == "frame")
            case "propeller" | "screw":
                return impellers.Screw(*sizes, blades=1 if kind.slow else 3)
            case "ribbon":
                return impellers.Ribbon(*sizes)
        return impellers.PitchedBlades(
            *sizes, {"three-blade": 3, "six-blade": 6, "paddle": 2}[self.type], kind.blade_angle
        )


def _diameter(basis: DesignBasis, vessel: float) -> float:
    kind, fixed = basis.kind, basis.task.agitator.diameter
    least, usual, most = kind.ratios
    if fixed and not (1 - RATIO_SLACK) * least <= vessel / fixed <= (1 + RATIO_SLACK) * most:
        raise Infeasible(
            Text(
                "In a vessel of {vessel} the {impeller} impeller is from {low} to {high} across.",
                vessel=Amount(vessel, Units.MM),
                impeller=kind.name,
                low=Amount(round(vessel / most), Units.MM, with_symbol=False),
                high=Amount(round(vessel / least), Units.MM),
            )
        )
    series = (
        d for d in (WIDE_DIAMETERS if kind.sweeps_wall else FAST_DIAMETERS) if vessel / d >= least
    )
    return fixed or float(min(series, key=lambda d: abs(vessel / d - usual)))


def impellers_for(envelope: PressureEnvelope) -> Impellers:
    """Choose the size, the number and the heights of the impellers."""
    basis, D, depth = envelope.shape.basis, envelope.shape.diameter, envelope.shape.depth
    d, name, tangent = _diameter(basis, D), basis.impeller, -envelope.head.skirt
    if name in ("anchor", "frame"):
        lowest = tangent - 0.22 * d
        height = float(round(0.92 * (envelope.level - lowest), -1))
        return Impellers(name, d, height, (round(lowest + 0.035 * d),), depth / 2)
    if name == "ribbon":
        return Impellers(
            name, d, float(round(envelope.level - tangent - 0.03 * D, -1)), (tangent,), depth / 2
        )
    if name == "screw":
        height, hub = float(round(0.65 * depth, -1)), round(envelope.floor + 0.55 * depth)
        return Impellers(name, d, height, (hub,), depth / 3)
    height = float(round(d * {"paddle": 0.1, "cage": 1.0}.get(name, 0.2)))
    count = basis.task.agitator.count or math.ceil(depth / D / DEEP)
    first = envelope.floor + min(max(d, D / 4), D / 3, 0.4 * depth)
    step = (envelope.level - first) / count
    if step < max(d / 2, 1.2 * height):
        raise Infeasible(
            Text(
                "{depth} of liquid is too shallow for {count} of these impellers.",
                depth=Amount(round(depth), Units.MM),
                count=count,
            )
        )
    return Impellers(
        name, d, height, tuple(float(round(first + n * step)) for n in range(count)), step
    )
