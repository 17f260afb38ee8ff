"""Keys, quick reports, and the edits that other PDF software could make."""

import io
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from functools import cached_property
from unittest import mock

from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec
from cryptography.hazmat.primitives.serialization import pkcs12
from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers
from pyhanko.sign.timestamps import DummyTimeStamper

from assess.report import write
from assess.report.layout import lay_out
from assess.report.pdf.format import ROLES

PASSWORD = "correct horse 비밀"
NAMES = {"prepared": "Example Engineer", "reviewed": "Example Reviewer", "approved": "Example Manager"}
NAMED = {f"report.{role}_by": name for role, name in NAMES.items()}
DAY = timedelta(days=1)


@dataclass
class Identity:
    key: object
    certificate: x509.Certificate
    chain: tuple = ()

    def p12(self, password=PASSWORD):
        quick = serialization.PrivateFormat.PKCS12.encryption_builder().kdf_rounds(1)
        lock = quick.build(password.encode()) if password else serialization.NoEncryption()
        return pkcs12.serialize_key_and_certificates(None, self.key, self.certificate, self.chain, lock)

    @property
    def pem(self):
        return self.certificate.public_bytes(serialization.Encoding.PEM)

    @cached_property
    def signer(self):
        return signers.SimpleSigner.load_pkcs12_data(self.p12(""), [])


def identity(name, *, issuer=None, authority=False, days=(-1, 365), key=None, extensions=()):
    key, now = key or ec.generate_private_key(ec.SECP256R1()), datetime.now(UTC)
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    builder = x509.CertificateBuilder(
        issuer.certificate.subject if issuer else subject, subject, key.public_key(), x509.random_serial_number()
    )
    builder = builder.not_valid_before(now + days[0] * DAY).not_valid_after(now + days[1] * DAY)
    for extension in (x509.BasicConstraints(authority, None), *extensions):
        builder = builder.add_extension(extension, critical=True)
    builder = builder.add_extension(x509.SubjectKeyIdentifier.from_public_key(key.public_key()), critical=False)
    certificate = builder.sign(issuer.key if issuer else key, hashes.SHA256())
    return Identity(key, certificate, (issuer.certificate, *issuer.chain) if issuer else ())


def stamper(who, **options):
    return DummyTimeStamper(who.signer.signing_cert, who.signer.signing_key, **options)


def quick_report(result):
    """A report in all but its pages, which take seconds to lay out. They hold no text, so need no font."""
    boxes = "".join(f'<div id="signature-{role}" style="width: 56mm; height: 19mm"></div>' for role in ROLES)
    with mock.patch.object(write, "to_pages", return_value=lay_out(boxes)):
        return write.render_pdf(result)


def updated(pdf, edit):
    """The PDF with an edit appended as a new revision."""
    writer, output = IncrementalPdfFileWriter(io.BytesIO(pdf)), io.BytesIO()
    edit(writer)
    writer.write(output)
    assert output.getvalue() != pdf
    return output.getvalue()


def signed_elsewhere(pdf, field, who, *, edit=None, timestamper=None):
    """Signed by plain pyHanko, with none of our refusals, and perhaps edited in the same revision."""
    writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
    if edit:
        edit(writer)
    metadata = signers.PdfSignatureMetadata(field_name=field, subfilter=fields.SigSeedSubFilter.PADES)
    return signers.sign_pdf(writer, metadata, who.signer, timestamper=timestamper).getvalue()


def paint_over_page(writer):
    writer.add_stream_to_page(0, writer.add_object(generic.StreamObject(stream_data=b"1 g 0 0 600 800 re f")))


def swap_attachment(name, data):
    def edit(writer):
        tree = writer.root["/Names"]["/EmbeddedFiles"]["/Names"]
        streams = tree[tree.index(name) + 1]["/EF"]
        streams["/F"] = streams["/UF"] = writer.add_object(generic.StreamObject(stream_data=data))
        writer.update_container(streams)

    return edit
