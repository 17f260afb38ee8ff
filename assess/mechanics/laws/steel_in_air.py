"""BS 7910's two-stage law for steel in air, at mean + 2 SD, from secondary sources."""

import numpy as np

from assess.mechanics import references
from assess.mechanics.laws.base import CycleK, Law, Stage, StageSet
from assess.mechanics.numerics.arrays import MM_PER_M, ROUNDING, Mask
from assess.mechanics.numerics.formula import Number, Term, choose, given

PER_MPA_ROOT_M = MM_PER_M**0.5  # the law's own ΔK is in N/mm^1.5
STAGE_A_LOW, STAGE_A_HIGH, STAGE_B_LOW, STAGE_B_HIGH = (
    (C * PER_MPA_ROOT_M**m, m) for C, m in ((4.37e-26, 8.16), (2.10e-17, 5.10), (6.77e-13, 2.88), (1.29e-12, 2.88))
)
"""C and m at a low and at a high stress ratio, for ΔK in MPa√m."""


class SteelInAir(Law):
    kind = "bs7910_steel_air"
    title = "The two-stage law of BS 7910 for steel in air"
    description = "The two-stage law for steel in air, at mean + 2 SD."
    reference = references.BS_7910
    has_threshold = True
    allows_for_stress_ratio = True
    ignores_ratio_under_residual_tension = True
    shallow_depth = 1.0
    is_upper_bound = True
    hottest = 373.15
    strongest = 700.0
    structures = ("ferrite-pearlite", "martensitic")
    trusted_to = 35.0

    def rate(self, cycle: CycleK) -> Number:
        """The lower of the two stages.

        >>> f"{SteelInAir().rate(CycleK(k_range=20, k_max=20)):.2g}"
        '7.9e-05'
        """
        dK, stages = cycle.k_range, _stages(cycle)
        if isinstance(dK, Term):  # the working shows only the stage that applies
            C, m = min(stages, key=lambda stage: stage[0] * dK.value ** stage[1])
            return given("C", C) * dK ** given("m", m)
        return np.minimum(*(C * dK**m for C, m in stages))

    def branch(self, cycle: CycleK) -> Number:
        return _ratio_is_high(cycle)

    def stages(self, cycle: CycleK) -> list[Stage]:
        (Ca, ma), (Cb, mb) = _stages(cycle)
        return [Stage(0.0, ma), Stage((Cb / Ca) ** (1 / (ma - mb)), mb)]

    def stage_sets(self) -> tuple[StageSet, ...]:
        least = f"{63 / PER_MPA_ROOT_M:.4g}"
        sloping = f"{170 / PER_MPA_ROOT_M:.4g} − {214 / PER_MPA_ROOT_M:.4g}·R, or {least} for a flaw under 1 mm deep"
        return (
            StageSet("R is below 0.5", (STAGE_A_LOW, STAGE_B_LOW), sloping),
            StageSet("R is 0.5 or more, or residual stress is tensile", (STAGE_A_HIGH, STAGE_B_HIGH), least),
        )

    def threshold(self, cycle: CycleK, depth: Number) -> Number:
        """170 − 214·R in N/mm^1.5; but 63 at a high R, and for a flaw under 1 mm deep."""
        least = _ratio_is_high(cycle) | (depth < self.shallow_depth)
        return choose(least, 63.0, lambda: 170 - 214 * cycle.stress_ratio) / PER_MPA_ROOT_M


def _stages(cycle: CycleK) -> list[tuple[Number, Number]]:
    """C and m of stage A, and then of stage B."""
    high = _ratio_is_high(cycle)
    Ca, ma = (choose(high, *pair) for pair in zip(STAGE_A_HIGH, STAGE_A_LOW, strict=True))
    return [(Ca, ma), (choose(high, STAGE_B_HIGH[0], STAGE_B_LOW[0]), STAGE_B_HIGH[1])]


def _ratio_is_high(cycle: CycleK) -> Mask:
    high: Mask = (cycle.stress_ratio >= 0.5 - ROUNDING) | cycle.residual_tension
    return high
