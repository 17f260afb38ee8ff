"""Everything that an assessment says. The terminal, the JSON and the PDF all read these objects."""

import datetime
from collections.abc import Iterable
from enum import StrEnum
from typing import Literal, Self

from pydantic import Field, PrivateAttr

from assess.case.common import FORMAT, Asset, Case, Report
from assess.case.files import InputFile
from assess.result.figure import Drawing, Figure, Record
from assess.result.sheet import ActionSheet, MayRun, Remedy, TolerableFlaws
from assess.result.values import Table as Table
from assess.result.values import Value as Value
from assess.support.doubt import Doubt


class Verdict(StrEnum):
    """From worst to best."""

    FAIL = "fail"
    INCONCLUSIVE = "inconclusive"
    PASS = "pass"
    INFO = "info"

    @classmethod
    def worst(cls, verdicts: Iterable["Verdict"]) -> "Verdict":
        return min(verdicts, key=list(cls).index)


class Step(Record):
    """One line of working: a sentence, then the sides of an equation in LaTeX, which are joined by '='."""

    text: str
    sides: tuple[str, ...] = ()

    @classmethod
    def of(cls, text: str, *sides: str) -> Self:
        return cls(text=text, sides=sides)


class Limit(Record):
    """A limit of a method, and where this case lies."""

    name: str
    allowed: str
    actual: str
    within: bool

    @classmethod
    def of(cls, name: str, allowed: str, actual: str, within: object) -> Self:
        return cls(name=name, allowed=allowed, actual=actual, within=bool(within))


class Interval(Record):
    """How long after the inspection a check allows the component to run."""

    years: float | None
    """None where this check sets no bound."""
    basis: str = ""


class CheckResult(Record):
    # The runner copies these three from the check's declaration.
    id: str = ""
    title: str = ""
    purpose: str = ""

    verdict: Verdict
    finding: str
    """The outcome, in a sentence or two."""
    criterion: str = ""
    demand: str = ""
    capacity: str = ""
    advice: str = ""
    """For page one: what would pass, or what would settle it."""
    remedies: tuple[Remedy, ...] = ()
    """The advice as values, where it has any."""
    doubts: tuple[Doubt, ...] = ()
    """Why this check cannot pass, whatever its numbers say. The runner changes the verdict to match."""
    passed_but_for_doubts: bool = False
    values: dict[str, Value] = Field(default_factory=dict)
    governing_flaw: str | None = None
    steps: tuple[Step, ...] = ()
    tables: tuple[Table, ...] = ()
    figures: tuple[Figure, ...] = ()
    limits: tuple[Limit, ...] = ()
    serious_warnings: tuple[str, ...] = ()
    """Those that show how a likely error would overturn the verdict. Page one puts them first."""
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    sources: tuple[str, ...] = ()
    paste: str = ""
    """Lines for another case file."""
    interval: Interval | None = None
    no_date_because: str = ""
    unsafe_to_run: bool = False
    """Whether a FAIL leaves no time at all, as opposed to less time than was asked for."""

    @property
    def utilisation(self) -> float | None:
        return self.values["utilisation"].number if "utilisation" in self.values else None

    @property
    def bounds_life(self) -> bool:
        return bool(self.interval or self.no_date_because)

    def doubted(self, *doubts: Doubt) -> Self:
        """With these doubts added, and with no pass left standing beside any doubt."""
        doubts = tuple(dict.fromkeys((*self.doubts, *doubts)))
        if doubts and self.verdict in (Verdict.PASS, Verdict.INFO):
            return self.model_copy(
                update={"doubts": doubts, "verdict": Verdict.INCONCLUSIVE, "passed_but_for_doubts": True}
            )
        return self.model_copy(update={"doubts": doubts})


class Input(Record):
    key: str
    heading: str
    label: str
    symbol: str
    """As a formula writes it, such as `S_y`."""
    typed: str
    used: str
    converted_from: str
    """What was typed, where the number used is a different one."""
    origin: Literal["given", "default", "assumed"]
    source: str


class FileRecord(Record):
    name: str
    size: int
    sha256: str
    how_read: str
    excerpt_sha256: str | None = Field(default=None, exclude_if=lambda digest: digest is None)
    """Of what a report embeds in place of the whole file."""


class Result(Record):
    format: int = FORMAT
    software: str
    kind: str
    title: str
    date: datetime.date
    asset: Asset
    report: Report
    verdict: Verdict
    complete: bool
    not_assessed: tuple[str, ...]
    next_inspection: datetime.date | None
    missed_inspection: datetime.date | None
    required_until: datetime.date | None
    may_run: MayRun | None
    """On the day of the report. None for a specimen."""
    operating_limits: dict[str, Value]
    flaw_sizes: dict[str, Value]
    """Those to expect at the next inspection, and those that call for repair."""
    remedies: tuple[Remedy, ...]
    tolerable_flaws: TolerableFlaws | None
    governing_check: str
    decision: str
    reasons: tuple[str, ...]
    warnings: tuple[str, ...]
    sheet: ActionSheet
    checks: tuple[CheckResult, ...]
    ranked_flaws: Table | None
    sketches: tuple[Drawing, ...]
    sensitivity: Figure | None
    inputs: tuple[Input, ...]
    input_tables: tuple[Table, ...]
    assumptions: tuple[str, ...]
    out_of_scope: tuple[str, ...]
    files: tuple[FileRecord, ...]

    _case: Case = PrivateAttr()

    @property
    def case(self) -> Case:
        return self._case

    @property
    def input_files(self) -> tuple[InputFile, ...]:
        """The bytes that were read: the case file first."""
        return self._case.files

    def check(self, check_id: str) -> CheckResult:
        """The result of one check. Raises KeyError if it did not run."""
        return {check.id: check for check in self.checks}[check_id]
