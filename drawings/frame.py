"""Frames and title blocks after GOST 2.104: form 1 for drawings, 2 and 2a for text pages."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING

from drawings import fonts
from drawings.language import Language, Text
from drawings.paper import NARROW, Box, Figure, Label, Layer

if TYPE_CHECKING:
    from PIL import Image

BINDING, MARGIN, BLOCK_WIDTH = 20.0, 5.0, 185.0
DRAWING_BLOCK, FIRST_PAGE_BLOCK, PAGE_BLOCK = 55.0, 40.0, 15.0
_COLUMNS = (0.0, 7.0, 17.0, 40.0, 55.0, 65.0)
ROW = 5.0
"""Height in mm of a row of the title block, by the standard."""
LINE_PITCH = 1.5
"""Distance between the lines in a cell, in heights of the capitals."""


@dataclass(frozen=True)
class Stamp:
    """What every title block says. Names are empty unless the user gave them."""

    language: Language
    number: str
    title: str
    revision: str
    date: str
    organisation: str = ""
    designed_by: str = ""
    checked_by: str = ""
    approved_by: str = ""
    rejection: str = ""
    """Written across every sheet of a design that fails."""
    changes: tuple[tuple[str, str], ...] = ()
    """Revisions with their dates, from the earliest."""
    logo: Image.Image | None = None

    def logo_box(self, width: float) -> Box:
        """Return the place of the logo in the organisation's cell, on a sheet of this width."""
        assert self.logo
        room = 13.0 if self.organisation else 48.0
        zoom = min(room / self.logo.width, 13 / self.logo.height)
        x = width - MARGIN - 49 + room / 2
        y = MARGIN + 7.5
        a, b = zoom * self.logo.width / 2, zoom * self.logo.height / 2
        return x - a, y - b, x + a, y + b


def cell(
    figure: Figure, box: Box, text: str, height: float = 2.5, centred: bool = True, lines: int = 1
) -> None:
    """Fit text into a cell, on up to `lines` lines."""
    x0, y0, x1, y1 = box
    room, rows = x1 - x0 - 1.6, [text]
    while lines > 1 and height > 1.5:
        rows = fonts.wrap(text, room / NARROW, height / fonts.CAP_HEIGHT)
        if len(rows) <= lines and LINE_PITCH * height * len(rows) <= y1 - y0:
            break
        height *= 0.9
    for index, row in enumerate(filter(None, rows)):
        y = (y0 + y1 - height) / 2 + LINE_PITCH * height * ((len(rows) - 1) / 2 - index)
        at = ((x0 + x1) / 2 if centred else x0 + 0.8, y)
        figure.marks.append(Label(row, at, height, "centre" if centred else "left").within(room))


def _boxed(block: Figure, box: Box, text: str, height: float = 2.5) -> None:
    block.rectangle(box, Layer.FRAME)
    cell(block, box, text, height)


def _signatures(stamp: Stamp, height: float, roles: list[tuple[str, str]]) -> Figure:
    """The left 65 mm: changes above, people below."""
    block = Figure()
    say = stamp.language
    head = ROW * len(roles)
    block.rectangle((0, 0, BLOCK_WIDTH, height), Layer.FRAME)
    for y in range(5, int(height), 5):
        block.line((0, y), (65, y), layer=Layer.FRAME if y in (head, head + ROW) else Layer.THIN)
    for x in _COLUMNS[1:]:
        block.line((x, head if x == _COLUMNS[1] else 0), (x, height), layer=Layer.FRAME)
    heads = (Text("Rev."), Text("Sheet"), Text("Doc. no."), Text("Sign."), Text("Date"))
    own = stamp.changes or [(stamp.revision, stamp.date)] * (stamp.revision != "0")
    changes = [(name, "", "", "", date) for name, date in own[-round((height - head) / ROW - 1) :]]
    for row, words in enumerate((heads, *changes)):
        level = head + ROW * row
        for x0, x1, text in zip(_COLUMNS[:-1], _COLUMNS[1:], words, strict=True):
            cell(block, (x0, level, x1, level + ROW), say(text), 2.2)
    for row, (role, name) in enumerate(reversed(roles)):
        cell(block, (0, ROW * row, 17, ROW * (row + 1)), say(role), 2.2, centred=False)
        cell(block, (17, ROW * row, 40, ROW * (row + 1)), name, 2.2, centred=False)
    return block


def _roles(stamp: Stamp, drawing: bool) -> list[tuple[str, str]]:
    process: list[tuple[str, str]] = [(Text("Tech. insp."), "")] if drawing else []
    checked: list[tuple[str, str]] = [
        (Text("Designed"), stamp.designed_by),
        (Text("Checked"), stamp.checked_by),
    ]
    return [
        *checked,
        *process,
        ("", ""),
        (Text("Std. insp."), ""),
        (Text("Approved"), stamp.approved_by),
    ]


def _name(block: Figure, stamp: Stamp, bottom: float, subject: str) -> None:
    block.rectangle((65, bottom, 135, bottom + 25), Layer.FRAME)
    cell(block, (65, bottom + 7, 135, bottom + 25), stamp.title, 4.5, lines=4)
    cell(block, (65, bottom + 1, 135, bottom + 7), stamp.language(subject), 2.8)
    block.rectangle((135, 0, 185, 15), Layer.FRAME)
    cell(block, (149 if stamp.logo else 135, 0, 185, 15), stamp.organisation, 3.5, lines=3)


def _framed(width: float, height: float, block: Figure) -> Figure:
    figure = Figure()
    figure.rectangle((BINDING, MARGIN, width - MARGIN, height - MARGIN), Layer.FRAME)
    figure.put(block, width - MARGIN - BLOCK_WIDTH, MARGIN)
    return figure


def drawing_frame(
    stamp: Stamp,
    size: tuple[float, float],
    subject: str,
    mass: str,
    scale: str,
    sheet: tuple[int, int],
) -> Figure:
    """Draw the frame and the title block of a drawing."""
    block = _signatures(stamp, DRAWING_BLOCK, _roles(stamp, drawing=True))
    say = stamp.language
    number = say(Text("{number} GA", number=stamp.number))
    _boxed(block, (65, 40, 185, 55), number, 6)
    _name(block, stamp, 15, subject)
    _boxed(block, (65, 0, 135, 15), say(stamp.rejection), 5)
    for x0, x1, head, value in (
        (135, 150, Text("Stage"), ""),
        (150, 167, Text("Mass"), mass),
        (167, 185, Text("Scale"), scale),
    ):
        _boxed(block, (x0, 35, x1, 40), say(head), 2.2)
        _boxed(block, (x0, 20, x1, 35), value, 4)
    for x in (140, 145):
        block.line((x, 20), (x, 35))
    _boxed(block, (135, 15, 155, 20), say(Text("Sheet {number}", number=sheet[0])), 2.2)
    _boxed(block, (155, 15, 185, 20), say(Text("Sheets {count}", count=sheet[1])), 2.2)
    figure = _framed(*size, block)
    top = size[1] - MARGIN
    figure.rectangle((0, 0, *size), Layer.THIN)
    figure.rectangle((BINDING, top - 14, BINDING + 70, top), Layer.FRAME)
    figure.marks.append(Label(number, (BINDING + 35, top - 4.5), 5, "centre", 180).within(66))
    return figure


def page_frame(
    stamp: Stamp, size: tuple[float, float], subject: str, page: int, pages: int
) -> Figure:
    """Draw the frame and the title block of a page of text."""
    say = stamp.language
    number = say(Text("{number} CALC", number=stamp.number))
    if page > 1:
        block = _signatures(stamp, PAGE_BLOCK, [])
        block.rectangle((65, 0, 175, 15), Layer.FRAME)
        cell(block, (65, ROW * bool(stamp.rejection), 175, 15), number, 5)
        cell(block, (65, 0, 175, 6), say(stamp.rejection), 3)
        _boxed(block, (175, 8, 185, 15), say(Text("Sheet")), 2.2)
        cell(block, (175, 0, 185, 8), f"{page}/{pages}")
        return _framed(*size, block)
    block = _signatures(stamp, FIRST_PAGE_BLOCK, _roles(stamp, drawing=False))
    _boxed(block, (65, 25, 185, 40), number, 6)
    _name(block, stamp, 0, subject)
    for x0, x1, head, value in (
        (135, 150, Text("Stage"), ""),
        (150, 165, Text("Sheet"), page),
        (165, 185, Text("Sheets"), pages),
    ):
        _boxed(block, (x0, 20, x1, 25), say(head), 2.2)
        _boxed(block, (x0, 15, x1, 20), say(value))
    return _framed(*size, block)
