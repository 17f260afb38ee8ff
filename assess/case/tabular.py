"""Keys that name a file with a table in it."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Annotated, Self

from pydantic import PrivateAttr, ValidationInfo, model_validator

from assess.case.fields import Choice, FileName, Text
from assess.case.files import FileCache
from assess.case.section import Fault, Faults, Section, did_you_mean, key
from assess.reading.limits import MAX_PROBLEMS
from assess.reading.numbers import DecimalMark
from assess.reading.tables.excerpt import TableRead
from assess.reading.tables.headings import find_heading
from assess.reading.tables.read import read_table
from assess.reading.tables.types import Column, FoundTable, ReadOptions, Unread
from assess.support.errors import InputError, Problem


class TableFile(Section):
    """A table in a CSV or text file, or in a workbook."""

    file: FileName = key("File", "Path of a CSV, text, xlsx, xls or ods file, relative to the case file.")
    sheet: Text | None = key("Sheet", "The workbook's sheet, where several would fit.", None)
    columns: dict[str, Text] = key(
        "Column headings", "The file's own heading for any column, such as {depth: Height}.", {}
    )
    units: dict[str, Text] = key(
        "Column units", "The unit of any column for which the file gives none, such as {depth: mm}.", {}
    )
    where: dict[str, Text] = key(
        "Rows to use", "Picks the rows that have a value under a heading, such as {Asset: K-101}.", {}
    )
    encoding: Text | None = key("Text encoding", "The text encoding, where it cannot be told from the file.", None)
    decimal: Annotated[DecimalMark, Choice(DecimalMark)] | None = key(
        "Decimal mark", "The decimal mark, where a number could be read two ways.", None
    )

    def read(self, wanted: Sequence[Column], cache: FileCache) -> FoundTable:
        known = {"columns": [it.name for it in wanted], "units": [it.name for it in wanted if not it.text]}
        if unknown := [
            Fault((block, name), f"unknown column; {did_you_mean(name, names)}")
            for block, names in known.items()
            for name in getattr(self, block)
            if name not in names
        ]:
            raise Faults(unknown)
        try:
            data = cache.read_part(self.file)
        except ValueError as error:
            raise Faults([Fault(("file",), str(error))]) from error
        cache.sought.setdefault(self.file, []).append((wanted, self.read_options()))
        try:
            table = self.parse(data, wanted)
        except InputError as error:
            raise Faults.in_file(error.problems) from error
        cache.keep_table(self.file, TableRead(wanted, self.read_options(), table))
        cache.record(self.file, table.how_read)
        cache.flag(self.file, table.doubts, table.warnings)
        return table

    def parse(self, data: bytes, wanted: Sequence[Column]) -> FoundTable:
        return read_table(self.file, data, wanted, self.read_options())

    def read_options(self) -> ReadOptions:
        return ReadOptions(
            sheet=self.sheet,
            columns=self.columns,
            units=self.units,
            where=self.where,
            encoding=self.encoding,
            decimal=self.decimal,
        )


class Readings(TableFile):
    """A long table of measurements, kept as arrays."""

    _table: FoundTable = PrivateAttr()

    @property
    def table(self) -> FoundTable:
        return self._table

    def read_options(self) -> ReadOptions:
        return replace(super().read_options(), is_recording=True)

    def wanted_columns(self) -> Sequence[Column]:
        raise NotImplementedError

    def errors(self) -> Iterator[tuple[int | None, str, str]]:
        """What is wrong with the readings: the record's index if there is one, the column, and why."""
        yield from ()

    @model_validator(mode="after")
    def _read(self, info: ValidationInfo) -> Self:
        self._table = self.read(self.wanted_columns(), cache_of(info))
        problems = [
            Problem(self.file, why, None if index is None else int(self._table.rows[index]), column)
            for index, column, why in self.errors()
        ]
        if problems:
            raise Faults.in_file(problems[:MAX_PROBLEMS])
        return self


def not_ignored(table: FoundTable, ignore: Sequence[str]) -> list[Unread]:
    """The unread columns that the case does not name in `ignore`."""
    headings = [column.heading for column in table.unread]
    ignored = {position for name in ignore for position in find_heading(name, headings)}
    return [column for position, column in enumerate(table.unread) if position not in ignored]


def cache_of(info: ValidationInfo) -> FileCache:
    if not isinstance(info.context, FileCache):
        raise ValueError("a case that names files must be opened with load_case")
    return info.context
