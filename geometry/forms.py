"""Constructive descriptions of solids: what a part tells the CAD kernel and the drawings."""

from __future__ import annotations

import cmath
import math
from dataclasses import dataclass

import numpy as np

from geometry.outline import Arc, Outline, Segment, rectangle
from geometry.place import Array, Place, Point

_TURNS = np.exp(1j * np.linspace(0, math.tau, 24, endpoint=False))


@dataclass(frozen=True)
class Hole:
    """A round hole along Z."""

    x: float
    y: float
    diameter: float

    @property
    def area(self) -> float:
        return math.pi * self.diameter**2 / 4


@dataclass(frozen=True)
class Revolved:
    """A profile of (radius, z) points turned about Z."""

    profile: Outline


@dataclass(frozen=True)
class Prism:
    """An outline in XY, less its holes and windows, extruded from z = 0."""

    outline: Outline
    height: float
    holes: tuple[Hole, ...] = ()
    windows: tuple[Outline, ...] = ()


@dataclass(frozen=True)
class Hairpin:
    """A pipe bent in the XZ plane: two legs at x = ±radius from z = 0, and a half turn."""

    inner_diameter: float
    outer_diameter: float
    radius: float
    leg: float


@dataclass(frozen=True)
class Bent:
    """A pipe through (x, z) corners in the XZ plane, each rounded to `radius`."""

    inner_diameter: float
    outer_diameter: float
    radius: float
    corners: tuple[Point, ...]

    def path(self) -> list[Segment]:
        """Return the pipe's axis as lines and arcs, from the first corner."""
        points = [complex(*corner) for corner in self.corners]
        path: list[Segment] = [self.corners[0]]
        for before, at, after in zip(points, points[1:], points[2:], strict=False):
            into, out = (at - before) / abs(at - before), (after - at) / abs(after - at)
            turn = cmath.phase(out / into)
            start = at - into * self.radius * math.tan(abs(turn) / 2)
            centre = start + into * 1j * math.copysign(self.radius, turn)
            middle, end = (centre + (start - centre) * cmath.exp(1j * turn * k) for k in (0.5, 1))
            path += [
                (start.real, start.imag),
                Arc((middle.real, middle.imag), (end.real, end.imag)),
            ]
        return [*path, self.corners[-1]]

    def axis(self, per_bend: int = 64) -> Array:
        """Return points of (x, z) along the pipe's axis."""
        return np.vstack([self.corners[0], Outline(tuple(self.path())).points(per_bend)[1:]])


@dataclass(frozen=True)
class Helix:
    """A profile of (radius, z) points, less its window, screwed about Z from the XZ plane."""

    profile: Outline
    pitch: float
    turns: float
    window: Outline | None = None

    def moment(self, r_power: int, z_power: int) -> float:
        """Integrate r^m z^n over the profile, less its window."""
        return self.profile.moment(r_power, z_power) - (
            self.window.moment(r_power, z_power) if self.window else 0.0
        )


@dataclass(frozen=True)
class Taper:
    """A hollow cone from z = 0, whose far end is shifted along X. The sizes are radii inside."""

    near: float
    far: float
    length: float
    shift: float
    thickness: float


@dataclass(frozen=True)
class Moved:
    """A form that is moved to a place."""

    form: Form
    place: Place


@dataclass(frozen=True)
class Cut:
    """A form from which other forms are cut away."""

    base: Form
    tools: tuple[Form, ...]


@dataclass(frozen=True)
class Common:
    """The part of a form that lies inside another."""

    base: Form
    tool: Form


@dataclass(frozen=True)
class Welded:
    """Pieces joined into one solid. Where they overlap, the part deducts that volume."""

    pieces: tuple[Form, ...]


Form = Revolved | Prism | Hairpin | Bent | Helix | Taper | Moved | Cut | Common | Welded


def sleeve(inner_diameter: float, outer_diameter: float, start: float, end: float) -> Revolved:
    """Return a hollow cylinder about Z, between two heights."""
    return Revolved(rectangle(inner_diameter / 2, start, outer_diameter / 2, end))


def bar(diameter: float, start: float, end: float) -> Revolved:
    """Return a solid cylinder about Z, between two heights."""
    return sleeve(0.0, diameter, start, end)


def standing(plate: Prism, y: float) -> Moved:
    """Stand a plate of (x, z) points in a plane across Y, from `y` towards -Y."""
    return Moved(plate, Place((0.0, y, 0.0), (0.0, -1.0, 0.0)))


def axial(edge: Outline, thickness: float, angle: float) -> Moved:
    """Return a plate of (radius, z) points, centred on the axial plane at `angle`."""
    centred = standing(Prism(edge, thickness), thickness / 2)
    return Moved(centred.form, Place().turned(angle) @ centred.place)


def stock_moments(form: Form) -> Array:
    """Return the volume and its three first moments, before any `Cut` or `Common`."""
    match form:
        case Revolved(profile):
            return np.multiply(math.tau, [profile.moment(1, 0), 0, 0, profile.moment(1, 1)])
        case Prism(edge, height, holes, windows):
            area, x, y = (
                edge.moment(*powers) - sum(window.moment(*powers) for window in windows)
                for powers in ((0, 0), (1, 0), (0, 1))
            )
            for hole in holes:
                area, x, y = area - hole.area, x - hole.area * hole.x, y - hole.area * hole.y
            return np.multiply(height, [area, x, y, area * height / 2])
        case Hairpin(bore, outside, radius, leg):
            straight, bend = 2 * leg, math.pi * radius
            moment = straight * leg / 2 + bend * (leg + 2 * radius / math.pi)
            return np.multiply(
                math.pi / 4 * (outside**2 - bore**2), [straight + bend, 0, 0, moment]
            )
        case Helix(_, pitch, turns):
            sweep = math.tau * turns
            second = form.moment(2, 0)
            volume = sweep * form.moment(1, 0)
            z = sweep * form.moment(1, 1) + volume * pitch * turns / 2
            return np.array([volume, second * math.sin(sweep), second * (1 - math.cos(sweep)), z])
        case Bent(bore, outside):
            axis = form.axis()
            lengths = np.linalg.norm(np.diff(axis, axis=0), axis=1)
            x, z = lengths @ (axis[1:] + axis[:-1]) / 2
            return np.multiply(math.pi / 4 * (outside**2 - bore**2), [lengths.sum(), x, 0, z])
        case Taper(near, far, length, shift, thickness):
            first, last = (math.pi * thickness * (2 * r + thickness) for r in (near, far))
            share = (first + 2 * last) / (3 * (first + last))
            return np.multiply(length * (first + last) / 2, [1, share * shift, 0, share * length])
        case Moved(inner, place):
            moments = stock_moments(inner)
            centre = place.points(moments[1:] / moments[0])
            return np.multiply(float(moments[0]), [1, *centre])
        case Cut(base) | Common(base):
            return stock_moments(base)
        case Welded(pieces):
            return np.asarray(sum(map(stock_moments, pieces)))


def hull_points(form: Form) -> Array:
    """Return points whose hull bounds the form, before any `Cut` or `Common`."""
    match form:
        case Revolved(profile):
            r, z = profile.points(8).T
            rings = np.outer(_TURNS, r).ravel()
            return np.column_stack([rings.real, rings.imag, np.tile(z, len(_TURNS))])
        case Prism(edge, height):
            flat = edge.points(16)
            return np.vstack([np.column_stack([flat, np.full(len(flat), z)]) for z in (0, height)])
        case Hairpin(_, outside, radius, leg):
            turns = np.linspace(0, math.pi, 13)
            reach = radius + outside / 2
            rim = [(reach * math.cos(a), leg + reach * math.sin(a)) for a in turns]
            rim += [(-reach, 0), (reach, 0)]
            return np.array([(x, y, z) for x, z in rim for y in (-outside / 2, outside / 2)])
        case Helix(profile, pitch, turns):
            r, z = profile.points(4).T
            steps = np.linspace(0, turns, 2 + int(24 * turns))
            sections = [
                (r * np.cos(math.tau * n), r * np.sin(math.tau * n), z + pitch * n) for n in steps
            ]
            return np.vstack([np.column_stack(section) for section in sections])
        case Bent(_, outside):
            axis, r = form.axis(8), outside / 2
            along = np.gradient(axis, axis=0)
            across = r * along[:, ::-1] * (-1, 1) / np.linalg.norm(along, axis=1, keepdims=True)
            return np.array(
                [(x, y, z) for x, z in (*(axis + across), *(axis - across)) for y in (-r, r)]
            )
        case Taper(near, far, length, shift, thickness):
            ends = ((near, 0.0, 0.0), (far, shift, length))
            return np.vstack(
                [
                    hull_points(bar(2 * (r + thickness), z, z + 1e-6)) + np.array([x, 0, 0])
                    for r, x, z in ends
                ]
            )
        case Moved(inner, place):
            return place.points(hull_points(inner))
        case Cut(base) | Common(base):
            return hull_points(base)
        case Welded(pieces):
            return np.vstack([hull_points(piece) for piece in pieces])
