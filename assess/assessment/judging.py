"""From a study to its verdicts and date: picks the checks, runs them, and applies every doubt."""

import datetime
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Generic

from assess.assessment import decision
from assess.case.common import Case
from assess.checks.component import Check, Component, MissingDataError, Plan, Study, WorseReading
from assess.result import CheckResult, Value, Verdict
from assess.result.sheet import Line, Remedy
from assess.support.notation import listed, long_date


@dataclass(frozen=True)
class Judge(Generic[Study]):
    """Judges a case, or any altered copy of it, as of one day."""

    component: Component[Study]
    case: Case
    date: datetime.date

    def in_scope(self, study: Study) -> list[Check[Study]]:
        named = self.case.checks
        return [
            check
            for check in self.component.checks
            if (check.required(study) if named is None else check.id in named) or check.relied_on(study)
        ]

    def left_out(self, study: Study) -> list[Check[Study]]:
        return [check for check in self.component.checks if check.required(study) and check not in self.in_scope(study)]

    def schedule(self, study: Study) -> decision.Schedule:
        doubts = [*(doubt for file in self.case.files for doubt in file.doubts), *self.component.doubts(study)]
        readings = list(self.component.worse_readings(study))
        checks = tuple(_run_every_reading(check, study, readings).doubted(*doubts) for check in self.in_scope(study))
        raised = {doubt for check in checks for doubt in check.doubts}
        if warnings := [reading.warning for reading in readings if reading.doubt not in raised]:
            checks = (checks[0].but(serious_warnings=(*warnings, *checks[0].serious_warnings)), *checks[1:])
        if in_service := self.component.in_service(study):
            return decision.schedule(in_service, checks, self.date, narrowed=bool(self.left_out(study)))
        return decision.Schedule(checks)

    def latest_date(self, study: Study, checks: Sequence[CheckResult]) -> Plan:
        """For a case that lacks only a required life: the latest date that it could ask for."""
        in_service, inspected = self.component.in_service(study), self.case.inspection.date
        if not (in_service and inspected) or Verdict.worst(it.verdict for it in checks) != Verdict.INCONCLUSIVE:
            return Plan()
        case, service = in_service.case, in_service.case.service
        if service.given("required_cycles", "required_life", "run_until"):
            return Plan()
        years, _ = decision.shortest_interval(checks)
        latest = decision.after(inspected, min(years, decision.FORESEEABLE_YEARS))
        if latest <= inspected:
            return Plan()
        asked = case.model_copy(update={"service": service.model_copy(update={"run_until": latest})})
        if Verdict.worst(it.verdict for it in self.schedule(self.component.study(asked)).checks) != Verdict.PASS:
            return Plan()
        if years > decision.FORESEEABLE_YEARS:
            advice = f"It would pass with any service.run_until in the next {decision.FORESEEABLE_YEARS} years."
        else:
            advice = f"It would pass with service.run_until no later than {long_date(latest)}."
        values = {"run_until": Value.of("Run until", latest.isoformat())}
        return Plan([Line.of("To settle", advice)], remedies=[Remedy(id="shorter-life", values=values, complete=True)])


def _run(check: Check[Study], study: Study) -> CheckResult:
    try:
        result = check.run(study)
    except MissingDataError as missing:
        result = CheckResult(
            verdict=Verdict.INCONCLUSIVE,
            finding=f"The {check.title.lower()} check cannot run, because data is missing.",
            advice=f"Add {listed(missing.keys)} to the case.",
        )
    return result.model_copy(update={"id": check.id, "title": check.title, "purpose": check.purpose})


def _run_every_reading(check: Check[Study], study: Study, readings: Sequence[WorseReading[Study]]) -> CheckResult:
    """The values are those of the case as written. The verdict and the date are the worst of any reading."""
    result = _run(check, study)
    for reading in readings:
        worse = _run(check, reading.study).doubted()
        if worse.verdict != result.doubted().verdict and worse.verdict in (Verdict.FAIL, Verdict.INCONCLUSIVE):
            return result.doubted(reading.doubt)
        result = _with_earlier_date(result, worse)
    return result


def _with_earlier_date(result: CheckResult, worse: CheckResult) -> CheckResult:
    earlier = min(result, worse, key=lambda it: decision.shortest_interval([it])[0])
    return result.model_copy(
        update={
            "interval": earlier.interval,
            "no_date_because": result.no_date_because or worse.no_date_because,
            "unsafe_to_run": result.unsafe_to_run or worse.unsafe_to_run,
        }
    )
