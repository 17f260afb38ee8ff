"""What a column that nothing asked for holds: lengths, dates or the names of assets."""

import re
from contextlib import suppress

from assess.reading.dates import SPREADSHEET_DAYS, possible_dates
from assess.reading.numbers import split_number
from assess.reading.tables.headings import has_any_unit, is_unit_of, measures, mentions, words
from assess.reading.tables.types import Column, Unread
from assess.reading.units import LENGTH, Quantity

_YEARS = range(1950, 2101)
_BEFORE_NUMBER = "<>≤≥~≈=Ø⌀ ("


def holds(column: Unread, quantity: Quantity) -> bool:
    """Whether it has numbers with a unit of this quantity, in its heading or in its cells."""
    units = [unit for _, unit in _numbers(column)]
    in_cells = any(is_unit_of(unit, Column("", (quantity,))) for unit in set(units) if unit)
    return in_cells or (bool(units) and measures(column, quantity))


def holds_lengths(column: Unread, *, units_are_left_out: bool) -> bool:
    """Bare numbers count too: where the file gives no units, or their heading is missing, a date or a size."""
    if holds(column, LENGTH):
        return True
    numbers = _numbers(column)
    if 2 * len(numbers) <= len(column.filled) or any(unit for _, unit in numbers) or has_any_unit(column):
        return False
    if mentions(column, "depth length height"):
        return True
    counts_rows = [number for number, _ in numbers] == [str(row) for row in range(1, len(numbers) + 1)]
    if counts_rows or dates_in(column) or names_assets(column) or {"no", "id", "number"} & set(words(column.heading)):
        return False
    is_dated = any(word.isdecimal() and int(word) in _YEARS for word in words(column.heading))
    return is_dated or not column.is_headed or units_are_left_out


def names_assets(column: Unread) -> bool:
    return mentions(column, "asset equipment tag component")


def assets_in(column: Unread) -> list[str]:
    """Its distinct assets, as first written. Empty unless its heading says that it names assets."""
    first_spellings = {text.casefold(): text for text in reversed(column.filled)}
    return sorted(first_spellings.values()) if names_assets(column) else []


def dates_in(column: Unread) -> list[str]:
    """One spelling of each of its distinct days, months or years. Empty unless half its cells are such."""
    dated = [(when, text) for text in column.filled if (when := _when(text, column))]
    return list(dict(dated).values()) if 2 * len(dated) >= len(column.filled) else []


def _when(text: str, column: Unread) -> object:
    """Something that is equal for two spellings of one date, or None for what is no date."""
    if text.isdecimal() and len(text) in (4, 5):
        is_day = int(text) in SPREADSHEET_DAYS and mentions(column, "dat")
        return int(text) if (is_day or int(text) in _YEARS) and not has_any_unit(column) else None
    if re.fullmatch(r"\d*[.,]\d*|\d\.\d\.\d\d", text):  # a number, or a clause of a standard
        return None
    days = possible_dates(text, short_years=True)
    if not days and (re.search(r"(?:19|20)\d\d", text) or text[:3].isalpha()):  # a month
        days = possible_dates(f"{text} 01") or possible_dates(f"01 {text}", short_years=True)
    return frozenset(day for day in days if day.year in _YEARS) or None


def _numbers(column: Unread) -> list[tuple[str, str]]:
    """Each cell that starts with a number, as that number and the rest."""
    found = []
    for text in column.filled:
        with suppress(ValueError):
            found.append(split_number(text.lstrip(_BEFORE_NUMBER)))
    return found
