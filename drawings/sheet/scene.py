"""A view, or a window on it, brought to paper at a scale with its hatching."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from drawings.language import Language
from drawings.paper import Box, Drawn, Figure, Fill, Label, Layer, Shift, grown
from drawings.sheet.dimensions import Dimensioner, Span
from geometry.apparatus import Apparatus
from geometry.figures import Stroke, View, polyline
from geometry.parts.part import Part, Role
from geometry.place import Point, Vector

SCALES = (0.1, 0.2, 0.25, 0.4, 0.5, 1, 2, 2.5, 4, 5, 10, 15, 20, 25, 40, 50, 75, 100, 200)
"""GOST 2.302, as the true size of a millimetre on paper."""
THIN_WALL = 1.6
"""On paper, a thinner section is filled in."""
_HATCHES = ((45.0, 2.0), (135.0, 2.0), (45.0, 3.2), (135.0, 3.2), (45.0, 1.2), (135.0, 1.2))


def scale_text(scale: float, language: Language) -> str:
    return language.figures(f"1:{scale:g}" if scale >= 1 else f"{1 / scale:g}:1")


def scale_to_fit(size: float, room: float) -> float:
    return next((scale for scale in SCALES if size / scale <= room), SCALES[-1])


def _pieces(shape: BaseGeometry, kind: str) -> list[BaseGeometry]:
    return [
        piece
        for piece in shapely.get_parts(shape)
        if piece.geom_type == kind and not piece.is_empty
    ]


@dataclass
class Scene:
    """Something drawn to scale. Positions are given in true millimetres."""

    scale: float
    language: Language
    figure: Figure = field(default_factory=Figure)

    def paper(self, point: Point) -> Point:
        return (point[0] / self.scale, point[1] / self.scale)

    @cached_property
    def dimensioner(self) -> Dimensioner:
        return Dimensioner(self.scale, self.language)

    def draw(self, strokes: Iterable[Stroke], layer: Layer = Layer.OUTLINE) -> None:
        to_paper = Shift(factor=1 / self.scale)
        self.figure.marks += (Drawn(to_paper.stroke(stroke), layer) for stroke in strokes)

    def centre_line(self, start: Point, end: Point, overshoot: float = 3.0) -> None:
        a, b = complex(*self.paper(start)), complex(*self.paper(end))
        if abs(b - a) > 1e-6:
            extra = (b - a) / abs(b - a) * overshoot
            self.figure.line(
                *((p.real, p.imag) for p in (a - extra, b + extra)), layer=Layer.CENTRE
            )

    def cross(self, centre: Point, radius: float) -> None:
        x, y = centre
        self.centre_line((x - radius, y), (x + radius, y))
        self.centre_line((x, y - radius), (x, y + radius))

    def dimension(self, spans: Iterable[Span], box: Box | None = None) -> None:
        on_paper = [
            Span(self.paper(s.first), self.paper(s.second), s.side, s.template) for s in spans
        ]
        self.figure.marks += self.dimensioner.stack(on_paper, box or self.figure.box)

    def caption(self, text: str, with_scale: bool = True) -> Figure:
        """Put a heading over the figure, and return it."""
        x0, _, x1, y1 = self.figure.box
        words = self.language(text) + (
            f" ({scale_text(self.scale, self.language)})" if with_scale else ""
        )
        self.figure.marks.append(Label(words, ((x0 + x1) / 2, y1 + 6), 5, "centre"))
        return self.figure

    def footnote(self, text: str) -> None:
        """Put a line of small text under the figure."""
        x0, y0, x1, _ = self.figure.box
        self.figure.marks.append(Label(self.language(text), ((x0 + x1) / 2, y0 - 6.5), 3, "centre"))

    def lines(self) -> shapely.STRtree:
        """An index of what is drawn so far."""
        strokes = (mark.stroke for mark in self.figure.plain() if isinstance(mark, Drawn))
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
        """Break centre lines and outlines where text lies on them."""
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
                rest = _pieces(line.difference(boxes), "LineString")
                self.figure.marks += (
                    Drawn(polyline(shapely.get_coordinates(p)), mark.layer) for p in rest
                )
            else:
                self.figure.marks.append(mark)


class Projection:
    """A view's strokes and cut faces, of some `kinds` of part and in a window if given."""

    def __init__(
        self,
        apparatus: Apparatus,
        view: View,
        window: Box | None = None,
        kinds: tuple[type[Part], ...] = (Part,),
    ) -> None:
        self.apparatus, self.view, self.window = apparatus, view, window
        roles = {
            item.number: item.part.role for item in apparatus.items if isinstance(item.part, kinds)
        }
        self.strokes = {
            item: list(self._cropped(strokes))
            for item, strokes in view.strokes.items()
            if item in roles
        }
        # Only a window is close enough to show a tube cut.
        faces = (
            (c.item, shapely.Polygon(c.rings[0], c.rings[1:]).buffer(0))
            for c in view.cuts
            if c.item in roles and (window or roles[c.item].is_cut)
        )
        self.faces = [
            (item, piece)
            for item, face in faces
            for piece in _pieces(
                face.intersection(shapely.box(*window)) if window else face, "Polygon"
            )
        ]
        self._uncut = {item for item, role in roles.items() if not role.is_cut}
        self._fills = {item for item, role in roles.items() if role is Role.FILL}

    def flat(self, point: Vector) -> Point:
        return self.view.flat(point)

    def _cropped(self, strokes: list[Stroke]) -> Iterator[Stroke]:
        if self.window is None:
            yield from strokes
            return
        for stroke in strokes:
            inside = shapely.clip_by_rect(shapely.LineString(stroke.sampled()), *self.window)
            yield from (
                polyline(shapely.get_coordinates(piece)) for piece in _pieces(inside, "LineString")
            )

    @cached_property
    def _hatches(self) -> dict[int, tuple[float, float]]:
        """A hatch for each item that none of its neighbours has."""
        items = [item for item, _ in self.faces]
        shapes = [shape for _, shape in self.faces]
        near = shapely.STRtree(shapes).query(shapes, "dwithin", 6.0).T.tolist() if shapes else []
        hatches: dict[int, tuple[float, float]] = {}
        for item in dict.fromkeys(items):
            taken = {hatches.get(items[b]) for a, b in near if items[a] == item}
            hatches[item] = next((hatch for hatch in _HATCHES if hatch not in taken), _HATCHES[-1])
        return hatches

    def draw(self, scene: Scene) -> None:
        for item, face in self.faces:
            assert isinstance(face, shapely.Polygon)
            rings = [shapely.get_coordinates(ring) for ring in (face.exterior, *face.interiors)]
            thin = face.buffer(-THIN_WALL * scene.scale / 2).is_empty
            on_paper = tuple(polyline(ring[:-1] / scene.scale).points for ring in rings)
            if item in self._fills:
                scene.figure.marks += (Fill(on_paper, angle, 2.5) for angle in (45.0, 135.0))
                continue
            scene.figure.marks.append(
                Fill(on_paper, *((0.0, 0.0) if thin else self._hatches[item]))
            )
            if item in self._uncut:
                scene.draw(map(polyline, rings))
        scene.draw(stroke for strokes in self.strokes.values() for stroke in strokes)
        if self.window:
            self._break_lines(scene, self.window)

    def _break_lines(self, scene: Scene, window: Box) -> None:
        """A thin line wherever the window's edge passes through the apparatus."""
        points = np.vstack([s.sampled() for strokes in self.strokes.values() for s in strokes])
        for index, level in enumerate(window):
            on_edge = points[np.abs(points[:, index % 2] - level) < 1e-3]
            if len(on_edge) > 1:
                scene.draw(
                    [polyline(np.array([on_edge.min(axis=0), on_edge.max(axis=0)]))], Layer.THIN
                )

    def anchors(self, item: int, scene: Scene) -> list[Point]:
        """Points on paper where a leader may end: in the cut metal, or else on a visible edge."""
        points: list[Point] = []
        for face in (shape for owner, shape in self.faces if owner == item):
            x0, y0, x1, y1 = face.bounds
            count = min(9, 1 + int(max(x1 - x0, y1 - y0) / scene.scale / 12))
            for share in (np.arange(count) + 0.5) / count:
                x, y = x0 + share * (x1 - x0), y0 + share * (y1 - y0)
                probe = shapely.LineString(
                    [(x, y0), (x, y1)] if x1 - x0 > y1 - y0 else [(x0, y), (x1, y)]
                )
                points += [
                    (p.centroid.x, p.centroid.y)
                    for p in _pieces(face.intersection(probe), "LineString")
                ]
        if not points:
            lines = [shapely.LineString(stroke.sampled()) for stroke in self.strokes.get(item, [])]
            longest = max((line.length for line in lines), default=0.0)
            for line in (line for line in lines if line.length > 0.5 * longest):
                count = min(9, 1 + int(line.length / scene.scale / 25))
                along = (line.interpolate((n + 0.5) / count, normalized=True) for n in range(count))
                points += [(point.x, point.y) for point in along]
        return [scene.paper(point) for point in points[:: 1 + len(points) // 40]]
