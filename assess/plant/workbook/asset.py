"""One asset of a plant workbook as a case, whose faults are traced back to their cells."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import PurePath

from assess.case.common import Case
from assess.case.files import Fetch, Fingerprint, InputFile, sha256
from assess.case.load import parse_case
from assess.reading.tables.headings import words
from assess.reading.wording import quoted, some_of
from assess.reading.workbooks.write import SheetRows, as_xlsx
from assess.support.errors import InputError, Problem

ASSETS, FLAWS = "Assets", "Flaws"
_CASE_FILE = "\0"  # no file can have this name, so a fault with it is in the row


def flaws_file(workbook: str) -> str:
    """The name by which an asset's case knows its own rows of flaws."""
    return f"{PurePath(workbook).stem} - {FLAWS}.xlsx"


def fault_in(workbook: str, sheet: str, row: int, message: str, cell: str = "", key: str = "") -> Problem:
    place = [f"sheet {quoted(sheet)}", cell and f"cell {cell}", key]
    return Problem(workbook, message, row, ", ".join(filter(None, place)))


@dataclass(frozen=True)
class AssetRow:
    """All that the workbook says about one asset, and nothing about any other. It travels to a worker."""

    workbook: str
    whole: Fingerprint
    row: int
    tag: str
    case: bytes = field(repr=False)
    """The row, written out as YAML."""
    cells: Mapping[str, str]
    """The address of the row's cell under each key, blank or not."""
    says_flaws: bool
    flaw_rows: tuple[int, ...]
    flaw_columns: Mapping[str, str]
    """The letter of the column under each heading of the sheet of flaws."""
    flaws: bytes | None = field(default=None, repr=False)
    """The headings and its own rows of that sheet, as a workbook."""

    def load(self, fetch: Fetch) -> Case:
        """Raises `InputError`."""
        own = flaws_file(self.workbook)
        try:
            case = parse_case(
                _CASE_FILE, self.case, lambda name: self.flaws if self.flaws and name == own else fetch(name)
            )
        except InputError as error:
            raise InputError(map(self._traced, error.problems)) from None
        if "flaws" in type(case).model_fields and not self.says_flaws:
            raise InputError([self._no_flaws()])
        how_read = f"Row {self.row} of the sheet {quoted(ASSETS)}, written out as a case."
        case._files = (
            InputFile(PurePath(self.workbook).name, self.case, how_read, cut_from=self.whole),
            *(self._as_part(file) if file.name == own else file for file in case.files[1:]),
        )
        return case

    def _as_part(self, file: InputFile) -> InputFile:
        how_read = f"This asset's rows of {PurePath(self.workbook).name}. {file.how_read}"
        return replace(file, how_read=how_read, cut_from=self.whole)

    def _traced(self, problem: Problem) -> Problem:
        if problem.file == flaws_file(self.workbook):
            key = problem.key.removeprefix(f"sheet {quoted(FLAWS)}").removeprefix(", ")
            return self._in_flaws(problem.line, key, problem.message)
        if problem.file != _CASE_FILE:
            return problem
        message = problem.message.replace(_CASE_FILE, f"row {self.row}")
        if problem.key == "flaws" and not self.says_flaws:
            return self._no_flaws()
        if self.flaw_rows and (entry := re.fullmatch(r"flaws\[(\d+)]\.?(.*)", problem.key)):
            # Among several inspections' rows, a flaw's place in the list does not give its row.
            is_dated = len(self.flaw_rows) > 1 and any("date" in words(heading) for heading in self.flaw_columns)
            return self._in_flaws(None if is_dated else self.flaw_rows[int(entry[1]) - 1], entry[2], message)
        return fault_in(self.workbook, ASSETS, self.row, message, self._cell_of(problem.key), problem.key)

    def _in_flaws(self, row: int | None, key: str, message: str) -> Problem:
        """`key` is a flaw's key, or a column as the reader of tables names it."""
        if row is None:
            rows = f"rows {some_of(map(str, self.flaw_rows))}"
            return fault_in(self.workbook, FLAWS, self.flaw_rows[0], message, key=f"{rows}, {key}".removesuffix(", "))
        letters = (
            it for text, it in self.flaw_columns.items() if key == f"column {quoted(text)}" or key in words(text)
        )
        return fault_in(self.workbook, FLAWS, row, message, next((f"{letter}{row}" for letter in letters), ""), key)

    def _cell_of(self, key: str) -> str:
        """The cell that holds the key, or else the first that holds part of it."""
        holding = (cell for it, cell in self.cells.items() if f"{key}.".startswith((f"{it}.", f"{it}[")))
        within = (cell for it, cell in self.cells.items() if it.startswith(f"{key}."))
        return self.cells.get(key) or next(holding, "") or next(within, "")

    def _no_flaws(self) -> Problem:
        advice = "add them, or write none under the heading flaws if the inspection found nothing"
        message = f"the sheet {quoted(FLAWS)} has no row for {self.tag}; {advice}"
        return fault_in(self.workbook, ASSETS, self.row, message, self.cells.get("flaws", ""), "flaws")


@dataclass(frozen=True)
class WorkbookAsset:
    """An asset that has been read, and waits its turn. Its flaws become a workbook only then."""

    row: AssetRow
    flaws: SheetRows | None

    def packed(self) -> AssetRow:
        return replace(self.row, flaws=as_xlsx([self.flaws])) if self.flaws else self.row

    @property
    def content_sha256(self) -> str:
        """Changes with the asset's own cells, and not when other assets are edited, added or removed."""
        cells: list[object] = []
        if self.flaws:
            _, rows, marks = self.flaws
            for number, row in sorted(rows.items()):
                uncalculated = [(column, number) in marks.uncalculated for column in range(1, len(row) + 1)]
                cells += [
                    [(cell, getattr(cell, "shown", "")) for cell in row],
                    uncalculated,
                    number in marks.hidden_rows,
                ]
        return sha256(self.row.case + repr(cells).encode())
