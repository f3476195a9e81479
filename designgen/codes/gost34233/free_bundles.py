"""GOST 34233.7: the tubesheets of U-tube and floating-head bundles, and a split backing ring."""

from __future__ import annotations

from typing import Annotated

from designgen.calc.expression import PI
from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number, maximum, sqrt
from designgen.calc.record import Section, Value
from designgen.calc.sources import DESIGN_RULE, GOST_34233_7, MECHANICS, TEXTBOOK
from designgen.codes.chamber import Chamber, MaterialSpec, hotter
from designgen.codes.components import FreeBundle, Joint
from designgen.codes.gost34233 import flange_formulas as ff
from designgen.codes.gost34233 import tubesheet_formulas as f
from designgen.codes.gost34233.bundles import PlateAllowance, joint_capacity
from designgen.codes.gost34233.flanges import bolt_loads
from designgen.codes.gost34233.forgings import note_forging
from designgen.errors import Infeasible
from designgen.mechanics.quantities import Allowance, DesignWall, Pressure, Stress, Thickness
from drawings.language import Text
from geometry.parts.bolting import BackingRing

Support = Annotated[Number, Quantity("k", "", "Factor of the tubesheet's support")]
BendRadius = Annotated[Number, Quantity("R", "mm", "Radius of the tightest bend")]
Pull = Annotated[Number, Quantity("N_T", "N", "Force on one tube")]
Lever = Annotated[Number, Quantity("a", "mm", "Lever of the studs' load")]
RingLoad = Annotated[Number, Quantity("P", "N", "Load of the studs")]
RingBore = Annotated[Number, Quantity("D", "mm", "Bore of the ring")]

U_TUBES, FLOATING = 3.4, 4.2
"""The standard's factors for the tubesheet of each kind of bundle."""


@formula(GOST_34233_7)
def design_pressure(*, pT: f.TubePressure, pM: f.ShellPressure) -> Pressure:
    """Return the largest pressure difference across the tubesheet."""
    return maximum(abs(pT), abs(pM), abs(pT - pM))


@formula(GOST_34233_7)
def plate_for_pressure(
    *,
    D: ff.GasketDiameter,
    k: Support,
    p: Pressure,
    phi: f.Ligament,
    sigma: f.PlateAllowable,
    c: Allowance,
) -> f.RequiredPlate:
    """Return the thickness that the drilled part of a tubesheet needs."""
    return D / k * sqrt(p / (phi * sigma)) + c


@formula(MECHANICS)
def tube_pull(*, p: Pressure, t: f.Pitch) -> Pull:
    """Return the pull on one tube, from the pressure on a whole cell of the tube pattern."""
    return p * t**2


@formula(MECHANICS)
def leg_pull(*, p: Pressure, d: f.TubeDiameter) -> Pull:
    """Return the pull on a leg of a U-tube. It stays no tubesheet, and bears only its own end."""
    return p * PI * d**2 / 4


@formula(MECHANICS)
def bent_wall(
    *, p: Pressure, d: f.TubeDiameter, sigma: f.TubeAllowable, R: BendRadius, c: Allowance
) -> DesignWall:
    """Return the wall that a tube needs before bending, which thins the outside of the bend."""
    return p * d / (2 * sigma + p) * (1 + d / (4 * R)) + c


@formula(MECHANICS)
def split_ring_stress(
    *, Y: ff.FactorY, P: RingLoad, a: Lever, s: Thickness, c: Allowance, D: RingBore
) -> Stress:
    """Return the stress in a loose flange, doubled because the ring is split."""
    return 2 * Y * P * a / ((s - c) ** 2 * D)


def check_free_bundle(title: str, bundle: FreeBundle, tubes: Chamber, shell: Chamber) -> Section:
    """Check the tubesheet, the tubes and their joints in a U-tube or floating-head bundle."""
    c = Section(title)
    sheet = bundle.tubesheet
    tube = bundle.tube
    note_forging(c, sheet.thickness, bundle.metal)
    s = c.given(f.Plate, sheet.thickness)
    allowance = c.given(PlateAllowance, 2 * bundle.metal.corrosion)
    ligament = c(f.ligament, d0=sheet.hole_diameter, t=sheet.layout.pitch)
    if bundle.bend_radius:
        support = c.given(Support, U_TUBES, Text("U-tubes"))
    else:
        support = c.given(Support, FLOATING, Text("floating head"))
    for inside, outside in zip(tubes.cases, shell.cases, strict=True):
        case = hotter(inside, outside)
        c.begin(case.name, case.heading)
        # Either side may be let down while the other is under pressure.
        pT, pM = max(
            (inside.pressure, 0.0 - outside.external),
            (0.0 - inside.external, outside.pressure),
            key=lambda pair: abs(pair[0] - pair[1]),
        )
        p = c(design_pressure, pT=pT, pM=pM)
        sigma = bundle.metal.stress(c, case, s, f.PlateAllowable)
        least = c(
            plate_for_pressure,
            D=bundle.gasket_diameter,
            k=support,
            p=p,
            phi=ligament,
            sigma=sigma,
            c=allowance,
        )
        c.check("tubesheet.bending", Text("Tubesheet bending"), GOST_34233_7, least, s)
        untubed = c(
            f.untubed_thickness,
            D=sheet.layout.untubed_diameter,
            pT=pT,
            pM=pM,
            sigma=sigma,
            c=allowance,
        )
        c.check("tubesheet.untubed-zone", Text("Untubed zone"), GOST_34233_7, untubed, s)
        own = bundle.tube_metal.stress(c, case, 0.0, f.TubeAllowable)
        d = tube.outer_diameter
        hoop = c(f.tube_hoop_stress, pT=pT, pM=pM, d=d, s=tube.thickness)
        c.check("tube.hoop-stress", Text("Tube hoop stress"), GOST_34233_7, hoop, own)
        if bundle.bend_radius:
            tube_allowance = bundle.tube_metal.allowance(c, tube.thickness, "pipe")
            wall = c(
                bent_wall,
                p=inside.pressure + outside.external,
                d=d,
                sigma=own,
                R=bundle.bend_radius,
                c=tube_allowance,
            )
            c.check(
                "tube.bend-thickness",
                Text("Wall of the tightest bend"),
                DESIGN_RULE,
                wall,
                Value(tube.thickness, Thickness),
            )
        held = joint_capacity(c, bundle, case, own, sigma)
        if bundle.bend_radius:
            pull = c(leg_pull, p=p, d=d)
        else:
            pull = c(tube_pull, p=p, t=sheet.layout.pitch)
        c.check("tube.joint", Text("Tube joint"), TEXTBOOK, pull, held)
    return c


def check_backing_ring(
    title: str, ring: BackingRing, rim: float, joint: Joint, metal: MaterialSpec, chamber: Chamber
) -> Section:
    """Check a split backing ring, which bears on a tubesheet of diameter `rim`."""
    c = Section(title)
    note_forging(c, ring.thickness, metal)
    Y = c(ff.factor_y, K=c(ff.diameter_ratio, Do=ring.outer_diameter, D=ring.inner_diameter))
    lever = c.given(Lever, (ring.bolts.diameter - (rim + ring.inner_diameter) / 2) / 2)
    allowance = c.given(Allowance, 2 * metal.corrosion)
    if allowance >= ring.thickness:
        raise Infeasible(Text("{name}: the part has no strength left.", name=title))
    for case in chamber.cases:
        c.begin(case.name, case.heading)
        loads = bolt_loads(joint, case)
        load = c.given(RingLoad, max(loads.bolt_up, loads.service), Text("from the joint"))
        stress = c(
            split_ring_stress,
            Y=Y,
            P=load,
            a=lever,
            s=ring.thickness,
            c=allowance,
            D=ring.inner_diameter,
        )
        allowed = metal.stress(c, case, ring.thickness)
        c.check("backing-ring.bending", Text("Ring under the studs"), DESIGN_RULE, stress, allowed)
    return c
