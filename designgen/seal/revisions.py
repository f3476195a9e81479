"""Whether the later revisions of a PDF add signatures and nothing else. Needs pyHanko.

A PDF is signed by appending a revision, and a revision can also replace any page.
"""

from __future__ import annotations

from typing import Any

from pyhanko.pdf_utils.generic import DictionaryObject, Reference, StreamObject
from pyhanko.pdf_utils.reader import HistoricalResolver, PdfFileReader
from pyhanko.sign.diff_analysis import DEFAULT_DIFF_POLICY, DiffResult, ModificationLevel

_SIGNING_MAY_CHANGE = {
    "/Catalog": {"/AcroForm", "/DSS", "/Extensions", "/Metadata", "/Perms", "/Version"},
    "/Page": {"/Annots"},
}


def _changes_within(reader: PdfFileReader, revision: int, limit: ModificationLevel) -> bool:
    changes = DEFAULT_DIFF_POLICY.review_file(reader, revision)
    return isinstance(changes, DiffResult) and changes.modification_level <= limit


def _written(value: Any) -> Any:
    """A value in a form that can be compared between revisions: a reference is its number."""
    if isinstance(value, dict):
        entries = {key: _written(inner) for key, inner in dict.items(value)}
        return (entries, value.encoded_data) if isinstance(value, StreamObject) else entries
    if isinstance(value, list):
        return [_written(inner) for inner in list.__iter__(value)]
    return ("reference", value.idnum) if hasattr(value, "idnum") else value


def _other_annotations(page: DictionaryObject) -> list[Any]:
    """Those that show no signature."""
    marks = [each.get_object() for each in page["/Annots"]] if "/Annots" in page else []
    fields = (mark["/Parent"] if "/Parent" in mark else mark for mark in marks)  # noqa: SIM401
    return [
        _written(mark)
        for mark, field in zip(marks, fields, strict=True)
        if field.get("/FT") != "/Sig"
    ]


def _differs_only_by_signing(old: Any, new: Any) -> bool:
    kind = old.get("/Type") if isinstance(old, DictionaryObject) else None
    if kind not in _SIGNING_MAY_CHANGE or type(new) is not DictionaryObject:
        return bool(_written(old) == _written(new))
    before, after = _written(old), _written(new)
    keys = {*before, *after} - _SIGNING_MAY_CHANGE[kind]
    same = all(before.get(key) == after.get(key) for key in keys)
    return same and _other_annotations(old) == _other_annotations(new)


def _objects_in(reader: PdfFileReader, revisions: range) -> set[Reference]:
    """Those that the revisions write or delete."""
    lists = (reader.xrefs.explicit_refs_in_revision, reader.xrefs.refs_freed_in_revision)
    return {ref for n in revisions for listed in lists for ref in listed(n) if ref.idnum}


def _first_signature_alone(reader: PdfFileReader, unsigned: int, signed: int) -> bool:
    """pyHanko compares revisions only if the older one has a form, and an unsigned PDF has none."""
    old, new = HistoricalResolver(reader, unsigned), HistoricalResolver(reader, signed)
    earlier = _objects_in(reader, range(unsigned + 1))
    later = _objects_in(reader, range(unsigned + 1, signed + 1))
    description = old.trailer_view.raw_get("/Info").reference  # a signer notes its name there
    replaced = (earlier & later) - {description}
    same_root = old.root_ref == new.root_ref
    return same_root and all(_differs_only_by_signing(old(ref), new(ref)) for ref in replaced)


def _keeps_generations(reader: PdfFileReader, revision: int) -> bool:
    """An object that returns under another generation replaces the old one, yet looks new."""
    earlier = _objects_in(reader, range(revision + 1))
    numbers = {ref.idnum for ref in earlier}
    later = _objects_in(reader, range(revision + 1, reader.total_revisions))
    return not any(ref.idnum in numbers for ref in later - earlier)


def _ends_with_its_last_revision(reader: PdfFileReader, pdf: bytes) -> bool:
    """Bytes that form no revision would escape the comparison of revisions."""
    start = reader.xrefs.get_startxref_for_revision(reader.total_revisions - 1)
    _, end, rest = pdf[start:].partition(b"%%EOF")
    return bool(end) and rest in (b"", b"\n", b"\r", b"\r\n")


def only_signed_since(reader: PdfFileReader, pdf: bytes, revision: int) -> bool:
    """Tell whether the PDF has gained nothing but signatures since a revision.

    Only time stamps and proofs of validity may follow the last signature.
    """
    signed = sorted(each.signed_revision for each in reader.embedded_regular_signatures)
    return (
        _keeps_generations(reader, min(revision, signed[0]))
        and (revision >= signed[0] or _first_signature_alone(reader, revision, signed[0]))
        and _changes_within(reader, signed[0], ModificationLevel.FORM_FILLING)
        and _changes_within(reader, signed[-1], ModificationLevel.LTA_UPDATES)
        and _ends_with_its_last_revision(reader, pdf)
    )
