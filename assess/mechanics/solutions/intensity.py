"""K at the points of every flaw, with all that magnifies it."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from assess.mechanics.cracked_wall import CrackedWall, Loading
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.flaws.interaction import tip_magnification
from assess.mechanics.geometry.base import Direction, Geometry, Point
from assess.mechanics.geometry.walls import Loads
from assess.mechanics.loads.profile import Profile
from assess.mechanics.loads.stresses import Mode, Stresses
from assess.mechanics.numerics.arrays import Array, weighted_sum
from assess.mechanics.numerics.formula import Number, given_like, kept_within
from assess.mechanics.solutions.by_geometry import Solutions, side_by_side


def stresses_on(geometry: Geometry[Any], loads: Loads) -> Stresses:
    """Bending that pulls on the front face pushes on the back."""
    stress: Stresses = geometry.wall.stresses(loads)
    return Stresses(stress.Sm, 0.0 - stress.Sb, stress.Si, stress.Sg, stress.P) if geometry.on_back else stress


def profile_on(geometry: Geometry[Any], profile: Profile) -> Profile:
    """From the flaw's own face."""
    return profile.mirrored() if geometry.on_back else profile


def at_toe(loading: Loading, geometry: Geometry[Any], stress: Stresses, point: Point) -> Stresses:
    """A weld toe magnifies the stress on any flaw that breaks a face."""
    if loading.toe is None or not geometry.faces:
        return stress
    return loading.toe.magnified(stress, 0.0 if point.on_face else geometry.box.far, geometry.t)


def k_applied(loading: Loading, geometry: Geometry[Any], point: Point, loads: Loads) -> Number:
    """K from the applied loads, for a flaw with no neighbours."""
    return _k_applied(loading, geometry, point, loads, stresses_on(geometry, loads))


def _k_applied(loading: Loading, geometry: Geometry[Any], point: Point, loads: Loads, stress: Stresses) -> Number:
    k = geometry.k(point, at_toe(loading, geometry, stress, point))
    if loading.profile and Mode.PROFILE in loads and geometry.takes_applied_profile:  # else it is outside the limits
        k = k + loads[Mode.PROFILE] * geometry.k_profile(point, profile_on(geometry, loading.profile), residual=False)
    return k if loading.concentration == 1 else given_like(geometry.t, "K_t", loading.concentration) * k


def k_residual(loading: Loading, geometry: Geometry[Any], point: Point) -> Number:
    residual = loading.residual
    if residual.profile is None:
        return geometry.k_residual(point, given_like(geometry.t, "S_r", residual.stress, "MPa"))
    if not geometry.takes_residual_profile:
        return 0.0
    k = geometry.k_profile(point, profile_on(geometry, residual.profile), residual=True)
    return k if residual.credit_compression else kept_within(k, least=0)


def surface_range(loading: Loading, geometry: Geometry[Any], ranges: Loads) -> Number:
    """Δσ: the range of stress at the flaw's face, with every magnifier. Each part counts by its magnitude."""
    stress = stresses_on(geometry, ranges)
    if loading.toe and geometry.faces:
        stress = loading.toe.magnified(stress, 0.0, geometry.t)
    return loading.concentration * (stress.magnitude + profile_magnitude(loading.profile, ranges))


def profile_magnitude(profile: Profile | None, loads: Loads) -> Number:
    return abs(loads.get(Mode.PROFILE, 0.0)) * float(np.abs(profile.stress).max()) if profile else 0.0


def points_of(geometry: Geometry[Any] | type[Geometry[Any]], count: int) -> tuple[Point, ...]:
    """Its points, with the last repeated so that every geometry in a batch has as many."""
    return geometry.points + geometry.points[-1:] * (count - len(geometry.points))


@dataclass(frozen=True)
class Intensity:
    """K at each place on each flaw. A place is a point, at its left or right tip where those differ."""

    per_unit_load: Array
    """(mode, place, flaw, sample)"""
    residual: Array | None
    """(place, flaw, sample)"""
    points: int
    magnification: Array | None
    """By neighbours, as (place, flaw, sample). With it there are two places to a point: left tip, then right."""

    def under(self, loads: Array) -> Array:
        """From (load, mode) to (load, place, flaw, sample)."""
        return weighted_sum(loads, self.per_unit_load)

    def point(self, flaws: Flaws, row: int, place: int, sample: int = 0) -> Point:
        return points_of(flaws.geometry(row, sample), self.points)[place // self.tips]

    @property
    def tips(self) -> int:
        return 1 if self.magnification is None else 2


def intensity(model: CrackedWall, solutions: Solutions) -> Intensity:
    loading, flaws = model.loading, solutions.flaws
    count = max(len(group.geometry.points) for group in flaws.groups)
    units = np.eye(len(loading.modes))

    def per_unit_load(geometry: Geometry[Any]) -> list[Number]:
        loads = side_by_side(loading.modes, units, geometry)
        stress = stresses_on(geometry, loads)
        return [_k_applied(loading, geometry, point, loads, stress) for point in points_of(geometry, count)]

    applied = solutions.gather(per_unit_load, each=(len(units),)).swapaxes(0, 1)
    residual = None
    if loading.residual:
        residual = model.factors.residual_stress * solutions.gather(
            lambda geometry: [k_residual(loading, geometry, point) for point in points_of(geometry, count)]
        )
    if not (model.neighbours.interaction and flaws.rows > 1):
        return Intensity(applied, residual, count, None)

    at_tip = solutions.gather(lambda geometry: [it.grows is Direction.LENGTH for it in points_of(geometry, count)])
    magnification = np.where(at_tip[:, None], tip_magnification(flaws), 1).reshape(2 * count, *flaws.far.shape)
    if residual is not None:
        residual = residual.repeat(2, axis=0) * magnification
    return Intensity(applied.repeat(2, axis=1) * magnification, residual, count, magnification)
