import csv
import datetime
import io
import math
import re
from dataclasses import replace

import pytest

import assess
from assess.plant.summary import pdf as summary_pdf
from assess.plant.summary import spreadsheet
from assess.plant.summary.finding import Finding
from assess.plant.summary.rows import ReportFailure, Summary, SummaryRow
from assess.plant.summary.timeline import timeline
from assess.result import Value, Verdict
from tests.support import LINER, PLATE, TODAY, assessed, loaded, page_texts

FINDING = Finding.of(assessed(LINER))


def row(tag, verdict="pass", days=None, used=0.5, **more):
    due = None if days is None else TODAY + datetime.timedelta(days)
    dates = {"next_inspection": None} | {"missed_inspection" if days and days < 0 else "next_inspection": due}
    fields = {"tag": tag, "verdict": Verdict(verdict), "governing_utilisation": Value.of("", used)}
    return SummaryRow(f"{tag}.yaml", FINDING.model_copy(update=fields | dates | more), report=f"{tag}.pdf")


def table(*rows):
    data = spreadsheet.render(Summary.of(TODAY, rows))
    assert data.startswith(b"\xef\xbb\xbf")
    assert spreadsheet.is_summary(data)
    return list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline="")))


@pytest.mark.parametrize(("year", "verdict"), [(2020, "pass"), (1996, "inconclusive"), (2062, "inconclusive")])
def test_a_pass_with_no_date_still_goes_stale_and_none_comes_from_the_future(year, verdict):
    day = f"{year}-12-01"
    case = loaded(PLATE, {"report.date": day, "inspection.date": day, "service.cycles_per_year": None})
    finding = Finding.of(assess.run(case, brief=True))
    assert (finding.verdict, finding.as_of(TODAY).verdict) == ("pass", verdict)


def test_order_is_errors_then_verdict_then_date_then_utilisation():
    rows = (
        SummaryRow("z.yaml", failure=ReportFailure(("bad",))),
        row("missed", "fail", -5),
        row("worse", "fail", used=math.inf),
        row("bad", "fail", used=2),
        row("dated", "fail", 900, used=9),
        row("doubt", "inconclusive"),
        row("undated"),
        row("soon", days=10),
        row("late", days=20, used=0.9),
        row("estimate", "info"),
    )
    assert Summary.of(TODAY, reversed(rows)).rows == rows


def test_csv_holds_what_a_planner_sorts_by():
    narrowed = Finding.of(assessed(LINER, {"checks": ["yield"], "asset.name": "원료 분쇄기"}))
    failing, partial, whole = table(row("A", days=11), SummaryRow("b", narrowed), row("C", "fail", used=math.inf))
    assert (failing["rank"], failing["utilisation"]) == ("1", "unlimited")
    assert (partial["name"], partial["scope"], partial["not_assessed"]) == ("원료 분쇄기", "partial", "goodman")
    assert (whole["next_inspection"], whole["utilisation"], whole["scope"]) == ("2027-01-01", "0.5", "complete")


def test_a_summary_tells_a_fail_that_may_run_from_one_that_must_stop():
    changes = {"Stop": {"loading.max_membrane_stress": "500 MPa"}, "Run": {"service.required_cycles": 5e6}}
    rows = [SummaryRow(tag, Finding.of(assessed(PLATE, it | {"asset.tag": tag}))) for tag, it in changes.items()]
    stop, run = table(*rows)
    assert (stop["verdict"], stop["may_run"], stop["operating_limits"]) == ("fail", "no", "")
    assert (run["verdict"], run["may_run"]) == ("fail", "yes")
    assert "a membrane stress of 100 MPa" in run["operating_limits"].replace("\u00a0", " ")
    assert [">STOP<" in summary_pdf.to_html(Summary.of(TODAY, [it])) for it in rows] == [
        True,
        False,
    ]


def test_a_permission_and_its_limits_lapse_with_their_date():
    lapsed = FINDING.as_of(FINDING.next_inspection + datetime.timedelta(1))
    assert (FINDING.may_run, bool(FINDING.limits)) == ("yes", True)
    assert (lapsed.may_run, lapsed.limits, lapsed.asked) == ("not shown", "", "")


@pytest.mark.parametrize("text", ["=1+1", "+1", "-1", "@SUM(A1)", " =1", "\t=1", '"=1', "＝1"])
def test_text_never_becomes_a_formula(text):
    bad, good = table(SummaryRow(text, failure=ReportFailure((text,), text)), row(text, name=text, site=f"a;{text}"))
    assert {bad["case"], bad["error"], bad["asset"], good["asset"], good["name"]} == {f"'{text}"}
    assert (good["report_file"], good["site"]) == (f"'{text}.pdf", f"a;'{text}")


def test_a_small_timeline_has_a_lane_for_each_date():
    rows = [row("A", days=400), row("B", "fail", 100), row("C", "inconclusive", -3), row("D")]
    line = timeline(Summary.of(TODAY, rows))
    assert [(lane.finding.tag, lane.rank, lane.percent) for lane in line.lanes] == [
        ("C", 1, 0),
        ("B", 3, 25),
        ("A", 4, 100),
    ]
    assert (line.ticks[0].label, line.ticks[0].percent, line.columns, line.undated) == ("Jan 2027", 2.75, (), 1)
    assert timeline(Summary.of(TODAY, [row("D")])) is None


@pytest.mark.parametrize("step", [0, 1, 3, 9, 20, 7000])
def test_a_large_timeline_counts_every_asset_once(step):
    rows = [row(f"A{n}", "fail" if n % 4 == 0 else "pass", step * (n - 2)) for n in range(399)] + [row("undated")]
    line = timeline(Summary.of(TODAY, rows))
    assert sum(column.count for column in line.columns) == 400
    assert sum(column.failing for column in line.columns) == 100
    assert len(line.columns) <= 14
    assert len(line.lanes) == 10


def test_pdf_shows_each_row_and_survives_any_text():
    rows = [
        SummaryRow("north/x.yaml", failure=ReportFailure(("north/x.yaml:7: <i>key</i>: cannot print ก",))),
        row("<b>A</b>", "fail", 30, used=1.0002, name="원료 분쇄기"),
        replace(row("B", not_assessed=("goodman",)), signed=True, notes=("B~2.pdf is from an earlier run.",)),
    ]
    (text,) = page_texts(io.BytesIO(summary_pdf.render(Summary.of(TODAY, rows, ["other.json"]))))
    assert "First of those assessed: B" in text
    assert "<b>A</b>" in text
    assert "Line 7: <i>key</i>: cannot print [U+0E01]" in text
    for words in ("분쇄기", "1.001", "20 Jan 2027", "PASS PARTIAL", "B.pdf, signed", "B~2.pdf is from", "other.json"):
        assert words in text


def test_the_pdf_is_in_order_of_action_while_the_csv_keeps_its_rank():
    rows = [
        SummaryRow("bad.yaml", failure=ReportFailure(("bad",), "Broken")),
        row("Stop", "fail"),
        row("Missed", "inconclusive", -5),
        row("Undated"),
        row("Soon", days=10),
        row("Distant", "fail", 900),
        row("Coupon", "fail", kind="specimen"),
    ]
    summary = Summary.of(TODAY, reversed(rows))
    assert summary.by_action == rows
    assert re.findall(r"<td><strong>([A-Z][a-z]+)<", summary_pdf.to_html(summary)) == [
        (it.finding or it.failure).tag for it in rows
    ]
    assert [(it["asset"], it["act_by"]) for it in table(*rows)] == [
        ("Broken", "now"),
        ("Coupon", ""),
        ("Stop", "now"),
        ("Distant", "2029-06-08"),
        ("Missed", "now"),
        ("Undated", "now"),
        ("Soon", "2026-12-31"),
    ]
