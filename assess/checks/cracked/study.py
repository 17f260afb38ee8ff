"""A cracked wall's case, with the working that its checks share."""

from dataclasses import replace
from functools import cached_property
from typing import Any, Self

import numpy as np

from assess.case.cracked.common import CrackedCase
from assess.case.cracked.flaws import Flaw
from assess.case.cracked.inspection import Earlier, SizingError
from assess.checks import sensitivity
from assess.checks.component import MissingDataError
from assess.checks.cracked.fracture.toughness import Toughness
from assess.checks.cracked.loads import CaseLoads
from assess.checks.cracked.model import build, counted_history, measured_flaws
from assess.checks.cracked.trend.evidence import Trend
from assess.checks.cracked.trend.matching import Matches
from assess.checks.judgement import RequiredLife
from assess.checks.variable_loads import CountedHistory
from assess.mechanics.cracked_wall import CrackedWall
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.fracture.points import yielded
from assess.mechanics.geometry.base import Geometry
from assess.mechanics.geometry.walls import Wall
from assess.mechanics.growth import integration
from assess.mechanics.loads.cycles import Cycles
from assess.mechanics.loads.stresses import Mode
from assess.mechanics.numerics.arrays import Array, Floats, Mask
from assess.mechanics.solutions import limits
from assess.mechanics.solutions.by_geometry import Solutions
from assess.support.notation import long_date

VARIED = {
    "stress": "Applied stress",
    "depth": "Flaw depth",
    "length": "Flaw length",
    "thickness": "Thickness",
    "growth_rate": "Growth rate",
    "toughness": "Toughness",
    "yield_strength": "Yield strength",
    "tensile_strength": "Tensile strength",
    "residual_stress": "Residual stress",
    "threshold": "Threshold and fatigue limit",
}


class CrackedStudy:
    LOADS_ARE = "stresses"
    """What page one calls the loads of this kind of case."""

    def __init__(
        self,
        case: CrackedCase,
        history: CountedHistory | None = None,
        load_scale: float = 1.0,
        measured: Flaws | None = None,
        trend: Trend | None = None,
        *,
        is_what_if: bool = False,
    ) -> None:
        """`trend` is that of another study with the same past, which saves working it out again.

        A what-if is judged and never printed, so its checks leave out their working and figures.
        """
        if not case.flaws:
            case = case.model_copy(update={"flaws": case.undetected_flaws[:1]})
        self.case, self.toughness = case, Toughness(case)
        self.history = history or counted_history(case)
        self.loads = CaseLoads(case, self.history, load_scale)
        self.trend = trend or Trend(Matches(case), self._past_loads)
        self._merged, self.is_what_if = measured, is_what_if

    @cached_property
    def model(self) -> CrackedWall:
        return build(self.loads).times(growth_rate=self.trend.applied_factor)

    def _past_loads(self, entry: Earlier | None) -> tuple[CrackedWall, float | None]:
        past = self.in_the_past(entry)
        wall = build(past.loads)
        return wall, past.case.loading.cycles_per_year(wall.loading.spectra[0].typical.listed, past.case.service)

    def in_the_past(self, entry: Earlier | None) -> Self:
        """Under the loads that an earlier inspection gives, or those of the case. No remedy scales them."""
        if entry is None:
            return type(self)(self.case, self.history)
        service = self.case.service
        service = service.model_copy(update={"cycles_per_year": entry.cycles_per_year or service.cycles_per_year})
        case = self.case.model_copy(update={"loading": entry.loading or self.case.loading, "service": service})
        return type(self)(case, None if entry.loading else self.history)

    @cached_property
    def _placed(self) -> tuple[list[str], Flaws]:
        if not self.case.flaws:
            raise MissingDataError("inspection.detectable (the largest flaw that the method could have missed)")
        flaws = self.trend.matches.flaws_to_assess if self.is_measured else self.case.flaws
        return measured_flaws(self.case.model_copy(update={"flaws": flaws}))

    @property
    def ids(self) -> list[str]:
        return self._placed[0]

    @property
    def measured(self) -> Flaws:
        return self._merged or self._placed[1]

    @cached_property
    def sized(self) -> Flaws:
        return self.with_sizing_error()

    @cached_property
    def settled(self) -> limits.Settled:
        return limits.settle(self.model, self.sized)

    @property
    def flaws(self) -> Flaws:
        """The flaws as every check sees them: with sizing error, merged, and of the type that they count as."""
        return self.settled.flaws

    @property
    def is_measured(self) -> bool:
        """False where the flaw assessed is one that the inspection could have missed."""
        return any(flaw.is_measured for flaw in self.case.flaws)

    @property
    def sizing_error(self) -> SizingError | None:
        return self.case.inspection.sizing_error if self.is_measured else None

    @cached_property
    def undetected(self) -> list[Self]:
        """A study of each further flaw that the inspection could have missed, alone."""
        assessed = [flaw.id for flaw in self.case.flaws if not flaw.is_measured]
        return [self._of_undetected(flaw) for flaw in self.case.undetected_flaws if flaw.id not in assessed]

    def _of_undetected(self, flaw: Flaw) -> Self:
        case = self.case.model_copy(update={"flaws": (flaw,)})
        return type(self)(case, self.history, self.loads.scale, trend=self.trend, is_what_if=self.is_what_if)

    def but(self, **keys: object) -> Self:
        """The study of this case with some of its top-level keys replaced."""
        return type(self)(self.case.model_copy(update=keys), self.history, self.loads.scale, is_what_if=True)

    def with_loads_times(self, share: float) -> Self:
        return type(self)(self.case, self.history, share, trend=self.trend, is_what_if=True)

    def with_flaws(self, measured: Flaws) -> Self:
        """With some of the measured flaws merged."""
        return type(self)(self.case, self.history, self.loads.scale, measured, self.trend, is_what_if=True)

    def with_sizing_error(
        self, depth_scale: Floats = 1.0, length_scale: Floats = 1.0, wall: Wall | None = None
    ) -> Flaws:
        """The measured flaws, scaled for each sample, plus the inspection's sizing error."""
        error, measured = self.sizing_error, self.measured
        depth = measured.depth * depth_scale + (error.depth if error else 0)
        length = measured.length * length_scale + (error.length if error else 0)
        sized = measured.resized(wall or self.model.wall, depth, length)
        # Scaling an embedded flaw keeps its measured ligament, as a case that is changed by hand would.
        shift = np.where(measured.faces, 0, measured.depth * (depth_scale - 1) / 2)
        if wall:  # it stays with the nearer face, or a thinner wall could leave it outside the metal
            thickness = self.model.wall.thickness
            in_back_half = (measured.faces == 0) & (measured.near + measured.far > thickness)
            shift = shift + in_back_half * (wall.thickness - thickness)
        return sized.in_boxes(sized.near + shift, sized.far + shift, sized.left, sized.right)

    def names(self, flaws: Flaws, sample: int = 0) -> list[str]:
        """Each flaw's id. A merged flaw is named after its parts."""
        groups: list[list[str]] = [[] for _ in range(flaws.alive[:, sample].sum())]
        for name, row in zip(self.ids, flaws.holder[:, sample].tolist(), strict=True):
            groups[row].append(name)
        return ["+".join(group) if len(group) <= 3 else f"{group[0]}…{group[-1]}" for group in groups]

    def geometries(self, flaws: Flaws) -> list[Geometry[Any]]:
        return [geometry for _, geometry in Solutions(self.model.wall, flaws).groups]

    @property
    def as_inspected(self) -> str:
        day = self.case.inspection.date
        return f"as inspected on {long_date(day)}" if day else "as inspected"

    @property
    def worst_load(self) -> tuple[float, str]:
        """The highest load and its unit, where one number says it. Otherwise it is 100 % of itself."""
        peaks = self.model.loading.peaks
        typed = [mode for mode in self.loads.modes if mode is not Mode.MISALIGNMENT]
        if typed == [Mode.PRESSURE]:
            return float(self.loads.by_mode(peaks)[Mode.PRESSURE].max()), "MPa pressure"
        if typed == list(self.loads.modes) and set(typed) <= {Mode.MEMBRANE, Mode.BENDING}:
            return float(self.loads.nominal_stress(peaks).max()), "MPa peak stress"
        return 100, "% of the worst load"

    @property
    def grows(self) -> bool:
        """Whether the growth check runs and has a law, so that the threshold only informs it."""
        return self.model.growth.law is not None and (self.case.checks is None or "growth" in self.case.checks)

    @property
    def cycles(self) -> Cycles:
        """The kinds of cycle, under the first choice of any unknown signs."""
        return self.model.loading.spectra[0].typical

    @cached_property
    def stress_ranges(self) -> Array:
        """The nominal range of each kind of cycle."""
        return self.loads.nominal_stress(self.cycles.ranges)

    @property
    def steady(self) -> bool:
        """Whether no load that acts on the flaws ever changes."""
        pressure_cycles = self.model.wall.stresses(self.loads.by_mode(self.cycles.ranges)).P
        return not (self.stress_ranges.any() or np.any(pressure_cycles))

    @cached_property
    def required(self) -> RequiredLife:
        return RequiredLife.of(self.case, self.case.loading.cycles_per_year(self.cycles.listed, self.case.service))

    @cached_property
    def within_limits(self) -> Mask:
        """For each flaw."""
        return ~limits.usage(self.model, Solutions(self.model.wall, self.flaws)).outside[:, 0]

    @cached_property
    def starts_yielded(self) -> bool:
        return bool(yielded(self.model, self.sized)[0])

    @cached_property
    def variants(self) -> tuple[CrackedWall, Flaws]:
        """The case, then each of VARIED lowered and raised, as samples. Together they cost little more than one."""
        scales: dict[str, Array] = {name: np.ones(2 * len(VARIED) + 1) for name in VARIED}
        for index, scale in enumerate(scales.values()):
            scale[2 * index + 1 : 2 * index + 3] = sensitivity.FACTORS
        depth, length, thickness = (scales.pop(name) for name in ("depth", "length", "thickness"))
        wall = replace(self.model.wall, thickness=self.model.wall.thickness * thickness)
        return replace(self.model, wall=wall).times(**scales), self.with_sizing_error(depth, length, wall)

    @cached_property
    def lives(self) -> integration.Lives:
        """The life of the case and of each of its variants, grown as one batch."""
        return integration.grow(*((self.model, self.sized) if self.is_what_if else self.variants))
