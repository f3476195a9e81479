"""Commands on one apparatus."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from designgen.commands.terminal import (
    FAILED_CHECK,
    Output,
    Signing,
    TaskPath,
    console,
    emit,
    signing_key,
    tell,
    warn,
)
from drawings.language import Text

if TYPE_CHECKING:
    from designgen.design import Design


def _summarise(design: Design) -> None:
    from designgen.report.verdict import failures, verdict

    say = design.language
    tell(say, f"{design.document.number}  {design.document.title}", "bold")
    for line in design.result.summary:
        tell(say, line)
    for line in design.warnings:
        warn(say, line)
    for line in (*design.result.confirmations, *design.result.demands):
        tell(say, Text("Required: {text}", text=line), "bold yellow")
    for line in failures(design):
        tell(say, line, "red")
    tell(say, verdict(design), "bold green" if design.passed else "bold red")


def design(task: TaskPath, output: Output, sign: Signing = None) -> None:
    """Size the apparatus and write its package."""
    from geometry.kernel import Kernel

    key = signing_key(sign)
    notices = list[str]()
    with Kernel() as kernel, console(stderr=True).status("…") as status:
        from designgen.package import write_with
        from designgen.sizing import size

        result = size(task)
        write_with(kernel, result, output, status.update, notices.append, key)
    _summarise(result)
    for notice in notices:
        warn(result.language, notice)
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

    result = size(task)
    if as_json:
        emit(result.to_json())
    else:
        _summarise(result)
    raise typer.Exit(0 if result.passed else FAILED_CHECK)


def verify_package(
    folder: Annotated[Path, typer.Argument(help="The folder of a package.")],
) -> None:
    """Tell whether the files are still those that were stamped: exit 0 if so, 1 if not."""
    from designgen.seal.verification import verify

    verdict = verify(folder)
    say = verdict.language
    for fault in verdict.faults:
        tell(say, fault, "red")
    if verdict.strangers:
        tell(say, Text("No part of the package: {names}.", names=verdict.strangers), "yellow")
    if verdict.faults:
        raise typer.Exit(FAILED_CHECK)
    tell(say, Text("Every file is as it was stamped."), "bold green")
    for signed in verdict.signatures.signers:
        signer = Text(
            "Signed by {subject}. Check that the certificate's SHA-256 is the signer's: "
            "{fingerprint}",
            subject=signed.subject,
            fingerprint=signed.fingerprint,
        )
        tell(say, signer)
    if not verdict.signatures.signers:
        tell(say, Text("It is not signed, so this shows only that nothing was changed by mistake."))


_REVISION = "A package's folder, a design.json or a task."


def diff(
    old: Annotated[Path, typer.Argument(help=_REVISION, show_default=False)],
    new: Annotated[Path, typer.Argument(help=_REVISION, show_default=False)],
) -> None:
    """List what changed in the inputs, the parts, the nozzles and the checks."""
    from designgen.comparison.changes import changes
    from designgen.comparison.revision import read_revision

    before, after = read_revision(old), read_revision(new)
    say, found = after.language, changes(before, after)
    for heading, lines in found:
        tell(say, heading, "bold")
        for line in lines:
            tell(say, f"  {say(line)}")
    if not found:
        tell(say, Text("Nothing changed."))
    for path, revision in ((old, before), (new, after)):
        if revision.inputs is None:
            lack = Text(
                "The inputs are not compared, because the task that gave {path} is not beside it.",
                path=str(path),
            )
            warn(say, lack)
