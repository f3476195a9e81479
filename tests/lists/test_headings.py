import pytest

from designgen.lists.headings import column_of
from tests.lists.samples import flows, from_csv, task, warned


@pytest.mark.parametrize(
    "heading",
    [
        "Hot flow, t/h",
        "HOT FLOW (t/h)",
        "hot_flow [t/h]",
        "Hot-flow t/h",
        "HotFlow, t/h",
        '"Hot flow\nt/h"',
        "hot. flow, t/h",
        "hоt.flоw, t/h",
        "НОТ.flow, т/ч",
        "hot.\u200bflow,\xa0t/h",
    ],
)
def test_a_key_is_read_however_it_is_spelt(heading, tmp_path):
    found = from_csv(tmp_path, f"Tаg;{heading}\nE-1;10")
    assert flows(found) == {"E-1": 10} and not found.warnings


@pytest.mark.parametrize(
    ("heading", "kind", "key", "unit"),
    [
        ("Shell thickness, mm", "vessel", "shell.thickness", "mm"),
        ("Shell thickness, mm", "exchanger", "construction.shell_thickness", "mm"),
        ("Corrosion allowance mm", "", "construction.corrosion_allowance", "mm"),
        ("Nozzle 12 DN", "vessel", "nozzle[12].dn", ""),
        ("hot.pressure bar (g)", "", "hot.pressure", "bar (g)"),
        ("fееd.fluid.вода, mol%", "", "feed.fluid.вода", "mol%"),
        ("feed.fluid.benzene mol%", "", "feed.fluid.benzene", "mol%"),
    ],
)
def test_keys_and_units(heading, kind, key, unit):
    column = column_of(heading, kind)
    assert (column.key, column.unit) == (key, unit)


@pytest.mark.parametrize(
    ("heading", "key"),
    [
        ("Hot flwo, t/h", "hot.flow"),
        ("hot.flгw, t/h", "hot.flow"),
        ("Hot side flow rate, t/h", "hot.flow"),
        ("Flow of the hot stream, t/h", "hot.flow"),
        ("Hot flow at start-up, t/h", "hot.flow"),
        ("Flow t/h", "hot.flow"),
        ("*hot.flow, t/h", "hot.flow"),
        ("Расход, т/ч", "hot.flow"),
        ("Hot inlet temperature, °C", "hot.inlet"),
        ("Cold T out, °C", "cold.outlet"),
        ("Design pressure MPa g", "hot.design_pressure"),
        ("Прибавка на коррозию, мм", "construction.corrosion_allowance"),
        ("Hot feed, t/h", "hot.flow"),
    ],
)
def test_a_heading_close_to_a_key_is_refused_and_both_cures_work(heading, key, tmp_path):
    (entry,) = from_csv(tmp_path, f"tag;{heading}\nE-1;10").entries
    assert f"`{key}`" in str(entry.fault) and "put # before" in str(entry.fault)
    assert flows(from_csv(tmp_path, f"tag;#{heading}\nE-1;10")) == {"E-1": 28.8}
    assert column_of(key).key == key


@pytest.mark.parametrize(
    "heading",
    [
        "No.",
        "Weight, kg",
        "Hot duty, kW",
        "Area, m2",
        "Service interval, years",
        "Number of spares",
        "Test pressure, MPa",
        "Load cycles",
        "Elevation, m",
        "Notes",
        "Mark",
        "Frozen",
        "Tube mass, kg",
        "P&ID",
        "Масса, кг",
        "Flow rate, kg/h",
        "Hot flow, kg/h",
    ],
)
def test_a_column_of_the_users_own_is_left_out_by_name(heading, tmp_path):
    found = from_csv(tmp_path, f"tag;hot.flow, t/h;{heading}\nE-1;10;7")
    assert flows(found) == {"E-1": 10} and heading in warned(found)


@pytest.mark.parametrize("heading", ["document", "Document", "hot", "Service", "document[1]"])
def test_a_column_named_as_a_whole_table_is_refused(heading, tmp_path):
    (entry,) = from_csv(tmp_path, f"tag;{heading}\nE-1;Spec 12").entries
    assert "names a whole table" in str(entry.fault)


def test_a_key_that_is_not_read_in_words_is_read_in_full(tmp_path):
    (entry,) = from_csv(
        tmp_path, "tag;construction.load_cycles;site.elevation, m\nE-1;500;6"
    ).entries
    assert (task(entry).construction.load_cycles, task(entry).site.elevation) == (500, 6000)


def test_a_table_in_a_cell_does_not_wipe_out_the_columns_before_it(tmp_path):
    (entry,) = from_csv(tmp_path, "tag;document\nE-1;{ title = 'Cooler' }").entries
    assert (task(entry).document.tag, task(entry).document.title) == ("E-1", "Cooler")


def test_a_mixture_given_twice_is_refused(tmp_path):
    (entry,) = from_csv(tmp_path, "tag;hot.fluid;hot.fluid.water, mol%\nE-1;benzene;100").entries
    assert "both as a whole and by components" in str(entry.fault)


def test_words_after_the_tags_heading_are_no_unit(tmp_path):
    (entry,) = from_csv(tmp_path, "Tag No.;hot.flow, t/h\n102;10").entries
    assert task(entry).document.tag == "102"


def test_a_column_without_a_heading_is_named_by_its_letter(tmp_path):
    assert "no heading, and are left out: B." in warned(
        from_csv(tmp_path, "tag;;hot.flow, t/h\nE-1;12;10")
    )
