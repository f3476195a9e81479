"""Plate, pipe and heads that can be bought."""

from __future__ import annotations

from functools import cache

from designgen.catalogues.tables import pairs, read_table
from drawings.language import Text
from geometry.parts.walls import DishedHead

PLATES = tuple(map(float, (
    3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 32, 36, 40, 45, 50, 55, 60, 65, 70, 80,
    90, 100, 110, 120, 130, 140, 150, 160,
)))  # fmt: skip
FORGINGS = tuple(map(float, (180, 200, 220, 250, 280, 310, 340, 370, 400, 450, 500)))
"""Steps in which the thickness of a forged disc or ring is tried; they are no standard series."""
WIDEST_SEAMLESS = 800
PIPE_WALLS = (3.0, 3.5, 4.0, 4.5, 5.0, 6.0, 7.0, *PLATES[4:18])
PIPE_DIAMETERS = {
    15: 18.0, 20: 25.0, 25: 32.0, 32: 38.0, 40: 45.0, 50: 57.0, 65: 76.0, 80: 89.0, 100: 108.0,
    125: 133.0, 150: 159.0, 200: 219.0, 250: 273.0, 300: 325.0, 350: 377.0, 400: 426.0,
    450: 480.0, 500: 530.0, 600: 630.0, 700: 720.0, 800: 820.0, 900: 920.0, 1000: 1020.0,
    1200: 1220.0, 1400: 1420.0,
}  # fmt: skip
"""Outside diameter by DN."""
DIAMETERS = (
    159, 219, 273, 325, 400, 500, 600, 700, 800, 900, 1000, 1200, 1400, 1600, 1800, 2000, 2200,
    2400, 2600, 2800, 3000, 3200, 3400, 3600, 3800, 4000,
)  # fmt: skip

PIPE_SHELLS = {outside: dn for dn, outside in PIPE_DIAMETERS.items() if 150 <= dn <= 350}
"""Shells that are made of pipe, and named by their outside diameter."""

PIPE_UNDER_TOLERANCE = 0.15
HEAD_THINNING = 0.15
"""Shares of the nominal wall: what a pipe may lack, and what a head may lose in pressing."""


def plate_tolerance(thickness: float) -> float:
    """Return how much thinner than nominal a rolled plate is taken to be, in mm."""
    steps = ((5, 0.5), (7, 0.6), (25, 0.8), (30, 0.9), (34, 1.0), (40, 1.1), (50, 1.2), (60, 1.3))
    return next((lack for up_to, lack in steps if thickness <= up_to), round(thickness / 40, 1))


@cache
def head_skirts(diameter: float, by_outside: bool) -> dict[float, float]:
    """Return the straight flange of each wall of a GOST 6533 head; nothing if it is not listed."""
    measured = "outside" if by_outside else "inside"
    rows = (r for r in read_table("gost/heads") if r["measured"] == measured)
    return next((dict(pairs(r["sizes"])) for r in rows if float(r["diameter"]) == diameter), {})


def head_skirt(diameter: float, thickness: float) -> float:
    """Return the length of a head's straight flange; an unlisted head follows the table's trend."""
    unlisted = 25.0 if thickness <= 8 else 40.0 if thickness <= 20 else 60.0
    return head_skirts(diameter, diameter in PIPE_SHELLS).get(thickness, unlisted)


def head_standard(diameter: float, head: DishedHead) -> str:
    """Return the standard that lists a head, or nothing if it is made to measure."""
    listed = head.thickness in head_skirts(diameter, diameter in PIPE_SHELLS)
    is_elliptical = head.depth < 0.26 * diameter  # a quarter, with room for rounding
    return Text("GOST 6533") if listed and is_elliptical else ""


def thinnest_pipe(dn: int) -> float:
    """Return the thinnest wall in which a size of pipe is stocked."""
    steps = ((40, 3.0), (65, 3.5), (125, 4.0), (150, 4.5), (300, 6.0), (800, 8.0), (1400, 10.0))
    return next(wall for up_to, wall in steps if dn <= up_to)
