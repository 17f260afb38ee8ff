"""Columns that a table of flaws or blocks leaves unread, and the keys that settle them."""

import pytest

from tests.support import LINER, PIPE, PLATE, assessed, loaded, refused

HEAD = "depth [mm],length [mm],centre [mm]"
SURVEY = f"id,{HEAD},Asset,Seen\nF1,1,4,50,K-1,2025-12-01\nF1,2,5,50,K-1,1 Dec 2026\nF1,n/a,9,50,K-2,2026-12-01\n"


def with_column(heading, first, second, **keys):
    text = f"{HEAD},{heading}\n1,4,50,{first}\n1,4,150,{second}\n"
    return assessed(PLATE, {"flaws": {"file": "f.csv", **keys}}, {"f.csv": text})


def picked(where, text=SURVEY):
    return {"flaws": {"file": "f.csv", "where": where}}, {"f.csv": text}


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("Ligament (in)", 0.2, 0.3),
        ("Höhe_mm", "", "<2"),
        ("Extent", "7 mm", "8 mm"),
        ("Height", 7, 8),
        ("2025", 3, 4),
        ("AssetID", "K-1", "K-2"),
        ("Equipment no.", 1, 2),
        ("Geprüft", "01.12.2025", "01.12.2026"),
        ("Outage", 2024, 2026),
        ("Campaign", "Mar 2025", "Mar 2026"),
        ("Date", 46000, 46365),
    ],
)
def test_a_column_that_may_matter_voids_a_pass_until_it_is_ignored(heading, first, second):
    result = with_column(heading, first, second)
    assert (result.verdict, result.next_inspection) == ("inconclusive", None)
    assert [doubt.topic for doubt in result.checks[0].doubts] == ["unread-column"]
    assert heading in " ".join(result.reasons)
    assert with_column(heading, first, second, ignore=[heading]).verdict == "pass"


@pytest.mark.parametrize(
    ("heading", "first", "second"),
    [
        ("Amplitude (dB)", -6, -8),
        ("Probe angle", 45, 60),
        ("Remarks", "2 m from the door", "ground on 1 Dec 2026"),
        ("Height (mm)", "", ""),
        ("Tag", "K-1", "k-1"),
        ("Stage", "A", "B"),
        ("Date", "2026-12-01 09:00", "1 Dec 2026"),
        ("Found in", "weld", "plate"),
        ("Procedure", "4.2.10", "4.2.11"),
    ],
)
def test_other_columns_are_harmless(heading, first, second):
    assert with_column(heading, first, second).verdict == "pass"


def test_bare_numbers_may_be_lengths_in_a_file_without_units():
    flaws = {"file": "f.csv", "units": {"depth": "mm", "length": "mm"}}
    [doubt] = loaded(PLATE, {"flaws": flaws}, {"f.csv": "Item,depth,length,Start\n1,1,4,3"}).files[1].doubts
    assert "column 'Start' of" in doubt.because


def test_giving_a_key_another_column_settles_both():
    assert with_column("Height (mm)", 1, 1, columns={"depth": "Height"}).verdict == "pass"


def test_the_advice_adds_to_an_ignore_that_is_there():
    result = with_column("A (mm),B (mm)", "1,1", "1,1", ignore=["A"])
    assert result.checks[0].doubts[0].settle.endswith("add `'B (mm)'` to `ignore`.")


@pytest.mark.parametrize(
    ("case", "text", "heading"),
    [
        (PLATE, "max membrane (MPa),bending (MPa),cycles\n90,80,1", "bending (MPa)"),
        (PLATE, "max membrane (MPa),min stress (MPa),cycles\n90,-80,1", "min stress (MPa)"),
        (PLATE, "max membrane,Pb,cycles\nMPa,MPa,\n90,80,1", "Pb"),
        (LINER, "load (MN),peak load (MN),cycles\n3,18,10000", "peak load (MN)"),
    ],
)
def test_a_further_load_beside_blocks_cannot_pass(case, text, heading):
    result = assessed(case, {"loading": {"blocks": {"file": "b.csv"}}}, {"b.csv": text})
    assert result.verdict != "pass"
    assert repr(heading) in result.checks[0].doubts[0].because


def test_where_picks_rows_and_leaves_the_others_unchecked():
    case = loaded(PLATE, *picked({"asset": "k-1", "Seen": "2026-12-01"}))
    assert [flaw.depth for flaw in case.flaws] == [2]
    assert not case.files[1].doubts
    assert "where 'Asset' is 'k-1' and 'Seen' is '2026-12-01', leaving out 2" in case.files[1].how_read


def test_a_near_match_that_is_left_out_is_warned_of():
    case = loaded(PLATE, *picked({"Asset": "K-1", "Seen": "2026-12-01"}, SURVEY.replace("K-2", "K1")))
    assert "with 'K1' under 'Asset' were left out" in case.files[1].warnings[0]


@pytest.mark.parametrize(
    ("where", "text", "words"),
    [
        ({"Asset": "K-3"}, SURVEY, "'Asset' has 'K-1' and 'K-2'"),
        ({"Plant": "K-1"}, SURVEY, "'Plant', which no column has"),
        ({"Asset": "K-1"}, SURVEY.replace("K-1,1 Dec", ",1 Dec"), "cannot tell whether the row belongs"),
        ({"Asset": "K-1"}, SURVEY.replace("2025-12-01", "Dec 2025"), "adding `'Seen': '1 Dec 2026'` to `where`"),
    ],
)
def test_where_is_refused_with_the_reason(where, text, words):
    assert words in refused(PLATE, *picked(where, text))


def test_a_size_under_the_inspectors_own_heading_is_blamed_on_the_heading_once():
    files = {"f.csv": "Max. depth (mm),Length (mm),Centre (mm)\n1,4,50\n2,5,150\n"}
    message = refused(PLATE, {"flaws": {"file": "f.csv"}}, files)
    assert message.count("f.csv") == 1
    assert "among 'Max. depth (mm)', add `columns: {depth: ITS HEADING}`" in message
    mended = loaded(PLATE, {"flaws": {"file": "f.csv", "columns": {"depth": "Max. depth"}}}, files)
    assert [flaw.depth for flaw in mended.flaws] == [1, 2]


def test_a_blank_size_is_blamed_on_its_row():
    message = refused(PLATE, {"flaws": {"file": "f.csv"}}, {"f.csv": f"{HEAD},Note\n1,4,50,a\n,5,150,b\n"})
    assert message.startswith("f.csv:3: depth: missing or blank")
    assert "columns" not in message


@pytest.mark.parametrize(("heading", "is_warned"), [("Defect ref", True), ("Ind. No.", True), ("Probe no", False)])
def test_names_that_were_not_read_are_warned_of(heading, is_warned):
    def warned(**keys):
        result = with_column(heading, "D7", "D8", **keys)
        assert result.verdict == "pass"
        return any("named F1, F2" in warning for warning in result.warnings)

    assert (warned(), warned(columns={"id": heading}), warned(ignore=[heading])) == (is_warned, False, False)


def test_inspectors_words_for_types_sides_and_directions():
    table = (
        "Type,Side,Depth (mm),Height (mm),Ligament (mm),Length (mm),Centre (mm)\n"
        "Surface crack,OD,1,,,4,0\nsurface-breaking,id,1,,,4,100\nBuried flaw,,,2,5,8,200\n"
    )
    case = loaded(PIPE, {"orientation": "Longitudinal", "flaws": {"file": "f.csv"}}, {"f.csv": table})
    assert case.orientation == "axial"
    assert [(it.type, it.side, it.height) for it in case.flaws] == [
        ("surface", "outside", None),
        ("surface", "inside", None),
        ("embedded", None, 2),
    ]
    assert "found 'Long crack'" in refused(PIPE, {"flaws.0.type": "Long crack"})
