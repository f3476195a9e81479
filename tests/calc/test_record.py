import numpy as np
import pytest

from designgen.calc.expression import Expression
from designgen.calc.maths import maximum, minimum
from designgen.calc.record import Batch, Section
from designgen.calc.sources import DEFINITION
from designgen.codes.gost34233 import cylinders
from designgen.errors import Infeasible
from designgen.process import convection, heat_balance

WALL = {"sigma": 140.0, "phi": 1.0, "c": 2.0, "D": 500.0}


def test_a_formula_outside_its_range_is_refused_by_name():
    with pytest.raises(Infeasible, match=r"Allowable pressure.*GOST 34233\.2"):
        Section("")(cylinders.allowable_pressure, s=80.0, **WALL)


def test_a_batch_marks_the_candidates_outside_a_range():
    batch = Batch()
    batch(convection.staggered_nusselt, Re=np.array([1.0, 500, 1e6]), Pr=5.0, Pr_w=5.0)
    assert batch.in_range.tolist() == [False, True, False]


def test_an_impossible_value_is_refused_not_returned():
    with pytest.raises(Infeasible, match="no finite value"):
        Section("")(heat_balance.multipass_correction, P=0.9, R=2.0)


@pytest.mark.parametrize("extreme", [minimum, maximum])
def test_an_extreme_does_not_pass_over_a_missing_value(extreme):
    assert np.isnan(extreme(1.0, np.nan)) and np.isnan(extreme(np.nan, 1.0))


def test_only_formulas_keep_numpy_quiet():
    Batch()(heat_balance.multipass_correction, P=0.9, R=2.0)
    with pytest.warns(RuntimeWarning):
        np.log(-1.0)


def test_a_python_if_cannot_hide_in_a_formula():
    with pytest.raises(TypeError, match="piecewise"):
        bool(Expression("x") > 1)


def test_pruning_keeps_only_what_a_check_rests_on():
    c = Section("")
    wall = c.given(cylinders.Thickness, 8.0)
    c.given(cylinders.Length, 1.0)
    allowed = c(cylinders.allowable_pressure, s=wall, **WALL)
    c.check("wall.pressure", "", DEFINITION, c.given(cylinders.Pressure, 1.0), allowed)
    assert list(c.leading_to(c.checks)) == [c.entries[0], *c.entries[2:]]
