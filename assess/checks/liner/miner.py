"""Miner's sum over a liner's variable loads, and how far they lie below the fatigue limit."""

import math
from dataclasses import dataclass

import numpy as np

from assess.checks.judgement import LEAST_THRESHOLD_MARGIN
from assess.checks.liner.fatigue_limit import ModifiedLimit
from assess.checks.liner.loads import failure_stress
from assess.checks.liner.study import LinerStudy
from assess.mechanics.fatigue import stress_life
from assess.mechanics.numerics import roots
from assess.mechanics.numerics.arrays import Array, floats

LARGEST_MARGIN = 1e4


@dataclass(frozen=True)
class MinerSum:
    ranges: Array
    mean: Array
    count: Array
    amplitude: Array
    """The fully reversed amplitude that does the same damage."""
    damage: Array
    listed: float
    """The number of cycles in the blocks or the history. Upsets add damage, but are not counted here."""
    margin: float | None
    """The factor on every load that takes the worst to the fatigue limit. None where the worst is not known."""

    @property
    def below_fatigue_limit(self) -> bool:
        return self.margin is not None and self.margin > LEAST_THRESHOLD_MARGIN

    @property
    def life(self) -> float:
        total = 0 if self.below_fatigue_limit else float(self.damage.sum())
        return float(stress_life.miner_life(self.listed, total)) if total > 1e-290 else math.inf


def miner_sum(study: LinerStudy, limit: ModifiedLimit) -> MinerSum:
    loading = study.case.loading
    assert loading is not None
    low, high, count = study.service_cycles
    listed, margin = float(count.sum()), _margin(study, limit, low, high)
    if loading.extreme and (upsets := loading.upsets_among(listed, study.case.service)):
        low, high = np.append(low, study.unloaded_stress), np.append(high, study.stress_of(loading.extreme))
        count = np.append(count, upsets)
    Sa, mean = stress_life.amplitude_and_mean(low, high)
    amplitude = stress_life.equivalent_amplitude(Sa, mean, limit.tensile_strength)
    return MinerSum(2 * Sa, mean, count, amplitude, count / limit.line.life(amplitude), listed, margin)


def _margin(study: LinerStudy, limit: ModifiedLimit, low: Array, high: Array) -> float | None:
    loading = study.case.loading
    assert loading is not None
    if study.history and loading.extreme is None:  # a record may have missed the worst load
        return None
    others = [study.design_stress, failure_stress(study), loading.extreme and study.stress_of(loading.extreme)]
    peaks = np.array([stress for stress in others if stress is not None])
    if not study.history:
        peaks, low, high = np.append(peaks, high), low[:0], high[:0]

    def excess(factor: Array) -> Array:
        """Goodman's utilisation less 1. The stress at no load does not rise with the loads."""
        lows, highs, tops = (study.intercept + factor * (it - study.intercept) for it in (low, high, peaks))
        start, end = np.append(lows, np.full_like(tops, study.unloaded_stress)), np.append(highs, tops)
        used = stress_life.goodman(*stress_life.amplitude_and_mean(start, end), limit.value, limit.tensile_strength)
        return floats(used.max() - 1)

    least, most = floats(0), floats(LARGEST_MARGIN)
    if excess(least) > 0 or excess(most) <= 0:
        return 0.0 if excess(least) > 0 else LARGEST_MARGIN
    return float(roots.bracket_root(excess, least, most, excess(least), excess(most), 1e-9)[0])
