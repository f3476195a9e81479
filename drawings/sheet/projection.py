"""A view, or a window on it: its strokes, its hatched faces, and where leaders may end."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

import numpy as np
import shapely

from drawings.paper import Box, Fill, Layer
from drawings.sheet.scene import Scene, pieces_of
from geometry.apparatus import Apparatus
from geometry.figures import Stroke, View, polyline
from geometry.parts.part import Part, Role
from geometry.place import Point, Vector

THIN_WALL = 1.6
"""On paper, a thinner section is filled in."""
_HATCHES = ((45.0, 2.0), (135.0, 2.0), (45.0, 3.2), (135.0, 3.2), (45.0, 1.2), (135.0, 1.2))
ANCHORS_ON_FACE, ANCHORS_ON_EDGE = 12.0, 25.0
"""Spacing in mm of paper of the points where a leader may end. Closer ones only slow the search."""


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
            for piece in pieces_of(
                face.intersection(shapely.box(*window)) if window else face, "Polygon"
            )
        ]
        self._uncut = {item for item, role in roles.items() if not role.is_cut}
        self._fills = {item for item, role in roles.items() if role is Role.FILL}

    def flat(self, point: Vector) -> Point:
        """Project a point of the apparatus on to the view."""
        return self.view.flat(point)

    def _cropped(self, strokes: list[Stroke]) -> Iterator[Stroke]:
        if self.window is None:
            yield from strokes
            return
        lines = [shapely.LineString(stroke.sampled()) for stroke in strokes]
        clipped = shapely.clip_by_rect(lines, *self.window)
        for inside in clipped[~shapely.is_empty(clipped)]:
            yield from (
                polyline(shapely.get_coordinates(piece))
                for piece in pieces_of(inside, "LineString")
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
        """Draw the cut faces, the strokes and the edges of the window."""
        for item, face in self.faces:
            assert isinstance(face, shapely.Polygon)
            rings = [shapely.get_coordinates(ring) for ring in (face.exterior, *face.interiors)]
            thin = face.buffer(-THIN_WALL * scene.scale / 2).is_empty
            on_paper = tuple(polyline(ring[:-1] / scene.scale).points for ring in rings)
            if item in self._fills:
                scene.figure.marks += (Fill(on_paper, angle, 2.5) for angle in (45.0, 135.0))
                continue
            hatch = (0.0, 0.0) if thin else self._hatches[item]
            scene.figure.marks.append(Fill(on_paper, *hatch))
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
        """Return points on paper where a leader may end: in cut metal, or on a visible edge."""
        points: list[Point] = []
        for face in (shape for owner, shape in self.faces if owner == item):
            x0, y0, x1, y1 = face.bounds
            count = min(9, 1 + int(max(x1 - x0, y1 - y0) / scene.scale / ANCHORS_ON_FACE))
            for share in (np.arange(count) + 0.5) / count:
                x, y = x0 + share * (x1 - x0), y0 + share * (y1 - y0)
                probe = shapely.LineString(
                    [(x, y0), (x, y1)] if x1 - x0 > y1 - y0 else [(x0, y), (x1, y)]
                )
                points += [
                    (p.centroid.x, p.centroid.y)
                    for p in pieces_of(face.intersection(probe), "LineString")
                ]
        if not points:
            lines = [shapely.LineString(stroke.sampled()) for stroke in self.strokes.get(item, [])]
            longest = max((line.length for line in lines), default=0.0)
            for line in (line for line in lines if line.length > 0.5 * longest):
                count = min(9, 1 + int(line.length / scene.scale / ANCHORS_ON_EDGE))
                along = (line.interpolate((n + 0.5) / count, normalized=True) for n in range(count))
                points += [(point.x, point.y) for point in along]
        return [scene.paper(point) for point in points[:: 1 + len(points) // 40]]
