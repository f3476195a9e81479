"""PAdES signatures, through the optional pyHanko. Nothing is fetched from a network."""

from __future__ import annotations

import datetime
import importlib.util
import io
import logging
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from designgen.errors import TaskError
from designgen.seal.digests import PDF, read_record, write_record
from drawings.language import Text

if TYPE_CHECKING:
    from pyhanko.pdf_utils.reader import PdfFileReader
    from pyhanko.sign.signers import SimpleSigner
    from pyhanko.sign.validation.pdf_embedded import EmbeddedPdfSignature

_FIELD = "Stamp"
"""The form field that holds the signature which designgen makes."""


def require_library() -> None:
    """Raise `TaskError` with the command to install pyHanko, if that is missing."""
    if not importlib.util.find_spec("pyhanko"):
        raise TaskError(Text('Signatures need an extra: pip install "designgen[sign]".'))


@dataclass(frozen=True)
class Key:
    """A private key with its certificate, which signs PDFs."""

    signer: SimpleSigner

    @property
    def fingerprint(self) -> str:
        assert self.signer.signing_cert
        return str(self.signer.signing_cert.sha256.hex())

    def require_valid_today(self) -> None:
        """Refuse a certificate outside its dates, since no PDF reader would accept it."""
        certificate = self.signer.signing_cert
        assert certificate
        first, last = certificate.not_valid_before, certificate.not_valid_after
        subject, now = certificate.subject.human_friendly, datetime.datetime.now(datetime.UTC)
        if now > last:
            raise TaskError(
                Text(
                    "The certificate of {subject} expired on {date}. Sign with a renewed one, or "
                    "leave out --sign.",
                    subject=subject,
                    date=f"{last:%Y-%m-%d %H:%M} UTC",
                )
            )
        if now < first:
            raise TaskError(
                Text(
                    "The certificate of {subject} is not valid until {date}. Check this "
                    "computer's clock, or sign with another certificate.",
                    subject=subject,
                    date=f"{first:%Y-%m-%d %H:%M} UTC",
                )
            )

    def sign(self, folder: Path) -> None:
        """Sign every PDF of a package, from the innermost."""
        from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
        from pyhanko.sign import fields, signers

        self.require_valid_today()  # a long list may outlast the certificate
        details = signers.PdfSignatureMetadata(
            field_name=_FIELD, subfilter=fields.SigSeedSubFilter.PADES, md_algorithm="sha256"
        )
        for path in sorted(folder.rglob(PDF), key=lambda each: -len(each.parts)):
            signed = io.BytesIO()
            signers.sign_pdf(
                IncrementalPdfFileWriter(io.BytesIO(path.read_bytes())),
                details,
                self.signer,
                output=signed,
            )
            path.write_bytes(signed.getvalue())
            write_record(path.parent, read_record(path.parent))


def load_key(path: Path, password: str) -> Key:
    """Load a key from a PKCS #12 file, and require its certificate to be valid today."""
    require_library()
    from pyhanko.sign.signers import SimpleSigner

    try:
        key = Key(SimpleSigner.load_pkcs12_data(path.read_bytes(), (), password.encode() or None))
    except OSError as error:
        raise TaskError(
            Text("Cannot open {path}: {cause}.", path=str(path), cause=error.strerror)
        ) from error
    except (ValueError, TypeError, AttributeError) as error:
        raise TaskError(
            Text(
                "{path} is not a PKCS#12 file with a key and its certificate, or the password is "
                "wrong.",
                path=str(path),
            )
        ) from error
    key.require_valid_today()
    return key


@dataclass(frozen=True)
class Signer:
    """The subject and the fingerprint of a certificate that has signed a PDF."""

    subject: str
    fingerprint: str


@dataclass(frozen=True)
class Signatures:
    """The signatures of a PDF. Whether to trust their certificates is the reader's to judge."""

    signers: tuple[Signer, ...] = ()
    """In the order in which they signed."""
    author: Signer | None = None
    """The first signer, if designgen made that signature as it wrote the package."""
    sound: bool = True
    """Each signature matches, and nothing but signatures was added after the first."""


def _reader(pdf: bytes) -> PdfFileReader:
    from pyhanko.pdf_utils.reader import PdfFileReader

    # Not strictly: Poppler, which Okular signs with, skips generations as it numbers its objects.
    return PdfFileReader(io.BytesIO(pdf), strict=False)


def _matches(signature: EmbeddedPdfSignature) -> bool:
    from pyhanko.sign.validation import validate_pdf_signature
    from pyhanko.sign.validation.status import SignatureCoverageLevel
    from pyhanko_certvalidator import ValidationContext

    context = ValidationContext(trust_roots=[signature.signer_cert], allow_fetching=False)
    status = validate_pdf_signature(signature, context, context, skip_diff=True)
    whole = (SignatureCoverageLevel.ENTIRE_FILE, SignatureCoverageLevel.ENTIRE_REVISION)
    return status.intact and status.valid and status.coverage in whole


def signatures_of(pdf: bytes, stamped_size: int | None = None) -> Signatures:
    """Read a PDF's signatures. Only signatures may follow its first `stamped_size` bytes."""
    if b"/ByteRange" not in pdf or b"/SubFilter" not in pdf or pdf.count(b"startxref") < 2:
        return Signatures()
    require_library()
    from pyhanko.pdf_utils.misc import PdfError

    from designgen.seal.revisions import only_signed_since

    # They would log, as an error, that the certificate leads to no trusted root.
    for name in ("pyhanko", "pyhanko_certvalidator"):
        logging.getLogger(name).setLevel(logging.CRITICAL)
    try:
        reader = _reader(pdf)
        found = sorted(reader.embedded_regular_signatures, key=lambda each: each.signed_revision)
        stamped = _reader(pdf[:stamped_size]).total_revisions - 1
        sound = all(map(_matches, found)) and only_signed_since(reader, pdf, stamped)
        certificates = (each.signer_cert for each in found)
        signers = tuple(Signer(c.subject.human_friendly, c.sha256.hex()) for c in certificates)
    except (PdfError, ValueError, LookupError, TypeError, AttributeError, NotImplementedError):
        return Signatures(sound=False)  # a damaged PDF can fail anywhere in the parser
    return Signatures(signers, signers[0] if found[0].field_name == _FIELD else None, sound)
