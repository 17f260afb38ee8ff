"""The control for one value: a list to choose from, a number with its unit, a file, or text."""

import re
from dataclasses import dataclass
from typing import Any

from assess.case.fields import CalendarDay, FilePath, Number, Scalar, Words
from assess.reading import units
from assess.reading.numbers import split_number

FURTHER_UNITS = {
    units.LENGTH: ("m", "in"),
    units.STRESS: ("GPa", "bar", "ksi", "psi"),
    units.STRESS_INTENSITY: ("MPa√m", "N/mm^1.5", "ksi√in"),
    units.FORCE: ("kN", "N", "kip"),
    units.MOMENT: ("kN*m", "MN*m"),
    units.TEMPERATURE: ("K", "°F"),
    units.TIME: ("min", "h"),
    units.PERIOD: ("month", "day", "h", "min", "s"),
    units.FREQUENCY: ("rpm",),
    units.GROWTH_RATE: ("m/cycle", "in/cycle"),
}
"""Offered beside a quantity's usual unit. Any other can be typed after the number."""
_NUMBER_THEN_UNIT = re.compile(r"([-+]?[\d.,]+(?:[eE][-+]?\d+)?) *([^\d\s.,×*^].*)")


@dataclass(frozen=True)
class Control:
    type: str
    text: str
    options: tuple[str, ...] = ()
    """The choices, the units, or suggestions for text."""
    unit: str = ""
    hint: str = ""


def input_for(scalar: Scalar, text: str, example: str) -> Control:
    """An empty field takes the unit of `example`."""
    schema = scalar.json_schema()
    if choices := ("true", "false") if schema.get("type") == "boolean" else schema.get("enum"):
        return Control("choice", text, _distinct(*choices, text))
    if isinstance(scalar, Number) and scalar.quantity:
        offered = units_of(scalar.quantity)
        number, unit = _split(text) if text else ("", _split(example)[1] or offered[0])
        return Control("amount", number, _distinct(*offered, unit), unit)
    if isinstance(scalar, FilePath):
        return Control("file", text)
    if isinstance(scalar, Words):
        return Control("prose" if scalar.paragraphs or "\n" in text else "words", text)
    if isinstance(scalar, CalendarDay):
        return Control("text", text, hint="YYYY-MM-DD")
    return Control("text", text, _suggestions(schema), hint="" if type(scalar) is Number else scalar.wanted())


def units_of(quantity: units.Quantity) -> tuple[str, ...]:
    """The usual one first."""
    return _distinct(split_number(quantity.example)[1], *FURTHER_UNITS.get(quantity, ()))


def _split(text: str) -> tuple[str, str]:
    """Whatever is not plainly a number and then a unit stays whole, as it was typed.

    >>> _split("2.9MN"), _split("1e-5 mm/cycle"), _split("20"), _split("1e5")
    (('2.9', 'MN'), ('1e-5', 'mm/cycle'), ('20', ''), ('1e5', ''))
    """
    found = _NUMBER_THEN_UNIT.fullmatch(text)
    return (found[1], found[2]) if found and units.is_unit(found[2]) else (text, "")


def _suggestions(schema: dict[str, Any]) -> tuple[str, ...]:
    return tuple(word for option in schema.get("anyOf", ()) for word in option.get("enum", ()))


def _distinct(*texts: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, texts)))
