"""Cylinders and dished heads from stock."""

from __future__ import annotations

import math

from designgen.calc.record import Section
from designgen.catalogues.limits import THICKEST_WALL
from designgen.catalogues.stock import PIPE_DIAMETERS, PIPE_WALLS, PLATES, head_skirts
from designgen.codes.chamber import Chamber, MaterialSpec, Stock
from designgen.design import WallBasis
from drawings.language import Text
from geometry.parts.walls import Cone, Cylinder, DishedHead, Wall

DIAMETERS = (
    159, 219, 273, 325, 400, 500, 600, 700, 800, 900, 1000, 1200, 1400, 1600, 1800, 2000, 2200,
    2400, 2600, 2800, 3000, 3200, 3400, 3600, 3800, 4000,
)  # fmt: skip
PIPE_SHELLS = {outside: dn for dn, outside in PIPE_DIAMETERS.items() if 150 <= dn <= 350}
"""Shells that are made of pipe, and named by their outside diameter."""


def stock_walls(diameter: float, metal: MaterialSpec) -> list[float]:
    """Thicknesses from the thinnest that can be rolled, welded and handled."""
    least = 4.0 if diameter < 500 else 5.0 if diameter < 1000 else 6.0 if diameter < 2200 else 8.0
    if diameter in PIPE_SHELLS:
        least = 5.0 if diameter < 200 else 6.0
    least = max(least, metal.corrosion + (3.0 if diameter < 500 else 4.0))
    return [
        s
        for s in (PIPE_WALLS if diameter in PIPE_SHELLS else PLATES)
        if least <= s <= min(diameter / 8, THICKEST_WALL)
    ]


def cylinder(diameter: float, thickness: float, length: float) -> Cylinder:
    pipe = diameter in PIPE_SHELLS
    return Cylinder(diameter - 2 * thickness * pipe, thickness, length, pipe)


def elliptical_head(diameter: float, thickness: float) -> DishedHead:
    pipe = diameter in PIPE_SHELLS
    unlisted = 25.0 if thickness <= 8 else 40.0 if thickness <= 20 else 60.0
    skirt = head_skirts(diameter, pipe).get(thickness, unlisted)
    if pipe:
        return DishedHead(
            diameter - 2 * thickness, thickness, round(diameter / 4) - thickness, skirt
        )
    return DishedHead(diameter, thickness, diameter / 4, skirt)


def head_standard(diameter: float, head: DishedHead) -> str:
    listed = head.thickness in head_skirts(diameter, diameter in PIPE_SHELLS)
    return Text("GOST 6533") if listed and head.depth < 0.26 * diameter else ""


def wall_basis(wall: Wall, metal: MaterialSpec, chamber: Chamber) -> WallBasis:
    formed = isinstance(wall, DishedHead) or (isinstance(wall, Cone) and wall.knuckle_radius > 0)
    stock: Stock = "pressed" if formed else "plate"
    if isinstance(wall, Cylinder) and wall.from_pipe:
        stock = "pipe"
    case = chamber.cases[0]
    return WallBasis(
        pressure_MPa=case.pressure,
        temperature_C=case.temperature,
        allowable_stress_MPa=metal.steel.allowable(case.temperature, wall.thickness),
        weld_factor=metal.weld_factor,
        allowance_mm=float(metal.allowance(Section(""), wall.thickness, stock)),
        space=chamber.name,
    )


def round_up(value: float, step: float) -> float:
    return float(step * math.ceil(value / step - 1e-9))


def weld_gap(wall: Cylinder) -> float:
    """Plain wall between an opening and any seam or ring, so that neither weakens the other."""
    return max(40.0, math.sqrt(wall.inner_diameter * wall.thickness))
