"""The types of array that the mechanics works on."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.floating[Any]]
Mask: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]
Floats: TypeAlias = float | Array

MM_PER_M = 1000.0
NEWTONS_PER_MN = 1e6
ROUNDING = 1e-9
"""A relative allowance, so that a value typed as just on a limit is on it, in any unit."""


def root_pi(length: Floats) -> Array:
    """sqrt(π·length) in √m, for a length in mm."""
    return np.sqrt(np.pi * length / MM_PER_M)


def floats(value: object) -> Array:
    return np.asarray(value, dtype=float)


def weighted_sum(weights: Array, values: Array) -> Array:
    """From weights as (sum, term) and values as (term, …) to (sum, …).

    A matrix product would round differently with each number of cores.
    """
    if len(values) == 1:
        return floats(np.multiply.outer(weights[:, 0], values[0]))
    return floats(np.einsum("st,t...->s...", weights, values))


def anywhere(mask: Mask, axis: int | tuple[int, ...]) -> Mask:
    """`np.any`, typed as an array."""
    return np.asarray(mask.any(axis=axis))
