"""Where steels, studs, gaskets and faces may be used, and which are chosen."""

import pytest

import designgen
from designgen.catalogues.gost.flanges import pipe_flanges, vessel_flanges
from designgen.catalogues.gost.steels import steels
from designgen.rules.labels import labelled_contents
from tests.rules.designs import (
    INLET,
    MANHOLE,
    exchanger,
    failed,
    following_advice,
    materials,
    space,
    vessel,
    vessel_task,
)
from tests.tasks import example


def at(pressure, temperature, fluid="air", **more):
    return {
        "fluid": fluid,
        "pressure": f"{pressure} MPa g",
        "temperature": f"{temperature} °C",
    } | more


def designed_for(pressure, temperature, fluid="air"):
    return {
        "fluid": fluid,
        "design_pressure": f"{pressure} MPa g",
        "design_temperature": f"{temperature} °C",
    }


def liquid(label, temperature):
    return at(0.3, temperature, label, density="1300 kg/m3")


def main_material(design):
    return next(row[1] for row in design.result.characteristics.rows if row[0] == "Main material")


def test_every_grade_has_limits_of_use():
    assert [grade for grade, steel in steels().items() if not steel.limits["plate"]] == []


@pytest.mark.parametrize(
    ("service", "grade"),
    [
        (at(1, 100), "09Г2С-6"),
        (at(1, 300), "09Г2С-12"),
        (at(1, -55), "09Г2С-8"),
        (at(1, -80), "12Х18Н10Т"),
        (at(1, 450), "12ХМ"),
        (at(1, 405), "09Г2С-12"),
        (at(4, 150, "hydrogen"), "09Г2С-6"),
        (at(4, 280, "hydrogen"), "12ХМ"),
        (at(4, 430, "hydrogen"), "12Х18Н10Т"),
        (at(0.2, 50, "acetic acid"), "12Х18Н10Т"),
        (at(0.2, 100, "acetic acid"), "10Х17Н13М2Т"),
        (liquid("50 % caustic soda", 40), "09Г2С-6"),
        (liquid("50 % caustic soda", 90), "12Х18Н10Т"),
        (liquid("98 % sulfuric acid", 30), "09Г2С-6"),
        ({"fluid": "air", "pressure": "5 kPa abs", "design_temperature": "450 °C"}, "12Х18Н10Т"),
    ],
)
def test_the_steel_is_chosen_for_the_service(service, grade):
    design = vessel(nozzles=[INLET], **service)
    assert design.passed and main_material(design) == grade
    assert not any("specialist" in warning for warning in design.warnings)


@pytest.mark.parametrize(
    ("grade", "service", "limit"),
    [
        ("Ст3", at(1.5, -196, "nitrogen", density="808 kg/m3"), "not below −20 °C"),
        ("Ст3", designed_for(8, 250), "not above 5 MPa"),
        ("Ст3", designed_for(4.9, 400), "not thicker than 25 mm"),
        ("09Г2С-6", designed_for(1, 250), "not above 200 °C"),
        ("09Г2С-12", at(1, -50), "not below −40 °C"),
        ("12ХМ", at(1, -10), "not below 0 °C"),
        ("09Г2С", at(4, 430, "hydrogen"), "attacked by hydrogen"),
        ("09Г2С", at(0.2, 30, "acetic acid"), "not for acetic acid"),
        ("20", liquid("NaOH 30 %", 120), "in caustic: not above 98 °C"),
        ("20", liquid("серная кислота 20 %", 20), "not for sulfuric acid"),
        ("20", {"pressure": "5 kPa abs", "design_temperature": "400 °C"}, "no creep"),
    ],
)
def test_a_named_steel_outside_its_limits_fails_and_the_advice_works(grade, service, limit):
    task = vessel_task({"material": grade}, [INLET], **service)
    design = designgen.size(task)
    assert any(limit in name for name in failed(design))
    assert designgen.size(following_advice(task, design)).passed


def test_each_part_is_held_to_its_own_steel():
    design = vessel({"material": "09Г2С"}, [INLET | {"material": "20"}], **at(1, -40))
    assert {name.split(":")[0] for name in failed(design)} == {
        "Steel 20, pipe",
        "Steel 20, forgings",
    }


def test_a_duty_that_no_steel_suits_is_refused_with_the_limit():
    with pytest.raises(designgen.TaskError, match="not below −253 °C"):
        vessel(**at(1, -265, "helium"))


def test_a_temperature_beyond_every_table_is_refused_with_the_limit():
    with pytest.raises(designgen.TaskError, match="none is tabulated above 500 °C"):
        vessel(**at(1, 540))


def test_warm_caustic_in_carbon_steel_is_stress_relieved():
    cool, warm = (vessel(**liquid("caustic soda, 50 %", t)).result.requirements for t in (40, 60))
    assert ["Stress relieve" in " ".join(each) for each in (cool, warm)] == [False, True]


def test_where_no_grade_suits_the_best_is_taken_and_a_specialist_leads_the_warnings():
    task = example("caustic-three-effects", construction={"material": None})
    design = designgen.size(task)
    assert design.passed and materials(design, "cylinder") == {"12Х18Н10Т"}
    assert design.warnings[0].startswith("A corrosion specialist must confirm")


@pytest.mark.parametrize(
    ("label", "agent"),
    [
        ("petroleum", None),
        ("acid gas", "hydrogen sulfide"),
        ("Едкий натр", "caustic"),
        ("sea water", "chloride"),
        ("HCl 30%", "halogen acid"),
        ("polyethylene", None),
        ("vinyl chloride", None),
        ("ferric chloride 40%", "acid chloride"),
        ("перекись водорода", "peroxide"),
        ("соляной раствор", "chloride"),
        ("соляная кислота", "halogen acid"),
        ("углекислота", None),
        ("acid-free oil", None),
        ("жидкий аммиак", "ammonia"),
    ],
)
def test_a_label_is_judged_by_its_words(label, agent):
    assert [name for name, _ in labelled_contents(label).agents] == ([agent] if agent else [])


@pytest.mark.against("GOST 34233.1, the two columns of allowable stress of steel 20 at 400 °C")
@pytest.mark.parametrize(("life", "stress"), [({}, 74), ({"service_life": "100000 h"}, 92)])
def test_stresses_in_the_creep_range_are_those_of_the_life(life, stress):
    design = vessel({"material": "20"} | life, **designed_for(2, 400))
    assert design.to_dict()["parts"][0]["design"]["allowable_stress_MPa"] == stress


def test_a_life_beyond_the_tables_fails_only_in_the_creep_range():
    long = {"material": "20", "service_life": "40 years"}
    assert [vessel(long, **designed_for(2, t)).passed for t in (300, 400)] == [True, False]


def test_a_shutdowns_vacuum_is_checked_where_it_arises_and_so_outside_creep():
    design = vessel({"material": "12ХМ"}, **at(1, 470, "steam"))
    assert design.passed and design.results["allowable_vacuum_MPa"] == 0.1
    shell = next(c.section for c in design.result.strength if c.section.title == "Shell")
    assert "12ХМ at 100 °C" in [getattr(entry, "origin", "") for entry in shell.entries]


def test_a_hot_flange_is_derated_by_its_table():
    design = vessel({"material": "12ХМ"}, [INLET | {"dn": 200}], **designed_for(3.4, 450))
    assert design.to_dict()["nozzles"][0]["pn"] == 63


def test_a_pad_counts_to_twice_the_wall():
    def utilisation(pad):
        nozzle = INLET | {"dn": 800, "wall": "8 mm", "pad_thickness": pad, "pad_width": "25 mm"}
        size = {"diameter": "1600 mm", "length": "4000 mm"}
        task = vessel_task(size, [nozzle], **designed_for(1.2, 100)) | {
            "shell": {"thickness": "10 mm"}
        }
        checks = designgen.size(task).to_dict()["checks"]
        return max(k["utilisation"] for k in checks if k["name"] == "Opening reinforcement")

    assert utilisation("90 mm") == utilisation("20 mm") == pytest.approx(1.93, abs=0.01)


@pytest.mark.parametrize(
    ("service", "gasket", "facing", "studs"),
    [
        (at(1, 80, "water"), "paronite", "raised", "35"),
        (at(3.6, 80, "water"), "paronite", "male-female", "35"),
        (at(1.4, 80, "toluene"), "paronite", "male-female", "35"),
        (at(1, 340, "gas oil", density="800 kg/m3"), "graphite", "male-female", "35"),
        (at(1, 30, "hydrogen"), "spiral-wound", "male-female", "35"),
        (at(1, -55), "graphite", "raised", "20ХН3А"),
        (at(1, -190, "nitrogen"), "graphite", "raised", "12Х18Н10Т"),
        (designed_for(10, 100), "ring", "ring-joint", "40Х"),
        (at(-0.09, 40), "paronite", "tongue-groove", "35"),
    ],
)
def test_the_joint_is_chosen_for_the_service(service, gasket, facing, studs):
    design = vessel(nozzles=[MANHOLE], **service)
    chosen = space(design, "service")
    assert design.passed
    assert (chosen["gasket"], chosen["facing"], materials(design, "stud")) == (
        gasket,
        facing,
        {studs},
    )


@pytest.mark.parametrize(
    ("named", "service", "limit"),
    [
        ({"gasket": "paronite"}, designed_for(9, 350, "hydrogen"), "not for hydrogen"),
        ({"gasket": "paronite"}, at(1, -190, "nitrogen"), "not below −50 °C"),
        ({"gasket": "paronite", "facing": "raised"}, designed_for(5, 50), "Facing"),
        ({"facing": "raised"}, at(0.8, 20, "ammonia"), "Raised face"),
        ({"gasket": "ptfe"}, designed_for(0.3, 200), "not above 150 °C"),
        ({"stud_material": "35"}, at(1, -55), "not below −40 °C"),
    ],
)
def test_a_named_gasket_facing_or_stud_outside_its_limits_fails(named, service, limit):
    design = vessel(named, [INLET | {"blind": True}], **service)
    assert any(limit in name for name in failed(design))


def test_a_ring_on_a_plain_face_is_refused():
    with pytest.raises(designgen.TaskError, match="ring-joint"):
        vessel({"gasket": "ring", "facing": "raised"}, **designed_for(8, 50))


def test_the_hazard_of_a_fluid_of_your_own_can_be_given():
    syrup = at(1.4, 60, "syrup", density="1300 kg/m3")
    facings = [
        space(vessel(**syrup, **given), "service")["facing"]
        for given in ({}, {"hazard": "harmless"})
    ]
    assert facings == ["male-female", "raised"]


def test_the_highest_allowable_pressure_stops_at_the_limit_of_the_steel():
    task = vessel_task({"material": "20"}, **designed_for(4, 50)) | {
        key: {"thickness": "50 mm"} for key in ("shell", "left", "right")
    }
    assert designgen.size(task).results["allowable_pressure_MPa"] == 5


@pytest.mark.parametrize("pressure", [8, 12, 15])
@pytest.mark.parametrize("blind", [False, True])
def test_a_nozzle_beyond_the_flange_tables_is_made_to_measure(pressure, blind):
    size = {"diameter": "1400 mm", "usual_nozzles": False}
    design = vessel(size, [MANHOLE | {"dn": 600, "blind": blind}], **designed_for(pressure, 150))
    record = design.to_dict()
    assert design.passed and "Studs under pressure" in [k["name"] for k in record["checks"]]
    assert [p["standard"] for p in record["parts"] if p["type"] == "flange"] == [None]


@pytest.mark.parametrize("facing", ["raised", "male-female", "ring-joint"])
def test_every_flange_has_room_for_its_gasket_and_its_nuts(facing):
    rows = [row for dn in (25, 100, 350, 600, 800) for row in pipe_flanges(dn, facing)]
    rows += [row for bore in (400, 1200, 2600, 4000) for row in vessel_flanges(bore, facing)]
    for row in rows:
        bolts, gasket = row.bolts, row.gasket()
        assert row.size < gasket.inner_diameter < gasket.outer_diameter <= row.face
        assert row.face < bolts.diameter - bolts.hole < bolts.diameter + bolts.hole < row.outside


def test_liquid_nitrogen_gets_a_stainless_exchanger():
    helium = {"fluid": "helium", "flow": "0.1 kg/s", "inlet": "90 K", "pressure": "15 bar abs"}
    nitrogen = {
        "fluid": "nitrogen",
        "flow": "0.02 kg/s",
        "inlet": "saturated liquid",
        "outlet": "saturated vapour",
        "pressure": "1.2 bar abs",
    }
    design = exchanger(helium, nitrogen)
    steels_used = {p["material"] for p in design.to_dict()["parts"] if p["type"] != "gasket"}
    assert design.passed and steels_used == {"12Х18Н10Т"}
    assert not exchanger(helium, nitrogen, material="09Г2С").passed


def test_studs_that_are_named_for_open_nozzles_are_held_to_their_limits():
    design = vessel({"stud_material": "35"}, [INLET], **at(1, -190, "nitrogen"))
    assert failed(design) == ["Steel 35, studs: not below −40 °C"]


def test_oil_with_water_in_it_is_not_harmless():
    assert labelled_contents("diesel with water").hazard == "flammable"


def test_oxygen_under_pressure_is_degreased_and_confirmed():
    design = vessel(**at(4, 20, "oxygen"))
    assert "ignition in oxygen" in design.warnings[0]
    assert any("Degrease" in line for line in design.result.requirements)
