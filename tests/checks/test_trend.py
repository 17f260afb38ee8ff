"""Measured growth against predicted. The closed form is that of a through crack in a very wide plate."""

import datetime
import hashlib
import math
import re

import pytest

import assess
from assess.checks.cracked.study import CrackedStudy
from tests.archive.workshop import paint_over_page, quick_report, updated
from tests.support import (
    CASES,
    CRACKED_LINER,
    PIPE,
    PLATE,
    assessed,
    assessed_in_full,
    changed,
    doubts,
    loaded,
    refused,
    remedy,
    said,
    value,
)

THEN, YEARS, PER_YEAR = "2022-12-01", 4, 5e4
BASE = changed(
    PLATE,
    {
        "inspection.sizing_error": {"depth": "0.25 mm", "length": "1 mm"},
        "loading.residual_stress": "0 MPa",
        "service": {"required_life": "0.25 year", "cycles_per_year": PER_YEAR},
    },
)
WIDE = changed(BASE, {"plate.width": "100 m", "loading.max_membrane_stress": "50 MPa"})


def surface(depth, length, name="A", **more):
    return {"id": name, "depth": f"{depth} mm", "length": f"{length} mm", **more}


def through(length):
    return {"id": "A", "type": "through", "length": f"{length} mm"}


def buried(height, ligament):
    return {"id": "A", "type": "embedded", "height": f"{height} mm", "length": "10 mm", "ligament": f"{ligament} mm"}


def history(then, now, **entry):
    then, now = (it if isinstance(it, list | str) else [it] for it in (then, now))
    return {"flaws": now, "inspection.earlier": [{"date": THEN, "flaws": then, **entry}]}


def cycles(first, last, stress=50):
    """N = 2(a₀^−½ − a₁^−½) / (C·(Δσ√π)³), between two whole lengths in mm."""
    return 2 * ((first / 2000) ** -0.5 - (last / 2000) ** -0.5) / (1e-11 * (stress * math.pi**0.5) ** 3)


def factor(result):
    return value(result, "trend.rate_factor")


FAST = history(through(20), through(32))
FAST_FACTOR = cycles(20, 32) / (YEARS * PER_YEAR)


def test_the_factor_is_cycles_needed_over_cycles_passed_and_divides_the_life():
    result, alone = assessed(WIDE, FAST), assessed(WIDE, {"flaws": FAST["flaws"]})
    assert factor(result) == pytest.approx(FAST_FACTOR, rel=1e-4)
    assert value(result, "growth.life") == pytest.approx(value(alone, "growth.life") / FAST_FACTOR, rel=1e-4)
    assert "3.01 times as fast as predicted" in said(result)


def test_the_factor_enters_the_probability_and_the_undetected_flaw():
    more = {"uncertainty": {"allowed_probability": 0.1, "samples": 100, "stress_cov": 0.05}}
    more["inspection.detectable"] = {"depth": "9 mm", "length": "400 mm"}
    result, alone = assessed(WIDE, FAST | more), assessed(WIDE, {"flaws": FAST["flaws"]} | more)
    assert result.check("growth").governing_flaw == "undetected"
    for key in ("growth.life", "probability.life_median"):
        assert value(result, key) == pytest.approx(value(alone, key) / FAST_FACTOR, rel=2e-3)


@pytest.mark.parametrize(("now", "reason"), [(21, "more than the sizing error"), (22, "not extended for that")])
def test_history_never_lengthens_a_life(now, reason):
    result = assessed(WIDE, history(through(20), through(now)))
    assert (factor(result), result.verdict) == (1, "pass")
    assert value(result, "growth.life") == value(assessed(WIDE, {"flaws": [through(now)]}), "growth.life")
    assert reason in result.check("trend").finding


def test_the_largest_ratio_of_any_inspection_counts():
    earlier = [{"date": "2024-12-01", "flaws": [through(22)]}, {"date": THEN, "flaws": [through(20)]}]
    result = assessed(WIDE, FAST | {"inspection.earlier": earlier})
    assert factor(result) == pytest.approx(cycles(22, 32) / (730 / 365.25 * PER_YEAR), rel=1e-4)
    assert "since 1 December 2024" in said(result)


def test_an_entry_gives_the_loads_and_the_rate_since_then():
    past = history(through(20), through(32), loading={"max_membrane_stress": "60 MPa"}, cycles_per_year=2e4)
    assert factor(assessed(WIDE, past)) == pytest.approx(cycles(20, 32, 60) / (YEARS * 2e4), rel=1e-4)


def test_loads_that_changed_between_inspections_are_taken_in_turn():
    first = {"date": THEN, "flaws": [through(20)], "loading": {"max_membrane_stress": "40 MPa"}}
    result = assessed(WIDE, FAST | {"inspection.earlier": [first, {"date": "2024-12-01", "flaws": [through(31.5)]}]})
    as_if_at_50 = (731 * 0.8**3 + 730) / 365.25 * PER_YEAR
    assert factor(result) == pytest.approx(cycles(20, 32) / as_if_at_50, rel=1e-3)


@pytest.mark.parametrize(
    ("changes", "topic", "reason"),
    [
        ({"loading.max_membrane_stress": "30 MPa"}, "unexplained-growth", "13.9 times as fast"),
        (
            {"loading.max_membrane_stress": "10 MPa", "growth.law": {"kind": "bs7910_simplified"}},
            "unexplained-growth",
            "cannot grow it that far",
        ),
        ({"service": {"required_cycles": 1e4}}, "growth-not-compared", "Add service.cycles_per_year"),
        ({"growth": None}, "growth-not-compared", "Add growth.law"),
    ],
)
def test_growth_that_the_model_does_not_explain_cannot_pass(changes, topic, reason):
    result = assessed(
        WIDE, FAST | changes | {"growth.stop_at": {"length": "63 mm"}} if "growth" not in changes else FAST | changes
    )
    assert (result.verdict, result.next_inspection, doubts(result)) == ("inconclusive", None, {topic})
    assert value(result, "trend.applied_factor") == 1
    assert reason in said(result)
    if "growth" not in changes:  # 30 mm from the assessed length, at 3 mm a year
        day = datetime.date.fromisoformat(value(result, "trend.limit_date"))
        assert abs((day - datetime.date(2036, 11, 30)).days) <= 2
        assert "at the measured rate alone" in said(result)


def test_a_narrowed_scope_keeps_the_trend():
    result = assessed(WIDE, FAST | {"loading.max_membrane_stress": "30 MPa", "checks": ["fracture"]})
    assert (result.verdict, doubts(result)) == ("inconclusive", {"unexplained-growth"})


A, B = surface(2, 10, centre="50 mm"), surface(2, 10, "B", centre="150 mm")
NO_ID = {"depth": "2 mm", "length": "10 mm"}
DETECTABLE = {"inspection.detectable": {"depth": "1 mm", "length": "5 mm"}}


@pytest.mark.parametrize(
    ("case", "changes", "topic", "reason"),
    [
        (BASE, history([A, B], A), "flaw-not-found", "does not list flaw B (found on 1 December 2022)"),
        (BASE, history(B, "none") | DETECTABLE, "flaw-not-found", "does not list flaw B"),
        (BASE, history(B, "none"), "flaw-not-found", "inspection.detectable"),
        (BASE, history(A, [A, B]), "new-flaw", "Give inspection.detectable"),
        (BASE, history(NO_ID, surface(2, 10, "F1")), "unmatched-flaw", "some have none: see 1 December 2022"),
        (BASE, history(surface(2, 10, "F1"), NO_ID), "unmatched-flaw", "see the latest inspection"),
        (BASE, history(through(10), A), "flaw-changed-type", "of another type, and smaller"),
        (BASE, history({"id": "A", "type": "long", "depth": "2 mm"}, A), "flaw-changed-type", "of another type"),
        (BASE, history(through(10) | {"type": "edge"}, through(10)), "flaw-changed-type", "of another type"),
        (BASE, history(A, B | {"id": "A"}), "flaw-moved", "perhaps another flaw: A"),
        (BASE, history(A, buried(2, 8)), "flaw-changed-type", "of another type"),
        (
            PIPE,
            history(A | {"side": "inside"}, A | {"side": "outside"}) | DETECTABLE,
            "flaw-not-found",
            "does not list flaw A",
        ),
    ],
)
def test_a_flaw_that_cannot_be_followed_cannot_pass(case, changes, topic, reason):
    result = assessed(case, changes | {"service": BASE["service"]})
    assert (result.verdict, result.next_inspection, doubts(result)) == ("inconclusive", None, {topic})
    assert reason in said(result)


def test_a_repaired_flaw_need_not_be_found_and_is_new_if_it_is():
    repaired = {"inspection.repaired": ["B"]}
    gone = assessed(BASE, history([A, B], A) | repaired)
    assert gone.verdict == "pass"
    assert "removed by repair: B" in said(gone)
    back = assessed(BASE, history([A, B], [A, B]) | repaired)
    assert doubts(back) == {"new-flaw"}
    assert "Found again after repair" in said(back)


def test_a_new_flaw_is_grown_from_what_could_have_been_missed():
    new = assessed(BASE, history("none", surface(3, 9)) | DETECTABLE)
    assert factor(new) == factor(assessed(BASE, history(surface(1, 5), surface(3, 9)))) > 1
    assert "grew from an undetected" in said(new)


def test_a_flaw_that_has_shrunk_keeps_its_larger_size():
    result = assessed(BASE, history(surface(3, 10.5), surface(2, 10)))
    assert value(result, "growth.life") == value(assessed(BASE, {"flaws": [surface(3, 10)]}), "growth.life")
    assert "the depth of A was 3 mm on 1 December 2022" in said(result)


def typed(kind, **sizes):
    return {"id": "A", "type": kind} | {name: f"{size} mm" for name, size in sizes.items()}


@pytest.mark.parametrize(
    ("case", "flaw", "key"),
    [
        (BASE, typed("surface", depth=3, length=12), "depth"),
        (BASE, typed("corner", depth=3, length=5), "length"),
        (BASE, typed("long", depth=2), "depth"),
        (BASE, typed("edge", length=4), "length"),
        (BASE, typed("embedded", height=3, length=12, ligament=8), "height"),
        (PIPE, typed("surface", depth=3, length=12) | {"side": "inside"}, "depth"),
        (PIPE | {"orientation": "circumferential"}, typed("long", depth=3) | {"side": "outside"}, "depth"),
        (CRACKED_LINER, typed("surface", depth=4, length=40), "depth"),
    ],
)
def test_each_type_of_flaw_shows_the_factor_that_grew_it(case, flaw, key):
    """The growth check says how long 1.5 mm takes, and the inspections allow a third of that."""
    size, extent = f"{float(flaw[key][:-3]) + 1.5} mm", key.replace("height", "depth")
    case = changed(case, {"inspection.sizing_error": None})
    life = value(assessed(case, {"flaws": [flaw], "growth.stop_at": {extent: size}}), "growth.life")
    changes = history(flaw, flaw | {key: size}, cycles_per_year=life / 3 / YEARS)
    result = assessed(case, changes)
    assert factor(result) == pytest.approx(3, rel=1e-4)
    assert f"The {key} of flaw A grew" in said(result)
    assert "Measured" in result.check("trend").figures[0].panels[0].labels
    assert value(assessed(case, changes | history("none", flaw | {key: size}) | DETECTABLE), "trend.rate_factor") > 0


def test_a_surface_flaw_is_followed_through_the_wall():
    result = assessed(BASE, history(surface(8, 30), through(70)) | {"service.cycles_per_year": 1e4})
    assert 1 < factor(result) < 10
    assert "grew from" in said(result)


def test_a_lower_stress_passes_when_fed_back_with_the_past_loads_held():
    changes = FAST | {"service.required_life": "8 year"}
    result = assessed_in_full(WIDE, changes)
    assert (result.verdict, "from the inspection on" in said(result)) == ("fail", True)
    peak = f"{remedy(result, 'lower-load')['max_membrane_stress']} MPa"
    held = {"inspection.earlier.0.loading": WIDE["loading"], "loading.max_membrane_stress": peak}
    again = assessed(WIDE, changes | held)
    assert (again.verdict, factor(again)) == ("pass", pytest.approx(FAST_FACTOR, rel=1e-4))
    assert value(again, "growth.utilisation") > 0.9


def test_a_smaller_flaw_is_no_remedy_since_it_would_wipe_out_the_measured_growth():
    result = assessed_in_full(WIDE, FAST | {"service.required_life": "8 year"})
    assert [it.id for it in result.remedies] == ["lower-load"]


def test_a_lower_roller_load_passes_when_fed_back_with_the_past_load_held():
    changes = history(surface(4, 40), surface(12, 52)) | {
        "service.cycles_per_year": 3e5,
        "service.required_life": "20 year",
    }
    result = assessed_in_full(CRACKED_LINER, changes)
    assert (result.verdict, factor(result) > 1) == ("fail", True)
    load = f"{remedy(result, 'lower-load')['max_roller_load']} MN"
    again = assessed(CRACKED_LINER, changes | {"design_load": load, "inspection.earlier.0.design_load": "2.9 MN"})
    assert (again.verdict, factor(again)) == ("pass", pytest.approx(factor(result)))


TABLE = {"flaws": {"file": "f.csv"}}


def table(*rows, heading="Date"):
    return {
        "f.csv": "\n".join(
            [
                f"{heading},ID,Type,Length (mm),Centre (m)",
                *(f"{it[0]},{it[1]},through,{it[2]},{ord(it[1]) - 25}" for it in rows),
            ]
        )
    }


def test_a_dated_table_holds_repeat_inspections_in_any_order():
    files = table(("1 Dec 2026", "A", 32), (THEN, "A", 20))
    assert factor(assessed(WIDE, TABLE, files)) == pytest.approx(FAST_FACTOR, rel=1e-4)
    past = {"inspection.earlier": [{"date": THEN, "cycles_per_year": PER_YEAR / 2}]}
    assert factor(assessed(WIDE, TABLE | past, files)) == pytest.approx(2 * FAST_FACTOR, rel=1e-4)


def test_an_inspection_may_take_several_days():
    files = table(("2022-11-30", "A", 20), (THEN, "B", 20), ("2026-12-01", "A", 32), ("2026-12-03", "B", 20))
    result = assessed(WIDE, TABLE, files)
    assert (len(result.case.flaws), doubts(result)) == (2, set())
    assert factor(result) == pytest.approx(FAST_FACTOR, rel=1e-4)


@pytest.mark.parametrize("earlier", [[(THEN, "A", 20)], []], ids=["repeat", "first"])
@pytest.mark.parametrize(("day", "older"), [("2026-12-15", "1 December"), ("2026-11-15", "15 November")])
def test_life_counts_from_the_older_date(day, older, earlier):
    files = table(("2026-12-01", "A", 32), *earlier)
    result, plain = assessed(WIDE, TABLE | {"inspection.date": day}, files), assessed(WIDE, TABLE, files)
    assert (plain.next_inspection - result.next_inspection).days == (0 if older == "1 December" else 16)
    assert f"Life counts from {older} 2026" in said(result)


@pytest.mark.parametrize(
    "files",
    [
        table(("2026-11-30", "A", 20), ("2026-12-01", "B", 20)),
        table(("2027-01-01", "A", 20), ("2028-01-01", "B", 20), heading="Repair due"),
        table(("01/02/2022", "A", 20), ("03/04/2026", "B", 20)),
    ],
)
def test_other_dates_drop_no_flaw(files):
    result = assessed(WIDE, TABLE, files)
    assert (len(result.case.flaws), doubts(result)) == (2, {"unread-column"})


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        (history(A, A, date="2026-12-01"), "not earlier than the latest inspection"),
        (history(A, A) | {"inspection.date": None}, "growth since an earlier inspection needs it"),
        (history([A, A], A), "'A' is listed twice"),
        (history(surface(25, 60), A), "on 2022-12-01, A has a depth of 25"),
        (history(A, A) | {"inspection.repaired": ["C"]}, "no earlier inspection has a flaw 'C'; write A"),
        ({"inspection.earlier": [{"date": THEN}]}, "List them, or write none"),
        ({"inspection.earlier": [{"flaws": [A]}]}, "add date and flaws, or report"),
        ({"inspection.earlier": [{"date": THEN, "flaws": [A]}] * 2}, "is given twice"),
        ({"inspection.earlier": [{"report": "old.pdf"}]}, "there is no file"),
    ],
)
def test_refusals_say_why(changes, reason):
    assert reason in refused(BASE, changes)


@pytest.fixture(scope="module")
def old_report(tmp_path_factory):
    """Of 2024, with its flaws in a table that also holds those of 2022."""
    path = tmp_path_factory.mktemp("reports") / "old.pdf"
    files = table(("2024-12-01", "A", 31.5), (THEN, "A", 20))
    case = loaded(WIDE, TABLE | {"inspection.date": "2024-12-01"}, files)
    assess.write_report(assess.run(case, date=datetime.date(2024, 12, 2)), path)
    return path.read_bytes()


FROM_REPORT = {"flaws": FAST["flaws"], "inspection.earlier": [{"report": "old.pdf"}]}


def test_a_report_gives_its_flaws_and_its_own_history_and_the_new_one_recomputes(old_report, tmp_path, cli):
    result = assessed(WIDE, FROM_REPORT, {"old.pdf": old_report})
    assert [str(it.date) for it in result.case.inspection.past] == [THEN, "2024-12-01"]
    assert factor(result) == pytest.approx(FAST_FACTOR, rel=1e-4)
    assert result.files[-1].sha256 == hashlib.sha256(old_report).hexdigest()
    assess.write_report(result, tmp_path / "new.pdf")
    assert "every verdict, date and value agrees" in cli("verify", "--recompute", tmp_path / "new.pdf").out


def test_an_unusable_report_is_refused(old_report):
    files = {"old.pdf": old_report}
    assert "name a report of this asset" in refused(WIDE, FROM_REPORT | {"asset.tag": "P-2"}, files)
    assert "not earlier" in refused(WIDE, FROM_REPORT | {"inspection.date": "2024-12-01"}, files)
    altered = old_report[:5000] + bytes([old_report[5000] ^ 1]) + old_report[5001:]
    assert "is altered, or is not a report" in refused(WIDE, FROM_REPORT, {"old.pdf": altered})


def test_the_example_goes_from_clean_to_cracked_to_too_fast():
    results = [assess.run(assess.load_case(CASES / "hanger" / f"{year}.yaml")) for year in (2022, 2024, 2026)]
    assert [it.verdict for it in results] == ["pass", "pass", "fail"]
    assert "found no flaws" in said(results[0])
    assert "grew from an undetected 8 mm" in said(results[1])
    assert "grew from 9.5 mm to 16 mm" in said(results[2])


@pytest.mark.parametrize(
    ("case", "changes"),
    [
        (BASE, history(surface(2, 250), surface(2, 10))),
        (BASE, history(surface(2, 10), surface(19.9, 60))),
        (BASE, history(surface(5, 2), surface(8, 10))),
        (BASE, history(surface(2, 10), surface(4, 14)) | {"loading.max_in_plane_bending_stress": "20 MPa"}),
    ],
)
def test_a_history_outside_the_solutions_gives_no_pass_and_no_crash(case, changes):
    result = assessed(case, changes)
    assert (result.verdict != "pass", result.next_inspection) == (True, None)
    assert re.search("outside the method's limits|are not those assumed", said(result))


@pytest.mark.parametrize(("case", "flaw"), [(PIPE, through(30)), (BASE, typed("edge", length=30))])
def test_a_new_crack_through_the_wall_began_at_one_face(case, flaw):
    trend = CrackedStudy(loaded(case, history("none", flaw) | DETECTABLE)).trend
    assert trend.matches.pairs[0].start.type in ("surface", "corner")
    assert 1 < trend.rate_factor < math.inf


def test_a_measured_history_gives_the_cycles_that_have_passed():
    record = {"file": "h.csv", "acts_as": "membrane", "duration": f"{10 / PER_YEAR} year"}
    files = {"h.csv": "stress [MPa]\n0\n" + "50\n0\n" * 10}
    result = assessed(WIDE, history(through(20), through(32), loading={"history": record}), files)
    assert factor(result) == pytest.approx(FAST_FACTOR, rel=1e-3)


@pytest.mark.parametrize(
    ("then", "now", "as_if"),
    [((3, 2), (3, 8), (3, 2)), ((3, 15), (3, 8), (3, 15)), ((4, 8), (3, 2), (4, 2)), ((3, 8), (3, 8.2), (3, 8.2))],
)
def test_an_embedded_flaw_keeps_its_least_distance_to_a_face(then, now, as_if):
    (flaw,) = CrackedStudy(loaded(BASE, history(buried(*then), buried(*now)))).trend.matches.flaws_to_assess
    assert (flaw.height, flaw.ligament) == pytest.approx(as_if)


@pytest.mark.parametrize("dates", [(THEN, "2062-12-01"), ("2032-12-01", "2026-12-01")])
def test_a_mistyped_year_does_not_hide_fast_growth(dates):
    result = assessed(WIDE, TABLE, table((dates[0], "A", 20), (dates[1], "A", 32)))
    assert (result.verdict, result.next_inspection, doubts(result)) == ("inconclusive", None, {"future-date"})


def test_an_earlier_table_must_be_of_the_date_given():
    earlier = history({}, through(32)) | {"inspection.earlier.0.flaws": TABLE["flaws"]}
    assert "but its table says 2024-12-01" in refused(WIDE, earlier, table(("2024-12-01", "A", 20)))
    assert loaded(WIDE, earlier, table(("12/01/2022", "A", 20))).inspection.past[0].flaws[0].length == 20


@pytest.mark.parametrize(
    ("dates", "counted_from"),
    [(["2024-12-01", ""], "2024-12-01"), (["03/02/2024"] * 2, "2024-03-02"), (["12/01/2026"] * 2, "2026-12-01")],
)
def test_a_date_in_some_rows_or_in_either_order_still_shows_old_sizes(dates, counted_from):
    case = loaded(WIDE, TABLE, table((dates[0], "A", 20), (dates[1], "B", 20)))
    assert str(case.inspection.date) == counted_from


def as_report(case, changes, files=None):
    return {"old.pdf": quick_report(assessed(case, changes, files))}


def repaired(length):
    earlier = [{"date": "2018-12-01", "flaws": [through(20)]}, {"date": THEN, "flaws": [through(length)]}]
    return {"flaws": "none", "inspection.earlier": earlier, "inspection.repaired": ["A"]} | DETECTABLE


def test_a_repair_does_not_undo_what_the_growth_before_it_showed():
    result, clean = assessed(WIDE, repaired(32)), assessed(WIDE, {"flaws": "none"} | DETECTABLE)
    assert value(result, "growth.life") == pytest.approx(value(clean, "growth.life") / FAST_FACTOR, rel=1e-3)
    assert "before its repair, between 1 December 2018 and 1 December 2022" in said(result)
    assert doubts(assessed(WIDE, repaired(400))) == {"unexplained-growth"}
    files = as_report(WIDE, repaired(32) | {"inspection.date": "2024-12-01"})
    later = loaded(WIDE, FROM_REPORT | DETECTABLE | {"flaws": "none"}, files)
    assert CrackedStudy(later).trend.rate_factor == pytest.approx(FAST_FACTOR, rel=1e-3)


@pytest.mark.parametrize(
    ("case", "then", "now", "key", "raised"),
    [
        (WIDE, through(20), through(32), "loading", {"max_membrane_stress": "70 MPa"}),
        (
            changed(CRACKED_LINER, {"service.cycles_per_year": 3e5}),
            surface(4, 40),
            surface(12, 52),
            "design_load",
            "4 MN",
        ),
    ],
)
def test_a_load_raised_since_a_report_does_not_explain_the_growth_before(case, then, now, key, raised):
    files = as_report(case, {"flaws": [then], "inspection.date": THEN})
    changes = FROM_REPORT | {"flaws": [now], key: raised}
    silent = assessed(case, changes, files)
    old, new = (assessed(case, changes | {f"inspection.earlier.0.{key}": it}, files) for it in (case[key], raised))
    assert silent.next_inspection == old.next_inspection < new.next_inspection
    assert ["Which loads have acted since?" in said(it) for it in (silent, old, new)] == [True, False, False]


def test_a_new_flaw_is_grown_from_what_the_earlier_report_could_have_missed():
    files = as_report(BASE, {"flaws": "none", "inspection.date": THEN} | DETECTABLE)
    coarser = {"flaws": [surface(3, 9)], "inspection.detectable": {"depth": "3 mm", "length": "9 mm"}}
    (pair,) = CrackedStudy(loaded(BASE, FROM_REPORT | coarser, files)).trend.matches.pairs
    assert pair.sizes == {"depth": (1, 3), "length": (5, 9)}


def test_a_report_passes_on_its_doubts_about_the_sizes():
    rows = {"f.csv": "ID,Type,Length (mm),Extent (mm)\nA,through,32,20"}
    files = as_report(WIDE, TABLE | {"inspection.date": THEN}, rows)
    assert "The flaws in old.pdf may have been misread" in loaded(WIDE, FROM_REPORT, files).files[1].doubts[0].because


def test_a_report_that_was_edited_after_its_issue_is_refused(old_report):
    assert "'old.pdf' is altered" in refused(WIDE, FROM_REPORT, {"old.pdf": updated(old_report, paint_over_page)})
    assert loaded(WIDE, FROM_REPORT | {"asset.tag": "p-1"}, {"old.pdf": old_report}).inspection.past


def test_a_flaw_has_not_moved_by_passing_the_mark_on_a_ring():
    then, now = (surface(2, 10, side="outside", centre=it) for it in ("5 mm", "1910 mm"))
    case = loaded(PIPE, history(then, now) | {"orientation": "circumferential"})
    assert not list(CrackedStudy(case).trend.matches.doubts())


def test_growth_before_a_repair_is_compared_with_no_flaw_left_to_assess():
    profile = [{"depth": "0 mm", "stress": "-5 MPa"}, {"depth": "20 mm", "stress": "0 MPa"}]
    loading = {"max_membrane_stress": "50 MPa", "residual_profile": profile, "credit_compression": True}
    case = loaded(WIDE, repaired(32) | {"inspection.detectable": None, "loading": loading})
    assert CrackedStudy(case).trend.rate_factor > 1


def test_strains_in_an_earlier_report_need_a_modulus():
    record = {"history": {"file": "h.csv", "acts_as": "membrane", "duration": "1 day"}}
    old = {"flaws": [through(20)], "inspection.date": THEN, "service.cycles_per_year": None, "loading": record}
    files = as_report(WIDE, old, {"h.csv": "strain [µm/m]\n0\n" + "200\n0\n" * 20})
    assert "material.elastic_modulus" in refused(WIDE, FROM_REPORT | {"material.elastic_modulus": None}, files)


@pytest.mark.parametrize(("heading", "counted_from"), [("Drawing", "2026-12-01"), ("Date", "2012-11-10")])
def test_a_year_of_two_digits_is_read_only_under_a_heading_for_dates(heading, counted_from):
    assert str(loaded(WIDE, TABLE, table(("10-11-12", "A", 20), heading=heading)).inspection.date) == counted_from
