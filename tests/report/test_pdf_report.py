"""One whole report, with Korean names and a picture, before and after it is signed."""

import hashlib
import io
import os
import subprocess
import sys

import pikepdf
import pytest
from pikepdf import pdfa
from PIL import Image

import assess
from assess.archive.report_file import open_report
from assess.archive.signing import sign
from assess.report.pdf.format import ROLES
from tests.archive.workshop import identity
from tests.support import LINER, as_bytes, changed, page_texts

NAMES = dict(zip(ROLES, ("예시 기술자", "Example Reviewer", "Example Manager"), strict=True))
EARLIER = "ab" * 32


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("report")
    report = {"number": "IR-7", "revision": "B", "date": "2026-12-02", "supersedes": EARLIER, "logo": "logo.png"}
    report |= {"prepared_by": NAMES["prepared"], "reviewed_by": NAMES["reviewed"]}
    changes = {"report": report, "inspection.attachments": ["result.json", "검사.txt"]}
    (folder / "case.json").write_bytes(as_bytes(changed(LINER, changes)))
    (folder / "result.json").write_bytes(b"not the result")
    (folder / "검사.txt").write_bytes(b"")
    Image.new("RGB", (8, 8), "navy").save(folder / "logo.png")
    return folder


@pytest.fixture(scope="module")
def result(folder):
    return assess.run(assess.load_case(folder / "case.json"))


@pytest.fixture(scope="module")
def unsigned(folder, result):
    assess.write_report(result, folder / "unsigned.pdf")
    return folder / "unsigned.pdf"


@pytest.fixture(scope="module")
def signed(folder, unsigned):
    path = folder / "signed.pdf"
    path.write_bytes(unsigned.read_bytes())
    for role, name in NAMES.items():
        sign(open_report(path), role, identity(name).signer)
    return path


@pytest.fixture(params=["unsigned", "signed"])
def pdf(request):
    with pikepdf.open(request.getfixturevalue(request.param)) as opened:
        yield opened


def poppler(*command):
    return subprocess.run(command, capture_output=True, check=True).stdout


def dictionaries(pdf, key, value):
    kinds = pikepdf.Dictionary | pikepdf.Stream
    found = [entry for entry in pdf.objects if isinstance(entry, kinds) and entry.get(key) == value]
    assert found
    return found


def test_pdfa_identification_and_output_intent(pdf):
    (intent,) = pdf.Root.OutputIntents
    assert pdf.open_metadata().pdfa_status == "3U"
    assert (intent.S, intent.DestOutputProfile.N) == ("/GTS_PDFA1", 3)
    assert len(pdf.trailer.ID) == 2
    assert (pdf.pdf_version, pdf.Root.get("/Version")) == ("1.7", None)


def test_pdfa_has_no_violation_that_pikepdf_can_find(pdf):
    """It knows level B only, and so objects to our claim of level U."""
    findings = pdfa.validate_written(pdf.filename, "3b").findings
    assert [finding.rule for finding in findings if finding.kind == "violation"] == ["ISO_19005_3:6.6.4-3"]


def test_each_page_lists_just_the_pictures_that_it_draws(unsigned):
    with pikepdf.open(unsigned) as pdf:
        drawn = [{str(name) for (name,), _ in pikepdf.parse_content_stream(page, "Do")} for page in pdf.pages]
        assert drawn == [set(page.Resources.XObject.keys()) for page in pdf.pages]
    assert any(drawn)


def test_pdfa_fonts_are_embedded_and_mapped_to_unicode(pdf):
    fonts = dictionaries(pdf, "/Type", "/Font")
    descriptors = dictionaries(pdf, "/Type", "/FontDescriptor")
    assert {str(font.Subtype) for font in fonts} <= {"/Type0", "/CIDFontType0", "/CIDFontType2"}
    assert all("/ToUnicode" in font or "/FontDescriptor" in font for font in fonts)
    assert all("/FontFile2" in descriptor or "/FontFile3" in descriptor for descriptor in descriptors)
    assert len({str(descriptor.FontName) for descriptor in descriptors}) == len(descriptors)


def test_pdfa_pictures_and_annotations(pdf):
    assert not any(image.get("/Interpolate") for image in dictionaries(pdf, "/Subtype", "/Image"))
    assert all(annotation.F & 0b100111 == 0b100 for annotation in dictionaries(pdf, "/Type", "/Annot"))
    assert all(list(widget.AP.keys()) == ["/N"] for widget in dictionaries(pdf, "/Subtype", "/Widget"))


def test_pdfa_attachments_are_the_inputs_and_the_result(pdf, result):
    case, logo, record, empty = (file.data for file in result.input_files)
    assert {str(file.UF): (file.AFRelationship, file.EF.F.Subtype, file.EF.F.read_bytes()) for file in pdf.Root.AF} == {
        "result.json": ("/Data", "/application/json", result.model_dump_json().encode()),
        "case.json": ("/Source", "/application/json", case),
        "logo.png": ("/Source", "/image/png", logo),
        "result-2.json": ("/Source", "/application/json", record),
        "검사.txt": ("/Source", "/text/plain", empty),
    }
    assert sorted(pdf.attachments) == sorted(str(file.UF) for file in pdf.Root.AF)


def test_metadata_for_a_document_system(pdf):
    xmp = pdf.open_metadata()
    assert xmp["dc:title"] == pdf.docinfo.Title == "Structural integrity report IR-7 rev. B: L-1"
    assert xmp["xmp:CreateDate"].startswith("2026-12-02")
    for name, value in {"Asset": "L-1", "ReportNumber": "IR-7", "Revision": "B", "Supersedes": EARLIER}.items():
        assert pdf.docinfo[f"/{name}"] == value
        assert f"{name}: {value}" in xmp["pdf:Keywords"]


def test_every_hash_is_printed(unsigned):
    text = " ".join(page_texts(unsigned))
    with pikepdf.open(unsigned) as pdf:
        printed = [hashlib.sha256(file.EF.F.read_bytes()).hexdigest() in text for file in pdf.Root.AF]
    assert printed == [True] * 5


def test_another_process_writes_the_same_bytes_and_no_chatter(folder, unsigned):
    without_pyhanko = "import sys; sys.modules['pyhanko'] = None; from assess.cli import main; main()"
    command = [sys.executable, "-c", without_pyhanko, "report", "case.json", "-o", "again.pdf"]
    elsewhere = os.environ | {"TZ": "Asia/Seoul", "PYTHONHASHSEED": "7"}
    assert subprocess.run(command, cwd=folder, env=elsewhere, capture_output=True, check=True).stderr == b""
    assert (folder / "again.pdf").read_bytes() == unsigned.read_bytes()


def test_poppler_agrees_on_all_three_signatures(signed):
    said = subprocess.run(["pdfsig", "-nocert", signed], capture_output=True, text=True, check=True).stdout
    assert said.count("Signature is Valid") == said.count("ETSI.CAdES.detached") == 3
    assert said.count("Total document signed") == 1


def test_each_signature_fills_its_own_box_on_page_one(unsigned, signed):
    with pikepdf.open(unsigned) as pdf:
        height = float(pdf.pages[0].MediaBox[3])
        boxes = {str(field.T): [float(edge) for edge in field.Rect] for field in pdf.Root.AcroForm.Fields}
    for role, (left, bottom, right, top) in boxes.items():
        area = {"-f": 1, "-l": 1, "-x": left, "-y": height - top, "-W": right - left, "-H": top - bottom}
        crop = [word for option, size in area.items() for word in (option, str(round(size)))]
        assert poppler("pdftotext", *crop, unsigned, "-").startswith(b"Signature and date")
        assert NAMES[role] in poppler("pdftotext", *crop, signed, "-").decode()
        picture = Image.open(io.BytesIO(poppler("pdftoppm", "-r", "72", "-gray", *crop, signed)))
        printed_line = picture.crop((3, picture.height - 10, picture.width - 3, picture.height - 3))
        assert len(printed_line.getcolors()) == 1, "the signature covers the words of the blank box"
    assert list(boxes) == list(ROLES)
