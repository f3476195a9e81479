"""A kinematic viscosity, turned into the dynamic one that the engine uses."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from designgen.errors import TaskError
from drawings.language import Text

DYNAMIC, KINEMATIC = "Pa*s", "m**2/s"


def dynamic_viscosity(
    kinematic: Sequence[tuple[float, float]], density: Sequence[tuple[float, float]] | None
) -> tuple[tuple[float, float], ...]:
    """Multiply a kinematic viscosity by the density.

    Each is a table against temperature or concentration; a single point holds everywhere.
    """
    if not density:
        raise TaskError(
            Text(
                "A kinematic viscosity needs the density. Give `density` in the same table, or "
                'give the dynamic viscosity, such as "30 cP".'
            )
        )
    if len(kinematic) == 1:
        return tuple((at, kinematic[0][1] * rho) for at, rho in density)
    places, densities = zip(*density, strict=True)
    if len(density) > 1 and (kinematic[0][0] < places[0] or kinematic[-1][0] > places[-1]):
        raise TaskError(
            Text(
                "The table of `density` must cover every point of a kinematic viscosity. Extend "
                "it, or give one value."
            )
        )
    return tuple((at, nu * float(np.interp(at, places, densities))) for at, nu in kinematic)
