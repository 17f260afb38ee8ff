"""A table of flaws whose column of dates shows it to hold repeat inspections."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from assess.reading.dates import DATE_ORDERS, date_in_order, possible_dates
from assess.reading.tables.column_kinds import dates_in
from assess.reading.tables.headings import mentions
from assess.reading.tables.types import Unread

LONGEST_PAUSE = datetime.timedelta(days=14)
"""Between two days of one inspection."""
INSPECTING = "inspect survey exam measur"
OTHER_EVENTS = "first due next repair calib install weld built manufact expir print issue report"


@dataclass(frozen=True)
class Visit:
    """One inspection, which may take several days."""

    first_day: datetime.date
    last_day: datetime.date
    rows: tuple[int, ...]


class DatedRows(tuple[Any, ...]):
    """The flaws of a table's latest inspection, with those of the others."""

    date: datetime.date
    earlier: tuple[tuple[datetime.date, tuple[Any, ...]], ...]

    @classmethod
    def of(cls, flaws: Sequence[Any], visits: Sequence[Visit]) -> "DatedRows":
        """Each date is the one that leaves least time for growth, and for running on."""
        *earlier, latest = visits
        dated = cls(flaws[row] for row in latest.rows)
        dated.date = latest.first_day
        dated.earlier = tuple((it.last_day, tuple(flaws[row] for row in it.rows)) for it in earlier)
        return dated


class LooselyDatedRows(tuple[Any, ...]):
    """The flaws of one inspection, whose date is left out of some rows or can be read in more than one way."""

    meanings: frozenset[datetime.date]

    @classmethod
    def of(cls, flaws: Sequence[Any], columns: Sequence[Unread]) -> tuple[Any, ...]:
        found = [it for it in _of_inspection(_date_columns(columns)) if len(dates_in(it)) == 1]
        if len(found) != 1:
            return tuple(flaws)
        # Under another heading, 10-11-12 may be the number of a drawing.
        is_headed_so = mentions(found[0], f"dat {INSPECTING}")
        if not (meanings := possible_dates(dates_in(found[0])[0], short_years=is_headed_so)):
            return tuple(flaws)
        dated = cls(flaws)
        dated.meanings = frozenset(meanings)
        return dated


def dated_beside(flaws: object, day: datetime.date | None) -> DatedRows | None:
    """The flaws with their table's date, if it has one. Of several meanings, that nearest to this day is taken."""
    if isinstance(flaws, LooselyDatedRows) and day:
        meant = min(flaws.meanings, key=lambda it: (abs(it - day), it))
        return DatedRows.of(flaws, [Visit(meant, meant, tuple(range(len(flaws))))])
    return flaws if isinstance(flaws, DatedRows) else None


def _date_columns(columns: Sequence[Unread]) -> list[Unread]:
    return [column for column in columns if dates_in(column) and not mentions(column, OTHER_EVENTS)]


def _of_inspection(columns: list[Unread]) -> list[Unread]:
    return [column for column in columns if mentions(column, INSPECTING)] or columns


def date_column(columns: Sequence[Unread], rows: int) -> tuple[Unread, list[datetime.date]] | None:
    """The one column that gives each row its day of inspection, beyond doubt."""
    found = _of_inspection([column for column in _date_columns(columns) if len(_days(column)) == rows])
    return (found[0], _days(found[0])) if len(found) == 1 else None


def _days(column: Unread) -> list[datetime.date]:
    """Empty unless each cell has one meaning: by itself, or in the one order of day and month that fits them all."""
    meanings = [possible_dates(text) for text in column.cells]
    if all(len(it) == 1 for it in meanings):
        return [it.pop() for it in meanings]
    readings = {tuple(date_in_order(text, order) for text in column.cells) for order in DATE_ORDERS}
    complete = [reading for reading in readings if all(reading)]
    return list(filter(None, complete[0])) if len(complete) == 1 else []


def visits_in(days: Sequence[datetime.date], ids: Sequence[str]) -> list[Visit]:
    """From the first to the latest. An inspection ends at a long pause, or when a flaw is measured again."""
    rows_on: dict[datetime.date, list[int]] = {day: [] for day in sorted(days)}
    for row, day in enumerate(days):
        rows_on[day].append(row)
    groups = [[min(days)]]
    for before, day in pairwise(rows_on):
        seen = {ids[row] for it in groups[-1] for row in rows_on[it]}
        if day - before > LONGEST_PAUSE or seen.intersection(ids[row] for row in rows_on[day]):
            groups.append([])
        groups[-1].append(day)
    return [Visit(it[0], it[-1], tuple(sorted(row for day in it for row in rows_on[day]))) for it in groups]
