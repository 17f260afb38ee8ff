import hashlib
import io

import pypdf
import pytest

from assess.report.pages import fitted_html
from tests.archive.workshop import paint_over_page, quick_report, updated
from tests.support import LINER, PLATE, assessed, loaded, refused

A = {"report.number": "IR-7", "report.revision": "A"}
B = A | {"report.revision": "B", "report.supersedes": "old.pdf", "report.reason": "The <b>load</b> was measured."}


@pytest.fixture(scope="module")
def files():
    return {"old.pdf": quick_report(assessed(PLATE, A))}


def test_the_old_pdf_gives_its_hash_and_is_named_in_words(files, put, cli):
    result, digest = assessed(PLATE, B, files), hashlib.sha256(files["old.pdf"]).hexdigest()
    assert f'"supersedes":"{digest}"' in result.model_dump_json()
    page = " ".join(fitted_html(result).split())
    assert "supersedes report IR-7, revision A, of 21 December 2026 (PASS). Reason" in page
    assert "Reason for this revision: The &lt;b&gt;load&lt;/b&gt; was measured." in page
    out = cli("verify", put(quick_report(result)), "--recompute").out
    assert "Reason for this revision" in out
    assert "every verdict, date and value agrees" in out


def test_the_properties_carry_the_due_date(files):
    due = assessed(PLATE, A).next_inspection.isoformat()
    assert pypdf.PdfReader(io.BytesIO(files["old.pdf"])).metadata["/NextInspection"] == due


@pytest.mark.parametrize(
    ("case", "changes", "saying"),
    [
        (LINER, {}, "that report is on P-1, not L-1"),
        (PLATE, {"report.revision": "A"}, "the revision would supersede itself"),
        (PLATE, {"report.supersedes": "revision A"}, "write the path of its PDF, or the 64 digits"),
        (PLATE, {"report.supersedes": "other.pdf"}, "is not a report from assess"),
        (PLATE, {"report.supersedes": "gone.pdf"}, "there is no file"),
    ],
)
def test_the_wrong_report_is_refused(files, case, changes, saying):
    assert saying in refused(case, B | changes, files | {"other.pdf": b"%PDF-1.7"})


def test_an_altered_report_may_be_superseded_and_is_said_to_be_altered(files):
    assert not loaded(PLATE, B, files).files[1].warnings
    (warning,) = loaded(PLATE, B, {"old.pdf": updated(files["old.pdf"], paint_over_page)}).files[1].warnings
    assert "The superseded old.pdf is altered" in warning
