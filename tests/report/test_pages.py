import io
import logging

import numpy as np
import pypdf
import pytest
from PIL import Image

import assess
from assess.report import pages, plots
from assess.report.equations.typesetting import typeset
from assess.report.fonts import UnprintableError
from assess.report.layout import lay_out
from assess.report.markup import figure_uri
from assess.report.write import render_pdf
from assess.result.figure import Axis, Plot, Series
from assess.result.sheet import Line
from tests import random_cases
from tests.report.test_pictures import RAMP, tiff
from tests.support import CASES, LINER, PLATE, assessed, page_texts

MARKUP = '<b>&amp; $x_1$ {{ 7*7 }} <img src="file:secret.png">'


def picture(kind):
    data = io.BytesIO()
    Image.new("CMYK" if kind == "jpeg" else "RGBA", (300, 200)).save(data, kind)
    return data.getvalue()


class Printed:
    def __init__(self, result):
        pdf = io.BytesIO(render_pdf(result))
        self.result, self.reader, self.pages = result, pypdf.PdfReader(pdf), page_texts(pdf)
        self.text = " ".join(self.pages)


@pytest.fixture(scope="module")
def broken():
    return Printed(assess.run(assess.load_case(CASES / "liner-broken.yaml")))


@pytest.fixture(scope="module")
def crowded():
    """The longest names, in several scripts, with every warning that a plate can raise."""
    long = ("원료 분쇄기 Łódź Δσ " * 20)[:200]
    person = {"name": long, "title": long}
    changes = {
        "asset": {"tag": "T" * 60, "name": long, "site": MARKUP},
        "report": {
            "number": "N" * 60,
            "revision": "R" * 60,
            "organisation": long,
            "logo": "logo.png",
            "paper": "letter",
        }
        | {f"{role}_by": person for role in ("prepared", "reviewed", "approved")}
        | {
            "supersedes": "ab" * 32,
            "recommendations": [f"권고 {n}: {'균열을 갈아 내십시오. ' * 30}" for n in range(6)],
        },
        "inspection.findings": f"{MARKUP} {'용접부에서 균열이 발견되었습니다. ' * 40}",
        "inspection.attachments": [{"file": "photo.jpg", "caption": "균열 사진"}, "film.tif", "record.txt"],
        "flaws": [
            {"id": f"{MARKUP[:15]}균열{n}", "depth": "2 mm", "length": "9 mm", "centre": f"{40 * n} mm"}
            for n in range(1, 51)
        ],
        "plate.width": "2100 mm",
        "material.toughness": "400 MPa√m",
        "loading": {"max_membrane_stress": "330 MPa", "stress_ratio": 0.6},
        "growth.law": PLATE["growth"]["law"] | {"c": 1e-13, "valid_range": {"min": "1 MPa√m", "max": "2 MPa√m"}},
        "threshold": {"long_crack_range": "13 MPa√m", "smooth_limit_range": "400 MPa"},
        "service.temperature": "200 °C",
        "assumed": {"plate": MARKUP},
    }
    files = {"logo.png": picture("png"), "photo.jpg": picture("jpeg"), "film.tif": tiff(RAMP.astype(">u2"))}
    return Printed(assessed(PLATE, changes, files | {"record.txt": "x"}))


def test_page_one_gives_the_decision(broken):
    first = broken.pages[0]
    for words in (
        "RM1-TL",
        "IR-2026-014",
        "FAIL",
        "Replace the liner",
        "11.3 MN",
        "1.044",
        "Example Manager",
        "Page 1 of",
    ):
        assert words in first


def test_the_numbers_of_the_paper_are_in_the_report(broken):
    text = broken.text
    for words in ("25.27 MPa√m", "142.4 MPa", "140.1 MPa", "11.33 MN", "79.69 MPa", "0.896, holds", "Figure 6."):
        assert words in text


def test_the_report_has_bookmarks_and_only_its_own_fonts(broken):
    reader = broken.reader
    assert {"Summary", "Inputs", "Load at failure"} <= {
        item.title for item in reader.outline if not isinstance(item, list)
    }
    fonts = {
        font["/BaseFont"]
        for page in reader.pages
        for font in page["/Resources"]["/Font"].values()
        for font in [font.get_object()]
    }
    assert fonts
    assert all("+Report" in font for font in fonts)


def test_page_one_holds_the_verdict_and_sign_off_however_crowded(crowded):
    result, (first, *rest) = crowded.result, crowded.pages
    continued = " ".join(rest).partition("Contents")[0]
    assert len(result.warnings) >= 8
    assert result.decision in first
    assert "This report is approved only when" in first
    assert all(words in first for words in ("May it run today?", "50 surface flaws", "continues after page one"))
    assert "Page one, continued" in rest[0]
    sheet = result.sheet
    for text in (*result.warnings, *sheet.why, *(line.text for line in (*sheet.actions, *sheet.found, *sheet.basis))):
        assert "".join(text.split())[:14] in "".join((first + continued).split())
    assert [round(size) for size in crowded.reader.pages[0].mediabox[2:]] == [612, 792]


def test_users_text_stays_text_and_pictures_are_printed(crowded):
    text = crowded.text
    for words in (MARKUP, "원료 분쇄기 Łódź Δσ", "균열 사진", "record.txt", "<b>&amp; $x_1$ 균열2"):
        assert words in text
    pictures = {image.image.size: image.image for page in crowded.reader.pages for image in page.images}
    assert pictures.keys() == {(300, 200), (256, 8)}
    assert (np.asarray(pictures[256, 8].convert("L")) == RAMP).all()
    assert "film.tif Contrast stretched for print: level 0 is black" in text


def test_text_in_a_plot_is_neither_markup_nor_mathematics():
    svg = plots.draw(Plot.of("", Axis(label="x"), Axis(label="y"), Series.of("line", "_a $x_1$ <b>", [0, 1], [0, 1])))
    assert "_a $x_1$ &lt;b&gt;" in svg


def test_layout_reads_no_file(tmp_path):
    (tmp_path / "a.png").write_bytes(picture("png"))
    with pytest.raises(BaseException, match="Error fetching"):
        lay_out(f'<img src="{(tmp_path / "a.png").as_uri()}">')


def test_a_character_that_no_font_has_is_named():
    with pytest.raises(UnprintableError, match="U\\+0E01"):
        lay_out(f"<p>{assessed(LINER, {'asset.name': 'ก'}).asset.name}</p>")


@pytest.mark.parametrize(("kind", "seed"), [(kind, seed) for kind in ("liner", "plate") for seed in range(5)])
def test_every_figure_and_equation_of_a_random_case_can_be_drawn(kind, seed, caplog):
    case, files = getattr(random_cases, kind)(seed)
    result = assessed(case, files=files)
    figures = [*result.sketches, *filter(None, [result.sensitivity]), *(f for c in result.checks for f in c.figures)]
    with caplog.at_level(logging.WARNING):
        assert all(len(figure_uri(figure)) > 1000 for figure in figures)
        assert all(typeset(step.sides) for check in result.checks for step in check.steps if step.sides)
    assert not caplog.records


def test_a_link_after_a_full_line_takes_no_more_room_than_was_measured():
    """The second line of this text just fills its column."""
    text = (
        "Repair C1 if it is over 5.51\xa0mm deep when 19\xa0mm long, since it would not pass for another year. It is "
        "expected to be larger by then, so plan a repair or a shorter run. Judge other flaws and shapes by the table "
        "of tolerable flaws."
    )
    result = assessed(PLATE)
    sheet = result.sheet.model_copy(update={"actions": (Line.of("Repair size", text, see="target"),)})
    result = result.model_copy(update={"sheet": sheet})

    def end(summary_only):
        page_one = pages.to_html(result, pages.Fit(pages.LARGEST), summary_only=summary_only).split("</section>")[0]
        return lay_out(f'{page_one}</section><p id="target">There').pages[0].anchors["summary-end"][1]

    assert end(summary_only=False) <= end(summary_only=True)
