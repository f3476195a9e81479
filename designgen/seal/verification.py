"""Whether a package is as it was stamped."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from designgen.errors import Fault, TaskError
from designgen.folder import files_in
from designgen.languages import language
from designgen.ownership import ORIGINALS
from designgen.seal.digests import (
    PDF,
    RECORD,
    digest_of,
    read_record,
    stamped_digests,
    whole_digest,
)
from designgen.seal.signature import Signatures, signatures_of
from drawings.language import Language, Text


@dataclass(frozen=True)
class Verdict:
    """What the verification of a package has found."""

    faults: tuple[str, ...]
    signatures: Signatures
    strangers: tuple[str, ...]
    """Files that lie in the folder and are no part of the package."""
    language: Language


def _record(folder: Path) -> dict[str, Any]:
    try:
        record = read_record(folder)
        names = [*record["files"], *record["sha256"].keys()]
        inside = folder.resolve()
        safe = (isinstance(n, str) and (folder / n).resolve().is_relative_to(inside) for n in names)
        if all(safe) and isinstance(record["document"]["language"], str):
            return record
    except (OSError, ValueError, KeyError, TypeError, AttributeError, RuntimeError):
        pass  # all come to the same
    raise TaskError(
        Text(
            "{path} holds no readable design.json with the digests of a package.", path=str(folder)
        )
    )


def _only_signed_later(pdf: bytes, digest: str | None) -> bool:
    """Whether this is the PDF of that digest, followed by nothing but sound signatures."""
    running, hashed = hashlib.sha256(), 0
    for end in re.finditer(rb"%%EOF\n?", pdf):
        running.update(pdf[hashed : (hashed := end.end())])
        if running.hexdigest() == digest:
            signatures = signatures_of(pdf, hashed)
            return signatures.sound and bool(signatures.signers)
    return False


def changed_files(folder: Path, record: Mapping[str, Any]) -> Iterator[str]:
    """Yield a sentence for each missing or changed file. A new signature is no change."""
    for name in (name for name in record["files"] if name != RECORD):
        path, digest = folder / name, record["sha256"].get(name)
        if not path.is_file():
            yield Text("{name} is missing.", name=name)
        elif digest_of(path) != digest and not (
            path.name == PDF and _only_signed_later(path.read_bytes(), digest)
        ):
            yield Text("{name} has changed.", name=name)


def _is_stamped_with(pdf: bytes, folder: Path, record: Mapping[str, Any]) -> bool:
    try:
        return stamped_digests(pdf) == {whole_digest(folder, record, record["sha256"])}
    except ValueError:
        return False  # a further package's record is no longer JSON


def _stamp_faults(
    folder: Path, record: Mapping[str, Any], pdf: bytes, signatures: Signatures
) -> Iterator[str]:
    if not _is_stamped_with(pdf, folder, record):
        yield Text(
            "design.json, or a file whose digest was changed in it, is not what the PDF was "
            "stamped with."
        )
    if not signatures.sound:
        yield Text("The signature does not match the PDF.")
    for name in (name for name in record["files"] if name.endswith(f"/{PDF}")):
        sub_package = (folder / name).parent
        if folder.resolve() not in sub_package.resolve().parents:
            continue  # another spelling of the main PDF
        inner = verify(sub_package)
        yield from (Fault(name, fault) for fault in inner.faults)
        if inner.signatures.author != signatures.author:
            yield Text("{name} is not signed as the main PDF is.", name=name)


def _verdict(folder: Path) -> Verdict:
    record = _record(folder)
    faults = tuple(changed_files(folder, record))
    signatures = Signatures()
    if not faults:
        if PDF not in record["files"]:
            raise TaskError(
                Text("{path} holds only a sizing, which bears no stamp.", path=str(folder))
            )
        pdf = (folder / PDF).read_bytes()
        signatures = signatures_of(pdf)
        faults = tuple(_stamp_faults(folder, record, pdf, signatures))
    strangers = tuple(n for n in files_in(folder) if n not in (*record["files"], ORIGINALS))
    return Verdict(faults, signatures, strangers, language(record["document"]["language"]))


def verify(folder: Path) -> Verdict:
    """Compare the package in a folder with its digests and signatures."""
    try:
        return _verdict(folder)
    except OSError as error:
        path = str(error.filename or folder)
        raise TaskError(
            Text("Cannot open {path}: {cause}.", path=path, cause=error.strerror)
        ) from error
