"""The notes that an instrument writes about each channel, between its headings and its readings."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

from assess.reading.grid import Cell, cell_at, is_number, starts_with_label, starts_with_number, text_of
from assess.reading.numbers import split_number
from assess.reading.stamps import has_time
from assess.reading.tables.headings import is_unit_of, unit_in_cell
from assess.reading.tables.layout import FileLine, Layout, Match

_SETTING = re.compile(r"[^\W\d_][^=:]{0,9}[=:]")
_MOST_BARE_NUMBERS = 0.25  # of the lines in a block of notes


def past_channel_notes(layout: Layout, below: Sequence[FileLine]) -> Layout:
    """The layout with its records starting under any notes. A first reading of NAN is never taken for one."""
    matches = [match for match in layout.matches if not match.column.text]
    notes = below[: _settings(below, matches) or _labelled_lines(below, matches)]
    if not notes or len(notes) == len(below):
        return layout
    unit_row = layout.unit_row or next((line for line in notes if _gives_units(line, matches)), None)
    note_rows = range(notes[0].number, notes[-1].number + 1)
    return replace(layout, body_row=note_rows.stop, note_rows=note_rows, unit_row=unit_row, record_follows=True)


def _settings(below: Sequence[FileLine], matches: Sequence[Match]) -> int:
    """How many lines belong to a block such as "Gage factor = 2.05". It ends with a setting or an empty row."""
    count = numbers = 0
    has_setting = follows_number = False
    for index, (line, following) in enumerate(pairwise(below), 1):
        is_reading = _may_be_reading(line, matches)
        is_setting = not is_reading and any(
            _SETTING.search(text_of(cell_at(line.cells, it.position))) for it in matches
        )
        numbers += is_reading
        has_setting |= is_setting
        follows_number = is_reading or (follows_number and not is_setting)
        if numbers > _MOST_BARE_NUMBERS * index:
            break
        # A note may be a bare number, but only amid settings that an empty row closes.
        is_closed = following.number > line.number + 1 and has_setting and not follows_number
        if is_closed or (is_setting and not numbers):
            count = index
    return count


def _labelled_lines(below: Sequence[FileLine], matches: Sequence[Match]) -> int:
    """How many lines are such as "Sensor, foil gauge", with a label where the records have their time."""
    if any(match.position == 0 for match in matches):
        return 0
    count = next((index for index, line in enumerate(below) if not starts_with_label(line.cells)), 0)
    has_words = any(not _has_own_value(line, matches) for line in below[:count])
    return count if has_words and not any(starts_with_label(line.cells) for line in below[count : count + 3]) else 0


def _may_be_reading(line: FileLine, matches: Sequence[Match]) -> bool:
    stamps = [has_time(text_of(cell)) for cell in line.cells if text_of(cell)]
    return _has_own_value(line, matches) or any(map(is_number, line.cells)) or (any(stamps) and not all(stamps))


def _has_own_value(line: FileLine, matches: Sequence[Match]) -> bool:
    return any(_is_value(cell_at(line.cells, match.position), match) for match in matches)


def _is_value(cell: Cell, match: Match) -> bool:
    """A number, alone or with a unit that suits. "0 Tare" is none."""
    if not starts_with_number(cell):
        return False
    return is_number(cell) or is_unit_of(split_number(str(cell))[1], match.column)


def _gives_units(line: FileLine, matches: Sequence[Match]) -> bool:
    return any(is_unit_of(unit_in_cell(text_of(cell_at(line.cells, it.position))), it.column) for it in matches)
