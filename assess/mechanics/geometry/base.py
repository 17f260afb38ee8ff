"""What every geometry provides. docs/architecture.md shows how to add one."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, IntEnum, auto
from typing import ClassVar, Generic, TypeVar

import numpy as np

from assess.mechanics.geometry.box import Box
from assess.mechanics.geometry.walls import Wall
from assess.mechanics.loads.profile import Profile
from assess.mechanics.loads.stresses import Stresses
from assess.mechanics.numerics.arrays import ROUNDING, Array, Mask, floats
from assess.mechanics.numerics.formula import Number, given_like

K_UNIT = "MPa√m"


class Direction(Enum):
    """The side of the box that a point of the crack front moves as it grows."""

    DEPTH = auto()
    LENGTH = auto()
    LIGAMENT = auto()


@dataclass(frozen=True)
class Point:
    """A point of the crack front at which K is found."""

    key: str
    label: str
    grows: Direction
    reported_as: str
    """Every result has a value for `deepest` or `surface`: the worst of the points that count as such."""
    on_face: bool = False
    """Whether it lies on the flaw's own face, where a weld toe acts most."""


DEEPEST = Point("deepest", "deepest point", Direction.DEPTH, "deepest")
SURFACE = Point("surface", "surface", Direction.LENGTH, "surface", on_face=True)
BACK_FACE = Point("deepest", "back face", Direction.LENGTH, "deepest")
FRONT_FACE = Point("surface", "front face", Direction.LENGTH, "surface", on_face=True)


@dataclass(frozen=True)
class Size:
    """A size that a case gives for this type of flaw."""

    key: str
    symbol: str
    extent: str
    """The attribute of the box that it measures."""


class Ending(IntEnum):
    """Why a life ends. Where several apply at once, the first is named."""

    FRACTURE = 0
    DEPTH_LIMIT = 1
    WIDTH_LIMIT = 2
    SHAPE_LIMIT = 3
    UNDEFINED = 4
    SIZE_LIMIT = 5
    LAW_LIMIT = 6
    LEAK = 7
    NO_GROWTH = 8
    HORIZON = 9


@dataclass(frozen=True)
class Change:
    """What a flaw becomes once it passes a bound."""

    into: str
    rule: str
    """When it happens and what size results, as a report says it."""
    box: Callable[[], Box]
    held_at_bound: Callable[[], Box] | None = None
    """The largest part of the flaw that has not passed the bound, which must bear the load too."""
    turns_over: bool = False
    """Whether the other face becomes its own."""
    through_wall: bool = False
    """Whether it happens only where growth is followed through the wall. Otherwise life ends at the bound."""


@dataclass(frozen=True)
class Bound:
    """A limit of a solution."""

    name: str
    value: Number
    ending: Ending
    reached: str
    """Ends the sentence "The flaw ...", for a life that ends here."""
    most: float | None = None
    least: float | None = None
    change: Change | None = None

    @property
    def usage(self) -> Array:
        """Above 1 outside the limit."""
        if self.most is not None:
            return floats(self.value / self.most)
        return floats(self.least / np.maximum(self.value, 1e-30))

    @property
    def broken(self) -> Mask:
        return self.usage > 1 + ROUNDING


@dataclass(frozen=True)
class Source:
    references: tuple[str, ...]
    """In full, for the report's list."""
    standing: str
    """How far the solution has been checked, and which parts come from no publication."""


CHECKED = "checked against a second published source or a numerical solution"


W = TypeVar("W", bound=Wall)


class Geometry(ABC, Generic[W]):
    """One type of flaw in one kind of wall. An instance holds the terms of a batch of such flaws, on one face."""

    type: ClassVar[str]
    """The flaw's `type` in a case."""
    title: ClassVar[str]
    source: ClassVar[Source]
    sizes: ClassVar[tuple[Size, ...]]
    points: ClassVar[tuple[Point, ...]]
    faces: ClassVar[int]
    """How many faces of the wall its box touches."""
    edges: ClassVar[int] = 0
    """How many edges of the wall its box touches."""
    shapes: ClassVar[tuple[float, float]] = (0, np.inf)
    """The least and most depth over length that it covers. A simulated flaw is enlarged to lie between them."""
    takes_in_plane_bending: ClassVar[bool] = False
    takes_applied_profile: ClassVar[bool] = False
    takes_residual_profile: ClassVar[bool] = False

    def __init__(self, box: Box, wall: W, *, on_back: bool = False) -> None:
        self.box, self.wall, self.on_back, self.t = box, wall, on_back, wall.thickness

    @abstractmethod
    def k(self, point: Point, stress: Stresses) -> Number:
        """K in MPa√m. It must be linear in the stresses."""

    @abstractmethod
    def k_residual(self, point: Point, stress: Number) -> Number:
        """K from a uniform residual stress, which the wall's width and curvature do not magnify."""

    @abstractmethod
    def reference_stress(self, stress: Stresses) -> Number:
        """The stress that is set against yield. Every stress counts by its magnitude."""

    @abstractmethod
    def bounds(self) -> tuple[Bound, ...]: ...

    @abstractmethod
    def area(self) -> Number: ...

    @abstractmethod
    def outline(self) -> Array:
        """The corners of one flaw, as (corner, along the wall or below its own face)."""

    def k_profile(self, point: Point, profile: Profile, *, residual: bool) -> Number:
        """K from a profile of stress. Only a geometry that says that it takes one is asked for this."""
        raise NotImplementedError

    def profile_bounds(self, profile: Profile) -> tuple[Bound, ...]:  # noqa: ARG002
        return ()

    def notes(self) -> tuple[str, ...]:
        """What a report should say of these flaws, such as a size at which the solution is less accurate."""
        return ()

    def extent_at(self, point: Point) -> Array:
        """The size that growth at this point adds to."""
        return self.box.half_length if point.grows is Direction.LENGTH else self.box.depth

    def size(self, symbol: str, value: Number) -> Number:
        """A length under its symbol, so that it is printed in the working."""
        return given_like(self.t, symbol, value, "mm")

    def edge_distance(self) -> Number:
        """From the flaw's centre to the nearer edge."""
        left, right = self.wall.edges
        return self.size("b", np.minimum(self.box.centre - left, right - self.box.centre))

    def ellipse(self, along: Array, below: Array, radii: tuple[Array, Array], turns: tuple[float, float]) -> Array:
        """Part of an ellipse for an outline. Angles are in turns, from the wall's length towards its depth."""
        angle = 2 * np.pi * np.linspace(*turns, int(64 * (turns[1] - turns[0])) + 1)
        return np.column_stack(
            [along.item() + radii[0].item() * np.cos(angle), below.item() + radii[1].item() * np.sin(angle)]
        )

    def rectangle(self) -> Array:
        box = self.box
        corners = (box.left, box.near), (box.left, box.far), (box.right, box.far), (box.right, box.near)
        return floats(corners).reshape(4, 2)
