"""The summary as a PDF, for the manager who asks which asset comes first."""

import re
from collections.abc import Iterable

from assess.plant.summary.editions import FLEET, Edition
from assess.plant.summary.rows import NOW, Summary
from assess.plant.summary.timeline import timeline
from assess.report.fonts import UnprintableError
from assess.report.layout import lay_out
from assess.report.markup import environment
from assess.report.pdf.archival import archival_pdf
from assess.report.pdf.logs import nothing_omitted
from assess.support.notation import short_date
from assess.support.plain_text import spelt_out
from assess.support.version import SOFTWARE

MOST_MESSAGES = 3
MOST_FILES_NAMED = 10


def render(summary: Summary, edition: Edition = FLEET) -> bytes:
    """A character that no font has is spelt out, so that one case cannot stop the whole summary."""
    page = to_html(summary, edition)
    while True:
        try:
            with nothing_omitted():
                document = lay_out(page)
            return archival_pdf(document, title=edition.title, date=summary.date, keywords=[edition.keyword])
        except UnprintableError as error:
            mended = page.translate({ord(c): spelt_out(c) for c in error.characters if not c.isascii()})
            if mended == page:
                raise
            page = mended


def to_html(summary: Summary, edition: Edition = FLEET) -> str:
    findings, rows = summary.findings, summary.by_action
    template = environment().get_template("fleet.html")
    return template.render(
        edition=edition,
        rows=rows,
        summary=summary,
        timeline=timeline(summary),
        first=next((row.finding for row in rows if row.finding and row.act_by), None),
        now=sum(row.act_by == NOW for row in rows),
        altered=sum(failure.altered for failure in summary.failures),
        unapproved=sum(row.sign_off.conclusion != "INTACT" for row in rows if row.sign_off),
        overdue=sum(finding.missed_inspection is not None for finding in findings),
        partial=sum(bool(finding.not_assessed) for finding in findings),
        organisation=_shared(finding.organisation for finding in findings if finding.organisation),
        paper=_shared(finding.paper for finding in findings) or "A4",
        software=SOFTWARE,
        most_messages=MOST_MESSAGES,
        most_files=MOST_FILES_NAMED,
        short_date=short_date,
        beside=_beside,
    )


def _beside(case: str, message: str) -> str:
    """A message without the name of the case, which the row already gives."""
    if workbook := re.fullmatch(r"(.*), row \d+", case):
        case = workbook[1]
    place = re.match(rf"{re.escape(case)}(?::(\d+))?: ", message)
    if place is None:
        return message
    rest = message[place.end() :]
    if rest.startswith("sheet "):
        return rest[0].upper() + rest[1:] if ", cell " in rest or not place[1] else f"Row {place[1]} of {rest}"
    return (f"Line {place[1]}: " if place[1] else "") + rest


def _shared(values: Iterable[str]) -> str:
    distinct = set(values)
    return distinct.pop() if len(distinct) == 1 else ""
