"""Page one as an action sheet: the question and its answer, the reasons, what to do, and what it all rests on."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from assess.assessment.decision import Schedule, may_run
from assess.case.common import Case
from assess.case.labels import in_words, within_sentence
from assess.checks.component import InService, Outcome, Plan, Remarks
from assess.result import CheckResult, Verdict
from assess.result.sheet import OPEN_POINT, ActionSheet, Answer, Line
from assess.support.notation import amount, long_date, time_span

NO_GROUNDS = "This report gives no grounds to keep running."
MOST_OF_THE_FINDINGS = 320  # characters, on page one


def action_sheet(
    case: Case, plant: InService | None, outcome: Outcome[Any], schedule: Schedule, remarks: Remarks, plan: Plan
) -> ActionSheet:
    return ActionSheet(
        answers=tuple(_answers(plant, outcome, schedule) if plant else remarks.answers),
        why=once(*_why(outcome.governing, schedule, in_service=plant is not None)),
        actions=_gathered((*_advice(outcome.governing, schedule.checks), *plan.actions, *_recommendations(case))),
        found=(*remarks.found, *_inspectors_findings(case)),
        basis=(*remarks.basis, *assumed(case)),
    )


def once(*sentences: str) -> tuple[str, ...]:
    return tuple(dict.fromkeys(filter(None, sentences)))


def _answers(plant: InService, outcome: Outcome[Any], schedule: Schedule) -> Iterator[Answer]:
    verdict, due, until = outcome.governing.verdict, schedule.due, schedule.required_until
    answer, proviso = {Verdict.PASS: "Yes", Verdict.FAIL: "No"}.get(verdict, "Not shown"), ""
    if verdict == Verdict.PASS and not due:
        answer, proviso = (
            ("Not shown", "The checks pass") if outcome.complete else ("In part", "Not every check was run")
        )
    elif verdict == Verdict.PASS and due and (due < until if until else plant.required_years):
        proviso = "If each inspection on the way confirms it"
    elif verdict == Verdict.FAIL and not (
        schedule.must_stop or plant.required_years or plant.case.service.required_cycles
    ):
        answer = "Not shown"  # no period was asked for, and it is not known to be unsafe now
    yield Answer(question=_question(plant, schedule), answer=answer, proviso=proviso)

    running = may_run(verdict, schedule)
    provisos = {"yes": "Within the limits below", "no": "Stop, or do not restart", "not shown": "No grounds to run"}
    if verdict == Verdict.FAIL and schedule.safe_as_inspected:
        provisos["not shown"] = "It was safe as inspected"
    yield Answer(question="May it run today?", answer=running.capitalize(), proviso=provisos[running])

    if due:
        then = "Repair or reassess by then" if verdict == Verdict.FAIL else "Inspect by then"
        if verdict == Verdict.PASS and until and due > until:
            then = "Longer than asked for"
        yield Answer(question="Until when?", answer=long_date(due), proviso=then)
    else:
        missed = f"An inspection was due on {long_date(schedule.missed)}" if schedule.missed else ""
        yield Answer(question="Until when?", answer="No date", proviso=missed)


def _question(plant: InService, schedule: Schedule) -> str:
    service, years, until = plant.case.service, plant.required_years, schedule.required_until
    if service.run_until:
        return f"Can it run until {long_date(service.run_until)}?"
    if years:
        return f"Can it run for {time_span(years)}{f', to {long_date(until)}' if until else ' from the inspection'}?"
    if service.required_cycles:
        return f"Can it run for {amount(service.required_cycles, 'cycles', 3)}?"
    return "Can it keep running?"


def _is_troubled(check: CheckResult) -> bool:
    """A check that passed but for its doubts is left out, since its finding would read as a permission."""
    return check.verdict in (Verdict.FAIL, Verdict.INCONCLUSIVE) and not check.passed_but_for_doubts


def _why(governing: CheckResult, schedule: Schedule, *, in_service: bool) -> Iterator[str]:
    """The finding of each check that decides something."""
    checks = schedule.checks
    if doubts := len({doubt for check in checks for doubt in check.doubts}):
        points = f"the {doubts} open points below are" if doubts > 1 else "the open point below is"
        yield f"No pass can be given until {points} settled."
    for check in (governing, *checks):
        decides = check is governing or check.bounds_life
        if _is_troubled(check) or (decides and not check.passed_but_for_doubts):
            yield check.finding
    yield schedule.explanation
    if in_service and any(check.verdict == Verdict.INCONCLUSIVE or check.doubts for check in checks):
        yield NO_GROUNDS


def _advice(governing: CheckResult, checks: Sequence[CheckResult]) -> Iterator[Line]:
    yield from (Line.of(OPEN_POINT, doubt.because, doubt.settle) for check in checks for doubt in check.doubts)
    for check in filter(_is_troubled, (governing, *checks)):
        yield Line.of("Advice" if check.verdict == Verdict.FAIL else "To settle", check.advice)


def _recommendations(case: Case) -> Iterator[Line]:
    return (Line(label="Engineer", text=text, is_quoted=True) for text in case.report.recommendations)


def _gathered(lines: Iterable[Line]) -> tuple[Line, ...]:
    """Each once, with what must be done now first, and with those of one label together."""
    lines = list(dict.fromkeys(line for line in lines if line.text))
    labels = ["Now", *(line.label for line in lines)]
    return tuple(sorted(lines, key=lambda line: labels.index(line.label)))


def _inspectors_findings(case: Case) -> Iterator[Line]:
    if not (findings := case.inspection.findings):
        return
    text = " ".join(findings.split())
    if len(text) <= MOST_OF_THE_FINDINGS:
        yield Line(label="Inspector", text=text, is_quoted=True)
    else:
        start = text[:MOST_OF_THE_FINDINGS].rsplit(" ", 1)[0]
        yield Line(label="Inspector", text=f"{start} …", see="component", is_quoted=True)


def assumed(case: Case) -> Iterator[Line]:
    if case.assumed:
        names = "; ".join(within_sentence(in_words(case, key)) for key in case.assumed)
        yield Line.of("Assumed", f"These inputs are assumed or illustrative: {names}.", see="assumed")
