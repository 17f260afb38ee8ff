"""A crack through a flat plate."""

from assess.mechanics import references
from assess.mechanics.geometry import newman_raju, reference_stress
from assess.mechanics.geometry.base import Bound, Point, Source
from assess.mechanics.geometry.straight_through import StraightThrough, at_face
from assess.mechanics.geometry.walls import FlatPlate
from assess.mechanics.loads.stresses import Stresses
from assess.mechanics.numerics.arrays import root_pi
from assess.mechanics.numerics.caching import cached_property
from assess.mechanics.numerics.formula import Number, named


class ThroughCrack(StraightThrough[FlatPlate]):
    title = "through crack in a flat plate"
    source = Source(
        (references.BS_7910,), "K has Feddersen's width factor, and the reference stress is that of the net section."
    )

    @cached_property
    def b(self) -> Number:
        return self.edge_distance()

    @cached_property
    def fw(self) -> Number:
        return newman_raju.width_factor(self.c, self.b)

    def k(self, point: Point, stress: Stresses) -> Number:
        """K = (Sm ± Sb)·sqrt(πc·sec(πc/2b)), for c/b ≤ 0.8."""
        return at_face(point, stress.Sm, stress.Sb) * self.fw * root_pi(self.c)

    def reference_stress(self, stress: Stresses) -> Number:
        alpha = named("α", self.c / self.b, "The share of the section that is cracked.")
        return reference_stress.on_net_section(alpha, stress.Sm, stress.Sb)

    def bounds(self) -> tuple[Bound, ...]:
        return (newman_raju.width_bound(self.c, self.b),)
