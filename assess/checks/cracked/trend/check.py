"""Whether the flaws have grown as the model says, and what follows for the other checks where they have not."""

import math
from collections.abc import Iterator
from dataclasses import replace

from assess.checks.component import Check, MissingDataError
from assess.checks.cracked.study import CrackedStudy
from assess.checks.cracked.trend import extrapolation, figure, working
from assess.checks.cracked.trend.evidence import MOST_FACTOR, Comparison, Trend
from assess.result import CheckResult, Step, Table, Value, Verdict
from assess.support.notation import amount, long_date, number, short_date

ASSUMPTIONS = (
    "Each earlier flaw is grown alone, as measured, under the loads of the case or those given for that time. Growth "
    "within the sizing error is no evidence.",
    "A flaw that grew faster than predicted shortens the life of every flaw. Slow growth earns no credit.",
)


def run(study: CrackedStudy) -> CheckResult:
    trend = study.trend
    if not trend.matches.past:
        raise MissingDataError("inspection.earlier")
    values, warnings, demand = {}, list(_warnings(trend)), "not known"
    if (factor := trend.rate_factor) is not None:
        values["rate_factor"] = Value.of("Measured over predicted rate, at least 1", factor)
        demand = f"{number(factor, 3)} times the predicted rate" if factor < math.inf else "growth not predicted"
    values["applied_factor"] = Value.of("Factor applied to the growth rate", trend.applied_factor)
    if not trend.is_explained and (day := extrapolation.limit_date(study)):
        values["limit_date"] = Value.of("Limit reached at the measured rate", day.isoformat())
        warnings.append(
            f"For information: at the measured rate alone, the flaws would reach their limit on {long_date(day)}. "
            "Cracks speed up as they grow, so that is no date to run to."
        )
    steps, tables = ([], []) if study.is_what_if else working.of(study)
    return CheckResult(
        verdict=Verdict.PASS,
        finding=trend.finding,
        doubts=tuple(trend.doubts()),
        criterion=f"Every flaw is accounted for, and grew at most {number(MOST_FACTOR)} times as fast as predicted.",
        demand=demand,
        capacity=f"at most {number(MOST_FACTOR)} times",
        values=values,
        governing_flaw=trend.fastest.pair.name if trend.fastest else None,
        steps=tuple(steps),
        tables=(_table(trend), *tables) if trend.comparisons else (),
        figures=() if study.is_what_if else tuple(figure.figures(study)),
        warnings=tuple(warnings),
        assumptions=ASSUMPTIONS,
    )


def _warnings(trend: Trend) -> Iterator[str]:
    if trend.applied_factor > 1:
        yield f"{trend.finding} The forecast of growth allows for that."
    yield from trend.matches.warnings()


def date_warnings(study: CrackedStudy) -> Iterator[str]:
    inspection = study.case.inspection
    if (dates := inspection.conflicting_dates) and inspection.date:
        yield (
            f"The inspection.date is {long_date(dates[0])}, but the table of flaws says {long_date(dates[1])}. Life "
            f"counts from {long_date(inspection.date)}."
        )


def _table(trend: Trend) -> Table:
    rows = [
        (
            it.pair.name,
            short_date(it.pair.past.date),
            it.pair.word_for(it.extent),
            amount(it.pair.sizes[it.extent][0], "mm") + ("" if it.pair.start.is_measured else ", undetected"),
            amount(it.pair.sizes[it.extent][1], "mm") + (", before repair" if it.pair.removed_after else ""),
            _ratio_in_words(it),
        )
        for it in trend.comparisons
    ]
    headings = ("Flaw", "Since", "Size", "Then", "Now", "Measured over predicted rate")
    return Table.of(f"Growth up to {long_date(trend.measured_on)}.", headings, rows)


def _ratio_in_words(comparison: Comparison) -> str:
    if not comparison.grew:
        return "no growth beyond the sizing error"
    if comparison.ratio is None:
        return "no prediction"
    return number(comparison.ratio, 3) if comparison.ratio < math.inf else "the model cannot grow it that far"


def informed(check: Check[CrackedStudy]) -> Check[CrackedStudy]:
    """A check of growth, which shares the trend's doubts and says when it uses its factor."""

    def run_informed(study: CrackedStudy) -> CheckResult:
        result, factor = check.run(study), study.trend.applied_factor
        if factor > 1 and result.steps and check.id != "threshold":
            note = Step.of(f"The law's rate is multiplied throughout by f_t = {number(factor)}, from “{CHECK.title}”.")
            result = result.model_copy(update={"steps": (note, *result.steps)})
        return result.model_copy(update={"doubts": (*result.doubts, *study.trend.doubts())})

    return replace(check, run=run_informed)


def _has_history(study: CrackedStudy) -> bool:
    return bool(study.trend.matches.past)


CHECK = Check[CrackedStudy](
    "trend",
    "Measured growth",
    "Earlier inspections show how fast the flaws really grow. This check sets that against the prediction, and speeds "
    "up the forecast where the prediction was too slow.",
    run,
    required=_has_history,
    relied_on=_has_history,
)
