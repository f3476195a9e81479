"""A recorded step as a line of maths: symbols = numbers = result."""

from __future__ import annotations

import fractions
import math
from collections.abc import Callable

import numpy as np

from designgen.calc.expression import Constant, Expression, Node, arguments, evaluate, taken
from designgen.calc.formula import Quantity
from designgen.calc.record import Step, Value
from drawings.language import Language, Text, split_number
from drawings.report.maths import Fenced, Fraction, Operator, Root, Row, Scripted, Word

DIGITS = 4
AGREEMENT = 5e-4
"""Printed inputs get more digits until a calculator gives the printed result this closely."""

NAMED_NUMBERS = ("Re", "Pr", "Nu", "Gz", "Gr")
"""Set upright, and named after people."""

SUM, PRODUCT, QUOTIENT, ATOM = range(4)
_SIGNS = {"+": "+", "-": "−", "*": "·"}

Leaf = Callable[[str], tuple[Row, int]]


def symbol(name: str) -> Row:
    """Typeset a symbol such as `σ_0` or `[p]_E`."""
    if name.endswith("]"):
        return (Word("["), *symbol(name[1:-1]), Word("]"))
    base, _, subscript = name.partition("_")
    bracketed = base.startswith("[")
    bare = base.strip("[]")
    letters = Word(bare, italic=bare not in (*NAMED_NUMBERS, "PN"))
    row: Row = (Word("["), letters, Word("]")) if bracketed else (letters,)
    return (Scripted(row, below=(Word(subscript),)),) if subscript else row


def number(value: float, language: Language, digits: int = DIGITS) -> tuple[Row, int]:
    """Return the figures, and how tightly they bind."""
    plain, exponent = split_number(value, digits)
    figures = Word(language.figures(plain).replace("-", "−"))
    if not exponent:
        return (figures,), SUM if value < 0 else ATOM
    power = Scripted((Word("10"),), above=(Word(str(exponent).replace("-", "−")),))
    row: Row = (power,) if plain == "1" else (figures, Word("·"), power)
    return row, SUM if value < 0 else PRODUCT


def with_unit(value: Value, language: Language) -> Row:
    """Typeset a value with its unit."""
    unit = value.quantity.unit
    return (*number(value, language)[0], *([Word(" " + language(Text(unit)))] if unit else []))


def stated(value: Value, language: Language) -> Row:
    """Typeset a value as "symbol = number unit"."""
    return (*symbol(value.quantity.symbol), Operator("="), *with_unit(value, language))


def _constant(value: float, language: Language) -> tuple[Row, int]:
    if isinstance(value, Constant) and value.symbol:
        return (Word(value.symbol, italic=True),), ATOM
    if float(f"{value:.6g}") != value:
        ratio = fractions.Fraction(value).limit_denominator(12)
        if math.isclose(ratio, value):
            return (Word(f"{ratio.numerator}/{ratio.denominator}"),), PRODUCT
    return number(float(value), language, 6)


def _is_one_unit(node: Node) -> bool:
    """Whether it is a constant such as 1 K, which only makes an empirical formula's units agree."""
    return isinstance(node, Constant) and float(node) == 1 and bool(node.unit) and not node.symbol


def _typeset(node: Node, leaf: Leaf, language: Language, numeric: bool) -> tuple[Row, int]:
    def part(operand: Node, binding: int = SUM) -> Row:
        row, strength = _typeset(operand, leaf, language, numeric)
        leads_with_minus = isinstance(row[0], Word) and row[0].text.startswith("−")
        return (Fenced(row),) if strength < binding or (binding > SUM and leads_with_minus) else row

    if isinstance(node, Constant) and _is_one_unit(node) and not numeric:
        return (Word(f"1 {language(Text(node.unit))}"),), PRODUCT
    if not isinstance(node, Expression):
        spelt_out = numeric and isinstance(node, Constant) and node.symbol != "π"
        return _constant(float(node) if spelt_out else node, language)
    if not node.operands:
        return leaf(node.name)
    first, last = node.operands[0], node.operands[-1]
    if numeric and node.name in ("*", "/") and _is_one_unit(last):
        return _typeset(first, leaf, language, numeric)
    if numeric and node.name == "*" and _is_one_unit(first):
        return _typeset(last, leaf, language, numeric)
    match node.name:
        case "+" | "-":
            return (*part(first), Operator(_SIGNS[node.name]), *part(last, PRODUCT)), SUM
        case "*":
            return (*part(first, PRODUCT), Operator("·"), *part(last, PRODUCT)), PRODUCT
        case "/":
            return (Fraction(part(first), part(last)),), QUOTIENT
        case "^":
            return (Scripted(part(first, ATOM), above=part(last)),), QUOTIENT
        case "neg":
            return (Word("−"), *part(first, PRODUCT)), SUM
        case "abs":
            return (Fenced(part(first), "||"),), ATOM
        case "sqrt":
            return (Root(part(first)),), QUOTIENT
        case "<" | "≤" | ">" | "≥":
            return (*part(first), Operator(node.name), *part(last)), SUM
    listed = [piece for operand in node.operands for piece in (Operator(";"), *part(operand))]
    inside = tuple(listed[1:])
    return (Word(node.name), Fenced(inside, "{}" if len(node.operands) > 1 else "()")), QUOTIENT


def _digits_needed(tree: Node, step: Step) -> int:
    for digits in range(DIGITS, 9):
        rounded = {
            name: float("{}e{}".format(*split_number(x, digits))) for name, x in step.inputs.items()
        }
        with np.errstate(all="ignore"):
            if abs(evaluate(tree, rounded) - step.value) <= AGREEMENT * abs(step.value):
                return digits
    return 9


def equation(step: Step, language: Language) -> tuple[Row, list[Quantity]]:
    """Return the line, and the quantities whose symbols it uses."""
    tree, conditions = taken(step.formula.tree, step.inputs)
    digits = _digits_needed(tree, step)

    def quantity(name: str) -> Quantity:
        value = step.inputs[name]
        return value.quantity if isinstance(value, Value) else step.formula.inputs[name]

    def as_symbol(name: str) -> tuple[Row, int]:
        return symbol(quantity(name).symbol), ATOM

    def as_number(name: str) -> tuple[Row, int]:
        return number(float(step.inputs[name]), language, digits)

    def in_symbols(node: Node) -> Row:
        return _typeset(node, as_symbol, language, numeric=False)[0]

    numbers, _ = _typeset(tree, as_number, language, numeric=True)
    equals = Operator("=")
    row = (
        *symbol(step.value.quantity.symbol),
        equals,
        *in_symbols(tree),
        equals,
        *numbers,
        equals,
        *with_unit(step.value, language),
    )
    # A comparison with zero only drops a term that is absent.
    conditions = [condition for condition in conditions if condition.operands[1] != 0]
    for condition in conditions:
        row += (Operator(";"), Word(language(Text("for")) + " "), *in_symbols(condition))
    names = dict.fromkeys(name for node in (tree, *conditions) for name in arguments(node))
    return row, [quantity(name) for name in names]
