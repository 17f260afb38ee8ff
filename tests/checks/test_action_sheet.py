"""Page one says what was asked, what to do, by when and under what limits; and what it says is true."""

import datetime
import itertools
import math

import pytest

import assess
from assess.support.notation import rounded_down
from tests import random_cases
from tests.support import (
    BROKEN_LINER,
    CASES,
    CRACKED_LINER,
    LINER,
    PIPE,
    PLATE,
    assessed,
    assessed_in_full,
    changed,
    refused,
    remedy,
    said,
    value,
)

TWO_YEARS = {"service": {"required_life": "2 year", "cycles_per_year": 2e5}}
SIZING_ERROR = {"inspection.sizing_error": {"depth": "0.5 mm", "length": "2 mm"}}


def answers(result):
    return [it.answer for it in result.sheet.answers]


def line(result, label):
    sheet = result.sheet
    texts = [it.text for it in (*sheet.actions, *sheet.found, *sheet.basis) if it.label == label]
    return " ".join(texts).replace("\u00a0", " ")


def numbers(values):
    return {name: it.value for name, it in values.items()}


def test_the_question_is_the_one_that_the_case_asks():
    result = assessed(PLATE, {"service": {"run_until": "2027-06-15", "cycles_per_year": 2e5}})
    assert result.sheet.answers[0].question == "Can it run until 15 June 2027?"
    assert result.required_until == datetime.date(2027, 6, 15)
    assert answers(result)[:2] == ["Yes", "Yes"]


@pytest.mark.parametrize(
    ("case", "changes", "verdict", "may_run"),
    [
        (PLATE, {"service.required_cycles": 5e6}, "fail", "yes"),
        (PLATE, {"loading.max_membrane_stress": "500 MPa"}, "fail", "no"),
        (PLATE, {"service": {"required_cycles": 5e6}}, "fail", "not shown"),
        (PLATE, {"service.temperature": "380 °C"}, "inconclusive", "not shown"),
        (PLATE, {"checks": ["fracture"]}, "pass", "not shown"),
        (BROKEN_LINER, {}, "fail", "no"),
        (LINER, {}, "pass", "yes"),
    ],
)
def test_whether_it_may_run_today_is_told_apart_from_the_verdict(case, changes, verdict, may_run):
    result = assessed(case, changes)
    assert (result.verdict, result.may_run) == (verdict, may_run)
    assert answers(result)[1] == may_run.capitalize()
    assert bool(result.operating_limits) == (may_run == "yes" or verdict == "pass")
    assert answers(result)[0] != "Yes" or may_run == "yes" or case is BROKEN_LINER


def test_limits_are_in_the_plants_own_terms():
    loads = {"max_pressure": "60 bar", "extreme": {"max_pressure": "7 MPa"}, "residual_stress": "0 MPa"}
    result = assessed(
        PIPE, {"loading": loads, "material.toughness_temperature": "-20 °C", "service.required_cycles": 1e5}
    )
    assert numbers(result.operating_limits) == pytest.approx(
        {
            **{"max_pressure": 6, "min_pressure": 0, "extreme_pressure": 7, "cycles_per_year": 2e5},
            **{"min_temperature": -20, "max_temperature": 100},
        }
    )
    assert "a pressure of 6 MPa in service, and 7 MPa in an upset" in line(result, "Limits")


@pytest.mark.parametrize(
    ("case", "changes"),
    [
        (PLATE, {"material.toughness_temperature": "0 °C"}),
        (PLATE, {"material.toughness": None, "material.charpy_energy": "60 J", "service.min_temperature": "-30 °C"}),
        (PLATE, {"growth.law.temperature": "20 °C"}),
        (PLATE, {"growth.law": {"kind": "bs7910_steel_air"}, "service.required_cycles": 1e5}),
        (CRACKED_LINER, {}),
    ],
)
def test_a_case_still_passes_at_the_temperatures_that_page_one_allows(case, changes):
    limits = numbers(assessed(case, changes).operating_limits)
    at_limits = {
        "service.min_temperature": f"{limits['min_temperature']} °C",
        "service.temperature": f"{limits['max_temperature']} °C",
    }
    assert assessed(case, changes | at_limits).verdict == "pass"


@pytest.mark.parametrize(
    ("case", "heavy", "light"),
    [
        (PLATE, {"max_membrane_stress": "100 MPa"}, {"max_membrane_stress": "40 MPa"}),
        (LINER, {"load": "8 MN"}, {"load": "3 MN"}),
    ],
)
def test_the_limits_of_a_mix_say_how_few_cycles_may_be_heavy(case, heavy, light):
    loading = {"blocks": [heavy | {"cycles": 400}, light | {"cycles": 20000}], "duration": "1 year"}
    result = assessed(case, {"loading": loading, "service": {"required_life": "1 year"}})
    limits = numbers(result.operating_limits)
    assert (limits["heavy_share"], limits["heavy_cycles_per_year"]) == (0.5, pytest.approx(400))
    # The count is one more condition. Read as the meaning of "no harsher", it would let the light cycles grow to 50 %.
    assert "those assessed, and only 400 of them may exceed " in line(result, "Limits")
    assert ("a range of 4.02 MN" if case is LINER else "50 % of the largest range") in line(result, "Limits")


def test_a_fail_that_was_asked_for_no_period_does_not_say_stop_in_one_answer_only():
    threshold = {"long_crack_range": "2 MPa√m", "smooth_limit_range": "300 MPa"}
    result = assessed(PLATE, {"threshold": threshold, "growth": None, "service": None})
    assert (result.verdict, answers(result)) == ("fail", ["Not shown", "Not shown", "No date"])


def test_a_lower_load_is_given_for_the_service_and_the_upset_alike():
    changes = {"loading.extreme": {"max_membrane_stress": "150 MPa"}, "service.required_cycles": 5e6}
    result = assessed_in_full(PLATE, changes)
    lower = remedy(result, "lower-load")
    assert lower["max_membrane_stress"] == pytest.approx(100 * lower["share"])
    assert lower["extreme_membrane_stress"] == pytest.approx(150 * lower["share"])
    assert f"{lower['max_membrane_stress']:g} MPa in service" in line(result, "To pass")


def test_the_sizes_expected_and_to_repair_agree_with_the_closed_form():
    """For m = 2 and a through crack in a very wide plate, the length grows as exp(C π S² N)."""
    changes = {
        "plate.width": "100 m",
        "flaws": [{"id": "F1", "type": "through", "length": "10 mm"}],
        "growth": {"law": PLATE["growth"]["law"] | {"c": 1e-10, "m": 2}, "stop_at": {"length": "200 mm"}},
        "service": {"required_life": "1 year", "cycles_per_year": 1e5},
    }
    result, rate = assessed_in_full(PLATE, changes), 1e-10 * math.pi * 100**2 * 1e5
    years = (result.next_inspection - datetime.date(2026, 12, 1)).days / 365.25
    assert numbers(result.flaw_sizes) == pytest.approx(
        {"expected_length": 10 * math.exp(rate * years), "repair_length": 200 * math.exp(-2 * rate)}, rel=1e-3
    )


@pytest.mark.parametrize(
    ("case", "changes"), [(PLATE, TWO_YEARS | SIZING_ERROR), (PIPE, TWO_YEARS), (CRACKED_LINER, {})]
)
def test_the_repair_size_is_where_another_period_stops_passing(case, changes):
    case = changed(case, changes | {"service.required_life": "1 year"})
    sizes = numbers(assessed_in_full(case).flaw_sizes)
    for share, verdict in ((0.99, "pass"), (1.02, "fail")):
        flaw = {f"flaws.0.{size}": f"{share * sizes[f'repair_{size}']} mm" for size in ("depth", "length")}
        assert assessed(case, flaw).verdict == verdict


def with_flaw_of(case, size, measured):
    """As near to an edge as the table allows."""
    flaw = next(it for it in case["flaws"] if it.get("type", "surface") == size.type)
    key = next(name for name in ("depth", "height", "length") if name in flaw)
    flaw = flaw | {key: f"{measured} mm"} | ({"length": f"{size.length} mm"} if size.length else {})
    if size.clearance is not None:
        flaw["centre"] = f"{size.clearance + (size.length or measured) / 2} mm"
    return {"flaws": [flaw]}


WELDED = {"weld": {"attachment_length": "25 mm"}, "loading.max_membrane_stress": "40 MPa"}
EMBEDDED = {"flaws": [{"type": "embedded", "height": "2 mm", "length": "10 mm", "ligament": "6 mm"}]}


@pytest.mark.parametrize(
    ("case", "changes"),
    [
        (PLATE, SIZING_ERROR),
        (PLATE, WELDED | {"material.toughness": "60 MPa√m"}),
        (PLATE, EMBEDDED | SIZING_ERROR),
        (PLATE, {"flaws": [{"type": "corner", "depth": "1 mm", "length": "2 mm"}]}),
        (PLATE, {"flaws": [{"type": "edge", "length": "1 mm"}], "loading.max_membrane_stress": "60 MPa"}),
        (PIPE, {"growth.through_wall": True}),
    ],
)
def test_every_tolerable_flaw_passes_and_a_larger_one_does_not(case, changes):
    case = changed(case, TWO_YEARS | changes)
    sizes = assessed_in_full(case).tolerable_flaws.sizes
    assert any(size.for_period for size in sizes)
    for size in sizes[::2]:
        assert size.for_period <= size.today
        if size.for_period:
            assert assessed(case, with_flaw_of(case, size, size.for_period)).verdict == "pass", size
        if 0 < size.for_period < 12:  # so that a larger one still fits in the wall
            assert assessed(case, with_flaw_of(case, size, 1.12 * size.for_period)).verdict != "pass", size
        if size.today:
            today = assessed(case, with_flaw_of(case, size, size.today) | {"checks": ["fracture"]})
            assert value(today, "fracture.reserve_factor") >= 1, size


def test_a_longer_column_never_vouches_for_a_shorter_flaw_that_fails():
    """At a weld toe, K at the surface rises as a flaw of one depth gets shorter."""
    case = changed(
        PLATE, TWO_YEARS | WELDED | {"loading.max_bending_stress": "80 MPa", "material.toughness": "70 MPa√m"}
    )
    sizes = [size for size in assessed_in_full(case).tolerable_flaws.sizes if size.length >= 15]
    for short, long in itertools.pairwise(sizes):
        today = assessed(case, with_flaw_of(case, short, long.today or 0.1) | {"checks": ["fracture"]})
        assert long.today <= short.today
        assert not long.today or value(today, "fracture.reserve_factor") >= 1


def test_the_tolerable_length_of_a_through_crack_agrees_with_the_closed_form():
    """At a low stress the curve's height is nearly 1, so K = S √(π c) reaches the toughness."""
    changes = {
        "plate": {"thickness": "20 mm", "width": "100 m"},
        "flaws": [{"type": "through", "length": "10 mm"}],
        "material.toughness": "20 MPa√m",
        "loading.max_membrane_stress": "25 MPa",
    }
    (size,) = assessed_in_full(PLATE, changes).tolerable_flaws.sizes
    critical = 2000 * (20 / 25) ** 2 / math.pi
    assert 0.97 * critical < size.today <= critical


@pytest.mark.parametrize(
    "changes", [{"service.temperature": "380 °C"}, {"checks": ["growth"]}, {"service.required_cycles": None}]
)
def test_no_flaw_is_called_tolerable_where_the_case_cannot_pass_in_full(changes):
    result = assessed_in_full(PLATE, changes)
    assert (result.tolerable_flaws, result.flaw_sizes) == (None, {})


def test_many_flaws_are_counted_and_listed_once_with_the_governing_one_first():
    flaws = [
        {"id": f"N{n}", "depth": f"{1 + (n == 4)} mm", "length": "5 mm", "centre": f"{30 * n} mm"} for n in range(1, 7)
    ]
    result = assessed(PLATE, {"flaws": flaws})
    assert line(result, "Flaws").startswith("6 surface flaws. N4 governs: 2 mm deep and 5 mm long.")
    rows = result.ranked_flaws.rows
    assert sorted(row[1] for row in rows) == [flaw["id"] for flaw in flaws]
    assert rows[0][:2] == ("1 ◂", "N4")
    assert "◂" not in rows[-1][0]
    others = [*result.input_tables, *(table for check in result.checks for table in check.tables)]
    assert not any("N1" in row for table in others for row in table.rows)


def test_the_hottest_allowed_is_never_below_the_coldest():
    limits = numbers(assessed(PLATE, {"growth.law.temperature": "-60 °C"}).operating_limits)
    assert limits["min_temperature"] <= limits["max_temperature"]


def test_the_basis_names_the_model_and_the_assumed_inputs():
    result = assessed(PLATE, {"assumed": {"plate.width": "Not measured", "material.toughness": "A handbook's"}})
    assert line(result, "Model") == "A flat plate, 20 mm thick and 200 mm wide, with no weld toe."
    assert all(name in line(result, "Assumed") for name in ("width", "toughness"))


@pytest.mark.parametrize("given", ["Grind the toe.", ["Grind the toe.", "Paint it."]])
def test_the_engineers_recommendations_are_among_the_actions(given):
    assert line(assessed(PLATE, {"report.recommendations": given}), "Engineer").startswith("Grind the toe.")


def test_a_recommendation_must_be_text():
    assert "report.recommendations" in refused(PLATE, {"report.recommendations": [{"do": "this"}]})


def test_an_assumed_life_is_not_stated_as_achieved():
    lasted = {"failure.cycles": 6e6}
    assert "the liner lasted" in said(assessed(BROKEN_LINER, lasted))
    guessed = assessed(BROKEN_LINER, lasted | {"assumed": {"failure": "A guess"}})
    assert "is assumed to have lasted" in said(guessed)
    assert "Life assumed" in guessed.check("goodman").figures[-1].panels[0].labels


def test_the_sensitivity_chart_varies_the_zones_coefficient_over_all_that_the_evidence_allows():
    first = assessed_in_full(BROKEN_LINER).sensitivity.swings[0]
    assert first.label == "Zone coefficient α, 0.0457 to 0.15"


def test_a_warning_that_could_overturn_the_verdict_comes_first():
    result = assessed(
        PLATE, {"loading.extreme": {"max_membrane_stress": "380 MPa"}, "loading.residual_stress": "0 MPa"}
    )
    assert len(result.warnings) > 1
    assert result.warnings[0].startswith("The reserve factor is only")


def test_the_risk_is_judged_and_rated_by_its_upper_bound_and_its_date_is_marked():
    risk = {"uncertainty": {"allowed_probability": 0.02, "samples": 2000, "stress_cov": 0.15}}
    result = assessed(PLATE, TWO_YEARS | risk)
    assert value(result, "probability.utilisation") == pytest.approx(
        value(result, "probability.probability_upper") / 0.02
    )
    years = (result.next_inspection - datetime.date(2026, 12, 1)).days / 365.25
    panel = result.check("growth").figures[0].panels[0]
    assert [it.at for it in panel.guides if it.label.startswith("Next inspection")] == [pytest.approx(2e5 * years)]


@pytest.mark.parametrize("seed", range(6))
def test_a_brief_result_has_the_same_verdicts_values_and_dates(seed):
    case = random_cases.plate_in_service(seed)
    brief, full = assessed(case), assessed_in_full(case)
    assert (brief.checks, brief.next_inspection, brief.may_run) == (full.checks, full.next_inspection, full.may_run)


def test_a_much_shorter_life_under_another_law_is_on_page_one_though_it_passes():
    """Twice the coefficient gives half the life."""
    result = assessed(
        PLATE, {"growth.further_laws": [PLATE["growth"]["law"] | {"c": 2e-11}], "service.required_cycles": 1e5}
    )
    half = rounded_down(value(result, "growth.life") / 2 / 2e5, 3)
    assert f"the life is only {half} years" in said(result)


def test_a_life_that_residual_stress_ends_alone_has_its_working():
    """Half of each turn closes the kiln's crack, and then Kr = Ks/Kmat + 0.25."""
    steps = assess.run(assess.load_case(CASES / "cylinder-kiln-weld.yaml"), brief=True).check("growth").steps
    after = list(itertools.dropwhile(lambda step: "acts alone" not in step.text, steps))
    assert "0.25" in next(step.sides[2] for step in after if step.sides[:1] == ("K_r",))
