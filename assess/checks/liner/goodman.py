"""Whether a liner's stress cycle lies inside the modified Goodman line."""

from collections.abc import Iterator

from assess.checks.component import Check
from assess.checks.judgement import broken_limits, judge
from assess.checks.liner import figures
from assess.checks.liner.fatigue_limit import ModifiedLimit
from assess.checks.liner.loads import LIMITS_ADVICE, failure_doubts, failure_stress, stress_limits
from assess.checks.liner.study import LinerStudy, RollerPass
from assess.checks.working import Working
from assess.mechanics import references
from assess.mechanics.fatigue import stress_life
from assess.mechanics.numerics.formula import given, named
from assess.result import CheckResult, Interval, Step, Table, Value, Verdict
from assess.result.sheet import Remedy
from assess.support.notation import amount, number, rounded_down, utilisation

UPSETS_NOT_COUNTED = " That is not counted: say how often it comes in loading.extreme.per_year."


def run(study: LinerStudy) -> CheckResult:
    limit = ModifiedLimit.of(study)
    peaks = {"design load": study.design_stress}
    if (stress := failure_stress(study)) is not None:
        peaks["failure load"] = stress
    governing = max(peaks, key=peaks.__getitem__)
    cycle = study.pass_to(peaks[governing])

    used = cycle.goodman(limit.value, limit.tensile_strength)
    allowable_stress = stress_life.highest_peak(cycle.low, limit.value, limit.tensile_strength)
    allowable_load = max(study.load_at(allowable_stress), 0)
    limits = (*limit.limits, *stress_limits(study))
    verdict = judge(used, limits)
    values = {
        "fatigue_limit": Value.of("Modified fatigue limit, Se", limit.value, "MPa"),
        "peak_stress": Value.of(f"Peak stress at the {governing}", cycle.peak, "MPa"),
        "utilisation": Value.of("Utilisation", used),
        "utilisation_unmodified": Value.of(
            "Utilisation with the specimen's limit",
            cycle.goodman(limit.specimen, limit.tensile_strength),
        ),
        "allowable_load": Value.capacity("Allowable roller load, with no cracks", allowable_load, "MN"),
    }
    finding = (
        f"At the {governing}, each roller pass is {'within' if used <= 1 else 'beyond'} the liner's fatigue strength: "
        f"it lies {'inside' if used <= 1 else 'outside'} the Goodman line."
    )
    if study.cracks:
        finding += " That holds for the metal away from any crack."
    remedies: tuple[Remedy, ...] = ()
    advice = broken_limits(limits) and LIMITS_ADVICE
    if verdict == Verdict.FAIL:
        life = float(limit.line.life(cycle.reversed_amplitude(limit.tensile_strength)))
        values["life"] = Value.capacity("Life at this load", life, "cycles")
        finding += _life_sentence(study, life)
        advice, remedies = _advice(study, allowable_load)

    return CheckResult(
        verdict=verdict,
        finding=broken_limits(limits) or finding,
        advice=advice,
        remedies=remedies,
        doubts=failure_doubts(study),
        criterion="Sa/Se + Sm/Su is at most 1 at the design load, and at the failure load if there is one.",
        demand=f"{amount(cycle.peak, 'MPa')} peak",
        capacity=amount(allowable_stress, "MPa peak"),
        values=values,
        steps=tuple(_steps(study, limit, cycle, governing, with_life=verdict == Verdict.FAIL)),
        tables=(limit.table(), _comparison(study, limit, peaks)),
        figures=(
            *(() if study.infer() else (figures.response(study),)),
            *figures.goodman(study, limit, peaks),
        ),
        limits=limits,
        warnings=(*limit.warnings(), *_overload_warnings(study, allowable_stress, allowable_load)),
        assumptions=tuple(_assumptions(study)),
        sources=(references.LEE_2004, references.NORTON),
        interval=Interval(years=None),
    )


def _assumptions(study: LinerStudy) -> Iterator[str]:
    if study.unloaded_stress:
        yield f"Each roller pass is one cycle from {amount(study.unloaded_stress, 'MPa')}, at no load, to the peak."
    else:
        yield "Each roller pass is one cycle from no stress to the peak, so that Sa = Sm = peak / 2."
    if not (study.has_variable_loads or study.cracks):
        yield (
            "Inside the Goodman line the life is unlimited, so neither the life asked for nor the liner's age matters."
        )


def _advice(study: LinerStudy, allowable_load: float) -> tuple[str, tuple[Remedy, ...]]:
    if study.design_load < allowable_load:  # so the failure load governs, and it is too uncertain to run near
        return "", ()
    if not allowable_load:
        return "No roller load gives an unlimited fatigue life. Check the load response.", ()
    if study.yield_strength:
        allowable_load = min(allowable_load, max(study.load_at(study.yield_strength), 0))
    load = rounded_down(allowable_load, 3)
    remedy = Remedy(id="lower-load", values={"design_load": Value.of("Design load", load, "MN")}, complete=False)
    if study.has_variable_loads or study.cracks:
        advice = (
            f"The design load passes this check up to {amount(load, 'MN')}. Assess the liner again after cutting it."
        )
    else:
        advice = f"For an unlimited fatigue life, keep the roller load below {amount(load, 'MN')}."
    return advice, (remedy,)


def _life_sentence(study: LinerStudy, life: float) -> str:
    expected = "under 1000\u00a0cycles" if life < stress_life.LOW_CYCLE_END else amount(life, "cycles", 3, down=True)
    sentence = f" The predicted life at this load is {expected}"
    if not (achieved := study.case.failure.cycles if study.case.failure else None):
        return f"{sentence}."
    lasted = "is assumed to have lasted" if study.case.is_assumed("failure.cycles") else "lasted"
    why = " The prediction is a design value, and a real life can be far longer." * (achieved > life)
    return f"{sentence}; the liner {lasted} {amount(achieved, 'cycles', 3)}.{why}"


def _overload_warnings(study: LinerStudy, allowable_stress: float, allowable_load: float) -> Iterator[str]:
    for name, stress in study.service_tensions.items():
        if stress > allowable_stress:
            yield (
                f"The {name}, {amount(study.load_at(stress), 'MN', 3)}, exceeds the allowable load of "
                f"{amount(allowable_load, 'MN', 3, down=True)}. Such loads use up fatigue life."
            ) + (UPSETS_NOT_COUNTED if name == "extreme load" and not study.counts_upsets else "")


def _comparison(study: LinerStudy, limit: ModifiedLimit, peaks: dict[str, float]) -> Table:
    def row(name: str, peak: float) -> list[str]:
        strength, cycle = limit.tensile_strength, study.pass_to(peak)
        rules = [
            cycle.goodman(limit.value, strength),
            cycle.goodman(limit.specimen, strength),
            stress_life.gerber(cycle.amplitude, cycle.mean, limit.value, strength),
            cycle.goodman(limit.value, study.yield_strength) if study.yield_strength else None,
        ]
        return [
            name.capitalize(),
            amount(peak, ""),
            *("no Sy" if u is None else utilisation(u) for u in rules),
        ]

    return Table.of(
        "Utilisation by each rule. Only Goodman's, with the modified limit, decides the verdict.",
        ("Load", "Peak (MPa)", "Goodman", "Goodman, specimen's limit", "Gerber", "Soderberg"),
        [row(*item) for item in peaks.items()],
    )


def _steps(
    study: LinerStudy, limit: ModifiedLimit, cycle: RollerPass, governing: str, *, with_life: bool
) -> Iterator[Step]:
    working, line = Working(), limit.line_with_symbols
    meaning = "The peak stress at the design load, from the load response with slope s and intercept S_0."
    design = named("S_design", study.stress_at(given("P", study.design_load, "MN")), meaning, "MPa")
    yield from working.steps(line.Se, design)

    yield Step.of(f"The {governing} governs. Its cycle runs from {number(cycle.low)} to {amount(cycle.peak, 'MPa')}.")
    low = given("S_min", cycle.low, "MPa") if cycle.low else 0.0
    Sa, Sm = stress_life.amplitude_and_mean(
        low, design if governing == "design load" else given("S_max", cycle.peak, "MPa")
    )
    meaning = "Goodman's utilisation." + " A compressive mean counts as 0." * (cycle.mean < 0)
    U = named("U", stress_life.goodman(Sa, Sm, line.Se, line.Su), meaning)
    meaning = "The allowable peak stress makes the utilisation 1."
    allowable = named("S_allow", stress_life.highest_peak(low, line.Se, line.Su), meaning, "MPa")
    yield from working.steps(U, named("P_allow", study.load_at(allowable), "The roller load that gives it.", "MN"))

    if with_life:
        life = line.life(stress_life.equivalent_amplitude(Sa, Sm, line.Su))
        if life >= stress_life.LOW_CYCLE_END:
            yield from working.steps(named("N", life, "Outside the Goodman line the life is finite.", "cycles"))


CHECK = Check[LinerStudy](
    "goodman",
    "Fatigue strength",
    "A liner that is free of cracks lasts indefinitely if each roller pass stays inside the Goodman line. The "
    "line uses the fatigue limit of the real casting, which is well below that of a polished specimen.",
    run,
)
