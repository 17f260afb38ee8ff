"""The few pairs of flaws that lie near each other, so that the work on a long row does not grow as its square."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from assess.mechanics.numerics.arrays import Array, Indices, Mask


@dataclass(frozen=True)
class Pairs:
    """Each is a flaw and a later one in the same sample, given by their places in a flattened (flaw, sample)."""

    first: Indices
    second: Indices
    shape: tuple[int, ...]

    @classmethod
    def overlapping(cls, start: Array, end: Array) -> Self:
        """Each flaw with every later one that starts before it ends. It is quick where they are roughly in order."""
        samples = start.shape[1]
        earliest_from_here = np.minimum.accumulate(start[::-1], axis=0)[::-1]
        # Places past the last flaw never start, which ends each search.
        earliest = np.concatenate([earliest_from_here.ravel(), np.full(samples, np.inf)])
        first = second = np.arange(start.size)
        firsts, seconds = [], []
        while first.size:
            second = second + samples
            reaches = end.take(first) >= earliest.take(second)
            first, second = first[reaches], second[reaches]
            firsts.append(first)
            seconds.append(second)
        tried = cls(np.concatenate(firsts), np.concatenate(seconds), start.shape)
        return tried.only(end.take(tried.first) >= start.take(tried.second))

    @classmethod
    def between(cls, first: Mask, second: Mask) -> Self:
        """Each flaw of the first set with every later one of the second."""
        return cls.overlapping(np.where(second, 0, np.inf), np.where(first, 0, -np.inf))

    def only(self, kept: Mask) -> Self:
        return type(self)(self.first[kept], self.second[kept], self.shape)

    def of(self, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """From (flaw, sample) to the values of the first flaws and of the second."""
        return values.take(self.first), values.take(self.second)

    def highest(self, values: Array) -> Array:
        """From a value for each pair to one for each sample, which is at least −1."""
        highest = np.full(self.shape[1], -1.0)
        np.maximum.at(highest, self.first % self.shape[1], values)
        return highest

    def first_of_each_chain(self) -> Indices:
        """For each flaw, the row of the first flaw that a chain of these pairs links it to, or else its own."""
        lead = np.arange(self.shape[0] * self.shape[1])
        while (lead[self.first] != lead[self.second]).any():
            earlier = np.minimum(lead[self.first], lead[self.second])
            np.minimum.at(lead, self.first, earlier)
            np.minimum.at(lead, self.second, earlier)
            lead = lead[lead]
        return lead.reshape(self.shape) // self.shape[1]
