"""Writes docs/validation.md from the rows that the tests assert."""

from functools import cache

from assess.support.notation import number
from tests.support import ROOT
from tests.validation import geometries, liner, plate, specimen

PAGE = ROOT / "docs" / "validation.md"
INTRODUCTION = """\
# Validation

How far the results can be trusted: every check, beside figures from outside the program.

| Evidence | Result |
|---|---|
| [A liner that broke in a mill](#table-liner-load-at-failure-and-fatigue-limit) | \
The papers' stresses and load are reproduced. Our life is 5 to 10 times too short |
| [Plates loaded to failure](#wide-plate-tests) | \
12 of 13 fail the fracture check. The last fails only on its lowest toughness |
| [Virkler's panels](#growth-laws-from-readings) | \
A law fitted to half the panels gives the other half's median life within 8 % |
| [Repeat inspections](#repeat-inspections) of real specimens | \
None of 550 dates is later than the real life, even with a law three times too slow |
| [K of a surface flaw](#stress-intensity-of-a-surface-crack) | \
From 7 % under to 8 % over API 579's table, at the deepest point |
| [K of other flaws](#further-geometries) | As much as 8 % under other solutions, which is unsafe |
| [A thesis on small cracks](#small-crack-threshold) | \
215 of 216 values, but only with a factor of 1.12 that the thesis does not mention |
| [The kinetic life](#kinetic-life-of-ss41-steel) | Within a factor of 1.5 of two tests, and unsafe away from them |

The liner is the only failure in a plant with which any check has been compared. Agreement with a closed form or another
program checks the arithmetic, and not the physics.

`make docs` writes this page from `tests/validation/`. The tests hold each row to its allowance, unless it is marked
**exceeded**, and fail when the page is stale. The [glossary](glossary.md) has the symbols.

Rainflow counting is asserted equal, cycle for cycle, to the example in ASTM E1049 and to PyPI's `rainflow` on seeded
random signals, in `tests/mechanics/test_rainflow.py`.
"""


@cache
def all_sections():
    return [*liner.sections(), *plate.sections(), *geometries.sections(), *specimen.sections()]


def _size(amount, row):
    """Rounded well above floating-point noise, so that the page is the same on every machine."""
    return f"{round(amount, 3) + 0:g}" if row.absolute else f"{round(100 * amount, 2) + 0:g} %"


def _line(row):
    allowed = "" if row.within is None else f"{row.within:g}" if row.absolute else f"{100 * row.within:g} %"
    allowed += ": **exceeded**" * row.misses
    cells = row.name, row.unit, number(row.outside), number(row.ours), _size(row.difference, row), allowed
    return f"| {' | '.join(cells)} |"


def text():
    parts = [INTRODUCTION]
    for section in all_sections():
        lines = ["| Quantity | Unit | Reference | assess | Difference | Allowed |", "|---|---|--:|--:|--:|--:|"]
        table = "\n".join([*lines, *map(_line, section.rows)]) + "\n" if section.rows else ""
        parts += [f"## {section.title}\n", f"{section.source}\n", table, section.notes and section.notes.strip() + "\n"]
    return "\n".join(filter(None, parts))


if __name__ == "__main__":
    PAGE.write_text(text(), encoding="utf-8")
