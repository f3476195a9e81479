"""Closed plane curves of lines, arcs and quarter ellipses, with their exact integrals."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from geometry.place import Array, Point

QUARTER_ELLIPSE_WEIGHT = math.sqrt(0.5)
_NODES, _WEIGHTS = (np.polynomial.legendre.leggauss(16) + np.array([[1], [0]])) / 2
"""On 0 to 1."""


@dataclass(frozen=True)
class Arc:
    """A circular arc from the previous point, through `middle`."""

    middle: Point
    end: Point


@dataclass(frozen=True)
class QuarterEllipse:
    """A quarter ellipse from the previous point, whose end tangents meet at `corner`."""

    corner: Point
    end: Point


Segment = Point | Arc | QuarterEllipse
"""A bare point is a straight line to it."""


def end_of(segment: Segment) -> Point:
    """Return the point at which a segment ends."""
    return segment if isinstance(segment, tuple) else segment.end


def circle_through(start: Point, arc: Arc) -> tuple[complex, float]:
    """Return an arc's centre and its signed sweep in radians."""
    a, b, c = complex(*start), complex(*arc.middle), complex(*arc.end)
    w = (c - a) / (b - a)
    centre = a + (b - a) * (w - abs(w) ** 2) / (2j * w.imag)
    turn = (c - centre) / (a - centre)
    sweep = math.atan2(turn.imag, turn.real) % math.tau
    return centre, sweep if w.imag > 0 else sweep - math.tau


def _trace(start: Point, segment: Segment, t: Array) -> tuple[Any, Any]:
    """Return points and derivatives as complex numbers, for parameters from 0 to 1."""
    first, last = complex(*start), complex(*end_of(segment))
    if isinstance(segment, Arc):
        centre, sweep = circle_through(start, segment)
        spoke = (first - centre) * np.exp(1j * sweep * t)
        at, along = centre + spoke, 1j * sweep * spoke
    elif isinstance(segment, QuarterEllipse):
        centre = first + last - complex(*segment.corner)
        cos = np.cos(t * math.pi / 2)
        sin = np.sin(t * math.pi / 2)
        at = centre + (first - centre) * cos + (last - centre) * sin
        along = ((last - centre) * cos - (first - centre) * sin) * math.pi / 2
    else:
        at = first + (last - first) * t
        along = np.full(len(t), last - first)
    return at, along


@dataclass(frozen=True)
class Outline:
    """A closed curve of segments end to end. The first starts where the last ends."""

    segments: tuple[Segment, ...]

    def edges(self) -> Iterator[tuple[Point, Segment]]:
        """Yield each segment of some length with its start."""
        for index, segment in enumerate(self.segments):
            start = end_of(self.segments[index - 1])
            if math.dist(start, end_of(segment)) > 1e-9:
                yield start, segment

    def points(self, per_curve: int = 24) -> Array:
        """Return points round the outline, with `per_curve` of them on each curve."""
        steps = np.arange(1, per_curve + 1, dtype=float) / per_curve
        runs = [
            [complex(*segment)] if isinstance(segment, tuple) else _trace(a, segment, steps)[0]
            for a, segment in self.edges()
        ]
        return np.concatenate(runs).view(float).reshape(-1, 2)

    def moment(self, x_power: int, y_power: int) -> float:
        """Integrate x^m y^n over the enclosed area, by Green's theorem."""
        x, y, dy = _quadrature(self)
        return float((x ** (x_power + 1) * y**y_power) @ dy) / (x_power + 1)


@lru_cache(maxsize=4096)
def _quadrature(curve: Outline) -> tuple[Array, Array, Array]:
    """Gauss points round the curve, and the rise that each stands for, going anticlockwise."""
    at, along = map(np.array, zip(*(_trace(*edge, _NODES) for edge in curve.edges()), strict=True))
    x = at.real.ravel()
    dy = (along.imag * _WEIGHTS).ravel()
    return x, at.imag.ravel(), math.copysign(1, x @ dy) * dy


def outline(*segments: Segment) -> Outline:
    """Return the closed outline of these segments."""
    return Outline(segments)


def rectangle(x0: float, y0: float, x1: float, y1: float) -> Outline:
    """Return the rectangle between two corners."""
    return outline((x0, y0), (x1, y0), (x1, y1), (x0, y1))


def polar(radius: float, degrees: float) -> Point:
    """Return the point at a radius and an angle from X."""
    angle = math.radians(degrees)
    return (radius * math.cos(angle), radius * math.sin(angle))


def polygon(radius: float, sides: int) -> Outline:
    """Return a regular polygon, with its corners at `radius` and a flat towards X."""
    return outline(*(polar(radius, (n + 0.5) * 360 / sides) for n in range(sides)))


def circle(diameter: float) -> Outline:
    """Return a circle whose joints lie off the X axis, which sections run along."""
    r = diameter / 2
    return outline(Arc((r, 0.0), (0.0, r)), Arc((-r, 0.0), (0.0, -r)))


def slot(centre: Point, width: float, travel: float) -> Outline:
    """Return a round-ended slot along Y."""
    (x, y), r, half = centre, width / 2, travel / 2
    return outline(
        (x + r, y + half),
        Arc((x, y + half + r), (x - r, y + half)),
        (x - r, y - half),
        Arc((x, y - half - r), (x + r, y - half)),
    )


def segment_area(radius: float, cut: float) -> float:
    """Return the area of the part of a disc beyond x = cut."""
    return radius**2 * math.acos(cut / radius) - cut * math.sqrt(radius**2 - cut**2)


def band(radius: float, low: float, high: float) -> Outline:
    """Return the part of a disc between x = low and x = high."""
    first, last = (math.degrees(math.acos(x / radius)) for x in (low, high))
    middle = (first + last) / 2
    if high >= radius:
        return outline(polar(radius, -first), Arc((radius, 0.0), polar(radius, first)))
    if low <= -radius:
        return outline(polar(radius, last), Arc((-radius, 0.0), polar(radius, -last)))
    return outline(
        polar(radius, last),
        Arc(polar(radius, middle), polar(radius, first)),
        polar(radius, -first),
        Arc(polar(radius, -middle), polar(radius, -last)),
    )
