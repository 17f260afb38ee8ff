"""Rainflow counting by ASTM E1049."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from assess.mechanics.numerics.arrays import Array

# A sweep that closes a smaller share of the reversals than this is slower than the stack.
_WORTH_A_SWEEP = 0.05


class SignalCycles(NamedTuple):
    """The two ends of each kind of cycle in one signal, and its count. A half cycle counts 0.5. In no set order."""

    low: Array
    high: Array
    count: Array  # type: ignore[assignment]  # hides tuple.count, which has no use here


def count_cycles(signal: ArrayLike, *, repeating: bool) -> SignalCycles:
    """The cycles in a signal, with no binning and no gate.

    Once through (ASTM E1049, 5.4.4), what does not close is counted in half cycles. A repeating signal
    (5.4.5) is started and ended at its highest peak, so that every cycle closes.

    >>> cycles = count_cycles([-2, 1, -3, 5, -1, 3, -4, 4, -2], repeating=True)
    >>> sorted((cycles.high - cycles.low).tolist())
    [3.0, 4.0, 7.0, 9.0]
    """
    samples = np.asarray(signal, dtype=np.float64)
    if samples.ndim != 1 or not np.isfinite(samples).all():
        raise ValueError("a signal is a sequence of finite numbers")
    points = _reversals(samples)
    if repeating and len(points):
        peak = int(points.argmax())
        points = _reversals(np.concatenate([points[peak:], points[: peak + 1]]))

    starts, ends, residue = _close_cycles(points)
    if repeating:
        # Only ranges from the highest peak and back remain, and each pair of halves is one cycle.
        open_starts, open_ends, share = residue[:-1:2], residue[1::2], 1.0
    else:
        open_starts, open_ends, share = residue[:-1], residue[1:], 0.5
    first, second = np.concatenate([*starts, open_starts]), np.concatenate([*ends, open_ends])
    count = np.ones(len(first))
    count[len(first) - len(open_starts) :] = share
    return SignalCycles(np.minimum(first, second), np.maximum(first, second), count)


def _reversals(samples: Array) -> Array:
    """The peaks, the valleys and both ends. A hold counts once."""
    moves = samples[1:] != samples[:-1]
    if not moves.all():
        samples = samples.compress(np.concatenate([[True], moves]))
    if len(samples) < 3:
        return samples
    rises = samples[1:] > samples[:-1]
    return samples.compress(np.concatenate([[True], rises[1:] != rises[:-1], [True]]))


def _close_cycles(points: Array) -> tuple[list[Array], list[Array], Array]:
    """The starts and ends of the closed cycles, and the reversals that remain.

    The standard closes a range that is smaller than the one before it and no larger than the one after.
    Two such ranges never touch, and closing one only widens its neighbours, so a sweep closes them all at
    once. Ring-downs and beats close one cycle a sweep; the stack finishes those in linear time.
    """
    starts: list[Array] = []
    ends: list[Array] = []
    while len(points) > 3:
        ranges = np.diff(points)
        np.abs(ranges, out=ranges)
        shrinks = ranges[1:] < ranges[:-1]
        closes = shrinks[:-1] & ~shrinks[1:]
        at = np.flatnonzero(closes) + 1
        if not len(at):
            break
        if 2 * len(at) < _WORTH_A_SWEEP * len(points):
            closed, points = _close_on_a_stack(points)
            return [*starts, closed[::2]], [*ends, closed[1::2]], points
        starts.append(points[at])
        ends.append(points[at + 1])
        keep = np.ones(len(points), dtype=bool)
        keep[1:-2] = ~closes
        keep[2:-1] &= ~closes
        points = points.compress(keep)
    return starts, ends, points


def _close_on_a_stack(points: Array) -> tuple[Array, Array]:
    """The same rule, a reversal at a time: the ends of the closed cycles in pairs, and what remains."""
    closed: list[float] = []
    stack: list[float] = []  # the open reversals before `end`
    spans: list[float] = []  # the range that led to each of them
    end = span = np.nan  # no comparison with NaN holds, so nothing closes before the start
    for point in points.data:
        next_span = abs(point - end)
        while next_span >= span and span < spans[-1]:
            closed += stack.pop(), end
            spans.pop()
            end, span = stack.pop(), spans.pop()
            next_span = abs(point - end)
        stack.append(end)
        spans.append(span)
        end, span = point, next_span
    return np.array(closed), np.array([*stack[1:], end])
