"""How far the kinetic method is trusted: only close to the two tests on SS41 steel that it was made for."""

from collections.abc import Iterator
from dataclasses import replace

from assess.checks.judgement import RequiredLife
from assess.checks.specimen.kinetic.study import KineticStudy
from assess.mechanics.fatigue import zhurkov
from assess.result import Limit, Verdict
from assess.support.notation import ZERO_CELSIUS, amount, number

TEMPERATURES = (290.0, 310.0)
FREQUENCIES = (10.0, 20.0)
STRESS_RATIOS = (0.15, 0.4)
LOWEST_PEAK = 0.94  # of the tensile strength
LONGEST_CRACK = 4.0

TESTED_TIME = 103.0
TESTED_STRENGTHS = (400.0, 510.0)  # the range of the grade
TESTED_LIVES = {(299.39 + 132.3) / 450.8: 2.3e4, (262.64 + 183.25) / 472.36: 5.35e5}  # by peak over strength
_ROUNDING = 1e-9


def limits(study: KineticStudy) -> tuple[Limit, ...]:
    cycle = study.cycle
    share, metal = cycle.peak / study.strength, study.element or f"U₀ = {amount(study.bond_energy, 'kJ/mol')}"
    ratio = Limit.of("Stress ratio", _span(STRESS_RATIOS, ""), "wholly compressive", within=False)
    if cycle.peak > 0:
        ratio = _between("Stress ratio", (cycle.mean - cycle.amplitude) / cycle.peak, STRESS_RATIOS, "")
    return (
        Limit.of("Metal", "Fe", metal, study.is_iron),
        _temperature("Temperature of the fatigue test", cycle.temperature),
        _temperature("Temperature of the tensile test", study.test_temperature),
        _between("Frequency", cycle.frequency, FREQUENCIES, "Hz"),
        ratio,
        Limit.of(
            "Peak stress over tensile strength",
            f"at least {LOWEST_PEAK}",
            number(share + _ROUNDING, 3, down=True) if share else "0",
            share >= LOWEST_PEAK - _ROUNDING,
        ),
        Limit.of(
            "Initial crack",
            f"at most {amount(LONGEST_CRACK, 'mm')}",
            amount(study.crack, "mm") if study.crack else "none",
            study.crack <= LONGEST_CRACK + _ROUNDING,
        ),
    )


def _span(ends: tuple[float, float], unit: str) -> str:
    return f"{number(ends[0])} to {amount(ends[1], unit)}"


def _between(name: str, value: float, ends: tuple[float, float], unit: str) -> Limit:
    return Limit.of(name, _span(ends, unit), amount(value, unit), ends[0] - _ROUNDING <= value <= ends[1] + _ROUNDING)


def _temperature(name: str, kelvin: float) -> Limit:
    coldest, hottest = (end - ZERO_CELSIUS for end in TEMPERATURES)
    return _between(name, round(kelvin - ZERO_CELSIUS, 9), (coldest, hottest), "°C")


def doubts(study: KineticStudy, required_life: RequiredLife) -> Iterator[str]:
    """Why a prediction that passes, inside the limits, still needs a measured life to back it.

    The equations give several times the life for a triangular wave, or after a slow or warm tensile test. No test
    has confirmed that.
    """
    if not TESTED_STRENGTHS[0] <= study.strength <= TESTED_STRENGTHS[1]:
        yield f"The method was tried only on one grade of mild steel, of strength {_span(TESTED_STRENGTHS, 'MPa')}."
    if (test := study.case.tensile_test) and test.readings and test.stress is not None:
        curves = test.stress, test.readings.table.numbers.get("stress", test.stress)
        at_trend = replace(study, strength=min(zhurkov.trend_at_peak(test.readings.time, curve) for curve in curves))
        if required_life.verdict(at_trend.life.cycles) != Verdict.PASS:
            yield (
                f"The tensile record's highest reading is {amount(study.strength, 'MPa')}, but its trend, or its own "
                f"column of stress, gives {amount(at_trend.strength, 'MPa')}. Then the life is only {at_trend.life}."
            )
    as_tested = replace(
        study,
        cycle=replace(study.cycle, waveform=zhurkov.Sine()),
        test_time=min(study.test_time, TESTED_TIME),
        test_temperature=min(study.test_temperature, study.cycle.temperature),
    )
    if required_life.verdict(as_tested.life.cycles) != Verdict.PASS:
        yield (
            f"The method was tried only under a sine, with a tensile test of {amount(TESTED_TIME, 's')} at the same "
            f"temperature. On those terms the life is {as_tested.life}, which is too short."
        )
