"""Load cycles, and how a long history is condensed to a few kinds of them."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from assess.mechanics.loads.rainflow import SignalCycles
from assess.mechanics.numerics.arrays import ROUNDING, Array, Indices, floats
from assess.mechanics.numerics.caching import cached_property

MOST_KEPT_WHOLE = 100
# Classes of range, as shares of the largest: fine where the damage is, and coarse below.
RANGE_CLASSES = np.r_[np.geomspace(1e-4, 0.1, 24, endpoint=False), np.geomspace(0.1, 1, 80, endpoint=False)]
# Classes of mean over amplitude, on whose edges the laws change: R = 0 is 1, and R = 0.5 is 3.
MEAN_CLASSES = np.array([-9, -3, -1, -0.5, 0, 0.5, 1, 1.25, 1.5, 2, 3, 4, 6, 9, 19])


@dataclass(frozen=True)
class Cycles:
    """Kinds of cycle. The loads at their two ends are (kind, mode)."""

    first: Array
    second: Array
    count: Array
    added: int = 0
    """How many kinds at the end come on top of those listed. They do damage, but a life does not count them."""
    transition: int | None = None
    """The kind that runs from the lowest end of all those before it to the highest."""

    def plus(self, first: Array, second: Array, count: float) -> Self:
        """With one more kind of cycle, on top of those listed."""
        ends = np.vstack([self.first, first]), np.vstack([self.second, second])
        return replace(self, first=ends[0], second=ends[1], count=np.append(self.count, count), added=self.added + 1)

    def with_transition(self, weights: Array, *, always: bool = False) -> Self:
        """Add the one cycle that each pass through a list of blocks makes, unless a block spans it.

        Which ends are lowest and highest depends on how much a point of a flaw feels each mode, so K decides that at
        each point. `weights` are (point, mode) for the points that a flaw may have. The ends kept here are the widest
        apart of any of them, and give the cycle its nominal range. `always` adds the kind even where it has no range,
        so that the cycles under each choice of sign have the same kinds.
        """
        ends, pairs = self.ends, []
        for stress in weights @ ends.T:
            widest_block = np.ptp(stress.reshape(2, -1), axis=0).max()
            if widest_block < np.ptp(stress) * (1 - ROUNDING):
                pairs.append(ends[[stress.argmax(), stress.argmin()]])
        if not (pairs or always):
            return self
        high, low = max(pairs or [ends[[0, 0]]], key=lambda pair: float(np.abs(weights @ (pair[0] - pair[1])).max()))
        return replace(self.plus(high, low, 1), transition=len(self.count))

    def as_listed(self) -> Self:
        """Without the kinds that were added."""
        listed = slice(len(self.count) - self.added)
        return type(self)(self.first[listed], self.second[listed], self.count[listed])

    def as_added(self) -> Self:
        """Only the kinds that were added."""
        added = slice(len(self.count) - self.added, None)
        return type(self)(self.first[added], self.second[added], self.count[added])

    def only(self, kind: int) -> Self:
        return type(self)(self.first[[kind]], self.second[[kind]], np.ones(1))

    @property
    def ends(self) -> Array:
        return np.vstack([self.first, self.second])

    @cached_property
    def ranges(self) -> Array:
        """The first end less the second, with its sign."""
        return self.first - self.second

    @cached_property
    def means(self) -> Array:
        return (self.first + self.second) / 2

    @cached_property
    def listed(self) -> float:
        return float(self.as_listed().count.sum())

    @cached_property
    def share(self) -> Array:
        """How many of each kind come with one listed cycle."""
        return floats(self.count / self.listed)


@dataclass(frozen=True)
class Spectrum:
    """The cycles that a wall bears. The two differ only where a long history has been sorted into classes."""

    typical: Cycles
    """These give the rate of growth."""
    worst: Cycles
    """These decide whether each kind passes a threshold."""

    @classmethod
    def of(cls, cycles: Cycles) -> Self:
        return cls(cycles, cycles)

    def plus(self, first: Array, second: Array, count: float) -> Self:
        typical = self.typical.plus(first, second, count)
        return type(self)(typical, typical if self.worst is self.typical else self.worst.plus(first, second, count))


def condense(counted: SignalCycles, pure_exponent: float | None = None) -> tuple[SignalCycles, SignalCycles]:
    """Sort counted cycles into classes. Return the typical cycle of each class, and one worse than any in it.

    The typical range is a power mean, which keeps the damage of a cubic law exactly and of others nearly.
    A law that is one power of ΔK, given as `pure_exponent`, needs no classes of range at all.
    """
    low, high, count = counted
    if len(count) <= MOST_KEPT_WHOLE:
        return counted, counted
    ranges, mean_over_amplitude = high - low, (high + low) / (high - low)
    classes = np.searchsorted(MEAN_CLASSES, mean_over_amplitude, side="right")
    if pure_exponent is None:
        classes += (len(MEAN_CLASSES) + 1) * np.searchsorted(RANGE_CLASSES, ranges / ranges.max())
    members = np.bincount(classes, count)
    occupied = members > 0

    def average(values: Array) -> Array:
        return floats(np.bincount(classes, count * values)[occupied] / members[occupied])

    def cycles(ranges: Array, mean: Array) -> SignalCycles:
        return SignalCycles(mean - ranges / 2, mean + ranges / 2, floats(members[occupied]))

    exponent = pure_exponent or 3
    typical, widest = average(ranges**exponent) ** (1 / exponent), _largest(classes, ranges)[occupied]
    mean: Array = average(mean_over_amplitude) * typical / 2
    if pure_exponent:  # here the mean only decides whether the crack opens, so the highest is taken
        mean = _largest(classes, high)[occupied] - typical / 2
    return cycles(typical, mean), cycles(widest, _largest(classes, low + ranges / 2)[occupied])


def _largest(classes: Indices, values: Array) -> Array:
    largest = np.full(classes.max() + 1, -np.inf)
    np.maximum.at(largest, classes, values)
    return largest


def outermost(loads: Array) -> Array:
    """The loads, as (load, mode), that could govern fracture: the corners of their convex hull.

    >>> outermost(np.arange(20.0)[:, None] * [1, 2]).tolist()
    [[0.0, 0.0], [19.0, 38.0]]
    """
    loads = np.unique(loads, axis=0)
    if len(loads) <= 8:
        return loads
    spread = (loads - loads[0]) / np.maximum(np.ptp(loads, axis=0), 1e-300)
    _, sizes, directions = np.linalg.svd(spread, full_matrices=False)
    flattened = spread @ directions[sizes > 1e-8 * sizes[0]].T
    if flattened.shape[1] == 1:
        return loads[[0, -1]]
    from scipy.spatial import ConvexHull

    return loads[np.sort(ConvexHull(flattened).vertices)]
