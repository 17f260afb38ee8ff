"""A whole register: find the PDFs, examine each, and say which is current for each asset."""

import datetime
import os
import signal
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from asn1crypto.x509 import Certificate

from assess.archive.verification import Standing
from assess.plant.register.history import AssetHistory, LoopError, histories, revision_order
from assess.plant.register.reports import Altered, Examined, NotOurs, Sound, Unreadable, examine
from assess.plant.search import files_under
from assess.plant.summary.rows import ReportFailure, SignOff, Summary, SummaryRow
from assess.result import Verdict
from assess.support import progress
from assess.support.cores import cores
from assess.support.errors import Problem, refusal
from assess.support.notation import long_date
from assess.support.plain_text import one_line

FEWEST_WORTH_SHARING = 20
MOST_PROCESSES = 16


@dataclass(frozen=True)
class Register:
    summary: Summary
    """A row for each asset's current report, and one for each file that cannot be relied on."""
    reports: tuple[Sound | Altered, ...]

    def as_json(self) -> dict[str, object]:
        current = {row.report: row.finding for row in self.summary.rows if row.finding}
        entries = []
        for report in self.reports:
            claims = report.finding if isinstance(report, Sound) else report.claims
            finding = report.finding if isinstance(report, Sound) else None
            today = current.get(one_line(report.file))
            entries.append(
                {
                    "file": one_line(report.file),
                    "asset": claims and claims.tag,
                    "kind": claims and claims.kind,
                    "revision": report.revision or None,
                    "date": finding and finding.date.isoformat(),
                    "verdict": finding and finding.verdict.value,
                    "next_inspection": finding and finding.next_inspection and finding.next_inspection.isoformat(),
                    "current": today is not None,
                    "overdue": bool(today and today.missed_inspection),
                    "signatures": (report.standing if isinstance(report, Sound) else Standing.ALTERED).word,
                }
            )
        errors = [{"file": row.case, "messages": row.failure.messages} for row in self.summary.rows if row.failure]
        return {"reports": entries, "passed_over": self.summary.passed_over, "errors": errors}


def read_register(folder: Path, trusted: Sequence[Certificate], date: datetime.date) -> Register:
    """Changes nothing. Raises `InputError` only where the folder is not there."""
    if not os.path.isdir(folder):  # noqa: PTH112, which never raises
        raise refusal(folder, "there is no such folder; name the one that holds the reports")
    closed: list[Problem] = []
    files = [path.relative_to(folder).as_posix() for path in files_under(folder, (".pdf",), set(), closed)]
    examined: list[Examined] = [Unreadable(problem.file, problem.message) for problem in closed]
    with progress.track("Reading reports", len(files)) as advance:
        for report in _examine_each(partial(examine, folder, trusted=trusted), files):
            examined.append(report)
            advance(1)
    return register_of(examined, date)


def _examine_each(work: Callable[[str], Examined], files: Sequence[str]) -> Iterator[Examined]:
    if len(files) < FEWEST_WORTH_SHARING or cores() == 1:
        yield from map(work, files)
        return
    # Ctrl-C is for this process, which then ends the others.
    pool = ProcessPoolExecutor(
        min(cores(), MOST_PROCESSES), initializer=signal.signal, initargs=(signal.SIGINT, signal.SIG_IGN)
    )
    try:
        yield from pool.map(work, files)
    finally:
        pool.shutdown(cancel_futures=True)


def register_of(examined: Sequence[Examined], date: datetime.date) -> Register:
    by_asset: defaultdict[tuple[str, str], list[Sound]] = defaultdict(list)
    altered: defaultdict[tuple[str, str], list[Altered]] = defaultdict(list)
    rows = []
    for it in examined:
        if isinstance(it, Sound):
            by_asset[it.finding.asset].append(it)
        elif isinstance(it, Altered):
            tag = it.claims.tag if it.claims else ""
            rows.append(SummaryRow(one_line(it.file), failure=ReportFailure.of(it.why, tag, altered=True)))
            if it.claims:
                altered[it.claims.asset].append(it)
        elif isinstance(it, Unreadable):
            rows.append(SummaryRow(one_line(it.file), failure=ReportFailure.of([it.why])))
    rows += [row for asset, reports in by_asset.items() for row in _rows(reports, altered[asset], date)]
    summary = Summary.of(date, rows, (one_line(it.file) for it in examined if isinstance(it, NotOurs)))
    return Register(summary, tuple(it for it in examined if isinstance(it, Sound | Altered)))


def _rows(reports: Sequence[Sound], altered: Sequence[Altered], date: datetime.date) -> list[SummaryRow]:
    try:
        found = histories(reports)
    except LoopError as error:
        return [SummaryRow(one_line(reports[0].file), failure=ReportFailure.of([error], reports[0].finding.tag))]
    rows = [_row(history, altered, date) for history in found]
    if len(rows) == 1:
        return rows
    return [replace(row, notes=(f"This report is on the {row.orientation} flaws.", *row.notes)) for row in rows]


def _row(history: AssetHistory, altered: Sequence[Altered], date: datetime.date) -> SummaryRow:
    current, approved = history.current, history.last_approved
    finding = current.finding.as_of(date)
    if finding.next_inspection and (later := _on_a_later_inspection(history)):
        finding = finding.void(one_line(f"Check which report holds: {later.file} rests on a later inspection"), None)
    failed = next((it for it in _of_other_cases(history) if it.finding.verdict == Verdict.FAIL), None)
    if finding.next_inspection and failed:
        finding = finding.void(one_line(f"Check which report holds: {failed.file} fails on the same inspection"), None)
    newer = next((it for it in altered if it.claims and it.claims.date > finding.date), None)
    if finding.next_inspection and newer:
        finding = finding.void(
            one_line(f"Find the original of {newer.file}: it is altered, and has a later date"), None
        )
    sign_off = SignOff(current.number, current.revision, current.standing.word, one_line(current.sign_off))
    if approved and approved is not current:
        sign_off = replace(sign_off, last_approved=one_line(approved.file))
    return SummaryRow(
        one_line(current.file),
        finding,
        report=one_line(current.file),
        signed=current.signatures > 0,
        notes=tuple(map(one_line, _notes(history, altered))),
        sign_off=sign_off,
        orientation=current.orientation,
    )


def _on_a_later_inspection(history: AssetHistory) -> Sound | None:
    """An old case that is run again gets a new date, and must not hide what has been found since."""
    inspected = history.current.inspected
    return next((it for it in history.more_urgent if inspected and it.inspected and it.inspected > inspected), None)


def _of_other_cases(history: AssetHistory) -> list[Sound]:
    """More urgent reports on the same inspection, from another file: a copy may try a lower load, or other flaws."""
    current = history.current
    return [
        it
        for it in history.more_urgent
        if (it.inspected, it.finding.site.casefold()) == (current.inspected, current.finding.site.casefold())
        and it.case_name != current.case_name
        and revision_order(it.revision) >= revision_order(current.revision)
    ]


def _in_brief(report: Sound) -> str:
    return f"{report.finding.verdict.upper()}. {report.finding.decision}"


def _notes(history: AssetHistory, altered: Iterable[Altered]) -> Iterator[str]:
    if (approved := history.last_approved) and approved is not history.current:
        revision = f", revision {approved.revision}" if approved.revision else ""
        said = _in_brief(approved)
        yield f"The last approved report is {approved.file}{revision}, of {long_date(approved.finding.date)}: {said}."
    for rival in history.rivals:
        yield f"{rival.file} has the same date and revision, and neither supersedes the other."
    yield from _hidden_findings(history)
    for it in altered:
        if it.claims and it.claims.date >= history.current.finding.date:
            yield f"{it.file} is altered, and may have been a later report."


def _hidden_findings(history: AssetHistory) -> Iterator[str]:
    """More urgent reports that the current one may not have been meant to replace."""
    current, later = history.current, _on_a_later_inspection(history)
    newest_at = {report.finding.site.casefold(): report for report in reversed(history.reports)}
    for it in history.more_urgent:
        site = it.finding.site
        if it is later:
            why = "rests on a later inspection"
        elif site and current.finding.site and it is newest_at[site.casefold()]:
            why = f"has the same tag at another site, {site}"
        elif it.finding.date == current.finding.date and it.number != current.number and it not in history.rivals:
            why = "has the same date and another number"
        elif it in _of_other_cases(history):
            why = "is from another case on the same inspection"
        else:
            continue
        yield f"{it.file} {why}, and is not superseded: {_in_brief(it)}."
