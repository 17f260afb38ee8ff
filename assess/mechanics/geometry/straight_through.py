"""What the through cracks of every wall share."""

from assess.mechanics.geometry.base import BACK_FACE, FRONT_FACE, Geometry, Point, Size, W
from assess.mechanics.numerics.arrays import Array, root_pi
from assess.mechanics.numerics.caching import cached_property
from assess.mechanics.numerics.formula import Number


def at_face(point: Point, membrane: Number, bending: Number) -> Number:
    """Bending opens a through crack at one face, and closes it at the other."""
    return membrane + bending if point is FRONT_FACE else membrane - bending


class StraightThrough(Geometry[W]):
    """A crack of length 2c, straight through the wall. Its tips move at the rate of the worse face."""

    type = "through"
    sizes = (Size("length", "2c", "length"),)
    points = (BACK_FACE, FRONT_FACE)
    faces = 2

    @cached_property
    def c(self) -> Number:
        return self.size("c", self.box.half_length)

    def k_residual(self, point: Point, stress: Number) -> Number:  # noqa: ARG002
        return stress * root_pi(self.c)

    def area(self) -> Number:
        return self.box.depth * self.box.length

    def outline(self) -> Array:
        return self.rectangle()
