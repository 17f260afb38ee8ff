"""How fast flaws grow: K through each cycle, the thresholds, and the mean rate of each side of each box."""

from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from assess.mechanics.cracked_wall import CrackedWall
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.geometry.base import Direction, Geometry
from assess.mechanics.laws.base import CycleK
from assess.mechanics.laws.small_crack import SmallCrack
from assess.mechanics.laws.summed import SummedLaw
from assess.mechanics.loads.cycles import Cycles
from assess.mechanics.numerics.arrays import ROUNDING, Array, Floats, anywhere, floats, root_pi, weighted_sum
from assess.mechanics.numerics.caching import cached_property
from assess.mechanics.numerics.formula import Number
from assess.mechanics.solutions import limits
from assess.mechanics.solutions.by_geometry import Solutions, side_by_side
from assess.mechanics.solutions.intensity import Intensity, intensity, points_of, surface_range

LONGEST_EQUIVALENT_CRACK = 1e6  # mm
_FAR, _LEFT, _RIGHT, _NEAR = range(4)


@dataclass(frozen=True)
class CyclesAtFlaws:
    """Every kind of cycle at every place on every flaw. Arrays are (kind, place, flaw, sample).

    The kinds of each of the loading's spectra follow one another.
    """

    model: CrackedWall
    solutions: Solutions

    @classmethod
    def of(cls, model: CrackedWall, flaws: Flaws) -> "CyclesAtFlaws":
        return cls(model, Solutions(model.wall, flaws))

    @cached_property
    def intensity(self) -> Intensity:
        return intensity(self.model, self.solutions)

    @cached_property
    def usage(self) -> limits.Usage:
        return limits.usage(self.model, self.solutions)

    @cached_property
    def typical(self) -> CycleK:
        return self._k_through([spectrum.typical for spectrum in self.model.loading.spectra])

    @cached_property
    def worst(self) -> CycleK:
        spectra = self.model.loading.spectra
        return self.typical if spectra[0].worst is spectra[0].typical else self._k_through([it.worst for it in spectra])

    @property
    def _scale(self) -> Floats:
        return self.model.factors.stress * self.model.factors.growth_stress

    def _k_through(self, spectra: list[Cycles]) -> CycleK:
        ends = [self._range_and_mean(cycles) for cycles in spectra]
        k_range, k_mean = ends[0] if len(ends) == 1 else (np.concatenate(it) for it in zip(*ends, strict=True))
        return CycleK.about(k_mean * self._scale, k_range * self._scale, self.intensity.residual)

    def _range_and_mean(self, cycles: Cycles) -> tuple[Array, Array]:
        k_range, k_mean = np.abs(self.intensity.under(cycles.ranges)), self.intensity.under(cycles.means)
        if (last := cycles.transition) is not None:
            highest = (k_mean[:last] + k_range[:last] / 2).max(axis=0)
            lowest = (k_mean[:last] - k_range[:last] / 2).min(axis=0)
            spanned = k_range[:last].max(axis=0) >= (highest - lowest) * (1 - ROUNDING)
            k_range[last], k_mean[last] = (highest - lowest) * ~spanned, (highest + lowest) / 2
        return k_range, k_mean

    @cached_property
    def stress_range(self) -> Array:
        """Δσ of the worst cycles, at each flaw's face."""
        loading = self.model.loading
        ranges = np.vstack([spectrum.worst.ranges for spectrum in loading.spectra])

        def at_face(geometry: Geometry[Any]) -> list[Number]:
            return [surface_range(loading, geometry, side_by_side(loading.modes, ranges, geometry))]

        # Where K changes and the face's stress hardly does, the flaw acts as a very long crack, not as an idle one.
        least = self.worst.k_range / root_pi(LONGEST_EQUIVALENT_CRACK)
        return floats(np.maximum(self.solutions.gather(at_face, each=(len(ranges),))[0, :, None] * self._scale, least))

    @cached_property
    def k_factor(self) -> Floats:
        """The case's factor on ΔK at the deepest point, or at both tips of an embedded flaw."""
        threshold, unit = self.model.growth.threshold, self.intensity
        if threshold is None or threshold.deepest_point_factor == 1:
            return 1.0
        deepest = self.solutions.gather(
            lambda geometry: [it.grows is not Direction.LENGTH for it in points_of(geometry, unit.points)]
        )
        return np.where(deepest, threshold.deepest_point_factor, 1.0).repeat(unit.tips, axis=0)

    @cached_property
    def small_crack(self) -> SmallCrack:
        threshold, depth = self.model.growth.threshold, self.solutions.flaws.far
        assert threshold is not None
        return threshold.small_crack(self.worst, self.stress_range, depth, self.k_factor, self.model.factors.threshold)

    @cached_property
    def threshold_utilisation(self) -> Array:
        """By the case's own threshold: above 1 where a point grows, and 0 where it never opens."""
        threshold = self.model.growth.threshold
        assert threshold is not None
        return floats((self.worst.opening_range > 0) * threshold.utilisation(self.small_crack, self.stress_range))

    @cached_property
    def growth(self) -> Array:
        """In one cycle of each kind."""
        return self._growth(self.typical, self.worst)

    def _growth(self, typical: CycleK, worst: CycleK) -> Array:
        """With two thresholds, passing either is enough."""
        law = self.model.growth.law
        assert law is not None
        grows = typical.k_max > 0 if worst is typical else (typical.k_max > 0) | (worst.k_max > 0)
        if self.model.growth.has_threshold:
            passes_own = self.model.growth.threshold is not None and self.threshold_utilisation > 1
            passes_laws = law.has_threshold and worst.k_range > law.threshold(worst, self.solutions.flaws.depth)
            grows &= passes_own | passes_laws
        return floats(law.rate(typical) * grows)

    @property
    def share(self) -> Array:
        """How many of each kind come with one listed cycle, shaped like the other arrays."""
        return np.concatenate([it.typical.share for it in self.model.loading.spectra])[:, None, None, None]

    @cached_property
    def rate_at_places(self) -> Array:
        """The mean growth in a cycle, as (place, flaw, sample), under the worst of the spectra."""
        rates = self._summed_rates() if self._summed else self._rates_kind_by_kind()
        return floats(reduce(np.maximum, rates) * self.model.factors.growth_rate)

    def _rates_kind_by_kind(self) -> list[Array]:
        spectra = self.model.loading.spectra
        by_kind = self.growth.reshape(len(spectra), -1, *self.growth.shape[1:]).swapaxes(0, 1)
        return list(weighted_sum(spectra[0].typical.share[None], by_kind)[0])

    @cached_property
    def _summed(self) -> list[tuple[SummedLaw, Array]]:
        """The law summed over each spectrum, with its K. Empty where it cannot be."""
        each = [(it, self.intensity.under(it.load[None])[0] * self._scale) for it in self.model.summed_laws]
        return each if all(law.covers(k, self.intensity.residual) for law, k in each) else []

    def _summed_rates(self) -> list[Array]:
        depth, tension = self.solutions.flaws.depth, self.intensity.residual is not None
        rates = [law.rate(k, depth, residual_tension=tension) for law, k in self._summed]
        for rate, spectrum in zip(rates, self.model.loading.spectra, strict=True):
            if count := spectrum.typical.added:
                added = self._k_through([spectrum.typical.as_added()])
                rate += weighted_sum(spectrum.typical.share[None, -count:], self._growth(added, added))[0]
        return rates

    @property
    def jumps_passed(self) -> Array:
        """As (any, flaw, sample). Where a rate jumps, this changes by the share of the rate that does, or by more."""
        spectra = self.model.loading.spectra
        if not self._summed:
            return self._switches(self.typical, self.growth)
        depth, tension = self.solutions.flaws.depth, self.intensity.residual is not None
        passed = np.concatenate([law.jumps_passed(k, depth, residual_tension=tension) for law, k in self._summed])
        if spectra[0].typical.added:
            added = self._k_through([it.typical.as_added() for it in spectra])
            passed += 1e9 * self._switches(added, self._growth(added, added))
        return passed

    def _switches(self, k: CycleK, growth: Array) -> Array:
        """For each spectrum and place, a whole number that changes when a kind starts, stops or changes its branch."""
        law, spectra = self.model.growth.law, self.model.loading.spectra
        assert law is not None
        each = ((growth > 0) * (1.0 + law.branch(k))).reshape(len(spectra), -1, *growth.shape[1:])
        return floats(each.sum(axis=1).reshape(-1, *growth.shape[2:]))

    def rate_of_sides(self, *, with_near_side: bool) -> Array:
        """How fast each box moves outwards, as (side, flaw, sample): the far, left, right and, if asked, near sides."""
        flaws, tips = self.solutions.flaws, self.intensity.tips
        sides = np.zeros((3 + with_near_side, *flaws.far.shape))
        for group in flaws.groups:
            rates = self.rate_at_places if group.members is None else self.rate_at_places * group.members
            for index, point in enumerate(group.geometry.points):
                left, right = rates[index * tips], rates[index * tips + tips - 1]
                if point.grows is Direction.LENGTH:
                    moved = [(_LEFT, left), (_RIGHT, right)]
                else:
                    moved = [(_FAR if point.grows is Direction.DEPTH else _NEAR, left)]
                for side, rate in moved:
                    np.maximum(sides[side], rate, out=sides[side])
        if any(group.geometry.edges for group in flaws.groups):
            sides[_LEFT : _RIGHT + 1] *= flaws.free_tips(self.model.wall)
        return sides


def grows_at_all(model: CrackedWall, flaws: Flaws) -> np.ndarray:
    """For each sample."""
    return anywhere(CyclesAtFlaws.of(model, flaws).rate_at_places > 0, axis=(0, 1))
