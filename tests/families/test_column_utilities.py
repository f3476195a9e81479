"""The steam and the water that a column's task leaves open are chosen so that they serve."""

import pytest

import designgen


def vacuum_column(light, heavy, **auxiliaries):
    return {
        "kind": "column",
        "feed": {"fluid": {light: "50 mol%", heavy: "50 mol%"}, "flow": "2 kg/s"},
        "products": {"distillate": {light: "95 mol%"}, "bottoms": {light: "5 mol%"}},
        "operation": {"pressure": "0.02 MPa abs"},
        "auxiliaries": auxiliaries,
    }


def test_the_default_steam_is_made_hotter_for_a_liquid_that_boils_poorly():
    assert designgen.size(vacuum_column("water", "ethylene glycol")).passed


def test_water_too_warm_for_the_distillate_is_refused_by_its_own_key_and_colder_water_serves():
    with pytest.raises(designgen.TaskError, match=r"auxiliaries\.water_inlet: .* colder water"):
        designgen.size(vacuum_column("hexane", "heptane", water_inlet="30 °C"))
    assert designgen.size(vacuum_column("hexane", "heptane", water_inlet="7 °C")).passed
