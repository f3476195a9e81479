"""Finite-element models of a neck along Z on a cylinder, a sphere, a cone or a plate."""

import math
from dataclasses import dataclass

import numpy as np

from tests.validation.shell_elements import MIRRORED, OPPOSED, Patch, Shell

QUARTER = math.pi / 2
CYLINDER_LENGTH = 4
"""In diameters, between two ends that stay round."""


def graded(length, first, growth):
    """Return points from 0 to `length` whose steps grow from about `first`."""
    count = max(1, math.ceil(math.log(1 + length / first * (growth - 1)) / math.log(growth)))
    steps = np.cumsum([0, *growth ** np.arange(count)])
    return length * steps / steps[-1]


def revolved(meridian, along, thickness, turns):
    """Return a quarter of a surface of revolution. `meridian` gives the radius and the height."""

    def surface(u, v):
        radius, height = meridian(u)
        return radius * np.cos(v), radius * np.sin(v), height

    return Patch(surface, along, turns, thickness)


@dataclass(frozen=True)
class Model:
    """The dimensions are those of middle surfaces, in mm. A pad has its wall's middle surface."""

    shape: str
    D: float
    e: float
    d: float
    eb: float
    rim: float = 0.0
    pad: float = 0.0
    angle: float = 45.0
    fineness: int = 1

    @property
    def top(self):
        """The height of the neck's free end."""
        return {"cylinder": self.D / 2, "sphere": self.D / 2}.get(self.shape, 0.0) + self.d

    @property
    def _turns(self):
        return np.linspace(0, QUARTER, 4 * self.fineness + 1)

    def _graded(self, length, wall):
        return graded(length, wall / self.fineness, 1.8 ** (1 / self.fineness))

    def _rings(self, end):
        """Return the radii of the mesh on the wall, and those on the pad."""
        r, rim = self.d / 2, self.rim / 2
        if not self.pad:
            return r + self._graded(end - r, self.e / 2), None
        half = self._graded((rim - r) / 2, self.e)
        pad = np.concatenate([r + half, rim - half[-2::-1]])
        return np.concatenate([pad[:-1], rim + self._graded(end - rim, self.e / 2)]), pad

    def _wall(self, patch, end):
        """Return the wall and the pad, which bend each for itself, since they are not bonded."""
        wall, pad = self._rings(end)
        return [patch(wall, self.e), *([patch(pad, self.pad)] if self.pad else [])]

    def _neck(self, foot):
        r = self.d / 2

        def surface(u, v):
            x, y = r * np.cos(v), r * np.sin(v)
            return x, y, foot(y) + (self.top - foot(y)) * u

        along = self._graded(self.d, self.eb / 2) / self.d
        return Patch(surface, along[::-1], self._turns, self.eb)

    def _cylinder(self):
        """Rings round the neck grow into a square, and a grid covers the rest. The axis is X."""
        R, last = self.D / 2, (self.rim or self.d) / 2
        side = min(last * 1.5 + math.sqrt(self.D * self.e), 2 * R)

        def rolled(x, s):
            return x, R * np.sin(s / R), R * np.cos(s / R)

        def ring(u, v, outline):
            near, far = np.minimum(u, last), np.maximum(u - last, 0) / (side - last)
            circle = near * np.cos(v), R * np.arcsin(near * np.sin(v) / R)
            return rolled(
                *(a + far * (side * b - a) for a, b in zip(circle, outline(v), strict=True))
            )

        patches, count = [], 2 * self.fineness
        for turns, outline in (
            (self._turns[: count + 1], lambda v: (1, 2 * v / QUARTER)),
            (self._turns[count:], lambda v: (2 - 2 * v / QUARTER, 1)),
        ):
            patches += self._wall(
                lambda u, e, t=turns, o=outline: Patch(lambda u, v: ring(u, v, o), u, t, e), side
            )
        inner = np.linspace(0, side, count + 1)
        along = side + self._graded(CYLINDER_LENGTH * R - side, side / 2)
        about = side + self._graded(math.pi * R - side, min(side / 2, R / 5))
        grids = (along, inner), (inner, about), (along, about)
        patches += [Patch(rolled, *grid, self.e) for grid in grids]
        return [*patches, self._neck(lambda y: np.sqrt(R * R - y * y))]

    def _end(self):
        R, r = self.D / 2, self.d / 2
        slope = 1 / math.tan(math.radians(self.angle)) if self.shape == "cone" else 0.0

        def meridian(u):
            return u, np.sqrt(R * R - u * u) if self.shape == "sphere" else (r - u) * slope

        wall = self._wall(lambda u, e: revolved(meridian, u, e, self._turns), self._edge)
        return [*wall, self._neck(lambda y: meridian(r)[1])]

    @property
    def _edge(self):
        return self.D / 2 * (0.9 if self.shape == "sphere" else 1)

    def _held(self, x, y, z):
        if self.shape == "cylinder":
            return [(np.isclose(abs(x), CYLINDER_LENGTH * self.D / 2), [1, 2])]
        edge = np.isclose(np.hypot(x, y), self._edge)
        return [(edge, [2] if self.shape == "plate" else [0, 1, 2])]

    def loaded(self, force=0.0, moment=0.0, plane=1, pressure=0.0):
        """Return the shell and its nodal forces.

        The moment bends the neck towards the axis `plane`: on a cylinder 0 is along the shell, and
        1 is round it. The model is a quarter where symmetry allows, and otherwise a half.
        """
        patches = self._cylinder() if self.shape == "cylinder" else self._end()
        planes = {1 - plane: MIRRORED, plane: OPPOSED if moment else MIRRORED}
        if moment and (force or pressure):
            del planes[plane]
            patches += [patch.mirrored(plane) for patch in patches]

        def held(x, y, z):
            """One node also stops the whole from sliding, where no plane of symmetry does."""
            slides = self.shape == "plate" or (self.shape == "cylinder" and plane == 0)
            lowest = np.arange(len(x)) == np.argmin(z + 1e-3 * abs((x, y)[plane]))
            return [*self._held(x, y, z), (lowest & slides, [plane])]

        shell, r = Shell(patches, planes, held), self.d / 2
        pull = force / (2 * math.pi * r) + pressure * r / 2
        forces = shell.edge_load(
            lambda x, y, z: np.isclose(z, self.top),
            lambda *at: (0, 0, pull + moment * at[plane] / (math.pi * r**3)),
        )
        if pressure:
            assert not self.pad, "the pad would take the pressure a second time"
            forces += pressure * shell.pressure()
        if pressure and self.shape == "cylinder":
            forces += shell.edge_load(
                lambda *at: self._held(*at)[0][0],
                lambda x, y, z: (np.sign(x) * pressure * self.D / 4, 0, 0),
            )
        return shell, forces
