"""Each printed line of working gives its printed result."""

import pytest

import assess
from tests.checks.specimen_support import SS41
from tests.printed_equations import unexplained_symbols, wrong_equations
from tests.support import BROKEN_LINER, CASES, assessed

UNCRACKED = sorted({*CASES.glob("liner-*.yaml"), *CASES.glob("specimen-*.yaml")} - {*CASES.glob("*-cracked.yaml")})


def assert_can_be_followed(result):
    wrong, tried = wrong_equations(result)
    assert (wrong, tried > 5, unexplained_symbols(result)) == ([], True, set())


@pytest.mark.parametrize("case", UNCRACKED, ids=lambda case: case.stem)
def test_the_examples(case):
    assert_can_be_followed(assess.run(assess.load_case(case)))


@pytest.mark.parametrize(
    ("case", "changes"),
    [
        (BROKEN_LINER, {"load_response.intercept": "-20 MPa", "fatigue_limit.factors.size": "100 mm"}),
        (SS41, {"loading.waveform": "trapezoid", "loading.hold_at_peak": "20 ms"}),
        (SS41, {"loading.temperature": "5 K"}),
    ],
)
def test_the_other_branches(case, changes):
    assert_can_be_followed(assessed(case, changes))
