"""The root of a function between two bounds."""

from __future__ import annotations

from collections.abc import Callable


def root(function: Callable[[float], float], low: float, high: float) -> float:
    from fluids.numerics import brenth

    return float(brenth(function, low, high, xtol=1e-10, maxiter=200))
