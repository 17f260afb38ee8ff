"""Grades, named laws, speeds and the starters' example values."""

import pytest

import assess
from tests.support import CRACKED_LINER, LINER, PIPE, PLATE, assessed, doubts, loaded, refused, said, value


def by_grade(grade, **more):
    return {"material": {"grade": grade, "toughness": "120 MPa√m", **more}}


@pytest.mark.parametrize(
    ("grade", "thickness", "expected"),
    [
        ("SS400", 16, (245, 400, 207e3)),
        ("ss 400", 16.1, (235, 400, 207e3)),
        ("S355", 40, (345, 470, 207e3)),
        ("S355J2+N", 20, (345, 470, 207e3)),
        ("S275 JR", 16, (275, 410, 207e3)),
        ("SM490B", 20, (315, 490, 207e3)),
        ("a516 70", 90, (260, 485, 207e3)),
        (316, 20, (205, 515, 193e3)),
    ],
)
def test_a_grade_supplies_its_minima_for_the_thickness(grade, thickness, expected):
    for case, key in ((PLATE, "plate"), (PIPE, "cylinder"), (CRACKED_LINER, "liner")):
        material = loaded(case, by_grade(grade) | {f"{key}.thickness": f"{thickness} mm"}).material
        assert (material.yield_strength, material.tensile_strength, material.elastic_modulus) == expected


def test_a_given_value_wins_and_the_rest_are_marked():
    result = assessed(PLATE, by_grade("SS400", yield_strength="300 MPa"))
    inputs = {it.key: it for it in result.inputs}
    assert (result.case.material.yield_strength, inputs["material.yield_strength"].origin) == (300, "given")
    assert inputs["material.tensile_strength"].typed == "minimum for SS400 at room temperature"
    assert any("minima of grade SS400" in it and "yield" not in it for it in result.assumptions)


@pytest.mark.parametrize(
    ("case", "changes", "reason"),
    [
        (PLATE, by_grade("S335"), "did you mean S355 or S235"),
        *((PLATE, by_grade(it), "give its own strengths") for it in ("S355MC", "S355J2H", "S460J0", "SM490YA")),
        (PLATE, by_grade("304L"), "however like these, give its own strengths"),
        (PLATE, by_grade("S355") | {"plate.thickness": "41 mm"}, "known up to 40"),
        (LINER, {"material": {"grade": "SS400"}}, "no thickness in the case"),
        (PLATE, by_grade("SS400", yield_strength="420 MPa"), "give both strengths"),
        (PLATE, by_grade("SS400", austenitic=True), "SS400 is ferrite-pearlite"),
        (PLATE, by_grade("304", austenitic=False), "304 is austenitic"),
        (LINER, {"service.cycles_per_year": "25 rpm"}, "a speed needs their number"),
        (LINER, {"service.cycles_per_year": 1e6, "service.rollers": 4}, "this multiplies a speed"),
        (PLATE, {"service.cycles_per_year": "75 MPa"}, "frequency"),
    ],
)
def test_refusals_say_why(case, changes, reason):
    assert reason in refused(case, changes)


def test_a_missing_toughness_says_where_to_find_one():
    result = assessed(PLATE, {"material": {"grade": "SS400"}})
    assert result.verdict == "inconclusive"
    assert "mill certificate" in said(result)


@pytest.mark.parametrize("case", [PLATE, LINER])
def test_a_grade_cannot_pass_above_100_degrees(case):
    changes = {"material": {"grade": "SC450"}} if case is LINER else by_grade("SC450")
    assert "hot-grade" not in doubts(assessed(case, changes | {"service.temperature": "212 °F"}))
    hot = assessed(case, changes | {"service.temperature": "101 °C"})
    assert (hot.verdict, hot.next_inspection) == ("inconclusive", None)
    assert "SC450 hold at room temperature" in said(hot)


def test_an_austenitic_grade_keeps_its_toughness_in_the_cold_and_takes_no_charpy_energy():
    cold = {"service.min_temperature": "-100 °C"}
    assert "colder-than-tested" in doubts(assessed(PLATE, by_grade("SS400") | cold))
    assert assessed(PLATE, by_grade("304") | cold).verdict == "pass"
    charpy = assessed(PLATE, {"material": {"grade": "304", "charpy_energy": "80 J"}})
    assert charpy.verdict == "inconclusive"
    assert "for the Charpy correlation is austenitic" in said(charpy)


@pytest.mark.parametrize(
    ("grade", "kind"),
    [
        *(("304", kind) for kind in ("barsom_ferrite_pearlite", "bs7910_simplified", "bs7910_steel_air")),
        *(("S355", kind) for kind in ("barsom_austenitic", "barsom_martensitic")),
    ],
)
def test_a_law_for_another_kind_of_steel_cannot_pass(grade, kind):
    result = assessed(PLATE, by_grade(grade) | {"growth.law": {"kind": kind}})
    assert result.verdict == "inconclusive"
    assert "steel, for this law is" in said(result)


@pytest.mark.parametrize(
    ("kind", "c", "m"),
    [
        ("bs7910_simplified", 1.65e-11, 3),
        ("barsom_ferrite_pearlite", 6.9e-12, 3),
        ("barsom_austenitic", 5.6e-12, 3.25),
        ("barsom_martensitic", 1.35e-10, 2.25),
    ],
)
def test_a_named_law_is_its_published_constants(kind, c, m):
    typed = value(assessed(PLATE, {"growth.law.c": c, "growth.law.m": m}), "growth.life")
    assert value(assessed(PLATE, {"growth.law": {"kind": kind}}), "growth.life") == pytest.approx(typed, rel=1e-4)


def test_the_simplified_law_has_a_threshold():
    result = assessed(PLATE, {"growth.law": {"kind": "bs7910_simplified"}, "loading.max_membrane_stress": "30 MPa"})
    assert value(result, "growth.limited_by") == "no_growth"  # ΔK is 1.5 MPa√m


def test_the_simplified_law_is_scaled_for_heat_only_by_a_hot_modulus():
    law = {"growth.law": {"kind": "bs7910_simplified"}, "growth.stop_at": {"depth": "8 mm"}}
    heat = law | {"service.temperature": "300 °C", "material.temperature": "300 °C"}
    hot = assessed(PLATE, heat | {"material.elastic_modulus": "185 GPa"})
    assert value(assessed(PLATE, law), "growth.life") / value(hot, "growth.life") == pytest.approx(1.4009, rel=1e-3)
    assert hot.check("growth").verdict in ("pass", "fail")
    assert "not checked against the standard" in said(hot)
    unscaled = assessed(PLATE, heat)
    assert unscaled.check("growth").verdict == "inconclusive"
    assert "give material.elastic_modulus for that temperature" in said(unscaled)


@pytest.mark.parametrize(("heat", "is_offered"), [("280 °C", True), ("400 °C", False)])
def test_a_law_for_cool_steel_points_to_the_one_that_can_be_scaled(heat, is_offered):
    result = assessed(PLATE, {"growth.law": {"kind": "bs7910_steel_air"}, "service.temperature": heat})
    assert result.check("growth").verdict == "inconclusive"
    assert ("use the law bs7910_simplified" in result.check("growth").advice) == is_offered


def test_a_charpy_test_that_is_taken_to_be_as_hot_as_the_strengths_is_warned_of():
    kiln = {"material.toughness": None, "material.charpy_energy": "40 J", "material.temperature": "280 °C"}
    kiln |= {"service.temperature": "280 °C", "service.min_temperature": "10 °C"}
    warning = "The Charpy test is taken to have been at 280"
    assert warning in said(assessed(PLATE, kiln))
    assert warning not in said(assessed(PLATE, kiln | {"material.toughness_temperature": "0 °C"}))


def test_a_speed_means_continuous_running():
    minutes = 365.25 * 24 * 60
    assert loaded(PLATE, {"service.cycles_per_year": "75 rpm"}).service.cycles_per_year == pytest.approx(75 * minutes)
    liner = loaded(LINER, {"service.cycles_per_year": "25 rpm", "service.rollers": 4})
    assert liner.service.cycles_per_year == pytest.approx(100 * minutes)


@pytest.mark.parametrize("kind", ["cracked_plate", "cracked_cylinder", "table_liner", "specimen"])
def test_a_starter_says_on_page_one_that_its_values_are_examples(cli, tmp_path, kind):
    cli("new", kind, "-o", tmp_path / "case.yaml")
    result = assess.run(assess.load_case(tmp_path / "case.yaml"))
    assert result.verdict == "pass"
    assert "assumed or illustrative" in said(result)


@pytest.mark.parametrize(
    ("name", "topics"),
    [
        *((name, {"two-grades"}) for name in ("SS400", "EN 10025-2 S275JR+N", "ASTM A516 Gr. 70", "SUS 304L")),
        *((name, set()) for name in ("s 355", "S355J2, in place of S275", "Heat 73041")),
    ],
)
def test_a_name_that_is_another_grade_cannot_pass(name, topics):
    material = {"grade": "S355", "name": name, "toughness": "120 MPa√m"}
    assert doubts(assessed(PLATE, {"material": material, "checks": ["fracture"]})) == topics
