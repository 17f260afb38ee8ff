"""How much a coplanar neighbour magnifies K at the tip that faces it.

The solution for two circular cracks in an infinite body. Pressure p in a crack of radius R raises the
stress at a point z of its plane by ∬ p·sqrt(R² − ρ²) / (π²·sqrt(|z|² − R²)·d²) dA, where d is the
distance to z. Each crack feels the other's, and K follows from the circle's weight function. For surface
flaws it is an approximation, which leaves out the free surface.
"""

from functools import cache

import numpy as np
from numpy.polynomial import chebyshev, legendre

from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.numerics.arrays import Array, floats

LEAST_GAP = 0.05  # of the smaller radius
NEIGHBOURS = 2  # on each side, so that a tiny flaw between two flaws cannot shield them
_MOST_GAP, _MOST_RATIO = 500.0, 100.0
_LOG_GAPS = np.log(LEAST_GAP), np.log(_MOST_GAP)
_MOST_ROUNDS = 200
_DEGREES = 6, 9  # of the fit in radius ratio, and in gap


@cache
def _nodes() -> tuple[Array, Array, Array]:
    """Quadrature points over half a unit crack, measured from its tip, and their weights for K at that tip.

    Polar coordinates about the tip remove the singularity.
    """
    (radial, radial_weights), (around, around_weights) = legendre.leggauss(14), legendre.leggauss(9)
    tau, psi = (radial[:, None] + 1) * np.pi / 4, (around + 1) * np.pi / 4
    chord = 2 * np.cos(psi)
    distance = chord * np.sin(tau) ** 2
    weights = radial_weights[:, None] * around_weights * chord * np.cos(tau) ** 2
    return (distance * np.cos(psi)).ravel(), (distance * np.sin(psi)).ravel(), (weights / weights.sum()).ravel()


def _influence(source: float, target: float, gap: float, *, far_tip: bool = False) -> Array:
    """The stress at each node of the target crack, for unit pressure at each node of the source."""
    inward, across, weights = _nodes()
    x, y = gap + target * (2 - inward if far_tip else inward)[:, None], target * across[:, None]
    along = np.square(x + source * inward)
    inverse_square = (1 / (along + np.square(y - source * across)) + 1 / (along + np.square(y + source * across))) / 2
    # A tip weight, times the squared distance from the tip, is sqrt(R² − ρ²)·dA / 2π.
    strength = 2 / np.pi * source**3 * weights * (inward**2 + across**2)
    return floats(strength * inverse_square / np.sqrt(np.square(x + source) + y * y - source**2))


def solve_pair(ratio: float, gap: float) -> tuple[float, float, float]:
    """K over its value with no neighbour, for a unit crack beside one of radius `ratio`.

    Returns the unit crack's near tip, its neighbour's near tip, and the unit crack's far tip.
    """
    *_, weights = _nodes()
    on_unit, on_neighbour = _influence(ratio, 1, gap), _influence(1, ratio, gap)
    in_unit = in_neighbour = np.ones(len(weights))
    # Each round carries on a small share of the one before. A linear solver's threads stall on a busy machine.
    for _ in range(_MOST_ROUNDS):
        in_neighbour = 1 + np.einsum("ij,j", on_neighbour, in_unit)
        before, in_unit = in_unit, 1 + np.einsum("ij,j", on_unit, in_neighbour)
        if np.abs(in_unit - before).max() <= 1e-15 * in_unit.max():
            break
    at_far_tip = 1 + np.einsum("ij,j", _influence(ratio, 1, gap, far_tip=True), in_neighbour)
    return float(weights @ in_unit), float(weights @ in_neighbour), float(weights @ at_far_tip)


@cache
def _fit() -> Array:
    """Polynomials in u and v for log(magnification − 1), for the smaller crack and the larger, as solving is slow."""
    u, v = (chebyshev.chebpts1(degree + 1) for degree in _DEGREES)
    ratios, gaps = _MOST_RATIO ** ((u + 1) / 2), np.exp(np.interp(v, (-1, 1), _LOG_GAPS))
    rise = np.log(np.array([[solve_pair(ratio, gap) for gap in gaps] for ratio in ratios])[..., :2] - 1)
    to_u, to_v = (np.linalg.inv(np.vander(nodes, increasing=True)) for nodes in (u, v))
    return floats(np.einsum("ai,bj,ijc->cab", to_u, to_v, rise))


def _powers(x: Array, degree: int) -> Array:
    """As (power, value). numpy's `polyvander` spends longer on its checks."""
    powers = np.ones((degree + 1, len(x)))
    for n in range(degree):
        np.multiply(powers[n], x, out=powers[n + 1])
    return powers


def facing_tips(left_radius: Array, right_radius: Array, gap: Array) -> tuple[Array, Array]:
    """The magnification at the left crack's tip, and at the right crack's."""
    smaller = np.minimum(left_radius, right_radius)
    ratio = np.maximum(left_radius, right_radius) / smaller
    u = 2 * np.log(np.minimum(ratio, _MOST_RATIO)) / np.log(_MOST_RATIO) - 1
    v = 2 * np.log(np.clip(gap / smaller, LEAST_GAP, _MOST_GAP) / LEAST_GAP) / np.log(_MOST_GAP / LEAST_GAP) - 1
    in_ratio, in_gap = (_powers(x.ravel(), degree) for x, degree in zip((u, v), _DEGREES, strict=True))
    rise = np.exp(np.einsum("cas,as->cs", _fit() @ in_gap, in_ratio)).reshape(2, *ratio.shape)
    # Past the fit, the small crack sits in the large one's tip field, which grows as the root of its radius.
    small, large = 1 + rise[0] * np.sqrt(np.maximum(ratio / _MOST_RATIO, 1)), 1 + rise[1]
    left_is_smaller = left_radius <= right_radius
    return np.where(left_is_smaller, small, large), np.where(left_is_smaller, large, small)


def tip_magnification(flaws: Flaws) -> Array:
    """The factor on K from the neighbour that matters most, as (left or right tip, flaw, sample).

    A flaw counts as a circle of radius sqrt(a·c).
    """
    radius = np.where(flaws.faces == 2, flaws.half_length, np.sqrt(flaws.depth * flaws.half_length))
    tips = np.ones((2, *radius.shape))
    for apart in range(1, min(NEIGHBOURS + 1, len(radius))):
        on_left, on_right = facing_tips(radius[:-apart], radius[apart:], flaws.left[apart:] - flaws.right[:-apart])
        np.maximum(tips[1, :-apart], on_left, out=tips[1, :-apart], where=flaws.alive[apart:])
        np.maximum(tips[0, apart:], on_right, out=tips[0, apart:], where=flaws.alive[apart:])
    return tips
