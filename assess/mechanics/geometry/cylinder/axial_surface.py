"""A semi-elliptical flaw along a cylinder, on its inside or its outside."""

from assess.mechanics import references
from assess.mechanics.geometry.base import CHECKED, Bound, Point, Source
from assess.mechanics.geometry.cylinder import shell
from assess.mechanics.geometry.reference_stress import NEARLY_ALL, magnitude
from assess.mechanics.geometry.semi_elliptical import SemiElliptical
from assess.mechanics.geometry.walls import AxialSection
from assess.mechanics.loads.stresses import Stresses
from assess.mechanics.numerics.formula import Number, kept_within, named

_BULGING = "The allowance for bulging at an outside flaw is this software's own fit to the tables of API 579."


class AxialSurfaceFlaw(SemiElliptical[AxialSection]):
    title = "axial surface flaw in a cylinder"
    source = Source(
        (references.NEWMAN_RAJU, references.BS_7910),
        "K is Newman and Raju's for a plate, with pressure on an inside flaw's faces. The reference stress was "
        f"{CHECKED}.",
    )

    def k(self, point: Point, stress: Stresses) -> Number:
        """Inside, the plate's K for Sm + P. Outside, for Sm + β·(Sm + Sb·(1 − x)), with β = 0.7x·(1 − 1/Mt)."""
        crack, Sm, Sb = self.crack, stress.Sm, shell.hoop_bending(stress, inside=self.on_back)
        if self.on_back:
            return crack.k(point, Sm + stress.P, Sb)
        Mt = shell.folias_factor("M_t", crack.c, self.wall.mean_radius, self.t)
        beta = named("β_b", 0.7 * crack.x * (1 - 1 / Mt), f"What bulging adds. {_BULGING}")
        return crack.k(point, Sm + beta * (Sm + Sb * (1 - crack.x)), Sb)

    def reference_stress(self, stress: Stresses) -> Number:
        """Sref = 1.2·Ms·Sm + 2Sb/(3(1 − α)²), with Ms = (1 − x/Mt)/(1 − x)."""
        c, x = self.crack.c, kept_within(self.crack.x, most=NEARLY_ALL)
        Mt = shell.folias_factor("M_ti", c, self.wall.inner_radius, self.t)
        Ms = named("M_s", (1 - x / Mt) / (1 - x), "The bulging factor for a flaw part of the way through.")
        Sb = shell.hoop_bending(stress, inside=self.on_back)
        return shell.COLLAPSE_MARGIN * Ms * magnitude(stress.Sm) + shell.bending_on_ligament(Sb, x, c, self.t)

    def bounds(self) -> tuple[Bound, ...]:
        return *super().bounds(), shell.thin_wall_bound(self.wall)

    def notes(self) -> tuple[str, ...]:
        return (*(() if self.on_back else (_BULGING,)), *shell.slender_notes(self.crack.r))
