"""Asking each geometry about its own flaws, and only about those."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from assess.mechanics.cracked_wall import take_wall
from assess.mechanics.flaws.batch import Flaws, Group
from assess.mechanics.geometry.base import Geometry
from assess.mechanics.geometry.box import Box
from assess.mechanics.geometry.walls import Loads, Wall
from assess.mechanics.loads.stresses import Mode
from assess.mechanics.numerics.arrays import Array
from assess.mechanics.numerics.formula import Number


class Solutions:
    """A geometry for each group of flaws. Each keeps its terms, so K and the limits share their work."""

    def __init__(self, wall: Wall, flaws: Flaws) -> None:
        self.wall, self.flaws = wall, flaws
        self.groups = [(group, _geometry(group, wall, flaws)) for group in flaws.groups]

    def gather(self, rows: Callable[[Geometry[Any]], Sequence[Number]], each: tuple[int, ...] = ()) -> Array:
        """Each group's rows of values, together as (row, *each, flaw, sample)."""
        gathered, shape = None, self.flaws.far.shape
        for group, geometry in self.groups:
            values = rows(geometry)
            if gathered is None:
                gathered = np.empty((len(values), *each, *shape))
            for row, value in enumerate(values):
                if group.members is None:
                    gathered[row] = value
                else:
                    gathered[row].reshape(*each, -1)[..., group.places] = value
        assert gathered is not None
        return gathered


def _geometry(group: Group, wall: Wall, flaws: Flaws) -> Geometry[Any]:
    if group.members is None:
        return group.geometry(flaws, wall, on_back=group.on_back)
    places = group.places
    box = Box(flaws.near.take(places), flaws.far.take(places), flaws.left.take(places), flaws.right.take(places))
    return group.geometry(box, take_wall(wall, places % flaws.samples), on_back=group.on_back)


def side_by_side(modes: Sequence[Mode], loads: Array, geometry: Geometry[Any]) -> Loads:
    """From (load, mode) to loads that put an axis in front of the geometry's own, so one call serves them all."""
    if len(loads) == 1:
        return dict(zip(modes, loads[0].tolist(), strict=True))
    return dict(zip(modes, loads.T.reshape(len(modes), len(loads), *[1] * geometry.box.far.ndim), strict=True))


def one_flaw(wall: Wall, flaws: Flaws, row: int, sample: int = 0) -> Geometry[Any]:
    return Solutions(wall, flaws.alone(row, sample)).groups[0][1]
