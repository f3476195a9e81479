"""The product tree of a STEP file, read back with OpenCascade."""

from dataclasses import replace

import pytest

from geometry.apparatus import Apparatus, Item
from geometry.parts.bolting import Stud
from geometry.parts.bundle import Tube
from geometry.parts.walls import Cylinder
from geometry.place import HORIZONTAL
from geometry.step import write_step
from tests.geometry.step_reader import read_instances
from tests.inspection import require_sound_solids


def item(number, name, part, places, assemblies=()):
    return Item(number, name, part, "20", 7850, places, places, assemblies=assemblies)


AXIS = HORIZONTAL
BARRELS = (AXIS, AXIS.moved(z=600), AXIS.moved(z=-100).reversed())
TUBES = (AXIS.moved(x=50), AXIS.moved(x=-50))
ITEMS = (
    item(1, "Barrel", Cylinder(300, 6, 500), BARRELS, ("Shell", "", "Front channel")),
    item(2, "Tube", Tube(25, 2, 400), TUBES, ("Bundle", "Bundle")),
    item(3, "Stud", Stud(16, 80), (AXIS.moved(x=200),)),
)


def written(folder, items=ITEMS):
    write_step(Apparatus(items, (), AXIS), folder / "model.step", "", "2026-01-01T00:00:00", "test")
    return folder / "model.step"


def test_each_piece_lies_under_its_subassembly_and_in_its_place(tmp_path):
    found = [
        ("/".join(each.path), each.name, tuple(round(x, 6) for x in each.shape.Center().toTuple()))
        for each in read_instances(written(tmp_path))
    ]
    assert found == [
        ("apparatus/shell/001-barrel", "001-barrel-1", (250, 0, 0)),
        ("apparatus/front-channel/001-barrel", "001-barrel-3", (-350, 0, 0)),
        ("apparatus/bundle/002-tube", "002-tube-1", (200, 0, 50)),
        ("apparatus/bundle/002-tube", "002-tube-2", (200, 0, -50)),
        ("apparatus/001-barrel", "001-barrel-2", (850, 0, 0)),
        ("apparatus/003-stud", "003-stud-1", (40, 0, 200)),
    ]


def test_an_item_in_several_subassemblies_is_one_product_with_one_solid(tmp_path):
    path = written(tmp_path)
    require_sound_solids(Apparatus(ITEMS, (), AXIS), path)
    assert path.read_text().count("MANIFOLD_SOLID_BREP(") == 3
    assert path.read_text().count("= PRODUCT(") == 3 + 3 + 1


def test_without_subassemblies_every_piece_lies_under_the_apparatus(tmp_path):
    path = written(tmp_path, tuple(replace(each, assemblies=()) for each in ITEMS))
    assert [each.path[:-1] for each in read_instances(path)] == [("apparatus",)] * 6


def test_the_same_apparatus_gives_the_same_bytes(tmp_path):
    assert written(tmp_path).read_bytes() == written(tmp_path).read_bytes()


def test_no_piece_is_dropped_for_want_of_a_name(tmp_path):
    with pytest.raises(ValueError, match="shorter"):
        written(tmp_path, (replace(ITEMS[0], assemblies=("Shell",)),))
