"""Commands on one apparatus."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from designgen.commands.terminal import (
    FAILED_CHECK,
    Output,
    Signing,
    TaskPath,
    console,
    refusals,
    signing_key,
    tell,
)
from drawings.language import Text

if TYPE_CHECKING:
    from designgen.design import Design


def _summarise(design: Design) -> None:
    from designgen.report.verdict import failures, verdict

    out, say = console(), design.language
    out.print(f"{design.document.number}  {design.document.title}", style="bold")
    for line in design.outcome.summary:
        out.print(say(line))
    for line in design.warnings:
        out.print(say(Text("Warning: {text}", text=line)), style="yellow")
    for line in failures(design):
        out.print(line, style="red")
    out.print(verdict(design), style="bold green" if design.passed else "bold red")


def design(task: TaskPath, output: Output, sign: Signing = None) -> None:
    """Size the apparatus and write its package."""
    from geometry.kernel import Kernel

    key = signing_key(sign)
    with refusals(), Kernel() as kernel, console(stderr=True).status("…") as status:
        from designgen.package import write_with
        from designgen.sizing import size

        result = size(task)
        write_with(kernel, result, output, status.update, key)
    _summarise(result)
    tell(result.language, Text("Written to {path}", path=str(output)))
    raise typer.Exit(0 if result.passed else FAILED_CHECK)


def size_only(
    task: TaskPath,
    as_json: Annotated[
        bool, typer.Option("--json", help="Print design.json instead of a summary.")
    ] = False,
) -> None:
    """Size and check only; write nothing."""
    from designgen.sizing import size

    with refusals():
        result = size(task)
    if as_json:
        sys.stdout.write(result.to_json())
    else:
        _summarise(result)
    raise typer.Exit(0 if result.passed else FAILED_CHECK)


def verify_package(
    folder: Annotated[Path, typer.Argument(help="The folder of a package.")],
) -> None:
    """Tell whether the files are still those that were stamped: exit 0 if so, 1 if not."""
    from designgen.seal.verification import verify

    with refusals():
        verdict = verify(folder)
    say = verdict.language
    for fault in verdict.faults:
        tell(say, fault, "red")
    if verdict.strangers:
        tell(say, Text("No part of the package: {names}.", names=verdict.strangers), "yellow")
    if verdict.faults:
        raise typer.Exit(FAILED_CHECK)
    tell(say, Text("Every file is as it was stamped."), "bold green")
    if signed := verdict.signature:
        signer = Text(
            "Signed by {subject}. Check that the certificate's SHA-256 is the signer's: "
            "{fingerprint}",
            subject=signed.subject,
            fingerprint=signed.fingerprint,
        )
        tell(say, signer)
    else:
        tell(say, Text("It is not signed, so this shows only that nothing was changed by mistake."))
