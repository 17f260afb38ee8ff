"""Paris's law from the readings of a crack growth test."""

import json
import math
from collections.abc import Iterator

import numpy as np

from assess.case.specimen import Specimen
from assess.checks.component import Check, need
from assess.checks.judgement import broken_limits
from assess.checks.specimen.growth import figures, loads, validity, working
from assess.checks.specimen.growth.study import GrowthStudy
from assess.mechanics import references
from assess.result import CheckResult, Table, Value, Verdict
from assess.support.notation import ZERO_CELSIUS, amount, number, percent

SPECIMENS_LISTED = 12
SPECIMENS_FOR_SCATTER = 5
CLOSE_FIT = 0.1


def run(case: Specimen) -> CheckResult:
    (test,) = need(case, "growth_test")
    study = GrowthStudy.of(test)
    limits = tuple(validity.limits(study))
    cited = (references.ASTM_E647, references.PARIS, *study.specimen.references)
    doubts = tuple(loads.doubts(study))
    if outside := broken_limits(limits):
        return CheckResult(
            verdict=Verdict.INCONCLUSIVE,
            finding=f"The readings support no growth law. {outside}",
            advice="Check the readings, their units and the specimen's dimensions, or test over more growth.",
            values=_counts(study),
            tables=(validity.account(study),),
            figures=(figures.readings_alone(study),),
            limits=limits,
            warnings=tuple(_left_out_warning(study)),
            sources=cited,
            doubts=doubts,
        )

    count, (low, high) = len(study.tracks), study.k_covered
    return CheckResult(
        verdict=Verdict.INFO,
        finding=f"A growth law fitted to {f'{count} specimens' if count > 1 else 'one specimen'} predicts "
        f"{percent(study.life_ratio)} of the {'mean ' * (count > 1)}measured life. It is Paris's law, with "
        f"C\u00a0=\u00a0{number(study.c)} and m\u00a0=\u00a0{number(study.fit.m)}, "
        "for rates in m/cycle and ΔK in MPa√m.",
        capacity=f"ΔK from {number(low, 3)} to {amount(high, 'MPa√m', 3)}",
        values=_values(study) | _counts(study),
        steps=tuple(working.steps(study)),
        paste="" if doubts else law_block(study, case),
        doubts=doubts,
        tables=(validity.account(study), _specimen_table(study), *working.rate_tables(study)),
        figures=(figures.crack_against_cycles(study), figures.rate_against_k(study)),
        limits=limits,
        warnings=tuple(_warnings(study, case.material.yield_strength)),
        assumptions=tuple(_assumptions(study)),
        sources=cited,
    )


def law_block(study: GrowthStudy, case: Specimen) -> str:
    """The law as YAML, ready to paste into a `cracked_plate` case."""
    test, (low, high) = study.test, study.k_covered
    # Rounded outwards, so that the test's own first and last readings do not count as extrapolation.
    step = 10.0 ** (math.floor(math.log10(low)) - 2)
    low, high = math.floor(low / step) * step, math.ceil(high / step) * step
    lines = [
        "growth:",
        "  law:",
        "    kind: paris",
        f"    source: {json.dumps(f'Fitted to growth test {case.asset.tag}', ensure_ascii=False)}",
        "    mean: true",
        f"    c: {study.c:.3e}",
        f"    m: {study.fit.m:.4f}",
        "    rate_unit: m/cycle",
        "    k_unit: MPa*m^0.5",
        f"    valid_range: {{min: {low:g} MPa*m^0.5, max: {high:g} MPa*m^0.5}}",
        f"    stress_ratio: {study.stress_ratio:g}",
    ]
    if test.temperature:
        lines.append(f"    temperature: {round(test.temperature - ZERO_CELSIUS, 2):g} °C")
    if scatter := round(study.fit.specimen_sd or 0, 4):
        lines.append("# For a probability of failure, add this with the probability that you allow:")
        lines.append(f"# uncertainty: {{growth_rate_log10_sd: {scatter:g}, allowed_probability: 0.01}}")
    return "\n".join(lines)


def _values(study: GrowthStudy) -> dict[str, Value]:
    fit, (low, high) = study.fit, study.k_covered
    values = {
        "c": Value.of("Paris's coefficient, C", study.c),
        "m": Value.of("Paris's exponent, m", fit.m),
        "rate_unit": Value.of("Unit of the rate", "m/cycle"),
        "k_unit": Value.of("Unit of ΔK", "MPa*m^0.5"),
        "min_k_range": Value.of("Lowest ΔK covered", low, "MPa*m^0.5"),
        "max_k_range": Value.of("Highest ΔK covered", high, "MPa*m^0.5"),
        "measured_cycles": Value.of("Mean measured life", study.measured_life, "cycles"),
        "life_ratio": Value.of("Re-predicted over measured", study.life_ratio),
        "reading_log10_sd": Value.of("SD of log₁₀, single rates", fit.reading_sd),
    }
    if fit.specimen_sd is not None:
        values["log10_sd"] = Value.of("SD of log₁₀ C, between specimens", fit.specimen_sd)
    return values


def _counts(study: GrowthStudy) -> dict[str, Value]:
    return {
        "specimens": Value.of("Specimens used", len(study.tracks)),
        "readings_used": Value.of("Readings used", study.readings_used),
        "readings_left_out": Value.of("Readings left out", len(study.valid) - study.readings_used),
    }


def _specimen_table(study: GrowthStudy) -> Table:
    offsets = study.fit.offsets
    shown, which = np.arange(len(offsets)), "Each specimen"
    if len(offsets) > SPECIMENS_LISTED:
        half, order = SPECIMENS_LISTED // 2, np.argsort(-offsets)
        shown, which = np.r_[order[:half], order[-half:]], f"The {half} fastest and {half} slowest specimens"
    rows = [
        (
            track.name[:60],
            f"{number(track.crack.size[0])} to {number(track.crack.size[-1])}",
            number(track.life),
            number(study.predicted_lives[index]),
            number(study.c * 10 ** offsets[index], 3),
        )
        for index in shown
        for track in [study.tracks[index]]
    ]
    headings = ("Specimen", "a (mm)", "Cycles measured", "Cycles by the law", "Own C, at the common m")
    return Table.of(f"{which}, over the readings used.", headings, rows)


def _left_out_warning(study: GrowthStudy) -> Iterator[str]:
    if left_out := len(study.valid) - study.readings_used:
        verb = "is" if left_out == 1 else "are"
        yield f"Of {len(study.valid):,} readings, {left_out:,} {verb} left out. The growth law's section says why."


def _warnings(study: GrowthStudy, yield_strength: float | None) -> Iterator[str]:
    yield "The law is a mean and not an upper bound: about half of all cracks will grow faster."
    if abs(study.life_ratio - 1) > CLOSE_FIT:
        side = "unsafe" if study.life_ratio > 1 else "safe"
        yield f"The law misses the measured life by {percent(abs(study.life_ratio - 1), 2)}, on the {side} side."
    if len(study.tracks) == 1:
        yield "One specimen cannot show the scatter between specimens."
    elif len(study.tracks) < SPECIMENS_FOR_SCATTER:
        yield f"The scatter comes from only {len(study.tracks)} specimens, and may be much larger."
    yield from _left_out_warning(study)
    yield from loads.warnings(study)
    least = float((study.used.share * study.specimen.least_yield_strength(study.used)).max())
    elastic = f"The specimen stays elastic to the last reading only with a yield strength of {amount(least, 'MPa', 3)}"
    if yield_strength is None:
        yield f"{elastic} or more, and none is given."
    elif yield_strength < least:
        yield f"{elastic}, and it has {amount(yield_strength, 'MPa')}. The rates at high ΔK are in doubt."
    if study.test.temperature is None:
        yield "The test's temperature is not given, so a case that uses the law cannot check its own against it."


def _assumptions(study: GrowthStudy) -> Iterator[str]:
    if study.load_varies:
        yield "Every specimen has the same dimensions. Each reading has its own loads, which change evenly to the next."
    else:
        yield "Every specimen has the same dimensions and the same load cycle, from its first reading to its last."
    if not study.test.given_peaks and study.specimen.takes_tension_and_bending():
        yield f"The readings' loads act as {'bending' if 'max_moment' in study.peaks else 'tension'} alone."
    if study.stress_ratio < 0:
        yield "ΔK is the full range, with its compressive part, which ASTM E647 would leave out."
    yield from study.specimen.assumptions(study.used, study.test.readings.sizes)


CHECK = Check[Specimen](
    "growth_fit",
    "Growth law",
    "Readings of a growing crack give its rate of growth at each range of stress intensity, ΔK. Paris's law is the "
    "straight line through their logarithms, from which the life of a cracked component can be worked out.",
    run,
    required=lambda case: case.growth_test is not None,
)
