"""The case for a roller mill's table liner."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Annotated, ClassVar, Literal, Self

import numpy as np
from numpy.typing import NDArray

from assess.case.common import Inspection, PlantCase, PlantMaterial
from assess.case.cracked.common import (
    ColdService,
    FractureMaterial,
    Uncertainty,
    flaw_errors,
    scatter_errors,
    threshold_errors,
)
from assess.case.cracked.growth import Growth, Threshold
from assess.case.cracked.inspection import EARLIER, EARLIER_FLAWS, LOADS_SINCE, Earlier, FlawInspection
from assess.case.cracked.loading import ResidualLoading, profile_depth_errors
from assess.case.cracked.plate import Plate, PlateFlaws
from assess.case.fatigue_limit import FatigueLimit
from assess.case.fields import (
    Choice,
    Count,
    Cycles,
    Length,
    Number,
    Period,
    PositiveForce,
    PositiveStress,
    Speed,
    Stress,
    StressIntensity,
)
from assess.case.history import History, modulus_errors, timing_errors
from assess.case.rows import RowSection, rows_of
from assess.case.section import Errors, Section, key, rule
from assess.case.tabular import Readings
from assess.case.variable_loads import Upset, VariableLoads
from assess.reading import units
from assess.reading.limits import MAX_BLOCKS, MAX_DRILLING_STEPS, MAX_POINTS
from assess.reading.tables.column_kinds import holds
from assess.reading.tables.types import Column, Unread
from assess.support.notation import amount

Kind = Literal["table_liner"]
GAUGES = ("strain_1", "strain_2", "strain_3")
FEWEST_DRILLING_STEPS = 6
FOR_FLAWS = (
    *("liner", "growth", "threshold", "uncertainty", "service.min_temperature"),
    *(f"inspection.{name}" for name in FlawInspection.model_fields if name not in Inspection.model_fields),
    "inspection.earlier",
    *(f"material.{name}" for name in FractureMaterial.model_fields if name not in PlantMaterial.model_fields),
    *(f"loading.{name}" for name in ResidualLoading.model_fields),
)


class ResponsePoint(RowSection):
    load: Annotated[float, Number(units.FORCE, 0, 1e4)] = key("Roller load", "Roller load.")
    stress: Stress = key("Peak stress", "Peak stress in the liner at that load.")


class LoadResponse(Section):
    slope: Annotated[float, Number(units.STRESS_PER_FORCE, 1e-6, 1e9)] | None = key(
        "Stress per unit of roller load", "Stress per unit of load.", None, symbol="s"
    )
    intercept: Stress | None = key(
        "Stress at no roller load", "Stress at no load.", None, implied="0 MPa", symbol="S_0"
    )
    points: Annotated[tuple[ResponsePoint, ...], rows_of(ResponsePoint, least=2, most=MAX_POINTS)] | None = key(
        "Finite-element results", "Finite-element results to fit the line to, in place of slope and intercept.", None
    )

    @property
    def line(self) -> tuple[float, float]:
        """Slope and intercept: as given, or by least squares."""
        if not self.points:
            return self.slope or 0.0, self.intercept or 0.0
        slope, intercept = np.polyfit([it.load for it in self.points], [it.stress for it in self.points], 1)
        return float(slope), float(intercept)

    def implied(self, name: str) -> str:
        return "" if self.points else super().implied(name)

    @rule
    def _line_or_points(self) -> Errors:
        yield from self.one_of("slope", "points")
        yield from self.one_of("points", "intercept", required=False)

    @rule
    def _stress_rises_with_load(self) -> Errors:
        if self.points:
            loads, stresses = np.array([(point.load, point.stress) for point in self.points]).T
            if np.ptp(loads) < 1e-9 or np.cov(loads, stresses)[0, 1] <= 1e-12:
                yield "points", "the stress does not rise with the load; give tensile stresses at different loads"


class CalibrationPoint(RowSection):
    k_max: StressIntensity = key(
        "Peak stress intensity", "Maximum stress intensity in a test specimen.", symbol="K_max"
    )
    depth: Length = key("Plastic-zone depth", "Plastic-zone depth measured there.", symbol="ω")


class HoleDrilling(Readings):
    """Columns depth and strain; or depth, strain_1, strain_2 and strain_3 for a rosette."""

    def wanted_columns(self) -> Sequence[Column]:
        spellings = {"strain": ("relieved strain",)} | {
            name: (f"strain{n}", f"e{n}", f"ε{n}", f"gauge {n}", f"gage {n}", f"strain {letter}")
            for n, (name, letter) in enumerate(zip(GAUGES, "abc", strict=True), 1)
        }
        return [
            Column("depth", (units.LENGTH,), ("hole depth",)),
            *(Column(name, (units.STRAIN,), also, required=False, measured=True) for name, also in spellings.items()),
        ]

    @property
    def depth(self) -> NDArray[np.float64]:
        return self.table.numbers["depth"]

    @property
    def strains(self) -> NDArray[np.float64]:
        """One column for each gauge."""
        return np.column_stack([values for name, values in self.table.numbers.items() if name != "depth"])

    def errors(self) -> Iterator[tuple[int | None, str, str]]:
        if self.table.numbers.keys() - {"depth"} not in ({"strain"}, set(GAUGES)):
            yield None, "strain", f"give one column headed strain, or a rosette's three: {', '.join(GAUGES)}"
        if not FEWEST_DRILLING_STEPS <= len(self.depth) <= MAX_DRILLING_STEPS:
            wanted = f"from {FEWEST_DRILLING_STEPS} to {MAX_DRILLING_STEPS}"
            yield None, "depth", f"found {len(self.depth)} readings; a knee needs {wanted}"
        for index in np.flatnonzero(self.depth < 0):
            yield int(index), "depth", "found a negative depth; measure it down from the fracture surface"
        for index in np.flatnonzero(np.diff(self.depth) <= 0):
            yield int(index) + 1, "depth", "the hole is no deeper than in the row before; list the steps in order"


class Crack(Section):
    depth: Length = key("Depth", "Depth a of the crack where the plastic zone was measured.", symbol="a")
    length: Length = key("Length", "Its whole length 2c along the surface.", symbol="2c")


class Failure(Section):
    plastic_zone_depth: Length | None = key(
        "Plastic-zone depth", "Depth of the plastic zone under the fracture surface.", None, symbol="ω"
    )
    hole_drilling: HoleDrilling | None = key("Hole-drilling readings", "Readings from which to find that depth.", None)
    plastic_zone_coefficient: Annotated[float, Number(least=1e-3, most=10)] | None = key(
        "Plastic-zone coefficient", "α in ω = α (Kmax/Sy)².", None, symbol="α"
    )
    calibration: Annotated[tuple[CalibrationPoint, ...], rows_of(CalibrationPoint, most=MAX_POINTS)] | None = key(
        "Plastic-zone calibration", "Test results from which to fit α.", None
    )
    drilling_step: Length | None = key(
        "Drilling step", "Step of the drilling behind a given depth.", None, implied="0.1 mm"
    )
    crack: Crack = key("Crack at the origin", "The crack at the origin, such as {depth: 20 mm, length: 50 mm}.")
    thickness: Length = key("Thickness at the fracture", "Thickness of the liner at the crack.", symbol="t")
    cycles: Cycles | None = key("Life achieved", "The life achieved.", None)

    def implied(self, name: str) -> str:
        return "" if self.hole_drilling else super().implied(name)

    @rule
    def _one_depth(self) -> Errors:
        yield from self.one_of("plastic_zone_depth", "hole_drilling", required=False)
        yield from self.one_of("hole_drilling", "drilling_step", required=False)

    @rule
    def _crack_within_wall(self) -> Errors:
        if self.crack.depth >= self.thickness:
            yield (
                "crack.depth",
                f"found {amount(self.crack.depth, 'mm')}, which is not less than the thickness of "
                f"{amount(self.thickness, 'mm')}; check both values and their units",
            )


class LinerPeak(Section):
    load: PositiveForce | None = key("Roller load", "Peak roller load.", None)
    stress: PositiveStress | None = key("Peak stress", "Peak stress, in place of the load.", None)

    @rule
    def _load_or_stress(self) -> Errors:
        yield from self.one_of("load", "stress")


class LinerBlock(LinerPeak, RowSection):
    HEADINGS: ClassVar[Mapping[str, tuple[str, ...]]] = {"cycles": ("count", "passes")}
    MAY_BE_BLANK = ("load", "stress")

    cycles: Cycles = key("Roller passes", "Number of roller passes, each from no load to this peak.")

    @classmethod
    def might_need(cls, column: Unread, read: Collection[str], *, units_are_left_out: bool) -> str:  # noqa: ARG003
        return "loads" if holds(column, units.FORCE) or holds(column, units.STRESS) else ""


class LinerExtreme(Upset, LinerPeak):
    pass


class LinerLoading(ResidualLoading, VariableLoads):
    blocks: Annotated[tuple[LinerBlock, ...], rows_of(LinerBlock, most=MAX_BLOCKS)] | None = key(
        "Load blocks", "The mix of loads in service.", None
    )
    duration: Period | None = key(
        "Service that the blocks stand for", "The length of service that the blocks stand for.", None
    )
    history: History | None = key("Load history", "A measured history of load, stress or strain.", None)
    extreme: LinerExtreme | None = key("Extreme load", "The worst trip or upset, which enters the yield check.", None)

    @rule
    def _blocks_or_history(self) -> Errors:
        yield from self.one_of(
            "blocks", "history", required=not self.given("extreme", "residual_stress", "residual_profile")
        )


class LinerService(ColdService):
    cycles_to_date: Count | None = key(
        "Cycles to date", "Cycles from new to the inspection. A record only, with no variable loads.", None
    )
    time_to_date: Annotated[float, Number(units.PERIOD, 0, 1000)] | None = key(
        "Running time to date", "Running time from new to the inspection, in place of cycles_to_date.", None
    )

    rollers: Annotated[int, Number(least=1, most=12, whole=True)] | None = key(
        "Number of rollers",
        "How many rollers pass in each turn of the table, where cycles_per_year is its speed.",
        None,
    )

    def completed(self) -> Self:
        return self.model_copy(update={"cycles_per_year": self.passes(self.cycles_per_year)}) if self.rollers else self

    def passes(self, rate: float | None) -> float | None:
        """Roller passes in a year, from a rate that may be the table's speed."""
        return Speed.of(rate * self.rollers, rate.typed, None) if isinstance(rate, Speed) and self.rollers else rate

    @rule
    def _speed_has_rollers(self) -> Errors:
        if isinstance(self.cycles_per_year, Speed) and self.rollers is None:
            yield "rollers", "missing; each roller loads the liner once a turn, so a speed needs their number"
        elif self.rollers and not isinstance(self.cycles_per_year, Speed):
            yield "rollers", "this multiplies a speed; write cycles_per_year as one, such as 25 rpm, or remove this"

    @rule
    def _one_age(self) -> Errors:
        yield from self.one_of("cycles_to_date", "time_to_date", required=False)


class LinerEarlier(Earlier):
    LOAD_KEYS = (*Earlier.LOAD_KEYS, "design_load")

    flaws: PlateFlaws | None = key("Flaws", EARLIER_FLAWS, None)
    loading: LinerLoading | None = key("Loading", LOADS_SINCE, None)
    design_load: PositiveForce | None = key(
        "Roller load", "The roller load from then to the next inspection, where it differs.", None
    )

    def with_loads_of_report(self) -> Self:
        # An empty loading, since none would stand for that of the new case.
        loading = self.archived.loading or LinerLoading.model_construct()
        loads = {"design_load": self.archived.design_load, "loading": loading}
        return super().with_loads_of_report().model_copy(update=loads)


class LinerInspection(FlawInspection):
    earlier: tuple[LinerEarlier, ...] = key("Earlier inspections", EARLIER, ())


class TableLiner(PlantCase):
    """The table liner of a vertical roller mill: sound, cracked or broken."""

    CHECKS = ("failure_load", "goodman", "yield", "damage", "fracture", "threshold", "trend", "growth", "probability")

    kind: Annotated[Kind, Choice(Kind)] = key("Kind of case", "The kind of case.")
    inspection: LinerInspection = key("Inspection", "The inspection that the case rests on.", {})
    material: FractureMaterial = key("Material", "The liner's material.")
    fatigue_limit: FatigueLimit | None = key("Fatigue limit", "The fatigue limit and what reduces it.", None)
    load_response: LoadResponse = key(
        "Stress against roller load", "Peak stress against roller load, such as {slope: 12.5 MPa/MN}."
    )
    design_load: PositiveForce = key(
        "Design roller load", "The design roller load. Each pass goes from no load to this.", symbol="P"
    )
    failure: Failure | None = key(
        "Evidence from the fracture", "Evidence from the fracture surface, for a liner that has broken.", None
    )
    loading: LinerLoading | None = key("Loading", "Variable loads in service.", None)
    liner: Plate | None = key(
        "Liner section", "The section at the flaws, such as {thickness: 120 mm, width: 800 mm}.", None
    )
    flaws: PlateFlaws | None = key(
        "Flaws", "Cracks in the face that the roller load pulls on, as for a plate; or none.", None
    )
    growth: Growth = key("Crack growth", "How the flaws grow and merge.", {})
    threshold: Threshold | None = key("Threshold of growth", "The stress range below which a flaw does not grow.", None)
    uncertainty: Uncertainty | None = key(
        "Scatter", "Scatter of the inputs, for a probability that the flaws fail.", None
    )
    service: LinerService = key("Service", "What is asked of the liner.", {})

    @property
    def service_temperature(self) -> float | None:
        """The metal's temperature, which may be given for service or for the fatigue factor."""
        factor = self.fatigue_limit.factors.temperature if self.fatigue_limit else None
        stated = self.service.hottest(self.material), factor if factor and factor.quantity else None
        return max(filter(None, stated), default=None)

    @property
    def thickness(self) -> float | None:
        return max((it.thickness for it in (self.liner, self.failure) if it), default=None)

    @property
    def has_cracks_to_assess(self) -> bool:
        """Those that were found, or one that a clean inspection could have missed."""
        return bool(self.flaws or (self.flaws is not None and self.inspection.detectable))

    def completed(self) -> Self:
        inspection = self.inspection.with_dates_of(self.flaws, self.report.date)
        case = self if inspection is self.inspection else self.model_copy(update={"inspection": inspection})
        return PlantCase.completed(case)

    def idle_keys(self) -> Collection[str]:
        return () if self.has_cracks_to_assess else FOR_FLAWS

    @rule
    def _flaws_fit_the_liner(self) -> Errors:
        if self.flaws is None or not self.has_cracks_to_assess:
            return
        if self.liner is None:
            yield "liner", "missing; flaws need the section, such as {thickness: 120 mm, width: 800 mm}"
            return
        yield from flaw_errors(self.flaws, self.liner.wall, "liner.thickness")
        yield from self.liner.errors_in(self.flaws, "liner.width")
        yield from self.inspection.errors_in(self, self.liner.wall, "liner.thickness")
        if self.loading and (profile := self.loading.residual_profile):
            yield from profile_depth_errors("residual_profile", profile, self.liner.wall, "liner.thickness")
        yield from threshold_errors(self.threshold, self.material)
        yield from scatter_errors(self.uncertainty, self.flaws, self.growth)

    @rule
    def _earlier_inspections_can_be_followed(self) -> Errors:
        inspection = self.inspection
        if self.flaws == () and not self.has_cracks_to_assess and (inspection.earlier or inspection.repaired):
            yield "inspection.detectable", "missing; a clean inspection needs it to be set against earlier ones"
        for index, entry in enumerate(inspection.earlier):
            at, loading = f"inspection.earlier.{index}", entry.loading or self.loading
            if isinstance(entry.cycles_per_year, Speed) and self.service.rollers is None:
                yield f"{at}.cycles_per_year", "a speed needs service.rollers; or give the passes in a year"
            if entry.design_load and loading and loading.given("blocks", "history"):
                yield f"{at}.design_load", "the blocks or the history grow the cracks; give those under loading instead"

    @rule
    def _keys_for_flaws_have_flaws(self) -> Errors:
        # A clean inspection keeps the keys that the next one may need, and page one says that they had no part.
        for dotted in self.idle_keys() if self.flaws is None else ():
            block, _, name = dotted.rpartition(".")
            section = getattr(self, block) if block else self
            if section is not None and name in section.model_fields_set and getattr(section, name) is not None:
                yield dotted, "this is for a liner with cracks; add flaws, or remove it"

    @rule
    def _limit_below_strength(self) -> Errors:
        limit, strength = self.fatigue_limit, self.material.tensile_strength
        if limit and strength and limit.specimen_amplitude >= strength:
            yield (
                "fatigue_limit.specimen_amplitude",
                f"found {amount(limit.specimen_amplitude, 'MPa')}, not below the tensile_strength; "
                "write the amplitude, which is half the range",
            )

    @rule
    def _design_load_stresses_the_liner(self) -> Errors:
        response = self.load_response
        if response.slope and response.slope * self.design_load + (response.intercept or 0) <= 0:
            yield "load_response.intercept", "this leaves no tension at the design_load; check its sign and unit"

    @rule
    def _variable_loads(self) -> Errors:
        if self.loading:
            history = self.loading.history
            yield from timing_errors(self.service, history, self.loading.duration)
            if history and self.service.cycles_to_date:
                yield "service.cycles_to_date", "noise inflates a history's count of cycles; give time_to_date"
            yield from modulus_errors(history, self.material.elastic_modulus)
            yield from self.loading.extreme_rate_errors(self.service)
