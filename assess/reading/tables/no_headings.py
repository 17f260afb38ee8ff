"""Tables without headings: one column of readings, or columns that the case names by their number."""

import re
from collections.abc import Sequence
from itertools import pairwise

from assess.reading.grid import Cell, Grid, Row, is_blank, is_number, starts_with_number, text_of
from assess.reading.stamps import has_date, has_time
from assess.reading.tables.layout import FileLine, Layout, Match
from assess.reading.tables.types import Column, ReadOptions

_TWO_NUMBERS = re.compile(r"\d[,;| ] ?[-+]?\d")
_FAILED_READING = re.compile(r"nan|[-+]?inf(?:inity)?|n/a|#[a-z/0]+[!?]?", re.IGNORECASE)
_LINES_CHECKED = 3


def lone_column(grid: Grid, lines: list[FileLine], wanted: Sequence[Column], options: ReadOptions) -> Layout | None:
    """One column of numbers. Without a heading, 1,5 could as well be two columns."""
    first = [line.cells for line in lines[:_LINES_CHECKED]]
    if len(wanted) > 1 or grid.separator or set(options.columns.values()) - {"1"}:
        return None
    if any(len(cells) > 1 or not starts_with_number(cells[0]) for cells in first):
        return None
    if options.decimal != "comma" and any(_TWO_NUMBERS.search(text_of(cells[0])) for cells in first):
        return None
    return Layout(grid, 0, [""], [Match(wanted[0], 0, "")], is_complete=True, body_row=1, record_follows=True)


def numbered_columns(
    grid: Grid, lines: list[FileLine], wanted: Sequence[Column], options: ReadOptions
) -> Layout | None:
    """The columns that the case gives by number, counting from 1, unless headings stand above them."""
    numbers = options.columns
    if not numbers or not all(re.fullmatch(r"[1-9][0-9]{0,3}", number) for number in numbers.values()):
        return None
    matches = [Match(column, int(numbers[column.name]) - 1, "") for column in wanted if column.name in numbers]
    kinds = [list(map(_kind, line.cells)) for line in lines]
    like_the_next = (
        index for index, (this, following) in enumerate(pairwise([*kinds, kinds[-1]])) if this == following
    )
    start = next((index for index in like_the_next if _is_record(kinds[index], matches)), None)
    if start is None:
        return None
    start = kinds.index(kinds[start])
    # A first reading that is blank is a fault to report, and no title.
    width = len(kinds[start])
    while start and len(kinds[start - 1]) == width and kinds[start - 1][0] == kinds[start][0] != "word":
        start -= 1
    above = [kind for kind in kinds[start - 1] if kind != "blank"] if start else []
    if len(above) >= sum(kind != "blank" for kind in kinds[start]) or _numbers_the_columns(lines[start].cells):
        return None
    unlike = (line for index, line in enumerate(lines) if index < start or kinds[index][0] != kinds[start][0])
    if any(len(line.cells) >= width and set(numbers.values()) & set(map(text_of, line.cells)) for line in unlike):
        return None  # the number is a heading
    if any(column.required and column.name not in numbers for column in wanted):
        return None
    return Layout(grid, 0, [""] * width, matches, is_complete=True, body_row=lines[start].number, record_follows=True)


def _kind(cell: Cell) -> str:
    if is_blank(cell):
        return "blank"
    if is_number(cell) or _FAILED_READING.fullmatch(text_of(cell)):
        return "number"
    if has_date(text_of(cell)) or has_time(text_of(cell)):
        return "stamp"
    return "badly cut" if _TWO_NUMBERS.search(text_of(cell)) else "word"


def _is_record(kinds: list[str], matches: list[Match]) -> bool:
    fits = all(
        each.position < len(kinds) and (each.column.text or kinds[each.position] == "number") for each in matches
    )
    return fits and len(kinds) > 1 and "badly cut" not in kinds


def _numbers_the_columns(row: Row) -> bool:
    """A row of 1, 2, 3 or of 0, 1, 2 is the headings."""
    texts = [text_of(cell) for cell in row if is_number(cell)]
    is_stamped = any(_kind(cell) == "stamp" for cell in row)
    return (
        len(texts) > 1
        and not is_stamped
        and any(texts == [str(first + index) for index in range(len(texts))] for first in (0, 1))
    )
