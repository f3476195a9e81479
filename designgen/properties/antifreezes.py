"""Melinder's fits for water with an antifreeze, from the freezing point up and to 60 % by mass.

The source is Å. Melinder, Properties of Secondary Working Fluids for Indirect Systems (IIR, 2010),
as CoolProp 8.1 evaluates it (fluids MMA, MEA, MEG, MPG and MGL). The logarithms of its values were
fitted by least squares, and are reproduced within 0.2 %; the freezing points within 0.05 K.

Stronger solutions freeze along straight lines between these points, and on to the pure solute:

- Glycerol: table 5.13 of Lange's Handbook of Chemistry, 15th edition.
- Ethylene glycol: its ideal solubility, but no colder than the solution of 60 %.
- Ethanol: the Engineering ToolBox's table at 90 % by volume. The point at 72 % by mass is recalled
  from Lange; it is 7 K warmer than that table.

Each line passes above a eutectic, and so errs on the warm side there.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

STRONGEST = 0.6
COLDEST = -50.0
_POWERS = tuple((i, j) for i in range(6) for j in range(4) if i + j <= 5)


@dataclass(frozen=True)
class SolutionFit:
    """Melinder's fits for one antifreeze in water."""

    hottest: float
    freezing: tuple[float, ...]
    """°C: the factors of w, w², and so on, where w is the solute's mass fraction."""
    strong: tuple[tuple[float, float], ...]
    """Mass fractions above `STRONGEST`, and the freezing points there."""
    terms: Mapping[str, tuple[float, ...]]
    """ln of the SI value: the factors of w^i·(t/100)^j, in the order of `_POWERS`."""

    def freezing_point(self, share: float) -> float:
        """Return the freezing point in °C at a mass fraction of the antifreeze."""
        return sum(factor * share**power for power, factor in enumerate(self.freezing, 1))

    def value(self, name: str, share: float, temperature: float) -> float:
        """Return one property at a mass fraction and a temperature in °C."""
        terms = zip(self.terms[name], _POWERS, strict=True)
        return math.exp(sum(c * share**i * (temperature / 100) ** j for c, (i, j) in terms))


SOLUTIONS = {
    "67-56-1": SolutionFit(  # methanol
        40.0,
        (-54.25, -122.78, 149.01, -368.93, 249.16),
        (),
        {
            "density": (
                6.9076, 0.0068, -0.075, 0.0239, -0.1945, -0.0412, 0.2226, -0.1298, 0.5189,
                -0.8533, -0.1906, 0.1599, -1.5056, 1.9485, 0.0115, 1.6919, -1.3515, -0.7653,
            ),
            "heat_capacity": (
                8.3524, -0.1338, 0.1981, 0.124, 0.4425, 0.1493, -2.3787, -0.9776, -5.9692,
                8.7214, 3.4713, 1.1724, 18.5141, -23.9771, -1.4289, -27.5981, 18.5519, 15.1913,
            ),
            "viscosity": (
                -6.3248, -3.4847, 3.2822, -2.1651, 3.8406, -5.2596, 1.3804, 3.0962, -2.5714,
                10.8551, -10.4416, -3.466, -13.11, 3.1515, 7.442, 19.9162, -9.105, -8.472,
            ),
            "conductivity": (
                -0.5786, 0.3578, -0.1499, -0.0467, -0.9818, -0.6478, 0.629, 0.4225, 0.5418,
                0.1165, -0.5528, -0.579, -3.5872, 0.1161, -0.1238, 7.1981, 0.0376, -4.7164,
            ),
        },
    ),
    "64-17-5": SolutionFit(  # ethanol
        40.0,
        (-40.65, 50.04, -1051.63, 2482.6, -1712.05),
        ((0.72, -51.3), (0.857, -73.0)),
        {
            "density": (
                6.9078, 0.0036, -0.0748, 0.0445, -0.2185, 0.0554, -0.0409, -0.1122, 0.8945,
                -1.4848, 0.8385, 0.0367, -2.55, 2.797, -0.9659, 2.4511, -1.5071, -0.7084,
            ),
            "heat_capacity": (
                8.3472, -0.049, -0.1723, 0.6594, 0.6114, -1.6806, 1.3707, -2.1984, -1.1415,
                12.1126, -5.4255, 1.8636, -9.6337, -20.19, 4.5563, 26.4513, 11.1103, -19.7902,
            ),
            "viscosity": (
                -6.3223, -3.8671, 6.0606, -6.752, 6.3996, -12.5472, 1.5849, 18.5055, 1.1895,
                25.4483, -22.7519, -19.67, -45.496, -3.1908, 18.99, 76.436, -9.481, -41.3,
            ),
            "conductivity": (
                -0.5777, 0.349, -0.1524, 0.007, -1.0632, -1.1168, 1.3959, -0.3504, -0.4039,
                2.6917, -3.906, 0.5332, 0.3627, -4.0057, 3.3451, 0.2296, 1.9658, -0.4448,
            ),
        },
    ),
    "107-21-1": SolutionFit(  # ethylene glycol
        100.0,
        (-30.61, -11.9, -185.95, 82.6, 11.65),
        ((0.7, -51.2), (0.8, -44.0), (0.9, -30.1)),
        {
            "density": (
                6.907, -0.0, -0.0497, 0.0073, 0.1382, -0.0306, 0.0694, -0.0272, 0.0349,
                -0.459, 0.0105, 0.0468, 0.1458, 1.0831, -0.1052, -0.6213, -0.7315, 0.4949,
            ),
            "heat_capacity": (
                8.3455, -0.0413, 0.0634, -0.0215, -0.4604, 0.5282, -0.3869, 0.108, 0.7573,
                -0.816, 0.601, -0.1495, -4.3842, 1.8472, -0.4944, 7.0945, -1.1778, -4.1029,
            ),
            "viscosity": (
                -6.3327, -3.2563, 2.2749, -0.879, 2.4229, -2.245, -0.6835, 2.3606, 5.0859,
                1.6026, 3.4543, -6.475, -18.872, -4.5217, 4.063, 31.2721, 1.831, -18.65,
            ),
            "conductivity": (
                -0.5775, 0.3657, -0.2065, 0.0326, -0.6462, -0.7532, 0.8063, -0.1368, -0.63,
                1.1485, -0.9904, 0.1072, 0.9869, -1.0252, 0.37, -0.9102, 0.2233, 0.5014,
            ),
        },
    ),
    "57-55-6": SolutionFit(  # propylene glycol
        100.0,
        (-18.43, -128.18, 305.84, -528.74, 124.22),
        (),
        {
            "density": (
                6.908, 0.0037, -0.0654, 0.0195, 0.0805, -0.0562, 0.0976, -0.0344, 0.1014,
                -0.3525, -0.0253, 0.0331, 0.0039, 0.6159, -0.056, -0.3846, -0.2526, 0.2373,
            ),
            "heat_capacity": (
                8.3462, -0.046, 0.0716, -0.0252, -0.4605, 0.8141, -0.5017, 0.1114, 1.1631,
                -2.2696, 1.0552, -0.119, -3.4412, 3.3838, -0.7368, 3.209, -1.6751, -0.9632,
            ),
            "viscosity": (
                -6.3162, -3.3587, 2.3584, -0.87, 4.2807, -2.5116, 2.3725, -1.5858, -3.2887,
                -15.9389, 13.4813, -0.4465, 28.2963, 15.4388, -15.89, -57.7636, 4.475, 35.64,
            ),
            "conductivity": (
                -0.578, 0.3689, -0.2071, 0.0296, -0.8174, -0.9095, 1.1529, -0.2536, -0.2955,
                0.9783, -1.821, 0.3948, 0.1441, 0.3541, 0.7137, -0.3196, -1.0797, 0.3871,
            ),
        },
    ),
    "56-81-5": SolutionFit(  # glycerol
        40.0,
        (-17.87, -56.94, 51.36, -48.72, -108.68),
        ((0.7, -37.8), (0.8, -19.2), (0.9, -1.6)),
        {
            "density": (
                6.9075, 0.0023, -0.0711, 0.0577, 0.2532, -0.0715, 0.099, -0.1745, -0.0169,
                -0.0575, 0.165, 0.1458, 0.0854, 0.0007, -0.2748, -0.0779, 0.1409, -0.0271,
            ),
            "heat_capacity": (
                8.3408, 0.025, -0.2146, 0.3192, -0.4319, -0.0853, 1.0246, -1.2661, 0.1598,
                0.5444, -1.3833, 1.1291, -2.1582, 1.7039, 0.3437, 2.8758, -2.1357, -0.9153,
            ),
            "viscosity": (
                -6.316, -3.523, 3.1741, -2.0193, 3.1515, -2.8897, 10.0642, -6.7914, -2.8675,
                0.3577, -28.2512, 6.331, 19.5456, 7.9072, 30.19, -30.9744, -17.8, 21.16,
            ),
            "conductivity": (
                -0.5782, 0.3581, -0.1982, 0.0841, -0.4678, -0.7101, 0.6182, -0.5358, -1.4091,
                2.0665, -0.1952, 0.7006, 4.6492, -4.2831, -0.409, -7.2998, 2.9618, 4.2024,
            ),
        },
    ),
}  # fmt: skip
