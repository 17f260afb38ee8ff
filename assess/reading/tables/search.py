"""Which sheet, or which separator, holds the table."""

from collections.abc import Sequence

from assess.reading.grid import Grid, StrayQuoteError, is_blank
from assess.reading.limits import MAX_TITLE_ROWS
from assess.reading.tables.layout import FileLine, Layout
from assess.reading.tables.layout_search import ROWS_BELOW, layout_of
from assess.reading.tables.types import Column, ReadOptions
from assess.reading.wording import quoted, some_of
from assess.support.errors import InputError, refusal

_ROWS_SEARCHED = 100_000  # empty ones included


def find_table(grids: Sequence[Grid], wanted: Sequence[Column], options: ReadOptions) -> Layout:
    """The reading that finds most of the wanted columns. Among equals, the first."""
    file = grids[0].file
    layouts, errors = [], []
    for grid in grids:
        lines, error = _first_lines(grid)
        errors += [error] if error else []
        layouts += [layout_of(grid, lines, wanted, options)] if lines else []
    # Any prose can be cut at its spaces, so that reading counts only if a record fits the headings.
    layouts = [each for each in layouts if each.record_follows or not each.grid.is_cut_at_spaces] or layouts

    fitting = [each for each in layouts if each.is_complete]
    if len(fitting) > 1 and grids[0].sheet:
        sheets = some_of(quoted(each.grid.sheet or "") for each in fitting)
        raise refusal(file, f"sheets {sheets} each have such a table; add `sheet:` beside `file:`")
    if not fitting:
        # Quotes look stray under a wrong separator, so they are to blame only if they do under all.
        is_hopeless = len(errors) >= sum(not grid.is_cut_at_spaces for grid in grids)
        if cause := next((each for each in errors if is_hopeless or not isinstance(each, StrayQuoteError)), None):
            raise cause
    if not layouts:
        raise refusal(file, "the file is empty; it needs a row of headings and a row for each record")
    return max(layouts, key=lambda each: (each.rank, 0 if each.matches else each.width))


def _first_lines(grid: Grid) -> tuple[list[FileLine], InputError | None]:
    """The first rows that hold anything, and the error at which reading broke off."""
    lines: list[FileLine] = []
    try:
        for number, row in grid.numbered_rows():
            if not all(map(is_blank, row)):
                lines.append(FileLine(number, row))
            if len(lines) == MAX_TITLE_ROWS + ROWS_BELOW or number == _ROWS_SEARCHED:
                break
    except InputError as error:
        return lines, error
    return lines, None
