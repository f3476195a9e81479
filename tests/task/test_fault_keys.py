import pickle
import tomllib

import pytest

import designgen
from designgen.errors import Fault, Infeasible, TaskError
from designgen.languages import language
from tests.catalogue_scan import ROOT


def test_a_refusal_keeps_the_key_and_the_message_apart():
    task = tomllib.loads((ROOT / "examples" / "receiver.toml").read_text(encoding="utf-8"))
    task.setdefault("construction", {})["diametr"] = "1000 mm"
    with pytest.raises(TaskError) as refusal:
        designgen.size(task)
    (fault,) = pickle.loads(pickle.dumps(refusal.value.faults))
    assert isinstance(fault, Fault)
    assert fault.key == "construction.diametr"
    assert fault.message == "Unknown key. Did you mean `diameter`?"
    assert fault == "construction.diametr: Unknown key. Did you mean `diameter`?"
    assert language("ru")(fault).startswith("construction.diametr: Неизвестный ключ")


def test_a_fault_that_the_mechanical_design_finds_names_its_key():
    task = tomllib.loads((ROOT / "examples" / "receiver.toml").read_text(encoding="utf-8"))
    task["nozzle"][1]["pn"] = 17
    with pytest.raises(TaskError) as refusal:
        designgen.size(task)
    assert [fault.key for fault in refusal.value.faults] == ["nozzle[2].pn"]


def test_refusals_share_a_cause_by_their_check_or_their_place_and_not_by_their_words():
    def cause(words, *check_ids):
        try:
            raise Infeasible(words, check_ids=check_ids)
        except Infeasible as error:
            return error.cause

    with pytest.raises(Infeasible) as elsewhere:
        raise Infeasible("No room.")
    assert cause("No room.") == cause("Нет места.") != elsewhere.value.cause
    assert cause("Too thin.", "shell.pressure") != cause("Too thin.", "head.pressure")
