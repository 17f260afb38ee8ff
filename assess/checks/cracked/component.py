"""A cracked plate or cylinder: its checks, and what its report says around them."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from assess.case.labels import choice_in_words
from assess.checks import sensitivity, variable_loads
from assess.checks.component import Component, InService, Outcome, Remarks
from assess.checks.cracked import probability, readings, sketch, undetected, validity, wording
from assess.checks.cracked.fracture import check as fracture
from assess.checks.cracked.growth import check as growth
from assess.checks.cracked.page_one import basis, forecast, found
from assess.checks.cracked.study import VARIED, CrackedStudy
from assess.checks.cracked.threshold import check as threshold
from assess.checks.cracked.tolerable.sheet import tolerable_flaws
from assess.checks.cracked.trend import check as trend
from assess.checks.cracked.what_if import remedies, search
from assess.checks.grade import grade_assumptions, grade_doubts
from assess.checks.operating import LoadRange
from assess.checks.temperature import creep_doubts, temperature_warnings
from assess.mechanics.flaws import coalescence
from assess.mechanics.fracture.points import reserve_factors
from assess.mechanics.growth.rates import CyclesAtFlaws
from assess.mechanics.loads.stresses import Mode
from assess.result.figure import Tornado
from assess.support.notation import amount, listed, number

CHECKS = (
    undetected.with_undetected(fracture.CHECK),
    trend.CHECK,
    *(trend.informed(undetected.with_undetected(it.CHECK)) for it in (threshold, growth, probability)),
)
GATES = ("fracture",)
UNUSUAL_THRESHOLD = 12.0
NO_WELD_TOE = (
    "A weld toe is not allowed for. It magnifies the stress on a shallow flaw, and can cut its life to a quarter. If "
    "the flaws lie at one, describe it under weld."
)


def remarks(study: CrackedStudy, outcome: Outcome[CrackedStudy]) -> Remarks:
    case = study.case
    if not case.flaws:
        return Remarks(found=[found.NONE_FOUND], out_of_scope=case.OUT_OF_SCOPE)
    said = about_the_flaws(study, outcome, basis.load_ranges(study))
    return replace(
        said,
        basis=list(basis.lines(study)),
        plan=basis.limits(study, outcome) + said.plan,
        serious_warnings=[*said.serious_warnings, *_weld_warnings(study)],
        warnings=[*said.warnings, *temperature_warnings(case)],
        out_of_scope=case.OUT_OF_SCOPE,
    )


def about_the_flaws(study: CrackedStudy, outcome: Outcome[CrackedStudy], loads: Sequence[LoadRange]) -> Remarks:
    """What is said of any cracked wall, whatever loads it. `loads` are in the plant's own terms."""
    governing = found.governing_parts(study, outcome)
    tolerable = tolerable_flaws(study, outcome, governing)
    residual, may_overturn = _residual_warning(study, outcome)
    return Remarks(
        found=[found.line(study, governing)],
        plan=forecast.next_inspection(study, outcome, tolerable) + remedies.would_pass(study, outcome, loads),
        serious_warnings=[residual] * may_overturn + list(_closing_warning(study)),
        warnings=[residual, *_warnings(study)],
        assumptions=list(assumptions(study)),
        sketches=[sketch.section(study, governing)],
        sensitivity=tornado(study, outcome),
        ranked_flaws=found.ranked(study, outcome, governing),
        tolerable_flaws=tolerable,
    )


def _residual_warning(study: CrackedStudy, outcome: Outcome[CrackedStudy]) -> tuple[str, bool]:
    if study.case.weld or study.case.loading.given("residual_stress", "residual_profile"):
        return "", False
    effect, may_overturn = remedies.welded(study, outcome)
    return f"No residual stress is given, so the flaws are taken to be clear of welds. {effect}".strip(), may_overturn


def _warnings(study: CrackedStudy) -> Iterator[str]:
    case = study.case
    error = case.inspection.sizing_error
    if study.is_measured and (error is None or not (error.depth or error.length)):
        yield "No sizing error is allowed for, so the flaws are taken to be no larger than measured."
    yield from _load_warnings(study)
    if case.threshold and (long_crack := case.threshold.long_crack_range) > UNUSUAL_THRESHOLD:
        yield f"A threshold of {amount(long_crack, 'MPa√m')} is unusually high. Check it against tests."
    if case.material.yield_strength is None:
        yield "No yield strength is given, so it is not checked that the cracked section stays elastic."
    if case.loading.credit_compression:
        yield (
            "The compressive residual stress earns no credit, because with the applied load it may yield the metal."
            if study.loads.compression_relaxes
            else "Credit is taken for compressive residual stress, which can relax in service or be ground away."
        )
    yield from trend.date_warnings(study)
    yield from undetected.warnings(study)


def _weld_warnings(study: CrackedStudy) -> Iterator[str]:
    loading = study.case.loading
    at_surface = loading.residual_profile[0].stress if loading.residual_profile else loading.residual_stress
    may_be_welded = at_surface is None or at_surface > 0
    if may_be_welded and not (study.case.weld or loading.max_stress_profile):
        yield NO_WELD_TOE


def _load_warnings(study: CrackedStudy) -> Iterator[str]:
    loading, loads = study.case.loading, study.loads
    extreme = loading.extreme
    if study.history and loading.history:
        mode = loading.history.mode
        if extreme is None or _reach(study, extreme.peak) <= _reach(study, {mode: float(study.history.trace.max())}):
            yield variable_loads.NO_EXTREME
        span = abs(_reach(study, {mode: float(np.ptp(study.history.trace))}))
        if variable_loads.LEAST_RANGE <= span < variable_loads.FAINT_RANGE:
            yield f"The history spans only {amount(span, 'MPa', 2)}, which may be the noise of a dead gauge."
    in_service = loads.by_mode(study.cycles.as_listed().ends)
    for mode, key in loading.load_keys().items():
        if extreme and np.any(in_service.get(mode, 0)) and mode not in extreme.peak:
            yield f"The extreme load has no max_{key}, so that is taken as zero. It is not added to the service load."
    yield from study.case.load_warnings(loads.modes)


def _closing_warning(study: CrackedStudy) -> Iterator[str]:
    if study.within_limits.all() and CyclesAtFlaws.of(study.model, study.flaws).worst.k_max.max() <= 0:
        yield "The load never opens the flaws. Check the sign of the stresses: tension is positive."


def _reach(study: CrackedStudy, load: dict[Mode, float]) -> float:
    """The stress that a load causes at the front face."""
    stress = study.model.wall.stresses(load)
    return float(stress.Sm + stress.Sb + stress.Si + abs(stress.Sg))


def assumptions(study: CrackedStudy) -> Iterator[str]:
    case, neighbours = study.case, study.model.neighbours
    yield "Each flaw is taken as the ellipse or straight crack that fills its box, square to the stress."
    yield from grade_assumptions(case)
    yield from wording.notes(study, study.flaws)
    yield from _changes_of_type(study)
    if error := study.sizing_error:
        yield (
            f"Every check adds a sizing error of {amount(error.depth, 'mm')} in depth and "
            f"{amount(error.length, 'mm')} in length."
        )
    if case.loading.starts_from_zero_by_default:
        yield "Where a cycle has no stress ratio or minimum load, it is taken to start from zero."
    if (case.loading.residual_stress or 0) < 0:
        yield "The residual stress is compressive, and earns no credit."
    if case.loading.residual_profile and not case.loading.credit_compression:
        yield "Where the residual stress closes a flaw, it earns no credit."
    if study.model.loading.profile or study.model.loading.residual.profile:
        yield (
            "A stress profile acts by Shen and Glinka's weight function. One of its terms is this software's own fit "
            "to the table of API 579 for a plate."
        )
    if factor := case.loading.stress_concentration:
        yield f"The stress concentration of {number(factor)} multiplies the applied stresses in K, and not in collapse."
    yield from case.weld.assumptions(case.wall.thickness) if case.weld else ()
    if len(study.ids) > 1:
        yield (
            f"Under the {choice_in_words(neighbours.rule)} rule, neighbours on one face merge when the gap is at most "
            f"{coalescence.RULES[neighbours.rule]}."
        )
        if len(study.sized.groups) > 1 or not study.sized.faces.all():
            yield (
                "Other neighbours merge when they are close both through the wall and along it, by this software's "
                "own rule."
            )
        if coalescence.coplanar(study.sized, neighbours) is not None:
            within = neighbours.coplanar_within
            usual = "13 mm, or the sum of their depths. That is usual practice, not checked against a code"
            distance = usual if within is None else amount(within, "mm")
            yield f"Flaws count as lying in one plane when their planes are within {distance}."
        yield (
            "A neighbour magnifies K at the tip that faces it, as for two circular cracks. This approximation "
            "leaves out the free surface."
            if neighbours.interaction
            else "Neighbours do not affect each other's K until they merge."
        )


def _changes_of_type(study: CrackedStudy) -> Iterator[str]:
    flaws, names = study.flaws, study.names(study.flaws)
    changed = flaws.holder[flaws.kind[flaws.holder[:, 0], 0] != study.measured.kind[:, 0], 0]
    if forms := [
        f"{names[row]} as the {flaws.geometry(row).title}, {wording.size(flaws, row)}" for row in np.unique(changed)
    ]:
        yield f"Some flaws are near enough to a face or a neighbour to change their type. Assessed: {listed(forms)}."


def tornado(study: CrackedStudy, outcome: Outcome[CrackedStudy]) -> Tornado | None:
    governing = outcome.governing
    if outcome.brief or not governing.values or governing.id == "trend":
        return None
    study = undetected.governing_study(study, governing)
    if governing.id == "fracture":
        quantity, results = "Reserve factor", reserve_factors(*study.variants)
    elif governing.id == "threshold":
        quantity, results = "Threshold utilisation", search.worst_threshold_utilisations(*study.variants)
    else:
        quantity, results = "Growth life (cycles)", search.lives(study.lives)
    pairs = [(lowered, raised) for lowered, raised in results[1:].reshape(-1, 2).tolist()]
    return sensitivity.tornado(quantity, float(results[0]), dict(zip(VARIED.values(), pairs, strict=True)))


class CylinderStudy(CrackedStudy):
    LOADS_ARE = "loads"


def _component(title: str, study: type[CrackedStudy]) -> Component[CrackedStudy]:
    return Component(
        title,
        study,
        CHECKS,
        remarks,
        in_service=lambda study: InService(study.case, GATES, study.required.per_year),
        doubts=lambda study: (*validity.case_doubts(study), *creep_doubts(study.case), *grade_doubts(study.case)),
        worse_readings=readings.worse_readings,
    )


PLATE = _component("Cracked plate", CrackedStudy)
CYLINDER = _component("Cracked cylinder", CylinderStudy)
