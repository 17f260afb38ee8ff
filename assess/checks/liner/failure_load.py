"""The load that broke a liner, read from the plastic zone under its fracture surface."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

import numpy as np

from assess.checks.component import Check, MissingDataError, need
from assess.checks.judgement import broken_limits, judge, limit_from
from assess.checks.liner import figures
from assess.checks.liner.fatigue_limit import ModifiedLimit
from assess.checks.liner.response import response_limits
from assess.checks.liner.study import Inference, LinerStudy
from assess.checks.working import Working
from assess.mechanics import references
from assess.mechanics.fatigue import plastic_zone
from assess.mechanics.fatigue.plastic_zone import Fade, Knee
from assess.mechanics.geometry import newman_raju
from assess.mechanics.geometry.base import DEEPEST, SURFACE
from assess.mechanics.numerics.formula import given, named
from assess.result import CheckResult, Limit, Step, Table, Value, Verdict
from assess.support.notation import amount, number, utilisation

USUAL_DRILLING_STEP = 0.1
COEFFICIENTS_AGREE_WITHIN = 0.1
CRITERION = "Fails where the load at failure exceeds the design load. Otherwise the fracture is unexplained."

ASSUMPTIONS = (
    "The crack lay in pure bending, far from any edge, and the stress stayed proportional to the load.",
    "The inferred stress is proportional to the yield strength, so that must be known at service temperature.",
)


def run(study: LinerStudy) -> CheckResult:
    failure, _ = need(study.case, "failure", "material.yield_strength")
    if not failure.given("plastic_zone_depth", "hole_drilling"):
        raise MissingDataError("failure.plastic_zone_depth or failure.hole_drilling")
    if not failure.given("plastic_zone_coefficient", "calibration"):
        raise MissingDataError("failure.plastic_zone_coefficient or failure.calibration")

    if study.fade and (bounded := _from_fade(study, study.fade)):
        return bounded
    limits = inference_limits(study)
    inference = study.infer()
    if inference is None:
        return CheckResult(
            verdict=Verdict.INCONCLUSIVE,
            finding=f"The load at failure cannot be found. {broken_limits(limits)}",
            advice="To find the load at failure, drill again in finer steps and to a greater depth.",
            criterion=CRITERION,
            limits=limits,
            figures=figures.drilling(study),
            sources=(references.LEE_2004,),
        )

    load = study.load_at(inference.stress)
    ratio = load / study.design_load
    overloaded = judge(ratio, limits) == Verdict.FAIL
    alternatives = dict(_alternatives(study, inference))
    return CheckResult(
        verdict=Verdict.FAIL if overloaded else Verdict.INCONCLUSIVE,
        finding=broken_limits(limits) or _finding(study, load, list(alternatives.values())),
        advice=""
        if overloaded
        else "Find the cause of the fracture: look for casting defects, and measure the real roller load.",
        criterion=CRITERION,
        demand=f"{amount(load, 'MN', 3)} at failure",
        capacity=f"{amount(study.design_load, 'MN', 3)} design load",
        values=_values(inference, load, ratio),
        steps=tuple(_steps(study, inference)),
        tables=(_outcomes(study, alternatives),),
        figures=(*figures.drilling(study), *figures.calibration(study, inference), figures.response(study)),
        limits=limits,
        serious_warnings=tuple(_warnings(study, inference, list(alternatives.values()))),
        assumptions=ASSUMPTIONS,
        sources=(references.LEE_2004, references.NEWMAN_RAJU),
    )


def _from_fade(study: LinerStudy, fade: Fade) -> CheckResult | None:
    """With no sharp knee, the range of loads that the readings allow. The lowest of them is judged."""
    shallowest = replace(study, knee=None, zone_depth=fade.shallowest)
    least, most = shallowest.infer(), study.infer(fade.deepest)
    if least is None or most is None:
        return None
    limits, lowest, highest = inference_limits(shallowest), study.load_at(least.stress), study.load_at(most.stress)
    overloaded = judge(lowest / study.design_load, limits) == Verdict.FAIL
    loads = f"{number(lowest, 3, down=True)} to {amount(highest, 'MN', 3)}"
    finding = (
        f"The readings have no sharp knee. They put the plastic zone between {number(fade.shallowest, 2)} and "
        f"{amount(fade.deepest, 'mm', 2)} deep, so the liner broke under a roller load of {loads}."
    )
    if overloaded:
        finding += " Even the lowest of these is above the design load."
    return CheckResult(
        verdict=Verdict.FAIL if overloaded else Verdict.INCONCLUSIVE,
        finding=broken_limits(limits) or finding,
        advice="" if overloaded else "To tell whether it was overloaded, drill again in finer steps.",
        criterion=CRITERION,
        demand=f"{loads} at failure",
        capacity=f"{amount(study.design_load, 'MN', 3)} design load",
        values=_values(least, lowest, lowest / study.design_load)
        | {
            "plastic_zone_depth_upper": Value.of("Greatest plastic-zone depth allowed", fade.deepest, "mm"),
            "load_upper": Value.of("Roller load at that depth", highest, "MN"),
        },
        steps=(Step.of("This working is for the least depth that the readings allow."), *_steps(study, least)),
        figures=(*figures.drilling(study), *figures.calibration(study, least), figures.response(shallowest)),
        limits=limits,
        assumptions=ASSUMPTIONS,
        sources=(references.LEE_2004, references.NEWMAN_RAJU),
    )


def inference_limits(study: LinerStudy) -> tuple[Limit, ...]:
    if (crack := study.crack) is None:
        return ()
    limits = [
        limit_from(it, float(it.value)) for it in (newman_raju.depth_bound(crack.x), newman_raju.aspect_bound(crack.r))
    ]
    if study.knee:
        limits += _knee_limits(study.knee)
    if inference := study.infer():
        limits += _credibility_limits(study, inference)
    return (*limits, *response_limits(study))


def _credibility_limits(study: LinerStudy, inference: Inference) -> Iterator[Limit]:
    load = study.load_at(inference.stress)
    if load <= 0:
        yield Limit.of("Load at failure", "more than zero", amount(load, "MN", 3), within=False)
    # Where bending all but closes one point, the stress that it implies grows without bound.
    lower = min(inference.stress_deepest, inference.stress_surface)
    if study.tensile_strength and lower <= study.tensile_strength < inference.stress:
        allowed = f"at most Su, since the other point gives {amount(lower, 'MPa', 3)}"
        yield Limit.of("Stress at failure", allowed, amount(inference.stress, "MPa", 3), within=False)


def _knee_limits(knee: Knee) -> list[Limit]:
    least, most = plastic_zone.LEAST_SLOPE_CHANGE, plastic_zone.MOST_MISFIT
    sharp = knee.beats_curve and knee.inside
    return [
        Limit.of(
            "Change of slope at the knee",
            f"at least {least}",
            number(knee.slope_change, 3),
            knee.slope_change >= least,
        ),
        Limit.of("Misfit of two lines over one", f"at most {most}", number(knee.misfit, 2), knee.misfit <= most),
        Limit.of(
            "The bend in the readings",
            "a sharp knee, clear of both ends",
            "a knee" if sharp else "not sharp, or too near an end",
            sharp,
        ),
    ]


def _finding(study: LinerStudy, load: float, alternatives: list[Inference]) -> str:
    said = f"The liner broke under a roller load of about {amount(load, 'MN', 3)}"
    if load <= study.design_load:
        return f"{said}, which is within the design load. Overload does not explain the fracture."
    ratio = load / study.design_load
    said += f", which is {number(ratio, 2) if ratio >= 1.1 else utilisation(ratio)} times the design load."
    lowest = min(study.load_at(other.stress) for other in alternatives)
    if lowest > study.design_load:
        return f"{said} Even the lowest estimate, {amount(lowest, 'MN', 3)}, is an overload."
    return f"{said} The overload is not certain: the lowest estimate is {amount(lowest, 'MN', 3)}."


def _alternatives(study: LinerStudy, used: Inference) -> Iterator[tuple[str, Inference]]:
    """The evidence as it is used, and each other way in which it could fairly be read."""
    failure = study.case.failure
    assert failure is not None
    step = failure.drilling_step or USUAL_DRILLING_STEP
    if failure.hole_drilling:
        step = float(np.median(np.diff(failure.hole_drilling.depth)))
    readings = {
        "As used": used,
        "α from the literature": study.infer(None, plastic_zone.LITERATURE_COEFFICIENT),
    }
    fitted = study.fitted_coefficient
    if fitted and abs(fitted / used.coefficient - 1) > COEFFICIENTS_AGREE_WITHIN:
        readings = {"As used": used, "α fitted through the origin": study.infer(None, fitted)} | readings
    if used.zone_depth > step / 2:
        readings["ω less half a drilling step"] = study.infer(used.zone_depth - step / 2)
    readings["ω plus half a drilling step"] = study.infer(used.zone_depth + step / 2)
    return ((name, inference) for name, inference in readings.items() if inference)


def plausible_ranges(study: LinerStudy) -> dict[str, tuple[float, float]]:
    """How far the evidence lets the coefficient and the zone's depth vary, by the study's names for them."""
    if (used := study.infer()) is None:
        return {}
    readings = [inference for _, inference in _alternatives(study, used)]
    spans = {"given_coefficient": [it.coefficient for it in readings], "zone_depth": [it.zone_depth for it in readings]}
    return {name: (min(values), max(values)) for name, values in spans.items()}


def _goodman_utilisation(study: LinerStudy, inference: Inference) -> float | None:
    with suppress(MissingDataError):
        limit = ModifiedLimit.of(study)
        return study.pass_to(inference.stress).goodman(limit.value, limit.tensile_strength)
    return None


def _outcomes(study: LinerStudy, alternatives: dict[str, Inference]) -> Table:
    def row(name: str, inference: Inference) -> tuple[str, ...]:
        load, used = study.load_at(inference.stress), _goodman_utilisation(study, inference)
        return (
            name,
            number(inference.coefficient, 3),
            number(inference.zone_depth, 3),
            number(inference.stress),
            number(load, 3),
            "yes" if load > study.design_load else "no",
            "not assessed" if used is None else f"{utilisation(used)}, {'holds' if used <= 1 else 'fails'}",
        )

    return Table.of(
        "The outcome under each reading of the evidence.",
        ("Reading", "α", "ω (mm)", "Stress (MPa)", "Load (MN)", "Overload", "Goodman utilisation"),
        [row(*item) for item in alternatives.items()],
    )


def _warnings(study: LinerStudy, used: Inference, alternatives: list[Inference]) -> Iterator[str]:
    goodman = [u for other in alternatives if (u := _goodman_utilisation(study, other)) is not None]
    if goodman and min(goodman) <= 1 < max(goodman):
        yield (
            "The verdict on fatigue strength could go either way. Within the uncertainty of the plastic zone's "
            f"coefficient and depth, its utilisation lies between {min(goodman):.2f} and {max(goodman):.2f}."
        )
    if study.yield_strength and used.stress > study.yield_strength:
        yield "The stress at failure is above yield, where this elastic method gives only a rough load."


def _values(inference: Inference, load: float, ratio: float) -> dict[str, Value]:
    stresses = {
        "stress_deepest": ("Stress from the deepest point", inference.stress_deepest),
        "stress_surface": ("Stress from the surface point", inference.stress_surface),
    }
    return {
        "plastic_zone_depth": Value.of("Plastic-zone depth, ω", inference.zone_depth, "mm"),
        "coefficient": Value.of("Plastic-zone coefficient, α", inference.coefficient),
        "k_max": Value.of("Maximum stress intensity, Kmax", inference.k_max, "MPa*m^0.5"),
        **{name: Value.of(label, value, "MPa") for name, (label, value) in stresses.items() if np.isfinite(value)},
        "load": Value.of("Roller load at failure", load, "MN"),
        "utilisation": Value.of("Utilisation: load over design load", ratio),
    }


def _steps(study: LinerStudy, inference: Inference) -> Iterator[Step]:
    omega = given("ω", inference.zone_depth, "mm")
    alpha = study.calibration_fit if study.given_coefficient is None else given("α", inference.coefficient)
    k_max = plastic_zone.k_max_from_zone(omega, alpha, given("S_y", study.yield_strength, "MPa"))
    sizes = {"a": study.crack_depth, "c": (study.crack_length or 0) / 2, "t": study.thickness}
    crack, working = newman_raju.SurfaceCrack(*(given(symbol, size, "mm") for symbol, size in sizes.items())), Working()
    yield from working.steps(k_max)
    stresses = []
    for point in (DEEPEST, SURFACE):
        if (stress := plastic_zone.bending_stress(k_max, crack, point)) < np.inf:
            stresses.append(stress)
            yield from working.steps(stress)
        else:
            yield Step.of(f"Bending closes the {point.label}, so it gives no stress.")
    load = study.load_at(max(stresses))
    meaning = "The larger stress becomes a roller load, through the load response with slope s and intercept S_0."
    yield from working.steps(named("P", load, meaning, "MN"))


CHECK = Check[LinerStudy](
    "failure_load",
    "Load at failure",
    "A fatigue crack leaves a layer of yielded metal under its faces, and the depth of that layer records the "
    "load. This check reads the load back, and sets it against the design load.",
    run,
    required=lambda study: study.case.failure is not None,
)
