"""Reports as earlier releases wrote them. If one of these fails, mend the code and leave the fixture."""

import re

import pytest

import assess
from assess.archive.extraction import extract
from assess.archive.report_file import open_report
from assess.case.kinds import KINDS
from tests.support import ROOT

FROZEN = sorted((ROOT / "tests" / "fixtures").glob("format-*/*/report.pdf"))
SAMPLE = ROOT / "samples" / "signed" / "plate-one-flaw.pdf"
CORRECTED = {
    "1.0.0-plate-cold-charpy": ["Charpy energy in cold service"],
    "1.0.0-plate-load-blocks": ["Cycle between load blocks"],
}


def name_of(pdf):
    return "/".join(pdf.parts[-3:-1])


def kind_of(pdf):
    return open_report(pdf).recorded.content["kind"]


def contents(folder):
    return {path.relative_to(folder): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_every_kind_is_frozen():
    assert set(map(kind_of, FROZEN)) == set(KINDS)


@pytest.mark.parametrize("pdf", [*FROZEN, SAMPLE], ids=name_of)
def test_verifies_and_recomputes(cli, pdf):
    outcome = cli("verify", pdf, "--recompute", *(f"--trust={pem}" for pem in pdf.parent.glob("*.pem")))
    corrections = re.findall(r"Correction since that release: ([^.]+)", outcome.out)
    assert corrections == CORRECTED.get(pdf.parent.name, []), outcome.out + outcome.err
    assert "INTACT: " in outcome.out
    assert outcome.out.splitlines()[-1].startswith("CORRECTED" if corrections else "INTACT")
    assert outcome.status == (1 if corrections else 0)


@pytest.mark.parametrize("pdf", FROZEN, ids=name_of)
def test_extracts_a_case_that_opens(tmp_path, pdf):
    extract(open_report(pdf), tmp_path)
    assert contents(tmp_path) == contents(pdf.parent / "extracted")
    assert assess.load_case(tmp_path / "case.yaml").kind == kind_of(pdf)


def test_no_private_key_lies_beside_them():
    files = [path for pdf in (*FROZEN, SAMPLE) for path in pdf.parent.iterdir() if path.is_file()]
    assert {path.suffix for path in files} == {".pdf", ".pem"}
    assert not [path for path in files if b"PRIVATE KEY" in path.read_bytes()]
