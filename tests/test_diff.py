"""The commands `diff` and `freeze`."""

import json
from pathlib import Path

import pytest
import tomli_w

import designgen
from tests.commands import TANK, run

RELEASED = Path(__file__).parent / "released" / "0.2.0" / "designs"
INLET = {"service": "Inlet", "dn": 100, "location": "top", "position": "300 mm"}
SAMPLE = {"service": "Sample", "dn": 25, "location": "left"}
OLD = TANK | {"shell": {"thickness": "6 mm"}, "nozzle": [INLET]}


def task_file(path, task):
    path.write_text(tomli_w.dumps(task), encoding="utf-8")
    return path


def package(folder, task):
    folder.mkdir()
    design = designgen.size(task_file(folder / "task.toml", task))
    (folder / "design.json").write_text(design.to_json(), encoding="utf-8")
    return folder


def lines(old, new):
    result = run("diff", old, new)
    assert result.exit_code == 0
    return [line.strip() for line in result.output.splitlines()]


def between(tmp_path, new):
    return lines(package(tmp_path / "old", OLD), task_file(tmp_path / "new.toml", new))


def test_a_value_in_other_units_is_no_change(tmp_path):
    service = TANK["service"] | {"design_pressure": "6 bar g"}
    assert between(tmp_path, OLD | {"service": service}) == ["Nothing changed."]


def test_a_thinner_shell_is_listed_with_the_check_that_it_fails(tmp_path):
    found = between(tmp_path, OLD | {"shell": {"thickness": "3 mm"}})
    assert {"shell.thickness: 6 mm → 3 mm", "Verdict passes → fails"} <= set(found)
    assert any(line.startswith("Shell (item 1): thickness 6 → 3 mm") for line in found)
    assert any(line.startswith("Now fails: Shell: Internal pressure (design)") for line in found)


def test_a_nozzle_put_first_leaves_the_other_one_unchanged(tmp_path):
    found = between(tmp_path, OLD | {"nozzle": [SAMPLE, INLET]})
    assert "nozzle[Sample].dn: now given as 25" in found
    assert not any("nozzle[Inlet]" in line or line.startswith("Removed") for line in found)
    assert any(line.startswith("Added: ") and "(Sample): DN25" in line for line in found)
    assert not any("108 →" in line or "DN100 PN16 →" in line for line in found)


def test_parts_are_matched_whatever_their_numbers(tmp_path):
    old = package(tmp_path / "old", OLD) / "design.json"
    record = json.loads(old.read_bytes())
    count = len(record["parts"])
    for entry in (*record["parts"], *record["checks"]):
        entry["item"] = entry["item"] and count + 1 - entry["item"]
    record["parts"].reverse()
    new = old.with_name("renumbered.json")
    new.write_text(json.dumps(record), encoding="utf-8")
    heading, line = lines(old, new)
    assert heading == "Parts" and line.startswith(f"Items renumbered: {count} → 1, ")


def test_a_translation_changes_no_part_and_no_check(tmp_path):
    found = between(tmp_path, OLD | {"document": {"language": "ru"}})
    assert "document.language: теперь задано ru" in found
    assert not {"Детали", "Проверки"} & set(found)


def test_a_task_that_was_edited_in_its_package_is_not_taken_for_its_input(tmp_path):
    old, new = package(tmp_path / "old", OLD), package(tmp_path / "new", OLD)
    task_file(old / "task.toml", TANK)
    first, warning = lines(old, new)
    assert first == "Nothing changed." and "The inputs are not compared" in warning


def test_further_packages_are_compared_too(tmp_path):
    old, new = package(tmp_path / "old", OLD), package(tmp_path / "new", OLD)
    inner = OLD | {"document": {"number": "DG.000.2"}}
    package(old / "reboiler", inner)
    package(new / "reboiler", inner | {"shell": {"thickness": "8 mm"}})
    package(new / "condenser", inner)
    assert {"reboiler: Parts", "Added: condenser"} <= set(lines(old, new))


@pytest.mark.parametrize("path", sorted(RELEASED.glob("*.json")), ids=lambda path: path.stem)
def test_the_records_of_an_old_release_are_read(path):
    assert lines(path, path)[0] == "Nothing changed."


def test_an_old_release_is_compared_with_this_one():
    found = lines(RELEASED / "receiver.json", RELEASED.with_name("tasks") / "receiver.toml")
    assert any(line.startswith("designgen 0.2.0 → ") for line in found)
    assert not any(line.startswith("Removed: Shell") for line in found)


@pytest.mark.parametrize(
    ("name", "content", "fault"),
    [
        ("a.json", "[1", "not the design.json"),
        ("a.json", '{"format": 1}', "not the design.json"),
        ("a.json", '{"format": 2}', "Upgrade it"),
        ("a.toml", "kind = 3", "a.toml is refused"),
    ],
)
def test_what_is_no_revision_is_refused_by_its_name(tmp_path, name, content, fault):
    (path := tmp_path / name).write_text(content, encoding="utf-8")
    result = run("diff", path, RELEASED / "receiver.json")
    assert result.exit_code == 2 and fault in result.output and name in result.output


def test_a_folder_without_a_record_is_refused(tmp_path):
    assert run("diff", tmp_path, tmp_path).exit_code == 2


def test_freeze_prints_or_writes_a_task_that_changes_no_part(tmp_path):
    task, frozen = task_file(tmp_path / "task.toml", OLD), tmp_path / "frozen.toml"
    assert run("freeze", task, "-o", frozen).exit_code == 0
    assert run("freeze", task).output == frozen.read_text(encoding="utf-8")
    assert not {"Parts", "Nozzles", "Checks"} & set(lines(task, frozen))
    assert run("freeze", task, "-o", frozen).exit_code == 2  # it is never overwritten
