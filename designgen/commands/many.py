"""Commands on lists and ranges of tasks."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated

import typer

from designgen.commands.terminal import (
    FAILED_CHECK,
    REFUSED,
    Count,
    Output,
    Scheduler,
    Signing,
    TaskPath,
    progress_bar,
    refusals,
    signing_key,
    tell,
)
from designgen.errors import TaskError
from drawings.language import Text


def batch(
    equipment: Annotated[
        Path,
        typer.Argument(metavar="LIST", help="A CSV or XLSX file with a row for each apparatus."),
    ],
    output: Output,
    base: Annotated[
        Path | None, typer.Option(help="A task whose keys every row starts from.")
    ] = None,
    size_only: Annotated[
        bool, typer.Option("--size-only", help="Write no model, sheets or PDF.")
    ] = False,
    workers: Count = None,
    scheduler: Scheduler = None,
    sign: Signing = None,
) -> None:
    """Design every row of an equipment list. The exit code is that of the worst row."""
    from designgen.lists.batch import batch_of
    from designgen.lists.summary import SUMMARY
    from designgen.lists.workers import Workers

    key = signing_key(sign)
    with refusals():
        job, ignored = batch_of(equipment, base, output, size_only, key)
        say = job.language
        if ignored:
            text = Text("These columns are no keys, and are left out: {columns}.", columns=ignored)
            tell(say, text, "yellow")
        with progress_bar(len(job.entries)) as advance:
            job.run(Workers(workers, scheduler), advance)
        verdicts = [job.figures[entry.number].passed for entry in job.entries]
        for entry in job.entries:
            if not (figures := job.figures[entry.number]).passed:
                why = figures.remarks if figures.passed is None else figures.governing
                text = Text(
                    "Row {number}, {name}: {verdict}. {why}",
                    number=entry.number,
                    name=entry.folder,
                    verdict=figures.verdict,
                    why=why,
                )
                tell(say, text, "red")
        job.summarise()
    counts = Text(
        "{passed} pass, {failed} are not acceptable, {refused} are refused; {skipped} "
        "were already done.",
        passed=verdicts.count(True),
        failed=verdicts.count(False),
        refused=verdicts.count(None),
        skipped=job.skipped,
    )
    tell(say, counts)
    tell(say, Text("Written to {path}", path=str(output / SUMMARY)))
    if None in verdicts:
        raise typer.Exit(REFUSED)
    raise typer.Exit(0 if all(verdicts) else FAILED_CHECK)


def sweep(
    task: TaskPath,
    vary: Annotated[
        list[str],
        typer.Option(
            help='Like "hot.flow=4..12 kg/s:5" or "shaft.hollow=yes;no". May be repeated.'
        ),
    ],
    output: Output,
    workers: Count = None,
    scheduler: Scheduler = None,
) -> None:
    """Size a task over ranges of its keys, and write a table and a plot."""
    from designgen.lists.sweep import Sweep, parse_range
    from designgen.lists.workers import Workers
    from designgen.task.reading import load

    with refusals():
        job = Sweep(load(task), list(map(parse_range, vary)))
        with progress_bar(len(job.points)) as advance:
            job.run(Workers(workers, scheduler), advance)
        if not (designed := sum(figures.passed is not None for figures in job.figures.values())):
            raise TaskError(job.figures[0].remarks)
        job.write(output)
    total = len(job.points)
    tell(job.say, Text("{count} of {total} points have a design.", count=designed, total=total))
    tell(job.say, Text("Written to {path}", path=str(output)))
