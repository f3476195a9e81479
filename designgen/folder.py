"""Putting a package into a folder whole, without losing any of the user's own work."""

from __future__ import annotations

import itertools
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from designgen.errors import OutputError
from designgen.ownership import INPUTS, ORIGINALS, earlier_files
from designgen.seal.digests import RECORD
from designgen.staging import move_all, staging_folder
from drawings.language import Language, Text

Notify = Callable[[str], object]
"""Takes a sentence that the user must see."""


def files_in(folder: Path) -> list[str]:
    """Return the names of all files at any depth, as a record lists them."""
    return sorted(p.relative_to(folder).as_posix() for p in folder.rglob("*") if p.is_file())


def _edited_path(path: Path) -> Path:
    """`NAME.edited.EXT`, or `NAME.edited-2.EXT` and so on if that name is taken."""
    marks = itertools.chain(["edited"], (f"edited-{n}" for n in itertools.count(2)))
    paths = (path.with_stem(f"{path.stem}.{mark}") for mark in marks)
    return next(each for each in paths if not os.path.lexists(each))


def _same_content(path: Path, new: Path) -> bool:
    return path.is_file() and path.read_bytes() == new.read_bytes()


def _swap(fresh: Path, folder: Path, record: str) -> list[str]:
    """Move the earlier files aside and the fresh ones in. Return a notice of each file kept."""
    staging, earlier, new = fresh.parent, earlier_files(folder, record), set(files_in(fresh))
    present = {name for name in new - earlier.ours if os.path.lexists(folder / name)}
    staying = {name for name in present if _same_content(folder / name, fresh / name)}
    kept = (earlier.edited | (earlier.originals & new)) - staying
    if foreign := present - staying - kept:
        raise OutputError(
            Text(
                "{path} was not written by designgen, and would be replaced. Move it, or "
                "choose another folder.",
                path=str(folder / min(foreign)),
            )
        )
    old = set(earlier.ours)
    if record == RECORD and (folder / ORIGINALS).is_file():
        old.add(ORIGINALS)
    if originals := staying & INPUTS:
        (fresh / ORIGINALS).write_text("\n".join(sorted(originals)), encoding="utf-8")
        new.add(ORIGINALS)
    renamed = [(folder / name, _edited_path(folder / name)) for name in sorted(kept)]
    aside = [(folder / name, staging / f"earlier-{n}") for n, name in enumerate(sorted(old))]
    arriving = [(fresh / name, folder / name) for name in sorted(new - staying)]
    move_all(staging, [*renamed, *aside, *arriving])
    return [
        Text("{path} holds your own work, so it is kept as {name}.", path=str(path), name=to.name)
        for path, to in renamed
    ]


@contextmanager
def staged(
    folder: Path, record: str = RECORD, notify: Notify = lambda notice: None
) -> Iterator[Path]:
    """Yield an empty folder whose files then become the package, which `record` lists."""
    created = [path for path in (folder, *folder.parents) if not path.exists()]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with staging_folder(folder) as staging:
            (fresh := staging / "new").mkdir()
            yield fresh
            notices = _swap(fresh, folder, record)
    finally:
        for path in created:
            if path.name != ".." and path.is_dir() and not any(path.iterdir()):
                path.rmdir()
    for notice in notices:
        notify(notice)


@contextmanager
def output_faults(folder: Path, say: Language) -> Iterator[None]:
    """Turn what the file system raises into an `OutputError` in the task's language."""
    try:
        yield
    except OutputError as error:
        raise type(error)(say(error.args[0])) from None
    except OSError as error:
        fault = Text(
            "Cannot write {path}: {cause}. If a file is open in another program, close it.",
            path=str(error.filename or folder),
            cause=error.strerror or str(error),
        )
        raise OutputError(say(fault)) from error
