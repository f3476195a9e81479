"""Gaskets, and the faces of the flanges that hold them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from drawings.language import Text

Facing = Literal["raised", "male-female", "tongue-groove", "ring-joint"]
GasketType = Literal["paronite", "graphite", "spiral-wound", "metal-jacketed", "ptfe", "ring"]

FACINGS: dict[Facing, str] = {
    "raised": Text("raised"),
    "male-female": Text("male and female"),
    "tongue-groove": Text("tongue and groove"),
    "ring-joint": Text("ring joint"),
}
_FLAT: tuple[Facing, ...] = ("raised", "male-female", "tongue-groove")


@dataclass(frozen=True)
class SoftSheet:
    """What a gasket cut from a soft sheet adds to the calculation; stresses are in MPa."""

    allowable_stress: float
    compression: float
    modulus: float


@dataclass(frozen=True)
class GasketMaterial:
    """A gasket with its factors of GOST 34233.4. `key` names its rows in the table of limits."""

    key: str
    type: GasketType
    name: str
    factor: float
    seating_stress: float
    density: float
    sheet: SoftSheet | None = None
    """None for a gasket with metal in it, which the standard takes as rigid and uncrushable."""
    facings: tuple[Facing, ...] = _FLAT


_PARONITE = SoftSheet(130.0, 0.9, 2000.0)
_RING: tuple[Facing, ...] = ("ring-joint",)
PARONITE = GasketMaterial(
    "paronite-pon", "paronite", Text("Paronite ПОН"), 2.5, 20.0, 1800.0, _PARONITE
)
GASKETS = (
    PARONITE,
    # Light oil products creep through paronite, so the standard seats it harder for them.
    GasketMaterial("paronite-pmb", "paronite", Text("Paronite ПМБ"), 2.5, 35.0, 1800.0, _PARONITE),
    GasketMaterial(
        "graphite",
        "graphite",
        Text("Expanded graphite"),
        2.5,
        4.0,
        1100.0,
        SoftSheet(120.0, 1.0, 2000.0),
    ),
    GasketMaterial("spiral-wound", "spiral-wound", Text("Spiral wound"), 3.0, 69.0, 4000.0),
    GasketMaterial("ring-carbon", "ring", Text("Ring of 08кп"), 5.5, 125.0, 7850.0, None, _RING),
    GasketMaterial(
        "ring-stainless", "ring", Text("Ring of 08Х18Н10Т"), 6.5, 180.0, 7900.0, None, _RING
    ),
    GasketMaterial("metal-jacketed", "metal-jacketed", Text("Metal jacketed"), 3.75, 63.0, 4000.0),
    GasketMaterial(
        "ptfe",
        "ptfe",
        Text("PTFE"),
        2.5,
        10.0,
        2200.0,
        SoftSheet(40.0, 1.0, 2000.0),
        ("tongue-groove",),
    ),
)
"""In the order in which they are chosen."""
