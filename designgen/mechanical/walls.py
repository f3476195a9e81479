"""Cylinders and dished heads from stock."""

from __future__ import annotations

import math

from designgen.calc.record import Section
from designgen.codes.chamber import Chamber, MaterialSpec, Stock
from designgen.design import WallBasis
from geometry.parts.walls import Cone, Cylinder, DishedHead, Wall


def stock_walls(diameter: float, metal: MaterialSpec) -> list[float]:
    """Return the thicknesses from the thinnest that can be rolled, welded and handled."""
    least = 4.0 if diameter < 500 else 5.0 if diameter < 1000 else 6.0 if diameter < 2200 else 8.0
    if diameter in metal.catalogue.pipe_shells:
        least = 5.0 if diameter < 200 else 6.0
    least = max(least, metal.corrosion + (3.0 if diameter < 500 else 4.0))
    return [
        s
        for s in (
            metal.catalogue.pipe_walls
            if diameter in metal.catalogue.pipe_shells
            else metal.catalogue.plates
        )
        if least <= s <= min(diameter / 8, metal.catalogue.thickest_wall)
    ]


def nominal_diameter(shell: Cylinder) -> float:
    """Return the diameter that a shell is named by: the outside one if it is of pipe."""
    return shell.outer_diameter if shell.from_pipe else shell.inner_diameter


def wall_basis(wall: Wall, metal: MaterialSpec, chamber: Chamber) -> WallBasis:
    """Return what a wall is designed for, as `design.json` states it."""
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
    """Return the next multiple of `step`."""
    return float(step * math.ceil(value / step - 1e-9))


def weld_gap(wall: Cylinder) -> float:
    """Plain wall between an opening and any seam or ring, so that neither weakens the other."""
    return max(40.0, math.sqrt(wall.inner_diameter * wall.thickness))
