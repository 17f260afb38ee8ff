"""Ways to a PASS, or a date, without grounds. Each is set beside the honest case that it departs from."""

import numpy as np
import pytest

from tests.checks.specimen_support import FROM_EXPORT, SS41, table
from tests.support import BROKEN_LINER, LINER, PLATE, assessed, assessed_in_full, loaded, refused, said, value

THRESHOLD = {"long_crack_range": "25 MPa√m", "smooth_limit_range": "414 MPa"}
TIMED = {"service": {"required_life": "1 year"}}
NEW_LINER = {"service": {"required_life": "1 year", "time_to_date": "0 year"}}
RISK_ALONE = {"checks": ["probability"], "uncertainty": {"allowed_probability": 0.1, "samples": 100, "stress_cov": 0.1}}
BLOCK_FILE = {"loading": {"blocks": {"file": "b.csv"}}}


def response(*points):
    return {"load_response": {"points": [{"load": f"{p} MN", "stress": f"{s} MPa"} for p, s in points]}}


def blocks(load):
    return NEW_LINER | {"loading": {"blocks": [{"load": load, "cycles": 1e4}], "duration": "1 day"}}


def history(**more):
    return {"loading": {"history": {"file": "h.csv", "duration": "1 hour"} | more}}


def rate_table(*k_ranges):
    points = [{"k_range": f"{k} MPa√m", "rate": f"{1e-11 * k**3:g} m/cycle"} for k in k_ranges]
    return {"growth.law": {"kind": "table", "points": points}}


@pytest.mark.parametrize(
    ("case", "honest", "doubtful"),
    [
        (LINER, response((2, 25), (8, 100), (18, 225)), response((2, 25), (8, 100), (180, 225))),
        (LINER, {"fatigue_limit.factors.temperature": "300 °C"}, {"fatigue_limit.factors.temperature": "440 °C"}),
        (LINER, blocks("3 MN"), blocks("30 kN")),
        (LINER, {}, {"design_load": "2.9 kN"}),
        (PLATE, {"service.temperature": "10 °C"}, {"service.temperature": "9 °C"}),
        (
            PLATE,
            {"service.temperature": "-60 °C", "material.toughness_temperature": "-60 °C"},
            {"material.toughness_temperature": "0 °C"},
        ),
        (LINER, blocks("3 MN") | {"checks": ["damage"]}, {"service.temperature": "440 °C"}),
        (LINER, {"checks": ["yield"]}, {"failure": BROKEN_LINER["failure"]}),
        (LINER, blocks("3 MN") | {"checks": ["damage"]}, {"failure": BROKEN_LINER["failure"]}),
        (PLATE, {}, {"loading.max_membrane_stress": "100 kPa"}),
        (PLATE, {"growth": None, "threshold": THRESHOLD}, {"loading.max_membrane_stress": "100 kPa"}),
        (PLATE, {"material.temperature": "-20 °C", "service.temperature": "-30 °C"}, {"service.temperature": "-60 °C"}),
        (
            PLATE,
            {"material.temperature": "500 °C", "service.temperature": "540 °C", "service.creep_assessed": "CR-12"},
            {"service.temperature": "800 °C"},
        ),
        (PLATE, {"growth.law.temperature": "20 °C"}, {"material.temperature": "540 °C"}),
        (PLATE, {"service.cycles_per_year": None}, {"inspection.date": "1996-12-01"}),
        (PLATE, {"checks": ["fracture"]}, {"inspection.date": "1996-12-01"}),
    ],
)
def test_a_doubtful_input_turns_a_pass_inconclusive(case, honest, doubtful):
    assert assessed(case, honest).verdict == "pass"
    result = assessed(case, honest | doubtful)
    assert (result.verdict, result.next_inspection) == ("inconclusive", None)


@pytest.mark.parametrize(
    ("case", "changes"), [(PLATE, history(acts_as="membrane") | TIMED), (LINER, history() | NEW_LINER)]
)
def test_a_dead_gauge_is_inconclusive_despite_its_noise(case, changes):
    noise = 30 + 0.12 * np.random.default_rng(1).normal(size=500)
    assert assessed(case, changes, {"h.csv": table("stress [MPa]", noise)}).verdict == "inconclusive"


@pytest.mark.parametrize(
    ("case", "changes", "words"),
    [
        (LINER, response((0, 0), (0.002, 0.025)), "load response is extrapolated"),
        (LINER, {"fatigue_limit.factors.temperature": "300 °C"}, "Creep is not assessed"),
        (LINER, {"loading": {"extreme": {"load": "18 MN"}}}, "and 18 MN in an upset"),
        (LINER, {"checks": ["yield"]}, "sets no allowable load"),
        (BROKEN_LINER, {"design_load": "12 MN"}, "find why it broke"),
        (LINER, response((2, 25), (180, 225)), "rests on two points"),
        (PLATE, rate_table(18, 80), "growth law is extrapolated"),
        (PLATE, RISK_ALONE | {"growth.law.rate_unit": "mm/cycle"}, "Check its units"),
        (PLATE, {"threshold": THRESHOLD, "checks": ["fracture", "growth"]}, "unusually high"),
        (PLATE, {"loading.extreme": {"max_bending_stress": "150 MPa"}}, "has no max_membrane_stress"),
        (PLATE, {"loading": {"max_bending_stress": "-100 MPa"}}, "never opens the flaws"),
    ],
)
def test_page_one_says_what_the_verdict_leans_on(case, changes, words):
    assert words in said(assessed(case, changes))


def test_an_extreme_below_the_history_does_not_silence_its_warning():
    changes = history(acts_as="membrane") | TIMED
    files = {"h.csv": "stress [MPa]\n0\n90"}
    for extreme, warned in (("-100 MPa", True), ("120 MPa", False)):
        result = assessed(PLATE, changes | {"loading.extreme": {"max_membrane_stress": extreme}}, files)
        assert ("missed the worst load" in said(result)) == warned


def test_compression_at_no_load_widens_a_roller_pass():
    preloaded = {"load_response.intercept": "-100 MPa", "load_response.slope": "12.5 MPa/MN", "design_load": "18 MN"}
    result = assessed(LINER, preloaded | blocks("18 MN"))
    limit = 181.9 * 0.6 * 0.814 * 0.897
    assert value(result, "goodman.utilisation") == pytest.approx(112.5 / limit + 12.5 / 474)
    assert value(result, "damage.life") == pytest.approx(value(result, "goodman.life"))
    at_allowable = preloaded | {"design_load": f"{value(result, 'goodman.allowable_load')} MN"}
    assert value(assessed(LINER, at_allowable), "goodman.utilisation") == pytest.approx(1)
    assert (
        assessed(LINER, preloaded | {"load_response.intercept": "-300 MPa", "design_load": "25 MN"})
        .check("yield")
        .verdict
        == "fail"
    )


def test_a_life_from_beyond_the_sn_line_gives_no_date():
    mix = [{"load": "37 MN", "cycles": 1}, {"load": "2.9 MN", "cycles": 1e7}]
    changes = {"material.yield_strength": "470 MPa", "loading": {"blocks": mix, "duration": "100 day"}}
    result = assessed(LINER, changes | {"service": {"required_life": "500 year", "time_to_date": "0 year"}})
    assert (result.check("damage").verdict, result.check("yield").verdict) == ("fail", "pass")
    assert result.next_inspection is None


def test_a_broken_liner_has_no_inspection_to_miss():
    result = assessed(BROKEN_LINER, {"inspection.date": "1996-12-01", "failure.plastic_zone_coefficient": 0.1})
    assert (result.check("goodman").verdict, result.missed_inspection) == ("pass", None)


def test_a_nearly_closed_point_gives_no_failure_load():
    deep = {"failure.crack": {"depth": "20 mm", "length": "51.2 mm"}, "failure.thickness": "28 mm"}
    assert assessed(BROKEN_LINER, deep).check("failure_load").verdict == "inconclusive"


DEPTHS = np.arange(1, 17) / 10


@pytest.mark.parametrize("glitch", [np.r_[[0] * 14, 40, 90], np.r_[[0] * 15, 150], np.r_[-150, [0] * 15]])
def test_a_glitch_at_either_end_is_no_knee(glitch):
    strain = -100 * DEPTHS - glitch
    drilled = {"failure.plastic_zone_depth": None, "failure.hole_drilling": {"file": "d.csv"}}
    result = assessed(BROKEN_LINER, drilled, {"d.csv": table("depth [mm],strain [µε]", DEPTHS, strain)})
    assert result.check("failure_load").verdict == "inconclusive"


def test_a_through_crack_is_already_past_a_stopping_depth():
    result = assessed(PLATE, {"flaws": [{"type": "through", "length": "6 mm"}], "growth.stop_at": {"depth": "5 mm"}})
    assert (value(result, "growth.life"), value(result, "growth.limited_by")) == (0, "size_limit")


def test_what_would_pass_names_its_checks_where_another_is_unsettled():
    brittle = {"material.toughness": "25 MPa√m", "flaws.0": {"depth": "6 mm", "length": "30 mm"}}
    result = assessed_in_full(PLATE, brittle | rate_table(5, 20) | {"loading.max_membrane_stress": "200 MPa"})
    assert [check.verdict for check in result.checks] == ["fail", "inconclusive"]
    assert "For fracture alone, it would pass" in said(result)


def test_a_weld_that_would_wake_a_dormant_flaw_changes_the_verdict():
    dormant = {"threshold": THRESHOLD | {"long_crack_range": "10 MPa√m"}, "inspection.date": "2018-12-01"}
    dormant |= {"service.required_cycles": None, "service.required_life": "9 year"}
    assert "would change the verdict" in said(assessed_in_full(PLATE, dormant))
    assert assessed(PLATE, dormant | {"loading.residual_stress": "355 MPa"}).verdict == "fail"


def test_noise_in_a_tensile_record_earns_no_pass():
    time = np.arange(0, 103.1, 0.1)
    clean = 450.8 * time / 103
    changes = FROM_EXPORT | {"service.required_cycles": 3e4}
    spiked = clean + np.r_[np.zeros(len(time) - 2), 7, 7]
    verdicts = [
        assessed(SS41, changes, {"t.csv": table("time [s],stress [MPa]", time, it)}).verdict for it in (clean, spiked)
    ]
    assert verdicts == ["fail", "inconclusive"]


@pytest.mark.parametrize(
    ("changes", "text", "words"),
    [
        (history(file="b.csv", acts_as="membrane", scale="0.03 MPa") | TIMED, "stress (ksi)\n0\n9", "remove scale"),
        (
            history(file="b.csv", acts_as="membrane", columns={"signal": "stress"}) | TIMED,
            "stress_MPa\n0\n9",
            "column:",
        ),
        (BLOCK_FILE, "max membrane (MPa),R,cycles\n60,-1,1\n90,,100", "the cell is blank"),
        ({"inspection.sizing_error": ""}, "", "fill this key in"),
        ({"threshold": ""}, "", "fill this key in"),
        ({"loading.residual_stress": ""}, "", "fill this key in"),
        (
            {
                "flaws.0": {"type": "through", "length": "6 mm"},
                "uncertainty": {"allowed_probability": 0.1, "depth_sd": "1 mm"},
            },
            "",
            "no depth to scatter",
        ),
    ],
)
def test_an_input_that_would_be_ignored_is_refused(changes, text, words):
    assert words in refused(PLATE, changes, {"b.csv": text})


def test_harmless_extra_columns_and_blank_records_are_accepted():
    text = "sample no,max membrane (MPa),R,stress range (MPa),Sy (MPa),duration_min,cycles\nA,90,0.1,81,355,5,1"
    blanks = dict.fromkeys(("report.revision", "inspection.findings", "material.name", "notes", "flaws.0.id"), "")
    case = loaded(PLATE, BLOCK_FILE | blanks | {"loading.blocks.ignore": ["Sy (MPa)"]}, {"b.csv": text})
    assert list(case.loading.blocks[0].trough.values()) == [9]
    assert not case.files[1].doubts


@pytest.mark.parametrize(("loads", "verdict"), [("0 3", "pass"), ("11.5 12", "inconclusive"), ("0 -3", "inconclusive")])
def test_a_history_of_roller_load_must_be_positive_and_unload(loads, verdict):
    files = {"h.csv": table("load [MN]", loads.split() * 100)}
    assert assessed(LINER, history() | NEW_LINER, files).verdict == verdict


def test_a_smooth_tensile_curve_keeps_its_peak():
    strain = np.linspace(0, 0.2, 1031)
    curve = strain**0.2 * np.exp(-strain)
    files = {"t.csv": table("time [s],stress [MPa]", 515 * strain, 450.8 * curve / curve.max())}
    life = value(assessed(SS41, FROM_EXPORT, files), "kinetic_life.life")
    assert assessed(SS41, FROM_EXPORT | {"service.required_cycles": round(0.45 * life)}, files).verdict == "pass"


@pytest.mark.parametrize(
    ("text", "advice", "mend"),
    [
        ("t,gauge (MPa)\n0,0\n1,90", "`column: ITS HEADING`", {"column": "gauge"}),
        ("stress (MPa),load (kN)\n0,1\n90,1", "`column: ITS HEADING`", {"column": "stress"}),
        ("stress\n0\n90", "`unit: MPa`", {"unit": "MPa"}),
    ],
)
def test_the_advice_for_a_history_names_keys_that_it_takes(text, advice, mend):
    assert advice in refused(PLATE, history(acts_as="membrane") | TIMED, {"h.csv": text})
    case = loaded(PLATE, history(acts_as="membrane", **mend) | TIMED, {"h.csv": text})
    assert case.loading.history.signal.tolist() == [0, 90]


def test_a_history_takes_a_unit_that_its_file_lacks():
    case = loaded(PLATE, history(acts_as="membrane", unit="ksi") | TIMED, {"h.csv": "0\n10"})
    assert case.loading.history.signal.max() == pytest.approx(68.9476)
