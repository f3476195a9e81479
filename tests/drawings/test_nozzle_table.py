"""The nozzle table, held against the placed parts of the model."""

import math

import numpy as np
import pytest

from drawings.sheet.tables import nozzle_rows
from geometry.parts.bolting import Flange
from geometry.parts.walls import Cylinder, Wall
from tests.inspection import sheets, texts
from tests.tasks import VARIETY, design_of

UP, RIGHT, BACK = np.array([0, 0, 1]), np.array([1, 0, 0]), np.array([0, 1, 0])


def off_line(point, line):
    return np.linalg.norm(np.cross(np.subtract(point, line.origin), line.z))


def carrier(apparatus, flange):
    """The wall whose opening leads to the flange, or else the nearest cylinder."""
    holes = [
        (math.dist(flange.origin, hole.origin), place)
        for _, wall, place in apparatus.pieces(Wall)
        for hole in (place @ opening.place for opening in wall.openings)
        if off_line(flange.origin, hole) < 0.01 and np.dot(hole.z, flange.z) < -0.999
    ]
    beside = [(off_line(flange.origin, p), p) for _, _, p in apparatus.pieces(Cylinder)]
    return min(holes or beside)[1]


@pytest.mark.parametrize("name", VARIETY)
def test_distance_and_angle_lead_from_the_carrying_parts_axis_to_a_flange(name):
    """Follows each row as a fitter would."""
    design = design_of(name)
    for each in (design, *design.sub_packages().values()):
        apparatus = each.result.apparatus
        faces = {nozzle["mark"]: nozzle["face_mm"] for nozzle in each.to_dict()["nozzles"]}
        rows = nozzle_rows(apparatus)
        assert [row[0] for row in rows] == list(faces)
        for mark, *_, distance, angle in rows:
            flanges = [place for _, _, place in apparatus.pieces(Flange)]
            flange = min(flanges, key=lambda place, face=faces[mark]: math.dist(place.origin, face))
            assert flange.origin == pytest.approx(faces[mark], abs=0.1)
            wall = carrier(apparatus, flange)
            if apparatus.is_vertical and abs(wall.z[2]) < 0.5:  # a drain under a lying pipe
                assert (distance, angle) == (0, "–") and flange.origin[2] < wall.origin[2]
                continue
            zero, quarter = (RIGHT, BACK) if abs(wall.z[2]) > 0.5 else (UP, -BACK)
            turn = math.radians(float(angle.rstrip("°"))) if distance else 0
            reached = wall.origin + distance * (math.cos(turn) * zero + math.sin(turn) * quarter)
            miss = off_line(flange.origin, wall._replace(origin=reached))
            assert miss < 0.5 + distance * math.radians(0.05), (mark, distance, angle)


def test_a_kettles_channel_vent_is_given_about_the_channel_in_the_table_and_the_view(package_of):
    rows = nozzle_rows(design_of("benzene-kettle").result.apparatus)
    steam, condensate = (row[-2:] for row in rows[:2])
    assert steam[1] == "0°" and condensate[1] == "180°"
    assert steam[0] == pytest.approx(condensate[0], abs=30)
    words = [t.dxf.text for t in texts(sheets(package_of("benzene-kettle"))["general-arrangement"])]
    assert words.count("110°") == 2
