"""A table in a file as its field shows it: the first rows, and the choice of which column is which."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Self

from assess.case.files import InputFile
from assess.reading.grid import cell_at, is_blank, text_of
from assess.reading.tables.layout import Layout
from assess.reading.tables.read import grids_of
from assess.reading.tables.search import find_table
from assess.reading.tables.types import Column, FoundTable, ReadOptions
from assess.support.errors import InputError
from assess.support.notation import amount
from assess.web.form.inputs import units_of
from assess.web.form.shapes import label_for

ROWS_SHOWN = 6


@dataclass(frozen=True)
class Shown:
    """One column, with its first cells."""

    title: str
    cells: list[str]
    heading: str = ""
    """The file's own, where the title is ours."""


@dataclass(frozen=True)
class Setting:
    """A setting beside `file`, which a list changes."""

    path: tuple[str, ...]
    value: str
    options: tuple[str, ...]

    @classmethod
    def of(cls, setting: str, column: Column, value: str, options: Sequence[str]) -> Self:
        path = (setting,) if column.alone else (f"{setting}s", column.name)
        return cls(path, value, tuple(dict.fromkeys(filter(None, (*options, value)))))


@dataclass(frozen=True)
class ColumnSettings:
    label: str
    found: str
    """The heading that it is read from."""
    heading: Setting
    unit: Setting


@dataclass(frozen=True)
class TableView:
    columns: list[Shown]
    rows: int | None
    """None where the table could not be read, and its cells are as the file has them."""
    wanted: list[ColumnSettings]

    @classmethod
    def as_read(cls, table: FoundTable, wanted: Sequence[Column], options: ReadOptions) -> Self:
        headings = [*table.headings.values(), *(it.heading for it in table.unread if it.is_headed)]
        return cls(list(_read(table)), len(table.rows), list(_choices(wanted, options, headings, table.headings)))

    @classmethod
    def as_written(cls, file: InputFile, wanted: Sequence[Column], options: ReadOptions) -> Self | None:
        """None where not even a row of headings can be found."""
        try:
            layout = find_table(grids_of(file.name, file.data, options), wanted, options)
            columns = _written(layout)
        except InputError:
            return None
        found = {it.column.name: layout.name_of(it.position) for it in layout.matches}
        return cls(columns, None, list(_choices(wanted, options, layout.headings, found)))


def _read(table: FoundTable) -> Iterator[Shown]:
    for name, heading in table.headings.items():
        if name in table.text:
            yield Shown(label_for(name), table.text[name][:ROWS_SHOWN], heading)
        elif name in table.numbers:
            unit = quantity.symbol if (quantity := table.quantity[name]) else ""
            numbers = map(float, table.numbers[name][:ROWS_SHOWN])
            yield Shown(label_for(name), ["" if math.isnan(it) else amount(it, unit, 6) for it in numbers], heading)


def _written(layout: Layout) -> list[Shown]:
    numbered = layout.grid.numbered_rows()
    body = (row for number, row in numbered if number > layout.heading_row and not all(map(is_blank, row)))
    rows = list(islice(body, ROWS_SHOWN))
    return [Shown(layout.name_of(at), [text_of(cell_at(row, at)) for row in rows]) for at in range(layout.width)]


def _choices(
    wanted: Sequence[Column], options: ReadOptions, headings: Sequence[str], found: dict[str, str]
) -> Iterator[ColumnSettings]:
    for column in wanted:
        units = [unit for quantity in column.quantities if not column.as_written for unit in units_of(quantity)]
        yield ColumnSettings(
            label_for(column.name),
            found.get(column.name, ""),
            Setting.of("column", column, options.columns.get(column.name, ""), headings),
            Setting.of("unit", column, options.units.get(column.name, ""), units),
        )
