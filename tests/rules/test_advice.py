"""Advice on design pressures mends every failure at once."""

import designgen
from tests.rules.designs import failed, following_advice


def cooler(hot, cold):
    ends = {"flow": "3 kg/s", "inlet": "30 °C", "outlet": "20 °C"}
    return {
        "kind": "exchanger",
        "hot": ends | hot,
        "cold": {"inlet": "0 °C", "outlet": "10 °C"} | cold,
        "construction": {"tube_rupture": "raise", "type": "fixed-tubesheet"},
    }


def mended(task, failures):
    design = designgen.size(task)
    assert len(failed(design)) == failures
    return designgen.size(following_advice(task, design)).passed


PROPANE = {"fluid": "propane", "pressure": "0.7 MPa g", "design_pressure": "0.8 MPa g"}


def test_a_space_that_fails_twice_is_advised_the_higher_pressure():
    water = {"fluid": "water", "pressure": "1 MPa g", "design_pressure": "1.2 MPa g"}
    assert mended(cooler(water, PROPANE), failures=2)


def test_the_low_side_follows_a_high_side_that_is_raised():
    water = {"fluid": "water", "pressure": "0.5 MPa g", "design_pressure": "0.7 MPa g"}
    assert mended(cooler(water, PROPANE), failures=1)
