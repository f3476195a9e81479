"""Drawing on a PDF page in millimetres."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import cache

from reportlab.pdfgen.canvas import Canvas

from drawings import fonts
from drawings.paper import Box, Drawn, Figure, Fill, Label, bounding
from drawings.report.blocks import BLACK, Colour
from drawings.report.maths import Setting
from geometry.figures import Polyline
from geometry.place import Point

Run = tuple[str, str, float, Sequence[float]]
"""Words, font, size, and the matrix that places them."""


class Pen:
    """A pen that draws text, lines and figures on a PDF page, in millimetres."""

    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas
        self._operators = cache(self._encode)

    def text(
        self,
        x: float,
        y: float,
        words: str,
        size: float,
        font: str = fonts.SANS,
        colour: Colour = BLACK,
        align: float = 0.0,
    ) -> None:
        """Write a line of text. `align` is the share of it that lies left of x."""
        start = x - align * fonts.width(words, size, font)
        self._write([(words, font, size, (1, 0, 0, 1, start, y))], colour)

    def _encode(self, words: str, font: str) -> str:
        """The operators that show the words, at size 1, wherever the text matrix points."""
        fonts.loaded(font)
        text = self.canvas.beginText()
        text.setFont(font, 1)
        text.textOut(fonts.printable(words))
        return str(text.getCode()).partition(" Tm ")[2].removesuffix("ET")

    def _write(self, runs: Iterable[Run], colour: Colour) -> None:
        """reportlab encodes each word once: it is slow, and formulas repeat a few."""
        placed = (
            f"{a * size:.3f} {b * size:.3f} {c * size:.3f} {d * size:.3f} {x:.2f} {y:.2f} "
            f"Tm {self._operators(words, font)}"
            for words, font, size, (a, b, c, d, x, y) in runs
        )
        self.canvas.addLiteral(f"BT {colour[0]} {colour[1]} {colour[2]} rg {''.join(placed)}ET")

    def line(
        self,
        points: Sequence[Point],
        weight: float = 0.18,
        colour: Colour = BLACK,
        dashes: Sequence[float] = (),
    ) -> None:
        """Draw a line through the points."""
        self._stroke_style(weight, colour, dashes)
        path = "".join(f"{x:.2f} {y:.2f} {'l' if n else 'm'} " for n, (x, y) in enumerate(points))
        self.canvas.addLiteral(path + "S")

    def _stroke_style(self, weight: float, colour: Colour, dashes: Sequence[float]) -> None:
        ink, pattern = (" ".join(map(str, each)) for each in (colour, dashes))
        self.canvas.addLiteral(f"{weight:g} w {ink} RG [{pattern}] 0 d")

    def box(self, box: Box, weight: float = 0.18, colour: Colour = BLACK) -> None:
        """Draw the outline of a box."""
        x0, y0, x1, y1 = box
        self.line([(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)], weight, colour)

    def patch(self, box: Box, colour: Colour) -> None:
        """Fill a box with a colour."""
        self.canvas.setFillColorRGB(*colour)
        self.canvas.rect(box[0], box[1], box[2] - box[0], box[3] - box[1], stroke=0, fill=1)

    def maths(self, x: float, y: float, setting: Setting, colour: Colour = BLACK) -> None:
        """Draw a set formula with the start of its baseline at x, y."""
        runs = (
            (g.text, g.font, g.size, (1, 0, 0, g.stretch, x + g.x, y + g.y)) for g in setting.glyphs
        )
        self._write(runs, colour)
        for rule in setting.rules:
            self.line([(x + a, y + b) for a, b in rule], 0.16, colour)

    def label(self, label: Label) -> None:
        """Write a label of a drawing."""
        cos = math.cos(math.radians(label.angle))
        sin = math.sin(math.radians(label.angle))
        x, y = label.at[0] - label.lead * cos, label.at[1] - label.lead * sin
        matrix = (label.narrowing * cos, label.narrowing * sin, -sin, cos, x, y)
        self._write([(label.text, fonts.SANS, label.height / fonts.CAP_HEIGHT, matrix)], BLACK)

    def _fill(self, fill: Fill) -> None:
        path = self.canvas.beginPath()
        for ring in fill.rings:
            path.moveTo(*ring[0])
            for point in ring[1:]:
                path.lineTo(*point)
            path.close()
        if not fill.spacing:
            self.canvas.setFillColorRGB(*BLACK)
            self.canvas.drawPath(path, stroke=0, fill=1)
            return
        self.canvas.saveState()
        self.canvas.clipPath(path, stroke=0)
        turn = complex(math.cos(math.radians(fill.angle)), math.sin(math.radians(fill.angle)))
        x0, y0, x1, y1 = bounding(
            (p.real, p.imag) for p in (complex(*point) / turn for point in fill.rings[0])
        )
        for n in range(math.ceil(y0 / fill.spacing), math.ceil(y1 / fill.spacing)):
            ends = (complex(x, n * fill.spacing) * turn for x in (x0, x1))
            self.line([(end.real, end.imag) for end in ends], fill.layer.weight)
        self.canvas.restoreState()

    def _drawn(self, mark: Drawn) -> None:
        stroke, layer = mark.stroke, mark.layer
        if isinstance(stroke, Polyline):
            self.line(stroke.points, layer.weight, dashes=layer.dashes)
            return
        (x, y), r = stroke.centre, stroke.radius
        self._stroke_style(layer.weight, BLACK, layer.dashes)
        self.canvas.arc(x - r, y - r, x + r, y + r, stroke.start, stroke.sweep)

    def figure(self, figure: Figure) -> None:
        """Draw every mark of a figure."""
        for mark in figure.plain():
            if isinstance(mark, Label):
                self.label(mark)
            elif isinstance(mark, Fill):
                self._fill(mark)
            else:
                self._drawn(mark)
