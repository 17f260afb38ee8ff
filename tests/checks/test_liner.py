import datetime
import math

import numpy as np
import pytest

import assess
from tests import random_cases
from tests.support import BROKEN_LINER, CASES, LINER, assessed, assessed_in_full, refused, value

DEPTHS = np.arange(1, 17) / 10
DRILLED = {"failure.plastic_zone_depth": None, "failure.hole_drilling": {"file": "d.csv"}}
HISTORY = {
    "loading": {"history": {"file": "h.csv", "duration": "1 min"}},
    "service": {"required_life": "1 year", "time_to_date": "0 year"},
}


def drilling(*strains):
    names = ["strain"] if len(strains) == 1 else ["strain 1", "strain 2", "strain 3"]
    lines = [",".join(f"{x:.3f}" for x in row) for row in zip(DEPTHS, *strains, strict=True)]
    return {"d.csv": "\n".join([",".join(["depth [mm]", *(f"{name} [µε]" for name in names)]), *lines])}


def blocks(*loads, **service):
    listed = [{"load": f"{load} MN", "cycles": cycles} for load, cycles in loads]
    return {"loading": {"blocks": listed, "duration": "1 day"}} | {f"service.{k}": v for k, v in service.items()}


def test_a_sound_liner_passes_on_conditions_until_the_longest_interval():
    result = assessed(LINER, {"service.max_interval": "1 year"})
    assert (result.verdict, result.next_inspection) == ("pass", datetime.date(2027, 12, 1))
    assert result.operating_limits["max_roller_load"].value == 10.8
    assert "only while it is free of cracks. Wear is not assessed" in " ".join(result.reasons)


def test_the_overload_stands_under_each_coefficient_and_the_goodman_verdict_does_not():
    result = assess.run(assess.load_case(CASES / "liner-broken.yaml"))
    outcomes = {row[1]: row[-2:] for row in result.check("failure_load").tables[0].rows[:3]}
    assert outcomes == {
        "0.0457": ("yes", "1.044, fails"),
        "0.0621": ("yes", "0.896, holds"),
        "0.15": ("yes", "0.576, holds"),
    }
    assert any("could go either way" in warning for warning in result.warnings)


@pytest.mark.parametrize("gauges", [[1], [1, 0.6, -0.3]])
def test_the_knee_is_found_between_readings(gauges):
    strain = -260 * np.minimum(DEPTHS, 0.64) - 35 * np.maximum(DEPTHS - 0.64, 0)
    result = assessed(BROKEN_LINER, DRILLED, drilling(*(gain * strain for gain in gauges)))
    assert value(result, "failure_load.plastic_zone_depth") == pytest.approx(0.64, abs=0.003)


@pytest.mark.parametrize(
    "strain",
    [0 * DEPTHS, -100 * DEPTHS, np.random.default_rng(0).normal(0, 50, 16)],
    ids=["flat", "straight", "noise"],
)
def test_without_a_clear_knee_nothing_about_a_broken_liner_passes(strain):
    result = assessed(BROKEN_LINER, DRILLED, drilling(strain))
    assert {check.verdict for check in result.checks} == {"inconclusive"}


def test_a_fracture_within_the_design_load_is_unexplained():
    result = assessed(BROKEN_LINER, {"design_load": "12 MN", "fatigue_limit.factors.size": 1})
    assert (result.verdict, result.next_inspection) == ("inconclusive", None)


def test_a_broken_liner_is_never_told_to_keep_running():
    result = assessed(BROKEN_LINER, {"checks": ["goodman", "yield"], "fatigue_limit.factors.size": 1})
    assert (result.complete, result.not_assessed, result.next_inspection) == (False, ("failure_load",), None)
    assert result.decision.startswith("Replace")


def test_a_crack_outside_the_limits_gives_no_verdict():
    assert assessed(BROKEN_LINER, {"failure.crack.length": "10 mm"}).verdict == "inconclusive"


def test_factors_are_derived_as_norton_gives_them():
    facts = {"load": "axial", "size": "100 mm", "surface": "machined", "temperature": "500 °C", "reliability": "99 %"}
    expected = 181.9 * 0.7 * 1.189 * 100**-0.097 * 4.51 * 474**-0.265 * 0.71 * 0.814
    assert value(assessed(LINER, {"fatigue_limit.factors": facts}), "goodman.fatigue_limit") == pytest.approx(
        expected, rel=1e-3
    )


def test_the_load_response_is_fitted_to_points():
    points = [{"load": f"{load} MN", "stress": f"{stress} MPa"} for load, stress in ((1, 13), (2, 22), (3, 33))]
    result = assessed(LINER, {"load_response": {"points": points}})
    assert value(result, "goodman.peak_stress") == pytest.approx(68 / 3 + 10 * 0.9)


def test_where_goodman_fails_the_life_is_read_from_the_line():
    half, limit = (12.518 * 14 + 0.5282) / 2, 181.9 * 0.6 * 0.814 * 0.897
    expected = 1e6 * (limit * (1 - half / 474) / half) ** (3 / math.log10(0.9 * 474 / limit))
    assert value(assessed(LINER, {"design_load": "14 MN"}), "goodman.life") == pytest.approx(expected)


def test_a_mean_above_the_tensile_strength_fails_everything():
    result = assessed(LINER, {"design_load": "90 MN"} | blocks((90, 10)))
    assert {check.verdict for check in result.checks} == {"fail"}


@pytest.mark.parametrize(
    "changes",
    [
        {"fatigue_limit": None},
        {"material.yield_strength": None},
        {"material.tensile_strength": None},
        {"service.temperature": "400 °C"},
        {"service.temperature": "500 °C", "material.temperature": "500 °C"},
        {"fatigue_limit.factors.temperature": "560 °C"},
        {"inspection.date": "2010-01-01"},
        {"checks": ["damage"]},
        blocks((9.5, 1000), required_cycles=None),
    ],
    ids=str,
)
def test_missing_data_or_conditions_outside_the_method_are_inconclusive(changes):
    result = assessed(LINER, changes)
    assert (result.verdict, result.next_inspection) == ("inconclusive", None)
    assert "no grounds to keep running" in result.sheet.why[-1]


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"fatigue_limit.factors.surface": 1.2}, "above 1"),
        ({"fatigue_limit.factors.reliability": 0.99}, "survival was meant"),
        ({"fatigue_limit.specimen_amplitude": "364 MPa"}, "not a range"),
        ({"service.temperature": "260 °C"}, "Creep is not assessed"),
        (blocks((2.9, 1e5), (12, 1)), "exceeds the allowable load"),
    ],
)
def test_page_one_warns(changes, words):
    assert words in " ".join(assessed(LINER, changes).warnings)


@pytest.mark.parametrize("changes", [blocks((2.9, 99999), (25, 1)), {"loading": {"extreme": {"load": "25 MN"}}}])
def test_one_load_past_yield_fails_and_gives_no_date(changes):
    result = assessed(LINER, changes)
    assert value(result, "yield.utilisation") == pytest.approx((12.518 * 25 + 0.5282) / 241.6)
    assert (result.verdict, result.next_inspection) == ("fail", None)


def test_damage_counts_from_new():
    loads = (2.9, 97000), (12, 3000)  # a life of 20,536,200 cycles, at 100,000 a day
    result = assessed(LINER, blocks(*loads, cycles_to_date=5e6, required_cycles=3e6))
    assert value(result, "damage.utilisation") == pytest.approx(2 * 8e6 / 20536200, rel=1e-4)
    assert result.next_inspection == datetime.date(2026, 12, 1) + datetime.timedelta(52)
    assert assessed(LINER, blocks(*loads, cycles_to_date=1.1e7)).next_inspection is None
    assert assessed(LINER, blocks(*loads, required_cycles=1e6)).next_inspection is None


@pytest.mark.parametrize(
    "column", ["stress [MPa]\n0\n160\n0\n80", "strain [µε]\n0\n800\n0\n400", "load [kN]\n0\n16000\n0\n8000"]
)
def test_a_history_does_the_damage_of_the_same_cycles_as_blocks(column):
    line = {"load_response": {"slope": "10 MPa/MN"}, "material.elastic_modulus": "200 GPa"}
    expected = value(assessed(LINER, line | blocks((16, 1), (8, 1))), "damage.life")
    assert value(assessed(LINER, line | HISTORY, {"h.csv": column}), "damage.life") == pytest.approx(expected)


def test_a_flat_history_is_inconclusive():
    assert assessed(LINER, HISTORY, {"h.csv": "load [MN]\n3\n3\n3"}).verdict == "inconclusive"


def test_a_history_refuses_counts_of_cycles():
    changes = HISTORY | {"service": {"required_cycles": 1e6, "cycles_to_date": 5}}
    message = refused(LINER, changes, {"h.csv": "load [MN]\n0\n3"})
    assert "required_life" in message
    assert "time_to_date" in message


def test_sensitivity_shows_the_yield_strength_moving_the_inferred_load_in_proportion():
    tornado = assessed_in_full(BROKEN_LINER, {"load_response.intercept": None}).sensitivity
    swing = next(swing for swing in tornado.swings if swing.label == "Yield strength")
    assert (swing.lowered, swing.raised) == pytest.approx((0.9 * tornado.base, 1.1 * tornado.base))


def test_random_liners_pass_only_within_their_limits():
    results = [assessed(case, files=files) for case, files in map(random_cases.liner, range(120))]
    passed = [check for result in results for check in result.checks if check.verdict == "pass"]
    assert len(passed) > 50
    assert all(check.utilisation <= 1 and all(limit.within for limit in check.limits) for check in passed)
