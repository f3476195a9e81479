"""Which checks a nozzle gets under piping loads, and the loads that it is said to carry."""

import math
from dataclasses import astuple, replace

import pytest

from designgen.codes.components import Host
from designgen.errors import Infeasible
from designgen.mechanics.nozzle_loads import PipingLoads, allowable_loads, check_piping_loads
from geometry.parts.bolting import BoltCircle
from geometry.parts.nozzles import Neck, Pad
from geometry.parts.seats import FlatSeat
from geometry.parts.walls import Cone, Cover, Cylinder, DishedHead, FlatHead, ObliqueCone
from tests.strength.bare_nozzles import nozzle
from tests.validation.recorded import chamber, metal, values

STEEL = metal("09Г2С", 1.0)
SHELL, HEAD = Cylinder(1600, 12, 3000), DishedHead(1600, 12, 400, 40)
LOADS = PipingLoads(4e3, 3e3, 2e6, 1e6)
ALWAYS = {"neck", "neck-buckling", "wall-at-neck", "shakedown"}


def fitted(wall, seat, pad_width=0, external=0.0):
    pad = Pad(219, 219 + 2 * pad_width, 12, seat.grown(12)) if pad_width else None
    host = Host(wall, STEEL, chamber(1.0, 100, external))
    return host, Neck(219, 8, seat.height + 150, seat), STEEL, pad


NOZZLES = {
    "shell": (fitted(SHELL, SHELL.seat), {"punching"}),
    "pad": (fitted(SHELL, SHELL.seat, 200), {"punching", "wall-at-pad"}),
    "vacuum": (fitted(SHELL, SHELL.seat, external=0.1), {"punching"}),
    "pipe": (fitted(Cylinder(300, 45, 900, True), Cylinder(300, 45, 900).seat), {"punching"}),
    "head": (fitted(HEAD, HEAD.seat(450), 80), {"punching", "wall-at-pad"}),
    "cone": (fitted(Cone(1600, 10, 219, 45, 160, 40), FlatSeat(800)), set()),
    "plate": (fitted(FlatHead(600, 40, 620), FlatSeat()), {"punching"}),
    "cover": (fitted(Cover(600, 40, 780, BoltCircle(725, 20, 30, 27)), FlatSeat()), {"punching"}),
}


def used(parts, loads=LOADS, share=0.5, **more):
    checks = check_piping_loads("", *parts, loads, share, **more).checks
    return {check.id.removeprefix("piping-loads."): check.utilisation for check in checks}


@pytest.mark.parametrize("name", NOZZLES)
def test_each_wall_gets_its_checks(name):
    parts, further = NOZZLES[name]
    assert set(used(parts)) == ALWAYS | further


@pytest.mark.parametrize("share", [0.0, 0.6, 0.999])
@pytest.mark.parametrize("name", NOZZLES)
def test_the_allowable_loads_just_pass(name, share):
    """Two figures, rounded down, lose less than a tenth."""
    parts = NOZZLES[name][0]
    loads = allowable_loads(*parts, share, beyond=60)
    assert min(astuple(loads)) > 0
    assert max(used(parts, loads, share, beyond=60).values()) <= 1
    assert max(used(parts, loads.times(1.1), share, beyond=60).values()) > 1


@pytest.mark.parametrize("share", [1.0, 1.3])
def test_a_wall_that_the_pressure_uses_up_carries_nothing(share):
    assert allowable_loads(*NOZZLES["shell"][0], share) == PipingLoads(0, 0, 0, 0)


@pytest.mark.parametrize("load", ["axial", "shear", "bending", "torsion"])
@pytest.mark.parametrize("name", NOZZLES)
def test_each_load_counts_in_the_wall_and_the_neck_whatever_its_sign(name, load):
    parts = NOZZLES[name][0]
    before, after = used(parts), used(parts, replace(LOADS, **{load: -2 * getattr(LOADS, load)}))
    assert all(after[rule] > before[rule] for rule in ("neck", "neck-buckling", "wall-at-neck"))


def test_the_neck_by_statics():
    """A tube of 200 × 5 under 2 MPa, with the shear 210 + 40 mm from the wall."""
    parts = nozzle("cylinder", 1000, 10, 200, 5, pressure=2.0)
    area, modulus = math.pi * 200 * 5, math.pi * 100**2 * 5
    axial = 2.0 * 100 / (2 * 5) + 4e4 / area + (9e6 + 3e4 * 250) / modulus
    shear = 2 * 3e4 / area + 5e6 / (2 * modulus)
    found = used(parts, PipingLoads(4e4, 3e4, 9e6, 5e6), beyond=40)
    assert found["neck"] == pytest.approx(math.hypot(axial, 2 * shear) / 180)


def test_only_a_vacuum_takes_from_the_stability_of_the_neck():
    plain, emptied = (used(NOZZLES[name][0])["neck-buckling"] for name in ("shell", "vacuum"))
    assert emptied - plain == pytest.approx(0.5)


def test_a_narrow_pad_earns_nothing_at_the_neck():
    bare, narrow, wide = (used(fitted(SHELL, SHELL.seat, b))["wall-at-neck"] for b in (0, 100, 200))
    assert wide < narrow == bare


def test_a_twist_bends_a_head_in_which_the_neck_stands_at_a_slant():
    slope = 400 / 800 * 450 / math.sqrt(800**2 - 450**2)
    section = check_piping_loads("", *NOZZLES["head"][0], PipingLoads(0, 0, 0, 1e6), 0.0)
    assert values(section)["M_n"][0] == pytest.approx(1e6 * slope / math.hypot(1, slope))


@pytest.mark.parametrize(
    ("wall", "cause"),
    [(Cylinder(6000, 4, 3000), "outside the range"), (ObliqueCone(900, 8, 500, 700), "no method")],
)
def test_where_no_method_reaches_nothing_passes(wall, cause):
    parts = fitted(wall, SHELL.seat)
    assert allowable_loads(*parts, 0.5) is None
    with pytest.raises(Infeasible, match=cause):
        used(parts)
