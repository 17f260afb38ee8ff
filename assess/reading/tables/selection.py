"""The rows that a case picks with `where`."""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache

from assess.reading.dates import possible_dates
from assess.reading.grid import Cell, FaultLog, Row, Unusable, cell_at, text_of
from assess.reading.numbers import readings
from assess.reading.stamps import has_date, has_time
from assess.reading.tables.headings import caseless, find_heading, key
from assess.reading.tables.layout import Layout
from assess.reading.wording import quoted, some_of

_VALUES_KEPT = 1_000


class Selection:
    """Keeps the records that have every value asked for."""

    def __init__(self, layout: Layout, where: Mapping[str, str], faults: FaultLog) -> None:
        self._layout, self._faults = layout, faults
        self.values: dict[int, str] = {}  # by the column's position
        for heading, value in where.items():
            found = find_heading(heading, layout.headings)
            if len(found) == 1:
                self.values[found[0]] = value
                continue
            fault = "several columns have; rename all but one" if found else f"no column has; {layout.list_headings()}"
            faults.add(f"`where` names the heading {quoted(heading)}, which {fault}", layout.heading_row or None)
        faults.raise_any()
        self._seen: dict[int, dict[str, None]] = {position: {} for position in self.values}
        self.left_out = 0

    def __str__(self) -> str:
        pairs = self.values.items()
        return " and ".join(f"{quoted(self._layout.name_of(at))} is {quoted(value)}" for at, value in pairs)

    def pick(self, numbers: Sequence[int], rows: Sequence[Row]) -> tuple[Sequence[int], Sequence[Row]]:
        if not self.values:
            return numbers, rows
        kept = [(number, row) for number, row in zip(numbers, rows, strict=True) if self._is_picked(row, number)]
        self.left_out += len(rows) - len(kept)
        return [number for number, _ in kept], [row for _, row in kept]

    def why_none(self) -> str:
        found = (
            f"{quoted(self._layout.name_of(position))} has {some_of(map(quoted, seen))}"
            for position, seen in self._seen.items()
        )
        return f"`where` picks no row, as there is none in which {self}; {'; '.join(found)}"

    def warnings(self) -> Iterator[str]:
        """About rows that were left out, and may only be spelled another way."""
        for position, value in self.values.items():
            days = possible_dates(value) if not has_time(value) else set()
            if alike := [
                quoted(text)
                for text in self._seen[position]
                if not _is_same(text, value)
                and (key(text) == key(value) or days & possible_dates(text, short_years=True))
            ]:
                yield (
                    f"Rows of {self._layout.grid.file} with {some_of(alike)} under "
                    f"{quoted(self._layout.name_of(position))} were left out. If that means {quoted(value)}, retype it."
                )

    def _is_picked(self, row: Row, number: int) -> bool:
        unknown, is_picked = [], True
        for position, value in self.values.items():
            cell = cell_at(row, position)
            if _is_unknown(cell) or (position + 1, number) in self._layout.grid.marks.uncalculated:
                unknown.append(position)
                continue
            if len(self._seen[position]) < _VALUES_KEPT:
                self._seen[position][text_of(cell)] = None
            is_picked &= _is_same(text_of(cell), value) or (isinstance(cell, float) and _is_same(f"{cell:.15g}", value))
        # People write an asset's name on its first row alone, and its other flaws must not be dropped.
        for position in unknown if is_picked else ():
            message = "the cell has no value, so `where` cannot tell whether the row belongs; fill it in"
            self._faults.add(message, number, self._layout.name_of(position))
        return is_picked


def _is_unknown(cell: Cell) -> bool:
    text = text_of(cell)
    if isinstance(cell, Unusable):
        return not (has_date(text) or has_time(text))
    return text in ("", '"', "〃", "#N/A", "#REF!", "#VALUE!", "#NAME?")


@lru_cache(maxsize=4096)
def _is_same(text: str, value: str) -> bool:
    """The same words in any letter case, the same day, or the same number.

    >>> _is_same("1 Dec 2026 09:30", "2026-12-01"), _is_same("2,50", "2.5"), _is_same("A1-1", "A11")
    (True, True, False)
    """
    if caseless(text) == caseless(value):
        return True
    if len(days := possible_dates(value)) == 1 and not has_time(value):
        return possible_dates(text) == days
    try:
        return set(readings(text).values()) == set(readings(value).values())
    except ValueError:
        return False
