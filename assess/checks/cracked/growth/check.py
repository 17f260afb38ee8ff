"""How long the flaws take to grow, merge and end the wall's life."""

import math
from collections.abc import Iterator

from assess.checks import variable_loads
from assess.checks.component import Check, MissingDataError
from assess.checks.cracked import validity, wording
from assess.checks.cracked.fracture.check import material_limits
from assess.checks.cracked.growth import comparisons, figures, unlimited, working
from assess.checks.cracked.growth.law_limits import LawInUse
from assess.checks.cracked.growth.path import GrowthPath
from assess.checks.cracked.study import CrackedStudy
from assess.checks.judgement import LEAST_THRESHOLD_MARGIN, broken_limits
from assess.mechanics import references
from assess.mechanics.geometry.base import Ending
from assess.result import CheckResult, Interval, Limit, Value, Verdict
from assess.support.doubt import Doubt
from assess.support.notation import listed, number

RATE_MISSING = "the case does not say how fast cycles accumulate (service.cycles_per_year)"


def law_of(study: CrackedStudy) -> LawInUse:
    given, law = study.case.growth.law, study.model.growth.law
    if given is None or law is None:
        raise MissingDataError("growth.law" if study.case.threshold else "growth.law (or threshold)")
    return LawInUse(study, given, law)


def limits(law: LawInUse) -> tuple[Limit, ...]:
    study = law.study
    fracture_limits = material_limits(study) if study.model.material.complete else ()
    return (*validity.geometry_limits(study), *fracture_limits, *law.limits())


def obstacle(law: LawInUse) -> CheckResult | None:
    """The result where no life can be computed."""
    study = law.study
    if not validity.all_within(of_geometry := validity.geometry_limits(study)):
        return validity.outside(study, of_geometry)
    if study.lives.outside_at_start[0]:
        return validity.outside(study, limits(law))
    if study.lives.ending[0] == Ending.UNDEFINED:
        path = GrowthPath(study)
        return CheckResult(
            verdict=Verdict.INCONCLUSIVE,
            finding=f"{wording.subject(study, path.name)} changes its type after "
            f"{study.required.span(path.life, down=True)}, and there is no solution for "
            f"{listed(validity.unsolved_combinations(study, path.last))}.",
            advice="End its life before that with growth.stop_at, or assess it by finite elements.",
            limits=of_geometry,
        )
    return None


def doubts(law: LawInUse) -> tuple[Doubt, ...]:
    """Those of any life that is grown."""
    study = law.study
    toughness = study.toughness.doubts() if study.model.material.complete else ()
    return (*toughness, *law.doubts(), *validity.root_doubts(study, study.lives.path.flaws))


def run(study: CrackedStudy) -> CheckResult:
    law = law_of(study)
    if stopped := obstacle(law):
        return stopped
    required, path, method_limits = study.required, GrowthPath(study), limits(law)
    margin, endless = unlimited.Margin.of(study), study.steady and path.life > 0
    verdict = Verdict.PASS if endless else required.verdict(path.life)
    finding, advice = f"{_finding(study, path, margin)} {_breakthrough(study, path)}".strip(), ""
    if outside := broken_limits(method_limits):
        verdict, finding = Verdict.INCONCLUSIVE, outside
        advice = "The life shown is an extrapolation. Give a law and properties measured under these conditions."
        advice += law.advice_when_hot()
    elif verdict == Verdict.INCONCLUSIVE:
        advice = f"Add {required.lacks} to the case, so that this life can be judged."

    values = required.values(path.life) | _values(study, path)
    criterion, demand, capacity = required.criterion, required.demand, required.capacity(path.life)
    if margin:
        values |= margin.values()
        criterion += (
            " Where the life is unlimited, the longest interval between inspections is given only if the threshold "
            f"margin is at least {LEAST_THRESHOLD_MARGIN}."
        )
        demand, capacity = "1 × the stresses given", f"{margin.printed} × the stresses given"
    elif endless:
        values["utilisation"] = Value.of("Utilisation", 0.0)
        demand = "no load cycles"
    judged = CheckResult(
        verdict=verdict,
        finding=finding,
        advice=advice,
        doubts=(*doubts(law), *(validity.yield_doubts(study) if path.life else ())),
        criterion=criterion,
        demand=demand,
        capacity=capacity,
        values=values,
        governing_flaw=path.name,
        interval=None if outside else _interval(study, path.life, margin),
        no_date_because="" if required.per_year or endless else RATE_MISSING,
        unsafe_to_run=path.life == 0 or study.starts_yielded,
    )
    if study.is_what_if:
        return judged
    compared, (steps, tables) = comparisons.compare(study), working.of(study, path)
    return judged.but(
        steps=(*steps, *(margin.steps() if margin else required.steps(path.life))),
        tables=(*tables, *compared.tables),
        figures=(*figures.loads(study), *figures.growth(study, path), *compared.figures),
        limits=(*method_limits, *_limits_along_the_path(study, path)),
        serious_warnings=(*_warnings(study, path, margin), *compared.warnings),
        warnings=tuple(law.warnings()),
        assumptions=tuple(_assumptions(study, path)),
        sources=tuple(_sources(law, path)),
    )


def _interval(study: CrackedStudy, life: float, margin: unlimited.Margin | None) -> Interval | None:
    required, which = study.required, "the growth life"
    if required.per_year is None:
        return Interval(years=None) if study.steady else None
    if margin and margin.is_thin:
        life, which = margin.life_at_factor, "the life once the stress passes the threshold,"
    years = life / required.life_factor / required.per_year
    basis = f"{which} divided by the life factor of {number(required.life_factor)}"
    return Interval(years=years if math.isfinite(years) else None, basis=basis)


def _finding(study: CrackedStudy, path: GrowthPath, margin: unlimited.Margin | None) -> str:
    required, subject = study.required, wording.subject(study, path.name)
    if path.ending == Ending.NO_GROWTH:
        reason = "The flaws grow a little and then stop" if path.moved else "No flaw grows"
        finding = f"{'The load is steady' if study.steady else reason}, so the life is unlimited."
        if margin:
            finding += f" The stresses would have to be {margin.printed} times as high to change that."
        return finding
    if path.life == 0:
        return f"{subject} {path.ending_in_words} {study.as_inspected}, so no life remains."
    finding = f"{subject} {path.ending_in_words} after {required.span(path.life, down=True)} of running."
    return f"{finding} {required.need_in_words()}".strip()


def leaks_before_break(study: CrackedStudy, path: GrowthPath) -> bool | None:
    """Whether the crack is still stable once it is through the wall. None where that is not asked, or not known."""
    if not (study.case.holds_pressure and study.case.growth.through_wall and study.model.material.complete):
        return None
    if path.breakthrough is None:
        return False if path.ending == Ending.FRACTURE and path.has_depth and path.moved else None
    if any(validity.unsolved_combinations(study, path.last)):
        return None
    if path.cycles[path.breakthrough] < path.life or path.ending == Ending.LEAK:
        return True
    return False if path.ending == Ending.FRACTURE else None


def _breakthrough(study: CrackedStudy, path: GrowthPath) -> str:
    moment, leaks = path.breakthrough, leaks_before_break(study, path)
    when = (
        ""
        if moment is None
        else f"The wall is breached after {study.required.span(float(path.cycles[moment]), down=True)}."
    )
    if leaks is None:
        unknown = when and study.case.holds_pressure
        return f"{when} Whether it leaks before it breaks cannot be told." if unknown else when
    if leaks:
        return f"{'' if path.ending == Ending.LEAK else when} It leaks before it breaks.".strip()
    return "It breaks before it leaks, so a leak gives no warning."


def _values(study: CrackedStudy, path: GrowthPath) -> dict[str, Value]:
    values = {"limited_by": Value.of("Life ends by", path.ending.name.lower())}
    values["final_depth"] = Value.of("Final depth", float(path.depth[-1]), "mm")
    if path.has_length:
        values["final_length"] = Value.of("Final length", float(path.length[-1]), "mm")
    if (moment := path.breakthrough) is not None:
        values["life_to_breakthrough"] = Value.capacity("Life to breakthrough", float(path.cycles[moment]), "cycles")
    if (leaks := leaks_before_break(study, path)) is not None:
        values["leak_before_break"] = Value.of("Leaks before it breaks", "yes" if leaks else "no")
    return values


def _limits_along_the_path(study: CrackedStudy, path: GrowthPath) -> Iterator[Limit]:
    if not path.moved:
        return
    at_start = {(bound.name, number(value, 2)) for bound, value, _ in validity.worst_bounds(study, study.flaws)}
    for bound, value, _ in validity.worst_bounds(study, path.flaws):
        if (bound.name, number(value, 2)) in at_start:  # growth takes it no nearer to its limit
            continue
        allowed = f"life ends at {number(bound.most or bound.least or 0)}"
        yield Limit.of(f"{bound.name}, during growth", allowed, f"reaches {number(value, 2)}", within=True)


def _warnings(study: CrackedStudy, path: GrowthPath, margin: unlimited.Margin | None) -> Iterator[str]:
    if not study.model.material.complete:
        yield "Without fracture data, the life does not allow for fracture, and may be too long."
    if path.ending == Ending.NO_GROWTH:
        yield from unlimited.extreme_warnings(study)
        if margin and margin.is_thin:
            yield (
                f"The threshold margin is only {margin.printed}, so a small error in stress or size would start "
                f"growth. The life would then be {study.required.span(margin.life_at_factor, down=True)}, and any date "
                "follows that."
            )
        elif margin is None and len(study.cycles.count) == 1:
            yield "An unlimited life holds only while the load stays as given. Any other cycle can start growth."


def _assumptions(study: CrackedStudy, path: GrowthPath) -> Iterator[str]:
    yield "Each side of a flaw grows separately, by the law at its own point, with the full range of K."
    if len(study.cycles.count) > 1 or study.history:
        yield "The growth rate is the mean over the mix of cycles. No credit is taken for retardation after overloads."
    if study.history:
        yield variable_loads.COUNTING
    if study.cycles.transition is not None:
        yield "Each pass through the blocks has one more cycle, from the lowest trough to the highest peak."
    if upsets := study.case.loading.upsets_per_year:
        turn = ", or as one turn for its moment" * study.case.loading.rotates
        yield f"The extreme load comes {number(upsets)} times a year, and each time counts as a cycle from zero{turn}."
    yield from wording.notes(study, path.flaws)


def _sources(law: LawInUse, path: GrowthPath) -> Iterator[str]:
    study = law.study
    yield law.law.reference
    yield from wording.references(study, path.flaws)
    if len(study.ids) > 1:
        rules = {study.model.neighbours.rule} | ({"asme_xi", "bs7910"} if study.case.growth.compare_rules else set())
        yield references.SUH_1995
        yield from [references.ASME_XI] * ("asme_xi" in rules) + [references.BS_7910] * ("bs7910" in rules)
    if study.history:
        yield references.ASTM_E1049


CHECK = Check[CrackedStudy](
    "growth",
    "Crack growth",
    "Each load cycle grows the flaws a little. This check follows them until the wall would break, or until "
    "they reach a limit, and sets that life against the life asked for.",
    run,
    required=lambda study: study.case.growth.law is not None or study.case.threshold is None,
)
