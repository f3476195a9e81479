"""Diffusion, transfer units and efficiencies of trays and packings."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.expression import Constant
from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number, exp, ln, maximum, minimum, piecewise, sqrt
from designgen.calc.sources import DEFINITION, HANDBOOKS, PROBLEM_BOOK, TEXTBOOK
from designgen.process.boiling import Tension
from designgen.process.distillation import Slope, Stages
from designgen.process.quantities import (
    GRAVITY,
    Density,
    Reynolds,
    VapourDensity,
    Velocity,
    Viscosity,
)

Kelvins = Annotated[Number, Quantity("T", "K", "Temperature")]
Absolute = Annotated[Number, Quantity("p", "Pa", "Absolute pressure")]
MolarMass = Annotated[Number, Quantity("M_1", "kg/mol", "Molar mass of the light key")]
OtherMass = Annotated[Number, Quantity("M_2", "kg/mol", "Molar mass of the heavy key")]
MolarVolume = Annotated[Number, Quantity("v_1", "m³/mol", "Molar volume of the boiling light key")]
OtherVolume = Annotated[Number, Quantity("v_2", "m³/mol", "Molar volume of the boiling heavy key")]
SolventMass = Annotated[
    Number, Quantity("φM", "kg/mol", "Molar mass of the liquid times its association factor")
]
LiquidDiffusion = Annotated[Number, Quantity("D_x", "m²/s", "Diffusivity in the liquid")]
VapourDiffusion = Annotated[Number, Quantity("D_y", "m²/s", "Diffusivity in the vapour")]
Diffusion = Annotated[Number, Quantity("D", "m²/s", "Diffusivity")]
Schmidt = Annotated[Number, Quantity("Sc", "", "Schmidt number")]
Weir = Annotated[Number, Quantity("h_w", "m", "Height of the weir")]
WeirLoad = Annotated[Number, Quantity("q_w", "m²/s", "Liquid for a metre of the path's width")]
Stay = Annotated[Number, Quantity("τ", "s", "Time of the liquid on a tray")]
VapourUnits = Annotated[Number, Quantity("n_y", "", "Transfer units of a tray in the vapour")]
LiquidUnits = Annotated[Number, Quantity("n_x", "", "Transfer units of a tray in the liquid")]
CurveSlope = Annotated[Number, Quantity("m", "", "Slope of the equilibrium curve")]
Stripping = Annotated[Number, Quantity("λ", "", "Stripping factor")]
PointEfficiency = Annotated[Number, Quantity("E_p", "", "Point efficiency")]
Murphree = Annotated[Number, Quantity("E", "", "Murphree efficiency")]
OverallEfficiency = Annotated[Number, Quantity("E_o", "", "Theoretical stages for a real tray")]
Cells = Annotated[Number, Quantity("n_c", "", "Mixed cells along the liquid's path")]
Entrained = Annotated[Number, Quantity("ψ", "", "Share of the liquid that is entrained")]
Surface = Annotated[Number, Quantity("a", "1/m", "Specific surface of the packing")]
Voidage = Annotated[Number, Quantity("ε", "", "Voidage of the packing")]
Wetted = Annotated[Number, Quantity("ψ_w", "", "Wetted share of the packing")]
Irrigation = Annotated[Number, Quantity("q", "m/s", "Liquid for a unit of section")]
VapourHeight = Annotated[Number, Quantity("h_y", "m", "Height of a transfer unit in the vapour")]
LiquidHeight = Annotated[Number, Quantity("h_x", "m", "Height of a transfer unit in the liquid")]
UnitHeight = Annotated[Number, Quantity("h_0", "m", "Height of an overall transfer unit")]
RingSize = Annotated[Number, Quantity("d", "m", "Size of a ring")]
Units = Annotated[Number, Quantity("n_0", "", "Overall transfer units")]
PackedHeight = Annotated[Number, Quantity("H", "m", "Height of packing")]
RuledHeight = Annotated[Number, Quantity("H_r", "m", "Least height by experience")]


@formula(TEXTBOOK, clause="3.14")
def liquid_diffusivity(
    *, T: Kelvins, M: SolventMass, mu: Viscosity, v: MolarVolume
) -> LiquidDiffusion:
    """The correlation is Wilke and Chang's."""
    return (
        Constant(5.88e-17, "m²/s")
        * (T / Constant(1, "K"))
        * sqrt(M / Constant(1, "kg/mol"))
        / (mu / Constant(1, "Pa·s") * (v / Constant(1, "m³/mol")) ** 0.6)
    )


@formula(TEXTBOOK, clause="3.18")
def vapour_diffusivity(
    *, T: Kelvins, p: Absolute, M1: MolarMass, M2: OtherMass, v1: MolarVolume, v2: OtherVolume
) -> VapourDiffusion:
    """The correlation is Gilliland's."""
    return (
        Constant(1.36e-7, "m⁴·Pa/s")
        * (T / Constant(1, "K")) ** 1.5
        * sqrt(Constant(1, "kg/mol") * (1 / M1 + 1 / M2))
        / (
            p
            * Constant(1, "m²")
            * ((v1 / Constant(1, "m³/mol")) ** (1 / 3) + (v2 / Constant(1, "m³/mol")) ** (1 / 3))
            ** 2
        )
    )


@formula(DEFINITION)
def schmidt(*, mu: Viscosity, rho: Density, D: Diffusion) -> Schmidt:
    """Return the Schmidt number of a fluid."""
    return mu / (rho * D)


@formula(TEXTBOOK, clause="3.13")
def vapour_units(
    *, h: Weir, q: WeirLoad, w: Velocity, rho: VapourDensity, Sc: Schmidt
) -> VapourUnits:
    """Return the number of transfer units in the vapour on a tray."""
    return (
        0.776
        + Constant(4.63, "1/m") * h
        + Constant(105, "s/m²") * q
        - 0.24 * sqrt(rho * w**2 / Constant(1, "Pa"))
    ) / sqrt(Sc)


@formula(TEXTBOOK, clause="3.13")
def liquid_units(*, D: LiquidDiffusion, w: Velocity, rho: VapourDensity, tau: Stay) -> LiquidUnits:
    """The form is the AIChE's own, whose 0.15 × 20300 is the textbook's 3050."""
    return (
        sqrt(Constant(4.13e8, "1/(m²·s)") * D)
        * (0.21 * sqrt(rho * w**2 / Constant(1, "Pa")) + 0.15)
        * tau
    )


@formula(TEXTBOOK)
def stripping_factor(*, m: CurveSlope, s: Slope) -> Stripping:
    """Return the slope of the equilibrium line over that of the operating line."""
    return m / s


@formula(TEXTBOOK, clause="3.10")
def point_efficiency(*, n_y: VapourUnits, n_x: LiquidUnits, lam: Stripping) -> PointEfficiency:
    """Return the efficiency at one point of a tray, from the transfer units of both phases."""
    return 1 - exp(-1 / (1 / n_y + lam / n_x))


@formula(PROBLEM_BOOK)
def in_cells(*, E: PointEfficiency, lam: Stripping, n: Cells) -> Murphree:
    """Return the Murphree efficiency of a tray whose liquid passes through fully mixed cells."""
    return ((1 + lam * E / n) ** n - 1) / lam


@formula(HANDBOOKS)
def with_entrainment(*, E: Murphree, psi: Entrained) -> Murphree:
    """The equation is Colburn's."""
    return E / (1 + E * psi / (1 - psi))


@formula(HANDBOOKS)
def overall_efficiency(*, E: Murphree, lam: Stripping) -> OverallEfficiency:
    """The equation is Lewis's."""
    return piecewise(abs(lam - 1) > 1e-6, ln(1 + E * (lam - 1)) / ln(lam), E)


@formula(DEFINITION)
def units_of_stages(*, N: Stages, lam: Stripping) -> Units:
    """Return the number of transfer units that equals a number of theoretical stages."""
    return N * piecewise(abs(lam - 1) > 1e-6, ln(lam) / (lam - 1), 1)


@formula(TEXTBOOK)
def wetted_share(*, q: Irrigation, a: Surface) -> Wetted:
    """Return the share of a packing's surface that the liquid wets."""
    return minimum(1, q / (Constant(1.8e-5, "m²/s") * a))


@formula(TEXTBOOK)
def bed_reynolds(*, w: Velocity, rho: Density, a: Surface, mu: Viscosity) -> Reynolds:
    """Return the Reynolds number of a flow through a packing."""
    return 4 * w * rho / (a * mu)


@formula(TEXTBOOK)
def vapour_height(
    *, e: Voidage, a: Surface, psi: Wetted, Re: Reynolds, Sc: Schmidt
) -> VapourHeight:
    """Return the height of a transfer unit in the vapour."""
    return e / (0.123 * a * psi) * Re**0.25 * Sc ** (2 / 3)


@formula(TEXTBOOK)
def liquid_height(*, mu: Viscosity, rho: Density, Re: Reynolds, Sc: Schmidt) -> LiquidHeight:
    """Return the height of a transfer unit in the liquid."""
    return 119 * (mu**2 / (rho**2 * GRAVITY)) ** (1 / 3) * Re**0.25 * sqrt(Sc)


@formula(TEXTBOOK)
def unit_height(*, h_y: VapourHeight, h_x: LiquidHeight, lam: Stripping) -> UnitHeight:
    """Return the overall height of a transfer unit."""
    return h_y + lam * h_x


@formula(HANDBOOKS)
def height_by_rule(*, N: Stages, d: RingSize, sigma: Tension) -> RuledHeight:
    """Kister's rule takes 18 rings for a stage, and twice that for water, which wets badly."""
    return 18 * N * d * maximum(1, (sigma + Constant(0.02, "N/m")) / Constant(0.045, "N/m"))


@formula(TEXTBOOK, clause="4.5")
def packed_height(*, n: Units, h: UnitHeight, H: RuledHeight) -> PackedHeight:
    """Return the height of packing by transfer units or by the rule of thumb, whichever is more."""
    return maximum(n * h, H)
