"""Loads and temperatures in the plant's own terms: as the basis of a verdict, and as limits to run within."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from assess.case.common import Material, PlantCase
from assess.case.variable_loads import VariableLoads
from assess.checks.component import Plan
from assess.result import Value
from assess.result.sheet import LIMITS, Line
from assess.result.values import Unit, unit_symbol
from assess.support.notation import (
    ZERO_CELSIUS,
    amount,
    celsius,
    count_in_words,
    listed,
    number,
    percent,
    rounded_down,
    with_article,
)

HEAVY_LEVELS = (0.25, 0.5, 0.75, 0.9)  # the lowest that most cycles lie under is stated
NEAR_ZERO = 0.02  # of the peak: a gauge at rest reads a little above zero


@dataclass(frozen=True)
class LoadRange:
    """How far one kind of load goes in service, and in the worst upset."""

    key: str
    unit: Unit
    low: float
    high: float
    extreme: float | None = None

    @property
    def name(self) -> str:
        return self.key.replace("in_plane", "in-plane").replace("_", " ")

    @property
    def acts_in_service(self) -> bool:
        return bool(self.low or self.high)

    def times(self, share: float) -> Self:
        """Rounded towards zero, so that the printed load is never more than the one assessed."""
        low, high, extreme = (_towards_zero(share * it) for it in (self.low, self.high, self.extreme or 0))
        return replace(self, low=low, high=high, extreme=extreme or None)

    def printed(self, value: float) -> str:
        return amount(_towards_zero(value), unit_symbol(self.unit))

    @property
    def span(self) -> str:
        if self.low == self.high:
            return f"steady at {self.printed(self.high)}"
        return f"from {number(_towards_zero(self.low))} to {self.printed(self.high)}"

    @property
    def limit(self) -> str:
        """A load that reverses has a limit each way."""
        if self.low >= min(self.high, 0):
            return self.printed(self.high)
        return f"±{self.printed(self.high)}" if self.low == -self.high else self.span.removeprefix("from ")

    def values(self) -> dict[str, Value]:
        ends = {"max": self.high, "min": self.low} | ({"extreme": self.extreme} if self.extreme else {})
        return {f"{end}_{self.key}": Value.of(f"{end} {self.name}", value, self.unit) for end, value in ends.items()}


def _towards_zero(value: float) -> float:
    return math.copysign(rounded_down(abs(value), 4), value) or 0.0


def load_values(loads: Sequence[LoadRange]) -> dict[str, Value]:
    return {name: value for load in loads for name, value in load.values().items()}


def _upset(loads: Sequence[LoadRange]) -> str:
    """The loads are named again only where an upset has other kinds than the service has."""
    named = any(bool(load.extreme) != load.acts_in_service for load in loads)
    return listed(f"{with_article(it.name)} of " * named + it.printed(it.extreme) for it in loads if it.extreme)


def peaks_in_words(loads: Sequence[LoadRange]) -> str:
    """Such as "a pressure of 6 MPa in service, and 8 MPa in an upset"."""
    service = (
        listed(f"{with_article(load.name)} of {load.limit}" for load in loads if load.acts_in_service) or "no load"
    )
    return f"{service} in service, and {upset} in an upset" if (upset := _upset(loads)) else service


def loads_line(loads: Sequence[LoadRange], given: VariableLoads | None, per_year: float | None, *more: str) -> Line:
    spans = listed(f"{load.name} {load.span}" for load in loads if load.acts_in_service) or "no load"
    if given and given.history:
        spans = f"a load history, with {spans}"
    elif blocks := len(getattr(given, "blocks", None) or ()):
        spans = f"a mix of {blocks} kinds of cycle, with {spans}" if blocks > 1 else spans
    rate = f"; {count_in_words(per_year)} cycles a year" if per_year else ""
    often = f", {number(given.upsets_per_year)} times a year" if given and given.upsets_per_year else ""
    upset = f"Worst upset: {_upset(loads)}{often}." if _upset(loads) else ""
    return Line.of("Loads", f"{spans[0].upper()}{spans[1:]}{rate}.", upset, *more)


def material_line(material: Material, *properties: str, temperature: str = "") -> Line:
    strengths = {"yield": material.yield_strength, "tensile": material.tensile_strength}
    facts = [*(f"{name} strength {amount(it, 'MPa')}" for name, it in strengths.items() if it), *properties]
    name = material.name or getattr(material, "grade", None) or "Not named"
    return Line.of("Material", f"{name}: {', '.join(facts)}." if facts else f"{name}.", temperature)


def same_method(case: PlantCase) -> str:
    """For the next inspection. Empty where the case names no method."""
    method = case.inspection.method
    return f"Use the same method ({method.rstrip('.')}), or a more sensitive one." if method else ""


def service_temperature(case: PlantCase, coldest: float | None) -> str:
    hottest = case.service_temperature
    if hottest and coldest and coldest < hottest:
        return f"Service is from {celsius(coldest)} to {celsius(hottest)}."
    if hottest:
        return f"Service is at {celsius(hottest)}."
    return f"Service is at {celsius(coldest)} or above." if coldest else "No service temperature is given."


@dataclass(frozen=True)
class CyclesAllowed:
    """The cycles in a year. Of a mix, the peak and the total together would allow far more than was assessed."""

    per_year: float
    heavy: tuple[float, float] | None
    """A share of the largest range, and the cycles in a year that exceed it."""
    largest: float
    unit: str
    """Of the largest range. Empty where that is not in the plant's own terms."""

    @classmethod
    def of(cls, per_year: float | None, ranges: ArrayLike, count: ArrayLike, unit: str = "") -> Self | None:
        if not per_year:
            return None
        ranges, count = np.abs(ranges), np.asarray(count)
        above = {
            level: count[ranges > level * ranges.max()].sum() / count.sum() for level in HEAVY_LEVELS if ranges.any()
        }
        heavy = next(((it, share * per_year) for it, share in above.items() if share <= 0.5), None)
        return cls(per_year, heavy, float(ranges.max(initial=0)), unit)

    @property
    def in_words(self) -> str:
        words = f"Allow at most {count_in_words(self.per_year)} load cycles a year, no harsher than those assessed"
        if self.heavy is None:
            return f"{words}."
        level, count = self.heavy
        size = f"{percent(level)} of the largest range"
        if self.unit:
            size = f"a range of {amount(level * self.largest, self.unit, 3, down=True)}"
        return f"{words}, and only {count_in_words(count)} of them may exceed {size}."

    def values(self) -> dict[str, Value]:
        values = {"cycles_per_year": Value.of("Cycles a year", self.per_year, "cycles/year")}
        if self.heavy:
            values["heavy_share"] = Value.of("Share of the largest range that makes a cycle heavy", self.heavy[0])
            values["heavy_cycles_per_year"] = Value.of("Heavy cycles a year", float(self.heavy[1]), "cycles/year")
        return values


def _floors(loads: Sequence[LoadRange]) -> list[str]:
    return [f"the {it.name} at {it.printed(it.low)} or more" for it in loads if it.low > NEAR_ZERO * abs(it.high)]


def _how_they_act(loads: Sequence[LoadRange]) -> Iterator[str]:
    """What the peaks alone would seem to allow, though it was not assessed."""
    if floors := _floors(loads):
        yield f"While running, keep {listed(floors)}."
    if sum(load.acts_in_service for load in loads) > 1:
        yield "Assess again before combining these loads in another way."


def operating_limits(
    loads: Sequence[LoadRange],
    given: VariableLoads | None,
    cycles: CyclesAllowed | None,
    temperature_range: tuple[float | None, float | None],
    *more: str,
) -> Plan:
    """What the permission to run rests on, as limits that an operator can hold to."""
    values, sentences = load_values(loads), [f"Do not exceed {peaks_in_words(loads)}.", *_how_they_act(loads)]
    if cycles:
        values |= cycles.values()
        sentences.append(cycles.in_words)
    if given and (upsets := given.upsets_per_year):
        values["upsets_per_year"] = Value.of("Upsets a year", upsets, "cycles/year")
        sentences.append(f"Allow at most {count_in_words(upsets)} {'upset' if upsets == 1 else 'upsets'} a year.")
    uncounted = {"stops": _floors(loads), "upsets": _upset(loads) and "upsets_per_year" not in values}
    if rare := listed(name for name, happens in uncounted.items() if happens):
        sentences.append(f"{rare.capitalize()} are taken to be too rare to use up life.")
    coldest, hottest = temperature_range
    temperatures = {"min_temperature": ("colder", coldest), "max_temperature": ("hotter", hottest)}
    stated = {key: (word, kelvin) for key, (word, kelvin) in temperatures.items() if kelvin}
    for key, (word, kelvin) in stated.items():
        values[key] = Value.of(f"No {word} than", round(kelvin - ZERO_CELSIUS, 6), "degC")
    if stated:
        bounds = listed(f"no {word} than {celsius(kelvin)}" for word, kelvin in stated.values())
        sentences.append(f"Under load, keep the metal {bounds}.")
    return Plan([Line.of(LIMITS, *sentences, *more)], operating_limits=values)
