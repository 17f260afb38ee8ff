"""What the embedded flaws of every wall share."""

import numpy as np

from assess.mechanics import references
from assess.mechanics.geometry import newman_raju, reference_stress
from assess.mechanics.geometry.base import CHECKED, Bound, Change, Direction, Ending, Geometry, Point, Size, Source, W
from assess.mechanics.geometry.box import Box
from assess.mechanics.numerics.arrays import ROUNDING, Array
from assess.mechanics.numerics.caching import cached_property
from assess.mechanics.numerics.formula import Number, choose, is_plain, kept_within, named, power

NEAR_TIP = Point("near", "tip nearer a face", Direction.LIGAMENT, "deepest")
FAR_TIP = Point("far", "tip further from a face", Direction.DEPTH, "deepest")
END = Point("end", "end", Direction.LENGTH, "surface")
_BREAKS_FACE = (
    "An embedded flaw is taken to break the face once its ligament p is no more than its half-height a. Its depth is "
    "then d = 2a + p, and its half-length the greater of c + d/2 and d."
)


class Buried(Geometry[W]):
    """An ellipse of height 2a and length 2c, with a ligament p to the nearer face. It holds for a/c ≤ 2 and p > a."""

    type = "embedded"
    sizes = (Size("height", "2a", "depth"), Size("length", "2c", "length"), Size("ligament", "p", "near"))
    points = (NEAR_TIP, FAR_TIP, END)
    faces = 0
    shapes = (0, newman_raju.MAX_ASPECT_RATIO)
    source = Source(
        (references.NEWMAN_RAJU_1984, references.BS_7910),
        f"K in tension is Newman and Raju's, and the reference stress is Willoughby and Davey's. Each was {CHECKED}. "
        "The term for bending, and the length of the surface flaw that it becomes, are this software's own rules.",
    )

    @cached_property
    def shape(self) -> newman_raju.Ellipse:
        return newman_raju.Ellipse(self.size("a", self.box.depth / 2), self.size("c", self.box.half_length))

    @cached_property
    def p(self) -> Number:
        return self.size("p", np.maximum(self.box.near, 0))

    @cached_property
    def y(self) -> Number:
        return named("y_e", self.shape.a / (self.shape.a + self.p), "How near the flaw is to its face.")

    @cached_property
    def M(self) -> Number:
        shape, y = self.shape, self.y
        M1, r15 = choose(shape.is_long, 1.0, lambda: np.sqrt(shape.q)), power(shape.r, 1.5)
        return named(
            "M", M1 + 0.05 * y**2 / (0.11 + r15) + 0.29 * power(y, 4) / (0.23 + r15), "The correction for the face."
        )

    def k_in_plate(self, point: Point, Sm: Number, Sb: Number, fw: Number = 1.0) -> Number:
        """K = S·M·g·f·fw·sqrt(πa/Q), where S is the stress at the flaw's centre, and at the tips ± Sb·(a/t)(1 + 0.34r).

        A small circle far from the faces has the exact K = (2/π)·Sm·sqrt(πa).
        """
        shape, y, t, stress = self.shape, self.y, self.t, Sm
        if not is_plain(Sb, 0):
            stress = named("S_c", Sm + Sb * (1 - 2 * (shape.a + self.p) / t), "The stress at the flaw's centre.", "MPa")
            if point is not END:
                Sd = named("S_d", Sb * shape.a / t * (1 + 0.34 * shape.r), "What its gradient adds at a tip.", "MPa")
                stress = stress + Sd if point is NEAR_TIP else stress - Sd
        if point is END:
            g = named("g", 1 - power(y, 4) * np.sqrt(2.6 - 2 * y) / (1 + 4 * shape.r))
            return stress * self.M * g * shape.f(at_depth=False) * fw * shape.root
        return stress * self.M * shape.f(at_depth=True) * fw * shape.root

    def k_residual(self, point: Point, stress: Number) -> Number:
        return self.k_in_plate(point, stress, 0.0)

    def collapse_in_plate(self, Sm: Number, Sb: Number, b: Number = np.inf) -> Number:
        """The section is always taken as pinned."""
        alpha = reference_stress.ligament_loss(2 * self.shape.a / self.t, self.shape.c, self.t, b)
        return reference_stress.on_ligament(alpha, Sm, Sb, pinned=True, e=4 * alpha * self.p / self.t)

    def bounds(self) -> tuple[Bound, ...]:
        box = self.box
        past_middle = Change(self.type, "", self._turned_over, turns_over=True)
        breaks_face = Change("surface", _BREAKS_FACE, self._as_surface_flaw, self._clear_of_face)
        share_of_ligament = box.depth / 2 / kept_within(box.near + box.depth / 2, least=1e-9)
        return (
            Bound(
                "Depth of the centre over t/2",
                (box.near + box.far) / self.t,
                Ending.DEPTH_LIMIT,
                "",
                1 + 1e-6,
                change=past_middle,
            ),
            Bound("a/(a + p)", share_of_ligament, Ending.DEPTH_LIMIT, "", 0.5 * (1 - 4 * ROUNDING), change=breaks_face),
            newman_raju.aspect_bound(box.depth / box.length, "Height over length, a/c"),
        )

    def _turned_over(self) -> Box:
        return Box(self.t - self.box.far, self.t - self.box.near, self.box.left, self.box.right)

    def _as_surface_flaw(self) -> Box:
        """The depth is d = 2a + p, and the half-length max(c + d/2, d)."""
        box = self.box
        half_length = np.maximum(box.half_length + box.far / 2, box.far)
        return Box(0 * box.near, box.far, box.centre - half_length, box.centre + half_length)

    def _clear_of_face(self) -> Box:
        box = self.box
        return Box(np.maximum(box.near, box.far / 3), box.far, box.left, box.right)

    def area(self) -> Number:
        return np.pi / 4 * self.box.depth * self.box.length

    def outline(self) -> Array:
        box = self.box
        return self.ellipse(box.centre, (box.near + box.far) / 2, (box.half_length, box.depth / 2), (0, 1))
