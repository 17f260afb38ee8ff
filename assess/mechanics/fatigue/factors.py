"""The five factors that reduce a polished specimen's fatigue limit to a component's.

The forms for steel in Norton, "Machine Design: An Integrated Approach".
"""

import math
from collections.abc import Iterable
from statistics import NormalDist

from assess.mechanics.numerics.formula import Number, given_like, kept_within, named

LOAD = {"bending": 1.0, "axial": 0.7}
FINISH = {  # A and B of the surface factor
    "ground": (1.58, -0.085),
    "machined": (4.51, -0.265),
    "hot_rolled": (57.7, -0.718),
    "forged": (272.0, -0.995),
}
SMALL_DIAMETER, LARGE_DIAMETER = 8.0, 250.0
WEAKENS_ABOVE = 723.15  # 450 °C
HOTTEST = 823.15  # 550 °C


def size(d: Number) -> Number:
    """Csize = 1.189·d^−0.097 for a diameter from 8 to 250 mm. It is 1 below that range, and 0.6 above.

    >>> size(8), round(size(100), 2), size(400)
    (1.0, 0.76, 0.6)
    """
    if d > LARGE_DIAMETER:
        return 0.6
    return 1.0 if d <= SMALL_DIAMETER else named("C_size", 1.189 * d**-0.097, "The size factor.")


def surface(finish: str, Su: Number) -> Number:
    """Csurf = A·Su^B, with Su in MPa, and at most 1.

    >>> round(float(surface("machined", 600)), 2), float(surface("ground", 200))
    (0.83, 1.0)
    """
    A, B = FINISH[finish]
    return named("C_surf", kept_within(A * Su**B, most=1), "The surface factor.")


def temperature(T: Number) -> Number:
    """Ctemp = 1 − 0.0058·(T − 450 °C) from 450 to 550 °C, and 1 below. T is in kelvin.

    The form does not hold above 550 °C, where the factor stays at its last value and a check must refuse it.

    >>> temperature(300), round(float(temperature(773.15)), 2)
    (1.0, 0.71)
    """
    if float(T) <= WEAKENS_ABOVE:
        return 1.0
    excess = given_like(T, "ΔT", min(float(T), HOTTEST) - WEAKENS_ABOVE, "°C")
    return named("C_temp", 1 - 0.0058 * excess, "The temperature factor, where ΔT is the excess over 450 °C.")


def reliability(surviving: Number) -> Number:
    """Crel = 1 − 0.08·z, for fatigue limits that scatter by 8 %, and a share of 0.5 or more that must survive.

    >>> round(reliability(0.90), 3)
    0.897
    """
    z = given_like(surviving, "z", NormalDist().inv_cdf(float(surviving)))
    return named(
        "C_rel", 1 - 0.08 * z, "The reliability factor, where z is the normal deviate of the share that survives."
    )


def modified_limit(specimen_limit: Number, factors: Iterable[Number]) -> Number:
    """Se = Cload·Csize·Csurf·Ctemp·Crel·S′e.

    >>> modified_limit(200, [1, 0.5, 0.5, 1, 1])
    50.0
    """
    meaning = "The specimen's fatigue limit is reduced by five factors."
    return named("S_e", math.prod(factors) * specimen_limit, meaning, "MPa")
