import pytest

import designgen
from designgen.equipment.exchanger import screening, search
from tests.duties import duty
from tests.tasks import VARIETY

NAMES = ("benzene-cooler", "benzene-kettle", "thermosiphon", "u-tube-heater", "laminar")
TASKS = [*(VARIETY[name] for name in NAMES), *(duty("exchanger", seed) for seed in (1, 2, 3))]


@pytest.mark.parametrize("task", TASKS)
def test_no_size_is_lighter_than_its_bound(task, monkeypatch):
    build, masses = search._build, []

    def weighed(size):
        masses.append((size.least_mass, (unit := build(size)).mass))
        return unit

    monkeypatch.setattr(search, "_build", weighed)
    designgen.size(task)
    assert masses and all(bound < mass for bound, mass in masses)


@pytest.mark.parametrize("task", TASKS[:3])
def test_rating_in_rounds_finds_what_rating_all_at_once_does(task, monkeypatch):
    in_rounds = designgen.size(task).to_dict()["summary"]
    monkeypatch.setattr(screening, "ROUNDS", ())
    assert designgen.size(task).to_dict()["summary"] == in_rounds
