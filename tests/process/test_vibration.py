"""A span's frequency, damping and limits against second methods."""

import math

import numpy as np
import pytest
from pytest import approx

from designgen.calc.record import Batch, Section
from designgen.process import vibration

INCH, FOOT, POUND = 0.0254, 0.3048, 0.45359237
IN_WATER = {
    "span": 1.2,
    "tube_diameter": 0.025,
    "tube_bore": 0.021,
    "pitch": 0.032,
    "staggered": True,
    "modulus": 2e11,
    "metal_density": 7850.0,
    "inside_density": 1000.0,
    "outside_density": 1000.0,
    "outside_viscosity": 1e-3,
    "baffle_thickness": 0.008,
    "spans": 5,
    "is_gas": False,
}
IN_AIR = IN_WATER | {"outside_density": 1.2, "outside_viscosity": 1.8e-5, "is_gas": True}


def screen(tube, velocity=0.5, sound_speed=None):
    c = Section("")
    found = vibration.check_span(
        c, velocity=velocity, shell_bore=0.6, sound_speed=sound_speed, **tube
    )
    assert not c.checks
    return found, {step.value.quantity.symbol: float(step.value) for step in c.entries}


def test_the_frequency_equals_a_finite_difference_beams():
    found, v = screen(IN_WATER)
    cells, outer, inner = 200, 0.0125, 0.0105
    curvature = np.eye(cells - 1, k=1) + np.eye(cells - 1, k=-1) - 2 * np.eye(cells - 1)
    curvature /= (1.2 / cells) ** 2
    stiffness = 2e11 * math.pi / 4 * (outer**4 - inner**4) * curvature @ curvature
    mass = math.pi * (7850 * outer**2 - 6850 * inner**2) + v["m_a"]
    lowest = math.sqrt(np.linalg.eigvalsh(stiffness / mass)[0]) / (2 * math.pi)
    assert found.natural_frequency == approx(lowest, rel=1e-4)


@pytest.mark.parametrize("staggered", [True, False])
def test_a_lone_tube_carries_the_fluid_it_displaces_and_neighbours_add_to_it(staggered):
    tube, displaced = IN_WATER | {"staggered": staggered}, 1000 * math.pi * 0.0125**2
    assert screen(tube | {"pitch": 1.0})[1]["m_a"] == approx(displaced, rel=1e-4)
    assert displaced < screen(tube)[1]["m_a"] < 2 * displaced


@pytest.mark.parametrize("viscosity", [1e-3, 0.5])
def test_damping_in_a_liquid_equals_temas_in_its_own_units(viscosity):
    _, v = screen(IN_WATER | {"outside_viscosity": viscosity})
    d, weight, density = 0.025 / INCH, v["m"] * FOOT / POUND, 1000 * FOOT**3 / POUND
    supports = 3.41 * d / (weight * v["f_n"])
    viscous = 0.012 * d / weight * math.sqrt(density * viscosity * 1000 / v["f_n"])
    assert v["δ"] == approx(max(supports, viscous), rel=1e-3)


def test_damping_in_an_oil_is_that_of_stokes_boundary_layer():
    _, v = screen(IN_WATER | {"outside_viscosity": 0.1})
    omega = 2 * math.pi * v["f_n"]
    drag = 2 * math.pi * 0.0125 * math.sqrt(2 * 1000 * 0.1 * omega)
    assert v["δ"] == approx(math.pi * drag / (v["m"] * omega), rel=0.005)


def test_temas_thresholds_join_where_their_fits_change():
    def in_line(chi):
        return vibration.in_line_threshold(chi=chi)

    def staggered(chi):
        return vibration.staggered_threshold(s=0.032, d=0.025, chi=chi)

    assert in_line(0.7001) == approx(in_line(0.6999), rel=0.02)
    assert staggered(1.0001) == approx(staggered(0.9999), rel=0.001)


@pytest.mark.parametrize(
    ("tube", "constant"), [(IN_WATER, 3), (IN_AIR, 3), (IN_AIR | {"staggered": False}, 2.35)]
)
def test_the_critical_velocity_follows_connors(tube, constant):
    found, v = screen(tube)
    expected = constant * v["f_n"] * math.sqrt(v["m"] * v["δ"] / tube["outside_density"])
    assert found.critical_velocity == approx(expected)


def test_a_tube_that_no_baffle_damps_is_never_passed_in_a_gas():
    assert screen(IN_AIR | {"spans": 1})[0].critical_velocity == 0


def test_shedding_locks_on_to_the_tube_in_a_liquid_only():
    slow, _ = screen(IN_WATER)
    tuned = 0.5 * slow.natural_frequency / slow.shedding_frequency
    shares = (0.6, 0.8, 1, 3)
    assert [screen(IN_WATER, x * tuned)[0].resonant for x in shares] == [False, True, True, True]
    assert not screen(IN_AIR, 3 * tuned)[0].resonant


def test_an_empty_shell_rings_at_half_a_wave():
    found, _ = screen(IN_AIR | {"pitch": 10.0}, sound_speed=340.0)
    assert found.acoustic_frequency == approx(340 / 1.2, rel=1e-4)


def test_sound_is_screened_in_a_gas_whose_speed_of_sound_is_known():
    assert screen(IN_AIR, 14.0, 340.0)[0].acoustic
    assert not screen(IN_AIR, 5.0, 340.0)[0].acoustic
    for found, _ in (screen(IN_AIR, 14.0), screen(IN_WATER, 14.0, 340.0)):
        assert found.acoustic_frequency is None and not found.acoustic


@pytest.mark.parametrize("fluid", [IN_WATER, IN_AIR])
@pytest.mark.parametrize("staggered", [True, False])
def test_arrays_equal_scalars_and_longer_spans_are_weaker(fluid, staggered):
    tube, spans = fluid | {"staggered": staggered}, np.linspace(0.2, 2.5, 12)
    limits = vibration.critical_velocity_of(Batch(), **tube | {"span": spans})
    each = [screen(tube | {"span": span})[0].critical_velocity for span in spans]
    assert limits == approx(each, rel=1e-12)
    assert np.all(np.diff(limits) < 0)
