"""A formula is one typed function: it runs on arrays and, traced, prints itself."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Generic, ParamSpec

from designgen.calc.expression import Expression, Node
from designgen.calc.maths import Number

P = ParamSpec("P")


@dataclass(frozen=True)
class Quantity:
    """A symbol such as `σ_0` or `[p]_E`, its unit, and its English name."""

    symbol: str
    unit: str
    name: str


def quantity_of(alias: Any) -> Quantity:
    """Return the quantity of an `Annotated[Number, Quantity(...)]` alias."""
    quantity: Quantity = alias if isinstance(alias, Quantity) else alias.__metadata__[0]
    return quantity


@dataclass(frozen=True)
class Source:
    """A short name for formula lines, and the entry for the list of references."""

    name: str
    reference: str


@dataclass(frozen=True)
class Range:
    """Where a formula holds. `measure` takes any of the formula's arguments by name."""

    measure: Callable[..., Number]
    low: float | None = None
    high: float | None = None

    @cached_property
    def names(self) -> tuple[str, ...]:
        return tuple(inspect.signature(self.measure).parameters)

    def value(self, values: Mapping[str, Number]) -> Number:
        """Return the measure for a formula's arguments."""
        return self.measure(*map(values.__getitem__, self.names))

    def holds(self, values: Mapping[str, Number]) -> Number:
        """Tell whether a formula's arguments lie within this range."""
        value, slack = self.value(values), 1 + 1e-9
        above = self.low is None or value * slack >= self.low
        return above & (self.high is None or value <= self.high * slack)


class Formula(Generic[P]):
    """A function of plain arithmetic, with its quantities, its source and its ranges."""

    def __init__(
        self, body: Callable[P, Number], source: Source, clause: str, ranges: tuple[Range, ...]
    ) -> None:
        self.body, self.source, self.clause, self.ranges = body, source, clause, ranges
        self.__doc__, self.__module__ = body.__doc__, body.__module__

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> Number:
        return self.body(*args, **kwargs)

    def __repr__(self) -> str:
        return f"{self.body.__module__}.{self.body.__name__}"

    def __reduce__(self) -> str:
        return self.body.__name__

    @cached_property
    def result(self) -> Quantity:
        return quantity_of(self._hints["return"])

    @cached_property
    def inputs(self) -> dict[str, Quantity]:
        return {name: quantity_of(hint) for name, hint in self._hints.items() if name != "return"}

    @cached_property
    def _hints(self) -> dict[str, Any]:
        """Read on first use: a task needs few of the formulas that it loads."""
        return inspect.get_annotations(self.body, eval_str=True)

    @cached_property
    def tree(self) -> Node:
        body: Callable[..., Node] = self.body
        return body(**{name: Expression(name) for name in self.inputs})


def formula(
    source: Source, *valid: Range, clause: str = ""
) -> Callable[[Callable[P, Number]], Formula[P]]:
    """Declare a formula. Give a clause only as the source prints it."""
    return lambda body: Formula(body, source, clause, valid)
