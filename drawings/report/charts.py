"""Line plots and sketches, drawn as vectors."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from drawings import fonts
from drawings.language import Language
from drawings.paper import Figure, Label, Shift
from drawings.report.blocks import BLUE, GREEN, GREY, RED, Chart, Sketch
from drawings.report.pen import Pen
from drawings.report.strips import BODY, LEFT, RIGHT, SMALL, Strip, space, text_strips

HEIGHT = 88.0
_STYLES = ((RED, ()), (BLUE, (2.4, 1.0)), (GREEN, (0.6, 0.9)), (GREY, (3.0, 0.8, 0.6, 0.8)))


def _ticks(values: Sequence[float]) -> list[float]:
    low, high = min(values), max(values)
    rough = (high - low or 1.0) / 8
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 5, 10) if power * factor >= rough)
    first = math.floor(low / step + 1e-6)
    return [n * step for n in range(first, max(math.ceil(high / step - 1e-6), first + 1) + 1)]


def chart(block: Chart, language: Language) -> Iterator[Strip]:
    """Series of one label share a style and an entry in the legend."""
    xs = _ticks([x for s in block.series for x in s.x])
    ys = _ticks([y for s in block.series for y in s.y])
    labels = list(dict.fromkeys(series.label for series in block.series))
    styles = {label: _STYLES[index % len(_STYLES)] for index, label in enumerate(labels)}

    def draw(pen: Pen, top: float) -> None:
        x0, y0, x1, y1 = LEFT + 18, top - HEIGHT + 12, RIGHT - 5, top - 3

        def at(x: float, y: float) -> tuple[float, float]:
            return (
                x0 + (x1 - x0) * (x - xs[0]) / (xs[-1] - xs[0]),
                y0 + (y1 - y0) * (y - ys[0]) / (ys[-1] - ys[0]),
            )

        for x in xs:
            pen.line([at(x, ys[0]), at(x, ys[-1])], 0.1, (0.8, 0.8, 0.8))
            pen.text(at(x, 0)[0], y0 - 4, language.number(x), SMALL, align=0.5)
        for y in ys:
            pen.line([at(xs[0], y), at(xs[-1], y)], 0.1, (0.8, 0.8, 0.8))
            pen.text(x0 - 1.5, at(0, y)[1] - 1, language.number(y), SMALL, align=1)
        pen.box((x0, y0, x1, y1), 0.25)
        pen.text((x0 + x1) / 2, y0 - 9, block.x_label, SMALL, align=0.5)
        pen.label(
            Label(
                block.y_label, (LEFT + 5, (y0 + y1) / 2), SMALL * fonts.CAP_HEIGHT, "centre", 90, 1
            )
        )
        for series in block.series:
            pen.line(list(map(at, series.x, series.y)), 0.5, *styles[series.label])
        for index, label in enumerate(labels):
            y = top - HEIGHT - 4 * index - 2
            pen.line([(x0, y + 1), (x0 + 10, y + 1)], 0.5, *styles[label])
            pen.text(x0 + 12, y, label, SMALL)

    yield space(2, keep=True)
    yield Strip(HEIGHT + 4 * len(labels) + 1, draw, keep_with_next=True)
    yield from text_strips(block.caption, BODY, centred=True)
    yield space(2)


def sketch(block: Sketch) -> Iterator[Strip]:
    x0, y0, x1, y1 = block.figure.box
    zoom = min(1.0, (RIGHT - LEFT) / (x1 - x0))

    def draw(pen: Pen, top: float) -> None:
        shift = Shift((LEFT + RIGHT - zoom * (x0 + x1)) / 2, top - zoom * y1, zoom)
        pen.figure(Figure(list(map(shift.mark, block.figure.marks))))

    yield space(3, keep=True)
    yield Strip(zoom * (y1 - y0) + 4, draw, keep_with_next=True)
    yield from text_strips(block.caption, BODY, centred=True)
    yield space(2)
