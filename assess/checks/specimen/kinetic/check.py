"""A specimen's fatigue life from one tensile test, by Zhurkov's kinetic theory."""

from collections.abc import Iterator

from assess.case.specimen import Specimen
from assess.checks.component import Check
from assess.checks.judgement import RequiredLife, broken_limits
from assess.checks.specimen.kinetic import figures, validity, working
from assess.checks.specimen.kinetic.study import KineticStudy, cycle_of
from assess.checks.working import Working
from assess.mechanics import references
from assess.mechanics.fatigue import stress_life
from assess.mechanics.numerics.formula import given, named
from assess.result import CheckResult, Table, Value, Verdict
from assess.result.sheet import Remedy
from assess.support.notation import amount, number, rounded_down

TEST_IT = "Measure the life in a fatigue test, and judge the specimen by that."
GO_BY_THE_TEST = "Go by the measured life alone, and repeat the test to learn its scatter."


def run(case: Specimen) -> CheckResult:
    if case.loading and case.tensile_strength and cycle_of(case.loading).peak >= case.tensile_strength * (1 - 1e-12):
        return _breaks_at_once(case, cycle_of(case.loading).peak, case.tensile_strength)
    study = KineticStudy.of(case)
    limits = validity.limits(study)
    if study.lethargy is None:
        return CheckResult(
            verdict=Verdict.INCONCLUSIVE,
            finding="The method gives no life: by its equations, heat alone would have broken the tensile test piece.",
            advice=f"Check the temperature of the tensile test and the metal. {TEST_IT}",
            limits=limits,
            sources=(references.KWON,),
        )

    service = case.service
    required_life = RequiredLife(service.required_cycles, service.life_factor) if service else RequiredLife(None, 1)
    outside = broken_limits(limits)
    judged = study.judged_cycles
    verdict, reason, advice = _judge(study, required_life, judged, outside)
    capacity = f"{amount(judged, 'cycles', 3)} measured" if judged < study.life.cycles else f"{study.life} predicted"
    # A utilisation from an extrapolated life would read as a margin.
    applied = RequiredLife(None, 1) if outside else required_life
    return CheckResult(
        verdict=verdict,
        finding=f"{_lives_in_words(study, extrapolated=bool(outside))} {reason}".strip(),
        advice=advice,
        remedies=tuple(_remedies(required_life, judged)) if verdict == Verdict.FAIL else (),
        criterion=f"{required_life.criterion} The shorter of the predicted and measured lives counts."
        if applied.needed
        else "",
        demand=required_life.demand,
        capacity="not established" if outside else capacity,
        values=applied.values(judged) | _values(study, study.lethargy, extrapolated=bool(outside)),
        steps=(*working.steps(study), *applied.steps(judged)),
        tables=(_comparison(study, required_life),),
        figures=(figures.tensile_curve(study), *figures.life_against_stress(study, required_life)),
        limits=limits,
        warnings=tuple(_warnings(study, required_life, verdict)),
        assumptions=tuple(_assumptions(study)),
        sources=(references.KWON, references.NORTON),
    )


def _breaks_at_once(case: Specimen, peak: float, strength: float) -> CheckResult:
    survived = case.measured_cycles is not None and case.measured_cycles > 1
    U = named("U", given("S_max", peak, "MPa") / given("S_u", strength, "MPa"))
    used = max(float(U), 1)
    return CheckResult(
        verdict=Verdict.FAIL,
        finding=f"The peak stress, {amount(peak, 'MPa')}, reaches the tensile strength of {amount(strength, 'MPa')}, "
        "so the specimen breaks on the first cycle.",
        advice="Lower the load. Check too that the amplitude given is half the range, and not the whole.",
        criterion="The peak stress is below the tensile strength.",
        demand=f"{amount(peak, 'MPa')} peak",
        capacity=amount(strength, "MPa"),
        values={
            "life": Value.of("Life", 0.0, "cycles"),
            "life_at_lower_strength": Value.of("Life at 1 % less strength", 0.0, "cycles"),
            "sn_life": Value.of("S-N estimate", 0.0, "cycles"),
            "peak_stress": Value.of("Peak stress", peak, "MPa"),
            "utilisation": Value.of("Utilisation", used),
        },
        steps=tuple(Working().steps(U)),
        warnings=("A longer life was measured, so check the stresses and the strength.",) if survived else (),
    )


def _judge(study: KineticStudy, required_life: RequiredLife, judged: float, outside: str) -> tuple[Verdict, str, str]:
    """The verdict, the reason for it, and advice."""
    if outside:
        return Verdict.INCONCLUSIVE, outside, GO_BY_THE_TEST if study.case.measured_cycles else TEST_IT
    if required_life.required is None:
        return Verdict.INCONCLUSIVE, "No life is asked of it.", f"Add {required_life.lacks} to the case."
    needed = (
        f"the {amount(required_life.life_factor * required_life.required, 'cycles', 3)} needed, which is "
        f"{number(required_life.life_factor)} times the required life."
    )
    subject = "The shorter life" if study.case.measured_cycles else "That"
    if required_life.verdict(judged) == Verdict.FAIL:
        most = amount(judged / required_life.life_factor, "cycles", 3, down=True)
        advice = (
            f"Lower the stress, or ask for no more than {most}." if judged >= required_life.life_factor else TEST_IT
        )
        return Verdict.FAIL, f"{subject} falls short of {needed}", advice
    if study.case.measured_cycles is None and (doubts := " ".join(validity.doubts(study, required_life))):
        return Verdict.INCONCLUSIVE, doubts, TEST_IT
    return Verdict.PASS, f"{subject} meets {needed}", ""


def _remedies(required_life: RequiredLife, judged: float) -> Iterator[Remedy]:
    if (most := rounded_down(judged / required_life.life_factor, 3)) >= 1:
        values = {"required_cycles": Value.of("Required life", most, "cycles")}
        yield Remedy(id="shorter-life", values=values, complete=False)


def _lives_in_words(study: KineticStudy, *, extrapolated: bool) -> str:
    predicted = f"The predicted life is {study.life}"
    if extrapolated:
        predicted = f"The equations give {study.life}, but this is extrapolated and cannot be relied on"
    measured = study.case.measured_cycles
    return f"{predicted}; the measured life is {amount(measured, 'cycles', 3)}." if measured else f"{predicted}."


def _values(study: KineticStudy, lethargy: float, *, extrapolated: bool) -> dict[str, Value]:
    values = {
        "life": study.life.value("Extrapolated life" if extrapolated else "Predicted life"),
        "log10_life": Value.of("log₁₀ of the kinetic life", study.life.log10),
        "life_at_lower_strength": study.weaker.life.value("Life at 1 % less strength"),
        "sn_life": study.sn_life.value("S-N estimate"),
        "lethargy": Value.of("Lethargy coefficient, γ", lethargy, "kJ/mol/MPa"),
        "tensile_strength": Value.of("Tensile strength, Su", study.strength, "MPa"),
        "peak_stress": Value.of("Peak stress", study.cycle.peak, "MPa"),
    }
    if yield_strength := study.case.material.yield_strength:
        values["peak_over_yield"] = Value.of("Peak stress over Sy", study.cycle.peak / yield_strength)
    if measured := study.case.measured_cycles:
        values["measured_cycles"] = Value.of("Measured life", measured, "cycles")
        values["judged_life"] = Value.of("The shorter of the two lives", study.judged_cycles, "cycles")
        values["life_ratio"] = Value.of("Predicted over measured life", study.life.cycles / measured)
    return values


def _comparison(study: KineticStudy, required_life: RequiredLife) -> Table:
    below_line = study.sn_life.cycles < stress_life.LOW_CYCLE_END
    rows = [
        ("Kinetic life", str(study.life)),
        (f"The same at 1 % less strength, {amount(study.weaker.strength, 'MPa')}", str(study.weaker.life)),
        ("S-N estimate with Goodman's rule" + ", beyond the top of its line" * below_line, str(study.sn_life)),
    ]
    if study.case.measured_cycles:
        rows.append(("Measured", amount(study.case.measured_cycles, "cycles", 3)))
    if required_life.needed:
        rows.append(("Needed: the required life times the life factor", amount(required_life.needed, "cycles", 3)))
    return Table.of("The predicted life beside other estimates of it.", ("Basis", "Life"), rows)


def _warnings(study: KineticStudy, required_life: RequiredLife, verdict: Verdict) -> Iterator[str]:
    def too_short(cycles: float) -> str:
        return (
            ", which would not pass"
            if verdict == Verdict.PASS and required_life.verdict(cycles) != Verdict.PASS
            else ""
        )

    weaker, conventional, measured = study.weaker.life, study.sn_life, study.case.measured_cycles
    yield (
        "The predicted life is very sensitive to the tensile strength: with 1 % less, it is "
        f"{weaker}{too_short(weaker.cycles)}. Test pieces from one plate can differ by that much."
    )
    yield f"A conventional S-N estimate gives {conventional}{too_short(conventional.cycles)}."
    if verdict == Verdict.PASS and measured is None:
        yield "No life was measured. The method rests on two published tests, and overestimates one of them by half."
    if verdict == Verdict.INCONCLUSIVE and measured and required_life.verdict(measured) == Verdict.FAIL:
        yield f"The measured life itself falls short of the {required_life.demand}."
    stress = study.case.tensile_test.stress if study.case.tensile_test else None
    if stress is not None and stress[-1] == stress.max():
        yield "The tensile record ends at its highest stress, so the test piece may have been stronger."


def _assumptions(study: KineticStudy) -> Iterator[str]:
    yield "The tensile test piece and the fatigue specimen are of the same metal, in the same condition."
    yield "The stress in the tensile test rises at a steady rate, and all stresses are nominal."
    if study.crack:
        yield "The crack only lowers the energy barrier. Its growth is left out, and the S-N estimate ignores it."
    else:
        yield "The fatigue specimen has no crack."
    if study.case.material.fatigue_limit_amplitude is None:
        yield "The S-N estimate takes the fatigue limit Se as half the tensile strength."


CHECK = Check[Specimen](
    "kinetic_life",
    "Kinetic life",
    "Zhurkov's theory treats fracture as the breaking of atomic bonds by heat, which stress makes easier. One "
    "tensile test shows how much easier, and the damage is then added up over each cycle of the fatigue test.",
    run,
    required=lambda case: not case.is_only_growth_test,
)
