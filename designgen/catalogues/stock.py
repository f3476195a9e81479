"""Plate, pipe and heads that can be bought."""

from __future__ import annotations

from functools import cache

from designgen.catalogues.tables import pairs, read_table
from designgen.errors import Infeasible
from drawings.language import Amount, Text, Units

PLATES = tuple(map(float, (
    3, 4, 5, 6, 8, 10, 12, 14, 16, 18, 20, 22, 25, 28, 30, 32, 36, 40, 45, 50, 55, 60, 65, 70, 80,
    90, 100, 110, 120, 130, 140, 150, 160,
)))  # fmt: skip
PIPE_WALLS = (3.0, 3.5, 4.0, 4.5, 5.0, 6.0, 7.0, *PLATES[4:18])
PIPE_DIAMETERS = {
    15: 18.0, 20: 25.0, 25: 32.0, 32: 38.0, 40: 45.0, 50: 57.0, 65: 76.0, 80: 89.0, 100: 108.0,
    125: 133.0, 150: 159.0, 200: 219.0, 250: 273.0, 300: 325.0, 350: 377.0, 400: 426.0,
    450: 480.0, 500: 530.0, 600: 630.0, 700: 720.0, 800: 820.0,
}  # fmt: skip
"""Outside diameter by DN."""

PIPE_UNDER_TOLERANCE = 0.15
HEAD_THINNING = 0.15
"""Shares of the nominal wall: what a pipe may lack, and what a head may lose in pressing."""


def plate_tolerance(thickness: float) -> float:
    """How much thinner than nominal a rolled plate is taken to be, mm."""
    steps = ((5, 0.5), (7, 0.6), (25, 0.8), (30, 0.9), (34, 1.0), (40, 1.1), (50, 1.2), (60, 1.3))
    return next((lack for up_to, lack in steps if thickness <= up_to), round(thickness / 40, 1))


def plate_from(thickness: float) -> float:
    """The thinnest stock plate that is not thinner."""
    if thickness > PLATES[-1] + 1e-9:
        raise Infeasible(
            Text("No plate is thicker than {limit}.", limit=Amount(PLATES[-1], Units.MM))
        )
    return next(plate for plate in PLATES if plate >= thickness - 1e-9)


@cache
def head_skirts(diameter: float, by_outside: bool) -> dict[float, float]:
    """Skirt height by thickness for GOST 6533 heads; empty if the diameter is not listed."""
    measured = "outside" if by_outside else "inside"
    rows = (r for r in read_table("heads") if r["measured"] == measured)
    return next((dict(pairs(r["sizes"])) for r in rows if float(r["diameter"]) == diameter), {})
