"""Fatigue of uncracked metal: mean-stress rules, the S-N line and Miner's sum.

As in Norton, "Machine Design: An Integrated Approach". Sa is a cycle's amplitude and Sm its mean; Se is the fatigue
limit, as a fully reversed amplitude, and Su the tensile strength. A compressive mean earns no credit: it counts as 0.
"""

from dataclasses import dataclass

import numpy as np

from assess.mechanics.numerics.caching import cached_property
from assess.mechanics.numerics.formula import Number, choose, given_like, kept_within, named

LOW_CYCLE_END = 1e3
KNEE_CYCLES = 1e6
LOW_CYCLE_SHARE = 0.9  # of the tensile strength


def amplitude_and_mean(low: Number, peak: Number) -> tuple[Number, Number]:
    """Sa and Sm of a cycle between two stresses.

    >>> amplitude_and_mean(-20, 100)
    (60.0, 40.0)
    """
    Sa = named("S_a", abs(peak - low) / 2, "The cycle's amplitude.", "MPa")
    return Sa, named("S_m", (peak + low) / 2, "The cycle's mean.", "MPa")


def goodman(Sa: Number, Sm: Number, Se: Number, Su: Number) -> Number:
    """The utilisation Sa/Se + Sm/Su. With the yield strength in place of Su, this is Soderberg's rule.

    >>> float(goodman(50, 100, 100, 400)), float(goodman(50, -100, 100, 400))
    (0.75, 0.5)
    """
    return Sa / Se + kept_within(Sm, least=0) / Su


def highest_peak(low: Number, Se: Number, Su: Number) -> Number:
    """The peak of the cycle from `low` that lies on the Goodman line.

    >>> round(highest_peak(0, 100, 400)), round(highest_peak(-150, 100, 400))
    (160, 50)
    """
    with_tensile_mean = (2 + low * (1 / Se - 1 / Su)) / (1 / Se + 1 / Su)
    with_compressive_mean = low + 2 * Se
    return min(with_tensile_mean, with_compressive_mean)


def gerber(Sa: Number, Sm: Number, Se: Number, Su: Number) -> Number:
    """The utilisation U that puts (Sm/U, Sa/U) on Gerber's parabola, Sa/Se + (Sm/Su)² = 1.

    >>> float(gerber(75, 200, 100, 400))
    1.0
    """
    half = Sa / Se / 2
    return half + np.hypot(half, kept_within(Sm, least=0) / Su)


def equivalent_amplitude(Sa: Number, Sm: Number, Su: Number) -> Number:
    """Sar = Sa/(1 − Sm/Su), by Goodman's rule. It is infinite where the mean reaches the tensile strength.

    >>> equivalent_amplitude(60, np.array([-100, 100, 400]), 400).tolist()
    [60.0, 80.0, inf]
    """
    room = 1 - kept_within(Sm, least=0) / Su
    Sar = choose(room > 0, Sa / kept_within(room, least=1e-12), np.full(np.shape(room), np.inf))
    return named(
        "S_ar", Sar, "The fully reversed amplitude that does the same damage. A compressive mean counts as 0.", "MPa"
    )


@dataclass(frozen=True)
class SNLine:
    """A straight line in logarithms, from 0.9·Su at 10³ cycles to Se at 10⁶. It needs Se < 0.9·Su."""

    Se: Number
    Su: Number

    @property
    def top(self) -> Number:
        """The highest amplitude for which the line holds."""
        return LOW_CYCLE_SHARE * self.Su

    @cached_property
    def k(self) -> Number:
        """The exponent, k = 3/log10(0.9·Su/Se).

        >>> round(float(SNLine(Se=45, Su=500).k), 9)
        3.0
        """
        k = np.log(given_like(self.Se, "N_e", KNEE_CYCLES) / LOW_CYCLE_END) / np.log(self.top / self.Se)
        return named("k", k, "The exponent of the S-N line, which runs from 0.9 Su at 10³ cycles to Se at 10⁶ cycles.")

    def life(self, Sar: Number) -> Number:
        """N = 10⁶·(Se/Sar)^k, and at least one cycle. Below Se the exponent is 2k − 1 (Haibach).

        >>> SNLine(Se=45, Su=500).life(np.array([450, 45, 4.5])).round().tolist()
        [1000.0, 1000000.0, 100000000000.0]
        """
        haibach = named("k_H", max(2 * self.k - 1, self.k), "Haibach's exponent, by which cycles below Se still count.")
        Ne = given_like(self.Se, "N_e", KNEE_CYCLES)
        with np.errstate(divide="ignore", over="ignore"):
            return kept_within(Ne * np.divide(self.Se, Sar) ** choose(Sar >= self.Se, self.k, haibach), least=1)


def miner_life(n: Number, D: Number) -> Number:
    """N = n/D, where n cycles do the damage D = Σ ni/Ni (Miner).

    >>> miner_life(1000, 0.25)
    4000.0
    """
    return named("N", n / D, "The life is the number of cycles at which Miner's sum reaches 1.", "cycles")
