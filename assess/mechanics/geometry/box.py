"""The box that encloses a flaw in the section of a wall."""

from dataclasses import dataclass

from assess.mechanics.numerics.arrays import Array
from assess.mechanics.numerics.caching import cached_property

SIDES = ("near", "far", "left", "right")


@dataclass(frozen=True)
class Box:
    """Depths are from the flaw's own face: the one that it breaks, or for an embedded flaw the nearer."""

    near: Array
    """The depth of the box's nearer side: 0 for any flaw that breaks a face."""
    far: Array
    left: Array
    right: Array

    @cached_property
    def depth(self) -> Array:
        """The whole extent through the wall."""
        return self.far - self.near

    @cached_property
    def length(self) -> Array:
        """The whole extent along the wall."""
        return self.right - self.left

    @cached_property
    def half_length(self) -> Array:
        return self.length / 2

    @cached_property
    def centre(self) -> Array:
        return (self.right + self.left) / 2
