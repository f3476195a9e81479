"""The gaskets, with their factors from GOST 34233.4."""

from __future__ import annotations

from dataclasses import replace

from designgen.catalogues.gaskets import Facing, GasketMaterial, SoftSheet
from designgen.catalogues.gost.limits import gasket_limits
from drawings.language import Text

_PARONITE = SoftSheet(130.0, 0.9, 2000.0)
_GRAPHITE = SoftSheet(120.0, 1.0, 2000.0)
_PTFE = SoftSheet(40.0, 1.0, 2000.0)
_RING: tuple[Facing, ...] = ("ring-joint",)
_FACTORS = (
    GasketMaterial("paronite-pon", "paronite", Text("Paronite ПОН"), 2.5, 20.0, 1800.0, _PARONITE),
    # Light oil products creep through paronite, so the standard seats it harder for them.
    GasketMaterial("paronite-pmb", "paronite", Text("Paronite ПМБ"), 2.5, 35.0, 1800.0, _PARONITE),
    GasketMaterial("graphite", "graphite", Text("Expanded graphite"), 2.5, 4.0, 1100.0, _GRAPHITE),
    GasketMaterial("spiral-wound", "spiral-wound", Text("Spiral wound"), 3.0, 69.0, 4000.0),
    GasketMaterial("ring-carbon", "ring", Text("Ring of 08кп"), 5.5, 125.0, 7850.0, None, _RING),
    GasketMaterial(
        "ring-stainless", "ring", Text("Ring of 08Х18Н10Т"), 6.5, 180.0, 7900.0, None, _RING
    ),
    GasketMaterial("metal-jacketed", "metal-jacketed", Text("Metal jacketed"), 3.75, 63.0, 4000.0),
    GasketMaterial("ptfe", "ptfe", Text("PTFE"), 2.5, 10.0, 2200.0, _PTFE, ("tongue-groove",)),
)
GASKETS = tuple(replace(gasket, limits=gasket_limits(gasket.key)) for gasket in _FACTORS)
"""In the order in which they are chosen."""
