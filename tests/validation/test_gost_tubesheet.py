"""The fixed-tubesheet case of darkbgit/Calculate (commit 1ecd08d), and the standard's tables.

The source reads Φ without interpolating and mistakes a ring's radius, so its own values of those
are put in, and the algebra that follows is compared.
"""

import pytest

from designgen.codes.gost34233 import tubesheet_formulas as f
from designgen.mechanics.bedded_plate import bed_reactions, edge_factors, peak_moment
from designgen.mechanics.expansion import mismatch
from tests.validation.ledger import Published, against


def near(value):
    return Published(value, rel=1e-4)


@against("darkbgit/Calculate")
def test_the_algebra_from_stiffnesses_to_stresses():
    a, a1, l, E, pT, pM = 300, 279, 3000, 186000, 0.6, 2.5
    tubes, tube = {"i": 248, "d": 25, "a1": a1}, {"d": 25, "s": 2}
    eta = {"eta_m": f.shell_share(**tubes), "eta_t": f.tube_share(s=2, **tubes)}
    Ky, mn, psi = (
        f.bed_modulus(E=E, l=l, **eta),
        f.rim_ratio(a=a, a1=a1),
        f.plate_stiffness(eta_t=eta["eta_t"]),
    )
    rho, beta = (
        f.stiffness_ratio(Ky=Ky, a1=a1, l=l, E=E, s=8),
        f.plate_beta(s=45, Ky=Ky, psi=psi, E=E),
    )
    assert [*eta.values(), Ky, rho, psi, beta] == near(
        [0.50219, 0.648746, 9.08642, 5.11111, 0.36434, 0.0112721]
    )
    assert f.ligament(d0=25.35, t=32) == near(0.2078125)

    strain = mismatch(aK=1.26e-5, tK=25, aT=1.26e-5, tT=75)
    p0 = f.reduced_pressure(
        eps=strain,
        Ky=Ky,
        l=l,
        mc=f.poisson_term(s=2, **tubes),
        mn=mn,
        rho=rho,
        Kq=1,
        Kp=1,
        pT=pT,
        pM=pM,
        **eta,
    )
    u = f.rim_term(omega=f.plate_omega(beta=beta, a1=a1), mn=mn)
    t1, t2, t3 = (
        f.factor_t1(phi=4.5, mn=mn, u=u),
        f.factor_t2(phi=2.94, u=u),
        f.factor_t3(phi=4.65, mn=mn),
    )
    m1, m2 = (f.pressure_turn(beta=f.wall_beta(a=a, s=s), h=h) for s, h in ((10, 34), (8, 32)))
    p1 = f.ring_pressure(Ky=Ky, m1=m1, pM=pM, m2=m2, pT=pT, beta=beta, KF=79101601)
    rho1 = f.edge_ratio(Ky=Ky, a=a, a1=a1, beta=beta, KF=79101601, R=35)
    assert [p0, t1, t2, t3, p1, rho1] == near(
        [-21.2898, 6.65184, 3.91432, 5.0, 0.0328319, 2.161994]
    )

    edge = {
        "a1": a1,
        "p0": p0,
        "p1": p1,
        "t2": t2,
        "delta": f.determinant(t1=t1, rho=rho, Kq=1, t3=t3, rho1=rho1, t2=t2),
    }
    M, Q = (
        f.edge_moment(beta=beta, t1=t1, rho=rho, Kq=1, **edge),
        f.edge_shear(t3=t3, rho1=rho1, **edge),
    )
    Ma, Qa = f.field_moment(M=M, a=a, a1=a1, Q=Q), f.field_shear(mn=mn, Q=Q)
    N = f.tube_force(
        a1=a1, i=248, pM=pM, pT=pT, phi1=4.5, Qa=Qa, phi2=2.94, beta=beta, Ma=Ma, **eta
    )
    assert [M, Q, Ma, Qa, N] == near([30065.05, -617.736, 17092.59, -664.233, -7708.01])
    assert f.shell_force(a=a, QK=f.shell_load(a=a, pT=pT, Q=Q)) == near(1334051)
    assert [f.tube_axial_stress(N=N, **tube), f.tube_hoop_stress(pT=pT, pM=pM, **tube)] == near(
        [53.3377, 14.375]
    )
    slender = f.tube_slenderness(sigma=145, E=E, l1=700, l2=592, **tube)
    assert [slender, f.buckling_stress(sigma=1, slender=slender)] == near([0.934254, 0.753386])
    assert f.untubed_thickness(D=70, pT=pT, pM=pM, sigma=145, c=0) == near(4.595725)
    assert f.cycle_factor(N=1000) == near(0.35)


@against("GOST 34233.7")
def test_phi_against_table_1():
    assert edge_factors(3.0) == Published((4.5, 2.94, 4.65), abs=0.007)


@pytest.mark.parametrize(
    ("omega", "n", "B"),
    [(0.5, 0, 0.7), (3, 0, 0.776), (5, 1, 1.071), (2, -1, 0.813), (10, 0.5, 0.963)],
)
@against("Belyaev and Mironov")
def test_peak_moments_against_the_textbooks_table_9_5(omega, n, B):
    assert peak_moment(omega, 1, n) == Published(B, abs=0.003)


@pytest.mark.parametrize("omega", [1.0, 4.0, 12.0])
@against("Statics")
def test_the_bed_carries_the_edge_shear(omega):
    reactions = bed_reactions(omega, 0.7, 1.0)
    weights = [2 * (n + 1) / len(reactions) ** 2 for n in range(len(reactions))]
    weights[-1] /= 2
    assert reactions @ weights == Published(2, rel=0.01)
