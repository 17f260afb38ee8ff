"""One column of numbers, gathered a batch at a time."""

import math
import re
from array import array
from collections.abc import Sequence
from functools import lru_cache
from typing import cast

import numpy as np
from numpy.typing import NDArray

from assess.reading.grid import Cell, FaultLog, Formatted, Unusable, is_blank, text_of
from assess.reading.limits import LARGEST_NUMBER
from assess.reading.numbers import DecimalMark, readings, split_number
from assess.reading.tables.decimal_mark import MarkEvidence, Sighting
from assess.reading.tables.headings import is_unit_of, quantity_of
from assess.reading.tables.sentinels import find_sentinels
from assess.reading.tables.sources import SourceColumn, check_unit, is_same_unit
from assess.reading.units import Quantity, convert
from assess.reading.wording import quoted

_SIGNS: dict[DecimalMark, str] = {"point": ".", "comma": ","}
_SIMPLE_CHARACTERS = b"0123456789+-eE., \n"
_DANGLING_COMMA = re.compile(r",(?!\d)")
# A line with a point that cannot be a thousands separator.
_PROOF = re.compile(r"^(?! *[+-]?[1-9]\d{0,2}\.\d{3} *$).*\.", re.MULTILINE)


class NumberColumn:
    """Until the table's decimal mark is known, 1.234 and 1,234 are both held as 1.234, and remembered."""

    def __init__(self, source: SourceColumn, marks: MarkEvidence, faults: FaultLog) -> None:
        self.source = source
        self.has_whole_numbers = False
        self._marks, self._faults = marks, faults
        self._values = array("d")
        self._doubtful: dict[DecimalMark, array[int]] = {mark: array("q") for mark in _SIGNS}
        self._records_by_unit: dict[str, array[int]] = {}  # where only the cells give a unit
        self._needs_unit = bool(source.column.quantities) and not source.column.as_written
        self._is_unit_missed = False

    @property
    def units(self) -> list[str]:
        return [self.source.unit] if self.source.unit else list(self._records_by_unit)

    @property
    def quantity(self) -> Quantity | None:
        if not self._needs_unit:
            return None
        quantities = self.source.column.quantities
        return quantity_of(self.units[0], quantities) if self.units else quantities[0]

    def add(self, cells: Sequence[Cell], rows: Sequence[int]) -> None:
        if self._add_at_once(cells, rows):
            return
        for cell, row in zip(cells, rows, strict=True):
            try:
                value = self._value(cell, row)
            except ValueError as error:
                self._faults.add(str(error), row, self.source.heading)
                value = math.nan
            self._values.append(value)

    def finish(self, mark: DecimalMark | None, rows: NDArray[np.int64]) -> NDArray[np.float64]:
        """The values in the canonical unit, now that the decimal mark is known."""
        values = np.frombuffer(self._values)
        for other, records in self._doubtful.items():
            if other != mark:
                values[records] = np.rint(values[records] * 1000)
        if self.source.column.measured:
            for record in find_sentinels(values):
                message = f"{values[record]:g} is a logger's code for a failed reading; mend or remove the row"
                self._faults.add(message, int(rows[record]), self.source.heading)
        if (quantity := self.quantity) is None:
            return values
        try:
            if self.source.unit:
                return convert(values, self.source.unit, quantity)
            for unit, records in self._records_by_unit.items():
                values[records] = convert(values[records], unit, quantity)
        except ValueError as error:
            self._faults.add(str(error), None, self.source.heading)
        return values

    def _add_at_once(self, cells: Sequence[Cell], rows: Sequence[int]) -> bool:
        """Take a batch of simple numbers. Any other batch is read a cell at a time, by `_value`."""
        if self._needs_unit and not self.source.unit:
            return False
        try:
            text = "\n".join(cast(Sequence[str], cells))
            if text.encode("ascii").translate(None, _SIMPLE_CHARACTERS):
                return False
            mark: DecimalMark = "comma" if "," in text else "point"
            if mark == "comma" and ("." in text or _DANGLING_COMMA.search(text)):
                return False
            text = text.replace(",", ".")
            values = np.fromiter(map(float, text.split("\n") if mark == "comma" else cells), np.float64, len(cells))
        except (TypeError, ValueError):
            return False
        points = text.count(".")
        if text.count("\n") != len(cells) - 1 or np.abs(values).max() > LARGEST_NUMBER:
            return False
        if points and self._marks.stated not in (None, mark):
            return False
        if points and not self._marks.stated and mark not in self._marks.proofs:
            self._note_marks(mark, text, cast(Sequence[str], cells), rows)
        self.has_whole_numbers |= points < len(cells)
        self._values.frombytes(values.tobytes())
        return True

    def _note_marks(self, mark: DecimalMark, text: str, cells: Sequence[str], rows: Sequence[int]) -> None:
        if proof := _PROOF.search(text):
            at = text.count("\n", 0, proof.start())
            self._marks.proofs[mark] = Sighting(cells[at].strip(), rows[at], self.source.heading)
            return
        sign, start = _SIGNS[mark], len(self._values)
        records = [record for record, cell in enumerate(cells, start) if sign in cell]
        at = records[0] - start
        self._marks.doubts.setdefault(mark, Sighting(cells[at].strip(), rows[at], self.source.heading))
        self._doubtful[mark].extend(records)

    def _value(self, cell: Cell, row: int) -> float:
        if isinstance(cell, Unusable):
            raise ValueError(cell.why)
        if isinstance(cell, float):
            if not abs(cell) <= LARGEST_NUMBER:
                raise ValueError(f"{cell:g} is too large to be real; check its exponent")
            unit = cell.unit if isinstance(cell, Formatted) else ""
            self._note_unit(unit, text_of(cell))
            self.has_whole_numbers |= cell.is_integer() and not unit
            return cell
        if is_blank(cell):
            if self.source.column.blank_allowed:
                return math.nan
            raise ValueError(f"the cell is blank; write the {self.source.column.name}, or remove the row")
        number, unit, values = _parsed(cell)
        self._note_unit(unit, cell)
        return self._by_mark(values, Sighting(number, row, self.source.heading))

    def _by_mark(self, values: dict[DecimalMark, float], sighting: Sighting) -> float:
        if stated := self._marks.stated:
            if stated not in values:
                raise ValueError(f"{quoted(sighting.text)} does not fit `decimal: {stated}`; correct one of them")
            return values[stated]
        if len(values) == 1:
            [(mark, value)] = values.items()
            self._marks.proofs.setdefault(mark, sighting)
            return value
        if values["point"] == values["comma"]:
            self.has_whole_numbers = True
            return values["point"]
        mark = "comma" if "," in sighting.text else "point"
        self._marks.doubts.setdefault(mark, sighting)
        self._doubtful[mark].append(len(self._values))
        return values[mark]

    def _note_unit(self, unit: str, cell: str) -> None:
        column, known = self.source.column, self.source.unit
        if not unit:
            if self._needs_unit and not known and not self._is_unit_missed:
                self._is_unit_missed = True  # once is enough
                usual = column.quantities[0].unit
                advice = f"add {column.setting('unit', usual)} beside `file:`"
                if self.source.heading:
                    advice += f", or end the heading with one such as [{usual}]"
                raise ValueError(f"{quoted(cell)} has no unit; {advice}")
            return
        if not known and unit not in self._records_by_unit:
            self._check_new_unit(unit, cell)
            self._records_by_unit[unit] = array("q")
        if not known:
            self._records_by_unit[unit].append(len(self._values))
        elif unit != known:
            self._check_new_unit(unit, cell)

    def _check_new_unit(self, unit: str, cell: str) -> None:
        column, known = self.source.column, self.units[:1]
        if not is_unit_of(unit, column) and (column.as_written or not unit[0].isalpha()):
            raise ValueError(f"{quoted(cell)} is not a number; write one value, such as 2.9")
        check_unit(unit, column)
        if not known:
            return
        if self.source.unit or not self._needs_unit:
            agrees = is_same_unit(known[0], unit, column)
        else:
            agrees = quantity_of(unit, column.quantities) == self.quantity
        if not agrees:
            raise ValueError(f"{quoted(cell)} is in a column of {quoted(known[0])}; write it in that unit")


@lru_cache(maxsize=1 << 14)
def _parsed(cell: str) -> tuple[str, str, dict[DecimalMark, float]]:
    number, unit = split_number(cell)
    return number, unit, readings(number)
