"""The cycles at each flaw of one assessment, as plain numbers, and their working."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from assess.mechanics.cracked_wall import CrackedWall
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.geometry.base import K_UNIT, Point
from assess.mechanics.growth.rates import CyclesAtFlaws
from assess.mechanics.laws.base import CycleK
from assess.mechanics.loads.cycles import Cycles, Spectrum
from assess.mechanics.numerics.arrays import Array, root_pi
from assess.mechanics.numerics.formula import Number, given, named
from assess.mechanics.solutions.by_geometry import one_flaw
from assess.mechanics.solutions.intensity import k_applied


@dataclass(frozen=True)
class CycleAtPoint:
    """One kind of cycle at one point of one flaw, in the first sample."""

    cycles: CyclesAtFlaws
    kind: int
    place: int
    row: int

    @classmethod
    def highest(cls, cycles: CyclesAtFlaws, values: Array, row: int | None = None) -> Self:
        """Where `values`, which are shaped like the arrays of `cycles`, are highest."""
        first = values[..., 0] if row is None else values[:, :, [row], 0]
        kind, place, found = map(int, np.unravel_index(first.argmax(), first.shape))
        return cls(cycles, kind, place, found if row is None else row)

    def of(self, values: Number) -> float:
        return float(np.broadcast_to(values, self.cycles.worst.k_range.shape)[self.kind, self.place, self.row, 0])

    @property
    def point(self) -> Point:
        return self.cycles.intensity.point(self.cycles.solutions.flaws, self.row, self.place)

    @property
    def _spectrum_and_kind(self) -> tuple[Spectrum, int]:
        spectra = self.cycles.model.loading.spectra
        index, kind = divmod(self.kind, len(spectra[0].typical.count))
        return spectra[index], kind

    @property
    def cycle(self) -> Cycles:
        """The loads of the worst cycle of this kind."""
        spectrum, kind = self._spectrum_and_kind
        return spectrum.worst.only(kind)

    def at_each_point(self, values: Array) -> list[Self]:
        """The same cycle at each point of this flaw, at the tip where `values` are higher."""
        tips, count = self.cycles.intensity.tips, len(self.cycles.solutions.flaws.geometry(self.row).points)
        higher_tip = values[self.kind, :, self.row, 0].reshape(-1, tips).argmax(axis=1)
        return [type(self)(self.cycles, self.kind, n * tips + int(higher_tip[n]), self.row) for n in range(count)]

    def k_for_working(self, *, worst: bool) -> CycleK:
        """ΔK as a term, worked from the ranges of the loads; with Kmax as a given one."""
        k = self.cycles.worst if worst else self.cycles.typical
        spectrum, kind = self._spectrum_and_kind
        listed = spectrum.worst if worst else spectrum.typical
        if kind == listed.transition:  # its ends differ from point to point
            k_range = given("ΔK", self.of(k.k_range), K_UNIT)
        else:
            k_range = self._k_range(listed.ranges[kind])
        return CycleK(k_range, given("K_max", self.of(k.k_max), K_UNIT), bool(self.of(k.residual_tension)))

    def _k_range(self, ranges: Array) -> Number:
        flaws = self.cycles.solutions.flaws
        return k_range_term(self.cycles.model, flaws, self.row, self.point, ranges, self.magnification)

    @property
    def magnification(self) -> float:
        """By a neighbour."""
        magnification = self.cycles.intensity.magnification
        return 1.0 if magnification is None else self.of(magnification)

    def threshold_working(self) -> Number:
        cycles, threshold = self.cycles, self.cycles.model.growth.threshold
        assert threshold is not None
        stress_range, depth = given("Δσ", self.of(cycles.stress_range), "MPa"), self.of(cycles.solutions.flaws.far)
        crack = threshold.small_crack(
            self.k_for_working(worst=True), stress_range, depth, self.of(cycles.k_factor), 1.0
        )
        return threshold.utilisation(crack, stress_range)

    @property
    def fatigue_limit(self) -> float:
        return self.of(self.cycles.small_crack.ando())

    @property
    def threshold_k(self) -> float:
        return self.fatigue_limit * float(root_pi(self.of(self.cycles.small_crack.half_length)))


def k_range_term(
    model: CrackedWall, flaws: Flaws, row: int, point: Point, ranges: Array, magnification: float = 1.0
) -> Number:
    """ΔK as a term, from the range of each of the loading's modes."""
    geometry = one_flaw(model.wall.for_working(), flaws, row)
    values = zip(model.loading.modes, ranges.tolist(), strict=True)
    loads = {mode: given(f"Δ{mode.symbol}", value, mode.unit) if value else 0.0 for mode, value in values}
    k = k_applied(model.loading, geometry, point, loads)
    if magnification > 1:
        k = given("γ_n", magnification) * k
    return named("ΔK", abs(k) if k < 0 else k, f"The range of K at the {point.label}.", K_UNIT)


def threshold_utilisations(model: CrackedWall, flaws: Flaws) -> Array:
    """The highest at each flaw, as (flaw, sample)."""
    highest: Array = CyclesAtFlaws.of(model, flaws).threshold_utilisation.max(axis=(0, 1))
    return highest
