"""Options, output and exit codes that the commands share."""

from __future__ import annotations

import errno
import getpass
import os
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer
from rich.console import Console

from designgen.errors import OutputError, TaskError
from designgen.internal_error import KernelFailure, internal_error
from drawings.language import Language, Text

if TYPE_CHECKING:
    from designgen.seal.signature import Key

FAILED_CHECK, REFUSED, INTERNAL_ERROR = 1, 2, 3
INTERRUPTED, PIPE_CLOSED = 130, 141
"""The codes that a shell gives to a program ended by SIGINT and by SIGPIPE."""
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


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """Rich would exit with 1, which here means a failed check."""
        raise BrokenPipeError(errno.EPIPE, os.strerror(errno.EPIPE))


def console(stderr: bool = False) -> Console:
    """Return a console that prints text as it is, without markup."""
    return _Console(stderr=stderr, markup=False, emoji=False, highlight=False, soft_wrap=True)


@contextmanager
def _printing() -> Iterator[None]:
    """End the command if its output is no longer read, or cannot be stored."""
    try:
        yield
    except OSError as error:
        # Or Python would fail once more as it flushes the stream on exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if error.errno in (errno.EPIPE, errno.EINVAL):  # Windows gives the second for a dead pipe
            raise typer.Exit(PIPE_CLOSED) from None
        raise OutputError(Text("Cannot print the output: {cause}.", cause=error.strerror)) from None


def tell(language: Language, text: str, style: str | None = None) -> None:
    """Print a text in a language."""
    with _printing():
        console().print(language(text), style=style)


def warn(language: Language, text: str) -> None:
    """Print a text as a warning."""
    tell(language, Text("Warning: {text}", text=text), "yellow")


def emit(text: str) -> None:
    """Print text exactly as it is, for a file or another program."""
    with _printing():
        print(text, end="", flush=True)


def complain(text: str) -> None:
    """Print an error on the standard error stream, if that is still open."""
    with suppress(OSError):  # the exit code is then all that can be given
        console(stderr=True).print(text, style="red")


@contextmanager
def exit_codes() -> Iterator[None]:
    """Turn whatever a command raises into a message and its exit code."""
    try:
        yield
    except typer.Exit:
        raise
    except KeyboardInterrupt:
        raise typer.Exit(INTERRUPTED) from None
    except BrokenPipeError:  # from the display of progress
        raise typer.Exit(PIPE_CLOSED) from None
    except (TaskError, OutputError) as error:
        complain(str(error))
        raise typer.Exit(INTERNAL_ERROR if isinstance(error, KernelFailure) else REFUSED) from None
    except Exception as error:
        complain(internal_error(error))
        raise typer.Exit(INTERNAL_ERROR) from None


def signing_key(path: Path | None) -> Key | None:
    """Load the key, and take its password out of the environment so that no child inherits it."""
    password = os.environ.pop(PASSWORD, None)
    if path is None:
        return None
    from designgen.seal.signature import load_key

    if password is None and sys.stdin and sys.stdin.isatty():
        with suppress(EOFError):
            password = getpass.getpass(f"{path.name}: ")
    if password is None:
        raise TaskError(
            Text("There is no terminal to ask for the password. Put it in {name}.", name=PASSWORD)
        )
    return load_key(path, password)


@contextmanager
def progress_bar(total: int) -> Iterator[Callable[[], None]]:
    """Show a progress bar, and yield the function that advances it by one step."""
    from rich import progress

    columns = (progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeRemainingColumn())
    with progress.Progress(*columns, console=console(stderr=True)) as bar:
        task = bar.add_task("", total=total)
        yield lambda: bar.advance(task)
