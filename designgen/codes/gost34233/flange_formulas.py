"""GOST 34233.4: the formulas of a joint of two like flanges on a soft gasket."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.expression import PI, Constant
from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number, lg, maximum, minimum, piecewise, sqrt
from designgen.calc.sources import GOST_34233_4
from designgen.mechanics.quantities import (
    Allowance,
    InnerDiameter,
    Modulus,
    Pressure,
    Stress,
    Temperature,
)

GasketOutside = Annotated[Number, Quantity("D_go", "mm", "Outside diameter of the gasket")]
GasketWidth = Annotated[Number, Quantity("b_g", "mm", "Width of the gasket")]
GasketThickness = Annotated[Number, Quantity("h_g", "mm", "Thickness of the gasket")]
EffectiveWidth = Annotated[Number, Quantity("b_0", "mm", "Effective width of the gasket")]
GasketDiameter = Annotated[Number, Quantity("D_g", "mm", "Design diameter of the gasket")]
GasketFactor = Annotated[Number, Quantity("m", "", "Gasket factor")]
SeatingStress = Annotated[Number, Quantity("q_s", "MPa", "Seating stress of the gasket")]
GasketCompression = Annotated[Number, Quantity("K_g", "", "Compression factor of the gasket")]
GasketModulus = Annotated[Number, Quantity("E_g", "MPa", "Modulus of the gasket")]
GasketStress = Annotated[Number, Quantity("q", "MPa", "Stress on the gasket")]
GasketLimit = Annotated[Number, Quantity("[q]", "MPa", "Allowable stress on the gasket")]
SeatingLoad = Annotated[Number, Quantity("P_s", "N", "Load that seats the gasket")]
SealingLoad = Annotated[Number, Quantity("R_g", "N", "Gasket load that keeps the joint tight")]
EndForce = Annotated[Number, Quantity("Q_d", "N", "End force of the pressure")]
ThermalLoad = Annotated[Number, Quantity("Q_t", "N", "Load from restrained expansion")]
Outside = Annotated[Number, Quantity("D_o", "mm", "Outside diameter of the flange")]
BoltDiameter = Annotated[Number, Quantity("D_b", "mm", "Bolt circle")]
Ring = Annotated[Number, Quantity("h", "mm", "Thickness of the flange ring")]
SmallEnd = Annotated[Number, Quantity("S_0", "mm", "Hub thickness at the shell")]
LargeEnd = Annotated[Number, Quantity("S_1", "mm", "Hub thickness at the ring")]
HubLength = Annotated[Number, Quantity("l", "mm", "Length of the hub's taper")]
HubParameter = Annotated[Number, Quantity("l_0", "mm", "Length parameter of the shell")]
EquivalentHub = Annotated[Number, Quantity("S_e", "mm", "Equivalent hub thickness")]
ReducedDiameter = Annotated[Number, Quantity("D_r", "mm", "Reduced diameter")]
Ratio = Annotated[Number, Quantity("K", "", "Ratio of the flange's diameters")]
FactorT = Annotated[Number, Quantity("β_T", "", "Ring factor")]
FactorU = Annotated[Number, Quantity("β_U", "", "Ring factor")]
FactorY = Annotated[Number, Quantity("β_Y", "", "Ring factor")]
FactorZ = Annotated[Number, Quantity("β_Z", "", "Ring factor")]
FactorF = Annotated[Number, Quantity("β_F", "", "Hub factor")]
FactorV = Annotated[Number, Quantity("β_V", "", "Hub factor")]
FactorSmallEnd = Annotated[Number, Quantity("f", "", "Stress factor of the hub's small end")]
Lambda = Annotated[Number, Quantity("λ", "", "Flange factor")]
RoomModulus = Annotated[Number, Quantity("E_20", "MPa", "Elastic modulus at 20 °C")]
StudModulus = Annotated[Number, Quantity("E_b", "MPa", "Elastic modulus of the studs")]
StudRoomModulus = Annotated[
    Number, Quantity("E_b20", "MPa", "Elastic modulus of the studs at 20 °C")
]
FlangeExpansion = Annotated[Number, Quantity("α_f", "1/K", "Expansion coefficient of the flanges")]
StudExpansion = Annotated[Number, Quantity("α_b", "1/K", "Expansion coefficient of the studs")]
Grip = Annotated[Number, Quantity("L_b", "mm", "Length of a stud between its nuts")]
Thread = Annotated[Number, Quantity("d", "mm", "Diameter of a stud")]
Studs = Annotated[Number, Quantity("n", "", "Number of studs")]
RootArea = Annotated[Number, Quantity("f_b", "mm²", "Root area of a stud")]
StudArea = Annotated[Number, Quantity("A_b", "mm²", "Root area of all studs")]
StudStress = Annotated[Number, Quantity("σ_b", "MPa", "Stress in the studs")]
StudAllowable = Annotated[Number, Quantity("[σ]_b", "MPa", "Allowable stress of the studs")]
StudRoomAllowable = Annotated[
    Number, Quantity("[σ]_b20", "MPa", "Allowable stress of the studs at 20 °C")
]
GasketCompliance = Annotated[Number, Quantity("y_g", "mm/N", "Compliance of the gasket")]
StudCompliance = Annotated[Number, Quantity("y_b", "mm/N", "Compliance of the studs")]
FlangeCompliance = Annotated[Number, Quantity("y_f", "1/(N·mm)", "Angular compliance of a flange")]
BoltArm = Annotated[Number, Quantity("b", "mm", "Arm of the bolt load")]
PressureArm = Annotated[Number, Quantity("e", "mm", "Arm of the end force")]
Rigidity = Annotated[Number, Quantity("α", "", "Stiffness factor of the joint")]
JointStiffness = Annotated[Number, Quantity("γ", "N/mm", "Stiffness of the joint")]
OutsideForce = Annotated[Number, Quantity("F", "N", "Outside force that opens the joint")]
OutsideMoment = Annotated[Number, Quantity("M_x", "N·mm", "Outside bending moment")]
TiltCompliance = Annotated[
    Number, Quantity("y_fn", "1/(N·mm)", "Compliance of a flange under an outside moment")
]
MomentRigidity = Annotated[Number, Quantity("α_M", "", "Stiffness factor for an outside moment")]
Opening = Annotated[Number, Quantity("Q_o", "N", "Whole force that opens the joint")]
Share = Annotated[
    Number, Quantity("Q_g", "N", "Share of the opening force that unloads the gasket")
]
BoltUpLoad = Annotated[Number, Quantity("P_m", "N", "Bolt load at bolt-up")]
ServiceLoad = Annotated[Number, Quantity("P_p", "N", "Bolt load under pressure")]
PitchFactor = Annotated[Number, Quantity("C_F", "", "Factor for the stud pitch")]
FlangeMoment = Annotated[Number, Quantity("M", "N·mm", "Moment on the flange")]
HubStress = Annotated[Number, Quantity("σ_1", "MPa", "Bending stress in the hub at the ring")]
ShellStress = Annotated[Number, Quantity("σ_0", "MPa", "Bending stress in the hub at the shell")]
RadialStress = Annotated[Number, Quantity("σ_R", "MPa", "Radial stress in the ring")]
HoopStress = Annotated[Number, Quantity("σ_T", "MPa", "Hoop stress in the ring")]
AxialMembrane = Annotated[Number, Quantity("σ_mx", "MPa", "Axial membrane stress")]
HoopMembrane = Annotated[Number, Quantity("σ_mφ", "MPa", "Hoop membrane stress")]
Rotation = Annotated[Number, Quantity("θ", "", "Rotation of the flange")]
RotationLimit = Annotated[Number, Quantity("[θ]", "", "Allowable rotation")]

_ROOM = Constant(20, "K")


@formula(GOST_34233_4)
def effective_width(*, b: GasketWidth) -> EffectiveWidth:
    """Return the width of a flat gasket that counts for sealing."""
    return piecewise(b <= Constant(15, "mm"), b, Constant(3.8, "mm**0.5") * sqrt(b))


@formula(GOST_34233_4)
def ring_effective_width(*, b: GasketWidth) -> EffectiveWidth:
    """Return the effective width of a metal ring, which touches its groove along narrow bands."""
    return b / 4


@formula(GOST_34233_4)
def gasket_diameter(*, D: GasketOutside, b0: EffectiveWidth) -> GasketDiameter:
    """Return the diameter at which the gasket's load acts."""
    return D - b0


@formula(GOST_34233_4)
def seating_load(*, Dg: GasketDiameter, b0: EffectiveWidth, q: SeatingStress) -> SeatingLoad:
    """Return the bolt load that seats the gasket."""
    return 0.5 * q * PI * Dg * b0


@formula(GOST_34233_4)
def sealing_load(
    *, Dg: GasketDiameter, b0: EffectiveWidth, m: GasketFactor, p: Pressure
) -> SealingLoad:
    """Return the gasket load that keeps the joint tight under pressure."""
    return PI * Dg * b0 * m * p


@formula(GOST_34233_4)
def end_force(*, Dg: GasketDiameter, p: Pressure) -> EndForce:
    """Return the force of the pressure on the area within the gasket."""
    return 0.785 * Dg**2 * p


@formula(GOST_34233_4)
def stud_area(*, n: Studs, f: RootArea) -> StudArea:
    """Return the root area of all the studs."""
    return n * f


@formula(GOST_34233_4)
def diameter_ratio(*, Do: Outside, D: InnerDiameter) -> Ratio:
    """Return the ratio of the flange's outside diameter to its bore."""
    return Do / D


@formula(GOST_34233_4)
def hub_parameter(*, D: InnerDiameter, S0: SmallEnd) -> HubParameter:
    """Return the length over which bending dies out along the shell."""
    return sqrt(D * S0)


@formula(GOST_34233_4)
def factor_t(*, K: Ratio) -> FactorT:
    """Return the ring factor β_T."""
    return (K**2 * (1 + 8.55 * lg(K)) - 1) / ((1.05 + 1.945 * K**2) * (K - 1))


@formula(GOST_34233_4)
def factor_u(*, K: Ratio) -> FactorU:
    """Return the ring factor β_U."""
    return (K**2 * (1 + 8.55 * lg(K)) - 1) / (1.36 * (K**2 - 1) * (K - 1))


@formula(GOST_34233_4)
def factor_y(*, K: Ratio) -> FactorY:
    """Return the ring factor β_Y."""
    return 1 / (K - 1) * (0.69 + 5.72 * K**2 * lg(K) / (K**2 - 1))


@formula(GOST_34233_4)
def factor_z(*, K: Ratio) -> FactorZ:
    """Return the ring factor β_Z."""
    return (K**2 + 1) / (K**2 - 1)


@formula(GOST_34233_4)
def flange_factor(
    *, F: FactorF, h: Ring, l0: HubParameter, T: FactorT, V: FactorV, U: FactorU, S0: SmallEnd
) -> Lambda:
    """Return the factor by which the ring and the hub share the moment."""
    return (F * h + l0) / (T * l0) + V * h**3 / (U * l0 * S0**2)


@formula(GOST_34233_4)
def gasket_compliance(
    *,
    h: GasketThickness,
    K: GasketCompression,
    E: GasketModulus,
    Dg: GasketDiameter,
    b: GasketWidth,
) -> GasketCompliance:
    """Return how far a soft gasket compresses under a unit load."""
    return h * K / (E * PI * Dg * b)


@formula(GOST_34233_4)
def stud_compliance(*, L: Grip, d: Thread, E: StudRoomModulus, A: StudArea) -> StudCompliance:
    """Return how far the studs stretch under a unit load."""
    return (L + 0.56 * d) / (E * A)


@formula(GOST_34233_4)
def flange_compliance(
    *, V: FactorV, E: RoomModulus, lam: Lambda, S0: SmallEnd, l0: HubParameter
) -> FlangeCompliance:
    """Return how far a flange rotates under a unit moment."""
    return 0.91 * V / (E * lam * S0**2 * l0)


@formula(GOST_34233_4)
def bolt_arm(*, Db: BoltDiameter, Dg: GasketDiameter) -> BoltArm:
    """Return the distance from the bolt circle to the gasket."""
    return (Db - Dg) / 2


@formula(GOST_34233_4)
def equivalent_hub(*, S0: SmallEnd, S1: LargeEnd, l: HubLength, l0: HubParameter) -> EquivalentHub:
    """Return the thickness of a straight hub that acts as the tapered one does."""
    return S0 + (S1 - S0) * l / (l + l0 * (1 + S1 / S0) / 4)


@formula(GOST_34233_4)
def pressure_arm(*, Dg: GasketDiameter, D: InnerDiameter, Se: EquivalentHub) -> PressureArm:
    """Return the distance from the gasket to the middle of the hub."""
    return (Dg - D - Se) / 2


@formula(GOST_34233_4)
def rigidity(
    *, yg: GasketCompliance, yb: StudCompliance, yf: FlangeCompliance, e: PressureArm, b: BoltArm
) -> Rigidity:
    """Return the share of an axial force that the bolts must be tightened for."""
    return 1 - (yg - 2 * yf * e * b) / (yg + yb + 2 * yf * b**2)


@formula(GOST_34233_4)
def tilt_compliance(*, Db: BoltDiameter, E: RoomModulus, Do: Outside, h: Ring) -> TiltCompliance:
    """Return how far a flange tilts under a unit outside moment."""
    return Db * PI**3 / (64 * E * Do * h**3)


@formula(GOST_34233_4)
def moment_rigidity(
    *,
    yb: StudCompliance,
    yfn: TiltCompliance,
    b: BoltArm,
    e: PressureArm,
    Dg: GasketDiameter,
    yg: GasketCompliance,
    Db: BoltDiameter,
) -> MomentRigidity:
    """Return the share of an outside moment that the bolts must be tightened for."""
    return (yb + 2 * yfn * b * (b + e - e**2 / Dg)) / (yb + yg * (Db / Dg) ** 2 + 2 * yfn * b**2)


@formula(GOST_34233_4)
def opening_force(
    *, Qd: EndForce, F: OutsideForce, M: OutsideMoment, Dg: GasketDiameter
) -> Opening:
    """Return the whole force that opens the joint: pressure, outside force and moment."""
    return Qd + F + 4 * M / Dg


@formula(GOST_34233_4)
def gasket_share(
    *,
    alpha: Rigidity,
    Qd: EndForce,
    F: OutsideForce,
    alpha_M: MomentRigidity,
    M: OutsideMoment,
    Dg: GasketDiameter,
) -> Share:
    """Return the part of the opening force that unloads the gasket."""
    return piecewise(M > 0, alpha * (Qd + F) + 4 * alpha_M * M / Dg, alpha * (Qd + F))


@formula(GOST_34233_4)
def joint_stiffness(
    *,
    yg: GasketCompliance,
    yb: StudCompliance,
    Eb20: StudRoomModulus,
    Eb: StudModulus,
    yf: FlangeCompliance,
    b: BoltArm,
    E20: RoomModulus,
    E: Modulus,
) -> JointStiffness:
    """Return the axial stiffness of the gasket, studs and flanges in series."""
    return 1 / (yg + yb * Eb20 / Eb + 2 * yf * b**2 * E20 / E)


@formula(GOST_34233_4)
def thermal_load(
    *, gamma: JointStiffness, L: Grip, af: FlangeExpansion, ab: StudExpansion, t: Temperature
) -> ThermalLoad:
    """Return the bolt load that unequal expansion adds.

    The joint is taken as insulated, with studs at 0.97 of the flanges' temperature.
    """
    return gamma * L * (af * (t - _ROOM) - ab * (0.97 * t - _ROOM))


@formula(GOST_34233_4)
def bolt_up_load(
    *,
    Qg: Share,
    R: SealingLoad,
    Qt: ThermalLoad,
    Ps: SeatingLoad,
    A: StudArea,
    sigma: StudRoomAllowable,
) -> BoltUpLoad:
    """Return the load to which the studs are tightened."""
    return maximum(Qg + R - minimum(Qt, 0), Ps, 0.4 * A * sigma)


@formula(GOST_34233_4)
def service_load(*, P: BoltUpLoad, Qo: Opening, Qg: Share, Qt: ThermalLoad) -> ServiceLoad:
    """Return the load on the studs under pressure."""
    return P + Qo - Qg + Qt


@formula(GOST_34233_4)
def stud_stress(*, P: BoltUpLoad, A: StudArea) -> StudStress:
    """Return the tensile stress in the studs."""
    return P / A


@formula(GOST_34233_4)
def gasket_stress(
    *, Pm: BoltUpLoad, Pp: ServiceLoad, Dg: GasketDiameter, b: GasketWidth
) -> GasketStress:
    """Return the highest mean stress on the gasket."""
    return maximum(Pm, Pp) / (PI * Dg * b)


@formula(GOST_34233_4)
def pitch_factor(*, Db: BoltDiameter, n: Studs, d: Thread, h: Ring, m: GasketFactor) -> PitchFactor:
    """Return the factor on the moment for studs that stand far apart."""
    return maximum(1, sqrt(PI * Db / (n * (2 * d + 6 * h / (m + 0.5)))))


@formula(GOST_34233_4)
def bolt_up_moment(*, C: PitchFactor, P: BoltUpLoad, b: BoltArm) -> FlangeMoment:
    """Return the moment on the flange at bolt-up."""
    return C * P * b


@formula(GOST_34233_4)
def service_moment(
    *, C: PitchFactor, P: ServiceLoad, b: BoltArm, Qo: Opening, e: PressureArm
) -> FlangeMoment:
    """Return the moment on the flange under pressure."""
    return C * maximum(P * b + Qo * e, abs(Qo) * e)


@formula(GOST_34233_4)
def reduced_diameter(
    *, D: InnerDiameter, S0: SmallEnd, S1: LargeEnd, f: FactorSmallEnd
) -> ReducedDiameter:
    """Return the diameter that the formulas of the hub's stresses take."""
    return piecewise(D >= 20 * S1, D, piecewise(f > 1, D + S0, D + S1))


@formula(GOST_34233_4)
def hub_stress(
    *, M: FlangeMoment, lam: Lambda, S1: LargeEnd, c: Allowance, Dr: ReducedDiameter
) -> HubStress:
    """Return the bending stress in the hub where it meets the ring."""
    return M / (lam * (S1 - c) ** 2 * Dr)


@formula(GOST_34233_4)
def shell_stress(*, f: FactorSmallEnd, s1: HubStress) -> ShellStress:
    """Return the bending stress in the hub where it meets the shell."""
    return f * s1


@formula(GOST_34233_4)
def radial_stress(
    *, F: FactorF, h: Ring, l0: HubParameter, M: FlangeMoment, lam: Lambda, D: InnerDiameter
) -> RadialStress:
    """Return the radial stress in the ring."""
    return (1.33 * F * h + l0) * M / (lam * h**2 * l0 * D)


@formula(GOST_34233_4)
def hoop_stress(
    *, Y: FactorY, M: FlangeMoment, h: Ring, D: InnerDiameter, Z: FactorZ, sR: RadialStress
) -> HoopStress:
    """Return the hoop stress in the ring."""
    return Y * M / (h**2 * D) - Z * sR


@formula(GOST_34233_4)
def axial_membrane(*, Qo: Opening, D: InnerDiameter, S: SmallEnd, c: Allowance) -> AxialMembrane:
    """Return the axial membrane stress in the hub."""
    return Qo / (PI * (D + S) * (S - c))


@formula(GOST_34233_4)
def hoop_membrane(*, p: Pressure, D: InnerDiameter, S0: SmallEnd, c: Allowance) -> HoopMembrane:
    """Return the hoop membrane stress at the small end of the hub."""
    return p * D / (2 * (S0 - c))


@formula(GOST_34233_4)
def hub_at_bolt_up(*, s1: HubStress, sR: RadialStress, sT: HoopStress) -> Stress:
    """Return the combined stress at the large end of the hub at bolt-up."""
    return maximum(abs(s1 + sR), abs(s1 + sT))


@formula(GOST_34233_4)
def hub_in_service(*, s1: HubStress, sm: AxialMembrane, sR: RadialStress, sT: HoopStress) -> Stress:
    """Return the combined stress at the large end of the hub under pressure."""
    return maximum(abs(s1 - sm + sR), abs(s1 - sm + sT), abs(s1 + sm))


@formula(GOST_34233_4)
def small_end_in_service(*, s0: ShellStress, sm: AxialMembrane, sh: HoopMembrane) -> Stress:
    """Return the combined stress at the small end of the hub under pressure."""
    return maximum(s0 + sm, 0.3 * s0 + sh, 0.7 * s0 + abs(sm - sh))


@formula(GOST_34233_4)
def ring_stress(*, sR: RadialStress, sT: HoopStress) -> Stress:
    """Return the larger of the radial and the hoop stress in the ring."""
    return maximum(abs(sR), abs(sT))


@formula(GOST_34233_4)
def rotation(*, M: FlangeMoment, yf: FlangeCompliance, E20: RoomModulus, E: Modulus) -> Rotation:
    """Return the angle by which the flange rotates, in radians."""
    return M * yf * E20 / E
