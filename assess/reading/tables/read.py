"""The one reader of tables: CSV, other delimited text, instruments' exports and workbooks."""

from array import array
from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from assess.reading.grid import Cell, FaultLog, Grid, Row, Unusable, cell_at, column_of, is_blank, text_of
from assess.reading.limits import MAX_BLOCKS
from assess.reading.tables import cautions
from assess.reading.tables.account import describe_reading
from assess.reading.tables.decimal_mark import MarkEvidence
from assess.reading.tables.delimited import text_grids
from assess.reading.tables.layout import Layout
from assess.reading.tables.number_column import NumberColumn
from assess.reading.tables.records import Records
from assess.reading.tables.search import find_table
from assess.reading.tables.selection import Selection
from assess.reading.tables.sources import SourceColumn, choose_sources
from assess.reading.tables.timing import Timing
from assess.reading.tables.types import Column, FoundTable, Place, ReadOptions, Unread
from assess.reading.wording import quoted
from assess.reading.workbooks.read import is_workbook, sheet_grids
from assess.support.errors import InputError, refusal
from assess.support.progress import track

_NO_OPTIONS = ReadOptions()


def read_table(name: str, data: bytes, wanted: Sequence[Column], options: ReadOptions = _NO_OPTIONS) -> FoundTable:
    """The wanted columns of a file, or InputError with the row and column of each fault."""
    layout = find_table(grids_of(name, data, options), wanted, options)
    sources = choose_sources(layout, wanted, options)

    faults, marks = FaultLog(layout.grid), MarkEvidence(options.decimal)
    records = Records(layout, sources, faults, is_recording=options.is_recording)
    selection = Selection(layout, options.where, faults)
    numeric = [NumberColumn(source, marks, faults) for source in sources if not source.column.text]
    text: dict[SourceColumn, list[str]] = {source: [] for source in sources if source.column.text}
    timing = Timing(layout, sources[0]) if options.is_history else None
    kept: list[Row] = []
    row_numbers = array("q")
    for batch_numbers, batch in _picked_records(layout.grid, records, selection):
        for column in numeric:
            column.add(column_of(batch, column.source.position), batch_numbers)
        for source, cells in text.items():
            pairs = zip(batch, batch_numbers, strict=True)
            cells += (_text(row[source.position], source, number, faults) for row, number in pairs)
        if timing:
            timing.add(batch, batch_numbers)
        if not options.is_recording:
            kept += batch[: MAX_BLOCKS - len(kept)]  # no list of entries may be longer
        row_numbers.frombytes(_as_array(batch_numbers).tobytes())
    rows = np.frombuffer(row_numbers, dtype=np.int64)

    mark = marks.decide(faults, point_is_plain=_point_is_plain(layout, numeric))
    numbers = {each.source.column.name: each.finish(mark, rows) for each in numeric}
    if len(rows) and not selection.left_out:
        records.check_last(int(rows[-1]))
        if _ends_with_bare_total(records, list(numbers.values())):
            faults.add("this row is the sum of those above, not a record; delete it", int(rows[-1]))
    faults.raise_any()
    if not len(rows):
        empty = "there are no records under the headings; check that this is the right file"
        raise InputError(
            [layout.grid.problem(selection.why_none() if selection.left_out else empty, layout.heading_row)]
        )

    doubts = list(cautions.uncalculated_formulas(layout, sources, rows))
    warnings = [*cautions.hidden_cells(layout, sources, rows), *selection.warnings()]
    seconds = None
    if timing:
        doubts += cautions.logger_summary(layout, sources[0])
        seconds = timing.seconds_covered(mark, len(rows))
        if timing.heading and seconds is None:
            warnings.append(cautions.unreadable_times(layout, timing.heading))
    units = {each.source.column.name: ", ".join(each.units) for each in numeric}
    return FoundTable(
        numbers=numbers,
        text={source.column.name: cells for source, cells in text.items()},
        quantity={source.column.name: None for source in text}
        | {each.source.column.name: each.quantity for each in numeric},
        units=units,
        headings={source.column.name: source.heading for source in sources},
        unread=list(_unread(layout, {*selection.values, *(source.position for source in sources)}, kept)),
        rows=rows,
        place=Place(layout.grid.sheet, layout.grid.separator, layout.body_row, selection.left_out),
        how_read=describe_reading(layout, sources, units, mark, rows, records, selection),
        doubts=tuple(doubts),
        seconds_covered=seconds,
        warnings=tuple(warnings),
    )


def grids_of(name: str, data: bytes, options: ReadOptions) -> list[Grid]:
    """The content decides the format, as extensions are often wrong."""
    if is_workbook(data):
        return sheet_grids(name, data, options.sheet)
    grids = text_grids(name, data, options.encoding)
    if options.sheet is not None:
        raise refusal(name, "this is text, which has no sheets; remove `sheet:`")
    return grids


def _picked_records(
    grid: Grid, records: Records, selection: Selection
) -> Iterator[tuple[Sequence[int], Sequence[Row]]]:
    """A batch at a time, with their row numbers."""
    with track(f"Reading {grid.file}", grid.size) as advance:
        for batch in grid.batches():
            numbers, rows = selection.pick(*records.in_batch(batch))
            advance(batch.progress)
            if rows:
                yield numbers, rows


def _as_array(numbers: Sequence[int]) -> NDArray[np.int64]:
    if isinstance(numbers, range):  # far quicker
        return np.arange(numbers.start, numbers.stop, dtype=np.int64)
    return np.array(numbers, dtype=np.int64)


def _unread(layout: Layout, taken: set[int], records: list[Row]) -> Iterator[Unread]:
    for position in range(max([len(layout.headings), *map(len, records)])):
        cells = tuple(text_of(cell_at(row, position)) for row in records)
        is_headed = layout.is_headed(position)
        if position not in taken and (is_headed or any(cells)):
            yield Unread(layout.name_of(position), layout.unit_below(position), cells, is_headed)


def _text(cell: Cell, source: SourceColumn, row: int, faults: FaultLog) -> str:
    text = "" if is_blank(cell) else text_of(cell)
    if isinstance(cell, Unusable):
        faults.add(cell.why, row, source.heading)
    elif not text and not source.column.blank_allowed:
        faults.add(f"the cell is blank; write the {source.column.name}, or remove the row", row, source.heading)
    elif text and min(text) < " ":
        faults.add(f"{quoted(text)} has a control character; retype it", row, source.heading)
    return text


def _point_is_plain(layout: Layout, numeric: list[NumberColumn]) -> bool:
    """Whether 1.234 is a decimal, in a table where no other number shows it.

    Those who group thousands with points do not separate cells with commas. Nor do they have every single
    measurement between 1.000 and 999.999, as an instrument that prints three decimals does.
    """
    if layout.grid.separator in (",", ";"):
        return layout.grid.separator == ","
    return all(
        (each.source.column.quantities or each.source.column.as_written) and not each.has_whole_numbers
        for each in numeric
    )


def _ends_with_bare_total(records: Records, columns: list[NDArray[np.float64]]) -> bool:
    """Whether the last row adds up the others, and lacks a label that the row above it has."""
    unlabelled = any(
        is_blank(cell_at(records.last, position)) and not is_blank(cell)
        for position, cell in enumerate(records.previous)
    )
    sums = (len(values) > 2 and np.isclose(np.nansum(values[:-1]), values[-1]) for values in columns)
    return unlabelled and bool(columns) and all(sums)
