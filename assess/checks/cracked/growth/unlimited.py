"""What an unlimited life rests on: its margin to the threshold, and the upsets that it leaves out."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Self

from assess.checks.cracked.study import CrackedStudy
from assess.checks.judgement import LEAST_THRESHOLD_MARGIN
from assess.checks.working import Working
from assess.mechanics.cracked_wall import CrackedWall
from assess.mechanics.growth import dormancy
from assess.mechanics.growth.each_flaw import threshold_utilisations
from assess.mechanics.growth.rates import grows_at_all
from assess.mechanics.numerics.formula import given, named
from assess.result import Step, Value
from assess.support.notation import number


def least_margin(model: CrackedWall) -> float:
    """Where the only threshold is the case's own, its safety factor is already in the margin."""
    law, threshold = model.growth.law, model.growth.threshold
    assert law is not None
    allowed_for = threshold.factor if threshold and not law.has_threshold else 1
    return max(LEAST_THRESHOLD_MARGIN / allowed_for, 1)


@dataclass(frozen=True)
class Margin:
    """How near a life that a threshold makes unlimited is to ending."""

    factor: float
    life_at_factor: float
    is_thin: bool

    @classmethod
    def of(cls, study: CrackedStudy) -> Self | None:
        if study.lives.cycles[0] < math.inf or not study.model.growth.has_threshold:
            return None
        found = dormancy.threshold_margin(study.model, study.sized)
        if found.factor == math.inf:
            return None
        return cls(found.factor, found.life, is_thin=found.factor < least_margin(study.model))

    @property
    def printed(self) -> str:
        return number(self.factor, 4 if self.factor < 1.1 else 3, down=True)

    def values(self) -> dict[str, Value]:
        return {
            "threshold_margin": Value.of("Threshold margin", self.factor),
            "life_at_threshold": Value.capacity("Life at that margin", self.life_at_factor, "cycles"),
            "utilisation": Value.of("Utilisation", 1 / self.factor),
        }

    def steps(self) -> Iterator[Step]:
        meaning = "The threshold margin M_th is the least factor on the cyclic stresses that makes the life finite."
        return Working().steps(named("U", 1 / given("M_th", self.factor), meaning))


def extreme_warnings(study: CrackedStudy) -> Iterator[str]:
    """For a case in which no flaw grows."""
    extreme = study.case.loading.extreme
    if extreme is None or extreme.per_year:
        return
    model = study.model.under(*study.loads.extreme_alone())
    grows = (
        grows_at_all(model, study.flaws) if model.growth.law else threshold_utilisations(model, study.flaws) > 1
    ).any()
    if grows:
        yield (
            "The extreme load would grow a flaw each time it comes, and that is not counted. Say how often it comes "
            "in loading.extreme.per_year."
        )
