"""The steps of "Adding a family" in docs/architecture.md give a whole package."""

from pathlib import Path

import pytest

import designgen
from designgen import families
from designgen.task import reading
from tests.inspection import inspect

FOLDER = Path(__file__).parent


def test_a_new_folder_is_a_family_with_a_model_sheets_and_a_report(monkeypatch, tmp_path):
    monkeypatch.setattr(families, "__path__", [*families.__path__, str(FOLDER)])
    monkeypatch.setattr(reading, "KINDS", (*reading.KINDS, "drum"))
    design = designgen.size(FOLDER / "drum" / "template.toml")
    checks = {check["id"] for check in design.to_dict()["checks"]}
    assert design.passed and design.results["volume_m3"] == pytest.approx(6, rel=0.01)
    assert {"opening.internal-pressure", "saddle.shell-hoop", "lifting-lug.shell-stress"} <= checks
    designgen.write_package(design, tmp_path / "drum")
    inspect(design, tmp_path / "drum")
