"""BS 7910's one-stage upper bound for steel in air, from secondary sources."""

from typing import Self

from assess.mechanics import references
from assess.mechanics.laws.base import Constants, CycleK, Law, Stage
from assess.mechanics.numerics.formula import Number, given_like, power

C = 1.65e-8
THRESHOLD = 2.0
BELOW_CREEP = 643.15


class Simplified(Law):
    """In hot steel it is taken as the same law of ΔK/E. No source has been found to confirm that."""

    kind = "bs7910_simplified"
    title = "The simplified law of BS 7910 for steel in air"
    description = "The simplified law for steel in air. It is an upper bound at any stress ratio."
    reference = references.BS_7910
    has_threshold = True
    allows_for_stress_ratio = True
    ignores_ratio_under_residual_tension = True
    is_upper_bound = True
    scales_with_modulus = True
    hottest = 373.15
    strongest = 700.0
    structures = ("ferrite-pearlite", "martensitic")

    def __init__(self, modulus_ratio: float = 1.0) -> None:
        self.modulus_ratio = modulus_ratio
        if modulus_ratio > 1:
            self.hottest = BELOW_CREEP

    @classmethod
    def of(cls, constants: Constants) -> Self:
        return cls(constants.modulus_ratio)

    def rate(self, cycle: CycleK) -> Number:
        """da/dN = C·(E_cold/E_hot)³·ΔK³.

        >>> f"{Simplified().rate(CycleK(k_range=10, k_max=10)):.3g}"
        '1.65e-05'
        """
        dK = cycle.k_range
        return given_like(dK, "C", C * self.modulus_ratio**3) * power(dK, 3)

    def threshold(self, cycle: CycleK, depth: Number) -> Number:  # noqa: ARG002
        return THRESHOLD / self.modulus_ratio

    def stages(self, cycle: CycleK) -> list[Stage]:  # noqa: ARG002
        return [Stage(0.0, 3.0)]
