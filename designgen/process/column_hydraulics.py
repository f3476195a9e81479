"""Flooding, weeping, entrainment and pressure drop of trays and packings."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.expression import PI, Constant
from designgen.calc.formula import Quantity, Range, formula
from designgen.calc.maths import Number, exp, ln, maximum, minimum, sqrt
from designgen.calc.sources import DEFINITION, HANDBOOKS, TEXTBOOK
from designgen.process.boiling import Tension
from designgen.process.mass_transfer import (
    Entrained,
    Irrigation,
    PackedHeight,
    Stay,
    Surface,
    Voidage,
    Weir,
)
from designgen.process.quantities import (
    GRAVITY,
    Density,
    Diameter,
    PressureDrop,
    Reynolds,
    VapourDensity,
    Velocity,
    Viscosity,
)

LiquidFlow = Annotated[Number, Quantity("L", "kg/s", "Flow of the liquid")]
VapourFlow = Annotated[Number, Quantity("G", "kg/s", "Flow of the vapour")]
FlowParameter = Annotated[Number, Quantity("F_LV", "", "Flow parameter")]
Spacing = Annotated[Number, Quantity("H_t", "m", "Tray spacing")]
OpenShare = Annotated[Number, Quantity("φ", "", "Open share of the active area")]
Capacity = Annotated[Number, Quantity("C", "m/s", "Capacity factor")]
FloodVelocity = Annotated[Number, Quantity("w_f", "m/s", "Velocity at flooding")]
Flooding = Annotated[Number, Quantity("f", "", "Share of flooding")]
FloodingLimit = Annotated[Number, Quantity("[f]", "", "Highest share of flooding")]
EntrainedLimit = Annotated[Number, Quantity("[ψ]", "", "Highest entrained share")]
WeirLength = Annotated[Number, Quantity("B", "m", "Length of the weir")]
Crest = Annotated[Number, Quantity("h_ow", "m", "Crest over the weir")]
HoleVelocity = Annotated[Number, Quantity("w_0", "m/s", "Velocity in the openings")]
LowVelocity = Annotated[
    Number, Quantity("w_t", "m/s", "Velocity in the openings at the lowest load")
]
WeepVelocity = Annotated[Number, Quantity("w_w", "m/s", "Velocity at which the tray weeps")]
Hole = Annotated[Number, Quantity("d_0", "m", "Diameter of a hole")]
Turndown = Annotated[Number, Quantity("k_t", "", "Lowest load over that of the design")]
Compression = Annotated[Number, Quantity("k_p", "", "Local pressure over that at the top")]
Loss = Annotated[Number, Quantity("ξ", "", "Loss factor of the dry tray")]
Lift = Annotated[Number, Quantity("Δp_0", "Pa", "Drop that lifts a valve")]
Clearance = Annotated[Number, Quantity("S_a", "m²", "Gap under the downcomer")]
DowncomerArea = Annotated[Number, Quantity("S_d", "m²", "Section of the downcomer")]
Backup = Annotated[Number, Quantity("h_b", "m", "Clear liquid in the downcomer")]
BackupLimit = Annotated[Number, Quantity("[h_b]", "m", "Highest clear liquid in the downcomer")]
LeastStay = Annotated[Number, Quantity("τ_min", "s", "Least time to shed the vapour")]
LeastWetted = Annotated[Number, Quantity("ψ_min", "", "Least wetted share")]
Irrigated = Annotated[Number, Quantity("b", "s/m", "Factor for the liquid's share of the drop")]

_METRE, _PASCAL = Constant(1, "m"), Constant(1, "Pa")


@formula(DEFINITION)
def flow_parameter(
    *, L: LiquidFlow, G: VapourFlow, rho: Density, rho_v: VapourDensity
) -> FlowParameter:
    """Return the ratio of the liquid's load to the vapour's, weighted by their densities."""
    return L / G * sqrt(rho_v / rho)


@formula(HANDBOOKS, Range(lambda F: F, high=1), Range(lambda H: H, 0.15, 0.9))
def capacity_factor(*, H: Spacing, F: FlowParameter, sigma: Tension, phi: OpenShare) -> Capacity:
    """Fair's chart as Lygeros and Magoulas fit it, with no credit above 30 mN/m."""
    chart = Constant(0.0105, "m/s") + Constant(0.1496, "m/s") * (H / _METRE) ** 0.755 * exp(
        -1.463 * F**0.842
    )
    return chart * minimum(sigma / Constant(0.02, "N/m"), 1.5) ** 0.2 * minimum(1, 5 * phi + 0.5)


@formula(TEXTBOOK, clause="3.2")
def tray_flooding(*, C: Capacity, rho: Density, rho_v: VapourDensity) -> FloodVelocity:
    """Return the vapour velocity at which a tray floods."""
    return C * sqrt((rho - rho_v) / rho_v)


@formula(DEFINITION)
def flooding_share(*, w: Velocity, w_f: FloodVelocity) -> Flooding:
    """Return the vapour velocity as a share of that at flooding."""
    return w / w_f


@formula(TEXTBOOK, clause="3.1")
def diameter_for(*, G: VapourFlow, rho_v: VapourDensity, w: Velocity) -> Diameter:
    """Return the diameter of a column that carries the vapour at a given velocity."""
    return sqrt(4 * G / (PI * rho_v * w))


@formula(HANDBOOKS)
def entrainment(*, f: Flooding, F: FlowParameter) -> Entrained:
    """Fair's chart as Economopoulos fits it."""
    return exp(-(6.692 + 1.956 * f) * F ** (0.654 * f - 0.132))


@formula(TEXTBOOK, clause="3.6")
def crest(*, L: LiquidFlow, rho: Density, B: WeirLength) -> Crest:
    """Return the height of the liquid's crest over a weir."""
    return Constant(0.0029, "m") * (Constant(3600, "s/m²") * L / (rho * B)) ** (2 / 3)


@formula(HANDBOOKS)
def sieve_weeping(*, h_w: Weir, h_ow: Crest, d: Hole, rho_v: VapourDensity) -> WeepVelocity:
    """The correlation is Eduljee's."""
    return (0.62 + 1.66 * ln(1000 * (h_w + h_ow) / _METRE) + 900 * d / _METRE) * sqrt(
        _PASCAL / rho_v
    )


@formula(HANDBOOKS)
def valve_weeping(*, rho_v: VapourDensity) -> WeepVelocity:
    """Return the vapour velocity below which a valve tray weeps."""
    return 6 * sqrt(_PASCAL / rho_v)


@formula(DEFINITION)
def lowest_velocity(*, w: HoleVelocity, t: Turndown, k: Compression) -> LowVelocity:
    """The vapour is taken as at the top, with the same momentum as at the local pressure."""
    return w * t / sqrt(k)


@formula(HANDBOOKS)
def tray_drop(
    *,
    xi: Loss,
    w: HoleVelocity,
    rho_v: VapourDensity,
    lift: Lift,
    rho: Density,
    h_w: Weir,
    h_ow: Crest,
) -> PressureDrop:
    """The froth weighs 0.7 of the clear liquid, and 120 Pa is lost in forming bubbles."""
    return (
        maximum(xi * rho_v * w**2 / 2, lift)
        + 0.7 * rho * GRAVITY * (h_w + h_ow)
        + Constant(120, "Pa")
    )


@formula(HANDBOOKS)
def backup(
    *, h_w: Weir, h_ow: Crest, dp: PressureDrop, rho: Density, L: LiquidFlow, S: Clearance
) -> Backup:
    """Return the height of clear liquid in a downcomer."""
    return h_w + h_ow + dp / (rho * GRAVITY) + 1.63 * (L / (rho * S)) ** 2 / GRAVITY


@formula(HANDBOOKS)
def backup_limit(*, H: Spacing, h_w: Weir) -> BackupLimit:
    """The froth is half liquid."""
    return (H + h_w) / 2


@formula(DEFINITION)
def downcomer_time(*, S: DowncomerArea, h: Backup, rho: Density, L: LiquidFlow) -> Stay:
    """Return the time that the liquid stays in a downcomer."""
    return S * h * rho / L


@formula(TEXTBOOK, clause="4.1")
def packing_flooding(
    *,
    L: LiquidFlow,
    G: VapourFlow,
    rho: Density,
    rho_v: VapourDensity,
    mu: Viscosity,
    a: Surface,
    e: Voidage,
) -> FloodVelocity:
    """The constant is that for rings in distillation."""
    limit = 10 ** (-0.125 - 1.75 * (L / G) ** 0.25 * (rho_v / rho) ** 0.125)
    return sqrt(limit * GRAVITY * e**3 * rho / (a * rho_v * (mu / Constant(0.001, "Pa·s")) ** 0.16))


@formula(HANDBOOKS)
def bed_drop(
    *,
    Re: Reynolds,
    H: PackedHeight,
    a: Surface,
    e: Voidage,
    rho_v: VapourDensity,
    w: Velocity,
    b: Irrigated,
    q: Irrigation,
) -> PressureDrop:
    """The drop of the dry bed is multiplied by Dytnersky's factor for its liquid."""
    return maximum(140 / Re, 16 / Re**0.2) * H * a * rho_v * w**2 / (8 * e**3) * 10 ** (b * q)
