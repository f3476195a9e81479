"""Safety valves against API 520's examples and the library `fluids`."""

import pytest
from fluids import safety_valve

from designgen.calc.record import Section
from designgen.errors import Infeasible
from designgen.process import relief
from designgen.rules.tube_rupture import ACCUMULATION

GAS = {"G": 24270 / 3600, "T": 348.0, "Z": 0.9, "M": 51.0, "k": 1.11, "p1": 670e3}
ROUNDED_CONSTANTS = 1e-3
"""The standard prints 17.9 and 11.78 for constants that the product does not round."""


@pytest.mark.parametrize(("back", "mm2"), [(101e3, 3699), (390e3, 3699), (532e3, 4248)])
def test_the_published_gas_valves(back, mm2):
    area = relief.gas_valve_area(Section(""), p2=back, **GAS)
    assert area * 1e6 == pytest.approx(mm2, rel=ROUNDED_CONSTANTS)


@pytest.mark.parametrize("k", [1.01, 1.3, 1.67])
@pytest.mark.parametrize("back", [0.0, 300e3, 420e3, 650e3])
def test_a_gas_valve_behind_a_disc_is_that_of_fluids(k, back):
    area = relief.gas_valve_area(Section(""), p2=back, behind_disc=True, **GAS | {"k": k})
    theirs = safety_valve.API520_A_g(GAS["G"], 348, 0.9, 51, k, 670e3, back, Kc=0.9)
    assert area == pytest.approx(theirs, rel=ROUNDED_CONSTANTS)


@pytest.mark.parametrize("mu", [1e-3, 0.388, 10.0])
def test_a_liquid_valve_is_that_of_fluids(mu):
    """The duty is API 520's example 5, on a valve with no bellows."""
    p1, p2 = relief.relieving_pressure(p=1724e3, k=ACCUMULATION), 446e3
    area = relief.liquid_valve_area(Section(""), G=102.1, p1=p1, p2=p2, rho=899.1, mu=mu)
    theirs = safety_valve.API520_A_l(102.1, 899.1, 1997.725e3, p2, 0.1, Kw=1.0, mu=mu)
    assert area == pytest.approx(theirs, rel=ROUNDED_CONSTANTS)


def test_no_area_is_given_against_a_back_pressure_that_stops_the_flow():
    with pytest.raises(Infeasible, match="outside the range"):
        relief.gas_valve_area(Section(""), p2=700e3, **GAS)


def test_no_area_is_given_for_a_creeping_liquid():
    with pytest.raises(Infeasible, match="outside the range"):
        relief.liquid_valve_area(Section(""), G=0.1, p1=5e5, p2=1e5, rho=900.0, mu=10.0)


@pytest.mark.parametrize(
    ("flux", "btu_per_hour"), [(relief.DRAINED_FIRE, 21_000), (relief.UNDRAINED_FIRE, 34_500)]
)
def test_the_fire_is_that_of_the_formula_in_us_units(flux, btu_per_hour):
    watts = btu_per_hour * (50 / 0.3048**2) ** 0.82 * 0.29307107
    assert relief.fire_heat(q=flux, A=50.0) == pytest.approx(watts, rel=2e-3)
