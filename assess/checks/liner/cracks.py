"""A cracked liner as a plate in bending, so that the plate's checks can join its own."""

from collections.abc import Iterator
from typing import Any, Self

from assess.case.cracked.common import SectionWords
from assess.case.cracked.inspection import Earlier
from assess.case.cracked.loading import Load
from assess.case.cracked.plate import CrackedPlate, PlateBlock, PlateExtreme, PlateHistory, PlateLoading
from assess.case.liner import LinerEarlier, LinerPeak, TableLiner
from assess.checks.cracked.study import CrackedStudy
from assess.checks.variable_loads import CountedHistory
from assess.mechanics.loads.stresses import Mode
from assess.support.notation import amount

SHARED_KEYS = ("inspection", "checks", "material", "flaws", "growth", "threshold", "uncertainty", "service")


class LinerAsPlate(CrackedPlate):
    liner: TableLiner
    counted: object
    load_share: float
    """Of the roller loads that the liner's case gives."""

    def stress_at(self, stress: float) -> float:
        """What a stress of the case becomes at this share of its loads."""
        _, at_no_load = self.liner.load_response.line
        return at_no_load + self.load_share * (stress - at_no_load)

    @property
    def design_stress(self) -> float:
        slope, intercept = self.liner.load_response.line
        return self.stress_at(slope * self.liner.design_load + intercept)

    @property
    def further_peaks(self) -> list[Load]:
        return [{Mode.BENDING: self.design_stress}]

    @property
    def back_may_be_worse(self) -> bool:
        """A liner's front is the face that the roller load pulls on."""
        return False

    @property
    def service_temperature(self) -> float | None:
        return self.liner.service_temperature

    @property
    def section_words(self) -> SectionWords:
        return SectionWords(
            f"{self.plate.in_words}, in bending",
            "The liner's section",
            f"W = {amount(self.plate.width, 'mm')}",
            has_edges=True,
        )


class LinerCracks(CrackedStudy):
    LOADS_ARE = "roller loads"
    case: LinerAsPlate

    @classmethod
    def of(cls, liner: TableLiner, counted: CountedHistory | None) -> Self:
        assert liner.liner is not None
        shared = {name: getattr(liner, name) for name in SHARED_KEYS}
        plate = LinerAsPlate.model_construct(
            **shared, plate=liner.liner, weld=None, liner=liner, counted=counted, load_share=1.0
        )
        return cls._loaded(plate, is_what_if=False)

    def with_loads_times(self, share: float) -> Self:
        return self._loaded(self.case.model_copy(update={"load_share": share}))

    def in_the_past(self, entry: Earlier | None) -> Self:
        plate, liner = self.case, self.case.liner
        if not isinstance(entry, LinerEarlier):
            return super().in_the_past(None) if plate.load_share == 1 else self.with_loads_times(1.0)
        rate = liner.service.passes(entry.cycles_per_year) or liner.service.cycles_per_year
        keys = {
            "liner": liner.model_copy(update={it: getattr(entry, it) for it in entry.given("loading", "design_load")}),
            "service": plate.service.model_copy(update={"cycles_per_year": rate}),
            "load_share": 1.0,
        }
        if entry.loading and entry.loading.history:
            keys["counted"] = CountedHistory.of(entry.loading.history)
        return self._loaded(plate.model_copy(update=keys))

    @classmethod
    def _loaded(cls, plate: LinerAsPlate, *, is_what_if: bool = True) -> Self:
        return cls(plate.model_copy(update={"loading": _loading(plate)}), _history(plate), is_what_if=is_what_if)


def cracks_left_out(liner: TableLiner) -> Iterator[str]:
    if liner.has_cracks_to_assess or liner.failure:
        return
    if liner.flaws is None:
        yield "Cracks were not assessed. Confirm that the inspection found none, and record that (flaws: none)."
    else:
        yield (
            "The inspection found no cracks, so none was assessed, and no data for cracks was used. To assess one that "
            "it could have missed, give its size (inspection.detectable)."
        )


def _loading(plate: LinerAsPlate) -> PlateLoading:
    """Each pass starts from zero, or from the stress at no load where that is compressive."""
    given, (slope, intercept) = plate.liner.loading, plate.liner.load_response.line

    def peak(load: LinerPeak) -> dict[str, Any]:
        return {"max_bending_stress": plate.stress_at(load.stress or slope * (load.load or 0) + intercept)}

    start: dict[str, Any] = {"min_bending_stress": min(intercept, 0.0)}
    keys: dict[str, Any] = {"max_bending_stress": plate.design_stress, **start}
    if given is None:
        return PlateLoading.model_construct(**keys)
    if given.blocks:
        blocks = (PlateBlock.model_construct(cycles=block.cycles, **peak(block), **start) for block in given.blocks)
        keys = {"blocks": tuple(blocks)}
    elif given.history:
        keys = {"history": PlateHistory.model_construct(**dict(given.history), acts_as="bending")}
        keys["history"]._table = given.history.table
    if given.extreme:
        keys["extreme"] = PlateExtreme.model_construct(per_year=given.extreme.per_year, **peak(given.extreme))
    for name in ("duration", "residual_stress", "residual_profile", "credit_compression"):
        keys[name] = getattr(given, name)
    return PlateLoading.model_construct(**keys)


def _history(plate: LinerAsPlate) -> CountedHistory | None:
    liner, counted = plate.liner, plate.counted
    if not (isinstance(counted, CountedHistory) and liner.loading and liner.loading.history):
        return None
    stress = counted.as_stress(liner.loading.history, liner.material.elastic_modulus, *liner.load_response.line)
    return stress.times(plate.load_share, plate.stress_at(0))
