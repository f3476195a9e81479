"""Blocks cut into strips, between which a page may break."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

from reportlab.lib.utils import ImageReader

from drawings import fonts
from drawings.report.blocks import (
    BLACK,
    GREY,
    Colour,
    Equation,
    Heading,
    Paragraph,
    Picture,
    Seal,
    Statement,
)
from drawings.report.maths import Setting, set_lines, set_row
from drawings.report.pen import Pen

LEFT, RIGHT = 25.0, 200.0
WIDTH = RIGHT - LEFT
BODY, SMALL, MATHS = 3.1, 2.7, 3.7
LEADING = 1.42
BASELINE, STATEMENT_BASELINE = 1.1, 1.05
"""Depth of the first baseline below the top of its line, in sizes of the font."""
FACTS_WIDTH = 0.48
"""Share of the cover's stamp for its facts. The signatures need a little more than half."""


@dataclass(frozen=True)
class Strip:
    """A piece of a page that cannot be broken. `draw` takes the pen and the strip's top."""

    height: float
    draw: Callable[[Pen, float], None]
    keep_with_next: bool = False
    heading: Heading | None = None
    table_head: Strip | None = None
    """Drawn again above this strip when it starts a page."""


def text_strips(
    text: str,
    size: float,
    font: str = fonts.SANS,
    colour: Colour = BLACK,
    centred: bool = False,
    bullet: str = "",
    keep: bool = False,
) -> Iterator[Strip]:
    """Yield a strip for each line of a wrapped text."""
    indent = 6.0 * bool(bullet)

    def draw(line: str, first: bool, pen: Pen, top: float) -> None:
        x = (LEFT + RIGHT) / 2 if centred else LEFT + indent
        y = top - BASELINE * size
        if first and bullet:
            pen.text(LEFT, y, bullet, size, font, colour)
        pen.text(x, y, line, size, font, colour, align=0.5 * centred)

    for index, line in enumerate(fonts.wrap(text, WIDTH - indent, size, font)):
        yield Strip(LEADING * size, partial(draw, line, not index), keep)


def space(height: float, keep: bool = False, heading: Heading | None = None) -> Strip:
    """Return an empty strip."""
    return Strip(height, lambda pen, top: None, keep, heading)


def heading(block: Heading) -> Iterator[Strip]:
    """Yield the strips of a heading, which stays on the page of what follows."""
    size, above = {0: (6.5, 4.0), 1: (4.6, 4.0), 2: (3.8, 3.5), 3: (3.1, 2.2)}[block.level]
    yield space(above, keep=True, heading=block if block.level in (1, 2) else None)
    yield from text_strips(block.text, size, fonts.BOLD, centred=not block.level, keep=True)
    yield space(size / 4, keep=True)


def paragraph(block: Paragraph) -> Iterator[Strip]:
    """Yield the strips of a paragraph."""
    yield from text_strips(
        block.text, BODY, colour=block.colour, centred=block.centred, bullet=block.bullet
    )
    yield space(0.8)


def _where(block: Equation) -> Iterator[Strip]:
    """Symbols run on, as many to a line as fit."""
    start = LEFT + 4 + fonts.width(block.where + " ", SMALL)
    lines: list[list[tuple[float, Setting, str]]] = []
    x = RIGHT
    for index, (row, meaning) in enumerate(block.symbols):
        symbol = set_row(row, 3.2)
        words = f" – {meaning}{';' if index + 1 < len(block.symbols) else '.'} "
        width = symbol.width + fonts.width(words, SMALL)
        if x + width > RIGHT:
            lines.append([])
            x = start
        lines[-1].append((x, symbol, words))
        x += width

    def draw(number: int, pen: Pen, top: float) -> None:
        if not number:
            pen.text(LEFT + 4, top - 3, block.where, SMALL, colour=GREY)
        for x, symbol, words in lines[number]:
            pen.maths(x, top - 3, symbol, GREY)
            pen.text(x + symbol.width, top - 3, words, SMALL, colour=GREY)

    return (Strip(3.9, partial(draw, number)) for number in range(len(lines)))


def equation(block: Equation) -> Iterator[Strip]:
    """Yield the strips of a formula: its name, its lines and its new symbols."""

    def name(pen: Pen, top: float) -> None:
        pen.text(LEFT, top - 3.6, block.name, BODY)
        pen.text(RIGHT, top - 3.6, block.source, SMALL, colour=GREY, align=1)

    def maths(line: Setting, last: bool, pen: Pen, top: float) -> None:
        pen.maths(LEFT + 4, top - line.ascent - 0.5, line)
        if last:
            pen.text(RIGHT, top - line.ascent - 0.5, block.number, SMALL, align=1)

    yield Strip(4.6, name, keep_with_next=True)
    lines = set_lines(block.row, MATHS, WIDTH - 16)
    for line in lines:
        last = line is lines[-1]
        yield Strip(
            line.ascent + line.descent + 1.2,
            partial(maths, line, last),
            not last or bool(block.symbols),
        )
    yield from _where(block)


def statement(block: Statement) -> Iterator[Strip]:
    """Yield the strip of a given value or a verdict."""
    setting = set_row(block.row, MATHS)
    font = fonts.SANS if block.colour == BLACK else fonts.BOLD
    lines = fonts.wrap(block.words, WIDTH - setting.width - 4, BODY, font)
    height = LEADING * BODY * len(lines) + (0.3 if block.colour == BLACK else 2.0)

    def draw(pen: Pen, top: float) -> None:
        first = top - (height - LEADING * BODY * len(lines)) / 2 - STATEMENT_BASELINE * BODY
        for index, line in enumerate(lines):
            pen.text(LEFT, first - index * LEADING * BODY, line, BODY, font, block.colour)
        pen.maths(RIGHT - setting.width, first, setting, block.colour)

    yield Strip(height, draw)


def picture(block: Picture) -> Iterator[Strip]:
    """Yield the strip of an image, centred on the page."""
    zoom = min(WIDTH / block.image.width, block.height / block.image.height)
    width, height = block.image.width * zoom, block.image.height * zoom

    def draw(pen: Pen, top: float) -> None:
        pen.canvas.drawImage(
            ImageReader(block.image), LEFT + (WIDTH - width) / 2, top - height - 2, width, height
        )

    yield Strip(height + 4, draw)


def seal(block: Seal) -> Iterator[Strip]:
    """Yield the strip of the cover's stamp."""
    rows = max(len(block.facts) * 5.5, len(block.signatures) * 8.0)
    middle = LEFT + FACTS_WIDTH * WIDTH

    def fitted(pen: Pen, x: float, y: float, words: str, room: float) -> None:
        pen.text(
            x,
            y,
            words,
            SMALL * min(1.0, room / max(fonts.width(words, SMALL), 1)),
            colour=block.colour,
        )

    def draw(pen: Pen, top: float) -> None:
        body, bottom = top - 13, top - 13 - rows
        pen.box((LEFT, bottom, RIGHT, top - 2), 0.7, block.colour)
        pen.text(
            (LEFT + RIGHT) / 2, top - 9.3, block.verdict, 5, fonts.BOLD, block.colour, align=0.5
        )
        pen.line([(LEFT, body), (RIGHT, body)], 0.35, block.colour)
        for index, (name, value) in enumerate(block.facts):
            y = body - (index + 0.68) * rows / len(block.facts)
            fitted(pen, LEFT + 2, y, name, 34)
            fitted(pen, LEFT + 38, y, value, middle - LEFT - 40)
        step = rows / len(block.signatures)
        for index, (role, person) in enumerate(block.signatures):
            y = body - index * step
            for x0, x1, words in (
                (middle, middle + 22, role),
                (middle + 22, middle + 58, person),
                (middle + 58, RIGHT, ""),
            ):
                pen.box((x0, y - step, x1, y), 0.2, block.colour)
                fitted(pen, x0 + 1.5, y - step / 2 - 1, words, x1 - x0 - 3)

    yield Strip(rows + 17, draw)
