"""The tree that a formula's body builds when it is called with symbols."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import reduce
from typing import Any, Self

import numpy as np


class Constant(float):
    """A number in a formula that prints as a symbol, or carries a unit."""

    unit: str
    symbol: str

    def __new__(cls, value: float, unit: str = "", symbol: str = "") -> Self:
        constant = super().__new__(cls, value)
        constant.unit, constant.symbol = unit, symbol
        return constant


PI = Constant(math.pi, symbol="π")


def _where(condition: Any, then: Any, otherwise: Any) -> Any:
    if type(condition) is np.ndarray:
        return np.where(condition, then, otherwise)
    return np.float64(then if condition else otherwise)


def _extreme(of_arrays: Any, of_numbers: Any) -> Callable[..., Any]:
    def extreme(*values: Any) -> Any:
        # Python's own is the quicker, but would pass over a NaN.
        if np.ndarray in map(type, values) or math.isnan(sum(values)):
            return reduce(of_arrays, values)
        return np.float64(of_numbers(values))

    return extreme


OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "^": operator.pow,
    "neg": operator.neg,
    "<": operator.lt,
    "≤": operator.le,
    ">": operator.gt,
    "≥": operator.ge,
    "abs": abs,
    "sqrt": np.sqrt,
    "exp": np.exp,
    "ln": np.log,
    "lg": np.log10,
    "sin": np.sin,
    "cos": np.cos,
    "tan": np.tan,
    "arccos": np.arccos,
    "tanh": np.tanh,
    "min": _extreme(np.minimum, min),
    "max": _extreme(np.maximum, max),
    "if": _where,
}


def _binary(name: str, swapped: bool = False) -> Callable[[Expression, Any], Expression]:
    def method(self: Expression, other: Any) -> Expression:
        return Expression(name, (other, self) if swapped else (self, other))

    return method


@dataclass(frozen=True, eq=False)
class Expression:
    """An operation on expressions and numbers; with no operands, the named argument."""

    name: str
    operands: tuple[Expression | float, ...] = ()

    __add__, __radd__ = _binary("+"), _binary("+", swapped=True)
    __sub__, __rsub__ = _binary("-"), _binary("-", swapped=True)
    __mul__, __rmul__ = _binary("*"), _binary("*", swapped=True)
    __truediv__, __rtruediv__ = _binary("/"), _binary("/", swapped=True)
    __pow__, __rpow__ = _binary("^"), _binary("^", swapped=True)
    __lt__, __le__, __gt__, __ge__ = map(_binary, "<≤>≥")

    def __neg__(self) -> Expression:
        return Expression("neg", (self,))

    def __abs__(self) -> Expression:
        return Expression("abs", (self,))

    def __bool__(self) -> bool:
        raise TypeError("a formula branches with piecewise(), not with if")


Node = Expression | float


def evaluate(node: Node, values: Mapping[str, float]) -> float:
    """Return the value of an expression for the values of its named arguments."""
    if not isinstance(node, Expression):
        return node
    if not node.operands:
        return values[node.name]
    return float(OPERATIONS[node.name](*(np.float64(evaluate(o, values)) for o in node.operands)))


def taken(node: Node, values: Mapping[str, float]) -> tuple[Node, list[Expression]]:
    """Keep only the branches that these values take; also return the conditions that held."""
    if not isinstance(node, Expression) or not node.operands:
        return node, []
    if node.name == "if":
        test, then, otherwise = node.operands
        assert isinstance(test, Expression)
        holds = bool(evaluate(test, values))
        opposite = {"<": "≥", "≤": ">", ">": "≤", "≥": "<"}[test.name]
        branch, conditions = taken(then if holds else otherwise, values)
        return branch, [test if holds else Expression(opposite, test.operands), *conditions]
    parts = [taken(operand, values) for operand in node.operands]
    conditions = [condition for _, found in parts for condition in found]
    return Expression(node.name, tuple(part for part, _ in parts)), conditions


def arguments(node: Node) -> Iterator[str]:
    """Yield the argument names in reading order, with repeats."""
    if isinstance(node, Expression):
        if not node.operands:
            yield node.name
        for operand in node.operands:
            yield from arguments(operand)
