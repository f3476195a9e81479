"""A column's period, wind and earthquake against closed forms and the standard's own method."""

import math

import numpy as np

from designgen.calc.record import Batch
from designgen.codes.gost34233 import columns, wind
from designgen.mechanics.beam import Beam, stations
from geometry.parts.skirts import Skirt
from geometry.parts.walls import Opening
from geometry.place import on_axis
from tests.validation.ledger import Published, against, compare

CODE = "GOST R 51273, as the textbook gives it"


def cantilever(lengths, rigidities, mass):
    """From the base."""
    edges = np.cumsum([0, *lengths])
    nodes = stations(edges, 20)
    course = np.searchsorted(edges, nodes[1:] - 1e-6) - 1
    return Beam(
        nodes,
        np.array(rigidities)[course],
        np.full(len(course), mass),
        np.zeros(len(nodes)),
        (0.0,),
        clamped=True,
    )


def test_the_period_of_an_even_column():
    period = math.tau / cantilever([30], [4e9], 900.0).modes[0][0]
    compare(
        "Period of an even column, s",
        CODE,
        1.8 * 30 * math.sqrt(900 * 30 * 30 / 4e9),
        period,
        rel=0.05,
    )


def test_the_period_of_a_stepped_column():
    """Formulas 7.3 to 7.7, which count the courses from the top."""
    (h1, h2, h3), (i1, i2, i3), height = (15, 12, 13), (2e9, 3e9, 4.5e9), 40
    delta = 1 / 3 + i1 / i2 * h2 / h1 * ((h2 / h1) ** 2 / 3 + h2 / h1 + 1)
    lam, mu = (
        i1 / i3 * h3 / h1 * ((h3 / h1) ** 2 / 3 + h3 / h1 + 1),
        i1 / i3 * h3 / h2 * (h3 / h2 + 1),
    )
    gamma = 2 / height**3 * (h1**3 * (delta + lam) + mu * h2**3 + 2 * i1 / i3 * h1 * h2 * h3)
    x, give = (np.arange(10) + 0.5) / 10, gamma * height / (2 * i1)
    expected = (
        math.tau * height * math.sqrt(np.sum(900 * 4 * (give * (3 * x**2 - x**3) / 2) ** 2) / give)
    )
    period = math.tau / cantilever([h3, h2, h1], [i3, i2, i1], 900.0).modes[0][0]
    compare("Period of a column of three courses, s", CODE, expected, period, rel=0.05)


@against("Classical modes of a cantilever")
def test_an_earthquake_moves_the_classical_share_of_a_cantilevers_mass():
    """61.3 % takes part in the first mode, and 18.8 % in the second."""
    first, second = wind.seismic_forces(Batch(), cantilever([10], [4e10], 900.0), 9)
    assert np.array([first.sum(), second.sum()]) / (0.375 * 0.4 * 2.5 * 9.81 * 9000) == Published(
        [0.613, 0.188], rel=0.02
    )


def test_the_wind_against_the_standards_sums_over_five_lengths():
    beam, x = cantilever([30], [4e9], 900.0), np.array([3.0, 9, 15, 21, 27])
    held, shape = np.maximum(x, 5) / 10, 3 * (x / 30) ** 2 - (x / 30) ** 3
    mean = 380 * held**0.31 * 0.85 * 1.6 * 6
    xi = 1.1 + math.sqrt(15.5 * 0.768 * math.sqrt(380) / 790)
    gusts = (
        (0.968 - 0.025 * math.sqrt(30))
        * xi
        * shape
        * (shape @ (0.76 * held**-0.15 * mean))
        / (shape @ shape)
    )
    ours = beam.moments(wind.wind_forces(Batch(), beam, 1.6, 380, []))[0]
    compare("Wind's moment at the base, kN·m", CODE, (mean + gusts) @ x / 1e3, ours / 1e3, rel=0.02)


@against("Closed form")
def test_one_opening_in_a_skirt_against_the_closed_form():
    blank, half = Skirt(1000, 8, 2000), math.asin(0.5)
    skirt = Skirt(1000, 8, 2000, openings=(Opening(on_axis(900).radial(0), blank.seat, 500),))
    shift = math.sin(half) / (math.pi - half)
    inertia = math.pi - half - math.sin(2 * half) / 2 - 2 * (math.pi - half) * shift**2
    across, turn = math.pi - half + math.sin(2 * half) / 2, np.radians(np.arange(90))
    # Bending askew, past the opening's edge, is the worst.
    moduli = (
        (inertia * np.cos(turn) ** 2 + across * np.sin(turn) ** 2)
        / (np.cos(np.maximum(half - turn, 0)) + shift * np.cos(turn))
        / math.pi
    )
    assert columns.weakening(skirt) == Published(
        (1 - half / math.pi, moduli.min(), shift / 2), rel=0.005
    )
