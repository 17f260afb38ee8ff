"""A report embeds all that it needs to recompute, and nothing about another asset."""

import datetime
import hashlib
import io
import json
import zipfile

import openpyxl
import pytest

import assess
from assess.archive.report_file import open_report
from tests.archive.workshop import quick_report
from tests.support import PLATE, TODAY, as_bytes, assessed, changed, doubts, loaded, said, value

PICKED = {"flaws": {"file": "survey", "where": {"Asset": "P-1"}}}
ROWS = [["Asset", "ID", "Depth (mm)", "Length (mm)"], ["OTHER", "F1", 7.75, 60], ["P-1", "균열", 2, 10]]


def text(separator, encoding="utf-8"):
    return "".join(separator.join(map(str, row)) + "\n" for row in ROWS).encode(encoding)


def workbook(edit=lambda _: None):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for row in ROWS:
        book.active.append(row)
    book.create_sheet("Costs").append(["OTHER", "confidential"])
    edit(book.active)
    book.save(file)
    return file.getvalue()


def unpacked(data):
    if not data.startswith(b"PK"):
        return data
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return b"".join(map(archive.read, archive.namelist()))


@pytest.mark.parametrize(
    "survey",
    [text(","), text(";", "cp949"), text("\t", "utf-16"), text("   "), workbook()],
    ids=["commas", "korean", "tabs", "aligned", "xlsx"],
)
def test_only_the_picked_rows_are_embedded_and_they_recompute(survey, put, cli, tmp_path):
    result = assessed(PLATE, PICKED, {"survey": survey})
    report = put(quick_report(result))
    record, excerpt = json.loads(result.model_dump_json())["files"][1], open_report(report).fetch("survey")
    assert (record["size"], record["sha256"]) == (len(survey), hashlib.sha256(survey).hexdigest())
    assert record["excerpt_sha256"] == hashlib.sha256(excerpt).hexdigest()
    assert not any(word in unpacked(excerpt) for word in (b"OTHER", b"7.75", b"confidential"))

    assert "every verdict, date and value agrees" in cli("verify", report, "--recompute").out
    assert "holds only the part" in cli("extract", report, "-o", tmp_path / "out").out
    again = assess.run(assess.load_case(tmp_path / "out/case.yaml"), date=TODAY, brief=True)
    assert (again.case.flaws[0].id, value(again, "growth.life")) == ("균열", value(result, "growth.life"))


def test_a_workbooks_excerpt_keeps_what_its_cells_mean_and_is_repeatable():
    def edit(sheet):
        sheet["C1"], sheet["C3"].number_format = "Depth", '0.0" mm"'
        sheet["B3"], sheet["B3"].number_format = 7, '"F"000'
        sheet["E1"], sheet["E3"], sheet["F1"], sheet["F3"] = "Date", datetime.date(2026, 12, 1), "Remark", "=1+1"
        sheet["F3"].data_type = "s"
        sheet.row_dimensions[3].hidden = True

    survey = workbook(edit)
    first, second = (loaded(PLATE, PICKED, {"survey": survey}).files[1] for _ in range(2))
    assert first.data == second.data != survey
    assert openpyxl.load_workbook(io.BytesIO(first.data)).active["F3"].data_type == "s"
    again = assessed(PLATE, PICKED, {"survey": first.data})
    assert (again.case.flaws[0].id, again.case.flaws[0].depth) == ("F007", 2)
    assert "Hidden cells of survey were read: row 3" in said(again)


def test_a_doubt_about_the_table_outlasts_the_cut():
    survey = "Asset,Depth (mm),Length (mm),Height 2026 (mm)\nOTHER,1,5,1\nP-1,2,10,9\n"
    excerpt = loaded(PLATE, PICKED, {"survey": survey}).files[1].data
    assert b"OTHER" not in excerpt
    assert doubts(assessed(PLATE, PICKED, {"survey": excerpt})) == {"unread-column"}


def test_a_file_that_is_also_attached_or_wholly_read_is_embedded_whole():
    attached = loaded(PLATE, PICKED | {"inspection.attachments": ["survey"]}, {"survey": text(",")})
    assert attached.files[1].data == text(",")
    alone = assessed(PLATE, PICKED, {"survey": "Asset,Depth (mm),Length (mm)\nP-1,2,10\n"})
    assert "excerpt_sha256" not in alone.model_dump_json()


def test_rows_that_would_not_read_alone_are_embedded_whole_with_a_warning():
    survey = "Asset,ID,Depth (mm),Length (mm),Remark\nP-1,A,2,10,Total\nOTHER,B,1,5,\n"
    result = assessed(PLATE, PICKED, {"survey": survey})
    assert result.input_files[1].data == survey.encode()
    assert "All of survey is embedded, with any other asset's rows" in said(result)


def test_the_whole_file_is_still_never_overwritten(put):
    survey = put(text(","), "survey")
    with pytest.raises(assess.InputError, match="an input of the case"):
        assess.write_report(assessed(PLATE, PICKED, {"survey": text(",")}), survey)


@pytest.mark.parametrize("folder", ["common", "../common"])
def test_a_case_with_defaults_recomputes_and_extracts(folder, put, cli, tmp_path):
    defaults = changed(PLATE, {"inspection.attachments": ["method.txt"]})
    files = {f"{folder}/works.yaml": as_bytes(defaults), f"{folder}/method.txt": "UT", "survey": text(",")}
    result = assessed({"extends": f"{folder}/works.yaml"}, PICKED, files)
    report = put(quick_report(result))
    assert "every verdict, date and value agrees" in cli("verify", report, "--recompute").out
    assert cli("extract", report, "-o", tmp_path / "out").status == 0
    again = assess.run(assess.load_case(tmp_path / "out/case.yaml"), date=TODAY, brief=True)
    assert value(again, "growth.life") == value(result, "growth.life")
    assert b"UT" in [file.data for file in again.input_files]
