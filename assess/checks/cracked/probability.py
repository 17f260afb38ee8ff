"""The probability that the wall fails within its required life, by Monte Carlo."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from assess.case.cracked.common import Uncertainty
from assess.checks.component import Check, MissingDataError, need
from assess.checks.cracked import validity
from assess.checks.cracked.fracture.check import missing_data
from assess.checks.cracked.growth import check as growth
from assess.checks.cracked.growth.law_limits import LawInUse
from assess.checks.cracked.model import scatter_of
from assess.checks.cracked.study import CrackedStudy
from assess.mechanics import references
from assess.mechanics.growth import scatter
from assess.mechanics.numerics.arrays import Array
from assess.result import CheckResult, Interval, Step, Table, Value, Verdict
from assess.result.figure import Axis, Calendar, Guide, Look, Plot, Series
from assess.support import progress
from assess.support.notation import number, percent, rounded_down, tex
from assess.support.sharing import on_all_cores

DISTRIBUTIONS = {
    "growth_rate_log10_sd": ("Growth rate", "Lognormal, with the law as its median", "SD of log10 {}"),
    "stress_cov": ("Applied stresses", "Lognormal, with the given value as its mean", "CoV {}"),
    "toughness_cov": ("Toughness", "Lognormal, with the given value as its mean", "CoV {}"),
    "depth_sd": ("Depth of each flaw", "Normal, truncated at zero", "SD {} mm"),
    "length_sd": ("Length of each flaw", "Normal, truncated at zero", "SD {} mm"),
}


def run(study: CrackedStudy) -> CheckResult:
    (given,) = need(study.case, "uncertainty")
    law = growth.law_of(study)
    if stopped := growth.obstacle(law):
        return stopped
    if not validity.all_within(limits := growth.limits(law)):
        return validity.outside(study, limits)
    if given.toughness_cov and not study.model.material.complete:
        raise MissingDataError(*missing_data(study))

    lives, outside = _sorted_lives(study, given)
    allowed = given.allowed_probability
    assured = scatter.assured_life(lives, allowed)
    interval, no_date_because = _interval(study, assured)
    if (required := study.required.required) is None:
        return CheckResult(
            verdict=Verdict.INCONCLUSIVE,
            finding="The probability of failure cannot be judged without a required life.",
            advice=f"Add {study.required.lacks} to the case, so that this life can be judged.",
            interval=interval,
        )
    failures = int(np.searchsorted(lives, required))
    probability = failures / given.samples
    lower, upper = map(float, scatter.confidence_bounds(failures, given.samples))
    verdict = Verdict.PASS if upper <= allowed else Verdict.FAIL if lower > allowed else Verdict.INCONCLUSIVE
    at_most = percent(-rounded_down(-upper, 3))  # rounded up
    finding = (
        f"The probability of failing within {study.required.span(required)} is at most {at_most}, "
        f"with 95 % confidence, and {percent(allowed)} is allowed. The best estimate is {percent(probability, 2)}."
    )
    advice = {
        Verdict.INCONCLUSIVE: "Raise uncertainty.samples, until both bounds lie on one side of the allowed probability."
    }
    if assured:
        advice[Verdict.FAIL] = f"The risk stays within what is allowed for {study.required.span(assured, down=True)}."
    values = {
        "probability": Value.of("Probability of failure", probability),
        "utilisation": Value.of("Utilisation", upper / allowed),
        "probability_lower": Value.of("Lower 95 % bound", lower),
        "probability_upper": Value.of("Upper 95 % bound", upper),
        "life_median": Value.of("Median life", float(lives[len(lives) // 2]), "cycles"),
        "life_p05": Value.of("Life that 95 % exceed", float(lives[len(lives) // 20]), "cycles"),
        "samples": Value.of("Lives simulated", given.samples),
        "samples_outside_limits": Value.of("Outside the limits, counted as failed", outside),
    }
    if assured is not None:
        values["life_at_allowed"] = Value.capacity("Life at the allowed probability", assured, "cycles")
    return CheckResult(
        verdict=verdict,
        finding=finding,
        advice=advice.get(verdict, ""),
        doubts=growth.doubts(law),
        criterion="The upper 95 % confidence bound on the probability is at most the allowed probability.",
        demand=f"{at_most} at most",
        capacity=f"{percent(allowed)} allowed",
        values=values,
        steps=tuple(_steps(given, failures, upper)),
        tables=(_inputs(given),),
        figures=(_figure(study, lives, required, allowed),),
        limits=limits,
        warnings=tuple(_warnings(law, outside)),
        assumptions=(
            "The scattered inputs are independent, and each keeps its value for a whole life. No life factor is "
            "applied to them. A simulated flaw whose shape is outside the method's limits is enlarged to fit them.",
        ),
        sources=(references.CLOPPER_PEARSON,),
        interval=interval,
        no_date_because=no_date_because,
        unsafe_to_run=assured == 0,
    )


def _sorted_lives(study: CrackedStudy, given: Uncertainty) -> tuple[Array, int]:
    spread = scatter_of(given)
    lives, done, outside = np.empty(given.samples), 0, 0
    shared = partial(on_all_cores, count=math.ceil(given.samples / scatter.chunk_size(study.model, study.sized)))
    with progress.track("Simulating lives", given.samples) as advance:
        for chunk, void in scatter.sample_lives(study.model, study.sized, spread, given.samples, given.seed, shared):
            lives[done : done + len(chunk)] = chunk
            done, outside = done + len(chunk), outside + int(void.sum())
            advance(len(chunk))
    lives.sort()
    return lives, outside


def _interval(study: CrackedStudy, assured: float | None) -> tuple[Interval | None, str]:
    if not assured:
        return None, "no running time keeps the risk within what is allowed"
    if study.required.per_year is None:
        return None, growth.RATE_MISSING
    years = assured / study.required.per_year if math.isfinite(assured) else None
    return Interval(years=years, basis="the time at which the risk reaches the allowed probability"), ""


def _steps(given: Uncertainty, failures: int, upper: float) -> Iterator[Step]:
    yield Step.of(
        f"Each simulated case grows by the same mechanics as the single assessment, from random seed {given.seed}. "
        "The probability is the share of lives shorter than the required life.",
        "p",
        r"\frac{k}{n}",
        rf"\frac{{{failures}}}{{{given.samples}}}",
        tex(failures / given.samples),
    )
    if failures < given.samples:
        yield Step.of(
            "Clopper and Pearson's one-sided bound is a quantile of the beta distribution.",
            r"p_\mathrm{upper}",
            r"B^{-1}(0.95; \, k + 1, \, n - k)",
            rf"B^{{-1}}(0.95; \, {failures + 1}, \, {given.samples - failures})",
            tex(upper),
        )


def _inputs(given: Uncertainty) -> Table:
    rows = [
        (what, distribution, spread.format(number(getattr(given, name))))
        for name, (what, distribution, spread) in DISTRIBUTIONS.items()
        if getattr(given, name)
    ]
    return Table.of("The inputs that scatter.", ("Input", "Distribution", "Spread"), rows)


def _figure(study: CrackedStudy, lives: Array, required: float, allowed: float) -> Plot:
    per_year, median = study.required.per_year, float(lives[len(lives) // 2])
    end = max(1.3 * required, min(median, 4 * required))
    cycles = np.linspace(0, end, 161)[1:]
    failures = np.searchsorted(lives, cycles).astype(float)
    lower, upper = scatter.confidence_bounds(failures, len(lives))
    floor, time, seen = min(0.5 / len(lives), allowed / 3), cycles / (per_year or 1), failures > 0
    start = study.case.inspection.date
    return Plot.of(
        "The probability of having failed, against time since the inspection.",
        Axis(
            label="Years since the inspection" if per_year else "Cycles since the inspection",
            low=0,
            calendar=Calendar(start=start, per_year=1) if start and per_year else None,
        ),
        Axis(label="Probability of failure", log=True, low=floor, high=1),
        Series.of("line", "Simulated", time[seen], failures[seen] / len(lives)),
        Series.of("band", "95 % bounds", time, np.maximum(lower, floor), y2=upper),
        Guide(axis="x", at=required / (per_year or 1), label="Required life", look=Look.SECOND),
        Guide(axis="y", at=allowed, label=f"Allowed, {percent(allowed)}", look=Look.LIMIT),
    )


def _warnings(law: LawInUse, outside: int) -> Iterator[str]:
    if outside:
        yield f"{outside:,} simulated cases start outside the method's limits, and count as failed."
    if not law.study.grows:  # else the growth check gives these
        yield from law.warnings()


CHECK = Check[CrackedStudy](
    "probability",
    "Probability of failure",
    "Growth rate, stress, toughness and flaw size are never known exactly. This check simulates many cases "
    "with those inputs scattered, and counts the ones that fail within the required life.",
    run,
    required=lambda study: study.case.uncertainty is not None,
)
