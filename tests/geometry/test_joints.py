"""The joints of the recorded designs, and of small assemblies that are worked out by hand."""

import math
from collections import Counter
from dataclasses import replace
from functools import cache

import pytest
from scipy.cluster.hierarchy import DisjointSet
from scipy.integrate import quad

import designgen
from geometry.apparatus import Apparatus, Item
from geometry.joints import JointKind, Piece, Side
from geometry.parts.attachments import Leg, Lug
from geometry.parts.bolting import BoltCircle, Flange, Gasket, Hub
from geometry.parts.bundle import Tube, Tubesheet
from geometry.parts.nozzles import Neck
from geometry.parts.part import Role
from geometry.parts.piping import Envelope
from geometry.parts.saddles import WrapPad
from geometry.parts.seats import CylinderSeat
from geometry.parts.skirts import Skirt
from geometry.parts.walls import Cover, Cylinder, DishedHead, Opening
from geometry.place import HORIZONTAL, Place, on_axis
from geometry.ports import PortKind, ports_of
from tests.regression.record import NAMES, design_named
from tests.tasks import design_of, example

MAY_STAY_FREE = (PortKind.SURFACE, PortKind.FACE, PortKind.TUBE_END, PortKind.GASKET_SIDE)
"""Surfaces and faces need carry nothing. Flanges, tubes and gaskets have tests of their own."""


@cache
def apparatuses(name):
    design = design_named(name)
    return [each.result.apparatus for each in (design, *design.sub_packages().values())]


def pieces(apparatus):
    for item in apparatus.items:
        for index, place in enumerate(item.places):
            yield Piece(item.number, index), item, place


def uses(apparatus):
    sides = (side for joint in apparatus.joints for side in (joint.first, joint.second))
    return Counter((side.piece, side.port) for side in sides)


def of_kind(apparatus, kind):
    return [joint for joint in apparatus.joints if joint.kind is kind]


def free_ports(apparatus):
    """Yield the ports that should be joined and are not. Legs have a test of their own."""
    used = uses(apparatus)
    # A bought pump is an envelope without flanges, so the pipes end at it with no joint.
    pump_ends = [
        place.point(z=z)
        for _, part, place in apparatus.pieces(Envelope)
        for z in (0.0, part.length)
    ]
    for piece, item, place in pieces(apparatus):
        for name, port in ports_of(item.part).items():
            if used[piece, name] or port.kind in MAY_STAY_FREE or isinstance(item.part, Leg):
                continue
            is_skirt_opening = isinstance(item.part, Skirt) and port.kind is PortKind.OPENING
            centre = (place @ port.place).origin
            if not is_skirt_opening and all(math.dist(centre, end) > 0.1 for end in pump_ends):
                yield str(item.name), piece, name


@pytest.mark.parametrize("name", NAMES)
def test_every_wall_and_fitting_is_connected_to_the_rest(name):
    for apparatus in apparatuses(name):
        groups = DisjointSet(piece for piece, _, _ in pieces(apparatus))
        for joint in apparatus.joints:
            groups.merge(joint.first.piece, joint.second.piece)
        roots = {
            groups[piece]: str(item.name)
            for piece, item, _ in pieces(apparatus)
            if item.part.role in (Role.WALL, Role.FITTING)
        }
        assert len(roots) == 1, roots


@pytest.mark.parametrize("name", NAMES)
def test_no_edge_opening_neck_or_seat_is_left_free(name):
    for apparatus in apparatuses(name):
        assert list(free_ports(apparatus)) == []


@pytest.mark.parametrize("name", NAMES)
def test_no_edge_is_welded_twice(name):
    for apparatus in apparatuses(name):
        ports = {item.number: ports_of(item.part) for item in apparatus.items}
        for (piece, port), count in uses(apparatus).items():
            assert count == 1 or ports[piece.item][port].kind is not PortKind.EDGE


@pytest.mark.parametrize("name", NAMES)
def test_every_flange_is_welded_on_and_either_bolted_or_an_open_nozzle(name):
    for apparatus in apparatuses(name):
        used = uses(apparatus)
        for piece, item, place in pieces(apparatus):
            if isinstance(item.part, Flange):
                assert used[piece, "hub"] + used[piece, "bore"] == 1, piece
                is_nozzle = any(math.dist(place.origin, n.face) < 0.1 for n in apparatus.nozzles)
                assert used[piece, "face"] == 1 or is_nozzle, piece


@pytest.mark.parametrize("name", NAMES)
def test_every_gasket_lies_in_one_bolted_connection(name):
    for apparatus in apparatuses(name):
        gaskets = [piece for piece, item, _ in pieces(apparatus) if isinstance(item.part, Gasket)]
        sealed = [joint.gasket for joint in of_kind(apparatus, JointKind.BOLTED) if joint.gasket]
        assert sorted(sealed) == sorted(gaskets)


@pytest.mark.parametrize("name", NAMES)
def test_a_tubesheet_has_one_record_with_a_joint_for_each_hole(name):
    for apparatus in apparatuses(name):
        holes = [
            (piece, len(item.part.layout.tubes))
            for piece, item, _ in pieces(apparatus)
            if isinstance(item.part, Tubesheet)
        ]
        assert [(j.second.piece, j.count) for j in of_kind(apparatus, JointKind.TUBE)] == holes


def assembled(*entries):
    items = (
        Item(number, part.kind, part, "20", 7850, tuple(places), tuple(places))
        for number, (part, *places) in enumerate(entries, 1)
    )
    return Apparatus(tuple(items), (), Place())


def plain_vessel(frame):
    return assembled(
        (Cylinder(1000, 10, 2000), frame),
        (DishedHead(1000, 8, 250, 25), frame.reversed(), frame.moved(z=2000)),
    )


@pytest.mark.parametrize("frame", [Place(), HORIZONTAL.moved(x=300).turned(37)])
def test_a_plain_vessel_has_two_girth_seams(frame):
    joints = plain_vessel(frame).joints
    assert [(joint.kind, joint.first, joint.second) for joint in joints] == [
        (JointKind.BUTT, Side(Piece(2, 0), "edge", 8), Side(Piece(1, 0), "start", 10)),
        (JointKind.BUTT, Side(Piece(2, 1), "edge", 8), Side(Piece(1, 0), "end", 10)),
    ]
    assert [joint.length for joint in joints] == pytest.approx([3166.7] * 2, abs=0.05)  # π·1008
    assert [joint.place.origin for joint in joints] == [frame.origin, frame.point(z=2000)]


@pytest.mark.parametrize(
    "place", [on_axis(2003), on_axis(1997), on_axis(2000).moved(x=3), on_axis(2000).reversed()]
)
def test_a_head_that_is_out_of_place_is_not_joined(place):
    head = DishedHead(1000, 8, 250, 25)
    assert not of_kind(
        assembled((Cylinder(1000, 10, 2000), Place()), (head, place)), JointKind.BUTT
    )


def test_a_head_of_another_diameter_is_not_joined():
    head = DishedHead(900, 8, 225, 25)
    assert not assembled((Cylinder(1000, 10, 2000), Place()), (head, on_axis(2000))).joints


def test_a_blinded_nozzle_has_a_saddle_shaped_weld_a_butt_weld_and_a_bolted_connection():
    seat, frame, bolts = CylinderSeat(300), on_axis(500).radial(90), BoltCircle(515, 16, 30, 27)
    flange = Flange(410, 580, 30, 490, 4, bolts, Hub(450, 426, 35, 10), "")
    face = frame.moved(z=450 + flange.height)
    apparatus = assembled(
        (Cylinder(600, 10, 1000, openings=(Opening(frame, seat, 426),)), Place()),
        (Neck(426, 8, 450, seat), frame),
        (flange, face.reversed()),
        (Gasket(440, 480, 2), face),
        (Cover(410, 25, 580, bolts), face.moved(z=2)),
    )
    butt, nozzle, bolted = apparatus.joints

    def element(angle):  # of the curve in which cylinders of radii 213 and 310 meet
        y = 213 * math.sin(angle)
        return 213 * math.hypot(1, y * math.cos(angle) / math.sqrt(310**2 - y**2))

    assert (nozzle.kind, nozzle.place.origin) == (JointKind.NOZZLE, (0, 310, 500))
    assert nozzle.length == pytest.approx(quad(element, 0, math.tau)[0], rel=1e-3)
    assert (butt.kind, butt.length) == (JointKind.BUTT, pytest.approx(math.pi * 418))
    assert (bolted.first.piece.item, bolted.gasket.item, bolted.second.piece.item) == (3, 4, 5)
    assert (bolted.kind, bolted.length) == (JointKind.BOLTED, pytest.approx(math.pi * 460))


def test_each_lug_is_welded_to_its_own_pad():
    angles = (0, 90, 180, 270)
    apparatus = assembled(
        (Cylinder(1000, 6, 2000), Place()),
        (WrapPad(506, 6, 300, 30), *(on_axis(600).turned(a + 180) for a in angles)),
        (Lug(512, 140, 200, 90, 8, 12, 19, 75), *(on_axis(500).turned(a) for a in angles)),
    )
    found = [(j.first.piece, j.second.piece, round(j.length)) for j in apparatus.joints]
    assert found == [
        *(((2, n), (1, 0), 1130) for n in range(4)),  # 2·(300 + 506·π/6)
        *(((3, n), (2, n), 502) for n in range(4)),  # two gussets of 188, and a base of 126
    ]


@pytest.mark.parametrize("name", NAMES)
def test_every_leg_is_welded_under_its_lug(name):
    for apparatus in apparatuses(name):
        on_lugs = [j for j in of_kind(apparatus, JointKind.FILLET) if j.second.port == "base"]
        assert len(on_lugs) == len(apparatus.pieces(Leg))


def test_twenty_thousand_tubes_make_two_records():
    (_, sheet, _), _ = design_of("benzene-cooler").result.apparatus.pieces(Tubesheet)
    tubes = (Place((32.0 * x, 32.0 * y, -2.0)) for x in range(-100, 100) for y in range(-50, 50))
    apparatus = assembled(
        (replace(sheet, outer_diameter=8000, thickness=50), Place(), on_axis(2946)),
        (Tube(25, 2, 3000), *tubes),
    )
    joints = apparatus.joints
    assert [(j.first.port, j.count) for j in joints] == [("start", 20_000), ("end", 20_000)]
    assert joints[0].length == pytest.approx(20_000 * math.pi * 25)


def test_sizing_does_not_look_for_joints():
    design = designgen.size(example("receiver"))
    design.to_dict()
    assert "joints" not in vars(design.result.apparatus)
