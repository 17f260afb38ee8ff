"""The largest lone flaw of each kind that passes: on the day that it is found, and for the period asked."""

import math
from dataclasses import dataclass, replace

import numpy as np

from assess.checks.cracked import wording
from assess.checks.cracked.growth.law_limits import most_stress_ratio
from assess.checks.cracked.study import CrackedStudy
from assess.checks.cracked.what_if.search import Criteria
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.geometry.registry import GeometryClass
from assess.mechanics.growth import integration
from assess.mechanics.growth.conditions import GrowthConditions
from assess.mechanics.loads.stresses import Mode
from assess.mechanics.numerics.arrays import Array, Mask, anywhere, floats
from assess.mechanics.solutions.limits import outside_limits, settle
from assess.support.notation import rounded_down

LENGTHS = np.outer(10.0 ** np.arange(-2, 5), [1, 1.5, 2, 3, 5, 7]).ravel().round(4)
MOST_LENGTHS = 14
LONGEST = 30  # in thicknesses
WIDEST_CLEARANCE = 10  # in thicknesses; an edge that is further off hardly affects a flaw part of the way through
SMALLEST = 0.002  # of the largest size that fits
ALMOST_ALL = 0.999  # a flaw as deep as the wall is of another type
POINTS = 18
RATIO_MARGIN = 0.02  # the highest stress ratio of a flaw's growth changes a little with its place


@dataclass(frozen=True)
class Family:
    """Flaws like one of the case's: of its type, and on its face."""

    study: CrackedStudy
    part: int

    @property
    def geometry(self) -> GeometryClass:
        return self.study.measured.geometry(self.part)

    @property
    def key(self) -> tuple[GeometryClass, bool]:
        return self.geometry, bool(self.study.measured.on_back[self.part, 0])

    @property
    def extents(self) -> dict[str, float]:
        return wording.extents(self.study.measured, self.part)

    @property
    def clearance(self) -> float | None:
        """The sound metal between the trial flaws and the nearer edge, so that the limits hold for much of the width.

        None where the wall has no edges, or the flaws must stay in their place.
        """
        study = self.study
        if self.geometry.edges or not study.case.section_words.has_edges or Mode.IN_PLANE_BENDING in study.loads.modes:
            return None
        wall = study.model.wall
        widest = WIDEST_CLEARANCE * wall.thickness if "depth" in self.extents else np.inf
        return rounded_down(min(self.own_clearance, wall.edges[1] / 4, widest), 2)

    @property
    def own_clearance(self) -> float:
        flaws = self.study.measured
        return float(min(flaws.left[self.part, 0], self.study.model.wall.edges[1] - flaws.right[self.part, 0]))

    @property
    def ligament(self) -> float:
        """The depth at which the trial flaws start. It is 0 unless they are embedded."""
        return float(self.study.measured.near[self.part, 0])

    def covers_the_place_of(self, part: int) -> bool:
        """Whether one of the case's flaws starts at the trial flaws' depth, and is as far from the edges."""
        other = Family(self.study, part)
        is_clear = self.clearance is None or other.own_clearance * (1 + 1e-6) >= self.clearance
        return is_clear and other.ligament == self.ligament

    @property
    def _room(self) -> float:
        return float(np.ptp(self.study.model.wall.edges)) - 2 * (self.clearance or 0)

    @property
    def lengths(self) -> Array | None:
        """Round lengths to give a depth for, and the flaw's own. None where the flaw has only one size."""
        if len(self.extents) == 1:
            return None
        wall, own = self.study.model.wall, self.extents["length"]
        longest = min(max(LONGEST * wall.thickness, 2 * own), self._room)
        lengths = LENGTHS[(min(own / 3, wall.thickness / 4) <= LENGTHS) & (longest > LENGTHS)]
        return floats(np.union1d(lengths[:: math.ceil(len(lengths) / MOST_LENGTHS) or 1], float(f"{own:.4g}")))

    @property
    def largest(self) -> float:
        """The most that fits of the size that is searched for."""
        wall = self.study.model.wall
        if "depth" in self.extents:
            return ALMOST_ALL * float(wall.thickness - self.ligament)
        return min(self._room, 10 * LONGEST * float(wall.thickness))

    def sized(self, sizes: Array, lengths: Array, error: tuple[float, float]) -> Flaws:
        """A sample for each of these measured sizes, with the sizing error added."""
        wall, flaw = self.study.model.wall, self.study.measured.alone(self.part)
        depth, length = (sizes, lengths) if "depth" in self.extents else (flaw.depth[0], sizes)
        flaws = flaw.resized(wall, depth + error[0], (length if "length" in self.extents else flaw.length) + error[1])
        # An embedded flaw keeps its measured ligament, as in a case that is changed by hand.
        shift = np.where(flaws.faces, 0, (depth - flaw.depth) / 2)
        along = 0.0 if self.clearance is None else self.clearance - error[1] / 2 - flaws.left
        return flaws.in_boxes(flaws.near + shift, flaws.far + shift, flaws.left + along, flaws.right + along)


def families(study: CrackedStudy, first: list[int]) -> list[Family]:
    """One for each type and face among the flaws. The governing flaws, and then the largest, stand for their kind."""
    flaws, found = study.measured, dict[object, Family]()
    parts = [*first, *np.argsort(-(flaws.depth * flaws.length)[:, 0], kind="stable").tolist()]
    for family in (*(Family(study, part) for part in parts), *(Family(it, 0) for it in study.undetected)):
        found.setdefault(family.key, family)
    return [family for family in found.values() if not _may_reach_a_weld_root(family)]


def _may_reach_a_weld_root(family: Family) -> bool:
    """Some sizes of such a flaw would break the back face, and no size passes there."""
    joint = family.study.case.weld
    return joint is not None and joint.flaws_at != "toe" and family.geometry.faces == 0


@dataclass(frozen=True)
class LargestSizes:
    """For each of a family's lengths, or just once."""

    sizes: Array
    """The largest measured size that passes, rounded down. It is 0 where none does."""
    at_method_limit: Mask
    """Where a larger flaw would leave the method's limits before it failed."""


def curves(family: Family, criteria: Criteria) -> tuple[LargestSizes, LargestSizes]:
    """That for today, then that for the period."""
    return _search(family, replace(criteria, checks=["fracture"], risk=None)), _search(family, criteria)


def _trial(criteria: Criteria, flaws: Flaws) -> tuple[Mask, Mask, Mask]:
    """Which samples pass soundly, which fail, and which lie outside the method's limits."""
    model = criteria.study.model
    settled = settle(model, flaws).flaws
    leaks = anywhere((settled.faces == 2) & (flaws.faces < 2), axis=0) & criteria.study.case.must_not_leak
    outside, (passing, marginal) = outside_limits(model, settled), criteria.judge(model, flaws)
    passing &= ~outside & ~leaks
    return passing & ~marginal, ~passing & ~outside, outside


def _beyond_the_law(criteria: Criteria, flaws: Flaws, wanted: Mask) -> Mask:
    """Which of the wanted samples would grow at a higher stress ratio than the law was measured at."""
    model, beyond = criteria.study.model, np.zeros(flaws.samples, bool)
    if "growth" in criteria.checks and (most := most_stress_ratio(criteria.study)) is not None:
        for sample in np.flatnonzero(wanted).tolist():
            path = integration.grow(model, flaws.take([sample])).path
            beyond[sample] = GrowthConditions(model, path).highest_stress_ratio > most - RATIO_MARGIN
    return beyond


def _with_short_lengths(columns: Array, thickness: float) -> Array:
    """The columns, and the round lengths before and between them at which a flaw could be worse than a longer one."""
    is_short = (columns[0] / 7 <= LENGTHS) & (min(columns[-1], 3 * thickness) > LENGTHS)
    return floats(np.union1d(columns, LENGTHS[is_short]))


def _search(family: Family, criteria: Criteria) -> LargestSizes:
    """Two grids of sizes for each length, the second inside the step of the first where passing ends."""
    columns, error = family.lengths, family.study.case.inspection.sizing_error
    lengths = (
        floats([0.0]) if columns is None else _with_short_lengths(columns, float(family.study.model.wall.thickness))
    )
    is_column = np.isin(lengths, lengths if columns is None else columns)
    allowance, rows = (error.depth, error.length) if error else (0.0, 0.0), np.arange(len(lengths))
    low, high = np.full(len(lengths), SMALLEST * family.largest), np.full(len(lengths), family.largest)
    for _ in range(2):
        grid = np.geomspace(low, high, POINTS, axis=1)
        flaws = family.sized(grid.ravel(), lengths.repeat(POINTS), allowance)
        passes, fails, outside = (it.reshape(grid.shape) for it in _trial(criteria, flaws))
        # A flaw that neither passes nor fails is still no worse than a deeper one that passes.
        passes &= ~np.logical_or.accumulate(fails, axis=1)
        last = np.where(passes, np.arange(POINTS), 0).max(axis=1)
        beyond = np.minimum(last + 1, POINTS - 1)
        low, high = grid[rows, last], grid[rows, beyond]
    sizes = floats([rounded_down(size, 2 if size < 10 else 3) for size in low.tolist()]) * passes.any(axis=1)
    beyond_law = _beyond_the_law(criteria, family.sized(low, lengths, allowance), is_column & (sizes > 0))
    sizes, at_limit = sizes * ~beyond_law, outside[rows, beyond] | beyond_law
    # A column vouches for every shorter flaw too, and a short flaw can be the worse one where it meets the surface.
    ceiling = np.minimum.accumulate(np.where(at_limit, np.inf, sizes))
    return LargestSizes(np.minimum(sizes, ceiling)[is_column], (at_limit & (sizes <= ceiling))[is_column])
