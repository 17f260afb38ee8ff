"""The loads on a cracked wall: one steady cycle, blocks of cycles, or a measured history."""

from collections.abc import Collection, Iterator, Mapping
from itertools import pairwise
from typing import TYPE_CHECKING, Annotated, ClassVar

from assess.case.fields import Allowance, Cycles, Flag, Number, Period, Stress, StressRatio
from assess.case.history import History
from assess.case.rows import RowSection, rows_of
from assess.case.section import Errors, Section, key, rule
from assess.case.variable_loads import Upset, VariableLoads
from assess.mechanics.geometry.walls import Wall
from assess.mechanics.loads.stresses import Mode
from assess.reading import units
from assess.reading.limits import MAX_POINTS
from assess.reading.tables.column_kinds import holds
from assess.reading.tables.headings import mentions
from assess.reading.tables.types import Unread
from assess.reading.units import Quantity
from assess.support.notation import amount, listed

LOAD_KEYS = {
    Mode.MEMBRANE: "membrane_stress",
    Mode.BENDING: "bending_stress",
    Mode.IN_PLANE_BENDING: "in_plane_bending_stress",
    Mode.PRESSURE: "pressure",
    Mode.AXIAL_FORCE: "axial_force",
    Mode.MOMENT: "moment",
}
"""Each has a key that starts with max_, and one that starts with min_."""
OTHER_END = "The other end, in place of stress_ratio. Zero, if left out."
Load = dict[Mode, float]


class Peak(Section):
    max_membrane_stress: Stress | None = key(
        "Peak membrane stress", "Uniform stress across the flaws at the cycle's peak.", None, symbol="S_m"
    )
    max_bending_stress: Stress | None = key(
        "Peak bending stress",
        "Bending stress through the wall at the peak. Positive pulls on the front face, or a cylinder's outside.",
        None,
        symbol="S_b",
    )

    @classmethod
    def load_keys(cls) -> dict[Mode, str]:
        return {mode: name for mode, name in LOAD_KEYS.items() if f"max_{name}" in cls.model_fields}

    def _end(self, prefix: str) -> Load:
        values = {mode: getattr(self, f"{prefix}_{name}") for mode, name in self.load_keys().items()}
        return {mode: float(value) for mode, value in values.items() if value is not None}

    @property
    def peak(self) -> Load:
        return self._end("max")

    @classmethod
    def peak_keys(cls) -> list[str]:
        return [f"max_{name}" for name in cls.load_keys().values()]

    def no_load_errors(self) -> Errors:
        if not self.peak:
            yield "", f"add {listed(self.peak_keys(), 'or')}"


class Extreme(Upset, Peak):
    @rule
    def _has_a_load(self) -> Errors:
        yield from self.no_load_errors()


class Cycle(Peak):
    stress_ratio: StressRatio | None = key(
        "Stress ratio", "R: the other end of the cycle is R times the peak. Below 1.", None, symbol="R"
    )
    min_membrane_stress: Stress | None = key("Minimum membrane stress", OTHER_END, None)
    min_bending_stress: Stress | None = key("Minimum bending stress", OTHER_END, None)

    @property
    def trough(self) -> Load:
        if self.stress_ratio is None:
            return self._end("min")
        return {mode: self.stress_ratio * value for mode, value in self.peak.items()}

    @classmethod
    def cycle_keys(cls) -> list[str]:
        return ["stress_ratio", *(f"{end}_{name}" for end in ("max", "min") for name in cls.load_keys().values())]

    @rule
    def _one_way_to_give_the_trough(self) -> Errors:
        for name in self.load_keys().values():
            yield from self.one_of("stress_ratio", f"min_{name}", required=False)


class LoadBlock(Cycle, RowSection):
    HEADINGS: ClassVar[Mapping[str, tuple[str, ...]]] = {
        "cycles": ("count", "number of cycles"),
        "stress_ratio": ("r", "ratio", "r ratio", "r value", "load ratio"),
        **{
            f"{end}_{action}_stress": (
                *(f"{end} {action}", f"{action} {end}"),
                *(f"{end}imum {action}", f"{end}imum {action} stress"),
            )
            for end in ("max", "min")
            for action in ("membrane", "bending")
        },
    }

    cycles: Cycles = key("Cycles", "Number of these cycles.")

    @classmethod
    def might_need(cls, column: Unread, read: Collection[str], *, units_are_left_out: bool) -> str:  # noqa: ARG003
        """Any load might, but for a stress that follows from the two ends of the cycle."""
        if Mode.MOMENT in cls.load_keys() and (holds(column, units.FORCE) or holds(column, units.MOMENT)):
            return "loads"
        has_both_ends = any(name == "stress_ratio" or name.startswith("min_") for name in read)
        derived = mentions(column, "range ampl mean") and has_both_ends
        is_stress = holds(column, units.STRESS) or (bool(column.filled) and mentions(column, "stress membrane bending"))
        return "stresses" if is_stress and not derived else ""

    @rule
    def _has_a_load(self) -> Errors:
        yield from self.no_load_errors()


class WallHistory(History):
    SIGNALS: ClassVar[Mapping[str, tuple[Mode, Quantity | None]]] = {
        "membrane": (Mode.MEMBRANE, None),
        "bending": (Mode.BENDING, None),
        "pressure": (Mode.PRESSURE, units.STRESS),
        "axial_force": (Mode.AXIAL_FORCE, units.FORCE),
        "moment": (Mode.MOMENT, units.MOMENT),
    }
    """What a signal may act as, and the quantity that it must then be. A stress may come from a strain or a load."""

    acts_as: str
    stress_per_load: Annotated[float, Number(units.STRESS_PER_FORCE, 1e-6, 1e9)] | None = key(
        "Stress per unit of load", "Stress at the flaws per unit of load, for a signal that is a load.", None
    )

    @property
    def mode(self) -> Mode:
        return self.SIGNALS[self.acts_as][0]

    @property
    def signal_name(self) -> str:
        return self.acts_as.replace("_", " ") if self.SIGNALS[self.acts_as][1] else "stress"

    def errors(self) -> Iterator[tuple[int | None, str, str]]:
        yield from super().errors()
        quantity, needed = self.quantity, self.SIGNALS[self.acts_as][1]
        offset = self.offset.quantity if self.offset is not None else quantity
        if (needed and {quantity, offset} != {needed}) or (not needed and quantity == units.MOMENT):
            yield (
                None,
                "",
                f"a {quantity.name}, or its offset, cannot act as {self.acts_as}; check the units and acts_as",
            )
        elif quantity == units.FORCE and not needed and self.stress_per_load is None:
            yield None, "", "the signal is a load; add stress_per_load, such as 250 MPa/MN, beside the file's name"
        elif (quantity != units.FORCE or needed) and self.stress_per_load is not None:
            yield (
                None,
                "",
                f"the signal is a {self.signal_name if needed else quantity.name}, so stress_per_load has no use; "
                "remove it",
            )


class ProfilePoint(RowSection):
    depth: Allowance = key("Depth", "Depth below the front face, or a cylinder's outside.")
    stress: Stress = key("Stress", "Stress across the flaws' plane at that depth, as it would be with no flaw.")


ProfileRows = Annotated[tuple[ProfilePoint, ...], rows_of(ProfilePoint, least=2, most=MAX_POINTS)]


class ResidualLoading(Section):
    residual_stress: Stress | None = key(
        "Residual stress",
        "Uniform residual stress. Write 0 MPa for parent metal, and the yield strength for an as-welded joint.",
        None,
        symbol="S_r",
    )
    residual_profile: ProfileRows | None = key(
        "Residual stress profile", "Residual stress against depth, in place of a uniform one.", None
    )
    credit_compression: Flag | None = key(
        "Credit for compressive residual stress",
        "Lets a compressive residual profile, such as peening's, close the flaws.",
        None,
    )

    @rule
    def _one_residual_stress(self) -> Errors:
        yield from self.one_of("residual_stress", "residual_profile", required=False)
        if self.credit_compression and self.residual_profile is None:
            yield "credit_compression", "only a residual_profile can earn credit; add one, or remove this"
        yield from profile_errors("residual_profile", self.residual_profile)


def profile_errors(name: str, points: tuple[ProfilePoint, ...] | None) -> Errors:
    if points and points[0].depth:
        yield f"{name}.0.depth", "a profile is never extrapolated; start it at a depth of 0 mm"
    for index, (before, after) in enumerate(pairwise(points or ()), 1):
        if after.depth <= before.depth:
            yield f"{name}.{index}.depth", "this must be deeper than the point before"


def profile_depth_errors(name: str, points: tuple[ProfilePoint, ...], wall: Wall, thickness_key: str) -> Errors:
    last, thickness = points[-1].depth, f"the {thickness_key} of {amount(wall.thickness, 'mm')}"
    if last > wall.thickness * 1.001:
        yield f"loading.{name}", f"this runs to {amount(last, 'mm')}, which is beyond {thickness}; check both"
    elif name == "max_stress_profile" and last < wall.thickness * 0.999:
        yield f"loading.{name}", f"this ends at {amount(last, 'mm')}; collapse needs it to span {thickness}"


class WallLoading(ResidualLoading, VariableLoads, Cycle):
    """Each kind of wall declares its own blocks, history and extreme."""

    if TYPE_CHECKING:
        blocks: tuple[LoadBlock, ...] | None
        history: WallHistory | None
        extreme: Extreme | None

    duration: Period | None = key(
        "Service that the blocks stand for", "The length of service that the blocks stand for.", None
    )
    max_stress_profile: ProfileRows | None = key(
        "Peak stress profile",
        "Applied stress against depth at the cycle's peak, as from finite elements. It must span the wall.",
        None,
    )
    stress_concentration: Annotated[float, Number(least=1, most=20)] | None = key(
        "Stress concentration factor",
        "A factor on the applied stresses at the flaws. It enters K, and not collapse.",
        None,
        symbol="K_t",
    )

    @property
    def rotates(self) -> bool:
        return False

    @property
    def peak(self) -> Load:
        return super().peak | ({Mode.PROFILE: 1.0} if self.max_stress_profile else {})

    @property
    def cycles(self) -> list[tuple[Load, Load, float]]:
        """The two ends and the count of each kind of cycle. A history has none here."""
        if self.blocks:
            return [(block.peak, self._trough_of(block), block.cycles) for block in self.blocks]
        return [] if self.history else [(self.peak, self._trough_of(self), 1.0)]

    def _trough_of(self, cycle: Cycle) -> Load:
        return cycle.trough

    @property
    def starts_from_zero_by_default(self) -> bool:
        return any(not trough for _, trough, _ in self.cycles)

    @rule
    def _one_kind_of_load(self) -> Errors:
        yield from self.one_of("blocks", "history", required=False)
        if variable := self.given("blocks", "history"):
            for name in self.given(*self.cycle_keys(), "max_stress_profile"):
                yield name, f"this describes one steady cycle, and would be ignored beside {variable[0]}; remove it"
        elif not self.peak:
            yield "", f"add {', '.join(self.peak_keys())}, blocks or history"
        yield from profile_errors("max_stress_profile", self.max_stress_profile)

    @rule
    def _some_stress(self) -> Errors:
        loads = [value for peak, trough, _ in self.cycles for value in (*peak.values(), *trough.values())]
        if any(peak for peak, _, _ in self.cycles) and not any(loads):
            yield "", "every stress is zero; for a cycle that is all compression, give min_membrane_stress"
