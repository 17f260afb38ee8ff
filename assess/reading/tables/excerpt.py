"""A table's file without the rows that `where` left out, which belong to other assets."""

import csv
import io
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from assess.reading.grid import Grid, Row, text_of
from assess.reading.tables.read import grids_of, read_table
from assess.reading.tables.types import Column, FoundTable, ReadOptions
from assess.reading.workbooks.read import is_workbook
from assess.reading.workbooks.write import SheetRows, as_xlsx
from assess.support.errors import InputError


class TableRead(NamedTuple):
    """What was asked of a file, and what it gave."""

    wanted: Sequence[Column]
    options: ReadOptions
    table: FoundTable


def leaves_something_out(data: bytes, reads: Sequence[TableRead]) -> bool:
    """Whether `where` passed over rows, or perhaps whole sheets."""
    if is_workbook(data):
        return any(read.options.where for read in reads)
    return all(read.table.place.rows_left_out for read in reads)


def excerpt_of(name: str, data: bytes, reads: Sequence[TableRead]) -> bytes | None:
    """The headings and the rows that were read. None unless each table reads from it just as it did from the file."""
    kept: dict[str | None, tuple[Grid, dict[int, Row]]] = {}
    for _, options, table in reads:
        place = table.place
        grids = grids_of(name, data, options)
        grid = next(it for it in grids if it.sheet == place.sheet and it.separator == place.separator)
        rows = kept.setdefault(grid.sheet, (grid, {}))[1]
        numbers = {*range(1, place.first_body_row), *table.rows.tolist()}
        rows.update((number, row) for number, row in grid.numbered_rows() if number in numbers)
    try:
        if is_workbook(data):
            excerpt = as_xlsx([SheetRows(title or "", rows, grid.marks) for title, (grid, rows) in kept.items()])
        else:
            excerpt = _as_text(*kept[None])
        is_faithful = all(_same(read_table(name, excerpt, wanted, options), table) for wanted, options, table in reads)
    except InputError:
        return None
    return excerpt if is_faithful else None


def _as_text(grid: Grid, rows: dict[int, Row]) -> bytes:
    text = io.StringIO()
    in_order = [rows[number] for number in sorted(rows)]
    if grid.separator == "  ":
        text.writelines("  ".join(map(text_of, row)) + "\r\n" for row in in_order)
    else:
        csv.writer(text, delimiter=grid.separator or ",").writerows(in_order)
    return text.getvalue().encode("utf-8-sig")  # the mark outranks any `encoding` that the case gives


def _same(one: FoundTable, other: FoundTable) -> bool:
    def facts(table: FoundTable) -> object:
        return table.text, table.quantity, table.unread, table.seconds_covered, [it.topic for it in table.doubts]

    return facts(one) == facts(other) and all(
        np.array_equal(numbers, other.numbers[name], equal_nan=True) for name, numbers in one.numbers.items()
    )
