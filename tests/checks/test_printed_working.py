"""A checker who works each printed equation from its printed numbers gets the printed result."""

import math

import pytest

import assess
from assess.result import Step
from tests.printed_equations import life_by_hand, printed_number, unexplained_symbols, value, wrong_equations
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
