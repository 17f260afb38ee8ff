"""A liner's fatigue life under variable loads, by Miner's sum."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from assess.checks import variable_loads
from assess.checks.component import Check, MissingDataError
from assess.checks.judgement import LEAST_THRESHOLD_MARGIN, RequiredLife, broken_limits
from assess.checks.liner import figures, record
from assess.checks.liner.fatigue_limit import ModifiedLimit
from assess.checks.liner.loads import LIMITS_ADVICE, failure_doubts, stress_limits
from assess.checks.liner.miner import MinerSum, miner_sum
from assess.checks.liner.study import LinerStudy
from assess.checks.working import Working
from assess.mechanics import references
from assess.mechanics.fatigue import stress_life
from assess.mechanics.numerics.formula import given, named
from assess.result import CheckResult, Interval, Limit, Step, Table, Value, Verdict
from assess.support.doubt import Doubt
from assess.support.notation import amount, number, percent

ROWS_SHOWN = 12
BEYOND_THE_LINE = Doubt(
    "beyond-sn-line", "The largest cycles lie beyond the top of the S-N line.", "Assess them by a strain-life method."
)


def run(study: LinerStudy) -> CheckResult:
    if not study.has_variable_loads:
        raise MissingDataError("loading.blocks or loading.history")
    limit, history = ModifiedLimit.of(study), study.history
    doubts = (*record.doubts(study), *failure_doubts(study))
    trace = (history.figure(),) if history else ()
    limits = (*limit.limits, *stress_limits(study), *record.limits(study))
    if outside := broken_limits(limits):
        return CheckResult(
            verdict=Verdict.INCONCLUSIVE,
            finding=outside,
            advice=LIMITS_ADVICE,
            doubts=doubts,
            limits=limits,
            figures=trace,
        )

    miner = miner_sum(study, limit)
    worst, top = float(miner.amplitude.max()), limit.line.top
    on_line = Limit.of(
        "Largest equivalent amplitude", f"at most {amount(top, 'MPa')}", amount(worst, "MPa"), worst <= top
    )
    result = _unlimited(study, miner) if miner.below_fatigue_limit else _finite(study, limit, miner)
    return result.model_copy(
        update={
            "doubts": doubts if on_line.within else (*doubts, BEYOND_THE_LINE),
            "unsafe_to_run": result.unsafe_to_run or not on_line.within,
            "values": result.values | {"exponent": Value.of("Exponent of the S-N line, k", float(limit.line.k))},
            "figures": (*trace, *result.figures),
            "limits": (*limits, on_line),
            "warnings": (*result.warnings, *_warnings(study)),
            "assumptions": (*result.assumptions, *_assumptions(study)),
            "sources": (references.NORTON, *([references.ASTM_E1049] if history else [])),
        }
    )


def _required_life(study: LinerStudy) -> tuple[RequiredLife, float | None]:
    """The life asked for from new, and the cycles already run."""
    required_life, service = RequiredLife.of(study.case, study.cycles_per_year), study.case.service
    spent = service.cycles_to_date
    if service.time_to_date is not None and required_life.per_year:
        spent = service.time_to_date * required_life.per_year
    return replace(required_life, required=required_life.required and required_life.required + (spent or 0)), spent


def _unlimited(study: LinerStudy, miner: MinerSum) -> CheckResult:
    assert miner.margin
    meaning = "The margin M_e is the factor on every load that takes the worst cycle to the Goodman line."
    U = named("U", LEAST_THRESHOLD_MARGIN / given("M_e", miner.margin), meaning)
    margin, used = number(miner.margin, 3, down=True), float(U)
    return CheckResult(
        verdict=Verdict.PASS,
        finding=f"Every load lies below the fatigue limit, by a margin of {margin}, so the life is unlimited.",
        criterion=f"Every load in the case, times {LEAST_THRESHOLD_MARGIN}, lies inside the Goodman line.",
        demand=f"{LEAST_THRESHOLD_MARGIN} times the loads",
        capacity=f"{margin} times the loads",
        values=_required_life(study)[0].values(math.inf)
        | {
            "threshold_margin": Value.capacity("Margin to the fatigue limit", miner.margin),
            "utilisation": Value.of("Utilisation", used),
        },
        steps=tuple(Working().steps(U)),
        interval=Interval(years=None),
    )


def _finite(study: LinerStudy, limit: ModifiedLimit, miner: MinerSum) -> CheckResult:
    life, (required_life, spent) = miner.life, _required_life(study)
    if study.case.service.time_to_date is not None and required_life.per_year is None:
        raise MissingDataError("loading.duration or service.cycles_per_year")
    verdict = required_life.verdict(life)
    advice = {
        Verdict.FAIL: "Cut the largest loads, which do most of the damage, or plan an earlier replacement.",
        Verdict.INCONCLUSIVE: f"Add {required_life.lacks} to the case.",
    }
    need = required_life.need_in_words("of past and future service" if spent else "asked for")
    interval, no_date_because = _interval(required_life, life, spent)
    return CheckResult(
        verdict=verdict,
        finding=f"Under these loads the fatigue life from new is {required_life.span(life, down=True)}. {need}".strip(),
        advice=advice.get(verdict, ""),
        criterion=f"{required_life.criterion} Cycles already run are added to the required life.",
        demand=required_life.demand,
        capacity=required_life.capacity(life),
        values=required_life.values(life),
        steps=(*_steps(miner, limit), *required_life.steps(life)),
        tables=(_worst_cycles(miner, limit),),
        figures=(
            variable_loads.spectrum_figure(miner.ranges, miner.count, miner.damage, "damage"),
            *figures.cycles_on_line(limit, miner.amplitude[np.argsort(-miner.damage)[:ROWS_SHOWN]]),
        ),
        warnings=("The service already run is not given, so the liner is taken to be new.",) if spent is None else (),
        assumptions=(
            "Damage adds linearly, whatever the order of the loads, and the liner has seen this mix since new.",
        ),
        interval=interval,
        no_date_because=no_date_because,
        unsafe_to_run=life / required_life.life_factor <= (spent or 0),
    )


def _assumptions(study: LinerStudy) -> Iterator[str]:
    loading = study.case.loading
    assert loading is not None
    if study.history:
        yield variable_loads.COUNTING
    if loading.upsets_per_year:
        yield f"The extreme load comes {number(loading.upsets_per_year)} times a year, and each time is one pass."
        if not loading.given("blocks", "history"):
            yield "Every other pass is at the design load."


def _interval(required_life: RequiredLife, life: float, spent: float | None) -> tuple[Interval | None, str]:
    if spent is None:
        return None, "the service already run is not given (service.cycles_to_date or service.time_to_date)"
    if required_life.per_year is None:
        return None, "the case does not say how fast cycles accumulate (loading.duration)"
    remaining = life / required_life.life_factor - spent
    if remaining <= 0:
        return None, "the fatigue life, divided by the life factor, is already spent"
    years = remaining / required_life.per_year if math.isfinite(life) else None
    return Interval(years=years, basis="the fatigue life divided by the life factor, less the service already run"), ""


def _warnings(study: LinerStudy) -> Iterator[str]:
    if (history := study.history) and -history.trace.min() > history.trace.max():
        yield "The history is mostly compressive, which does less damage. Check its sign: tension is positive."
    peaks = study.service_peaks
    if study.counted and peaks.get("extreme load", 0) <= peaks["peak of the history"]:
        yield variable_loads.NO_EXTREME


def _steps(miner: MinerSum, limit: ModifiedLimit) -> Iterator[Step]:
    working, worst, total = Working(), int(miner.damage.argmax()), float(miner.damage.sum())
    line = stress_life.SNLine(given("S_e", limit.value, "MPa"), given("S_u", limit.tensile_strength, "MPa"))
    yield from working.steps(line.k)
    if not math.isfinite(miner.life):
        return
    yield Step.of("The most harmful cycle is worked here. Every other cycle is treated alike.")
    Sa, Sm = given("S_a", miner.ranges[worst] / 2, "MPa"), given("S_m", miner.mean[worst], "MPa")
    life = line.life(stress_life.equivalent_amplitude(Sa, Sm, line.Su))
    yield from working.steps(named("N_i", life, "Its life follows from the line.", "cycles"))
    yield Step.of("Miner's sum D adds up the count of each cycle over its life, for the Σn cycles that the loads list.")
    yield from working.steps(stress_life.miner_life(given("Σn", miner.listed), given("D", total)))


def _worst_cycles(miner: MinerSum, limit: ModifiedLimit) -> Table:
    total = float(miner.damage.sum()) or 1
    rows = [
        (
            *map(number, (miner.ranges[i] / 2, miner.mean[i], miner.amplitude[i], miner.count[i])),
            number(float(limit.line.life(miner.amplitude[i])), 3),
            percent(miner.damage[i] / total),
        )
        for i in np.argsort(-miner.damage)[:ROWS_SHOWN]
    ]
    which = "each load" if len(miner.damage) <= ROWS_SHOWN else f"the {ROWS_SHOWN} most harmful cycles"
    headings = ("Sa (MPa)", "Sm (MPa)", "Sar (MPa)", "Cycles", "Life (cycles)", "Share of damage")
    return Table.of(f"The damage done by {which}.", headings, rows)


CHECK = Check[LinerStudy](
    "damage",
    "Fatigue damage",
    "Real loads vary, and a few heavy passes can use more life than all the ordinary ones. This check adds up "
    "the damage of every cycle.",
    run,
    required=lambda study: study.has_variable_loads,
)
