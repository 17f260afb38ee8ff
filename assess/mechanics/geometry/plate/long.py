"""A surface flaw across the whole width of a flat plate."""

from assess.mechanics import references
from assess.mechanics.geometry import reference_stress
from assess.mechanics.geometry.base import CHECKED, Point, Source
from assess.mechanics.geometry.strip import Long
from assess.mechanics.geometry.walls import FlatPlate
from assess.mechanics.loads.stresses import Stresses
from assess.mechanics.numerics.formula import Number


class LongFlaw(Long[FlatPlate]):
    title = "long flaw in a flat plate"
    source = Source(
        (references.TADA, references.BS_7910),
        f"K is Tada's, and the reference stress is Willoughby and Davey's. Each was {CHECKED}.",
    )

    def k(self, point: Point, stress: Stresses) -> Number:  # noqa: ARG002
        """K = (Fm·Sm + Fb·Sb)·sqrt(πa), for a/t ≤ 0.8. It always lets the section rotate."""
        return self.strip.k(self.a, stress.Sm, stress.Sb)

    def reference_stress(self, stress: Stresses) -> Number:
        return reference_stress.on_ligament(self.strip.z, stress.Sm, stress.Sb, pinned=self.wall.pinned)
