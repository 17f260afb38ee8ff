"""The rules that turn a number into a verdict."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import Self

from assess.case.common import PlantCase
from assess.mechanics.geometry.base import Bound
from assess.result import Limit, Step, Value, Verdict
from assess.support.notation import amount, listed, number, tex, time_span, utilisation

LEAST_THRESHOLD_MARGIN = 1.25
"""The factor on the loads that an unlimited life must bear, since fatigue starts abruptly above its threshold."""


def judge(used: float, limits: Iterable[Limit] = ()) -> Verdict:
    """Pass up to a utilisation of 1. A number from outside a method's limits decides nothing."""
    if math.isnan(used):
        raise ArithmeticError("a utilisation is not a number")
    if not all(limit.within for limit in limits):
        return Verdict.INCONCLUSIVE
    return Verdict.PASS if used <= 1 else Verdict.FAIL


def broken_limits(limits: Iterable[Limit]) -> str:
    """A sentence naming the limits that the case lies outside, or nothing."""
    outside = [f"{it.name[0].lower()}{it.name[1:]} is {it.actual} ({it.allowed})" for it in limits if not it.within]
    return f"The case is outside the method's limits: {listed(outside)}." if outside else ""


def limit_from(bound: Bound, value: float, at: str = "") -> Limit:
    """A geometry's bound, beside the value that a flaw has."""
    allowed = f"at least {number(bound.least)}" if bound.least else f"at most {number(bound.most or 0)}"
    within = not replace(bound, value=value).broken
    return Limit.of(bound.name, allowed, number(value, 3) + (f" at {at}" if at else ""), within)


@dataclass(frozen=True)
class RequiredLife:
    """The life asked for, in cycles, and how fast it is used."""

    required: float | None
    life_factor: float
    per_year: float | None = None
    lacks: str = "service.required_cycles"
    """What to add to the case where `required` is unknown."""

    @classmethod
    def of(cls, case: PlantCase, per_year: float | None) -> Self:
        service = case.service
        if case.required_years is None:
            return cls(service.required_cycles, service.life_factor, per_year, "service.run_until or required_life")
        required = case.required_years * per_year if per_year else None
        return cls(required, service.life_factor, per_year, "service.cycles_per_year")

    @property
    def needed(self) -> float | None:
        return None if self.required is None else self.life_factor * self.required

    def utilisation(self, life: float) -> float | None:
        if self.needed is None:
            return None
        return self.needed / life if life > 0 else math.inf

    def verdict(self, life: float) -> Verdict:
        used = self.utilisation(life)
        return Verdict.INCONCLUSIVE if used is None else judge(used)

    def span(self, cycles: float, *, down: bool = False) -> str:
        """As a time where the rate of cycles is known, with the cycles after it."""
        printed = amount(cycles, "cycles", 3, down=down)
        return f"{self.time(cycles, down=down)} ({printed})" if self.per_year and 0 < cycles < math.inf else printed

    def time(self, cycles: float, *, down: bool = False) -> str:
        """As a time alone where the rate of cycles is known."""
        if self.per_year and 0 < cycles < math.inf:
            return time_span(cycles / self.per_year, down=down)
        return amount(cycles, "cycles", 3, down=down)

    @property
    def asked(self) -> str:
        return self.time(self.required) if self.required else ""

    def need_in_words(self, which: str = "asked for") -> str:
        if self.needed is None:
            return ""
        factor = f", times a factor of {number(self.life_factor)}" * (self.life_factor != 1)
        return f"To pass, the life must be {self.time(self.needed)}: the {self.asked} {which}{factor}."

    @property
    def criterion(self) -> str:
        return f"The life is at least {number(self.life_factor)} times the required life."

    @property
    def demand(self) -> str:
        return "not stated" if self.needed is None else f"{self.time(self.needed)} needed"

    def capacity(self, life: float) -> str:
        return f"{self.time(life, down=True)} of life" if life < math.inf else "unlimited life"

    def values(self, life: float) -> dict[str, Value]:
        values = {"life": Value.capacity("Life", life, "cycles")}
        if self.per_year:
            values["life_years"] = Value.capacity("Life in years", life / self.per_year, "year")
        if self.required is not None and (used := self.utilisation(life)) is not None:
            values["required_cycles"] = Value.of("Required life", self.required, "cycles")
            values["utilisation"] = Value.of("Utilisation", used)
        return values

    def steps(self, life: float) -> list[Step]:
        used = self.utilisation(life)
        if self.required is None or used is None or not 0 < life < math.inf:
            return []
        return [
            Step.of(
                "The required life, times the life factor, is set against the life.",
                "U",
                r"\frac{n \, N_\mathrm{req}}{N}",
                rf"\frac{{{tex(self.life_factor)} \times {tex(self.required)}}}{{{tex(life)}}}",
                utilisation(used) if 0.1 <= used < 100 else tex(used, 3),
            )
        ]
