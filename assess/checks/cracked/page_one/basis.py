"""How a cracked wall was modelled, and the limits that follow for running it."""

from collections.abc import Iterator
from typing import Any

from assess.case.cracked.loading import LOAD_KEYS
from assess.checks import operating
from assess.checks.component import Outcome, Plan
from assess.checks.cracked.growth.law_limits import WARMER_BY
from assess.checks.cracked.study import CrackedStudy
from assess.checks.operating import CyclesAllowed, LoadRange
from assess.checks.temperature import HOT, hottest_allowed
from assess.mechanics.laws.registry import LAWS
from assess.mechanics.loads.stresses import Mode
from assess.result.sheet import Line
from assess.result.values import Unit
from assess.support.notation import ROOM, amount, celsius, listed, number, with_unit_signs

NO_HARSHER = "Allow no harsher load cycles than those assessed."
LEAK = "The plant must be able to bear a leak, whose rate is not assessed."
_UNITS: dict[Mode, tuple[Unit, float]] = {Mode.AXIAL_FORCE: ("MN", 1), Mode.MOMENT: ("kN*m", 1e-3)}


def load_ranges(study: CrackedStudy) -> list[LoadRange]:
    """The loads as the case gives them."""
    loading, ranges = study.case.loading, []
    extreme = loading.extreme.peak if loading.extreme else {}
    for mode, key in (LOAD_KEYS | {Mode.PROFILE: "peak_of_the_stress_profile"}).items():
        unit, scale = _UNITS.get(mode, ("MPa", 1))
        if mode is Mode.PROFILE:
            scale = max((point.stress for point in loading.max_stress_profile or ()), key=abs, default=0)
        ends = [scale * load.get(mode, 0) for peak, trough, _ in loading.cycles for load in (peak, trough)]
        if study.history and loading.history and loading.history.mode is mode:
            ends = (scale * study.history.trace).tolist()
        if mode in study.loads.modes:
            upset = scale * extreme.get(mode, 0) or None
            ranges.append(LoadRange(key, unit, min(ends, default=0), max(ends, default=0), upset))
    return ranges


def lines(study: CrackedStudy) -> Iterator[Line]:
    case = study.case
    yield model_line(study)
    yield operating.loads_line(load_ranges(study), case.loading, study.required.per_year, residual_stress(study))
    temperature = operating.service_temperature(case, case.service.min_temperature)
    yield operating.material_line(case.material, *toughness(study), temperature=temperature)
    yield from growth_line(study)


def model_line(study: CrackedStudy) -> Line:
    case, features = study.case, ["a weld toe" if study.case.weld else "no weld toe"]
    if case.weld and case.weld.is_misaligned(case.thickness):
        features.append("misalignment")
    if factor := case.loading.stress_concentration:
        features.append(f"a stress concentration of {number(factor)}")
    error, allowance = study.sizing_error, ""
    if error and (error.depth or error.length):
        allowance = (
            f"Sizing error adds {amount(error.depth, 'mm')} of depth and {amount(error.length, 'mm')} of length."
        )
    return Line.of("Model", f"{case.section_words.model}, with {listed(features)}.", allowance)


def residual_stress(study: CrackedStudy) -> str:
    loading = study.case.loading
    if loading.residual_profile:
        return f"Residual stress is a profile, from {amount(loading.residual_profile[0].stress, 'MPa')} at the face."
    if loading.residual_stress is None:
        return "No residual stress is given."
    return f"Residual stress {amount(loading.residual_stress, 'MPa')}."


def toughness(study: CrackedStudy) -> Iterator[str]:
    if value := study.toughness.value:
        energy = study.case.material.charpy_energy
        test = f"from {amount(energy, 'J')} Charpy at" if energy else "at"
        yield f"toughness {amount(value, 'MPa√m')} {test} {celsius(study.toughness.tested)}"


def growth_line(study: CrackedStudy) -> Iterator[Line]:
    law, threshold, sentences = study.case.growth.law, study.case.threshold, []
    if law and study.grows:
        constants = ""
        if law.c and law.m:
            units = with_unit_signs(f"{law.rate_unit} and {law.k_unit}")
            constants = f", with C = {number(law.c)} and m = {number(law.m)}, in {units}"
        sentences.append(f"{LAWS[law.kind].title}{constants}{f' ({law.source})' if law.source else ''}.")
        if (factor := study.trend.applied_factor) > 1:
            sentences.append(f"Its rate is multiplied by {number(factor, 3)}, to match the growth measured.")
    if threshold:
        sentences.append(
            f"Long-crack threshold {amount(threshold.long_crack_range, 'MPa√m')}; uncracked fatigue limit "
            f"{amount(threshold.smooth_limit_range, 'MPa')}, as a range."
        )
    if sentences:
        yield Line.of("Growth", *sentences, "Corrosion is not allowed for.")


def temperatures_allowed(study: CrackedStudy, outcome: Outcome[Any]) -> tuple[float | None, float]:
    """The coldest and the hottest at which the toughness and the growth law still hold."""
    law, coldest = study.case.growth.law, study.toughness.holds_down_to if outcome.check("fracture") else None
    hottest = hottest_allowed(study.case, law.temperature + WARMER_BY if law and law.temperature else HOT)
    # With no service temperature, the case is assessed at that of its properties.
    return coldest, max(hottest, study.case.service_temperature or study.case.material.temperature or ROOM)


def cycles_allowed(study: CrackedStudy) -> CyclesAllowed | None:
    if history := study.history:
        return CyclesAllowed.of(study.required.per_year, history.high - history.low, history.count)
    given = study.cycles.as_listed()
    return CyclesAllowed.of(study.required.per_year, study.loads.nominal_stress(given.ranges), given.count)


def limits(study: CrackedStudy, outcome: Outcome[CrackedStudy]) -> Plan:
    if not outcome.permits_running:
        return Plan()
    allowed = None if study.steady else cycles_allowed(study)
    cycles = "Keep the load steady." if study.steady else "" if allowed else NO_HARSHER
    case, temperatures = study.case, temperatures_allowed(study, outcome)
    may_leak = case.holds_pressure and not case.must_not_leak and (case.growth.through_wall or case.leaks_as_inspected)
    leak = LEAK if may_leak else ""
    return operating.operating_limits(load_ranges(study), case.loading, allowed, temperatures, cycles, leak)
