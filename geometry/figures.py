"""Flat figures: what a projection leaves of the parts, in millimetres."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from geometry.forms import Prism
from geometry.outline import Arc, Outline, circle_through
from geometry.place import Array, Place, Point, Vector


@dataclass(frozen=True)
class Polyline:
    """A run of straight lines through points."""

    points: tuple[Point, ...]

    def sampled(self) -> Array:
        """Return the points as an array."""
        return np.array(self.points)


@dataclass(frozen=True)
class CircularArc:
    """An arc that runs anticlockwise from `start` through `sweep`, in degrees."""

    centre: Point
    radius: float
    start: float = 0.0
    sweep: float = 360.0

    def sampled(self) -> Array:
        """Return points along the arc, about every three degrees."""
        angles = np.radians(self.start + np.linspace(0, self.sweep, 2 + int(self.sweep / 3)))
        return np.asarray(
            self.centre + self.radius * np.column_stack([np.cos(angles), np.sin(angles)])
        )


Stroke = Polyline | CircularArc


def polyline(points: Array) -> Polyline:
    """Return a polyline through an array of points, rounded so that files are reproducible."""
    return Polyline(tuple((round(x, 4) + 0.0, round(y, 4) + 0.0) for x, y in points.tolist()))


def arc_through(start: Point, middle: Point, end: Point) -> CircularArc:
    """Return the circular arc through three points."""
    centre, sweep = circle_through(start, Arc(middle, end))
    spoke = complex(*(start if sweep > 0 else end)) - centre
    angle = math.degrees(math.atan2(spoke.imag, spoke.real))
    return CircularArc((centre.real, centre.imag), abs(spoke), angle, abs(math.degrees(sweep)))


@dataclass(frozen=True)
class CutFace:
    """Metal in the cutting plane: an outer ring of points, then any holes."""

    item: int
    rings: tuple[tuple[Point, ...], ...]


@dataclass(frozen=True)
class View:
    """A view along -Z of `eye`, with its X to the right. Strokes are listed by item number."""

    eye: Place
    strokes: dict[int, list[Stroke]]
    cuts: tuple[CutFace, ...] = ()

    def flat(self, point: Vector) -> Point:
        """Project a point on to the plane of the view."""
        return (float(np.dot(point, self.eye.x)), float(np.dot(point, self.eye.y)))

    def bounds(self) -> tuple[float, float, float, float]:
        """Return the box round all the strokes, as x0, y0, x1, y1."""
        points = np.vstack([s.sampled() for strokes in self.strokes.values() for s in strokes])
        (x0, y0) = points.min(axis=0)
        (x1, y1) = points.max(axis=0)
        return float(x0), float(y0), float(x1), float(y1)


@dataclass(frozen=True)
class Views:
    """The projections of an apparatus that its sheets need."""

    section: View
    end: View
    """From the left for a horizontal apparatus, from above for a vertical one."""
    plans: dict[int, View]
    """Of the items that are also shown alone, by number."""


def _outline_strokes(edge: Outline, turn: complex) -> Iterator[Stroke]:
    def turned(point: Point) -> Point:
        moved = complex(*point) * turn
        return (moved.real, moved.imag)

    for start, segment in edge.edges():
        if isinstance(segment, Arc):
            yield arc_through(turned(start), turned(segment.middle), turned(segment.end))
        else:
            points = Outline((start, segment)).points().tolist()
            yield Polyline(tuple(turned((x, y)) for x, y in points))


def plan_of(plate: Prism, x_up: bool = False) -> list[Stroke]:
    """Draw a plate seen along its thickness, with every hole."""
    turn = 1j if x_up else 1 + 0j
    strokes = [s for edge in (plate.outline, *plate.windows) for s in _outline_strokes(edge, turn)]
    centres = ((complex(hole.x, hole.y) * turn, hole.diameter / 2) for hole in plate.holes)
    return strokes + [CircularArc((at.real, at.imag), radius) for at, radius in centres]
