"""What a spreadsheet's number format adds to a number: a unit, as in 0.0" mm", or a label, as in "F"000."""

import operator
import re
from functools import lru_cache
from typing import NamedTuple

from assess.reading.grid import Formatted
from assess.reading.units import is_unit

_TOKEN = re.compile(
    r"""
    "(?P<quoted>[^"]*)" | \\(?P<escaped>.) | [_*].
    | \[(?P<comparison>[<>=]{1,2})\ *(?P<bound>[-+]?\d*\.?\d+(?:E[-+]?\d+)?)\] | \[[^\]]*\]
    | (?P<digits>General|[0#?][0#?.,]*(?:E[-+]0+)?|\.[0#?]+) | (?P<plain>.)""",
    re.VERBOSE | re.IGNORECASE,
)
_COMPARISONS = {
    "<": operator.lt,
    "<=": operator.le,
    "=": operator.eq,
    "<>": operator.ne,
    ">=": operator.ge,
    ">": operator.gt,
}


class _Section(NamedTuple):
    """One of a format's parts between semicolons."""

    before: str = ""
    digits: str = ""
    after: str = ""
    is_percentage: bool = False
    condition: tuple[str, float] | None = None

    @property
    def unit(self) -> str:
        if self.is_percentage:
            return "%"
        if self.digits.endswith(","):  # shown in thousands, so the unit is not that of the stored number
            return ""
        # One letter before a number is a label, though F is also a unit.
        text = self.after.strip(" )") or (self.before.strip() if len(self.before.strip()) > 1 else "")
        return text if is_unit(text) else ""


def formatted(value: float, number_format: str) -> float:
    """The number, with whatever its format adds.

    >>> formatted(7, '"F"000').shown, formatted(3, '[<1]0.00" um";0.0" mm"').unit
    ('F007', 'mm')
    """
    section, unit = _section_for(value, _sections(number_format))
    padding = len(section.digits) if set(section.digits) == {"0"} else 0
    is_label = section.digits and (section.before.strip() or section.after.strip() or padding > 1)
    if not (unit or is_label):
        return float(value)
    value *= 100 if unit == "%" else 1
    return Formatted(value, f"{section.before}{value:0{padding}.15g}{section.after}".strip(), unit)


def _section_for(value: float, sections: tuple[tuple[_Section, str], ...]) -> tuple[_Section, str]:
    if any(section.condition for section, _ in sections):
        for section, unit in sections[:3]:
            if not section.condition or _COMPARISONS[section.condition[0]](value, section.condition[1]):
                return section, unit
        return _Section(), ""
    # Further parts are for negative numbers and zero, and often leave the unit out.
    own = sections[1:2] if value < 0 else sections[2:3] if value == 0 else ()
    return own[0] if own and own[0][1] else sections[0]


@lru_cache(maxsize=256)
def _sections(number_format: str) -> tuple[tuple[_Section, str], ...]:
    """Each section with its unit."""
    sections = [_Section()]
    for token in _TOKEN.finditer(number_format):
        section = sections.pop()
        text = token["quoted"] or token["escaped"] or token["plain"] or ""
        if token["plain"] == ";":
            sections.append(section)
            section = _Section()
        elif token["comparison"] in _COMPARISONS:
            section = section._replace(condition=(token["comparison"], float(token["bound"])))
        elif token["digits"]:
            section = section._replace(digits=section.digits + token["digits"], after="")
        elif section.digits:
            section = section._replace(after=section.after + text)
        elif token["plain"] != "@":
            section = section._replace(before=section.before + text)
        sections.append(section._replace(is_percentage=True) if token["plain"] == "%" else section)
    return tuple((section, section.unit) for section in sections)
