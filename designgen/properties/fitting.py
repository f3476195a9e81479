"""Two-parameter activity models of a binary mixture, and fitting them to measurements."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from designgen.properties.activity import ActivityModel, nrtl_logarithms, wilson_logarithms
from designgen.properties.components import Vector
from drawings.language import Text

FORMS = {"wilson": Text("Wilson"), "van-laar": Text("van Laar"), "nrtl": "NRTL"}
NRTL_ALPHA = 0.3
_GUESSES = {
    "wilson": ((0.5, 0.5), 1e-3),
    "van-laar": ((0.5, 0.5), -5.0),
    "nrtl": ((0.3, 0.3), -3.0),
}
"""A start, and the least value."""


def binary_model(form: str, first: float, second: float) -> ActivityModel:
    """Return a model of a binary mixture whose two parameters do not vary with temperature."""

    def logarithms(_: float, x: Vector) -> Vector:
        if form == "wilson":
            return wilson_logarithms(np.array([[1, first], [second, 1]]), x)
        if form == "nrtl":
            return nrtl_logarithms(np.array([[0, first], [second, 0]]), NRTL_ALPHA, x)
        shares = np.abs([first, second]) * x + 1e-300
        return np.asarray(np.multiply([first, second], (shares[::-1] / shares.sum()) ** 2))

    return ActivityModel(
        Text("{form} with {first} and {second}", form=FORMS[form], first=first, second=second),
        logarithms,
    )


def fit(
    form: str, liquids: Sequence[Vector], logarithms: Sequence[Vector]
) -> tuple[tuple[float, float], float]:
    """Fit a model to measured ln γ. Return its parameters and the root mean square error."""
    from scipy.optimize import least_squares

    def misses(parameters: Vector) -> Vector:
        model = binary_model(form, *parameters)
        return np.concatenate(
            [
                model.logarithms(0.0, x) - measured
                for x, measured in zip(liquids, logarithms, strict=True)
            ]
        )

    start, least = _GUESSES[form]
    found = least_squares(misses, start, bounds=(least, 20.0))
    first, second = (float(f"{parameter:.5g}") for parameter in found.x)
    return (first, second), float(np.sqrt(np.mean(found.fun**2)))
