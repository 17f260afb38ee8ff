"""Keys whose value is a short list of like entries: typed in the case, or read from a table."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Annotated, Any, ClassVar, Literal, get_args

from pydantic import Field, ValidationError, ValidationInfo, ValidatorFunctionWrapHandler, WrapValidator

from assess.case.dated_rows import DatedRows, LooselyDatedRows, Visit, date_column, visits_in
from assess.case.fields import Number, Reading, Text
from assess.case.files import FileCache
from assess.case.section import Fault, Faults, Section, all_faults, found, key
from assess.case.tabular import TableFile, cache_of, not_ignored
from assess.reading.limits import MAX_PROBLEMS
from assess.reading.tables.column_kinds import assets_in, dates_in
from assess.reading.tables.headings import own_names, unit_in_heading
from assess.reading.tables.types import Column, FoundTable, Unread
from assess.reading.wording import named, quoted, some_of
from assess.support.doubt import Doubt
from assess.support.errors import InputError, Problem
from assess.support.notation import amount, listed

_HOW_TO_DATE_ROWS = " Repeat inspections need an id and a date such as 2026-12-01 in every row."


class RowsFile(TableFile):
    """A table in a CSV or text file or a workbook, with a row for each entry."""

    ignore: tuple[Text, ...] = key(
        "Columns to ignore", "Headings of columns that look as if they matter, and do not.", ()
    )


class RowSection(Section):
    HEADINGS: ClassVar[Mapping[str, tuple[str, ...]]] = {}
    """Other usual headings for its keys."""

    ONE_ASSET_AND_DATE: ClassVar[bool] = False
    """Whether rows of several assets, or of several dates, would be wrong to take together."""

    NEEDED_COLUMNS: ClassVar[tuple[str, ...]] = ()
    """Those that a table must have, though some of its rows may leave them blank."""

    OCCASIONAL_COLUMNS: ClassVar[tuple[str, ...]] = ()
    """Those that are read only where the case names them, or `further_columns` asks for them."""

    @classmethod
    def further_columns(cls, table: FoundTable) -> Iterator[str]:  # noqa: ARG003
        """The occasional columns that a table needs, judged from its other columns."""
        yield from ()

    @classmethod
    def might_need(cls, column: Unread, read: Collection[str], *, units_are_left_out: bool) -> str:  # noqa: ARG003
        """What a column that was not read holds, such as "lengths", if it may be one of the keys. Otherwise ""."""
        return ""

    @classmethod
    def warnings_of(cls, table: FoundTable, source: RowsFile) -> Iterator[str]:  # noqa: ARG003
        """What page one should say about the columns that were not read, short of a doubt."""
        yield from ()


def rows_of(row: type[RowSection], *, least: int = 1, most: int, or_none: bool = False) -> WrapValidator:
    """Annotates a tuple of `row`, which the case gives as a list or as a `RowsFile`.

    With `or_none`, the word `none` gives no rows. An empty list never does, since it may be a slip.
    """

    if_none = ". If there are none, write none" if or_none else ""

    def validate(value: object, build: ValidatorFunctionWrapHandler, info: ValidationInfo) -> Any:
        if or_none and isinstance(value, str) and value.strip().lower() == "none":
            return ()
        if isinstance(value, dict) and ("file" in value or not value.keys() & row.model_fields.keys()):
            try:
                source = RowsFile.model_validate(value)
            except ValidationError as error:
                raise Faults(all_faults(error)) from error
            return from_file(source, cache_of(info))
        if not isinstance(value, list | tuple):
            raise ValueError(
                f"{found(value)}; write a list with '- ' before each entry, or {{file: NAME.csv}}{if_none}"
            )
        require_count(len(value))
        return build(value)

    def from_file(source: RowsFile, cache: FileCache) -> tuple[Section, ...]:
        columns = _columns(row, source, cache)
        table = source.read(columns, cache)
        table, visits = _by_visit(table, source, cache) if row.ONE_ASSET_AND_DATE else (table, [])
        mixed = list(_mixed_columns(table, source)) if row.ONE_ASSET_AND_DATE else []
        for rows in [it.rows for it in visits] or [tuple(range(len(table.rows)))]:
            if mixed and (len(rows) > most or _repeats_an_id(table, rows)):
                # The rows cannot be taken together at all, and this is why.
                raise Faults(Fault(("file",), f"{doubt.because} {doubt.settle}") for doubt in mixed)
            require_count(len(rows))
        doubts = [*mixed, *_overlooked_columns(row, table, source, columns)]
        cache.flag(source.file, doubts, row.warnings_of(table, source))
        entries = _validate_rows(row, table, source.file)
        if visits:
            return DatedRows.of(entries, visits)
        return LooselyDatedRows.of(entries, not_ignored(table, source.ignore)) if row.ONE_ASSET_AND_DATE else entries

    def require_count(count: int) -> None:
        if not least <= count <= most:
            raise ValueError(f"found {count} entries; give from {least} to {most}{if_none}")

    inline: Any = Annotated[list[row], Field(min_length=least, max_length=most)]  # type: ignore[valid-type]
    written = inline | RowsFile | Literal["none"] if or_none else inline | RowsFile
    return WrapValidator(validate, json_schema_input_type=written)


def _repeats_an_id(table: FoundTable, rows: Sequence[int]) -> bool:
    ids = table.text.get("id")
    names = [ids[index] for index in rows if ids[index]] if ids else []
    return len(set(names)) < len(names)


def _by_visit(table: FoundTable, source: RowsFile, cache: FileCache) -> tuple[FoundTable, list[Visit]]:
    """The inspections in a table that has an id and a date in every row, and the table with those dates read."""
    ids, dated = table.text.get("id"), date_column(not_ignored(table, source.ignore), len(table.rows))
    if dated is None:
        return table, []
    column, days = dated
    if len(set(days)) == 1:
        return table, [Visit(days[0], days[0], tuple(range(len(days))))]
    if not (ids and all(ids)) or len(visits := visits_in(days, ids)) == 1:
        return table, []
    cache.record(source.file, f"The column {quoted(column.heading)} dates {len(visits)} inspections.")
    return replace(table, unread=[it for it in table.unread if it is not column]), visits


def _mixed_columns(table: FoundTable, source: RowsFile) -> Iterator[Doubt]:
    """A doubt for each column that shows the rows to be of several assets or dates."""
    for column in not_ignored(table, source.ignore):
        for kind, values in (("dates", dates_in(column)), ("assets", assets_in(column))):
            if len(values) > 1:
                heading = quoted(column.heading)
                pick = _addition("where", f"{{{column.heading!r}: {values[-1]!r}}}", is_given=bool(source.where))
                ignore = _addition("ignore", f"[{column.heading!r}]", is_given=bool(source.ignore))
                repeats = _HOW_TO_DATE_ROWS if kind == "dates" else ""
                yield Doubt(
                    "unread-column",
                    f"The column {heading} of {source.file} has {len(values)} {kind}, and all its rows were taken as "
                    "one inspection of one asset.",
                    f"Pick one, as by adding {pick}. If the rows belong together, add {ignore}.{repeats}",
                )
                break


def _overlooked_columns(
    row: type[RowSection], table: FoundTable, source: RowsFile, wanted: Sequence[Column]
) -> Iterator[Doubt]:
    """One doubt for all the unread columns that may be one of the row's keys."""
    # In giving a key another column, the case has said that the one with the key's own name is not it.
    reassigned = [column for column in wanted if column.name in source.columns]
    held = {
        column.heading: what
        for column in not_ignored(table, source.ignore)
        if all(unit_in_heading(column.heading, own_names(each), each) is None for each in reassigned)
        and (what := row.might_need(column, table.headings, units_are_left_out=bool(source.units)))
    }
    if not held:
        return
    several = len(held) > 1
    keys = [column.name for column in wanted if column.quantities and column not in reassigned]
    ignore = _addition("ignore", f"[{', '.join(map(repr, held))}]", is_given=bool(source.ignore))
    assign = f"If {'one' if several else 'it'} is the {listed(keys, 'or')}, name it in `columns`. " if keys else ""
    yield Doubt(
        "unread-column",
        f"The {named('column', map(quoted, held))} of {source.file} may hold "
        f"{listed(dict.fromkeys(held.values()))}, and {'were' if several else 'was'} not read.",
        f"{assign}If {'they do' if several else 'it does'} not matter, add {ignore}.",
    )


def _addition(name: str, value: str, *, is_given: bool) -> str:
    """What to add to the case, which may have the key already."""
    return f"`{value[1:-1]}` to `{name}`" if is_given else f"`{name}: {value}` beside `file`"


def _columns(row: type[RowSection], source: RowsFile, cache: FileCache) -> list[Column]:
    def including(occasional: Collection[str]) -> list[Column]:
        names = (name for name in row.model_fields if name in occasional or name not in row.OCCASIONAL_COLUMNS)
        return [_column(row, name) for name in names]

    occasional = {*source.columns, *source.units}
    if row.OCCASIONAL_COLUMNS:
        with suppress(ValueError, InputError):  # the reading that follows reports any fault
            occasional.update(row.further_columns(source.parse(cache.read_part(source.file), including(occasional))))
    return including(occasional)


def _column(row: type[RowSection], name: str) -> Column:
    field = row.model_fields[name]
    annotations = [
        *field.metadata,
        *(part for option in get_args(field.annotation) for part in get_args(option)),
    ]
    number = next((part for part in annotations if isinstance(part, Number)), None)
    return Column(
        name,
        quantities=(number.quantity,) if number and number.quantity else (),
        synonyms=row.HEADINGS.get(name, ()),
        text=number is None,
        required=field.is_required() or name in row.NEEDED_COLUMNS,
        blank_allowed=name in row.MAY_BE_BLANK,
    )


def _validate_rows(row: type[Section], table: FoundTable, file: str) -> tuple[Section, ...]:
    rows, problems = [], []
    without_column = row.model_fields.keys() - table.headings.keys() if table.unread else set()
    for index, line in enumerate(table.rows):
        cells: dict[str, object] = {name: texts[index] for name, texts in table.text.items() if texts[index]}
        for name, numbers in table.numbers.items():
            if not math.isnan(value := float(numbers[index])):
                quantity = table.quantity[name]
                cells[name] = Reading.of(value, amount(value, quantity.symbol if quantity else "", 6), quantity)
        try:
            rows.append(row.model_validate(cells))
        except ValidationError as error:
            problems += [
                Problem(file, str(fault.what), int(line), ".".join(map(str, fault.path))) for fault in all_faults(error)
            ]
    for name in without_column:
        problems = _blaming_the_heading(problems, name, table)
    if problems:
        # A formula that is stored as 0 may be the cause.
        problems[:0] = [Problem(file, f"{doubt.because} {doubt.settle}") for doubt in table.doubts]
        raise Faults.in_file(problems[:MAX_PROBLEMS])
    return tuple(rows)


def _blaming_the_heading(problems: list[Problem], name: str, table: FoundTable) -> list[Problem]:
    """Rows that lack a key with no column most likely have it under the inspector's own heading. That is said once."""
    first = next((it for it in problems if it.key == name), None)
    if first is None:
        return problems
    advice = (
        f"No column is headed {name}. If it is among {some_of(quoted(it.heading) for it in table.unread)}, add "
        f"{Column(name).setting('column', 'ITS HEADING')} beside `file:`"
    )
    explained = replace(first, message=f"{first.message}. {advice}")
    return [explained if it is first else it for it in problems if it is first or it.key != name]
