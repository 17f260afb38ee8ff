"""What the case of any cracked wall has."""

from abc import abstractmethod
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import TYPE_CHECKING, Annotated, ClassVar, Self

from assess.case.common import PlantCase, PlantMaterial, Service
from assess.case.cracked.flaws import Flaw
from assess.case.cracked.growth import Growth, Threshold
from assess.case.cracked.inspection import FlawInspection
from assess.case.cracked.loading import Load, WallLoading, profile_depth_errors
from assess.case.cracked.weld import Weld
from assess.case.fields import Allowance, Flag, Number, StressIntensity, Temperature
from assess.case.grades import GRADES
from assess.case.history import modulus_errors, timing_errors
from assess.case.section import Errors, Section, key, rule
from assess.mechanics.geometry.box import Box
from assess.mechanics.geometry.walls import Wall
from assess.mechanics.laws.registry import LAWS
from assess.mechanics.loads.stresses import Mode
from assess.reading import units
from assess.support.notation import ROOM

MAX_SAMPLES = 10_000_000
SCATTERS = ("growth_rate_log10_sd", "stress_cov", "toughness_cov", "depth_sd", "length_sd")


class FractureMaterial(PlantMaterial):
    toughness: StressIntensity | None = key(
        "Fracture toughness",
        "Fracture toughness Kmat. Give a lower bound, such as the lowest of three tests, and never a mean.",
        None,
        symbol="K_mat",
    )
    charpy_energy: Annotated[float, Number(units.ENERGY, 3, 600)] | None = key(
        "Charpy energy", "Charpy V-notch energy of a ferritic steel, in place of toughness.", None, symbol="C_v"
    )
    toughness_temperature: Temperature | None = key(
        "Temperature of the toughness test",
        "Temperature of the toughness or Charpy test, if not that of the other properties.",
        None,
        symbol="T_v",
    )
    austenitic: Flag | None = key(
        "Austenitic steel",
        "True for an austenitic steel, whose toughness holds however cold it is. A grade sets this.",
        None,
    )
    yield_plateau: Flag | None = key(
        "Yield plateau", "Whether the steel has a yield plateau.", None, implied="unknown, so the worse is taken"
    )

    def with_grade(self, thickness: float) -> Self:
        material = super().with_grade(thickness)
        if self.grade and GRADES[self.grade].structure == "austenitic":
            vars(material)["austenitic"] = True
        return material

    def origin_of(self, name: str) -> str:
        return f"from grade {self.grade}" if name == "austenitic" else super().origin_of(name)

    @rule
    def _grade_agrees(self) -> Errors:
        if self.grade and self.austenitic not in (None, GRADES[self.grade].structure == "austenitic"):
            yield "austenitic", f"{self.grade} is {GRADES[self.grade].structure}; remove this, or correct the grade"

    @rule
    def _one_toughness(self) -> Errors:
        yield from self.one_of("toughness", "charpy_energy", required=False)


class ColdService(Service):
    min_temperature: Temperature | None = key(
        "Lowest temperature under load",
        "The lowest metal temperature under load, such as at a winter start. The toughness must hold there.",
        None,
        symbol="T_min",
    )

    def hottest(self, material: PlantMaterial) -> float | None:
        """A lowest temperature above that of the properties shows that the service is at least that hot."""
        lowest = self.min_temperature
        return self.temperature or (lowest if lowest and lowest > (material.temperature or ROOM) else None)

    @rule
    def _lowest_is_lowest(self) -> Errors:
        if self.min_temperature and self.temperature and self.min_temperature > self.temperature + 1e-6:
            yield "min_temperature", "this is above the service temperature; check whether the two are swapped"


class Uncertainty(Section):
    allowed_probability: Annotated[float, Number(least=1e-9, most=0.5)] = key(
        "Allowed probability of failure",
        "The highest acceptable probability of failing within the required life, such as 0.01.",
    )
    samples: Annotated[int, Number(least=100, most=MAX_SAMPLES, whole=True)] = key(
        "Number of simulated lives", "Lives to simulate.", "100000"
    )
    seed: Annotated[int, Number(least=0, whole=True)] = key("Random seed", "The same seed gives the same result.", "1")
    growth_rate_log10_sd: Annotated[float, Number(least=0, most=2)] | None = key(
        "Standard deviation of log₁₀ of the growth rate",
        "Standard deviation of log10 of the growth rate, with the law as its median.",
        None,
    )
    stress_cov: Annotated[float, Number(least=0, most=1)] | None = key(
        "Coefficient of variation of stress",
        "Coefficient of variation of the applied stresses, which are lognormal about their mean.",
        None,
    )
    toughness_cov: Annotated[float, Number(least=0, most=1)] | None = key(
        "Coefficient of variation of toughness",
        "Coefficient of variation of the toughness, which is lognormal about its mean.",
        None,
    )
    depth_sd: Allowance | None = key(
        "Standard deviation of flaw depth", "Standard deviation of each flaw's depth or height.", None
    )
    length_sd: Allowance | None = key(
        "Standard deviation of flaw length", "Standard deviation of each flaw's length.", None
    )

    @rule
    def _something_scatters(self) -> Errors:
        if not any(getattr(self, name) for name in SCATTERS):
            yield "", f"nothing scatters; give one of {', '.join(SCATTERS)} a value above zero"


@dataclass(frozen=True)
class SectionWords:
    """What a report says of the wall."""

    model: str
    title: str
    size: str
    has_edges: bool


class CrackedCase(PlantCase):
    """A wall that has been inspected for flaws."""

    CHECKS = ("fracture", "threshold", "trend", "growth", "probability")
    THICKNESS_KEY: ClassVar[str]
    OUT_OF_SCOPE: ClassVar[tuple[str, ...]] = (
        "Corrosion, stress-corrosion cracking and creep.",
        "Buckling, and any flaw other than those described in this report.",
        "Stress concentration at holes or changes of section, unless the case gives it.",
    )

    if TYPE_CHECKING:  # each kind declares its own, where it wants them listed
        inspection: FlawInspection
        material: FractureMaterial
        flaws: tuple[Flaw, ...]
        weld: Weld | None
        loading: WallLoading
        growth: Growth
        threshold: Threshold | None
        uncertainty: Uncertainty | None
        service: ColdService

    @property
    @abstractmethod
    def wall(self) -> Wall: ...

    @property
    @abstractmethod
    def flaw_boxes(self) -> list[Box]: ...

    @property
    @abstractmethod
    def section_words(self) -> SectionWords: ...

    @property
    @abstractmethod
    def undetected_flaws(self) -> tuple[Flaw, ...]:
        """The largest flaw that the inspection could miss, on each face where it matters."""

    @property
    def thickness(self) -> float:
        return float(attrgetter(self.THICKNESS_KEY)(self))

    def completed(self) -> Self:
        inspection = self.inspection.with_dates_of(self.flaws, self.report.date)
        case = self if inspection is self.inspection else self.model_copy(update={"inspection": inspection})
        return PlantCase.completed(case)

    @property
    def flaw_ids(self) -> list[str]:
        return flaw_ids(self.flaws)

    @property
    def cracked_faces(self) -> set[int]:
        """1 for the front, and −1 for the back. Either may be, where no flaw is listed."""
        return {-1 if flaw.on_back else 1 for flaw in self.flaws} or {1, -1}

    @property
    def cracked_edges(self) -> set[bool]:
        """True for the left, and False for the right."""
        placed = zip(self.flaws, self.flaw_boxes, strict=True)
        return {bool(box.left <= self.wall.edges[0]) for flaw, box in placed if flaw.geometry.edges == 1}

    @property
    def further_peaks(self) -> list[Load]:
        """Loads that enter fracture besides those of `loading`."""
        return []

    @property
    def girth(self) -> float | None:
        """The length after which the flaws' centres come round again, if they do."""
        return None

    @property
    def holds_pressure(self) -> bool:
        return False

    @property
    def must_not_leak(self) -> bool:
        return False

    @property
    def leaks_as_inspected(self) -> bool:
        return any(flaw.geometry.faces == 2 for flaw in self.flaws)

    @property
    def unsolved_combinations(self) -> list[str]:
        """Those of this kind of wall for which there is no solution."""
        return []

    def load_warnings(self, modes: Sequence[Mode]) -> Iterator[str]:  # noqa: ARG002
        yield from ()

    @property
    def service_temperature(self) -> float | None:
        return self.service.hottest(self.material)

    @rule
    def _flaws_fit_the_wall(self) -> Errors:
        yield from flaw_errors(self.flaws, self.wall, self.THICKNESS_KEY)
        yield from self.inspection.errors_in(self, self.wall, self.THICKNESS_KEY)

    @rule
    def _variable_loads(self) -> Errors:
        yield from timing_errors(self.service, self.loading.history, self.loading.duration)
        yield from modulus_errors(self.loading.history, self.material.elastic_modulus)
        yield from self.loading.extreme_rate_errors(self.service)

    @rule
    def _limit_below_strength(self) -> Errors:
        yield from threshold_errors(self.threshold, self.material)

    @rule
    def _scatter_has_an_effect(self) -> Errors:
        yield from scatter_errors(self.uncertainty, self.flaws, self.growth)

    @rule
    def _planes_are_given(self) -> Errors:
        if self.growth.coplanar_within is not None and not any(flaw.plane is not None for flaw in self.flaws):
            yield "growth.coplanar_within", "no flaw has a plane, so this has no use; remove it"

    @rule
    def _profiles_fit_the_wall(self) -> Errors:
        past = {f"inspection.earlier.{index}.": it.loading for index, it in enumerate(self.inspection.earlier)}
        for prefix, loading in ({"": self.loading} | past).items():
            for name in loading.given("max_stress_profile", "residual_profile") if loading else ():
                errors = profile_depth_errors(name, getattr(loading, name), self.wall, self.THICKNESS_KEY)
                yield from ((prefix + at, why) for at, why in errors)

    @rule
    def _weld_can_be_assessed(self) -> Errors:
        if self.weld and self.loading.max_stress_profile:
            yield (
                "weld",
                "a max_stress_profile already holds the peak at the toe, and the two would count it twice; keep one",
            )
        if self.weld and self.weld.peaking and self.material.elastic_modulus is None:
            yield "material.elastic_modulus", "missing; weld.peaking needs it"


def flaw_ids(flaws: Sequence[Flaw]) -> list[str]:
    return [flaw.id or f"F{number}" for number, flaw in enumerate(flaws, 1)]


def flaw_errors(flaws: Sequence[Flaw], wall: Wall, thickness_key: str) -> Errors:
    seen: Counter[str] = Counter()
    for index, (name, flaw) in enumerate(zip(flaw_ids(flaws), flaws, strict=True)):
        seen[name] += 1
        if seen[name] == 2:
            yield f"flaws.{index}.id", f"found {name!r} twice; give each flaw an id of its own"
        if flaw.centre is None and len(flaws) > 1 and not flaw.geometry.edges:
            yield (
                f"flaws.{index}.centre",
                f"missing for {name}; with several flaws, each needs its centre. If a table has it under another "
                "heading, add `columns: {centre: ITS HEADING}` beside `file:`",
            )
        if flaw.plane is None and any(other.plane is not None for other in flaws):
            yield f"flaws.{index}.plane", f"missing for {name}; where one flaw has a plane, each needs its own"
        yield from ((f"flaws.{index}.{size}", why) for size, why in flaw.errors_in(wall, name, thickness_key))


def threshold_errors(threshold: Threshold | None, material: PlantMaterial) -> Errors:
    if threshold and material.tensile_strength and threshold.smooth_limit_range > material.tensile_strength:
        yield "threshold.smooth_limit_range", "this is above the tensile_strength, which a range at R = 0 cannot be"


def scatter_errors(scatter: Uncertainty | None, flaws: Sequence[Flaw], growth: Growth) -> Errors:
    if scatter is None:
        return
    if scatter.depth_sd and flaws and all(flaw.geometry.faces == 2 for flaw in flaws):
        yield "uncertainty.depth_sd", "a through crack has no depth to scatter; remove this, or give length_sd"
    if scatter.length_sd and flaws and all(flaw.geometry.edges == 2 for flaw in flaws):
        yield "uncertainty.length_sd", "a long flaw has no length to scatter; remove this, or give depth_sd"
    if scatter.growth_rate_log10_sd and growth.law and LAWS[growth.law.kind].is_upper_bound:
        yield (
            "uncertainty.growth_rate_log10_sd",
            f"{growth.law.kind} is already an upper bound; remove this, or give a median law",
        )
