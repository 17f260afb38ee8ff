"""A checker who works each printed equation from its printed numbers gets the printed result."""

import math
import re
from itertools import pairwise

import numpy as np
import pytest

import assess
from assess.report.markup import printed
from assess.result import Step
from tests.printed_equations import (
    life_by_hand,
    printed_number,
    rows_of_growth,
    table_in,
    unexplained_symbols,
    value,
    worked_rates,
    wrong_equations,
)
from tests.support import CASES, PLATE, assessed

CRACKED = sorted(path for pattern in ("plate-*", "cylinder-*", "*-cracked") for path in CASES.glob(f"{pattern}.yaml"))


@pytest.mark.parametrize("case", CRACKED, ids=lambda case: case.stem)
def test_each_examples_numbers_give_its_results(case):
    result = assess.run(assess.load_case(case))
    wrong, tried = wrong_equations(result)
    assert wrong == []
    assert tried >= 3
    assert unexplained_symbols(result) == set()
    for check in result.checks:
        if check.id == "growth" and 0 < (life := check.values["life"].number) < math.inf:
            assert life_by_hand(check) == pytest.approx(life, rel=0.03)
            assert_the_first_row_is_worked(check)
            rows = rows_of_growth(check)
            assert rows[-1]["Cycles"] == printed_number(printed(check.values["life"]).split()[0])
            assert all(
                first["Depth (mm)"] != second["Depth (mm)"] or first["Length (mm)"] != second["Length (mm)"]
                for first, second in pairwise(rows)
            )
    assert [it.key for it in result.inputs if re.search(r"[*^]", it.used + it.converted_from)] == []


def assert_the_first_row_is_worked(check):
    listed = {name.removeprefix("Rate, "): rate for name, rate in rows_of_growth(check)[0].items() if "Rate" in name}
    assert worked_rates(check) == pytest.approx(listed, rel=0.006)


def example(name):
    return assess.run(assess.load_case(CASES / f"{name}.yaml"), brief=True)


def words_of(check):
    return " ".join(step.text for step in check.steps)


def formulae(check, symbol):
    return {step.sides[1] for step in check.steps if step.sides[:1] == (symbol,)}


@pytest.mark.parametrize(
    "flaw",
    [
        {"type": "through", "length": "10 mm"},
        {"type": "edge", "length": "5 mm"},
        {"type": "corner", "depth": "3 mm", "length": "4 mm"},
        {"type": "long", "depth": "2 mm"},
    ],
    ids=lambda flaw: flaw["type"],
)
def test_the_first_row_is_worked_for_each_type_of_flaw(flaw):
    result = assessed(PLATE, {"checks": ["growth"], "flaws": [flaw], "loading.max_bending_stress": "30 MPa"})
    assert_the_first_row_is_worked(result.checks[0])
    assert (wrong_equations(result)[0], unexplained_symbols(result)) == ([], set())


def test_the_table_of_cycles_gives_the_mean_rate():
    blocks = [{"max_membrane_stress": f"{stress} MPa", "cycles": count} for stress, count in ((150, 10), (80, 500))]
    (check,) = assessed(PLATE, {"checks": ["growth"], "loading": {"blocks": blocks, "residual_stress": "0 MPa"}}).checks
    table = table_in(check, "The cycles")
    rows = [dict(zip(table.headings, map(printed_number, row), strict=True)) for row in table.rows]
    mean = sum(row["Share"] * row["Rate, deepest point"] for row in rows)
    assert mean == pytest.approx(rows_of_growth(check)[0]["Rate, depth"], rel=0.006)
    assert_the_first_row_is_worked(check)


@pytest.mark.parametrize(("name", "first"), [("cylinder-leak", 0), ("cylinder-kiln-weld", 2)])
def test_the_printed_law_gives_the_rate_in_every_row(name, first):
    check = example(name).check("growth")
    lower, upper = table_in(check, "The growth law").rows[first : first + 2]
    transition = printed_number(lower[2].split()[-1])
    rows = [row for row in rows_of_growth(check) if row["Rate, length"]]
    assert rows[0]["ΔK, length"] < transition < rows[-1]["ΔK, length"]
    for row in rows:
        c, m = map(printed_number, (lower if row["ΔK, length"] <= transition else upper)[3:])
        assert 2 * c * row["ΔK, length"] ** m == pytest.approx(row["Rate, length"], rel=0.015)


def test_a_formula_that_applies_only_later_is_printed_with_its_switch():
    changes = {"checks": ["growth"], "weld": {}, "flaws": [{"depth": "0.3 mm", "length": "3 mm"}]}
    result = assessed(PLATE, changes)
    (check,) = result.checks
    assert len(formulae(check, r"M_\mathrm{km}")) == 2
    assert formulae(check, r"z_\mathrm{km}") == {r"0.073 \, t"}
    assert formulae(check, r"z_\mathrm{kb}") == set()
    assert unexplained_symbols(result) == set()


def test_a_change_of_type_gives_its_rule_and_its_sizes():
    check = example("cylinder-leak").check("growth")
    ((*_, before, after),) = table_in(check, "What happens").rows
    assert "2c + t" in words_of(check)
    assert float(after.split()[0]) == pytest.approx(float(before.split()[2]) + 8.4, abs=0.1)


def test_like_notches_are_explained_labelled_and_listed_in_order():
    result = example("plate-equal-notches")
    growth, fracture = result.check("growth"), result.check("fracture")
    assert "fills the box round its parts" in words_of(growth)
    assert "two circular cracks" in words_of(fracture)
    for table in (it for it in growth.tables if "First merge (cycles)" in it.headings):
        assert all(printed_number(merge) <= printed_number(life) for _, merge, life, _ in table.rows)
    labels = [name for series in fracture.figures[0].panels[0].series for name in series.names if name]
    assert "N1, N2, N3" in labels
    assert f"{result.ranked_flaws.rows[0][1]} is enlarged" in result.sketches[0].caption


def test_a_flaw_on_the_lower_face_is_named_and_enlarged_there():
    drawing = example("cylinder-leak").sketches[0]
    wall, flaw, piece, enlarged = (max(y for _, y in it.points) for it in drawing.shapes if it.style != "hidden")
    assert (flaw, enlarged) == pytest.approx((wall, piece), abs=0.01)
    assert next(it.at[1] for it in drawing.notes if it.text == "A1") > wall


def test_the_factor_for_measured_growth_can_be_worked_and_followed():
    result = example("hanger/2026")
    trend, growth = result.check("trend"), result.check("growth")
    passed = 3.5e5 * 730 / 365.25
    assert life_by_hand(trend) / passed == pytest.approx(trend.values["rate_factor"].number, rel=0.03)
    assert [rows_of_growth(trend)[at]["Length (mm)"] for at in (0, -1)] == [9.5, 16]
    assert_the_first_row_is_worked(growth)
    assert (wrong_equations(result)[0], unexplained_symbols(result)) == ([], set())
    assert [it.rows[0][0] for it in result.input_tables] == ["1 December 2024"]


def test_a_point_at_the_drop_of_the_curve_lies_between_its_two_heights():
    check = example("hanger/2026").check("fracture")
    last = {step.sides[0]: value(step.sides[-1]) for step in check.steps if step.sides}
    assert "vertical drop" in words_of(check)
    assert last["f(1)"] < last["K_r"] < last["f(L_r)"]


def test_the_working_says_why_the_worst_point_moves():
    assert "moves from the deepest point to the surface" in words_of(example("plate-weld").check("fracture"))


def test_a_growth_law_can_be_fitted_again_from_its_printed_rates():
    check = example("specimen-growth").check("growth_fit")
    points = [row[at : at + 2] for row in table_in(check, "The rates").rows for at in (1, 4, 7) if row[at]]
    m, log_c = np.polyfit(*np.log10([list(map(printed_number, point)) for point in points]).T, 1)
    assert (m, 10**log_c / 1000) == pytest.approx((check.values["m"].number, check.values["c"].number), rel=2e-3, abs=0)
    assert printed(check.values["k_unit"]) == "MPa√m"


def test_a_kinetic_life_is_one_number_with_a_source_for_its_constants():
    check = example("specimen-ss41-cracked").check("kinetic_life")
    assert printed(check.values["life"]) in check.finding
    assert "Kwon and others, in the references, give U_0 (their Table 1), τ_0 and γ_s." in words_of(check)


def test_a_short_record_has_its_duration_in_a_natural_unit():
    (duration,) = (it for it in example("plate-load-history").inputs if it.key.endswith("duration"))
    assert (duration.used, duration.converted_from) == ("10\u00a0minutes", "")


@pytest.mark.parametrize(
    "law",
    [
        {"kind": "bs7910_steel_air"},
        {"kind": "table", "points": [{"k_range": f"{k} MPa√m", "rate": f"{k**3}e-8 mm/cycle"} for k in (2, 4, 90)]},
    ],
    ids=lambda law: law["kind"],
)
def test_the_worked_rate_is_the_first_in_the_table_of_growth(law):
    result = assessed(PLATE, {"checks": ["growth"], "growth.law": law, "loading.max_membrane_stress": "200 MPa"})
    (check,) = result.checks
    (rate,) = (step for step in check.steps if step.sides[:1] == ("da/dN",))
    first_row = dict(zip(check.tables[0].headings, check.tables[0].rows[0], strict=True))
    assert value(rate.sides[2]) == pytest.approx(printed_number(first_row["Rate, depth"]), rel=0.01)
    assert "min" not in rate.sides[1]
    assert (wrong_equations(result)[0], unexplained_symbols(result)) == ([], set())


def test_no_rate_is_worked_below_the_threshold():
    changes = {
        "checks": ["growth"],
        "growth.law": {"kind": "bs7910_steel_air"},
        "loading.max_membrane_stress": "50 MPa",
    }
    steps = assessed(PLATE, changes).checks[0].steps
    assert [step for step in steps if step.sides[:1] == ("da/dN",)] == []
    assert any("causes no growth" in step.text for step in steps)


def test_the_working_ends_with_the_point_on_the_curve():
    (check,) = assessed(PLATE, {"checks": ["fracture"], "growth": None, "material.toughness": "15 MPa√m"}).checks
    last = {step.sides[0]: value(step.sides[-1]) for step in check.steps if step.sides}
    assert last["K_r"] == pytest.approx(last["f(L_r)"], rel=1e-3)


def test_the_calculator_reads_what_is_printed():
    assert value(r"\frac{\sqrt{{3}^{2} + 1.6{\times}10^{1}}}{2 \times \left(1 - ({-}0.25)\right)} \text{ MPa}") == 2


def test_a_wrong_coefficient_is_caught():
    result = assessed(PLATE, {"checks": ["fracture"], "growth": None})
    (check,) = result.checks
    steps = [Step.of(it.text, *(side.replace("1.464", "1.484") for side in it.sides)) for it in check.steps]
    spoilt = result.model_copy(update={"checks": (check.model_copy(update={"steps": steps}),)})
    assert (len(wrong_equations(result)[0]), len(wrong_equations(spoilt)[0])) == (0, 1)
