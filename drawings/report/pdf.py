"""Breaking a document into framed A4 pages, and writing them with the sheets after."""

from __future__ import annotations

import datetime
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

from reportlab.lib.units import mm
from reportlab.lib.utils import ImageReader
from reportlab.pdfgen.canvas import Canvas

from drawings import fonts
from drawings.frame import FIRST_PAGE_BLOCK, MARGIN, PAGE_BLOCK, Stamp, page_frame
from drawings.language import Language
from drawings.paper import Sheet
from drawings.report import blocks, strips
from drawings.report.charts import chart, sketch
from drawings.report.grids import grid
from drawings.report.pen import Pen
from drawings.report.strips import BODY, LEFT, RIGHT, WIDTH, Strip

A4 = (210.0, 297.0)
CLEARANCE = 10.0
"""Between the text and the frame, above and below."""
TOP = A4[1] - MARGIN - CLEARANCE

Page = list[tuple[float, Strip]]
Typeset = list[tuple[blocks.Block, list[Strip]]]


def _floor(page: int) -> float:
    return MARGIN + (FIRST_PAGE_BLOCK if page == 1 else PAGE_BLOCK) + CLEARANCE


def _contents(
    headings: Sequence[blocks.Heading], pages: dict[blocks.Heading, int]
) -> Iterator[Strip]:
    """`pages` is filled in after the pages are broken, and before they are drawn."""

    def draw(index: int, line: str, pen: Pen, top: float) -> None:
        entry = headings[index]
        x = LEFT + 5 * (entry.level - 1)
        y = top - 3.4
        font = fonts.BOLD if entry.level == 1 else fonts.SANS
        pen.text(x, y, line, BODY, font)
        pen.line(
            [(x + fonts.width(line, BODY, font) + 2, y), (RIGHT - 8, y)],
            0.2,
            blocks.GREY,
            (0.2, 1.2),
        )
        pen.text(RIGHT, y, str(pages[entry]), BODY, font, align=1)
        pen.canvas.linkRect("", entry.text, (LEFT, top - 4.6, RIGHT, top), relative=1)

    for index, entry in enumerate(headings):
        yield Strip(4.9, partial(draw, index, fonts.wrap(entry.text, WIDTH - 20, BODY)[0]))


def _strips(block: blocks.Block, language: Language) -> Iterable[Strip]:
    match block:
        case blocks.Heading():
            return strips.heading(block)
        case blocks.Paragraph():
            return strips.paragraph(block)
        case blocks.Grid():
            return grid(block)
        case blocks.Equation():
            return strips.equation(block)
        case blocks.Statement():
            return strips.statement(block)
        case blocks.Chart():
            return chart(block, language)
        case blocks.Sketch():
            return sketch(block)
        case blocks.Picture():
            return strips.picture(block)
        case blocks.Seal():
            return strips.seal(block)
        case blocks.Contents() | blocks.PageBreak():
            return ()


def typeset(document: Sequence[blocks.Block], language: Language) -> Typeset:
    """Break the lines. This needs no sheet, so it can be done while they are awaited."""
    return [(block, list(_strips(block, language))) for block in document]


def _paginate(document: Typeset, contents: list[Strip]) -> list[Page]:
    pages: list[Page] = [[]]
    y, group = TOP, list[Strip]()
    for block, own in document:
        if isinstance(block, blocks.PageBreak) and pages[-1]:
            pages.append([])
            y = TOP
        for strip in contents if isinstance(block, blocks.Contents) else own:
            group.append(strip)
            if strip.keep_with_next:
                continue
            if pages[-1] and y - sum(each.height for each in group) < _floor(len(pages)):
                if len(group) == 1 and strip.height <= 2:
                    group = []  # a gap needs no page of its own
                    continue
                pages.append([])
                y = TOP
                group = [*filter(None, [group[0].table_head]), *group]
            for each in group:
                pages[-1].append((y, each))
                y -= each.height
            group = []
    return pages


def _begin(canvas: Canvas, size: tuple[float, float]) -> None:
    canvas.setPageSize((size[0] * mm, size[1] * mm))
    canvas.scale(mm, mm)
    canvas.setLineCap(1)
    canvas.setLineJoin(1)


def _logo(canvas: Canvas, stamp: Stamp, width: float) -> None:
    if stamp.logo:
        x0, y0, x1, y1 = stamp.logo_box(width)
        canvas.drawImage(ImageReader(stamp.logo), x0, y0, x1 - x0, y1 - y0)


def _bookmark(canvas: Canvas, text: str, level: int, top: float) -> None:
    canvas.bookmarkPage(text, fit="FitH", top=top * mm)
    canvas.addOutlineEntry(text, text, level - 1)


def write_pdf(
    path: Path,
    stamp: Stamp,
    subject: str,
    document: Typeset,
    sheets: Sequence[Sheet],
    date: datetime.date,
    program: str,
    keywords: Callable[[], str],
) -> None:
    """Write the document and its sheets. `keywords` is called last, so it may wait for work."""
    drawings = [blocks.Heading(f"{sheet.title} ({sheet.name}.dxf)", 1) for sheet in sheets]
    headings = [b for b, _ in document if isinstance(b, blocks.Heading) and b.level in (1, 2)]
    numbers: dict[blocks.Heading, int] = {}
    pages = _paginate(document, list(_contents(headings + drawings, numbers)))
    numbers |= {
        strip.heading: n for n, page in enumerate(pages, 1) for _, strip in page if strip.heading
    }
    numbers |= {entry: n for n, entry in enumerate(drawings, len(pages) + 1)}

    fonts.loaded(fonts.SANS)
    options: dict[str, Any] = {"initialFontName": fonts.SANS, "lang": stamp.language.code}
    canvas = Canvas(str(path), invariant=True, pageCompression=1, **options)
    canvas.setTitle(f"{stamp.number} {stamp.title}")
    canvas.setSubject(stamp.language(subject))
    canvas.setAuthor(stamp.designed_by)
    canvas.setCreator(program)
    canvas.setDateFormatter(lambda *_: f"D:{date:%Y%m%d}000000Z")
    pen = Pen(canvas)
    for number, page in enumerate(pages, 1):
        _begin(canvas, A4)
        for top, strip in page:
            strip.draw(pen, top)
            if strip.heading:
                _bookmark(canvas, strip.heading.text, strip.heading.level, top)
        pen.figure(page_frame(stamp, A4, subject, number, len(pages) + len(sheets)))
        if number == 1:
            _logo(canvas, stamp, A4[0])
        canvas.showPage()
    for entry, sheet in zip(drawings, sheets, strict=True):
        _begin(canvas, (sheet.width, sheet.height))
        pen.figure(sheet.figure)
        _logo(canvas, stamp, sheet.width)
        _bookmark(canvas, entry.text, 1, sheet.height)
        canvas.showPage()
    canvas.setKeywords(keywords())
    canvas.save()
