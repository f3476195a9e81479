"""The sheet of trays: the plan, hole pattern and drilling of each kind of deck."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from typing import cast

import numpy as np
import shapely

from drawings.language import Amount, Language, Text, UnitLabel, Units
from drawings.paper import Figure, Layer
from drawings.sheet.dimensions import Span
from drawings.sheet.draft import A1, A2, Draft, corner_for
from drawings.sheet.packing import measured, spread, stacked
from drawings.sheet.scene import SCALES, Scene, scale_to_fit
from drawings.sheet.tables import Row, numbered_notes, table
from drawings.sheet.trays import decks_from_top
from geometry.apparatus import Apparatus, Item
from geometry.figures import CircularArc, Polyline, plan_of, polyline
from geometry.parts.trays import CALMING, RIM, Deck

MOST_HOLES = 2500
"""Of more, only a patch is drawn."""


def _deck_plan(item: Item, deck: Deck, scale: float, language: Language) -> Figure:
    scene = Scene(scale, language)
    r = deck.diameter / 2
    a = deck.weir_offset
    centres = deck.centres
    y = math.sqrt(r**2 - a**2)
    scene.draw(plan_of(deck.sketch()))
    scene.draw([CircularArc((0.0, 0.0), r + 5), Polyline(((-a, -y), (-a, y)))], Layer.HIDDEN)
    if len(centres) > MOST_HOLES:
        bounds = shapely.MultiPoint(centres).convex_hull.buffer(deck.hole_diameter, 2)
        scene.draw([polyline(shapely.get_coordinates(bounds))], Layer.THIN)
        from_corner = np.hypot(centres[:, 0] - a, centres[:, 1] - y)
        centres = centres[np.argsort(from_corner, kind="stable")[: MOST_HOLES // 4]]
    scene.draw(
        (CircularArc((u, v), deck.hole_diameter / 2) for u, v in centres.tolist()),
        Layer.OUTLINE if deck.element else Layer.THIN,
    )
    scene.cross((0.0, 0.0), r)
    scene.dimension(
        [
            Span((0.0, -r), (0.0, r), "left", "Ø<>"),
            Span((a, -y), (a, y), "right"),
            Span((0.0, -r), (a, -y), "bottom"),
            Span((-r, 0.0), (a, y), "top"),
        ]
    )
    return scene.caption(Text("Item {item}", item=item.number))


def _hole_pattern(item: Item, deck: Deck, language: Language) -> Figure:
    scene = Scene(scale_to_fit(2 * deck.pitch, 70), language)
    pitch = deck.pitch
    r = deck.hole_diameter / 2
    centres = ((0.0, 0.0), (0.0, pitch), (pitch * math.sqrt(3) / 2, pitch / 2))
    for centre in centres:
        scene.draw([CircularArc(centre, r)])
        scene.draw([CircularArc(centre, deck.element / 2)] * bool(deck.element), Layer.HIDDEN)
        scene.cross(centre, r)
    scene.dimension(
        [
            Span(centres[0], centres[1], "left"),
            Span(centres[0], centres[2], "bottom"),
            Span((-r, pitch), (r, pitch), "top", "Ø<>"),
        ]
    )
    return scene.caption(Text("Holes of item {item}", item=item.number))


def _deck_tables(apparatus: Apparatus, language: Language) -> list[Figure]:
    rows: list[Row] = []
    for item, group in itertools.groupby(
        enumerate(decks_from_top(apparatus), 1), key=lambda each: each[1][0]
    ):
        numbers = [n for n, _ in group]
        deck = cast(Deck, item.part)
        trays = f"{numbers[0]}–{numbers[-1]}"
        open_area = float(f"{deck.open_area / 1e6:.3g}")
        rows.append((item.number, trays, len(deck.centres), deck.pitch, open_area))
    head = (
        Text("Item"),
        Text("Trays"),
        Text("Holes"),
        UnitLabel(Text("Pitch"), Units.MM),
        UnitLabel(Text("Open area"), Units.M2),
    )
    notes = [
        Text(
            "Holes keep {rim} from the edge and {calming} from the weir and the dashed inlet. "
            "Where there are many, a patch and their bounds are drawn.",
            rim=Amount(RIM, Units.MM),
            calming=Amount(CALMING, Units.MM),
        ),
        Text(
            "The weir and the downcomer's wall stand on the straight edge. Alternate trays are "
            "turned through 180°."
        ),
    ]
    return [
        table(Text("Drilling"), (25, 40, 40, 40, 40), head, rows, [], language),
        numbered_notes(Text("Notes"), notes, language),
    ]


def tray_sheet(apparatus: Apparatus, language: Language) -> Iterator[Draft]:
    """Yield the sheet of trays, if the apparatus has any."""
    by_item = {item.number: (item, deck) for item, deck, _ in decks_from_top(apparatus)}
    decks = list(by_item.values())
    if not decks:
        return
    tables = stacked(_deck_tables(apparatus, language))
    size = A1 if len(decks) > 1 else A2
    corner = corner_for(size, tables, -tables.box[1])
    assert corner
    patterns = measured(*(_hole_pattern(item, deck, language) for item, deck in decks))
    above = spread(patterns, corner.above)
    width = decks[0][1].diameter
    for scale in (s for s in SCALES if width / s < 330):
        plans = measured(*(_deck_plan(item, deck, scale, language) for item, deck in decks))
        if above and (placed := spread(plans, corner.left)):
            yield Draft("trays", Text("Trays"), size, scale, [corner.tables, *placed, *above])
            return
    raise ValueError("the trays do not fit their sheet")
