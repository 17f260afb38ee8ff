"""What the reader of each workbook format gives: sheets, and the cells in them."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from datetime import date, time, timedelta
from typing import NamedTuple

from assess.reading.grid import Row, SheetMarks, Unusable

NO_RESULT = Unusable("=…", "this formula has no stored result; open the workbook in a spreadsheet and save it")
SUMS_ITS_COLUMN = Unusable("=…", "this formula sums up its column, so it is not a record; delete its row")
LAST_ROW = 1_048_576
LAST_COLUMN = 16_384
_OVER_A_COLUMN = re.compile(
    r"\b(?:SUM|SUBTOTAL|AVERAGE|MEDIAN|MAX|MIN|COUNTA?|STDEV[.A-Z]*)\((?:\d+[,;])?\$?([A-Z]+)\$?\d+:\$?\1\$?\d"
)


class Merge(NamedTuple):
    """A range of merged cells. Rows and columns count from 1, and both ends are in it."""

    left: int
    top: int
    right: int
    bottom: int


@dataclass(frozen=True)
class SheetContent:
    rows: Callable[[], Iterable[Row]]  # from the first row on, empty ones included
    row_count: int
    merges: list[Merge]
    marks: SheetMarks = field(default_factory=SheetMarks)


class Sheet(NamedTuple):
    title: str
    is_visible: bool
    load: Callable[[], SheetContent]


def date_cell(value: date | time | timedelta) -> Unusable:
    """It can serve as a time stamp, or as a heading. As a number, it is one that the spreadsheet has mangled."""
    if isinstance(value, timedelta):
        minutes, seconds = divmod(round(value.total_seconds(), 3), 60)
        shown = f"{minutes // 60:.0f}:{minutes % 60:02.0f}:{seconds:06.3f}"
    else:
        shown = str(value).removesuffix(" 00:00:00")
    return Unusable(shown, f"the spreadsheet holds a date or time here ({shown}); format the cell and retype it")


def sums_column(formula: str, column: int) -> bool:
    """
    >>> sums_column("SUM(B2:B9)", 2), sums_column("SUM(B2:B9)", 3)
    (True, False)
    """
    return any(
        sum((ord(letter) - ord("@")) * 26**place for place, letter in enumerate(reversed(letters))) == column
        for letters in _OVER_A_COLUMN.findall(formula)
    )
