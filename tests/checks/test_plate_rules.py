"""The rules that keep a plate from a pass without grounds, and from a false alarm."""

import datetime
import math

import pytest

from tests import reference
from tests.support import PLATE, assessed, doubts, refused, said, value

LIFE = 1_791_814  # of PLATE, by easigrow
CODE_LAW = {"growth.law": {"kind": "bs7910_steel_air"}}
THRESHOLD = {"long_crack_range": "5.75 MPa√m", "smooth_limit_range": "400 MPa"}
THRESHOLD_ALONE = {"growth": None, "threshold": THRESHOLD}
CODE_THRESHOLD = 170 / 1000**0.5
INSPECTED = datetime.date(2026, 12, 1)


def flaw(depth, length):
    return {"flaws": [{"depth": f"{depth} mm", "length": f"{length} mm"}]}


def charpy(energy, tested, coldest):
    return {
        "material.toughness": None,
        "material.charpy_energy": f"{energy} J",
        "material.toughness_temperature": f"{tested} °C",
        "service.min_temperature": f"{coldest} °C",
    }


def blocks(*ends):
    listed = [{"max_membrane_stress": f"{a} MPa", "min_membrane_stress": f"{b} MPa", "cycles": n} for a, b, n in ends]
    return {"loading": {"blocks": listed}}


def cannot_pass(result, topic, words):
    assert (result.verdict, result.next_inspection, doubts(result)) == ("inconclusive", None, {topic})
    assert words in said(result)


@pytest.mark.parametrize(
    "changes",
    [
        {"service.temperature": "-25 °C"},
        {"service.min_temperature": "9 °C", "service.temperature": "60 °C"},
        {"material.toughness_temperature": "150 °C"},
        {"material.temperature": "200 °C", "service.min_temperature": "5 °C"},
        charpy(26, 20, 0),
    ],
    ids=str,
)
def test_toughness_holds_only_to_ten_kelvin_below_its_test(changes):
    cannot_pass(assessed(PLATE, changes), "colder-than-tested", "may be far more brittle")


def test_an_austenitic_steel_keeps_its_toughness_and_takes_no_charpy_correlation():
    assert assessed(PLATE, {"service.temperature": "-160 °C", "material.austenitic": True}).verdict == "pass"
    assert "austenitic" in said(assessed(PLATE, charpy(100, 20, 20) | {"material.austenitic": True}))


def test_a_doubt_leaves_a_fail_standing_and_takes_its_date():
    short = {"service.required_cycles": 1e6}
    assert assessed(PLATE, short).next_inspection
    result = assessed(PLATE, short | {"service.temperature": "-25 °C"})
    assert (result.verdict, result.next_inspection) == ("fail", None)
    assert "It would pass" not in said(result)


@pytest.mark.parametrize(
    ("energy", "tested", "coldest", "thickness", "toughness"),
    [(27, 20, -25, 25, 38.878), (40, 150, 20, 50, 26.684), (27, 20, 10, 25, 12 * 27**0.5)],
)
def test_a_charpy_energy_is_carried_down_by_the_master_curve(energy, tested, coldest, thickness, toughness):
    """By hand: 20 + (11 + 77·exp(0.019 × −52)) × 0.4759 = 38.878, and likewise for the second."""
    result = assessed(PLATE, charpy(energy, tested, coldest) | {"plate.thickness": f"{thickness} mm"})
    assert value(result, "fracture.toughness") == pytest.approx(toughness, rel=1e-4)
    assert not doubts(result)


def test_the_master_curve_never_raises_the_toughness():
    result = assessed(PLATE, charpy(27, 20, 9) | {"plate.thickness": "1.5 mm", "flaws.0.depth": "0.5 mm"})
    assert value(result, "fracture.toughness") == pytest.approx(0.54 * 27 + 55)


@pytest.mark.parametrize(
    ("changes", "words", "warned"),
    [
        ({"service.temperature": "200 °C"}, "cold start", True),
        ({"service.temperature": "200 °C", "service.min_temperature": "15 °C"}, "cold start", False),
        ({}, "cold start", False),
        ({}, "weld toe", True),
        ({"loading.residual_stress": "100 MPa"}, "weld toe", True),
        ({"loading.residual_stress": "0 MPa"}, "weld toe", False),
        ({"growth.law.mean": True, "growth.law.source": "Test series 4"}, "mean of tests (Test series 4)", True),
        ({"service.required_cycles": 2e4}, "stable as inspected on 1 December 2026", True),
        ({}, "stable today", False),
        ({}, "years, to 1 June 2029", True),
    ],
)
def test_page_one_says(changes, words, warned):
    assert (words in said(assessed(PLATE, changes))) == warned


@pytest.mark.parametrize("key", ["service.temperature", "material.temperature", "service.min_temperature"])
def test_creep_needs_an_assessment_of_its_own(key):
    hot = {"material.temperature": "360 °C", "material.toughness_temperature": "20 °C", key: "400 °C"}
    cannot_pass(assessed(PLATE, hot), "creep", "service.creep_assessed")
    result = assessed(PLATE, hot | {"service.creep_assessed": "Report CR-12"})
    assert (result.verdict, "Report CR-12" in said(result)) == ("pass", True)


def timed_history(duration, **more):
    """One cycle from 0 to 100 MPa, whose two readings cover 2 minutes."""
    record = {"file": "h.csv", "acts_as": "membrane", "duration": duration} | more
    return {"loading": {"history": record}}, {"h.csv": "time [min],stress [MPa]\n0,0\n1,100"}


def test_the_verdict_and_date_follow_the_time_that_a_history_covers():
    def run(years, duration, **more):
        changes, files = timed_history(duration, **more)
        return assessed(PLATE, changes | {"service": {"required_life": f"{years} year"}}, files)

    by_its_times = INSPECTED + datetime.timedelta(LIFE / 2 * 2 // (24 * 60))
    cannot_pass(run(5, "1 hour"), "history-duration", "cover 2 minutes, but its duration is given as 1 hour")
    assert value(run(5, "1 hour"), "growth.life_years") == pytest.approx(LIFE / 24 / 365.25, rel=1e-4)
    assert (run(1, "1 hour").verdict, run(1, "1 hour").next_inspection) == ("pass", by_its_times)
    assert (run(5, "2.5 min").verdict, run(5, "2.5 min").next_inspection) == ("fail", by_its_times)
    assert run(5, "1 hour", at_rest_otherwise=True).verdict == "pass"
    assert run(1, "2.2 min").next_inspection > by_its_times


@pytest.mark.parametrize(
    ("ends", "cubes"),
    [
        ([(100, 90, 100), (10, 0, 100)], 200 * 0.1**3 + 1),
        ([(100, 100, 100), (0, 0, 100)], 1),
        ([(100, 0, 100), (60, 50, 100)], 100 + 100 * 0.1**3),
    ],
)
def test_each_pass_through_the_blocks_has_a_cycle_from_lowest_to_highest(ends, cubes):
    assert value(assessed(PLATE, blocks(*ends)), "growth.life") == pytest.approx(LIFE * 200 / cubes, rel=1e-4)


def test_the_cycle_between_blocks_is_found_at_each_point():
    """Both blocks give the front face 50 MPa. The back face goes from 50 to −50 MPa between them."""
    steady = [{f"{end}_{kind}_stress": "50 MPa" for end in ("max", "min")} for kind in ("membrane", "bending")]
    crack = {"flaws": [{"type": "through", "length": "10 mm"}], "growth.stop_at": {"length": "20 mm"}}
    mixed = assessed(PLATE, crack | {"loading": {"blocks": [block | {"cycles": 1} for block in steady]}})
    assert value(mixed, "growth.life") == pytest.approx(2 * value(assessed(PLATE, crack), "growth.life"), rel=1e-4)


def test_a_required_life_that_has_ended_cannot_pass():
    old = {"inspection.date": "2025-12-01", "service.required_cycles": None}
    ended = assessed(PLATE, old | {"service.required_life": "1 year"})
    cannot_pass(ended, "required-life-ended", "ended on 1 December 2026")
    assert doubts(assessed(PLATE, old | {"service.run_until": "2026-12-20"})) == {"required-life-ended"}
    result = assessed(PLATE, old | {"service.run_until": "2026-12-21"})
    assert (result.verdict, value(result, "growth.required_cycles")) == ("pass", pytest.approx(385 / 365.25 * 2e5))


def test_with_no_required_life_the_advice_gives_the_latest_date_that_would_pass():
    unasked = {"service.required_cycles": None}
    latest = INSPECTED + datetime.timedelta(math.floor(LIFE / 2 / 2e5 * 365.25))
    assert f"no later than {latest.day} {latest:%B %Y}" in said(assessed(PLATE, unasked))
    verdicts = [
        assessed(PLATE, unasked | {"service.run_until": str(latest + datetime.timedelta(days))}).verdict
        for days in (0, 1)
    ]
    assert verdicts == ["pass", "fail"]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"service.run_until": "2027-06-15"}, "keep one"),
        ({"service": {"run_until": "2026-12-01"}}, "not after the inspection.date"),
        ({"service": {"run_until": "2027-06-15"}, "inspection": None}, "add inspection.date"),
        ({"service.min_temperature": "30 °C", "service.temperature": "0 °C"}, "swapped"),
        (
            {"service.cycles_per_year": None, "loading.extreme": {"max_membrane_stress": "1 MPa", "per_year": 1}},
            "add service.cycles_per_year",
        ),
    ],
)
def test_keys_that_contradict_each_other_are_refused(changes, words):
    assert words in refused(PLATE, changes)


def test_a_law_under_a_fifth_of_barsoms_needs_its_source():
    cannot_pass(assessed(PLATE, {"growth.law.c": 1.37e-12}), "slow-growth-law", "growth.law.source")
    for changes in (
        {"growth.law.c": 1.39e-12},
        {"growth.law.c": 1e-12, "growth.law.source": "Tests in vacuum"},
        {"growth.law.c": 1e-12, "material.elastic_modulus": "240 GPa"},
    ):
        assert assessed(PLATE, changes).verdict == "pass"


def test_a_law_is_judged_inside_its_own_range():
    steep = {"growth.law.c": 6.9e-12 / 20**3, "growth.law.m": 6}  # meets Barsom's at 20 MPa√m
    assert not doubts(assessed(PLATE, steep))
    low = {"growth.law.valid_range": {"min": "3 MPa√m", "max": "10 MPa√m"}}
    assert doubts(assessed(PLATE, steep | low)) == {"slow-growth-law"}


def dormant(share):
    """A flaw whose deepest point lies at this share of the code law's threshold."""
    stress = share * CODE_THRESHOLD / reference.k_per_stress(3, 8, 20, 100, math.pi / 2)[0]
    return CODE_LAW | flaw(3, 16) | {"loading.max_membrane_stress": f"{stress} MPa", "service.cycles_per_year": 2e6}


@pytest.mark.parametrize("share", [0.997, 0.81, 0.79])
def test_an_unlimited_life_shows_its_margin_and_a_thin_one_sets_the_date(share):
    result = assessed(PLATE, dormant(share))
    assert (result.verdict, value(result, "growth.life")) == ("pass", math.inf)
    assert value(result, "growth.threshold_margin") == pytest.approx(1 / share, rel=1e-6)
    assert result.check("growth").utilisation == pytest.approx(share, rel=1e-6)
    just_growing = assessed(PLATE, dormant(1.000001)).next_inspection
    assert result.next_inspection == (just_growing if share > 0.8 else datetime.date(2036, 11, 30))
    assert ("threshold margin is only" in said(result)) == (share > 0.8)


def test_the_margin_of_a_flaw_that_grows_and_stops_is_that_which_keeps_it_growing():
    small = CODE_LAW | flaw(0.8, 4)
    margin = value(assessed(PLATE, small | {"loading.max_membrane_stress": "80 MPa"}), "growth.threshold_margin")
    lives = [
        value(assessed(PLATE, small | {"loading.max_membrane_stress": f"{80 * margin * by} MPa"}), "growth.life")
        for by in (0.99, 1.01)
    ]
    assert lives[0] == math.inf > lives[1]


@pytest.mark.parametrize("method", [CODE_LAW, THRESHOLD_ALONE], ids=["code law", "threshold"])
def test_page_one_says_when_an_uncounted_extreme_would_grow_a_dormant_flaw(method):
    for extreme, warned in ((260, True), (31, False)):
        loading = {"max_membrane_stress": "30 MPa", "extreme": {"max_membrane_stress": f"{extreme} MPa"}}
        assert ("that is not counted" in said(assessed(PLATE, method | {"loading": loading}))) == warned


def test_an_extreme_with_a_rate_counts_as_cycles_from_zero():
    loading = {"max_membrane_stress": "50 MPa", "extreme": {"max_membrane_stress": "100 MPa", "per_year": 25000}}
    assert value(assessed(PLATE, {"loading": loading}), "growth.life") == pytest.approx(LIFE / (2 / 8), rel=1e-4)


def deep_pair(gap, depth=12, toughness=55):
    return {
        "plate.width": "600 mm",
        "material.toughness": f"{toughness} MPa√m",
        "loading.max_membrane_stress": "160 MPa",
        "flaws": [{"depth": f"{depth} mm", "length": "40 mm", "centre": f"{at} mm"} for at in (270, 310 + gap)],
        "service": {"required_life": "1 year", "cycles_per_year": 100},
    }


def test_two_deep_flaws_within_a_depth_of_each_other_must_also_pass_as_one():
    cannot_pass(assessed(PLATE, deep_pair(12)), "deep-pair", "F1+F2 are deeper than half the wall")
    assert assessed(PLATE, deep_pair(12.1)).verdict == "pass"
    sized = deep_pair(13, depth=11) | {"inspection.sizing_error": {"depth": "1 mm", "length": "1 mm"}}
    assert doubts(assessed(PLATE, sized)) == {"deep-pair"}
    assert "may act as one" not in said(assessed(PLATE, deep_pair(8, depth=10)))


def test_a_deep_pair_that_passes_as_one_takes_the_earlier_date():
    pair = deep_pair(12, toughness=200) | {"service.cycles_per_year": 1000}
    merged = assessed(PLATE, pair | {"flaws": [{"depth": "12 mm", "length": "92 mm", "centre": "296 mm"}]})
    result = assessed(PLATE, pair)
    assert (result.verdict, result.next_inspection) == ("pass", merged.next_inspection)
    assert value(result, "growth.life") > value(merged, "growth.life")


@pytest.mark.parametrize(("end", "warned"), [(330, True), (165, False)])
def test_page_one_warns_of_a_code_law_at_a_high_range(end, warned):
    """ΔK passes 35 MPa√m at a length of about 160 mm."""
    crack = {"flaws": [{"type": "through", "length": "100 mm"}], "growth.stop_at": {"length": f"{end} mm"}}
    result = assessed(PLATE, CODE_LAW | crack | {"plate.width": "2 m", "loading.max_membrane_stress": "70 MPa"})
    assert ("spent above ΔK = 35" in said(result)) == warned


def test_a_simulated_flaw_that_is_too_short_is_lengthened():
    scatter = {"allowed_probability": 0.01, "samples": 1000, "length_sd": "3 mm"}
    result = assessed(PLATE, {"uncertainty": scatter, "loading.max_membrane_stress": "30 MPa"})
    assert (result.verdict, value(result, "probability.samples_outside_limits")) == ("pass", 0)


def test_the_stress_ratio_counts_as_at_most_nine_tenths_in_the_threshold():
    welded = {"loading": {"max_membrane_stress": "15 MPa", "residual_stress": "355 MPa"}}
    k = reference.k_per_stress(1, 2, 20, 100, math.pi / 2)[0]
    result = assessed(PLATE, THRESHOLD_ALONE | welded)
    assert value(result, "threshold.limit_deepest") == pytest.approx(reference.ando_limit(k, 5.75 * 0.1**0.5, 40))
    assert result.verdict == "pass"


@pytest.mark.parametrize("method", [{}, CODE_LAW, THRESHOLD_ALONE])
@pytest.mark.parametrize("service", [{"required_life": "2 year"}, {"required_cycles": 1e6, "cycles_per_year": 1e5}])
def test_a_steady_typed_load_has_an_unlimited_life(method, service):
    steady = {"loading": {"max_membrane_stress": "10 MPa", "min_membrane_stress": "10 MPa"}, "service": service}
    result = assessed(PLATE, method | steady)
    assert (result.verdict, result.next_inspection) == ("pass", datetime.date(2036, 11, 30))
    assert "load is steady" in said(result)


def test_a_small_typed_range_is_taken_as_typed_and_a_faint_load_is_not():
    ripple = {"loading": {"max_membrane_stress": "100 MPa", "min_membrane_stress": "99 MPa"}}
    assert value(assessed(PLATE, ripple), "growth.life") == pytest.approx(1e6 * LIFE, rel=1e-4)
    assert assessed(PLATE, ripple).verdict == "pass"
    cannot_pass(assessed(PLATE, {"loading.max_membrane_stress": "100 kPa"}), "faint-load", "slip of unit")


@pytest.mark.parametrize(
    "changes",
    [
        {"service": {"required_cycles": 1e6}},
        {"service.required_cycles": 1e6, "inspection.date": None},
        {"service.required_cycles": 1e6, "checks": ["growth"]},
        THRESHOLD_ALONE | {"loading.max_membrane_stress": "150 MPa"},
    ],
    ids=str,
)
def test_a_plate_that_is_safe_as_inspected_is_not_told_to_stop_for_want_of_a_date(changes):
    result = assessed(PLATE, changes)
    assert (result.verdict, result.next_inspection) == ("fail", None)
    assert "before running on" not in said(result)


@pytest.mark.parametrize(
    "changes",
    [
        {"material.toughness": "4 MPa√m"},
        {"growth.stop_at": {"depth": "1 mm"}, "flaws.0.depth": "2 mm", "service.cycles_per_year": None},
        {"service.required_cycles": 2e6, "inspection.date": "2020-01-01"},
    ],
    ids=str,
)
def test_a_plate_with_no_time_left_is_told_to_stop(changes):
    assert assessed(PLATE, changes).decision.endswith("before running on")
