"""Impellers and the series of sizes, speeds and motors."""

from __future__ import annotations

from dataclasses import dataclass

from drawings.language import Text


@dataclass(frozen=True)
class ImpellerKind:
    """One type of impeller.

    `ratios` are the least, the usual and the largest ratio of the vessel's diameter to its own.
    """

    name: str
    drag: float
    ratios: tuple[float, float, float]
    least_reynolds: float
    laminar: float | None = None
    """Power number times Re, where it does not depend on the clearance."""
    blade_angle: float = 90.0
    slow: bool = False

    @property
    def sweeps_wall(self) -> bool:
        """Whether the impeller runs close to the vessel's wall."""
        return self.ratios[1] < 1.4


# Drag coefficients and ratios are the textbook's table 2.5. It has no propeller, screw or ribbon:
# those take the coefficient of the impeller that is most like them.
IMPELLERS = {
    "three-blade": ImpellerKind(Text("three-blade"), 0.56, (3, 3, 6), 10, 40.0, 24.0),
    "propeller": ImpellerKind(Text("propeller"), 0.56, (3, 3.3, 6), 10, 40.0, 23.0),
    "open-turbine": ImpellerKind(Text("open turbine"), 8.4, (3, 3, 6), 10, 70.0),
    "closed-turbine": ImpellerKind(Text("closed turbine"), 4.2, (3, 3, 6), 100),
    "six-blade": ImpellerKind(Text("six-blade"), 3.0, (2, 3, 4), 100, None, 45.0),
    "cage": ImpellerKind(Text("cage"), 23.5, (3, 4, 6), 100),
    "paddle": ImpellerKind(Text("paddle"), 0.88, (1.5, 1.7, 2.5), 100, 30.0),
    "anchor": ImpellerKind(Text("anchor"), 1.28, (1.05, 1.12, 1.3), 0, slow=True),
    "frame": ImpellerKind(Text("frame"), 1.28, (1.1, 1.15, 1.3), 0, slow=True),
    "screw": ImpellerKind(Text("screw"), 0.56, (1.8, 2, 5), 0, None, 23.0, slow=True),
    "ribbon": ImpellerKind(Text("ribbon"), 1.28, (1.04, 1.07, 1.3), 0, None, 20.0, slow=True),
}

FAST_DIAMETERS = (
    80, 100, 125, 160, 180, 200, 220, 250, 280, 320, 360, 400, 450, 500, 560, 630, 710, 800, 900,
    1000, 1120, 1250, 1400, 1600, 1800, 2000, 2240, 2500,
)  # fmt: skip
WIDE_DIAMETERS = (
    450, 500, 530, 560, 600, 630, 710, 750, 800, 850, 900, 950, 1000, 1060, 1120, 1180, 1250, 1320,
    1400, 1500, 1600, 1700, 1800, 1900, 2000, 2120, 2240, 2360, 2500, 2650, 2800, 3000, 3150, 3350,
    3550, 3750,
)  # fmt: skip
"""GOST 20680, as the textbook's tables 2.1 and 2.2 give it."""

_R20 = (10, 11.2, 12.5, 14, 16, 18, 20, 22.4, 25, 28, 31.5, 35.5, 40, 45, 50, 56, 63, 71, 80, 90)
SPEEDS = tuple(
    rpm
    for scale in (0.1, 1, 10, 100)
    for step in _R20
    if 3 < (rpm := round(step * scale, 2)) <= 1400
)
"""Preferred numbers, rpm."""
MOTORS = (
    0.18, 0.25, 0.37, 0.55, 0.75, 1.1, 1.5, 2.2, 3, 4, 5.5, 7.5, 11, 15, 18.5, 22, 30, 37, 45, 55,
    75, 90, 110, 132, 160, 200, 250,
)  # fmt: skip
"""kW."""
SHAFTS = (25, 30, 40, 50, 65, 80, 95, 110, 130, 150, 170, 200)
FLEXIBLE_SHAFTS = tuple(range(20, 205, 5))
"""Their band of speeds is narrow, so they are turned to size."""
