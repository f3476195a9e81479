import json
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from designgen.commands.lookups import TEMPLATES
from tests.commands import run, saved
from tests.tasks import EXAMPLES, VARIETY, cooler, design_of


@pytest.mark.parametrize("kind", [path.stem for path in TEMPLATES.glob("*.toml")])
def test_a_new_task_runs_as_it_is(kind, tmp_path):
    result = run("size", saved(tmp_path, run("new", kind).stdout), "--json")
    assert result.exit_code == 0 and json.loads(result.stdout)["kind"] == kind


def test_design_writes_the_package(tmp_path):
    result = run(
        "design", saved(tmp_path, cooler(hot={"flow": "0.3 kg/s"})), "-o", tmp_path / "выход"
    )
    assert result.exit_code == 0 and "checks pass" in result.stdout
    assert (tmp_path / "выход" / "model.step").stat().st_size > 10_000


def test_a_fixed_dimension_that_fails_exits_1(tmp_path):
    result = run("size", saved(tmp_path, VARIETY["too-thin"]))
    assert result.exit_code == 1
    assert "NOT ACCEPTABLE" in result.stdout and "would pass" in result.stdout


@pytest.mark.parametrize("task", [cooler(hot={"fluid": "[red]tar"}), None], ids=["bad", "absent"])
def test_bad_input_exits_2_and_writes_nothing(tmp_path, task):
    result = run(
        "design", saved(tmp_path, task) if task else tmp_path / "[red]tar", "-o", tmp_path / "out"
    )
    assert result.exit_code == 2 and "[red]tar" in result.stderr
    assert not (tmp_path / "out").exists()


def test_size_never_loads_the_cad_kernel():
    code = "import sys, designgen; designgen.size(sys.argv[1]); print('OCP' in sys.modules)"
    output = subprocess.check_output(
        [sys.executable, "-c", code, EXAMPLES["benzene-cooler"]], text=True
    )
    assert output.strip() == "False"


def test_lists_and_schema():
    assert "09Г2С" in run("list", "materials").stdout
    assert "toluene" in run("list", "fluids").stdout
    stream = json.loads(run("schema").stdout)["$defs"]["StreamTable"]
    assert stream["required"] == ["fluid", "pressure"] and not stream["additionalProperties"]


def test_a_plant_sized_on_all_cores_is_the_one_sized_on_one():
    """A fresh process forks; this one, with a second thread, does not."""
    command = [sys.executable, "-m", "designgen", "size", EXAMPLES["ethanol-plant"], "--json"]
    forked = subprocess.run(command, capture_output=True, check=True).stdout
    with ThreadPoolExecutor(1) as thread:
        alone = thread.submit(design_of, "ethanol-plant").result()
    assert json.loads(forked)["results"] == json.loads(alone.to_json())["results"]
