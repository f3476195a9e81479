"""Whether a package is as it was stamped."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from designgen.errors import TaskError
from designgen.folder import RECORD, files_in
from designgen.languages import language
from designgen.seal.digests import MARK, PDF, digest_of, read_record, whole_digest
from designgen.seal.signature import Signature, signature_of
from designgen.task.faults import keyed
from drawings.language import Language, Text


@dataclass(frozen=True)
class Verdict:
    faults: tuple[str, ...]
    signature: Signature | None
    strangers: tuple[str, ...]
    """Files that lie in the folder and are no part of the package."""
    language: Language


def _record(folder: Path) -> dict[str, Any]:
    try:
        record = read_record(folder)
        names = [*record["files"], *record["sha256"].keys()]
        inside = folder.resolve()
        safe = (isinstance(n, str) and (folder / n).resolve().is_relative_to(inside) for n in names)
        if all(safe) and record["document"]["language"]:
            return record
    except (OSError, ValueError, KeyError, TypeError, AttributeError):
        pass  # all come to the same
    raise TaskError(
        Text(
            "{path} holds no readable design.json with the digests of a package.", path=str(folder)
        )
    )


def _changes(folder: Path, record: Mapping[str, Any]) -> Iterator[str]:
    for name in (name for name in record["files"] if name != RECORD):
        if not (folder / name).is_file():
            yield Text("{name} is missing.", name=name)
        elif digest_of(folder / name) != record["sha256"].get(name):
            yield Text("{name} has changed.", name=name)


def _stamp_faults(
    folder: Path, record: Mapping[str, Any], pdf: bytes, signature: Signature | None
) -> Iterator[str]:
    marks = re.findall(rb"/Keywords \(" + MARK.encode() + rb"([0-9a-f]{64})\)", pdf)
    if {mark.decode() for mark in marks} != {whole_digest(folder, record)}:
        yield Text(
            "design.json, or a file whose digest was changed in it, is not what the PDF was "
            "stamped with."
        )
    if signature and not signature.sound:
        yield Text("The signature does not match the PDF.")
    for name in (name for name in record["files"] if name.endswith(f"/{PDF}")):
        annex = (folder / name).parent
        if folder.resolve() not in annex.resolve().parents:
            continue  # another spelling of the main PDF
        inner = verify(annex)
        yield from (keyed(name, fault) for fault in inner.faults)
        if inner.signature != signature:
            yield Text("{name} is not signed as the main PDF is.", name=name)


def verify(folder: Path) -> Verdict:
    record = _record(folder)
    faults = tuple(_changes(folder, record))
    signature = None
    if not faults:
        if PDF not in record["files"]:
            raise TaskError(
                Text("{path} holds only a sizing, which bears no stamp.", path=str(folder))
            )
        pdf = (folder / PDF).read_bytes()
        signature = signature_of(pdf)
        faults = tuple(_stamp_faults(folder, record, pdf, signature))
    strangers = tuple(name for name in files_in(folder) if name not in record["files"])
    return Verdict(faults, signature, strangers, language(record["document"]["language"]))
