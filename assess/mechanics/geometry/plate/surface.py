"""A semi-elliptical surface flaw in a flat plate."""

import numpy as np

from assess.mechanics import references
from assess.mechanics.geometry import newman_raju, reference_stress, weight_function
from assess.mechanics.geometry.base import CHECKED, Bound, Point, Source
from assess.mechanics.geometry.semi_elliptical import SemiElliptical
from assess.mechanics.geometry.walls import FlatPlate
from assess.mechanics.loads.profile import Profile
from assess.mechanics.loads.stresses import Stresses
from assess.mechanics.numerics.caching import cached_property
from assess.mechanics.numerics.formula import Number


class SurfaceFlaw(SemiElliptical[FlatPlate]):
    title = "surface flaw in a flat plate"
    source = Source(
        (references.NEWMAN_RAJU, references.BS_7910),
        f"K is Newman and Raju's, and the reference stress is Willoughby and Davey's. Each was {CHECKED}.",
    )
    takes_applied_profile = True

    @cached_property
    def b(self) -> Number:
        return self.edge_distance()

    @cached_property
    def fw(self) -> Number:
        return newman_raju.width_factor(self.crack.c, self.b, self.crack.x)

    def k(self, point: Point, stress: Stresses) -> Number:
        return self.crack.k(point, stress.Sm, stress.Sb, self.fw)

    def k_profile(self, point: Point, profile: Profile, *, residual: bool) -> Number:
        return weight_function.k(self.crack, point, profile, 1.0 if residual else self.fw)

    def reference_stress(self, stress: Stresses) -> Number:
        alpha = reference_stress.ligament_loss(self.crack.x, self.crack.c, self.t, self.b)
        return reference_stress.on_ligament(alpha, stress.Sm, stress.Sb, pinned=self.wall.pinned)

    def bounds(self) -> tuple[Bound, ...]:
        return newman_raju.width_bound(self.box.half_length, self.b), *super().bounds()

    def notes(self) -> tuple[str, ...]:
        if np.max(self.box.half_length / self.b) <= newman_raju.AUTHORS_WIDTH_RATIO:
            return ()
        return ("Newman and Raju's own limit on c/b is 0.5. Their equations are used beyond it here, up to 0.8.",)
