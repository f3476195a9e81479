"""GOST 34233.4: the check of a bolted joint."""

from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Annotated

import numpy as np

from designgen.calc.formula import Quantity, formula
from designgen.calc.maths import Number, minimum
from designgen.calc.record import Section, Value
from designgen.calc.sources import FLANGE_RATINGS, GOST_34233_4
from designgen.catalogues.gaskets import GasketMaterial
from designgen.catalogues.steels import ROOM_TEMPERATURE, Steel
from designgen.codes.chamber import Case, Chamber, MaterialSpec, stress_limit
from designgen.codes.components import Joint
from designgen.codes.gost34233 import flange_formulas as f
from designgen.codes.gost34233.forgings import note_forging
from designgen.codes.gost34233.hub import hub_factors
from designgen.errors import Infeasible
from designgen.mechanics.envelope import envelope, governing
from designgen.mechanics.quantities import (
    AllowablePressure,
    AllowableStress,
    Allowance,
    InnerDiameter,
    Pressure,
    RoomStress,
)
from drawings.language import Text
from geometry.parts.bolting import Gasket

Rating = Annotated[Number, Quantity("PN", "MPa", "Pressure rating of the flange")]
RatedPressure = Annotated[Number, Quantity("[p]", "MPa", "Rating at the design temperature")]
RatingShare = Annotated[Number, Quantity("k_t", "", "Share of the rating at this temperature")]

THERMAL_FACTOR = 1.3
"""The factor on the allowable stresses when the load of unequal expansion is counted."""
STUD_TEST_FACTOR = 1.35
"""The factor on the studs' allowable stress in the test."""
STUD_BOLT_UP_FACTOR = 1.2
"""The factor on the studs' allowable stress while they are tightened."""
SMALL_END_MULTIPLE = 3.9
"""The limit at the small end of a tapered hub, in allowable stresses: 1.3 times the limit of
three for a self-limiting stress."""
ROTATION_LIMITS = ((400, 2000), (0.006, 0.013))
"""Two bores in mm, and the rotation in radians that a weld-neck flange may have at each. A flat
flange may have the larger one at any bore."""
TEST_ROTATION_FACTOR = 1.3
"""The factor on the allowable rotation in the test."""
STRAIGHT_HUB = (0.91, 0.55, 1.0)
"""The hub factors β_F, β_V and f where the hub has no taper."""
RIGIDITY_ALLOWED_FOR = 1.2
"""The stiffness factor that is assumed when studs are chosen before the flange is worked out."""


@formula(FLANGE_RATINGS)
def rated_pressure(
    *, PN: Rating, k: RatingShare, sigma: AllowableStress, sigma_20: RoomStress
) -> RatedPressure:
    """Return the pressure that a standard flange may carry when it is hot."""
    return PN * minimum(k, sigma / sigma_20)


@formula(FLANGE_RATINGS)
def rated_test_pressure(*, PN: Rating) -> AllowablePressure:
    """Return the pressure at which a standard flange may be tested."""
    return 1.5 * PN


def check_rating(c: Section, pn: float, metal: MaterialSpec, chamber: Chamber) -> None:
    """Check a standard flange by its PN in bar, derated for the design temperature."""
    design = chamber.cases[0]
    c.begin(design.name, Text("Flange rating"))
    cold = metal.steel.allowable(ROOM_TEMPERATURE)
    share = c.given(RatingShare, metal.steel.rating_share(design.temperature), FLANGE_RATINGS.name)
    rated = c(
        rated_pressure, PN=pn / 10, k=share, sigma=metal.stress(c, design, 0.0), sigma_20=cold
    )
    c.check(
        "flange.rating",
        Text("Flange rating"),
        FLANGE_RATINGS,
        Value(max(design.pressure, design.external), Pressure),
        rated,
    )
    if chamber.stated_test_pressure:  # the code's own is always within this limit
        test = chamber.cases[1]
        c.begin(test.name, test.heading)
        limit = c(rated_test_pressure, PN=pn / 10)
        pressure = Value(max(test.pressure, test.external), Pressure)
        c.check("flange.rating", Text("Flange rating"), FLANGE_RATINGS, pressure, limit)


@dataclass(frozen=True)
class BoltLoads:
    """The loads on a joint in one load case."""

    pressure: Value
    gasket_diameter: Value
    end_force: Value
    opening: Value
    bolt_up: Value
    service: Value
    studs_cold: Value


def _stress_origin(studs: Steel) -> str:
    if not studs.has_confirmed_stresses:
        return Text("{grade}, unconfirmed", grade=studs.grade)
    return studs.grade


class _Mechanics:
    """What does not depend on the load case, recorded once."""

    def __init__(self, c: Section, joint: Joint) -> None:
        flange, gasket = joint.flange, joint.gasket
        bolts, hub = flange.bolts, flange.hub
        self.joint = joint
        self.D = D = c.given(InnerDiameter, joint.bore)
        self.h = h = c.given(f.Ring, flange.thickness)
        self.S0 = S0 = c.given(f.SmallEnd, (hub.small_diameter - D) / 2 if hub else joint.wall)
        self.S1 = S1 = c.given(f.LargeEnd, (hub.large_diameter - D) / 2 if hub else joint.wall)
        if hub:
            self.c = c.given(Allowance, joint.metal.corrosion)
        else:
            self.c = joint.metal.allowance(c, S0, "plate")
        if self.c >= S0:
            raise Infeasible(Text("The corrosion allowance leaves nothing of the flange's hub."))
        seal, is_ring = joint.seal, joint.seal.type == "ring"
        self.b0 = c(f.ring_effective_width if is_ring else f.effective_width, b=gasket.width)
        # A ring bears at its mean diameter, and a flat gasket nearer to its outer edge.
        inset = gasket.width if is_ring else self.b0
        self.Dg = Dg = c(f.gasket_diameter, D=gasket.outer_diameter, b0=inset)
        self.seating = c(f.seating_load, Dg=Dg, b0=self.b0, q=seal.seating_stress)
        self.area = c(f.stud_area, n=bolts.count, f=joint.metal.catalogue.root_area(bolts.thread))
        K = c(f.diameter_ratio, Do=flange.outer_diameter, D=D)
        self.size_factor = float(np.interp(K, (1.4, 2.0), (1.0, 1.2)))
        self.l0 = l0 = c(f.hub_parameter, D=D, S0=S0)
        T = c(f.factor_t, K=K)
        U = c(f.factor_u, K=K)
        self.Y = c(f.factor_y, K=K)
        self.Z = c(f.factor_z, K=K)
        factors = hub_factors(S1 / S0, hub.taper_length / l0) if hub else STRAIGHT_HUB
        origin = Text("shell theory of the tapered hub") if hub else Text("straight hub")
        kinds = (f.FactorF, f.FactorV, f.FactorSmallEnd)
        self.F, V, self.f = (
            c.given(kind, x, origin) for kind, x in zip(kinds, factors, strict=True)
        )
        self.lam = c(f.flange_factor, F=self.F, h=h, l0=l0, T=T, V=V, U=U, S0=S0)
        self.Dr = c(f.reduced_diameter, D=D, S0=S0, S1=S1, f=self.f)
        self.E20 = joint.metal.steel.modulus(ROOM_TEMPERATURE)
        self.Eb20 = joint.studs.modulus(ROOM_TEMPERATURE)
        if seal.sheet:
            self.yg = c(
                f.gasket_compliance,
                h=gasket.thickness,
                K=seal.sheet.compression,
                E=seal.sheet.modulus,
                Dg=Dg,
                b=gasket.width,
            )
        else:
            self.yg = c.given(f.GasketCompliance, 0.0, seal.name)
        self.yb = c(f.stud_compliance, L=joint.grip, d=bolts.thread, E=self.Eb20, A=self.area)
        self.yf = c(f.flange_compliance, V=V, E=self.E20, lam=self.lam, S0=S0, l0=l0)
        self.b = c(f.bolt_arm, Db=bolts.diameter, Dg=Dg)
        Se = c(f.equivalent_hub, S0=S0, S1=S1, l=hub.taper_length, l0=l0) if hub else S0
        self.e = c(f.pressure_arm, Dg=Dg, D=D, Se=Se)
        if is_ring:
            self.alpha = c.given(f.Rigidity, 1.0, seal.name)
        else:
            self.alpha = c(f.rigidity, yg=self.yg, yb=self.yb, yf=self.yf, e=self.e, b=self.b)
        self.alpha_M = float(is_ring)
        if joint.moment and not is_ring:
            tilt = c(
                f.tilt_compliance, Db=bolts.diameter, E=self.E20, Do=flange.outer_diameter, h=h
            )
            self.alpha_M = c(
                f.moment_rigidity,
                yb=self.yb,
                yfn=tilt,
                b=self.b,
                e=self.e,
                Dg=Dg,
                yg=self.yg,
                Db=bolts.diameter,
            )
        self.C = c(
            f.pitch_factor, Db=bolts.diameter, n=bolts.count, d=bolts.thread, h=h, m=seal.factor
        )

    def thermal_load(self, c: Section, case: Case) -> Value:
        joint, t = self.joint, case.temperature
        steel, studs = joint.metal.steel, joint.studs
        gamma = c(
            f.joint_stiffness,
            yg=self.yg,
            yb=self.yb,
            Eb20=self.Eb20,
            Eb=studs.modulus(t),
            yf=self.yf,
            b=self.b,
            E20=self.E20,
            E=steel.modulus(t),
        )
        return c(
            f.thermal_load,
            gamma=gamma,
            L=joint.grip,
            af=steel.expansion(t),
            ab=studs.expansion(t),
            t=t,
        )

    def loads(self, c: Section, case: Case, heated: bool) -> BoltLoads:
        """A vacuum is taken as an equal pressure within, which loads the ring no less."""
        joint = self.joint
        p = c.given(Pressure, max(case.pressure, case.external))
        Qd = c(f.end_force, Dg=self.Dg, p=p)
        outside = {"Qd": Qd, "F": joint.force, "M": joint.moment, "Dg": self.Dg}
        Qo = c(f.opening_force, **outside) if joint.force or joint.moment else Qd
        Qg = c(f.gasket_share, alpha=self.alpha, alpha_M=self.alpha_M, **outside)
        R = c(f.sealing_load, Dg=self.Dg, b0=self.b0, m=joint.seal.factor, p=p)
        Qt = self.thermal_load(c, case) if heated else 0.0
        cold = c.given(
            f.StudRoomAllowable,
            joint.studs.allowable(ROOM_TEMPERATURE),
            _stress_origin(joint.studs),
        )
        bolt_up = c(f.bolt_up_load, Qg=Qg, R=R, Qt=Qt, Ps=self.seating, A=self.area, sigma=cold)
        service = c(f.service_load, P=bolt_up, Qo=Qo, Qg=Qg, Qt=Qt)
        return BoltLoads(p, self.Dg, Qd, Qo, bolt_up, service, cold)

    def stresses(self, c: Section, moment: Value) -> tuple[Value, Value, Value]:
        """In the hub at the ring, and radial and hoop in the ring."""
        hub = c(f.hub_stress, M=moment, lam=self.lam, S1=self.S1, c=self.c, Dr=self.Dr)
        radial = c(
            f.radial_stress, F=self.F, h=self.h, l0=self.l0, M=moment, lam=self.lam, D=self.D
        )
        hoop = c(f.hoop_stress, Y=self.Y, M=moment, h=self.h, D=self.D, Z=self.Z, sR=radial)
        return hub, radial, hoop


def _load_case(m: _Mechanics, case: Case, title: str, heated: bool, own: Case | None) -> Section:
    c = Section(title, case=case.name)
    joint = m.joint
    tapered, relief = joint.flange.hub is not None, THERMAL_FACTOR if heated else 1.0

    def limit(check_id: str, name: str, stress: Value, multiple: float, allowable: Value) -> None:
        c.check(check_id, name, GOST_34233_4, stress, c(stress_limit, k=multiple, sigma=allowable))

    loads = m.loads(c, case, heated)
    if own:
        p = c.given(Pressure, max(own.pressure, own.external), Text("within this flange"))
        loads = replace(loads, pressure=p, opening=c(f.end_force, Dg=m.Dg, p=p))
    Qo, bolt_up, service = loads.opening, loads.bolt_up, loads.service
    studs_hot = c.given(
        f.StudAllowable, joint.studs.allowable(case.temperature), _stress_origin(joint.studs)
    )
    factor = relief * (STUD_TEST_FACTOR if case.is_test else 1.0)
    tension = c(f.stud_stress, P=bolt_up, A=m.area)
    limit(
        "flange.studs-at-bolt-up",
        Text("Studs at bolt-up"),
        tension,
        STUD_BOLT_UP_FACTOR * factor,
        loads.studs_cold,
    )
    limit(
        "flange.studs-under-pressure",
        Text("Studs under pressure"),
        c(f.stud_stress, P=service, A=m.area),
        factor,
        studs_hot,
    )
    if sheet := joint.seal.sheet:
        squeeze = c(f.gasket_stress, Pm=bolt_up, Pp=service, Dg=m.Dg, b=joint.gasket.width)
        crushing = Value(sheet.allowable_stress, f.GasketLimit)
        c.check("flange.gasket-stress", Text("Gasket stress"), GOST_34233_4, squeeze, crushing)

    # Sources differ on a flat flange's limit; this is the lower.
    hub_multiple = relief * (1.5 * m.size_factor if tapered else 1.0)
    cold = joint.metal.stress(c, replace(case, temperature=ROOM_TEMPERATURE), m.h, RoomStress)
    hub, radial, hoop = m.stresses(c, c(f.bolt_up_moment, C=m.C, P=bolt_up, b=m.b))
    combined = c(f.hub_at_bolt_up, s1=hub, sR=radial, sT=hoop)
    limit("flange.hub-at-bolt-up", Text("Hub at bolt-up"), combined, hub_multiple, cold)
    limit(
        "flange.ring-at-bolt-up",
        Text("Ring at bolt-up"),
        c(f.ring_stress, sR=radial, sT=hoop),
        relief,
        cold,
    )
    if tapered:
        limit(
            "flange.hub-small-end-at-bolt-up",
            Text("Hub's small end at bolt-up"),
            c(f.shell_stress, f=m.f, s1=hub),
            SMALL_END_MULTIPLE,
            cold,
        )

    hot = joint.metal.stress(c, case, m.h)
    moment = c(f.service_moment, C=m.C, P=service, b=m.b, Qo=Qo, e=m.e)
    hub, radial, hoop = m.stresses(c, moment)
    axial = c(f.axial_membrane, Qo=Qo, D=m.D, S=m.S1, c=m.c)
    combined = c(f.hub_in_service, s1=hub, sm=axial, sR=radial, sT=hoop)
    limit("flange.hub-under-pressure", Text("Hub under pressure"), combined, hub_multiple, hot)
    limit(
        "flange.ring-under-pressure",
        Text("Ring under pressure"),
        c(f.ring_stress, sR=radial, sT=hoop),
        relief,
        hot,
    )
    girth = c(f.hoop_membrane, p=loads.pressure, D=m.D, S0=m.S0, c=m.c)
    c.check("flange.hub-hoop-stress", Text("Hub's hoop stress"), GOST_34233_4, girth, hot)
    if tapered:
        axial = c(f.axial_membrane, Qo=Qo, D=m.D, S=m.S0, c=m.c)
        bending = c(f.shell_stress, f=m.f, s1=hub)
        combined = c(f.small_end_in_service, s0=bending, sm=axial, sh=girth)
        limit(
            "flange.hub-small-end-under-pressure",
            Text("Hub's small end under pressure"),
            combined,
            SMALL_END_MULTIPLE,
            hot,
        )
    turn = c(
        f.rotation, M=moment, yf=m.yf, E20=m.E20, E=joint.metal.steel.modulus(case.temperature)
    )
    allowed = float(np.interp(m.D, *ROTATION_LIMITS)) if tapered else max(ROTATION_LIMITS[1])
    allowed *= TEST_ROTATION_FACTOR if case.is_test else 1
    c.check(
        "flange.rotation",
        Text("Flange rotation"),
        GOST_34233_4,
        turn,
        Value(allowed, f.RotationLimit),
    )
    return c


def check_joint(title: str, joint: Joint, chamber: Chamber, own: Chamber | None = None) -> Section:
    """Check a flanged joint whose studs are tightened without control of the torque.

    Where they are tightened for the `chamber` of a mating flange, `own` is the one in this flange.
    """
    c = Section(title)
    note_forging(c, joint.flange.thickness, joint.metal)
    mechanics = _Mechanics(c, joint)
    design, test = chamber.cases
    own_design, own_test = own.cases if own else (None, None)
    cases = [
        _load_case(mechanics, design, Text("design pressure"), False, own_design),
        _load_case(mechanics, design, Text("design pressure and expansion"), True, own_design),
        _load_case(mechanics, test, Text("test pressure"), False, own_test),
    ]
    envelope(c, cases, governing(cases))
    return c


def bolt_loads(joint: Joint, case: Case) -> BoltLoads:
    """Return the loads that a cover must bear, with the expansion where that adds to them."""
    mechanics = _Mechanics(Section(""), joint)
    states = [mechanics.loads(Section(""), case, heated) for heated in {False, not case.is_test}]
    tightest = max(loads.bolt_up for loads in states)
    return replace(max(states, key=lambda loads: loads.service), bolt_up=tightest)


def estimate_stud_loads(
    gasket: Gasket, seal: GasketMaterial, chamber: Chamber
) -> list[tuple[float, float, float]]:
    """Estimate the studs' load in each state, with its °C and the factor on their stress."""
    contact = {"Dg": gasket.outer_diameter - gasket.width, "b0": gasket.width}
    if seal.type == "ring":
        contact["b0"] = f.ring_effective_width(b=gasket.width)
    seating = f.seating_load(q=seal.seating_stress, **contact)
    loads = [(seating, ROOM_TEMPERATURE, STUD_BOLT_UP_FACTOR)]
    for case in chamber.cases:
        p = max(case.pressure, case.external)
        load = RIGIDITY_ALLOWED_FOR * f.end_force(Dg=contact["Dg"], p=p)
        load += f.sealing_load(m=seal.factor, p=p, **contact)
        loads.append((load, case.temperature, STUD_TEST_FACTOR if case.is_test else 1.0))
    return loads
