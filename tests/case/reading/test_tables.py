import csv
import io
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from assess.reading import limits
from assess.reading.tables import delimited, records
from assess.reading.tables.read import read_table
from assess.reading.tables.types import Column, ReadOptions
from assess.reading.units import FORCE, LENGTH, STRAIN, STRESS
from assess.support.errors import InputError

FLAWS = [
    Column("id", text=True, required=False),
    Column("depth", (LENGTH,)),
    Column("length", (LENGTH,), ("length 2c",)),
    Column("centre", (LENGTH,), ("center",), required=False),
]
HISTORY = [Column("signal", (STRESS, STRAIN, FORCE), ("stress", "strain", "load"), measured=True)]
GROWTH = [Column("cycles"), Column("length", (LENGTH,))]
HEAD = "id,depth [mm],length [mm]\n"
CLEAN = HEAD + "A,2,8\nB,3.5,12.7\n"
seeded = settings(derandomize=True, deadline=None, database=None, max_examples=80)


def read(text, wanted=FLAWS, **options):
    return read_table("t.csv", text.encode(), wanted, ReadOptions(**options))


def signal(text, **options):
    return read(text, HISTORY, **options).numbers["signal"].tolist()


def problems(text, wanted=FLAWS, **options):
    with pytest.raises(InputError) as caught:
        read(text, wanted, **options)
    return caught.value.problems


@pytest.mark.parametrize(
    "text",
    [
        CLEAN,
        *(CLEAN.replace("\n", end) for end in ("\r\n", "\r", "\r\r\n", ",\n", "\n\n", "\n,,\n")),
        *(CLEAN.replace(",", separator) for separator in (";", "\t", "|", ", ", " ", "    ")),
        "sep=:\n" + CLEAN.replace(",", ":"),
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.upper().rstrip(),
        "Survey, north wall\nDepth\nLength,2 m\n\n" + CLEAN,
        CLEAN + "# checked\n\nSigned by: the inspector\n",
        HEAD + 'A,"2",8\nB,"3,5","12,7"\n',
        'length_mm,remark,ID,Depth in mm\n8,"two\nlines",A,2\n12.7,,B,3.5\n',
        "id,Depth/mm,Length (2c) [mm]\nA,2,8\nB,3.5,12.7\n",
        "id,depth,length\n,(mm),cm\n---,---,---\nA,2,0.8\nB,3.5,1.27\n",
        "id,depth,length\nA,2 mm,8mm\nB,3500 µm,0.5 in\n",
        "id,Size,\n,depth [mm],length [mm]\nA,2,8\nB,3.5,12.7\n",
        HEAD + "A,2 mm,８\nB,35e-1,1.27×10^1\n",
    ],
)
def test_forms_of_one_table(text):
    table = read(text)
    assert table.text == {"id": ["A", "B"]}
    assert table.numbers == {"depth": pytest.approx([2, 3.5]), "length": pytest.approx([8, 12.7])}


def test_the_table_says_how_it_was_read():
    table = read("Title\nID;Depth;Length;Who\n;in;mm;\nA;0,5;8;x\n\nB;1;9;y\n")
    assert table.rows.tolist() == [4, 6]
    assert table.units == {"depth": "in", "length": "mm"}
    assert table.how_read == (
        "Text, UTF-8, separated by semicolons, decimal comma; headings in row 2, units in row 3, "
        "2 records in rows 4 to 6. Read id from 'ID', depth from 'Depth' in in, length from 'Length' in mm; "
        "ignored 'Who'."
    )


@pytest.mark.parametrize(
    ("text", "row", "words"),
    [
        ("", None, "empty"),
        (HEAD, 1, "no records"),
        ("id,depth,length [mm]\nA,2,8", 2, "has no unit"),
        ("id,depth,length [mm]\nA,2 mm,8\nB,2,8", 3, "has no unit"),
        ("id,depth [MPa],length [mm]\nA,2,8", 1, "not a unit of length"),
        ("id,depth [mm],half length [mm]\nA,2,8", 1, "no column is headed length"),
        ("id,depth [mm],length_min\nA,2,8", 1, "no column is headed length"),
        ("depth [mm],depth [in],length [mm]\n25.4,1,8", 1, "each fit depth"),
        (HEAD + ",in,mm\nA,2,8", 1, "keep only the right unit"),
        (CLEAN + "C,1 in,8", 4, "column of 'mm'"),
        (CLEAN + "C,,8", 4, "blank"),
        (CLEAN + "\nC,,", 5, "blank"),
        (CLEAN + "C,<2,8", 4, "bound"),
        (CLEAN + "C,2-3,8", 4, "not a number"),
        (CLEAN + "C,n/a,n/a", 4, "not a number"),
        (HEAD + "A,n/a,n/a\nB,2,8", 2, "not a number"),
        (CLEAN + "C,2,5,8", 4, "4 cells under 3 headings"),
        (CLEAN + "C,8", 4, "2 cells under 3 headings"),
        (CLEAN.replace("\n", ",\n") + "C,2,5,8", 4, "without commas"),
        ("depth [mm],length [mm],remark\n2,8,\n2,5,8,", 3, "without commas"),
        ("depth [mm],length [mm],remark\n2,5,8,\n3,5,8,", 2, "without commas"),
        (CLEAN + 'C,"2,5",8', 4, "different decimal marks"),
        (CLEAN + "Total,5.5,20.7", 4, "summary"),
        (CLEAN + "Max,3.5,12.7\nC,1,4", 4, "summary"),
        (CLEAN + ",5.5,20.7", 4, "blank"),
        ("depth [mm],length [mm],who\n2,8,x\n3,9,y\n5,17,Total", 4, "summary"),
        ("depth [mm],length [mm],who\n2,8,x\n3,9,y\n5,17,", 4, "sum of those above"),
        (CLEAN + "\n" + CLEAN, 5, "second table"),
        (CLEAN + "\nSouth wall\nC,1,4", 5, "interrupts"),
        (CLEAN + '"C,1,4\nD,1,4', 4, "quotation mark"),
        ('depth [mm],length [mm],remark\n1,4,"\n9,40,"\n', 2, "takes in the next row"),
    ],
)
def test_refusals(text, row, words):
    problem = problems(text)[0]
    assert words in problem.message
    assert (problem.file, problem.line) == ("t.csv", row)


def test_problems_come_together_with_their_columns_and_are_capped():
    found = problems(HEAD + "A,x,8\nB,2,y\n")
    assert [(each.line, each.key) for each in found] == [
        (2, "column 'depth [mm]'"),
        (3, "column 'length [mm]'"),
    ]
    assert len(problems(HEAD + "A,x,8\n" * 500)) == limits.MAX_PROBLEMS + 1


def test_an_allowed_blank_is_nan():
    wanted = [replace(column, blank_allowed=True) for column in FLAWS]
    table = read(HEAD + ",,8", wanted)
    assert table.text["id"] == [""]
    assert np.isnan(table.numbers["depth"]).all()


@pytest.mark.parametrize("heading", ["높이", "높이 (in)"])
def test_columns_names_a_heading_with_or_without_its_unit(heading):
    table = read("높이 (in),depth [mm],length\n1,99,2", columns={"depth": heading}, units={"length": "cm"})
    assert table.numbers == {"depth": [25.4], "length": [20]}


def test_columns_can_take_a_heading_that_names_another_column():
    table = read("length [mm],size [mm]\n2,8", columns={"depth": "length", "length": "size"})
    assert table.numbers == {"depth": [2], "length": [8]}


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"units": {"depth": "in"}}, "keep only the right unit"),
        ({"columns": {"centre": "position"}}, "no column is headed 'position'"),
        ({"columns": {"centre": "depth", "depth": "depth"}}, "fits both"),
        ({"decimal": "comma"}, "does not fit"),
        ({"sheet": "Flaws"}, "no sheets"),
    ],
)
def test_options_that_do_not_fit_are_refused(options, words):
    assert words in problems(CLEAN, **options)[0].message


def test_dashes_are_a_row_of_units_unless_they_may_be_a_lost_reading():
    assert signal("time [s],stress [MPa]\ns,-\n0,7") == [7]
    for lost in ("time [s],stress [MPa]\n0,-\n1,7", "stress [MPa]\n-\n7"):
        assert "not a number" in problems(lost, HISTORY)[0].message


@pytest.mark.parametrize("heading", ["N (x1000)", "N [10^3]", "N [k]"])
def test_a_scaled_count_is_refused(heading):
    for named in ("N", heading):
        assert "plain number" in problems(f"{heading},length [mm]\n5,2", GROWTH, columns={"cycles": named})[0].message


@pytest.mark.parametrize(
    ("body", "options", "cycles"),
    [
        ("45.328;6,5", {}, 45328),
        ("45,328;6.5", {}, 45328),
        ("45.328;6.5", {}, 45.328),
        ("45.328;6\n1.000.000;7", {}, 45328),
        ("45.328;6", {"decimal": "comma"}, 45328),
        ("45,328;6", {"decimal": "comma"}, 45.328),
    ],
)
def test_other_numbers_settle_the_decimal_mark(body, options, cycles):
    assert read("cycles;length [mm]\n" + body, GROWTH, **options).numbers["cycles"][0] == cycles


@pytest.mark.parametrize("body", ["45.328;6", "45,328;6", "45.328\t6.125", '"45,328",6'])
def test_a_number_that_nothing_settles_is_refused(body):
    separator = next(sign for sign in ";\t," if sign in body)
    assert "could mean 45328 or 45.328" in problems(f"cycles{separator}length [mm]\n{body}", GROWTH)[0].message


@pytest.mark.parametrize(
    "text",
    [
        "stress [MPa]\n\n40.5\n-3\n\n\n",
        "stress [MPa]\n40,5\n-3\n",
        "Stress, MPa\n40,5\n-3\n",
        "stress MPa\n40.5\n-3\n",
        "stress\nMPa\n40.5\n-3\n",
        "Stress\ntime,stress [MPa]\n0,40.5\n1,-3\n",
        "Load,5 kN\nDate,today\ntime,stress [MPa]\n0,40.5\n1,-3\n",
        '"TOA5","x"\n"TIMESTAMP","stress"\n"TS","MPa"\n"","Smp"\n"2026-01-01",40.5\n"2026-01-02",-3\n',
    ],
)
def test_forms_of_one_history(text):
    assert signal(text) == [40.5, -3]


def test_a_history_needs_no_heading_if_the_case_gives_its_unit():
    assert signal("40.5\n-3\n", units={"signal": "MPa"}) == [40.5, -3]
    assert signal("40,5\n-3\n", units={"signal": "MPa"}, decimal="comma") == [40.5, -3]


def test_two_columns_without_headings_are_not_taken_for_decimals():
    assert "no column is headed" in problems("0,40\n1,20\n", HISTORY, units={"signal": "MPa"})[0].message


@pytest.mark.parametrize("processing", ['"","Smp"\n', '\n"","Avg"\n', ""])
@pytest.mark.parametrize("title", ["", "Exported today\n"])
def test_an_edited_logger_file_loses_no_record(title, processing):
    text = f'{title}"TOA5","x"\n"TIMESTAMP","g"\n"TS","ue"\n{processing}"2026-01-01",5\n"2026-01-02",7'
    assert signal(text, columns={"signal": "g"}) == [5, 7]


def test_a_row_of_units_is_not_taken_for_the_headings():
    wanted = [Column("cycles"), Column("length", (LENGTH,), required=False)]
    assert read("Cycles,Length\ncycles,cm\n5,2", wanted).numbers == {"cycles": [5], "length": [20]}


def test_three_decimals_throughout_are_decimals():
    assert signal("stress [MPa]\n100.125\n-20.250") == [100.125, -20.25]
    assert "could mean" in problems("load [N]\n950\n1.250", HISTORY)[0].message


def test_the_unit_decides_the_quantity():
    table = read("load [kN]\n2500", HISTORY)
    assert (table.quantity, table.numbers) == ({"signal": FORCE}, {"signal": [2.5]})
    assert "column of 'kN'" in problems("load\n2 kN\n3 MPa", HISTORY)[0].message


@pytest.mark.parametrize(("heading", "unit"), [("load", ""), ("load [mV/V]", "mV/V"), ("load\nkN", "kN")])
def test_as_written_takes_the_numbers_raw(heading, unit):
    table = read(f"{heading}\n56\n30", [replace(HISTORY[0], as_written=True)])
    assert (table.numbers["signal"].tolist(), table.units) == ([56, 30], {"signal": unit})


def test_logger_channels_in_brackets_are_names():
    text = "Strain(1),Strain(2)\nue,ue\n5,7"
    assert signal(text, columns={"signal": "Strain(2)"}) == [7]


@pytest.fixture
def small_chunks(monkeypatch):
    monkeypatch.setattr(delimited, "_CHUNK", 64)


@pytest.mark.usefixtures("small_chunks")
@pytest.mark.parametrize("place", [0, 150, 300])
@pytest.mark.parametrize(
    "cell",
    ["NAN", "inf", "-7999", "6999", "-9999.0", "9.9e37", "1_0", "1 2", "1e", "5,", "2,5", "7 kN", '"1\n2"'],
)
def test_a_bad_cell_is_found_anywhere_in_a_long_history(cell, place):
    cells = ["10.5", "-3.25"] * 150
    cells.insert(place, cell)
    [problem] = problems("stress [MPa]\n" + "\n".join(cells), HISTORY)
    assert problem.line == place + 2 or f"in row {place + 2}" in problem.message


@pytest.mark.usefixtures("small_chunks")
def test_a_blank_row_in_one_column_may_be_a_lost_reading():
    for place in range(1, 80):
        found = problems("stress [MPa]\n" + "1\n" * place + "\n" + "2\n" * 80, HISTORY)
        assert [problem.line for problem in found] == [place + 2]


@pytest.mark.usefixtures("small_chunks")
def test_a_decimal_mark_proved_at_the_end_applies_from_the_start():
    assert signal("load [MN]\n" + "1.250\n950\n" * 150 + "2,5") == [1250, 950] * 150 + [2.5]


@pytest.mark.usefixtures("small_chunks")
def test_a_quoted_cell_may_cross_chunks():
    assert signal("stress [MPa],remark\n" + '7,"a\nlong\nremark"\n' * 70) == [7] * 70


@seeded
@given(st.text('"",,a1', max_size=8), st.text('"",,a1', max_size=8))
def test_lines_are_cut_as_the_csv_module_cuts_them(first, second):
    lines = [first + "\n", second + "\n"]
    grid = next(each for each in delimited.text_grids("t", "".join(lines).encode(), None) if each.separator == ",")
    try:
        rows = [row for batch in grid.batches() for row in batch.rows if any(row)]
    except InputError:
        assert '"' in first + second
    else:
        assert rows == [row for row in csv.reader(lines, strict=True) if any(row)]


@pytest.mark.usefixtures("small_chunks")
@pytest.mark.parametrize("gap", [" ", "   "])
def test_a_long_history_between_spaces(gap):
    head, lines = f"t{gap}stress [MPa]\n", f"0{gap}7.5\n" * 60
    assert signal(head + lines) == [7.5] * 60
    found = problems(head + lines + f"0\n0{gap}1{gap}2\n" + lines, HISTORY)
    assert [problem.line for problem in found] == [62, 63]


def test_sentinels_do_not_trip_honest_values():
    assert read("cycles,length [mm]\n9999,9999", GROWTH).numbers == {"cycles": [9999], "length": [9999]}
    assert signal("strain [ue]\n-995\n-999\n-1003") == [-995, -999, -1003]


@pytest.mark.usefixtures("small_chunks")
@pytest.mark.parametrize("end", ["\r\n", "\r\r\n", "\r"])
def test_line_ends_survive_being_read_in_chunks(end):
    for padding in range(4):
        assert signal(" " * padding + f"stress [MPa]{end}" + f"7{end}" * 100) == [7] * 100


def test_limits(monkeypatch):
    monkeypatch.setattr(records, "MAX_ROWS", 2)
    assert len(read(CLEAN).rows) == 2
    for text in (CLEAN + "C,1,4", "x" * 300_000, HEAD + "A,2,8" + "," * limits.MAX_COLUMNS):
        assert "limited to" in problems(text)[0].message


@seeded
@given(
    sizes=st.lists(st.tuples(st.integers(1, 10**6), st.integers(1, 10**6)), min_size=1, max_size=6),
    separator=st.sampled_from(",;\t|"),
    mark=st.sampled_from(".,"),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    encoding=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    order=st.permutations(range(4)),
    titled=st.booleans(),
)
def test_any_way_of_saving_reads_back(sizes, separator, mark, quoting, encoding, order, titled):
    rows = [["Id", "Depth (mm)", "length_mm", "Prüfer"]]
    rows += [
        [f"F{n}", *(f"{size / 100:.2f}".replace(".", mark) for size in pair), 'a, "b"; c']
        for n, pair in enumerate(sizes)
    ]
    text = io.StringIO()
    writer = csv.writer(text, delimiter=separator, quoting=quoting)
    writer.writerows([["Prüfbericht; 1, 2"], []] * titled + [[row[index] for index in order] for row in rows])
    table = read_table("t", text.getvalue().encode(encoding), FLAWS)
    assert list(zip(table.numbers["depth"], table.numbers["length"], strict=True)) == [
        (a / 100, b / 100) for a, b in sizes
    ]


@seeded
@given(st.lists(st.from_regex(r"-?[0-9]{0,4}[.,]?[0-9]{0,3}(e-?[0-9])?", fullmatch=True), min_size=1, max_size=4))
def test_cells_read_the_same_in_bulk_as_one_by_one(cells):
    def outcome(suffix):
        try:
            return signal("t;stress [MPa]\n" + "".join(f"0;{cell}{suffix}\n" for cell in cells))
        except InputError as error:
            return [problem.line for problem in error.problems]

    assert outcome("") == outcome("\u00a0")  # a no-break space keeps a batch off the fast path
