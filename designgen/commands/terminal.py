"""Options, output and exit codes that the commands share."""

from __future__ import annotations

import getpass
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from rich.console import Console

from designgen.errors import OutputError, TaskError
from drawings.language import Language, Text

if TYPE_CHECKING:
    from designgen.seal.signature import Key

FAILED_CHECK, REFUSED = 1, 2
PASSWORD = "DESIGNGEN_SIGN_PASSWORD"

TaskPath = Annotated[Path, typer.Argument(help="The task file, in TOML.", show_default=False)]
Output = Annotated[
    Path, typer.Option("--output", "-o", help="The folder to write into.", show_default=False)
]
Signing = Annotated[
    Path | None,
    typer.Option(
        "--sign",
        help=f"A PKCS#12 file to sign with. Its password is asked for, or read from {PASSWORD}.",
    ),
]
Count = Annotated[
    int | None, typer.Option("--workers", min=1, max=256, help="Default: one for each core.")
]
Scheduler = Annotated[str | None, typer.Option(help="The address of a Dask scheduler to run on.")]


def console(stderr: bool = False) -> Console:
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False, soft_wrap=True)


def tell(language: Language, text: str, style: str | None = None) -> None:
    console().print(language(text), style=style)


@contextmanager
def refusals() -> Iterator[None]:
    try:
        yield
    except (TaskError, OutputError) as error:
        console(stderr=True).print(str(error), style="red")
        raise typer.Exit(REFUSED) from None


def signing_key(path: Path | None) -> Key | None:
    """The password leaves the environment, so that no other process inherits it."""
    password = os.environ.pop(PASSWORD, None)
    if path is None:
        return None
    from designgen.seal.signature import load_key

    with refusals():
        if password is None and sys.stdin.isatty():
            password = getpass.getpass(f"{path.name}: ")
        if password is None:
            raise TaskError(
                Text(
                    "There is no terminal to ask for the password. Put it in {name}.", name=PASSWORD
                )
            )
        return load_key(path, password)


@contextmanager
def progress_bar(total: int) -> Iterator[Callable[..., None]]:
    from rich import progress

    columns = (progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeRemainingColumn())
    with progress.Progress(*columns, console=console(stderr=True)) as bar:
        task = bar.add_task("", total=total)
        yield lambda *_: bar.advance(task)
