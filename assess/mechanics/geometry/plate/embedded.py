"""An elliptical flaw buried in a flat plate."""

from assess.mechanics.geometry import newman_raju
from assess.mechanics.geometry.base import Bound, Point
from assess.mechanics.geometry.buried import Buried
from assess.mechanics.geometry.walls import FlatPlate
from assess.mechanics.loads.stresses import Stresses
from assess.mechanics.numerics.caching import cached_property
from assess.mechanics.numerics.formula import Number

MAX_WIDTH_RATIO = 0.5  # c/b


class EmbeddedFlaw(Buried[FlatPlate]):
    title = "embedded flaw in a flat plate"

    @cached_property
    def b(self) -> Number:
        return self.edge_distance()

    @cached_property
    def fw(self) -> Number:
        return newman_raju.width_factor(self.shape.c, self.b, self.y)

    def k(self, point: Point, stress: Stresses) -> Number:
        return self.k_in_plate(point, stress.Sm, stress.Sb, self.fw)

    def reference_stress(self, stress: Stresses) -> Number:
        return self.collapse_in_plate(stress.Sm, stress.Sb, self.b)

    def bounds(self) -> tuple[Bound, ...]:
        return *super().bounds(), newman_raju.width_bound(self.box.half_length, self.b, MAX_WIDTH_RATIO)
