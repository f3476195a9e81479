"""A figure that is drawn to scale, with its centre lines, dimensions and caption."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from drawings.language import Language
from drawings.paper import Box, Drawn, Figure, Fill, Label, Layer, Shift, grown
from drawings.sheet.dimensions import Dimensioner, Span
from geometry.figures import Stroke, polyline
from geometry.place import Point

SCALES = (0.1, 0.2, 0.25, 0.4, 0.5, 1, 2, 2.5, 4, 5, 10, 15, 20, 25, 40, 50, 75, 100, 200)
"""GOST 2.302, as the true size of a millimetre on paper."""


def scale_text(scale: float, language: Language) -> str:
    """Print a scale as "1:10" or "2:1"."""
    return language.figures(f"1:{scale:g}" if scale >= 1 else f"{1 / scale:g}:1")


def scale_to_fit(size: float, room: float) -> float:
    """Return the largest standard scale at which a size fits into the room."""
    return next((scale for scale in SCALES if size / scale <= room), SCALES[-1])


def pieces_of(shape: BaseGeometry, kind: str) -> list[BaseGeometry]:
    """Return the pieces of a shape that are of one kind, such as polygons."""
    return [
        piece
        for piece in shapely.get_parts(shape)
        if piece.geom_type == kind and not piece.is_empty
    ]


def crossings(lines: shapely.STRtree, box: Box) -> int:
    """Count the lines that touch the box."""
    return len(lines.query(shapely.box(*box), "intersects"))


def _cleared(hatch: Fill, boxes: BaseGeometry) -> list[Fill]:
    face = shapely.Polygon(hatch.rings[0], hatch.rings[1:])
    if not boxes.intersects(face):
        return [hatch]
    rest = pieces_of(shapely.make_valid(face).difference(boxes), "Polygon")
    rings = ((shapely.get_coordinates(r)[:-1] for r in shapely.get_rings(each)) for each in rest)
    return [replace(hatch, rings=tuple(polyline(r).points for r in own)) for own in rings]


@dataclass
class Scene:
    """Something drawn to scale. Positions are given in true millimetres."""

    scale: float
    language: Language
    figure: Figure = field(default_factory=Figure)

    def paper(self, point: Point) -> Point:
        """Convert a point in true millimetres to paper."""
        return (point[0] / self.scale, point[1] / self.scale)

    @cached_property
    def dimensioner(self) -> Dimensioner:
        return Dimensioner(self.scale, self.language)

    def draw(self, strokes: Iterable[Stroke], layer: Layer = Layer.OUTLINE) -> None:
        """Draw strokes that are given at true size."""
        to_paper = Shift(factor=1 / self.scale)
        self.figure.marks += (Drawn(to_paper.stroke(stroke), layer) for stroke in strokes)

    def centre_line(self, start: Point, end: Point, overshoot: float = 3.0) -> None:
        """Draw a centre line that runs a little past both points."""
        a, b = complex(*self.paper(start)), complex(*self.paper(end))
        if abs(b - a) > 1e-6:
            extra = (b - a) / abs(b - a) * overshoot
            self.figure.line(
                *((p.real, p.imag) for p in (a - extra, b + extra)), layer=Layer.CENTRE
            )

    def cross(self, centre: Point, radius: float) -> None:
        """Draw the two centre lines of a circle."""
        x, y = centre
        self.centre_line((x - radius, y), (x + radius, y))
        self.centre_line((x, y - radius), (x, y + radius))

    def dimension(self, spans: Iterable[Span], box: Box | None = None) -> None:
        """Stack dimensions round a box, or round all that is drawn."""
        on_paper = [
            Span(self.paper(s.first), self.paper(s.second), s.side, s.template) for s in spans
        ]
        self.figure.marks += self.dimensioner.stack(on_paper, box or self.figure.box)

    def caption(self, text: str) -> Figure:
        """Put a heading over the figure, and return it."""
        x0, _, x1, y1 = self.figure.box
        words = f"{self.language(text)} ({scale_text(self.scale, self.language)})"
        self.figure.marks.append(Label(words, ((x0 + x1) / 2, y1 + 6), 5, "centre"))
        return self.figure

    def footnote(self, text: str) -> None:
        """Put a line of small text under the figure."""
        x0, y0, x1, _ = self.figure.box
        self.figure.marks.append(Label(self.language(text), ((x0 + x1) / 2, y0 - 6.5), 3, "centre"))

    def lines(self, only: Layer | None = None) -> shapely.STRtree:
        """Return an index of what is drawn so far."""
        drawn = (mark for mark in self.figure.plain() if isinstance(mark, Drawn))
        strokes = (mark.stroke for mark in drawn if only in (None, mark.layer))
        return shapely.STRtree(list(map(self._line, strokes)))

    @cached_property
    def _lines(self) -> dict[int, tuple[Stroke, shapely.LineString]]:
        return {}

    def _line(self, stroke: Stroke) -> shapely.LineString:
        """Made once. The stroke is kept beside it, so that its id is not used again."""
        if id(stroke) not in self._lines:
            self._lines[id(stroke)] = stroke, shapely.LineString(stroke.sampled())
        return self._lines[id(stroke)][1]

    def clear_under_text(self) -> None:
        """Break centre lines, outlines and hatching where text lies on them."""
        boxes = shapely.union_all(
            [shapely.box(*grown(label.box, 0.4)) for label in self.figure.labels]
        )
        shapely.prepare(boxes)
        marks, self.figure.marks = self.figure.marks, []
        for mark in marks:
            if (
                isinstance(mark, Drawn)
                and mark.layer is not Layer.BALLOONS
                and boxes.intersects(line := self._line(mark.stroke))
            ):
                rest = pieces_of(line.difference(boxes), "LineString")
                self.figure.marks += (
                    Drawn(polyline(shapely.get_coordinates(p)), mark.layer) for p in rest
                )
            elif isinstance(mark, Fill) and mark.spacing:
                self.figure.marks += _cleared(mark, boxes)
            else:
                self.figure.marks.append(mark)
