import numpy as np
import pytest
from scipy.special import iv

from designgen.errors import Infeasible
from designgen.mechanics.bedded_plate import STIFFEST_BED, kelvin


@pytest.mark.parametrize("omega", [0.05, 1.0, 7.3, 25.0, STIFFEST_BED])
def test_the_series_gives_scipys_bessel_functions(omega):
    turn = np.exp(0.25j * np.pi)
    z = turn * np.linspace(omega / 200, omega, 200)
    for (real, imaginary), exact in zip(kelvin(omega), (iv(0, z), turn * iv(1, z)), strict=True):
        assert np.abs((real + 1j * imaginary) / exact - 1).max() < 1e-6


def test_past_its_range_the_series_is_refused():
    with pytest.raises(Infeasible, match="too thin"):
        kelvin(STIFFEST_BED + 1)
