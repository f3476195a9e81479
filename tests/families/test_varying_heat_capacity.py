"""Carbon dioxide at 9 MPa, whose heat capacity has a peak at 40 °C. Figures are CoolProp 8.1's."""

import re

import pytest

import designgen
from tests.families.test_phases import balanced, refusal

CAPACITIES = {
    20: 2768, 30: 3796, 33: 4633, 35: 5696, 37: 7736, 38: 9449, 39: 11690, 40: 12830, 41: 12060,
    42: 10070, 44: 6958, 46: 5300, 50: 3707, 55: 2830, 60: 2373, 70: 1904, 80: 1665, 95: 1467,
    110: 1355,
}  # fmt: skip


def gas_cooler(water_out, gas_out=35, **construction):
    properties = {
        "heat_capacity": {f"{t} °C": f"{c} J/(kg*K)" for t, c in CAPACITIES.items()},
        "density": "300 kg/m3",
        "viscosity": "0.025 cP",
        "conductivity": "0.045 W/(m*K)",
    }
    gas = {"inlet": "110 °C", "outlet": f"{gas_out} °C", "pressure": "9 MPa abs"}
    water = {"inlet": "20 °C", "outlet": f"{water_out} °C", "pressure": "3 bar g"}
    return {
        "kind": "exchanger",
        "hot": {"fluid": "CO2", "flow": "1 kg/s", "properties": properties, **gas},
        "cold": {"fluid": "water", **water},
        "construction": construction,
    }


def test_an_inner_pinch_is_refused_and_the_advice_clears_it():
    fault = refusal(gas_cooler(80))
    assert "hot stream is at 49.7 °C, and the cold one at 50 °C" in fault
    duty, _ = balanced(gas_cooler(re.search(r"leave at (\S+) °C", fault)[1]))
    assert 5 < duty.log_mean < 15


@pytest.mark.parametrize(("water_out", "mean"), [(30, 25.91), (60, 14.15)])
def test_the_mean_difference_is_that_of_the_enthalpies(water_out, mean):
    assert balanced(gas_cooler(water_out))[0].log_mean == pytest.approx(mean, rel=0.01)


def test_two_passes_are_given_no_more_than_their_worst_arrangement_reaches():
    """Marching through a shell with two passes gives 21.4 to 23.8 K, by side and direction."""
    task = gas_cooler(30, type="u-tube", shells=1, tube_passes=2, tube_side="hot")
    results = designgen.size(task).results
    assert 19 < results["lmtd_K"] * results["lmtd_correction"] < 21.4


def test_above_the_critical_pressure_nothing_condenses():
    assert not balanced(gas_cooler(30, gas_out=27))[0].changes_phase
