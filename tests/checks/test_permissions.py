"""Whatever page one or the table of tolerable flaws allows, a full assessment of that situation allows too."""

import datetime
from statistics import NormalDist

import numpy as np
import pytest

from assess.mechanics.growth.contour import bad_draws
from assess.mechanics.growth.scatter import Scatter
from assess.plant.summary.finding import Finding
from tests.support import LINER, PIPE, PLATE, assessed, assessed_in_full, changed, doubts, said, value

ONE_YEAR = {"service": {"required_life": "1 year", "cycles_per_year": 2e5}}
DETECTABLE = {"inspection.detectable": {"depth": "1 mm", "length": "5 mm"}}


def line(result, label):
    return " ".join(it.text for it in result.sheet.actions if it.label == label).replace("\u00a0", " ")


def repair_size(result, share=0.99):
    sizes = {name.removeprefix("repair_"): it.value for name, it in result.flaw_sizes.items() if "repair" in name}
    return {name: f"{size * (1 if name == 'ligament' else share)} mm" for name, size in sizes.items()}


@pytest.mark.parametrize(
    "scatter", [{"toughness_cov": 0.3}, {"stress_cov": 0.2, "growth_rate_log10_sd": 0.1, "depth_sd": "1 mm"}]
)
def test_a_tolerable_flaw_and_the_repair_size_keep_within_the_allowed_risk(scatter):
    """A large flaw may break on the first day, however small the risk for the flaw that was found."""
    risk = {"uncertainty": {"allowed_probability": 0.05, "samples": 1000, **scatter}}
    case = changed(PLATE, risk | {"material.toughness": "40 MPa√m", "service.required_cycles": 2e4})
    result = assessed_in_full(case)
    column = next(it for it in result.tolerable_flaws.sizes if it.length == 70)
    for flaw in ({"depth": f"{column.for_period} mm", "length": "70 mm"}, repair_size(result)):
        assert 0 < value(assessed(case, {"flaws": [flaw]}), "probability.probability") <= 0.05


@pytest.mark.parametrize("inputs", range(1, 6))
def test_some_bad_draw_lies_beyond_any_plane_that_cuts_off_the_allowed_risk(inputs):
    draws = bad_draws(Scatter(*[0.1] * inputs), 0.001)[:inputs]
    normals = np.random.default_rng(0).random((2000, inputs))
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    assert (normals @ draws).max(axis=1).min() >= NormalDist().inv_cdf(0.999)


def test_no_tolerable_flaw_grows_at_a_higher_stress_ratio_than_the_law_covers():
    """Bending fades with depth and a residual stress does not, so the ratio depends on a flaw's size and shape."""
    loading = {"max_bending_stress": "100 MPa", "residual_stress": "30 MPa"}
    changes = {"loading": loading, "growth.law.stress_ratio": 0.3, "growth.stop_at": {"length": "40 mm"}}
    case = changed(PLATE, changes | {"service.required_cycles": 2e4})
    sizes = [it for it in assessed_in_full(case).tolerable_flaws.sizes if it.for_period]
    assert sizes
    for size in sizes[::2]:
        flaw = {"depth": f"{size.for_period} mm", "length": f"{size.length} mm"}
        assert assessed(case, {"flaws": [flaw]}).verdict == "pass", size


def test_after_a_clean_inspection_the_repair_size_is_for_the_worse_face_and_allows_for_the_sizing_error():
    error = {"inspection.sizing_error": {"depth": "0.5 mm", "length": "2 mm"}}
    case = changed(PIPE, ONE_YEAR | DETECTABLE | error | {"flaws": "none", "loading.max_bending_stress": "-30 MPa"})
    result = assessed_in_full(case)
    assert "any inside surface flaw" in line(result, "Repair size")
    for share, verdict in ((0.99, "pass"), (1.02, "fail")):
        assert assessed(case, {"flaws": [repair_size(result, share) | {"side": "inside"}]}).verdict == verdict


def test_the_repair_size_of_an_embedded_flaw_says_how_deep_it_lies():
    flaw = {"type": "embedded", "height": "2 mm", "length": "6 mm", "ligament": "10 mm"}
    error = {"inspection.sizing_error": {"depth": "0.5 mm", "length": "2 mm"}}
    case = changed(PLATE, error | {"flaws": [flaw], "service.required_cycles": 2e5})
    result = assessed_in_full(case)
    assert "of sound metal" in line(result, "Repair size")
    for share, verdict in ((0.99, "pass"), (1.02, "fail")):
        sizes = repair_size(result, share)
        assert assessed(case, {"flaws": [flaw | {"height": sizes.pop("depth")} | sizes]}).verdict == verdict


def test_the_tables_for_the_two_faces_of_a_plate_can_be_told_apart():
    tolerable = assessed_in_full(
        PLATE, ONE_YEAR | DETECTABLE | {"loading.max_bending_stress": "-60 MPa"}
    ).tolerable_flaws
    assert [table.caption.split()[0] for table in tolerable.tables] == ["Front-face", "Back-face"]
    assert {size.face for size in tolerable.sizes} == {"front face", "back face"}


APART = [{"max_membrane_stress": "100 MPa", "cycles": 1}, {"max_bending_stress": "100 MPa", "cycles": 1}]
UPSET = {"max_membrane_stress": "200 MPa"}


@pytest.mark.parametrize(
    ("case", "changes", "words"),
    [
        (PLATE, {"loading": {"blocks": APART}}, "combining these loads in another way"),
        (PLATE, {"loading.stress_ratio": 0.9}, "the membrane stress at 90 MPa or more"),
        (PIPE, {"loading.stress_ratio": 0.1}, "the pressure at 0.6 MPa or more"),
        (PLATE, {"loading.extreme": UPSET | {"per_year": 3}}, "at most 3 upsets a year"),
        (PLATE, {"service.cycles_per_year": None}, "no harsher load cycles"),
        (PLATE, {"loading.extreme": UPSET}, "too rare to use up life"),
        (PLATE, {"material.temperature": "300 °C"}, "no colder than 300 °C and no hotter than 300 °C"),
        (PIPE, {"growth.through_wall": True, "service.leak_allowed": True}, "bear a leak"),
    ],
)
def test_the_limits_say_all_that_the_permission_rests_on(case, changes, words):
    assert words in line(assessed(case, changes), "Limits")
    assert words not in line(assessed(case), "Limits")


def test_a_liners_compression_is_not_taken_for_a_high_roller_load():
    blocks = [{"load": "1 MN", "cycles": 100}, {"load": "9 MN", "cycles": 1}]
    changes = {"load_response.intercept": "-100 MPa", "design_load": "9 MN", "service.cycles_to_date": 0}
    result = assessed(LINER, changes | {"loading": {"blocks": blocks, "duration": "1 day"}})
    assert result.operating_limits["max_roller_load"].value == pytest.approx(9)
    assert "exceeds the allowable load" not in said(result)


def test_a_liner_is_allowed_no_load_far_beyond_the_points_of_its_load_response():
    points = [{"load": "0.5 MN", "stress": "6 MPa"}, {"load": "1 MN", "stress": "12 MPa"}]
    result = assessed(LINER, {"design_load": "1 MN", "load_response": {"points": points}})
    assert result.operating_limits["max_roller_load"].value == 1.5


@pytest.mark.parametrize(("inspected", "has_run"), [("2026-01-01", True), ("2026-12-21", False)])
def test_a_lower_load_cannot_undo_the_running_since_the_inspection(inspected, has_run):
    result = assessed_in_full(PLATE, {"inspection.date": inspected, "service.required_cycles": 2e6})
    assert "It would pass at" in line(result, "To pass")
    assert ("inspect it again" in line(result, "To pass")) == has_run


@pytest.mark.parametrize("life", ["20 year", "150 year"])
def test_a_yes_that_rests_on_later_inspections_is_never_repeated_bare(life):
    result = assessed(PLATE, {"service": {"required_life": life, "cycles_per_year": 100}})
    assert result.reasons[0].endswith("Yes, if each inspection on the way confirms it.")
    assert Finding.of(result).asked == result.reasons[0]


def test_a_summary_stops_a_fail_whose_date_has_passed_as_a_new_report_would():
    changes = {"inspection.date": "2020-01-01", "service.required_cycles": 5e6}
    overdue = assessed(PLATE, changes)
    in_time = Finding.of(overdue).model_copy(
        update={"next_inspection": overdue.missed_inspection, "missed_inspection": None, "must_stop": False}
    )
    assert in_time.as_of(datetime.date(2026, 12, 21)).may_run == overdue.may_run == "no"


def test_a_missed_flaw_is_assessed_on_the_face_that_is_cycled_more_widely():
    """The front goes from 100 to 60 MPa, and the back from 100 to −60 MPa."""
    out_of_step = {"max_membrane_stress": "100 MPa", "min_bending_stress": "60 MPa"}
    mirrored = out_of_step | {"min_bending_stress": "-60 MPa"}
    lives = [
        value(assessed(PLATE, DETECTABLE | {"flaws": "none", "loading": it}), "growth.life")
        for it in (out_of_step, mirrored)
    ]
    assert lives[0] == pytest.approx(lives[1], rel=1e-3)


def test_a_crack_at_one_edge_does_not_account_for_an_earlier_one_at_the_other():
    crack = {"id": "A", "type": "edge", "length": "2 mm"}
    earlier = {"inspection.earlier": [{"date": "2025-12-01", "flaws": [crack | {"edge": "right"}]}]}
    assert "flaw-moved" in doubts(assessed(PLATE, earlier | {"flaws": [crack]}))
    assert "flaw-moved" not in doubts(assessed(PLATE, earlier | {"flaws": [crack | {"edge": "right"}]}))


def test_a_search_goes_on_when_the_last_flaw_of_one_type_has_left_its_batch():
    """The embedded flaws outlive the period, and those that have become surface flaws have fewer points."""
    flaw = {"type": "embedded", "height": "2.17 mm", "length": "7.09 mm", "ligament": "9.93 mm"}
    loading = {"max_membrane_stress": "-42 MPa", "max_bending_stress": "-22.7 MPa", "stress_ratio": -1}
    changes = {
        "flaws": [flaw],
        "inspection.sizing_error": {"depth": "1 mm", "length": "3 mm"},
        "loading": loading | {"residual_stress": "150 MPa"},
        "growth.law": {"kind": "bs7910_steel_air"},
        "service.required_cycles": 1e5,
    }
    size = [it for it in assessed_in_full(PLATE, changes).tolerable_flaws.sizes if it.for_period][-1]
    largest = flaw | {"height": f"{size.for_period} mm", "length": f"{size.length} mm"}
    assert assessed(PLATE, changes | {"flaws": [largest]}).verdict == "pass"


def test_an_embedded_flaw_at_another_depth_is_not_judged_by_its_height_alone():
    """More metal over a flaw is less under it. B is the lowest of the three, and lies nearest to the back face."""
    places = {"A": (4, 30, 8, 100), "B": (1, 4, 18, 60), "C": (1.5, 4, 3, 140)}
    keys = ("height", "length", "ligament", "centre")
    flaws = [
        {"id": name, "type": "embedded"} | {key: f"{size} mm" for key, size in zip(keys, sizes, strict=True)}
        for name, sizes in places.items()
    ]
    tolerable = assessed_in_full(PLATE, {"flaws": flaws, "service.required_cycles": 1e5}).tolerable_flaws
    caption = tolerable.tables[0].caption.replace("\u00a0", " ")
    assert "that start 8 mm under the front face" in caption
    assert "Assess separately a flaw that starts at any other depth" in caption
    heights = {it.label: list(it.y) for it in tolerable.figures[0].panels[0].series}
    assert heights["As measured"] == [4]
    assert heights["At another depth, or nearer to an edge"] == [1, 1.5]


def test_the_table_for_a_crack_that_in_plane_bending_closes_does_not_hold_at_the_other_edge():
    flaw = {"type": "edge", "edge": "right", "length": "2 mm"}
    result = assessed_in_full(PLATE, {"flaws": [flaw], "loading.max_in_plane_bending_stress": "-60 MPa"})
    assert "at the right edge only" in result.tolerable_flaws.tables[0].caption


def test_an_embedded_flaw_just_under_the_back_face_lasts_as_long_as_its_mirror_image():
    """The sensitivity chart tries a wall that is thinner than this flaw's ligament."""
    flaw = {"type": "embedded", "height": "0.6 mm", "length": "3 mm"}
    front, back = (assessed(PLATE, {"flaws": [flaw | {"ligament": it}]}) for it in ("0.5 mm", "18.9 mm"))
    assert value(back, "growth.life") == pytest.approx(value(front, "growth.life"), rel=1e-4)


def test_the_first_column_holds_for_the_shorter_flaws_that_are_worse_at_a_weld_toe():
    loading = {"max_pressure": "7.05 MPa", "residual_stress": "99 MPa", "extreme": {"max_pressure": "24 MPa"}}
    flaw = {"side": "outside", "depth": "7 mm", "length": "33 mm"}
    changes = {"cylinder.thickness": "40 mm", "material.toughness": "35 MPa√m", "service.required_cycles": 1e5}
    case = changed(PIPE, changes | {"loading": loading, "flaws": [flaw], "weld.attachment_length": "22 mm"})
    first = assessed_in_full(case).tolerable_flaws.sizes[0]
    for share in (0.4, 0.55, 0.7):
        shorter = flaw | {"depth": f"{first.for_period} mm", "length": f"{share * first.length} mm"}
        assert assessed(case, {"flaws": [shorter]}).verdict == "pass"


def test_a_flaw_whose_clearance_is_a_rounding_error_short_of_the_tables_is_on_its_chart():
    flaw = {"depth": "3.53 mm", "length": "27.2 mm", "centre": "42 mm"}
    chart = assessed_in_full(PLATE, {"flaws": [flaw], "plate.width": "60 mm"}).tolerable_flaws.figures[0]
    assert "Nearer to an edge" not in chart.panels[0].labels
