"""Finds the headings among a grid's first lines, and passes over what lies between them and the records."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile, zip_longest

from assess.reading.grid import Grid, Row, cell_at, is_blank, is_number, starts_with_label, starts_with_number, text_of
from assess.reading.limits import MAX_TITLE_ROWS
from assess.reading.stamps import has_time
from assess.reading.tables.channel_notes import past_channel_notes
from assess.reading.tables.headings import is_unit_of, own_names, unit_in_cell, unit_in_heading
from assess.reading.tables.layout import FileLine, Layout, Match
from assess.reading.tables.no_headings import lone_column, numbered_columns
from assess.reading.tables.types import Column, ReadOptions

_RULE = re.compile(r"[-=_:]{3,}")
_UNIT_LIKE = re.compile(r"[^\s,;|]{1,12}")
_PROCESSING = {"smp", "avg", "min", "max", "tot", "std"}
ROWS_BELOW = 3  # enough for units, a rule or a logger's processing, and a record


def layout_of(grid: Grid, lines: list[FileLine], wanted: Sequence[Column], options: ReadOptions) -> Layout:
    """The best reading of a grid's first lines. It may lack columns, which the caller reports."""
    layout = numbered_columns(grid, lines, wanted, options) or _best_layout(grid, lines, wanted, options)
    if options.is_recording and layout.is_complete and layout.heading_row and not layout.is_toa5:
        layout = past_channel_notes(layout, [line for line in lines if line.number >= layout.body_row])
    return replace(layout, header=[line for line in lines if line.number < layout.body_row])


def _best_layout(grid: Grid, lines: list[FileLine], wanted: Sequence[Column], options: ReadOptions) -> Layout:
    first = 1 if len(lines) > 1 and _names_a_station(lines[0]) else 0
    layouts = {
        index: _headed_at(index, grid, lines, wanted, options) for index in range(first, len(lines[:MAX_TITLE_ROWS]))
    }
    complete_at = [
        index
        for index, layout in layouts.items()
        if layout.is_complete and not (index > first and _is_units_of(layout, layouts[index - 1]))
    ]
    # A title may repeat a heading. The table starts at the first with records under it.
    for index, following in zip_longest(complete_at, complete_at[1:]):
        between = lines[index + 1 : following]
        if options.is_recording and following and _has_unlabelled_records(layouts[following], lines):
            between = [line for line in between if not starts_with_label(line.cells)]
        if any(_has_number(line.cells, layouts[index].matches) for line in between):
            return layouts[index]
    if any(layout.matches for layout in layouts.values()):
        return max(layouts.values(), key=lambda layout: layout.rank)
    return lone_column(grid, lines, wanted, options) or max(
        layouts.values(), key=lambda layout: sum(not starts_with_number(text) for text in layout.headings if text)
    )


def _names_a_station(line: FileLine) -> bool:
    """The first line of a Campbell logger's file."""
    return line.cells[0] == "TOA5"


def _has_unlabelled_records(layout: Layout, lines: list[FileLine]) -> bool:
    """If so, a line above such as "Delta_X 0.5" is a setting, and no record of an earlier table."""
    first = next((line for line in lines if line.number >= layout.body_row), None)
    return first is not None and layout.record_follows and not starts_with_label(first.cells)


def _is_units_of(layout: Layout, upper: Layout) -> bool:
    """Units such as "cycles" and "strain" also pass for headings."""
    return (
        upper.unit_row is not None
        and upper.headings != layout.headings
        and (upper.is_toa5 or len(upper.matches) > len(layout.matches))
    )


def _headed_at(index: int, grid: Grid, lines: list[FileLine], wanted: Sequence[Column], options: ReadOptions) -> Layout:
    line = lines[index]
    headings = [text_of(cell) for cell in line.cells]
    matches = _matches(headings, wanted, options)
    follows_station = index > 0 and _names_a_station(lines[index - 1])
    if matches and index and lines[index - 1].number == line.number - 1 and not follows_station:
        headings = _with_upper_row(headings, lines[index - 1].cells, wanted, options)
        matches = _matches(headings, wanted, options)

    below = lines[index + 1 : index + 1 + ROWS_BELOW]
    logger_rows = _logger_rows(line, below, matches, follows_station=follows_station)
    unit_row, processing_row = logger_rows or (None, None)
    if not logger_rows and below and _is_unit_row(below[0].cells, headings, matches, options):
        unit_row = below[0]
    body_row = (processing_row or unit_row or line).number + 1
    below = [each for each in below if each.number >= body_row]
    if not processing_row and below and _is_rule(below[0].cells, headings):
        body_row = below.pop(0).number + 1
    record_follows = bool(below) and _has_number(below[0].cells, matches)
    if record_follows and grid.is_cut_at_spaces:
        record_follows = len(below[0].cells) == len(headings)
    return Layout(
        grid,
        line.number,
        headings,
        matches,
        is_complete=_is_complete(matches, wanted, options),
        body_row=body_row,
        record_follows=record_follows,
        unit_row=unit_row,
        processing_row=processing_row,
        is_toa5=bool(logger_rows),
    )


def _logger_rows(
    headings: FileLine, below: list[FileLine], matches: list[Match], *, follows_station: bool
) -> tuple[FileLine | None, FileLine | None] | None:
    """The rows of units and of processing in a TOA5 file, or None for any other file.

    They are its third and fourth lines, whatever they hold, unless someone has edited the file.
    """
    if len(below) > 1 and _is_processing_row(below[1].cells) and not _has_number(below[0].cells, matches):
        return below[0], below[1]
    if not follows_station:
        return None
    header = takewhile(lambda line: not (_has_number(line.cells, matches) or _has_value(line.cells)), below)
    by_offset = {line.number - headings.number: line for line in header}
    return by_offset.get(1), by_offset.get(2)


def _has_value(row: Row) -> bool:
    return any(is_number(cell) or has_time(text_of(cell)) for cell in row)


def _matches(headings: list[str], wanted: Sequence[Column], options: ReadOptions) -> list[Match]:
    matches = [
        Match(column, position, unit)
        for column in wanted
        for names in [(options.columns[column.name],) if column.name in options.columns else own_names(column)]
        for position, heading in enumerate(headings)
        if (unit := unit_in_heading(heading, names, column)) is not None
    ]
    # A heading that `columns` assigns is not also taken for the column that it happens to name.
    assigned = {match.position for match in matches if match.column.name in options.columns}
    return [match for match in matches if match.column.name in options.columns or match.position not in assigned]


def _with_upper_row(headings: list[str], upper: Row, wanted: Sequence[Column], options: ReadOptions) -> list[str]:
    """Under headings of two rows, one with no subheading stands in the upper row alone."""
    above = [text_of(cell) for cell in upper]
    if sum(map(bool, above)) < 2:
        return headings
    filled = dict(enumerate(headings))
    for match in _matches(above, wanted, options):
        if not _labels_a_value(upper, match.position, len(headings)):
            filled[match.position] = filled.get(match.position) or above[match.position]
    return [filled.get(position, "") for position in range(max(filled) + 1)]


def _labels_a_value(row: Row, position: int, width: int) -> bool:
    """Whether the cell belongs to a title, as "Time:" does in "Time:, 115, s"."""
    value = cell_at(row, position + 1)
    has_colon = text_of(row[position]).endswith((":", "="))
    return (has_colon and not is_blank(value)) or (position >= width and is_number(value))


def _is_complete(matches: list[Match], wanted: Sequence[Column], options: ReadOptions) -> bool:
    found = {match.column for match in matches}
    needed = {column for column in wanted if column.required or column.name in options.columns}
    # Headings of text alone, such as ID, do not show a table of numbers.
    wants_numbers = not all(column.text for column in wanted)
    return needed <= found and any(not column.text or not wants_numbers for column in found)


def _has_number(row: Row, matches: list[Match]) -> bool:
    return any(starts_with_number(cell_at(row, match.position)) for match in matches if not match.column.text)


def _is_rule(row: Row, headings: list[str]) -> bool:
    return sum(bool(_RULE.fullmatch(text_of(cell))) for cell in row) >= max(2, sum(map(bool, headings)))


def _is_processing_row(row: Row) -> bool:
    """The fourth line of a TOA5 file says how the logger made each value."""
    words = {text_of(cell).casefold() for cell in row}
    return bool(words & _PROCESSING) and not any(map(starts_with_number, row))


def _is_unit_row(row: Row, headings: list[str], matches: list[Match], options: ReadOptions) -> bool:
    if _has_number(row, matches):
        return False
    dashes = bool(matches) and all(text_of(cell_at(row, match.position)) == "-" for match in matches)
    if dashes and len(row) > 1 and not any(map(starts_with_number, row)):  # else it may be a lost reading
        return True
    for column, position, unit in matches:
        text = text_of(cell_at(row, position))
        if column.text or text in ("", headings[position]):
            continue
        is_awaited = column.quantities and not (unit or column.as_written or column.name in options.units)
        if (is_awaited and _UNIT_LIKE.fullmatch(text)) or text[0] in "([" or is_unit_of(unit_in_cell(text), column):
            return True
    return False
