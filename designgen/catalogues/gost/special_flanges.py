"""Proportions for a weld-neck flange where the standards' tables end.

Such a flange bears no designation, and is always checked as a bolted joint. The rules follow the
trend of the tabulated flanges of PN 40 and PN 63. Sizes are in mm, and ratings in bar.
"""

from __future__ import annotations

import math
from dataclasses import replace

from designgen.catalogues.flanges import HUB_SLOPE, StandardFlange
from designgen.catalogues.tables import read_table
from geometry.parts.bolting import BoltCircle, Hub

RATINGS = (10.0, 16.0, 25.0, 40.0, 63.0, 100.0, 160.0, 200.0, 250.0, 320.0)
FACE_HEIGHT, NECK_STRAIGHT = 3.0, 10.0
HUB_STRESS = 140.0
"""MPa of hoop stress for which the small end of the hub is proportioned."""
STUD_STRESS = 170.0
"""MPa under the end force of the rated pressure; it leaves an alloy stud room for the gasket."""
LEAST_PITCH, WIDEST_PITCH = 2.2, 4.5
"""Of the studs, in their diameters: room for a spanner, and an even pressure on the gasket."""
WIDENINGS = (1.0, 1.1, 1.2, 1.3, 1.4, 1.5)
"""The bolt circle grows by these factors where the studs do not fit the smallest one."""


def _studs(around: float, area: float) -> BoltCircle | None:
    """Return the thinnest studs of a total root area, on a circle that clears `around`."""
    threads = [r for r in read_table("gost/threads") if float(r["thread"]) >= 20]
    for widening in WIDENINGS:
        for row in threads:
            thread = float(row["thread"])
            circle = 5.0 * math.ceil(widening * (around + 1.8 * thread + 6) / 5)
            needed = area / float(row["root_area"])
            count = 4 * math.ceil(max(needed, math.pi * circle / (WIDEST_PITCH * thread)) / 4)
            if math.pi * circle / count >= LEAST_PITCH * thread:
                return BoltCircle(circle, count, thread + (3 if thread <= 42 else 6), thread)
    return None


def gasket_for(diameter: float, small: float) -> tuple[float, float]:
    """Return the outside diameter and the width of a gasket beyond a hub's `small` end."""
    width = float(min(max(round(9 + diameter / 100), 12), 25))
    return float(math.ceil(max(small, diameter + 20) + 2 * width)), width


def flange_round(
    size: int, pn: float, hub: Hub, gasket: tuple[float, float], stud_area: float
) -> StandardFlange | None:
    """Lay a ring of no thickness out round a hub and a gasket; None if the studs do not fit."""
    if not (bolts := _studs(max(hub.large_diameter, gasket[0] + 12), stud_area)):
        return None
    outside = 5.0 * math.ceil((bolts.diameter + 2 * bolts.thread) / 5)
    ring = (outside, 0.0, gasket[0] + 16, FACE_HEIGHT, bolts)
    return StandardFlange("", "weld-neck", size, pn, *ring, hub, *gasket, 0.0)


def rated(size: int, diameter: float, rating: float, *, on_pipe: bool) -> StandardFlange | None:
    """Proportion a flange for a bore, or for a pipe's outside; None if no studs can hold it."""
    pressure = rating / 10
    wall = float(math.ceil(pressure * diameter / (2 * HUB_STRESS) + 5))
    small = diameter + 4 if on_pipe else diameter + 2 * wall
    step = math.ceil(1.2 * wall + 5)
    hub = Hub(small + 2 * step, small, 5.0 * math.ceil(HUB_SLOPE * step / 5), NECK_STRAIGHT)
    gasket = gasket_for(diameter, small)
    area = math.pi / 4 * gasket[0] ** 2 * pressure / STUD_STRESS
    thickness = 5.0 * math.ceil((0.3 * diameter + 140) * math.sqrt(pressure / 100) / 5)
    flange = flange_round(size, rating, hub, gasket, area)
    return flange and replace(flange, thickness=thickness, least_wall=wall)
