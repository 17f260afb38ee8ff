"""From a unit as typed to the powers of known units that it is made of."""

import re
import unicodedata
from difflib import get_close_matches

from assess.reading.numbers import plain
from assess.reading.units.names import MISLEADING, RUN_TOGETHER, TEMPERATURE_SCALES, UNITS
from assess.reading.wording import quoted

Powers = tuple[tuple[str, float], ...]

_NAMES = {spelling: name for name, (_, others) in UNITS.items() for spelling in (name, *others.split())}
_NAMES |= RUN_TOGETHER
_ANY_CASE = {spelling.casefold(): name for spelling, name in _NAMES.items()} | {"nm": "nm"}
_LONGEST = 60

_REWRITES = [
    (re.compile(pattern, re.IGNORECASE), replacement)
    for pattern, replacement in [
        (r"\*\*", "^"),
        (r"micro[ _-]strain", "microstrain"),
        (r"(?:√|sqrt|\broot) ?(?:\( ?([a-z]+) ?\)|([a-z]+))", r" \1\2^0.5"),
        (r"(?<![a-z])per(?![a-z])", "/"),
        (r"^1 ?/", "/"),
        (r"\^ ?[({]([-+\d./]+)[)}]", r"^\1"),
    ]
]
_TOKEN = re.compile(
    r"""(?P<word>[^\W\d_]+|[%‰"”])
        (?:(?:\ ?\^\ ?)?(?P<power>[-+]?(?:[13]/2|\d+(?:\.\d+)?)|(?<=\^)\.5))?
      | (?P<bracket>[()]) | (?P<divide>/) | [-*·⋅∙•×._ ]""",
    re.VERBOSE,
)
_DEGREES = re.compile(r"^(?:[°o]|deg(?:rees?)?\.?)?[ _]*|\s+")


class UnknownUnitError(ValueError):
    """Its message gives no advice, which depends on the quantity that was wanted."""


def powers(unit: str) -> Powers:
    """Each known unit in the spelling, with its power.

    >>> powers("ksi√in"), powers("N/mm²")
    ((('ksi', 1.0), ('inch', 0.5)), (('N', 1.0), ('mm', -2.0)))
    """
    text = _normal(unit)
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text)
    unreadable = UnknownUnitError(f"{quoted(unit)} is not a unit")
    tokens = list(_TOKEN.finditer(text[:_LONGEST]))
    if sum(len(token[0]) for token in tokens) != len(text):
        raise unreadable

    found: list[tuple[str, float]] = []
    brackets = [1.0]  # the sign of the powers inside each open bracket
    sign = 1.0
    for token in tokens:
        if token["word"]:
            *factors, last = _name(token["word"]).split()
            top, _, bottom = (token["power"] or "1").partition("/")
            found += [(factor, sign * brackets[-1]) for factor in factors]
            found.append((last, sign * brackets[-1] * float(top) / float(bottom or 1)))
            sign = 1.0
        elif token["divide"] and sign > 0:
            sign = -1.0
        elif token["bracket"] == "(":
            brackets.append(sign * brackets[-1])
            sign = 1.0
        elif token["bracket"] and len(brackets) > 1:
            brackets.pop()
        elif token["bracket"] or token["divide"]:
            raise unreadable
    if not found or sign < 0 or len(brackets) > 1 or any(not 0 < abs(power) <= 4 for _, power in found):
        raise unreadable
    return tuple(found)


def temperature_scale(unit: str) -> tuple[float, float] | None:
    """Kelvins in a degree and at the scale's zero, if this is a unit of temperature."""
    return TEMPERATURE_SCALES.get(_DEGREES.sub("", _normal(unit.replace("˚", "°")).casefold()))


def _normal(unit: str) -> str:
    # NFKC unfolds the one-character units of Korean and Japanese keyboards, such as ㎜ and ℃.
    return unicodedata.normalize("NFKC", plain(unit).replace("″", '"')).replace("⁄", "/").replace("∕", "/")


def _name(word: str) -> str:
    if word in _NAMES:
        return _NAMES[word]
    folded = word.casefold()
    if warning := MISLEADING.get(word) or MISLEADING.get(folded):
        raise ValueError(f"the unit {quoted(word)} {warning}")
    singular = folded.removesuffix("s") if len(folded) > 3 else folded
    if name := _ANY_CASE.get(folded) or _ANY_CASE.get(singular):
        return name
    near = get_close_matches(folded, _ANY_CASE, n=1, cutoff=0.75)
    hint = f" (did you mean {_ANY_CASE[near[0]]}?)" if near else ""
    raise UnknownUnitError(f"{quoted(word)} is not a known unit{hint}")
