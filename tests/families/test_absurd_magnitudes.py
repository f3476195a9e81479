"""No number in any key ends in a traceback. `python -m tests.magnitudes` tries every extreme."""

import random

import pytest

import designgen
from designgen.task.reading import KINDS
from tests.magnitudes import extremes, numeric_keys, size_or_refuse, task_with
from tests.tasks import example


def test_a_huge_flow_is_refused_by_its_key():
    with pytest.raises(designgen.TaskError, match=r"feed\.flow.*too large"):
        designgen.size(example("licl-evaporator", feed={"flow": "1e30 kg/s"}))


def test_a_balance_with_no_solution_is_a_refusal():
    with pytest.raises(designgen.TaskError, match=r"no solution.*units"):
        designgen.size(example("licl-evaporator", solution={"density": "0.0001 kg/m3"}))


@pytest.mark.parametrize("kind", KINDS)
def test_every_key_refuses_a_number_of_thirty_digits(kind):
    assert len(numeric_keys(kind)) > 30
    for key in numeric_keys(kind):
        for number in (1e30, -1e30):
            with pytest.raises(designgen.TaskError):
                designgen.size(task_with(kind, key, number))


@pytest.mark.parametrize("kind", KINDS)
def test_the_extremes_that_a_key_takes_give_a_design_or_a_refusal(kind):
    keys = random.Random(kind).sample(sorted(numeric_keys(kind)), 2)
    tasks = [task_with(kind, key, number) for key in keys for number in extremes(kind, key)]
    assert tasks
    for task in tasks:
        size_or_refuse(task)
