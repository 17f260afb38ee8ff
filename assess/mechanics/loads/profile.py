"""A stress that varies through the wall."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from assess.mechanics.numerics.arrays import Array, floats
from assess.mechanics.numerics.caching import cached_property


@dataclass(frozen=True)
class Profile:
    """Straight between its points. Depths are from the front face, and start at it."""

    depth: Array
    stress: Array
    thickness: float = np.inf
    """Of the wall that it was given for."""

    def at(self, depth: Array) -> Array:
        return floats(np.interp(depth, self.depth, self.stress))

    def mirrored(self) -> Self:
        """From the back face. It starts below that face unless this profile spans the wall."""
        return type(self)(self.thickness - self.depth[::-1], self.stress[::-1], self.thickness)

    @property
    def reach(self) -> float:
        """The depth of the deepest flaw that it covers."""
        return float(self.depth[-1]) if self.depth[0] <= 1e-3 * self.depth[-1] else 0.0

    @cached_property
    def linearised(self) -> tuple[float, float]:
        """Sm = (1/t)∫σ dd and Sb = (3/t)∫σ·(1 − 2d/t) dd, for a profile that spans the wall.

        >>> Profile(np.array([0.0, 20]), np.array([150.0, 50])).linearised
        (100.0, 50.0)
        """
        t, start, end = self.depth[-1], self.depth[:-1], self.depth[1:]
        depths = np.array([start, (start + end) / 2, end])
        weights = np.array([[1], [4], [1]]) * (end - start) / 6  # Simpson's rule is exact here
        force = weights * self.at(depths)
        return round(float(force.sum() / t), 9), round(float(3 * (force * (1 - 2 * depths / t)).sum() / t), 9)
