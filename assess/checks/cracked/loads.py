"""A case's loads as the `Loading` that the mechanics works on."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from assess.case.cracked.common import CrackedCase
from assess.case.cracked.loading import ProfilePoint
from assess.checks.variable_loads import CountedHistory
from assess.mechanics.cracked_wall import Loading, Residual
from assess.mechanics.geometry.walls import Loads
from assess.mechanics.loads import weld
from assess.mechanics.loads.cycles import Cycles, Spectrum, condense, outermost
from assess.mechanics.loads.profile import Profile
from assess.mechanics.loads.rainflow import SignalCycles
from assess.mechanics.loads.stresses import Mode
from assess.mechanics.numerics.arrays import Array, floats
from assess.mechanics.numerics.formula import Number, given_like, named
from assess.mechanics.solutions.intensity import profile_magnitude

Signs = Mapping[Mode, int]


@dataclass(frozen=True)
class CaseLoads:
    case: CrackedCase
    history: CountedHistory | None
    """In the unit of its mode."""
    scale: float = 1.0
    """On every applied load."""

    @cached_property
    def modes(self) -> tuple[Mode, ...]:
        loading = self.case.loading
        present = {mode for load in self._typed_loads() for mode, value in load.items() if value}
        present |= {loading.history.mode} if loading.history else set()
        if self.case.weld and self.case.weld.is_misaligned(self.case.wall.thickness):
            present.add(Mode.MISALIGNMENT)
        return tuple(mode for mode in Mode if mode in present)

    @cached_property
    def profile(self) -> Profile | None:
        return self._profile(self.case.loading.max_stress_profile)

    def loading(self, pure_exponent: float | None = None) -> Loading:
        """A history needs no classes of range where the growth law is one power of ΔK, given as `pure_exponent`."""
        loading, joint = self.case.loading, self.case.weld
        return Loading(
            self.modes,
            tuple(self._spectrum(signs, pure_exponent) for signs in self._sign_choices()),
            outermost(np.vstack([self._vectors(self._peaks(), signs) for signs in self._sign_choices()])),
            self.residual,
            self.profile,
            loading.stress_concentration or 1.0,
            weld.WeldToe(joint.attachment_length) if joint else None,
        )

    def extreme_alone(self) -> tuple[Spectrum, ...]:
        ends = (self._extreme_ends(signs) for signs in self._sign_choices())
        return tuple(Spectrum.of(Cycles(peak[None], trough[None], np.ones(1))) for peak, trough in ends)

    def _extreme_ends(self, signs: Signs) -> Array:
        """The extreme load as a cycle: from zero, but for a moment that a turn reverses."""
        loading = self.case.loading
        assert loading.extreme
        peak = loading.extreme.peak
        return self._vectors([peak, {Mode.MOMENT: -peak.get(Mode.MOMENT, 0.0)} if loading.rotates else {}], signs)

    def by_mode(self, loads: Array) -> Loads:
        """From (load, mode) to a column for each mode."""
        return dict(zip(self.modes, loads.T, strict=True))

    def nominal_stress(self, loads: Array) -> Array:
        """The most stress that each of (load, mode) could cause at a face, with no magnifier."""
        columns = self.by_mode(loads)
        stress = self.case.wall.stresses(columns).magnitude + profile_magnitude(self.profile, columns)
        return floats(stress + np.zeros(len(loads)))

    @cached_property
    def residual(self) -> Residual:
        loading = self.case.loading
        if (profile := self._profile(loading.residual_profile)) is None:
            return Residual(max(loading.residual_stress or 0.0, 0.0))  # a uniform compression earns no credit
        return Residual(0.0, profile, bool(loading.credit_compression) and not self.compression_relaxes)

    @property
    def compression_relaxes(self) -> bool:
        """Whether applied and residual compression together may yield the metal, which would wipe the second out."""
        points, strength = self.case.loading.residual_profile, self.case.material.yield_strength
        if not (points and strength):
            return bool(points)
        loads = self.by_mode(np.vstack([self._vectors(self._peaks(), signs) for signs in self._sign_choices()]))
        stress = self.case.wall.stresses(loads)
        applied = stress.Sm + stress.Sg + min(np.min(face * stress.Sb) for face in self.case.cracked_faces)
        if self.profile:
            applied = applied + np.multiply.outer(loads[Mode.PROFILE], self.profile.stress).min(axis=1)
        compression = min(float(np.min(applied)), 0) * (self.case.loading.stress_concentration or 1)
        if joint := self.case.weld:
            compression *= weld.WeldToe(joint.attachment_length).membrane(weld.LEAST_DEPTH, self.case.wall.thickness)
        return compression + min(point.stress for point in points) < -strength

    def misalignment(self, Sm: Number, t: Number) -> Number:
        """The bending stress (km − 1)·Sm."""
        joint, factor = self.case.weld, 0.0
        assert joint is not None
        if offset := joint.offset_for(self.case.wall.thickness):
            other = given_like(t, "t_2", joint.other_thickness or self.case.wall.thickness, "mm")
            factor += weld.offset_factor(given_like(t, "e", offset, "mm"), t, other)
        if peaking := joint.peaking:
            y, span = given_like(t, "y", peaking.height, "mm"), given_like(t, "l", peaking.span, "mm")
            E = given_like(t, "E", self.case.material.elastic_modulus, "MPa")
            factor += weld.peaking_factor(y, span, t, Sm, E, fixed=peaking.ends == "fixed")
        return named("S_s", factor * Sm, "The bending stress from misalignment. Each of its two signs is tried.", "MPa")

    def _profile(self, points: tuple[ProfilePoint, ...] | None) -> Profile | None:
        if not points:
            return None
        depth, stress = np.array([(point.depth, point.stress) for point in points]).T
        return Profile(depth, stress, self.case.wall.thickness)

    def _sign_choices(self) -> list[Signs]:
        """A misalignment may bend the wall either way, and a flaw may lie on either side of a moment.

        Bending in a plate's plane that closes a crack at one edge opens any at the other.
        """
        either_way = [Mode.MISALIGNMENT, Mode.MOMENT, *[Mode.IN_PLANE_BENDING] * (len(self.case.cracked_edges) > 1)]
        unknown = [mode for mode in either_way if mode in self.modes]
        return [dict(zip(unknown, signs, strict=True)) for signs in product((1, -1), repeat=len(unknown))]

    def _typed_loads(self) -> Iterator[Mapping[Mode, float]]:
        loading = self.case.loading
        for peak, trough, _ in loading.cycles:
            yield from (peak, trough)
        yield from self.case.further_peaks
        yield from [loading.extreme.peak] if loading.extreme else []

    def _peaks(self) -> list[Mapping[Mode, float]]:
        peaks = list(self._typed_loads())
        if self.history and self.case.loading.history:
            mode, trace = self.case.loading.history.mode, self.history.trace
            peaks += [{mode: float(trace.min())}, {mode: float(trace.max())}]
        return peaks

    def _vectors(self, loads: list[Mapping[Mode, float]], signs: Signs) -> Array:
        return self._completed(np.array([[load.get(mode, 0.0) for mode in self.modes] for load in loads]), signs)

    def _completed(self, loads: Array, signs: Signs) -> Array:
        """Loads as (load, mode), scaled, with their signs chosen and their misalignment added."""
        loads = floats(self.scale * loads * [signs.get(mode, 1) for mode in self.modes])
        if Mode.MISALIGNMENT in self.modes:
            stress = self.case.wall.stresses(self.by_mode(loads))
            bending = self.misalignment(stress.Sm + stress.Sg + np.zeros(len(loads)), self.case.wall.thickness)
            loads[:, self.modes.index(Mode.MISALIGNMENT)] = signs[Mode.MISALIGNMENT] * bending
        return loads

    def _spectrum(self, signs: Signs, pure_exponent: float | None) -> Spectrum:
        loading = self.case.loading
        spectrum = self._of_history(signs, pure_exponent) if self.history else Spectrum.of(self._of_blocks(signs))
        if loading.extreme and (count := loading.upsets_among(spectrum.typical.listed, self.case.service)):
            peak, trough = self._extreme_ends(signs)
            return spectrum.plus(peak, trough, count)
        return spectrum

    def _of_blocks(self, signs: Signs) -> Cycles:
        peaks, troughs, counts = zip(*self.case.loading.cycles, strict=True)
        cycles = Cycles(self._vectors(list(peaks), signs), self._vectors(list(troughs), signs), floats(counts))
        return cycles.with_transition(self._point_weights(), always=bool(signs) and len(counts) > 1)

    def _point_weights(self) -> Array:
        """The stress that a point of a flaw may feel from a unit of each mode, from the front face to the back."""
        units = self.by_mode(np.eye(len(self.modes)))
        stress = self.case.wall.stresses(units)
        uniform = stress.Sm + stress.Sg + profile_magnitude(self.profile, units) + np.zeros(len(self.modes))
        return floats([uniform + share * stress.Sb + stress.Si for share in np.linspace(1, -1, 41)])

    def _of_history(self, signs: Signs, pure_exponent: float | None) -> Spectrum:
        history, record = self.history, self.case.loading.history
        assert history
        assert record
        counted = SignalCycles(history.low, history.high, history.count)
        if not len(history.count):
            counted = SignalCycles(history.trace[:1], history.trace[:1], np.ones(1))
        unit = floats([mode is record.mode for mode in self.modes])

        def cycles(signal: SignalCycles) -> Cycles:
            high, low = (self._completed(np.outer(end, unit), signs) for end in (signal.high, signal.low))
            return Cycles(high, low, signal.count)

        typical, worst = condense(counted, pure_exponent)
        return Spectrum.of(cycles(typical)) if worst is typical else Spectrum(cycles(typical), cycles(worst))
