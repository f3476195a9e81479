"""Designing every row of an equipment list."""

from __future__ import annotations

import json
import os
import statistics
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from designgen.errors import OutputError, TaskError
from designgen.folder import RECORD, output_faults, staged
from designgen.languages import language
from designgen.lists.figures import Digest, digest_of_record
from designgen.lists.jobs import Job, Result
from designgen.lists.rows import Entry, read_list
from designgen.lists.workbook import rounded, write_workbook
from designgen.lists.workers import Workers
from designgen.seal.digests import PDF, digest_of, read_record, write_record
from designgen.seal.signature import Key, signature_of
from designgen.sizing import today
from designgen.task.keys import with_key
from designgen.task.reading import TaskFile, from_mapping, language_of, load
from designgen.version import __version__
from drawings.language import Language, Text

SUMMARY, SUMMARY_RECORD = "summary.xlsx", "summary.json"
_HEAD = (
    Text("Row"),
    Text("Folder"),
    Text("Title"),
    Text("Kind"),
    Text("Verdict"),
    Text("Main sizes"),
    Text("Diameter, mm"),
    Text("Surface, m²"),
    Text("Volume, m³"),
    Text("Mass, kg"),
    Text("Governing check"),
    Text("Utilisation"),
    Text("Warnings or the fault"),
)


@dataclass
class Batch:
    """`home` is where the rows' images are looked for."""

    entries: Sequence[Entry]
    home: Path
    output: Path
    size_only: bool
    key: Key | None
    digests: dict[int, Digest] = field(default_factory=dict)
    skipped: int = 0

    def _finished(self, entry: Entry, task: TaskFile) -> dict[str, Any] | None:
        """The record of an earlier run, if its task and program were the same and it is whole."""
        folder = self.output / entry.folder
        try:
            record = read_record(folder)
            same = (record["task_fingerprint"], record["designgen"]) == (
                task.fingerprint,
                __version__,
            )
            if (
                not same
                or not (self.size_only or PDF in record["files"])
                or any(digest_of(folder / n) != d for n, d in record["sha256"].items())
            ):
                return None
        except (OSError, ValueError, KeyError, TypeError):
            return None  # there is none, or it is not ours
        if self.key:
            signature = signature_of((folder / PDF).read_bytes())
            return record if signature and signature.fingerprint == self.key.fingerprint else None
        return record

    def _refuse(self, entry: Entry, fault: str) -> None:
        if (self.output / entry.folder / RECORD).exists():
            fault += "\n" + language(language_of(entry.data))(
                Text("The folder still holds the package of an earlier task.")
            )
        self.digests[entry.number] = Digest(None, fault, str(entry.data.get("kind", "")))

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
                self.digests[entry.number] = digest_of_record(record)
                self.skipped = self.skipped + 1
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
                    self.digests[entry.number] = digest_of_record(result.record)
                except OutputError as error:
                    self._refuse(entry, str(error))
                done(entry)

    @property
    def language(self) -> Language:
        """That of most rows."""
        return language(statistics.mode(language_of(entry.data) for entry in self.entries))

    def summarise(self) -> None:
        rows = [(entry, self.digests[entry.number]) for entry in self.entries]
        cells = (
            (
                d.passed,
                (
                    e.number,
                    e.folder,
                    d.title,
                    d.kind,
                    d.verdict,
                    d.sizes,
                    *map(rounded, (d.diameter, d.area, d.volume, d.mass)),
                    d.governing,
                    d.utilisation and round(d.utilisation, 3),
                    d.remarks,
                ),
            )
            for e, d in rows
        )
        with (
            output_faults(self.output, self.language),
            staged(self.output, SUMMARY_RECORD) as staging,
        ):
            write_workbook(staging / SUMMARY, Text("Summary"), _HEAD, cells, self.language)
            listed = [
                {
                    "row": e.number,
                    "folder": e.folder,
                    "passed": d.passed,
                    "mass_kg": d.mass,
                    "fault": d.remarks if d.passed is None else None,
                }
                for e, d in rows
            ]
            record = {"format": 1, "rows": listed, "files": [SUMMARY_RECORD, SUMMARY]}
            (staging / SUMMARY_RECORD).write_text(
                json.dumps(record, ensure_ascii=False, indent=2), encoding="utf-8"
            )


def batch_of(
    equipment: Path, base: Path | None, output: Path, size_only: bool, key: Key | None
) -> tuple[Batch, list[str]]:
    """Also return the headings of the columns that are no keys."""
    if key and size_only:
        raise TaskError(Text("With --size-only there is no PDF to sign."))
    data: dict[str, Any] = {}
    if base:
        data = (task := load(base)).data
        for name in task.images:
            path = os.path.relpath(base.parent / data["document"][name], equipment.parent)
            data = with_key(data, ("document", name), Path(path).as_posix())
    listed = read_list(equipment, data)
    return Batch(
        listed.entries, equipment.parent, output.absolute(), size_only, key
    ), listed.ignored
