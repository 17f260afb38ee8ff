"""Tada's factors for a straight crack in from one side of a strip, and what the long flaws of every wall share."""

import numpy as np

from assess.mechanics.geometry import newman_raju
from assess.mechanics.geometry.base import DEEPEST, Bound, Geometry, Point, Size, W
from assess.mechanics.numerics.arrays import Array, root_pi
from assess.mechanics.numerics.caching import cached_property
from assess.mechanics.numerics.formula import Number, is_plain, kept_within, named, power


class Strip:
    """A crack through the share z of a strip that is free to rotate. The factors are good to 0.5 % at any z.

    A short crack has the half-plane's factor:

    >>> round(float(Strip(1e-6).tension), 3), round(float(Strip(1e-6).bending), 3)
    (1.122, 1.122)
    """

    def __init__(self, z: Number) -> None:
        self.z = z
        self.theta = named("θ_s", np.pi * kept_within(z, most=0.99) / 2)
        self.T = named("F_0", np.sqrt(np.tan(self.theta) / self.theta) / np.cos(self.theta))

    @cached_property
    def tension(self) -> Number:
        Fm = self.T * (0.752 + 2.02 * self.z + 0.37 * power(1 - np.sin(self.theta), 3))
        return named("F_m", Fm, "Tada's factor for tension.")

    @cached_property
    def bending(self) -> Number:
        return named("F_b", self.T * (0.923 + 0.199 * power(1 - np.sin(self.theta), 4)), "Tada's factor for bending.")

    def k(self, a: Number, tension: Number, bending: Number) -> Number:
        """K = (Fm·tension + Fb·bending)·sqrt(πa)."""
        stress = self.tension * tension
        return (stress if is_plain(bending, 0) else stress + self.bending * bending) * root_pi(a)


class Long(Geometry[W]):
    """A surface flaw of depth a that runs the whole way along the wall."""

    type = "long"
    sizes = (Size("depth", "a", "depth"),)
    points = (DEEPEST,)
    faces, edges = 1, 2

    @cached_property
    def a(self) -> Number:
        return self.size("a", self.box.far)

    @cached_property
    def strip(self) -> Strip:
        return Strip(named("x", self.a / self.t, "The share of the wall that is cracked."))

    def k_residual(self, point: Point, stress: Number) -> Number:  # noqa: ARG002
        return self.strip.k(self.a, stress, 0.0)

    def bounds(self) -> tuple[Bound, ...]:
        return (newman_raju.depth_bound(self.box.far / self.t),)

    def area(self) -> Number:
        return self.box.far * (self.wall.circumference or self.box.length)

    def outline(self) -> Array:
        return self.rectangle()
