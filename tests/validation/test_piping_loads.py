"""The piping loads that a nozzle may carry, against shell elements and published figures."""

import math

import numpy as np
import pytest

from designgen.calc.record import Section
from designgen.mechanics import nozzle_load_formulas as f
from designgen.mechanics.nozzle_loads import PipingLoads, check_piping_loads
from tests.strength.bare_nozzles import METAL, SIGMA, allowed_multiple, nozzle
from tests.validation.ledger import compare
from tests.validation.nozzle_models import QUARTER, Model, graded, revolved
from tests.validation.shell_elements import LAYERS, MIRRORED, Patch, Shell

PULL, BEND = PipingLoads(1, 0, 0, 0), PipingLoads(0, 0, 1, 0)
OCTANT = dict.fromkeys(range(3), MIRRORED)
TURNS = np.linspace(0, QUARTER, 5)
MESH = 0.05
"""What a coarse mesh, and an iteration that stops early, may take from a collapse load."""
MARGIN = 1.5
"""The yield stress over the allowable one."""


def slow(*case):
    return pytest.param(case, marks=pytest.mark.slow)


def name(case):
    return "-".join(map(str, case))


def barrel(radius):
    return lambda x, turn: (x, radius * np.sin(turn), radius * np.cos(turn))


def allowed(case, share=0.0, without="piping-loads.shakedown", **pressure):
    """Return the force and the moment, each of which alone just passes the product's checks.

    The check of the elastic stress is left out, lest it hide a collapse load that is too high.
    """
    parts = nozzle(*case, **pressure)
    return [allowed_multiple(parts, load, share, without) for load in (PULL, BEND)]


def least_collapse(model, steps=25, **loads):
    shell, forces = model.loaded(**loads)
    return shell.collapse(forces, SIGMA, steps)[0]


def test_the_elements_on_the_pinched_cylinder():
    """Flügge's series gives 1.8248e-5 under the load, between two diaphragms."""
    grid = graded(1, 0.02, 1.3)
    patch = Patch(barrel(300), 300 * grid, QUARTER * grid, 3)
    shell = Shell([patch], OCTANT, lambda x, y, z: [(np.isclose(x, 300), [1, 2, 3])])
    forces, under = np.zeros((len(shell.points), 6)), np.argmax(shell.points @ [-1, 0, 1])
    forces[under, 2] = 1 / 4
    assert shell.deflection(forces, 3e6, 0.3)[under, 2] == pytest.approx(1.8248e-5, rel=0.02)


def test_the_elements_on_the_collapse_of_a_cylinder_under_a_ring_load():
    """Sawczuk and Hodge found 1.949 σ e √(e/R) for a von Mises metal."""
    shell = Shell([Patch(barrel(500), graded(400, 2.5, 1.5), TURNS, 5)], OCTANT, lambda *_: [])
    forces = shell.edge_load(lambda x, y, z: x < 1e-6, lambda x, y, z: (0, y / 1000, z / 1000))
    assert shell.collapse(forces, 1.0, 40) == pytest.approx([1.949 * 5 * 0.1] * 2, rel=0.02)


def test_the_elements_on_the_collapse_of_a_round_plate():
    """Hopkins and Wang found 6.51 plastic moments over the radius squared, on a simple support."""
    plate = revolved(lambda u: (u, 0 * u), 0.5 + graded(499.5, 0.5, 1.3), 5, TURNS)
    planes = {0: MIRRORED, 1: MIRRORED}
    shell = Shell([plate], planes, lambda x, y, z: [(np.isclose(np.hypot(x, y), 500), [2])])
    exact = 6.51 * 5**2 / 4 / 500**2
    assert shell.collapse(shell.pressure(), 1.0, 40) == pytest.approx([exact] * 2, rel=0.02)


def test_the_elements_on_the_snap_of_a_shallow_arch():
    """A hinged sine arch of rise h under a sine load keeps its shape, and has a closed form."""
    span, h, e, width, E = 1000.0, 10.0, 10.0, 2.0, 2e5
    k, rise = math.pi / span, np.linspace(0, h, 1001)
    inertia = e**3 / 4 * np.mean(LAYERS**2)  # of the four layers, which is 15/16 of a solid wall's
    exact = E * width * k**4 * max(inertia * (h - rise) + e / 4 * rise * (h**2 - rise**2))
    strip = Patch(
        lambda x, y: (x, y, h * np.cos(k * x)), np.linspace(0, span / 2, 9), np.array([0, width]), e
    )
    planes = {0: MIRRORED, 1: MIRRORED}
    shell = Shell([strip], planes, lambda x, y, z: [(np.isclose(x, span / 2), [0, 2])])
    forces = shell.edge_load(lambda x, y, z: y < 1e-6, lambda x, y, z: (0, 0, -np.cos(k * x)))
    assert shell.peak(exact * forces, E, 1e9, enough=2, growth=1.05) == pytest.approx(1, rel=0.005)


def test_a_finer_mesh_gives_the_same_collapse_load():
    case = "cylinder", 1000, 10, 300, 10
    models = (Model(*case, fineness=n).loaded(moment=1.0) for n in (1, 2))
    coarse, fine = (shell.collapse(forces, SIGMA, 12)[1] for shell, forces in models)
    assert coarse == pytest.approx(fine, rel=0.02)


@pytest.mark.parametrize(("e", "d", "eb"), [(2, 30, 0.6), (2, 250, 0.6), (10, 200, 3)])
def test_the_formula_for_a_sphere_is_its_collapse_load(e, d, eb):
    """With a thin neck it has no hidden margin, so this tests the coefficients themselves."""
    wall = {"sigma": SIGMA, "e": e}
    k = f.neck_help(sigma1=SIGMA, eb=eb, d=d, **wall)
    ours = f.sphere_force(x=f.size_in_sphere(d=d, D=1000, e=e), k=k, **wall)
    shell, forces = Model("sphere", 1000, e, d, eb).loaded(force=1.0)
    found = np.mean(shell.collapse(forces, SIGMA, 25))
    compare("Nozzle in a sphere: collapse force, N", "Finite elements", found, ours, rel=MESH)


@pytest.mark.parametrize(
    "case",
    [
        ("cylinder", 1000, 2, 30, 0.6),
        ("cylinder", 1000, 10, 100, 3),
        ("cylinder", 1000, 10, 450, 10),
        ("cylinder", 1000, 2, 750, 0.6),
        ("cylinder", 1000, 50, 150, 15),
        ("cylinder", 1000, 10, 200, 4, 500, 10),
        ("sphere", 1000, 2, 450, 0.6),
        ("sphere", 1000, 10, 100, 3),
        ("sphere", 1000, 10, 450, 10),
        ("sphere", 1000, 50, 150, 50),
        ("sphere", 1000, 10, 60, 10, 360, 10),
        ("sphere", 1000, 3, 100, 1.2, 260, 3),
        ("cone", 1000, 10, 200, 4, 0, 0, 15),
        ("cone", 1000, 4, 300, 8, 0, 0, 70),
        ("plate", 1000, 20, 200, 3),
        ("plate", 1000, 20, 700, 2),
        ("plate", 1000, 50, 100, 25),
        *(
            slow(shape, 1000, e, d, e * neck)
            for shape in ("cylinder", "sphere")
            for e, sizes in {2: (30, 100, 250, 600), 10: (50, 200, 600), 120: (300, 600)}.items()
            for d in sizes
            for neck in (0.4, 1)
        ),
    ],
    ids=name,
)
def test_no_allowed_load_collapses_a_metal_that_yields_at_its_allowable_stress(case):
    (force, moment), model = allowed(case), Model(*case)
    assert least_collapse(model, force=force) > 1 - MESH
    for plane in (0, 1) if model.shape == "cylinder" else (1,):
        assert least_collapse(model, moment=moment, plane=plane) > 1 - MESH


@pytest.mark.parametrize(
    "case",
    [
        ("sphere", 1000, 10, 100, 3),
        ("cylinder", 1000, 10, 100, 3),
        slow("cylinder", 1000, 10, 450, 5),
        slow("cylinder", 1000, 50, 150, 20),
        slow("cone", 1000, 10, 200, 4),
        slow("plate", 1000, 30, 200, 4),
    ],
    ids=name,
)
@pytest.mark.parametrize("share", [0.7, pytest.param(0.9, marks=pytest.mark.slow)])
def test_nor_does_one_that_acts_with_the_pressure(case, share):
    """The share is that of the model's own collapse pressure, so no rule for openings enters."""
    model = Model(*case)
    pressure = share * least_collapse(model, 40, pressure=1.0)
    force, moment = allowed(case, share, pressure=pressure)
    assert least_collapse(model, 40, force=force, pressure=pressure) > 1 - MESH
    assert least_collapse(model, 40, moment=moment, pressure=pressure) > 1 - MESH


@pytest.mark.parametrize(
    "case",
    [
        ("sphere", 2000, 2, 58, 1),
        ("sphere", 2000, 10, 130, 3),
        slow("sphere", 2000, 30, 200, 10),
        slow("sphere", 2000, 2, 130, 0.7),
        slow("sphere", 2000, 1, 158, 0.5),
        slow("cylinder", 2000, 2, 630, 0.7),
        slow("cylinder", 2000, 1, 250, 0.5),
        slow("cone", 2000, 2, 500, 2, 0, 0, 70),
    ],
    ids=name,
)
def test_a_thin_wall_keeps_its_margin_while_it_is_pushed_in(case):
    """The moment comes with a trace of force, so that the model is a half and can dent one side."""
    force, moment = allowed(case)
    steel = METAL.steel.modulus(20.0), MARGIN * SIGMA
    for loads in ({"force": -force}, {"force": -1e-6 * force, "moment": moment}):
        shell, forces = Model(*case).loaded(**loads)
        assert shell.peak(forces, *steel, enough=MARGIN) > MARGIN * (1 - MESH)


@pytest.mark.parametrize(
    "case",
    [
        *(
            (shape, 1000, *rest)
            for shape in ("cylinder", "sphere")
            for rest in [
                (2, 100, 0.4),
                (10, 50, 3.5),
                (10, 100, 6),
                (10, 100, 15),
                (10, 450, 10),
                (40, 150, 8),
                (10, 60, 10, 360, 10),
                (3, 100, 1.2, 260, 3),
                (10, 200, 20, 500, 10),
                (10, 400, 15, 700, 10),
            ]
        ),
        ("plate", 1000, 10, 50, 5),
        ("plate", 1000, 10, 600, 2),
        ("plate", 1000, 50, 200, 5),
        ("cone", 1000, 10, 200, 2, 0, 0, 70),
        ("cone", 1000, 4, 300, 8, 0, 0, 45),
    ],
    ids=name,
)
def test_the_elastic_stress_of_an_allowed_load_stays_within_twice_the_yield_stress(case):
    (force, moment), model = allowed(case, without=""), Model(*case)
    for loads in ({"force": force}, {"moment": moment}, {"moment": moment, "plane": 0}):
        shell, forces = model.loaded(**loads)
        assert shell.surface_stress(forces) < 2 * MARGIN * SIGMA


@pytest.mark.parametrize(
    ("e", "d", "size", "kilonewtons", "round_shell", "along_shell"),
    [
        (12, 261, 1.877, 62.1, 8.59, 12.5),
        (24, 261, 1.327, 193.9, 33.1, 41.7),
        (12, 673, 4.839, 134.0, 29.2, 90.0),
    ],
)
def test_the_arithmetic_for_a_cylinder(e, d, size, kilonewtons, round_shell, along_shell):
    """The figures were computed apart from this program, but from the same coefficients."""
    c = Section("")
    x = c(f.size_in_cylinder, d=d, D=1612, e=e)
    force = c(f.cylinder_force, sigma=180, e=e, x=x) / 1e3
    moment = c(f.cylinder_moment, sigma=180, e=e, d=d, x=x) / 1e6
    assert (x, force, moment) == pytest.approx((size, kilonewtons, round_shell), rel=2e-3)
    assert moment < along_shell


def test_the_wall_at_its_limit_is_within_the_elastic_limits_of_wrc_107():
    """A PV Elite report gives 8986 psi for these loads on an NPS 4 nozzle, without pressure.

    Scaled to the limit of the wall's check, that stress must pass [σ], or the check would waste
    metal, and stay within the three allowable stresses that WRC 107 is used with.
    """
    inch, pound, psi = 25.4, 4.44822, 6.89476e-3
    parts = nozzle("cylinder", 2 * 30.4331 * inch, 0.86614 * inch, 4 * inch, 0.5 * inch)
    foot_pound, shear = 12 * inch * pound, math.hypot(787, 1079) * pound
    loads = PipingLoads(967 * pound, shear, math.hypot(1033, 1549) * foot_pound, 1918 * foot_pound)
    at_wall = 1e-6 - (parts[1].top - parts[1].seat.height)
    checks = check_piping_loads("", *parts, loads, 0.0, beyond=at_wall).checks
    (wall,) = (check for check in checks if check.id == "piping-loads.wall-at-neck")
    assert 1 < 8986 * psi / wall.utilisation / SIGMA < 3
