"""How much faster than its model a flaw must have grown, to reach a measured size in the time that it had."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from assess.mechanics.cracked_wall import CrackedWall
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.geometry.base import Ending
from assess.mechanics.growth import integration

SLOWEST, FASTEST = 1e-3, 1e6
"""The factors between which one is sought, where the loads changed on the way."""
JUST_UNDER = 1 - 1e-9  # no crack is deeper than the wall, so a size must be reached a hair early


@dataclass(frozen=True)
class Period:
    """A time in which the loads stayed the same."""

    model: CrackedWall
    cycles: float


@dataclass(frozen=True)
class Hindcast:
    ratio: float
    """Of the measured rate to the model's. It is infinite where no factor would do."""
    lives: integration.Lives | None = None
    """The model's growth up to the measured size, where the loads never changed."""


def hindcast(periods: Sequence[Period], flaw: Flaws, extent: str, size: float) -> Hindcast:
    """The factor on the growth rate that brings the `depth` or `length` to this size just as the last period ends.

    Under one set of loads it is the cycles needed over the cycles passed.
    """
    stop = {"stop_depth": math.inf, "stop_length": math.inf, f"stop_{extent}": size * JUST_UNDER}
    periods = [replace(it, model=replace(it.model, growth=replace(it.model.growth, **stop))) for it in periods]  # type: ignore[arg-type]

    def periods_needed(runs: Iterable[tuple[integration.Lives, float]]) -> float:
        for index, (lives, cycles) in enumerate(runs):
            reached = getattr(lives.path.flaws, extent)[0, -1] >= size * JUST_UNDER and not lives.outside_at_start[0]
            if reached and (lives.cycles[0] <= cycles or index == len(periods) - 1):
                return index + float(lives.path.cycles[-1]) / cycles
        return math.inf

    if len(periods) == 1:
        run = next(_runs(periods, flaw, 1.0))
        return Hindcast(periods_needed([run]), run[0])

    def shortfall(log_factor: float) -> float:
        """Positive where growth is too slow. It stays finite where the size is never reached."""
        return 0.5 - len(periods) / (periods_needed(_runs(periods, flaw, math.exp(log_factor))) + len(periods))

    if shortfall(math.log(SLOWEST)) <= 0:
        return Hindcast(0.0)
    if shortfall(math.log(FASTEST)) > 0:
        return Hindcast(math.inf)
    from scipy.optimize import brentq  # slow to import, and only loads that changed between inspections need it

    return Hindcast(math.exp(brentq(shortfall, math.log(SLOWEST), math.log(FASTEST), xtol=1e-6)))


def prediction(periods: Sequence[Period], flaw: Flaws, steps: int) -> Iterator[tuple[int, float, Flaws]]:
    """The flaw as the model grows it, with the period and the share of it that has passed."""
    for index, (lives, cycles) in enumerate(_runs(periods, flaw, 1.0)):
        for share in np.linspace(0, 1, steps).tolist():
            if share * cycles <= lives.cycles[0]:
                yield index, share, lives.path.at(share * cycles)


def _runs(periods: Sequence[Period], flaw: Flaws, factor: float) -> Iterator[tuple[integration.Lives, float]]:
    """The growth from the start of each period, and the cycles that it stands for. A life that ends, ends them."""
    for period in periods:
        lives, cycles = integration.grow(period.model, flaw), factor * period.cycles
        yield lives, cycles
        if lives.cycles[0] < cycles and lives.ending[0] != Ending.NO_GROWTH:
            return
        flaw = lives.path.at(cycles)
