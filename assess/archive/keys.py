"""Signing keys in PKCS#12 files: a company's, or a self-signed one made here."""

import os
import unicodedata
import warnings
from datetime import UTC, datetime, timedelta
from pathlib import Path

from asn1crypto import pkcs12 as pkcs12_syntax
from asn1crypto.x509 import Certificate
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.sign.signers import Signer, SimpleSigner

from assess.case.files import read_or_refuse
from assess.reading.limits import MEGABYTE
from assess.support.errors import InputError, refusal
from assess.support.writing import write_atomically

MAX_KEY_BYTES = MEGABYTE
KEY_BITS = 3072  # of RSA, since PDF 1.7, on which PDF/A-3 rests, has no elliptic curves
LONGEST_NAME = 64  # bytes, as X.509 allows
LIFETIME = timedelta(days=3653)  # ten years
CLOCK_ERROR = timedelta(days=1)  # so that a key works at once on a machine whose clock is behind
_SIGNING_ONLY = x509.KeyUsage(
    digital_signature=True,
    content_commitment=True,
    key_encipherment=False,
    data_encipherment=False,
    key_agreement=False,
    key_cert_sign=False,
    crl_sign=False,
    encipher_only=False,
    decipher_only=False,
)


def certificate_path(key: Path) -> Path:
    return key.with_suffix(".pem")


def require_room_for_key(path: Path) -> None:
    if not path.name or path.suffix.lower() == ".pem":
        raise refusal(path, "name the key such as NAME.p12; its certificate is written beside it as NAME.pem")
    for file in (path, certificate_path(path)):
        if os.path.lexists(file):
            raise refusal(file, "this file exists, and is never overwritten; choose another name")


def new_key(name: str, path: Path, password: str) -> tuple[bytes, x509.Certificate]:
    """A locked PKCS#12 file and its self-signed certificate. Nothing is written: `path` is for messages."""
    if not password:
        raise refusal(path, "the password is empty, so anyone with this file could sign as you; choose a password")
    subject = _subject(name)  # first, since making a key takes seconds
    key = rsa.generate_private_key(public_exponent=65537, key_size=KEY_BITS)
    certificate = _self_signed(subject, key)
    locked = serialization.BestAvailableEncryption(_encoded(password))
    return pkcs12.serialize_key_and_certificates(b"assess", key, certificate, None, locked), certificate


def generate_key(name: str, path: Path, password: str) -> str:
    """Write a key and its self-signed certificate, or neither. Returns the certificate's SHA-256."""
    require_room_for_key(path)
    data, certificate = new_key(name, path, password)
    write_atomically(path, data, replace=False, private=True)
    try:
        write_atomically(certificate_path(path), certificate.public_bytes(serialization.Encoding.PEM), replace=False)
    except InputError:
        path.unlink()
        raise
    return certificate.fingerprint(hashes.SHA256()).hex()


def read_key_file(path: Path) -> bytes:
    """Read and check the file before the password is asked for, so that a wrong file is not blamed on it."""
    return require_key_file(path, read_or_refuse(path, MAX_KEY_BYTES))


def require_key_file(path: Path, data: bytes) -> bytes:
    try:
        pkcs12_syntax.Pfx.load(data)["auth_safe"]["content_type"]
    except Exception as error:
        raise refusal(path, "this is not a PKCS#12 key; name a .p12 or .pfx file, not a certificate") from error
    return data


def unlock(path: Path, data: bytes, password: str) -> SimpleSigner:
    secret = _encoded(password) or None
    with warnings.catch_warnings(action="ignore"):  # about how other programs encode these files
        try:
            key, certificate, _ = pkcs12.load_key_and_certificates(data, secret)
        except ValueError:
            raise refusal(path, "wrong password, or the key file is damaged") from None
        except Exception as error:  # unusual keys fail in many ways
            raise _unusable(path, error) from error
        if key is None or certificate is None:
            raise refusal(path, "this file lacks a private key or its certificate; export the two together")
        try:
            signer: SimpleSigner = SimpleSigner.load_pkcs12_data(data, [], secret)
            for each in certificates_of(signer):
                _ = each.native  # parses it all
        except Exception as error:
            raise _unusable(path, error) from error
    return signer


def certificates_of(signer: Signer) -> list[Certificate]:
    """The signer's own certificate, and the chain that came with it."""
    return [signer.signing_cert, *signer.cert_registry]


def _unusable(path: Path, error: Exception) -> InputError:
    return refusal(path, f"this key or one of its certificates cannot be used ({error}); ask for an RSA key")


def _encoded(password: str) -> bytes:
    return password.encode(errors="replace")


def _subject(name: str) -> x509.Name:
    name = " ".join(unicodedata.normalize("NFC", name).split())
    if not name.isprintable() or not 0 < len(name.encode()) <= LONGEST_NAME:
        raise refusal("--name", f"found {name!r}; write the signer's name, in up to {LONGEST_NAME} bytes of UTF-8")
    return x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])


def _self_signed(subject: x509.Name, key: rsa.RSAPrivateKey) -> x509.Certificate:
    now = datetime.now(UTC)
    return (
        x509.CertificateBuilder(subject, subject, key.public_key(), x509.random_serial_number())
        .not_valid_before(now - CLOCK_ERROR)
        .not_valid_after(now + LIFETIME)
        .add_extension(x509.BasicConstraints(ca=False, path_length=None), critical=True)
        .add_extension(_SIGNING_ONLY, critical=True)
        .add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
        .sign(key, hashes.SHA256())
    )
