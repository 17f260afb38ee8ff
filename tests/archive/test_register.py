import csv
import datetime
import hashlib
import io
import json
import shutil
from dataclasses import replace

import icalendar
import pytest

import assess
from assess.case.load import parse_case
from assess.plant.register import run
from assess.plant.register.reports import examine
from assess.plant.summary import calendar as calendars
from tests.archive.workshop import NAMED, paint_over_page, quick_report, updated
from tests.support import LINER, PIPE, PLATE, ROOT, TODAY, as_bytes, loaded, page_texts


def report(case=PLATE, day="2026-12-21", files=None, **keys):
    changes = {f"report.{key}": value for key, value in keys.items() if "." not in key} | {"report.date": day}
    changes |= {key: value for key, value in keys.items() if "." in key}
    return quick_report(assess.run(loaded(case, changes, files), brief=True))


@pytest.fixture
def archive(tmp_path):
    def file(**pdfs):
        for name, data in pdfs.items():
            path = tmp_path / "archive" / f"{name.replace('_', '/')}.pdf"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(data)
        return tmp_path / "archive"

    return file


@pytest.fixture
def register(cli):
    def reports(folder, *options, date=TODAY, status=0):
        outcome = cli("register", folder, "--json", "--date", date, *options)
        assert outcome.status == status, outcome.err
        return {it["file"].removesuffix(".pdf"): it for it in json.loads(outcome.out)["reports"]}

    return reports


def current(reports):
    return sorted(name for name, it in reports.items() if it["current"])


def test_the_newest_is_by_supersedes_then_date_then_revision(archive, register):
    folder = archive(
        old=report(day="2026-12-02", revision="11"), a_b_nine=report(revision="9"), ten=report(revision="10")
    )
    assert current(register(folder)) == ["ten"]
    archive(back=report(day="2026-12-20", supersedes="ten.pdf", files={"ten.pdf": (folder / "ten.pdf").read_bytes()}))
    assert current(register(folder)) == ["a/b/nine"]
    (folder / "a/b/nine.pdf").unlink()
    assert current(register(folder)) == ["back"]


def test_an_asset_is_a_tag_and_a_kind_and_no_other_can_supersede_it(archive, register):
    plate = report()
    liner = report(LINER, supersedes=hashlib.sha256(plate).hexdigest(), **{"asset.tag": "P-1"})
    assert current(register(archive(plate=plate, liner=liner))) == ["liner", "plate"]


def test_the_best_signed_copy_is_current_and_any_stage_of_it_can_be_superseded(
    archive, register, stages, team, tmp_path
):
    (tmp_path / "keys").mkdir()
    for role, who in team.items():
        (tmp_path / f"keys/{role}.pem").write_bytes(who.pem)
    folder = archive(draft=stages[0], half=stages[1], signed=stages[3])
    found = register(folder, "--trust", tmp_path / "keys")
    assert [it["signatures"] for it in found.values()] == ["UNSIGNED", "INCOMPLETE", "INTACT"]
    assert current(found) == ["signed"]
    assert register(folder)["signed"]["signatures"] == "UNTRUSTED"
    archive(new=report(LINER, "2026-12-20", supersedes=hashlib.sha256(stages[2]).hexdigest(), **NAMED))
    assert current(register(folder)) == ["new"]


def test_the_last_approved_report_is_shown_beside_a_newer_draft(archive, cli, stages):
    out = cli("register", archive(approved=stages[3], draft=report(LINER, revision="B")), "--date", TODAY).out
    assert "draft.pdf  Not signed" in out
    assert "The last approved report is approved.pdf, of 21 December 2026: PASS" in out


def test_an_altered_report_is_listed_and_is_never_current(archive, register, cli):
    later = report(revision="B")
    folder = archive(a=report(revision="A"), b=updated(later, paint_over_page), cut=later[:-300], other=b"%PDF-1.4\n")
    before = {path: path.read_bytes() for path in folder.rglob("*")}
    found = register(folder, status=1)
    assert (current(found), sorted(found)) == (["a"], ["a", "b", "cut"])
    assert (found["b"]["signatures"], found["b"]["verdict"], found["cut"]["signatures"]) == ("ALTERED", None, "ALTERED")
    out = cli("register", folder, "--date", TODAY).out
    assert "b.pdf is altered, and may have been a later report" in out
    assert "as not being reports from assess: 1." in out
    assert {path: path.read_bytes() for path in folder.rglob("*")} == before


def test_an_older_report_gives_no_date_beside_an_altered_one_of_a_later_day(archive):
    folder = archive(old=report(day="2026-12-02"), new=updated(report(), paint_over_page))
    (finding,) = run.read_register(folder, [], TODAY).summary.findings
    assert (finding.may_run, finding.next_inspection) == ("not shown", None)


def test_only_a_current_report_is_overdue_and_only_after_its_day(archive, register):
    folder = archive(a=report(revision="A"), b=report(revision="B"))
    due = datetime.date.fromisoformat(register(folder)["b"]["next_inspection"])
    assert [it["overdue"] for it in register(folder, date=due).values()] == [False, False]
    assert [it["overdue"] for it in register(folder, date=due + datetime.timedelta(1)).values()] == [False, True]


def test_of_two_rivals_the_more_urgent_is_current_and_the_other_is_named(archive, cli):
    folder = archive(a=report(), b=report(**{"loading.max_membrane_stress": "180 MPa"}))
    out = cli("register", folder, "--date", TODAY).out
    assert " b.pdf  Not signed" in out
    assert "a.pdf has the same date and revision, and neither supersedes the other" in out


def test_a_loop_of_supersedes_is_a_clear_error(archive):
    """Real files cannot hold each other's hashes, so this is made from what is read of them."""
    folder = archive(a=report(revision="A"), b=report(revision="B"))
    a, b = (examine(folder, name, ()) for name in ("a.pdf", "b.pdf"))
    looped = run.register_of([replace(a, supersedes=b.hashes[0]), replace(b, supersedes=a.hashes[0])], TODAY)
    assert "makes a loop among a.pdf and b.pdf" in looped.summary.failures[0].messages[0]
    assert not any(it["current"] for it in looped.as_json()["reports"])


def test_released_reports_are_read_by_several_processes(archive, register, monkeypatch):
    folder, fixtures = archive(new=report()), ROOT / "tests/fixtures/format-1"
    for name in ("1.0.0-liner-load-blocks", "1.0.0-plate-risk"):
        shutil.copy(fixtures / name / "report.pdf", folder / f"{name}.pdf")
    monkeypatch.setattr(run, "FEWEST_WORTH_SHARING", 1)
    monkeypatch.setattr(run, "cores", lambda: 2)
    old = register(folder, "--trust", fixtures / name)[name]
    recorded = json.loads((fixtures / name / "extracted/result.json").read_bytes())
    assert (old["signatures"], old["asset"], old["current"]) == ("INTACT", recorded["asset"]["tag"], True)
    assert (old["verdict"], old["next_inspection"]) == (recorded["verdict"], recorded["next_inspection"])


def test_the_pdf_the_table_and_the_calendar(archive, cli, stages):
    name = "=Feed; pump, <b>north</b> END:VEVENT"
    folder = archive(liner=stages[3], plate=report(**{"asset.name": name}))

    def events():
        assert cli("register", folder, "--date", TODAY, "-o", folder).status == 0
        calendar = icalendar.Calendar.from_ical((folder / "register.ics").read_bytes())
        return {str(it["uid"]): (it.decoded("dtstart"), str(it["summary"])) for it in calendar.walk("VEVENT")}

    first = events()
    rows = {row["asset"]: row for row in csv.DictReader(io.StringIO((folder / "register.csv").read_text("utf-8-sig")))}
    assert (datetime.date.fromisoformat(rows["P-1"]["act_by"]), f"Inspect: P-1 {name}") in first.values()
    assert (rows["P-1"]["name"], rows["L-1"]["signatures"]) == (f"'{name}", "UNTRUSTED")
    (page,) = page_texts(folder / "register.pdf")
    assert all(words in page for words in ("<b>north</b>", "Approved by Example Manager", "Not signed"))

    archive(next=report(revision="B", **{"loading.max_membrane_stress": "180 MPa"}))
    second = events()
    assert first.keys() == second.keys()
    assert first != second


def test_bad_input_is_refused_and_nothing_is_overwritten(archive, cli, tmp_path):
    folder = archive(other=b"%PDF-1.4\n")
    assert "there is no such folder" in cli("register", tmp_path / "gone").err
    assert "this folder has no certificate" in cli("register", folder, "--trust", folder).err
    (folder / "register.csv").write_text("Our own list")
    outcome = cli("register", folder, "-o", folder)
    assert (outcome.status, (folder / "register.csv").read_text()) == (2, "Our own list")


OVERLOADED = {"loading.max_membrane_stress": "180 MPa"}


def summary_of(folder):
    return run.read_register(folder, (), TODAY).summary


def test_a_report_on_one_orientation_does_not_hide_the_other_unless_it_supersedes_it(archive):
    axial = report(PIPE, "2026-12-20", **{"loading.max_pressure": "12 MPa"})
    girth = PIPE | {"orientation": "circumferential"}
    summary = summary_of(archive(axial=axial, girth=report(girth)))
    assert [(row.case, row.standing) for row in summary.rows] == [("axial.pdf", "fail"), ("girth.pdf", "pass")]
    assert len({str(it["uid"]) for it in icalendar.Calendar.from_ical(calendars.render(summary)).walk("VEVENT")}) == 2
    folder = archive(girth=report(girth, supersedes=hashlib.sha256(axial).hexdigest()))
    assert [row.case for row in summary_of(folder).rows] == ["girth.pdf"]


def test_an_old_case_that_is_run_again_does_not_hide_a_later_inspection(archive):
    later, old_case = report(day="2026-12-10", **OVERLOADED), {"inspection.date": "2025-12-01"}
    (row,) = summary_of(archive(later=later, again=report(**old_case))).rows
    assert (row.case, row.standing, row.act_by) == ("again.pdf", "inconclusive", "now")
    assert "later.pdf rests on a later inspection, and is not superseded: FAIL" in row.notes[0]
    (row,) = summary_of(archive(again=report(supersedes=hashlib.sha256(later).hexdigest(), **old_case))).rows
    assert (row.standing, row.notes) == ("pass", ())


@pytest.mark.parametrize(
    ("older", "saying"),
    [
        ({"day": "2026-12-10", "asset.site": "South"}, "has the same tag at another site, South"),
        ({"number": "IR-8", "asset.site": "North"}, "has the same date and another number"),
        ({"day": "2026-12-10", "asset.site": "north"}, None),
    ],
)
def test_a_worse_report_that_may_be_on_something_else_is_named(archive, older, saying):
    folder = archive(a=report(**older | OVERLOADED), b=report(revision="B", **{"asset.site": "North"}))
    (row,) = summary_of(folder).rows
    assert [saying in note for note in row.notes] == ([True] if saying else [])


@pytest.mark.parametrize(("revision", "may_run"), [("A", "not shown"), ("B", "yes")])
def test_a_copy_of_a_case_with_a_lower_load_does_not_hide_the_fail_of_the_original(archive, revision, may_run):
    copy = parse_case("what-if.json", as_bytes(PLATE | {"report": {"revision": revision}}), None)
    folder = archive(
        a=report(day="2026-12-10", revision="A", **OVERLOADED), b=quick_report(assess.run(copy, date=TODAY))
    )
    (row,) = summary_of(folder).rows
    assert (row.case, row.finding.may_run) == ("b.pdf", may_run)
    assert ["a.pdf is from another case" in note for note in row.notes] == [True] * (revision == "A")


def test_an_asset_whose_only_report_is_altered_stays_in_the_calendar(archive):
    summary = summary_of(archive(a=updated(report(), paint_over_page)))
    (event,) = icalendar.Calendar.from_ical(calendars.render(summary)).walk("VEVENT")
    assert (event.decoded("dtstart"), str(event["summary"])) == (TODAY, "Act now: P-1")
