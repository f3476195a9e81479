"""McCabe and Thiele's construction, in mole fractions of the lighter component."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from designgen.calc.maths import Number
from designgen.calc.roots import root
from designgen.errors import Infeasible
from designgen.process import distillation
from designgen.properties.components import Vector
from drawings.language import Text

MOST_STEPS = 400
GRID = np.concatenate(
    [[0, 0.002, 0.005], np.linspace(0.01, 0.04, 4), np.linspace(0.05, 0.95, 25), [0.98, 1]]
)


@dataclass(frozen=True, eq=False)
class Isobar:
    """The equilibrium curve at one pressure.

    The volatility is interpolated, not y, so that the curve stays true near both ends.
    """

    x: Vector
    log_volatility: Vector
    temperatures: Vector

    def y(self, x: Number) -> Number:
        """Return the vapour that is in equilibrium with a liquid."""
        alpha = np.exp(np.interp(x, self.x, self.log_volatility))
        return alpha * x / (1 + (alpha - 1) * x)

    def slope(self, x: float) -> float:
        """Return the slope of the equilibrium curve at a liquid's composition."""
        low, high = max(x - 0.002, 0.0), min(x + 0.002, 1.0)
        return float((self.y(high) - self.y(low)) / (high - low))

    @property
    def azeotropes(self) -> list[float]:
        x, ln_a = self.x, self.log_volatility
        crossings = np.flatnonzero(ln_a[:-1] * ln_a[1:] < 0)
        return [
            float(x[n] + (x[n + 1] - x[n]) * ln_a[n] / (ln_a[n] - ln_a[n + 1])) for n in crossings
        ]


@dataclass(frozen=True)
class Cut:
    """The compositions of the feed and the products, and the feed's thermal state q."""

    bottoms: float
    feed: float
    distillate: float
    quality: float

    @property
    def share(self) -> float:
        """The flow of the distillate as a share of the feed."""
        return (self.feed - self.bottoms) / (self.distillate - self.bottoms)


def minimum_reflux(curve: Isobar, cut: Cut) -> tuple[float, float]:
    """Return the minimum reflux, and the liquid at the pinch: on the feed's line or a tangent."""
    q, xW, xD = cut.quality, cut.bottoms, cut.distillate
    on_feed_line = root(lambda x: q * x + (1 - q) * float(curve.y(x)) - cut.feed, 0.0, 1.0)
    x = np.append(np.linspace(xW, xD, 2000), np.clip(on_feed_line, xW, xD))
    y = curve.y(x)
    # The operating line is the lower of two, so a point needs only one of them to pass under it.
    above = (xD - y) / (y - x)
    below = ((1 - cut.share) * (x - xW) / (y - x) + 1 - q) / cut.share - 1
    needed = np.minimum(above, below)
    return max(float(needed.max()), 0.0), float(x[needed.argmax()])


@dataclass(frozen=True)
class Lines:
    """The two operating lines of a column at one reflux ratio."""

    cut: Cut
    reflux: float

    @cached_property
    def slopes(self) -> tuple[float, float]:
        """The slopes of the lines above and below the feed."""
        cut, R = self.cut, self.reflux
        vapour = distillation.boilup(V=distillation.rising(D=cut.share, R=R), F=1.0, q=cut.quality)
        return R / (R + 1), distillation.stripping_slope(V=vapour, W=1 - cut.share)

    @cached_property
    def crossing(self) -> float:
        (upper, lower), cut = self.slopes, self.cut
        return (cut.distillate * (1 - upper) + cut.bottoms * (lower - 1)) / (lower - upper)

    def y(self, x: Number) -> Number:
        """Return the vapour that passes a liquid between two stages."""
        (upper, lower), xD, xW = self.slopes, self.cut.distillate, self.cut.bottoms
        return np.minimum(xD + upper * (x - xD), xW + lower * (x - xW))

    def x(self, y: float) -> float:
        """Return the liquid that passes a vapour between two stages."""
        (upper, lower), xD, xW = self.slopes, self.cut.distillate, self.cut.bottoms
        return max(xD + (y - xD) / upper, xW + (y - xW) / lower)


@dataclass(frozen=True)
class Staircase:
    """The liquid and the vapour that leave each stage, from the reboiler upwards."""

    corners: tuple[tuple[float, float], ...]
    below: int
    """The feed's stage and those under it, with the reboiler."""
    stages: float
    """The last counts only as far as it is needed."""


def step_off(
    curve: Isobar, lines: Lines, efficiency: Callable[[bool, float], float] = lambda *_: 1.0
) -> Staircase:
    """Step off the stages from the reboiler to the distillate.

    `efficiency` takes whether a tray is above the feed, and the curve's slope there.
    """
    x = lines.cut.bottoms
    xD = lines.cut.distillate
    corners: list[tuple[float, float]] = []
    below = 0
    entering = x
    while len(corners) < MOST_STEPS:
        above = bool(corners) and x > lines.crossing
        share = efficiency(above, curve.slope(x)) if corners else 1.0
        y = entering + share * (float(curve.y(x)) - entering)
        corners.append((x, y))
        below += not above
        if y >= xD:
            return Staircase(tuple(corners), below, len(corners) - (y - xD) / (y - entering))
        x, entering = lines.x(y), y
    raise Infeasible(
        Text(
            "The separation takes over {most} stages. Raise the reflux, or ask for less pure "
            "products.",
            most=MOST_STEPS,
        )
    )


def transfer_units(curve: Isobar, lines: Lines, low: float, high: float) -> float:
    """Return the overall transfer units of the vapour between two liquid compositions."""
    if high <= low:
        return 0.0
    x = 1 / (1 + np.exp(-np.linspace(math.log(low / (1 - low)), math.log(high / (1 - high)), 800)))
    return float(np.trapezoid(1 / (curve.y(x) - lines.y(x)), lines.y(x)))


def optimum_reflux(curve: Isobar, cut: Cut, least: float) -> float:
    """Return the textbook's optimum: the least product of transfer units and vapour."""

    def size(R: float) -> float:
        return transfer_units(curve, Lines(cut, R), cut.bottoms, cut.distillate) * (R + 1)

    return min(
        (
            float(distillation.working_reflux(beta=beta, R=least))
            for beta in np.arange(1.05, 3.01, 0.05)
        ),
        key=size,
    )
