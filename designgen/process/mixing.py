"""Power, vortex, forces and mixing time of an impeller, and the film that it makes at a wall."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated

from designgen.calc.expression import PI
from designgen.calc.formula import Quantity, Range, formula
from designgen.calc.maths import Number, exp, ln, maximum, piecewise, sqrt, tan
from designgen.calc.record import Batch, Calculator
from designgen.calc.roots import root
from designgen.calc.sources import DEFINITION, DESIGN_RULE, HANDBOOKS, MECHANICS, TEXTBOOK
from designgen.process.hydraulics import Grashof
from designgen.process.quantities import (
    GRAVITY,
    Conductivity,
    Density,
    Film,
    HeatCapacity,
    MassFlow,
    Overall,
    Prandtl,
    Reynolds,
    Viscosity,
    WallViscosity,
)
from designgen.process.reaction import Stirring, Working
from drawings.language import Text

Speed = Annotated[Number, Quantity("n", "1/s", "Speed of the shaft")]
LeastSpeed = Annotated[Number, Quantity("n_min", "1/s", "Speed that lifts the solids")]
Sweep = Annotated[Number, Quantity("d", "m", "Diameter of the impeller")]
Vessel = Annotated[Number, Quantity("D", "m", "Diameter of the vessel")]
Depth = Annotated[Number, Quantity("H", "m", "Depth of the liquid")]
Ratio = Annotated[Number, Quantity("Γ", "", "Vessel's diameter over the impeller's")]
Impellers = Annotated[Number, Quantity("z", "", "Number of impellers")]
Drag = Annotated[Number, Quantity("ζ", "", "Drag coefficient of the impeller")]
Profile = Annotated[Number, Quantity("ψ_1", "", "First parameter of the velocity profile")]
SecondProfile = Annotated[Number, Quantity("ψ_2", "", "Second parameter of the velocity profile")]
Swirl = Annotated[Number, Quantity("V", "", "Mean swirl over the tip speed")]
PowerFactor = Annotated[Number, Quantity("K_1", "", "Power factor")]
WallFriction = Annotated[Number, Quantity("λ", "", "Friction factor of the wall")]
HeightParameter = Annotated[Number, Quantity("γ", "", "Parameter of the depth")]
WallTorque = Annotated[Number, Quantity("M_w", "", "Relative torque on the wall")]
InternalsTorque = Annotated[Number, Quantity("M_i", "", "Relative torque on the internals")]
DrivingTorque = Annotated[Number, Quantity("M_d", "", "Relative torque of the impellers")]
Internals = Annotated[
    Number, Quantity("S", "m³", "Sum of drag coefficient times area times radius of the internals")
]
Turbulent = Annotated[Number, Quantity("K_t", "", "Power number in turbulent flow")]
Laminar = Annotated[Number, Quantity("K_p", "", "Power number times Re in laminar flow")]
PowerNumber = Annotated[Number, Quantity("K_N", "", "Power number of one impeller")]
Vortex = Annotated[Number, Quantity("h_v", "m", "Depth of the vortex")]
Cover = Annotated[Number, Quantity("h_c", "m", "Liquid over the upper impeller")]
BladeHeight = Annotated[Number, Quantity("h", "m", "Height of the blades")]
BladeWidth = Annotated[Number, Quantity("b", "m", "Width of the blades")]
Flights = Annotated[Number, Quantity("n_b", "", "Number of flights")]
Intensity = Annotated[Number, Quantity("ε", "W/m³", "Power for a unit of volume")]
LeastIntensity = Annotated[Number, Quantity("ε_min", "W/m³", "Power asked for a unit of volume")]
BlendTime = Annotated[Number, Quantity("τ_95", "s", "Time to blend to 95 %")]
ParticleSize = Annotated[Number, Quantity("d_p", "m", "Size of the particles")]
SolidDensity = Annotated[Number, Quantity("ρ_s", "kg/m³", "Density of the solids")]
Loading = Annotated[Number, Quantity("B", "", "Solids for a hundred parts of liquid")]
SideForce = Annotated[Number, Quantity("F_h", "N", "Side force on one impeller")]
Thrust = Annotated[Number, Quantity("F_a", "N", "Axial force of the impellers")]
BladeAngle = Annotated[Number, Quantity("β", "rad", "Angle of the blades")]
MotorNeeded = Annotated[Number, Quantity("N_m", "W", "Power that the motor needs")]
Motor = Annotated[Number, Quantity("[N]", "W", "Rated power of the motor")]
Gap = Annotated[Number, Quantity("δ", "m", "Gap of the jacket")]
JacketHeight = Annotated[Number, Quantity("H_j", "m", "Height of the jacket")]
InletBore = Annotated[Number, Quantity("d_n", "m", "Bore of the inlet")]
ForcedFilm = Annotated[Number, Quantity("α_f", "W/(m²·K)", "Coefficient of the forced flow")]
ContentsFilm = Annotated[Number, Quantity("α_1", "W/(m²·K)", "Film coefficient of the contents")]
MediumFilm = Annotated[Number, Quantity("α_2", "W/(m²·K)", "Film coefficient of the medium")]
ContentsFouling = Annotated[Number, Quantity("r_1", "m²·K/W", "Fouling by the contents")]
MediumFouling = Annotated[Number, Quantity("r_2", "m²·K/W", "Fouling by the medium")]
ContentsWall = Annotated[Number, Quantity("t_w1", "°C", "Surface temperature in the contents")]
MediumWall = Annotated[Number, Quantity("t_w2", "°C", "Surface temperature in the medium")]
Wall = Annotated[Number, Quantity("s", "m", "Thickness of the wall")]
WallConductivity = Annotated[Number, Quantity("λ_w", "W/(m·K)", "Conductivity of the wall")]

SERVICE_FACTOR = 3.0
"""On the side force of the power absorbed: for baffles nearby, and for filling and emptying while
it turns."""
TURBULENT = 1000.0
"""The balance of torques is for turbulent flow, and is held at this Re below it."""
WELL_BAFFLED = 0.1
"""The internals' area over depth times diameter, from which the swirl is taken as even."""


@formula(TEXTBOOK)
def reynolds(*, n: Speed, d: Sweep, rho: Density, mu: Viscosity) -> Reynolds:
    """Return the Reynolds number of an impeller."""
    return n * d**2 * rho / mu


@formula(TEXTBOOK, Range(lambda G: G, low=1.03))
def wall_friction(*, G: Ratio) -> WallFriction:
    """Return the friction factor of the vessel's wall for the swirling liquid."""
    return piecewise(G > 2, 0.095, G / (20.35 * G - 19.1))


@formula(TEXTBOOK)
def wall_torque(
    *, lam: WallFriction, Re: Reynolds, gamma: HeightParameter, G: Ratio, V: Swirl
) -> WallTorque:
    """Return the dimensionless torque with which the wall brakes the swirl."""
    return PI / 2.2 * lam / Re**0.25 * gamma * G**2.75 * V**1.75


@formula(TEXTBOOK)
def internals_torque(*, G: Ratio, S: Internals, V: Swirl, D: Vessel) -> InternalsTorque:
    """Return the dimensionless torque with which the internals brake the swirl."""
    return G**3 * S * V**2 / (D / 2) ** 3


@formula(TEXTBOOK)
def driving_torque(*, z: Impellers, zeta: Drag, K: PowerFactor) -> DrivingTorque:
    """Return the dimensionless torque with which the impellers drive the swirl."""
    return z * zeta * K


@formula(TEXTBOOK)
def baffled_factor(*, V: Swirl) -> PowerFactor:
    """Return the power factor of an impeller in a baffled vessel."""
    return 0.25 - 0.67 * V + 0.5 * V**2


@formula(TEXTBOOK)
def second_profile(*, psi: Profile, G: Ratio) -> SecondProfile:
    """Return the second parameter of the swirl's velocity profile, from the first."""
    return piecewise(G > 1.4, -0.5 - 1.25 * psi, -(7 * G - 6 + (28 * G - 27) * psi) / (21 * G - 20))


@formula(TEXTBOOK)
def mean_swirl(*, a: Profile, b: SecondProfile, G: Ratio) -> Swirl:
    """Return the mean relative velocity of the swirl."""
    return (1 + 0.4 * a + 0.5 * b + (1 + a + b) * piecewise(G > 1.4, 2 * ln(G), 1.75 * (G - 1))) / (
        2 * G
    )


@formula(TEXTBOOK)
def profile_factor(*, a: Profile, b: SecondProfile, G: Ratio) -> PowerFactor:
    """Return the power factor of an impeller, from the swirl's velocity profile."""
    return piecewise(G > 1.4, 0.1 * a**2 + 0.222 * a * b + 0.125 * b**2, (a + b) ** 2)


@formula(TEXTBOOK)
def baffled_number(*, zeta: Drag, K: PowerFactor) -> Turbulent:
    """Return the turbulent power number in a baffled vessel."""
    return 4 * zeta * K


@formula(TEXTBOOK)
def unbaffled_number(*, zeta: Drag, K: PowerFactor) -> Turbulent:
    """Return the turbulent power number in a vessel without baffles."""
    return 3.87 * zeta * K


@formula(HANDBOOKS)
def helical_constant(*, h: BladeHeight, d: Sweep, D: Vessel, b: BladeWidth, n: Flights) -> Laminar:
    """The correlation is Rieger's, at a pitch of one diameter."""
    return 82.8 * h / d * ((D - d) / (2 * d)) ** -0.38 * (b / d) ** 0.2 * n**0.78


@formula(HANDBOOKS)
def anchor_constant(*, h: BladeHeight, d: Sweep, D: Vessel, b: BladeWidth) -> Laminar:
    """The correlation is Bakker and Gates's."""
    return 113 * h / d * sqrt(2 * d / (D - d)) * (b / d) ** 0.16


@formula(DESIGN_RULE)
def power_number(*, K_t: Turbulent, K_p: Laminar, Re: Reynolds) -> PowerNumber:
    """Return the power number as the sum of a turbulent and a laminar part."""
    return K_t + K_p / Re


@formula(TEXTBOOK)
def power(*, z: Impellers, K: PowerNumber, rho: Density, n: Speed, d: Sweep) -> Stirring:
    """Return the power that the impellers give to the liquid."""
    return z * K * rho * n**3 * d**5


@formula(DEFINITION)
def intensity(*, N: Stirring, V: Working) -> Intensity:
    """Return the stirring power in each cubic metre of liquid."""
    return N / V


@formula(TEXTBOOK)
def vortex_depth(*, psi: Profile, n: Speed, d: Sweep) -> Vortex:
    """Return the depth of the vortex round the shaft."""
    return maximum(0.1, exp(3.33 - 0.2 * psi) - 17.2) * n**2 * d**2 / 2 / GRAVITY


@formula(HANDBOOKS, Range(lambda Re: Re, low=100))
def blend_time(
    *, K: PowerNumber, Re: Reynolds, rho: Density, mu: Viscosity, D: Vessel, H: Depth
) -> BlendTime:
    """The correlation is Grenville's, for turbulent and transitional flow."""
    return (
        maximum(5.2 / (K ** (1 / 3) * Re), (183 / (K ** (1 / 3) * Re)) ** 2)
        * rho
        * D
        * sqrt(D * H)
        / mu
    )


@formula(HANDBOOKS)
def ribbon_blend_time(*, K_p: Laminar, h: BladeHeight, d: Sweep, n: Speed) -> BlendTime:
    """Grenville's ribbon is as high as it is wide; a higher one is taken to need longer."""
    return 896000 * (K_p * d / h) ** -1.69 * maximum(1, h / d) / n


@formula(HANDBOOKS)
def suspending_speed(
    *,
    G: Ratio,
    mu: Viscosity,
    rho: Density,
    rho_s: SolidDensity,
    d_p: ParticleSize,
    B: Loading,
    d: Sweep,
) -> LeastSpeed:
    """Zwietering's correlation takes the factor of a disc turbine, the highest of the usual."""
    return (
        2
        * G**1.33
        * (mu / rho) ** 0.1
        * (GRAVITY * (rho_s - rho) / rho) ** 0.45
        * d_p**0.2
        * B**0.13
        / d**0.85
    )


@formula(HANDBOOKS)
def side_force(*, N: Stirring, z: Impellers, n: Speed, d: Sweep) -> SideForce:
    """Return the hydraulic side force on one impeller."""
    return 0.048 * SERVICE_FACTOR * N / (z * n * d)


@formula(MECHANICS)
def thrust(*, N: Stirring, n: Speed, d: Sweep, beta: BladeAngle) -> Thrust:
    """The blades are taken as frictionless, and loaded at three quarters of their radius."""
    return N / (0.75 * PI * n * d * tan(beta))


@formula(DESIGN_RULE)
def motor_needed(*, N: Stirring) -> MotorNeeded:
    """A quarter is kept in reserve, and 85 % passes the gearbox and the seal."""
    return 1.25 * N / 0.85


@formula(HANDBOOKS)
def turbulent_film(
    *,
    c: HeatCapacity,
    rho: Density,
    eps: Intensity,
    mu: Viscosity,
    Pr: Prandtl,
    mu_w: WallViscosity,
) -> Film:
    """Calderbank and Moo-Young's correlation serves any fast impeller, at a wall or a coil."""
    return 0.13 * c * rho * (eps * mu / rho**2) ** 0.25 / Pr ** (2 / 3) * (mu / mu_w) ** 0.14


@formula(HANDBOOKS)
def anchor_film(
    *, Re: Reynolds, Pr: Prandtl, mu: Viscosity, mu_w: WallViscosity, k: Conductivity, D: Vessel
) -> Film:
    """The correlation is Uhl's."""
    return maximum(sqrt(Re), 0.38 * Re**0.67) * Pr**0.33 * (mu / mu_w) ** 0.18 * k / D


@formula(HANDBOOKS)
def helical_film(
    *,
    Re: Reynolds,
    Pr: Prandtl,
    mu: Viscosity,
    mu_w: WallViscosity,
    k: Conductivity,
    D: Vessel,
    d: Sweep,
) -> Film:
    """The form is Blazinski and Kuncewicz's laminar one, which errs low at higher speeds."""
    return 0.248 * sqrt(Re) * Pr**0.33 * (mu / mu_w) ** 0.14 * ((D - d) / (2 * d)) ** -0.22 * k / D


@formula(HANDBOOKS)
def jacket_reynolds(
    *, G: MassFlow, H: JacketHeight, gap: Gap, d: InletBore, mu: Viscosity
) -> Reynolds:
    """Lehrer takes the mean of the velocities in the inlet and round the vessel."""
    return G / mu * sqrt(32 * gap / (3 * PI * d**2 * H))


@formula(HANDBOOKS)
def jacket_forced(
    *, Re: Reynolds, Pr: Prandtl, mu: Viscosity, mu_w: WallViscosity, k: Conductivity, gap: Gap
) -> ForcedFilm:
    """The correlation is Lehrer's."""
    return (
        0.03
        * Re**0.75
        * Pr
        / (1 + 1.74 * (Pr - 1) / Re**0.125)
        * (mu / mu_w) ** 0.14
        * k
        / (1.633 * gap)
    )


@formula(TEXTBOOK)
def jacket_film(
    *, a: ForcedFilm, Gr: Grashof, Pr: Prandtl, k: Conductivity, H: JacketHeight
) -> Film:
    """Natural convection takes over where it is the stronger."""
    return maximum(a, 0.135 * (Gr * Pr) ** (1 / 3) * k / H)


@formula(TEXTBOOK)
def through_wall(
    *,
    a: ContentsFilm,
    r: ContentsFouling,
    s: Wall,
    k: WallConductivity,
    r_m: MediumFouling,
    a_m: MediumFilm,
) -> Overall:
    """Return the overall coefficient of heat transfer through a flat wall with its fouling."""
    return 1 / (1 / a + r + s / k + r_m + 1 / a_m)


@dataclass(frozen=True)
class Tank:
    """An impeller in its vessel, in metres. Internals are (area, radius), with a drag of 2."""

    diameter: float
    depth: float
    sweep: float
    impellers: int
    drag: float
    internals: tuple[tuple[float, float], ...]

    @property
    def well_baffled(self) -> bool:
        return sum(area for area, _ in self.internals) > WELL_BAFFLED * self.depth * self.diameter

    def _torques(self, c: Calculator, Re: float, unknown: float) -> tuple[Number, Number]:
        """Return the power factor, and by how much the driving torque exceeds the braking."""
        G, D = self.diameter / self.sweep, self.diameter
        S = sum(2 * area * radius for area, radius in self.internals)
        braking = 0.0
        if self.well_baffled:
            V, gamma = unknown, 4 * self.depth / D + 1
            K = c(baffled_factor, V=V)
            braking = c(internals_torque, G=G, S=S, V=V, D=D)
        else:
            second = c(second_profile, psi=unknown, G=G)
            gamma = 8 * self.depth / D + 1
            V = c(mean_swirl, a=unknown, b=second, G=G)
            K = c(profile_factor, a=unknown, b=second, G=G)
            if self.internals:
                radius = self.internals[0][1]
                swirl = max(0.0, 1 + unknown + second) * self.sweep / (2 * radius)
                local = c.given(Swirl, swirl, Text("at the internals"))
                braking = c(internals_torque, G=G, S=S, V=local, D=D)
        braking += c(wall_torque, lam=c(wall_friction, G=G), Re=Re, gamma=gamma, G=G, V=max(V, 0.0))
        return K, c(driving_torque, z=self.impellers, zeta=self.drag, K=K) - braking

    def balance(self, c: Calculator, Re: float) -> tuple[Number, Number | None]:
        """Return the turbulent power number and, without baffles, the profile's parameter."""
        quiet = Batch()
        Re = max(Re, TURBULENT)
        low, high = 0.0, 0.67
        if not self.well_baffled:
            # The root lies between the least power factor and a liquid at rest.
            G = self.diameter / self.sweep
            seconds = [(a, second_profile(psi=a, G=G)) for a in (-1.0, 0.0, 1.0)]
            K = [float(profile_factor(a=a, b=b, G=G)) for a, b in seconds]
            V = [float(mean_swirl(a=a, b=b, G=G)) for a, b in seconds]
            low, high = (K[0] - K[2]) / (2 * (K[0] + K[2] - 2 * K[1])), V[1] / (V[1] - V[2])

        def excess(unknown: float) -> float:
            return float(self._torques(quiet, Re, unknown)[1])

        if excess(low) * excess(high) < 0:
            found = root(excess, low, high)
        else:
            # An impeller of very high drag turns the liquid almost with it, and there is no root.
            found = high if self.well_baffled else low
        unknown = c.given(
            Swirl if self.well_baffled else Profile, found, Text("where the torques balance")
        )
        factor = self._torques(c, Re, unknown)[0]
        if self.well_baffled:
            return c(baffled_number, zeta=self.drag, K=factor), None
        return c(unbaffled_number, zeta=self.drag, K=factor), unknown
