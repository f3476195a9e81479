"""Gaskets, and the faces of the flanges that hold them."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from designgen.catalogues.limits import Limit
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
    """A gasket with its factors and its limits of use. `key` names it in its catalogue."""

    key: str
    type: GasketType
    name: str
    factor: float
    seating_stress: float
    density: float
    sheet: SoftSheet | None = None
    """None for a gasket with metal in it, which the standard takes as rigid and uncrushable."""
    facings: tuple[Facing, ...] = _FLAT
    limits: Mapping[str, Limit] = field(default_factory=dict, repr=False, compare=False)
    """By the class of the fluid. The gasket may not be used in a class that has no limit."""
