"""The designer sizes a vessel to a code that it has never seen.

The drum and the required walls are those of a PV Elite 2014 report (file D4470, VIII-1 2013):
60 in bore, 363.76 psi with the liquid's head, 16 700 psi allowable, joint efficiency 0.85.
"""

import inspect

import pytest

import designgen
from designgen.codes.design_code import DesignCode
from designgen.codes.gost34233.code import Gost34233
from designgen.errors import Infeasible, TaskError
from tests.codes.second_code import INCH, InchPlate, SecondCode

PRINTED_WALLS = {"cylinder": 0.7808 * INCH, "head": 0.7708 * INCH}
DRUM = {
    "kind": "vessel",
    "service": {
        "fluid": "nitrogen",
        "design_pressure": "363.76 psi g",
        "design_temperature": "120 °C",
    },
    "construction": {
        "orientation": "horizontal",
        "diameter": "60 in",
        "length": "4 m",
        "material": "304L",
        "corrosion_allowance": "0 mm",
        "weld_factor": 0.85,
    },
    "material": [
        {
            "name": "304L",
            "family": "austenitic",
            "density": "8030 kg/m3",
            "conductivity": "16 W/(m*K)",
            "allowable_stress": "16700 psi",
            "yield_strength": "25000 psi",
            "elastic_modulus": "190 GPa",
            "expansion": "16e-6 1/K",
        }
    ],
}
RULES = [
    name
    for name, member in vars(DesignCode).items()
    if inspect.isfunction(member)
    and not name.startswith("_")
    and name not in {"no_rule", *DesignCode.__abstractmethods__}
]


class Completed(SecondCode, Gost34233):
    """Borrows the rules for the nozzles and the supports, so that a whole vessel can be sized."""


class CompletedInInches(Completed):
    catalogue = InchPlate()


@pytest.fixture
def size_to(monkeypatch):
    def size(code):
        monkeypatch.setattr("designgen.basis.code.GOST_34233", code)
        return designgen.size(DRUM)

    return size


def walls(design):
    parts = design.to_dict()["parts"]
    return {p["type"]: p["dimensions_mm"]["thickness"] for p in parts if p["type"] in PRINTED_WALLS}


@pytest.mark.parametrize(
    ("code", "shell", "head"),
    [
        # GOST needs 19.8 mm and 0.8 mm for the plate's tolerance, which is more than 20 mm.
        (Gost34233, 22, 25),
        # The printed 19.83 mm fits in 20 mm. The head's 19.58 mm is 23.03 mm before forming.
        (Completed, 20, 25),
        (CompletedInInches, 13 / 16 * INCH, 15 / 16 * INCH),
    ],
)
def test_the_code_and_its_catalogue_choose_the_walls(size_to, code, shell, head):
    design = size_to(code())
    assert design.passed
    assert walls(design) == pytest.approx({"cylinder": shell, "head": head})


@pytest.mark.parametrize(
    ("part", "source"), [("cylinder", "ASME VIII-1 UG-27"), ("head", "ASME VIII-1 UG-32")]
)
def test_the_record_names_the_code_and_has_the_printed_wall(size_to, part, source):
    design, check_id = size_to(Completed()), f"{part}.internal-pressure"
    assert {k["source"] for k in design.to_dict()["checks"] if k["id"] == check_id} == {source}
    needed = [k.demand for _, k in design.checks() if k.id == check_id and k.case == "design"]
    assert max(needed) == pytest.approx(PRINTED_WALLS[part], rel=0.002)


def test_the_code_sets_the_test_pressure(size_to):
    design_pressure = 363.76 * 0.00689476
    tested = size_to(Completed()).results["test_pressure_MPa"]
    assert tested == pytest.approx(1.3 * design_pressure, rel=1e-3)


def test_a_vessel_with_a_part_that_the_code_has_no_rule_for_is_refused(size_to):
    with pytest.raises(TaskError, match="no rule of ASME VIII-1 for"):
        size_to(SecondCode())


@pytest.mark.parametrize("rule", RULES)
def test_a_missing_rule_refuses_in_a_way_that_no_search_passes_over(rule):
    missing = getattr(DesignCode, rule)
    arguments = [None] * (len(inspect.signature(missing).parameters) - 1)
    with pytest.raises(TaskError, match="no rule of ASME VIII-1 for") as refusal:
        missing(SecondCode(), *arguments)
    assert not isinstance(refusal.value, Infeasible)


def test_gost_has_every_rule():
    assert [rule for rule in RULES if rule not in vars(Gost34233)] == []
