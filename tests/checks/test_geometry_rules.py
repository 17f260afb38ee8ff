"""Welds, leaks, rotation, profiles and cracked liners: what may pass, what may not, and what is refused."""

import math

import pytest

from tests.random_geometries import profile
from tests.support import CRACKED_LINER, PIPE, PLATE, assessed, changed, doubts, refused, said, value

QUICK = {"service.required_cycles": 20000}
WELD = changed(
    PLATE, QUICK | {"weld": {"attachment_length": "25 mm"}, "flaws.0.depth": "4 mm", "flaws.0.length": "20 mm"}
)
VESSEL = changed(PIPE, QUICK)
KILN = changed(
    VESSEL,
    {"orientation": "circumferential", "flaws.0.side": "outside", "loading.max_pressure": None}
    | {"loading.max_moment": "300 kN*m", "loading.rotating": True},
)
EMBEDDED = {"type": "embedded", "height": "4 mm", "length": "16 mm", "ligament": "6 mm"}
THROUGH = {"type": "through", "length": "20 mm"}


def outside_limits(result):
    return {limit.actual for check in result.checks for limit in check.limits if not limit.within}


def test_a_weld_with_no_residual_stress_given_passes_only_if_it_would_at_yield():
    assert assessed(WELD).verdict == "pass"
    brittle = changed(WELD, {"material.toughness": "35 MPa√m"})
    assert assessed(brittle, {"loading.residual_stress": "0 MPa"}).verdict == "pass"
    assert assessed(brittle, {"loading.residual_stress": "355 MPa"}).verdict == "fail"
    assert assessed(brittle).verdict == "inconclusive"
    assert doubts(assessed(brittle)) == {"weld-residual-stress"}


@pytest.mark.parametrize(
    ("case", "changes"),
    [(WELD, {"weld.flaws_at": "root"}), (VESSEL, {"weld": {"attachment_length": "25 mm"}})],
    ids=["said to be at the root", "inside a cylinder"],
)
def test_a_flaw_at_a_welds_root_cannot_pass(case, changes):
    result = assessed(case, changes)
    assert (result.verdict, doubts(result)) == ("inconclusive", {"weld-root"})


def test_an_offset_is_a_bending_stress_of_3e_over_t_times_the_membrane_stress():
    offset, bending = (assessed(WELD, it) for it in ({"weld.offset": "2 mm"}, {"loading.max_bending_stress": "30 MPa"}))
    for name in ("fracture.k_deepest", "fracture.lr", "growth.life"):
        assert value(offset, name) == pytest.approx(value(bending, name), rel=1e-4)


def test_a_stress_concentration_multiplies_k_and_not_the_reference_stress():
    plain, notched = (assessed(PLATE, QUICK | {"loading.stress_concentration": it}) for it in (None, 1.5))
    assert value(notched, "fracture.k_deepest") == pytest.approx(1.5 * value(plain, "fracture.k_deepest"))
    assert value(notched, "fracture.lr") == pytest.approx(value(plain, "fracture.lr"))


def test_a_through_crack_under_pressure_passes_only_where_a_leak_is_allowed():
    leaking = changed(VESSEL, {"flaws": [THROUGH]})
    assert (assessed(leaking).verdict, doubts(assessed(leaking))) == ("inconclusive", {"leak"})
    assert assessed(leaking, {"service.leak_allowed": True}).verdict == "pass"


def test_life_under_pressure_counts_to_the_leak_unless_a_leak_is_allowed():
    case = changed(VESSEL, {"growth.through_wall": True})
    tight, leaking = assessed(case), assessed(case, {"service.leak_allowed": True})
    assert (value(tight, "growth.limited_by"), value(tight, "growth.leak_before_break")) == ("leak", "yes")
    assert value(tight, "growth.life") == pytest.approx(value(leaking, "growth.life_to_breakthrough"), rel=1e-4)
    assert value(leaking, "growth.life") > 1.01 * value(tight, "growth.life")


@pytest.mark.parametrize("toughness", [20, 28], ids=["as a surface flaw", "as it comes through"])
def test_a_crack_that_is_unstable_by_the_time_it_is_through_breaks_before_it_leaks(toughness):
    result = assessed(VESSEL, {"growth.through_wall": True, "material.toughness": f"{toughness} MPa√m"})
    assert (value(result, "growth.limited_by"), value(result, "growth.leak_before_break")) == ("fracture", "no")
    assert "It breaks before it leaks" in said(result)


def test_a_turn_reverses_the_moment():
    reversed_by_hand = {"loading.rotating": None, "loading.min_moment": "-300 kN*m"}
    assert value(assessed(KILN), "growth.life") == pytest.approx(value(assessed(KILN, reversed_by_hand), "growth.life"))


@pytest.mark.parametrize(
    "changes",
    [{"orientation": "axial", "loading.max_membrane_stress": "20 MPa"}, {"loading.max_pressure": "1 MPa"}],
    ids=["an axial flaw with no ovality", "turns mixed with pressure cycles"],
)
def test_a_rotating_shell_whose_turns_may_go_uncounted_cannot_pass(changes):
    result = assessed(KILN, changes)
    assert result.verdict == "inconclusive"
    assert "rotation" in doubts(result)


@pytest.mark.parametrize(
    ("case", "changes", "named"),
    [
        (VESSEL, {"loading.max_pressure": "-1 MPa"}, "external pressure"),
        (VESSEL, {"weld": {"peaking": {"height": "2 mm", "span": "300 mm"}}}, "peaking in a cylinder"),
        (PLATE, {"loading.max_in_plane_bending_stress": "20 MPa"}, "on a surface flaw"),
        (PLATE, {"flaws": [EMBEDDED], "loading.residual_profile": profile(100, 0)}, "on an embedded flaw"),
    ],
)
def test_a_combination_with_no_solution_is_inconclusive_and_named(case, changes, named):
    result = assessed(case, changes)
    assert result.verdict == "inconclusive"
    assert any(named in it for it in outside_limits(result))


def test_a_thick_cylinder_is_outside_the_limits():
    assert outside_limits(assessed(VESSEL, {"cylinder.outside_diameter": "200 mm"})) == {"4"}


def test_compression_earns_credit_only_when_asked_and_never_beyond_yield():
    peened = changed(PLATE, QUICK | {"loading.residual_profile": profile(-60, -60)})
    plain = value(assessed(PLATE, QUICK | {"loading.residual_stress": "0 MPa"}), "fracture.kr")
    assert value(assessed(peened), "fracture.kr") == pytest.approx(plain)
    credited = changed(peened, {"loading.credit_compression": True})
    assert value(assessed(credited), "fracture.kr") == pytest.approx(0.4 * plain, rel=1e-3)
    relaxed = {"loading.stress_ratio": None, "loading.min_membrane_stress": "-300 MPa"}
    kr = [value(assessed(case, relaxed), "fracture.kr") for case in (credited, peened)]
    assert kr[0] == pytest.approx(kr[1])


def test_a_life_ends_where_the_profile_does():
    short = [{"depth": "0 mm", "stress": "50 MPa"}, {"depth": "3 mm", "stress": "50 MPa"}]
    assert value(assessed(PLATE, QUICK | {"loading.residual_profile": short}), "growth.final_depth") == pytest.approx(3)


def test_an_embedded_flaw_near_a_face_is_assessed_as_the_surface_flaw_that_it_becomes():
    buried = assessed(PLATE, QUICK | {"flaws": [EMBEDDED | {"ligament": "1 mm"}]})
    opened = assessed(PLATE, QUICK | {"flaws": [{"depth": "5 mm", "length": "21 mm"}]})
    assert value(buried, "growth.life") == pytest.approx(value(opened, "growth.life"), rel=1e-4)


def test_girth_flaws_either_side_of_the_mark_are_neighbours():
    girth = math.pi * 610

    def life(*centres):
        flaws = [{"side": "outside", "depth": "3 mm", "length": "12 mm", "centre": f"{it} mm"} for it in centres]
        return value(assessed(KILN, {"flaws": flaws}), "growth.life")

    assert life(7, girth - 7) == pytest.approx(life(500, 514), rel=1e-4)
    assert life(7, girth - 7) < 0.9 * life(7, 900)


def test_a_cracked_liner_is_a_plate_bent_by_its_load_response():
    liner = assessed(CRACKED_LINER)
    as_plate = {name: CRACKED_LINER[name] for name in ("material", "flaws", "service")}
    as_plate |= {"plate": CRACKED_LINER["liner"], "loading": {"max_bending_stress": f"{12.518 * 2.9 + 0.5282} MPa"}}
    assert {"goodman", "yield", "fracture", "growth"} <= {check.id for check in liner.checks}
    for name in ("fracture.reserve_factor", "growth.life"):
        assert value(liner, name) == pytest.approx(value(assessed(PLATE, as_plate), name))


def test_a_liner_that_is_strong_enough_still_fails_by_its_crack():
    result = assessed(CRACKED_LINER, {"service.required_life": "100 year"})
    assert (result.check("goodman").verdict, result.verdict) == ("pass", "fail")


def test_flaws_of_every_type_are_read_from_a_table():
    table = (
        "id,type,side,depth [mm],height [mm],ligament [mm],length [mm],centre [mm],plane [mm]\n"
        "A,surface,inside,2,,,10,100,0\nB,embedded,,,4,6,16,300,40\n"
    )
    typed = [
        {"id": "A", "side": "inside", "depth": "2 mm", "length": "10 mm", "centre": "100 mm", "plane": "0 mm"},
        EMBEDDED | {"id": "B", "centre": "300 mm", "plane": "40 mm"},
    ]
    read = assessed(VESSEL, {"flaws": {"file": "f.csv"}}, {"f.csv": table})
    assert read.check("growth").values == assessed(VESSEL, {"flaws": typed}).check("growth").values


@pytest.mark.parametrize(
    ("case", "changes", "words"),
    [
        (PLATE, {"flaws": [EMBEDDED | {"ligament": "17 mm"}]}, "add up to 21"),
        (PLATE, {"flaws": [{"type": "corner", "depth": "20 mm", "length": "5 mm"}]}, "type: edge"),
        (PLATE, {"flaws": [{"type": "edge", "length": "200 mm"}]}, "length"),
        (PLATE, {"flaws": [{"type": "long", "depth": "2 mm", "length": "5 mm"}]}, "has only depth"),
        (PLATE, {"flaws": [{"type": "hole", "length": "5 mm"}]}, "unsafe or unconfirmed"),
        (VESSEL, {"flaws.0.side": None}, "write inside or outside"),
        (VESSEL, {"cylinder.outside_diameter": "40 mm"}, "thickness"),
        (KILN, {"flaws.0.length": "2 m"}, "more than the circumference"),
        (WELD, {"loading": {"max_stress_profile": profile(150, 100)}}, "toe"),
        (PLATE, {"loading": {"max_stress_profile": profile(150, 100, 90)[:2]}}, "profile"),
    ],
)
def test_what_cannot_be_is_refused(case, changes, words):
    assert words in refused(case, changes).replace("\u00a0", " ")


DEEP = {"depth": "15.5 mm", "length": "200 mm", "centre": "500 mm"}
WIDE = changed(PLATE, QUICK | {"plate": {"thickness": "20 mm", "width": "1 m"}})


@pytest.mark.parametrize(
    "neighbour",
    [{"type": "through", "length": "2 mm"}, EMBEDDED | {"height": "2 mm", "length": "4 mm", "ligament": "12 mm"}],
    ids=["through", "embedded"],
)
def test_a_flaw_that_fails_alone_is_not_rescued_by_a_neighbour(neighbour):
    for flaws in ([DEEP], [DEEP, neighbour | {"centre": "603 mm"}]):
        assert assessed(WIDE, {"flaws": flaws, "checks": ["fracture"], "growth": None}).verdict == "fail"


def test_a_flaw_above_yield_is_not_rescued_by_being_deep_enough_to_count_as_through():
    case = changed(WIDE, {"growth.through_wall": True, "loading.max_membrane_stress": "55 MPa"})
    for depth in ("15.9 mm", "16.2 mm"):
        assert "yielded" in doubts(assessed(case, {"flaws": [{"depth": depth, "length": "100 mm"}]}))


@pytest.mark.parametrize(
    "changes",
    [
        {"orientation": "circumferential", "loading.max_pressure": "25 MPa"},
        {"loading.max_moment": "2000 kN*m"},
    ],
    ids=["hoop stress of 356 MPa", "bending stress of 378 MPa"],
)
def test_a_cylinder_that_yields_along_its_flaws_cannot_pass(changes):
    assert doubts(assessed(VESSEL, changes)) == {"wall-yields"}
    assert assessed(VESSEL, changes | {"material.yield_strength": "420 MPa"}).verdict == "pass"


def test_a_profile_adds_to_a_bending_stress_on_the_back_face_too():
    case = changed(PLATE, {"flaws": [EMBEDDED | {"ligament": "15 mm"}], "checks": ["fracture"], "growth": None})
    both = {"loading": {"max_stress_profile": profile(-100, 100), "max_bending_stress": "-120 MPa"}}
    typed = {"loading": {"max_bending_stress": "-220 MPa"}}
    assert value(assessed(case, both), "fracture.lr") == pytest.approx(value(assessed(case, typed), "fracture.lr"))


@pytest.mark.parametrize(
    ("case", "table"),
    [
        (KILN, "orientation,side,depth [mm],length [mm]\nAxial,outside,2,10"),
        (changed(PLATE, QUICK), "face,depth [mm],length [mm]\nBack,2,10"),
    ],
    ids=["orientation", "face"],
)
def test_a_column_that_may_put_a_flaw_elsewhere_is_not_ignored_in_silence(case, table):
    assert doubts(assessed(case, {"flaws": {"file": "f.csv"}}, {"f.csv": table})) == {"unread-column"}


def test_a_turn_reverses_an_extreme_moment_too():
    upsets = {"loading.extreme": {"max_moment": "900 kN*m", "per_year": 2000}}
    blocks = [{"max_moment": "300 kN*m", "cycles": 2e5}, {"max_moment": "900 kN*m", "cycles": 2000}]
    lives = [
        value(assessed(KILN, it), "growth.life")
        for it in (upsets, {"loading.max_moment": None, "loading.blocks": blocks})
    ]
    assert 1.01 * lives[0] == pytest.approx(lives[1], rel=1e-3)  # a life does not count the upsets


def test_bending_in_a_rare_block_does_not_stand_for_ovality():
    blocks = [{"max_moment": "300 kN*m", "cycles": 1e6}, {"max_bending_stress": "60 MPa", "cycles": 10}]
    assert "rotation" in doubts(
        assessed(KILN, {"orientation": "axial", "loading.max_moment": None, "loading.blocks": blocks})
    )


def test_a_toes_peak_can_wipe_out_peening():
    case = changed(WELD, {"loading.residual_profile": profile(-200, -200), "loading.stress_ratio": -1})
    kr = [value(assessed(case, {"loading.credit_compression": it}), "fracture.kr") for it in (True, None)]
    assert kr[0] == pytest.approx(kr[1])


def test_bending_in_the_plane_opens_one_of_two_opposite_edge_cracks_whatever_its_sign():
    cracks = [{"type": "edge", "length": "20 mm", "edge": it} for it in ("left", "right")]
    lives = [
        value(assessed(WIDE, {"flaws": cracks, "loading.max_in_plane_bending_stress": it}), "growth.life")
        for it in ("60 MPa", "-60 MPa")
    ]
    assert lives[0] == pytest.approx(lives[1])


def test_pressure_on_its_faces_alone_can_grow_a_flaw():
    changes = {"orientation": "circumferential", "cylinder.ends": "open", "growth": None}
    result = assessed(VESSEL, changes | {"threshold": {"long_crack_range": "5 MPa√m", "smooth_limit_range": "340 MPa"}})
    k_range = value(result, "fracture.k_deepest")
    assert value(result, "threshold.utilisation") == pytest.approx(1.25 * k_range / 5, rel=1e-3)


def test_an_inside_flaw_can_pass_at_the_toe_of_a_weld_made_from_both_faces():
    result = assessed(VESSEL, {"weld": {"attachment_length": "25 mm", "flaws_at": "toe"}})
    assert result.verdict == "pass"
    assert value(result, "fracture.k_surface") > 2 * value(assessed(VESSEL), "fracture.k_surface")


def test_a_length_to_stop_at_does_not_end_a_long_flaws_life():
    case = changed(WIDE, {"flaws": [{"type": "long", "depth": "1 mm"}]})
    stopped = assessed(case, {"growth.stop_at": {"length": "50 mm", "depth": "5 mm"}})
    assert value(stopped, "growth.final_depth") == pytest.approx(5)


def test_a_life_to_the_leak_needs_no_solution_for_the_through_crack():
    changes = {
        "growth.through_wall": True,
        "loading.residual_stress": None,
        "loading.residual_profile": profile(50, 50),
    }
    result = assessed(VESSEL, changes)
    assert (result.verdict, value(result, "growth.limited_by")) == ("pass", "leak")
    assert "cannot be told" in result.check("growth").finding
    assert assessed(VESSEL, changes | {"service.leak_allowed": True}).verdict == "inconclusive"


def test_the_factor_on_the_deepest_point_reaches_an_embedded_flaw():
    case = changed(
        WIDE, {"flaws": [EMBEDDED], "threshold": {"long_crack_range": "5 MPa√m", "smooth_limit_range": "500 MPa"}}
    )
    used = [value(assessed(case, {"threshold.deepest_point_factor": it}), "threshold.utilisation") for it in (1, 1.2)]
    assert used[1] == pytest.approx(1.2 * used[0], rel=0.03)


def test_a_liners_profile_must_fit_its_wall():
    points = [{"depth": "0 mm", "stress": "50 MPa"}, {"depth": "900 mm", "stress": "0 MPa"}]
    assert "beyond the liner.thickness" in refused(CRACKED_LINER, {"loading.residual_profile": points})
