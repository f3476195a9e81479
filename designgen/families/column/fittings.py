"""Placing the parts of one tray, or of one bed."""

from __future__ import annotations

import math

from designgen.codes.chamber import MaterialSpec
from designgen.families.column.packing import Beds
from designgen.families.column.tray_layout import Layout
from designgen.mechanical.builder import Bought, Builder
from drawings.language import Text
from geometry.parts.internals import Bed, Ledge
from geometry.parts.trays import Cap, ChordPlate, Deck, Distributor, Riser, TrayRing
from geometry.place import Place, on_axis

GRID_HEIGHT = 60.0
GRID = Bought(Text("Bought"), 1200.0)
"""A support grid is an envelope, and this density in kg/m³ allows for its open area."""
DISTRIBUTOR_GAP, DISTRIBUTOR_HEIGHT = 200.0, 150.0


def add_tray(
    builder: Builder, layout: Layout, deck: Deck, metal: MaterialSpec, place: Place, drop: float
) -> None:
    """Add the parts of one tray. Its downcomer's wall hangs `drop` mm below the deck."""
    a, s, kind = layout.weir_offset, layout.thickness, layout.kind
    width = float(math.floor(math.sqrt(layout.diameter**2 - 4 * (a + s) ** 2)))
    steel = metal.steel
    builder.add(Text("Tray deck"), deck, steel, place)
    ring_width = min(40.0, math.floor(layout.diameter / 2 - a - 5))
    ring = TrayRing(layout.diameter, ring_width, metal.catalogue.plate_from(s + 2), a)
    builder.add(Text("Support ring"), ring, steel, place)
    builder.add(Text("Weir"), ChordPlate(width, layout.weir_height + s, s), steel, place.moved(x=a))
    builder.add(
        Text("Downcomer apron"), ChordPlate(width, drop, s), steel, place.moved(x=a, z=-drop)
    )
    if not kind.element:
        return
    z, way = place.origin[2] + s, place.x[0]
    spots = [Place((way * x + 0.0, way * y + 0.0, z)) for x, y in deck.centres.tolist()]
    cut = [spot for spot in spots if spot.origin[1] == 0]
    if layout.type == "valve-trays":
        builder.add(Text("Valve"), Cap(kind.element, 12.0, 2.0), steel, *spots, sketch=cut)
    else:
        riser = Riser(kind.hole + 4, layout.weir_height + 10, 2.0)
        cap = Cap(kind.element, layout.weir_height + 30, 2.0)
        builder.add(Text("Riser"), riser, steel, *spots, sketch=cut)
        builder.add(Text("Bubble cap"), cap, steel, *spots, sketch=cut)


def distributor_level(z: float, height: float) -> float:
    """Return the Z of the distributor over a bed of this `height`, whose grid lies at `z`."""
    return z + GRID_HEIGHT + height + DISTRIBUTOR_GAP


def add_bed(builder: Builder, beds: Beds, z: float, height: float) -> None:
    """Add a bed of this `height` in mm, with its grid at `z` and its distributor above it."""
    D, metal, above = beds.diameter, beds.basis.metal, distributor_level(z, height)
    ledge = Ledge(D - 100, D, metal.catalogue.plate_from(max(8, D / 150)))
    under = [on_axis(level - ledge.thickness) for level in (z, above)]
    builder.add(Text("Support ring"), ledge, metal.steel, *under)
    grid = Bed(D - 10, GRID_HEIGHT)
    builder.add(Text("Support grid"), grid, GRID, on_axis(z))
    rings = Bought(Text("Bought"), beds.packing.density)
    builder.add(beds.name, Bed(D, height), rings, on_axis(z + GRID_HEIGHT))
    pan = Distributor(D - 20, DISTRIBUTOR_HEIGHT, metal.catalogue.plate_from(2 + metal.corrosion))
    builder.add(Text("Liquid distributor"), pan, metal.steel, on_axis(above))
