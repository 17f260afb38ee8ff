"""The plots of a kinetic life."""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from assess.checks.judgement import RequiredLife
from assess.checks.specimen.kinetic.life import Life
from assess.checks.specimen.kinetic.study import KineticStudy
from assess.checks.specimen.kinetic.validity import LOWEST_PEAK, TESTED_LIVES
from assess.checks.variable_loads import TRACE_POINTS
from assess.mechanics.fatigue.zhurkov import StressCycle
from assess.mechanics.numerics.thinning import thin
from assess.result.figure import Axis, Guide, Look, Plot, Series
from assess.support.notation import amount

CURVE_POINTS = 81
HIGHEST_POWER_SHOWN = 40


def tensile_curve(study: KineticStudy) -> Plot:
    test = study.case.tensile_test
    caption = "The tensile test as the method takes it: a steady rise to the tensile strength. No curve was recorded."
    content: list[Series | Guide] = []
    end = study.test_time
    if test and test.readings and (stress := test.stress) is not None:
        time, shown = test.readings.time - test.readings.time[0], thin(stress, TRACE_POINTS)
        end = time[stress.argmax()]
        content.append(Series.of("line", "Recorded", time[shown], stress[shown], look=Look.SUBJECT))
        caption = (
            "The recorded tensile test, and the steady rise that stands for it: the steepest straight line to the "
            "peak, so that idle time and pauses do not lengthen the life."
        )
    look = Look.SECOND if content else Look.SUBJECT
    content.append(Series.of("line", "Steady rise", (end - study.test_time, end), (0, study.strength), look))
    label = f"{amount(study.strength, 'MPa')} after {amount(study.test_time, 's', 3)}"
    content.append(Series.of("mark", label, end, study.strength, look=Look.LIMIT))
    if yield_strength := study.case.material.yield_strength:
        content.append(Guide(axis="y", at=yield_strength, label="Yield strength"))
    return Plot.of(caption, Axis(label="Time (s)"), Axis(label="Stress (MPa)", low=0), *content)


def life_against_stress(study: KineticStudy, required_life: RequiredLife) -> tuple[Plot, ...]:
    cycle, measured = study.cycle, study.case.measured_cycles
    here = 100 * cycle.peak / study.strength
    if here < 1:
        return ()
    peaks = np.linspace(min(100 * LOWEST_PEAK - 3, 0.97 * here), 99.99, CURVE_POINTS)
    cycles = [replace(cycle, mean=cycle.mean * p / here, amplitude=cycle.amplitude * p / here) for p in peaks]
    marked = [study.life.log10, *(math.log10(life) for life in (1e3, 1e6, measured, required_life.needed) if life)]
    bottom, top = max(math.floor(min(marked) - 0.5), 0), min(math.ceil(1.05 * max(marked) + 0.5), HIGHEST_POWER_SHOWN)

    def curve(label: str, life_under: Callable[[StressCycle], Life], look: Look) -> Series:
        powers = np.array([life_under(each).log10 for each in cycles])
        shown = np.isfinite(powers)
        lives = 10 ** powers[shown].clip(-HIGHEST_POWER_SHOWN, top + HIGHEST_POWER_SHOWN)
        return Series.of("line" if look is Look.SUBJECT else "thin", label, peaks[shown], lives, look)

    content: list[Series | Guide] = [
        curve("Kinetic life", study.life_under, Look.SUBJECT),
        curve("At 1 % less strength", study.weaker.life_under, Look.THIRD),
        curve("S-N estimate", study.sn_life_under, Look.SECOND),
        Guide(axis="x", at=100 * LOWEST_PEAK, to=100, label="Valid range of stress"),
    ]
    if measured and measured >= 1:
        content.append(Series.of("mark", "Measured", here, measured, look=Look.LIMIT))
    if on_scale := 0 <= study.life.log10 <= top:
        content.append(Series.of("mark", "Predicted", here, study.life.cycles))
    if published := {100 * peak: life for peak, life in TESTED_LIVES.items() if study.is_iron and life != measured}:
        content.append(
            Series.of("points", "Published test on SS41", list(published), list(published.values()), Look.FOURTH)
        )
    if required_life.needed:
        content.append(Guide(axis="y", at=required_life.needed, label="Life needed", look=Look.LIMIT))
    caption = "Life against peak stress, at this case's stress ratio. Left of the shaded strip it is extrapolated."
    if published:
        caption += " Each published test had its own stress ratio and crack."
    return (
        Plot.of(
            caption if on_scale else f"{caption} The predicted life lies off the scale.",
            Axis(label="Peak stress (% of the tensile strength)", low=peaks[0], high=100),
            Axis(label="Life (cycles)", log=True, low=10.0**bottom, high=10.0**top),
            *content,
        ),
    )
