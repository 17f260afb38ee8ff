"""What page one says of a liner: what was found, the basis, and the limits to run within."""

from collections.abc import Iterator
from dataclasses import replace

from assess.checks import operating
from assess.checks.component import Outcome, Plan
from assess.checks.cracked.page_one import basis as cracked
from assess.checks.cracked.wording import in_words
from assess.checks.liner.response import highest_trusted_load
from assess.checks.liner.study import LinerStudy
from assess.checks.operating import CyclesAllowed, LoadRange
from assess.checks.temperature import hottest_allowed
from assess.result import Verdict
from assess.result.sheet import LIMITS, Answer, Line
from assess.support.notation import amount, long_date, rounded_down

WEAR = "Wear is not assessed."


def decision_on_fracture(outcome: Outcome[LinerStudy]) -> str:
    cause = "remove the overload" if _was_overloaded(outcome) else "find why it broke"
    return f"Replace the liner, and {cause} before running again"


def answers_on_fracture(outcome: Outcome[LinerStudy]) -> list[Answer]:
    return [
        Answer(question="Did an overload break the liner?", answer="Yes" if _was_overloaded(outcome) else "Not shown"),
        Answer(question="May it run today?", answer="No", proviso="The liner has broken"),
    ]


def _was_overloaded(outcome: Outcome[LinerStudy]) -> bool:
    return "failure_load" in outcome.with_verdict(Verdict.FAIL)


def found(study: LinerStudy) -> Iterator[Line]:
    case = study.case
    if failure := case.failure:
        crack = f"The liner has broken, from a crack {in_words(dict(failure.crack))}."
        zone = study.zone_depth and f"The plastic zone under it is {amount(study.zone_depth, 'mm', 3)} deep."
        yield Line.of("Fracture", crack, zone or "")
    elif not study.cracks:
        yield Line.of(
            "Cracks", "The case lists none, so none is assessed." if case.flaws is None else "None was found."
        )


def load_ranges(study: LinerStudy) -> list[LoadRange]:
    """The roller load in service: the design load, or any higher one of the blocks or the history."""
    peaks = {name: float(study.load_at(stress)) for name, stress in study.service_tensions.items()}
    extreme = peaks.pop("extreme load", None)
    return [LoadRange("roller_load", "MN", 0, max([study.design_load, *peaks.values()]), extreme)]


def basis(study: LinerStudy, outcome: Outcome[LinerStudy]) -> Iterator[Line]:
    case, cracks, goodman = study.case, study.cracks, outcome.check("goodman")
    response = f"Each MN of roller load adds {amount(study.slope, 'MPa')} of stress."
    if cracks:
        yield Line.of("Model", cracked.model_line(cracks).text, response)
    else:
        yield Line.of(
            "Model", "A cracked casting in bending." if case.failure else "A casting with no cracks.", response
        )
    design = f"The design load is {amount(study.design_load, 'MN')}."
    residual = cracked.residual_stress(cracks) if cracks else ""
    yield operating.loads_line(load_ranges(study), case.loading, study.cycles_per_year, design, residual)

    properties = list(cracked.toughness(cracks)) if cracks else []
    if goodman and (limit := goodman.values.get("fatigue_limit")):
        properties.append(f"fatigue limit as cast {amount(limit.number, 'MPa')}")
    temperature = operating.service_temperature(case, case.service.min_temperature)
    yield operating.material_line(case.material, *properties, temperature=temperature)
    yield from cracked.growth_line(cracks) if cracks else ()


def plan(study: LinerStudy, outcome: Outcome[LinerStudy]) -> Plan:
    if study.case.failure:
        return _for_a_new_liner(study, outcome)
    if not outcome.permits_running:
        return Plan()
    if study.cracks:
        temperatures = cracked.temperatures_allowed(study.cracks, outcome)
        return operating.operating_limits(
            load_ranges(study), study.case.loading, _cycles_allowed(study), temperatures, WEAR
        )
    return _limits_if_sound(study, outcome) + Plan(list(_inspection_if_sound(study, outcome)))


def _cycles_allowed(study: LinerStudy) -> CyclesAllowed | None:
    low, high, count = study.service_cycles
    return CyclesAllowed.of(study.cycles_per_year, (high - low) / study.slope, count, "MN")


def _for_a_new_liner(study: LinerStudy, outcome: Outcome[LinerStudy]) -> Plan:
    hold = f"Find what overloaded the roller, and hold it to the design load of {amount(study.design_load, 'MN')}."
    sentences = ["Fit a new liner.", hold * _was_overloaded(outcome), "Assess the new liner before it runs."]
    return Plan([Line.of("Now", *sentences)])


def _limits_if_sound(study: LinerStudy, outcome: Outcome[LinerStudy]) -> Plan:
    (loads,), given, temperatures = load_ranges(study), study.case.loading, (None, hottest_allowed(study.case))
    proviso = f"The liner passes only while it is free of cracks. {WEAR}"
    if outcome.check("damage"):
        return operating.operating_limits([loads], given, _cycles_allowed(study), temperatures, proviso)
    values = {name: value for check in outcome.checks for name, value in check.values.items()}
    if not (outcome.complete and values.keys() >= {"allowable_load", "yield_load"}):
        return Plan([Line.of(LIMITS, "A narrowed scope sets no allowable load.", proviso)])
    most = min(values["allowable_load"].number, values["yield_load"].number, highest_trusted_load(study))
    allowable = max(rounded_down(most, 3), loads.high)
    extreme = loads.extreme if (loads.extreme or 0) > allowable else None
    return operating.operating_limits(
        [replace(loads, high=allowable, extreme=extreme)], given, None, temperatures, proviso
    )


def _inspection_if_sound(study: LinerStudy, outcome: Outcome[LinerStudy]) -> Iterator[Line]:
    if outcome.due is None:
        return
    if outcome.governing.verdict == Verdict.FAIL:
        yield Line.of("Replace", f"Replace the liner by {long_date(outcome.due)}, or reassess it under lower loads.")
        return
    yield Line.of(
        "Inspect",
        f"By {long_date(outcome.due)}, search the liner for cracks and measure its wear.",
        operating.same_method(study.case),
        "If any crack is found, assess it before running on.",
    )
