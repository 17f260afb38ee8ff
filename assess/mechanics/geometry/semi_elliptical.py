"""What the surface flaws of every wall share."""

import numpy as np

from assess.mechanics.geometry import newman_raju, weight_function
from assess.mechanics.geometry.base import DEEPEST, SURFACE, Bound, Change, Geometry, Point, Size, W
from assess.mechanics.geometry.box import Box
from assess.mechanics.loads.profile import Profile
from assess.mechanics.numerics.arrays import Array
from assess.mechanics.numerics.caching import cached_property
from assess.mechanics.numerics.formula import Number

_BREAKTHROUGH = (
    "A surface flaw that reaches 80 % of the wall is taken to break through. Half the thickness is added at each tip, "
    "so that its length becomes 2c + t."
)


class SemiElliptical(Geometry[W]):
    """A flaw of depth a and length 2c that breaks one face."""

    type = "surface"
    sizes = (Size("depth", "a", "depth"), Size("length", "2c", "length"))
    points = (DEEPEST, SURFACE)
    faces = 1
    shapes = (0, newman_raju.MAX_ASPECT_RATIO / 2)
    takes_residual_profile = True

    @cached_property
    def crack(self) -> newman_raju.SurfaceCrack:
        return newman_raju.SurfaceCrack(self.size("a", self.box.far), self.size("c", self.box.half_length), self.t)

    def k_residual(self, point: Point, stress: Number) -> Number:
        return self.crack.k(point, stress)

    def k_profile(self, point: Point, profile: Profile, *, residual: bool) -> Number:  # noqa: ARG002
        return weight_function.k(self.crack, point, profile)

    def profile_bounds(self, profile: Profile) -> tuple[Bound, ...]:
        return weight_function.bounds(self.crack, profile)

    def bounds(self) -> tuple[Bound, ...]:
        box = self.box
        breakthrough = Change(
            "through",
            _BREAKTHROUGH,
            self._broken_through,
            lambda: newman_raju.at_depth_limit(box, self.t),
            through_wall=True,
        )
        return (
            newman_raju.depth_bound(box.far / self.t, breakthrough),
            newman_raju.aspect_bound(box.far / box.half_length),
        )

    def _broken_through(self) -> Box:
        """Half the thickness is added at each tip. This rule is recalled, and bounds those of the codes."""
        box = self.box
        return Box(box.near, box.near + self.t, box.left - self.t / 2, box.right + self.t / 2)

    def area(self) -> Number:
        return np.pi / 2 * self.box.far * self.box.half_length

    def outline(self) -> Array:
        box = self.box
        return self.ellipse(box.centre, box.near, (box.half_length, box.far), (0, 0.5))
