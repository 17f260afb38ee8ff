"""Where flaws lie on the failure assessment diagram, and how far their load can rise."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from assess.mechanics.cracked_wall import CrackedWall
from assess.mechanics.flaws import coalescence
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.fracture.diagram import Curve, fracture_ratio
from assess.mechanics.geometry import reference_stress
from assess.mechanics.geometry.base import Geometry
from assess.mechanics.geometry.walls import Loads
from assess.mechanics.loads.stresses import Mode, Stresses
from assess.mechanics.numerics import roots
from assess.mechanics.numerics.arrays import Array, Floats, Mask, anywhere, floats
from assess.mechanics.numerics.formula import Number, given_like
from assess.mechanics.solutions import limits
from assess.mechanics.solutions.by_geometry import Solutions, side_by_side
from assess.mechanics.solutions.intensity import Intensity, intensity, stresses_on


def curve_of(model: CrackedWall) -> Curve:
    material, factors = model.material, model.factors
    assert material.yield_strength
    assert material.tensile_strength
    Sy = material.yield_strength * factors.yield_strength
    Su = np.maximum(material.tensile_strength * factors.tensile_strength, Sy)
    return Curve(Sy, Su, material.elastic_modulus, material.yield_plateau)


def collapse_stresses(model: CrackedWall, geometry: Geometry[Any], loads: Loads) -> Stresses:
    """A profile counts by the membrane and bending stress that it amounts to."""
    stress = stresses_on(geometry, loads)
    if (profile := model.loading.profile) is None:
        return stress
    membrane, bending = profile.linearised
    Sm = given_like(geometry.t, "S_m", membrane, "MPa")
    Sb = given_like(geometry.t, "S_b", -bending if geometry.on_back else bending, "MPa")
    return replace(stress, Sm=stress.Sm + loads[Mode.PROFILE] * Sm, Sb=stress.Sb + loads[Mode.PROFILE] * Sb)


def section_stress(stress: Stresses, lost_share: Number) -> Number:
    """The reference stress of the whole section, which all the flaws weaken together."""
    membrane = reference_stress.magnitude(stress.Sm) + reference_stress.magnitude(stress.Sg)
    return reference_stress.on_net_section(lost_share, membrane, stress.Sb)


def lost_share(model: CrackedWall, solutions: Solutions) -> Array | None:
    """For each flaw, the share of the section that the flaws in its plane take up. None where no section is whole."""
    if (section := model.wall.section_area) is None:
        return None
    flaws = solutions.flaws
    area = solutions.gather(lambda geometry: [geometry.area()])[0] * flaws.alive
    planes = coalescence.coplanar(flaws, model.neighbours)
    together = area.sum(axis=0, keepdims=True) if planes is None else (area * (planes > 0)).sum(axis=1)
    return floats(together / section)


def load_ratios(model: CrackedWall, solutions: Solutions) -> Array:
    """Lr as (load, flaw, sample): the larger reference stress, of the flaw's own and the section's, over yield."""
    assert model.material.yield_strength
    modes, peaks = model.loading.modes, model.loading.peaks

    share = lost_share(model, solutions)

    def own_and_whole(geometry: Geometry[Any]) -> list[Number]:
        stress = collapse_stresses(model, geometry, side_by_side(modes, peaks, geometry))
        return [geometry.reference_stress(stress), *([] if share is None else [section_stress(stress, 0.0)])]

    stress, *whole = solutions.gather(own_and_whole, each=(len(peaks),))
    if whole:
        stress = np.maximum(stress, whole[0] * section_stress(Stresses(Sm=1.0), share))
    return floats(stress * (model.factors.stress / (model.material.yield_strength * model.factors.yield_strength)))


def yielded(model: CrackedWall, flaws: Flaws) -> Mask:
    """For each sample: whether Lr is over 1 in any form that the flaws take. False with no yield strength."""
    if model.material.yield_strength is None:
        return np.zeros(flaws.samples, bool)
    settled = limits.settle(model, flaws)
    over = anywhere(load_ratios(model, Solutions(model.wall, settled.flaws)) > 1, axis=(0, 1))
    for form in (Solutions(model.wall, it) for it in settled.earlier_forms):
        over = over | anywhere((load_ratios(model, form) > 1) & ~limits.usage(model, form).outside, axis=(0, 1))
    return over


@dataclass(frozen=True)
class DiagramPoints:
    """Every flaw under every load. What follows from them is (load, flaw, sample)."""

    curve: Curve
    toughness: Floats
    k_primary: Array
    """(load, place, flaw, sample)"""
    k_residual: Array | None
    lr: Array

    @classmethod
    def of(cls, model: CrackedWall, solutions: Solutions, k: Intensity | None = None) -> "DiagramPoints":
        assert model.material.toughness
        k = k or intensity(model, solutions)
        primary = k.under(model.loading.peaks) * model.factors.stress
        toughness = model.material.toughness * model.factors.toughness
        return cls(curve_of(model), toughness, primary, k.residual, load_ratios(model, solutions))

    def scaled(self, scale: Array) -> "DiagramPoints":
        """With the applied stresses multiplied."""
        return replace(self, k_primary=self.k_primary * scale[:, None], lr=self.lr * scale)

    def kr_at_places(self) -> Array:
        return floats(fracture_ratio(self.k_primary, self.k_residual, self.lr[:, None], self.toughness))

    def kr(self) -> Array:
        return floats(self.kr_at_places().max(axis=1))

    def excess(self) -> Array:
        """Positive outside the curve."""
        return floats(self.curve.excess(self.lr, self.kr()))

    def reserve_factor(self) -> Array:
        """What scales the applied stresses onto the curve. It is 0 where residual stress alone reaches it."""
        fails_now = self.excess() > 0
        past_collapse = 1.001 * self.curve.cut_off / np.maximum(self.lr, 1e-12)
        low, high = np.where(fails_now, np.log(1e-6), 0), np.where(fails_now, 0, np.log(past_collapse))

        def excess(log_scale: Array) -> Array:
            return self.scaled(np.exp(log_scale)).excess()

        at_low, at_high = excess(low), excess(high)
        high = np.where((at_low > 0) | (at_high <= 0), low, high)
        safe, _ = roots.bracket_root(excess, low, high, at_low, at_high, 1e-8)
        return np.where(at_low > 0, 0, np.where(at_high <= 0, np.inf, np.exp(safe)))


def breaks(model: CrackedWall, flaws: Flaws) -> Mask:
    """For each sample: whether a flaw that is inside its limits lies outside the curve."""
    solutions = Solutions(model.wall, flaws)
    outside_curve = anywhere(DiagramPoints.of(model, solutions).excess() > 0, axis=0)
    return anywhere(outside_curve & ~limits.usage(model, solutions).outside, axis=0)


def reserve_factors(model: CrackedWall, flaws: Flaws) -> Array:
    """The least for each sample. NaN outside the limits."""
    settled = limits.settle(model, flaws)
    reserve = DiagramPoints.of(model, Solutions(model.wall, settled.flaws)).reserve_factor().min(axis=(0, 1))
    for form in settled.earlier_forms:
        earlier = DiagramPoints.of(model, Solutions(model.wall, form)).reserve_factor().min(axis=(0, 1))
        reserve = np.where(breaks(model, form), np.minimum(reserve, earlier), reserve)
    return np.where(limits.outside_limits(model, settled.flaws), np.nan, reserve)
