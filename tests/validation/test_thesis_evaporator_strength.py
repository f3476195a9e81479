"""The evaporator with a central circulation tube, from "Design of the main equipment for
producing lithium metal" (master's thesis, Tomsk Polytechnic University), with its slips corrected.

The thesis's own stresses and allowances are put in, where they differ from our tables.
"""

import math
from dataclasses import dataclass, replace

import pytest

from designgen.basis.conditions import Notes
from designgen.calc.record import Section
from designgen.catalogues.gost.gaskets import GASKETS
from designgen.catalogues.gost.steels import steels
from designgen.catalogues.steels import Curve
from designgen.codes.chamber import MaterialSpec
from designgen.codes.components import Host, Joint, Standing
from designgen.codes.gost34233 import cones, flange_formulas, flanges, openings
from designgen.codes.gost34233 import tubesheet_formulas as sheet
from designgen.codes.gost34233.code import GOST_34233
from designgen.codes.gost34233.cylinders import check_cylinder
from designgen.codes.gost34233.general import hydrotest_pressure
from designgen.codes.gost34233.heads import check_head
from designgen.codes.gost34233.local_loads import hoop_membrane
from designgen.codes.gost34233.lugs import check_lug
from designgen.codes.gost34233.openings import check_opening
from designgen.errors import Infeasible
from designgen.families.insulation import insulate
from designgen.families.vessel.task import InsulationTable
from geometry.parts.attachments import Lug
from geometry.parts.bolting import BoltCircle, Flange, Gasket
from geometry.parts.nozzles import Neck, Pad
from geometry.parts.walls import Cone, Cylinder, DishedHead, FlatHead
from tests.validation.ledger import Published, against
from tests.validation.recorded import agree, chamber, gost_chamber, values

DESIGN, TEST, LATER = 0.490581, 0.693751, 0.496
"""MPa. The flanges, openings and tubesheet are worked at the last."""
VESSEL = gost_chamber(None, DESIGN, 0.0, 144, TEST, 0.0)

CHAMBER, SEPARATOR = Cylinder(800, 8, 1500), Cylinder(1200, 10, 1000)
BOTTOM, COVER = DishedHead(800, 8, 200, 70), DishedHead(1200, 10, 300, 80)


def near(value, rel=2e-3):
    return Published(value, rel=rel)


def steel(hot=148.5, cold=168.0, moduli=(199000, 199000), expansion=17.0):
    """With values at 20 and 144 °C. The thesis allows the cold design stress in the test."""
    pairs = {
        "allowable": (cold, hot),
        "yield": (1.1 * cold, 1.1 * hot),
        "modulus": moduli,
        "expansion": (expansion, expansion),
    }
    curves = (Curve(name, math.inf, ((20, a), (144, b))) for name, (a, b) in pairs.items())
    return replace(steels()["12Х18Н10Т"], density=7950, curves=tuple(curves))


def allowing(total, thickness, stock, grade=None):
    """A metal whose allowances add up to `total` on this wall."""
    new = MaterialSpec(grade or steel(), 0.0, 1.0, GOST_34233)
    return replace(new, corrosion=total - new.allowance(Section(""), thickness, stock))


def named(section, name):
    return next(check for check in section.checks if check.name == name)


@against("Thesis")
def test_allowable_stresses():
    """The thesis's walls take 148.5 MPa, from the row of another steel."""
    stainless, plate = steels()["12Х18Н10Т"], steels()["09Г2С"]
    assert [stainless.allowable(t) for t in (20, 138.24, 144)] == [184, 169, 168.5]
    assert plate.allowable(122.4) == 174
    rows = (("allowable", 156, 148), ("modulus", 200000, 199000))
    curves = tuple(Curve(name, math.inf, ((100, a), (150, b))) for name, a, b in rows)
    other = replace(stainless, curves=curves)
    assert [other.allowable(144), other.modulus(144)] == [148.5, pytest.approx(199120)]


@against("Thesis")
def test_pressures():
    """The thesis multiplies the liquid's head too; we test at the top and add the water's head."""
    c, full = Section(""), gost_chamber(None, 0.45, 0.0, 144, 0.0, 1070, 3870)
    top = GOST_34233.record_test_pressure(c, full, [steel()])
    design, test = replace(full, test_pressure=top).cases
    assert [design.pressure, design.pressure - 0.45] == near([DESIGN, 0.0405808])
    assert hydrotest_pressure(p=design.pressure, sigma_20=168, sigma=148.5) == near(TEST)
    agree(c, {"p_t": [TEST * 0.45 / DESIGN, 0.64]}, rel=2e-3)
    assert test.pressure - top == near(0.0371296 * 1000 / 979)
    assert flanges.rated_pressure(PN=0.555001, k=1.0, sigma=148.5, sigma_20=168) == near(DESIGN)


@pytest.mark.parametrize(
    ("shell", "walls", "allowed"),
    [(CHAMBER, [1.324, 1.6552], 1.03587), (SEPARATOR, [1.985, 2.48281], 1.18327)],
)
@against("Thesis")
def test_shells(shell, walls, allowed):
    c = check_cylinder("", shell, allowing(5.2, shell.thickness, "plate"), VESSEL, shell.length)
    agree(c, {"s_p": walls, "[p]": allowed})
    assert c.passed


@pytest.mark.parametrize(
    ("head", "height", "walls", "allowed"),
    [(BOTTOM, 270, [1.323, 1.65349], 1.03768), (COVER, 380, [1.984, 2.48024], 1.18563)],
)
@against("Thesis")
def test_heads(head, height, walls, allowed):
    c = check_head("", head, allowing(5.2, head.thickness, "pressed"), VESSEL)
    agree(c, {"R": head.inner_diameter, "s_p": walls, "[p]": allowed})
    assert c.passed
    assert head.height - head.thickness == height


@against("Thesis")
def test_cone():
    """The case is worked at the full bore; the standard's design diameter lies past the knuckle.

    The large end's junction, which the thesis leaves out, is too weak for its corroded shell.
    """
    large, small = (
        cones.Neighbour(shell, allowing(5.2, shell.thickness, "plate"))
        for shell in (SEPARATOR, CHAMBER)
    )
    cone = Cone(1200, 16, 800, 45, 30, 80)
    c = cones.check_cone("", cone, allowing(5.2, 16, "pressed"), VESSEL, large, small)
    share = values(c)["D_k"][0] / 1200
    assert 0.9 < share < 1
    agree(c, {"s_p": [2.808 * share, 3.51122 * share]})
    at_the_bore = cones.allowable_pressure(
        sigma=148.5, phi=1, s=16, c=5.2, Dk=1200, alpha=math.pi / 4
    )
    assert at_the_bore == near(1.87814, 1e-3)
    assert named(c, "Internal pressure").passed
    assert not named(c, "Junction at the large end").passed


@dataclass(frozen=True)
class Sheet:
    """The data of one of the thesis's flat flanges."""

    shell: Cylinder
    outside: float
    bolts: BoltCircle
    gasket: float
    bolt_area: float
    grip: float
    force: float


LARGE = Sheet(SEPARATOR, 1400, BoltCircle(1340, 30, 33, 30), 1248, 855, 300, -761145)
SMALL = Sheet(CHAMBER, 975, BoltCircle(920, 24, 30, 27), 844, 706, 240, -338287)
JOINT_SPACE = chamber(LATER * math.pi / 4 / 0.785, 144)
"""The standard writes 0.785 for π/4, which tells once the outside force cancels the pressure."""


@pytest.fixture
def joint(monkeypatch):
    """Make our joint into the thesis's, whose gasket, bolts and temperatures are not ours.

    A bolt stretches over 0.28 d less than a stud. The rings alone expand, at 0.96 of the wall's
    temperature, against bolts at 0.85 of it; ours are insulated, at 1 and 0.97.
    """

    def make(data, ring):
        soft = replace(GASKETS[0], sheet=replace(GASKETS[0].sheet, modulus=200.0))
        monkeypatch.setattr(GOST_34233.catalogue, "root_area", lambda thread: data.bolt_area)
        bore, wall = data.shell.inner_diameter, data.shell.thickness
        grip = data.grip - 0.28 * data.bolts.thread
        heated = 2 * ring / grip
        rings = steel(169, 184, expansion=17.0 * heated * (138.24 - 20) / (144 - 20))
        bolts = steel(
            174, 196, (199000, 188500), expansion=12.6 * heated * (122.4 - 20) / (0.97 * 144 - 20)
        )
        flange = Flange(bore + 2 * wall, data.outside, ring, 0, 0, data.bolts, None, "")
        gasket = Gasket(data.gasket - 12, data.gasket + 12, 6)
        metal = allowing(2, wall, "plate", rings)
        # A token moment brings out the factors for an outside moment.
        return Joint(flange, gasket, bore, wall, grip, metal, bolts, soft, data.force, 1.0)

    return make


def heated_case(joint):
    """The thesis works the design pressure with expansion only."""
    mechanics = flanges._Mechanics(Section(""), joint)
    return mechanics, flanges._load_case(mechanics, JOINT_SPACE.cases[0], "", heated=True, own=None)


@pytest.mark.parametrize(
    ("data", "loads", "compliances", "factors", "arms"),
    [
        (
            LARGE,
            (470485, 58340.1, 606737, 25650),
            (5.73876e-7, 6.04191e-8),
            (1.16667, 1.8503, 13.9301, 12.8002, 6.53846),
            (109.545, 46, 19),
        ),
        (
            SMALL,
            (318181, 39454.4, 277496, 16944),
            (8.48575e-7, 7.34195e-8),
            (1.21875, 1.82955, 10.9178, 10.0295, 5.12072),
            (80, 38, 18),
        ),
    ],
    ids=["1200", "800"],
)
@against("Thesis")
def test_flange_loads_and_factors(joint, data, loads, compliances, factors, arms):
    symbols = ("P_s", "R_g", "Q_d", "A_b", "y_g", "y_b")
    symbols += ("K", "β_T", "β_U", "β_Y", "β_Z", "l_0", "b", "e")
    expected = dict(zip(symbols, (*loads, *compliances, *factors, *arms), strict=True))
    agree(flanges.check_joint("", joint(data, 100), JOINT_SPACE), expected, rel=2e-3)


THICK_RINGS = {
    "1200": (
        LARGE,
        150,
        {"λ": 13.3783, "y_f": 1.71616e-11, "y_fn": 6.9043e-13, "α": 0.230641, "α_M": 0.0890128},
        {
            "γ": 1407880,
            "Q_t": 304034,
            "P_m": 2010960,
            "P_p": 2196200,
            "σ_b": [78.4, 85.6218],
            "q": 46.6795,
            "M": [92504200, 9.809e7],
            "σ_1": 90.0323,
            "σ_R": 0.680506,
            "σ_T": 39.4052,
            "σ_mx": -5.07743,
        },
        129.437,
        (127015000, 123.621, 0.934384, 54.1062, 182.805, 0.00217978),
    ),
    "800": (
        SMALL,
        120,
        {"λ": 18.2947, "y_f": 2.68507e-11, "y_fn": 1.3294e-12, "α": 0.187783, "α_M": 0.0728106},
        {
            "γ": 996384,
            "Q_t": 172137,
            "P_m": 1328410,
            "P_p": 1451170,
            "σ_b": [78.4, 85.6451],
            "q": 45.6084,
            "M": [50479600, 5.405e7],
            "σ_1": 95.8072,
            "σ_R": 0.674351,
            "σ_T": 40.4953,
            "σ_mx": -3.99141,
        },
        136.302,
        (66228600, 125.698, 0.88474, 53.1293, 182.819, 0.00177829),
    ),
}


@pytest.mark.parametrize("size", THICK_RINGS)
@against("Thesis")
def test_flanges_with_the_rings_that_the_thesis_computed(joint, size):
    """Its service moment drops the sign of the outside force, so those lines are worked apart."""
    data, ring, stiffness, loaded, at_bolt_up, in_service = THICK_RINGS[size]
    made, f = joint(data, ring), flange_formulas
    agree(flanges.check_joint("", made, JOINT_SPACE), stiffness | {"C_F": 1}, rel=2e-3)
    m, c = heated_case(made)
    agree(c, loaded, rel=2e-3)
    assert named(c, "Hub at bolt-up").demand == near(at_bolt_up)
    assert c.passed

    found = {symbol: each[0] for symbol, each in values(c).items()}
    unsigned = found["Q_d"] + abs(data.force)
    moment = f.service_moment(C=m.C, P=found["P_p"], b=m.b, Qo=unsigned, e=m.e)
    hub, radial, hoop = m.stresses(Section(""), moment)
    combined = f.hub_in_service(s1=hub, sm=found["σ_mx"], sR=radial, sT=hoop)
    turn = f.rotation(M=moment, yf=m.yf, E20=199000, E=199000)
    assert (moment, hub, radial, hoop, combined, turn) == near(in_service)


@pytest.mark.parametrize(
    ("data", "ring", "factors", "thermal", "moments", "results"),
    [
        (
            LARGE,
            23,
            {"λ": 0.687567, "C_F": 1.15057},
            16146.1,
            [106433000, 103951000],
            [2321.39, 2272.34, 0.0347115],
        ),
        (
            SMALL,
            19,
            {"λ": 0.732199, "C_F": 1.14411},
            9552.23,
            [57754400, 56981700],
            [3090.45, 3053.09, 0.0382285],
        ),
    ],
    ids=["1200", "800"],
)
@against("Thesis")
def test_flanges_fail_with_the_rings_that_the_thesis_states(
    joint, data, ring, factors, thermal, moments, results
):
    made = joint(data, ring)
    whole, (_, c) = flanges.check_joint("", made, JOINT_SPACE), heated_case(made)
    agree(whole, factors, rel=2e-3)
    agree(c, {"Q_t": thermal, "M": moments}, rel=2e-3)
    names = ("Hub at bolt-up", "Hub under pressure", "Flange rotation")
    assert [named(c, name).demand for name in names] == near(results)
    assert not any(named(whole, name).passed for name in names)


def nozzle(wall, bore, thickness, height):
    seat = wall.seat(0) if isinstance(wall, DishedHead) else wall.seat
    outside = bore + 2 * thickness
    return Neck(outside, thickness, seat.grown(wall.thickness).highest(outside) + height, seat)


def host(wall, allowance, conditions):
    stock = "pressed" if isinstance(wall, DishedHead) else "plate"
    return Host(wall, allowing(allowance, wall.thickness, stock), conditions)


@pytest.mark.parametrize(
    ("bore", "sigma", "walls", "allowed"),
    [
        (80, 155, [0.1268, 0.1511], 3.06931),
        (100, 148, [0.166, 0.188875], 2.34921),
        (40, 152.5, [0.06444, 0.0755501], 5.98039),
        (20, 152.5, [0.03222, 0.0377751], 11.7308),
    ],
    ids=["feed", "steam and vapour", "product", "condensate"],
)
@against("Thesis")
def test_nozzle_walls(bore, sigma, walls, allowed):
    """The thesis takes a neck as a shell of the new bore; we take the corroded one."""
    pipe = allowing(5.2, 6, "pipe", steel(sigma, 184))
    c = check_cylinder("", Cylinder(bore, 6, 100, from_pipe=True), pipe, VESSEL, 100)
    agree(c, {"s_p": walls, "[p]": allowed})
    c = check_opening("", host(SEPARATOR, 5.2, VESSEL), nozzle(SEPARATOR, bore, 6, 100), pipe, None)
    widened = (bore + 0.8) / (bore + 2 * 5.2 + 0.8)
    assert named(c, "Neck under pressure").limit == near(allowed * widened, 1e-3)


@pytest.mark.parametrize(("bore", "wall"), [(80, 5), (40, 3.5), (20, 3.5)])
@against("Thesis")
def test_catalogue_nozzles_thinner_than_their_allowance_are_refused(bore, wall):
    neck, pipe = nozzle(SEPARATOR, bore, wall, 100), allowing(5.2, wall, "pipe")
    with pytest.raises(Infeasible, match="leave nothing"):
        check_opening("", host(SEPARATOR, 5.2, VESSEL), neck, pipe, None)


@pytest.mark.parametrize(
    ("wall", "bore", "diameter", "free", "largest"),
    [
        (COVER, 100, 2400, 55.4256, 883.651),
        (BOTTOM, 80, 1600, 39.1918, 722.536),
        (CHAMBER, 100, 800, 27.7128, 510.4),
        (Cylinder(800, 10, 1000), 80, 800, 32.0, 828.5),
        (SEPARATOR, 500, 1200, 39.1918, 624.2),
    ],
    ids=["cover", "bottom", "steam", "feed", "manhole"],
)
@against("Thesis")
def test_openings(wall, bore, diameter, free, largest):
    """We find an allowable pressure. At the thesis's largest bare hole it must be the design's."""
    neck, pipe = nozzle(wall, bore, 6, 0), allowing(2, 6, "pipe")
    c = check_opening("", host(wall, 2, chamber(LATER, 144)), neck, pipe, None)
    agree(c, {"D_p": diameter, "d_p": bore + 4, "d_0p": free}, rel=2e-3)
    assert named(c, "Opening reinforcement").passed

    found = {symbol: each[0] for symbol, each in values(c).items()}
    shell = {"K1": 2 if isinstance(wall, DishedHead) else 1, "Dp": found["D_p"], "phi": 1}
    shell |= {"s": wall.thickness, "c": 2}
    bare = {"A": 0, "l1p": 0, "d": largest, "cs": 0, "dp": largest}
    V = openings.weakening(lp=found["l_p"], d0p=found["d_0p"], **bare, **shell)
    assert openings.pierced_pressure(sigma=148.5, V=V, **shell) == near(LATER)


def manhole(neck_wall, allowance):
    neck = nozzle(SEPARATOR, 500, neck_wall, 60)
    pad = Pad(neck.outer_diameter, neck.outer_diameter + 120, 2, SEPARATOR.seat.grown(10))
    shell = host(SEPARATOR, allowance, chamber(LATER, 144))
    return check_opening("", shell, neck, allowing(allowance, neck_wall, "pipe"), pad)


@against("Thesis")
def test_manhole():
    """Our neck is flush, without the thesis's 30 mm inside the shell.

    The thesis counts only the metal that the neck does not need for itself, 0.843 mm.
    """
    c = manhole(10, 2)
    spare_neck, pad = 429.414, 120
    agree(c, {"l_1p": 60, "l_2p": 60, "l_p": 97.9796, "A": spare_neck + 60 * 0.843105 + pad})
    assert named(c, "Opening reinforcement").passed


@against("Thesis")
def test_manhole_fails_with_the_catalogue_neck_and_the_whole_allowance():
    assert not named(manhole(8, 5.2), "Opening reinforcement").passed


@against("Thesis")
def test_tubesheet_terms_that_do_not_rest_on_the_tube_field():
    """The thesis's outermost tube lies outside its shell, which voids its other figures."""
    beta, tube = sheet.wall_beta(a=400, s=8), {"d": 25, "s": 2}
    assert sheet.ligament(d0=21, t=32) == near(0.34375)
    assert [beta, sheet.pressure_turn(beta=beta, h=100)] == near([0.022981, 3122.46])
    assert hoop_membrane(p=LATER, D=800, s=8, c=5.2) == near(70.8571)
    assert sheet.tube_hoop_stress(pT=LATER, pM=LATER, **tube) == near(2.852)
    slender = sheet.tube_slenderness(sigma=148.5, E=199100, l1=0, l2=1500, **tube)
    assert [slender, sheet.buckling_stress(sigma=1, slender=slender)] == near([2.31544, 0.18336])


CONE = (Cone(1200, 16, 800, 45, 0, 0), Cylinder(1200, 16, 80))


def mass(*parts):
    return sum(part.volume for part in parts) * 7950 / 1e9


@pytest.mark.parametrize(
    ("parts", "expected"),
    [
        ([CHAMBER], 242.164),
        ([SEPARATOR], 302.206),
        ([Cylinder(350, 4, 1500)], 53.0483),
        ([Cylinder(21, 2, 1500)] * 170, 292.965),
        ([FlatHead(800, 26, 800)] * 2, 207.798),
    ],
    ids=["chamber", "separator", "circulation tube", "tubes", "tubesheet blanks"],
)
@against("Thesis")
def test_masses_of_plain_parts(parts, expected):
    assert mass(*parts) == near(expected)


@pytest.mark.parametrize(
    ("parts", "capacity", "expected"),
    [([BOTTOM], 0.102206, 55.0003), ([COVER], 0.316673, 146.574), (CONE, 0.249652, 153.18)],
    ids=["bottom", "cover", "cone"],
)
@against("Thesis")
def test_masses_and_capacities_of_the_ends(parts, capacity, expected):
    assert sum(part.capacity for part in parts) / 1e9 == near(capacity)
    assert mass(*parts) == near(expected, 0.01)


@against("Thesis")
def test_load_on_the_lugs():
    """Flanges, nozzles and the manhole have the thesis's catalogue masses."""
    walls = (CHAMBER, SEPARATOR, BOTTOM, COVER, *CONE)
    inside = [Cylinder(350, 4, 1500), *[Cylinder(21, 2, 1500)] * 170, *[FlatHead(800, 26, 800)] * 2]
    empty = mass(*walls, *inside) + 313.16 + 25 + 152
    volume = sum(wall.capacity for wall in walls) / 1e9
    full = empty + 1070 * volume
    assert [volume, empty, full] == near([2.55349, 1943.09, 4675.32])

    body = Standing(CHAMBER, 2, (9.8 * full, 9.8 * (empty + 979 * volume)), 0, 0)
    lug = Lug(416, 160, 310, 120, 8, 12, 24, 120)
    c = check_lug("", body, lug, None, MaterialSpec(steel(), 0, 1, GOST_34233), VESSEL.cases[0])
    agree(c, {"F_1": 22909.1}, rel=2e-3)


@against("Thesis")
def test_insulation():
    """The thesis's 40 mm are too few: its film takes the wall's temperature for the surface's."""
    table = InsulationTable.model_construct(
        surface_temperature=40.0, air_temperature=20.0, conductivity=0.120202
    )
    thickness, c = insulate(table, 144, Notes())
    agree(c, {"α": 11.14, "δ": 0.0561088})
    assert thickness == 60
