"""Weld-neck body flanges beyond the tables, sized for the loads of their own joint."""

from __future__ import annotations

import bisect
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from designgen.calc.record import Section
from designgen.catalogues.flanges import GASKET_THICKNESS, HUB_SLOPE, StandardFlange, hub_end
from designgen.codes.chamber import Chamber
from designgen.errors import Infeasible
from designgen.mechanical.joints import body_flanges
from designgen.mechanical.walls import nominal_diameter, round_up
from geometry.parts.bolting import Gasket, Hub
from geometry.parts.walls import Cylinder

HUB_RATIOS = (1.5, 2.0, 2.75)
"""The hub's wall at the ring is tried at these multiples of its wall at the weld."""
LEAST_HUB_STEP, NECK_STRAIGHT = 8.0, 10.0
"""The hub grows by at least so many mm, and ends in so many mm of straight neck for the weld."""
STUD_MARGINS = (1.0, 1.15, 1.35, 1.6, 2.0, 2.6)
"""Factors on the estimated area of the studs. The estimate knows no expansion or outside load."""
RING_STEP = 5
THINNEST_RING = 1.5
"""The ring is at least this many stud diameters thick."""
STOUT_RING = 3.0
"""A ring that is this many times as thick as it is wide gains nothing from more metal."""
RESERVE = 0.95
"""A flange uses at most this share of each limit, since its mate and its loads may yet grow."""

JointCheck = Callable[[StandardFlange], Section]


def _stud_area(gasket: tuple[float, float], chamber: Chamber) -> float:
    """Estimate the root area in mm² that the strongest of the allowed studs need."""
    outside, width = gasket
    ring = Gasket(outside - 2 * width, outside, GASKET_THICKNESS)
    loads = chamber.code.estimate_stud_loads(ring, chamber.sealing.gasket, chamber)
    needs = (
        max(load / (factor * studs.allowable(t)) for load, t, factor in loads)
        for studs in chamber.sealing.studs
    )
    return min(needs, default=0.0)  # without any studs, the check refuses the joint


def _utilisation(row: StandardFlange, check: JointCheck) -> float:
    """The hoop stress at the weld is left out, since only a thicker shell can lower it."""
    try:
        checks = check(row).checks
    except Infeasible:
        return math.inf
    return max(k.utilisation for k in checks if k.id != "flange.hub-hoop-stress") / RESERVE


def _thinned(stout: StandardFlange, check: JointCheck) -> StandardFlange:
    """Return a flange that passes with the thinnest ring that still does."""
    least = int(round_up(THINNEST_RING * stout.bolts.thread, RING_STEP))
    rows = [
        replace(stout, thickness=float(s)) for s in range(least, int(stout.thickness), RING_STEP)
    ]
    found = bisect.bisect_left(rows, True, key=lambda row: _utilisation(row, check) <= 1)
    return [*rows, stout][found]


def _stout_flanges(
    walls: Sequence[Cylinder], ratio: float, chamber: Chamber
) -> Iterator[StandardFlange]:
    """Yield flanges with one hub and a very thick ring, by rising area of their studs."""
    catalogue, thickest = chamber.catalogue, max(walls, key=lambda wall: wall.thickness)
    bore, ends = thickest.inner_diameter, [hub_end(w.inner_diameter, w.thickness) for w in walls]
    step = math.ceil(max((ratio - 1) * (max(ends) - bore) / 2, LEAST_HUB_STEP))
    large = max(ends) + 2 * step
    taper = round_up(HUB_SLOPE * (large - min(ends)) / 2, RING_STEP)
    hub = Hub(large, max(ends), taper, NECK_STRAIGHT)
    gasket = catalogue.gasket_for(max(wall.inner_diameter for wall in walls), max(ends))
    area, size = _stud_area(gasket, chamber), nominal_diameter(thickest)
    pn = own_rating(size, chamber)
    laid = (catalogue.flange_round(round(size), pn, hub, gasket, k * area) for k in STUD_MARGINS)
    for row in dict.fromkeys(filter(None, laid)):
        stout = min(round_up(STOUT_RING * (row.outside - bore) / 2, RING_STEP), catalogue.discs[-1])
        yield replace(row, thickness=stout, least_wall=thickest.thickness, is_calculated=True)


def own_rating(diameter: float, chamber: Chamber) -> float:
    """Return the PN of a calculated flange: its design pressure in bar, unless that is listed."""
    tenths = max(math.ceil(100 * chamber.design_pressure - 1e-6), 10)
    is_listed = any(10 * row.pn == tenths for row in body_flanges(diameter, chamber))
    return (tenths + is_listed) / 10


def calculated_flanges(
    walls: Sequence[Cylinder], chamber: Chamber, check: JointCheck
) -> Iterator[StandardFlange]:
    """Yield the lightest flange that passes `check` on each of the walls that share its studs.

    If none passes, yield those that were tried, so that the caller can name the check that fails.
    """
    passing, failing = [], []
    for ratio in HUB_RATIOS:
        for stout in _stout_flanges(walls, ratio, chamber):
            if _utilisation(stout, check) <= 1:
                passing.append(_thinned(stout, check))
                break
            failing.append(stout)

    def steel(row: StandardFlange) -> float:
        """Less the shell that each flange stands in for."""
        parts = ((row.made_for(w.inner_diameter, w.thickness), w) for w in walls)
        return sum(part.volume - replace(w, length=part.height).volume for part, w in parts)

    yield from [min(passing, key=steel)] if passing else failing


def tabulated_weld_necks(diameter: float, chamber: Chamber) -> list[StandardFlange]:
    """Return the weld-neck flanges that are tried before a calculated one, by rising rating."""
    return [row for row in body_flanges(diameter, chamber) if row.hub and not row.is_special]
