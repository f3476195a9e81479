"""Flow diagrams: symbols and labelled lines, in millimetres of paper."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from drawings.language import Language
from drawings.paper import Figure, Fill, Label, Layer
from geometry.place import Point

TEXT, LEADING = 2.3, 3.6


@dataclass(frozen=True)
class Symbol:
    """The symbol of one apparatus on a flow diagram."""

    shape: Literal["vessel", "heater", "pump"]
    centre: Point
    size: Point


@dataclass(frozen=True)
class Line:
    """A stream, with an arrow at its end. Vapour is dashed."""

    points: tuple[Point, ...]
    vapour: bool = False


@dataclass(frozen=True)
class Words:
    """Lines of text that hang from `at`."""

    lines: tuple[object, ...]
    at: Point
    align: Literal["left", "centre", "right"] = "centre"


@dataclass(frozen=True)
class Diagram:
    """A flow diagram with its caption."""

    caption: str
    marks: tuple[Symbol | Line | Words, ...]


def _symbol(figure: Figure, symbol: Symbol) -> None:
    (x, y) = symbol.centre
    (a, b) = (symbol.size[0] / 2, symbol.size[1] / 2)
    if symbol.shape == "vessel":
        half = [(a, b - a / 2), (0.85 * a, b - a / 4), (a / 2, b - a / 15), (0.0, b)]
        top = [*half, *((-u, v) for u, v in half[-2::-1])]
        edge = [*top, *((-u, -v) for u, v in top), top[0]]
        figure.line(*((x + u, y + v) for u, v in edge), layer=Layer.OUTLINE)
        return
    figure.circle((x, y), a, Layer.OUTLINE)
    inside = [(-1, 0), (-0.5, 0), (-0.25, 0.45), (0.25, -0.45), (0.5, 0), (1, 0)]
    if symbol.shape == "pump":
        inside = [(0, 1), (1, 0), (0, -1)]
    figure.line(*((x + a * u, y + a * v) for u, v in inside))


def draw_diagram(diagram: Diagram, language: Language) -> Figure:
    """Draw a flow diagram with its words in a language."""
    figure = Figure()
    for mark in diagram.marks:
        match mark:
            case Symbol():
                _symbol(figure, mark)
            case Line(points, vapour):
                figure.line(*points, layer=Layer.HIDDEN if vapour else Layer.TEXT)
                before, tip = (complex(*point) for point in points[-2:])
                back = (before - tip) / abs(before - tip)
                corners = (tip, tip + back * (2.2 + 0.6j), tip + back * (2.2 - 0.6j))
                figure.marks.append(Fill((tuple((p.real, p.imag) for p in corners),)))
            case Words(lines, (x, y), align):
                figure.marks += (
                    Label(language(line), (x, y - TEXT - n * LEADING), TEXT, align)
                    for n, line in enumerate(lines)
                )
    return figure
