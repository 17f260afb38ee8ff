"""Walker's law, which is Paris's with an allowance for the stress ratio."""

from dataclasses import dataclass
from typing import Self

from assess.mechanics import references
from assess.mechanics.laws.base import Constants, CycleK, Law, Stage
from assess.mechanics.numerics.formula import Number, given_like


@dataclass
class Walker(Law):
    kind = "walker"
    title = "Walker's law"
    keys = ("c", "m", "rate_unit", "k_unit", "gamma")
    description = "Walker's law."
    reference = references.PARIS
    allows_for_stress_ratio = True

    C: float
    m: float
    gamma: float

    @classmethod
    def of(cls, constants: Constants) -> Self:
        return cls(constants.c, constants.m, constants.gamma)

    def rate(self, cycle: CycleK) -> Number:
        """da/dN = C·(ΔK/(1 − R)^(1 − γ))^m, with R at least 0.

        >>> float(Walker(1, 2, gamma=0.5).rate(CycleK(k_range=10, k_max=40)))
        400.0
        """
        dK, R = cycle.k_range, cycle.stress_ratio
        C, m, gamma = (given_like(dK, *it) for it in (("C", self.C), ("m", self.m), ("γ", self.gamma)))
        return C * (dK / (1 - R) ** (1 - gamma)) ** m

    def stages(self, cycle: CycleK) -> list[Stage]:  # noqa: ARG002
        return [Stage(0.0, self.m)]
