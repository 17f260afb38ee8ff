"""Whether a heading names a wanted column, and the unit that it gives. Never a match by substring."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import lru_cache

from assess.reading.numbers import plain
from assess.reading.tables.types import Column, Unread
from assess.reading.units import FORCE, LENGTH, MOMENT, STRAIN, STRESS, OtherQuantityError, Quantity, convert, is_unit
from assess.reading.units.names import MISLEADING

_LONGEST = 120
_PUNCTUATION = re.compile(r"[\s_\-.,:*()\[\]{}]+")
_BRACKETED = re.compile(r"(.*?)(?:\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)|\{([^{}]*)\})[ :*]*")
_BEFORE_UNIT = re.compile(r"(?:,? |[_/-]) ?(?:in (?=\w))?|(?=%)")
_CHANNEL = re.compile(r"\(\d\d?\)$")  # a logger's Strain(1)
_MULTIPLIER = re.compile(r"000|10\^|\de-?\d|[x×] ?\d|thousand|million|^k(?:cycles)?$", re.IGNORECASE)
_NO_UNIT = {"", "-", "1", "none"}
_COUNTED = {"cycle", "cycles", "count", "counts", "n", "no", "no.", "number", "r", "ratio"}
_RAW_SIGNALS = {"v", "mv", "mv/v", "volt", "volts", "ma", "count", "counts"}


def normal(text: str) -> str:
    """Text with full-width and other compatibility characters unfolded."""
    return unicodedata.normalize("NFKC", plain(text.replace("″", '"')))


def caseless(text: str) -> str:
    """Equal for two texts that differ only in letter case, in spacing, or in the width of their characters."""
    return " ".join(normal(text).casefold().split())


def key(text: str) -> str:
    """What is left of a name without its letter case, spacing and punctuation."""
    return _PUNCTUATION.sub("", normal(text).casefold()).lstrip("#") or text.strip()


def unit_in_heading(heading: str, names: tuple[str, ...], column: Column) -> str | None:
    """The heading's unit, "" if it has none, or None if it is not one of these names.

    >>> headings = ["Depth (in)", "DEPTH", "depth_mm", "depth_min"]
    >>> [unit_in_heading(text, ("depth",), Column("depth", (LENGTH,))) for text in headings]
    ['in', '', 'mm', None]
    """
    if not heading or len(heading) > _LONGEST:
        return None
    keys, splits = _keys(names), _splits(heading)
    is_named_whole = key(heading) in keys
    for name, unit, _ in splits:
        if name in keys and is_unit_of(unit, column):
            return unit
    for name, unit, is_bracketed in splits:
        # In a heading that is named whole, the N of "Gauge N" is only a label.
        if is_named_whole and (is_bracketed or len(unit) > 1) and is_unit_of(unit, column):
            return unit
        # A wrong unit is returned for the caller to refuse; the (2c) of "Length (2c)" is not.
        if is_bracketed and (_might_be_unit(unit) if is_named_whole else name in keys):
            return unit
    return "" if is_named_whole else None


def find_heading(name: str, headings: Sequence[str]) -> list[int]:
    """The positions of the headings that fit a name most closely. The name may leave out the unit.

    >>> find_heading("SG1-1", ["SG11 (ue)", "SG1-1 (ue)"]), find_heading("sg 11", ["SG11 (ue)", "time"])
    ([1], [0])
    """
    spellings: tuple[Callable[[str], str], ...] = (str, caseless, key)
    for spelled in spellings:
        for shortened in (str, _without_unit):
            found = [at for at, text in enumerate(headings) if text and spelled(shortened(text)) == spelled(name)]
            if found:
                return found
    return []


def _without_unit(heading: str) -> str:
    if bracketed := _BRACKETED.fullmatch(heading[:_LONGEST]):
        return bracketed[1].strip()
    gaps = _BEFORE_UNIT.finditer(heading[:_LONGEST])
    return next((heading[: gap.start()] for gap in gaps if is_unit(heading[gap.end() :])), heading)


def own_names(column: Column) -> tuple[str, ...]:
    return (column.name, *column.synonyms)


def unit_in_cell(text: str) -> str:
    """The unit in a cell of a row of units, without its brackets."""
    bracketed = _BRACKETED.fullmatch(normal(text)[:_LONGEST])
    return _unit(bracketed) if bracketed and not bracketed[1] else _or_none(normal(text))


def stated_unit(heading: str, below: str, quantity: Quantity, *, brackets_only: bool = False) -> str:
    """A unit of this quantity from the heading or from the cell below it, or "".

    >>> stated_unit("Height_mm", "", LENGTH), stated_unit("Height", "(in)", LENGTH)
    ('mm', 'in')
    """
    in_heading = (unit for _, unit, is_bracketed in _splits(heading[:_LONGEST]) if is_bracketed or not brackets_only)
    units = (unit_in_cell(below), *in_heading)
    return next((unit for unit in units if unit and is_unit_of(unit, Column("", (quantity,)))), "")


def measures(column: Unread, quantity: Quantity) -> bool:
    return bool(stated_unit(column.heading, column.below, quantity))


def has_any_unit(column: Unread) -> bool:
    """Whether it states a unit of anything, even one that is not known here, such as dB."""
    bracketed = (unit for _, unit, is_bracketed in _splits(column.heading[:_LONGEST]) if is_bracketed)
    stated = [unit for unit in (unit_in_cell(column.below), *bracketed) if unit and not unit[0].isdigit()]
    return bool(stated or re.search(r"[%°]|\b(?:db|deg|[km]?hz)\b", column.heading.replace("_", " "), re.IGNORECASE))


def words(heading: str) -> list[str]:
    """
    >>> words("AssetID_2 (old)")
    ['asset', 'id', '2', 'old']
    """
    return re.findall(r"[^\W\d_]+|\d+", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", normal(heading)).casefold())


def mentions(column: Unread, stems: str) -> bool:
    """Whether a word of its heading starts with one of these.

    >>> [mentions(Unread(heading, ""), "ampl edge") for heading in ("Stress_amplitude", "Sample")]
    [True, False]
    """
    return any(word.startswith(tuple(stems.split())) for word in words(column.heading))


def quantity_of(unit: str, quantities: tuple[Quantity, ...]) -> Quantity:
    """The first of the quantities that the unit measures, or ValueError."""
    errors = []
    for quantity in quantities:
        try:
            convert(1000.0, unit, quantity)
        except ValueError as error:
            errors.append(error)
        else:
            return quantity
    if len(quantities) > 1 and isinstance(errors[0], OtherQuantityError):
        names = " or ".join(quantity.name for quantity in quantities)
        raise ValueError(f"{unit!r} is not a unit of {names}; write one such as {quantities[0].unit}")
    raise errors[0]


@lru_cache(maxsize=1024)
def is_unit_of(unit: str, column: Column) -> bool:
    """Whether this is a unit that the column could have."""
    quantities = column.quantities
    if column.as_written:
        if unit.casefold() in _RAW_SIGNALS:
            return True
        quantities += (STRESS, STRAIN, FORCE, MOMENT, LENGTH)
    if not quantities:
        return not column.text and unit.casefold() in _COUNTED
    try:
        return bool(quantity_of(unit, quantities))
    except ValueError:
        return False


def _might_be_unit(text: str) -> bool:
    is_known = is_unit(text) or text in MISLEADING or text.casefold() in _RAW_SIGNALS
    return bool(_MULTIPLIER.search(text)) or (is_known and text not in ("a", "c", "d"))


@lru_cache(maxsize=256)
def _keys(names: tuple[str, ...]) -> frozenset[str]:
    return frozenset(map(key, names))


@lru_cache(maxsize=4096)
def _splits(heading: str) -> list[tuple[str, str, bool]]:
    """Each way to cut the heading into a name's key and a unit, and whether that was in brackets."""
    text = normal(heading)
    splits = [(key(text[: gap.start()]), text[gap.end() :], False) for gap in _BEFORE_UNIT.finditer(text)]
    if (bracketed := _BRACKETED.fullmatch(text)) and not _CHANNEL.search(text):
        return [(key(bracketed[1]), _unit(bracketed), True), *splits]
    return splits


def _unit(bracketed: re.Match[str]) -> str:
    inside = (bracketed[2] or bracketed[3] or bracketed[4] or "").strip()
    return _or_none(re.sub(r"^in (?=\w)", "", inside))


def _or_none(unit: str) -> str:
    return "" if unit.casefold() in _NO_UNIT else unit
