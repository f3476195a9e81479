"""The lowest temperature of the wall and of the air, in the choice of steel, studs and gaskets."""

import pytest

import designgen
from designgen.errors import TaskError
from tests.rules.designs import MANHOLE, failed, following_advice, materials, space, vessel_task
from tests.tasks import example

SPACES = {
    "receiver": "service",
    "benzene-cooler": "hot",
    "jacketed-reactor": "utility",
    "licl-evaporator": "separator",
    "methanol-packed": "operation",
}


def tank(construction=None, air=None, **service):
    conditions = {"design_pressure": "0.6 MPa g", "design_temperature": "50 °C", "fluid": "air"}
    task = vessel_task(construction, [MANHOLE], **conditions | service)
    return task | ({"site": {"min_air_temperature": air}} if air else {})


@pytest.mark.parametrize("name", SPACES)
def test_every_kind_suits_the_cold_that_one_space_states(name):
    task = example(name, **{SPACES[name]: {"min_design_temperature": "-55 °C"}})
    task.get("construction", {}).pop("material", None)
    design = designgen.size(task)
    assert design.passed
    assert space(design, SPACES[name])["lowest_wall_temperature_C"] <= -55
    assert not materials(design, "stud") & {"35", "40Х"}  # both end at −40 °C


def test_cold_air_bears_on_the_plate_the_studs_and_the_gaskets():
    mild, cold = designgen.size(tank()), designgen.size(tank(air="-55 °C"))
    assert space(mild, "service")["gasket"] == "paronite"  # in air it ends at −50 °C
    assert space(cold, "service")["gasket"] == "graphite"
    assert materials(cold, "stud") == {"20ХН3А"}
    assert "Order the plate of 09Г2С in category 8." in cold.result.requirements


@pytest.mark.parametrize(
    "named", [{"material": "20"}, {"stud_material": "40Х"}, {"material": "09Г2С-12"}]
)
def test_a_named_steel_that_does_not_suit_the_air_fails(named):
    assert designgen.size(tank(named, air="-20 °C")).passed
    assert any("not below" in name for name in failed(designgen.size(tank(named, air="-45 °C"))))


def test_one_advice_mends_the_steels_of_two_parts():
    task = tank({"material": "20"}, air="-45 °C") | {"shell": {"material": "Ст3"}}
    assert designgen.size(following_advice(task, designgen.size(task))).passed


def test_the_colder_of_the_air_and_the_stated_temperature_counts():
    design = designgen.size(tank({"material": "20"}, "-45 °C", min_design_temperature="-10 °C"))
    assert not design.passed
    assert any("is lowered to −45 °C" in warning for warning in design.warnings)


def test_a_lowest_temperature_above_the_working_one_is_refused():
    task = tank(temperature="-30 °C", pressure="0.3 MPa g", min_design_temperature="-10 °C")
    with pytest.raises(TaskError, match=r"service\.min_design_temperature: .*−30 °C"):
        designgen.size(task)


def test_the_exchangers_of_a_column_suit_its_cold_air():
    design = designgen.size(example("ethanol-plant", site={"min_air_temperature": "-55 °C"}))
    further = design.sub_packages().values()
    assert further
    for each in further:
        assert min(s["lowest_wall_temperature_C"] for s in each.results["spaces"]) <= -55
        assert "35" not in materials(each, "nut")
