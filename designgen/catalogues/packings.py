"""Random packings."""

from __future__ import annotations

from dataclasses import dataclass

from drawings.language import Amount, Text, Units


@dataclass(frozen=True)
class Packing:
    """One size of a random packing."""

    name: str
    size: float
    """mm."""
    surface: float
    voidage: float
    density: float
    """In bulk."""
    irrigated: float
    tallest_bed: float
    """In diameters."""


def _pall(size: float, surface: float, voidage: float) -> Packing:
    return Packing(
        Text("Metal Pall rings, {size}", size=Amount(size, Units.MM)),
        size,
        surface,
        voidage,
        round(7850 * (1 - voidage)),
        126.0,
        6.0,
    )


def _raschig(size: float, surface: float, voidage: float, irrigated: float) -> Packing:
    return Packing(
        Text("Ceramic Raschig rings, {size}", size=Amount(size, Units.MM)),
        size,
        surface,
        voidage,
        530.0,
        irrigated,
        3.0,
    )


# Raschig rings after Dytnersky, and Pall rings after the NeqSim library's table.
PACKINGS = {
    "pall-25": _pall(25, 223.5, 0.954),
    "pall-35": _pall(35, 139.4, 0.965),
    "pall-50": _pall(50, 112.6, 0.951),
    "raschig-25": _raschig(25, 200, 0.74, 184),
    "raschig-35": _raschig(35, 140, 0.78, 184),
    "raschig-50": _raschig(50, 87.5, 0.785, 169),
}
