"""Removable bundles at the highest pressures, and the side and type that such a pressure gets."""

import math

import pytest

import designgen
from designgen.families.exchanger import search
from geometry.parts.bolting import Flange


def water_to_water(kind, diameter, tubes, shell):
    """The working pressures are in bar; a tenth more gives the design pressures."""
    flow = 60 * (diameter / 600) ** 2
    water = {"fluid": "distilled water"}
    hot = {"flow": f"{0.7 * flow} t/h", "inlet": "200 °C", "outlet": "150 °C"}
    return {
        "kind": "exchanger",
        "hot": water | hot | {"pressure": f"{shell} bar g"},
        "cold": water | {"flow": f"{flow} t/h", "inlet": "80 °C", "pressure": f"{tubes} bar g"},
        "construction": {"type": kind, "tube_side": "cold", "shell_diameter": f"{diameter} mm"},
    }


def heater(steam, water, **construction):
    condensing = {"inlet": "saturated vapour", "outlet": "saturated liquid"}
    feed = {"fluid": "distilled water", "flow": "200 t/h", "inlet": "190 °C", "outlet": "240 °C"}
    return {
        "kind": "exchanger",
        "hot": {"fluid": "steam", "pressure": f"{steam} bar g"} | condensing,
        "cold": feed | {"pressure": f"{water} bar g"},
        "construction": construction,
    }


@pytest.mark.parametrize(
    "case",
    [
        ("floating-head", 325, 20, 57.3),
        ("floating-head", 325, 57.3, 57.3),
        ("floating-head", 800, 20, 57.3),
        ("floating-head", 1200, 57.3, 57.3),
        ("u-tube", 325, 145, 145),
        ("u-tube", 600, 20, 145),
        ("u-tube", 1000, 145, 20),
    ],
)
def test_a_high_pressure_unit_passes_and_is_no_lighter_than_its_bound(case, monkeypatch):
    build, masses = search._build, []

    def weighed(size):
        masses.append((size.least_mass, (unit := build(size)).mass))
        return unit

    monkeypatch.setattr(search, "_build", weighed)
    assert designgen.size(water_to_water(*case)).passed
    assert masses and all(bound < mass for bound, mass in masses)


def test_each_hub_of_a_calculated_pair_tapers_to_its_own_wall():
    design = designgen.size(water_to_water("u-tube", 600, 145, 20))
    parts = (item.part for item in design.result.apparatus.items)
    pair = [part for part in parts if isinstance(part, Flange) and part.bore == 600]
    ends = sorted((flange.hub.small_diameter - 600) / 2 for flange in pair)
    walls = design.results["shell_thickness_mm"], design.results["channel_thickness_mm"]
    assert walls[0] < walls[1] / 4
    assert all(0 <= end - wall <= 5 for end, wall in zip(ends, walls, strict=True))


def test_a_feedwater_heater_has_its_feedwater_in_u_tubes():
    design = designgen.size(heater(40, 140))
    assert design.passed
    assert (design.results["type"], design.results["cold"]["side"]) == ("u-tube", "tube")
    # A leg is pulled by the pressure on its own section.
    pull = max(k.demand for _, k in design.checks() if k.id == "tube.joint" and k.case == "design")
    section = math.pi / 4 * design.results["tube_diameter_mm"] ** 2
    assert pull == pytest.approx(1.1 * 14 * section, rel=0.02)


def test_a_task_that_puts_the_high_pressure_in_the_shell_is_obeyed_and_warned():
    design = designgen.size(heater(40, 140, tube_side="hot"))
    assert design.passed and any("high-pressure vessel" in each for each in design.warnings)
