"""A semi-elliptical flaw round a cylinder, on its inside or its outside."""

import numpy as np

from assess.mechanics import references
from assess.mechanics.geometry.base import CHECKED, Bound, Point, Source
from assess.mechanics.geometry.cylinder import shell
from assess.mechanics.geometry.reference_stress import NEARLY_ALL, magnitude
from assess.mechanics.geometry.semi_elliptical import SemiElliptical
from assess.mechanics.geometry.walls import GirthSection
from assess.mechanics.loads.stresses import Stresses
from assess.mechanics.numerics.formula import Number, kept_within, named


class GirthSurfaceFlaw(SemiElliptical[GirthSection]):
    title = "circumferential surface flaw in a cylinder"
    source = Source(
        (references.NEWMAN_RAJU, references.BS_7910),
        "K is Newman and Raju's for a plate, with pressure on an inside flaw's faces. The reference stress is "
        f"Kastner's, and was {CHECKED}.",
    )

    def k(self, point: Point, stress: Stresses) -> Number:
        """The plate's K for Sm + Sg outside, and for Sm + P + Sg·(Ri + a)/Ro inside. It holds for c/Ri ≤ π/4."""
        if not self.on_back:
            return self.crack.k(point, stress.Sm + stress.Sg, stress.Sb)
        at_tip = stress.Sg * (self.wall.inner_radius + self.crack.a) / self.wall.outer_radius
        return self.crack.k(point, stress.Sm + stress.P + at_tip, stress.Sb)

    def reference_stress(self, stress: Stresses) -> Number:
        """Sref = (Sm + Sg)·(π(1 − x) + 2x·sin θ)/((1 − x)(π − θx)) + 2Sb/(3(1 − α)²)."""
        c, x = self.crack.c, kept_within(self.crack.x, most=NEARLY_ALL)
        radius = self.wall.inner_radius if self.on_back else self.wall.outer_radius
        theta = named("θ", kept_within(c / radius, most=np.pi / 2), "Half the angle that the flaw spans.")
        uniform = magnitude(stress.Sm) + magnitude(stress.Sg)
        of_ring = uniform * (np.pi * (1 - x) + 2 * x * np.sin(theta)) / ((1 - x) * (np.pi - theta * x))
        return of_ring + shell.bending_on_ligament(stress.Sb, x, c, self.t)

    def bounds(self) -> tuple[Bound, ...]:
        return *super().bounds(), shell.arc_bound(self.box.half_length, self.wall), shell.thin_wall_bound(self.wall)

    def notes(self) -> tuple[str, ...]:
        return shell.slender_notes(self.crack.r)
