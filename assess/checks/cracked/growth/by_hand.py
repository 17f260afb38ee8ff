"""A table of the governing flaw's growth, with enough rows for a checker to sum the life from it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from assess.checks.cracked.growth.path import GrowthPath
from assess.checks.working import Working
from assess.mechanics.geometry.base import Direction
from assess.mechanics.growth.rates import CyclesAtFlaws
from assess.mechanics.numerics.arrays import Array
from assess.mechanics.numerics.formula import Number, given, named
from assess.result import Step, Table
from assess.support.notation import at_least_digits, number, tex

FEWEST_ROWS, MOST_ROWS = 8, 36
MOMENTS_TRIED = 80
ERROR_SOUGHT = 0.02
"""Of the life, with the errors of all the stages added by their magnitude."""
INSTANT, SAME_SIZE = 1e-6, 1e-5
"""Shares of the life and of a size. Like flaws merge a hair apart, which is no stage of growth."""


@dataclass(frozen=True)
class _Size:
    """The depth or the length, at each moment tried."""

    name: str
    values: Array
    k_range: Array
    """At its faster tip. It is −∞ where the flaw has no such tip."""
    rate: Array
    """Of the whole size."""


def _cycles_between(first: Number, second: Number, first_rate: Number, second_rate: Number) -> Number:
    return 2 * (second - first) / (first_rate + second_rate)


class GrowthByHand:
    def __init__(self, path: GrowthPath, per_year: float | None) -> None:
        self._per_year, self._life = per_year, path.life
        self._has_many_kinds = len(path.model.loading.spectra[0].typical.count) > 1
        has_changed = (np.diff(path.depth) != 0) | (np.diff(path.length) != 0)
        jumps = np.flatnonzero((np.diff(path.cycles) == 0) & has_changed)
        needed = np.unique(np.r_[path.moments(FEWEST_ROWS), jumps, jumps + 1])
        moments = np.union1d(path.moments(MOMENTS_TRIED), needed)
        self._cycles, self._sizes = path.cycles[moments], list(_sizes(path, moments))
        self._rows: list[int] = np.searchsorted(moments, needed).tolist()
        self._drop_repeated_rows()
        self._is_summed = 0 < path.life < math.inf
        while self._is_summed and len(self._rows) < MOST_ROWS and (row := self._row_most_needed()):
            self._rows = sorted([*self._rows, row])

    def _drop_repeated_rows(self) -> None:
        for start, end in pairwise(list(self._rows)):
            same = all(math.isclose(it.values[start], it.values[end], rel_tol=SAME_SIZE) for it in self._sizes)
            if same and self._cycles[end] - self._cycles[start] <= INSTANT * self._cycles[-1]:
                self._cycles[(self._cycles > self._cycles[start]) & (self._cycles <= self._cycles[end])] = self._cycles[
                    start
                ]
                self._rows.remove(end)

    def _size_used(self, start: int, end: int) -> _Size | None:
        """The first that grows in both rows, or else in either."""
        growing = [it for it in self._sizes if it.values[end] > it.values[start] and it.rate[[start, end]].any()]
        return max(growing, key=lambda it: bool(it.rate[[start, end]].all()), default=None)

    def _stage(self, start: int, end: int) -> float:
        """The cycles between two rows, by hand. Where this flaw does not grow, they are as calculated."""
        cycles, size = float(self._cycles[end] - self._cycles[start]), self._size_used(start, end)
        if size is None or cycles == 0:
            return cycles
        return float(_cycles_between(*size.values[[start, end]], *size.rate[[start, end]]))

    def _row_most_needed(self) -> int | None:
        errors = {
            (start, end): abs(self._stage(start, end) - self._cycles[end] + self._cycles[start])
            for start, end in pairwise(self._rows)
            if end > start + 1
        }
        if sum(errors.values()) <= ERROR_SOUGHT * self._life:
            return None
        return sum(max(errors, key=errors.__getitem__)) // 2

    @property
    def _size_digits(self) -> int:
        """Enough to show the growth from one row to the next to about 1 %."""
        shares = [
            1 - size.values[start] / size.values[end]
            for start, end in pairwise(self._rows)
            if self._cycles[end] - self._cycles[start] > 0.01 * self._life and (size := self._size_used(start, end))
        ]
        return int(np.clip(3 - math.log10(min(shares, default=1)), 4, 8))

    def steps(self) -> Iterator[Step]:
        if not self._is_summed:
            return
        stages = [(start, end) for start, end in pairwise(self._rows) if self._cycles[end] > self._cycles[start]]
        which = "depth, or the length where the depth does not grow" if len(self._sizes) > 1 else self._sizes[0].name
        text = (
            "The table of growth below gives the rates as the flaw grows. The cycles from one row to the next "
            f"are the growth divided by the mean of the two rates. Use the {which}."
        )
        if len(stages) < len(self._rows) - 1:
            text += " A merge or a change of type takes no cycles."
        if not all(self._size_used(*stage) for stage in stages):
            text += " While only other flaws grow, take the cycles as listed."
        yield Step.of(text)
        with at_least_digits(self._size_digits):
            example = list(self._first_stage(stages))
        yield from example
        total = sum(self._stage(*stage) for stage in stages)
        yield Step.of(
            "The table's last column lists these stages. Their sum is a check by hand.",
            r"N_\mathrm{hand}",
            r"\sum \Delta N",
            rf"{tex(total, 3)} \text{{ cycles}}",
        )

    def _first_stage(self, stages: list[tuple[int, int]]) -> Iterator[Step]:
        for stage in stages:
            if size := self._size_used(*stage):
                sizes = (given(f"l_{n}", size.values[row], "mm") for n, row in enumerate(stage, 1))
                rates = (given(f"v_{n}", size.rate[row], "mm/cycle") for n, row in enumerate(stage, 1))
                meaning = f"The first stage, from the {size.name}."
                yield from Working().steps(named("ΔN", _cycles_between(*sizes, *rates), meaning, "cycles"))
                return

    def table(self, subject: str) -> Table:
        def printed(values: Array, digits: int = 3, *, down: bool = False) -> list[str]:
            return [number(float(it), digits, down=down) if it > -np.inf else "–" for it in values[self._rows]]

        columns = {"Cycles": printed(self._cycles, down=True)}
        if self._per_year:
            columns["Years"] = printed(self._cycles / self._per_year, down=True)
        for size in self._sizes:
            columns[f"{size.name.capitalize()} (mm)"] = printed(size.values, self._size_digits)
            columns[f"ΔK, {size.name}"] = printed(size.k_range)
            columns[f"Rate, {size.name}"] = printed(np.where(size.k_range > -np.inf, size.rate, -np.inf))
        if self._is_summed:
            columns["ΔN by hand"] = ["–", *(number(self._stage(*stage), 3) for stage in pairwise(self._rows))]
        caption = (
            f"Growth of {subject}. ΔK is in MPa√m, at the faster tip. Each rate is in mm/cycle, and is that of "
            "the whole size: where it grows at two tips, their rates are added."
        )
        if self._has_many_kinds:
            caption += " ΔK is that of the largest cycle, and the rates are means over all cycles."
        return Table.of(caption, columns, zip(*columns.values(), strict=True))


def _sizes(path: GrowthPath, moments: np.ndarray) -> Iterator[_Size]:
    flaws, rows = path.flaws.take(moments), path.rows[moments]
    cycles, at_each = CyclesAtFlaws.of(path.model, flaws), (..., rows, np.arange(len(moments)))
    k_range = cycles.worst.k_range.max(axis=0)[at_each]
    far, left, right, near = cycles.rate_of_sides(with_near_side=True)[at_each]
    along = np.array(
        [
            [cycles.intensity.point(flaws, row, place, at).grows is Direction.LENGTH for at, row in enumerate(rows)]
            for place in range(len(k_range))
        ]
    )
    if path.has_depth:
        yield _Size("depth", path.depth[moments], np.where(along, -np.inf, k_range).max(axis=0), far + near)
    if path.has_length:
        yield _Size("length", path.length[moments], np.where(along, k_range, -np.inf).max(axis=0), left + right)
