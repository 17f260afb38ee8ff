"""Which rows under the headings are records. None that might be one is dropped."""

import re
from collections.abc import Sequence
from typing import cast

from assess.reading.grid import (
    Batch,
    FaultLog,
    Row,
    Unusable,
    cell_at,
    column_of,
    is_blank,
    is_number,
    starts_with_number,
    text_of,
    widths,
)
from assess.reading.limits import MAX_ROWS
from assess.reading.tables.layout import Layout
from assess.reading.tables.sources import SourceColumn
from assess.reading.wording import quoted
from assess.support.errors import InputError

_TOTALS = "(?:grand |sub-? ?)?totals?|sum|summe|gesamt|합계|총계|소계|合計|合计"
_STATISTICS = r"mean|average|avg|median|max(?:imum)?|min(?:imum)?|count|st(?:d|andard)?\.? ?dev\w*|mittelwert|평균"
_TOTAL = re.compile(rf"(?:{_TOTALS})[ .:]*", re.IGNORECASE)
# These two search cells joined by line ends, so that a batch is cleared in one pass.
_SUMMARY = re.compile(rf"\n *+(?=[^\d\n-])(?:(?:{_TOTALS})\b|(?:{_STATISTICS})[ .:]*\n)", re.IGNORECASE)
_NOT_NUMERIC = re.compile(r"\n *+[^-+.\d]")
_PROSE = re.compile(r"[^\W\d]{2}.*(?::| [^\W\d]{2})")
_COMMENT = re.compile(r"#(?: \D|$)|//|```")
_NOT_A_RECORD = "looks like a summary, not a record; delete the row, or rename it if it is one"


class Records:
    """Goes through a grid's rows in order, and keeps those that are records."""

    def __init__(
        self, layout: Layout, sources: Sequence[SourceColumn], faults: FaultLog, *, is_recording: bool
    ) -> None:
        self.repeats = 0  # lines of the header, which an instrument writes again each time that it saves
        self.notes: list[int] = []  # rows passed over as comments or footnotes
        self.last: Row = []
        self.previous: Row = []
        self._layout, self._faults, self._width = layout, faults, layout.width
        self._is_sheet = layout.grid.is_sheet
        self._numeric = [source for source in sources if not source.column.text]
        leftmost = next((position for position, text in enumerate(layout.headings) if text), 0)
        self._labels = {leftmost} | {source.position for source in sources if source.column.text}
        self._labels -= {source.position for source in self._numeric}
        self._is_one_column = (sum(map(bool, layout.headings)) or layout.width) <= 1
        self._cells_in_record: int | None = None
        self._gap: int | None = None  # the first empty row since the last record
        self._footer: int | None = None
        self._first: Row = []
        self._header = {_label(line.cells): line for line in layout.header if is_recording}
        self._header.pop(None, None)
        last_is_read = any(source.position == self._width - 1 for source in sources)
        self._may_lack_last_cell = is_recording and bool(layout.heading_row) and not last_is_read
        self._lacks_last_cell = False
        self._is_in_header = False

    def in_batch(self, batch: Batch) -> tuple[Sequence[int], Sequence[Row]]:
        """The batch's records, with their row numbers."""
        start = max(self._layout.body_row, batch.first_row)
        rows = batch.rows[start - batch.first_row :] if start > batch.first_row else batch.rows
        numbers: Sequence[int] = range(start, start + len(rows))
        if start + len(rows) - self._layout.body_row > MAX_ROWS:
            raise InputError([self._layout.grid.problem(f"a table is limited to {MAX_ROWS:,} rows")])
        if not self._are_plainly_records(rows):
            numbers = [number for number, row in enumerate(rows, start) if self._is_record(row, number)]
            rows = [rows[number - start] for number in numbers]
        self.previous, self.last = [self.previous, self.last, *rows[-2:]][-2:]
        return numbers, [row + [""] * (self._width - len(row)) for row in rows] if self._is_sheet else rows

    def check_last(self, number: int) -> None:
        """A total may be labelled in any column."""
        for position, cell in enumerate(self.last):
            if _TOTAL.fullmatch(text_of(cell)) and cell != cell_at(self.previous, position):
                self._faults.add(f"{quoted(text_of(cell))} {_NOT_A_RECORD}", number)

    def _are_plainly_records(self, rows: Sequence[Row]) -> bool:
        """True only where `_is_record` would pass every row."""
        if self._is_sheet or self._gap or not self._numeric or widths(rows) != {self._cells_in_record}:
            return False
        if self._lacks_last_cell and self._cells_in_record != self._width - 1:
            return False
        return not (
            _NOT_NUMERIC.search(_joined(rows, self._numeric[0].position))
            or _label(rows[-1]) in self._header  # the headings themselves may be in the next batch
            or any(_SUMMARY.search(_joined(rows, position)) for position in self._labels)
            or any(_joined(rows, position).strip() for position in range(self._width, len(rows[0])))
        )

    def _is_record(self, row: Row, number: int) -> bool:
        filled = [cell for cell in row if not is_blank(cell)]
        if not filled:
            self._gap = self._gap or number
            return False
        has_number = any(starts_with_number(cell_at(row, source.position)) for source in self._numeric)
        if self._repeats_header(row, number, has_number=has_number):
            return False
        if not has_number and self._is_note(filled, number):
            self.notes.append(number)
            return False
        if not has_number and self._repeats_headings(row):
            self._refuse_second_table(number)
        self._close_gap()
        self._first = self._first or row
        if fault := self._summary_fault(row) or self._shape_fault(row):
            self._faults.add(fault, number)
        return not fault

    def _repeats_header(self, row: Row, number: int, *, has_number: bool) -> bool:
        """Whether a line from above the records has come again. The headings and units must be as they were."""
        label = _label(row) if self._first else None
        if label is None or label not in self._header:
            return False
        if has_number and _label(self._first[: label[0] + 1]):  # the records have such labels too
            return False
        original, layout = self._header[label], self._layout
        if original.number == layout.heading_row or original in (layout.unit_row, layout.processing_row):
            if _texts(row) != _texts(original.cells):
                self._refuse_second_table(number)
        elif not has_number and self._repeats_headings(row) and not self._repeats_headings(original.cells):
            self._refuse_second_table(number)
        self.repeats += 1
        self._footer, self._gap, self._is_in_header = None, number, True
        return True

    def _refuse_second_table(self, number: int) -> None:
        self._faults.add("a second table starts here; keep one table in a file or sheet", number)
        self._faults.raise_any()

    def _is_note(self, filled: Row, number: int) -> bool:
        text = text_of(filled[0])
        if isinstance(filled[0], Unusable):
            return False
        if _COMMENT.match(text):
            return True
        if self._gap and self._cells_in_record and len(filled) == 1 and _PROSE.search(text[:200]):
            self._footer = self._footer or number
            return True
        return False

    def _repeats_headings(self, row: Row) -> bool:
        return any(
            source.heading and text_of(cell_at(row, source.position)) == source.heading for source in self._numeric
        )

    def _close_gap(self) -> None:
        """A record has come, so the rows that were passed over did not end the table."""
        if self._footer:
            self._faults.add("this text interrupts the table; remove it, or the rows below it", self._footer)
        elif self._gap and self._cells_in_record and self._is_one_column and not self._is_in_header:
            self._faults.add("the row is blank, so a value may be missing; fill it in or remove the row", self._gap)
        self._gap, self._footer, self._is_in_header = None, None, False

    def _summary_fault(self, row: Row) -> str:
        labels = (text_of(cell_at(row, position)) for position in self._labels)
        return next((f"{quoted(text)} {_NOT_A_RECORD}" for text in labels if _SUMMARY.match(f"\n{text}\n")), "")

    def _shape_fault(self, row: Row) -> str:
        """A cell too many or too few shifts values under the wrong headings."""
        if self._is_sheet or not (self._is_ragged(row) or self._may_be_cut_in_a_number(row)):
            self._cells_in_record = self._cells_in_record or len(row)
            return ""
        advice = "give every column a heading and a cell, even an empty one"
        if self._layout.grid.separator == "," and len(row) > self._width:
            advice += ", and write numbers without commas"
        return f"the row has {len(row)} cell{'s' * (len(row) != 1)} under {self._width} headings; {advice}"

    def _is_ragged(self, row: Row) -> bool:
        """A recording may head a last column for comments, and write no cell under it. A number there is a fault."""
        if self._may_lack_last_cell and len(row) == self._width - 1:
            self._lacks_last_cell = True
            return is_number(cell_at(self._first, self._width - 1))
        if self._lacks_last_cell and is_number(cell_at(row, self._width - 1)):
            return True
        return len(row) < self._width or not all(map(is_blank, row[len(self._layout.headings) :]))

    def _may_be_cut_in_a_number(self, row: Row) -> bool:
        """Between commas, 2,5 adds a cell, and all that it pushes off the end may be an empty remark."""
        if self._layout.grid.separator != ",":
            return False
        if any(map(starts_with_number, row[self._width :])):
            return True
        if len(row) <= len(self._layout.headings):
            return False
        if self._cells_in_record:
            return len(row) > self._cells_in_record
        # A comma that ends each record is harmless from a logger, or after a column that is never blank.
        return not any(
            source.column.measured or (source.position == self._width - 1 and not source.column.blank_allowed)
            for source in self._numeric
        )


def _label(row: Row) -> tuple[int, str] | None:
    """What marks a line of a header: its first filled cell, without the digits, which change. None for a number."""
    for position, cell in enumerate(row):
        if starts_with_number(cell) or isinstance(cell, Unusable):
            return None
        if not is_blank(cell):
            return position, re.sub(r"\d+", "", text_of(cell))
    return None


def _texts(row: Row) -> str:
    return "\t".join(map(text_of, row)).rstrip()


def _joined(rows: Sequence[Row], position: int) -> str:
    return "\n" + "\n".join(cast(list[str], column_of(rows, position))) + "\n"
