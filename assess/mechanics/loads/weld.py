"""What a weld does to the stress on a flaw: its toe magnifies it, and misalignment adds bending."""

from dataclasses import dataclass

import numpy as np

from assess.mechanics.loads.stresses import Stresses
from assess.mechanics.numerics.formula import Number, choose, given_like, is_plain, kept_within, named

LEAST_DEPTH = 0.15
"""The depth z, in mm, at which Mk is taken for a point on the surface."""
MOST_BUCKLING_ARGUMENT = 1.0


@dataclass(frozen=True)
class WeldToe:
    """Mk = max(1, v·(z/t)^w) for a sharp 45° toe, from the JCSS Probabilistic Model Code, fatigue, appendix A2.

    It is for a full-penetration or non-load-carrying weld, and not for a root.

    >>> round(float(WeldToe(attachment_length=50).membrane(z=0.5, t=50)), 3)
    2.126
    """

    attachment_length: float | None = None
    """L, from toe to toe. Where it is unknown, the rows for a long attachment apply."""

    def membrane(self, z: Number, t: Number) -> Number:
        u, depth_ratio = self._length_ratio(t), z / t
        near = depth_ratio <= _membrane_switch(u)

        def short() -> Number:
            return choose(
                near, lambda: 0.51 * u**0.27 * depth_ratio**-0.31, lambda: 0.83 * depth_ratio ** (-0.15 * u**0.46)
            )

        def long() -> Number:
            return choose(near, lambda: 0.615 * depth_ratio**-0.31, lambda: 0.83 * depth_ratio**-0.2)

        return named("M_km", np.maximum(1, choose(u <= 2, short, long)), "The weld toe magnifies membrane stress.")

    def bending(self, z: Number, t: Number) -> Number:
        u, depth_ratio = self._length_ratio(t), z / t
        near = depth_ratio <= _bending_switch(u)

        def short() -> Number:
            return choose(
                near, lambda: 0.45 * u**0.21 * depth_ratio**-0.31, lambda: 0.68 * depth_ratio ** (-0.19 * u**0.21)
            )

        def long() -> Number:
            return choose(near, lambda: 0.45 * depth_ratio**-0.31, lambda: 0.68 * depth_ratio**-0.19)

        return named("M_kb", np.maximum(1, choose(u <= 1, short, long)), "The weld toe magnifies bending stress.")

    def switch_depths(self, t: Number) -> dict[str, Number]:
        """By the symbol of each factor, the depth z at which it changes its formula."""
        u = self._length_ratio(t)
        meaning = "{} takes its formula with the power −0.31 where z is at most this, and its other formula deeper."
        return {
            "M_km": named("z_km", _membrane_switch(u) * t, meaning.format("M_km"), "mm"),
            "M_kb": named("z_kb", _bending_switch(u) * t, meaning.format("M_kb"), "mm"),
        }

    def magnified(self, stress: Stresses, depth: Number, t: Number) -> Stresses:
        """The stresses that give K at a point this far below the toe."""
        z = given_like(t, "z", np.maximum(depth, LEAST_DEPTH), "mm")
        bending = 0.0 if is_plain(stress.Sb, 0) else self.bending(z, t) * stress.Sb
        uniform = stress.Sm, stress.Si, stress.Sg, stress.P
        Mkm = 1.0 if all(is_plain(it, 0) for it in uniform) else self.membrane(z, t)
        Sm, Si, Sg, P = [it if is_plain(it, 0) else Mkm * it for it in uniform]
        return Stresses(Sm, bending, Si, Sg, P)

    def _length_ratio(self, t: Number) -> Number:
        if self.attachment_length is None:
            return np.inf
        return named("u", given_like(t, "L", self.attachment_length, "mm") / t)


def _membrane_switch(u: Number) -> Number:
    return choose(u <= 2, lambda: 0.05 * u**0.55, 0.073)


def _bending_switch(u: Number) -> Number:
    return choose(u <= 1, lambda: 0.03 * u**0.55, 0.03)


def offset_factor(e: Number, t: Number, T: Number) -> Number:
    """km − 1 = (6e/t)/(1 + (T/t)^1.5), in a plate t whose mid-plane lies e from that of the plate T butted to it.

    For equal plates this is 3e/t, by statics. The form is DNV-RP-C203's, from one source, and the 1.5 is recalled.

    >>> offset_factor(1, 20, 20)
    0.15
    """
    return named("k_e", 6 * e / t / (1 + (T / t) ** 1.5), "The bending that the offset adds, over the membrane stress.")


def buckling_argument(span: Number, t: Number, Sm: Number, E: Number, *, fixed: bool) -> Number:
    """β = (l/t)·sqrt(3|Sm|/E) with l the whole span, or half of that where the ends are fixed."""
    beta = span / t * np.sqrt(3 * abs(Sm) / E)
    return named("β", beta / 2 if fixed else beta)


def peaking_factor(y: Number, span: Number, t: Number, Sm: Number, E: Number, *, fixed: bool) -> Number:
    """km − 1 = (6y/t)·tanh β/β for a peak y, or half of that with fixed ends. In compression tan replaces tanh.

    The form is recalled, and equals a numerical solution of the tie-beam equation. It holds in compression to β = 1.

    >>> round(1 + float(peaking_factor(3, 600, 10, 100, 207e3, fixed=False)), 3)
    1.772
    """
    beta = kept_within(buckling_argument(span, t, Sm, E, fixed=fixed), least=1e-9)
    bent = choose(Sm >= 0, lambda: np.tanh(beta), lambda: np.tan(kept_within(beta, most=MOST_BUCKLING_ARGUMENT)))
    meaning = "The bending that the peaking adds, over the membrane stress."
    return named("k_y", (3 if fixed else 6) * y / t * bent / beta, meaning)
