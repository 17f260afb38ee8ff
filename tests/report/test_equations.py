"""Equations are text: what is copied from the PDF can be read, and worked again."""

import math
import re
import shutil
import subprocess

import pytest

import assess
from assess.report.equations.typesetting import LINE_WIDTH, typeset
from tests.support import PLATE, assessed, page_texts


@pytest.mark.parametrize(
    ("latex", "copied"),
    [
        (r"\frac{a}{b}", "a/b"),
        (r"\frac{a - b}{c + d}", "(a − b)/(c + d)"),
        (r"\frac{\frac{a}{b}}{\frac{c}{d}}", "(a/b)/(c/d)"),
        (r"\frac{1}{2{\times}10^{6}}", "1/(2×10^6)"),
        (r"\frac{a}{b} \, c", "(a/b)·c"),
        (r"\frac{x}{da/dN}", "x/(da/dN)"),
        (r"\sqrt{\pi \, a} + \sqrt{x}", "√(π·a) + √x"),
        (r"{x}^{a + b} - {S_\mathrm{ref}}^{2}", "x^(a + b) − Sref^2"),
        (r"{\left(\frac{z}{t}\right)}^{{-}0.31}", "(z/t)^(−0.31)"),
        (r"\max\left(1, \; -\left|x\right|\right)", "max(1, −|x|)"),
        (r"B^{-1}(0.95; \, k + 1)", "B^(−1)(0.95; k + 1)"),
        (r"\sum_{i}^{n} \Delta N + \ln A", "∑_(i)^n ΔN + ln A"),
    ],
)
def test_a_copy_keeps_the_meaning(latex, copied):
    assert typeset((latex,))[0].text == copied


def test_a_long_equation_breaks_before_its_signs_and_fits_the_page():
    lines = typeset(("y", "x", " + ".join([r"1.234 \times 5.678"] * 12), r"\frac{" + "1 + " * 60 + "1}{2}"))
    assert [line.text.strip()[0] for line in lines] == ["y", "=", "+", "="]
    assert max(line.width for line in lines) <= LINE_WIDTH


@pytest.mark.parametrize("latex", [r"\binom{n}{k}", r"\frac{a}{b"])
def test_what_cannot_be_typeset_is_never_printed_wrongly(latex):
    with pytest.raises(ValueError, match=r"cannot be typeset|ends too soon"):
        typeset((latex,))


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    changes = {"checks": ["fracture"], "growth": None, "loading.residual_stress": "50 MPa", "weld": {"offset": "1 mm"}}
    result, path = assessed(PLATE, changes), tmp_path_factory.mktemp("equations") / "report.pdf"
    assess.write_report(result, path)
    return result, path


def worked(text):
    """A calculator that knows only what an engineer would type into one."""
    text = re.sub(r"√([\d.]+)", r"√(\1)", text).replace("×10^", "*10^")
    for old, new in {"−": "-", "×": "*", "·": "*", "^": "**", "√": "sqrt", "π": "pi"}.items():
        text = text.replace(old, new)
    return eval(text, {"__builtins__": {}}, vars(math) | {"min": min, "max": max})


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs poppler")
def test_the_text_of_the_pdf_can_be_worked_again(report):
    result, path = report
    text = subprocess.run(["pdftotext", path, "-"], capture_output=True, encoding="utf-8", check=True).stdout
    equations = [line.split(" = ") for line in re.sub(r"\n+(?=[=+−×] )", " ", text).splitlines()]
    with_numbers = [sides for sides in equations if len(sides) == 4 and " " not in sides[0]]
    assert len(with_numbers) == sum(len(step.sides) == 4 for step in result.checks[0].steps) > 20
    for *_, numbers, answer in with_numbers:
        assert worked(numbers) == pytest.approx(worked(answer.split()[0]), rel=3e-3), numbers


def test_a_reader_that_follows_the_characters_gets_them_in_order(report):
    text = "".join(page_texts(report[1])).replace(" ", "")
    assert "Theshapefactor.Q=1+1.464·r^1.65=1+1.464×0.5^1.65=1.466" in text
    assert "Lr=Sref/Sy=" in text
    assert "QShapefactoroftheellipse" in text
