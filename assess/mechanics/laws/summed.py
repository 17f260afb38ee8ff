"""A law's growth, summed beforehand over all the kinds of cycle of a long history.

A history is one signal, so at any point of a flaw each of its cycles has a fixed share of one K, and a fixed R. A law
that is made of stages, each one power of ΔK, then sums to a few powers of that K. Their coefficients change only where
a kind passes its threshold or enters another stage, and can be looked up. Nothing is approximated.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from assess.mechanics.laws.base import CycleK, Law
from assess.mechanics.loads.cycles import Cycles, Spectrum
from assess.mechanics.numerics.arrays import Array, Indices, floats
from assess.mechanics.numerics.caching import cached_property
from assess.mechanics.numerics.formula import power

LEAST_KINDS = 12  # fewer are as quickly worked one by one
_STEEPEST = 30  # a higher power of K could overflow


@dataclass(frozen=True)
class _Power:
    """One power of K, whose coefficient is `coefficients[i]` for a K above `edges[i − 1]` and up to `edges[i]`."""

    exponent: float
    edges: Array
    coefficients: Array

    @classmethod
    def of(cls, exponent: float, start: Array, end: Array, coefficient: Array) -> Self:
        """Each term counts for a K above its start and up to its end."""
        edges = np.concatenate([start, end])
        order = edges.argsort()

        def totals(terms: Array) -> Array:
            # Summed from the top, so that rounding leaves nothing of an ended term for a high K to magnify.
            return np.append(np.concatenate([-terms, terms])[order][::-1].cumsum()[::-1], 0)

        return cls(exponent, edges[order], np.where(totals(np.ones(len(start))) > 0, totals(coefficient), 0))

    def at(self, k: Array) -> Array:
        return floats(self.coefficients[self.edges.searchsorted(k)] * power(k, self.exponent))


@dataclass(frozen=True)
class _Sum:
    """The law under one set of conditions."""

    powers: list[_Power]

    def rate(self, k: Array) -> Array:
        return floats(sum((it.at(k) for it in self.powers), np.zeros_like(k)))

    def jumps_below(self, k: Array) -> Array:
        """The jumps of the rate at any lower K, added up. Each counts as a share of the rate after it."""
        edges, passed = self._jumps
        return floats(passed[edges.searchsorted(k)])

    @cached_property
    def _jumps(self) -> tuple[Array, Array]:
        edges = np.unique(np.concatenate([[], *(it.edges[np.isfinite(it.edges)] for it in self.powers)]))
        before, after = self.rate(edges), self.rate(np.nextafter(edges, np.inf))
        return edges, np.append(0, (np.abs(after - before) / np.maximum(after, 1e-300)).cumsum())


class SummedLaw:
    """For the listed kinds of one spectrum. Its K is that of `load`, which is the range of the widest cycle."""

    def __init__(self, law: Law, typical: Cycles, worst: Cycles, load: Array) -> None:
        self.load, self._law, self._share = load, law, typical.share
        mode = np.abs(load).argmax()
        # As (typical or worst, kind).
        self._ranges = np.abs(np.array([typical.ranges, worst.ranges])[..., mode] / load[mode])
        self._means = np.array([typical.means, worst.means])[..., mode] / load[mode]
        self._lowest_peaks = [float(self._peaks(sign).max(axis=0).min()) for sign in (1, -1)]
        self._sums: dict[tuple[int, bool, bool], _Sum] = {}

    @classmethod
    def of(cls, law: Law, spectrum: Spectrum) -> Self | None:
        """None unless there are many kinds, all multiples of one load, and the law is made of stages."""
        typical, worst = spectrum.typical.as_listed(), spectrum.worst.as_listed()
        stages = law.stages(CycleK(1.0, 1.0))
        if len(typical.count) < LEAST_KINDS or spectrum.typical.transition is not None or not stages:
            return None
        if not (typical.ranges.any(axis=1).all() and all(0 < stage.exponent <= _STEEPEST for stage in stages)):
            return None
        load = worst.ranges[np.abs(worst.ranges).sum(axis=1).argmax()]
        ends, mode = np.vstack([typical.ends, worst.ends]), np.abs(load).argmax()
        in_proportion = np.allclose(np.outer(ends[:, mode] / load[mode], load), ends, rtol=1e-11, atol=0)
        return cls(law, typical, worst, load) if in_proportion else None

    def covers(self, k: Array, residual: Array | None) -> bool:
        """It does not where residual stress makes the stress ratio matter, or leaves some cycles closed."""
        if residual is None:
            return True
        lowest_peak = np.abs(k) * np.where(k < 0, self._lowest_peaks[1], self._lowest_peaks[0])
        return self._law.ignores_ratio_under_residual_tension and bool((residual > np.maximum(-lowest_peak, 0)).all())

    def rate(self, k: Array, depth: Array, *, residual_tension: bool) -> Array:
        """The mean growth in a cycle, as (place, flaw, sample)."""
        return self._under_each_condition(_Sum.rate, k, depth, residual_tension)

    def jumps_passed(self, k: Array, depth: Array, *, residual_tension: bool) -> Array:
        """It changes by the relative size of each jump of the rate, and by far more than 1 if the conditions change."""
        passed = self._under_each_condition(_Sum.jumps_below, k, depth, residual_tension)
        return floats(passed + 1e6 * self._conditions(k, depth))

    def _conditions(self, k: Array, depth: Array) -> Indices:
        return np.asarray(2 * (k < 0) + (depth < self._law.shallow_depth))

    def _under_each_condition(
        self, look_up: Callable[[_Sum, Array], Array], k: Array, depth: Array, residual_tension: bool
    ) -> Array:
        conditions, size, found = self._conditions(k, depth), np.abs(k), np.empty_like(k)
        present = np.flatnonzero(np.bincount(conditions.ravel())).tolist()
        for condition in present:
            key = -1 if condition >= 2 else 1, bool(condition % 2), residual_tension
            if key not in self._sums:
                self._sums[key] = self._summed(*key)
            where = conditions == condition if len(present) > 1 else ...
            found[where] = look_up(self._sums[key], size[where])
        return found

    def _peaks(self, sign: int) -> Array:
        return floats(CycleK.about(sign * self._means, self._ranges).k_max)

    def _summed(self, sign: int, shallow: bool, residual_tension: bool) -> _Sum:
        law, ranges = self._law, self._ranges
        peaks = ranges if residual_tension else self._peaks(sign)
        typical, worst = (CycleK(*it, residual_tension) for it in zip(ranges, peaks, strict=True))
        threshold = law.threshold(worst, 0.0 if shallow else law.shallow_depth) / worst.k_range
        stages, terms = law.stages(typical), []
        for stage, top in zip(stages, [*(it.start for it in stages[1:]), np.inf], strict=True):
            inside = np.clip(np.ones_like(threshold), stage.start, top)  # a ΔK at which to read this stage of the law
            rate = law.rate(CycleK(inside, typical.k_max * inside / typical.k_range, residual_tension))
            coefficient = self._share * rate * (typical.k_range / inside) ** stage.exponent
            start, end = np.maximum(stage.start / typical.k_range, threshold), top / typical.k_range
            counts = (start < end) & (peaks > 0).any(axis=0)
            terms.append(np.array(np.broadcast_arrays(stage.exponent, start, end, coefficient))[:, counts])
        exponent, *rest = np.hstack(terms)
        return _Sum(
            [_Power.of(it, *(values[exponent == it] for values in rest)) for it in np.unique(exponent).tolist()]
        )
