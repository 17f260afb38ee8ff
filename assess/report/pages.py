"""A result as laid-out pages, with page one made to fit."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import weasyprint

from assess.case.attachments import is_picture
from assess.case.files import sha256
from assess.report import nomenclature
from assess.report.layout import lay_out
from assess.report.markup import environment
from assess.report.pdf.format import ROLES
from assess.result import Result

MM_PER_PIXEL = 25.4 / 96
SKETCH_MARGIN = 9.0
SMALLEST_SKETCH = 0.7  # of its full size, below which its text is hard to read


@dataclass(frozen=True)
class Fit:
    """How page one is squeezed."""

    points: float
    warnings: int | None = None
    """How many warnings stay on it. The rest follow on page two, and page one says so."""
    sketch_height: float = 0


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
    """The whole report, with page one squeezed until it fits, or given a sketch where there is room."""
    for fit in _fits(result):
        if (room := _room_on_page_one(result, fit)) >= 0:
            sketch = next(iter(result.sketches), None)
            if sketch and room - SKETCH_MARGIN >= SMALLEST_SKETCH * sketch.height:
                fit = replace(fit, sketch_height=min(room - SKETCH_MARGIN, sketch.height))
            return to_html(result, fit)
    raise RuntimeError("the summary does not fit on page one")


def to_pages(result: Result) -> weasyprint.Document:
    return lay_out(fitted_html(result), result.model_dump_json())


def _fits(result: Result) -> Iterator[Fit]:
    yield from (Fit(points) for points in (10.5, 9.75, 9, 8.25, 7.5))
    yield from (Fit(7.5, kept) for kept in reversed(range(len(result.warnings))))
    yield from (Fit(points, 0) for points in (6.5, 5.5))


def _room_on_page_one(result: Result, fit: Fit) -> float:
    """Millimetres between the summary and the sign-off block; negative where they collide."""
    anchors = lay_out(to_html(result, fit, summary_only=True)).pages[0].anchors
    if not {"summary-end", "sign-off"} <= anchors.keys():
        return -1
    return float(anchors["sign-off"][1] - anchors["summary-end"][1]) * MM_PER_PIXEL
