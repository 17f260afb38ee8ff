"""What a caller asks of a table, and what comes back."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from assess.reading.numbers import DecimalMark
from assess.reading.units import Quantity
from assess.support.doubt import Doubt


@dataclass(frozen=True)
class Column:
    """A column to look for."""

    name: str
    quantities: tuple[Quantity, ...] = ()  # none: a plain number; several: whichever the file's unit is
    synonyms: tuple[str, ...] = ()
    text: bool = False
    required: bool = True
    blank_allowed: bool = False  # a blank becomes NaN, or ""
    as_written: bool = False  # the numbers are not converted, and need no unit
    measured: bool = False  # from an instrument, so a logger's error codes are refused
    alone: bool = False  # the table's only column, so the case has `column` and `unit` in place of the maps

    def setting(self, key: str, value: str) -> str:
        """What to write in the case, to give this column's heading or unit."""
        return f"`{key}: {value}`" if self.alone else f"`{key}s: {{{self.name}: {value}}}`"


@dataclass(frozen=True)
class ReadOptions:
    """The keys that a case may give beside `file:`, and what kind of table it is."""

    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)  # our name: the file's heading
    units: Mapping[str, str] = field(default_factory=dict)  # our name: the unit that the file omits
    encoding: str | None = None
    decimal: DecimalMark | None = None
    where: Mapping[str, str] = field(default_factory=dict)  # a heading: the value that picks a row
    is_recording: bool = False  # an instrument's export, which may have notes and repeat its header
    is_history: bool = False  # the one column is a signal in time, so the file's times are read too


@dataclass(frozen=True)
class Unread:
    """A column of the file that nothing asked for."""

    heading: str
    below: str  # its cell in the row of units
    cells: tuple[str, ...] = ()  # one for each record. Those of a recording, which may be very long, are not kept
    is_headed: bool = True  # if not, `heading` is such as "column 5"

    @property
    def filled(self) -> list[str]:
        return [text for text in self.cells if text]


class Place(NamedTuple):
    """Where in its file a table was found."""

    sheet: str | None
    separator: str | None
    first_body_row: int
    rows_left_out: int  # by `where`


@dataclass(frozen=True)
class FoundTable:
    """The columns that were found, by our names, in canonical units."""

    numbers: dict[str, NDArray[np.float64]]
    text: dict[str, list[str]]
    quantity: dict[str, Quantity | None]
    units: dict[str, str]  # as found
    headings: dict[str, str]
    unread: list[Unread]
    rows: NDArray[np.int64]  # the file's row of each record, from 1
    place: Place
    how_read: str
    seconds_covered: float | None = None  # where the file has times: distinct times by their median step
    doubts: tuple[Doubt, ...] = ()
    warnings: tuple[str, ...] = ()  # for page one
