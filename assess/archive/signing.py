"""Adding a PAdES signature to a report, in a way that leaves the earlier ones valid."""

import io
from datetime import datetime

from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign.fields import MDPPerm, SigSeedSubFilter
from pyhanko.sign.general import SigningError
from pyhanko.sign.signers import PdfSignatureMetadata, PdfSigner, Signer

from assess.archive import certificates
from assess.archive.appearance import SignatureStyle
from assess.archive.keys import certificates_of
from assess.archive.report_file import ReportFile, parse_report
from assess.archive.time_stamps import MAX_REPLY_BYTES, TimeStampServer
from assess.archive.verification import Verification, verify, why_wrong_signer
from assess.reading.pdf import read_pdf
from assess.report.fonts import UnprintableError
from assess.report.pdf.format import ROLES
from assess.support.errors import refusal
from assess.support.writing import contents, write_atomically

SIGNATURE_BYTES = 4096  # room for a signature and its attributes, without certificates or a time stamp


class _ArchivalWriter(IncrementalPdfFileWriter):
    def ensure_output_version(self, version: tuple[int, int]) -> None:
        """Stay at PDF 1.7, as PDF/A-3 must. pyHanko would declare 2.0 for an elliptic-curve key."""


def require_turn(report: ReportFile, role: str) -> Verification:
    """Raises `InputError` unless the report is unaltered, and `role` is the next to sign it."""
    verification = verify(report)
    if verification.alterations:
        raise refusal(report.path, f"this report is altered, so it cannot be signed. {verification.alterations[0]}")
    for signature in verification.signatures:
        if signature.role == role:
            raise refusal(report.path, f"this report is already signed as {role}, by {signature.name!r}")
        if wrong := why_wrong_signer(report, signature.role, signature.name):
            raise refusal(report.path, f"an earlier signature is wrong: {wrong}; write the report again")
    if any(signature.docmdp_level == MDPPerm.NO_CHANGES for signature in report.reader.embedded_regular_signatures):
        raise refusal(report.path, "an earlier signature forbids any more; write the report again, and sign it here")
    if not verification.in_order:
        raise refusal(report.path, "this report was signed out of order; write it again under another name")
    if (due := ROLES[len(verification.roles)]) != role:
        raise refusal(report.path, f"this report must be signed as {due} before it is signed as {role}")
    return verification


def sign(report: ReportFile, role: str, signer: Signer, time_stamps: TimeStampServer | None = None) -> str:
    """Sign the file in place, and return the signer's name. Raises `InputError`, and then leaves the file alone."""
    require_turn(report, role)
    certificate, now = signer.signing_cert, datetime.now().astimezone()
    name = certificates.holder(certificate)
    if reason := (
        why_wrong_signer(report, role, name)
        or certificates.why_unfit_to_sign(certificate, now)
        or certificates.why_key_is_rejected(certificate, list(signer.cert_registry), now)
    ):
        raise refusal(report.path, f"not signed, because {reason}")
    try:
        signed = _with_signature(report.data, SignatureStyle(role=role, name=name, day=now), signer, time_stamps)
    except UnprintableError as error:
        raise refusal(report.path, f"not signed, because of the certificate's name: {error}") from None
    except SigningError as error:
        raise refusal(report.path, f"not signed, because this key cannot sign this file: {error}") from error

    # A role can be signed only once, so check the signature as `verify` will before saving it.
    outcome = verify(parse_report(report.path, signed), [certificate])
    if outcome.alterations:
        culprit = "key or time-stamp server" if time_stamps else "key"
        raise refusal(report.path, f"not signed, because the {culprit} is faulty. {outcome.alterations[-1]}")
    if reason := outcome.signatures[-1].distrust:
        raise refusal(report.path, f"not signed, because {reason}")
    stamped_at = time_stamps.stamped_at if time_stamps else None
    if stamped_at and (reason := certificates.why_unfit_to_sign(certificate, stamped_at)):
        raise refusal(report.path, f"not signed, because by the time-stamp server's clock {reason}")
    if contents(report.path) != report.data:
        raise refusal(report.path, "not signed, because the file changed meanwhile; read it, then sign again")
    write_atomically(report.path, signed)
    return name


def _with_signature(pdf: bytes, style: SignatureStyle, signer: Signer, time_stamps: TimeStampServer | None) -> bytes:
    reader = read_pdf(pdf)
    metadata = PdfSignatureMetadata(
        field_name=style.role,
        name=style.name,
        reason=style.role.capitalize(),
        subfilter=SigSeedSubFilter.PADES,
        certify=not reader.embedded_signatures,  # tells PDF viewers that only signatures may follow
        md_algorithm="sha256" if time_stamps else None,  # the one digest that every server takes
    )
    writer = _ArchivalWriter(reader.stream, prev=reader)
    output = io.BytesIO()
    PdfSigner(metadata, signer, timestamper=time_stamps, stamp_style=style).sign_pdf(
        writer, existing_fields_only=True, output=output, bytes_reserved=_room(signer) if time_stamps else None
    )
    return output.getvalue()


def _room(signer: Signer) -> int:
    """Hexadecimal digits to reserve for a stamped signature. To estimate them, pyHanko would send a trial request."""
    chain = sum(len(certificate.dump()) for certificate in certificates_of(signer))
    return 2 * (SIGNATURE_BYTES + chain + MAX_REPLY_BYTES)
