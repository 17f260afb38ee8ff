"""What a sheet's XML says that openpyxl's streaming reader leaves out."""

from typing import IO
from xml.parsers import expat

from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

from assess.reading.grid import Unusable
from assess.reading.workbooks.sheets import LAST_COLUMN, LAST_ROW, NO_RESULT, SUMS_ITS_COLUMN, Merge, sums_column


class SheetSurvey:
    """Hidden rows and columns, merged ranges, and formulas that are not data. Rows and columns count from 1."""

    def __init__(self, xml: IO[bytes]) -> None:
        self.last_row = 0
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()
        self.merges: list[Merge] = []
        self.zero_formulas: set[tuple[int, int]] = set()  # the column and row of each whose stored result is 0
        self.unusable: dict[int, dict[int, Unusable]] = {}  # by row, then column
        self._column = 0
        self._is_text = False
        self._tag = ""
        self._content: dict[str, str] = {}

        parser = expat.ParserCreate(namespace_separator=" ")
        parser.StartElementHandler = self._start
        parser.EndElementHandler = self._end
        parser.CharacterDataHandler = self._characters
        parser.StartDoctypeDeclHandler = self._doctype
        parser.buffer_text = True
        parser.ParseFile(xml)

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._tag = tag = name.rpartition(" ")[2]
        if tag == "c":
            column = coordinate_to_tuple(attributes["r"])[1] if "r" in attributes else self._column + 1
            if column <= self._column:
                raise ValueError("cells out of order")  # openpyxl would drop them without a word
            self._column, self._is_text, self._content = column, attributes.get("t") == "str", {}
        elif tag in ("f", "v"):
            self._content[tag] = ""
        elif tag == "row":
            row = int(attributes.get("r", self.last_row + 1))
            if not self.last_row < row <= LAST_ROW:
                raise ValueError("rows out of order")
            self.last_row, self._column = row, 0
            if _is_hidden(attributes, "ht"):
                self.hidden_rows.add(row)
        elif tag == "col" and _is_hidden(attributes, "width"):
            first = max(int(attributes.get("min", 1)), 1)
            self.hidden_columns.update(range(first, min(int(attributes.get("max", first)), LAST_COLUMN) + 1))
        elif tag == "mergeCell":
            left, top, right, bottom = range_boundaries(attributes["ref"])
            self.merges.append(Merge(left or 1, top or 1, right or 1, bottom or LAST_ROW))

    def _characters(self, text: str) -> None:
        if self._tag in self._content:
            self._content[self._tag] += text

    def _end(self, name: str) -> None:
        self._tag = ""
        if "f" not in self._content or name.rpartition(" ")[2] != "c":
            return
        if not self._content.get("v") and not (self._is_text and "v" in self._content):
            self.unusable.setdefault(self.last_row, {})[self._column] = NO_RESULT
        elif sums_column(self._content["f"], self._column):
            self.unusable.setdefault(self.last_row, {})[self._column] = SUMS_ITS_COLUMN
        elif _is_zero(self._content["v"]):
            self.zero_formulas.add((self._column, self.last_row))

    def _doctype(self, *_: object) -> None:
        raise ValueError("a sheet has no use for a DTD")


def _is_hidden(attributes: dict[str, str], size: str) -> bool:
    return attributes.get("hidden") in ("1", "true") or _is_zero(attributes.get(size, ""))


def _is_zero(text: str) -> bool:
    return "0" in text and not text.strip("-0. ")
