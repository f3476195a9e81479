"""Functions for formula bodies: they work on numbers, on arrays and on symbols."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeAlias

from designgen.calc.expression import OPERATIONS, Expression

Number: TypeAlias = Any
"""A float, a NumPy array or a traced `Expression`, whichever the caller passed in."""


def _function(name: str) -> Callable[..., Number]:
    operation = OPERATIONS[name]

    def call(*operands: Number) -> Number:
        if Expression in map(type, operands):
            return Expression(name, operands)
        return operation(*operands)

    return call


sqrt = _function("sqrt")
exp = _function("exp")
ln = _function("ln")
lg = _function("lg")
sin = _function("sin")
cos = _function("cos")
tan = _function("tan")
arccos = _function("arccos")
tanh = _function("tanh")
minimum = _function("min")
maximum = _function("max")
piecewise = _function("if")
"""piecewise(condition, value where it holds, value elsewhere). Both values are computed."""
