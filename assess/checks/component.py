"""What a kind of component gives the runner: its checks, and what is said around them."""

import datetime
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from operator import attrgetter
from typing import Any, Generic, TypeVar, cast

from assess.case.common import Case, PlantCase
from assess.result import CheckResult, Table, Value, Verdict
from assess.result.figure import Drawing, Figure
from assess.result.sheet import Answer, Line, Remedy, TolerableFlaws
from assess.support.doubt import Doubt

Study = TypeVar("Study")
"""A case, with the working that several of its checks share."""
Part = TypeVar("Part")


class MissingDataError(Exception):
    """A check cannot run without these keys. The runner makes it inconclusive."""

    def __init__(self, *keys: str) -> None:
        super().__init__(*keys)
        self.keys = keys


def need(case: Case, *keys: str) -> tuple[Any, ...]:
    """The values of these dotted keys, all of which must be given."""
    values = tuple(attrgetter(key)(case) for key in keys)
    if missing := [key for key, value in zip(keys, values, strict=True) if value is None]:
        raise MissingDataError(*missing)
    return values


@dataclass(frozen=True)
class Check(Generic[Study]):
    id: str
    title: str
    purpose: str
    run: Callable[[Study], CheckResult]
    required: Callable[[Study], bool] = lambda _: True
    """Leaving out a required check makes an assessment incomplete."""
    relied_on: Callable[[Study], bool] = lambda _: False
    """A check that another one relies on runs whatever the scope, so that its working and warnings are seen."""


@dataclass(frozen=True)
class WorseReading(Generic[Study]):
    """Another way to read a case. The worse of the two counts."""

    study: Study
    doubt: Doubt
    """Said where only the case as written passes."""
    warning: str
    """Said otherwise."""


@dataclass(frozen=True)
class Outcome(Generic[Study]):
    checks: Sequence[CheckResult]
    governing: CheckResult
    """Its verdict is the case's."""
    complete: bool
    years_since_inspection: float
    due: datetime.date | None
    """The next inspection. Only a component that may run has one."""
    reassess: Callable[[Study], Sequence[CheckResult]]
    """Puts an altered case through every rule, so that what is said of it is true."""
    brief: bool
    """Whether to leave out the searches over other loads and flaws."""

    @property
    def permits_running(self) -> bool:
        return self.due is not None or self.governing.verdict == Verdict.PASS

    def check(self, check_id: str) -> CheckResult | None:
        return next((check for check in self.checks if check.id == check_id), None)

    def with_verdict(self, *verdicts: Verdict) -> list[str]:
        return [check.id for check in self.checks if check.verdict in verdicts]

    def seen_from(self, whole: Callable[[Part], Study]) -> "Outcome[Part]":
        """The same outcome for one part of the study, such as a liner's cracks. `whole` puts an altered part back."""
        return replace(cast("Outcome[Part]", self), reassess=lambda part: self.reassess(whole(part)))


@dataclass(frozen=True)
class Plan:
    """What to do, as sentences and as the values in them."""

    actions: Sequence[Line] = ()
    operating_limits: dict[str, Value] = field(default_factory=dict)
    flaw_sizes: dict[str, Value] = field(default_factory=dict)
    remedies: Sequence[Remedy] = ()

    def __add__(self, other: "Plan") -> "Plan":
        return Plan(
            (*self.actions, *other.actions),
            self.operating_limits | other.operating_limits,
            self.flaw_sizes | other.flaw_sizes,
            (*self.remedies, *other.remedies),
        )


@dataclass(frozen=True)
class Remarks:
    """What a component says once its checks have run."""

    decision: str = ""
    """Replaces the usual wording."""
    answers: Sequence[Answer] = ()
    """For a case that does not ask how long plant may run."""
    found: Sequence[Line] = ()
    basis: Sequence[Line] = ()
    plan: Plan = field(default_factory=Plan)
    serious_warnings: Sequence[str] = ()
    warnings: Sequence[str] = ()
    assumptions: Sequence[str] = ()
    out_of_scope: Sequence[str] = ()
    sketches: Sequence[Drawing] = ()
    sensitivity: Figure | None = None
    ranked_flaws: Table | None = None
    tolerable_flaws: TolerableFlaws | None = None


@dataclass(frozen=True)
class InService:
    """A component that is to keep running."""

    case: PlantCase
    gates: Sequence[str]
    """The checks that show it safe as inspected. They must run and pass before a date is given."""
    cycles_per_year: float | None

    @property
    def required_years(self) -> float | None:
        cycles = self.case.service.required_cycles
        return cycles / self.cycles_per_year if cycles and self.cycles_per_year else self.case.required_years


@dataclass(frozen=True)
class Component(Generic[Study]):
    title: str
    study: Callable[[Any], Study]
    checks: Sequence[Check[Study]]
    remarks: Callable[[Study, Outcome[Study]], Remarks]
    in_service: Callable[[Study], InService | None] = lambda _: None
    """None for what has no next inspection."""
    doubts: Callable[[Study], Iterable[Doubt]] = lambda _: ()
    """Those that touch every check."""
    worse_readings: Callable[[Study], Iterable[WorseReading[Study]]] = lambda _: ()
    """Each builds on the one before."""
