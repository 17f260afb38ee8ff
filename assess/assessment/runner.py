"""Case to Result: the verdicts, the decision, and all that the report says around them."""

import datetime
from collections.abc import Iterable, Iterator
from typing import Any

from assess.assessment import decision, inputs
from assess.assessment.judging import Judge
from assess.case.common import Case
from assess.checks.component import Check, Component, Outcome
from assess.checks.cracked.component import CYLINDER, PLATE
from assess.checks.liner.component import LINER
from assess.checks.specimen.component import SPECIMEN
from assess.result import CheckResult, FileRecord, Result, Verdict
from assess.support.notation import DAYS_PER_YEAR, listed
from assess.support.version import SOFTWARE

COMPONENTS: dict[str, Component[Any]] = {
    "table_liner": LINER,
    "cracked_plate": PLATE,
    "cracked_cylinder": CYLINDER,
    "specimen": SPECIMEN,
}


def run(case: Case, *, date: datetime.date | None = None, brief: bool = False) -> Result:
    """Assess a case. The report is dated `date`, else the case's `report.date`, else today.

    A `brief` result has the same verdicts, values and dates. It leaves out the searches over other loads and flaws.
    """
    date = date or case.report.date or datetime.date.today()
    component = COMPONENTS[case.kind]
    study = component.study(case)

    judge = Judge(component, case, date)
    left_out, schedule = judge.left_out(study), judge.schedule(study)
    checks = schedule.checks
    verdict = Verdict.worst(check.verdict for check in checks)
    governing = max((check for check in checks if check.verdict == verdict), key=lambda c: c.utilisation or 0)
    elapsed = (date - (case.inspection.date or date)).days / DAYS_PER_YEAR
    outcome = Outcome[Any](checks, governing, elapsed, lambda other: judge.schedule(other).checks, brief)
    remarks = component.remarks(study, outcome)
    conditions = (*remarks.conditions, judge.latest_date_advice(study, checks))

    entries, tables = inputs.listing(case)
    result = Result(
        software=SOFTWARE,
        kind=case.kind,
        title=component.title,
        date=date,
        asset=case.asset,
        report=case.report,
        verdict=verdict,
        complete=not left_out,
        not_assessed=tuple(check.id for check in left_out),
        next_inspection=schedule.due,
        missed_inspection=schedule.missed,
        governing_check=governing.id,
        decision=remarks.decision or decision.headline(verdict, schedule, complete=not left_out),
        reasons=_once(*decision.reasons(governing, schedule, conditions, in_service=bool(component.in_service(study)))),
        warnings=_once(
            *_scope_warning(left_out),
            *(warning for file in case.files for warning in file.warnings),
            *_all(checks, "warnings"),
            *remarks.warnings,
            *_assumed_warning(case),
        ),
        checks=checks,
        sketches=tuple(remarks.sketches),
        sensitivity=remarks.sensitivity,
        inputs=entries,
        input_tables=tables,
        assumptions=_once(*remarks.assumptions, *_all(checks, "assumptions")),
        out_of_scope=(
            *(f"{check.title}: left out of the scope." for check in left_out),
            *remarks.out_of_scope,
        ),
        files=tuple(
            FileRecord(
                name=file.name, **file.original._asdict(), how_read=file.how_read, excerpt_sha256=file.excerpt_sha256
            )
            for file in case.files
        ),
    )
    result._case = case
    return result


def _scope_warning(left_out: list[Check[Any]]) -> Iterator[str]:
    if left_out:
        yield f"The scope was narrowed. Not assessed: {listed(check.title.lower() for check in left_out)}."


def _assumed_warning(case: Case) -> Iterator[str]:
    if case.assumed:
        yield "Some inputs are assumed or illustrative, not measured. The section on inputs marks them."


def _all(checks: Iterable[CheckResult], field: str) -> list[str]:
    return [sentence for check in checks for sentence in getattr(check, field)]


def _once(*sentences: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, sentences)))
