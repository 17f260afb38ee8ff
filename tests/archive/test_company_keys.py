"""Keys and trust files as companies hand them out."""

import base64
import io
import subprocess

import pytest
from asn1crypto import x509 as syntax
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import dsa, ec, ed25519, rsa
from cryptography.hazmat.primitives.serialization import Encoding, pkcs7
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers

from tests.archive.workshop import NAMES, PASSWORD, identity, signed_elsewhere

NAME = NAMES["prepared"]
NEW_KEY = "-newkey ec -pkeyopt ec_paramgen_curve:P-256"
UNKNOWN_EXTENSION = x509.UnrecognizedExtension(x509.ObjectIdentifier("1.2.3.4"), b"\x05\x00")


def weak_key():
    return rsa.generate_private_key(65537, 1024)


def under(root, **options):
    return identity("Example Department", issuer=root, authority=True, **options)


UNFIT = {
    "too weak": lambda root: identity(NAME, issuer=root, key=weak_key()),
    "(dsa)": lambda root: identity(NAME, issuer=root, key=dsa.generate_private_key(1024)),
    "(ed25519)": lambda root: identity(NAME, issuer=root, key=ed25519.Ed25519PrivateKey.generate()),
    "(secp256k1)": lambda root: identity(NAME, issuer=root, key=ec.generate_private_key(ec.SECP256K1())),
    "(brainpool": lambda root: identity(NAME, issuer=root, key=ec.generate_private_key(ec.BrainpoolP256R1())),
    "expired": lambda root: identity(NAME, issuer=under(root, days=(-9, -2))),
    "chain of certificates": lambda root: identity(NAME, issuer=under(root, key=weak_key())),
    "critical extension": lambda root: identity(NAME, issuer=root, extensions=[UNKNOWN_EXTENSION]),
}


@pytest.mark.filterwarnings("ignore:DSA is deprecated")
@pytest.mark.parametrize("saying", UNFIT)
def test_a_key_that_would_be_rejected_later_spends_no_role(stages, root, put, sign_as, saying):
    path = put(stages[0])
    outcome = sign_as(path, "prepared", UNFIT[saying](root))
    assert (outcome.status, path.read_bytes()) == (2, stages[0])
    assert saying in outcome.err


@pytest.mark.parametrize("curve", [ec.SECP256R1, ec.SECP384R1, ec.SECP521R1])
def test_each_accepted_curve_satisfies_pdfsig(stages, root, put, sign_as, curve):
    path = put(stages[0])
    who = identity(NAME, issuer=under(root), key=ec.generate_private_key(curve()))
    assert sign_as(path, "prepared", who).status == 0
    assert b"Signature is Valid" in subprocess.run(["pdfsig", "-nocert", path], capture_output=True).stdout


@pytest.mark.parametrize(
    ("options", "saying"),
    [("-newkey rsa-pss:1024", "rsassa_pss"), (f"{NEW_KEY} -sha1 -CA ca.pem -CAkey ca.key", "too weak (sha1")],
)
def test_keys_that_only_openssl_makes(stages, cli, put, tmp_path, options, saying):
    def openssl(line, *more):
        subprocess.run(["openssl", *line.split(), *more], cwd=tmp_path, check=True, capture_output=True)

    openssl(f"req -x509 -nodes {NEW_KEY} -keyout ca.key -out ca.pem -subj /CN=Root")
    openssl(f"req -x509 -nodes {options} -keyout k.key -out k.pem -subj", f"/CN={NAME}")
    openssl("pkcs12 -export -inkey k.key -in k.pem -out k.p12 -passout", f"pass:{PASSWORD}")
    outcome = cli("sign", put(stages[0]), "--role", "prepared", "--key", tmp_path / "k.p12")
    assert (outcome.status, saying in outcome.err) == (2, True), outcome.err


def test_a_report_certified_elsewhere_against_any_change(stages, team, put, sign_as):
    metadata = signers.PdfSignatureMetadata("prepared", certify=True, docmdp_permissions=fields.MDPPerm.NO_CHANGES)
    locked = signers.sign_pdf(IncrementalPdfFileWriter(io.BytesIO(stages[0])), metadata, team["prepared"].signer)
    outcome = sign_as(put(locked.getvalue()), "reviewed", team["reviewed"])
    assert (outcome.status, "forbids any more" in outcome.err) == (2, True)


FORMS = {
    "byte-order mark": lambda who: b"\xef\xbb\xbf" + who.pem.replace(b"\n", b"\r\n"),
    "UTF-16": lambda who: who.pem.decode().encode("utf-16"),
    "pasted into a mail": lambda who: b"Here it is:\n  " + who.pem.replace(b"\n", b"\n  "),
    "trusted": lambda who: who.pem.replace(b"CERTIFICATE", b"TRUSTED CERTIFICATE"),
    "DER": lambda who: who.certificate.public_bytes(Encoding.DER),
    "base 64": lambda who: base64.encodebytes(who.certificate.public_bytes(Encoding.DER)),
    "PKCS#7": lambda who: pkcs7.serialize_certificates([who.certificate], Encoding.DER),
    "PKCS#7 in PEM": lambda who: pkcs7.serialize_certificates([who.certificate], Encoding.PEM),
}


@pytest.mark.parametrize("form", FORMS)
def test_forms_of_a_trust_file(stages, team, cli, put, form):
    assert "  Trusted." in cli("verify", put(stages[1]), "--trust", put(FORMS[form](team["prepared"]), "t.cer")).out


def test_a_damaged_trust_file_is_no_internal_error_and_no_alteration(stages, root, cli, put):
    report = put(signed_elsewhere(stages[0], "prepared", identity(NAME, issuer=root)))
    sound = root.certificate.public_bytes(Encoding.DER)
    for at in range(0, len(sound), 13):
        damaged = sound[:at] + bytes([sound[at] ^ 0x41]) + sound[at + 1 :]
        assert cli("verify", report, "--trust", put(damaged, "t.cer")).status in (2, 3)


def test_a_version_1_root_is_not_an_authority_and_verify_says_so(stages, root, cli, put):
    old = syntax.Certificate.load(root.certificate.public_bytes(Encoding.DER))
    old["tbs_certificate"]["extensions"], old["tbs_certificate"]["version"] = None, "v1"
    report = put(signed_elsewhere(stages[0], "prepared", identity(NAME, issuer=root)))
    outcome = cli("verify", report, "--trust", put(old.dump(force=True), "t.cer"))
    assert (outcome.status, "not marked as an authority" in outcome.out) == (3, True)
