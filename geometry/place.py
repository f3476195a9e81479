"""Rigid placements.

Every part is modelled about its own Z axis, and drawn in section through its own XZ plane.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Point = tuple[float, float]
Vector = tuple[float, float, float]
Array = NDArray[np.float64]


def _tidy(x: float, y: float, z: float) -> Vector:
    """Drop rounding noise, so that equal places compare and print as equal."""
    return (round(x, 12) + 0.0, round(y, 12) + 0.0, round(z, 12) + 0.0)


class Place(NamedTuple):
    """Where a part's origin goes, and where its Z and X axes then point."""

    origin: Vector = (0.0, 0.0, 0.0)
    z: Vector = (0.0, 0.0, 1.0)
    x: Vector = (1.0, 0.0, 0.0)

    @property
    def y(self) -> Vector:
        (a, b, c), (d, e, f) = self.z, self.x
        return (b * f - c * e, c * d - a * f, a * e - b * d)

    def direction(self, local: Vector) -> Vector:
        """Turn a direction from this place's own frame into the outer one."""
        u, v, w = local
        (a, b, c), (d, e, f), (g, h, i) = self.x, self.y, self.z
        return _tidy(u * a + v * d + w * g, u * b + v * e + w * h, u * c + v * f + w * i)

    def point(self, x: float = 0.0, y: float = 0.0, z: float = 0.0) -> Vector:
        """Transform a point from this place's own frame into the outer one."""
        (a, b, c) = self.origin
        (d, e, f) = self.direction((x, y, z))
        return _tidy(a + d, b + e, c + f)

    def points(self, local: Array) -> Array:
        """Transform an array with a row per point."""
        return np.asarray(local @ np.array([self.x, self.y, self.z]) + self.origin)

    def __matmul__(self, inner: Place) -> Place:
        """Place `inner`, which is given in this frame."""
        if self.z == (0, 0, 1) and self.x == (1, 0, 0):
            (a, b, c), (d, e, f) = self.origin, inner.origin
            return Place(_tidy(a + d, b + e, c + f), inner.z, inner.x)
        return Place(self.point(*inner.origin), self.direction(inner.z), self.direction(inner.x))

    def moved(self, x: float = 0.0, y: float = 0.0, z: float = 0.0) -> Place:
        """Return this place moved along its own axes."""
        return Place(self.point(x, y, z), self.z, self.x)

    def turned(self, degrees: float) -> Place:
        """Turn about the own Z axis."""
        angle = math.radians(degrees)
        return Place(self.origin, self.z, self.direction((math.cos(angle), math.sin(angle), 0.0)))

    def reversed(self) -> Place:
        """Point Z the other way, keeping X."""
        return Place(self.origin, self.direction((0.0, 0.0, -1.0)), self.x)

    def radial(self, degrees: float) -> Place:
        """Point Z outwards at an angle from X, with the new X along the old axis."""
        return Place(self.origin, self.turned(degrees).x, self.z)


def on_axis(z: float) -> Place:
    """Return the place at a height on the Z axis."""
    return Place((0.0, 0.0, float(z)))


VERTICAL = Place()
HANGING = VERTICAL.reversed()
HORIZONTAL = Place(z=(1.0, 0.0, 0.0), x=(0.0, 0.0, 1.0))
"""Lays a body that was arranged along Z on its side, with its X side on top."""
