"""What the checks mean for the plant: whether it may run, until when, and why."""

import datetime
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from assess.checks.component import InService
from assess.result import CheckResult, Verdict
from assess.result.sheet import MayRun
from assess.support.doubt import Doubt
from assess.support.notation import DAYS_PER_YEAR, long_date, time_span

FORESEEABLE_YEARS = 100  # a longer time is given no date
PERIOD_ENDED = "required-life-ended"


@dataclass(frozen=True)
class Schedule:
    checks: tuple[CheckResult, ...]
    due: datetime.date | None = None
    missed: datetime.date | None = None
    explanation: str = ""
    required_until: datetime.date | None = None
    must_stop: bool = True
    """Whether a FAIL with no date is unsafe now, as opposed to lacking what a date needs."""
    safe_as_inspected: bool = False


def after(day: datetime.date, years: float) -> datetime.date:
    """Rounded down to a day."""
    return day + datetime.timedelta(days=math.floor(years * DAYS_PER_YEAR + 1e-9))


def shortest_interval(checks: Iterable[CheckResult]) -> tuple[float, str]:
    """The years that every check allows, and the basis of the one that allows fewest."""
    bounds = [(it.years, it.basis) for check in checks if (it := check.interval) and it.years is not None]
    return min(bounds, default=(math.inf, ""))


def schedule(plant: InService, checks: tuple[CheckResult, ...], today: datetime.date, *, narrowed: bool) -> Schedule:
    """The next inspection. A date is permission to run, so any doubt withholds it."""
    inspected, required = plant.case.inspection.date, plant.required_years
    until = after(inspected, required) if inspected and required and required <= FORESEEABLE_YEARS else None
    if inspected and (measured := plant.case.inspection.measured_on) and measured > today >= inspected:
        checks = _with_lives_doubted(checks, _measured_after_the_report(measured))
    obstacle = next(_obstacles(inspected, checks, plant.gates, today, narrowed=narrowed), None)
    if until and until < today:
        checks = _with_lives_doubted(checks, _period_ended(until))

    failed = [check for check in checks if check.verdict == Verdict.FAIL]
    undated = Schedule(
        checks,
        explanation=f"No date is given, because {obstacle}." if obstacle else "",
        required_until=until if until and until >= today else None,
        must_stop=any(check.id in plant.gates or check.unsafe_to_run for check in failed),
        safe_as_inspected={check.id for check in checks if check.verdict == Verdict.PASS}.issuperset(plant.gates),
    )
    if inspected is None:
        return undated

    years, basis = min(
        (plant.case.service.max_interval, "the longest interval allowed between inspections"), shortest_interval(checks)
    )
    due = after(inspected, years)
    if due < today:
        if failed and obstacle is not None:  # it never had a date to miss
            return replace(undated, must_stop=True)
        overdue = f"The next inspection fell due on {long_date(due)}, before the date of this report."
        checks = _with_lives_doubted(checks, _INSPECTION_TOO_OLD)
        return replace(undated, checks=checks, missed=due, explanation=overdue, must_stop=True)
    if obstacle is not None or any(check.doubts for check in checks):
        return undated
    explanation = f"The date allows {time_span(years, down=True)} from the inspection: {basis}."
    return replace(undated, due=due, explanation=explanation)


_INSPECTION_TOO_OLD = Doubt(
    "inspection-too-old", "The inspection is too old to rely on.", "Inspect again now, and assess what is found."
)


def _measured_after_the_report(day: datetime.date) -> Doubt:
    return Doubt(
        "future-date",
        f"The table of flaws has an inspection on {long_date(day)}, after this report, so the rate of growth is wrong.",
        "Correct that date.",
    )


def _period_ended(until: datetime.date) -> Doubt:
    return Doubt(
        PERIOD_ENDED,
        f"The required life counts from the inspection, so it ended on {long_date(until)}, before this report.",
        "Give the date to run to as service.run_until, or inspect again.",
    )


def _obstacles(
    inspected: datetime.date | None,
    checks: Sequence[CheckResult],
    gates: Sequence[str],
    today: datetime.date,
    *,
    narrowed: bool,
) -> Iterator[str]:
    """Why no date can be given. An empty reason is one that the verdict already explains."""
    passed = {check.id for check in checks if check.verdict == Verdict.PASS}
    if any(check.verdict == Verdict.INCONCLUSIVE or check.doubts for check in checks):
        yield ""
    if narrowed:
        yield "not every check was run"
    if not passed.issuperset(gates):
        yield ""
    yield from (check.no_date_because for check in checks if check.no_date_because)
    if not any(check.interval for check in checks):
        yield "no check bounds the life"
    if inspected is None:
        yield "the case has no inspection.date to count from"
    elif inspected > today:
        yield "the inspection is dated after this report"


def _with_lives_doubted(checks: Sequence[CheckResult], doubt: Doubt) -> tuple[CheckResult, ...]:
    """The doubt falls on the checks of life, or on all of them where no life was assessed."""
    lives = [check.id for check in checks if check.bounds_life] or [check.id for check in checks]
    return tuple(check.doubted(doubt) if check.id in lives else check for check in checks)


def headline(verdict: Verdict, schedule: Schedule, *, complete: bool) -> str:
    if verdict == Verdict.FAIL:
        if schedule.due:
            return f"Repair or reassess by {long_date(schedule.due)}"
        if schedule.must_stop:
            return "Repair, replace or cut the load before running on"
        if schedule.safe_as_inspected:
            return "Safe as inspected, but not for the life asked for: repair it, or settle how long it may run"
        return "Repair it, or get the evidence to show how long it may run"
    if verdict == Verdict.INCONCLUSIVE:
        return (
            "Inspect now: the last inspection is out of date"
            if schedule.missed
            else "Get more evidence before deciding"
        )
    if schedule.due:
        return f"Keep running until {long_date(schedule.due)}, then inspect again"
    if not complete:
        return "Only part of the assessment was made, so it gives no period to run"
    return "The checks pass, but no period to run can be given"


def may_run(verdict: Verdict, schedule: Schedule) -> MayRun:
    if schedule.due:
        return "yes"
    return "no" if verdict == Verdict.FAIL and schedule.must_stop else "not shown"
