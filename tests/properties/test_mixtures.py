from dataclasses import astuple

import numpy as np
import pytest

from designgen.errors import TaskError
from designgen.properties.curves import PROPERTY_NAMES
from designgen.properties.liquid_mixing import surface_tension
from designgen.properties.mixtures import mass_fractions, mixture
from designgen.properties.names import find_fluid
from designgen.properties.substances import Span, substance

ATMOSPHERE = 101325.0


def named(shares):
    return tuple((find_fluid(name.replace("_", " ")), share) for name, share in shares.items())


def by_mass(**shares):
    return mixture(named(shares))


def by_mole(**shares):
    return mixture(mass_fractions(named(shares)))


def aqueous(solute, share):
    return by_mass(**{solute: share, "water": 1 - share})


def curve(fluid, name, t, phase="liquid", pressure=ATMOSPHERE):
    return fluid.curve(name, phase, pressure, Span(t, t, t, t + 1))


@pytest.mark.parametrize(
    ("solute", "share", "t", "density", "viscosity"),
    [
        ("methanol", 0.1, 20, 981.6, 1.33e-3),
        ("methanol", 0.5, 25, 912.0, 1.53e-3),
        ("ethanol", 0.4, 20, 935.2, 2.85e-3),
        ("ethylene glycol", 0.4, 20, 1051.4, 2.83e-3),
        ("glycerol", 0.5, 20, 1126.3, 6.00e-3),
    ],
)
def test_handbook_solutions_within_the_fits(solute, share, t, density, viscosity):
    ours = [curve(aqueous(solute, share), name, t) for name in ("density", "viscosity")]
    assert ours[0](t) == pytest.approx(density, rel=0.002)
    assert ours[1](t) == pytest.approx(viscosity, rel=0.03)
    assert not any(one.estimated for one in ours)


@pytest.mark.parametrize(
    ("solute", "share", "t", "density", "viscosity"),
    [
        ("methanol", 0.8, 20, 846.8, 1.13e-3),
        ("ethanol", 0.8, 20, 843.6, 1.88e-3),
        ("ethanol", 0.4, 60, 904.0, 0.89e-3),
        ("glycerol", 0.8, 20, 1208.5, 60.1e-3),
    ],
)
def test_handbook_solutions_beyond_the_fits(solute, share, t, density, viscosity):
    ours = [curve(aqueous(solute, share), name, t) for name in ("density", "viscosity")]
    assert ours[0](t) == pytest.approx(density, rel=0.01)
    assert ours[1](t) == pytest.approx(viscosity, rel=0.1)
    assert ours[0].estimated


@pytest.mark.parametrize("name", PROPERTY_NAMES)
def test_a_curve_has_no_step_where_the_data_end(name):
    def value(share, t):
        return curve(aqueous("ethanol", share), name, t)(t)

    assert value(0.5999, 39.99) == pytest.approx(value(0.6001, 40.01), rel=2e-3)


def test_weak_methanol_from_a_column_bottom():
    weak = aqueous("methanol", 0.07)
    assert weak.name == "methanol 7 % + water 93 % by mass"
    assert 93.5 < weak.boiling_point(3e5) < weak.dew_point(3e5) < 133.5
    assert weak.vapour_pressure(weak.boiling_point(3e5)) == pytest.approx(3e5, rel=1e-6)
    for name in PROPERTY_NAMES:
        found = weak.curve(name, "liquid", 3e5, Span(30, 93.5, 15, 100))
        assert found.covers(15) and found.covers(100) and not found.estimated


@pytest.mark.parametrize(
    ("solute", "share", "freezing", "boiling"),
    [("ethylene glycol", 0.3, -14.0, 103.3), ("glycerol", 0.5, -23.0, 106.0)],
)
def test_liquid_range_of_antifreezes(solute, share, freezing, boiling):
    brine = aqueous(solute, share)
    ours = brine.melting_point, brine.boiling_point(ATMOSPHERE)
    assert ours == pytest.approx((freezing, boiling), abs=1.0)


def test_a_solution_without_data_says_so():
    solution = aqueous("isopropanol", 0.5)
    assert curve(solution, "viscosity", 25).estimated
    assert "isopropanol" in solution.warnings[0]


@pytest.mark.parametrize(
    ("solute", "share", "measured"),
    [("methanol", 0.1, 0.0562), ("methanol", 0.5, 0.0329), ("ethanol", 0.2, 0.0380)],
)
def test_surface_tension_of_alcohols_at_25_degrees(solute, share, measured):
    one = aqueous(solute, share)
    ours = surface_tension(one.parts, one.by_mole, 25, one.equilibrium.model)
    assert ours == pytest.approx(measured, rel=0.1)


@pytest.mark.parametrize("t", [20, 400])
def test_air_from_its_components_matches_lemmon(t):
    made = by_mole(nitrogen=0.7812, oxygen=0.2096, argon=0.0092)
    air = substance(find_fluid("air"))
    for name in PROPERTY_NAMES:
        ours, reference = (curve(one, name, t, "gas")(t) for one in (made, air))
        assert ours == pytest.approx(reference, rel=0.02)
    assert made.dew_point(ATMOSPHERE) == pytest.approx(-191.4, abs=1)


@pytest.mark.parametrize(("partial_pressure", "dew"), [(12352, 50), (2339, 20), (103.2, -20)])
def test_dew_and_frost_points_of_a_flue_gas(partial_pressure, dew):
    water = partial_pressure / ATMOSPHERE
    gas = by_mole(air=0.9 - water, carbon_dioxide=0.1, water=water)
    assert gas.dew_point(ATMOSPHERE) == pytest.approx(dew, abs=0.2)
    assert gas.boiling_point(ATMOSPHERE) == gas.melting_point


def test_of_two_immiscible_vapours_the_first_to_condense_sets_the_dew_point():
    water_alone = substance(find_fluid("water")).boiling_point(0.9 * ATMOSPHERE)
    dew = by_mole(water=0.9, toluene=0.1).dew_point(ATMOSPHERE)
    assert dew == pytest.approx(water_alone, abs=0.3)


@pytest.mark.parametrize("share", [0.0, 0.2, 0.7, 1.0])
def test_the_flash_conserves_each_component(share):
    one = by_mass(methanol=0.2, ethanol=0.2, water=0.6)
    state = one.equilibrium.flash_by_mass(one.by_mole, 2e5, share)
    masses = np.array([32.042, 46.068, 18.015])
    liquid, vapour = (x * masses / (x @ masses) for x in (state.liquid, state.vapour))
    assert (1 - share) * liquid + share * vapour == pytest.approx([0.2, 0.2, 0.6], abs=1e-5)


def test_the_heat_of_a_flash_is_the_same_by_another_path():
    """Vaporising the feed costs as much as a partial flash, then taking each phase to the end."""
    pressure, feed = 2e5, by_mass(pentane=0.5, heptane=0.5)
    half, whole = (feed.saturation(pressure, share) for share in (0.4, 1.0))
    state = feed.equilibrium.flash_by_mass(feed.by_mole, pressure, 0.4)
    liquid, vapour = (by_mole(pentane=x[0], heptane=x[1]) for x in (state.liquid, state.vapour))

    def heating(gas, first, last):
        low, high = sorted((first, last))
        capacity = gas.curve("heat_capacity", "gas", pressure, Span(low, high, low, high))
        return capacity.mean(low, high) * (last - first)

    boiled = liquid.saturation(pressure, 1.0)
    rest = boiled.enthalpy + heating(liquid, boiled.temperature, whole.temperature)
    warmed = heating(vapour, half.temperature, whole.temperature)
    assert half.enthalpy + 0.6 * rest + 0.4 * warmed == pytest.approx(whole.enthalpy, rel=0.005)


def test_a_molar_vapour_fraction_names_the_same_state_as_its_mass_fraction():
    wine = aqueous("ethanol", 0.3)
    by_weight = wine.vapour_by_mass(ATMOSPHERE, 0.25)
    assert by_weight > 0.3  # the vapour is rich in the heavier molecule
    state = wine.equilibrium.flash_by_mass(wine.by_mole, ATMOSPHERE, by_weight)
    assert state.vapour_fraction == pytest.approx(0.25)


def test_a_trace_leaves_the_pure_fluid():
    ours = aqueous("methanol", 1e-6).saturation(3e5, 0.5)
    steam = substance(find_fluid("water")).saturation(3e5, 0.5)
    assert ours.enthalpy == pytest.approx(steam.enthalpy, rel=1e-3)
    assert astuple(ours.liquid) == pytest.approx(astuple(steam.liquid), rel=0.01)
    assert astuple(ours.vapour) == pytest.approx(astuple(steam.vapour), rel=0.03)


def test_one_fluid_under_two_names_is_pure():
    assert by_mass(water=0.5, steam=0.5, methanol=0.0) is substance(find_fluid("water"))


@pytest.mark.parametrize(
    ("shares", "pressure", "cause"),
    [
        ({"water": 0.5, "toluene": 0.5}, 1e5, "two liquid phases"),
        ({"water": 0.5, "butanol": 0.5}, 1e5, "two liquid phases"),
        ({"water": 0.5, "methanol": 0.5}, 3e6, "up to 1 MPa"),
        ({"propane": 0.1, "octane": 0.9}, 1e6, "critical point of propane"),
        ({"water": 0.5, "air": 0.5}, 1e5, "non-condensable"),
        ({"water": 0.5, "acetic acid": 0.5}, 1e5, "pair up"),
        ({"water": 0.8, "ammonia": 0.2}, 1e5, "absorption"),
        ({"water": 0.9, "methanol": 0.1}, 100, "freeze"),
        ({"water": 0.5, "methanol": 0.4}, 1e5, "add up to 1"),
    ],
)
def test_refusals_name_their_cause(shares, pressure, cause):
    with pytest.raises(TaskError, match=cause):
        by_mass(**shares).saturation(pressure, 0.5)
