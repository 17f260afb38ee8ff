"""Whether flaws lie inside the limits of their solutions, and what they become when they pass one."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from assess.mechanics.cracked_wall import CrackedWall
from assess.mechanics.flaws import coalescence
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.geometry.base import Bound, Change, Ending, Geometry
from assess.mechanics.geometry.box import SIDES, Box
from assess.mechanics.geometry.registry import kind_of
from assess.mechanics.loads.stresses import Mode
from assess.mechanics.numerics.arrays import ROUNDING, Array, Mask, anywhere
from assess.mechanics.numerics.formula import Number
from assess.mechanics.solutions.by_geometry import Solutions
from assess.mechanics.solutions.intensity import profile_on

LIMITS = (Ending.DEPTH_LIMIT, Ending.WIDTH_LIMIT, Ending.SHAPE_LIMIT, Ending.UNDEFINED)


def bounds_of(model: CrackedWall, geometry: Geometry[Any]) -> tuple[Bound, ...]:
    """The geometry's own, and those of any profile that it bears."""
    loading, bounds = model.loading, geometry.bounds()
    if loading.profile and geometry.takes_applied_profile:
        bounds += geometry.profile_bounds(profile_on(geometry, loading.profile))
    if loading.residual.profile and geometry.takes_residual_profile:
        bounds += geometry.profile_bounds(profile_on(geometry, loading.residual.profile))
    return bounds


def unsolved_loads(model: CrackedWall, geometry: Geometry[Any] | type[Geometry[Any]]) -> list[str]:
    """Those for which the geometry has no solution."""
    loading = model.loading
    loads = (
        ("bending in the plate's plane", Mode.IN_PLANE_BENDING in loading.modes, geometry.takes_in_plane_bending),
        ("a profile of applied stress", loading.profile, geometry.takes_applied_profile),
        ("a profile of residual stress", loading.residual.profile, geometry.takes_residual_profile),
    )
    return [name for name, present, solved in loads if present and not solved]


def change_at(model: CrackedWall, bound: Bound) -> Change | None:
    """What a flaw becomes at this bound. None where its life ends there."""
    return bound.change if bound.change and (model.growth.through_wall or not bound.change.through_wall) else None


@dataclass(frozen=True)
class Usage:
    """How much of each kind of limit the flaws use. Above 1 they are outside it."""

    of_limits: Array
    """(each of LIMITS, flaw, sample)"""
    of_change: Array
    """Of the bounds at which a flaw changes its type, as (flaw, sample)."""

    def of(self, ending: Ending) -> Array:
        used: Array = self.of_limits[LIMITS.index(ending)]
        return used

    @property
    def outside(self) -> Mask:
        """For each flaw and sample."""
        return anywhere(self.of_limits > 1 + ROUNDING, axis=0)


def usage(model: CrackedWall, solutions: Solutions) -> Usage:
    def rows(geometry: Geometry[Any]) -> list[Number]:
        worst: dict[Ending | None, Number] = {Ending.UNDEFINED: 2.0} if unsolved_loads(model, geometry) else {}
        for bound in bounds_of(model, geometry):
            row = None if change_at(model, bound) else bound.ending
            worst[row] = np.maximum(worst[row], bound.usage) if row in worst else bound.usage
        return [worst.get(row, 0.0) for row in (*LIMITS, None)]

    gathered, flaws = solutions.gather(rows), solutions.flaws
    if model.wall.circumference and flaws.rows > 1:
        ringed = 1 + coalescence.closeness_round_the_back(flaws, model.wall, model.neighbours) + ROUNDING
        width = gathered[LIMITS.index(Ending.WIDTH_LIMIT)]
        np.maximum(width, ringed, out=width)
    return Usage(gathered[:-1], gathered[-1])


def outside_limits(model: CrackedWall, flaws: Flaws) -> Mask:
    """For each sample."""
    return anywhere(usage(model, Solutions(model.wall, flaws)).outside, axis=0)


@dataclass(frozen=True)
class Settled:
    flaws: Flaws
    """With every merge and change of type made."""
    earlier_forms: tuple[Flaws, ...] = ()
    """As they stood before each change of type, at a bound or by a merge. A new form can look milder, so these must
    hold too."""


def settle(model: CrackedWall, flaws: Flaws) -> Settled:
    """Merge flaws and change their types until nothing more is due."""
    earlier_forms: list[Flaws] = []
    while True:
        apart, flaws = flaws, coalescence.merged(flaws, model.wall, model.neighbours)
        if flaws is not apart and (flaws.kind_of_each_part != apart.kind_of_each_part).any():
            earlier_forms.append(apart)
        changed, held = _change_types(model, flaws)
        if changed is flaws:
            return Settled(flaws, tuple(earlier_forms))
        earlier_forms += [held] if held else []
        flaws = changed


def _change_types(model: CrackedWall, flaws: Flaws) -> tuple[Flaws, Flaws | None]:
    """Make the first change that is due in each group. Also return the flaws held at those bounds."""
    changed, held = flaws, None
    for group, geometry in Solutions(model.wall, flaws).groups:
        due = [(it, change) for it in geometry.bounds() if (change := change_at(model, it)) and it.broken.any()]
        if not due:
            continue
        bound, change = due[0]
        broken = np.broadcast_to(bound.broken, geometry.box.far.shape)
        where = broken if group.members is None else _scattered(broken, group.members)
        kind = kind_of(model.wall, change.into)
        on_back = flaws.geometries[kind].faces < 2 and group.on_back != change.turns_over
        changed = _with_boxes(changed, where, change.box(), broken)
        changed = replace(
            changed, kind=np.where(where, kind, changed.kind), on_back=np.where(where, on_back, changed.on_back)
        )
        if change.held_at_bound:
            held = _with_boxes(held or flaws, where, change.held_at_bound(), broken)
    return changed, held


def _scattered(values: Mask, members: Mask) -> Mask:
    spread = np.zeros_like(members)
    spread[members] = values
    return spread


def _with_boxes(flaws: Flaws, where: Mask, box: Box, which: Mask) -> Flaws:
    """The flaws at `where` take the boxes that `which` picks from those of their group."""
    sides = [getattr(flaws, side).copy() for side in SIDES]
    for side, name in zip(sides, SIDES, strict=True):
        side[where] = np.broadcast_to(getattr(box, name), which.shape)[which]
    return flaws.in_boxes(*sides)
