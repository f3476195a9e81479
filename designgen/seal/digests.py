"""The chain of digests.

`design.json` holds the SHA-256 of every other file. The PDF holds one digest of all but the PDFs,
so a signature on it vouches for them too. A record that has no PDF holds its own digest.
"""

from __future__ import annotations

import hashlib
import json
import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any

RECORD, PDF = "design.json", "package.pdf"
MARK = "designgen-digest:"
_OWN_DIGEST = "record_sha256"


def digest_of(path: Path) -> str:
    """Return the SHA-256 digest of a file."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _content(record: Mapping[str, Any], *left_out: str) -> str:
    """The digest of a record without its list of digests, which a signature changes."""
    rest = {key: value for key, value in record.items() if key not in ("sha256", *left_out)}
    return hashlib.sha256(json.dumps(rest, sort_keys=True).encode()).hexdigest()


def read_record(folder: Path, name: str = RECORD) -> dict[str, Any]:
    """Read a record. Raises `ValueError` unless the file holds a JSON object."""
    try:
        record = json.loads((folder / name).read_text(encoding="utf-8"))
    except RecursionError as error:
        raise ValueError(f"{name} is nested too deeply") from error
    if not isinstance(record, dict):
        raise ValueError(f"{name} is not a JSON object")
    return record


def digests_of(folder: Path, record: Mapping[str, Any], name: str = RECORD) -> dict[str, str]:
    """Return the present digests of the files that a record lists, other than itself."""
    listed = (each for each in record["files"] if each != name)
    return {each: digest_of(folder / each) for each in listed}


def whole_digest(folder: Path, record: Mapping[str, Any], digests: Mapping[str, str]) -> str:
    """Return one digest of a record and of the files that it lists, other than the PDFs."""
    lines = [_content(record)]
    for name in record["files"]:
        if (path := folder / name).name == RECORD and name != RECORD:
            lines.append(_content(read_record(path.parent)))
        elif path.name not in (RECORD, PDF):
            lines.append(digests[name])
    return hashlib.sha256("".join(lines).encode()).hexdigest()


def stamped_digests(pdf: bytes) -> set[str]:
    """Return the whole digests that a PDF holds: exactly one, unless it was changed."""
    marks = re.findall(rb"/Keywords \(" + MARK.encode() + rb"([0-9a-f]{64})\)", pdf)
    return {mark.decode() for mark in marks}


def record_was_edited(folder: Path, record: Mapping[str, Any]) -> bool:
    """Tell whether a digest shows that the record itself was changed after it was written."""
    if _OWN_DIGEST in record:
        return bool(record[_OWN_DIGEST] != _content(record, _OWN_DIGEST))
    digests = record.get("sha256", {})
    inner = [name for name in digests if name.endswith(f"/{RECORD}")]
    if PDF not in digests or not all((folder / name).is_file() for name in (PDF, *inner)):
        return False
    if any(digest_of(folder / name) != digests[name] for name in inner):
        return False  # that record enters the stamp too, and would explain any difference
    if any(name not in digests for name in record["files"] if name != RECORD):
        return True
    stamped = stamped_digests((folder / PDF).read_bytes())
    return bool(stamped) and whole_digest(folder, record, digests) not in stamped


def write_record(folder: Path, record: Mapping[str, Any], name: str = RECORD) -> None:
    """Write a record together with the digests of the files that it lists."""
    whole = {**record, "sha256": digests_of(folder, record, name)}
    if PDF not in record["files"]:
        whole[_OWN_DIGEST] = _content(record, _OWN_DIGEST)
    (folder / name).write_bytes((json.dumps(whole, ensure_ascii=False, indent=2) + "\n").encode())
