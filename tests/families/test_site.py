"""Supports at a site: the loads against hand statics, and the keys that place the supports."""

import copy
import math

import numpy as np
import pytest

import designgen
from designgen.calc.record import Section, Step
from designgen.codes.components import Beam, Pushed
from designgen.codes.gost34233 import saddles
from designgen.errors import TaskError
from designgen.families.site import INDOORS
from designgen.families.wording import NO_SITE_LOADS
from designgen.mechanics import site_loads
from designgen.mechanics.beam import Beam as Elements
from geometry.parts.attachments import Leg, Lug
from geometry.parts.saddles import Saddle
from geometry.parts.walls import Cylinder
from tests.tasks import VARIETY, example

G = 9.81
QUAKE = {"wind_pressure": "10 Pa", "seismic_intensity": 9}
GALE = {"wind_pressure": "850 Pa"}


def vessel(site=None, nozzles=(), **construction):
    task = {
        "kind": "vessel",
        "service": {"fluid": "water", "pressure": "0.6 MPa g", "temperature": "20 °C"},
        "construction": {"diameter": "1200 mm", "length": "4000 mm", **construction},
        "nozzle": list(nozzles),
    }
    return task if site is None else task | {"site": site}


def ids(design):
    return {check.id for _, check in design.checks()}


def first(design, kind):
    _, part, place = design.result.apparatus.pieces(kind)[0]
    return part, place


def refusal(task):
    with pytest.raises(TaskError) as raised:
        designgen.size(task)
    return str(raised.value)


def test_without_a_site_it_stands_indoors_and_nothing_pushes_it():
    design = designgen.size(vessel())
    assert INDOORS in design.result.summary
    assert NO_SITE_LOADS in design.result.not_checked
    loads = design.results["foundation"]
    assert loads["erection"]["weight_N"] == pytest.approx(G * design.mass_kg, rel=0.01)
    assert loads["test"]["weight_N"] == pytest.approx(
        G * design.results["flooded_mass_kg"], rel=0.01
    )
    assert loads["operating"]["shear_N"] == loads["operating"]["uplift_N"] == 0


def test_an_earthquake_on_saddles_by_statics():
    design = designgen.size(vessel(QUAKE))
    assert INDOORS not in design.result.summary
    assert NO_SITE_LOADS not in design.result.not_checked
    assert {"anchor-bolt.uplift", "anchor-bolt.shear"} <= ids(design)
    loads, (saddle, _) = design.results["foundation"], first(design, Saddle)
    own = 2 * G * saddle.volume * 7850e-9
    force = 0.375 * 0.4 * 2.5 * (loads["operating"]["weight_N"] - own)
    assert loads["operating"]["shear_N"] == pytest.approx(force, rel=0.02)
    assert loads["operating"]["axial_force_N"] == pytest.approx(force, rel=0.02)
    assert loads["operating"]["moment_Nm"] == pytest.approx(force * saddle.height / 1e3, rel=0.03)
    assert loads["test"]["shear_N"] < 0.01 * force


def test_the_wind_on_a_drum_by_hand():
    """The pressure is q0·0.5^0.31·0.85 at under 5 m, and the gusts make it about 2.5 times that."""
    loads = designgen.size(vessel(GALE)).results["foundation"]
    xi = 1.1 + math.sqrt(15.5 * math.sqrt(850) / 790)
    pressure = 850 * 0.5**0.31 * 0.85 * (1 + 0.935 * xi * 0.76 * 0.5**-0.15)
    outline = 1.212 * 4.08 + math.pi * 0.606 * 0.306
    assert 1 < loads["erection"]["shear_N"] / (pressure * outline) < 1.1
    assert loads["test"]["shear_N"] == pytest.approx(0.6 * loads["erection"]["shear_N"])


def test_legs_are_held_down_against_the_moment_at_the_floor():
    design = designgen.size(vessel(QUAKE, supports="legs"))
    loads, (lug, _), (_, foot) = (
        design.results["foundation"]["operating"],
        first(design, Lug),
        first(design, Leg),
    )
    height = (2000 - foot.origin[2]) / 1e3
    assert loads["moment_Nm"] == pytest.approx(loads["shear_N"] * height, rel=0.05)
    uplift = (
        1e3 * loads["moment_Nm"] / (2 * (lug.seat_radius + lug.arm)) - 0.9 * loads["weight_N"] / 4
    )
    assert loads["uplift_N"] == pytest.approx(uplift, rel=0.05)
    assert {"anchor-bolt.uplift", "leg.foot-plate-uplift"} <= ids(design)


def test_the_wind_on_lugs_grows_with_their_height():
    low, high = (
        designgen.size(vessel(GALE | {"elevation": each}, supports="lugs")).results["foundation"]
        for each in ("8 m", "58 m")
    )
    ratio = high["erection"]["shear_N"] / low["erection"]["shear_N"]
    assert 6**0.16 < ratio < 6**0.31  # the gusts and the mean wind grow by these powers


def test_a_slender_vessel_outdoors_needs_a_skirt_which_is_checked_for_resonance():
    tall = {"diameter": "600 mm", "length": "30 m"}
    assert "construction.supports" in refusal(vessel({}, supports="legs", **tall))
    design = designgen.size(vessel({}, supports="skirt", **tall))
    assert design.passed
    assert {"wind.resonance", "skirt.weld", "anchor-bolt.shear"} <= ids(design)


def test_the_figures_of_a_cantilevers_first_mode_by_elements():
    nodes = np.linspace(0, 10, 101)
    beam = Elements(nodes, np.full(100, 2e8), np.full(100, 300.0), np.zeros(101), (0.0,), True)
    omega, shape = beam.modes[0]
    period = site_loads.cantilever_period(l=10.0, m=300.0, EI=2e8)
    assert period == pytest.approx(math.tau / omega, rel=1e-3)
    forces = shape * beam.nodal_masses / 300
    assert forces.sum() / 10 == pytest.approx(site_loads.MODE_FORCE, rel=1e-3)
    assert beam.moments(forces)[0] / 100 == pytest.approx(site_loads.MODE_MOMENT, rel=1e-3)


def test_a_skirt_takes_each_bottom_nozzle_out_through_a_hole():
    nozzles = [{"service": name, "dn": 50, "location": "bottom"} for name in ("Outlet", "Sample")]
    design = designgen.size(vessel(None, nozzles, supports="skirt")).to_dict()
    faces = [n["face_mm"] for n in design["nozzles"] if n["service"] in ("Outlet", "Sample")]
    assert len(faces) == 2
    assert all(math.hypot(x, y) > 700 and z < -300 for x, y, z in faces)


@pytest.mark.parametrize(("air", "grade"), [("-10 °C", "Ст3"), ("-45 °C", "09Г2С")])
def test_the_steel_of_the_supports_suits_the_air(air, grade):
    task = vessel({"min_air_temperature": air}, material="12Х18Н10Т")
    parts = designgen.size(task).to_dict()["parts"]
    assert {part["material"] for part in parts if part["type"] == "saddle"} == {grade}


def test_saddles_stand_where_the_task_puts_them():
    placed = {"support_position": "400 mm", "saddle_spacing": "2400 mm", "fixed_saddle": "right"}
    design = designgen.size(vessel(**placed))
    pieces = design.result.apparatus.pieces(Saddle)
    assert {p.origin[0]: bool(s.slot_travel) for _, s, p in pieces} == {400: True, 2800: False}
    weight = design.results["foundation"]["test"]["weight_N"]
    reactions = [
        step.value
        for chapter in design.result.strength
        for step in chapter.section.entries
        if isinstance(step, Step) and step.value.quantity.symbol == "F_i"
    ]
    assert reactions[1] == pytest.approx(weight * 800 / 2400, rel=0.05)
    assert reactions[3] == pytest.approx(weight * 1600 / 2400, rel=0.05)


def test_the_moments_with_unequal_overhangs_by_statics():
    beam = Beam(Cylinder(10, 1, 6000), 6000, 0, 500, 6000, (6e4, 6e4), 0, far_inset=1500)
    _, over, between, shear = saddles._statics(Section(""), beam, 6e4)
    x = np.linspace(0, 6000, 6001)
    left = 6e4 * 1500 / 4000
    moments = left * np.maximum(x - 500, 0) + (6e4 - left) * np.maximum(x - 4500, 0) - 5 * x**2
    assert (between, over) == pytest.approx((moments.max(), -moments[500]), rel=1e-3)
    assert shear == pytest.approx(left - 5000)


def test_the_bolts_of_two_supports_by_statics():
    across, along = Pushed("", "", 1000.0, 2000.0, 0.0, 3000.0).on_two(0.5, 2000, 1000, 500)
    assert across.uplift == pytest.approx(1000 * 1000 / 500 - 0.9 * 250)
    assert along.uplift == pytest.approx(3000 * 1000 / 2000 - 0.9 * 500)


def test_a_free_nozzle_gives_way_to_a_placed_saddle_and_a_placed_one_is_reported():
    placed = {"support_position": "1900 mm", "saddle_spacing": "1200 mm", "length": "4400 mm"}
    drain = {"service": "Drain", "dn": 50, "location": "bottom"}
    nozzles = designgen.size(vessel(None, [drain], **placed)).to_dict()["nozzles"]
    (x,) = (nozzle["root_mm"][0] for nozzle in nozzles if nozzle["service"] == "Drain")
    assert min(abs(x - 1900), abs(x - 3100)) > 200
    message = refusal(vessel(None, [drain | {"position": "1950 mm"}], **placed))
    assert "construction.support_position" in message
    assert "Drain" in message


@pytest.mark.parametrize(
    ("task", "key"),
    [
        (vessel(support_position="300 mm", saddle_spacing="1000 mm"), "support_position"),
        (vessel(support_position="300 mm", saddle_spacing="5000 mm"), "saddle_spacing"),
        (vessel(supports="lugs", saddle_spacing="2000 mm"), "saddle_spacing"),
        (vessel({}, supports="lugs", support_count=2), "support_count"),
        (vessel(lifting_lugs=False, lifting_lug_position="1 m"), "lifting_lug_position"),
        (example("jacketed-reactor", construction={"supports": "skirt"}), "supports"),
        (example("benzene-cooler", construction={"supports": "legs"}), "supports"),
    ],
)
def test_supports_that_cannot_be_built_are_refused_by_their_key(task, key):
    assert f"construction.{key}:" in refusal(task)


@pytest.mark.parametrize("supports", ["saddles", "lugs", "legs", "skirt"])
def test_the_choices_of_support_give_the_same_design_again(supports):
    task = vessel(GALE, supports=supports)
    design = designgen.size(task)
    fixed = copy.deepcopy(task)
    fixed["construction"] |= design.results["as_fixed"]["construction"]
    assert designgen.size(fixed).result.apparatus == design.result.apparatus


def test_a_removable_bundle_is_pulled_with_its_own_weight():
    design = designgen.size(VARIETY["u-tube-heater"])
    items = design.result.apparatus.items
    bundle = sum(item.mass * item.assemblies.count("Bundle") for item in items)
    pull = design.results["foundation"]["bundle_pull"]["axial_force_N"]
    assert 0 <= pull - G * bundle <= 100
    assert "anchor-bolt.uplift" in ids(design)


def test_a_column_that_lies_down_gets_the_pressure_of_its_standing_bottom():
    design = designgen.size(VARIETY["narrow-column"])
    assert "lying-test.pressure" in ids(design)
    (line,) = (each for each in design.result.requirements if "lying down" in each)
    (standing,) = (each for each in design.result.requirements if each.startswith("Hydrotest"))
    head = line.values["pressure"].value - standing.values["pressure"].value
    flooded = design.results["height_mm"] - 2000
    assert head == pytest.approx(G * flooded / 1e6, rel=0.15)


def test_a_double_pipe_is_anchored_against_the_wind_on_its_stack():
    design = designgen.size(VARIETY["double-pipe"] | {"site": GALE})
    assert {"double-pipe.rack-across", "anchor-bolt.uplift"} <= ids(design)
    assert design.results["foundation"]["erection"]["uplift_N"] > 0


def test_lugs_that_overload_an_exchangers_shell_get_a_thicker_wall_and_not_a_wider_shell():
    site = {"wind_pressure": "480 Pa", "seismic_intensity": 8}
    tasks = (VARIETY["hanging"], VARIETY["hanging"] | {"site": site})
    inside, outside = (designgen.size(task).results["as_fixed"]["construction"] for task in tasks)
    assert outside["shell_diameter"] == inside["shell_diameter"]
    assert (inside["shell_thickness"], outside["shell_thickness"]) == ("6 mm", "8 mm")
