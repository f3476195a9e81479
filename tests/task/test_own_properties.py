"""The properties that a task gives itself: of its fluid, and of its steel."""

import numpy as np
import pytest

import designgen
from designgen.basis.conditions import Notes
from designgen.basis.materials import materials_of
from designgen.families.evaporator.task import SolutionTable
from designgen.task.model import FluidProperties
from designgen.task.reading import load, validate
from tests.tasks import example

PLATE = {
    "name": "Own plate",
    "family": "carbon",
    "density": "7850 kg/m3",
    "conductivity": "50 W/(m*K)",
    "allowable_stress": "138 MPa",
    "yield_strength": "260 MPa",
    "elastic_modulus": "200 GPa",
    "expansion": "12.5e-6 1/K",
}


@pytest.mark.parametrize(
    ("viscosity", "density", "dynamic"),
    [
        ("32 cSt", "875 kg/m3", [(0, 0.028)]),
        ("32 мм²/с", "0,875 г/см3", [(0, 0.028)]),
        ({"40 °C": "30 сСт", "100 °C": "5 cSt"}, "900 kg/m3", [(40, 0.027), (100, 0.0045)]),
        ("10 cSt", {"0 °C": "900 kg/m3", "100 °C": "800 kg/m3"}, [(0, 0.009), (100, 0.008)]),
        (
            {"50 °C": "20 cSt", "100 °C": "5 cSt"},
            {"0 °C": "900 kg/m3", "100 °C": "800 kg/m3"},
            [(50, 0.017), (100, 0.004)],
        ),
    ],
)
def test_a_kinematic_viscosity_is_multiplied_by_the_density(viscosity, density, dynamic):
    found = FluidProperties(viscosity=viscosity, density=density).viscosity
    np.testing.assert_allclose(found, dynamic)


def test_a_solution_takes_a_kinematic_viscosity_too():
    viscosity = {"10 mass%": "1 cSt", "50 mass%": "4 cSt"}
    found = SolutionTable(viscosity=viscosity, density="1250 kg/m3").viscosity
    np.testing.assert_allclose(found, [(0.1, 0.00125), (0.5, 0.005)])


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"viscosity": "32 cSt"}, "needs the density"),
        ({"viscosity": "32 kg", "density": "900 kg/m3"}, "wrong kind"),
        (
            {
                "viscosity": {"40 °C": "30 cSt", "100 °C": "5 cSt"},
                "density": {"20 °C": "900 kg/m3", "80 °C": "860 kg/m3"},
            },
            "must cover",
        ),
    ],
)
def test_a_kinematic_viscosity_is_not_guessed_at(keys, cause):
    with pytest.raises(ValueError, match=cause):
        FluidProperties(**keys)


def vessel(service=None, **steel):
    plate = PLATE | steel
    construction = {"material": plate["name"]}
    return example("receiver", material=[plate], construction=construction, service=service or {})


def test_a_single_allowable_stress_holds_at_the_design_temperature():
    design = designgen.size(vessel(name=" Own  plate")).to_dict()
    walls = [part for part in design["parts"] if part["type"] in ("cylinder", "head")]
    assert {(w["material"], w["design"]["allowable_stress_MPa"]) for w in walls} == {
        ("Own plate", 138)
    }
    assert any("one allowable stress" in warning for warning in design["warnings"])


def test_a_single_allowable_stress_does_not_hold_beyond_its_family():
    with pytest.raises(designgen.TaskError, match="Own plate"):
        designgen.size(vessel({"design_temperature": "700 °C", "fluid": "nitrogen"}))


@pytest.mark.parametrize(
    ("key", "typed"),
    [
        ("density", "7.85 kg/m3"),
        ("density", "490 kg/m3"),
        ("conductivity", "0.05 W/(m*K)"),
        ("tensile_strength", "410 kPa"),
        ("elastic_modulus", "200 MPa"),
        ("expansion", "12.5e-3 1/K"),
    ],
)
def test_a_property_in_the_wrong_unit_is_refused(key, typed):
    with pytest.raises(designgen.TaskError, match=rf"material\[1\].{key}: .*[Cc]heck the"):
        designgen.size(vessel(**{key: typed}))


def test_an_own_steel_keeps_its_lowest_temperature_and_may_be_named_like_a_category():
    task = validate(load(vessel(name="09Г2С-14", min_temperature="-76 °F")))
    steel = materials_of(task, Notes())[task.construction.material]
    assert (steel.lowest_temperature, steel.allowable(20)) == (pytest.approx(-60), 138)
