"""The toughness of a wall at its lowest temperature, and when the case gives none that holds there."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from assess.case.cracked.common import CrackedCase
from assess.checks.temperature import ROUNDING, SAME_WITHIN
from assess.checks.working import Working
from assess.mechanics.fracture import toughness
from assess.mechanics.numerics.formula import Number, given, named
from assess.result import Step
from assess.support.doubt import Doubt
from assess.support.notation import ROOM, ZERO_CELSIUS, amount, celsius

HOLDS_BELOW_TEST = 10.0
WARM_SERVICE = ZERO_CELSIUS + 50


@dataclass(frozen=True)
class Toughness:
    case: CrackedCase

    @property
    def coldest(self) -> float:
        service = self.case.service
        return service.min_temperature or service.temperature or self.case.material.temperature or ROOM

    @property
    def tested(self) -> float:
        return self.case.material.toughness_temperature or self.case.material.temperature or ROOM

    @property
    def colder_than_tested(self) -> bool:
        return not self.case.material.austenitic and self.coldest < self.tested - HOLDS_BELOW_TEST - ROUNDING

    @property
    def on_master_curve(self) -> bool:
        """Whether a Charpy test is carried down to a colder service."""
        return self.colder_than_tested and (self.case.material.charpy_energy or 0) >= toughness.MASTER_CURVE_ENERGY

    @property
    def holds_down_to(self) -> float | None:
        """The coldest that the report allows. None for a steel that does not turn brittle.

        `HOLDS_BELOW_TEST` only spares a case from doubt, so it is not offered to the operator as room to run colder.
        """
        return None if self.case.material.austenitic else min(self.coldest, self.tested)

    @property
    def value(self) -> float | None:
        return float(self._from_charpy()) if self.case.material.charpy_energy else self.case.material.toughness

    def _from_charpy(self) -> Number:
        t = given("t", self.case.wall.thickness, "mm")
        Kmat = toughness.from_charpy(given("C_v", self.case.material.charpy_energy, "J"), t)
        if self.on_master_curve:
            T, tested = (
                given("T_min", self.coldest - ZERO_CELSIUS, "°C"),
                given("T_v", self.tested - ZERO_CELSIUS, "°C"),
            )
            Kmat = np.minimum(Kmat, toughness.master_curve(T, tested, t))
        return named("K_mat", Kmat, "The toughness that is used.", "MPa√m")

    def doubts(self) -> Iterator[Doubt]:
        if self.value and self.colder_than_tested and not self.on_master_curve:
            test = "toughness" if self.case.material.toughness else "Charpy energy"
            yield Doubt(
                "colder-than-tested",
                f"The {test} is for {celsius(self.tested)}, but the steel is loaded at {celsius(self.coldest)}, where "
                "it may be far more brittle.",
                f"Give a toughness tested at {celsius(self.coldest + HOLDS_BELOW_TEST)} or colder, with its "
                f"toughness_temperature, or a Charpy energy of at least {amount(toughness.MASTER_CURVE_ENERGY, 'J')}.",
            )

    def warnings(self) -> Iterator[str]:
        if self.on_master_curve and self.case.material.toughness_temperature is None and self.tested > WARM_SERVICE:
            yield (
                f"The Charpy test is taken to have been at {celsius(self.tested)}, like the other properties, which "
                f"lowers the toughness at {celsius(self.coldest)}. A mill certificate's test is usually far colder: "
                "give its temperature as material.toughness_temperature."
            )
        tested_warm = min(self.coldest, self.tested) > ROOM + SAME_WITHIN
        unstated = self.case.service.min_temperature is None and not self.case.material.austenitic
        if unstated and (self.coldest > WARM_SERVICE or tested_warm):
            yield (
                f"Fracture is assessed at {celsius(self.coldest)}. A cold start may be worse, so confirm the lowest "
                "temperature under load (service.min_temperature)."
            )

    def assumptions(self) -> Iterator[str]:
        material = self.case.material
        if material.toughness:
            yield "The toughness is a lower bound, such as the lowest of three tests. A mean would be unsafe."
        else:
            yield "The Charpy energy is that of a ferritic steel, and is a lower bound of its tests."
        if (lowest := self.holds_down_to) is None:
            yield "The steel is austenitic, so its toughness holds at any lower temperature."
        else:
            yield (
                f"The steel is never loaded below {celsius(lowest)}. The toughness is taken to be that at "
                f"{celsius(self.tested)}."
            )

    def steps(self, working: Working) -> Iterator[Step]:
        if self.case.material.charpy_energy:
            yield from working.steps(self._from_charpy())
