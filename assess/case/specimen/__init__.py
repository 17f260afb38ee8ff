"""The case for a laboratory specimen: a fatigue life to predict, a growth test to reduce, or both."""

from typing import Annotated, Literal

from assess.case.common import Case, LifeAsked, Material
from assess.case.fields import Choice, Cycles, PositiveStress, Strength
from assess.case.section import Errors, key, rule
from assess.case.specimen.growth import GrowthTest
from assess.case.specimen.kinetics import Coupon, Kinetics, SpecimenLoading, TensileTest
from assess.support.notation import amount

Kind = Literal["specimen"]
HIGHEST_FATIGUE_RATIO = 0.8


class SpecimenMaterial(Material):
    tensile_strength: Strength | None = key(
        "Tensile strength", "Tensile strength, Su. A record only, in a growth test.", None, symbol="S_u"
    )
    fatigue_limit_amplitude: PositiveStress | None = key(
        "Fatigue limit as an amplitude",
        "Fully reversed amplitude Se, for the S-N estimate. Half the tensile strength, if left out.",
        None,
        symbol="S_e",
    )


class Specimen(Case):
    """A laboratory specimen."""

    CHECKS = ("kinetic_life", "growth_fit")

    kind: Annotated[Kind, Choice(Kind)] = key("Kind of case", "The kind of case.")
    material: SpecimenMaterial = key("Material", "The specimen's material.", {})
    specimen: Coupon | None = key("Specimen", "The fatigue specimen. Free of cracks, if left out.", None)
    tensile_test: TensileTest | None = key("Tensile test", "A tensile test of the same material.", None)
    kinetics: Kinetics | None = key("Metal", "The metal's bond energy, such as {element: Fe}.", None)
    loading: SpecimenLoading | None = key("Loading", "The cycle of the fatigue test.", None)
    measured_cycles: Cycles | None = key(
        "Measured life", "The life measured under that cycle. It counts if it is the shorter.", None
    )
    service: LifeAsked | None = key("Service", "What is asked of the fatigue specimen.", None)
    growth_test: GrowthTest | None = key("Crack growth test", "A crack growth test to fit a law to.", None)

    @property
    def is_only_growth_test(self) -> bool:
        kinetic = self.given("specimen", "tensile_test", "kinetics", "loading", "measured_cycles", "service")
        return self.growth_test is not None and not kinetic and self.material.fatigue_limit_amplitude is None

    @property
    def recorded_strength(self) -> float | None:
        stress = self.tensile_test.stress if self.tensile_test else None
        return None if stress is None else float(stress.max())

    @property
    def tensile_strength(self) -> float | None:
        return self.recorded_strength or self.material.tensile_strength

    @rule
    def _one_strength(self) -> Errors:
        if (recorded := self.recorded_strength) is None:
            return
        peak = f"tensile_test.readings peak at {amount(recorded, 'MPa')}"
        if self.material.tensile_strength:
            yield "material.tensile_strength", f"{peak}, which is the strength; remove this key"
        elif (self.material.yield_strength or 0) > recorded:
            yield "material.yield_strength", f"{peak}, below this; check both and their units"

    @rule
    def _limit_below_strength(self) -> Errors:
        limit, strength = self.material.fatigue_limit_amplitude, self.tensile_strength
        if limit and strength and limit > HIGHEST_FATIGUE_RATIO * strength:
            yield (
                "material.fatigue_limit_amplitude",
                f"found {amount(limit, 'MPa')}, over {HIGHEST_FATIGUE_RATIO} of the tensile strength; "
                "write the amplitude, which is half the range",
            )
