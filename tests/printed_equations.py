"""A checker's calculator: it reads an equation as the report prints it, and knows nothing of the code behind it."""

import math
import re
from itertools import pairwise

from assess.report import nomenclature
from assess.report.symbols import meanings_in

FUNCTIONS = {name: getattr(math, name) for name in ("sqrt", "sin", "cos", "tan", "tanh", "exp")} | {
    "ln": math.log,
    "log": math.log10,
    "arcsin": math.asin,
    "arccos": math.acos,
    "min": min,
    "max": max,
    "abs": abs,
    "pi": math.pi,
    "infty": math.inf,
}
_NUMBER = r"\d+\.?\d*(?:e-?\d+)?"
_GROUP = r"\{([^{}]*)\}"


def _in_python(latex):
    text = re.sub(r"\\text\{.*", "", latex)  # the unit
    text = re.sub(r"\{\\times\}10\^\{(-?\d+)\}", r"e\1", text).replace("{-}", "-")
    for old, new in ((r"\left|", "abs("), (r"\right|", ")"), (r"\left", ""), (r"\right", ""), (r"\times", "*")):
        text = text.replace(old, new)
    text = text.replace(r"\,", "*").replace(r"\;", "").replace("^", "**").replace(r"\frac", "frac")
    while "{" in text:  # from the innermost braces outwards
        text, fractions = re.subn("frac" + _GROUP * 2, r"((\1)/(\2))", text)
        if not fractions:
            text, groups = re.subn(r"(?<!frac)(?<!\})" + _GROUP, r"(\1)", text)
            assert groups, latex
    return text.replace("\\", "").strip()


def has_only_numbers(latex):
    words = set(re.findall(r"[A-Za-z_]+", re.sub(_NUMBER, "", re.sub(r"\\text\{.*", "", latex))))
    return words <= {*FUNCTIONS, "frac", "left", "right", "times"}


def value(latex):
    return eval(_in_python(latex), {"__builtins__": {}}, FUNCTIONS)


def rounding_error(latex):
    """How far the value can move when each number is off by half of its fourth digit."""
    text, error = _in_python(latex), 0
    exact = value(latex)
    for found in re.finditer(_NUMBER, text):
        number = float(found[0])
        half_digit = 0.5 * 10 ** (math.floor(math.log10(number)) - 3) if number else 0
        if not text[: found.start()].endswith("**("):  # the powers are exact
            moved = f"{text[: found.start()]}{number - half_digit}{text[found.end() :]}"
            error += abs(eval(moved, {"__builtins__": {}}, FUNCTIONS) - exact)
    return error


def _half_of_last_digit(printed):
    """Results have three digits at least, though the zeros at their end are not printed."""
    digits = len(re.search(r"[\d.]+", printed)[0].replace(".", "").strip("0"))
    size = abs(value(printed))
    return 0.5 * 10 ** (math.floor(math.log10(size)) + 1 - max(digits, 3)) if 0 < size < math.inf else 0


def wrong_equations(result):
    """Each step whose numbers do not give its result, and how many steps were tried."""
    wrong, tried = [], 0
    for step in (step for check in result.checks for step in check.steps):
        if len(step.sides) > 2 and has_only_numbers(step.sides[-2]):
            *_, numbers, printed = step.sides
            tried += 1
            allowed = 1.1 * rounding_error(numbers) + _half_of_last_digit(printed)
            if not (value(numbers) == value(printed) or abs(value(numbers) - value(printed)) <= allowed):
                wrong.append(f"{' = '.join(step.sides)}, but the numbers give {value(numbers)}")
    return wrong, tried


def unexplained_symbols(result):
    """Those that the working prints and the nomenclature lacks, or that a sentence prints with a bare underscore."""
    listed = {entry.symbol for entry in nomenclature.entries(result.checks)}
    missing = set()
    for check in result.checks:
        missing |= set(nomenclature.symbols_of(check.steps)) - (listed & meanings_in(check.id).keys())
        missing |= {
            it for step in check.steps for it in re.findall(r"\S*_\S*", nomenclature.with_subscripts(step.text))
        }
    return missing


def printed_number(text):
    digits = text.translate(str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹−", "-0123456789-")).replace("×10", "e")
    return 0 if text == "–" else float(digits)


def table_in(check, caption):
    return next(table for table in check.tables if table.caption.startswith(caption))


def rows_of_growth(check):
    table = table_in(check, "Growth of")
    return [dict(zip(table.headings, map(printed_number, row), strict=True)) for row in table.rows]


def worked_rates(check):
    """Of the whole depth and length: the last rate that the working gives under the heading of each."""
    rates, size = {}, None
    for step in check.steps:
        if heading := re.match(r"For the (depth|length), at", step.text):
            size = heading[1]
            rates.setdefault(size, 0)
        elif mean := re.search(r"the mean rate here is (\S+)", step.text):
            rates[size] = printed_number(mean[1])
        elif step.sides and step.sides[0] in ("da/dN", "dc/dN", rf"v_\mathrm{{{size}}}"):
            rates[size] = value(step.sides[-1])
    return rates


def life_by_hand(check):
    """From the printed sizes and rates of the table of growth, as the working says to do it."""
    rows = rows_of_growth(check)
    life = 0
    for first, second in pairwise(rows):
        if first["Cycles"] != second["Cycles"]:  # else it is a merge or a change of type
            size = "depth" if first.get("Rate, depth") and second["Rate, depth"] else "length"
            growth = second[f"{size.title()} (mm)"] - first[f"{size.title()} (mm)"]
            life += growth / ((first[f"Rate, {size}"] + second[f"Rate, {size}"]) / 2)
    return life
