"""thermo's constants and correlations for the built-in compounds.

thermo reads some forty tables of all the chemicals that it knows, which takes longer than a
sizing. So `data/compounds.json` holds its rows for ours, and thermo only evaluates them.
"""

from __future__ import annotations

import json
import warnings
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path
from typing import Any

from designgen.properties.curves import KELVIN
from designgen.properties.fits import MEASURED, Fit

EXTRACT = Path(__file__).with_name("data") / "compounds.json"


@cache
def _extract() -> Any:
    return json.loads(EXTRACT.read_text(encoding="utf-8"))["compounds"]


@cache
def chemical(cas: str) -> Any:
    """Return thermo's own object, for the few methods that are no plain correlation."""
    from thermo import Chemical

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", DeprecationWarning)
        return Chemical(cas, autocalc=False)


@cache
def _function(cas: str, model: str, method: str) -> Callable[[float], float]:
    import thermo

    if correlation := _extract()[cas]["models"][model][method].get("correlation"):
        evaluator = getattr(thermo, model)(load_data=False)
        evaluator.add_correlation(method, **correlation)
    else:
        evaluator = getattr(chemical(cas), model)
    return partial(evaluator.calculate, method=method)


class CompoundData:
    """The data of one compound in thermo's units: kelvins, Pa, m³/mol and g/mol."""

    def __init__(self, cas: str) -> None:
        row = _extract()[cas]
        self.cas, self._models = cas, row["models"]
        self.MW: float = row["MW"]
        self.Tm: float = row["Tm"]
        self.Tt: float = row["Tt"]
        self.Tb: float = row["Tb"]
        self.Tc: float = row["Tc"]
        self.Pc: float = row["Pc"]
        self.Vc: float = row["Vc"]
        self.omega: float = row["omega"]
        self.Hfusm: float | None = row["Hfusm"]
        self.atoms: dict[str, int] = row["atoms"]
        self.unifac_groups = {int(group): int(n) for group, n in row["unifac_groups"].items()}

    def best_fit(
        self, model: str, low: float, high: float, methods: tuple[str, ...] = MEASURED
    ) -> Fit | None:
        """Return the most trusted method of one of thermo's models that covers a range in °C."""

        def fit(method: str) -> Fit | None:
            first, last = (limit - KELVIN for limit in self._models[model][method]["limits"])
            return Fit(
                lambda kelvins: _function(self.cas, model, method)(kelvins),
                first,
                last,
                f"thermo: {method}",
                estimated=method not in MEASURED,
            ).covering(low, high)

        return next(filter(None, (fit(m) for m in methods if m in self._models[model])), None)
