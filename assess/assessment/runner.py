"""Case to Result: the verdicts, the decision, and all that the report says around them."""

import datetime
from collections.abc import Iterable, Iterator
from typing import Any

from assess.assessment import decision, inputs, sheet
from assess.assessment.judging import Judge
from assess.case.common import Case, PlantCase
from assess.checks.component import Check, Component, Outcome
from assess.checks.cracked.component import CYLINDER, PLATE
from assess.checks.liner.component import LINER
from assess.checks.specimen.component import SPECIMEN
from assess.result import CheckResult, FileRecord, Result, Verdict
from assess.result.figure import Plot
from assess.result.sheet import ActionSheet
from assess.support.notation import DAYS_PER_YEAR, listed, short_date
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
    outcome = Outcome[Any](
        checks, governing, not left_out, elapsed, schedule.due, lambda other: judge.schedule(other).checks, brief
    )
    remarks = component.remarks(study, outcome)
    plan, plant = remarks.plan + judge.latest_date(study, checks), component.in_service(study)
    page_one = sheet.action_sheet(case, plant, outcome, schedule, remarks, plan)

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
        required_until=schedule.required_until,
        may_run=decision.may_run(verdict, schedule) if plant else "no" if isinstance(case, PlantCase) else None,
        operating_limits=plan.operating_limits,
        flaw_sizes=plan.flaw_sizes,
        remedies=(*(remedy for check in checks for remedy in check.remedies), *plan.remedies),
        tolerable_flaws=remarks.tolerable_flaws,
        governing_check=governing.id,
        decision=remarks.decision or decision.headline(verdict, schedule, complete=not left_out),
        reasons=_reasons(case, page_one),
        warnings=sheet.once(  # the worst first
            *_scope_warning(left_out),
            *_all(checks, "serious_warnings"),
            *remarks.serious_warnings,
            *(warning for file in case.files for warning in file.warnings),
            *_all((governing, *checks), "warnings"),
            *remarks.warnings,
        ),
        sheet=page_one,
        checks=tuple(_with_date_marked(check, schedule.due) for check in checks),
        ranked_flaws=remarks.ranked_flaws,
        sketches=tuple(remarks.sketches),
        sensitivity=remarks.sensitivity,
        inputs=entries,
        input_tables=tables,
        assumptions=sheet.once(*remarks.assumptions, *_all(checks, "assumptions")),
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


def _reasons(case: Case, page_one: ActionSheet) -> tuple[str, ...]:
    asked = (it.in_words for it in page_one.answers[:1])
    return sheet.once(*asked, *page_one.why, *(line.text for line in (*page_one.actions, *sheet.assumed(case))))


def _with_date_marked(check: CheckResult, due: datetime.date | None) -> CheckResult:
    """Which check sets the date is known only once all have run."""
    if due is None:
        return check
    label = f"Next inspection, {short_date(due)}"
    return check.but(figures=tuple(it.marking(due, label) if isinstance(it, Plot) else it for it in check.figures))


def _all(checks: Iterable[CheckResult], field: str) -> list[str]:
    return [sentence for check in checks for sentence in getattr(check, field)]
