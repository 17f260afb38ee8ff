"""The largest flaw that an inspection could have missed, assessed beside those that it found."""

from collections.abc import Iterator
from dataclasses import replace

from assess.checks.component import Check
from assess.checks.cracked import validity
from assess.checks.cracked.study import CrackedStudy
from assess.result import CheckResult, Verdict
from assess.support.notation import amount


def with_undetected(check: Check[CrackedStudy]) -> Check[CrackedStudy]:
    """The same check, which shows whichever is worst: the flaws that were found, or one that was not."""

    def run(study: CrackedStudy) -> CheckResult:
        if not study.ids or not study.undetected:  # a study with no flaw says what it lacks
            return check.run(study)
        results = [_alone(check, it) for it in (study, *study.undetected)]
        worst = min(results, key=_severity)
        of_found = results[0].warnings if study.is_measured else ()
        bounds = [(it.years, it) for result in results if (it := result.interval) and it.years is not None]
        return worst.model_copy(
            update={
                "doubts": tuple(dict.fromkeys(doubt for it in results for doubt in it.doubts)),
                "serious_warnings": tuple(dict.fromkeys(it for result in results for it in result.serious_warnings)),
                "warnings": tuple(dict.fromkeys((*of_found, *worst.warnings))),
                "interval": min(bounds, key=lambda it: it[0])[1] if bounds else worst.interval,
                "no_date_because": max((it.no_date_because for it in results), key=bool) or _unsolved(results),
                "unsafe_to_run": any(it.unsafe_to_run for it in results),
            }
        )

    return replace(check, run=run)


def _alone(check: Check[CrackedStudy], study: CrackedStudy) -> CheckResult:
    result = check.run(study)
    if study.is_measured:
        return result
    finding = result.finding
    if study.ids[0] not in finding:
        finding = f"For the {study.ids[0]} flaw: {finding[0].lower()}{finding[1:]}"
    doubts = (*result.doubts, *validity.root_doubts(study, study.flaws))
    return result.model_copy(update={"finding": finding, "doubts": doubts})


def _severity(result: CheckResult) -> tuple[int, float, float]:
    life = result.values["life"].number if "life" in result.values else 0
    return list(Verdict).index(result.verdict), -(result.utilisation or 0), life


def _unsolved(results: list[CheckResult]) -> str:
    """A FAIL may carry a date, which must not hide a flaw that could not be assessed."""
    verdicts = {it.verdict for it in results}
    return "a flaw could not be assessed" if verdicts >= {Verdict.FAIL, Verdict.INCONCLUSIVE} else ""


def governing_study(study: CrackedStudy, result: CheckResult) -> CrackedStudy:
    return next((it for it in study.undetected if it.ids[0] == result.governing_flaw), study)


def warnings(study: CrackedStudy) -> Iterator[str]:
    if (size := study.case.inspection.detectable) is None:
        return
    sides = ", on each side of the wall" * (len(study.case.undetected_flaws) > 1)
    flaw = (
        f"the largest surface flaw that it could miss, {amount(size.depth, 'mm')} deep and "
        f"{amount(size.length, 'mm')} long{sides}"
    )
    if study.is_measured:
        yield f"Besides what the inspection found, each check assesses {flaw}, alone. The worse result is reported."
    else:
        yield f"The inspection found no flaws. The “undetected” flaw of this report is {flaw}."
    if orientation := getattr(study.case, "orientation", None):
        other = "circumferential" if orientation == "axial" else "axial"
        yield f"Only {orientation} flaws are assessed. A missed {other} flaw may be worse, and needs a case of its own."
