"""The cases and the register as one list, with the most urgent first."""

import datetime
import posixpath
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Self

from assess.plant.register.history import AssetHistory, LoopError
from assess.plant.register.reports import Examined, Sound
from assess.plant.register.run import register_of
from assess.plant.summary.finding import Finding
from assess.plant.summary.rows import ReportFailure, Summary, SummaryRow
from assess.report.pdf.format import ROLES
from assess.result import Verdict
from assess.result.sheet import MayRun
from assess.web.survey import Assessed

WORSE_NOW = "This release allows less than its report did. Write a new revision."


@dataclass(frozen=True)
class Overview:
    summary: Summary
    """A row for each asset's current report, and one for each case that has no report as it now stands."""
    awaiting: list[tuple[SummaryRow, str]]
    """Each current report that lacks a signature, with the role that is next."""
    case_of: dict[str, str]
    """By the name of a report, where its case is in the folder."""
    defaults: list[str]
    examples: set[str]
    """The cases that still have values from a starter, and their reports."""

    @classmethod
    def of(cls, assessed: Sequence[Assessed], examined: Sequence[Examined], today: datetime.date) -> Self:
        reports = {it.file: it for it in examined if isinstance(it, Sound)}
        defaults = {name for case in assessed for name in case.defaults}
        cases = {case.file: case for case in assessed if case.is_case and case.file not in defaults}
        reported = {_content(it) for it in reports.values()}
        drafts = [_row(case, today) for case in cases.values() if _content(case) not in reported]
        register = register_of(examined, today).summary
        current = {_content(it): it.finding for row in register.rows if (it := reports.get(row.report))}
        drafts += [
            replace(_row(case, today), notes=(WORSE_NOW,))
            for case in cases.values()
            if _content(case) in current and _allows_less(case, current[_content(case)])
        ]
        signed = [(row, reports[row.report].signatures) for row in register.by_action if row.report in reports]
        by_content = {_content(case): name for name, case in cases.items()}
        sources = {
            name: beside if (beside := case_beside(it)) in cases else by_content.get(_content(it), "")
            for name, it in reports.items()
        }
        examples = {_content(case) for case in cases.values() if case.has_examples}
        return cls(
            Summary.of(today, [*register.rows, *drafts], register.passed_over),
            [(row, ROLES[count]) for row, count in signed if count < len(ROLES)],
            {report: case for report, case in sources.items() if case in cases},
            sorted(defaults),
            {name for name, it in (cases | reports).items() if _content(it) in examples},
        )

    @property
    def to_stop(self) -> list[tuple[int, SummaryRow]]:
        """With their places in the list."""
        return self._ranked("no")

    @property
    def not_shown(self) -> list[tuple[int, SummaryRow]]:
        """Those that nothing shows to be safe, or unsafe."""
        return self._ranked("not shown")

    def _ranked(self, may_run: MayRun) -> list[tuple[int, SummaryRow]]:
        ranked = enumerate(self.summary.by_action, 1)
        return [(rank, row) for rank, row in ranked if (row.finding.may_run if row.finding else "not shown") == may_run]


def case_beside(report: Sound) -> str:
    """Where its case would be, had the report been written beside it."""
    return posixpath.join(posixpath.dirname(report.file), report.inputs[0][0])


def newest_first(reports: Iterable[Sound]) -> tuple[Sound, ...]:
    try:
        return AssetHistory.of(list(reports)).reports
    except LoopError:  # the plant's page explains it
        return ()


def _content(it: Assessed | Sound) -> tuple[str, ...]:
    return tuple(digest for _, digest in it.inputs)


def _allows_less(case: Assessed, reported: Finding) -> bool:
    """As when a later release has corrected a fault. What time alone does, the report's own row shows."""
    now = case.finding_on(reported.date)
    if now is None:
        return False
    if reported.next_inspection and (now.due is None or now.due < reported.next_inspection):
        return True
    is_overdue = now.missed_inspection is not None and now.verdict == Verdict.INCONCLUSIVE
    return Verdict.worst([now.verdict, reported.verdict]) != reported.verdict and not is_overdue


def _row(case: Assessed, today: datetime.date) -> SummaryRow:
    if case.finding:
        return SummaryRow(case.file, case.finding.as_of(today))
    return SummaryRow(case.file, failure=ReportFailure(tuple(case.errors)))
