"""A liner's case as plain numbers, with the working that its checks share."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np

from assess.case.liner import LinerPeak, TableLiner
from assess.checks.liner.cracks import LinerCracks
from assess.checks.variable_loads import CountedHistory
from assess.mechanics.fatigue import plastic_zone, stress_life
from assess.mechanics.fatigue.plastic_zone import Fade, Knee
from assess.mechanics.geometry.base import DEEPEST, SURFACE
from assess.mechanics.geometry.newman_raju import SurfaceCrack
from assess.mechanics.numerics.arrays import Array, floats
from assess.mechanics.numerics.formula import Number, given_like


@dataclass(frozen=True)
class Inference:
    """The stress at failure, as inferred from the depth of a plastic zone."""

    zone_depth: float
    coefficient: float
    k_max: float
    stress_deepest: float
    stress_surface: float

    @property
    def stress(self) -> float:
        """The larger stress, of the points that bending opens."""
        return max(filter(math.isfinite, (self.stress_deepest, self.stress_surface)), default=math.inf)


@dataclass(frozen=True)
class RollerPass:
    """One cycle of stress, from the unloaded liner to the peak."""

    low: float
    peak: float

    @property
    def amplitude(self) -> float:
        return float(stress_life.amplitude_and_mean(self.low, self.peak)[0])

    @property
    def mean(self) -> float:
        return float(stress_life.amplitude_and_mean(self.low, self.peak)[1])

    def goodman(self, fatigue_limit: float, strength: float) -> float:
        return float(stress_life.goodman(self.amplitude, self.mean, fatigue_limit, strength))

    def reversed_amplitude(self, strength: float) -> float:
        return float(stress_life.equivalent_amplitude(self.amplitude, self.mean, strength))


@dataclass(frozen=True)
class LinerStudy:
    """It copies from the case each input that the sensitivity chart varies, so that `replace` can change it."""

    case: TableLiner
    slope: float
    intercept: float
    design_load: float
    yield_strength: float | None
    tensile_strength: float | None
    specimen_amplitude: float | None
    knee: Knee | None = None
    fade: Fade | None = None
    zone_depth: float | None = None
    given_coefficient: float | None = None
    crack_depth: float | None = None
    crack_length: float | None = None
    thickness: float | None = None
    counted: CountedHistory | None = None
    service_scale: float = 1.0
    cracks: LinerCracks | None = None
    """The liner as a cracked plate, where the case gives flaws."""

    @classmethod
    def of(cls, case: TableLiner) -> Self:
        failure, (slope, intercept) = case.failure, case.load_response.line
        drilling = failure.hole_drilling if failure else None
        knee = plastic_zone.find_knee(drilling.depth, drilling.strains) if drilling else None
        found_depth = knee.depth if knee and knee.clear else None
        history = case.loading.history if case.loading else None
        counted = CountedHistory.of(history) if history else None
        return cls(
            case,
            slope,
            intercept,
            case.design_load,
            case.material.yield_strength,
            case.material.tensile_strength,
            case.fatigue_limit.specimen_amplitude if case.fatigue_limit else None,
            knee,
            plastic_zone.find_fade(drilling.depth, drilling.strains) if drilling and not found_depth else None,
            zone_depth=(failure.plastic_zone_depth or found_depth) if failure else None,
            given_coefficient=failure.plastic_zone_coefficient if failure else None,
            crack_depth=failure.crack.depth if failure else None,
            crack_length=failure.crack.length if failure else None,
            thickness=failure.thickness if failure else None,
            counted=counted,
            cracks=LinerCracks.of(case, counted) if case.has_cracks_to_assess else None,
        )

    def stress_at(self, load: Number) -> Number:
        """S = s·P + S0, the load response."""
        return given_like(load, "s", self.slope, "MPa/MN") * load + given_like(load, "S_0", self.intercept, "MPa")

    def load_at(self, stress: Number) -> Number:
        return (stress - given_like(stress, "S_0", self.intercept, "MPa")) / given_like(
            stress, "s", self.slope, "MPa/MN"
        )

    def stress_of(self, peak: LinerPeak) -> float:
        return self.service_scale * float(peak.stress or self.stress_at(peak.load or 0))

    @property
    def unloaded_stress(self) -> float:
        """The stress at which a pass starts: that at no load if it is compressive, and otherwise zero."""
        return min(self.intercept, 0)

    def pass_to(self, peak: float) -> RollerPass:
        return RollerPass(self.unloaded_stress, peak)

    @property
    def design_stress(self) -> float:
        return float(self.stress_at(self.design_load))

    @property
    def has_variable_loads(self) -> bool:
        return self.case.loading is not None and bool(
            self.case.loading.given("blocks", "history") or self.counts_upsets
        )

    @property
    def counts_upsets(self) -> bool:
        return bool(self.case.loading and self.case.loading.upsets_per_year)

    @property
    def cycles_per_year(self) -> float | None:
        loading, service = self.case.loading, self.case.service
        if loading is None:
            return service.cycles_per_year
        listed = self.counted.count.sum() if self.counted else sum(block.cycles for block in loading.blocks or ())
        return loading.cycles_per_year(float(listed), service)

    @cached_property
    def history(self) -> CountedHistory | None:
        """The measured history, as stress."""
        if not (self.counted and self.case.loading and (history := self.case.loading.history)):
            return None
        return self.counted.as_stress(history, self.case.material.elastic_modulus, self.slope, self.intercept)

    @property
    def service_cycles(self) -> tuple[Array, Array, Array]:
        """The lowest stress, the highest and the count of each kind of cycle, without the upsets."""
        if history := self.history:
            return self.service_scale * history.low, self.service_scale * history.high, history.count
        blocks = self.case.loading.blocks if self.case.loading else None
        high, count = np.array([(self.stress_of(it), it.cycles) for it in blocks or ()] or [(self.design_stress, 1)]).T
        return np.full_like(high, self.unloaded_stress), high, count

    @property
    def _service_stresses(self) -> dict[str, Array]:
        stresses, loading = {}, self.case.loading
        if loading and loading.blocks:
            stresses["largest block"] = floats([self.stress_of(block) for block in loading.blocks])
        if history := self.history:
            stresses["peak of the history"] = self.service_scale * floats([history.trace.min(), history.trace.max()])
        if loading and loading.extreme:
            stresses["extreme load"] = floats([self.stress_of(loading.extreme)])
        return stresses

    @property
    def service_peaks(self) -> dict[str, float]:
        """The largest stress, of either sign, from each source of variable load."""
        return {name: float(np.abs(stresses).max()) for name, stresses in self._service_stresses.items()}

    @property
    def service_tensions(self) -> dict[str, float]:
        """The stress under the highest roller load from each. A large compression is no sign of a high load."""
        return {name: float(stresses.max()) for name, stresses in self._service_stresses.items()}

    @property
    def fitted_coefficient(self) -> float | None:
        return None if self.calibration_fit is None else float(self.calibration_fit)

    @cached_property
    def calibration_fit(self) -> Number | None:
        """α from the calibration points, as a term."""
        if not (self.case.failure and self.case.failure.calibration and self.yield_strength):
            return None
        k_max, depth = np.array([(point.k_max, point.depth) for point in self.case.failure.calibration]).T
        return plastic_zone.fit_coefficient(k_max, depth, self.yield_strength)

    @property
    def crack(self) -> SurfaceCrack | None:
        if not (self.crack_depth and self.crack_length and self.thickness):
            return None
        return SurfaceCrack(self.crack_depth, self.crack_length / 2, self.thickness)

    def infer(self, zone_depth: float | None = None, coefficient: float | None = None) -> Inference | None:
        """The stress at failure, from the case's own zone and coefficient unless others are given."""
        zone_depth = zone_depth or self.zone_depth
        coefficient = coefficient or self.given_coefficient or self.fitted_coefficient
        if not (zone_depth and coefficient and self.yield_strength and (crack := self.crack)):
            return None
        k_max = float(plastic_zone.k_max_from_zone(zone_depth, coefficient, self.yield_strength))
        stresses = (float(plastic_zone.bending_stress(k_max, crack, point)) for point in (DEEPEST, SURFACE))
        inference = Inference(zone_depth, coefficient, k_max, *stresses)
        return inference if math.isfinite(inference.stress) else None
