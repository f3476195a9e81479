"""A straight Euler-Bernoulli beam by finite elements, in any one system of units."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from geometry.place import Array

_STIFFNESS = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
_MASS = np.array([[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]) / 420


def stations(marks: Iterable[float], elements: int = 24) -> Array:
    """Return the nodes of a beam: one at every mark, and evenly spaced between them."""
    points = sorted({round(mark, 9) for mark in marks})
    step = (points[-1] - points[0]) / elements
    runs = (
        np.linspace(a, b, 1 + math.ceil((b - a) / step))[1:] for a, b in itertools.pairwise(points)
    )
    return np.concatenate([points[:1], *runs])


@dataclass(frozen=True, eq=False)
class Beam:
    """A beam on pins, or a cantilever.

    `rigidity` and `mass` are for a unit length of each element; `lumps` are masses at the nodes.
    """

    nodes: Array
    rigidity: Array
    mass: Array
    lumps: Array
    pins: tuple[float, ...]
    clamped: bool = False
    """Whether the first node cannot turn either."""

    def node(self, place: float) -> int:
        """Return the index of the node that is nearest to a place."""
        return int(np.argmin(np.abs(self.nodes - place)))

    @cached_property
    def _free(self) -> list[int]:
        held = {2 * self.node(pin) for pin in self.pins} | ({1} if self.clamped else set())
        return [n for n in range(2 * len(self.nodes)) if n not in held]

    @cached_property
    def _matrices(self) -> tuple[Array, Array]:
        size = 2 * len(self.nodes)
        stiffness, mass = np.zeros((size, size)), np.zeros((size, size))
        for n, length in enumerate(np.diff(self.nodes)):
            scale = np.outer([1, length, 1, length], [1, length, 1, length])
            own = slice(2 * n, 2 * n + 4)
            stiffness[own, own] += self.rigidity[n] / length**3 * _STIFFNESS * scale
            mass[own, own] += self.mass[n] * length * _MASS * scale
        mass[::2, ::2] += np.diag(self.lumps)
        kept = np.ix_(self._free, self._free)
        return stiffness[kept], mass[kept]

    def _spread(self, free: Array) -> Array:
        whole = np.zeros(2 * len(self.nodes))
        whole[self._free] = free
        return whole[::2]

    @cached_property
    def modes(self) -> tuple[tuple[float, Array], ...]:
        """The first two modes, each as rad/s and a shape whose largest deflection is 1."""
        stiffness, mass = self._matrices
        # Posed for 1/ω², whose largest values are the best conditioned.
        root = np.linalg.inv(np.linalg.cholesky(stiffness))
        values, vectors = np.linalg.eigh(root @ mass @ root.T)
        shapes = [self._spread(root.T @ vector) for vector in vectors.T[-2:]]
        return tuple(
            (1 / math.sqrt(v), s / s[np.argmax(np.abs(s))])
            for v, s in zip(values[:-3:-1], shapes[::-1], strict=True)
        )

    @property
    def nodal_masses(self) -> Array:
        """The whole mass, shared out among the nodes."""
        halves = self.mass * np.diff(self.nodes) / 2
        return np.asarray(self.lumps + np.append(halves, 0) + np.append(0, halves))

    def deflections(self, forces: Array) -> Array:
        """Return the deflections under forces at the nodes."""
        loads = np.zeros(2 * len(self.nodes))
        loads[::2] = forces
        return self._spread(np.linalg.solve(self._matrices[0], loads[self._free]).astype(float))

    def moments(self, forces: Array) -> Array:
        """Return the bending moments under forces at the nodes.

        The beam must be a cantilever, or rest on two pins of which one is its first node.
        """
        loads = np.array(forces, dtype=float)
        if not self.clamped:
            loads[self.node(self.pins[1])] -= (
                forces @ (self.nodes - self.pins[0]) / (self.pins[1] - self.pins[0])
            )
        return np.asarray(np.maximum(self.nodes[None, :] - self.nodes[:, None], 0) @ loads)
