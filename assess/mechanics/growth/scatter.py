"""Random lives, and how sure a count of failures can be."""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from assess.mechanics.cracked_wall import CrackedWall
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.fracture.points import yielded
from assess.mechanics.growth import integration
from assess.mechanics.numerics.arrays import Array, Floats, Mask, floats

CONFIDENCE = 0.95
_CHUNK_ELEMENTS = 32768  # enough to outweigh the cost of each call, and few enough to stay in the cache
_SUMMED_AS_ONE = 60  # kinds of cycle. More would take too much memory where a law falls back to kind by kind


@dataclass(frozen=True)
class Scatter:
    growth_rate_log10_sd: float = 0.0
    stress_cov: float = 0.0
    toughness_cov: float = 0.0
    depth_sd: float = 0.0
    length_sd: float = 0.0


def _lognormal(random: np.random.Generator, cov: float, count: int) -> Floats:
    """With a mean of 1."""
    variance = np.log1p(cov**2)
    return random.lognormal(-variance / 2, np.sqrt(variance), count) if cov else 1.0


def _positive_normal(random: np.random.Generator, mean: Array, sd: float, count: int) -> Array:
    """Truncated at zero, as (flaw, sample)."""
    if not sd:
        return np.repeat(mean, count, axis=1)
    from scipy.special import ndtr, ndtri

    above = (1 - random.random((count, len(mean))).T) * ndtr(mean / sd)
    return floats(np.maximum(mean - sd * ndtri(np.minimum(above, 1 - 1e-16)), 1e-6))


@dataclass(frozen=True)
class Draw:
    """The random inputs of one chunk of samples."""

    factors: dict[str, Floats]
    depths: Array
    lengths: Array


def chunk_size(model: CrackedWall, flaws: Flaws) -> int:
    """It must not depend on the machine, since a life's last digits depend on the samples that it is grown with."""
    kinds_of_cycle = sum(len(spectrum.typical.count) for spectrum in model.loading.spectra)
    kinds_of_cycle //= _SUMMED_AS_ONE if model.summed_laws else 1
    return max(_CHUNK_ELEMENTS // (flaws.rows * max(flaws.rows // 4, kinds_of_cycle, 2)), 32)


def _draws(flaws: Flaws, scatter: Scatter, samples: int, seed: int, chunk: int) -> Iterator[Draw]:
    """Each input has its own random stream, so no draw depends on the size of a chunk or on another input."""
    rate, stress, toughness, depth, length = np.random.default_rng(seed).spawn(5)
    for done in range(0, samples, chunk):
        count = min(chunk, samples - done)
        yield Draw(
            {
                "growth_rate": 10 ** rate.normal(0, scatter.growth_rate_log10_sd, count),
                "stress": _lognormal(stress, scatter.stress_cov, count),
                "toughness": _lognormal(toughness, scatter.toughness_cov, count),
            },
            _positive_normal(depth, flaws.depth, scatter.depth_sd, count),
            _positive_normal(length, flaws.length, scatter.length_sd, count),
        )


def lives_at(model: CrackedWall, flaws: Flaws, draw: Draw, horizon: float = np.inf) -> tuple[Array, Mask]:
    varied, (least_shape, most_shape) = model.times(**draw.factors), np.moveaxis(flaws.attribute("shapes"), -1, 0)
    # A flaw whose shape the solution does not cover is enlarged to the nearest that it does, which encloses it.
    depths = np.maximum(draw.depths, least_shape * draw.lengths)
    drawn = flaws.resized(model.wall, depths, np.maximum(draw.lengths, draw.depths / most_shape))
    lives = integration.grow(varied, drawn, tolerance=integration.COARSE, horizon=horizon)
    outside = lives.outside_at_start | yielded(varied, drawn)
    return np.where(outside, 0, lives.cycles), outside


def sample_lives(
    model: CrackedWall,
    flaws: Flaws,
    scatter: Scatter,
    samples: int,
    seed: int,
    apply: Callable[..., Iterator[tuple[Array, Mask]]] = map,
) -> Iterator[tuple[Array, Mask]]:
    """Chunks of lives, and which of them start outside the method's limits and so count as 0.

    `apply` is `map`, or something like it that shares out the chunks. All the drawing is done here, in one order.
    """
    return apply(partial(lives_at, model, flaws), _draws(flaws, scatter, samples, seed, chunk_size(model, flaws)))


def confidence_bounds(failures: Floats, samples: int) -> tuple[Array, Array]:
    """One-sided Clopper-Pearson bounds on a probability. With no failures the upper is about 3/n.

    >>> [round(float(bound), 4) for bound in confidence_bounds(0, 1000)]
    [0.0, 0.003]
    """
    from scipy.special import betaincinv

    survivors = samples - failures
    lower = betaincinv(np.maximum(failures, 1), survivors + 1, 1 - CONFIDENCE)
    upper = betaincinv(failures + 1, np.maximum(survivors, 1), CONFIDENCE)
    return np.where(failures > 0, lower, 0), np.where(survivors > 0, upper, 1)


def assured_life(sorted_lives: Array, probability: float) -> float | None:
    """The longest life whose upper bound of failure is within `probability`. None with too few samples."""
    samples = len(sorted_lives)
    allowed = bisect_right(range(samples), probability, key=lambda k: float(confidence_bounds(k, samples)[1]))
    return float(sorted_lives[allowed - 1]) if allowed else None
