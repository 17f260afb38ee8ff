"""Fracture toughness of ferritic steel from its Charpy energy, in MPa√m, with Cv in J and t in mm."""

import numpy as np

from assess.mechanics.numerics.formula import Number, named

MASTER_CURVE_ENERGY = 27.0


def from_charpy(Cv: Number, t: Number) -> Number:
    """Kmat = 20 + (12·sqrt(Cv) − 20)·(25/t)^¼, at most 0.54·Cv + 55, at the temperature of the test.

    BS 7910's lower-shelf correlation and its cap, from secondary sources.

    >>> float(from_charpy(25, 25)), float(from_charpy(100, 25))
    (60.0, 109.0)
    """
    Kmat = np.minimum(20 + (12 * np.sqrt(Cv) - 20) * (25 / t) ** 0.25, 0.54 * Cv + 55)
    return named("K_Cv", Kmat, "The toughness at the temperature of the test, from the Charpy energy.", "MPa√m")


def master_curve(T: Number, tested_at: Number, t: Number) -> Number:
    """Kmat = 20 + (11 + 77·exp(0.019·(T − T0 − 25)))·(25/t)^¼·(−ln 0.95)^¼, which 95 % of tests exceed.

    Wallin's curve, with T0 = T27J − 18 K, both as in the JCSS model code. The margin of 25 K is unconfirmed. A Charpy
    test that gave over 27 J was warmer than T27J, so taking its temperature is safe.

    >>> round(float(master_curve(T=7, tested_at=0, t=25)))
    62
    """
    T0 = named("T_0", tested_at - 18, "The transition temperature, from that of the Charpy test.", "°C")
    Kmat = 20 + (11 + 77 * np.exp(0.019 * (T - T0 - 25))) * (25 / t) ** 0.25 * (-np.log(0.95)) ** 0.25
    meaning = (
        "The Master Curve at 5 %, at the lowest service temperature. Its margin of 25 °C is usual practice, and has "
        "not been checked against a publication."
    )
    return named("K_MC", Kmat, meaning, "MPa√m")
