"""A plant workbook, split into its assets. A bad row is the fault of one asset, and costs no other its report."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import zip_longest
from typing import Any

from openpyxl.utils import get_column_letter

from assess.case.files import Fingerprint
from assess.plant.workbook.asset import ASSETS, FLAWS, AssetRow, WorkbookAsset, fault_in, flaws_file
from assess.plant.workbook.cells import ASSET_HEADINGS, REMARK, TAG, Heading, value_of, why_unusable
from assess.plant.workbook.other_sheets import OtherSheet, other_sheets
from assess.reading.grid import Cell, Grid, Row, cell_at, is_blank, is_number, text_of
from assess.reading.limits import MAX_ASSETS
from assess.reading.tables import headings as names
from assess.reading.tables.headings import caseless
from assess.reading.units import is_unit
from assess.reading.wording import named, quoted, some_of
from assess.reading.workbooks.read import sheet_grids, sheet_titles
from assess.reading.workbooks.write import SheetRows
from assess.reading.yaml.write import as_yaml
from assess.support.errors import InputError, Problem, refusal

_ABOVE = f"this row is above the headings, so it is not read; move it down, or start it with {REMARK} if it is a title"
_SECOND_TABLE = "this row is in a second table, which is not read; move it under the first headings"
_UNCALCULATED = "this formula is stored as 0, and has not been calculated; recalculate the workbook and save it"


@dataclass
class BadRow:
    row: int
    tag: str
    problems: list[Problem]
    is_asset: bool = False
    """Whether it is the one row of an asset, as opposed to a stray flaw, a twin or a row with no tag."""


@dataclass
class Plant:
    assets: list[WorkbookAsset] = field(default_factory=list)
    bad_rows: list[BadRow] = field(default_factory=list)


def read_plant(name: str, data: bytes) -> Plant:
    """Raises `InputError` only for a fault that every asset shares."""
    as_typed = sheet_titles(name, data)
    titles = [title.strip().casefold() for title in as_typed]
    if ASSETS.casefold() not in titles:
        raise refusal(name, f"a plant workbook needs a sheet {ASSETS!r}; `assess new plant` writes an example")
    assets = _AssetSheet(name, sheet_grids(name, data, ASSETS)[0])
    has_flaws = FLAWS.casefold() in titles
    flaws = _FlawSheet(name, sheet_grids(name, data, FLAWS)[0] if has_flaws else None)
    plant, whole = Plant(), Fingerprint.of(data)
    others = list(other_sheets(name, data, as_typed))
    plant.bad_rows += [*assets.above, *flaws.strays(assets.rows_by_tag), *_assets_left_out(name, others, assets)]
    flaws_left_out = _flaws_left_out(name, others)
    for number in assets.rows:
        tag = assets.tag(number)
        keys, problems = assets.keys(number)
        problems += flaws.problems[caseless(tag)] if tag else []
        # The asset may name that sheet as an earlier inspection.
        problems += [problem for title, problem in flaws_left_out[caseless(tag)] if not _names_sheet(keys, title)]
        own_rows = flaws.rows_by_tag.get(caseless(tag), [])
        if own_rows:
            problems += assets.give_flaws(number, keys, {"where": {flaws.heading: tag}}, own_rows)
        if problems:
            plant.bad_rows.append(
                BadRow(number, tag, problems, bool(tag) and assets.rows_by_tag[caseless(tag)] == [number])
            )
            continue
        case = as_yaml(keys if "extends" in keys else {"format": "1"} | keys, "One asset of a plant workbook.")
        says_flaws = keys.get("flaws") is not None
        row = AssetRow(name, whole, number, tag, case, assets.cells(number), says_flaws, tuple(own_rows), flaws.columns)
        plant.assets.append(WorkbookAsset(row, flaws.excerpt(own_rows) if own_rows else None))
    return plant


def _assets_left_out(name: str, others: list[OtherSheet], assets: "_AssetSheet") -> Iterator[BadRow]:
    """A sheet with no asset of its own may be a table to look values up in, unless it is named as a list of assets."""
    for sheet in (it for it in others if it.copy_of == ASSETS):
        unknown = [tag for tag in sheet.rows if caseless(tag) not in assets.rows_by_tag]
        if tags := unknown or (list(sheet.rows) if ASSETS.casefold() in sheet.title.casefold() else []):
            row, message = sheet.rows[tags[0]], f"this lists {some_of(map(quoted, tags))}, but {sheet.advice}"
            yield BadRow(row, "", [fault_in(name, sheet.title, row, message)])


def _flaws_left_out(name: str, others: list[OtherSheet]) -> defaultdict[str, list[tuple[str, Problem]]]:
    """By folded tag, with the title of each sheet."""
    found = defaultdict(list)
    for sheet in (it for it in others if it.copy_of == FLAWS):
        for tag, row in sheet.rows.items():
            problem = fault_in(name, sheet.title, row, f"this looks like a flaw of {tag}, but {sheet.advice}")
            found[caseless(tag)].append((sheet.title, problem))
    return found


def _names_sheet(value: object, title: str) -> bool:
    if isinstance(value, dict):
        return caseless(str(value.get("sheet"))) == caseless(title) or _names_sheet(list(value.values()), title)
    return isinstance(value, list) and any(_names_sheet(item, title) for item in value)


def _records_above(rows: dict[int, Row], top: int, position: int) -> Iterator[tuple[int, str]]:
    """The number and tag of each row that a sort has put above the headings. A title is unlike the rows below."""
    above = {number: row for number, row in rows.items() if number < top and text_of(cell_at(row, position))}
    below = {it for number, row in rows.items() if above and number > top for it in enumerate(row)}
    for number, row in above.items():
        filled = [(at, cell) for at, cell in enumerate(row) if not is_blank(cell)]
        is_alike = not below.isdisjoint(filled) or sum(is_number(cell) for _, cell in filled) > 1
        if is_alike and len(filled) > 1 and not text_of(filled[0][1]).startswith(REMARK):
            yield number, text_of(row[position])


def _filled_rows(grid: Grid) -> dict[int, Row]:
    return {number: row for number, row in grid.numbered_rows() if not all(map(is_blank, row))}


def _is_unit_or_blank(cell: Cell) -> bool:
    unit = names.unit_in_cell(text_of(cell))
    return not unit or is_unit(unit)


def _address(position: int, row: int) -> str:
    return f"{get_column_letter(position + 1)}{row}"


class _AssetSheet:
    def __init__(self, name: str, grid: Grid) -> None:
        self._name, self._marks = name, grid.marks
        filled = _filled_rows(grid)
        top = next((n for n, row in filled.items() if any(Heading.of(text_of(it)).key == TAG for it in row)), None)
        if top is None:
            raise refusal(
                name, f"no column is headed {TAG}; `assess new plant` writes an example", key=f"sheet {ASSETS!r}"
            )
        # An error such as #REF! is no heading, though it starts as a remark does.
        texts = {at: text_of(cell) for at, cell in enumerate(filled[top]) if not why_unusable(cell)}
        self._remarks = {position for position, text in texts.items() if text.startswith(REMARK)}
        self._headings = {at: Heading.of(text) for at, text in texts.items() if text and at not in self._remarks}
        self._tag_position = next(at for at, heading in self._headings.items() if heading.key == TAG)
        self.rows = {number: row for number, row in filled.items() if number > top and any(self._values(row))}
        if not 0 < len(self.rows) <= MAX_ASSETS:
            message = f"found {len(self.rows):,} assets; give from 1 to {MAX_ASSETS:,} in one workbook"
            raise InputError([fault_in(name, ASSETS, top, message)])
        self.above = [
            BadRow(number, tag, [self._fault(number, self._tag_position, _ABOVE)])
            for number, tag in _records_above(filled, top, self._tag_position)
        ]
        self.rows_by_tag: defaultdict[str, list[int]] = defaultdict(list)
        for number in self.rows:
            self.rows_by_tag[caseless(self.tag(number))].append(number)

    def _values(self, row: Row) -> list[tuple[int, Cell]]:
        return [(at, cell) for at, cell in enumerate(row) if at not in self._remarks and not is_blank(cell)]

    def tag(self, number: int) -> str:
        return text_of(cell_at(self.rows[number], self._tag_position))

    def cells(self, number: int) -> dict[str, str]:
        """Filled cells come first, so that a fault in a block is blamed on one of those."""
        filled_first = sorted(self._headings, key=lambda at: is_blank(cell_at(self.rows[number], at)))
        cells: dict[str, str] = {}
        for position in filled_first:
            cells.setdefault(self._headings[position].key, _address(position, number))
        return cells

    def keys(self, number: int) -> tuple[dict[str, Any], list[Problem]]:
        keys: dict[str, Any] = {}
        problems = [self._fault(number, self._tag_position, why) for why in self._tag_faults(number)]
        for position, cell in self._values(self.rows[number]):
            try:
                if (heading := self._headings.get(position)) is None or not heading.path:
                    raise ValueError(f"this column has no heading; give it a key, or {REMARK} if it holds remarks")
                if (position + 1, number) in self._marks.uncalculated:
                    raise ValueError(_UNCALCULATED)
                _put(keys, heading.path, value_of(cell, heading))
            except ValueError as error:
                problems.append(self._fault(number, position, str(error)))
        return keys, problems

    def give_flaws(self, number: int, keys: dict[str, Any], pick: dict[str, Any], rows: list[int]) -> Iterator[Problem]:
        """Point the case at its rows. Its own `flaws` columns may add to how they are read."""
        options = keys.get("flaws") or {}
        if isinstance(options, dict) and options.keys().isdisjoint(("file", "sheet", "where")):
            keys["flaws"] = {"file": flaws_file(self._name), "sheet": FLAWS} | pick | options
            return
        listed = f"the sheet {FLAWS!r} lists flaws of this asset, in {named('row', rows)}"
        cell = next(cell for key, cell in self.cells(number).items() if key.partition(".")[0] == "flaws")
        yield fault_in(self._name, ASSETS, number, f"{listed}; clear this cell, or remove them", cell, "flaws")

    def _tag_faults(self, number: int) -> Iterator[str]:
        if not (tag := self.tag(number)):
            yield "the cell is blank; write the asset's tag, or remove the row"
        elif len(twins := self.rows_by_tag[caseless(tag)]) > 1:
            yield f"{quoted(tag)} is in rows {some_of(map(str, twins))}; give each asset one row, and a tag of its own"

    def _fault(self, number: int, position: int, message: str) -> Problem:
        key = self._headings[position].key if position in self._headings else ""
        return fault_in(self._name, ASSETS, number, message, _address(position, number), key)


def _put(block: Any, path: tuple[str, ...], value: Any) -> None:
    for name in path[:-1]:
        block = block.setdefault(name, {}) if isinstance(block, dict) else None
    if not isinstance(block, dict) or path[-1] in block:
        raise ValueError("another cell of this row gives the same key, or the block that holds it; clear one of them")
    block[path[-1]] = value


class _FlawSheet:
    def __init__(self, name: str, grid: Grid | None) -> None:
        self._name, self._grid = name, grid
        self._rows = _filled_rows(grid) if grid else {}
        self.rows_by_tag: dict[str, list[int]] = {}
        self.problems: defaultdict[str, list[Problem]] = defaultdict(list)
        """By folded tag: faults that leave the asset's list of flaws in doubt."""
        self._unnamed: list[BadRow] = []
        self._misplaced: list[tuple[str, Problem]] = []
        """The tag of each flaw that is not under the headings."""
        self._headings: dict[int, str] = {}
        if not self._rows:
            return
        top, self._position = self._find_asset_column()
        self._headings = dict(enumerate(map(text_of, self._rows[top])))
        self.heading = self._headings[self._position]
        self._header = [top]
        self._misplaced += [(tag, self._fault(n, _ABOVE)) for n, tag in _records_above(self._rows, top, self._position)]
        self._misplaced += self._in_tables_beside(top)
        self._sort_rows_below(top)

    def _sort_rows_below(self, top: int) -> None:
        """Give each row to its asset, or say why it belongs to none."""
        above, is_second_table = "", False
        for number in (number for number in self._rows if number > top):
            if self._starts_another_table(number):
                # Each printed page may repeat the headings, but a row of units under them could differ.
                is_second_table = len(self._header) > 1 or not self._repeats_headings(number)
            elif is_second_table:
                self._misplaced.append((self._tag(number), self._fault(number, _SECOND_TABLE)))
            elif tag := caseless(self._tag(number)):
                above = tag
                self.rows_by_tag.setdefault(tag, []).append(number)
                self.problems[tag] += self._unusable_cells(number)
            elif number == top + 1 and all(map(_is_unit_or_blank, self._rows[number])):
                self._header.append(number)
            else:
                # People write an asset's name on its first row alone, and its other flaws must not be dropped.
                problem = self._fault(
                    number, "the cell names no asset, so this flaw may be of the one above; fill it in"
                )
                self.problems[above].append(problem)
                self._unnamed += [] if above else [BadRow(number, "", [problem])]

    def _find_asset_column(self) -> tuple[int, int]:
        for number, row in self._rows.items():
            keys = [names.key(text_of(cell)) for cell in row]
            if found := [keys.index(name) for name in ASSET_HEADINGS if name in keys]:
                return number, found[0]
        raise refusal(self._name, "no column is headed Asset; add one, with each flaw's tag", key=f"sheet {FLAWS!r}")

    def _repeats_headings(self, number: int) -> bool:
        pairs = zip_longest(map(text_of, self._rows[number]), self._headings.values(), fillvalue="")
        return all(text == heading for text, heading in pairs)

    def _starts_another_table(self, number: int) -> bool:
        return names.key(self._tag(number)) in ASSET_HEADINGS and not any(map(is_number, self._rows[number]))

    def _in_tables_beside(self, top: int) -> Iterator[tuple[str, Problem]]:
        for at in (at for at, text in self._headings.items() if text == self.heading and at != self._position):
            for number, row in self._rows.items():
                if number > top and (tag := text_of(cell_at(row, at))):
                    yield tag, fault_in(self._name, FLAWS, number, _SECOND_TABLE, _address(at, number))

    def _tag(self, number: int) -> str:
        cell = cell_at(self._rows[number], self._position)
        is_uncalculated = self._grid and (self._position + 1, number) in self._grid.marks.uncalculated
        return "" if why_unusable(cell) or is_uncalculated or text_of(cell) in ('"', "〃") else text_of(cell)

    def _unusable_cells(self, number: int) -> Iterator[Problem]:
        for position, cell in enumerate(self._rows[number]):
            if why := why_unusable(cell):
                yield fault_in(self._name, FLAWS, number, why, _address(position, number))

    def strays(self, known: dict[str, list[int]]) -> list[BadRow]:
        """The flaws of no known asset. Where the tag is nearly that of an asset, that asset is in doubt too."""
        alike = defaultdict(list)
        for tag in known:
            alike[_loosely(tag)].append(tag)
        strays = list(self._unnamed)
        for tag, problem in self._misplaced:
            self.problems[caseless(tag)].append(problem)
            strays += [] if tag and caseless(tag) in known else [BadRow(problem.line or 0, tag, [problem])]
        for folded, rows in self.rows_by_tag.items():
            if folded not in known:
                tag = self._tag(rows[0])
                message = f"{quoted(tag)} is not in the sheet {ASSETS!r}; add the asset, or correct the tag"
                problems = [self._fault(number, message) for number in rows]
                strays.append(BadRow(rows[0], tag, problems + self.problems[folded]))
                for meant in alike[_loosely(folded)]:
                    self.problems[meant].append(self._fault(rows[0], f"{quoted(tag)} may mean this asset; retype it"))
        return strays

    def excerpt(self, numbers: list[int]) -> SheetRows:
        """These rows under their headings. A column that they all leave blank is for other assets, and is left out."""
        assert self._grid
        rows = {number: self._rows[number] for number in numbers}
        used = {at for row in rows.values() for at, cell in enumerate(row) if not is_blank(cell)}
        used |= {at for at, text in self._headings.items() if "length" in names.words(text)}  # a table must have it
        for number in self._header:
            rows[number] = [cell if at in used else "" for at, cell in enumerate(self._rows[number])]
        return SheetRows(FLAWS, rows, self._grid.marks)

    @cached_property
    def columns(self) -> dict[str, str]:
        """The letter of the column under each heading."""
        return {text: get_column_letter(at + 1) for at, text in self._headings.items() if text}

    def _fault(self, number: int, message: str) -> Problem:
        return fault_in(self._name, FLAWS, number, message, _address(self._position, number))


def _loosely(tag: str) -> str:
    """
    >>> _loosely("k-01") == _loosely("k1") == _loosely("ko1") != _loosely("k10")
    True
    """
    return re.sub(r"(?<!\d)0+", "", names.key(tag).replace("o", "0"))
