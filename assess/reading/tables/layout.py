"""Where in a grid the table is: its row of headings, its row of units and its first record."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from assess.reading.grid import Grid, Row, cell_at, text_of
from assess.reading.tables.types import Column
from assess.reading.wording import quoted, some_of


class FileLine(NamedTuple):
    number: int
    cells: Row


class Match(NamedTuple):
    """A heading that fits a wanted column."""

    column: Column
    position: int
    unit: str  # from the heading


@dataclass(frozen=True)
class Layout:
    """A row taken as the headings, and what follows from that."""

    grid: Grid
    heading_row: int  # 0 where there are no headings
    headings: list[str]
    matches: list[Match]
    is_complete: bool  # every column that must be there is
    body_row: int  # records start here or below
    record_follows: bool
    unit_row: FileLine | None = None
    processing_row: FileLine | None = None  # a logger's codes for how it made each value
    note_rows: range = range(0)  # an instrument's notes on its channels
    is_toa5: bool = False
    header: Sequence[FileLine] = ()  # every line above the records

    @property
    def width(self) -> int:
        """Up to the last heading."""
        return max((index + 1 for index, heading in enumerate(self.headings) if heading), default=len(self.headings))

    @property
    def rank(self) -> tuple[bool, int, bool]:
        return self.is_complete, len({match.column for match in self.matches}), self.record_follows

    def name_of(self, position: int) -> str:
        return self.headings[position] if self.is_headed(position) else f"column {position + 1}"

    def is_headed(self, position: int) -> bool:
        return position < len(self.headings) and bool(self.headings[position])

    def unit_below(self, position: int) -> str:
        return text_of(cell_at(self.unit_row.cells, position)) if self.unit_row else ""

    def list_headings(self) -> str:
        found = [quoted(heading) for heading in self.headings if heading]
        return f"this row has {some_of(found)}" if found else "the table has no headings"
