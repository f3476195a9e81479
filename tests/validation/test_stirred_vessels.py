"""Shafts, reactors, mixing power and batch heating against independent solutions."""

import math

import pytest
from scipy.integrate import quad

from designgen.calc.record import Batch
from designgen.mechanics.shafts import Rotor
from designgen.process import insulation, mixing, reaction
from tests.validation.ledger import compare

BEAM = "Exact transfer-matrix solution"


@pytest.mark.parametrize(
    ("name", "diameter", "span", "length", "impellers", "expected"),
    [
        ("overhung", 95, 800, 4000, ((2800, 35), (4000, 35)), 25.545),
        ("single-span", 80, 5000, 5000, ((2500, 45), (4000, 45)), 31.339),
        ("heavy impeller", 50, 3000, 3000, ((1500, 140),), 25.909),
    ],
)
def test_critical_speeds(name, diameter, span, length, impellers, expected):
    rotor = Rotor(diameter, 0, span, length, span / 2, impellers, 2e5, 7850)
    compare(
        f"Critical speed of a shaft, {name}, rad/s",
        BEAM,
        expected,
        rotor.beam.modes[0][0],
        rel=1e-3,
    )


def test_reaction_times():
    source = "Closed form"
    compare(
        "Continuous first-order reactor, s",
        source,
        4500,
        reaction.continuous_time(X=0.9, k=0.002, n=1),
    )
    compare("Second-order batch, s", source, 4000, reaction.batch_time(X=0.8, k=5e-7 * 2000, n=2))


@pytest.mark.parametrize("order", [0, 0.5, 1, 1.5, 3])
def test_a_batch_of_any_order_against_quadrature(order):
    time = Batch()(reaction.batch_time, X=0.85, k=0.003, n=float(order))
    assert time == pytest.approx(quad(lambda x: 1 / (0.003 * (1 - x) ** order), 0, 0.85)[0])


def test_the_power_of_a_baffled_turbine():
    number, _ = mixing.Tank(1.2, 1.2, 0.4, 1, 8.4, ((4 * 0.12 * 1.2, 0.54),)).balance(
        Batch(), 480000
    )
    source = "Belyaev and Mironov's method, solved separately"
    compare("Baffled disc turbine, power number", source, 5.678, number)
    compare(
        "Baffled disc turbine, W", source, 1570, mixing.power(z=1, K=number, rho=1000, n=3, d=0.4)
    )


def test_problem_29_two_mixed_cells():
    """Each cell is a batch's step towards the steam, so the two take equal times."""
    first, second = (
        reaction.duration(C=1, U=1, t=130, t0=a, t1=b) for a, b in ((20, 63.6675), (63.6675, 90))
    )
    assert first == pytest.approx(second, rel=1e-4)


def test_problem_31_a_batch_in_a_steam_jacket():
    source, capacity = "Trushin et al., problem 31", 2000 * 3800
    time = reaction.duration(C=capacity, U=600 * 6.5, t=133, t0=20, t1=88.133)
    duty = reaction.mean_duty(C=capacity, t0=20, t1=88.133, tau=time, Q=0)
    compare("Batch heated to 88.1 °C, s", source, 1800, time)
    compare(
        "Steam for that batch, kg", source, 239.173, time * reaction.medium_flow(Q=duty, h=2165e3)
    )


def test_problem_33_a_bare_vessel_cooling():
    """The book rounds the film's 9.74 to 9.7."""

    def seconds_per_kelvin(t):
        flux = insulation.surface_loss(a=insulation.still_air_film(t_s=t, t_a=20), t_s=t, t_a=20)
        return 1000 * 4190 / reaction.lost_heat(q=flux, A=5.5)

    compare(
        "Bare vessel cooling from 90 to 40 °C, s",
        "Trushin et al., problem 33",
        76864,
        quad(seconds_per_kelvin, 40, 90)[0],
        rel=0.005,
    )


def test_a_coolant_that_flows_without_end_stays_at_its_inlet():
    assert reaction.flowing_conductance(G=1e6, c=4190, KA=5000) == pytest.approx(5000, rel=1e-5)
    assert reaction.flowing_conductance(G=0.01, c=4190, KA=math.inf) == pytest.approx(41.9)
