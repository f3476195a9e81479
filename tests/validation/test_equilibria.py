"""Phase equilibria against measurements, reference equations of state and the textbook."""

from functools import partial

import numpy as np
import pytest

from designgen.calc.roots import root
from designgen.properties.equilibrium import flash_imbalance
from designgen.properties.mixtures import mass_fractions, mixture
from designgen.properties.names import find_fluid
from tests.validation.ledger import Published, against

MEASURED = {
    # Kogan, Fridman and Kafarov's collection, at second hand.
    ("methanol", "water"): [
        (0.04, 0.230, 93.5), (0.1, 0.418, 87.7), (0.4, 0.729, 75.3), (0.8, 0.915, 67.5),
    ],
    # Carey and Lewis (1932), at second hand. The last point is the azeotrope.
    ("ethanol", "water"): [
        (0.019, 0.17, 95.5), (0.1238, 0.4704, 85.3), (0.5079, 0.6564, 79.8),
        (0.8943, 0.8943, 78.15),
    ],
    # A published table that names no authors; its pressure follows from the pure boiling points.
    ("benzene", "toluene"): [(0.107, 0.219, 105.9), (0.486, 0.696, 92.6), (0.875, 0.945, 82.8)],
}  # fmt: skip
"""At one atmosphere: the first component's mole fraction in the liquid and the vapour, and °C."""


def by_mole(names, shares):
    return mixture(mass_fractions(tuple(zip(map(find_fluid, names), shares, strict=True))))


@pytest.mark.parametrize(
    ("pair", "x", "y", "t"), [(pair, *row) for pair, rows in MEASURED.items() for row in rows]
)
@against("Measured equilibria, at second hand")
def test_measured_bubble_points(pair, x, y, t):
    liquid = by_mole(pair, (x, 1 - x))
    state = liquid.equilibrium.bubble_point(liquid.by_mole, 101325)
    assert state.vapour[0] == Published(y, abs=0.02)
    assert state.temperature == Published(t, abs=1.0)
    assert by_mole(pair, state.vapour).dew_point(101325) == pytest.approx(state.temperature)


@pytest.mark.parametrize(
    ("names", "x", "pressure", "bubble", "dew", "heat", "liquid", "vapour"),
    [
        (("pentane", "hexane"), 0.642, 199984, 66.66, 73.66, 345592, 591.6, 5.760),
        (("propane", "butane"), 0.5, 1e6, 47.62, 59.73, 340937, 506.8, 22.52),
        (("ethanol", "water"), 0.3, 101325, 81.62, 91.15, 1546512, 849.9, 0.901),
        (("ethanol", "water"), 0.3, 8e5, 146.77, 157.51, 1364115, 784.5, 6.388),
    ],
)
@against("CoolProp 8.1")
def test_helmholtz_mixture_models(names, x, pressure, bubble, dew, heat, liquid, vapour):
    """The figures are from CoolProp 8.1's multi-fluid equations of state."""
    first, last = (by_mole(names, (x, 1 - x)).saturation(pressure, share) for share in (0, 1))
    assert (first.temperature, last.temperature) == Published((bubble, dew), abs=1.0)
    ours = last.enthalpy, first.liquid.density, last.vapour.density
    assert ours == Published((heat, liquid, vapour), rel=0.03)


@against("Belyaev and Mironov")
def test_textbook_example_2_7():
    """Corrected: the book takes mass fractions for molar ones. It assumes an ideal gas."""
    liquid = mixture(((find_fluid("pentane"), 0.6), (find_fluid("hexane"), 0.4)))
    state = liquid.equilibrium.bubble_point(liquid.by_mole, 2e5)
    assert state.liquid[0] == Published(0.642, abs=5e-4)
    assert state.temperature + 273.15 == Published(339.7, abs=1.0)
    assert state.vapour[0] == Published(0.830, abs=0.02)


@against("Belyaev and Mironov")
def test_textbook_example_2_8_with_its_own_constants():
    feed, ratios = np.array([0.65, 0.2, 0.15]), np.array([1.8119, 0.6998, 0.2803])
    share = root(lambda each: flash_imbalance(feed, ratios, each), 0, 1)
    assert 1 - share == Published(0.22236, abs=2e-4)


@against("Belyaev and Mironov")
def test_textbook_example_2_8_table_7_7():
    feed = by_mole(("pentane", "hexane", "heptane"), (0.65, 0.2, 0.15))
    flash = partial(feed.equilibrium.flash, feed.by_mole, 2e5)
    state = flash(root(lambda share: flash(share).temperature - (353 - 273.15), 0, 1))
    assert state.liquid == Published([0.3984, 0.2609, 0.3407], abs=0.02)
    assert state.vapour == Published([0.7219, 0.1826, 0.0955], abs=0.02)
    # The corrected share by mass that condenses is 0.240; the book assumes an ideal gas.
    assert feed.saturation(2e5, 1 - 0.240).temperature == Published(353 - 273.15, abs=1.0)
