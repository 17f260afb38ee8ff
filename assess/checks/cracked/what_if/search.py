"""Searches over altered copies of a case: each check's margin for a batch of them, and what would just pass."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

import numpy as np

from assess.case.cracked.common import Uncertainty
from assess.checks.component import Outcome
from assess.checks.cracked import wording
from assess.checks.cracked.growth.unlimited import least_margin
from assess.checks.cracked.model import scatter_of
from assess.checks.cracked.study import CrackedStudy
from assess.mechanics.cracked_wall import CrackedWall
from assess.mechanics.flaws import coalescence
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.fracture.points import reserve_factors, yielded
from assess.mechanics.growth import contour, integration
from assess.mechanics.growth.each_flaw import threshold_utilisations
from assess.mechanics.numerics import roots
from assess.mechanics.numerics.arrays import ROUNDING, Array, Mask, anywhere
from assess.mechanics.solutions.by_geometry import Solutions
from assess.mechanics.solutions.limits import outside_limits, settle, usage
from assess.result import Verdict

SEARCHED = ("fracture", "threshold", "growth")
SMALLEST_SHARE = 0.02  # of the stress or size given, below which "what would pass" is no help
SPECK = 1e-4  # mm


def worst_threshold_utilisations(model: CrackedWall, flaws: Flaws) -> Array:
    """For each sample. NaN outside the method's limits."""
    flaws = settle(model, flaws).flaws
    return np.where(outside_limits(model, flaws), np.nan, threshold_utilisations(model, flaws).max(axis=0))


def lives(grown: integration.Lives) -> Array:
    """For each sample. NaN outside the method's limits."""
    return np.where(grown.outside_at_start, np.nan, grown.cycles)


def decided_checks(outcome: Outcome[CrackedStudy]) -> list[str]:
    """The searched checks that passed or failed."""
    return [check for check in outcome.with_verdict(Verdict.PASS, Verdict.FAIL) if check in SEARCHED]


def bounds_flaws(outcome: Outcome[CrackedStudy]) -> bool:
    """Whether the size of a flaw is all that stands between this case and a pass, so that limits can be set on it."""
    if not outcome.complete or outcome.with_verdict(Verdict.INCONCLUSIVE) or any(it.doubts for it in outcome.checks):
        return False
    return {*SEARCHED, "probability"}.issuperset(outcome.with_verdict(Verdict.FAIL))


@dataclass(frozen=True)
class Criteria:
    """What an altered case must meet: the checks that reached a verdict on the real one."""

    study: CrackedStudy
    checks: list[str]
    cycles: float
    risk: Uncertainty | None = None
    """Where the risk over the required life must also be within what is allowed."""

    @classmethod
    def of(cls, study: CrackedStudy, outcome: Outcome[CrackedStudy]) -> Self:
        required = study.required
        not_overdue = required.life_factor * outcome.years_since_inspection * (required.per_year or 0)
        return cls(study, decided_checks(outcome), max(required.needed or 0, not_overdue))

    @classmethod
    def for_another_period(cls, study: CrackedStudy, outcome: Outcome[CrackedStudy]) -> Self:
        """For a flaw that a later inspection finds."""
        return cls(study, decided_checks(outcome), study.required.needed or 0, study.case.uncertainty)

    def met(self, model: CrackedWall, flaws: Flaws) -> Mask:
        """For each sample, by the coarse integration."""
        passing, marginal = self.judge(model, flaws)
        return passing & ~marginal

    def judge(self, model: CrackedWall, flaws: Flaws) -> tuple[Mask, Mask]:
        """Which samples pass; and which of those do so only because they lie just under a threshold."""
        passing, marginal = np.ones(flaws.samples, bool), np.zeros(flaws.samples, bool)
        if "fracture" in self.checks:
            passing &= reserve_factors(model, flaws) >= 1
        if "threshold" in self.checks:
            passing &= worst_threshold_utilisations(model, flaws) <= 1
        if {"growth", "threshold"} & set(self.checks):
            passing &= ~yielded(model, flaws)
        if "growth" in self.checks:
            life = self._lives(model, flaws, passing)
            passing &= life >= self.cycles
            if (dormant := np.isinf(life)).any() and (margin := least_margin(model)) > 1:
                marginal = dormant & ~(self._lives(model.times(growth_stress=margin), flaws, dormant) >= self.cycles)
        return self.within_risk(model, flaws, passing), marginal

    def within_risk(self, model: CrackedWall, flaws: Flaws, wanted: Mask) -> Mask:
        """Those of the wanted samples that are. Monte Carlo is too slow to repeat for each."""
        within, samples = wanted.copy(), np.flatnonzero(wanted)
        if self.risk and samples.size:
            scatter = scatter_of(self.risk)
            allowed, cycles = self.risk.allowed_probability, self.study.required.required or 0
            within[samples] = contour.within_risk(model.take(samples), flaws.take(samples), scatter, allowed, cycles)
        return within

    def _lives(self, model: CrackedWall, flaws: Flaws, wanted: Mask) -> Array:
        """NaN for the samples that are not wanted."""
        life, samples = np.full(flaws.samples, np.nan), np.flatnonzero(wanted)
        if samples.size:
            model, flaws = model.take(samples), flaws.take(samples)
            life[samples] = lives(integration.grow(model, flaws, tolerance=integration.COARSE, horizon=self.cycles))
        return life

    def highest_stress(self) -> float | None:
        """The share of the applied loads that meets them."""
        model, flaws = self.study.model, self.study.sized
        return self._largest(lambda share: self.met(model.times(stress=share), flaws.repeated(len(share))))

    def largest_flaws(self) -> float | None:
        """The share of each flaw's measured depth and length that meets them."""
        return self._largest(lambda share: self.met(self.study.model, self.study.with_sizing_error(share, share)))

    def _largest(self, test: Callable[[Array], Mask]) -> float | None:
        change = roots.first_change(test, 1.0, SMALLEST_SHARE, points=40 if len(self.study.ids) < 10 else 16, passes=2)
        return change[1] if change else None


@dataclass(frozen=True)
class SafeSize:
    extents: dict[str, float]
    limited_by_method: bool
    """Whether the flaw left the method's limits, or changed its type, while it was still safe."""


def largest_safe_size(study: CrackedStudy, row: int, unsafe: Callable[[Flaws], Mask]) -> SafeSize | None:
    """Enlarge one flaw from a speck, keeping its shape, until it is `unsafe`. None if even a speck is."""
    model, flaws = study.model, study.flaws
    extents = wording.extents(flaws, row)

    def trials(scale: Array) -> tuple[Mask, Mask]:
        """Which are unsafe, and which have left the limits or would change their type."""
        scales = np.where(np.arange(flaws.rows)[:, None] == row, scale, 1)
        resized = flaws.resized(model.wall, flaws.depth * scales, flaws.length * scales)
        merged = coalescence.merged(resized, model.wall, model.neighbours)
        used = usage(model, Solutions(model.wall, merged))
        return unsafe(merged), anywhere(used.outside | (used.of_change > 1 + ROUNDING), axis=0)

    size = max(extents.values())
    largest = min(float(np.ptp(model.wall.edges)), 1e5) / size
    change = roots.first_change(
        lambda scale: np.logical_or(*trials(scale)), min(2 * SPECK / size, 1e-2), largest, points=48, passes=5
    )
    if change is None or change[0] == change[1]:
        return None
    _, outside = trials(np.array(change[1:]))
    return SafeSize({extent: change[0] * value for extent, value in extents.items()}, bool(outside[0]))
