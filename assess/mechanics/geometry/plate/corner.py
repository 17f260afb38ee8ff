"""A quarter-elliptical flaw at the corner of a flat plate's face and edge."""

import numpy as np

from assess.mechanics import references
from assess.mechanics.geometry import newman_raju, reference_stress
from assess.mechanics.geometry.base import (
    CHECKED,
    DEEPEST,
    SURFACE,
    Bound,
    Change,
    Ending,
    Geometry,
    Point,
    Size,
    Source,
)
from assess.mechanics.geometry.box import Box
from assess.mechanics.geometry.walls import FlatPlate
from assess.mechanics.loads.stresses import Stresses
from assess.mechanics.numerics.arrays import Array
from assess.mechanics.numerics.caching import cached_property
from assess.mechanics.numerics.formula import Number, choose, is_plain, kept_within, named, power

LEAST_ASPECT_RATIO = 0.2  # a/c
MAX_WIDTH_RATIO = 0.5  # c/W
_BREAKTHROUGH = (
    "A corner flaw that reaches 80 % of the wall is taken to break through, as an edge crack of length c + t/2."
)


class CornerFlaw(Geometry[FlatPlate]):
    """Its depth a runs down the edge, and its whole length c along the face."""

    type = "corner"
    title = "corner flaw in a flat plate"
    source = Source(
        (references.NEWMAN_RAJU_1984,),
        f"K is Newman and Raju's, and its formula was {CHECKED}. "
        "The reference stress is that of a surface flaw, mirrored about the edge. That, and the length of the edge "
        "crack that the flaw becomes, are this software's own rules.",
    )
    sizes = (Size("depth", "a", "depth"), Size("length", "c", "length"))
    points = (DEEPEST, SURFACE)
    faces, edges = 1, 1
    shapes = (LEAST_ASPECT_RATIO, newman_raju.MAX_ASPECT_RATIO)

    @cached_property
    def crack(self) -> newman_raju.SurfaceCrack:
        """For the terms that a corner shares with a surface crack."""
        return newman_raju.SurfaceCrack(self.size("a", self.box.far), self.size("c", self.box.length), self.t)

    @cached_property
    def W(self) -> Number:
        return self.size("W", self.wall.width)

    @cached_property
    def M(self) -> Number:
        crack = self.crack
        r, x, long = crack.r, crack.x, crack.is_long
        M1 = named("M_1", choose(long, lambda: 1.08 - 0.03 * r, lambda: np.sqrt(crack.q) * (1.08 - 0.03 * crack.q)))
        M2 = named("M_2", choose(long, lambda: 1.06 / (0.3 + r) - 0.44, lambda: 0.375 * crack.q**2))
        M3 = named("M_3", choose(long, lambda: 0.25 * r - 0.5 + 14.8 * power(1 - r, 15), lambda: -0.25 * crack.q**2))
        return named("M", M1 + M2 * x**2 + M3 * power(x, 4), "The correction for the free faces.")

    @cached_property
    def fw(self) -> Number:
        lam = named("λ_w", kept_within(self.crack.c / self.W, most=1) * np.sqrt(self.crack.x))
        return named(
            "f_w", 1 - 0.2 * lam + 9.4 * lam**2 - 19.4 * power(lam, 3) + 27.1 * power(lam, 4), "The width factor."
        )

    def _k(self, point: Point, Sm: Number, Sb: Number, fw: Number) -> Number:
        """K = (Sm + H·Sb)·M·g·f·fw·sqrt(πa/Q), for 0.2 ≤ a/c ≤ 2, a/t ≤ 0.8 and c/W ≤ 0.5."""
        crack, on_edge = self.crack, point is DEEPEST
        y = named("y_c", choose(crack.is_long, crack.a, crack.c) / self.t)
        g = named("g", 1.08 + (0.15 if on_edge else 0.4) * y**2)
        if not is_plain(Sb, 0):
            Sm = Sm + named("H", crack.H2(constant=0.64) if on_edge else crack.H1(), newman_raju.MEANING_OF_H) * Sb
        return Sm * self.M * g * crack.f(at_depth=on_edge) * fw * crack.root

    def k(self, point: Point, stress: Stresses) -> Number:
        return self._k(point, stress.Sm, stress.Sb, self.fw)

    def k_residual(self, point: Point, stress: Number) -> Number:
        return self._k(point, stress, 0.0, 1.0)

    def reference_stress(self, stress: Stresses) -> Number:
        """That of a surface flaw, mirrored about the edge."""
        alpha = reference_stress.ligament_loss(self.crack.x, self.crack.c, self.t, self.W)
        return reference_stress.on_ligament(alpha, stress.Sm, stress.Sb, pinned=self.wall.pinned)

    def bounds(self) -> tuple[Bound, ...]:
        box, name = self.box, "Depth over length, a/c"
        breakthrough = Change(
            "edge",
            _BREAKTHROUGH,
            self._broken_through,
            lambda: newman_raju.at_depth_limit(box, self.t),
            through_wall=True,
        )
        return (
            Bound(
                "Length over width, c/W",
                box.length / self.W,
                Ending.WIDTH_LIMIT,
                "crosses half the plate, the method's limit,",
                MAX_WIDTH_RATIO,
            ),
            newman_raju.depth_bound(box.far / self.t, breakthrough),
            newman_raju.aspect_bound(box.far / box.length, name),
            Bound(
                name,
                box.far / box.length,
                Ending.SHAPE_LIMIT,
                "becomes too long and shallow for the method",
                least=LEAST_ASPECT_RATIO,
            ),
        )

    @property
    def _at_left(self) -> np.ndarray:
        return self.box.left <= self.wall.edges[0]

    def _broken_through(self) -> Box:
        """Half the thickness is added at the tip."""
        box, added = self.box, self.t / 2
        return Box(box.near, box.near + self.t, box.left - ~self._at_left * added, box.right + self._at_left * added)

    def area(self) -> Number:
        return np.pi / 4 * self.box.far * self.box.length

    def outline(self) -> Array:
        box = self.box
        corner, turns = (box.left, (0, 0.25)) if self._at_left.item() else (box.right, (0.25, 0.5))
        arc = self.ellipse(corner, box.near, (box.length, box.far), turns)
        return np.vstack([arc, [corner.item(), 0]])
