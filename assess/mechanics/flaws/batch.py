"""The flaws in one wall, for many samples at once. Each is a box and a kind."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace
from typing import Any, Self

import numpy as np

from assess.mechanics.geometry.box import Box
from assess.mechanics.geometry.registry import GeometryClass, geometries_of
from assess.mechanics.geometry.walls import Wall
from assess.mechanics.numerics.arrays import Array, Floats, Indices, Mask, floats
from assess.mechanics.numerics.caching import cached_property


@dataclass(frozen=True)
class Group:
    """The flaws that have one geometry and lie on one face."""

    geometry: GeometryClass
    on_back: bool
    members: Mask | None
    """None where they are all the flaws."""

    @cached_property
    def places(self) -> Indices:
        """Of the members, in a flattened array of (flaw, sample)."""
        assert self.members is not None
        return np.flatnonzero(self.members)


@dataclass(frozen=True)
class Flaws(Box):
    """Arrays are (flaw, sample), with the flaws in order along the wall.

    A merge leaves spare rows at the end. They repeat the first row, so a maximum over flaws can ignore them.
    """

    kind: Indices
    """Its place in `geometries`."""
    on_back: Mask
    """Whether its own face is the back of the wall."""
    first_plane: Array
    last_plane: Array
    """Places along the stress. They differ once flaws in different planes have merged."""
    alive: Mask
    holder: Indices
    """For each flaw that the case gave, the row of the flaw that now holds it."""
    geometries: tuple[GeometryClass, ...]

    @classmethod
    def of(
        cls, wall: Wall, box: Box, kind: Indices | int = 0, on_back: Mask | bool = False, plane: Floats = 0.0
    ) -> Self:
        sides = (np.atleast_2d(floats(side)) for side in (box.near, box.far, box.left, box.right))
        near, far, left, right, kinds, backs, planes = np.broadcast_arrays(*sides, kind, on_back, plane)
        rows = np.broadcast_to(np.arange(len(far))[:, None], far.shape)
        alive = np.ones(far.shape, bool)
        return cls(near, far, left, right, kinds, backs, planes, planes, alive, rows, geometries_of(wall))

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        """The samples of all the parts, side by side."""
        padded = [part._with_rows(max(part.rows for part in parts)) for part in parts]
        arrays: dict[str, Any] = {name: np.hstack([getattr(part, name) for part in padded]) for name in _ARRAYS}
        return replace(parts[0], **arrays)

    @property
    def rows(self) -> int:
        return len(self.far)

    @property
    def samples(self) -> int:
        return int(self.far.shape[1])

    def take(self, samples: Indices | Sequence[int]) -> Self:
        return type(self)(*(getattr(self, name).take(samples, axis=1) for name in _ARRAYS), self.geometries)  # type: ignore[call-arg]

    def repeated(self, count: int) -> Self:
        """That many copies of the first sample."""
        return self.take([0] * count)

    def alone(self, row: int, sample: int = 0) -> Self:
        """One flaw, without its neighbours."""
        arrays: dict[str, Any] = {name: getattr(self, name)[[row]][:, [sample]] for name in _ARRAYS}
        arrays["holder"] = np.zeros((1, 1), np.intp)
        return replace(self, **arrays)

    def in_boxes(self, near: Array, far: Array, left: Array, right: Array) -> Self:
        """The same kinds of flaw, at other sizes."""
        rest = self.kind, self.on_back, self.first_plane, self.last_plane, self.alive, self.holder, self.geometries
        resized = type(self)(near, far, left, right, *rest)
        # Growth does this at every stage, so what follows from the kinds alone is kept.
        resized.__dict__.update(groups=self.groups, faces=self.faces, edges=self.edges)
        return resized

    def resized(self, wall: Wall, depth: Floats, length: Floats) -> Self:
        """With these whole extents. A side that touches a face or an edge stays, and the others share a change."""
        deeper, longer = depth - self.depth, length - self.length
        near = self.near - np.where(self.faces == 0, deeper / 2, 0)
        far = np.where(self.faces == 2, wall.thickness, near + depth)
        free_left, free_right = self.free_tips(wall)
        each = longer / np.maximum(1.0 * free_left + free_right, 1)
        sides = np.broadcast_arrays(near, far, self.left - free_left * each, self.right + free_right * each)
        samples = sides[0].shape[1]
        return (self if samples == self.samples else self.repeated(samples)).in_boxes(*sides)

    def geometry(self, row: int, sample: int = 0) -> GeometryClass:
        return self.geometries[int(self.kind[row, sample])]

    @property
    def kind_of_each_part(self) -> Indices:
        """For each flaw that the case gave, the kind of the flaw that now holds it."""
        return np.take_along_axis(self.kind, self.holder, axis=0)

    def attribute(self, name: str) -> np.ndarray:
        """An attribute of each flaw's geometry."""
        values: np.ndarray = np.array([getattr(geometry, name) for geometry in self.geometries])[self.kind]
        return values

    @cached_property
    def faces(self) -> Indices:
        return self.attribute("faces")

    @cached_property
    def edges(self) -> Indices:
        return self.attribute("edges")

    def free_tips(self, wall: Wall) -> tuple[Mask, Mask]:
        """Whether each flaw can grow to the left, and to the right."""
        at_left = (self.edges == 2) | ((self.edges == 1) & (self.left <= wall.edges[0]))
        return ~at_left, (self.edges == 0) | ((self.edges == 1) & at_left)

    def through_wall(self, thickness: Floats) -> tuple[Array, Array]:
        """The two sides of each box, as depths from the front face."""
        return (
            np.where(self.on_back, thickness - self.far, self.near),
            np.where(self.on_back, thickness - self.near, self.far),
        )

    @cached_property
    def groups(self) -> tuple[Group, ...]:
        codes = 2 * self.kind + self.on_back
        present = np.flatnonzero(np.bincount(codes.ravel())).tolist()
        return tuple(
            Group(self.geometries[code // 2], bool(code % 2), codes == code if len(present) > 1 else None)
            for code in present
        )

    def _with_rows(self, count: int) -> Self:
        if count == self.rows:
            return self
        real = np.arange(count) < self.rows
        source = np.arange(count) * real
        arrays: dict[str, Any] = {name: getattr(self, name)[source] for name in _ARRAYS if name != "holder"}
        return replace(self, **arrays | {"alive": arrays["alive"] & real[:, None]})


_ARRAYS = tuple(field.name for field in fields(Flaws) if field.name != "geometries")
