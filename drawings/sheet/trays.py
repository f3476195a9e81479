"""Trays: their numbers and pitch in the section, and the plan of each kind of deck."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator
from typing import cast

import numpy as np
import shapely

from drawings.language import Language, Text
from drawings.paper import Figure, Label, Layer, overlap
from drawings.sheet.dimensions import Span
from drawings.sheet.scene import Scene, scale_to_fit
from drawings.sheet.tables import Row, numbered_notes, table
from geometry.apparatus import Apparatus, Item
from geometry.figures import CircularArc, Polyline, plan_of, polyline
from geometry.parts.trays import CALMING, RIM, Deck
from geometry.place import Place

MOST_HOLES = 2500
"""Of more, only a patch is drawn."""


def decks_from_top(apparatus: Apparatus) -> list[tuple[Item, Deck, Place]]:
    return sorted(apparatus.pieces(Deck), key=lambda piece: -piece[2].origin[2])


def tray_runs(apparatus: Apparatus) -> Iterator[list[tuple[float, float]]]:
    """Stations along the axis with their offsets, in runs of one pitch."""
    row = [(place.origin[2], -deck.diameter / 2) for _, deck, place in decks_from_top(apparatus)][
        ::-1
    ]
    for _, run in itertools.groupby(
        itertools.pairwise(row), key=lambda pair: round(pair[1][0] - pair[0][0])
    ):
        pairs = list(run)
        yield [pairs[0][0], *(upper for _, upper in pairs)]


def number_trays(scene: Scene, apparatus: Apparatus) -> None:
    """The first, the last, every fifth, and those where the deck changes."""
    decks = decks_from_top(apparatus)
    for n, (item, deck, place) in enumerate(decks, 1):
        if n in (1, len(decks)) or n % 5 == 0 or item is not decks[n - 2][0]:
            x, y = scene.paper((-0.22 * deck.diameter * place.x[0], place.origin[2] + 80))
            label = Label(f"#{n}", (x, y + 0.6), 2.5, "centre")
            if not any(overlap(label.box, other.box) for other in scene.figure.labels):
                scene.figure.marks.append(label)


def deck_plan(item: Item, deck: Deck, scale: float, language: Language) -> Figure:
    scene = Scene(scale, language)
    r = deck.diameter / 2
    a = deck.weir_offset
    centres = deck.centres
    y = math.sqrt(r**2 - a**2)
    scene.draw(plan_of(deck.sketch()))
    scene.draw([CircularArc((0.0, 0.0), r + 5), Polyline(((-a, -y), (-a, y)))], Layer.HIDDEN)
    if len(centres) > MOST_HOLES:
        scene.draw(
            [
                polyline(
                    shapely.get_coordinates(
                        shapely.MultiPoint(centres).convex_hull.buffer(deck.hole_diameter, 2)
                    )
                )
            ],
            Layer.THIN,
        )
        centres = centres[
            np.argsort(np.hypot(centres[:, 0] - a, centres[:, 1] - y), kind="stable")[
                : MOST_HOLES // 4
            ]
        ]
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


def hole_pattern(item: Item, deck: Deck, language: Language) -> Figure:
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


def deck_tables(apparatus: Apparatus, language: Language) -> list[Figure]:
    rows: list[Row] = []
    for item, group in itertools.groupby(
        enumerate(decks_from_top(apparatus), 1), key=lambda each: each[1][0]
    ):
        numbers = [n for n, _ in group]
        deck = cast(Deck, item.part)
        rows.append(
            (
                item.number,
                f"{numbers[0]}–{numbers[-1]}",
                len(deck.centres),
                deck.pitch,
                float(f"{deck.open_area / 1e6:.3g}"),
            )
        )
    head = (Text("Item"), Text("Trays"), Text("Holes"), Text("Pitch, mm"), Text("Open area, m²"))
    notes = [
        Text(
            "Holes keep {rim} mm from the edge and {calming} mm from the weir and the dashed "
            "inlet. Where there are many, a patch and their bounds are drawn.",
            rim=RIM,
            calming=CALMING,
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
