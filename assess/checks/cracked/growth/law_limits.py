"""Whether the growth law covers the conditions that the flaws grow in."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from assess.case.cracked.growth import GrowthLaw
from assess.case.grades import GRADES
from assess.checks.component import need
from assess.checks.cracked.model import modulus_ratio
from assess.checks.cracked.study import CrackedStudy
from assess.checks.cracked.validity import STEEL_MODULUS, steel_limit
from assess.checks.temperature import HOT, ROUNDING, hottest
from assess.mechanics.growth.conditions import GrowthConditions
from assess.mechanics.growth.rates import CyclesAtFlaws
from assess.mechanics.laws.barsom import BarsomFerritePearlite
from assess.mechanics.laws.base import Constants, CycleK, Law
from assess.mechanics.laws.bs7910_simplified import BELOW_CREEP, Simplified
from assess.mechanics.laws.steel_in_air import SteelInAir
from assess.result import Limit
from assess.support.doubt import Doubt
from assess.support.notation import ROOM, amount, celsius, listed, number, percent

WARMER_BY = 50.0
HIGHER_RATIO_BY = 0.1
HIGH_RATIO = 0.45
STIFFEST_STEEL = 230e3
ORDINARY_STEEL = BarsomFerritePearlite.of(Constants())
REFERENCE_K_RANGE = 20.0
SLOWEST_CREDIBLE = 0.2  # of the ordinary rate; a slower law suggests a slip of unit
MOST_LIFE_AT_HIGH_RANGE = 0.1


def most_stress_ratio(study: CrackedStudy) -> float | None:
    """The highest at a flaw that the law's tests cover. None where the law sets no such limit."""
    given, law = study.case.growth.law, study.model.growth.law
    if given is None or law is None or given.stress_ratio is None or law.allows_for_stress_ratio:
        return None
    return given.stress_ratio + HIGHER_RATIO_BY


@dataclass(frozen=True)
class LawInUse:
    study: CrackedStudy
    given: GrowthLaw
    law: Law

    @cached_property
    def conditions(self) -> GrowthConditions:
        return GrowthConditions(self.study.model, self.study.lives.path)

    @property
    def tested_range(self) -> tuple[float, float] | None:
        given = self.given
        if given.valid_range:
            return given.valid_range.min, given.valid_range.max
        return (given.points[0].k_range, given.points[-1].k_range) if given.points else None

    def limits(self) -> Iterator[Limit]:
        study, given, law = self.study, self.given, self.law
        if law.strongest:
            (strength,) = need(study.case, "material.yield_strength")
            allowed = f"at most {amount(law.strongest, 'MPa')}"
            yield Limit.of("Yield strength, for this law", allowed, amount(strength, "MPa"), strength <= law.strongest)
        if law.structures:
            yield from steel_limit(study, "steel law")
        if law.structures and (steel := self._structure):
            yield Limit.of("Steel, for this law", listed(law.structures, "or"), steel, steel in law.structures)
        service = study.case.service_temperature or study.case.material.temperature
        if service and (most := law.hottest or (given.temperature and given.temperature + WARMER_BY)):
            allowed = f"at most {celsius(most)}"
            yield Limit.of("Service temperature", allowed, celsius(service), service <= most + ROUNDING)
        if (most := most_stress_ratio(study)) is not None:
            highest = self.conditions.highest_stress_ratio
            actual = number(round(highest, 6), 3)
            yield Limit.of("Stress ratio at the flaw", f"at most {number(most)}", actual, highest <= most + 1e-9)
        if (most := law.highest_k_range) < np.inf:
            highest = float(CyclesAtFlaws.of(study.model, study.flaws).worst.opening_range.max())
            allowed = f"at most {amount(most, 'MPa√m')}"
            yield Limit.of("The largest ΔK as inspected", allowed, amount(highest, "MPa√m"), highest <= most)

    def advice_when_hot(self) -> str:
        """A further sentence, where this named law stops short of a temperature that another one reaches."""
        too_hot = self.law.hottest and self.law.hottest + ROUNDING < hottest(self.study.case) <= BELOW_CREEP
        if too_hot and not isinstance(self.law, Simplified) and self._structure in (None, *Simplified.structures):
            return f" Or use the law {Simplified.kind}, which can be scaled for hot steel."
        return ""

    @property
    def _structure(self) -> str | None:
        material = self.study.case.material
        if material.grade:
            return GRADES[material.grade].structure
        # Archived cases pair the two-stage law with this flag, and keep their verdicts.
        return "austenitic" if material.austenitic and not isinstance(self.law, SteelInAir) else None

    def doubts(self) -> Iterator[Doubt]:
        if self._doubted_if_slow and self._slowness:
            settle = "Check its units. If they are right, name the tests or the publication in growth.law.source."
            yield Doubt("slow-growth-law", self._slowness, settle)

    def warnings(self) -> Iterator[str]:
        given, law, service = self.given, self.law, self.study.case.service_temperature
        yield from self._extrapolation()
        yield from self._scaling()
        if given.temperature and service is None:
            yield f"The growth law was measured at {celsius(given.temperature)}, and no service temperature is given."
        if not (given.temperature or law.hottest) and service and service > ROOM + WARMER_BY:
            yield (
                "The case does not say at what temperature the growth law was measured. Cracks may grow faster at "
                f"{celsius(service)}."
            )
        ratio_unknown = given.stress_ratio is None and not law.allows_for_stress_ratio
        if ratio_unknown and (ratio := self.conditions.highest_stress_ratio) >= HIGH_RATIO:
            yield (
                f"The stress ratio at the flaw reaches {number(ratio, 2)}, and the case does not say at what ratio the "
                "growth law was measured. Cracks may grow faster than it predicts."
            )
        source = f" ({given.source})" if given.source else ""
        if self._slowness and not self._doubted_if_slow:
            yield f"{self._slowness} Check its units against its source{source}."
        if given.mean:
            yield (
                f"The growth law is a mean of tests{source}, so about half of all cracks grow faster. Only the life "
                "factor, or the scatter under uncertainty, allows for that."
            )
        may_be_outrun = law.trusted_to < np.inf and 0 < self.study.lives.cycles[0] < np.inf
        if may_be_outrun and (share := self.conditions.share_of_life_above(law.trusted_to)) > MOST_LIFE_AT_HIGH_RANGE:
            yield (
                f"{percent(share, 2)} of the life is spent above ΔK = {amount(law.trusted_to, 'MPa√m')}, where real "
                "cracks can grow several times as fast as this code law. Give a law measured in that range."
            )

    def _scaling(self) -> Iterator[str]:
        case = self.study.case
        if not self.law.scales_with_modulus or hottest(case) <= HOT + ROUNDING:
            return
        if (ratio := modulus_ratio(case)) > 1:
            yield (
                f"For {celsius(hottest(case))}, the growth law is multiplied by {number(ratio**3, 3)}: the cube of the "
                "cold modulus over the hot one. That is usual practice, not checked against the standard."
            )
        else:
            yield (
                f"To scale this growth law to {celsius(hottest(case))}, give material.elastic_modulus for that "
                "temperature, and state it as material.temperature."
            )

    def _extrapolation(self) -> Iterator[str]:
        if self.tested_range is None:
            return
        shares = dict(zip(("below", "above"), self.conditions.share_of_growth_outside(*self.tested_range), strict=True))
        if sides := [f"{percent(share, 2)} is {side} that range" for side, share in shares.items() if share > 1e-4]:
            yield (
                f"The growth law is extrapolated. It was measured for ΔK from {number(self.tested_range[0], 3)} to "
                f"{amount(self.tested_range[1], 'MPa√m', 3)}. Of the growth predicted here, {' and '.join(sides)}."
            )

    @property
    def _doubted_if_slow(self) -> bool:
        """A metal with no modulus may be a steel."""
        modulus = self.study.case.material.elastic_modulus or STEEL_MODULUS
        return self.given.source is None and STEEL_MODULUS <= modulus <= STIFFEST_STEEL

    @cached_property
    def _slowness(self) -> str:
        """A sentence, where the law is too slow for a steel."""
        k_range = float(np.clip(REFERENCE_K_RANGE, *(self.tested_range or (0, np.inf))))
        rate, ordinary = (float(law.rate(CycleK(k_range, k_range))) for law in (self.law, ORDINARY_STEEL))
        if rate >= SLOWEST_CREDIBLE * ordinary:
            return ""
        return (
            f"The growth law gives {amount(rate, 'mm/cycle', 2)} at ΔK = {amount(k_range, 'MPa√m', 3)}, where "
            f"ordinary steel grows at {amount(ordinary, 'mm/cycle', 2)}."
        )
