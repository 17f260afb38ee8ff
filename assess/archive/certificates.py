"""Whose a certificate is, and whether it was to be trusted at a given moment. Nothing is fetched."""

import asyncio
import base64
import codecs
import re
import unicodedata
from collections.abc import Iterable, Sequence
from datetime import datetime
from pathlib import Path

from asn1crypto import cms
from asn1crypto.x509 import Certificate
from pyhanko_certvalidator import CertificateValidator, ValidationContext
from pyhanko_certvalidator.errors import PathBuildingError

from assess.case.files import read_or_refuse
from assess.reading.limits import MEGABYTE
from assess.support.errors import refusal
from assess.support.notation import listed

MAX_CERTIFICATE_BYTES = 10 * MEGABYTE
SMALLEST_RSA_BITS = 2048
CURVES = ("secp256r1", "secp384r1", "secp521r1")  # those that PDF viewers can check
_WEAK_HASHES = ("md2", "md5", "sha1")
_PEM_BLOCK = re.compile(r"-----BEGIN ((?:TRUSTED |X509 )?CERTIFICATE|PKCS7|CMS)-----(.*?)-----END \1-----", re.DOTALL)
CERTIFICATE_SUFFIXES = (".pem", ".crt", ".cer", ".der", ".p7b")
_NOT_VOUCHED_FOR = "no certificate given with --trust vouches for this key"


def read_trusted(paths: Iterable[Path]) -> list[Certificate]:
    """Every certificate in these files, and in the certificate files directly inside these folders."""
    files: list[Path] = []
    for path in paths:
        inside = certificate_files(path)
        if path.is_dir() and not inside:
            raise refusal(path, f"this folder has no certificate; put {listed(CERTIFICATE_SUFFIXES, 'or')} files in it")
        files += inside or [path]
    return [certificate for file in files for certificate in read_certificates(file)]


def certificate_files(folder: Path) -> list[Path]:
    return sorted(it for it in folder.glob("[!.]*") if it.suffix.lower() in CERTIFICATE_SUFFIXES)


def read_certificates(path: Path) -> list[Certificate]:
    """Every certificate in a PEM, DER or PKCS#7 file."""
    return parse_certificates(path, read_or_refuse(path, MAX_CERTIFICATE_BYTES))


def parse_certificates(path: Path, data: bytes) -> list[Certificate]:
    try:
        certificates = [certificate for block in _der_blocks(data) for certificate in _certificates_in(block)]
        if certificates and all(certificate.native for certificate in certificates):  # `native` parses it all
            return certificates
    except Exception:  # a damaged file can break its parser in any way
        pass
    raise refusal(path, "found no certificate, or a damaged one; name a signer's or an authority's .pem file")


def _der_blocks(data: bytes) -> list[bytes]:
    utf_16 = data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))  # as PowerShell saves text
    text = data.decode("utf-16" if utf_16 else "utf-8-sig", errors="replace")
    if re.fullmatch(r"[A-Za-z0-9+/=\s]+", text):  # base 64 without the lines round it
        return [base64.b64decode(text)]
    return [base64.b64decode("".join(body.split())) for _, body in _PEM_BLOCK.findall(text)] or [data]


def _certificates_in(block: bytes) -> list[Certificate]:
    try:
        return [choice.chosen for choice in cms.ContentInfo.load(block)["content"]["certificates"]]
    except ValueError:
        return [Certificate.load(block)]


def holder(certificate: Certificate) -> str:
    names = certificate.subject.native.get("common_name") or certificate.subject.human_friendly
    return " ".join((names[-1] if isinstance(names, list) else names).split())


def same_name(one: str, other: str) -> bool:
    def folded(name: str) -> list[str]:
        return unicodedata.normalize("NFC", name).casefold().split()

    return folded(one) == folded(other)


def why_unfit_to_sign(certificate: Certificate, moment: datetime) -> str:
    usage = certificate.key_usage_value
    if usage is not None and not usage.native & {"digital_signature", "non_repudiation"}:
        return "the certificate is not meant for signing"
    return _why_out_of_date(certificate, moment)


def why_key_is_rejected(certificate: Certificate, chain: Sequence[Certificate], moment: datetime) -> str:
    """Why `verify` or a PDF viewer would reject a signature by this key, even where its authority is trusted."""
    key, wanted = certificate.public_key, f"RSA of {SMALLEST_RSA_BITS} bits or more, or P-256, P-384 or P-521"
    if key.algorithm == "rsa":
        if key.bit_size < SMALLEST_RSA_BITS:
            return f"the key is too weak, with {key.bit_size} bits; use {wanted}"
    elif key.algorithm != "ec" or key.curve[1] not in CURVES:
        kind = key.curve[1] if key.algorithm == "ec" and key.curve[0] == "named" else key.algorithm
        return f"PDF viewers cannot all check a key of this kind ({kind}); use {wanted}"
    if certificate.self_issued:
        return ""
    method = certificate["signature_algorithm"]["algorithm"].native
    if method.partition("_")[0] in _WEAK_HASHES:
        return f"the certificate was issued by a method that is too weak ({method}); ask for a new one"
    # Trust the top of the chain that came with the key. Whether that is the right authority is for `verify` to say.
    tops = [one for one in chain if one.self_issued or all(one.issuer != other.subject for other in chain)]
    fault = _why_no_path(certificate, chain, moment, tops)
    return (
        "" if fault in ("", _NOT_VOUCHED_FOR) else f"{fault}; export the key with a sound chain, or ask for a new one"
    )


def is_for_time_stamps(certificate: Certificate) -> bool:
    usage = certificate.extended_key_usage_value
    return usage is not None and "time_stamping" in usage.native


def why_untrusted(
    certificate: Certificate, chain: Iterable[Certificate], moment: datetime, trusted: Sequence[Certificate]
) -> str:
    """Empty if it is one of `trusted`, or leads through `chain` to an authority among them."""
    if reason := _why_out_of_date(certificate, moment):
        return reason
    if any(certificate.dump() == known.dump() for known in trusted):
        return ""
    chain = list(chain)
    fault = _why_no_path(certificate, chain, moment, trusted)
    if fault == _NOT_VOUCHED_FOR and not certificate.self_issued:
        for known in trusted:
            named_as_issuer = any(known.subject == issued.issuer for issued in (certificate, *chain))
            if named_as_issuer and (reason := _why_no_authority(known, moment)):
                return f"it names {holder(known)!r} as an issuer, but {reason}"
    return fault


def _why_no_path(
    certificate: Certificate, chain: Sequence[Certificate], moment: datetime, trusted: Sequence[Certificate]
) -> str:
    try:
        authorities = [known for known in trusted if not _why_no_authority(known, moment)]
        context = ValidationContext(trust_roots=authorities, moment=moment, allow_fetching=False)
        asyncio.run(CertificateValidator(certificate, chain, context).async_validate_path())
    except Exception as error:  # an unusual certificate can break the validator, which must not read as an alteration
        if isinstance(error, PathBuildingError) or certificate.self_issued:
            return _NOT_VOUCHED_FOR
        return f"its chain of certificates does not hold ({error})"
    return ""


def _why_no_authority(certificate: Certificate, moment: datetime) -> str:
    # A path may end at any trusted certificate, so a trusted signer could otherwise issue one in a colleague's name.
    # X.509 version 1 has no such mark, and so cannot tell an authority from a signer.
    if not certificate.ca:
        return "that certificate is not marked as an authority; give the signer's own certificate with --trust"
    return _why_out_of_date(certificate, moment)


def _why_out_of_date(certificate: Certificate, moment: datetime) -> str:
    start, end = certificate.not_valid_before, certificate.not_valid_after
    if start <= moment <= end:
        return ""
    return f"the certificate is valid from {start:%Y-%m-%d} to {end:%Y-%m-%d}, and not on {moment:%Y-%m-%d}"
