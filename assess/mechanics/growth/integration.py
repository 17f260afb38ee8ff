"""Grow flaws until life ends, for many samples at once.

The variable of integration is the summed logarithm of all the sizes, and the cycles are an unknown like the rest. So a
life takes a few steps whether it is 10³ cycles or 10¹². Each sample has its own step. Every merge, change of type and
end of life is an event, which is found inside the step that crosses it.
"""

from dataclasses import dataclass
from functools import reduce

import numpy as np

from assess.mechanics.cracked_wall import CrackedWall
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.fracture.points import breaks
from assess.mechanics.geometry.base import Ending
from assess.mechanics.geometry.box import SIDES
from assess.mechanics.growth import endings
from assess.mechanics.growth.rates import CyclesAtFlaws
from assess.mechanics.numerics import roots
from assess.mechanics.numerics.arrays import Array, Indices, Mask, anywhere, floats
from assess.mechanics.numerics.runge_kutta import RungeKuttaStep, take_step
from assess.mechanics.solutions import limits

FINE = 1e-6
COARSE = 1e-4
_BETWEEN_JUMPS = 3e-5  # in place of COARSE for a law with a threshold, whose knee would else cost over 0.5 %
# Steps are in the logarithm of the fastest-growing size.
_FIRST_STEP = 0.3
_LONGEST_STEP = 0.7
_SHORTEST_STEP = 1e-3  # where a point starts and stops at its threshold, no step would meet the tolerance
_PATH_STEP = 0.04
_OVERSHOOT = 1.08  # how far past a limit of the K solutions a step may look
_LARGE_JUMP = 1e-6  # the estimated error in cycles that is worth a step shorter than the shortest
_SMALL_JUMPS = 5e-3  # their share of the rate, times the step's extent, up to which a coarse step may cross them
_RETRIES = 40  # after each so many, only a jump 100 times as large is worth more, so that they come to an end
_SMALL_BATCH = 1200  # flaws in all the samples, below which the number of calls to numpy matters more than their size


@dataclass(frozen=True)
class Path:
    """The first sample's growth. Each sample of `flaws` is one moment."""

    cycles: Array
    flaws: Flaws

    def at(self, cycles: float) -> Flaws:
        """The flaws after this many cycles. An event has a moment on each side of it, so none is smeared."""
        before = int(np.searchsorted(self.cycles, cycles, side="right")) - 1
        earlier = self.flaws.take([before])
        if before == len(self.cycles) - 1:
            return earlier
        later = self.flaws.take([before + 1])
        share = (cycles - self.cycles[before]) / (self.cycles[before + 1] - self.cycles[before])
        return earlier.in_boxes(*((1 - share) * getattr(earlier, it) + share * getattr(later, it) for it in SIDES))


@dataclass(frozen=True)
class Lives:
    cycles: Array
    ending: Indices
    outside_at_start: Mask
    """These samples have a life of 0, which says nothing of the wall."""
    path: Path


class _State:
    """The unknowns as (unknown, sample): the sides of the boxes, then the cycles. Each is signed so that it rises."""

    def __init__(self, flaws: Flaws) -> None:
        self.has_near_side = bool((flaws.faces == 0).any())

    def pack(self, flaws: Flaws, cycles: Array) -> Array:
        return np.concatenate([flaws.far, -flaws.left, flaws.right, *[-flaws.near] * self.has_near_side, cycles[None]])

    def unpack(self, like: Flaws, state: Array) -> Flaws:
        sides = state[:-1].reshape(-1, like.rows, state.shape[1])
        return like.in_boxes(-sides[3] if self.has_near_side else like.near, sides[0], -sides[1], sides[2])

    def sizes(self, flaws: Flaws) -> Array:
        """What a move of each side is measured against."""
        depth, half_length = flaws.depth, flaws.half_length
        return np.concatenate([depth, half_length, half_length, *[depth / 2] * self.has_near_side])

    def slope(self, cycles: CyclesAtFlaws) -> Array:
        flaws, rates = cycles.solutions.flaws, cycles.rate_of_sides(with_near_side=self.has_near_side)
        if flaws.rows > 1:
            rates *= flaws.alive
        deepening = rates[0] + rates[3] if self.has_near_side else rates[0]
        speed = (deepening / flaws.depth + (rates[1] + rates[2]) / flaws.length).sum(axis=0)
        slope = np.empty((len(rates) * flaws.rows + 1, len(speed)))
        np.divide(speed > 1e-200, np.maximum(speed, 1e-200), out=slope[-1])
        np.multiply(rates.reshape(len(slope) - 1, -1), slope[-1], out=slope[:-1])
        return slope

    def step_bounds(self, cycles: CyclesAtFlaws, slope: Array) -> Array:
        """The shortest and the longest step from here, for each sample."""
        pace, usage = np.maximum(slope[:-1] / self.sizes(cycles.solutions.flaws), 1e-30), cycles.usage
        used = np.array([np.maximum(usage.of(Ending.DEPTH_LIMIT), usage.of_change), usage.of(Ending.WIDTH_LIMIT)])
        deep, wide = np.minimum(np.log(_OVERSHOOT / np.maximum(used, 1e-30)), _LONGEST_STEP)
        room = np.concatenate([deep, wide, wide, *[deep] * self.has_near_side])
        return np.array([_SHORTEST_STEP / pace.max(axis=0), (room / pace).min(axis=0)])


class _Run:
    """The samples that are still growing."""

    def __init__(self, model: CrackedWall, flaws: Flaws, tolerance: float, horizon: float) -> None:
        # A threshold makes the rate jump, and across a jump the error of a step can be 170 times its estimate.
        self.tolerance = min(tolerance, FINE) if model.growth.has_threshold else tolerance
        self.watches_jumps = tolerance > self.tolerance
        self.model, self.flaws, self.horizon, self.state = model, flaws, horizon, _State(flaws)
        self.ids = np.arange(flaws.samples)
        self.cycles, self.size = np.zeros(flaws.samples), np.full(flaws.samples, _FIRST_STEP)
        self.at_jump = np.zeros(flaws.samples, bool)
        self.retries = np.zeros(flaws.samples, np.intp)
        """How many steps each sample has retried because of a large jump in its rate."""
        self.slope: Array = np.empty((0, flaws.samples))
        self.bounds: Array = np.empty((0, flaws.samples))
        self.jumps_passed: Array = np.empty((0, 0, flaws.samples))
        self.lives, self.endings = np.zeros(flaws.samples), np.zeros(flaws.samples, np.intp)
        self.outside_at_start = np.zeros(flaws.samples, bool)
        self.moments: list[tuple[Array, Flaws]] = []

    def start(self) -> None:
        ended = self._settle(self.ids)
        outside = np.zeros_like(ended)
        outside[list(endings.OUTSIDE_THE_METHOD)] = ended[list(endings.OUTSIDE_THE_METHOD)]
        self.outside_at_start = anywhere(outside, axis=0)
        self._note_moment()
        self._retire(anywhere(ended, axis=0), np.where(self.outside_at_start, outside, ended).argmax(axis=0))
        self._refresh_slope()

    def advance(self) -> None:
        flaws, state, (shortest, longest) = self.flaws, self.state, self.bounds
        size = np.minimum(np.maximum(self.size, shortest * ~self.at_jump), longest)
        step, at_end, jumps_passed = self._try_step(size)
        errors = step.error / np.concatenate([state.sizes(flaws), step.end[-1:] + 1e-30])
        error = errors.max(axis=0) / self.tolerance
        if self.watches_jumps:
            error = np.minimum(error, self._error_by_jumps(step, errors.max(axis=0), jumps_passed))
        at_jump = (size <= shortest) & (error > 1) & (errors[-1] > _LARGE_JUMP * 100.0 ** (self.retries // _RETRIES))
        accepted = ((error <= 1) | (size <= shortest)) & ~at_jump

        events = endings.events(flaws)
        excess = np.array([event(at_end, flaws) for event in events])
        hit = accepted & (excess.max(axis=0) > 0)
        waiting = hit if self._worth_waiting(hit) else np.zeros_like(hit)
        accepted, hits = accepted & ~waiting, np.flatnonzero(hit & ~waiting)
        self.size = np.where(waiting, self.size, size * np.clip(0.9 * (error + 1e-30) ** -0.2, 0.2, 5))
        self.at_jump, self.retries = np.where(waiting, self.at_jump, at_jump), self.retries + at_jump

        fraction, reached = np.ones_like(size), np.where(accepted, step.end, step.start)
        if hits.size:
            fraction[hits], reached[:, hits] = self._locate(events, excess[:, hits], step.take(hits), hits)
        if self.ids[0] == 0 and accepted[0]:
            self._note_step(step.take(self.ids[:1]), float(fraction[0]))
        self.flaws, self.cycles = state.unpack(flaws, reached), reached[-1]
        self.slope = np.where(accepted, step.slopes[-1], self.slope)
        self.bounds = np.where(accepted, state.step_bounds(at_end, step.slopes[-1]), self.bounds)
        if jumps_passed:
            self.jumps_passed = np.where(accepted, jumps_passed[-1], self.jumps_passed)

        if hits.size:
            self._handle_events(hits)
        else:
            self._retire_idle()

    def _try_step(self, size: Array) -> tuple[RungeKuttaStep, CyclesAtFlaws, list[Array]]:
        """Also return the flaws at its end, whose K is then known; and any watch kept on jumps, at each stage."""
        latest: list[CyclesAtFlaws] = []
        jumps_passed: list[Array] = []

        def slope_at(state: Array) -> Array:
            latest[:] = [now := CyclesAtFlaws.of(self.model, self.state.unpack(self.flaws, state))]
            jumps_passed.extend([now.jumps_passed] if self.watches_jumps else [])
            return self.state.slope(now)

        step = take_step(slope_at, self.state.pack(self.flaws, self.cycles), self.slope, size)
        return step, latest[0], jumps_passed

    def _error_by_jumps(self, step: RungeKuttaStep, estimate: Array, jumps_passed: list[Array]) -> Array:
        """Above 1 for a step that is too long.

        A coarse step need not meet the fine tolerance if it crosses no jump, or only the small jumps that a long
        history has by the hundred.
        """
        jumps = np.ptp([self.jumps_passed, *jumps_passed], axis=0).max(axis=(0, 1))
        of_a_size, of_the_life = _SHORTEST_STEP * step.size / self.bounds[0], 1 - self.cycles / (step.end[-1] + 1e-30)
        extent = np.maximum(of_a_size, of_the_life)
        # Both the jumps and the extent rise with the step, and the step is chosen as if by a fifth power.
        of_jumps = np.where(jumps < 0.5, (jumps * extent / _SMALL_JUMPS) ** 2.5, np.inf)
        return floats(np.maximum(estimate / _BETWEEN_JUMPS, of_jumps))

    def _worth_waiting(self, hit: Mask) -> bool:
        """Whether the samples that have met an event should try the same step again, until more have met one.

        A small batch costs the same however many of its samples need a search, so one search then serves them all.
        """
        enough = len(hit) if self.flaws.rows == 1 else len(hit) / 2
        return self.flaws.far.size <= _SMALL_BATCH and int(hit.sum()) < enough

    def _locate(
        self, events: list[endings.Event], at_end: Array, step: RungeKuttaStep, hits: Indices
    ) -> tuple[Array, Array]:
        """The fraction of the step, and the state, just after the first event. `at_end` is (event, sample)."""
        model, start, happened = self.model.take(hits), self.flaws.take(hits), at_end > 0

        def excess(fraction: Array) -> Array:
            now = CyclesAtFlaws.of(model, self.state.unpack(start, step.at(fraction)))
            each = (
                np.where(it, event(now, start), -np.inf) for event, it in zip(events, happened, strict=True) if it.any()
            )
            return floats(reduce(np.maximum, each))

        begin, end = np.zeros(len(hits)), np.ones(len(hits))
        _, just_after = roots.bracket_root(excess, begin, end, np.minimum(excess(begin), 0), at_end.max(axis=0), FINE)
        return just_after, step.at(just_after)

    def _handle_events(self, hits: Indices) -> None:
        before = self.flaws
        ended = self._settle(hits)
        done, regrouped = anywhere(ended, axis=0), self.flaws is not before
        if regrouped and hits[0] == 0:
            self._note_moment()
        self._retire(done, ended.argmax(axis=0))
        if regrouped or not done[hits].all():
            self._refresh_slope()
        else:
            self._retire_idle()

    def _settle(self, hits: Indices) -> Mask:
        """Merge flaws and change their types. Return which lives have then ended, as (ending, sample)."""
        settled, model = limits.settle(self.model, self.flaws), self.model.take(hits)
        self.flaws = settled.flaws
        ended = np.zeros((Ending.NO_GROWTH, len(self.ids)), bool)
        ended[:, hits] = anywhere(endings.excess(model, self.flaws.take(hits)) > 0, axis=1)
        for form in settled.earlier_forms if model.material.complete else ():
            ended[Ending.FRACTURE, hits] |= breaks(model, form.take(hits))
        return ended

    def _refresh_slope(self) -> None:
        if self.ids.size:
            self.state = _State(self.flaws)
            now = CyclesAtFlaws.of(self.model, self.flaws)
            self.slope = self.state.slope(now)
            self.bounds = self.state.step_bounds(now, self.slope)
            if self.watches_jumps:
                self.jumps_passed = now.jumps_passed
            self._retire_idle()

    def _retire_idle(self) -> None:
        """Retire the samples that have stopped growing, or have lived as long as matters."""
        dormant = self.slope[-1] == 0
        if (done := dormant | (self.cycles > self.horizon)).any():
            self.cycles = np.where(dormant, np.inf, self.cycles)
            self._retire(done, np.where(dormant, Ending.NO_GROWTH, Ending.HORIZON))

    def _retire(self, done: Mask, ending: Indices) -> None:
        if not done.any():
            return
        self.lives[self.ids[done]], self.endings[self.ids[done]] = self.cycles[done], ending[done]
        kept, groups = np.flatnonzero(~done), len(self.flaws.groups)
        self.model, self.flaws = self.model.take(kept), self.flaws.take(kept)
        self.ids, self.cycles, self.size = self.ids[kept], self.cycles[kept], self.size[kept]
        self.retries, self.at_jump = self.retries[kept], self.at_jump[kept]
        self.slope, self.bounds = self.slope.take(kept, axis=1), self.bounds.take(kept, axis=1)
        self.jumps_passed = self.jumps_passed.take(kept, axis=2)
        if self.watches_jumps and kept.size and len(self.flaws.groups) < groups:  # those left may have fewer points
            self.jumps_passed = CyclesAtFlaws.of(self.model, self.flaws).jumps_passed

    def _note_moment(self) -> None:
        if self.ids[0] == 0:
            self.moments.append((self.cycles[:1], self.flaws.take([0])))

    def _note_step(self, step: RungeKuttaStep, fraction: float) -> None:
        first = self.flaws.take([0])
        change = float(((step.end - step.start)[:-1] / self.state.sizes(first)).max()) * fraction
        count = int(change / _PATH_STEP) + 1
        states = step.at(fraction * np.arange(1, count + 1) / count)
        self.moments.append((states[-1], self.state.unpack(first.repeated(count), states)))


def grow(model: CrackedWall, flaws: Flaws, *, tolerance: float = FINE, horizon: float = np.inf) -> Lives:
    """The life of each sample. One that outlives `horizon` cycles is followed no further."""
    run = _Run(model, flaws, tolerance, horizon)
    run.start()
    while run.ids.size:
        run.advance()
        if not np.isfinite(run.cycles).all():
            raise ArithmeticError("crack growth gave a number that is not finite")
    cycles, moments = zip(*run.moments, strict=True)
    return Lives(run.lives, run.endings, run.outside_at_start, Path(np.concatenate(cycles), Flaws.joined(moments)))
