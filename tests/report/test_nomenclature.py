"""Every symbol has a meaning, and a report lists just those that it uses."""

import ast

import pytest

from assess.checks.working import symbol_in_tex
from assess.report import nomenclature
from assess.report.markup import limits_not_yet_shown
from assess.report.symbols import METHODS, meanings_in
from assess.result import CheckResult, Limit, Step, Verdict
from tests.support import ROOT


def check(check_id, *steps, **more):
    return CheckResult(id=check_id, title=check_id.title(), verdict=Verdict.PASS, finding="", steps=steps, **more)


def symbols_in_the_source():
    """Whichever branch of whichever formula they are in."""
    place = {"named": 0, "given": 0, "given_like": 1}
    for path in (path for folder in ("mechanics", "checks") for path in (ROOT / "assess" / folder).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Call) and (name := getattr(node.func, "id", "")) in place:
                symbol = node.args[place[name]] if len(node.args) > place[name] else None
                if isinstance(symbol, ast.Constant):
                    yield symbol.value


def test_every_symbol_of_every_formula_has_a_meaning():
    used = set(nomenclature.symbols_of(Step.of("", symbol_in_tex(it)) for it in symbols_in_the_source()))
    assert len(used) > 100
    assert used - {symbol for method in METHODS for symbol in method.symbols} == set()


@pytest.mark.parametrize("page", sorted((ROOT / "docs" / "geometries").glob("*-*.md")), ids=lambda page: page.stem)
def test_every_symbol_of_a_geometry_has_a_meaning(page):
    """Its page holds the working of all its points and branches, and another test keeps that current."""
    equations = [line.removesuffix("\\\\") for line in page.read_text(encoding="utf-8").splitlines() if " &= " in line]
    steps = [Step.of("", *equation.split(" &= ")) for equation in equations]
    assert set(nomenclature.symbols_of(steps)) - meanings_in("fracture").keys() == {"K"}


def test_a_report_lists_its_own_symbols_and_tells_two_meanings_apart():
    checks = check("goodman", Step.of("", "S_m", r"\omega")), check("fracture", Step.of("", "S_m", r"\pi \, t"))
    assert nomenclature.entries(checks) == [
        ("S_m", "Mean stress (in “Goodman”)", "MPa"),
        ("S_m", "Membrane stress (in “Fracture”)", "MPa"),
        ("t", "Wall thickness", "mm"),
        ("ω", "Depth of the plastic zone", "mm"),
    ]


def test_a_symbol_is_explained_the_first_time_only():
    steps = nomenclature.explained_steps(check("fracture", Step.of("", "R_i", "1"), Step.of("", "R_i", "2")))
    assert [step.text for step in steps] == ["Inner radius.", ""]


@pytest.mark.parametrize("flat", ["ymean", "Cload", "Nlaw", "Kmat", "Δσwc", "S_0"])
def test_a_subscript_in_a_sentence_is_lowered(flat):
    assert "<sub>" in nomenclature.with_subscripts(f"With {flat} = 1:")


def test_names_and_words_are_left_alone():
    text = "Flaw M1 of W1+G2, in Se-4 and my_Kr.csv, tu."
    assert nomenclature.with_subscripts(text) == text


def test_a_limit_is_listed_again_only_if_it_is_broken():
    met, broken = Limit.of("a", "1", "0", within=True), Limit.of("b", "1", "2", within=False)
    checks = check("fracture", limits=(met, broken)), check("growth", limits=(met, broken))
    assert [limits_not_yet_shown(it, checks) for it in checks] == [[met, broken], [broken]]
