"""Rebuilding lines and arcs from the short segments of a meshed projection."""

from __future__ import annotations

import itertools
import math

import numpy as np
import shapely

from geometry.figures import CircularArc, Stroke, polyline
from geometry.place import Array

MESH_DEFLECTION = 0.2
CORNER = math.radians(24)
"""A chain that turns more sharply than a mesh does has a true corner there."""
ARC_TOLERANCE = 1.5 * MESH_DEFLECTION
"""The chords of a meshed circle lie up to one deflection inside it, and the fit adds a little."""


def _turns(points: Array) -> Array:
    steps = np.diff(points[:, 0] + 1j * points[:, 1])
    return np.asarray(np.angle(steps[1:] / steps[:-1]), dtype=float)


def _arc(points: Array) -> CircularArc | None:
    if len(points) < 5:
        return None
    local = points - points.mean(axis=0)
    terms = np.column_stack([2 * local, np.ones(len(local))])
    x, y, rest = np.linalg.lstsq(terms, (local**2).sum(axis=1), rcond=None)[0]
    radius = math.sqrt(rest + x**2 + y**2)
    spokes = local[:, 0] - x + 1j * (local[:, 1] - y)
    checked = np.concatenate([spokes, (spokes[1:] + spokes[:-1]) / 2])
    if np.abs(np.abs(checked) - radius).max() > ARC_TOLERANCE:
        return None
    angles = np.degrees(np.unwrap(np.angle(spokes)))
    centre = points.mean(axis=0) + np.array([x, y])
    figures = (*centre, radius, min(angles[0], angles[-1]), abs(angles[-1] - angles[0]))
    cx, cy, r, start, sweep = (round(float(figure), 3) + 0.0 for figure in figures)
    return CircularArc((cx, cy), r, start, min(sweep, 360.0))


def fit_strokes(segments: Array) -> list[Stroke]:
    """Join segments into lines and arcs. `segments` has a row of two points for each."""
    ends = segments.round(3) + 0.0
    (x0, y0), (x1, y1) = ends.transpose(1, 2, 0)
    backwards = (x1 < x0) | ((x1 == x0) & (y1 < y0))
    ends[backwards] = ends[backwards, ::-1]
    distinct = np.unique(ends[(x0 != x1) | (y0 != y1)], axis=0)
    if not len(distinct):
        return []
    lines = np.asarray(shapely.linestrings(distinct))
    strokes: list[Stroke] = []
    for chain in shapely.get_parts(shapely.line_merge(shapely.multilinestrings(lines))):
        points = shapely.get_coordinates(chain.simplify(0.003))
        corners = [0, *(np.flatnonzero(np.abs(_turns(points)) > CORNER) + 1), len(points) - 1]
        for first, last in itertools.pairwise(corners):
            run = points[first : last + 1]
            if np.ptp(run, axis=0).max() > MESH_DEFLECTION:
                strokes.append(_arc(run) or polyline(run))
    return strokes
