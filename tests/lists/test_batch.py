import csv
import datetime
import itertools
import json
import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import nullcontext

import openpyxl
import pytest
from distributed import Client, LocalCluster
from PIL import Image

from designgen.errors import TaskError
from designgen.families.vessel import procedure
from designgen.lists import cluster as clusters
from designgen.lists import jobs
from designgen.lists.batch import Batch
from designgen.lists.jobs import Job
from designgen.lists.sweep import Sweep, parse_range
from designgen.lists.workers import Workers
from designgen.task.reading import load
from tests.commands import TANK, batch, contents, run, saved, summary_rows, verdicts
from tests.tasks import EXAMPLES


def test_a_bad_row_fails_alone_and_a_rerun_skips_what_is_done(tmp_path):
    rows = ["../V-1;=cmd()|' /C calc'!A0;1200;", "V-2;Thin;1200;2,8", "V-3;Bad;long;"]
    result, out = batch(tmp_path, rows, "--size-only"), tmp_path / "out"
    assert result.exit_code == 2 and verdicts(tmp_path) == [True, False, None]
    assert sorted(path.name for path in out.iterdir()) == [
        "V-1",
        "V-2",
        "summary.json",
        "summary.xlsx",
    ]
    head, first, _, third = openpyxl.load_workbook(out / "summary.xlsx").active.rows
    cells = {name.value: cell for name, cell in zip(head, first, strict=True)}
    record = json.loads((out / "V-1" / "design.json").read_text(encoding="utf-8"))
    assert (cells["Title"].value, cells["Title"].data_type) == ("=cmd()|' /C calc'!A0", "s")
    assert (
        cells["Mass, kg"].value == pytest.approx(record["mass_kg"], rel=1e-4)
        and "1200" in cells["Main sizes"].value
    )
    assert cells["Utilisation"].value == pytest.approx(
        max(c["utilisation"] for c in record["checks"]), abs=1e-3
    )
    assert "construction.length" in third[-1].value

    written = (out / "V-1" / "design.json").stat().st_mtime_ns
    result = batch(tmp_path, [rows[0], "V-2;Thin;1200;8"], "--size-only")
    assert result.exit_code == 0 and "1 were already done" in result.stdout
    assert (out / "V-1" / "design.json").stat().st_mtime_ns == written


def test_a_crash_of_the_kernel_fails_its_row_only(tmp_path, monkeypatch):
    """The kernel aborts as it opens the first STEP file."""
    mark = str(tmp_path / "crashed")
    crash = f"""
import os, sys
def hook(event, args):
    if event == "open" and str(args[0]).endswith("model.step"):
        if "-P" in sys.orig_argv and not os.path.exists({mark!r}):
            open({mark!r}, "w").close()
            os.abort()
sys.addaudithook(hook)
"""
    (tmp_path / "sitecustomize.py").write_text(crash)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))
    result = batch(tmp_path, ["V-1;;;", "V-2;;1100;"], "--workers", 1)
    assert verdicts(tmp_path) == [None, True] and "The CAD kernel failed" in result.stdout
    assert result.exit_code == 3 and "Please report it" in result.stdout
    assert (
        not (tmp_path / "out" / "V-1").exists()
        and run("verify", tmp_path / "out" / "V-2").exit_code == 0
    )


class Fatal:
    """Kills the process that unpickles it."""

    def __reduce__(self):
        return os._exit, (1,)


def test_a_job_that_kills_its_local_worker_fails_alone():
    good = Job(load(TANK), datetime.date(2026, 1, 1), size_only=True)
    with Workers(1).run(enumerate([Job(good.task, Fatal(), True), good])) as results:
        found = dict(results)
    assert "died" in found[0].fault and found[0].internal and found[1].record["passed"]


@pytest.fixture
def second_task_raises(monkeypatch):
    """Works the jobs in this process. Takes the error that every job but the first is to raise."""
    size_vessel = procedure.size_vessel

    def arrange(error):
        def size(task, notes):
            if next(calls):
                notes.warnings.append("The liquid is close to boiling.")
                raise error
            return size_vessel(task, notes)

        calls = itertools.count()
        monkeypatch.setattr(procedure, "size_vessel", size)
        monkeypatch.setattr(
            Workers, "run", lambda _, pairs: nullcontext((k, jobs.work(job)) for k, job in pairs)
        )

    return arrange


FAULTS = [
    (ZeroDivisionError("by zero"), 3, "ZeroDivisionError: by zero (designgen/"),
    (
        TaskError("No size will do."),
        2,
        "No size will do.\nWarning: The liquid is close to boiling.",
    ),
]


@pytest.mark.parametrize(("error", "code", "words"), FAULTS)
def test_a_rows_fault_reaches_the_console_and_summary(
    error, code, words, second_task_raises, tmp_path
):
    second_task_raises(error)
    result = batch(tmp_path, ["V-1;;1000;", "V-2;;1200;"], "--size-only")
    assert result.exit_code == code and verdicts(tmp_path) == [True, None]
    *_, last = openpyxl.load_workbook(tmp_path / "out" / "summary.xlsx").active.values
    assert all(
        words in text for text in (result.stdout, summary_rows(tmp_path)[1]["fault"], last[-1])
    )


@pytest.mark.parametrize(("error", "code", "words"), FAULTS)
def test_a_points_fault_reaches_the_table(error, code, words, second_task_raises, tmp_path):
    second_task_raises(error)
    varied = "construction.length=1000;1200 mm"
    result = run("sweep", saved(tmp_path, TANK), "--vary", varied, "-o", tmp_path)
    assert result.exit_code == (3 if code == 3 else 0)
    assert words in (tmp_path / "sweep.csv").read_text(encoding="utf-8-sig")


def test_a_sizing_over_a_package_keeps_an_annotated_sheet_and_summary(tmp_path):
    out = tmp_path / "out"
    batch(tmp_path, ["V-1;;1000;"])
    mine = {}
    for name in ("V-1/general-arrangement.dxf", "summary.xlsx"):
        (out / name).write_bytes(edited := (out / name).read_bytes() + b"mine")
        mine[name.replace(".", ".edited.")] = edited
    (out / "V-1" / ".designgen-stale").mkdir()
    result = batch(tmp_path, ["V-1;;1100;"], "--size-only")
    assert result.exit_code == 0 and contents(out).items() >= mine.items()
    assert "general-arrangement.edited.dxf" in result.stdout
    assert "summary.edited.xlsx" in result.stdout
    assert sorted(path.name for path in (out / "V-1").iterdir()) == [
        "design.json",
        "general-arrangement.edited.dxf",
        "task.toml",
    ]


def test_a_base_task_on_another_drive_keeps_its_logo(tmp_path, monkeypatch):
    def across_drives(*_):
        raise ValueError("path is on mount 'D:', start on mount 'C:'")

    (tmp_path / "base").mkdir()
    Image.new("RGB", (30, 20), "red").save(tmp_path / "base" / "logo.png")
    base = saved(tmp_path / "base", TANK | {"document": {"logo": "logo.png"}})
    (listing := tmp_path / "list.csv").write_text("tag;length, mm\nV-1;1000")
    with monkeypatch.context() as patch:
        patch.setattr(os.path, "relpath", across_drives)
        result = run("batch", listing, "--base", base, "-o", tmp_path / "out", "--size-only")
    assert result.exit_code == 0


@pytest.mark.parametrize(
    ("victim", "words"), [("worker", "lost its last worker"), ("scheduler", "stopped answering")]
)
def test_a_lost_cluster_is_named_and_the_finished_rows_are_kept(
    victim, words, tmp_path, monkeypatch
):
    def start(role, *options):
        command = [sys.executable, "-m", "dask", role, "--host", "127.0.0.1", "--no-dashboard"]
        command += ["--dashboard-address", "127.0.0.1:0", "--scheduler-file", contact, *options]
        return subprocess.Popen(command, stderr=subprocess.DEVNULL)

    def kill_once_a_row_is_done(*arguments):
        settle(*arguments)
        processes[victim].kill()
        processes[victim].wait()
        monkeypatch.setattr(clusters, "PATIENCE", 2)

    contact, settle = tmp_path / "scheduler.json", Batch._settle
    monkeypatch.setattr(Batch, "_settle", kill_once_a_row_is_done)
    processes = {
        "scheduler": start("scheduler", "--port", "0"),
        "worker": start("worker", "--no-nanny", "--nthreads", "1", "--local-directory", tmp_path),
    }
    try:
        while not (contact.exists() and contact.read_text().endswith("}")):
            assert processes["scheduler"].poll() is None
            time.sleep(0.05)
        address = json.loads(contact.read_text())["address"]
        rows = [f"V-{n};;{1000 + 100 * n};" for n in range(6)]
        result = batch(tmp_path, rows, "--size-only", "--scheduler", address)
    finally:
        for process in processes.values():
            process.kill()
            process.wait()
    assert result.exit_code == 2 and words in result.stderr
    done = [row["folder"] for row in summary_rows(tmp_path) if row["passed"]]
    assert done and all((tmp_path / "out" / name / "design.json").exists() for name in done)
    assert f"{6 - len(done)} of 6 tasks are not done" in result.stderr
    assert words in summary_rows(tmp_path)[-1]["fault"]


def test_a_cluster_goes_on_when_a_worker_is_killed(tmp_path):
    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "host": "127.0.0.1",
        "dashboard_address": None,
        "local_directory": tmp_path / "dask",
    }
    with LocalCluster(**options) as cluster, Client(cluster) as client:
        pids, killed = client.run(os.getpid), []

        def kill():
            for _ in range(3000):
                if busy := [worker for worker, tasks in client.processing().items() if tasks]:
                    os.kill(pids[busy[0]], signal.SIGKILL)
                    return killed.append(busy[0])
                time.sleep(0.01)
            return None

        (killer := threading.Thread(target=kill)).start()
        result = batch(
            tmp_path,
            [f"V-{n};;{1000 + 100 * n};" for n in range(6)],
            "--size-only",
            "--scheduler",
            cluster.scheduler_address,
        )
        killer.join()
        assert killed and result.exit_code == 0 and verdicts(tmp_path) == [True] * 6
        result = batch(tmp_path, ["V-0;;1000;"], "--scheduler", cluster.scheduler_address)
        assert result.exit_code == 0, result.output
    assert run("verify", tmp_path / "out" / "V-0").exit_code == 0


def test_a_sweep_writes_its_table_and_plot(tmp_path):
    varied = ("--vary", "hot.flow=0,5..1,5 kg/s:2", "--vary", "cold.outlet=25;150 °C")
    result = run("sweep", EXAMPLES["benzene-cooler"], *varied, "-o", tmp_path)
    assert result.exit_code == 0 and "2 of 4 points" in result.stdout
    with (tmp_path / "sweep.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [(row["hot.flow, kg/s"], row["Verdict"]) for row in rows] == [
        ("0.5", "passes"),
        ("0.5", "refused"),
        ("1.5", "passes"),
        ("1.5", "refused"),
    ]
    assert (
        float(rows[2]["Surface, m²"]) > float(rows[0]["Surface, m²"])
        and float(rows[0]["Hot stream: pressure drop, kPa"]) > 0
    )
    assert Image.open(tmp_path / "sweep.png").height > 1000


@pytest.mark.parametrize(
    ("varied", "words"),
    [
        ("hot.flow=1..2 kg/s:999999", "up to 2000 points"),
        ("hot.flwo=1..2 kg/s", "Did you mean `flow`"),
        ("hot.flow=1..2", "has no unit"),
        ("hot.flow", "Cannot read"),
    ],
)
def test_a_bad_sweep_is_refused_at_once(varied, words, tmp_path):
    result = run("sweep", EXAMPLES["benzene-cooler"], "--vary", varied, "-o", tmp_path / "out")
    assert result.exit_code == 2 and words in result.stderr and not (tmp_path / "out").exists()


@pytest.mark.parametrize(("typed", "warned"), [("1..2.5 kg/h:5", 0), ("1.500..9 kg/h:2", 1)])
def test_only_a_typed_number_of_a_sweep_may_part_thousands(typed, warned):
    """The second point of the first range is 1.375 kg/h."""
    sweep = Sweep(load(EXAMPLES["benzene-cooler"]), [parse_range(f"hot.flow={typed}")])
    assert {len(sweep._task(point).warnings) for point in sweep.points} == {warned}


def test_the_warnings_about_a_list_reach_the_console_and_summary(tmp_path):
    (tmp_path / "list.csv").write_text("tag;length, mm;Price\nV-1;1000;5")
    base = saved(tmp_path, TANK)
    base.write_bytes(("# Сборник конденсата\n" + base.read_text(encoding="utf-8")).encode("cp1251"))
    result = run("batch", tmp_path / "list.csv", "--base", base, "-o", tmp_path, "--size-only")
    stored = " ".join(json.loads((tmp_path / "summary.json").read_bytes())["warnings"])
    assert all("Price" in text and "1251" in text for text in (result.stdout, stored))
