"""The cases and the register as one list, with the most urgent first."""

import datetime
import posixpath
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Self

from assess.plant.register.history import History, LoopError
from assess.plant.register.reports import Examined, Sound
from assess.plant.register.run import register_of
from assess.plant.summary.rows import Failure, Row, Summary
from assess.report.pdf.format import ROLES
from assess.result.sheet import MayRun
from assess.web.survey import Assessed


@dataclass(frozen=True)
class Overview:
    summary: Summary
    """A row for each asset's current report, and one for each case that has no report as it now stands."""
    awaiting: list[tuple[Row, str]]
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
    def to_stop(self) -> list[tuple[int, Row]]:
        """With their places in the list."""
        return self._ranked("no")

    @property
    def not_shown(self) -> list[tuple[int, Row]]:
        """Those that nothing shows to be safe, or unsafe."""
        return self._ranked("not shown")

    def _ranked(self, may_run: MayRun) -> list[tuple[int, Row]]:
        ranked = enumerate(self.summary.by_action, 1)
        return [(rank, row) for rank, row in ranked if (row.finding.may_run if row.finding else "not shown") == may_run]


def case_beside(report: Sound) -> str:
    """Where its case would be, had the report been written beside it."""
    return posixpath.join(posixpath.dirname(report.file), report.inputs[0][0])


def newest_first(reports: Iterable[Sound]) -> tuple[Sound, ...]:
    try:
        return History.of(list(reports)).reports
    except LoopError:  # the plant's page explains it
        return ()


def _content(it: Assessed | Sound) -> tuple[str, ...]:
    return tuple(digest for _, digest in it.inputs)


def _row(case: Assessed, today: datetime.date) -> Row:
    if case.finding:
        return Row(case.file, case.finding.as_of(today))
    return Row(case.file, failure=Failure(tuple(case.errors)))
