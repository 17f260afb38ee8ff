"""The ranges and ratios of K under which a life's growth takes place."""

import numpy as np

from assess.mechanics.cracked_wall import CrackedWall
from assess.mechanics.growth.integration import Path
from assess.mechanics.growth.rates import CyclesAtFlaws
from assess.mechanics.numerics.arrays import Array
from assess.mechanics.numerics.caching import cached_property
from assess.mechanics.solutions.intensity import points_of

NEGLIGIBLE_SHARE = 0.02
_MOMENTS = 40


class GrowthConditions:
    def __init__(self, model: CrackedWall, path: Path) -> None:
        self._model, self._path = model, path

    @property
    def highest_stress_ratio(self) -> float:
        """Leaving aside cycles that together cause a negligible share of the growth. It may be negative."""
        _, ratio, share = self._weighted
        if not share.size:
            return -1.0
        return float(np.quantile(ratio, 1 - NEGLIGIBLE_SHARE, weights=share, method="inverted_cdf"))

    def share_of_growth_outside(self, least: float, most: float) -> tuple[float, float]:
        """Below and above this range of ΔK."""
        k_range, _, share = self._weighted
        return float(share[k_range < least].sum()), float(share[k_range > most].sum())

    def share_of_life_above(self, k_range: float) -> float:
        """At each moment, the share of growth that higher ranges cause at the worst point; averaged over the life."""
        elapsed, cycles = self._at_moments(4 * _MOMENTS)
        growth = cycles.share * cycles.growth
        share = (growth * (cycles.typical.k_range > k_range)).sum(axis=0) / np.maximum(growth.sum(axis=0), 1e-300)
        return float(np.trapezoid(share.max(axis=(0, 1)), elapsed) / elapsed[-1])

    def _at_moments(self, count: int) -> tuple[Array, CyclesAtFlaws]:
        moments = np.unique(np.linspace(0, len(self._path.cycles) - 1, count).round().astype(np.intp))
        return self._path.cycles[moments], CyclesAtFlaws.of(self._model, self._path.flaws.take(moments))

    @cached_property
    def _weighted(self) -> tuple[Array, Array, Array]:
        """The ΔK and R of every cycle, point and moment, with its share of the growth in the logarithm of size."""
        elapsed, cycles = self._at_moments(_MOMENTS)
        k, flaws, unit = cycles.typical, cycles.solutions.flaws, cycles.intensity
        sizes = cycles.solutions.gather(
            lambda geometry: [geometry.extent_at(point) for point in points_of(geometry, unit.points)]
        ).repeat(unit.tips, axis=0)
        weight = cycles.share * cycles.growth / sizes * flaws.alive * (np.gradient(elapsed) if elapsed[-1] > 0 else 1)
        counted = weight > 0
        if not counted.any():  # then the conditions that matter are those under which it is said not to grow
            counted, weight = k.k_max > 0, k.k_range**3 + 1e-30
        ratio = np.minimum(1 - k.k_range / np.maximum(k.k_max, 1e-30), 1)
        return k.k_range[counted], ratio[counted], weight[counted] / (weight[counted].sum() or 1)
