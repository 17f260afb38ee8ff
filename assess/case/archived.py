"""The case that is embedded in an earlier report."""

from collections.abc import Iterator
from pathlib import Path

from pydantic import ValidationInfo

from assess.case.common import Case
from assess.case.extends import layers_of
from assess.case.files import Fetch
from assess.case.paths import names_a_pdf
from assess.case.supersedes import alteration_of
from assess.case.tabular import cache_of
from assess.reading.seal import as_issued
from assess.support.doubt import Doubt
from assess.support.errors import InputError


class ArchivedReport(str):
    """The path of a report's PDF, with the case that it assessed."""

    case: Case


def read_archived(path: str, info: ValidationInfo) -> ArchivedReport:
    from assess.archive.report_file import parse_report  # slow to import, and it imports every schema

    data = cache_of(info).read(path)
    if as_issued(data) is None:
        raise ValueError(f"{path!r} is altered, or is not a report from assess; name the PDF that was filed")
    if why := alteration_of(data):
        raise ValueError(f"{path!r} is altered; name the PDF that was filed. {why}")
    report, pdf = ArchivedReport(path), parse_report(Path(path), data)
    try:
        report.case = pdf.open_case()
    except InputError as error:
        raise ValueError(f"the case in {path!r} does not open: {error.problems[0]}") from error
    cache_of(info).record(path, "An earlier report. Its case gives earlier sizes of the flaws.")
    cache_of(info).flag(path, _doubts_about_flaws(report, pdf.fetch))
    return report


def _doubts_about_flaws(report: ArchivedReport, fetch: Fetch) -> Iterator[Doubt]:
    """Sizes that the report may have misread are no surer now. That holds for the reports before it too."""
    own, *named = report.case.files
    keys = layers_of(own.name, own.data, fetch)[0].keys
    earlier = (keys.get("inspection") or {}).get("earlier") or ()
    tables = [it.get("flaws") for it in (keys, *earlier)]
    names = {table["file"].strip() for table in tables if isinstance(table, dict)}
    for doubt in (doubt for file in named if file.name in names or names_a_pdf(file.name) for doubt in file.doubts):
        yield Doubt(
            doubt.topic,
            f"The flaws in {report} may have been misread. {doubt.because}",
            "Give the date and flaws of that inspection in place of its report.",
        )
