"""Coarse triangles of an apparatus, for its picture."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from geometry.parts.part import Role
from geometry.place import Array, Place


@dataclass(frozen=True)
class Mesh:
    """The triangles of one item, as rows of three corners in its own frame."""

    role: Role
    triangles: Array
    normals: Array
    places: tuple[Place, ...]

    def placed(self) -> tuple[Array, Array]:
        """Return the corners and their normals for every piece."""
        turns = (Place(z=place.z, x=place.x) for place in self.places)
        corners = np.concatenate([place.points(self.triangles) for place in self.places])
        return corners, np.concatenate([turn.points(self.normals) for turn in turns])
