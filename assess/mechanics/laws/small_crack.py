"""The stress range below which a small crack does not grow.

Ando's limit, as applied to surface cracks in Lee, "The evaluation of threshold stress intensity factor and
the fatigue limit of surface-cracked specimen considering the surface condition" (2019).
"""

from dataclasses import dataclass

import numpy as np

from assess.mechanics.laws.base import CycleK
from assess.mechanics.numerics.arrays import MM_PER_M, root_pi
from assess.mechanics.numerics.formula import Number, given_like, kept_within, named

HIGHEST_RATIO = 0.9  # both limits vanish as R nears 1, where real thresholds level off


@dataclass(frozen=True)
class SmallCrack:
    """A point of a crack, taken as a through crack with the same K for each unit of stress."""

    long_crack_threshold: Number
    """ΔKl, at the point's stress ratio."""
    smooth_limit: Number
    """Δσw, the fatigue limit of the uncracked surface as a range, likewise."""
    half_length: Number
    """ce, in mm."""

    def ando(self) -> Number:
        """Δσwc = (2Δσw/π)·arccos(1 / (1 + (π/8)·(ΔKl/Δσw)²/ce)).

        It runs from the smooth limit to the long-crack threshold:

        >>> round(float(SmallCrack(6, 400, 0).ando())), round(float(SmallCrack(6, 400, 1000).ando() * root_pi(1000)), 2)
        (400, 6.0)
        """
        dKl, dSw, ce = self.long_crack_threshold, self.smooth_limit, self.half_length
        a0 = named("a_0", MM_PER_M * (dKl / dSw) ** 2 / np.pi, "The size at which the two limits meet.", "mm")
        limit = 2 * dSw / np.pi * np.arccos(ce / (ce + np.pi * a0 * np.pi / 8))
        return named("Δσ_wc", limit, "Ando's fatigue limit for a crack of that size.", "MPa")

    def el_haddad(self) -> Number:
        """Δσwc = ΔKl / sqrt(π(ce + a0)), where a0 = (ΔKl/Δσw)²/π.

        >>> round(float(SmallCrack(6, 400, 0).el_haddad()))
        400
        """
        a0 = MM_PER_M * (self.long_crack_threshold / self.smooth_limit) ** 2 / np.pi
        return self.long_crack_threshold / root_pi(self.half_length + a0)


@dataclass(frozen=True)
class SmallCrackLimits:
    """A material's two limits at R = 0, and how a case applies them."""

    long_crack_range: float
    smooth_limit_range: float
    factor: float = 1.0
    """The safety factor on the stress range."""
    deepest_point_factor: float = 1.0
    treated_depth: float = np.inf
    untreated_limit_range: float = np.nan

    def small_crack(
        self, cycle: CycleK, stress_range: Number, depth: Number, k_factor: Number, scale: Number
    ) -> SmallCrack:
        """ΔKl = ΔK0·sqrt(1 − R), Δσw = Δσw0·(1 − R) and ce = (ΔK/Δσ)²/π, with R at most 0.9.

        `k_factor` multiplies ΔK, and `scale` multiplies both of the material's limits.
        """
        dK, R = cycle.k_range, kept_within(cycle.stress_ratio, most=HIGHEST_RATIO)
        smooth = np.where(depth > self.treated_depth, self.untreated_limit_range, self.smooth_limit_range)
        dK0 = given_like(dK, "ΔK_0", self.long_crack_range * scale, "MPa√m")
        dSw0 = given_like(dK, "Δσ_w0", smooth * scale, "MPa")
        lowers = f"The stress ratio lowers both of the material's limits. It counts as at most {HIGHEST_RATIO}."
        ce = MM_PER_M * (k_factor * dK / kept_within(stress_range, least=1e-30)) ** 2 / np.pi
        return SmallCrack(
            named("ΔK_l", dK0 * np.sqrt(1 - R), lowers, "MPa√m"),
            named("Δσ_w", dSw0 * (1 - R), unit="MPa"),
            named("c_e", ce, "The flaw acts as a through crack of this half-length.", "mm"),
        )

    def utilisation(self, crack: SmallCrack, stress_range: Number) -> Number:
        meaning = (
            "This limit is a mean, and growth begins abruptly above it, so the stress range has a safety factor n."
        )
        return named("U", given_like(stress_range, "n", self.factor) * stress_range / crack.ando(), meaning)
