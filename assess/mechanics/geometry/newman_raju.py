"""Stress intensity of a semi-elliptical surface crack.

Newman and Raju, "An empirical stress-intensity factor equation for the surface crack" (1981), with their later branch
for a > c. It holds for a/t ≤ 0.8 and a/c ≤ 2. Growth has to look just past those limits to find them, so they are
enforced by each geometry's bounds, and not here.
"""

import numpy as np

from assess.mechanics.geometry.base import DEEPEST, Bound, Change, Ending, Point
from assess.mechanics.geometry.box import Box
from assess.mechanics.numerics.arrays import MM_PER_M
from assess.mechanics.numerics.caching import cached_property
from assess.mechanics.numerics.formula import Number, choose, is_plain, kept_within, named, power

MAX_DEPTH_RATIO = 0.8  # a/t
MAX_ASPECT_RATIO = 2.0  # a/c
MAX_WIDTH_RATIO = 0.8  # c/b
AUTHORS_WIDTH_RATIO = 0.5
MEANING_OF_H = "The share of the bending stress that acts at this point."


def width_factor(c: Number, b: Number, x: Number = 1.0) -> Number:
    """fw = sqrt(sec(πc/(2b) · sqrt x)), with b from the centre to the nearer edge. A through crack has x = 1.

    >>> round(float(width_factor(50, 100)), 3)
    1.189
    """
    angle = kept_within(np.pi * c / (2 * b) * np.sqrt(x), most=0.999 * np.pi / 2)
    return named("f_w", 1 / np.sqrt(np.cos(angle)), "The width factor, where b is the distance to the nearer edge.")


def depth_bound(x: Number, change: Change | None = None) -> Bound:
    reached = "reaches 80 % of the wall, the method's limit,"
    return Bound("Depth over thickness, a/t", x, Ending.DEPTH_LIMIT, reached, most=MAX_DEPTH_RATIO, change=change)


def at_depth_limit(box: Box, t: Number) -> Box:
    return Box(box.near, np.minimum(box.far, MAX_DEPTH_RATIO * t), box.left, box.right)


def aspect_bound(r: Number, name: str = "Depth over half-length, a/c") -> Bound:
    return Bound(name, r, Ending.SHAPE_LIMIT, "becomes too narrow and deep for the method", most=MAX_ASPECT_RATIO)


def width_bound(c: Number, b: Number, most: float = MAX_WIDTH_RATIO) -> Bound:
    name, reached = "Half-length over distance to the edge, c/b", "reaches the method's limit on length"
    return Bound(name, c / kept_within(b, least=1e-9), Ending.WIDTH_LIMIT, reached, most=most)


class Ellipse:
    """The terms of an ellipse with half-axes a and c that every elliptical flaw shares."""

    def __init__(self, a: Number, c: Number) -> None:
        self.a, self.c = a, c
        self.r = named("r", a / c, "The aspect ratio.")
        self.is_long = self.r <= 1

    @cached_property
    def q(self) -> Number:
        return named("q", self.c / self.a)

    @cached_property
    def short_over_long(self) -> Number:
        return choose(self.is_long, self.r, lambda: self.q)

    @cached_property
    def Q(self) -> Number:
        """The square of the elliptic integral, which is π²/4 for a circle.

        >>> Ellipse(1, 1).Q
        2.464
        """
        return named("Q", 1 + 1.464 * self.short_over_long**1.65, "The shape factor.")

    @cached_property
    def root(self) -> Number:
        """sqrt(πa/Q) in √m."""
        return np.sqrt(np.pi * self.a / (MM_PER_M * self.Q))

    def f(self, *, at_depth: bool) -> Number:
        """The angular function, at the end of the axis a or of the axis c."""
        if at_depth:
            return named("f_φ", choose(self.is_long, 1.0, lambda: np.sqrt(self.q)))
        return named("f_φ", choose(self.is_long, lambda: np.sqrt(self.r), 1.0))


class SurfaceCrack(Ellipse):
    """A crack of depth a and length 2c in a wall of thickness t."""

    def __init__(self, a: Number, c: Number, t: Number) -> None:
        super().__init__(a, c)
        self.x = named("x", kept_within(a / t, most=1), "The share of the wall that is cracked.")

    def k(self, point: Point, Sm: Number, Sb: Number = 0.0, fw: Number = 1.0) -> Number:
        """K = (Sm + H·Sb)·fw·M·g·f·sqrt(πa/Q), their equation 1.

        A small half-round crack comes close to the embedded circle's 2/π, raised by the free surface:

        >>> round(float(SurfaceCrack(a=1, c=1, t=1e6).k(DEEPEST, Sm=1) / np.sqrt(np.pi / 1000)), 3)
        0.663
        """
        stress = Sm if is_plain(Sb, 0) else Sm + self.H(point) * Sb
        return stress * fw * (self._at_deepest if point is DEEPEST else self._at_surface)

    # Every load shares these two, so they are worked out once.
    @cached_property
    def _at_deepest(self) -> Number:
        return self.M * self.f(at_depth=True) * self.root

    @cached_property
    def _at_surface(self) -> Number:
        return self.M * self.g * self.f(at_depth=False) * self.root

    @cached_property
    def M(self) -> Number:
        r, x, long = self.r, self.x, self.is_long
        M1 = named("M_1", choose(long, lambda: 1.13 - 0.09 * r, lambda: np.sqrt(self.q) * (1 + 0.04 * self.q)))
        M2 = named("M_2", choose(long, lambda: 0.89 / (0.2 + r) - 0.54, lambda: 0.2 * power(self.q, 4)))
        M3 = named(
            "M_3", choose(long, lambda: 0.5 - 1 / (0.65 + r) + 14 * power(1 - r, 24), lambda: -0.11 * power(self.q, 4))
        )
        return named("M", M1 + M2 * x**2 + M3 * power(x, 4), "The correction for the free faces.")

    @property
    def g(self) -> Number:
        """At the surface. It is 1 at the deepest point."""
        return named("g", 1.1 + 0.35 * choose(self.is_long, 1.0, lambda: self.q) * self.x**2)

    def H(self, point: Point) -> Number:
        """The share of the bending stress that acts at a point. It is negative at the bottom of a deep crack."""
        return named("H", self.H2() if point is DEEPEST else self.H1(), MEANING_OF_H)

    def H1(self) -> Number:
        r, x = self.r, self.x

        def deep() -> Number:
            q = self.q
            return 1 - (0.04 + 0.41 * q) * x + (0.55 - 1.93 * power(q, 0.75) + 1.38 * power(q, 1.5)) * x**2

        return choose(self.is_long, lambda: 1 - 0.34 * x - 0.11 * r * x, deep)

    def H2(self, constant: float = 0.55) -> Number:
        """The corner crack has the same form, with another constant in G2."""
        r, x, long = self.r, self.x, self.is_long
        G1 = named("G_1", choose(long, lambda: -1.22 - 0.12 * r, lambda: -2.11 + 0.77 * self.q))
        G2 = choose(
            long,
            lambda: constant - 1.05 * power(r, 0.75) + 0.47 * power(r, 1.5),
            lambda: constant - 0.72 * power(self.q, 0.75) + 0.14 * power(self.q, 1.5),
        )
        return 1 + G1 * x + named("G_2", G2) * x**2
