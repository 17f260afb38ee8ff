"""Many assets, in the order in which they need attention."""

import datetime
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Self

from assess.plant.summary.finding import Finding
from assess.result import Verdict
from assess.support.plain_text import one_line

ERROR = "error"
STANDINGS = (ERROR, *(verdict.value for verdict in Verdict))
"""From first to last. A case with no verdict could be the worst of all."""
NOW = "now"


@dataclass(frozen=True)
class ReportFailure:
    """Why a case has no report, or why a report cannot be relied on."""

    messages: tuple[str, ...]
    tag: str = ""
    internal: bool = False
    altered: bool = False

    @classmethod
    def of(cls, messages: Iterable[object], tag: str = "", *, internal: bool = False, altered: bool = False) -> Self:
        """From text that may hold anything."""
        return cls(tuple(map(one_line, messages)), one_line(tag), internal, altered)


@dataclass(frozen=True)
class SignOff:
    """What the register knows about a report besides its finding."""

    number: str
    revision: str
    conclusion: str
    """As `verify` gives it, such as INTACT."""
    words: str
    last_approved: str = ""
    """The file of the last approved report, where that is another."""


@dataclass(frozen=True)
class SummaryRow:
    """A case with either a finding and its report, or a failure."""

    case: str
    finding: Finding | None = None
    failure: ReportFailure | None = None
    report: str = ""
    signed: bool = False
    reused: bool = False
    notes: tuple[str, ...] = ()
    sign_off: SignOff | None = None
    orientation: str = ""
    """Of a cylinder's flaws, in the register, which keeps a current report for each."""

    @property
    def standing(self) -> str:
        return self.finding.verdict.value if self.finding else ERROR

    @property
    def act_by(self) -> datetime.date | str | None:
        """A date, or NOW where nothing gives grounds to run. None for a specimen, which is not plant."""
        if self.finding is None:
            return NOW
        return (self.finding.next_inspection or NOW) if self.finding.is_plant else None


@dataclass(frozen=True)
class Summary:
    date: datetime.date
    rows: tuple[SummaryRow, ...]
    """In order of verdict, which is the order of the CSV file."""
    passed_over: tuple[str, ...] = ()
    """Files that are not cases, or not reports."""
    notes: tuple[str, ...] = ()
    """What became of an earlier summary that someone had edited."""
    defaults: tuple[str, ...] = ()
    """Files that were passed over because cases extend them."""

    @classmethod
    def of(cls, date: datetime.date, rows: Iterable[SummaryRow], passed_over: Iterable[str] = ()) -> Self:
        return cls(date, tuple(sorted(rows, key=lambda row: _gravity(row, date))), tuple(passed_over))

    @property
    def by_action(self) -> list[SummaryRow]:
        """In order of when someone must act. Rows that tie stay in order of verdict."""
        return sorted(self.rows, key=_when_to_act)

    @property
    def counts(self) -> dict[str, int]:
        counted = Counter(row.standing for row in self.rows)
        return {standing: counted[standing] for standing in STANDINGS}

    @property
    def findings(self) -> list[Finding]:
        return [row.finding for row in self.rows if row.finding]

    @property
    def failures(self) -> list[ReportFailure]:
        return [row.failure for row in self.rows if row.failure]


def _gravity(row: SummaryRow, today: datetime.date) -> tuple[int, datetime.date, float, str]:
    # A case with no inspection date has no permission to run, so it is due today.
    due, utilisation = (row.finding.due, row.finding.utilisation) if row.finding else (None, None)
    return STANDINGS.index(row.standing), due or today, -(utilisation or 0), row.case


def _when_to_act(row: SummaryRow) -> tuple[bool, datetime.date]:
    return row.act_by is None, row.act_by if isinstance(row.act_by, datetime.date) else datetime.date.min
