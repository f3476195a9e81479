"""The shell, skirt, base ring and anchor bolts of a column."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Annotated

import numpy as np

from designgen.calc.expression import PI
from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number, ln, maximum, minimum, piecewise, sqrt
from designgen.calc.record import Section, Value
from designgen.calc.sources import COLUMN_CODE
from designgen.codes.chamber import Case, MaterialSpec, stress_limit
from designgen.codes.components import Loaded
from designgen.codes.gost34233 import cylinders
from designgen.codes.gost34233.anchors import (
    BOLT_RUST,
    BOLT_STRESS,
    Bolts,
    BoltStress,
    Root,
    bolt_area,
    check_shear,
)
from designgen.codes.ids import SKIRT_WELD
from designgen.mechanics.quantities import (
    IN_BENDING,
    ONE,
    AllowableForce,
    AllowableMoment,
    AllowableStress,
    Allowance,
    Force,
    InnerDiameter,
    Moment,
    Pressure,
    Stress,
    Thickness,
    Usage,
)
from drawings.language import Text
from geometry.parts.skirts import BaseRing, Chair, Skirt
from geometry.parts.walls import Cylinder

Along = Annotated[Number, Quantity("σ_x", "MPa", "Axial stress")]
Hoop = Annotated[Number, Quantity("σ_y", "MPa", "Hoop stress")]
Side = Annotated[Number, Quantity("k", "", "Plus one to windward, minus one to leeward")]
Leg = Annotated[Number, Quantity("a", "mm", "Size of the weld")]
AreaLeft = Annotated[Number, Quantity("φ_1", "", "Share of the section that the openings leave")]
ModulusLeft = Annotated[
    Number, Quantity("φ_2", "", "Share of the section modulus that the openings leave")
]
Shift = Annotated[Number, Quantity("φ_3", "", "Shift of the centroid over the diameter")]
Circle = Annotated[Number, Quantity("D_b", "mm", "Diameter of the anchor bolts' circle")]
RingWidth = Annotated[Number, Quantity("b_1", "mm", "Width of the base ring")]
Overhang = Annotated[Number, Quantity("b_2", "mm", "Overhang of the base ring")]
ChairLength = Annotated[Number, Quantity("b_3", "mm", "Length of a chair")]
ChairWidth = Annotated[Number, Quantity("b_4", "mm", "Width of a chair's plate")]
RibGap = Annotated[Number, Quantity("b_5", "mm", "Gap between a chair's ribs")]
FreeSpan = Annotated[Number, Quantity("b_6", "mm", "Span of the base ring between chairs")]
Needed = Annotated[Number, Quantity("s_R", "mm", "Thickness needed")]
BoltLoad = Annotated[Number, Quantity("P_b", "N", "Force that an anchor bolt can bear")]
Nut = Annotated[Number, Quantity("d", "mm", "Width of the nut")]
Arm = Annotated[Number, Quantity("e", "mm", "From the skirt to a bolt")]
ChairHeight = Annotated[Number, Quantity("h", "mm", "Height of a chair")]
Local = Annotated[Number, Quantity("χ_5", "", "Factor for the skirt at a chair")]
Uplift = Annotated[Number, Quantity("χ_6", "", "Factor for the anchor bolts")]
RootNeeded = Annotated[Number, Quantity("d_R", "mm", "Root diameter needed")]
Concrete = Annotated[Number, Quantity("[σ]_c", "MPa", "Allowed pressure on the concrete")]

WELD_STRENGTH = 0.8
"""The share of the allowable stress that the weld between skirt and shell may carry."""


@formula(COLUMN_CODE, clause="7.27, 7.28")
def axial_stress(
    *, p: Pressure, D: InnerDiameter, s: Thickness, c: Allowance, F: Force, M: Moment, k: Side
) -> Along:
    """Return the axial stress from pressure, weight and bending on one side of the shell."""
    return p * (D + s) / (4 * (s - c)) - F / (PI * D * (s - c)) + k * 4 * M / (PI * D**2 * (s - c))


@formula(COLUMN_CODE, clause="7.29")
def hoop_stress(*, p: Pressure, D: InnerDiameter, s: Thickness, c: Allowance) -> Hoop:
    """Return the hoop stress from the pressure."""
    return p * (D + s) / (2 * (s - c))


@formula(COLUMN_CODE, clause="7.30–7.33")
def equivalent(*, x: Along, y: Hoop) -> Stress:
    """Return the equivalent stress of the axial and the hoop stress."""
    return maximum(abs(x), sqrt(x**2 - x * y + y**2))


@formula(COLUMN_CODE, clause="7.36")
def weld_stress(*, D: InnerDiameter, a: Leg, M: Moment, F: Force) -> Stress:
    """Return the stress in the weld between the skirt and the shell."""
    return (4 * M / D + F) / (PI * D * a)


@formula(COLUMN_CODE, clause="7.37")
def pierced_usage(
    *,
    F: Force,
    F_a: AllowableForce,
    M: Moment,
    M_a: AllowableMoment,
    f1: AreaLeft,
    f2: ModulusLeft,
    f3: Shift,
    D: InnerDiameter,
) -> Usage:
    """Return the sum of the load ratios for a skirt at its openings."""
    return F / (f1 * F_a) + (M + F * f3 * D) / (f2 * M_a)


@formula(COLUMN_CODE, clause="7.41")
def bearing(*, M: Moment, F: Force, D: Circle, b: RingWidth) -> Stress:
    """Return the highest pressure of the base ring on the concrete."""
    return (4 * M / D + F) / (PI * D * b)


@formula(COLUMN_CODE, clause="7.39, 7.40")
def ring_thickness(
    *,
    b2: Overhang,
    b6: FreeSpan,
    M: Moment,
    F: Force,
    D: Circle,
    b1: RingWidth,
    sigma: AllowableStress,
    c: Allowance,
    s: Thickness,
) -> Needed:
    """Return the thickness that the base ring needs."""
    chi = ((1 + 1.81 * (b2 / b6) ** 3) / (1 + 2.97 * (b2 / b6) ** 3)) ** 2
    return maximum(chi * b2 * sqrt((4 * M / D + F) / (D * b1 * sigma)) + c, 1.5 * s)


@formula(COLUMN_CODE, clause="7.42, 7.43")
def plate_thickness(
    *,
    b4: ChairWidth,
    b5: RibGap,
    d: Nut,
    P: BoltLoad,
    sigma: AllowableStress,
    c: Allowance,
    s: Thickness,
) -> Needed:
    """Return the thickness that the top plate of an anchor chair needs."""
    return maximum(sqrt(3 * b4 / b5 / (1 + (b4 / b5) ** 2 / (1 - d / b5)) * P / sigma) + c, 1.5 * s)


@formula(COLUMN_CODE, clause="7.46")
def rib_thickness(
    *, P: BoltLoad, b2: Overhang, sigma: AllowableStress, c: Allowance, s: Thickness
) -> Needed:
    """Return the thickness that a chair's rib needs for strength and against buckling."""
    return maximum(maximum(P / (b2 * sigma) + c, 0.4 * s), b2 / 20)


@formula(COLUMN_CODE, clause="7.48")
def chair_factor(*, D: InnerDiameter, s: Thickness, c: Allowance, b3: ChairLength) -> Local:
    """Return the factor for the local bending of the skirt at a chair."""
    size = ln(D / (2 * (s - c)) * (10 * b3 / D) ** 2.05 / 1100)
    return 0.0248 * (sqrt(size**2 + 2.628) - size)


@formula(COLUMN_CODE, clause="7.47")
def chair_stress(
    *, chi: Local, P: BoltLoad, e: Arm, s: Thickness, c: Allowance, h: ChairHeight
) -> Stress:
    """Return the local bending stress in the skirt at a chair."""
    return 6 * chi * P * e / ((s - c) ** 2 * h)


@formula(COLUMN_CODE, clause="7.50")
def uplift_factor(*, F: Force, D: Circle, M: Moment) -> Uplift:
    """Return the factor for the load on the most heavily loaded anchor bolt."""
    r = minimum(F * D / M, 2.27)
    return piecewise(r < 0.5, 2.25 + 0.3 * r, 2.7 - 2 * r + 3.7 * r**2 - 2.5 * r**3 + 0.65 * r**4)


@formula(COLUMN_CODE, clause="7.49")
def root_needed(
    *, chi: Uplift, M: Moment, F: Force, D: Circle, n: Bolts, sigma: BoltStress, c: Allowance
) -> RootNeeded:
    """Return the root diameter that an anchor bolt needs."""
    return chi * sqrt(maximum(M - 0.44 * F * D, 0) / (n * sigma * D)) + c


def _stresses(
    c: Section, part: Cylinder, allowance: float, load: Loaded, sigma: Value, weld: float
) -> None:
    wall = {"D": part.inner_diameter, "s": part.thickness, "c": allowance, "p": load.case.pressure}
    hoop = c(hoop_stress, **wall)
    for check_id, name, side, force in (
        ("column-shell.windward-stress", Text("To windward"), 1, load.lightest),
        ("column-shell.leeward-stress", Text("To leeward"), -1, load.force),
    ):
        along = c(axial_stress, F=force, M=load.moment, k=side, **wall)
        stress = c(equivalent, x=along, y=hoop)
        limit = c(stress_limit, k=weld if along > 0 else 1.0, sigma=sigma)
        c.check(check_id, name, COLUMN_CODE, stress, limit)


def check_column_section(
    title: str,
    part: Cylinder,
    metal: MaterialSpec,
    loads: Iterable[Loaded],
    height: float,
    span: float,
    ringed: float | None = None,
) -> Section:
    """Check the foot of a course. The column buckles as a cantilever of its whole `height`."""
    c = Section(title)
    allowance = metal.cylinder_allowance(c, part)
    for load in loads:
        c.begin(load.case.name, load.case.heading)
        sigma = metal.stress(c, load.case, part.thickness)
        _stresses(c, part, allowance, load, sigma, metal.weld_factor)
        wall = cylinders.barrel(c, part, metal, load.case, allowance, sigma)
        usage = wall.together(
            load.case.external, span, load.force, load.moment, 0.0, 2 * height, ringed
        )
        c.check(
            "column-shell.combined-stability",
            Text("Stability under combined loads"),
            COLUMN_CODE,
            usage,
            ONE,
        )
    return c


def weakening(skirt: Cylinder) -> tuple[float, float, float]:
    """Return φ1, φ2 and φ3, as if all the openings lay in one section."""
    angles, kept = np.radians(np.arange(0.125, 360, 0.25)), np.ones(1440, dtype=bool)
    ring = np.column_stack([np.cos(angles), np.sin(angles)])
    for hole in skirt.openings:
        kept &= ring @ hole.place.z[:2] < math.sqrt(1 - (hole.diameter / skirt.inner_diameter) ** 2)
    centroid = ring[kept].mean(axis=0)
    arms = (ring[kept] - centroid) @ ring[:720:20].T
    modulus = float(np.min(np.sum(arms**2, axis=0) / np.abs(arms).max(axis=0))) / 720
    return float(kept.mean()), modulus, float(np.hypot(*centroid)) / 2


def check_skirt(
    title: str,
    skirt: Skirt,
    metal: MaterialSpec,
    loads: Iterable[Loaded],
    height: float,
    weld: float,
) -> Section:
    """Check a skirt and its weld. Every section is given the loads at the base."""
    c = Section(title)
    D = skirt.inner_diameter
    allowance = metal.cylinder_allowance(c, skirt)
    f1, f2, f3 = (
        c.given(q, value, Text("at the openings"))
        for q, value in zip((AreaLeft, ModulusLeft, Shift), weakening(skirt), strict=True)
    )
    for load in loads:
        c.begin(load.case.name, load.case.heading)
        sigma = metal.stress(c, load.case, skirt.thickness)
        in_weld = c(weld_stress, D=D, a=weld, M=load.moment, F=load.force)
        limit = c(stress_limit, k=WELD_STRENGTH, sigma=sigma)
        c.check(SKIRT_WELD, Text("Weld to the shell"), COLUMN_CODE, in_weld, limit)
        wall = cylinders.barrel(c, skirt, metal, load.case, allowance, sigma)
        allowed_force = wall.force(2 * height)
        allowed_moment = wall.moment()
        usage = c(
            pierced_usage,
            F=load.force,
            F_a=allowed_force,
            M=load.moment,
            M_a=allowed_moment,
            f1=f1,
            f2=f2,
            f3=f3,
            D=D,
        )
        c.check(
            "skirt.stability-at-openings",
            Text("Stability at the openings"),
            COLUMN_CODE,
            usage,
            ONE,
        )
    return c


def check_anchors(
    title: str, thread: float, root_area: float, count: int, circle: float, loads: Iterable[Loaded]
) -> Section:
    """Check the anchor bolts against the overturning moment less the least weight.

    The shear is put on the half of them that the moment does not pull.
    """
    c = Section(title)
    root = c.given(Root, math.sqrt(4 * root_area / math.pi), f"M{thread:g}")
    area = c(bolt_area, d=root, c=BOLT_RUST)
    for load in loads:
        c.begin(load.case.name, load.case.heading)
        acting = {"M": load.moment, "F": load.lightest, "D": circle}
        chi = c(uplift_factor, **acting)
        needed = c(root_needed, chi=chi, n=count, sigma=BOLT_STRESS, c=BOLT_RUST, **acting)
        c.check("anchor-bolt.root-diameter", Text("Anchor bolts"), COLUMN_CODE, needed, root)
        check_shear(c, area, 0.0, load.shear, load.lightest, count // 2)
    return c


def check_base_ring(
    title: str,
    ring: BaseRing,
    skirt: Skirt,
    chair: Chair,
    metal: MaterialSpec,
    loads: Iterable[Loaded],
    concrete: float,
) -> Section:
    """Check the thickness of a base ring, and its pressure on the concrete."""
    c = Section(title)
    circle = ring.bolts.diameter
    width = (ring.outer_diameter - ring.inner_diameter) / 2
    allowance = metal.allowance(c, ring.thickness, "plate")
    span = math.pi * circle / ring.bolts.count - chair.length
    for load in loads:
        c.begin(load.case.name, load.case.heading)
        acting = {"M": load.moment, "F": load.force, "D": circle}
        pressure = c(bearing, b=width, **acting)
        c.check(
            "base-ring.concrete-pressure",
            Text("Pressure on the concrete"),
            COLUMN_CODE,
            pressure,
            Value(concrete, Concrete),
        )
        sigma = metal.stress(c, load.case, ring.thickness)
        needed = c(
            ring_thickness,
            b2=(ring.outer_diameter - skirt.outer_diameter) / 2,
            b6=max(span, chair.gap),
            b1=width,
            sigma=sigma,
            c=allowance,
            s=skirt.thickness,
            **acting,
        )
        c.check(
            "base-ring.thickness",
            Text("Thickness of the base ring"),
            COLUMN_CODE,
            needed,
            Value(ring.thickness, Thickness),
        )
    return c


def check_chair(
    title: str,
    chair: Chair,
    skirt: Skirt,
    ring: float,
    nut: float,
    root_area: float,
    metal: MaterialSpec,
    case: Case,
) -> Section:
    """Check a chair for the full load of its bolt. `ring` is the base ring's thickness."""
    c = Section(title)
    P = c.given(BoltLoad, root_area * BOLT_STRESS)
    sigma = metal.stress(c, case, chair.plate)
    allowance = metal.allowance(c, chair.plate, "plate")
    plate = c(
        plate_thickness,
        b4=chair.reach,
        b5=chair.gap,
        d=nut,
        P=P,
        sigma=sigma,
        c=allowance,
        s=skirt.thickness,
    )
    c.check(
        "anchor-chair.plate-thickness",
        Text("Plate of the chair"),
        COLUMN_CODE,
        plate,
        Value(chair.plate, Thickness),
    )
    allowance = metal.allowance(c, chair.rib, "plate")
    rib = c(rib_thickness, P=P, b2=chair.reach, sigma=sigma, c=allowance, s=ring)
    c.check(
        "anchor-chair.rib-thickness",
        Text("Ribs of the chair"),
        COLUMN_CODE,
        rib,
        Value(chair.rib, Thickness),
    )
    wall = {"s": skirt.thickness, "c": metal.cylinder_allowance(c, skirt)}
    chi = c(chair_factor, D=skirt.inner_diameter, b3=chair.length, **wall)
    stress = c(chair_stress, chi=chi, P=P, e=chair.arm, h=chair.height, **wall)
    limit = c(stress_limit, k=IN_BENDING, sigma=metal.stress(c, case, skirt.thickness))
    c.check("skirt.stress-at-chair", Text("Skirt at a chair"), COLUMN_CODE, stress, limit)
    return c
