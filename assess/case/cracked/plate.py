"""The case for a flat plate with flaws."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, Literal

from assess.case.cracked.common import ColdService, CrackedCase, FractureMaterial, SectionWords, Uncertainty, flaw_ids
from assess.case.cracked.flaws import BackFlaw, PlateFlaw
from assess.case.cracked.growth import Growth, Threshold
from assess.case.cracked.inspection import EARLIER, EARLIER_FLAWS, LOADS_SINCE, Earlier, FlawInspection
from assess.case.cracked.loading import OTHER_END, Cycle, Extreme, LoadBlock, Peak, WallHistory, WallLoading
from assess.case.cracked.weld import Weld
from assess.case.fields import Choice, Length, Stress, Word
from assess.case.rows import rows_of
from assess.case.section import Errors, Section, key, rule
from assess.mechanics.geometry.box import Box
from assess.mechanics.geometry.walls import FlatPlate
from assess.mechanics.loads.stresses import Mode
from assess.reading.limits import MAX_BLOCKS, MAX_FLAWS
from assess.support.notation import amount

Kind = Literal["cracked_plate"]
Restraint = Literal["pinned", "normal"]
PlateFlaws = Annotated[tuple[PlateFlaw, ...], rows_of(PlateFlaw, most=MAX_FLAWS, or_none=True)]


class Plate(Section):
    thickness: Length = key("Thickness", "Thickness t.", symbol="t")
    width: Length = key("Width", "Width W, along the line of the flaws.", symbol="W")
    bending_restraint: Annotated[Restraint, Choice(Restraint)] = key(
        "Restraint against bending", "Pinned lets the cracked section rotate, and is the safer.", "pinned"
    )

    @property
    def wall(self) -> FlatPlate:
        return FlatPlate(float(self.thickness), float(self.width), self.bending_restraint == "pinned")

    @property
    def in_words(self) -> str:
        return f"A flat plate, {amount(self.thickness, 'mm')} thick and {amount(self.width, 'mm')} wide"

    def errors_in(self, flaws: Sequence[PlateFlaw], width_key: str) -> Errors:
        """Flaws that do not fit across the plate."""
        width = f"the {width_key} of {amount(self.width, 'mm')}"
        for index, (name, flaw) in enumerate(zip(flaw_ids(flaws), flaws, strict=True)):
            box = flaw.box(self.wall, flaw.centre or self.width / 2)
            if flaw.geometry.edges == 1 and box.length >= self.width:
                yield f"flaws.{index}.length", f"{name} is no shorter than {width}; check both"
            elif not flaw.geometry.edges and (box.left <= 0 or box.right >= self.width):
                yield (
                    f"flaws.{index}.{'centre' if flaw.centre and box.length < self.width else 'length'}",
                    f"{name} runs from {amount(float(box.left), 'mm')} to {amount(float(box.right), 'mm')}, which "
                    f"reaches an edge of {width}; check its length and centre, or make its type corner, edge or long",
                )


class PlatePeak(Peak):
    max_in_plane_bending_stress: Stress | None = key(
        "Peak in-plane bending stress",
        "For an edge crack: bending in the plate's plane at the peak. Positive opens the crack.",
        None,
        symbol="S_i",
    )


class PlateCycle(PlatePeak, Cycle):
    min_in_plane_bending_stress: Stress | None = key("Minimum in-plane bending stress", OTHER_END, None)


class PlateBlock(LoadBlock, PlateCycle):
    pass


class PlateExtreme(Extreme, PlatePeak):
    pass


class PlateHistory(WallHistory):
    acts_as: Annotated[str, Word(("membrane", "bending"))] = key(
        "Kind of load", "Whether the signal is membrane or bending stress."
    )


class PlateLoading(WallLoading, PlateCycle):
    blocks: Annotated[tuple[PlateBlock, ...], rows_of(PlateBlock, most=MAX_BLOCKS)] | None = key(
        "Load blocks", "A mix of cycles, in place of one steady cycle.", None
    )
    history: PlateHistory | None = key("Load history", "A measured history, in place of one steady cycle.", None)
    extreme: PlateExtreme | None = key(
        "Extreme load", "The worst trip or upset, which enters the fracture check.", None
    )


class PlateEarlier(Earlier):
    flaws: PlateFlaws | None = key("Flaws", EARLIER_FLAWS, None)
    loading: PlateLoading | None = key("Loading", LOADS_SINCE, None)


class PlateInspection(FlawInspection):
    earlier: tuple[PlateEarlier, ...] = key("Earlier inspections", EARLIER, ())


class CrackedPlate(CrackedCase):
    """A flat plate in which an inspection has found flaws."""

    THICKNESS_KEY = "plate.thickness"

    kind: Annotated[Kind, Choice(Kind)] = key("Kind of case", "The kind of case.")
    inspection: PlateInspection = key("Inspection", "The inspection that the case rests on.", {})
    material: FractureMaterial = key("Material", "The plate's material.", {})
    plate: Plate = key("Plate", "The plate's section, such as {thickness: 20 mm, width: 200 mm}.")
    flaws: PlateFlaws = key(
        "Flaws", "The flaws as measured, such as [{depth: 2 mm, length: 8 mm}], {file: flaws.csv} or none."
    )
    weld: Weld | None = key("Weld", "The weld at whose toe the flaws lie, such as {attachment_length: 25 mm}.", None)
    loading: PlateLoading = key("Loading", "The stresses across the flaws, as they would be with no flaw there.")
    growth: Growth = key("Crack growth", "How the flaws grow and merge.", {})
    threshold: Threshold | None = key("Threshold of growth", "The stress range below which a flaw does not grow.", None)
    uncertainty: Uncertainty | None = key("Scatter", "Scatter of the inputs, for a probability of failure.", None)
    service: ColdService = key("Service", "What is asked of the plate.", {})

    @property
    def wall(self) -> FlatPlate:
        return self.plate.wall

    @property
    def flaw_boxes(self) -> list[Box]:
        return [flaw.box(self.wall, flaw.centre or self.plate.width / 2) for flaw in self.flaws]

    @property
    def undetected_flaws(self) -> tuple[PlateFlaw, ...]:
        if (size := self.inspection.detectable) is None:
            return ()
        front = PlateFlaw.undetected("undetected", **dict(size))
        return (front, BackFlaw.undetected("undetected back", **dict(size))) if self.back_may_be_worse else (front,)

    @property
    def back_may_be_worse(self) -> bool:
        """Whether any load pulls harder on the back face than on the front, or cycles it more widely."""
        loading = self.loading
        ends = [(peak, trough) for peak, trough, _ in loading.cycles]
        stresses = sorted((it.get(Mode.MEMBRANE, 0.0), it.get(Mode.BENDING, 0.0)) for pair in ends for it in pair)
        if any(higher[1] < lower[1] for lower, higher in pairwise(stresses)):
            return True  # bending that falls as the membrane stress rises adds to its range at the back
        ends += [(loading.extreme.peak, {})] if loading.extreme else []
        bending = [(peak.get(Mode.BENDING, 0.0), trough.get(Mode.BENDING, 0.0)) for peak, trough in ends]
        if (history := loading.history) and history.mode is Mode.BENDING:
            # The offset may be in another unit than the signal, so the two are not added.
            bending += [(float(history.signal.max()), float(history.signal.min())), (history.offset or 0.0, 0.0)]
        profiles = filter(None, (loading.max_stress_profile, loading.residual_profile))
        spanning = (points for points in profiles if points[-1].depth >= self.plate.thickness * 0.999)
        return any(peak + min(trough, 0) < 0 for peak, trough in bending) or any(
            points[-1].stress > points[0].stress for points in spanning
        )

    @property
    def section_words(self) -> SectionWords:
        return SectionWords(
            self.plate.in_words, "The plate's section", f"W = {amount(self.plate.width, 'mm')}", has_edges=True
        )

    @rule
    def _flaws_fit_the_width(self) -> Errors:
        yield from self.plate.errors_in(self.flaws, "plate.width")
