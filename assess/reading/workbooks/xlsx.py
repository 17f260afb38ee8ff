"""The sheets of an xlsx workbook."""

import io
import re
import zipfile
from collections.abc import Iterator
from datetime import date, time, timedelta
from functools import partial
from typing import Any

import openpyxl
from openpyxl.utils.escape import unescape

from assess.reading.grid import Cell, Row, SheetMarks
from assess.reading.workbooks.number_formats import formatted
from assess.reading.workbooks.sheets import Sheet, SheetContent, date_cell
from assess.reading.workbooks.xlsx_survey import SheetSurvey

_STRICT_NAMESPACE = re.compile(rb"purl\.oclc\.org/ooxml/(spreadsheetml|officeDocument|drawingml)/")
_RECALCULATE = re.compile(rb"""fullCalcOnLoad\s*=\s*["'](?:1|true)""")


def xlsx_sheets(data: bytes) -> list[Sheet]:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        book_xml = b"".join(archive.read(name) for name in archive.namelist() if name.endswith("workbook.xml"))
        if _STRICT_NAMESPACE.search(book_xml):
            data = _with_usual_namespaces(archive)
    # openpyxl reports this flag as set where the file does not have it.
    awaits_calculation = bool(_RECALCULATE.search(book_xml))
    book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
    return [
        Sheet(sheet.title, sheet.sheet_state == "visible", partial(_content, sheet, awaits_calculation))
        for sheet in book.worksheets
    ]


def _with_usual_namespaces(archive: zipfile.ZipFile) -> bytes:
    """Strict Open XML holds the same cells under other namespaces, which openpyxl does not know."""
    rewritten = io.BytesIO()
    with zipfile.ZipFile(rewritten, "w") as target:
        for name in archive.namelist():
            target.writestr(name, _STRICT_NAMESPACE.sub(rb"schemas.openxmlformats.org/\1/2006/", archive.read(name)))
    return rewritten.getvalue()


def _content(sheet: Any, awaits_calculation: bool) -> SheetContent:
    with sheet._get_source() as xml:
        survey = SheetSurvey(xml)
    sheet.reset_dimensions()  # some writers declare too small a range, and the rest would be dropped
    marks = SheetMarks(survey.hidden_rows, survey.hidden_columns, survey.zero_formulas if awaits_calculation else set())
    return SheetContent(partial(_rows, sheet, survey), survey.last_row, survey.merges, marks)


def _rows(sheet: Any, survey: SheetSurvey) -> Iterator[Row]:
    for number, stored in enumerate(sheet.iter_rows(), 1):
        row = [_cell(each) for each in stored]
        for column, cell in survey.unusable.get(number, {}).items():
            row += [""] * (column - len(row))
            row[column - 1] = cell
        yield row


def _cell(stored: Any) -> Cell:
    value = stored.value
    if isinstance(value, date | time | timedelta):
        return date_cell(value)
    if isinstance(value, bool) or not isinstance(value, int | float):
        # The file writes a control character as _x000D_. Half of a surrogate pair is no text.
        return "" if value is None else unescape(str(value)).encode(errors="replace").decode()
    return formatted(value, stored.number_format)
