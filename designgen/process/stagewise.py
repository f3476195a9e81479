"""A multicomponent column: the short cut's roots, and a stage-by-stage solution.

Flows are for one mole of feed. Stages run from the top; the last is the reboiler.
"""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass

import numpy as np

from designgen.calc.roots import root
from designgen.errors import Infeasible
from designgen.properties.components import Vector
from drawings.language import Text

_SWEEPS = 3000


def fenske(
    feed: Vector, alpha: Vector, keys: tuple[int, int], splits: tuple[float, float]
) -> Vector:
    """Return the distillate at total reflux. `splits` are ln(d/w) of the two keys."""
    (light, heavy), logs = keys, np.log(alpha)
    stages = (splits[0] - splits[1]) / (logs[light] - logs[heavy])
    return np.asarray(
        feed / (1 + np.exp(np.clip(-splits[1] - stages * (logs - logs[heavy]), -60, 60)))
    )


def underwood(
    feed: Vector, alpha: Vector, keys: tuple[int, int], top: Vector, quality: float
) -> float:
    """Return the minimum reflux, from the roots between the keys.

    What lies between the keys distributes freely; what lies outside them keeps its split.
    """
    low, high = alpha[keys[1]], alpha[keys[0]]
    between = (alpha > low) & (alpha < high)
    poles = sorted([low, high, *alpha[between]])
    roots = [
        root(
            lambda theta: float(np.sum(alpha * feed / (alpha - theta))) - 1 + quality,
            a * (1 + 1e-11),
            b * (1 - 1e-11),
        )
        for a, b in itertools.pairwise(poles)
    ]
    terms = np.array([alpha / (alpha - theta) for theta in roots])
    *free, vapour = np.linalg.solve(
        np.column_stack([-terms[:, between], np.ones(len(roots))]),
        terms[:, ~between] @ top[~between],
    )
    return max(float(vapour / (top[~between].sum() + sum(free)) - 1), 0.0)


def kirkbride(feed: Vector, top: Vector, keys: tuple[int, int]) -> float:
    """Return the share of the stages that lie above the feed."""
    light, heavy = keys
    D = top.sum()
    bottom = feed - top
    ratio = (
        feed[heavy] / feed[light] * (bottom[light] / (1 - D) / (top[heavy] / D)) ** 2 * (1 - D) / D
    ) ** 0.206
    return float(ratio / (1 + ratio))


@dataclass(frozen=True, eq=False)
class Profile:
    """A solved column: `liquids` has a row for each stage, and `top` the distillate's flows."""

    liquids: Vector
    top: Vector
    bottom: Vector
    above: int


def solve(
    feed: Vector,
    quality: float,
    reflux: float,
    alpha: Vector,
    above: int,
    heavy: int,
    slip: float,
    start: Vector,
    share: float,
) -> Profile:
    """Solve the stages by Holland's θ method, with each stage's volatilities held.

    The distillate's flow, first `share`, is that which takes `slip` of the heavy key overhead.
    """
    count = len(alpha)
    x = start
    stage = np.arange(len(alpha))
    for sweep in range(_SWEEPS):
        up = np.where(stage <= above, (reflux + 1) * share, (reflux + 1) * share - 1 + quality)
        down = np.where(stage < above, reflux * share, reflux * share + quality)
        down[-1] = 1 - share
        if up[-1] <= 0:
            raise Infeasible(
                Text("The feed brings more vapour than the reflux lets rise. Raise the reflux.")
            )
        rising = up[:, None] * alpha / np.sum(alpha * x, axis=1, keepdims=True)
        # Thomas's algorithm, in a form that only adds, so that traces keep their digits.
        escape = rising[0] / (reflux + 1)
        carried = np.zeros(len(feed))
        passed = []
        for n in range(count):
            pivot, carried = escape + down[n], carried + feed * (n == above)
            following = rising[min(n + 1, count - 1)]
            passed.append((carried / pivot, following / pivot))
            escape, carried = following * escape / pivot, carried * down[n] / pivot
        found = np.empty_like(x)
        found[-1] = passed[-1][0]
        for n in range(count - 2, -1, -1):
            found[n] = passed[n][0] + passed[n][1] * found[n + 1]
        d, w = rising[0] * found[0] / (reflux + 1) + 1e-200, down[-1] * found[-1] + 1e-200
        theta = (feed[heavy] - slip) / slip * d[heavy] / w[heavy]
        top = feed * d / (d + theta * w)
        found *= top / d
        found /= found.sum(axis=1, keepdims=True)
        change, weight = float(np.abs(found - x).max()), 1.0 if sweep < 60 else 0.5
        x, share = x + weight * (found - x), share + weight * (float(top.sum()) - share)
        if change < 1e-7 and abs(math.log(theta)) < 1e-4:
            return Profile(x, top, feed * theta * w / (d + theta * w), above)
    raise Infeasible(
        Text(
            "The stage-by-stage solution does not converge with {stages} stages: the column is at"
            " a pinch. Raise the reflux, or ask for less pure products.",
            stages=count,
        )
    )
