"""The set of sheets for an apparatus, framed and numbered. Start here."""

from __future__ import annotations

from drawings.frame import Stamp, drawing_frame
from drawings.paper import Sheet
from drawings.sheet.general_arrangement import GeneralArrangement, Notes
from drawings.sheet.parts_list import parts_list_sheets
from drawings.sheet.scene import scale_text
from drawings.sheet.tray_sheet import tray_sheet
from drawings.sheet.tube_sheet import tube_layout_sheet
from geometry.apparatus import Apparatus
from geometry.figures import Views


def draw_sheets(apparatus: Apparatus, views: Views, notes: Notes, stamp: Stamp) -> list[Sheet]:
    language = stamp.language
    general, with_parts = GeneralArrangement(apparatus, views, notes, language).draft()
    drafts = [
        general,
        *tube_layout_sheet(apparatus, language),
        *tray_sheet(apparatus, language),
        *([] if with_parts else parts_list_sheets(apparatus, language)),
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
