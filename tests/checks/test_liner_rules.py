"""The rules that keep a liner from a pass without grounds, and from a false alarm."""

import datetime
import math

import numpy as np
import pytest

from tests.checks.specimen_support import table
from tests.support import BROKEN_LINER, LINER, assessed, doubts, said, value

LIMIT = 181.9 * 0.6 * 0.814 * 0.897
ALLOWABLE_LOAD = (2 / (1 / LIMIT + 1 / 474) - 0.5282) / 12.518
NEW = {"service": {"required_life": "1 year", "time_to_date": "0 year"}}
DEPTHS = np.arange(1, 17) / 10
DRILLED = {"failure.plastic_zone_depth": None, "failure.hole_drilling": {"file": "d.csv"}}


def blocks(load):
    return NEW | {"loading": {"blocks": [{"load": f"{load} MN", "cycles": 1e5}], "duration": "1 day"}}


def history(duration, **more):
    return NEW | {"loading": {"history": {"file": "h.csv", "duration": duration} | more}}


def life_at(load):
    half = (12.518 * load + 0.5282) / 2
    ratio, exponent = LIMIT * (1 - half / 474) / half, 3 / math.log10(0.9 * 474 / LIMIT)
    return 1e6 * ratio ** (exponent if ratio < 1 else 2 * exponent - 1)


def test_loads_well_below_the_fatigue_limit_do_no_damage():
    result = assessed(LINER, blocks(8))
    assert (result.verdict, result.next_inspection) == ("pass", datetime.date(2036, 11, 30))
    assert value(result, "damage.life") == math.inf
    assert value(result, "damage.threshold_margin") == pytest.approx(ALLOWABLE_LOAD / 8)
    assert "by a margin of 1.35" in said(result)


@pytest.mark.parametrize(
    "changes", [{"design_load": "8.7 MN"}, {"loading.extreme": {"load": "8.7 MN"}}, blocks(8.7)], ids=str
)
def test_any_load_within_a_quarter_of_the_limit_brings_back_haibachs_line(changes):
    load = 8.7 if "loading" in changes else 8
    assert value(assessed(LINER, blocks(8) | changes), "damage.life") == pytest.approx(life_at(load))


def test_a_history_needs_a_stated_extreme_for_an_unlimited_life():
    files = {"h.csv": f"stress [MPa]\n0\n{12.518 * 8 + 0.5282}"}
    assert value(assessed(LINER, history("1 s"), files), "damage.life") == pytest.approx(life_at(8))
    stated = history("1 s") | {"loading.extreme": {"load": "8.5 MN"}}
    assert value(assessed(LINER, stated, files), "damage.life") == math.inf


def test_where_damage_ran_the_condition_is_the_mix_of_loads():
    result = assessed(LINER, blocks(8))
    assert result.operating_limits["max_roller_load"].value == 8
    assert "no harsher than those assessed" in said(result)


def test_an_extreme_with_a_rate_does_damage_and_one_without_is_said_not_to_be_counted():
    upset = NEW | {"loading": {"extreme": {"load": "15 MN"}}, "service.cycles_per_year": 1e7}
    assert "That is not counted" in said(assessed(LINER, upset))
    result = assessed(LINER, upset | {"loading.extreme.per_year": 1e5})
    assert value(result, "damage.life") == pytest.approx(1 / (0.01 / life_at(15) + 1 / life_at(2.9)))
    assert "not counted" not in said(result)


TREND = np.r_[np.full(90, 12.0), np.zeros(5), np.full(90, 12.0)] + 0.1 * np.resize([0, 1], 185)
PASSES = np.resize([0, 0, 3.0], 300)


@pytest.mark.parametrize(
    ("changes", "text", "words"),
    [
        (history("1 min"), table("load [MN]", TREND), "above half its peak for 97 %"),
        (history("1 min"), table("stress [MPa]", 10 * TREND), "above half its peak for 97 %"),
        (history("1 min", offset="4 MN"), table("load [MN]", PASSES), "above half its peak for 100 %"),
        (history("200 min"), table("load [MN]", PASSES), "only 0.5 cycles a minute"),
        (history("5 hour"), table("time [min],stress [MPa]", np.arange(300), 10 * PASSES), "only 0.33 cycles a minute"),
    ],
    ids=["load", "stress", "offset", "slow", "slow stress"],
)
def test_a_trend_of_the_load_cannot_pass(changes, text, words):
    result = assessed(LINER, changes | {"service.required_life": "30 day"}, {"h.csv": text})
    assert (result.verdict in ("fail", "inconclusive"), result.next_inspection) == (True, None)
    assert doubts(result) == {"load-trend"}
    assert words in said(result)


def test_a_liners_history_is_held_to_its_own_times():
    files = {"h.csv": table("time [s],load [MN]", np.arange(300) / 5, 3 * PASSES)}
    result = assessed(LINER, history("1 hour"), files)
    assert (result.verdict, result.next_inspection, doubts(result)) == ("inconclusive", None, {"history-duration"})
    assert assessed(LINER, history("1 hour", at_rest_otherwise=True), files).verdict == "pass"


@pytest.mark.parametrize("key", ["service.temperature", "material.temperature", "fatigue_limit.factors.temperature"])
def test_creep_needs_an_assessment_of_its_own(key):
    hot = {"material.temperature": "360 °C", key: "400 °C"}
    assert doubts(assessed(LINER, hot)) == {"creep"}
    assert assessed(LINER, hot | {"service.creep_assessed": "CR-12"}).verdict == "pass"


def test_a_required_life_that_has_ended_cannot_pass():
    result = assessed(LINER, {"inspection.date": "2023-12-01", "service": {"required_life": "2 year"}})
    assert (result.verdict, doubts(result)) == ("inconclusive", {"required-life-ended"})


def test_a_liner_with_life_left_is_not_told_to_stop_for_want_of_a_date():
    short = blocks(10) | {"service": {"required_life": "5 year"}}
    assert assessed(LINER, short).decision.startswith("Safe as inspected")
    assert assessed(LINER, short | {"service.time_to_date": "5 year"}).decision.endswith("before running on")


def fading(end):
    """The relieved strain where residual stress falls evenly to nothing at `end`."""
    inside = np.minimum(DEPTHS, end)
    return {"d.csv": table("depth [mm],strain [µε]", DEPTHS, -400 * (inside - inside**2 / 2 / end) - 10 * DEPTHS)}


def test_a_fading_layer_gives_a_range_of_loads_and_an_overload_throughout_stands():
    result = assessed(BROKEN_LINER, DRILLED, fading(1.3))
    low, high = (value(result, f"failure_load.plastic_zone_depth{end}") for end in ("", "_upper"))
    assert (low, high) == pytest.approx((0.4, 1.3), abs=0.04)  # a quarter of the way from the first reading
    loads = [value(result, f"failure_load.load{end}") for end in ("", "_upper")]
    # The paper's 0.5 mm gives 142.42 MPa, and stress goes as the root of the depth.
    assert loads == pytest.approx([(142.42 * (it / 0.5) ** 0.5 - 0.5282) / 12.518 for it in (low, high)], rel=1e-4)
    assert [check.verdict for check in result.checks] == ["fail", "inconclusive", "inconclusive"]
    assert "Even the lowest of these is above the design load" in said(result)


def test_a_range_of_loads_that_holds_the_design_load_is_inconclusive():
    result = assessed(BROKEN_LINER, DRILLED | {"design_load": "10.5 MN"}, fading(1.3))
    assert result.check("failure_load").verdict == "inconclusive"
    assert "no sharp knee" in said(result)
