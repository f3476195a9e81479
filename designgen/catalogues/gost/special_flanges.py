"""Proportions for a weld-neck flange where the standards' tables end.

Such a flange bears no designation, and is always checked as a bolted joint. The rules follow the
trend of the tabulated flanges of PN 40 and PN 63. Sizes are in mm, and ratings in bar.
"""

from __future__ import annotations

import math
from dataclasses import dataclass

from designgen.catalogues.tables import read_table
from geometry.parts.bolting import BoltCircle, Hub

RATINGS = (10.0, 16.0, 25.0, 40.0, 63.0, 100.0, 160.0, 200.0, 250.0, 320.0)
HUB_STRESS = 140.0
"""MPa of hoop stress for which the small end of the hub is proportioned."""
STUD_STRESS = 170.0
"""MPa under the end force of the rated pressure; it leaves an alloy stud room for the gasket."""
LEAST_PITCH, WIDEST_PITCH = 2.2, 4.5
"""Of the studs, in their diameters: room for a spanner, and an even pressure on the gasket."""


@dataclass(frozen=True)
class Proportions:
    """The sizes of a flange that is made to measure."""

    outside: float
    thickness: float
    face: float
    bolts: BoltCircle
    hub: Hub
    gasket_diameter: float
    gasket_width: float
    wall: float


def _studs(around: float, load: float) -> BoltCircle | None:
    """Return the thinnest studs that carry a load on a circle clear of the diameter `around`."""
    threads = [r for r in read_table("gost/threads") if float(r["thread"]) >= 20]
    for widening in (1.0, 1.1, 1.2):
        for row in threads:
            thread = float(row["thread"])
            circle = 5.0 * math.ceil(widening * (around + 1.8 * thread + 6) / 5)
            needed = load / (STUD_STRESS * float(row["root_area"]))
            count = 4 * math.ceil(max(needed, math.pi * circle / (WIDEST_PITCH * thread)) / 4)
            if math.pi * circle / count >= LEAST_PITCH * thread:
                return BoltCircle(circle, count, thread + (3 if thread <= 42 else 6), thread)
    return None


def proportions(diameter: float, rating: float, *, on_pipe: bool) -> Proportions | None:
    """Proportion a flange for a bore, or for a pipe's outside; None if no studs can hold it."""
    pressure = rating / 10
    wall = float(math.ceil(pressure * diameter / (2 * HUB_STRESS) + 5))
    small = diameter + 4 if on_pipe else diameter + 2 * wall
    large = small + 2 * math.ceil(1.2 * wall + 5)
    width = float(min(max(round(9 + diameter / 100), 12), 25))
    gasket = float(math.ceil(max(small, diameter + 20) + 2 * width))
    bolts = _studs(max(large, gasket + 12), math.pi / 4 * gasket**2 * pressure)
    if bolts is None:
        return None
    return Proportions(
        outside=5.0 * math.ceil((bolts.diameter + 2 * bolts.thread) / 5),
        thickness=5.0 * math.ceil((0.3 * diameter + 140) * math.sqrt(pressure / 100) / 5),
        face=gasket + 16,
        bolts=bolts,
        hub=Hub(large, small, 5.0 * math.ceil(1.5 * (large - small) / 5), 10.0),
        gasket_diameter=gasket,
        gasket_width=width,
        wall=wall,
    )
