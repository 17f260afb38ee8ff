"""Reference stresses that several geometries share. Stresses count by their magnitude."""

import numpy as np

from assess.mechanics.numerics.formula import Number, Term, choose, is_plain, kept_within, named

NEARLY_ALL = 1 - 1e-6  # of a section, so that a severed one gives a large stress and not an infinite one


def magnitude(stress: Number) -> Number:
    """`abs`, which the working shows only where it changes the sign."""
    return stress if isinstance(stress, Term) and stress >= 0 else abs(stress)


def on_ligament(alpha: Number, Sm: Number, Sb: Number, *, pinned: bool, e: Number = 0.0) -> Number:
    """Sref = (B + sqrt(B² + 9·D·Sm²))/(3D), with D = (1 − α)² + e, and B = Sb, plus 3·Sm·α if pinned.

    Willoughby and Davey's collapse of a strip that has lost the share α of its thickness.

    >>> float(on_ligament(0.5, 100, 0, pinned=False))
    200.0
    """
    Sm, Sb = magnitude(Sm), magnitude(Sb)
    D = named("D", (1 - kept_within(alpha, most=NEARLY_ALL)) ** 2 + e)
    B = named("B", Sb + 3 * Sm * alpha, "The section is pinned, so the flaw adds bending.", "MPa") if pinned else Sb
    if is_plain(B, 0):
        return Sm / np.sqrt(D)
    return (B + np.sqrt(B**2 + 9 * D * Sm**2)) / (3 * D)


def on_net_section(alpha: Number, Sm: Number, Sb: Number) -> Number:
    """Sref = (Sb + sqrt(Sb² + 9·Sm²))/(3(1 − α)), where the share α of the section is cracked through.

    >>> float(on_net_section(0.5, 0, 150))
    200.0
    """
    Sm, Sb, remaining = magnitude(Sm), magnitude(Sb), 1 - kept_within(alpha, most=NEARLY_ALL)
    if is_plain(Sb, 0):
        return Sm / remaining
    return (Sb + np.sqrt(Sb**2 + 9 * Sm**2)) / (3 * remaining)


def ligament_loss(x: Number, c: Number, t: Number, b: Number = np.inf) -> Number:
    """α = x·c/min(c + t, b): the flaw's share of a stretch of wall that reaches t beyond it, or to the edge."""
    stretch = choose(c + t <= b, c + t, lambda: np.minimum(c + t, b))
    return named("α", x * c / stretch, "The share of the wall that is lost around the flaw.")
