"""What ends a life, or interrupts it with a merge or a change of type."""

from collections.abc import Callable
from functools import reduce

import numpy as np

from assess.mechanics.cracked_wall import CrackedWall
from assess.mechanics.flaws import coalescence
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.fracture.points import DiagramPoints
from assess.mechanics.geometry.base import Ending
from assess.mechanics.growth.rates import CyclesAtFlaws
from assess.mechanics.numerics.arrays import ROUNDING, Array, floats
from assess.mechanics.solutions import limits

OUTSIDE_THE_METHOD = (*limits.LIMITS, Ending.LAW_LIMIT)
"""A flaw that starts past one of these has no life that can be calculated, which is not the same as having none."""

Event = Callable[[CyclesAtFlaws, Flaws], Array]
"""Given the flaws now and at the start of a step of growth: positive, for each sample, once it has happened."""


def excess(model: CrackedWall, flaws: Flaws) -> Array:
    """Positive where life has ended, as (ending, flaw, sample)."""
    cycles, ended = CyclesAtFlaws.of(model, flaws), np.full((Ending.NO_GROWTH, *flaws.far.shape), -1.0)
    for ending, past in (_past_fracture(cycles) | _past_sizes(cycles) | _past_the_law(cycles)).items():
        ended[ending] = past
    return np.where(flaws.alive, ended, -1)


def events(flaws: Flaws) -> list[Event]:
    """They are kept apart, so that the search for one need not work out the others."""
    return [_breaks, _passes_a_size, _passes_the_law, *([_merges] if flaws.rows > 1 else [])]


def _breaks(now: CyclesAtFlaws, start: Flaws) -> Array:
    return _worst(start, *_past_fracture(now).values())


def _passes_a_size(now: CyclesAtFlaws, start: Flaws) -> Array:
    return _worst(start, now.usage.of_change - (1 + ROUNDING), *_past_sizes(now).values())


def _passes_the_law(now: CyclesAtFlaws, start: Flaws) -> Array:
    return _worst(start, *_past_the_law(now).values())


def _merges(now: CyclesAtFlaws, start: Flaws) -> Array:
    return coalescence.closeness(now.solutions.flaws, now.model.wall, now.model.neighbours, coalescence.is_round(start))


def _worst(flaws: Flaws, *past: Array) -> Array:
    if not past:
        return np.full(flaws.samples, -1.0)
    worst = reduce(np.maximum, past)
    return floats(worst[0] if flaws.rows == 1 else np.where(flaws.alive, worst, -1).max(axis=0))


def _past_fracture(cycles: CyclesAtFlaws) -> dict[Ending, Array]:
    if not cycles.model.material.complete:
        return {}
    return {Ending.FRACTURE: DiagramPoints.of(cycles.model, cycles.solutions, cycles.intensity).excess().max(axis=0)}


def _past_sizes(cycles: CyclesAtFlaws) -> dict[Ending, Array]:
    growth, flaws = cycles.model.growth, cycles.solutions.flaws
    past: dict[Ending, Array] = dict(zip(limits.LIMITS, cycles.usage.of_limits - (1 + ROUNDING), strict=True))
    if min(growth.stop_depth, growth.stop_length) < np.inf:
        length = np.where(flaws.edges == 2, 0, flaws.length)  # a long flaw has no length to grow
        past[Ending.SIZE_LIMIT] = np.maximum(flaws.depth / growth.stop_depth, length / growth.stop_length) - 1
    if growth.stops_at_leak:
        past[Ending.LEAK] = np.where(flaws.faces == 2, 1.0, -1.0)
        past[Ending.UNDEFINED][flaws.faces == 2] = -1  # a life that ends at the leak needs no solution beyond it
    return past


def _past_the_law(cycles: CyclesAtFlaws) -> dict[Ending, Array]:
    law = cycles.model.growth.law
    assert law is not None
    if law.highest_k_range == np.inf:
        return {}
    return {Ending.LAW_LIMIT: cycles.worst.opening_range.max(axis=(0, 1)) / law.highest_k_range - 1}
