"""Whether the largest load anywhere in a liner's case yields it."""

from assess.checks.component import Check, need
from assess.checks.judgement import broken_limits, judge
from assess.checks.liner.loads import LIMITS_ADVICE, failure_doubts, failure_stress, stress_limits
from assess.checks.liner.study import LinerStudy
from assess.checks.working import Working
from assess.mechanics.numerics.formula import given, named
from assess.result import CheckResult, Value, Verdict
from assess.support.notation import amount, percent


def run(study: LinerStudy) -> CheckResult:
    need(study.case, "material.yield_strength")
    assert study.yield_strength
    peaks = {
        "design load": abs(study.design_stress),
        "failure load": failure_stress(study) or 0,
        "unloaded state": abs(study.intercept),
    } | study.service_peaks
    governing = max(peaks, key=peaks.__getitem__)
    peak, strength = peaks[governing], study.yield_strength
    U = given("S_max", peak, "MPa") / given("S_y", strength, "MPa")
    used, limits = float(U), stress_limits(study)
    verdict = judge(used, limits)
    yield_load = max(study.load_at(strength), 0)
    advice = {
        Verdict.FAIL: f"The liner yields above a roller load of {amount(yield_load, 'MN', 3, down=True)}."
        if abs(study.intercept) < strength
        else "It yields with no roller load, so check the load response.",
        Verdict.INCONCLUSIVE: LIMITS_ADVICE,
    }
    return CheckResult(
        verdict=verdict,
        finding=broken_limits(limits)
        or f"The {governing} stresses the liner to {percent(used)} of its yield strength.",
        advice=advice.get(verdict, ""),
        doubts=failure_doubts(study),
        criterion="The peak stress under the largest load in the case is at most the yield strength.",
        demand=f"{amount(peak, 'MPa')} peak",
        capacity=amount(strength, "MPa yield"),
        values={
            "peak_stress": Value.of(f"Peak stress at the {governing}", peak, "MPa"),
            "yield_load": Value.capacity("Roller load at yield", yield_load, "MN"),
            "utilisation": Value.of("Utilisation", used),
        },
        limits=limits,
        steps=tuple(Working().steps(named("U", U, f"The largest stress comes from the {governing}."))),
    )


CHECK = Check[LinerStudy](
    "yield", "Yield", "A single load that yields the liner deforms it for good, however seldom it comes.", run
)
