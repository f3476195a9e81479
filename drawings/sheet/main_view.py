"""The longitudinal section: centre lines, nozzle letters, dimensions and balloons."""

from __future__ import annotations

import itertools
import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from drawings.language import Language
from drawings.paper import Box, Figure, Label, Layer, grown, overlap
from drawings.sheet.balloons import add_balloons, slots_round
from drawings.sheet.dimensions import Side, Span
from drawings.sheet.elevations import add_elevations, add_level
from drawings.sheet.nozzle_marks import mark_nozzle
from drawings.sheet.scene import Projection, Scene
from drawings.sheet.trays import decks_from_top, number_trays, tray_runs
from geometry.apparatus import Apparatus, Item
from geometry.figures import CircularArc, polyline
from geometry.forms import hull_points
from geometry.parts.attachments import Ear, Leg, Lug, Ring
from geometry.parts.bellows import Bellows
from geometry.parts.bundle import Baffle, SupportPlate, Tubesheet, UTube
from geometry.parts.double_pipe import Rack
from geometry.parts.impellers import Impeller
from geometry.parts.internals import Bed
from geometry.parts.part import Role, mm
from geometry.parts.piping import Pipe
from geometry.parts.saddles import Saddle
from geometry.parts.skirts import BaseRing
from geometry.parts.walls import Cylinder
from geometry.place import Place, Point, Vector

LEAST_LINE_GAP = 3.5
"""Between the centre lines that stand for tubes, on paper."""


class Datum(NamedTuple):
    along: float
    middle: float
    radius: float

    def rim(self, side: float) -> tuple[float, float]:
        return self.along, self.middle + math.copysign(self.radius, side)


@dataclass(frozen=True)
class Axis:
    """The section in terms of the main axis: `along` it, and `off` it to the top or right."""

    apparatus: Apparatus

    def along(self, point: Vector) -> float:
        return point[2] if self.apparatus.is_upright else point[0]

    def off(self, point: Vector) -> float:
        return point[0] if self.apparatus.is_upright else point[2]

    def at(self, along: float, off: float) -> Point:
        return (off, along) if self.apparatus.is_upright else (along, off)

    def beside(self, off: float) -> Side:
        """The side of the view for a dimension along the axis."""
        if self.apparatus.is_upright:
            return "right" if off > 0 else "left"
        stacked = max(self.off(p.origin) for _, _, p in self.apparatus.pieces(Cylinder))
        return "top" if off > stacked / 2 else "bottom"

    def span(
        self, first: tuple[float, float], second: tuple[float, float], template: str = "<>"
    ) -> Span:
        return Span(self.at(*first), self.at(*second), self.beside(second[1]), template)

    def datums(self) -> tuple[Datum, Datum]:
        """The two faces that a fitter measures from: tubesheets, or else the shell's ends."""
        _, shell, place = max(self.apparatus.pieces(Cylinder), key=lambda piece: piece[1].length)
        ends = sorted(
            Datum(self.along(place.point(z=z)), self.off(place.origin), shell.outer_diameter / 2)
            for z in (0, shell.length)
        )
        sheets = [(part, p) for _, part, p in self.apparatus.pieces(Tubesheet) if part.bolts]
        for n, (part, p) in enumerate(sheets):
            face = Datum(
                self.along(p.point(z=part.thickness * n)),
                self.off(p.origin),
                part.outer_diameter / 2,
            )
            ends[abs(face.along - ends[1].along) < abs(face.along - ends[0].along)] = face
        return ends[0], ends[1]


def _tube_lines(scene: Scene, axis: Axis) -> dict[int, list[Point]]:
    """Centre lines stand for the tubes. Return where the leaders of U-tubes may end."""
    anchors, apparatus = {}, axis.apparatus
    for _, sheet, place in apparatus.pieces(Tubesheet)[:1]:
        layout = sheet.layout
        first = axis.along(place.origin)
        middle = axis.off(place.origin)
        tubes = [item for item in apparatus.items if item.part.role is Role.TUBE]
        last = axis.along(tubes[0].places[0].point(z=tubes[0].part.dimensions["length"]))
        drawn = [0.0, *layout.sketch_rows, *layout.sketch_rods]
        rows = list(layout.sketch_rows)
        for row in sorted(layout.rows, key=abs, reverse=True):
            if abs(row) > layout.core / 2 and all(
                abs(row - other) >= LEAST_LINE_GAP * scene.scale for other in drawn + rows
            ):
                rows.append(row)
        for row in rows:
            scene.centre_line(
                axis.at(first, middle + row), axis.at(last, middle + row), overshoot=1.5
            )
        for item in tubes:
            if isinstance(item.part, UTube):
                bend = CircularArc(
                    axis.at(last, middle),
                    item.part.bend_radius,
                    180.0 if apparatus.is_upright else 270.0,
                    180.0,
                )
                scene.draw([bend], Layer.THIN)
                anchors[item.number] = [
                    scene.paper(point) for point in bend.sampled()[2:-2:4].tolist()
                ]
    return anchors


def _centre_lines(scene: Scene, axis: Axis, extent: tuple[float, float]) -> None:
    scene.centre_line(axis.at(extent[0], 0), axis.at(extent[1], 0), overshoot=5)
    for _, wall, place in axis.apparatus.pieces(Cylinder):
        if off := axis.off(place.origin):
            start, end = (axis.at(axis.along(place.point(z=z)), off) for z in (0, wall.length))
            scene.centre_line(start, end, overshoot=8)
    for _, pipe, place in axis.apparatus.pieces(Pipe):
        points = np.array([place.point(x=x, z=z)[::2] for x, z in pipe.form().axis(8).tolist()])
        scene.draw([polyline(points)], Layer.CENTRE)
    for _, saddle, place in axis.apparatus.pieces(Saddle):
        station = axis.along(place.origin)
        scene.centre_line(axis.at(station, -saddle.seat_radius), axis.at(station, -saddle.height))


def _lengths(axis: Axis, extent: tuple[float, float]) -> Iterator[Span]:
    apparatus = axis.apparatus
    datums = axis.datums()

    def from_datum(station: float, off: float) -> Span:
        datum = min(datums, key=lambda each: abs(each.along - station))
        return axis.span(datum.rim(off), (station, off))

    yield axis.span((extent[0], -1e-3), (extent[1], -1e-3))
    yield Span(axis.at(*datums[0].rim(-1)), axis.at(*datums[1].rim(-1)), axis.beside(-1))
    if apparatus.is_upright:
        yield from _courses(axis)
        for run in tray_runs(apparatus):
            yield from _pitched(axis, run)
    else:
        for point in (*(n.face for n in apparatus.nozzles), *_eyes(apparatus)):
            yield from_datum(axis.along(point), axis.off(point) or 1e-3)
    rings = sorted(
        (axis.along(p.origin), -r.outer_diameter / 2) for _, r, p in apparatus.pieces(Ring)
    )
    if rings:
        yield axis.span(datums[0].rim(-1), rings[0])
        yield from _pitched(axis, rings)
    for _, bellows, place in apparatus.pieces(Bellows):
        yield from_datum(axis.along(place.point(z=bellows.length / 2)), -bellows.outer_diameter / 2)
    feet = sorted(
        [(axis.along(place.origin), -part.height) for _, part, place in apparatus.pieces(Saddle)]
        + [(axis.along(place.origin), -part.floor) for _, part, place in apparatus.pieces(Rack)]
    )
    if feet:
        yield from_datum(*feet[0])
        yield from itertools.starmap(axis.span, itertools.pairwise(feet))
    held: list[tuple[Item, Baffle | SupportPlate, Place]] = [*apparatus.pieces(Baffle)] or [
        *apparatus.pieces(SupportPlate)
    ]
    plates = sorted(
        (axis.along(p.point(z=b.thickness / 2)), axis.off(p.origin) + b.outer_diameter / 2)
        for _, b, p in held
    )
    if len(plates) > 1:
        yield axis.span(datums[0].rim(1), plates[0])
        yield from _pitched(axis, plates)


def _courses(axis: Axis) -> Iterator[Span]:
    """The length of each long cylinder, and the distance of one that stands beside the axis."""
    for _, wall, place in axis.apparatus.pieces(Cylinder):
        off = axis.off(place.origin)
        ends = [axis.along(place.point(z=z)) for z in (0, wall.length)]
        inner = any(
            sheet.layout.core == wall.outer_diameter
            for _, sheet, _ in axis.apparatus.pieces(Tubesheet)
        )
        if wall.length > 400 and not inner:
            first, last = (axis.at(end, off - wall.outer_diameter / 2) for end in ends)
            yield Span(first, last, axis.beside(-1))
        if off and wall.length > 400:
            yield Span(axis.at(min(ends), off), axis.at(min(ends), 0.0), "bottom")


def _pitched(axis: Axis, row: list[tuple[float, float]]) -> Iterator[Span]:
    """One dimension for a row at an even pitch, and a chain for any other."""
    steps = {round(b[0] - a[0], 1) for a, b in itertools.pairwise(row)}
    if len(steps) == 1 and len(row) > 2:
        yield axis.span(row[0], row[-1], f"{len(row) - 1}×{mm(steps.pop())}=<>")
    else:
        yield from itertools.starmap(axis.span, itertools.pairwise(row))


def _eyes(apparatus: Apparatus) -> list[Vector]:
    return [place.point(z=ear.arm) for _, ear, place in apparatus.pieces(Ear)]


def _elevations(scene: Scene, axis: Axis) -> None:
    """Above the underside of the supports."""
    apparatus = axis.apparatus
    feet = [place.origin for kind in (Leg, Lug, BaseRing) for _, _, place in apparatus.pieces(kind)]
    points = [
        (x, z) for x, _, z in (*(n.face for n in apparatus.nozzles), *_eyes(apparatus), *feet)
    ]
    seams = [datum.rim(1)[::-1] for datum in axis.datums()]
    points += [
        (p.origin[0] + lug.seat_radius + lug.reach, p.origin[2])
        for _, lug, p in apparatus.pieces(Lug)
    ]
    points += [(level.radius, level.z) for level in apparatus.levels]
    decks = decks_from_top(apparatus)
    points += [(deck.diameter / 2, p.origin[2]) for _, deck, p in (*decks[:1], *decks[-1:])]
    for _, bed, p in apparatus.pieces(Bed):
        points += [(bed.diameter / 2, p.origin[2] + z) for z in (0, bed.height) if bed.height > 400]
    points += [(part.hub_radius, p.origin[2]) for _, part, p in apparatus.pieces(Impeller)]
    add_elevations(scene, min((z for _, _, z in feet), default=seams[0][1]), points + seams)


def _diameters(scene: Scene, axis: Axis) -> None:
    """Each size of cylinder is dimensioned across itself, where it is least crowded."""
    apparatus = axis.apparatus
    busy = [axis.along(n.root) for n in apparatus.nozzles]
    busy += [
        axis.along(p.origin)
        for item in apparatus.items
        if item.part.role.is_cut
        for p in item.places
    ]
    for _, bed, p in apparatus.pieces(Bed):
        busy += np.arange(p.origin[2], p.origin[2] + bed.height, 50).tolist()
    roomy = (
        piece
        for piece in apparatus.pieces(Cylinder)
        if piece[1].length > min(150, 12 * scene.scale)
    )
    longest_last = sorted(roomy, key=lambda piece: piece[1].length)
    for _, wall, place in {
        (c.inner_diameter, c.thickness): (i, c, p) for i, c, p in longest_last
    }.values():
        low, high = sorted(axis.along(place.point(z=z)) for z in (0, wall.length))
        stops = sorted({low, high, *(station for station in busy if low < station < high)})
        middle = low + 0.4 * (high - low)
        gaps = sorted(
            itertools.pairwise(stops),
            key=lambda gap: (
                0.001 * abs(sum(gap) / 2 - middle) - min(gap[1] - gap[0], 15 * scene.scale)
            ),
        )
        radius = (wall.outer_diameter if wall.from_pipe else wall.inner_diameter) / 2
        taken = [grown(label.box, 2) for label in scene.figure.labels]
        options = []
        for (start, end), shift in itertools.product(gaps[:4], (0, 12, -12, 24, -24)):
            station = (start + end) / 2 + (
                shift - 2 if apparatus.is_upright else shift + 2
            ) * scene.scale
            first, last = (
                scene.paper(axis.at(station, axis.off(place.origin) + side * radius))
                for side in (-1, 1)
            )
            span = Span(
                first, last, "top" if apparatus.is_upright else "left", f"Ø<>×{mm(wall.thickness)}"
            )
            if not shift or start < station < end:
                options.append(scene.dimensioner.draw(span, station / scene.scale))
        scene.figure.marks.append(
            min(options, key=lambda d: any(overlap(d.label.box, box) for box in taken))
        )


def _outline_unseen(scene: Scene, projection: Projection, item: Item) -> list[Point]:
    """Dash the outline of an item that the section hides; return where its leader may end."""
    points = item.places[0].points(hull_points(item.part.form()))
    hull = shapely.MultiPoint([projection.flat(point) for point in points]).convex_hull
    edge = polyline(shapely.get_coordinates(hull))
    scene.draw([edge], Layer.HIDDEN)
    return [scene.paper(point) for point in edge.points[:: 1 + len(edge.points) // 12]]


def main_view(
    projection: Projection,
    scale: float,
    language: Language,
    numbered: Collection[int],
    rings: list[tuple[str, Box]],
) -> Figure:
    """`numbered` items have balloons elsewhere; `rings` are the windows of the details."""
    apparatus = projection.apparatus
    scene = Scene(scale, language)
    axis = Axis(apparatus)
    (low, high) = apparatus.bounds
    extent = (axis.along(tuple(low.tolist())), axis.along(tuple(high.tolist())))
    projection.draw(scene)
    bends = _tube_lines(scene, axis)
    unseen = (
        i
        for i in apparatus.items
        if i.number not in bends
        and (i.number not in numbered or isinstance(i.part, Ear))
        and not projection.strokes.get(i.number)
    )
    hidden = bends | {item.number: _outline_unseen(scene, projection, item) for item in unseen}
    _centre_lines(scene, axis, extent)
    for level in apparatus.levels:
        add_level(scene, level)
    for nozzle in apparatus.nozzles:
        # One that stands on an end, off the cutting plane, is lettered in the view from above.
        if not (apparatus.is_upright and nozzle.direction[2] > 0.99 and abs(nozzle.face[1]) > 1):
            mark_nozzle(scene, projection, nozzle, seen=nozzle.direction[1] > -0.5)
    number_trays(scene, apparatus)
    body = scene.figure.box
    _diameters(scene, axis)
    scene.dimension(_lengths(axis, extent), body)
    if apparatus.is_upright:
        _elevations(scene, axis)

    anchors = {
        item.number: hidden.get(item.number) or projection.anchors(item.number, scene)
        for item in apparatus.items
        if item.number not in numbered
    }
    in_rows = not apparatus.is_upright
    slots = slots_round(grown(scene.figure.box, 1), in_rows)
    add_balloons(
        scene.figure, {item: points for item, points in anchors.items() if points}, slots, in_rows
    )
    for name, window in rings:
        _ring(scene, name, window)
    scene.clear_under_text()
    return scene.figure


def _ring(scene: Scene, name: str, window: Box) -> None:
    """Circle a detail, with its numeral wherever the paper is emptiest."""
    centre = complex(*scene.paper(((window[0] + window[2]) / 2, (window[1] + window[3]) / 2)))
    radius = max(3.5, 0.55 * max(window[2] - window[0], window[3] - window[1]) / scene.scale)
    lines = scene.lines()
    earlier = [shapely.LineString(s.sampled()) for s in scene.figure.leaders]
    taken = [grown(label.box, 2.5) for label in scene.figure.labels]

    def attempt(degrees: int, reach: float) -> tuple[float, Label, list[Point]]:
        way = np.exp(1j * np.radians(degrees))
        start, knee = centre + radius * way, centre + (radius + reach) * way
        shelf = float(np.copysign(7, way.real))
        label = Label(name, (knee.real + shelf / 2, knee.imag + 1.2), 5, "centre")
        cost = reach + 6 * len(lines.query(shapely.box(*grown(label.box, 1.2)), "intersects"))
        leader = [(start.real, start.imag), (knee.real, knee.imag), (knee.real + shelf, knee.imag)]
        cost += 1000 * sum(overlap(label.box, box) for box in taken)
        cost += 3000 * sum(map(shapely.LineString(leader).intersects, earlier))
        cost += 100 * sum(map(shapely.box(*label.box).intersects, earlier))
        return cost, label, leader

    tries = (
        attempt(degrees, reach)
        for degrees in (50, 130, 230, 310, 25, 155, 205, 335, 70, 110, 250, 290)
        for reach in (4, 8, 13, 19, 28)
    )
    _, label, leader = min(tries, key=lambda each: each[0])
    scene.figure.circle((centre.real, centre.imag), radius)
    scene.figure.line(*leader, layer=Layer.BALLOONS)
    scene.figure.marks.append(label)
