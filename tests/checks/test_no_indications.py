"""Clean inspections, and the flaw that an inspection could have missed."""

import pytest

from tests.support import (
    CRACKED_LINER,
    LINER,
    PIPE,
    PLATE,
    assessed,
    assessed_in_full,
    doubts,
    refused,
    remedy,
    said,
    value,
)

SIZE = {"depth": "1.5 mm", "length": "10 mm"}
CLEAN = {"flaws": "none", "inspection.detectable": SIZE}


@pytest.mark.parametrize("case", [PLATE, CRACKED_LINER])
def test_a_clean_inspection_assesses_what_it_could_miss_with_no_sizing_error(case):
    clean = assessed(case, CLEAN | {"inspection.sizing_error": {"depth": "1 mm", "length": "1 mm"}})
    assert value(clean, "growth.life") == value(assessed(case, {"flaws": [SIZE]}), "growth.life")
    assert "The inspection found no flaws" in said(clean)


@pytest.mark.parametrize("case", [PLATE, PIPE])
def test_a_clean_inspection_is_inconclusive_without_its_limit(case):
    result = assessed(case, {"flaws": "none"})
    assert (result.verdict, result.next_inspection) == ("inconclusive", None)
    assert "inspection.detectable" in said(result)


@pytest.mark.parametrize(("bending", "side"), [("60 MPa", "outside"), ("-60 MPa", "inside")])
def test_the_worse_side_of_a_cylinder_governs(bending, side):
    load = {"loading.max_bending_stress": bending}
    clean, found = assessed(PIPE, CLEAN | load), assessed(PIPE, load | {"flaws": [SIZE | {"side": side}]})
    assert value(clean, "growth.life") == value(found, "growth.life")
    assert (clean.verdict, clean.next_inspection) == (found.verdict, found.next_inspection)
    assert f"undetected {side}" in said(clean)


def test_the_root_side_of_a_welded_cylinder_cannot_pass():
    result = assessed(PIPE, CLEAN | {"weld": {}, "service.required_cycles": 2e4})
    assert (result.verdict, doubts(result)) == ("inconclusive", {"weld-root"})


def test_it_is_assessed_beside_the_flaws_found_and_never_hides_them():
    coarse = assessed(PLATE, {"inspection.detectable": {"depth": "5 mm", "length": "40 mm"}})
    assert (assessed(PLATE).verdict, coarse.verdict) == ("pass", "fail")
    assert "The undetected flaw" in said(coarse)
    fine = assessed(PLATE, {"inspection.detectable": {"depth": "0.5 mm", "length": "2 mm"}})
    assert value(fine, "growth.life") == value(assessed(PLATE), "growth.life")


@pytest.mark.parametrize("flaws", ["none", PLATE["flaws"]])
def test_remedies_pass_when_fed_back(flaws):
    coarse = {"flaws": flaws, "inspection.detectable": {"depth": "5 mm", "length": "40 mm"}}
    result = assessed_in_full(PLATE, coarse)
    finer = {name: f"{size} mm" for name, size in remedy(result, "finer-inspection").items()}
    assert assessed(PLATE, coarse | {"inspection.detectable": finer}).verdict == "pass"
    peak = f"{remedy(result, 'lower-load')['max_membrane_stress']} MPa"
    assert assessed(PLATE, coarse | {"loading.max_membrane_stress": peak}).verdict == "pass"
    assert "smaller-flaws" not in [it.id for it in result.remedies]


def test_a_liner_says_whether_cracks_were_looked_for():
    silent, clean = assessed(LINER), assessed(LINER, {"flaws": "none"})
    assert silent.verdict == clean.verdict == "pass"
    assert "Cracks were not assessed" in said(silent)
    assert "flaws: none" in said(silent)
    assert "found no cracks" in said(clean)


@pytest.mark.parametrize(
    ("case", "changes", "reason"),
    [
        (PLATE, {"flaws": []}, "If there are none, write none"),
        (PLATE, CLEAN | {"inspection.detectable": {"depth": "2 cm", "length": "1 cm"}}, "the wall has only 20"),
        (LINER, CLEAN, "flaws need the section"),
        (LINER, {"inspection.detectable": SIZE}, "add flaws"),
    ],
)
def test_refusals_say_why(case, changes, reason):
    assert reason in refused(case, changes)


@pytest.mark.parametrize(
    ("front", "back"),
    [
        ({"max_bending_stress": "200 MPa"}, {"max_bending_stress": "0 MPa", "min_bending_stress": "-200 MPa"}),
        (PLATE["loading"] | {"max_bending_stress": "90 MPa"}, PLATE["loading"] | {"max_bending_stress": "-90 MPa"}),
    ],
)
def test_a_plate_that_is_bent_the_other_way_is_assessed_on_its_back(front, back):
    one, other = (assessed(PLATE, CLEAN | {"loading": it}) for it in (front, back))
    assert value(other, "growth.life") == pytest.approx(value(one, "growth.life"))
    assert (other.verdict, other.next_inspection) == (one.verdict, one.next_inspection)
    assert other.check("growth").governing_flaw == "undetected back"


def test_a_clean_cylinder_says_which_orientation_it_leaves_out():
    assert "A missed axial flaw may be worse" in said(assessed(PIPE, CLEAN | {"orientation": "circumferential"}))
