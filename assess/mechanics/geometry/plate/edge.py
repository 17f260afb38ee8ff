"""A crack through a flat plate, in from one edge."""

from assess.mechanics import references
from assess.mechanics.geometry import reference_stress
from assess.mechanics.geometry.base import BACK_FACE, CHECKED, FRONT_FACE, Bound, Ending, Geometry, Point, Size, Source
from assess.mechanics.geometry.straight_through import at_face
from assess.mechanics.geometry.strip import Strip
from assess.mechanics.geometry.walls import FlatPlate
from assess.mechanics.loads.stresses import Stresses
from assess.mechanics.numerics.arrays import Array
from assess.mechanics.numerics.caching import cached_property
from assess.mechanics.numerics.formula import Number, kept_within, named

MAX_WIDTH_RATIO = 0.6  # a/W


class EdgeCrack(Geometry[FlatPlate]):
    type = "edge"
    title = "edge crack in a flat plate"
    source = Source(
        (references.TADA,),
        f"K is Tada's, and was {CHECKED}. "
        "The reference stress is this software's own, derived from the solution for a strip.",
    )
    sizes = (Size("length", "a", "length"),)
    points = (BACK_FACE, FRONT_FACE)
    faces, edges = 2, 1
    takes_in_plane_bending = True

    @cached_property
    def a(self) -> Number:
        return self.size("a", self.box.length)

    @cached_property
    def strip(self) -> Strip:
        return Strip(named("x_w", self.a / self.size("W", self.wall.width), "The share of the width that is cracked."))

    def k(self, point: Point, stress: Stresses) -> Number:
        """K = (Fm·(Sm ± Sb) + Fb·Si)·sqrt(πa), for a/W ≤ 0.6. It always lets the section rotate."""
        return self.strip.k(self.a, at_face(point, stress.Sm, stress.Sb), stress.Si)

    def k_residual(self, point: Point, stress: Number) -> Number:  # noqa: ARG002
        return self.strip.k(self.a, stress, 0.0)

    def reference_stress(self, stress: Stresses) -> Number:
        """The plate collapses in its plane as a cracked strip, and what is left of it also bends."""
        z = kept_within(self.strip.z, most=reference_stress.NEARLY_ALL)
        in_plane = reference_stress.on_ligament(z, stress.Sm, stress.Si, pinned=self.wall.pinned)
        in_plane = named("S_p", in_plane, "The reference stress in the plate's plane.", "MPa")
        return reference_stress.on_net_section(0.0, in_plane, stress.Sb / (1 - z))

    def bounds(self) -> tuple[Bound, ...]:
        reached = "crosses 60 % of the plate, the method's limit,"
        return (Bound("Length over width, a/W", self.strip.z, Ending.WIDTH_LIMIT, reached, MAX_WIDTH_RATIO),)

    def area(self) -> Number:
        return self.box.depth * self.box.length

    def outline(self) -> Array:
        return self.rectangle()
