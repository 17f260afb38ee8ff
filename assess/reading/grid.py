"""Rows of cells, whether they come from text or from a workbook's sheet."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from operator import itemgetter
from typing import Any, NamedTuple, Self, SupportsInt

from assess.reading.limits import MAX_PROBLEMS
from assess.reading.numbers import plain, readings, split_number
from assess.reading.wording import quoted
from assess.support.errors import InputError, Problem

Cell = str | float  # a float is a number that a workbook stored as one
Row = list[Cell]


class Unusable(str):
    """A workbook cell that cannot serve as a number or a name. Its text is what the sheet shows."""

    why: str

    def __new__(cls, shown: str, why: str) -> Self:
        cell = super().__new__(cls, shown)
        cell.why = why
        return cell


class Formatted(float):
    """A workbook's number, whose format adds a unit or a label to it."""

    shown: str
    unit: str

    def __new__(cls, value: float, shown: str, unit: str) -> Self:
        cell = super().__new__(cls, value)
        cell.shown, cell.unit = shown, unit
        return cell


@dataclass(frozen=True)
class SheetMarks:
    """What a sheet's cells do not show. Rows and columns count from 1."""

    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    uncalculated: set[tuple[int, int]] = field(default_factory=set)  # the column and row of each such formula

    def hidden_among(self, rows: Iterable[SupportsInt]) -> list[int]:
        # Most tables have none, and a history's rows run to millions.
        return [row for row in map(int, rows) if row in self.hidden_rows] if self.hidden_rows else []


class StrayQuoteError(InputError):
    """Quotation marks that make no sense under this separator."""


@dataclass(frozen=True)
class EvenRows(Sequence[Row]):
    """Rows of one width, kept in one list, so that a column of a long history is a slice."""

    cells: list[Cell]
    width: int

    def __len__(self) -> int:
        return len(self.cells) // self.width

    def __getitem__(self, index: int | slice) -> Any:
        if isinstance(index, slice):
            return [self[each] for each in range(len(self))[index]]
        start = range(0, len(self.cells), self.width)[index]
        return self.cells[start : start + self.width]


def column_of(rows: Sequence[Row], position: int) -> list[Cell]:
    if isinstance(rows, EvenRows):
        return rows.cells[position :: rows.width]
    return list(map(itemgetter(position), rows))


def widths(rows: Sequence[Row]) -> set[int]:
    return {rows.width} if isinstance(rows, EvenRows) else set(map(len, rows))


class Batch(NamedTuple):
    first_row: int
    rows: Sequence[Row]  # consecutive, empty ones included
    progress: int  # the share of Grid.size that these rows account for


@dataclass(frozen=True)
class Grid:
    """One way to see a file as rows: a sheet, or the text cut at one separator."""

    file: str
    description: str
    batches: Callable[[], Iterator[Batch]]
    size: int
    separator: str | None = None  # None for a sheet, "" for text that is not cut
    sheet: str | None = None
    marks: SheetMarks = field(default_factory=SheetMarks)

    def numbered_rows(self) -> Iterator[tuple[int, Row]]:
        return (pair for batch in self.batches() for pair in enumerate(batch.rows, batch.first_row))

    @property
    def is_sheet(self) -> bool:
        return self.separator is None

    @property
    def is_cut_at_spaces(self) -> bool:
        return bool(self.separator and self.separator[0] == " ")

    def problem(self, message: str, row: int | None = None, heading: str | None = None) -> Problem:
        place = [f"sheet {quoted(self.sheet)}"] if self.sheet else []
        place += [f"column {quoted(heading)}"] if heading else []
        return Problem(self.file, message, row, ", ".join(place))


class FaultLog:
    """Problems in one grid. Reading stops at MAX_PROBLEMS of them."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._problems: list[Problem] = []

    def add(self, message: str, row: int | None = None, heading: str | None = None) -> None:
        if len(self._problems) == MAX_PROBLEMS:
            raise InputError([*self._in_order(), self._grid.problem("there are more problems than these")])
        self._problems.append(self._grid.problem(message, row, heading))

    def raise_any(self) -> None:
        if self._problems:
            raise InputError(self._in_order())

    def _in_order(self) -> list[Problem]:
        return sorted(self._problems, key=lambda problem: problem.line or 0)


def text_of(cell: Cell) -> str:
    if isinstance(cell, Formatted):
        cell = cell.shown
    return f"{cell:.15g}" if isinstance(cell, float) else " ".join(cell.split())


def is_blank(cell: Cell) -> bool:
    return isinstance(cell, str) and not plain(cell)


def starts_with_number(cell: Cell) -> bool:
    try:
        return isinstance(cell, float) or (not isinstance(cell, Unusable) and bool(split_number(cell)))
    except ValueError:
        return False


def is_number(cell: Cell) -> bool:
    """Whether it is a number and nothing else."""
    try:
        return isinstance(cell, float) or bool(readings(cell))
    except ValueError:
        return False


def starts_with_label(row: Row) -> bool:
    return text_of(row[0]).lstrip("*#")[:1].isalpha()


def cell_at(row: Row, index: int) -> Cell:
    return row[index] if index < len(row) else ""
