"""xls and ods workbooks are read as xlsx ones are."""

import io
import zipfile
from datetime import date

import pytest
import xlwt

from assess.reading.tables.read import read_table
from assess.reading.tables.types import Column, ReadOptions
from assess.reading.units import LENGTH, STRAIN
from assess.support.errors import InputError

WANTED = [Column("id", text=True), Column("depth", (LENGTH,), blank_allowed=True), Column("strain", (STRAIN,))]
HEADINGS = ("id", "depth", "strain [%]", "seen")
NAMESPACES = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "style", "table", "text")
)


def xls(fault=None):
    book, data = xlwt.Workbook(), io.BytesIO()
    for title in ("Data", "Old"):
        sheet = book.add_sheet(title, cell_overwrite_ok=True)
        sheet.visibility = int(title == "Old")
        for column, heading in enumerate(HEADINGS):
            sheet.write(2, column, heading)
        sheet.write_merge(3, 4, 0, 0, "A")
        for row in (3, 4, 5):
            sheet.write(row, 1, 0.5, xlwt.easyxf(num_format_str='0.0" in"'))
            sheet.write(row, 2, 0.00125, xlwt.easyxf(num_format_str="0.000%"))
            sheet.write(row, 3, date(2026, 12, 1), xlwt.easyxf(num_format_str="DD/MM/YY"))
        sheet.write(5, 0, 7, xlwt.easyxf(num_format_str='"F"0'))
        sheet.col(1).hidden = sheet.row(5).hidden = True
        if fault:
            sheet.row(5).set_cell_error(1, fault)
    book.save(data)
    return data.getvalue()


def cell(shown, kind="string", more=""):
    note = "<office:annotation><text:p>A remark</text:p></office:annotation>"
    return f'<table:table-cell office:value-type="{kind}" {more}>{note}<text:p>{shown}</text:p></table:table-cell>'


def ods(fault=None, formula="of:=1/0"):
    def row(*cells, more=""):
        padding = '<table:table-cell table:number-columns-repeated="16000"/>'
        return f"<table:table-row {more}>{''.join(cells)}{padding}</table:table-row>"

    depth = cell("0,5<text:s/>in", "float", 'office:value="0.5"')
    rest = cell("0,125%", "percentage", 'office:value="0.00125"') + cell(
        "1.12.", "date", 'office:date-value="2026-12-01"'
    )
    last = cell(fault, "float", f'office:value="0" table:formula="{formula}"') if fault else depth
    rows = [
        '<table:table-column/><table:table-column table:visibility="collapse"/>',
        row(more='table:number-rows-repeated="2"'),
        row(*map(cell, HEADINGS)),
        row(cell("A", more='table:number-rows-spanned="2"'), depth, rest),
        row("<table:covered-table-cell/>", depth, rest),
        row(cell("F7", "float", 'office:value="7"'), last, rest, more='table:visibility="filter"'),
        row(more='table:number-rows-repeated="1048000"'),
    ]
    style = '<style:style style:name="Old"><style:table-properties table:display="false"/></style:style>'
    tables = "".join(
        f'<table:table table:name="{it}" table:style-name="{it}">{"".join(rows)}</table:table>'
        for it in ("Data", "Old")
    )
    body = f"<office:body><office:spreadsheet>{tables}</office:spreadsheet></office:body>"
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w") as archive:
        archive.writestr(
            "content.xml", f"<office:document-content {NAMESPACES}>{style}{body}</office:document-content>"
        )
    return data.getvalue()


@pytest.mark.parametrize("make", [xls, ods])
def test_cells_are_read_as_shown(make):
    table = read_table("t", make(), WANTED)
    assert table.text["id"] == ["A", "A", "F7"]
    assert table.numbers == {"depth": pytest.approx([12.7] * 3), "strain": pytest.approx([1250] * 3)}
    assert table.unread[0].cells == ("2026-12-01",) * 3
    assert "column 'depth', and row 6" in table.warnings[0]
    assert "sheet 'Data'" in table.how_read
    assert "sheet 'Old'" in read_table("t", make(), WANTED, ReadOptions(sheet="old")).how_read


@pytest.mark.parametrize("make", [xls, ods])
def test_an_error_is_neither_a_blank_nor_zero(make):
    with pytest.raises(InputError, match="'#DIV/0!' is not a number"):
        read_table("t", make("#DIV/0!"), WANTED)


def test_a_sum_is_no_record():
    with pytest.raises(InputError, match="sums up its column"):
        read_table("t", ods("1", "of:=SUM([.B4:.B5])"), WANTED)


@pytest.mark.parametrize("make", [xls, ods])
def test_a_damaged_workbook_is_refused(make):
    with pytest.raises(InputError, match="damaged"):
        read_table("t", make()[:600], WANTED)
