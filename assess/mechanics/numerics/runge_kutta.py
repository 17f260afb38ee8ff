"""One Dormand-Prince 5(4) step for many independent problems, each with a step size of its own.

scipy's solvers share one step and one set of events among all equations, so they cannot do this.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from assess.mechanics.numerics.arrays import Array, Floats, Indices
from assess.mechanics.numerics.caching import cached_property

_STAGES = (
    (1 / 5,),
    (3 / 40, 9 / 40),
    (44 / 45, -56 / 15, 32 / 9),
    (19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729),
    (9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656),
    (35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84),
)
_ERROR = (71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40)
_DENSE_OUTPUT = (
    *(-12715105075 / 11282082432, 0, 87487479700 / 32700410799, -10690763975 / 1880347072),
    *(701980252875 / 199316789632, -1453857185 / 822651844, 69997945 / 29380423),
)


def _combine(weights: tuple[float, ...], slopes: Array) -> Array:
    combined: Array = np.einsum("k,kij->ij", weights, slopes[: len(weights)])
    return combined


@dataclass(frozen=True)
class RungeKuttaStep:
    """One step. A state has the shape (equation, problem), and is never let fall, since a crack cannot shrink."""

    start: Array
    end: Array
    size: Array
    slopes: Array

    @property
    def error(self) -> Array:
        return np.abs(self.size * _combine(_ERROR, self.slopes))

    def take(self, problems: Indices) -> "RungeKuttaStep":
        return RungeKuttaStep(
            *(part.take(problems, axis=-1) for part in (self.start, self.end, self.size, self.slopes))
        )

    @cached_property
    def _polynomial(self) -> tuple[Array, Array, Array, Array]:
        """The coefficients of the interpolating polynomial, by degree."""
        change = self.end - self.start
        second = self.size * self.slopes[0] - change
        return (
            change,
            second,
            change - self.size * self.slopes[-1] - second,
            self.size * _combine(_DENSE_OUTPUT, self.slopes),
        )

    def at(self, fraction: Floats) -> Array:
        """The state part of the way through the step, to fourth order."""
        change, second, third, fourth = self._polynomial
        rest = 1 - fraction
        moved = fraction * (change + rest * (second + fraction * (third + rest * fourth)))
        return self.start + np.clip(moved, 0, change)


def take_step(slope_at: Callable[[Array], Array], start: Array, slope: Array, size: Array) -> RungeKuttaStep:
    slopes = np.empty((len(_ERROR), *start.shape))
    slopes[0] = slope
    for stage, weights in enumerate(_STAGES, 1):
        state = start + np.maximum(size * _combine(weights, slopes), 0)
        slopes[stage] = slope_at(state)
    return RungeKuttaStep(start, state, size, slopes)
