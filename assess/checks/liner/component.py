"""The table liner: its checks, and what its report says around them."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

from assess.case.liner import TableLiner
from assess.checks import sensitivity, variable_loads
from assess.checks.component import Check, Component, InService, MissingDataError, Outcome, Remarks, WorseReading
from assess.checks.cracked import component as cracked
from assess.checks.cracked import readings, validity
from assess.checks.cracked.study import CrackedStudy
from assess.checks.grade import grade_assumptions, grade_doubts
from assess.checks.liner import damage, failure_load, goodman, page_one, record, yielding
from assess.checks.liner.cracks import LinerCracks, cracks_left_out
from assess.checks.liner.fatigue_limit import ModifiedLimit
from assess.checks.liner.miner import miner_sum
from assess.checks.liner.response import response_warnings
from assess.checks.liner.sketch import sketch
from assess.checks.liner.study import LinerStudy
from assess.checks.temperature import creep_doubts, temperature_warnings
from assess.result import CheckResult
from assess.result.figure import Tornado
from assess.support.doubt import Doubt
from assess.support.notation import number


def _on_cracks(check: Check[CrackedStudy]) -> Check[LinerStudy]:
    def run(study: LinerStudy) -> CheckResult:
        if study.cracks is None:
            raise MissingDataError("flaws")
        return check.run(study.cracks)

    return Check(
        check.id,
        check.title,
        check.purpose,
        run,
        required=lambda study: study.cracks is not None and check.required(study.cracks),
        relied_on=lambda study: study.cracks is not None and check.relied_on(study.cracks),
    )


OWN_CHECKS = (failure_load.CHECK, goodman.CHECK, yielding.CHECK, damage.CHECK)
CHECKS = (*OWN_CHECKS, *map(_on_cracks, cracked.CHECKS))
AS_A_PLATE = (
    "The cracked liner is taken as a flat plate, with the load response as its bending stress. Its cracks grow from "
    "the day of the inspection."
)
VARIED = {
    "design_load": "Design load",
    "service_scale": "Service load",
    "slope": "Stress per unit load",
    "specimen_amplitude": "Fatigue limit",
    "tensile_strength": "Tensile strength",
    "yield_strength": "Yield strength",
    "zone_depth": "Zone depth (mm)",
    "given_coefficient": "Zone coefficient α",
    "crack_depth": "Crack depth",
    "crack_length": "Crack length",
    "thickness": "Thickness",
}


def remarks(study: LinerStudy, outcome: Outcome[LinerStudy]) -> Remarks:
    case, governing, cracks = study.case, outcome.governing, study.cracks
    own = governing.id in [check.id for check in OWN_CHECKS]
    said = Remarks(
        decision=page_one.decision_on_fracture(outcome) if case.failure else "",
        answers=page_one.answers_on_fracture(outcome) if case.failure else (),
        found=list(page_one.found(study)),
        basis=list(page_one.basis(study, outcome)),
        plan=page_one.plan(study, outcome),
        warnings=[*cracks_left_out(case), *response_warnings(study), *temperature_warnings(case)],
        assumptions=list(grade_assumptions(case)),
        out_of_scope=("Wear of the grinding face.", "Casting defects, and the growth of any crack.", "Creep."),
        sketches=[sketch(study)],
        sensitivity=_sensitivity(study, governing) if own and not outcome.brief else None,
    )
    if cracks is None:
        return said
    # Nothing about its cracks would let a broken liner run, so nothing is searched for.
    of_cracks = replace(outcome.seen_from(partial(_with_cracks, study)), brief=outcome.brief or bool(case.failure))
    flaws = cracked.about_the_flaws(cracks, of_cracks, page_one.load_ranges(study))
    return replace(
        flaws,
        decision=said.decision,
        answers=said.answers,
        found=[*said.found, *flaws.found],
        basis=said.basis,
        plan=said.plan + flaws.plan,
        warnings=[*flaws.warnings, *said.warnings],
        assumptions=(AS_A_PLATE, *flaws.assumptions),
        out_of_scope=("Wear of the grinding face.", "Any flaw other than those described in this report.", "Creep."),
        sketches=[*flaws.sketches, *said.sketches],
        sensitivity=said.sensitivity if own else flaws.sensitivity,
    )


def _sensitivity(study: LinerStudy, governing: CheckResult) -> Tornado | None:
    if governing.utilisation is None:
        return None
    run = next(check.run for check in OWN_CHECKS if check.id == governing.id)

    unlimited = "threshold_margin" in governing.values

    def outcome(varied: LinerStudy) -> float:
        if governing.id == "damage":  # not the whole check, since a long history is slow to plot
            if (limit := ModifiedLimit.of(varied)).value >= limit.line.top:
                return math.nan
            miner = miner_sum(varied, limit)
            return miner.margin or math.nan if unlimited else miner.life
        result = run(varied)
        return result.utilisation or math.nan if all(limit.within for limit in result.limits) else math.nan

    def outcome_with(field: str, value: Any) -> float:
        return outcome(replace(study, **{field: value}))

    quantity = f"{governing.title}: utilisation"
    if governing.id == "damage":
        quantity = "Margin to the fatigue limit" if unlimited else "Fatigue life (cycles)"
    swings, known = {}, failure_load.plausible_ranges(study)
    for field, label in VARIED.items():
        if field in known:
            low, high = known[field]
            label += f", {number(low, 3)} to {number(high, 3)}"
        elif (value := getattr(study, field)) is not None:
            low, high = (value * factor for factor in sensitivity.FACTORS)
        else:
            continue
        swings[label] = outcome_with(field, low), outcome_with(field, high)
    return sensitivity.tornado(quantity, outcome(study), swings, some_by_range=bool(known))


def _in_service(study: LinerStudy) -> InService | None:
    gates = ("yield", "goodman", *(cracked.GATES if study.cracks else ()))
    return None if study.case.failure else InService(study.case, gates, study.cycles_per_year)


def _doubts(study: LinerStudy) -> Iterator[Doubt]:
    yield from variable_loads.typed_load_doubts(abs(study.design_stress), study.slope * study.design_load)
    yield from creep_doubts(study.case)
    yield from grade_doubts(study.case)
    if study.cracks:  # a record that misses the roller passes misses their growth too
        yield from (*validity.case_doubts(study.cracks), *record.doubts(study))


def _worse_readings(study: LinerStudy) -> Iterator[WorseReading[LinerStudy]]:
    if shorter := variable_loads.over_time_covered(study.case.loading):
        loading, doubt, warning = shorter
        case = study.case.model_copy(update={"loading": loading})
        study = replace(study, case=case, cracks=study.cracks and _with_duration_of(case, study.cracks))
        yield WorseReading(study, doubt, warning)
    if study.cracks and (past := readings.with_loads_of_reports(study.cracks)):
        study = _with_cracks(study, past.study)
        yield WorseReading(study, past.doubt, past.warning)
    if study.cracks and (merged := readings.with_deep_pairs_merged(study.cracks)):
        yield WorseReading(_with_cracks(study, merged.study), merged.doubt, merged.warning)


def _with_duration_of(liner: TableLiner, cracks: LinerCracks) -> LinerCracks:
    loading = cracks.case.loading
    assert liner.loading
    assert loading.history
    history = loading.history.model_copy(update={"duration": liner.loading.years})
    return cracks.but(loading=loading.model_copy(update={"history": history}))


def _with_cracks(study: LinerStudy, cracks: CrackedStudy) -> LinerStudy:
    assert isinstance(cracks, LinerCracks)
    return replace(study, cracks=cracks)


LINER = Component[LinerStudy](
    "Table liner", LinerStudy.of, CHECKS, remarks, _in_service, _doubts, worse_readings=_worse_readings
)
