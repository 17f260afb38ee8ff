"""Life by Zhurkov's kinetic theory of strength.

Kwon, Song, Kim, Kang and Yang, "Life prediction by lethargy coefficient under dynamic load". A specimen breaks
when its damage adds up to 1, at the rate

    exp(−(U0 − γσ − Wc)/RT) / τ0

The exponents run into the thousands, so lives are natural logarithms throughout.
"""

from dataclasses import dataclass

import numpy as np
from numpy.polynomial import Polynomial

from assess.mechanics.numerics import roots
from assess.mechanics.numerics.arrays import Array, floats
from assess.mechanics.numerics.formula import Number, given_like, kept_within, named

GAS_CONSTANT = 8.314462618e-3  # kJ/(mol·K)
VIBRATION_PERIOD = 1e-13  # τ0 in s
PLASTIC_ENERGY = 0.602  # γs in kJ/mol
BOND_ENERGIES = {  # U0 of the metals in the paper's Table 1
    "Ag": 260.4,
    "Al": 309.6,
    "Cd": 117.2,
    "Cu": 338.9,
    "Fe": 418.4,
    "Mg": 142.3,
    "Nb": 627.6,
    "Ni": 364.0,
    "Pb": 175.7,
    "Pt": 504.0,
    "Ti": 506.3,
    "V": 539.7,
    "Zn": 127.0,
    "Zr": 504.0,
}
_FEWEST_FOR_TREND = 12
_MEANING_OF_W = "the mean rate of damage is this share of the rate at the peak."


@dataclass(frozen=True)
class Sine:
    def mean_rate(self, x: Number) -> Number:
        """w = e^−x·I0(x): the mean rate of damage over a cycle, as a share of the rate at its peak.

        >>> round(float(Sine().mean_rate(1)), 4)
        0.4658
        """
        if x > 700:  # I0 overflows, and its asymptote is good to seven digits
            return named("w", (1 + 1 / (8 * x)) / np.sqrt(2 * np.pi * x), f"Under a sine, {_MEANING_OF_W}")
        I0 = given_like(x, "I_0(x)", float(np.i0(float(x))))
        return named("w", np.exp(-x) * I0, f"Under a sine, {_MEANING_OF_W} I_0 is the modified Bessel function.")


@dataclass(frozen=True)
class Trapezoid:
    """Straight ramps between holds, which are shares of the period. With no holds it is a triangle."""

    peak_hold: float = 0.0
    trough_hold: float = 0.0

    def mean_rate(self, x: Number) -> Number:
        """w = p + q·e^−2x + (1 − p − q)·(1 − e^−2x)/2x, with holds p at the peak and q at the trough.

        >>> float(Trapezoid().mean_rate(50)), float(Trapezoid(0.5, 0.5).mean_rate(50))
        (0.01, 0.5)
        """
        p = given_like(x, "p", self.peak_hold) if self.peak_hold else 0.0
        q = given_like(x, "q", self.trough_hold) if self.trough_hold else 0.0
        ramp = (1 - np.exp(-2 * x)) / (2 * x) if x > 1e-6 else 1 - x  # the series, where the difference loses digits
        shape = (
            "a trapezoid held for a share p of the period at its peak and q at its trough" if p or q else "a triangle"
        )
        w = p + q * np.exp(-2 * x) + kept_within(1 - p - q, least=0) * ramp
        return named("w", w, f"Under {shape}, {_MEANING_OF_W}")


@dataclass(frozen=True)
class StressCycle:
    mean: Number
    amplitude: Number
    frequency: Number
    temperature: Number
    waveform: Sine | Trapezoid = Sine()

    @property
    def peak(self) -> Number:
        return self.mean + self.amplitude


def _thermal_energy(T: Number) -> Number:
    """RT in kJ/mol."""
    return given_like(T, "R", GAS_CONSTANT, "kJ/(mol·K)") * T


def lethargy(U0: Number, Su: Number, tu: Number, T: Number) -> Number | None:
    """γ in kJ/mol/MPa, from a steady ramp that breaks the test piece at the stress Su after the time tu.

    With y = γ·Su/RT and A = (τ0/tu)·exp(U0/RT), it solves e^y = 1 + A·y, the paper's equation 13. There is no such
    root, and so no γ, where heat alone would break the test piece within the test.

    >>> round(float(lethargy(418.4, 450.8, 103, 300)), 4)
    0.7641
    """
    RT, tau0 = _thermal_energy(T), given_like(T, "τ_0", VIBRATION_PERIOD, "s")
    log_A = named(
        r"\ln A", U0 / RT + np.log(tau0 / tu), "A is the life under no stress, over the time of the tensile test."
    )
    if log_A < 1e-6:
        return None
    root = given_like(T, "y", _root_of_equation_13(float(log_A)))
    meaning = "The damage in that test adds up to 1 where exp(y) = 1 + A·y. The root y, found by search, satisfies it:"
    y = named("y", log_A + np.log(root + np.exp(-log_A)), meaning)
    return named("γ", y * RT / Su, "That fixes the lethargy coefficient.", "kJ/mol/MPa")


def _root_of_equation_13(log_A: float) -> float:
    def excess(y: Array) -> Array:
        return floats(y + np.log(-np.expm1(-y) / y) - log_A)

    low, high = floats(log_A), floats(3 * log_A)  # ln((e^y − 1)/y) lies between y/2 and y
    return float(roots.bracket_root(excess, low, high, excess(low), excess(high), 1e-14 * log_A)[0])


def crack_energy(a1: Number, B: Number) -> Number:
    """Wc = 2·γs·a1/B in kJ/mol. The crack runs across the width, so its length a1 may exceed the thickness B.

    >>> crack_energy(4, 8)
    0.602
    """
    meaning = "The crack lowers the energy barrier, through the metal's energy of plastic deformation γs."
    return named("W_c", 2 * given_like(a1, "γ_s", PLASTIC_ENERGY, "kJ/mol") * a1 / B, meaning, "kJ/mol")


def log_life(U0: Number, gamma: Number, cycle: StressCycle, Wc: Number = 0.0) -> Number:
    """ln N, where N = (f·τ0/w)·exp((U0 − γ·Smax − Wc)/RT), for a peak Smax below the tensile strength.

    With no barrier left, a steady stress breaks the metal in one atomic vibration:

    >>> round(float(np.exp(log_life(400, 1, StressCycle(300, 100, 1e13, 300, Trapezoid(peak_hold=1))))), 9)
    1.0
    """
    RT = _thermal_energy(cycle.temperature)
    x = named("x", gamma * cycle.amplitude / RT, "In the fatigue test, the exponent varies either way by:")
    w, tau0 = cycle.waveform.mean_rate(x), given_like(x, "τ_0", VIBRATION_PERIOD, "s")
    log_N = (U0 - gamma * cycle.peak - Wc) / RT + np.log(cycle.frequency * tau0 / w)
    return named(r"\ln N", log_N, "The life is the number of cycles at which the damage adds up to 1.")


def trend_at_peak(time: Array, stress: Array) -> float:
    """The highest stress, by a parabola through the top of the curve. Noise or a spike hardly moves it."""
    top = int(stress.argmax())
    start = min(int(np.argmax(stress >= 0.95 * stress[top])), top + 1 - _FEWEST_FOR_TREND)
    if start < 0:
        return float(stress[top])
    seconds, stresses = time[start : top + 1] - time[top], stress[start : top + 1]
    above = stresses - Polynomial.fit(seconds, stresses, 2)(seconds)
    kept = above <= np.quantile(above, 0.85)  # a spike would pull the fit up towards itself
    trend = Polynomial.fit(seconds[kept], stresses[kept], 2)(0)
    roughness = np.abs(np.diff(stresses, 2)).max()  # a smooth curve keeps its peak, though it is no parabola
    return float(np.clip(trend, stress[top] - 3 * roughness, stress[top]))


def ramp_time(time: Array, stress: Array) -> float:
    """The length of the steady ramp from no stress that stands for a recorded tensile test.

    It is the steepest chord to the peak, from a reading at least a tenth below it. Idle time, a preload and pauses
    then add nothing to tu, where they would lengthen the life.

    >>> ramp_time(np.array([0, 20, 70, 120, 121.0]), np.array([0, 0, 200, 400, 0.0]))
    100.0
    """
    top = int(stress.argmax())
    below = np.flatnonzero(stress[:top] <= 0.9 * stress[top])
    return float(np.min((time[top] - time[below]) * stress[top] / (stress[top] - stress[below])))
