"""A crack along a cylinder, through its wall."""

import numpy as np

from assess.mechanics import references
from assess.mechanics.geometry.base import CHECKED, Bound, Ending, Point, Source
from assess.mechanics.geometry.cylinder import shell
from assess.mechanics.geometry.reference_stress import magnitude
from assess.mechanics.geometry.straight_through import StraightThrough, at_face
from assess.mechanics.geometry.walls import AxialSection
from assess.mechanics.loads.stresses import Stresses
from assess.mechanics.numerics.arrays import root_pi
from assess.mechanics.numerics.formula import Number

MOST_LENGTH = 5.0  # c/sqrt(Rm·t)


class AxialThroughCrack(StraightThrough[AxialSection]):
    title = "axial through crack in a cylinder"
    source = Source(
        (references.BS_7910,),
        f"The bulging factor and the reference stress were {CHECKED}. "
        "The factor of 1.15, which carries K from mid-wall to the worse face, is this software's own fit to "
        "published tables of K.",
    )

    def k(self, point: Point, stress: Stresses) -> Number:
        """K = (1.15·Mt·(Sm + P) ± Sb)·sqrt(πc), for c ≤ 5·sqrt(Rm·t) and 5 ≤ Ri/t ≤ 100."""
        Mt = shell.folias_factor("M_t", self.c, self.wall.mean_radius, self.t)
        return at_face(point, 1.15 * Mt * (stress.Sm + stress.P), stress.Sb) * root_pi(self.c)

    def reference_stress(self, stress: Stresses) -> Number:
        """Sref = 1.2·Mt·Sm + 2Sb/3."""
        Mt = shell.folias_factor("M_ti", self.c, self.wall.inner_radius, self.t)
        return shell.COLLAPSE_MARGIN * Mt * magnitude(stress.Sm) + 2 * magnitude(stress.Sb) / 3

    def bounds(self) -> tuple[Bound, ...]:
        length = self.c / np.sqrt(self.wall.mean_radius * self.t)
        return (
            Bound(
                "Half-length over √(Rm·t)", length, Ending.WIDTH_LIMIT, "becomes too long for the method", MOST_LENGTH
            ),
            *shell.through_crack_bounds(self.wall),
        )
