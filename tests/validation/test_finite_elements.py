"""Second opinions from axisymmetric finite elements, which share no formula with the product."""

import math
from functools import cache

import numpy as np
import pytest

from designgen.codes.gost34233 import cones, cylinders, heads
from designgen.codes.gost34233 import tubesheet_formulas as f
from designgen.mechanics.bedded_plate import bed_reactions, edge_factors
from tests.validation.axisymmetric import Body
from tests.validation.ledger import compare

SOURCE = "Finite elements"
D, SIGMA = 1000.0, 150.0
METAL = {"sigma": SIGMA, "phi": 1.0}
MESH = 1e-3
"""What the discretisation may add to a smooth solution's error."""
LIMITS = {"membrane": 1.5, "with_bending": 3.0}
"""Multiples of [σ] for a local membrane stress, and for one with bending."""


def disagrees(reason):
    return pytest.mark.xfail(reason=reason, raises=AssertionError, strict=True)


def compare_with_limit(case, limit, allowed):
    """A design rule is a bound, so it is only asked to be within half of the elastic limit."""
    compare(case, SOURCE, limit, allowed, rel=0.5)


@cache
def cylinder(s):
    """Under a unit pressure, with the pull of its ends."""
    body = Body(lambda u, v: (D / 2 + s * v, -s * u), np.linspace(0, 1, 3), layers=8)
    pull = (D / 2) ** 2 / ((D / 2 + s) ** 2 - (D / 2) ** 2)
    body.solve(body.pressure(1.0) + body.load("start", lambda x, n: pull * n), held_axially="end")
    return body.linearised()


def test_the_solver_against_lame():
    a, b = D / 2, D / 2 + 100
    hoop, radial = a / (b - a), -a / (a + b)
    assert cylinder(100).hoop == pytest.approx(hoop, rel=MESH)
    assert cylinder(100).membrane == pytest.approx(hoop - radial, rel=MESH)


@pytest.mark.parametrize("s", [5, 100])
def test_cylinder_at_its_allowable_pressure(s):
    """The rule limits the hoop less the radial stress, so the hoop alone is s/D short of [σ]."""
    p, wall = cylinders.allowable_pressure(s=s, c=0, D=D, **METAL), cylinder(s)
    case = f"Cylinder, s/D = {s / D:g}"
    compare(f"{case}: mean hoop stress, MPa", SOURCE, p * wall.hoop[0], SIGMA, rel=s / D + MESH)
    intensity = p * wall.membrane[0]
    compare(f"{case}: membrane intensity, MPa", SOURCE, intensity, SIGMA, rel=(s / D) ** 2 + MESH)


@cache
def head(s):
    """A 2:1 dish from its pole (u = 0) to its equator (u = 1), on a cylinder of the same wall."""
    a, b, length = D / 2, D / 4, 5 * math.sqrt(D * s)

    def shape(u, v):
        angle = np.minimum(u, 1) * np.pi / 2
        sin, cos = np.sin(angle), np.cos(angle)
        offset = s * v / np.hypot(b * sin, a * cos)
        return (a + offset * b) * sin, (b + offset * a) * cos - length * np.maximum(u - 1, 0)

    allowed = heads.allowable_pressure(s=s, c=0, R=heads.crown_radius(D=D, H=b), D=D, **METAL)
    body = Body(shape, np.append(np.linspace(0, 1, 81), 1 + np.linspace(0, 1, 21)[1:] ** 2))
    body.solve(body.pressure(1.0), held_axially="end")
    return allowed, body.linearised()


@pytest.mark.parametrize("s", [5, 20])
def test_crown_of_a_head_at_its_allowable_pressure(s):
    """Membrane theory is good to the order of the wall over the radius."""
    p, wall = head(s)
    case = f"2:1 head, s/D = {s / D:g}: crown's membrane stress, MPa"
    compare(case, SOURCE, p * wall.hoop[0], SIGMA, rel=s / (D / 2))


def knuckle(s):
    """The allowable pressure, and the one at which the knuckle reaches 3[σ] with bending."""
    p, wall = head(s)
    stress = wall.with_bending[(wall.u > 0.5) & (wall.u < 1)].max()
    return p, LIMITS["with_bending"] * SIGMA / stress


@pytest.mark.parametrize("s", [5, 20])
def test_knuckle_of_a_head_stays_within_three_times_the_allowable_stress(s):
    allowed, limit = knuckle(s)
    assert allowed <= limit


@pytest.mark.parametrize(
    "s", [5, pytest.param(20, marks=disagrees("Safe side: the knuckle reaches only 1.47[σ]"))]
)
def test_knuckle_of_a_head_is_near_its_elastic_limit(s):
    allowed, limit = knuckle(s)
    case = f"2:1 head, s/D = {s / D:g}: [p] against 3[σ] in the knuckle, MPa"
    compare_with_limit(case, limit, allowed)


@cache
def junction(degrees, s):
    """The allowable pressure, and the pressures at which the junction reaches each limit.

    A cone (u < 0) meets a cylinder (u > 0) of the same wall. The corner (|u| < 1) has a token
    radius so that every cut is square to the wall: a mitre's slanted cuts understate the bending.
    """
    alpha = math.radians(degrees)
    decay, corner = math.sqrt(D * s), s / 50
    length = 5 * decay

    def shape(u, v):
        turn = np.clip(u, -1, 1)
        slope, along, out = alpha * (1 - turn) / 2, u - turn, corner + s * v
        cos, sin = np.cos(slope), np.sin(slope)
        return D / 2 - corner + along * sin + out * cos, out * sin - along * cos

    side = np.append([0, 0.5, 1], 1 + np.geomspace(s / 20, length - 1, 36))
    body = Body(shape, np.append(-side[:0:-1], side), layers=8)
    # The cone is cut short, and the thrust on what is left out pulls along its wall.
    inner, outer = shape(-length, 0)[0], shape(-length, 1)[0]
    pull = inner**2 / ((inner + outer) * s * math.cos(alpha))
    body.solve(body.pressure(1.0) + body.load("start", lambda x, n: pull * n), held_axially="end")
    wall = body.linearised()
    near = abs(wall.u) < decay / 2
    limits = {name: k * SIGMA / getattr(wall, name)[near].max() for name, k in LIMITS.items()}

    beta = cones.junction_shape(D=D, t1=s, t2=s, alpha=alpha, chi=1.0)
    factor = cones.large_end_factor(beta=beta, alpha=alpha, r=0.0, D=D, t2=s)
    return cones.junction_pressure(t2=s, D=D, beta=factor, **METAL), limits


@pytest.mark.parametrize("degrees", [30, 45])
@pytest.mark.parametrize("s", [10, 20])
@pytest.mark.parametrize("stress", LIMITS)
def test_cone_junction_is_near_the_elastic_limits(degrees, s, stress):
    allowed, limits = junction(degrees, s)
    name = f"{LIMITS[stress]:g}[σ] {stress.replace('_', ' ')}"
    case = f"{degrees}° cone junction, s/D = {s / D:g}: [p] against {name}, MPa"
    compare_with_limit(case, limits[stress], allowed)


@pytest.mark.parametrize(
    ("degrees", "s"),
    [
        (30, 10),
        (45, 10),
        pytest.param(30, 20, marks=disagrees("The limit-load rule allows 3.37[σ] with bending")),
        (45, 20),
    ],
)
def test_cone_junction_stays_within_the_elastic_limits(degrees, s):
    allowed, limits = junction(degrees, s)
    assert allowed <= min(limits.values())


def test_the_cylinder_governs_before_a_thick_shallow_junction_reaches_its_limits():
    _, limits = junction(30, 20)
    assert cylinders.allowable_pressure(s=20, c=0, D=D, **METAL) <= min(limits.values())


class Tubesheet:
    """The exchanger of test_gost_tubesheet.py, with a plate of thickness `s`."""

    a, a1, E = 300.0, 279.0, 186000.0

    def __init__(self, s):
        a, a1, E, l = self.a, self.a1, self.E, 3000
        tubes = {"i": 248, "d": 25, "a1": a1}
        eta_t, mn = f.tube_share(s=2, **tubes), f.rim_ratio(a=a, a1=a1)
        self.s, self.mn, self.psi = s, mn, f.plate_stiffness(eta_t=eta_t)
        self.Ky = Ky = f.bed_modulus(E=E, l=l, eta_t=eta_t, eta_m=f.shell_share(**tubes))
        self.beta = beta = f.plate_beta(s=s, Ky=Ky, psi=self.psi, E=E)
        self.omega = f.plate_omega(beta=beta, a1=a1)
        phi, u = edge_factors(self.omega), f.rim_term(omega=self.omega, mn=mn)
        t1, t2 = f.factor_t1(phi=phi[0], mn=mn, u=u), f.factor_t2(phi=phi[1], u=u)
        shell = {"t1": t1, "rho": f.stiffness_ratio(Ky=Ky, a1=a1, l=l, E=E, s=8), "Kq": 1}
        joint = {
            "t3": f.factor_t3(phi=phi[2], mn=mn),
            "rho1": f.edge_ratio(Ky=Ky, a=a, a1=a1, beta=beta, KF=79101601, R=35),
        }
        delta = f.determinant(t2=t2, **shell, **joint)
        edge = {"a1": a1, "p0": -21.2898, "p1": 0.0328319, "t2": t2, "delta": delta}
        self.M, self.Q = f.edge_moment(beta=beta, **shell, **edge), f.edge_shear(**joint, **edge)
        self.sag = f.deflection(Ky=Ky, a1=a1, t1=t1, Q=self.Q, t2=t2, beta=beta, M=self.M)

    def bent(self, radius, moment, shear):
        """A plate as stiff in bending but a tenth as thick, since the method leaves shear out."""
        h = self.s / 10
        stations = np.union1d(np.linspace(0, self.a1, 61), np.linspace(self.a1, radius, 6))
        modulus = self.psi * self.E * (self.s / h) ** 3
        body = Body(lambda u, v: (u, h * (v - 0.5)), stations, layers=1, modulus=modulus)
        forces = body.load("end", lambda x, n: (-12 * moment * x[1] / h**3, shear / h))
        body.solve(forces, bed=lambda r: (r < self.a1) * self.Ky / h)
        return body.deflection()


@pytest.mark.parametrize("s", [45, 20])
def test_tubed_field_on_its_bed(s):
    """Both solve one equation; 1 % covers the rounded 1.82 in β and the shear that is left."""
    t = Tubesheet(s)
    moment, shear = f.field_moment(M=t.M, a=t.a, a1=t.a1, Q=t.Q), f.field_shear(mn=t.mn, Q=t.Q)
    ours = bed_reactions(t.omega, t.beta * moment, shear) / (t.Ky * t.a1)
    r, w = t.bent(t.a1, moment, shear)
    case = f"Tubesheet, ω = {t.omega:.1f}: movement of the outer tubes, mm"
    compare(case, SOURCE, abs(w[-1]), abs(ours[-1]), rel=0.01)
    radii = np.linspace(0, t.a1, len(ours) + 1)[1:]
    assert ours == pytest.approx(np.interp(radii, r, w), abs=0.01 * abs(w).max())


@pytest.mark.parametrize("s", [45, 20])
def test_deflection_of_a_tubesheet_is_not_understated(s):
    t = Tubesheet(s)
    assert t.sag >= np.ptp(t.bent(t.a, t.M, t.Q)[1])


@disagrees("Safe side: a stiffly held plate has little trough, and the rule is 26 to 27 % high")
@pytest.mark.parametrize("s", [45, 20])
def test_deflection_of_a_tubesheet(s):
    """The rule adds a flat 20 % to the edge's movement, so it can be held no closer than that."""
    t = Tubesheet(s)
    _, w = t.bent(t.a, t.M, t.Q)
    compare(f"Tubesheet, ω = {t.omega:.1f}: deflection, mm", SOURCE, np.ptp(w), t.sag, rel=0.2)
