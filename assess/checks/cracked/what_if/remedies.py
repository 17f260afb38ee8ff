"""What page one says of a case unlike the one assessed: less loaded, less cracked, or welded.

A quick search proposes each change. The changed case is then assessed in full, with the very numbers that are
printed, so that every sentence holds when an engineer tries it.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Literal

from assess.checks.component import Outcome, Plan
from assess.checks.cracked import readings, wording
from assess.checks.cracked.study import CrackedStudy
from assess.checks.cracked.what_if import search
from assess.checks.operating import LoadRange, load_values, peaks_in_words
from assess.result import CheckResult, Value, Verdict
from assess.result.sheet import Line, Remedy
from assess.support.notation import amount, listed, percent, rounded_down

MOST_TRIES = 3
SINCE_THE_INSPECTION = "Before relying on lower loads, inspect it again if it has run above them since the inspection."
ASSESS_IT_FIRST = "Assess such a change in full before relying on it."


@dataclass(frozen=True)
class Proposal:
    id: Literal["lower-load", "smaller-flaws", "finer-inspection"]
    words: str
    values: dict[str, Value]
    study: CrackedStudy


def would_pass(study: CrackedStudy, outcome: Outcome[CrackedStudy], loads: Sequence[LoadRange]) -> Plan:
    """`loads` are those of the case, in the plant's own terms."""
    if outcome.brief or not (_fails(outcome) and study.within_limits.all()):
        return Plan()
    checks, trial, worst = search.decided_checks(outcome), _without_risk(study), readings.worst_reading(study)
    criteria = [search.Criteria.of(it, outcome) for it in (worst, *worst.undetected)]
    searches: dict[Callable[[CrackedStudy, float], Proposal], float] = {
        partial(_lower_stress, loads): min(it.highest_stress() or 0 for it in criteria)
    }
    if study.is_measured and not study.trend.matches.past:  # a smaller flaw would also rewrite the measured growth
        searches[_smaller_flaws] = criteria[0].largest_flaws() or 0
    if unseen := [it for it in criteria if not it.study.is_measured]:
        searches[_finer_method] = min(it.largest_flaws() or 0 for it in unseen)
    if not any(searches.values()):
        least = f"{percent(search.SMALLEST_SHARE)} of the {study.LOADS_ARE} or flaw sizes"
        return Plan([Line.of("To pass", f"It would not pass even at {least} given.")] * (worst is study))

    ways, remedies = [], []
    for propose, share in searches.items():
        if share and (found := _confirmed(partial(propose, trial), share, checks, outcome)):
            change, results = found
            ways.append(change.words)
            remedies.append(Remedy(id=change.id, values=change.values, complete=trial is study and _all_pass(results)))
    if not ways:
        return Plan()
    either, titles = "; or ".join(ways), _titles(outcome, checks)
    if all(remedy.complete for remedy in remedies):
        sentences = [f"It would pass {either}."]
    elif any(check.doubts for check in outcome.checks):
        sentences = [f"Once the open points are settled, {titles} may pass {either}.", ASSESS_IT_FIRST]
    else:
        sentences = [f"For {titles} alone, it would pass {either}.", ASSESS_IT_FIRST]
    if outcome.years_since_inspection > 0 and remedies[0].id == "lower-load":
        sentences.append(SINCE_THE_INSPECTION)
    return Plan([Line.of("To pass", *sentences)], remedies=remedies)


def _titles(outcome: Outcome[CrackedStudy], checks: Sequence[str]) -> str:
    return listed(check.title.lower().partition(" and ")[0] for check in outcome.checks if check.id in checks)


def _confirmed(
    propose: Callable[[float], Proposal], share: float, checks: Sequence[str], outcome: Outcome[CrackedStudy]
) -> tuple[Proposal, Sequence[CheckResult]] | None:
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


def _lower_stress(loads: Sequence[LoadRange], study: CrackedStudy, share: float) -> Proposal:
    share = rounded_down(share, 2)
    lowered = [load.times(share) for load in loads]
    words = f"at {percent(share)} of the {study.LOADS_ARE} given ({peaks_in_words(lowered)})"
    if study.trend.matches.past:
        words += " from the inspection on, with the past loads kept on record (inspection.earlier)"
    values = {"share": Value.of("Share of every load", share)} | load_values(lowered)
    return Proposal("lower-load", words, values, study.with_loads_times(share))


def _smaller_flaws(study: CrackedStudy, share: float) -> Proposal:
    several = len(study.ids) > 1
    share = rounded_down(share, 2) if several else share

    def smaller(size: float) -> float:
        return share * size if several else rounded_down(share * size, 3)

    changed = study.but(flaws=tuple(flaw.resized(smaller) for flaw in study.case.flaws))
    row = int((changed.measured.depth * changed.measured.length).argmax())
    size = wording.size(changed.measured, row, down=several)
    words = f"with a measured flaw of at most {size}"
    if several:
        words = f"with every flaw at {percent(share)} of its size ({study.ids[row]}: {size})"
    values = {"share": Value.of("Share of every size", share)} | _sizes(wording.extents(changed.measured, row))
    return Proposal("smaller-flaws", words, values, changed)


def _finer_method(study: CrackedStudy, share: float) -> Proposal:
    inspection = study.case.inspection
    assert inspection.detectable
    size = {name: rounded_down(share * value, 3) for name, value in inspection.detectable}
    finer = inspection.model_copy(update={"detectable": inspection.detectable.model_copy(update=size)})
    changed = study.but(inspection=finer, flaws=tuple(flaw for flaw in study.case.flaws if flaw.is_measured))
    words = f"if a method that misses nothing over {wording.in_words(size)} finds no further flaw"
    return Proposal("finer-inspection", words, _sizes(size), changed)


def _sizes(extents: dict[str, float]) -> dict[str, Value]:
    return {extent: Value.of(extent.capitalize(), round(size, 9), "mm") for extent, size in extents.items()}


def welded(study: CrackedStudy, outcome: Outcome[CrackedStudy]) -> tuple[str, bool]:
    """What a residual stress equal to the yield strength would do, and whether that may overturn a pass."""
    strength, checks = study.case.material.yield_strength, search.decided_checks(outcome)
    if outcome.brief or strength is None or not checks:
        return "", False
    weld = f"A residual stress at yield ({amount(strength, 'MPa')}), as in a weld,"
    if _fails(outcome):
        return f"{weld} could make the result worse.", False
    if outcome.governing.verdict != Verdict.PASS:
        return "", False
    trial = _without_risk(study)
    results = outcome.reassess(trial.but(loading=study.case.loading.model_copy(update={"residual_stress": strength})))
    if not _all_pass([result for result in results if result.id != "probability"]):
        return f"{weld} would change the verdict: it would not pass.", True
    if trial is not study:
        passing = _titles(outcome, checks)
        return f"{weld} would still pass for {passing}, but could raise the risk beyond what is allowed.", True
    before, after = _life(outcome.checks), _life(results)
    if before and after and after < 0.99 * before:
        life = study.required.span(after, down=True)
        return f"{weld} would not change the verdict, but would cut the life to {life}.", False
    return f"{weld} would not change the verdict.", False


def _without_risk(study: CrackedStudy) -> CrackedStudy:
    """Monte Carlo is too slow to repeat for each what-if."""
    return study.but(uncertainty=None) if study.case.uncertainty else study


def _life(results: Sequence[CheckResult]) -> float | None:
    return next((it.values["life"].number for it in results if it.id == "growth" and it.values), None)


def _all_pass(results: Sequence[CheckResult]) -> bool:
    return Verdict.worst(result.verdict for result in results) == Verdict.PASS


def _fails(outcome: Outcome[CrackedStudy]) -> bool:
    return not set(outcome.with_verdict(Verdict.FAIL)).isdisjoint(search.SEARCHED)
