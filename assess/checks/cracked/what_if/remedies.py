"""What page one says of a case unlike the one assessed: less loaded, less cracked, or welded.

A quick search proposes each change. The changed case is then assessed in full, with the very numbers that are
printed, so that every sentence holds when an engineer tries it.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from assess.checks.component import Outcome
from assess.checks.cracked import readings, wording
from assess.checks.cracked.study import CrackedStudy
from assess.checks.cracked.what_if import search
from assess.result import CheckResult, Verdict
from assess.support.notation import amount, listed, percent, rounded_down

MOST_TRIES = 3


@dataclass(frozen=True)
class Remedy:
    words: str
    study: CrackedStudy


def would_pass(study: CrackedStudy, outcome: Outcome[CrackedStudy]) -> Iterator[str]:
    if outcome.brief or not (_fails(outcome) and study.within_limits.all()):
        return
    checks, trial = search.decided_checks(outcome), _without_risk(study)
    worst = [study, *(reading.study for reading in readings.worse_readings(study))][-1]
    criteria = [search.Criteria.of(it, outcome) for it in (worst, *worst.undetected)]
    searches = {_lower_stress: min(it.highest_stress() or 0 for it in criteria)}
    if study.is_measured:
        searches[_smaller_flaws] = criteria[0].largest_flaws() or 0
    if unseen := [it for it in criteria if not it.study.is_measured]:
        searches[_finer_method] = min(it.largest_flaws() or 0 for it in unseen)
    if not any(searches.values()):
        if worst is study:
            yield (
                f"It would not pass even at {percent(search.SMALLEST_SHARE)} of the {study.LOADS_ARE} or flaw sizes "
                "given."
            )
        return

    ways, whole = [], trial is study
    for propose, share in searches.items():
        if share and (found := _confirmed(partial(propose, trial), share, checks, outcome)):
            ways.append(found[0].words)
            whole &= _all_pass(found[1])
    if ways and whole:
        yield f"It would pass {', or '.join(ways)}."
    elif ways and any(check.doubts for check in outcome.checks):
        yield (
            f"Once the doubts above are settled, {listed(checks)} may pass {', or '.join(ways)}. Assess such a change "
            "in full before relying on it."
        )
    elif ways:
        yield (
            f"For {listed(checks)} alone, it would pass {', or '.join(ways)}. Assess such a change in full before "
            "relying on it."
        )


def _confirmed(
    propose: Callable[[float], Remedy], share: float, checks: Sequence[str], outcome: Outcome[CrackedStudy]
) -> tuple[Remedy, Sequence[CheckResult]] | None:
    """The first remedy, from `share` downwards, that passes these checks; and all the results under it."""
    for attempt in range(MOST_TRIES):
        remedy = propose(min(share, 0.999) * 0.98**attempt)
        results = outcome.reassess(remedy.study)
        if all(_mended(result, outcome) for result in results if result.id in checks):
            return remedy, results
    return None


def _mended(result: CheckResult, outcome: Outcome[CrackedStudy]) -> bool:
    """A pass; or one held back only by doubts that page one already gives."""
    stated = {doubt for check in outcome.checks for doubt in check.doubts}
    return result.verdict == Verdict.PASS or (result.passed_but_for_doubts and stated.issuperset(result.doubts))


def _lower_stress(study: CrackedStudy, share: float) -> Remedy:
    share, loading = rounded_down(share, 2), study.case.loading
    changed, words = study.with_loads_times(share), f"at {percent(share)} of the {study.LOADS_ARE} given"
    if loading.extreme:
        words += ", in service and at the extreme load alike"
    elif not (loading.blocks or loading.history):
        words += changed.peak_in_words
    if study.trend.matches.past:
        words += " from now on (give the past loads under inspection.earlier)"
    return Remedy(words, changed)


def _smaller_flaws(study: CrackedStudy, share: float) -> Remedy:
    several = len(study.ids) > 1
    share = rounded_down(share, 2) if several else share

    def smaller(size: float) -> float:
        return share * size if several else rounded_down(share * size, 3)

    changed = study.but(flaws=tuple(flaw.resized(smaller) for flaw in study.case.flaws))
    row = int((changed.measured.depth * changed.measured.length).argmax())
    size = wording.size(changed.measured, row, down=several)
    if several:
        return Remedy(f"with every flaw at {percent(share)} of its size ({study.ids[row]}: {size})", changed)
    return Remedy(f"with a measured flaw of at most {size}", changed)


def _finer_method(study: CrackedStudy, share: float) -> Remedy:
    inspection = study.case.inspection
    assert inspection.detectable
    size = {name: rounded_down(share * value, 3) for name, value in inspection.detectable}
    finer = inspection.model_copy(update={"detectable": inspection.detectable.model_copy(update=size)})
    changed = study.but(inspection=finer, flaws=tuple(flaw for flaw in study.case.flaws if flaw.is_measured))
    words = f"{amount(size['depth'], 'mm')} deep and {amount(size['length'], 'mm')} long"
    return Remedy(f"if a method that misses nothing over {words} finds no further flaw", changed)


def welded(study: CrackedStudy, outcome: Outcome[CrackedStudy]) -> str:
    """What a residual stress equal to the yield strength would do."""
    strength, checks = study.case.material.yield_strength, search.decided_checks(outcome)
    if outcome.brief or strength is None or not checks:
        return ""
    weld = f"A residual stress of Sy ({amount(strength, 'MPa')}), as in a weld,"
    if _fails(outcome):
        return f"{weld} could make the result worse."
    if outcome.governing.verdict != Verdict.PASS:
        return ""
    trial = _without_risk(study)
    results = outcome.reassess(trial.but(loading=study.case.loading.model_copy(update={"residual_stress": strength})))
    if not _all_pass([result for result in results if result.id != "probability"]):
        return f"{weld} would change the verdict: it would not pass."
    if trial is not study:
        return f"{weld} would still pass for {listed(checks)}, but could raise the risk beyond what is allowed."
    before, after = _life(outcome.checks), _life(results)
    if before and after and after < 0.99 * before:
        return f"{weld} would not change the verdict, but would cut the life to {study.required.span(after)}."
    return f"{weld} would not change the verdict."


def _without_risk(study: CrackedStudy) -> CrackedStudy:
    """Monte Carlo is too slow to repeat for each what-if."""
    return study.but(uncertainty=None) if study.case.uncertainty else study


def _life(results: Sequence[CheckResult]) -> float | None:
    return next((it.values["life"].number for it in results if it.id == "growth" and it.values), None)


def _all_pass(results: Sequence[CheckResult]) -> bool:
    return Verdict.worst(result.verdict for result in results) == Verdict.PASS


def _fails(outcome: Outcome[CrackedStudy]) -> bool:
    return not set(outcome.with_verdict(Verdict.FAIL)).isdisjoint(search.SEARCHED)
