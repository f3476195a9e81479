"""Distillation, mass transfer and lines against the textbook and the problem book."""

import math
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.optimize import brentq

from designgen.calc.record import Batch
from designgen.process import (
    binary,
    column_hydraulics,
    distillation,
    heat_balance,
    hydraulics,
    mass_transfer,
    stagewise,
)
from designgen.process.binary import Cut, Isobar, Lines
from designgen.properties import fitting
from tests.tasks import design_of
from tests.validation.ledger import Published, against, compare

BOOK, PROBLEM = "Belyaev and Mironov, example {}".format, "Trushin et al., problem {}".format


def constant(alpha):
    return Isobar(np.array([0.0, 1.0]), np.log([alpha, alpha]), np.zeros(2))


def through(x, y):
    x, y = np.array(x), np.array(y)
    return Isobar(x, np.log(y * (1 - x) / (x * (1 - y))), np.zeros(len(x)))


def test_example_3_1_balance():
    compare(
        "Distillate, kg/s",
        BOOK("3.1"),
        1.351,
        distillation.distillate(F=2, x_F=0.6, x_D=0.85, x_W=0.08),
    )
    compare(
        "Distillate, mol/s",
        BOOK("3.1"),
        36.22,
        distillation.distillate(F=70.53, x_F=0.3699, x_D=0.6892, x_W=0.0329),
    )


def test_example_3_2_ideal_equilibrium():
    compare("Vapour over x = 0.823 at α = 2.477", BOOK("3.2"), 0.920, constant(2.477).y(0.823))


def test_example_3_3_van_laar():
    x = [0.075, 0.179, 0.482, 0.712, 0.85]
    gammas = [(6.64, 1.0), (3.10, 1.17), (1.31, 1.71), (1.07, 2.28), (0.99, 2.85)]
    (a, b), _ = fitting.fit("van-laar", [np.array([v, 1 - v]) for v in x], np.log(gammas))
    compare("Van Laar's A, fitted", BOOK("3.3"), 2.6, a, rel=0.03)
    compare("Van Laar's B, fitted", BOOK("3.3"), 1.13, b, rel=0.04)
    model = fitting.binary_model("van-laar", 2.6, 1.13)
    for share, expected in ((0.05, (7.92, 1.01)), (0.4, (1.50, 1.51)), (0.8, (1.02, 2.51))):
        assert np.exp(model.logarithms(95, np.array([share, 1 - share]))) == pytest.approx(
            expected, rel=0.01
        )


def test_example_3_4_wilson():
    first, second = np.exp(
        fitting.binary_model("wilson", 0.29236, 1.2671).logarithms(0, np.array([0.5, 0.5]))
    )
    compare("Wilson's γ1", BOOK("3.4, corrected"), 1.1096, first)
    compare("Wilson's γ2", BOOK("3.4"), 1.2304, second)


def test_example_3_5_reflux_and_transfer_units():
    """The book's five-point rule is coarse beside the pinch."""
    curve = through(
        np.arange(1, 10) / 10,
        [0.2082, 0.3736, 0.5088, 0.6205, 0.7132, 0.7899, 0.8548, 0.9102, 0.9586],
    )
    cut = Cut(0.1, 0.5, 0.9, 1.0)
    compare("Minimum reflux", BOOK("3.5, corrected"), 0.876, binary.minimum_reflux(curve, cut)[0])
    compare(
        "Transfer units",
        BOOK("3.5, corrected"),
        9.70,
        binary.transfer_units(curve, Lines(cut, 1.2993), 0.1, 0.9),
        rel=0.03,
    )


def test_example_3_6_diameter():
    w = column_hydraulics.tray_flooding(C=0.035, rho=790, rho_v=2.884)
    compare(
        "Diameter of a tray column, m",
        BOOK("3.6"),
        1.36,
        column_hydraulics.diameter_for(G=2.4064, rho_v=2.884, w=w),
        rel=0.005,
    )


def test_problems_40_and_41_driving_forces():
    """An absorber's operating line lies above the equilibrium, so its units come out negative."""
    curve = SimpleNamespace(y=lambda x: 1.4 * x)
    line = SimpleNamespace(y=lambda x: 0.003 + 2 * x)
    vapour_side = -binary.transfer_units(curve, line, 1e-9, 0.057 / 2)
    stripping = mass_transfer.stripping_factor(m=1.4, s=2)
    compare("Transfer units of the liquid", PROBLEM(40), 4.43825, stripping * vapour_side)
    saturated = 46 / 29 * 7870 / (101325 - 7870)
    mean = heat_balance.log_mean(a=saturated, b=saturated - 0.08)
    compare("Mean driving force", PROBLEM(41), 0.0875698, mean)


def test_problems_42_and_50_a_batch_still():
    """Rayleigh's integral is the number of transfer units at total reflux."""
    x = np.linspace(0.1, 0.6, 200)
    diagonal = Lines(Cut(0.2, 0.3, 0.5, 1.0), 1e9)
    units = binary.transfer_units(through(x, 0.43 * x + 0.44), diagonal, 0.2, 0.5)
    compare("Residue, kmol", PROBLEM(42), 27.1352, 100 * math.exp(-units))
    heater = 220**2 / (1.1e-6 * 12 / 8e-7)
    for_each_mole = distillation.condenser_duty(V=distillation.rising(D=1, R=2.2), r=32e3)
    compare("Distillate, mol", PROBLEM(50), 206.25, heater * 7200 / for_each_mole)


def test_problems_43_and_44_total_reflux():
    compare("Vapour from an ideal stage", PROBLEM(43), 0.517241, constant(2.5).y(0.3))
    least = Batch()(distillation.least_stages, S=0.96 / 0.04 * 0.985 / 0.015, alpha=2.5)
    compare("Stages at total reflux", PROBLEM(44), 8.03527, least)
    assert len(binary.step_off(constant(2.5), Lines(Cut(0.015, 0.4, 0.96, 1.0), 1e7)).corners) == 9


def test_problems_45_and_47_efficiency():
    compare(
        "Efficiency of a mixed tray",
        PROBLEM(45),
        0.753403,
        mass_transfer.point_efficiency(n_y=1.4, n_x=math.inf, lam=1),
    )
    lam = mass_transfer.stripping_factor(m=2.25, s=4.7 / 3.1)
    compare(
        "Efficiency of a tray of cells",
        PROBLEM(47),
        1.20412,
        mass_transfer.in_cells(E=0.73, lam=lam, n=2.8 / 0.3),
        rel=0.01,
    )


def test_problems_48_and_49_a_feed_with_vapour():
    lines = Lines(Cut(0.02, 0.02 + 0.94 / 2.6, 0.96, 0.7), 2.5)
    compare("Slope of the lower line", PROBLEM(48), 1.58824, lines.slopes[1])
    for quality, expected in ((1.0, 1.48889), (0.7, 1.82)):
        compare(
            f"Minimum reflux at q = {quality}",
            PROBLEM(49),
            expected,
            binary.minimum_reflux(constant(2.5), Cut(0.02, 0.4, 0.96, quality))[0],
        )


def test_problem_65_the_bottom_tray():
    """Its bottom tray holds the bottoms' own liquid."""
    lines = Lines(Cut(0.015, 0.35, 0.9, 1.0), (0.9 - 0.54) / (0.54 - 0.35))
    compare("Slope of the lower line", PROBLEM(65), 1.56716, lines.slopes[1])
    compare(
        "Liquid on to the bottom tray",
        PROBLEM(65),
        0.0252185,
        lines.x(0.015 + 0.85 * (constant(2.3).y(0.015) - 0.015)),
    )


def test_problem_67_reflux_from_a_pinch():
    least, pinch = binary.minimum_reflux(constant(2.5), Cut(0.02, 0.38, 0.9, 1 - 0.214422))
    compare("Minimum reflux", PROBLEM(67), 1.55556, least)
    assert pinch == pytest.approx(0.332374, rel=1e-3)


@against("Trushin et al.")
def test_problem_68_stepping_upwards():
    x = np.linspace(0.01, 0.999, 400)
    steps = binary.step_off(
        through(x, 1.73 * x - 0.73 * x**2), Lines(Cut(0.7, 0.7 + 1e-7, 0.99, 1.0), 1.55)
    )
    liquids = [liquid for liquid, _ in steps.corners]
    assert liquids == Published([0.7, 0.765106, 0.83585, 0.901177, 0.950826, 0.981705], rel=1e-4)
    compare("Stages above the feed", PROBLEM(68), 6, len(liquids))


def test_problems_18_57_and_58_pumps():
    """The book's friction law in problem 57 is not Altshul's, which is 8 % lower there."""
    compare(
        "Head of a pump, m",
        PROBLEM(18),
        28.3212,
        hydraulics.line_head(z=10, p=150e3, dp=3 * 998 * 9.81, rho=998),
    )
    w = 8 / 3600 / (math.pi * 0.02**2)
    lost = hydraulics.line_drop(f=0.0386875, L=25, d=0.04, xi=20, rho=950, w=w)
    head = hydraulics.line_head(z=20, p=-50 * 133.322, dp=lost, rho=950)
    compare("Head of a pump, m", PROBLEM(57), 26.3264, head)
    compare(
        "Power of that pump, W",
        PROBLEM(57),
        851.907,
        hydraulics.pump_power(G=950 * 8 / 3600, H=head, eta=0.64),
    )
    lost = hydraulics.line_drop(
        f=0.03, L=8, d=0.207, xi=14.56, rho=998, w=0.0217989 / (math.pi * 0.207**2 / 4)
    )
    compare(
        "Head at an operating point, m",
        PROBLEM(58),
        15.5503,
        hydraulics.line_head(z=5, p=1e5, dp=lost, rho=998),
    )


def test_problems_4_and_53_laminar_lines():
    def drop(w, length, fittings):
        f = Batch()(hydraulics.line_friction, Re=w * 0.021 * 1115 / 0.025, e=0.0002, d=0.021)
        return hydraulics.line_drop(f=f, L=length, d=0.021, xi=fittings, rho=1115, w=w)

    compare("Laminar drop, Pa", PROBLEM(4), 5000, drop(0.275625, 10, 0))
    compare(
        "Flow by gravity, m/s",
        PROBLEM(53),
        0.277771,
        brentq(lambda w: drop(w, 30, 30) - 1.5 * 1115 * 9.81, 0.01, 1),
        rel=0.005,
    )


def test_problems_6_and_54_lines_that_change_bore():
    """The book's loss and kinetic-energy factors are put in. With no pump, the head is nil."""

    def velocity_heads(count, w, rho):
        return hydraulics.line_drop(f=0, L=0, d=1, xi=count, rho=rho, w=w)

    lost = velocity_heads((1 - 0.002 / 0.005) ** 2, 2, 998)
    head = hydraulics.line_head(z=0, p=0, dp=lost, rho=998)
    compare("Head lost in an expansion, m", PROBLEM(6), 0.0733945, head)
    spent = 0.5 * 1200 * 9.81 + velocity_heads(2, 0.208333, 1200) - velocity_heads(2, 0.3, 1200)
    end = brentq(lambda p: hydraulics.line_head(z=0.1, p=p - 9810, dp=spent, rho=1200), 0, 1e5)
    compare("Pressure after a stepped line, Pa", PROBLEM(54), 2802.72, end)


def test_a_tangent_pinch_needs_more_reflux_than_the_feeds():
    curve = through([0.02, 0.1, 0.3, 0.5, 0.7, 0.85], [0.175, 0.44, 0.575, 0.655, 0.755, 0.856])
    cut = Cut(0.01, 0.2, 0.83, 1.0)
    least, pinch = binary.minimum_reflux(curve, cut)
    x = np.linspace(0.011, 0.829, 5000)
    assert pinch > 0.6
    assert (Lines(cut, 1.002 * least).y(x) < curve.y(x)).all()
    assert (Lines(cut, 0.99 * least).y(x) > curve.y(x)).any()


@pytest.mark.parametrize("quality", [1.2, 1.0, 0.4])
def test_the_multicomponent_methods_reduce_to_the_binary_one(quality):
    feed, alpha, cut = np.array([0.4, 0.6]), np.array([2.5, 1.0]), Cut(0.03, 0.4, 0.96, quality)
    top, least = cut.share * np.array([0.96, 0.04]), binary.minimum_reflux(constant(2.5), cut)[0]
    assert stagewise.underwood(feed, alpha, (0, 1), top, quality) == pytest.approx(least, rel=1e-4)
    steps = binary.step_off(constant(2.5), Lines(cut, 1.4 * least))
    count, above = len(steps.corners), len(steps.corners) - steps.below

    def lost(count):
        rows = np.ones((count, 1))
        return stagewise.solve(
            feed, quality, 1.4 * least, rows * alpha, above, 1, top[1], rows * feed, cut.share
        ).bottom[0]

    assert lost(count) < 0.03 * (1 - cut.share) < lost(count - 1)


def test_the_fits_of_fairs_charts():
    """Points that Sinnott's example 11.2 reads from them."""
    source = "Sinnott, example 11.2, recalled"
    capacity = Batch()(column_hydraulics.capacity_factor, H=0.5, F=0.03, sigma=0.02, phi=0.1)
    compare("Capacity factor at 0.5 m, m/s", source, 0.09, capacity, rel=0.05)
    compare(
        "Entrained share", source, 0.018, column_hydraulics.entrainment(f=0.76, F=0.14), rel=0.3
    )
    compare(
        "Weep point, m/s",
        source,
        14.4,
        column_hydraulics.sieve_weeping(h_w=0.05, h_ow=0.022, d=0.005, rho_v=0.72),
        rel=0.03,
    )


def test_the_benzene_toluene_column_against_biosteam():
    """The figures are those that `biosteam_column.py` prints. It takes the vapour as ideal, which
    lowers the reflux, and so the duties and the diameter; it adds no loss of heat."""
    ours = design_of("benzene-toluene-column").results
    for case, theirs, found, rel in (
        ("distillate, kg/s", 0.932266, ours["distillate_kg_s"], 1e-4),
        ("minimum reflux", 1.2015, ours["minimum_reflux"], 0.1),
        ("theoretical stages", 18, ours["theoretical_stages"], 0.1),
        ("trays", 29, ours["trays"], 0.15),
        ("condenser, W", 940820, ours["condenser_duty_W"], 0.05),
        ("reboiler, W", 1013009, ours["reboiler_duty_W"], 0.05),
        ("required diameter, mm", 1072, ours["stripping"]["required_diameter_mm"], 0.15),
    ):
        compare(f"Benzene-toluene column: {case}", "BioSTEAM 2.51", theirs, found, rel)
