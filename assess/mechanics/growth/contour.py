"""Whether flaws keep within an allowed risk, judged at a few bad draws of the inputs instead of by Monte Carlo.

The draws lie on a sphere in the space of standard normal inputs, as in the inverse first-order reliability method.
"""

import math
from dataclasses import astuple
from itertools import product

import numpy as np

from assess.mechanics.cracked_wall import CrackedWall
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.growth.scatter import Draw, Scatter, lives_at
from assess.mechanics.numerics.arrays import Array, Floats, Mask, floats

MOST_OF_THE_RISK = 0.5  # the rest is for a second way to fail, and for Monte Carlo's confidence bound


def bad_draws(scatter: Scatter, probability: float) -> Array:
    """As (input, draw), in standard deviations: one for each set of the inputs that could be bad together."""
    from scipy.special import ndtri

    directions = floats(list(product(*((0, 1) if spread else (0,) for spread in astuple(scatter))))[1:]).T
    inputs = int(directions[:, -1].sum())
    # The cosine of the widest angle between any direction and the nearest of these.
    cover = 1 / math.hypot(*np.diff(np.sqrt(np.arange(inputs + 1))))
    radius = max(-ndtri(probability) / cover, -ndtri(MOST_OF_THE_RISK * probability))
    return floats(radius * directions / np.linalg.norm(directions, axis=0))


def within_risk(model: CrackedWall, flaws: Flaws, scatter: Scatter, allowed: float, cycles: float) -> Mask:
    """For each sample: whether it lasts this many cycles at every bad draw."""
    chances = flaws.rows if scatter.depth_sd or scatter.length_sd else 1  # each flaw's size is drawn on its own
    draws = bad_draws(scatter, allowed / chances)
    rate, stress, toughness, depth, length = np.tile(draws, flaws.samples)
    samples = np.arange(flaws.samples).repeat(draws.shape[1])
    flaws = flaws.take(samples)
    factors: dict[str, Floats] = {
        "growth_rate": 10 ** (scatter.growth_rate_log10_sd * rate),
        "stress": _lognormal(scatter.stress_cov, stress),
        "toughness": _lognormal(scatter.toughness_cov, -toughness),
    }
    depths = _positive_normal(flaws.depth, scatter.depth_sd, depth)
    lengths = _positive_normal(flaws.length, scatter.length_sd, length)
    lives, outside = lives_at(model.take(samples), flaws, Draw(factors, depths, lengths), horizon=cycles)
    return np.asarray(((lives >= cycles) & ~outside).reshape(-1, draws.shape[1]).all(axis=1))


def _lognormal(cov: float, deviations: Array) -> Array:
    """With a mean of 1."""
    variance = math.log1p(cov**2)
    return floats(np.exp(math.sqrt(variance) * deviations - variance / 2))


def _positive_normal(mean: Array, sd: float, deviations: Array) -> Array:
    """Truncated at zero."""
    from scipy.special import ndtr, ndtri

    return floats(mean - sd * ndtri(ndtr(-deviations) * ndtr(mean / sd))) if sd else mean
