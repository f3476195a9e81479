"""Shells by finite elements: their elastic state, and the load at which they collapse.

The element is Ahmad's curved shell with eight nodes, 2 × 2 Gauss points and four layers. Each node
has three displacements and three rotations. The collapse load of a rigid-plastic von Mises metal
comes from elastic solutions whose moduli are matched to the last strains (Ponter and Carter).
"""

from collections.abc import Callable
from dataclasses import dataclass, replace

import numpy as np
from scipy.linalg import solveh_banded
from scipy.sparse import coo_array
from scipy.sparse.csgraph import reverse_cuthill_mckee
from scipy.spatial import KDTree

NODES = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1), (0, -1), (1, 0), (0, 1), (-1, 0)])
POINTS = NODES[:4] / np.sqrt(3)
LAYERS = np.array([-0.75, -0.25, 0.25, 0.75])
"""The middles of four equal layers, which give the exact plastic moment."""
GAUSS_LAYERS = np.array([-1, 1]) / np.sqrt(3)
"""These give the exact elastic stiffness."""
DRILLING = 1e-7
"""A spring against the rotation about the normal, which strains nothing."""
MIRRORED, OPPOSED = 1, -1
"""How the loads beyond a plane of symmetry relate to those in the model."""


def _terms(x, y):
    return np.stack([x**0, x, y, x * x, x * y, y * y, x * x * y, x * y * y], axis=-1)


_FIT = np.linalg.inv(_terms(*NODES.T))
SHAPE = _terms(*POINTS.T) @ _FIT
SLOPES = (
    np.stack([_terms(*(POINTS + h).T) - _terms(*(POINTS - h).T) for h in np.eye(2)], 1) @ _FIT / 2
)


def _unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


def plane_stress(poisson):
    """For a unit modulus; the strains are two stretches and three shears."""
    moduli = np.eye(5) / (2 + 2 * poisson)
    moduli[:2, :2] = np.array([[1, poisson], [poisson, 1]]) / (1 - poisson**2)
    return moduli


@dataclass(frozen=True)
class Patch:
    """A middle surface (u, v) → (x, y, z), meshed on a grid of u and v."""

    surface: Callable
    u: np.ndarray
    v: np.ndarray
    thickness: float

    def mirrored(self, axis):
        sign = np.where(np.arange(3) == axis, -1, 1)
        return replace(
            self,
            surface=lambda u, v: [s * x for s, x in zip(sign, self.surface(u, v), strict=True)],
            u=self.u[::-1],
        )

    def elements(self):
        """Return each element's nodes, and the normals there."""
        cell = np.indices((len(self.u) - 1, len(self.v) - 1)).reshape(2, -1, 1)
        du, dv = np.diff(self.u)[cell[0]], np.diff(self.v)[cell[1]]
        u = self.u[cell[0]] + du * (NODES[:, 0] + 1) / 2
        v = self.v[cell[1]] + dv * (NODES[:, 1] + 1) / 2

        def at(a, b):
            return np.stack(np.broadcast_arrays(*self.surface(u + a * du, v + b * dv)), axis=-1)

        h = 1e-4
        return at(0, 0), _unit(np.cross(at(h, 0) - at(-h, 0), at(0, h) - at(0, -h)))


class Shell:
    """Patches joined at their common nodes.

    `planes` maps an axis to MIRRORED or OPPOSED, for the plane of symmetry through the origin.
    `held` takes the nodes' coordinates, and returns pairs of a mask and the freedoms it fixes.
    """

    def __init__(self, patches, planes, held):
        meshes = [patch.elements() for patch in patches]
        self.xyz, self.normals = (np.concatenate(each) for each in zip(*meshes, strict=True))
        self.thickness = np.repeat([p.thickness for p in patches], [len(m[0]) for m in meshes])
        points = self.xyz.reshape(-1, 3)
        first = [min(near) for near in KDTree(points).query_ball_point(points, 1e-5)]
        kept, nodes = np.unique(first, return_inverse=True)
        nodes = nodes.reshape(-1, 8)
        links = np.repeat(nodes, 8, axis=1).ravel(), np.tile(nodes, 8).ravel()
        order = reverse_cuthill_mckee(coo_array((np.ones(nodes.size * 8), links)).tocsr(), True)
        self.nodes, self.points = np.argsort(order)[nodes], points[kept][order]
        self.freedoms = (6 * self.nodes[..., None] + np.arange(6)).reshape(-1, 48)
        fixed = np.zeros((len(kept), 6), bool)
        for axis, kind in planes.items():
            across = np.isin(range(6), [axis, 3 + (axis + 1) % 3, 3 + (axis + 2) % 3])
            fixed[abs(self.points[:, axis]) < 1e-6] |= across == (kind == MIRRORED)
        for mask, freedoms in held(*self.points.T):
            fixed[np.ix_(mask, freedoms)] = True
        self.fixed = fixed.ravel()

    def pressure(self):
        """Return the nodal forces of a unit pressure that acts along the normals."""
        along = np.einsum("gan,enk->aegk", SLOPES, self.xyz)
        forces = np.zeros((len(self.points), 6))
        np.add.at(forces[:, :3], self.nodes, np.einsum("gn,egk->enk", SHAPE, np.cross(*along)))
        return forces

    def edge_load(self, on_edge, traction):
        """Return the nodal forces of a load per length, on the sides whose nodes are `on_edge`."""
        sides = self.nodes[:, [(0, 4, 1), (1, 5, 2), (2, 6, 3), (3, 7, 0)]].reshape(-1, 3)
        sides = sides[on_edge(*self.points.T)[sides].all(axis=1)]
        sides = sides[np.unique(sides[:, 1], return_index=True)[1]]
        forces = np.zeros((len(self.points), 6))
        for s, weight in zip(*np.polynomial.legendre.leggauss(3), strict=True):
            shape = np.array([s * (s - 1) / 2, 1 - s * s, s * (s + 1) / 2])
            length = np.linalg.norm([s - 0.5, -2 * s, s + 0.5] @ self.points[sides], axis=-1)
            load = np.stack(np.broadcast_arrays(*traction(*(shape @ self.points[sides]).T), length))
            np.add.at(
                forces[:, :3], sides, weight * np.einsum("n,ks,s->snk", shape, load[:3], length)
            )
        return forces

    def _strains(self, layers):
        """Return the strains and the two slopes per freedom at each point, and its volume."""
        half = self.normals * self.thickness[:, None, None] / 2
        level = np.broadcast_to(SHAPE[:, None], (4, 1, 8))
        moved = np.concatenate([SLOPES, 0 * level], axis=1)
        turned = np.concatenate([np.concatenate([z * SLOPES, level], axis=1) for z in layers])
        moved = np.tile(moved, (len(layers), 1, 1))
        jacobian = moved @ self.xyz[:, None] + turned @ half[:, None]
        normal = _unit(np.cross(jacobian[..., 0, :], jacobian[..., 1, :]))
        first = _unit(jacobian[..., 0, :])
        axes = np.stack([first, np.cross(normal, first), normal], axis=-2)
        local = axes @ np.linalg.inv(jacobian)
        # The gradient's indices: element, point, component, direction, node, freedom.
        by_move = (local @ moved)[:, :, None, :, :, None] * axes[:, :, :, None, None, :]
        arms = np.cross(half[:, None, None], axes[:, :, :, None])
        by_turn = (local @ turned)[:, :, None, :, :, None] * arms[:, :, :, None]
        g = np.concatenate([by_move, by_turn], axis=-1).reshape(*local.shape, 48)
        shears = [g[:, :, a, b] + g[:, :, b, a] for a, b in ((0, 1), (0, 2), (1, 2))]
        volumes = abs(np.linalg.det(jacobian)) * 2 / len(layers)
        return np.stack([g[:, :, 0, 0], g[:, :, 1, 1], *shears], axis=2), g[:, :, 2, :2], volumes

    def _solve(self, strains, weights, forces):
        """Return the displacements that minimise the weighted squares of the strains."""
        rows = (strains * np.sqrt(weights)[..., None, None]).reshape(len(strains), -1, 48)
        stiffness = rows.transpose(0, 2, 1) @ rows
        for node in range(8):
            turns, n = slice(6 * node + 3, 6 * node + 6), self.normals[:, node]
            spring = DRILLING * np.trace(stiffness[:, turns, turns], axis1=1, axis2=2)
            stiffness[:, turns, turns] += spring[:, None, None] * n[:, :, None] * n[:, None]
        i, j = np.broadcast_arrays(self.freedoms[:, :, None], self.freedoms[:, None])
        lower, size = (i >= j) & ~self.fixed[i] & ~self.fixed[j], self.fixed.size
        i, j = i[lower], j[lower]
        width = (i - j).max() + 1
        band = np.bincount(j * width + i - j, stiffness[lower], width * size).reshape(size, -1).T
        band[0, self.fixed] = 1
        right = np.where(self.fixed, 0, forces).T
        return solveh_banded(band, right, overwrite_ab=True, lower=True, check_finite=False)

    def deflection(self, forces, modulus, poisson):
        """Return the elastic displacements and rotations of the nodes."""
        strains, _, volumes = self._strains(GAUSS_LAYERS)
        root = np.linalg.cholesky(plane_stress(poisson)).T
        return self._solve(root @ strains, modulus * volumes, forces.ravel()).reshape(-1, 6)

    def surface_stress(self, forces):
        """Return the highest elastic von Mises stress on the faces, at the Gauss points."""
        moves = self.deflection(forces, 1.0, 0.3).ravel()[self.freedoms]
        strains = np.einsum("epsf,ef->eps", self._strains([-1, 1])[0], moves)
        a, b, shear = np.moveaxis(strains @ plane_stress(0.3), -1, 0)[:3]
        return np.sqrt(a * a - a * b + b * b + 3 * shear**2).max()

    def collapse(self, forces, yield_stress, steps=20):
        """Return a lower and an upper bound on the multiple of the forces that the mesh carries.

        The stresses of each step are in equilibrium, which gives the lower bound, and its
        displacements are a mechanism, which gives the upper.
        """
        strains, _, volumes = self._strains(LAYERS)
        strains = np.linalg.cholesky(plane_stress(0.5)).T @ strains
        moduli, lower, upper = np.ones_like(volumes), 0.0, np.inf
        for _ in range(steps):
            moves = self._solve(strains, moduli * volumes, forces.ravel())
            rate = np.linalg.norm(np.einsum("epsf,ef->eps", strains, moves[self.freedoms]), axis=-1)
            stress = moduli * rate
            lower = max(lower, yield_stress / stress.max())
            upper = min(upper, yield_stress * (rate * volumes).sum() / (moves @ forces.ravel()))
            moduli = 1 / np.maximum(rate / rate.max(), 1e-5)
        return lower, upper

    def peak(self, forces, modulus, yield_stress, enough, growth=1.3):
        """Return the highest multiple of the forces that a shell carries while its shape changes.

        The strains are von Kármán's and the metal is Hencky's, without hardening. The deflection
        grows in steps, until the load falls or is `enough`. A step may pass over the peak, so
        the result errs on the low side.
        """
        linear, slopes, volumes = self._strains(LAYERS)
        root, forces = np.linalg.cholesky(plane_stress(0.5)).T, forces.ravel()
        moves = self._solve(root @ linear, modulus * volumes, forces) / 4
        highest = 0.0
        while highest < enough:
            for _ in range(8):
                own = moves[self.freedoms][:, None, :, None]
                (a, b), (da, db) = np.moveaxis(slopes @ own, 2, 0), np.moveaxis(slopes, 2, 0)
                second = np.stack([a * da, b * db, a * db + b * da, 0 * da, 0 * da], axis=2)
                strain, tangent = root @ ((linear + second / 2) @ own), root @ (linear + second)
                size = np.linalg.norm(strain[..., 0], axis=-1)
                weights = volumes * modulus / np.maximum(1, size * modulus / yield_stress)
                inner = np.einsum("ep,eps,epsf->ef", weights, strain[..., 0], tangent)
                inner = np.bincount(self.freedoms.ravel(), inner.ravel())
                by_load, by_stress = self._solve(tangent, weights, np.stack([forces, inner])).T
                multiple = (by_stress @ forces) / (by_load @ forces)
                moves += multiple * by_load - by_stress
            if multiple < highest:
                break
            highest, moves = multiple, growth * moves
        return highest
