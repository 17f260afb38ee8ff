import datetime
import hashlib
import io

import openpyxl
import pytest

import assess
from assess.case.files import fetch_from
from assess.plant.fleet.run import run_fleet
from assess.plant.workbook import read
from assess.plant.workbook.starter import starter_workbook
from tests.archive.workshop import quick_report
from tests.support import PLATE, TODAY, as_bytes, changed, said

HEADINGS = ["asset.tag", "extends", "plate.thickness [mm]", "flaws"]
FLAW_HEADINGS = ["Asset", "ID", "Depth (mm)", "Length (mm)", "Centre (mm)"]
DETECTABLE = {"inspection.detectable": {"depth": "0.5 mm", "length": "2 mm"}}


def asset(tag, *cells):
    return [tag, "works.yaml", *cells]


def flaw(tag, depth=1, length=4):
    return [tag, "F1", depth, length]


class Works:
    def __init__(self, folder):
        self.folder, self.path = folder, folder / "works.xlsx"
        (folder / "works.yaml").write_bytes(as_bytes(changed(PLATE, {"asset": None, "flaws": None} | DETECTABLE)))

    def save(self, assets, flaws, headings=(), flaw_headings=FLAW_HEADINGS):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in {"Assets": [[*HEADINGS, *headings], *assets], "Flaws": [flaw_headings, *flaws]}.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        book.save(self.path)
        return self

    def run(self):
        rows = run_fleet([self.path], self.folder / "out", date=TODAY).rows
        return {(row.finding or row.failure).tag: row for row in rows}

    def errors(self):
        return {tag: " ".join(row.failure.messages) for tag, row in self.run().items() if row.failure}

    def cases(self):
        plant = read.read_plant("works.xlsx", self.path.read_bytes())
        assert not plant.bad_rows
        return [it.packed().load(fetch_from(self.folder)) for it in plant.assets]


@pytest.fixture
def works(tmp_path):
    return Works(tmp_path)


def test_each_row_gets_its_report_or_its_own_error(works, drawn):
    assets = [asset("A01"), asset("A02", 12), asset("A03", None, "none"), asset("A04", "thick"), asset("A05")]
    rows = works.save(assets, [flaw("A01"), flaw("a02", 7, 60), flaw("A04"), flaw("B77")]).run()
    assert {tag: row.standing for tag, row in rows.items() if row.finding} == {
        "A01": "pass",
        "A02": "fail",
        "A03": "pass",
    }
    assert (sorted(drawn), rows["A02"].report) == (["A01", "A02", "A03"], "A02.pdf")
    assert "works.xlsx:5: sheet 'Assets', cell C5, plate.thickness: 'thick'" in rows["A04"].failure.messages[0]
    assert "cell D6, flaws: the sheet 'Flaws' has no row for A05" in rows["A05"].failure.messages[0]
    assert "sheet 'Flaws', cell A5: 'B77' is not in the sheet 'Assets'" in rows["B77"].failure.messages[0]


@pytest.mark.usefixtures("drawn")
@pytest.mark.parametrize(
    ("row", "flaws", "saying"),
    [
        (asset("K-1"), [flaw("K-1", "deep")], "sheet 'Flaws', cell C3"),
        (asset("K-1"), [flaw("K-1", 25, 60)], "sheet 'Flaws', cell C3, depth"),
        (asset("K-1"), [flaw("K-1", "=2*2")], "sheet 'Flaws', cell C3: this formula has no stored result"),
        (asset("K-1"), [flaw("K-1"), flaw(None, 9)], "cell A4: the cell names no asset"),
        (asset("K-1"), [flaw("K-1"), flaw("K01", 9)], "cell A4: 'K01' may mean this asset"),
        (asset("K-1", None, "none"), [flaw("K-1")], "cell D3, flaws: the sheet 'Flaws' lists flaws of this asset"),
        (asset("K-1", "1 inch"), [flaw("K-1")], "cell C3, plate.thickness: the heading says 'mm' but the cell"),
        (asset("K-1", "#REF!"), [flaw("K-1")], "cell C3, plate.thickness: the cell shows the error"),
        (asset("K-1", None, None, 200), [flaw("K-1")], "cell E3, plate.widht: unknown key; did you mean width?"),
        (asset("K-1", None, None, None, 7), [flaw("K-1")], "cell F3: this column has no heading"),
        (["K-1", "gone.yaml"], [flaw("K-1")], "cell B3, extends: there is no file"),
    ],
)
def test_a_bad_cell_is_named_and_costs_no_other_report(works, row, flaws, saying):
    errors = works.save([asset("Good"), row], [flaw("Good"), *flaws], ["plate.widht [mm]"]).errors()
    assert saying in errors["K-1"]
    assert "Good" not in errors


@pytest.mark.usefixtures("drawn")
def test_a_tag_must_be_there_and_be_given_once(works):
    errors = works.save([asset("Good"), asset("K"), asset("k"), asset(None)], [flaw("Good"), flaw("K")]).errors()
    assert errors.keys() == {"K", "k", ""}
    assert "'K' is in rows 3 and 4" in errors["K"]
    assert "cell A5, asset.tag: the cell is blank" in errors[""]


def test_cells_give_dates_lists_blocks_and_nothing(works):
    headings = ["Inspection.Date", "checks", "growth.law", "service.cycles_per_year", "# Remark", "asset.name"]
    cells = [datetime.date(2026, 11, 2), "fracture; growth", "{kind: bs7910_steel_air}", "null", "Ask", "[spare] #2: a"]
    (case,) = works.save([asset(101, "25 mm", None, *cells)], [flaw(101)], headings).cases()
    assert (case.asset.tag, case.asset.name, case.plate.thickness) == ("101", "[spare] #2: a", 25)
    assert (case.inspection.date, case.checks) == (datetime.date(2026, 11, 2), ("fracture", "growth"))
    assert (case.growth.law.kind, case.service.cycles_per_year) == ("bs7910_steel_air", None)


def test_a_report_holds_its_own_rows_alone_and_recomputes(works, cli):
    works.save([asset("A01"), asset("OTHER", 33.5)], [flaw("OTHER", 7.75, 60), flaw("A01")])
    result, report = assess.run(works.cases()[0], date=TODAY, brief=True), works.folder / "A01.pdf"
    assert (result.files[0].name, result.files[0].sha256) == (
        "works.xlsx",
        hashlib.sha256(works.path.read_bytes()).hexdigest(),
    )
    report.write_bytes(quick_report(result))
    assert "every verdict, date and value agrees" in cli("verify", report, "--recompute").out
    cli("extract", report, "-o", out := works.folder / "extracted")
    (sheet,) = openpyxl.load_workbook(out / "works - Flaws.xlsx")
    assert [row for row in sheet.values if any(row)][1:] == [tuple(flaw("A01"))]
    assert "OTHER" not in (out / "case.yaml").read_text()
    assert assess.load_case(out / "case.yaml").flaws == result.case.flaws


def test_editing_one_asset_makes_only_its_report_again(works, drawn):
    works.save([asset("A"), asset("B"), asset("C")], [flaw("A"), flaw("B"), flaw("C")]).run()
    drawn.clear()
    assets = [asset("New"), asset("A"), asset("B"), asset("C", 30), asset("D", "x")]
    works.save(assets, [flaw("New"), flaw("A"), flaw("B", 2), flaw("C")]).run()
    assert sorted(drawn) == ["B", "C", "New"]
    rows = works.save([asset("A", "1 m"), asset("B")], [flaw("A"), flaw("B", 2)]).run()
    assert rows["A"].notes == ("A.pdf is from an earlier run. Do not rely on it.",)


def test_a_workbook_that_gives_no_case_is_refused(works, cli, monkeypatch):
    def refusal():
        outcome = cli("fleet", works.path, "-o", works.folder / "out")
        assert (outcome.status, (works.folder / "out").exists()) == (2, False)
        return outcome.err

    openpyxl.Workbook().save(works.path)
    assert "needs a sheet 'Assets'" in refusal()
    works.save([asset("A"), asset("B")], [flaw("A")], flaw_headings=["Where", "ID", "Depth", "Length"])
    assert "no column is headed Asset" in refusal()
    monkeypatch.setattr(read, "MAX_ASSETS", 1)
    assert "found 2 assets; give from 1 to 1" in refusal()
    assert "use `assess fleet`" in cli("check", works.path).err


def test_the_starter_runs_as_it_is_and_says_that_it_is_an_example(works, cli):
    assert cli("new", "plant", "-o", works.path).status == 0
    results = [assess.run(case, brief=True) for case in works.cases()]
    assert [result.verdict for result in results] == ["pass"] * 3
    assert all("assumed or illustrative" in said(result) for result in results)
    assert "never overwritten" in cli("new", "plant", "-o", works.path).err
    assert "-o works.xlsx" in cli("new", "plant").err


def test_the_starter_has_notes_and_drop_down_lists():
    book = openpyxl.load_workbook(io.BytesIO(starter_workbook(TODAY)))
    assert all(cell.comment.text for title in ("Assets", "Flaws") for cell in book[title][1])
    lists = " ".join(rule.formula1 for sheet in book for rule in sheet.data_validations.dataValidation)
    assert all(word in lists for word in ("cracked_cylinder", "SS400", "bs7910_simplified", "embedded", "Assets!$A$2"))


def test_dated_rows_are_repeat_inspections_of_their_own_asset(works):
    then, now = datetime.date(2024, 12, 1), datetime.date(2026, 12, 1)
    flaws = [[*flaw("A", 1, 4), then], [*flaw("B", 3, 12), now], [*flaw("A", 1.2, 4.5), now]]
    a, b = works.save([asset("A"), asset("B")], flaws, flaw_headings=[*FLAW_HEADINGS[:4], "Date"]).cases()
    assert [(past.date, past.flaws[0].depth) for past in a.inspection.past] == [(then, 1)]
    assert (a.flaws[0].depth, b.flaws[0].depth, b.inspection.past) == (1.2, 3, [])


def test_a_row_can_follow_on_from_its_own_last_report(works):
    headings = ["inspection.date", "inspection.earlier", "report.supersedes"]
    (old,) = works.save([asset("A", None, None, "2024-12-01")], [flaw("A")], headings).cases()
    (works.folder / "old.pdf").write_bytes(quick_report(assess.run(old, date=datetime.date(2024, 12, 2), brief=True)))
    row = asset("A", None, None, "2026-12-01", "[{report: old.pdf}]", "old.pdf")
    (new,) = works.save([row], [flaw("A", 1.2, 4.5)], headings).cases()
    assert [past.flaws[0].depth for past in new.inspection.past] == [1]
    assert new.report.supersedes.words.startswith("the report of 2 December 2024")


def faults_after(works, edit, *, headings=(), cells=()):
    """By tag, what is wrong with the workbook of the assets K and Good once it is edited."""
    works.save([asset("K", None, None, *cells), asset("Good")], [flaw("K"), flaw("Good")], headings)
    book = openpyxl.load_workbook(works.path)
    edit(book)
    book.save(works.path)
    plant = read.read_plant("works.xlsx", works.path.read_bytes())
    assert "Good" in [it.row.tag for it in plant.assets]
    return {bad.tag: " ".join(map(str, bad.problems)) for bad in plant.bad_rows}


def with_rows(title, *rows, at=None):
    def edit(book):
        sheet = book[title] if title in book else book.create_sheet(title)
        if at:
            sheet.insert_rows(at, len(rows))
        for number, row in enumerate(rows, at or sheet.max_row + 1):
            for column, cell in enumerate(row, 1):
                sheet.cell(number, column, cell)

    return edit


def beside_the_first(book):
    for cell, text in {"G1": "Asset", "H1": "Size (mm)", "G2": "K", "H2": 9}.items():
        book["Flaws"][cell] = text


@pytest.mark.parametrize(
    ("edit", "tag", "saying"),
    [
        (with_rows("2026", FLAW_HEADINGS, flaw("K", 9, 60)), "K", "only the sheet 'Flaws' is read"),
        (with_rows("Kiln", HEADINGS, asset("Z")), "", "this lists 'Z', but only the sheet 'Assets' is read"),
        (with_rows("Assets (2)", HEADINGS, asset("K")), "", "only the sheet 'Assets' is read"),
        (with_rows("Assets", asset("A01", None, "none"), at=1), "A01", "above the headings"),
        (with_rows("Flaws", flaw("K", 9, 60), at=1), "K", "above the headings"),
        (with_rows("Flaws", ["Asset", "ID", "Depth (in)", "Length (in)"], flaw("K")), "K", "in a second table"),
        (beside_the_first, "K", "cell G2: this row is in a second table"),
    ],
)
def test_rows_that_would_not_be_read_are_errors(works, edit, tag, saying):
    faults = faults_after(works, edit)
    assert (list(faults), saying in faults[tag]) == ([tag], True)


@pytest.mark.parametrize(
    "edit",
    [
        with_rows("# 2022", FLAW_HEADINGS, flaw("K")),
        with_rows("Drawings", ["asset.tag", "Length (mm)"], ["K", 200]),
        with_rows("Assets", ["Example works"], ["Revision", 3], ["Who", "Files", "Size"], at=1),
        with_rows("Flaws", FLAW_HEADINGS, flaw("Good")),
    ],
)
def test_titles_and_sheets_of_working_are_no_errors(works, edit):
    assert faults_after(works, edit) == {}


def test_another_sheet_may_be_named_as_an_earlier_inspection(works):
    earlier = "[{date: 2022-12-01, flaws: {file: works.xlsx, sheet: Old, where: {Asset: K}}}]"
    edit = with_rows("Old", FLAW_HEADINGS, flaw("K"))
    assert faults_after(works, edit, headings=["inspection.earlier"], cells=[earlier]) == {}


def test_a_heading_that_shows_an_error_is_not_a_remark(works):
    assert "has no heading" in faults_after(works, lambda _: None, headings=["#REF!"], cells=[200])["K"]


def test_repeated_headings_do_not_hide_another_row_of_units(works):
    headings, units = ["Asset", "ID", "Depth", "Length"], ([None, None, it, it] for it in ("mm", "in"))
    works.save([asset("K"), asset("L")], [next(units), flaw("K"), headings, next(units), flaw("L")], (), headings)
    assert [it.row.tag for it in read.read_plant("works.xlsx", works.path.read_bytes()).assets] == ["K"]
