"""Every formula's result has the unit that it declares, scale included."""

import importlib
import pkgutil

import pint
import pytest

import designgen
from designgen.calc.expression import Constant, Expression
from designgen.calc.formula import Formula

UNITS = pint.UnitRegistry()
MODULES = [
    m.name
    for m in pkgutil.walk_packages(designgen.__path__, "designgen.")
    if "__main__" not in m.name
]
FORMULAS = {
    repr(value): value
    for name in MODULES
    for value in vars(importlib.import_module(name)).values()
    if isinstance(value, Formula)
}


def unit(text):
    return UNITS.Quantity(1.0, text.replace("°C", "K").replace("rad", ""))


def same(units):
    first, *rest = (each for each in units if each is not None)
    for other in rest:
        ratio = (other / first).to_base_units()
        # Cube roots leave rounding errors in the exponents.
        assert all(abs(power) < 1e-9 for power in ratio.dimensionality.values()), (
            f"{first} against {other}"
        )
        assert ratio.magnitude == pytest.approx(1), f"{first} against {other}"
    return first


def unit_of(node, inputs):
    """None stands for a zero, which has any unit."""
    if not isinstance(node, Expression):
        return unit(node.unit if isinstance(node, Constant) else "") if node else None
    if not node.operands:
        return unit(inputs[node.name].unit)
    units = [unit_of(operand, inputs) for operand in node.operands]
    match node.name:
        case "*":
            return units[0] * units[1]
        case "/":
            return units[0] / units[1]
        case "sqrt":
            return units[0] ** 0.5
        case "^" if not isinstance(node.operands[1], Expression):
            return units[0] ** node.operands[1]
        case "if":
            return same(units[1:])
        case "+" | "-" | "neg" | "abs" | "min" | "max" | "<" | "≤" | ">" | "≥":
            return same(units)
    return same([unit(""), *units])


def test_the_formulas_are_found():
    assert len(FORMULAS) > 150


@pytest.mark.parametrize("name", FORMULAS)
def test_dimensions(name):
    formula = FORMULAS[name]
    same([unit(formula.result.unit), unit_of(formula.tree, formula.inputs)])
    for limit in formula.ranges:
        unit_of(limit.measure(*map(Expression, limit.names)), formula.inputs)


def test_a_wrong_formula_is_caught():
    inputs = FORMULAS["designgen.codes.gost34233.cylinders.wall_for_pressure"].inputs
    with pytest.raises(AssertionError):
        unit_of(Expression("p") + Expression("D"), inputs)
