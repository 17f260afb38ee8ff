"""The case for a pipe, vessel or kiln shell with flaws."""

import math
from collections.abc import Iterator, Sequence
from typing import Annotated, ClassVar, Literal

import numpy as np

from assess.case.cracked.common import ColdService, CrackedCase, FractureMaterial, SectionWords, Uncertainty
from assess.case.cracked.flaws import CylinderFlaw
from assess.case.cracked.growth import Growth, Threshold
from assess.case.cracked.inspection import EARLIER, EARLIER_FLAWS, LOADS_SINCE, Earlier, FlawInspection
from assess.case.cracked.loading import OTHER_END, Cycle, Extreme, Load, LoadBlock, Peak, WallHistory, WallLoading
from assess.case.cracked.weld import Weld
from assess.case.fields import Choice, Flag, Length, Number, Word
from assess.case.rows import rows_of
from assess.case.section import Errors, Section, key, rule
from assess.mechanics.geometry import walls
from assess.mechanics.geometry.box import Box
from assess.mechanics.loads.stresses import Mode
from assess.reading import units
from assess.reading.limits import MAX_BLOCKS, MAX_FLAWS
from assess.reading.units import Quantity
from assess.support.notation import amount, listed

Kind = Literal["cracked_cylinder"]
Ends = Literal["closed", "open"]
Orientation = Literal["axial", "circumferential"]
CylinderFlaws = Annotated[tuple[CylinderFlaw, ...], rows_of(CylinderFlaw, most=MAX_FLAWS, or_none=True)]
Pressure = Annotated[float, Number(units.STRESS, -1e3, 1e3)]
Force = Annotated[float, Number(units.FORCE, -1e4, 1e4)]
Moment = Annotated[float, Number(units.MOMENT, -1e11, 1e11)]


class Cylinder(Section):
    outside_diameter: Length = key("Outside diameter", "Outside diameter.")
    thickness: Length = key("Wall thickness", "Thickness t of the wall.", symbol="t")
    ends: Annotated[Ends, Choice(Ends)] = key(
        "Ends of the cylinder", "Closed ends make the pressure pull along the cylinder too.", "closed"
    )

    @rule
    def _has_a_bore(self) -> Errors:
        if 2 * self.thickness >= self.outside_diameter:
            yield (
                "thickness",
                "this leaves no bore; check it and the outside_diameter. A solid round bar is not covered",
            )


class CylinderPeak(Peak):
    max_pressure: Pressure | None = key("Peak pressure", "Internal pressure at the cycle's peak.", None, symbol="P")
    max_axial_force: Force | None = key(
        "Peak axial force", "Pull along the cylinder at the peak, besides that of the pressure.", None, symbol="F_a"
    )
    max_moment: Moment | None = key(
        "Peak bending moment", "Bending moment on the whole cylinder at the peak.", None, symbol="M_g"
    )


class CylinderCycle(CylinderPeak, Cycle):
    min_pressure: Pressure | None = key("Minimum pressure", OTHER_END, None)
    min_axial_force: Force | None = key("Minimum axial force", OTHER_END, None)
    min_moment: Moment | None = key("Minimum bending moment", OTHER_END, None)


class CylinderBlock(LoadBlock, CylinderCycle):
    pass


class CylinderExtreme(Extreme, CylinderPeak):
    pass


class CylinderHistory(WallHistory):
    USUAL_HEADINGS = (*WallHistory.USUAL_HEADINGS, "pressure", "moment")
    QUANTITIES: ClassVar[tuple[Quantity, ...]] = (*WallHistory.QUANTITIES, units.MOMENT)

    acts_as: Annotated[str, Word(tuple(WallHistory.SIGNALS))] = key("Kind of load", "What the signal is to the wall.")


class CylinderLoading(WallLoading, CylinderCycle):
    blocks: Annotated[tuple[CylinderBlock, ...], rows_of(CylinderBlock, most=MAX_BLOCKS)] | None = key(
        "Load blocks", "A mix of cycles, in place of one steady cycle.", None
    )
    history: CylinderHistory | None = key("Load history", "A measured history, in place of one steady cycle.", None)
    extreme: CylinderExtreme | None = key(
        "Extreme load", "The worst trip or upset, which enters the fracture check.", None
    )
    rotating: Flag | None = key(
        "Rotating shell", "True for a shell that turns, as a kiln does. Each cycle then reverses the moment.", None
    )

    @property
    def rotates(self) -> bool:
        return bool(self.rotating)

    def _trough_of(self, cycle: Cycle) -> Load:
        reverses = self.rotating and Mode.MOMENT in cycle.peak
        return cycle.trough | ({Mode.MOMENT: -cycle.peak[Mode.MOMENT]} if reverses else {})

    @rule
    def _rotation_sets_the_other_moment(self) -> Errors:
        if self.rotating and any(cycle.min_moment is not None for cycle in (self, *(self.blocks or ()))):
            yield "rotating", "a turn reverses max_moment, so min_moment would be ignored; remove one of the two"


class CylinderService(ColdService):
    leak_allowed: Flag | None = key(
        "Leak allowed", "True where the plant may run with a crack leaking through the wall.", None
    )


class CylinderEarlier(Earlier):
    flaws: CylinderFlaws | None = key("Flaws", EARLIER_FLAWS, None)
    loading: CylinderLoading | None = key("Loading", LOADS_SINCE, None)


class CylinderInspection(FlawInspection):
    earlier: tuple[CylinderEarlier, ...] = key("Earlier inspections", EARLIER, ())


class CrackedCylinder(CrackedCase):
    """A pipe, vessel or shell in which an inspection has found flaws."""

    THICKNESS_KEY = "cylinder.thickness"
    OUT_OF_SCOPE = (
        *CrackedCase.OUT_OF_SCOPE[:2],
        "Nozzles, supports, tyres and ends, unless the stresses given include their effect; and the rate of any leak.",
    )

    kind: Annotated[Kind, Choice(Kind)] = key("Kind of case", "The kind of case.")
    inspection: CylinderInspection = key("Inspection", "The inspection that the case rests on.", {})
    material: FractureMaterial = key("Material", "The cylinder's material.", {})
    cylinder: Cylinder = key("Cylinder", "Its size, such as {outside_diameter: 610 mm, thickness: 12 mm}.")
    orientation: Annotated[Orientation, Choice(Orientation, longitudinal="axial")] = key(
        "Orientation of the flaws", "Whether the flaws run along the cylinder, or round it."
    )
    flaws: CylinderFlaws = key(
        "Flaws",
        "The flaws as measured, such as [{side: inside, depth: 2 mm, length: 8 mm}], {file: flaws.csv} or none.",
    )
    weld: Weld | None = key("Weld", "The weld at whose toe the flaws lie, such as {attachment_length: 25 mm}.", None)
    loading: CylinderLoading = key("Loading", "The loads on the cylinder, and any local stresses across the flaws.")
    growth: Growth = key("Crack growth", "How the flaws grow and merge.", {})
    threshold: Threshold | None = key("Threshold of growth", "The stress range below which a flaw does not grow.", None)
    uncertainty: Uncertainty | None = key("Scatter", "Scatter of the inputs, for a probability of failure.", None)
    service: CylinderService = key("Service", "What is asked of the cylinder.", {})

    @property
    def wall(self) -> walls.CylindricalWall:
        size = float(self.cylinder.thickness), self.cylinder.outside_diameter / 2, self.cylinder.ends == "closed"
        if self.orientation == "axial":
            return walls.AxialSection(*size)
        return walls.GirthSection(*size, ring=self._shrinkage * math.pi * self.cylinder.outside_diameter)

    @property
    def _shrinkage(self) -> float:
        """Flaws are placed round the outside. Any that lie deeper are nearer together than those places say."""
        if all(flaw.side == "outside" for flaw in self.flaws):
            return 1.0
        return 1 - 2 * self.cylinder.thickness / self.cylinder.outside_diameter

    @property
    def flaw_boxes(self) -> list[Box]:
        centres = np.array([flaw.centre or 0.0 for flaw in self.flaws])
        if ring := self.wall.circumference:
            centres = _unrolled(centres * self._shrinkage, np.array([flaw.length or 0 for flaw in self.flaws]), ring)
        return [flaw.box(self.wall, centre) for flaw, centre in zip(self.flaws, centres.tolist(), strict=True)]

    @property
    def undetected_flaws(self) -> tuple[CylinderFlaw, ...]:
        if (size := self.inspection.detectable) is None:
            return ()
        return tuple(CylinderFlaw.undetected(f"undetected {it}", side=it, **dict(size)) for it in ("outside", "inside"))

    @property
    def section_words(self) -> SectionWords:
        way = "along its axis" if self.orientation == "axial" else "round its girth and unrolled"
        size = f"Outside diameter {amount(self.cylinder.outside_diameter, 'mm')}; the outside is at the top"
        model = (
            f"A cylinder of {amount(self.cylinder.outside_diameter, 'mm')} outside diameter and "
            f"{amount(self.cylinder.thickness, 'mm')} wall, {self.cylinder.ends} at the ends, cracked in the "
            f"{self.orientation} direction"
        )
        return SectionWords(model, f"The cylinder's wall, cut {way},", size, has_edges=False)

    @property
    def _pressures(self) -> list[float]:
        loading = self.loading
        loads = [load for peak, trough, _ in loading.cycles for load in (peak, trough)]
        pressures = [load.get(Mode.PRESSURE, 0.0) for load in (*loads, loading.extreme.peak if loading.extreme else {})]
        if (history := loading.history) and history.mode is Mode.PRESSURE:
            pressures += [float(end(history.signal)) + (history.offset or 0) for end in (np.min, np.max)]
        return pressures

    @property
    def girth(self) -> float | None:
        return math.pi * self.cylinder.outside_diameter if self.orientation == "circumferential" else None

    @property
    def holds_pressure(self) -> bool:
        return any(self._pressures)

    @property
    def must_not_leak(self) -> bool:
        return self.holds_pressure and not self.service.leak_allowed

    @property
    def unsolved_combinations(self) -> list[str]:
        pressures = self._pressures
        unsolved = {
            # A gauge reads a little below zero when the pressure is let out.
            "external pressure": min(pressures) < (-0.02 * max(pressures) if self.loading.history else 0),
            "peaking in a cylinder": self.weld and self.weld.peaking,
            "a history in a rotating shell": self.loading.rotating and self.loading.history,
        }
        return [combination for combination, present in unsolved.items() if present]

    def load_warnings(self, modes: Sequence[Mode]) -> Iterator[str]:
        along = {Mode.AXIAL_FORCE: "axial force", Mode.MOMENT: "moment"}
        if self.orientation == "axial" and (idle := [name for mode, name in along.items() if mode in modes]):
            yield (
                f"Axial flaws do not feel the {listed(idle)}. Assess any circumferential flaws in a case of their own."
            )
        through = self.growth.through_wall or any(flaw.geometry.faces == 2 for flaw in self.flaws)
        if self.service.leak_allowed and not through:
            yield "A leak is allowed, but growth is not followed through the wall. For that, add growth.through_wall."
        if Mode.BENDING in modes and any(flaw.on_back for flaw in self.flaws):
            yield "Positive bending stress pulls on the outside, and so closes an inside flaw. Check its sign."

    @rule
    def _flaws_fit_round_it(self) -> Errors:
        if (girth := self.girth) is None:
            return
        for index, flaw in enumerate(self.flaws):
            for name in ("length", "centre"):
                if (size := getattr(flaw, name) or 0) > girth * (1 if name == "length" else 1.001):
                    yield (
                        f"flaws.{index}.{name}",
                        f"found {amount(size, 'mm')}, which is more than the circumference of {amount(girth, 'mm')}; "
                        "check it",
                    )


def _unrolled(centres: np.ndarray, lengths: np.ndarray, ring: float) -> np.ndarray:
    """The same places on a ring that is cut open in its widest gap, so that neighbours stay side by side."""
    centres = centres % ring
    ahead = (centres - centres[:, None]) % ring  # from the flaw of each row to that of each column
    ahead[ahead == 0] = ring
    gaps = (ahead - (lengths[:, None] + lengths) / 2).min(axis=0)
    first = centres[gaps.argmax()]
    unrolled: np.ndarray = first + (centres - first) % ring
    return unrolled
