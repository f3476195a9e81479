"""Designing every row of an equipment list."""

from __future__ import annotations

import os
import statistics
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from designgen.errors import OutputError, TaskError
from designgen.folder import RECORD, output_faults, staged
from designgen.languages import language
from designgen.lists.jobs import Job, Result
from designgen.lists.key_figures import KeyFigures, key_figures
from designgen.lists.rows import Entry, read_list
from designgen.lists.summary import write_summary
from designgen.lists.workers import Workers
from designgen.seal.digests import PDF, digest_of, read_record, write_record
from designgen.seal.signature import Key, signature_of
from designgen.sizing import today
from designgen.task.keys import with_key
from designgen.task.reading import TaskFile, from_mapping, language_of, load
from designgen.version import __version__
from drawings.language import Language, Text


@dataclass
class Batch:
    """`home` is where the rows' images are looked for."""

    entries: Sequence[Entry]
    home: Path
    output: Path
    size_only: bool
    key: Key | None
    figures: dict[int, KeyFigures] = field(default_factory=dict)
    skipped: int = 0

    def _finished(self, entry: Entry, task: TaskFile) -> dict[str, Any] | None:
        """The record of an earlier run, if its task and program were the same and it is whole."""
        folder = self.output / entry.folder
        try:
            record = read_record(folder)
            if record["task_fingerprint"] != task.fingerprint or record["designgen"] != __version__:
                return None
            if not self.size_only and PDF not in record["files"]:
                return None
            if any(digest_of(folder / name) != sha for name, sha in record["sha256"].items()):
                return None
        except (OSError, ValueError, KeyError, TypeError):
            return None  # there is none, or it is not ours
        if self.key:
            signature = signature_of((folder / PDF).read_bytes())
            signer = signature.fingerprint if signature and signature.sound else None
            if signer != self.key.fingerprint:
                return None
        return record

    def _refuse(self, entry: Entry, fault: str) -> None:
        if (self.output / entry.folder / RECORD).exists():
            stale = Text("The folder still holds the package of an earlier task.")
            fault += "\n" + language(language_of(entry.data))(stale)
        self.figures[entry.number] = KeyFigures(None, fault, str(entry.data.get("kind", "")))

    def _jobs(
        self, done: Callable[[Entry], object]
    ) -> Iterator[tuple[tuple[Entry, TaskFile], Job]]:
        date = today()
        for entry in self.entries:
            try:
                if entry.fault:
                    raise entry.fault
                task = from_mapping(entry.data, self.home)
            except TaskError as error:
                error.language = language(language_of(entry.data))
                self._refuse(entry, str(error))
                done(entry)
                continue
            if record := self._finished(entry, task):
                self.figures[entry.number] = key_figures(record)
                self.skipped += 1
                done(entry)
            else:
                yield (entry, task), Job(task, date, self.size_only)

    def _store(self, entry: Entry, task: TaskFile, result: Result) -> None:
        with (
            output_faults(self.output / entry.folder, language(task.language)),
            staged(self.output / entry.folder) as staging,
        ):
            for name, content in (result.files or {"task.toml": task.raw}).items():
                if not (staging / name).resolve().is_relative_to(staging.resolve()):
                    raise OutputError(Text("The worker sent a file from outside its package."))
                (staging / name).parent.mkdir(exist_ok=True)
                (staging / name).write_bytes(content)
            if self.size_only:
                write_record(staging, result.record | {"files": [RECORD, "task.toml"]})
            elif self.key:
                self.key.sign(staging)

    def run(self, workers: Workers, done: Callable[[Entry], object]) -> None:
        with workers.run(self._jobs(done)) as results:
            for (entry, task), result in results:
                try:
                    if result.fault:
                        raise OutputError(result.fault)
                    self._store(entry, task, result)
                    self.figures[entry.number] = key_figures(result.record)
                except OutputError as error:
                    self._refuse(entry, str(error))
                done(entry)

    @property
    def language(self) -> Language:
        """That of most rows."""
        return language(statistics.mode(language_of(entry.data) for entry in self.entries))

    def summarise(self) -> None:
        rows = [(entry, self.figures[entry.number]) for entry in self.entries]
        write_summary(rows, self.output, self.language)


def batch_of(
    equipment: Path, base: Path | None, output: Path, size_only: bool, key: Key | None
) -> tuple[Batch, list[str]]:
    """Also return the headings of the columns that are no keys."""
    if key and size_only:
        raise TaskError(Text("With --size-only there is no PDF to sign."))
    data: dict[str, Any] = {}
    if base:
        task = load(base)
        data = task.data
        for name in task.images:
            path = os.path.relpath(base.parent / data["document"][name], equipment.parent)
            data = with_key(data, ("document", name), Path(path).as_posix())
    listed = read_list(equipment, data)
    batch = Batch(listed.entries, equipment.parent, output.absolute(), size_only, key)
    return batch, listed.ignored
