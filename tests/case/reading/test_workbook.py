import io
import zipfile
from datetime import date

import openpyxl
import pytest

from assess.reading.tables.read import read_table
from assess.reading.tables.types import Column, ReadOptions
from assess.reading.units import LENGTH, STRAIN
from assess.reading.workbooks import read as workbook
from assess.support.errors import InputError

FLAWS = [Column("id", text=True), Column("depth", (LENGTH,), blank_allowed=True), Column("length", (LENGTH,))]
ROWS = [["ID", "Depth (mm)", "Length (mm)"], ["A", 2, 8], ["B", 3.125, 12]]


def book(**sheets):
    made = openpyxl.Workbook()
    made.remove(made.active)
    for title, rows in sheets.items():
        sheet = made.create_sheet(title)
        for row in rows:
            sheet.append(row)
    return made


def saved(made, old=b"", new=b""):
    """The workbook's bytes, with a change to its first sheet's XML that openpyxl cannot make."""
    original, edited = io.BytesIO(), io.BytesIO()
    made.save(original)
    with zipfile.ZipFile(original) as source, zipfile.ZipFile(edited, "w") as target:
        assert old in source.read("xl/worksheets/sheet1.xml")
        for name in source.namelist():
            content = source.read(name)
            target.writestr(name, content.replace(old, new) if name.endswith("sheet1.xml") else content)
    return edited.getvalue()


def read(data, wanted=FLAWS, **options):
    return read_table("t.xlsx", data if isinstance(data, bytes) else saved(data), wanted, ReadOptions(**options))


def test_a_table_may_start_anywhere_on_any_sheet():
    table = read(book(Notes=[["Depth"], ["by UT"]], Data=[["Title"], [], *([None, None, *row] for row in ROWS)]))
    assert table.numbers["depth"].tolist() == [2, 3.125]
    assert table.rows.tolist() == [4, 5]
    assert "sheet 'Data'" in table.how_read


def test_text_with_a_decimal_comma_does_not_change_stored_numbers():
    table = read(book(S=[*ROWS, [7, "1,5", " 6 "]]))
    assert table.numbers["depth"].tolist() == [2, 3.125, 1.5]
    assert table.text["id"] == ["A", "B", "7"]


def test_two_sheets_that_fit_need_a_choice():
    made = book(Old=ROWS, New=[ROWS[0], ["A", 4, 9]])
    with pytest.raises(InputError, match=r"'Old' and 'New'.*sheet:"):
        read(made)
    with pytest.raises(InputError, match=r"no sheet 'Newer'.*'Old' or 'New'"):
        read(made, sheet="Newer")
    assert read(made, sheet="new").numbers["depth"] == [4]


def test_a_hidden_sheet_is_read_only_by_name():
    made = book(New=[ROWS[0], ["A", 4, 9]], Old=ROWS)
    made["Old"].sheet_state = "hidden"
    assert read(made).text["id"] == ["A"]
    assert read(made, sheet="Old").text["id"] == ["A", "B"]


def test_hidden_rows_are_read_and_reported():
    made = book(S=ROWS)
    made["S"].row_dimensions[3].hidden = True
    assert "2 records in rows 2 to 3, 1 of them hidden" in read(made).how_read


def test_a_merged_label_applies_to_each_row_but_a_merged_number_is_refused():
    made = book(S=ROWS)
    made["S"].merge_cells("A2:A3")
    assert read(made).text["id"] == ["A", "A"]
    made["S"].merge_cells("B2:B3")
    with pytest.raises(InputError, match=r"t.xlsx:3: sheet 'S', column 'Depth \(mm\)': this cell is merged"):
        read(made)


def test_headings_merged_over_two_rows():
    made = book(S=[["ID", "Size"], [None, "Depth (mm)", "Length (mm)"], *ROWS[1:]])
    made["S"].merge_cells("A1:A2")
    made["S"].merge_cells("B1:C1")
    assert read(made).text["id"] == ["A", "B"]


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("=B2*2", "no stored result"),
        (date(2026, 5, 3), "date or time"),
        (True, "not a number"),
        ("#DIV/0!", "not a number"),
    ],
)
def test_cells_without_a_number_are_not_taken_for_blanks(cell, words):
    with pytest.raises(InputError, match=words):
        read(book(S=[*ROWS, ["C", cell, 6]]))


def test_a_formula_gives_its_stored_result_unless_it_sums_its_column():
    def with_result(formula):
        return saved(book(S=[*ROWS, ["C", formula, 6]]), b"</f><v></v>", b"</f><v>4</v>")

    assert read(with_result("=B2*2")).numbers["depth"][-1] == 4
    with pytest.raises(InputError, match="sums up its column"):
        read(with_result("=MAX(B2:B3)"))


def test_a_percentage_is_read_as_shown():
    made = book(S=[["strain [%]"], [0.00125]])
    made["S"]["A2"].number_format = "0.000%"
    assert read(made, [Column("strain", (STRAIN,))]).numbers["strain"] == pytest.approx([1250])


def test_a_unit_in_the_number_format_counts():
    made = book(S=ROWS)
    made["S"]["B2"].number_format = '0.0" in"'
    with pytest.raises(InputError, match="column of 'mm'"):
        read(made)


@pytest.mark.parametrize(
    ("number_format", "value", "depth"),
    [
        ('[<1]0.00" um";0.0" mm"', 3, 3),
        ('[<1]0.00" um";0.0" mm"', 0.5, 0.0005),
        ('[Red][>=10]0" mm";[>=2]0" cm";0" in"', 1, 25.4),
        ('0.0\\ "cm"_);\\-0.0', -2, -20),
        ('"Ø "0.0" cm"', 2, 20),
        ('General" cm"', 2, 20),
    ],
)
def test_the_unit_is_that_of_the_formats_section(number_format, value, depth):
    made = book(S=[["id", "depth", "length [mm]"], ["A", value, 8]])
    made["S"]["B2"].number_format = number_format
    assert read(made).numbers["depth"] == pytest.approx([depth])


@pytest.mark.parametrize(
    ("number_format", "shown"), [('"F"0', "F7"), ("\\U000", "U007"), ('0"A"', "7A"), ("0.00", "7")]
)
def test_an_id_is_read_as_shown(number_format, shown):
    made = book(S=[ROWS[0], [7, 2, 8]])
    made["S"]["A2"].number_format = number_format
    assert read(made).text["id"] == [shown]


def with_every_part(made, *replacements):
    edited = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(saved(made))) as source, zipfile.ZipFile(edited, "w") as target:
        for name in source.namelist():
            content = source.read(name)
            for old, new in replacements:
                content = content.replace(old, new)
            target.writestr(name, content)
    return edited.getvalue()


def test_strict_open_xml():
    names = (b"spreadsheetml/%smain", b"officeDocument/%srelationships")
    pairs = [(b"schemas.openxmlformats.org/" + it % b"2006/", b"purl.oclc.org/ooxml/" + it % b"") for it in names]
    assert read(with_every_part(book(S=ROWS), *pairs)).numbers["depth"].tolist() == [2, 3.125]


@pytest.mark.parametrize(
    ("stored", "flag", "column", "topics"),
    [
        (b"0", b'fullCalcOnLoad="1"', 1, ["uncalculated-formula"]),
        (b"0", b"", 1, []),
        (b"0", b'fullCalcOnLoad="0"', 1, []),
        (b"4", b'fullCalcOnLoad="1"', 1, []),
        (b"0", b'fullCalcOnLoad="1"', 3, []),
    ],
)
def test_a_zero_that_was_never_calculated_is_doubted_if_it_is_read(stored, flag, column, topics):
    row = ["C", 1, 6, None]
    row[column] = "=B2*2"
    edits = (b"</f><v></v>", b"</f><v>%s</v>" % stored), (b'fullCalcOnLoad="1"', flag)
    assert [doubt.topic for doubt in read(with_every_part(book(S=[*ROWS, row]), *edits)).doubts] == topics


def test_only_hidden_cells_that_were_read_are_warned_of():
    made = book(S=[[*row, "note"] for row in ROWS])
    made["S"].column_dimensions["D"].hidden = True
    assert read(made).warnings == ()
    made["S"].column_dimensions["B"].hidden = made["S"].row_dimensions[3].hidden = True
    assert "column 'Depth (mm)', and row 3" in read(made).warnings[0]


def test_a_date_or_a_line_end_in_a_heading():
    table = read(book(S=[["ID", "Depth_x000D_\n(mm)", "Length (mm)", date(2025, 1, 1)], ["A", 2, 8, 3]]))
    assert table.how_read.endswith("ignored '2025-01-01'.")


def test_rows_beyond_the_declared_range_are_read():
    assert read(saved(book(S=ROWS), b'ref="A1:C3"', b'ref="A1:B2"')).text["id"] == ["A", "B"]


@pytest.mark.parametrize(
    ("old", "new"), [(b'<row r="3"', b'<row r="2"'), (b'r="B3"', b'r="D3"'), (b"</sheetData>", b"")]
)
def test_a_damaged_sheet_is_refused(old, new):
    with pytest.raises(InputError, match="damaged"):
        read(saved(book(S=ROWS), old, new))


@pytest.mark.parametrize("limit", ["MAX_WORKBOOK_BYTES", "MAX_WORKBOOK_CELLS", "MAX_SHEETS"])
def test_limits(monkeypatch, limit):
    monkeypatch.setattr(workbook, limit, 1)
    with pytest.raises(InputError, match="limited to"):
        read(book(S=ROWS, Notes=[]))
