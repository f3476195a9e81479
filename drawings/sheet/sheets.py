"""The set of sheets for an apparatus, each at the largest standard scale that fits."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from drawings.frame import BINDING, BLOCK_WIDTH, DRAWING_BLOCK, MARGIN, Stamp, drawing_frame
from drawings.language import Language, Text
from drawings.paper import Box, Figure, Sheet
from drawings.sheet import tables, trays, tube_sheet
from drawings.sheet.details import draw_detail, find_details
from drawings.sheet.end_view import end_view
from drawings.sheet.impeller import impeller_views
from drawings.sheet.main_view import main_view
from drawings.sheet.packing import GAP, Spot, spread, stacked
from drawings.sheet.scene import SCALES, Projection, scale_text, scale_to_fit
from drawings.sheet.supports import support_views
from geometry.apparatus import Apparatus
from geometry.figures import Views
from geometry.parts.bundle import Baffle, Tubesheet

Size = tuple[float, float]
A3, A2, A1, A0 = (420.0, 297.0), (594.0, 420.0), (841.0, 594.0), (1189.0, 841.0)
TALL, NARROWEST = 4.5, 60.0
"""Height over width; and mm of paper."""
CORNER_BOX = 14.0
ROWS_PER_COLUMN = 26
DETAIL_ROOMS = (200.0, 170.0, 150.0, 125.0, 95.0, 65.0)
"""The paper that an enlarged view may take, from generous to tight."""


@dataclass(frozen=True)
class Notes:
    """What the engineer adds to the general arrangement."""

    characteristics: tuple[str, tables.Row, Sequence[tables.Row]]
    requirements: Sequence[str]


@dataclass(frozen=True)
class _Draft:
    name: str
    title: str
    size: Size
    scale: float | None
    spots: list[Spot]


def _free(size: Size) -> Box:
    return (BINDING, MARGIN, size[0] - MARGIN, size[1] - MARGIN - CORNER_BOX)


def _column(size: Size, column: Figure, height: float) -> tuple[Spot, Box] | None:
    """Stand the tables on the title block; return them and the corner that both take."""
    x, top = size[0] - MARGIN - BLOCK_WIDTH, MARGIN + DRAWING_BLOCK + 8 + height
    return (
        ((column, x, top), (x, MARGIN, size[0] - MARGIN, top)) if top <= size[1] - MARGIN else None
    )


def _measured(*figures: Figure) -> list[tuple[Figure, Box]]:
    return [(figure, figure.box) for figure in figures]


class _GeneralArrangement:
    def __init__(
        self, apparatus: Apparatus, views: Views, notes: Notes, language: Language
    ) -> None:
        self.apparatus, self.views, self.language = apparatus, views, language
        self.section = Projection(apparatus, views.section)
        self.end = Projection(apparatus, views.end)
        self.details = find_details(apparatus, views.section)
        self.windows = {
            name: Projection(apparatus, views.section, d.window, d.kinds)
            for name, d in self.details.items()
        }
        title, head, rows = notes.characteristics
        widths = (95, *[90 / (len(head) - 1)] * (len(head) - 1))
        upper = [
            tables.table(title, widths, head, rows, [0], language),
            tables.numbered_notes(Text("Technical requirements"), notes.requirements, language),
            tables.nozzle_table(apparatus, language),
        ]
        parts = tables.parts_table(tables.part_rows(apparatus), language)
        self.columns = {True: stacked([*upper, parts]), False: stacked(upper)}
        self.heights = {key: -column.box[1] for key, column in self.columns.items()}
        self.main, self.extras = cache(self._main), cache(self._extras)

    def _extras(self, room: float) -> tuple[list[tuple[Figure, Box]], set[int]]:
        """The displaced end view, then the details; and the items that those number."""
        x0, y0, x1, y1 = self.end.view.bounds()
        cut = {item for item, strokes in self.section.strokes.items() if strokes}
        unseen = {item for item, strokes in self.end.strokes.items() if strokes} - cut
        scale = scale_to_fit(max(x1 - x0, y1 - y0), 1.3 * room)
        scene = end_view(self.end, scale, self.language, sorted(unseen))
        end = scene.caption(
            Text("View from above") if self.apparatus.is_upright else Text("View from the left")
        )
        drawn = [
            draw_detail(name, d, self.windows[name], room, self.language)
            for name, d in self.details.items()
        ]
        figures = [
            end,
            *(figure for figure, _ in drawn),
            *impeller_views(self.apparatus, self.views, 0.6 * room, self.language),
            *support_views(self.apparatus, 0.7 * room, self.language),
        ]
        return _measured(*figures), unseen.union(*(items for _, items in drawn))

    def _main(self, scale: float) -> tuple[Figure, Box]:
        rings = [(name, detail.window) for name, detail in self.details.items()]
        figure = main_view(
            self.section, scale, self.language, self.extras(DETAIL_ROOMS[0])[1], rings
        )
        return figure, figure.box

    def _fit(self, size: Size, scale: float, with_parts: bool, room: float) -> list[Spot] | None:
        corner = _column(size, self.columns[with_parts], self.heights[with_parts])
        if corner is None:
            return None
        (column, taken) = corner
        free = _free(size)
        (main, box) = self.main(scale)
        width, height = box[2] - box[0] + GAP, box[3] - box[1] + GAP
        # The main view takes its own size and a share of what is left; the rest go beside it.
        for share in (0.25, 0.1, 0.0):
            if self.apparatus.is_upright:
                split = free[0] + width + share * (taken[0] - free[0] - width)
                first = (free[0], free[1], split, free[3])
                second = (split, free[1], taken[0], free[3])
            else:
                split = free[3] - height - share * (free[3] - free[1] - height)
                wide = width > taken[0] - free[0]
                if wide and (split := max(split, taken[3])) > free[3] - height:
                    return None
                first = (free[0], split, free[2] if wide else taken[0], free[3])
                second = (free[0], free[1], taken[0], split)
            placed = spread([(main, box)], first)
            rest = spread(self.extras(room)[0], second)
            if placed and rest:
                return [column, *placed, *rest]
        return None

    def draft(self) -> tuple[_Draft, bool]:
        """Return the sheet, and whether the parts list is on it."""
        x0, y0, x1, y1 = self.section.view.bounds()
        # A tall apparatus takes an upright sheet, and the larger if it would be a mere strip.
        tall = self.apparatus.is_upright and y1 - y0 > TALL * (x1 - x0)
        strip = (x1 - x0) / scale_to_fit(y1 - y0, A1[0] - 90) < NARROWEST
        for size in (A1[::-1], A0[::-1])[strip:] if tall else (A1, A0):
            possible = [
                s
                for s in SCALES
                if s >= 2 and (x1 - x0) / s < size[0] - 60 and (y1 - y0) / s < size[1] - 60
            ]
            for scale in possible[:3]:
                for with_parts, room in ((w, r) for w in (True, False) for r in DETAIL_ROOMS):
                    if spots := self._fit(size, scale, with_parts, room):
                        return _Draft(
                            "general-arrangement", Text("General arrangement"), size, scale, spots
                        ), with_parts
        raise ValueError("the general arrangement does not fit an A0 sheet")


def _tube_layout(apparatus: Apparatus, language: Language) -> Iterator[_Draft]:
    for item, sheet, _ in apparatus.pieces(Tubesheet)[:1]:
        baffles = apparatus.pieces(Baffle)[:1]
        column = stacked(
            tube_sheet.drilling_tables(sheet, baffles[0][1] if baffles else None, language)
        )
        size = A2 if sheet.outer_diameter < 1000 else A1
        corner = _column(size, column, -column.box[1])
        free = _free(size)
        assert corner
        above = (corner[1][0], corner[1][3], free[2], free[3])
        for scale in (s for s in SCALES if sheet.outer_diameter / s < size[1] - 80):
            plan = _measured(tube_sheet.tubesheet_plan(item, sheet, scale, language))
            pitch = _measured(tube_sheet.pitch_detail(sheet, language))
            left = (free[0], free[1], corner[1][0], free[3])
            for beside, smaller in (
                (True, scale),
                *((False, s) for s in SCALES if scale <= s <= 2.5 * scale),
            ):
                others = _measured(
                    *(tube_sheet.baffle_plan(i, b, smaller, language) for i, b, _ in baffles)
                )
                if beside:
                    placed, rest = spread(plan + others, left), spread(pitch, above)
                else:
                    placed, rest = spread(plan + pitch, left), spread(others, above)
                if placed and rest is not None:
                    yield _Draft(
                        "tube-layout", Text("Tube layout"), size, scale, [corner[0], *placed, *rest]
                    )
                    return


def _tray_plans(apparatus: Apparatus, language: Language) -> Iterator[_Draft]:
    if not (
        decks := {item.number: (item, deck) for item, deck, _ in trays.decks_from_top(apparatus)}
    ):
        return
    column = stacked(trays.deck_tables(apparatus, language))
    size = A1 if len(decks) > 1 else A2
    corner = _column(size, column, -column.box[1])
    free = _free(size)
    assert corner
    patterns = _measured(*(trays.hole_pattern(*each, language) for each in decks.values()))
    beside = spread(patterns, (corner[1][0], corner[1][3], free[2], free[3]))
    width = next(iter(decks.values()))[1].diameter
    for scale in (s for s in SCALES if width / s < 330):
        plans = _measured(*(trays.deck_plan(*each, scale, language) for each in decks.values()))
        if beside and (placed := spread(plans, (free[0], free[1], corner[1][0], free[3]))):
            yield _Draft("trays", Text("Trays"), size, scale, [corner[0], *placed, *beside])
            return
    raise ValueError("the trays do not fit their sheet")


def _parts_lists(apparatus: Apparatus, language: Language) -> Iterator[_Draft]:
    rows = tables.part_rows(apparatus)
    chunks = [
        rows[start : start + ROWS_PER_COLUMN] for start in range(0, len(rows), ROWS_PER_COLUMN)
    ]
    for page in range(0, len(chunks), 2):
        columns = enumerate(
            tables.parts_table(chunk, language) for chunk in chunks[page : page + 2]
        )
        spots = [
            (figure, BINDING + 8 + n * (BLOCK_WIDTH + 9), _free(A3)[3] - 2) for n, figure in columns
        ]
        yield _Draft(
            f"parts-list-{page // 2 + 1}" if page else "parts-list",
            Text("Parts list"),
            A3,
            None,
            spots,
        )


def draw_sheets(apparatus: Apparatus, views: Views, notes: Notes, stamp: Stamp) -> list[Sheet]:
    language = stamp.language
    general, with_parts = _GeneralArrangement(apparatus, views, notes, language).draft()
    drafts = [
        general,
        *_tube_layout(apparatus, language),
        *_tray_plans(apparatus, language),
        *([] if with_parts else _parts_lists(apparatus, language)),
    ]
    sheets = []
    for number, draft in enumerate(drafts, 1):
        mass = str(round(apparatus.mass)) if draft is general else ""
        scale = scale_text(draft.scale, language) if draft.scale else ""
        figure = drawing_frame(stamp, draft.size, draft.title, mass, scale, (number, len(drafts)))
        for spot in draft.spots:
            figure.put(*spot)
        sheets.append(
            Sheet(draft.name, language(draft.title), *draft.size, draft.scale or 1.0, figure)
        )
    return sheets
