"""A shaded cut-away, drawn by a small z-buffer so that it needs no display."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from geometry.apparatus import Apparatus
from geometry.meshes import Mesh
from geometry.parts.part import COLOURS, Role
from geometry.place import Array

LONG_SIDE = 2100
OVERSAMPLING = 1.5
CUT_COLOUR = (0.78, 0.3, 0.22)
_BATCH = 50_000
_OPENED = (Role.WALL, Role.FITTING, Role.GASKET, Role.FASTENER)

Indices = NDArray[np.intp]
BORDER = 0.03
"""Share of the long side that stays blank at each edge."""
AMBIENT, DIFFUSE, HEADLIGHT, GLOSS, SHININESS = 0.38, 0.45, 0.25, 0.18, 24
"""Weights of the lights, chosen so that a face in shadow still shows its colour and its shape."""
BACK_FACE_LEAD = 0.02
"""Depth in pixels by which a back face wins over the front face of a neighbour that it touches."""


def _unit(*vector: float) -> Array:
    return np.divide(vector, np.linalg.norm(vector))


def _expand(counts: Indices) -> tuple[Indices, Indices]:
    """For runs of the given lengths, return each element's run and its place in that run."""
    owner = np.repeat(np.arange(len(counts)), counts)
    return owner, np.arange(len(owner)) - (np.cumsum(counts) - counts)[owner]


def _spans(xy: Array, triangle: Indices, row: Indices) -> tuple[Indices, Indices]:
    """Return the first column and the length of each triangle's span in a row."""
    left, right = np.full(len(row), 1e6), np.full(len(row), -1e6)
    corners = xy[triangle].transpose(1, 2, 0)
    for (x0, y0), (x1, y1) in zip(corners, corners[[1, 2, 0]], strict=True):
        met = (y0 <= row) != (y1 <= row)
        x = x0 + (row - y0) * (x1 - x0) / np.where(met, y1 - y0, 1)
        np.minimum(left, x, out=left, where=met)
        np.maximum(right, x, out=right, where=met)
    first = np.ceil(left).astype(np.intp)
    return first, np.maximum(np.ceil(right).astype(np.intp) - first, 0)


def _batches(counts: Indices) -> list[Indices]:
    """Indices in runs whose counts add up to about a batch, which keeps the arrays small."""
    return np.split(
        np.arange(len(counts)), np.flatnonzero(np.diff(np.cumsum(counts) // _BATCH)) + 1
    )


def _fragments(xy: Array) -> Iterator[tuple[Indices, Indices, Indices]]:
    """Yield the triangle, column and row of every covered pixel, in batches."""
    top = np.ceil(xy[:, :, 1].min(axis=1)).astype(np.intp)
    heights = np.ceil(xy[:, :, 1].max(axis=1)).astype(np.intp) - top
    for triangles in _batches(heights):
        owner, step = _expand(heights[triangles])
        triangle = triangles[owner]
        row = top[triangles][owner] + step
        first, lengths = _spans(xy, triangle, row)
        for spans in _batches(lengths):
            owner, offset = _expand(lengths[spans])
            yield triangle[spans][owner], first[spans][owner] + offset, row[spans][owner]


@dataclass(frozen=True)
class _Triangles:
    """Every triangle in view: `seen` is in pixels, with depth growing towards the eye."""

    seen: Array
    normals: Array
    colours: Array
    item: Indices
    opened: NDArray[np.bool_]
    """Whether the cut-away removes its part in front."""

    @cached_property
    def sides(self) -> Array:
        return np.cross(self.seen[:, 1] - self.seen[:, 0], self.seen[:, 2] - self.seen[:, 0])

    @cached_property
    def facing(self) -> NDArray[np.bool_]:
        return self.sides[:, 2] < 0  # rows run down the picture


def _nearest(
    t: _Triangles,
    width: int,
    height: int,
    in_cut: Callable[[Indices, Indices, Array], NDArray[np.bool_]],
) -> Indices:
    """The triangle seen in each pixel, or -1.

    Back faces matter only where the cut lays them open, and there they stand for the cut metal.
    """
    kept = np.flatnonzero((np.abs(t.sides[:, 2]) > 1e-3) & (t.facing | t.opened))
    slopes = -t.sides[kept, :2] / t.sides[kept, 2:]
    level = t.seen[kept, 0, 2] - (slopes * t.seen[kept, 0, :2]).sum(axis=1)
    ranks = np.full(width * height, -1, dtype=np.intp)
    for local, x, y in _fragments(t.seen[kept, :, :2]):
        depth = level[local] + slopes[local, 0] * x + slopes[local, 1] * y
        triangle = kept[local]
        shown = ~(t.opened[triangle] & in_cut(x, y, depth))
        rank = ((depth + ~t.facing[triangle] * BACK_FACE_LEAD) * 256).astype(
            np.intp
        ) << 24 | triangle
        np.maximum.at(ranks, (y * width + x)[shown], rank[shown])
    return np.where(ranks < 0, -1, ranks & (2**24 - 1))


def _shade(t: _Triangles, triangle: Indices, xy: Indices, towards: Array) -> Array:
    offsets = t.seen[triangle, :, :2] - xy[:, None]
    after, before = np.roll(offsets, -1, axis=1), np.roll(offsets, 1, axis=1)
    weights = np.abs(after[..., 0] * before[..., 1] - after[..., 1] * before[..., 0]) + 1e-12
    normal = np.einsum("pc,pcn->pn", weights, t.normals[triangle])
    normal /= np.linalg.norm(normal, axis=1, keepdims=True) + 1e-30
    lit = np.clip(normal @ _unit(*(towards + np.array([-0.2, 0.1, 0.7]))), 0, 1)
    shade = AMBIENT + DIFFUSE * lit + HEADLIGHT * np.abs(normal @ towards) + GLOSS * lit**SHININESS
    colours = t.colours[t.item[triangle]] * shade[:, None]
    return np.where(t.facing[triangle, None], colours.clip(0, 1), CUT_COLOUR)


def render(apparatus: Apparatus, meshes: list[Mesh]) -> Image.Image:
    """Draw the apparatus as a shaded cut-away.

    A horizontal apparatus loses its upper front quarter, a vertical one its front half.
    """
    towards = _unit(-0.3, -1.0, 0.3) if apparatus.is_vertical else _unit(-0.55, -1.0, 0.5)
    right = _unit(*np.cross((0, 0, 1), towards))
    camera = np.array([right, np.cross(right, towards), towards])
    placed = [mesh.placed() for mesh in meshes]
    corners, normals = (np.concatenate(each) for each in zip(*placed, strict=True))
    item = np.repeat(np.arange(len(meshes)), [len(triangles) for triangles, _ in placed])
    seen = corners @ camera.T
    extent = np.ptp(seen, axis=(0, 1))
    zoom = (1 - 2 * BORDER) * LONG_SIDE / extent[:2].max()
    origin = seen.min(axis=(0, 1)) - BORDER * LONG_SIDE / zoom
    width, height = (extent[:2] * zoom + 2 * BORDER * LONG_SIDE).astype(int) + 1
    opened = np.array([mesh.role in _OPENED for mesh in meshes])[item]
    t = _Triangles(
        (seen - origin) * zoom, normals, np.array([COLOURS[m.role] for m in meshes]), item, opened
    )

    def in_cut(x: Indices, y: Indices, depth: Array) -> NDArray[np.bool_]:
        world = (origin + np.column_stack([x, y, depth]) / zoom) @ camera
        return np.asarray((world[:, 1] < 0) & (apparatus.is_vertical | (world[:, 2] > 0)))

    nearest = _nearest(t, width, height, in_cut)
    image = np.full((height * width, 3), 255, dtype=np.uint8)
    covered = np.flatnonzero(nearest >= 0)
    for pixels in np.array_split(covered, 1 + len(covered) // _BATCH):
        image[pixels] = 255 * _shade(
            t, nearest[pixels], np.column_stack([pixels % width, pixels // width]), towards
        )
    owner = np.append(item, -1).astype(np.int16)[nearest]
    image[(owner != np.roll(owner, 1)) | (owner != np.roll(owner, width))] //= 2
    size = (round(width / OVERSAMPLING), round(height / OVERSAMPLING))
    return Image.fromarray(image.reshape(height, width, 3)).resize(size, Image.Resampling.LANCZOS)
