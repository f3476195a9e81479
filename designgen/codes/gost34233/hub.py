"""The hub factors of a weld-neck flange, from the shell theory behind the standard's charts.

The hub is a cylinder of tapering thickness on an endless shell. Its large end cannot move
radially and carries a unit moment; beam elements on an elastic bed give the rest.
"""

from __future__ import annotations

from functools import lru_cache

import numpy as np

from designgen.mechanics.quantities import POISSON

_ELEMENTS = 24
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(4)


@lru_cache(maxsize=512)
def hub_factors(thickness_ratio: float, length_ratio: float) -> tuple[float, float, float]:
    """Return β_F, β_V and f for S1/S0 and l/√(D·S0)."""
    # Lengths are in units of √(D·S0), stiffness in units of the shell's flexural rigidity.
    wave = (12 * (1 - POISSON**2)) ** 0.25
    h, u = length_ratio / _ELEMENTS, (_NODES + 1) / 2
    shape = np.array(
        [1 - 3 * u**2 + 2 * u**3, h * u * (1 - u) ** 2, 3 * u**2 - 2 * u**3, h * u**2 * (u - 1)]
    )
    bend = np.array([12 * u - 6, h * (6 * u - 4), 6 - 12 * u, h * (6 * u - 2)]) / h**2
    stiffness = np.zeros((2 * _ELEMENTS + 2,) * 2)
    for n in range(_ELEMENTS):
        wall = thickness_ratio + (1 - thickness_ratio) * (n + u) / _ELEMENTS
        weights = _WEIGHTS * h / 2
        bending = (bend * wall**3 * weights) @ bend.T
        bed = 4 * wave**4 * (shape * wall * weights) @ shape.T
        stiffness[2 * n : 2 * n + 4, 2 * n : 2 * n + 4] += bending + bed
    shell = 2 * wave * np.array([[2 * wave**2, wave], [wave, 1]])
    stiffness[-2:, -2:] += shell
    moves = np.linalg.solve(stiffness[1:, 1:], np.eye(2 * _ELEMENTS + 1)[0])
    shear, small_end_moment = stiffness[0, 1:] @ moves, shell[1] @ moves[-2:]
    return (
        float(abs(shear)) / 2,
        2 * float(moves[0]),
        max(1.0, float(small_end_moment) * thickness_ratio**2),
    )
