"""How much time a history's readings cover, by the file's own times. Nothing here refuses a file."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import cast

import numpy as np
from numpy.typing import NDArray

from assess.reading.dates import SPREADSHEET_DAYS
from assess.reading.grid import FaultLog, Row, cell_at, column_of, text_of
from assess.reading.numbers import DecimalMark
from assess.reading.stamps import DAY, Stamps, has_date, has_time
from assess.reading.tables.decimal_mark import MarkEvidence
from assess.reading.tables.headings import key, stated_unit, words
from assess.reading.tables.layout import Layout
from assess.reading.tables.number_column import NumberColumn
from assess.reading.tables.sources import SourceColumn
from assess.reading.tables.types import Column
from assess.reading.units import FREQUENCY, TIME, convert
from assess.support.errors import InputError

_TIME_WORD = re.compile(r"t|(?:date|run|test)?time(?:stamp)?|elapsed|stamp|epoch|date|datum|zeit|temps|시간|시각|時間")
_UNIT_AS_HEADING = re.compile(r"s|ms|secs?|(?:milli)?seconds|minutes|hours|days")
_SPAN_WORDS = {"delta", "interval", "step", "period", "duration", "hold", "dwell"}
_MOST_ELAPSED_COLUMNS = 2
_IN_ORDER = 0.75  # the least share of a time column's steps that go one way
_UNIX_TIMES = {1.0: (5e8, 5e9), 1e-3: (5e11, 5e12)}  # by the seconds in their unit
_SAMPLING = re.compile(
    r"""(?<![a-z])
    (?: (?P<rate>(?:sampl\w*|scan|acquisition|logging|data)[ _]?(?:rate|freq\w*))
      | (?P<labview>delta_x) | dt | delta[ _]?t | time[ _]?(?:step|increment)
      | (?:^|(?:sampl\w*|scan|log\w*|time|record\w*|storage)[ _]?)interval | sampl\w*[ _]?period )
    \ *(?:[(\[](?P<unit_before>[^)\]]+)[)\]])? [ =:,;]* (?P<number>\d*[.,]?\d+(?:e[-+]?\d+)?)
    [ ,;]*(?P<unit>[^\s,;]*)""",
    re.VERBOSE | re.IGNORECASE,
)
_PER_SECOND = re.compile(r"(?:s|samples?|scans?)/s(?:ec)?|sps", re.IGNORECASE)


class _ElapsedColumn:
    """Numbers that count time."""

    def __init__(self, layout: Layout, position: int, unit: str) -> None:
        self.heading = layout.headings[position]
        self._marks, self._faults = MarkEvidence(None), FaultLog(layout.grid)
        column = Column("time", (TIME,), blank_allowed=True, as_written=True)
        self._numbers = NumberColumn(SourceColumn(column, position, self.heading, unit), self._marks, self._faults)

    def add(self, rows: Sequence[Row], numbers: Sequence[int]) -> None:
        self._numbers.add(column_of(rows, self._numbers.source.position), numbers)

    def readings(self, mark: DecimalMark | None) -> Iterator[NDArray[np.float64]]:
        self._faults.raise_any()
        values = self._numbers.finish(next(iter(self._marks.proofs), mark or "point"), np.empty(0, np.int64))
        values = values[~np.isnan(values)]
        steps = np.diff(values)
        if len(steps) and max((steps >= 0).mean(), (steps <= 0).mean()) >= _IN_ORDER:
            yield values * self._seconds_in_unit(float(values[0]))

    def _seconds_in_unit(self, first: float) -> float:
        if self._numbers.units:
            return convert(1.0, self._numbers.units[0], TIME)
        for seconds, (least, most) in _UNIX_TIMES.items():
            if least < first < most:
                return seconds
        if "date" in self.heading.casefold() and int(first) in SPREADSHEET_DAYS:
            return DAY
        raise ValueError("the times have no unit")


class _StampColumns:
    """A column of stamps, or one of dates and one of times."""

    def __init__(self, layout: Layout, positions: Sequence[int]) -> None:
        self.heading = layout.name_of(positions[-1])
        self._positions, self._stamps = positions, Stamps()
        self._is_sheet = layout.grid.is_sheet

    def add(self, rows: Sequence[Row], _: Sequence[int]) -> None:
        columns = [
            list(map(text_of, cells)) if self._is_sheet else cast(list[str], cells)
            for cells in (column_of(rows, position) for position in self._positions)
        ]
        self._stamps.add(columns[0] if len(columns) == 1 else list(map(" ".join, zip(*columns, strict=True))))

    def readings(self, _: DecimalMark | None) -> Iterator[NDArray[np.float64]]:
        return self._stamps.readings(self.heading)


class Timing:
    """Gathers the columns that may be a signal's times. The first that makes sense is used."""

    def __init__(self, layout: Layout, signal: SourceColumn) -> None:
        self._layout, self._signal = layout, signal
        self._columns: list[_ElapsedColumn | _StampColumns] = []
        self.heading = ""
        """Of the first column that looks like a time, if there is one."""

    def add(self, rows: Sequence[Row], numbers: Sequence[int]) -> None:
        if not self.heading:
            self._columns = self._time_columns(rows[0])
            self.heading = self._columns[0].heading if self._columns else ""
        for column in list(self._columns):
            try:
                column.add(rows, numbers)
            except (ValueError, IndexError, InputError):
                self._columns.remove(column)

    def seconds_covered(self, mark: DecimalMark | None, count: int) -> float | None:
        """Where dates can be read day first or month first, the shorter time counts."""
        for column in self._columns:
            with suppress(ValueError, InputError):
                return min(map(_covered, column.readings(mark)))
        interval = _sample_interval(self._layout, self._signal.position)
        return interval * count if interval else None

    def _time_columns(self, record: Row) -> list[_ElapsedColumn | _StampColumns]:
        layout, signal = self._layout, self._signal.position
        # Where each channel has its own times, they stand to its left.
        positions = [*reversed(range(signal)), *range(signal + 1, min(len(record), layout.width))]
        cells = {position: text_of(record[position]) for position in positions}
        times = [position for position, text in cells.items() if has_time(text)]
        dates = [position for position, text in cells.items() if has_date(text)]
        columns: list[_ElapsedColumn | _StampColumns] = [
            _ElapsedColumn(layout, position, unit)
            for position in positions
            if position not in times + dates and (unit := _time_unit(layout, position)) is not None
        ]
        del columns[_MOST_ELAPSED_COLUMNS:]
        if whole := [position for position in times if position in dates]:
            return [*columns, _StampColumns(layout, whole[:1])]
        if dates or times:
            columns.append(_StampColumns(layout, dates[:1] + times[:1]))
        return [*columns, _StampColumns(layout, times[:1])] if dates and times else columns


def _time_unit(layout: Layout, position: int) -> str | None:
    """The unit of a column of elapsed time, "" if it states none, or None for any other column."""
    heading = layout.headings[position]
    if _SPAN_WORDS.intersection(words(heading)):
        return None
    if key(heading) == "xvalue":  # LabVIEW's
        return "s"
    is_named = any(map(_TIME_WORD.fullmatch, words(heading)))
    # The end of SG_Min or Gauge A is no unit, though min and a are units of time.
    unit = stated_unit(heading, layout.unit_below(position), TIME, brackets_only=not is_named)
    if not unit and _UNIT_AS_HEADING.fullmatch(key(heading)):
        return key(heading)
    is_temperature = words(heading)[:1] == ["t"] and (len(words(heading)) > 1 or bool(layout.unit_below(position)))
    return unit or ("" if is_named and not is_temperature else None)


def _covered(times: NDArray[np.float64]) -> float:
    """The number of distinct times by their median step, so that gaps do not count.

    >>> _covered(np.array([0.0, 0, 2, 4, 100, 102]))
    10.0
    """
    steps = np.diff(times)
    if (steps < 0).any():
        steps = np.diff(np.sort(times))
    steps = steps[steps > 0]
    if not len(steps):
        raise ValueError("the time stands still")
    return float((len(steps) + 1) * np.median(steps, overwrite_input=True))


def _sample_interval(layout: Layout, position: int) -> float | None:
    """In seconds, from a line of the header such as "dt = 5 ms" or "Sample rate: 200 Hz"."""
    for line in layout.header:
        texts, own = [text_of(cell) for cell in line.cells], text_of(cell_at(line.cells, position))
        for text in (own, f"{texts[0]} {own}", " ".join(texts)):  # each channel may have its own
            if found := _SAMPLING.search(text[:500]):
                with suppress(ValueError, ZeroDivisionError):
                    number, unit = float(found["number"].replace(",", ".")), found["unit_before"] or found["unit"]
                    if found["rate"]:
                        return 1 / convert(number, "Hz" if _PER_SECOND.fullmatch(unit) else unit, FREQUENCY)
                    return convert(number, "s" if found["labview"] else unit, TIME)
    return None
