"""Paris's law."""

from dataclasses import dataclass
from typing import ClassVar, Self

from assess.mechanics import references
from assess.mechanics.laws.base import Constants, CycleK, Law, Stage
from assess.mechanics.numerics.formula import Number, given_like, power


@dataclass
class Paris(Law):
    kind = "paris"
    title = "Paris's law"
    keys: ClassVar[tuple[str, ...]] = ("c", "m", "rate_unit", "k_unit")
    description = "Paris's law."
    reference = references.PARIS
    ignores_ratio_under_residual_tension = True

    C: float
    m: float

    def __post_init__(self) -> None:
        self.pure_exponent = self.m

    @classmethod
    def of(cls, constants: Constants) -> Self:
        return cls(constants.c, constants.m)

    def rate(self, cycle: CycleK) -> Number:
        """da/dN = C·ΔK^m.

        >>> Paris(1e-8, 3).rate(CycleK(k_range=10, k_max=10))
        1e-05
        """
        dK = cycle.k_range
        return given_like(dK, "C", self.C) * power(dK, given_like(dK, "m", self.m))

    def stages(self, cycle: CycleK) -> list[Stage]:  # noqa: ARG002
        return [Stage(0.0, self.m)]
