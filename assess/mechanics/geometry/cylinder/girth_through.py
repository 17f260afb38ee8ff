"""A crack round a cylinder, through its wall. Its length is measured at mid-wall."""

import numpy as np

from assess.mechanics import references
from assess.mechanics.geometry.base import CHECKED, Bound, Point, Source
from assess.mechanics.geometry.cylinder import shell
from assess.mechanics.geometry.reference_stress import magnitude
from assess.mechanics.geometry.straight_through import StraightThrough, at_face
from assess.mechanics.geometry.walls import GirthSection
from assess.mechanics.loads.stresses import Stresses
from assess.mechanics.numerics.arrays import root_pi
from assess.mechanics.numerics.caching import cached_property
from assess.mechanics.numerics.formula import Number, choose, kept_within, named, power


class GirthThroughCrack(StraightThrough[GirthSection]):
    title = "circumferential through crack in a cylinder"
    source = Source(
        (references.ZAHOOR, references.BS_7910),
        f"Zahoor's factors and the reference stress were {CHECKED}, "
        "except G, which has one source. The factor k, which carries K to the worse face and beyond Rm/t = 20, is "
        "this software's own fit to Zang's published tables.",
    )

    @cached_property
    def factors(self) -> tuple[Number, Number, Number]:
        """k, and Zahoor's Ft and Fg."""
        Rm = self.wall.mean_radius
        ratio, s = Rm / self.t, named("s", self.c / (np.pi * Rm), "The share of the girth that is cracked.")
        base = choose(ratio <= 10, lambda: 0.125 * ratio - 0.25, lambda: 0.4 * ratio - 3)
        A = named("A", kept_within(base, least=0) ** 0.25)
        k = choose(ratio <= 20, 1.15, lambda: 1.15 + 0.0025 * (ratio - 20))
        return (
            named("k", k, "This carries K from mid-wall to the worse face. It is this software's own fit."),
            named("F_t", 1 + A * (5.3303 * power(s, 1.5) + 18.773 * s**4.24), "Zahoor's factor for tension."),
            named("F_g", 1 + A * (4.5967 * power(s, 1.5) + 2.6422 * s**4.24), "Zahoor's factor for a moment."),
        )

    def k(self, point: Point, stress: Stresses) -> Number:
        """K = (k·(Ft·(Sm + P) + Fg·Sg) ± Sb)·sqrt(πc), for c/Ri ≤ π/4 and 5 ≤ Ri/t ≤ 100."""
        k, Ft, Fg = self.factors
        return at_face(point, k * (Ft * (stress.Sm + stress.P) + Fg * stress.Sg), stress.Sb) * root_pi(self.c)

    def reference_stress(self, stress: Stresses) -> Number:
        """Sref = Sm·π/(π − θ − 2·arcsin(½ sin θ)) + Sg·G + 2Sb/(3(1 − 2θ/π)), with θ = c/Ri."""
        Ro, Rm, Ri, pi = self.wall.outer_radius, self.wall.mean_radius, self.wall.inner_radius, np.pi
        theta = named("θ", kept_within(self.c / Ri, most=1.2), "Half the angle that the crack spans.")
        arm = pi - theta - 2 * np.sin(theta) ** 2 / (pi - theta) - np.sin(2 * theta) / 2
        G = named("G", pi * (power(Ro, 4) - power(Ri, 4)) / (4 * Ro * Rm**2 * self.t * arm))
        tension = magnitude(stress.Sm) * pi / (pi - theta - 2 * np.arcsin(np.sin(theta) / 2))
        return tension + magnitude(stress.Sg) * G + 2 * magnitude(stress.Sb) / (3 * (1 - 2 * theta / pi))

    def bounds(self) -> tuple[Bound, ...]:
        return shell.arc_bound(self.c, self.wall), *shell.through_crack_bounds(self.wall)
