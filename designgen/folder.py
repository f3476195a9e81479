"""Putting a package into a folder whole, without touching the user's own files."""

from __future__ import annotations

import json
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from designgen.errors import OutputError
from drawings.language import Language, Text

RECORD = "design.json"


def files_in(folder: Path) -> list[str]:
    """The names of all files at any depth, as a record lists them."""
    return sorted(p.relative_to(folder).as_posix() for p in folder.rglob("*") if p.is_file())


def _earlier_files(folder: Path, record: str) -> set[str]:
    """The names that the last run recorded. Without such a record, every file is the user's."""
    try:
        names = json.loads((folder / record).read_text(encoding="utf-8"))["files"]
    except (FileNotFoundError, ValueError, KeyError, TypeError):
        return set()
    inside = folder.resolve()
    named = (name for name in names if isinstance(name, str) and (folder / name).is_file())
    # A name that leads elsewhere, by `..` or through a link, is not ours to remove.
    return {
        n
        for n in named
        if not Path(n).is_absolute() and (folder / n).parent.resolve() == (inside / n).parent
    }


def _swap(staging: Path, folder: Path, record: str) -> None:
    """Move the old files aside and the new ones in; on any failure, move everything back."""
    new = files_in(staging)
    old = _earlier_files(folder, record)
    for name in new:
        target = folder / name
        if name in old or not target.exists():
            continue
        if not target.is_file() or target.read_bytes() != (staging / name).read_bytes():
            raise OutputError(
                Text(
                    "{path} was not written by designgen, and would be replaced. Move it, or "
                    "choose another folder.",
                    path=str(target),
                )
            )
    aside = staging / "earlier"
    aside.mkdir()
    moves = [(folder / name, aside / str(n)) for n, name in enumerate(sorted(old))]
    moves += [
        (staging / name, folder / name)
        for name in new
        if name in old or not (folder / name).exists()
    ]
    done = []
    try:
        for source, target in moves:
            target.parent.mkdir(exist_ok=True)
            done.append((source, target))
            source.replace(target)
    except BaseException:
        for source, target in reversed(done):
            if not source.exists():
                target.replace(source)
        raise
    finally:
        for inner in {(folder / name).parent for name in (*old, *new)} - {folder}:
            if inner.is_dir() and not any(inner.iterdir()):
                inner.rmdir()


@contextmanager
def staged(folder: Path, record: str = RECORD) -> Iterator[Path]:
    """Yield an empty folder whose files then become the package, which `record` lists."""
    created = [path for path in (folder, *folder.parents) if not path.exists()]
    folder.mkdir(parents=True, exist_ok=True)
    staging = Path(tempfile.mkdtemp(prefix=".designgen-", dir=folder))
    try:
        yield staging
        _swap(staging, folder, record)
    finally:
        shutil.rmtree(staging)
        for path in created:
            if not any(path.iterdir()):
                path.rmdir()


@contextmanager
def output_faults(folder: Path, say: Language) -> Iterator[None]:
    """Turn what the file system raises into an `OutputError` in the task's language."""
    try:
        yield
    except OutputError as error:
        raise OutputError(say(error.args[0])) from None
    except OSError as error:
        fault = Text(
            "Cannot write {path}: {cause}. If a file is open in another program, close it.",
            path=str(error.filename or folder),
            cause=error.strerror or str(error),
        )
        raise OutputError(say(fault)) from error
