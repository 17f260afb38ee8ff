"""A result as laid-out pages, with page one made to fit."""

import math
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import TypeVar

import weasyprint

from assess.case.attachments import is_picture
from assess.case.files import sha256
from assess.report import nomenclature
from assess.report.layout import lay_out
from assess.report.markup import environment
from assess.report.pdf.format import ROLES
from assess.result import Result
from assess.result.sheet import Line

MM_PER_PIXEL = 25.4 / 96
LARGEST, SMALLEST = 9.25, 7.5  # points; most pages fit at the first, which saves a second trial
MM_PER_QUARTER_POINT = 7.5  # about what a full page one gains, which saves laying it out at every size
SIGN_OFF_HEIGHT = 20.0  # mm, less the top margin of a page
ONE_LINE, MOST_CHARACTERS = 120, 1800
Item = TypeVar("Item", str, Line)


@dataclass(frozen=True)
class Fit:
    """How page one is squeezed."""

    points: float
    characters: int | None = None
    """How much of each part stays on it. The rest follows on page two, and page one says so."""

    def split(self, items: Sequence[Item]) -> tuple[Sequence[Item], Sequence[Item]]:
        """What stays on page one, and what follows."""
        if self.characters is None:
            return items, ()
        lengths = accumulate(max(len(item if isinstance(item, str) else item.text), ONE_LINE) for item in items)
        kept = bisect_right(list(lengths), self.characters)
        return items[:kept], items[kept:]


def to_html(result: Result, fit: Fit, *, summary_only: bool = False) -> str:
    data = {file.name: file.data for file in result.input_files[1:]}
    inspection = result.case.inspection
    references = list(dict.fromkeys(source for check in result.checks for source in check.sources))
    template = environment().get_template("report.html")
    return template.render(
        result=result,
        result_sha256=sha256(result.model_dump_json().encode()),
        fit=fit,
        summary_only=summary_only,
        inspection=inspection,
        logo=data.get(result.report.logo or ""),
        photographs=[(item, data[item.file]) for item in inspection.attachments if is_picture(item.file)],
        records=[item for item in inspection.attachments if not is_picture(item.file)],
        signers=[(role, getattr(result.report, f"{role}_by")) for role in ROLES],
        references=references,
        nomenclature=[] if summary_only else nomenclature.entries(result.checks),
        cited={check.id: sorted({references.index(it) + 1 for it in check.sources}) for check in result.checks},
    )


def fitted_html(result: Result) -> str:
    """The whole report, with page one squeezed until it fits."""
    return to_html(result, fit_of(result))


def to_pages(result: Result) -> weasyprint.Document:
    return lay_out(fitted_html(result), result.model_dump_json())


def fit_of(result: Result) -> Fit:
    fit = Fit(LARGEST)
    while (room := _room_on_page_one(result, fit)) < 0:
        if fit.points > SMALLEST:
            fit = Fit(max(fit.points - max(0.25 * math.ceil(-room / MM_PER_QUARTER_POINT), 0.25), SMALLEST))
        elif fit.characters != 0:
            fit = Fit(SMALLEST, MOST_CHARACTERS if fit.characters is None else max(fit.characters - 3 * ONE_LINE, 0))
        else:
            raise RuntimeError("the summary does not fit on page one")
    return fit


def _room_on_page_one(result: Result, fit: Fit) -> float:
    """Millimetres between the summary and the sign-off block; negative where they collide."""
    first, *more = lay_out(to_html(result, fit, summary_only=True)).pages
    if "summary-end" in first.anchors:
        return float(first.anchors["sign-off"][1] - first.anchors["summary-end"][1]) * MM_PER_PIXEL
    overflow = next(page.anchors["summary-end"][1] for page in more if "summary-end" in page.anchors)
    return -SIGN_OFF_HEIGHT - float(overflow) * MM_PER_PIXEL
