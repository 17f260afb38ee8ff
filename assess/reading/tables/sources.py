"""The one column of the file that serves each wanted column, and its unit."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from assess.reading.grid import FaultLog, cell_at, starts_with_number, text_of
from assess.reading.tables.headings import find_heading, is_unit_of, key, quantity_of, unit_in_cell, unit_in_heading
from assess.reading.tables.layout import Layout, Match
from assess.reading.tables.types import Column, ReadOptions
from assess.reading.units import convert
from assess.reading.wording import quoted, some_of

_UNIT_LABELS = ("yunitlabel", "unit", "units")


@dataclass(frozen=True)
class SourceColumn:
    column: Column
    position: int
    heading: str
    unit: str  # "" where only the cells can give one


def choose_sources(layout: Layout, wanted: Sequence[Column], options: ReadOptions) -> list[SourceColumn]:
    """A source for each column that the file has, or InputError."""
    faults = FaultLog(layout.grid)
    row = layout.heading_row or None
    sources: list[SourceColumn] = []
    for column in wanted:
        try:
            match = _only_match(column, layout, options)
        except ValueError as error:
            faults.add(str(error), row)
            continue
        if match is None:
            continue
        heading = layout.headings[match.position]
        try:
            sources.append(SourceColumn(column, match.position, heading, _unit(match, layout, options)))
        except ValueError as error:
            faults.add(str(error), row, heading)
        if rivals := [each.column.name for each in sources[:-1] if each.position == match.position]:
            advice = "correct one of them" if column.name in options.columns else "give each its own"
            faults.add(f"this fits both {rivals[0]} and {column.name}; {advice} in `columns:`", row, heading)
    faults.raise_any()
    if not layout.is_complete:
        names = some_of((column.name for column in wanted if not column.text), "or")
        faults.add(f"no column is headed {names}; {_advice(layout, wanted[-1])}", row)
    faults.raise_any()
    return sources


def check_unit(unit: str, column: Column) -> None:
    """Raise ValueError unless the column can have this unit."""
    if column.as_written:
        return
    if column.quantities:
        quantity_of(unit, column.quantities)
    elif not is_unit_of(unit, column):
        raise ValueError(f"{column.name} is a plain number, but has {quoted(unit)}; write it in full, with no unit")


def is_same_unit(one: str, other: str, column: Column) -> bool:
    if one == other or not (column.quantities or column.as_written):
        return True
    if not column.quantities:
        return key(one) == key(other)
    try:
        quantity = quantity_of(one, column.quantities)
        return math.isclose(convert(1000.0, one, quantity), convert(1000.0, other, quantity))
    except ValueError:
        return False


def _only_match(column: Column, layout: Layout, options: ReadOptions) -> Match | None:
    matches = [match for match in layout.matches if match.column == column]
    if column.text:  # ID is preferred to No. beside it; between numbers, no such guess is made
        own = [
            each for each in matches if unit_in_heading(layout.headings[each.position], (column.name,), column) == ""
        ]
        matches = own or matches
    named = options.columns.get(column.name)
    if named and len(matches) > 1:
        closest = find_heading(named, [layout.headings[match.position] for match in matches])
        matches = [matches[index] for index in closest] or matches
    if len(matches) > 1:
        headings = [layout.headings[match.position] for match in matches]
        advice = "rename or remove one"
        if len(set(headings)) == len(headings):
            advice += (
                ", or name one exactly, with its unit"
                if named
                else f", or add {column.setting('column', 'ITS HEADING')}"
            )
        raise ValueError(f"{some_of(map(quoted, headings))} each fit {named or column.name}; {advice}")
    if matches:
        return matches[0]
    if column.name in options.columns:
        raise ValueError(f"no column is headed {quoted(options.columns[column.name])}; {layout.list_headings()}")
    if column.required:
        raise ValueError(f"no column is headed {column.name}; {_advice(layout, column)}")
    return None


def _advice(layout: Layout, column: Column) -> str:
    if all(starts_with_number(heading) for heading in layout.headings if heading):
        return f"the table has no headings. Add them, or {column.setting('column', 'ITS NUMBER')} beside `file:`"
    return f"{layout.list_headings()}. Rename one, or add {column.setting('column', 'ITS HEADING')} beside `file:`"


def _unit(match: Match, layout: Layout, options: ReadOptions) -> str:
    column = match.column
    if column.text:
        return ""
    below = layout.unit_below(match.position)
    stated = {
        "the heading": match.unit,
        "the row of units": "" if below == layout.headings[match.position] else unit_in_cell(below),
        "the case": options.units.get(column.name, ""),
    }
    given = [(place, unit) for place, unit in stated.items() if unit]
    for place, unit in given:
        check_unit(unit, column)
        if not is_same_unit(given[0][1], unit, column):
            first = f"{given[0][0]} says {quoted(given[0][1])}"
            raise ValueError(f"{first} but {place} says {quoted(unit)}; keep only the right unit")
    return given[0][1] if given else _unit_in_header(match, layout)


def _unit_in_header(match: Match, layout: Layout) -> str:
    """From a line above the headings that is labelled as the channels' units, as LabVIEW's Y_Unit_Label is."""
    for line in layout.header:
        if match.position and key(text_of(line.cells[0])) in _UNIT_LABELS:
            unit = unit_in_cell(text_of(cell_at(line.cells, match.position)))
            if unit and not match.column.as_written and is_unit_of(unit, match.column):
                return unit
    return ""
