"""The manual's examples run, and its links and generated pages are current."""

import re
import shlex
import shutil

import pytest

import assess
from assess.reading.yaml.document import read_document
from scripts import drawings, glossary, key_reference, tutorial
from scripts.samples import PICTURED, SHOWN
from tests.support import CASES, PLATE, ROOT, TODAY, loaded, page_texts
from tests.validation import geometry_pages

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)


@pytest.mark.parametrize("script", [key_reference, glossary])
def test_the_key_reference_and_the_glossary_are_current(script):
    assert script.PAGE.read_text(encoding="utf-8") == script.text(), "run `make docs`"


@pytest.mark.parametrize(
    ("folder", "make"), [(geometry_pages.FOLDER, geometry_pages.pages), (drawings.FOLDER, drawings.drawings)]
)
def test_the_geometries_pages_and_the_drawings_are_current(folder, make):
    assert {path.name: path.read_text(encoding="utf-8") for path in folder.iterdir()} == make(), "run `make docs`"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    link = r"""(?:\]\(|src=")(?!https:)([^)#"]*)#?([^)"]*)[)"]"""
    for target, anchor in re.findall(link, page.read_text(encoding="utf-8")):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings]


def test_the_case_in_the_readme_gives_the_result_that_is_pictured():
    shown = assess.run(
        loaded(read_document("page", blocks("README.md", "yaml")[0].encode()).data), date=TODAY, brief=True
    )
    pictured = assess.run(assess.load_case(CASES / PICTURED.replace(".pdf", ".yaml")), date=TODAY, brief=True)
    assert shown.decision == pictured.decision
    assert [it.values["utilisation"] for it in shown.checks] == [it.values["utilisation"] for it in pictured.checks]


def test_the_tutorial_runs_and_prints_what_it_shows(tmp_path):
    page = tutorial.text(tmp_path)
    assert page == tutorial.PAGE.read_text(encoding="utf-8"), "run `make docs`, and read the prose against the output"
    assert re.findall(r"^(PASS|FAIL|INCONCLUSIVE|INTACT)\b", page, re.MULTILINE) == ["PASS", "PASS", "INTACT", "FAIL"]


def test_the_commands_for_writing_a_case_run(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for line in blocks("docs/cases.md", "sh")[0].splitlines():
        assert cli(*shlex.split(line)[1:]).status == 0
    assert "PASS" in page_texts(tmp_path / "my-plate.pdf")[0]


def test_the_whole_case_passes_and_its_errors_are_the_ones_shown(cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    case, path = blocks("docs/cases.md", "yaml")[0], tmp_path / "my-plate.yaml"
    path.write_text(case, encoding="utf-8")
    assert cli("check", path.name, "--date", TODAY).status == 0
    path.write_text(case.replace("yield_", "yeild_").replace("depth: 1 mm", "depth: 1"), encoding="utf-8")
    assert cli("check", path.name).err == blocks("docs/cases.md", "text")[0]


def test_the_fragments_fit_into_a_case():
    picture = (CASES / "data" / "liner-segment.png").read_bytes()
    files = {"logo.png": picture, "toe.jpg": picture, "ut-record.pdf": "%PDF", "gauge.dat": "flange [µε]\n0\n90"}
    files["survey.xlsx"] = "Height [mm],length [mm]\n1,4"
    pages = "docs/cases.md", "docs/methods/probability.md", "docs/sign-off.md"
    fragments = [
        re.sub(r"(?m)^   (?=\S|  \S)", "", text) if text[0] == " " else text
        for page in pages
        for text in blocks(page, "yaml")
    ]
    assert len(fragments) > 5
    for fragment in fragments:
        assert loaded(PLATE | read_document("page", fragment.encode()).data, files=files).kind == "cracked_plate"


def test_the_python_example_runs(tmp_path, monkeypatch, capsys):
    shutil.copytree(CASES, tmp_path / "cases")
    monkeypatch.chdir(tmp_path)
    exec(blocks("docs/api.md", "python")[0], {})
    assert capsys.readouterr().out.startswith("pass 20")
    assert (tmp_path / "report.pdf").read_bytes().startswith(b"%PDF")


@pytest.mark.parametrize("case", sorted(CASES.glob("*.yaml")), ids=lambda case: case.stem)
def test_each_sample_is_current_and_each_example_has_only_documented_values(case):
    result = assess.run(assess.load_case(case), brief=True)
    page = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    if case.stem in SHOWN:
        banner = f"{result.verdict.upper()}{'' if result.complete else ' (PARTIAL)'} {result.decision}"
        assert banner in page_texts(ROOT / "samples" / f"{case.stem}.pdf")[0], "run `make samples`"
    for check in result.checks:
        (line,) = [line for line in page.splitlines() if line.startswith(f"| `{check.id}` |")]
        assert [name for name in check.values if name != "utilisation" and f"`{name}`" not in line] == []
