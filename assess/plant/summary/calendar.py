"""When someone must act on each asset, as a calendar that Outlook and others can import or subscribe to."""

import datetime
import uuid
from collections.abc import Iterator

from assess.plant.summary.finding import Finding
from assess.plant.summary.rows import Summary, SummaryRow
from assess.result import Verdict
from assess.support.plain_text import one_line

_PRODUCT = "-//assess//register//EN"
# Calendars that have imported an event know it by an id made from this, so it must never change.
_NAMESPACE = uuid.UUID("3f0c8f5e-6a0b-4d5e-9a57-1d2c7b8e4a61")


def render(summary: Summary) -> bytes:
    """One event for each asset. Its id stays the same, so importing again moves the event and adds none."""
    import icalendar  # only the register needs it

    calendar = icalendar.Calendar()
    calendar.add("version", "2.0")
    calendar.add("prodid", _PRODUCT)
    for identity, day, title, lines, site in _events(summary):
        event = icalendar.Event()
        event.add("uid", str(uuid.uuid5(_NAMESPACE, identity)))
        event.add("dtstamp", datetime.datetime.combine(summary.date, datetime.time(), datetime.UTC))
        event.add("sequence", summary.date.toordinal())  # a calendar takes only a later version of an event
        event.add("dtstart", day)
        event.add("dtend", day + datetime.timedelta(1))
        event.add("summary", one_line(title.strip()))
        event.add("description", "\n".join(map(one_line, lines)))
        event.add("transp", "TRANSPARENT")
        if site:
            event.add("location", one_line(site))
        calendar.add_component(event)
    return bytes(calendar.to_ical())


def _events(summary: Summary) -> Iterator[tuple[str, datetime.date, str, list[str], str]]:
    """What each is known by, and its day, title, lines of description and site."""
    listed = {finding.tag.casefold() for finding in summary.findings}
    for row in summary.by_action:
        if (finding := row.finding) and row.act_by:
            day = finding.next_inspection or summary.date  # nobody looks for an event in the past
            title = f"{_action(finding)}: {finding.tag} {finding.name}"
            yield repr(finding.asset) + row.orientation, day, title, _description(row, finding), finding.site
        elif row.failure and row.failure.tag and (tag := row.failure.tag.casefold()) not in listed:
            listed.add(tag)
            lines = [f"No report on it can be relied on. See {row.case}.", *row.failure.messages]
            yield repr((tag,)), summary.date, f"Act now: {row.failure.tag}", lines, ""


def is_ours(data: bytes) -> bool:
    return f"PRODID:{_PRODUCT}".encode() in data


def _action(finding: Finding) -> str:
    if finding.next_inspection is None:
        return "Overdue" if finding.missed_inspection else "Act now"
    return "Repair or reassess" if finding.verdict == Verdict.FAIL else "Inspect"


def _description(row: SummaryRow, finding: Finding) -> list[str]:
    sign_off = [f"{row.sign_off.words}."] if row.sign_off else []
    lines = [f"{finding.verdict.upper()}: {finding.decision}.", finding.limits, f"Report: {row.report}"]
    return [*filter(None, lines), *sign_off, *row.notes]
