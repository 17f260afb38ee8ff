"""Whether the flaws are too small, or the stress range too low, for them to grow at all."""

from collections.abc import Iterator

from assess.case.cracked.growth import Threshold
from assess.checks.component import Check, need
from assess.checks.cracked import validity, wording
from assess.checks.cracked.growth import unlimited
from assess.checks.cracked.study import CrackedStudy
from assess.checks.cracked.threshold import figures
from assess.checks.cracked.what_if.search import largest_safe_size
from assess.checks.judgement import judge
from assess.checks.temperature import heat_limits
from assess.checks.working import Working
from assess.mechanics import references
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.growth.each_flaw import CycleAtPoint, threshold_utilisations
from assess.mechanics.growth.rates import CyclesAtFlaws
from assess.mechanics.numerics.arrays import Mask
from assess.result import CheckResult, Interval, Limit, Value, Verdict
from assess.support.notation import amount, counted, number


def run(study: CrackedStudy) -> CheckResult:
    (given,) = need(study.case, "threshold")
    limits = (*validity.geometry_limits(study), *heat_limits(study.case))
    if not validity.all_within(limits):
        return validity.outside(study, limits)
    if study.steady:
        return _steady(study, limits)

    cycles = CyclesAtFlaws.of(study.model, study.flaws)
    used = float(cycles.threshold_utilisation.max())
    # Where nothing opens, the widest cycle is shown.
    worst = CycleAtPoint.highest(cycles, cycles.threshold_utilisation if used else cycles.worst.k_range)
    stress_range, name = worst.of(cycles.stress_range), study.names(study.flaws)[worst.row]
    harmless = {} if study.is_what_if else _largest_harmless(study, worst.row)
    verdict = Verdict.INFO if study.grows else judge(used)
    needs_a_law = verdict == Verdict.FAIL and study.case.growth.law is None
    judged = CheckResult(
        verdict=verdict,
        finding=_finding(wording.subject(study, name), used, harmless),
        advice="To set a date, assess the crack's growth (growth.law)." if needs_a_law else "",
        doubts=validity.yield_doubts(study) if verdict == Verdict.PASS else (),
        criterion=f"{number(given.factor)} times the stress range is at most the fatigue limit of every flaw."
        + (" Here this only tells the growth check which points grow." if study.grows else ""),
        demand=f"{amount(given.factor * stress_range, 'MPa')} range ({number(given.factor)} × {number(stress_range)})",
        capacity=amount(worst.fatigue_limit, "MPa range") if used else "never opens",
        values=_values(worst, stress_range, used) | harmless,
        governing_flaw=name,
        interval=Interval(years=None) if verdict == Verdict.PASS else None,
    )
    if study.is_what_if:
        return judged
    return judged.but(
        steps=tuple(Working().steps(worst.threshold_working())) if used else (),
        figures=(
            *(() if study.grows else wording.history_figure(study)),
            *figures.against_size(study, worst),
            *figures.families(study, worst),
        ),
        limits=limits,
        serious_warnings=tuple(unlimited.extreme_warnings(study)) if verdict == Verdict.PASS else (),
        warnings=tuple(_warnings(study, given)),
        assumptions=(_surface_assumption(study, given),),
        sources=(references.LEE_2019, references.ANDO, references.EL_HADDAD, *wording.references(study, study.flaws)),
    )


def _steady(study: CrackedStudy, limits: tuple[Limit, ...]) -> CheckResult:
    return CheckResult(
        verdict=Verdict.INFO if study.grows else Verdict.PASS,
        finding="The load is steady, so no flaw grows.",
        doubts=validity.yield_doubts(study),
        demand="no stress range",
        values={"stress_range": Value.of("Stress range", 0.0, "MPa"), "utilisation": Value.of("Utilisation", 0.0)},
        figures=() if study.grows else wording.history_figure(study),
        limits=limits,
        serious_warnings=tuple(unlimited.extreme_warnings(study)),
        interval=None if study.grows else Interval(years=None),
    )


def _finding(subject: str, used: float, harmless: dict[str, Value]) -> str:
    if used > 1:
        finding = (
            f"{subject} may grow: with the safety factor, the stress range is {number(used, 3)} times its fatigue "
            "limit."
        )
    elif used:
        finding = "No flaw grows: with the safety factor, the stress range is below the fatigue limit of each."
    else:
        finding = "No flaw grows, because the cycle never opens one."
    for value in harmless.values():
        finding += f" At this shape, the {value.label.lower()} is {amount(value.number, 'mm', 3, down=True)}."
    return finding


def _largest_harmless(study: CrackedStudy, row: int) -> dict[str, Value]:
    part = study.flaws.holder[:, 0].tolist().index(row)

    def grows(trial: Flaws) -> Mask:
        # Only the flaw that holds the enlarged one is judged, since its neighbours may grow in any case.
        return threshold_utilisations(study.model, trial)[trial.holder[part], range(trial.samples)] > 1

    found = largest_safe_size(study, row, grows)
    if found is None or found.limited_by_method:
        return {}
    extent, size = next(iter(found.extents.items()))
    word = wording.size_name(study.flaws, row, extent).split()[0]
    return {f"harmless_{extent}": Value.capacity(f"Largest harmless {word}", size, "mm")}


def _values(worst: CycleAtPoint, stress_range: float, used: float) -> dict[str, Value]:
    values = {}
    each_point = worst.at_each_point(worst.cycles.threshold_utilisation)
    for at in sorted(each_point, key=lambda at: (at.point.reported_as, -at.fatigue_limit)):  # the lowest is reported
        key, place = at.point.reported_as, at.point.label
        values[f"limit_{key}"] = Value.of(f"Fatigue limit, {place}", at.fatigue_limit, "MPa")
        values[f"threshold_{key}"] = Value.of(f"Threshold ΔKth, {place}", at.threshold_k, "MPa*m^0.5")
    return values | {
        "stress_range": Value.of("Stress range", stress_range, "MPa"),
        "utilisation": Value.of("Utilisation", used),
    }


def _surface_assumption(study: CrackedStudy, given: Threshold) -> str:
    if given.treated_depth is None:
        return (
            "The smooth fatigue limit holds at every depth. A peened or treated surface helps only within its "
            "layer, and none is given."
        )
    deeper = int((study.flaws.far > given.treated_depth).sum())
    return (
        f"The treated layer is {amount(given.treated_depth, 'mm')} deep, and a deeper flaw takes the untreated fatigue "
        f"limit. As inspected, {counted(deeper, 'flaw is', 'flaws are') if deeper else 'no flaw is'} deeper."
    )


def _warnings(study: CrackedStudy, given: Threshold) -> Iterator[str]:
    if given.treated_depth is not None and (study.flaws.far > given.treated_depth).any():
        yield (
            f"A flaw is deeper than the treated layer of {amount(given.treated_depth, 'mm')}, so it gains nothing "
            "from the treatment."
        )


CHECK = Check[CrackedStudy](
    "threshold",
    "Growth threshold",
    "A flaw does not grow while the stress range stays below its fatigue limit. That limit falls from the smooth "
    "surface's towards the long-crack threshold as the flaw gets larger.",
    run,
    required=lambda study: study.case.growth.law is None and study.case.threshold is not None,
    relied_on=lambda study: study.case.threshold is not None and study.grows,
)
