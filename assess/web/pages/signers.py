"""The signers: making a key, and saying whose signatures are trusted."""

import base64
from pathlib import Path

from asn1crypto import pem
from cryptography.hazmat.primitives.serialization import Encoding
from pydantic import Base64Bytes, BaseModel, SecretStr
from starlette.responses import Response

from assess.archive import certificates, keys
from assess.support.errors import InputError, refusal
from assess.support.file_names import distinct_name
from assess.web.markup import sentence
from assess.web.site import Site, get, post
from assess.web.trust import TRUSTED, trusted, trusted_files


def signers(site: Site) -> Response:
    files = list(trusted_files(site.folder))
    return site.page("signers.html", files=files, holder=certificates.holder, trusted_folder=TRUSTED)


class NewKey(BaseModel):
    name: str
    password: SecretStr
    again: SecretStr


def make_key(site: Site, body: NewKey) -> dict[str, str]:
    """The key goes to the browser, to be saved by its owner. Only its certificate, which is public, stays here."""
    if body.password != body.again:
        raise refusal("", "The two passwords differ. Type them again.")
    try:
        key, certificate = keys.new_key(body.name, Path("key"), body.password.get_secret_value())
    except InputError as error:
        raise refusal("", sentence(error.problems[0].message)) from None
    _trust(site, body.name, certificate.public_bytes(Encoding.DER))
    return {"key": base64.b64encode(key).decode(), "file": _file_name(body.name, ".p12")}


class CertificateFile(BaseModel):
    certificate: Base64Bytes


def add_certificate(site: Site, body: CertificateFile) -> dict[str, str]:
    """The certificates are written out afresh, since the file may hold a private key too."""
    known = {it.sha256 for it in trusted(site.folder)}
    for certificate in certificates.parse_certificates(Path("This file"), body.certificate):
        if certificate.sha256 not in known:
            _trust(site, certificates.holder(certificate), certificate.dump())
    return {"go": "/signers"}


def _trust(site: Site, holder: str, certificate: bytes) -> None:
    site.folder.add(TRUSTED, _file_name(holder, ".pem"), pem.armor("CERTIFICATE", certificate))


def _file_name(holder: str, suffix: str) -> str:
    return distinct_name(f"{holder.strip().lstrip('.') or 'signer'}{suffix}", ())


ROUTES = (get("/signers", signers), post("/key", make_key, NewKey), post("/trust", add_certificate, CertificateFile))
