"""The plant's page, and what may and may not be done to a report."""

import base64
import datetime
import json
import re
from dataclasses import replace

import pytest

import assess
from assess.case.files import sha256
from assess.case.kinds import starter
from assess.case.load import parse_case
from assess.plant.register.reports import examine
from assess.web import survey, writing
from assess.web.folder import Folder
from assess.web.overview import Overview
from tests.archive.workshop import identity, paint_over_page, quick_report, updated
from tests.support import PIPE, PLATE, as_bytes, changed, loaded
from tests.web.serving import key_file

CASE = starter("table_liner")


@pytest.fixture(scope="module")
def issued():
    return quick_report(assess.run(parse_case("liner.yaml", CASE, None)))


@pytest.fixture
def report(web, issued):
    (web.folder / "liner.yaml").write_bytes(CASE)
    (web.folder / "liner.pdf").write_bytes(issued)
    return web.folder / "liner.pdf"


@pytest.fixture(scope="module")
def key():
    return base64.b64encode(key_file(identity("Example Engineer"), "pw")).decode()


@pytest.fixture
def signing(report, key):
    return {"role": "prepared", "version": sha256(report.read_bytes()), "key": key, "password": "pw"}


def rows(page):
    return [" ".join(re.sub("<.*?>", " ", row).split()) for row in re.findall(r'(?s)<tr id="row-.*?>(.*?)</tr>', page)]


def test_the_plant_has_the_most_urgent_first_and_follows_its_files(web, report):
    works = CASE.replace(b"  tag: RM1-TL", b"")
    (web.folder / "works.yaml").write_bytes(works)
    (web.folder / "a.yaml").write_text("extends: works.yaml\nasset: {tag: A}\n")
    (web.folder / "z.yaml").write_text("kind: table_liner\n")
    (web.folder / "package.json").write_text('{"name": "not a case"}')
    page = web.settled()
    assert [row.split()[0] for row in rows(page)] == ["z.yaml", "A", "RM1-TL"]
    assert rows(page)[2].endswith("liner.pdf Not signed liner.yaml")
    assert "To be prepared" in page

    (web.folder / "works.yaml").write_bytes(works.replace(b"design_load: 2.9", b"design_load: 29"))
    report.with_suffix(".yaml").write_bytes(CASE.replace(b"2 year", b"1 year"))
    after = rows(web.settled())
    assert "FAIL No: STOP" in after[1]
    assert ["Draft" in row for row in after[2:]] == [True, False]


def test_a_large_folder_opens_before_it_is_assessed(web):
    for number in range(60):
        (web.folder / f"{number}.yaml").write_bytes(CASE)
    page = web.get("/").text
    assert "of 60 files are read" in page
    assert 'href="/case/9.yaml"' in page
    assert web.get("/case/9.yaml").status == 200


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"password": "wrong"}, "Wrong password"),
        ({"key": "bm90IGEga2V5"}, "not a PKCS#12 key"),
        ({"role": "approved"}, "must be signed as prepared"),
        ({"version": "0" * 64}, "the report has changed"),
    ],
)
def test_a_refused_signature_leaves_the_report_alone(web, report, issued, signing, changes, said):
    assert said in web.refusal("/sign/liner.pdf", signing | changes)
    assert report.read_bytes() == issued


def test_a_signed_report_is_never_overwritten(web, report, signing):
    web.result("/sign/liner.pdf", signing)
    signed, draft = report.read_bytes(), web.draft("liner.yaml")
    assert "UNTRUSTED" in web.get("/report/liner.pdf").text
    offer = web.result("/write/liner.yaml", draft)
    assert (offer["signed"]["file"], offer["revision"]) == ("liner.pdf", "B")
    assert "does not open such a file" in web.refusal("/save/liner.pdf", draft)
    assert report.read_bytes() == signed == web.get("/pdf/liner.pdf").body


@pytest.mark.parametrize(
    ("old", "new", "written"),
    [
        (b"2 year", b"1 year", "liner.pdf"),
        (b"revision: A", b"revision: B", "liner-rev-B.pdf"),
        (b"tag: RM1-TL", b"tag: RM2-TL", "liner-rev-A.pdf"),
    ],
)
def test_a_report_replaces_only_an_unsigned_one_of_the_same_revision(web, report, monkeypatch, old, new, written):
    paths = []
    monkeypatch.setattr(assess, "write_report", lambda _, path: paths.append(path.name))
    report.with_suffix(".yaml").write_bytes(case := CASE.replace(old, new))
    list(writing.write(Folder.at(web.folder), "liner.yaml", sha256(case)))
    assert paths == [written]


def test_an_altered_report_shows_no_verdict_and_cannot_be_signed(web, report, issued):
    report.write_bytes(updated(issued, paint_over_page))
    page = web.get("/report/liner.pdf").text
    assert "ALTERED" in page
    assert "PASS" not in page
    assert 'id="sign"' not in page
    assert "ALTERED" in rows(web.settled())[0]


def test_a_superseded_report_says_so(web, report):
    case = CASE.replace(b"revision: A", b"revision: B\n  supersedes: liner.pdf")
    result = assess.run(parse_case("liner.yaml", case, lambda _: report.read_bytes()))
    (web.folder / "later.pdf").write_bytes(quick_report(result))
    assert "not the current report" in web.settled("/revisions/liner.pdf")
    assert "not the current report" not in web.settled("/revisions/later.pdf")
    assert re.findall(r"Revision \w", web.settled("/reports/liner.yaml")) == ["Revision B", "Revision A"]


def test_long_work_shows_its_progress_blocks_nothing_and_gives_way_to_an_edit(web, plate):
    quick = web.draft(plate.name)
    scatter = {"allowed_probability": "0.01", "stress_cov": "0.1", "samples": "1e7"}
    slow = quick | {"content": quick["content"] | {"uncertainty": scatter}}
    news = web.request("POST", "/verdict/plate.yaml", json.dumps(slow))
    while not (reply := json.loads(news.body))["share"]:
        news = web.request("POST", reply["next"], "{}")
    assert (reply["doing"], reply["result"]["problems"]) == ("Simulating lives", [])
    assert "PASS" in web.result("/verdict/other.yaml", quick)["verdict"]
    assert "next" in json.loads(web.request("POST", reply["next"], "{}").body)
    assert "PASS" in web.result("/verdict/plate.yaml", quick)["verdict"]
    assert "begun again" in web.refusal(reply["next"], {})


def test_a_report_on_one_orientation_is_not_replaced_by_one_on_the_other(web):
    for orientation, pressure, day in (("axial", "20 MPa", "2026-12-10"), ("circumferential", "6 MPa", "2026-12-20")):
        case = loaded(PIPE, {"orientation": orientation, "loading.max_pressure": pressure, "report.date": day})
        (web.folder / f"{orientation}.pdf").write_bytes(quick_report(assess.run(case, brief=True)))
    assert "not the current report" not in web.settled("/revisions/axial.pdf")


def listed_beside_its_report(web, then, now, *later_reports):
    """As if an earlier release had found for the case `now` what this one does for `then`."""
    for index, changes in enumerate((then, *later_reports)):
        case = loaded(PLATE, {"report.date": "2020-02-01"} | OLD_INSPECTION | changes)
        (web.folder / f"{index}.pdf").write_bytes(quick_report(assess.run(case, brief=True)))
    (web.folder / "case.json").write_bytes(as_bytes(changed(PLATE, OLD_INSPECTION | now)))
    reports = [examine(web.folder, it.name, ()) for it in sorted(web.folder.glob("*.pdf"))]
    case, _ = next(survey._assess(Folder(web.folder), "case.json"))
    rows = Overview.of([replace(case, inputs=reports[0].inputs)], reports, datetime.date.today()).summary.rows
    return any(row.case == "case.json" for row in rows)


OLD_INSPECTION = {
    "inspection.date": "2020-01-01",
    "service": {"required_life": "100 year", "cycles_per_year": 100, "max_interval": "90 year"},
}
CREEP = {"service.temperature": "540 °C"}
ENDED = {"service.required_life": "1 year"}
OVERDUE = {"service.max_interval": "1 year"}


@pytest.mark.parametrize(
    ("then", "now", "is_listed"),
    [
        ({}, {"service.cycles_per_year": 1e4}, True),
        ({}, CREEP, True),
        ({"service.cycles_per_year": 1e4}, {"loading.max_membrane_stress": "500 MPa"}, True),
        (ENDED, ENDED | CREEP, True),
        (ENDED, {"service.required_life": "1 day"}, True),
        (ENDED, ENDED, False),
        (OVERDUE, OVERDUE, False),
    ],
)
def test_a_case_is_listed_beside_a_report_that_allows_more_but_not_for_its_age(web, then, now, is_listed):
    assert listed_beside_its_report(web, then, now) == is_listed


def test_no_new_revision_is_asked_of_a_report_that_a_later_one_has_replaced(web):
    assert not listed_beside_its_report(web, {}, CREEP, {"report.date": "2021-01-01"})
