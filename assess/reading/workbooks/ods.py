"""The sheets of an OpenDocument workbook."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime, timedelta
from functools import partial
from itertools import chain, repeat
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from assess.reading.grid import Cell, Formatted, Row, SheetMarks
from assess.reading.numbers import readings, split_number
from assess.reading.units import is_unit
from assess.reading.workbooks.sheets import (
    LAST_COLUMN,
    LAST_ROW,
    NO_RESULT,
    SUMS_ITS_COLUMN,
    Merge,
    Sheet,
    SheetContent,
    date_cell,
    sums_column,
)

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "style", "table", "text")
)
_DURATION = re.compile(r"-?P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_ERROR = re.compile(r"#[A-Z/0]+[!?]?|Err:\d+")


def ods_sheets(data: bytes) -> list[Sheet]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        document: Element = fromstring(archive.read("content.xml"))
    hidden_styles = {
        style.get(f"{_STYLE}name")
        for style in document.iter(f"{_STYLE}style")
        if any(part.get(f"{_TABLE}display") == "false" for part in style)
    }
    return [
        Sheet(
            table.attrib[f"{_TABLE}name"],
            table.get(f"{_TABLE}style-name") not in hidden_styles,
            partial(_content, table),
        )
        for table in document.iterfind(f"{_OFFICE}body/{_OFFICE}spreadsheet/{_TABLE}table")
    ]


def _runs(elements: Iterator[Element], counted: str, last: int) -> Iterator[tuple[Element, range]]:
    """One element may stand for a run of like rows or columns. Each comes with their numbers, from 1."""
    start = 1
    for element in elements:
        stop = min(start + max(int(element.get(f"{_TABLE}number-{counted}-repeated", 1)), 1), last + 1)
        yield element, range(start, stop)
        start = stop


def _content(table: Element) -> SheetContent:
    marks, merges = SheetMarks(), []
    for column, numbers in _runs(table.iter(f"{_TABLE}table-column"), "columns", LAST_COLUMN):
        marks.hidden_columns.update(numbers if _is_hidden(column) else ())
    filled: list[tuple[Element, range]] = []
    for row, numbers in _runs(table.iter(f"{_TABLE}table-row"), "rows", LAST_ROW):
        if not any(len(cell) or cell.get(f"{_OFFICE}value-type") or cell.get(f"{_TABLE}formula") for cell in row):
            continue
        filled.append((row, numbers))
        marks.hidden_rows.update(numbers if _is_hidden(row) else ())
        for cell, columns in _runs(iter(row), "columns", LAST_COLUMN):
            across, down = (int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) for way in ("columns", "rows"))
            if across * down > 1:
                right = min(columns.start + across - 1, LAST_COLUMN)
                merges.append(Merge(columns.start, numbers.start, right, numbers.start + down - 1))
    return SheetContent(partial(_rows, filled), filled[-1][1].stop - 1 if filled else 0, merges, marks)


def _is_hidden(element: Element) -> bool:
    return element.get(f"{_TABLE}visibility", "visible") != "visible"


def _rows(filled: list[tuple[Element, range]]) -> Iterator[Row]:
    following = 1
    for element, numbers in filled:
        row: Row = []
        for stored, columns in _runs(iter(element), "columns", LAST_COLUMN):
            if (cell := _cell(stored, columns.start)) != "":
                row += [""] * (columns.start - 1 - len(row)) + [cell] * len(columns)
        yield from map(list, chain(repeat([], numbers.start - following), repeat(row, len(numbers))))
        following = numbers.stop


def _cell(stored: Element, column: int) -> Cell:
    shown = "\n".join(map(_text, stored.iterfind(f"{_TEXT}p")))
    kind = stored.get(f"{_OFFICE}value-type")
    if formula := stored.get(f"{_TABLE}formula"):
        if sums_column(re.sub(r"\[\.|\]|(?<=:)\.", "", formula), column):
            return SUMS_ITS_COLUMN
        if _ERROR.fullmatch(shown):
            return shown
        if not (kind or len(stored)) or (kind == "float" and f"{_OFFICE}value" not in stored.attrib):
            return NO_RESULT
    match kind:
        case "percentage":
            return Formatted(100 * float(stored.attrib[f"{_OFFICE}value"]), shown, "%")
        case "float" | "currency":
            return _number(float(stored.attrib[f"{_OFFICE}value"]), shown)
        case "date":
            return date_cell(datetime.fromisoformat(stored.attrib[f"{_OFFICE}date-value"]))
        case "time" if parts := _DURATION.fullmatch(stored.attrib[f"{_OFFICE}time-value"]):
            days, hours, minutes, seconds = map(float, parts.groups("0"))
            return date_cell(timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds))
    return shown or stored.get(f"{_OFFICE}string-value", "")


def _text(element: Element) -> str:
    if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
        return " "
    return (element.text or "") + "".join(_text(part) + (part.tail or "") for part in element)


def _number(value: float, shown: str) -> float:
    """The file stores what each cell shows, so its number format need not be read."""
    with suppress(ValueError):
        digits, unit = split_number(shown)
        is_to_scale = any(abs(each - value) <= 0.5 + 0.05 * abs(value) for each in readings(digits).values())
        if unit and is_unit(unit) and is_to_scale:
            return Formatted(value, shown, unit)
        if not unit and not re.match(r"0\d", digits):
            return value
    return Formatted(value, shown, "") if re.search(r"\d", shown) else value
