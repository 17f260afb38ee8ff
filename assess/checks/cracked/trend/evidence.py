"""What the earlier inspections say of the growth rate."""

import datetime
import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby

from assess.case.cracked.inspection import Earlier
from assess.checks.cracked import model
from assess.checks.cracked.trend.matching import Matches, Pair, some
from assess.mechanics.cracked_wall import CrackedWall, FractureProperties
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.growth import hindcast
from assess.support.doubt import Doubt
from assess.support.notation import DAYS_PER_YEAR, amount, long_date, number

MOST_FACTOR = 10.0

PastLoads = Callable[[Earlier | None], tuple[CrackedWall, float | None]]
"""The model and the cycles in a year, under the loads that an entry gives or else those of the case as written."""


def years_between(first: datetime.date, last: datetime.date) -> float:
    return (last - first).days / DAYS_PER_YEAR


@dataclass(frozen=True)
class Comparison:
    """One size of one flaw, from one earlier inspection to the latest."""

    pair: Pair
    extent: str
    years: float
    grew: bool
    """By more than the sizing error."""
    predicted: hindcast.Hindcast | None
    """None where it did not grow, or nothing can be predicted."""

    @property
    def ratio(self) -> float | None:
        """Of measured to predicted rate."""
        return self.predicted.ratio if self.predicted else None

    @property
    def per_year(self) -> float:
        then, now = self.pair.sizes[self.extent]
        return (now - then) / self.years

    @property
    def in_words(self) -> str:
        pair, (then, now) = self.pair, self.pair.sizes[self.extent]
        start = amount(then, "mm") if pair.start.is_measured else f"an undetected {amount(then, 'mm')}"
        when = f"since {long_date(pair.past.date)}"
        if pair.removed_after:
            when = f"before its repair, between {long_date(pair.past.date)} and {long_date(pair.removed_after)}"
        return f"The {pair.word_for(self.extent)} of flaw {pair.name} grew from {start} to {amount(now, 'mm')} {when}"


class Trend:
    def __init__(self, matches: Matches, past_loads: PastLoads) -> None:
        self.matches, self._past_loads = matches, past_loads
        self._models: dict[int, tuple[CrackedWall, float | None]] = {}

    @property
    def measured_on(self) -> datetime.date:
        day = self.matches.case.inspection.measured_on
        assert day is not None
        return day

    def periods(self, pair: Pair) -> list[tuple[float, hindcast.Period]] | None:
        """The years and the loads of each period since this pair's start. None with no law or no rate of cycles."""
        since = [it for it in self.matches.past if pair.past.date <= it.date < self._end_of(pair)]
        ends = [*(it.date for it in since[1:]), self._end_of(pair)]
        periods = []
        for _, group in groupby(zip(since, ends, strict=True), key=lambda it: id(it[0].loads)):
            spans = list(group)
            wall, per_year = self._under(spans[0][0].loads)
            if wall.growth.law is None or not per_year:
                return None
            # The wall has lasted, so nothing that would have ended its life may stop the flaw.
            through = wall.growth.through_wall or pair.latest.geometry.faces == 2
            growth = replace(
                wall.growth, stop_depth=math.inf, stop_length=math.inf, stops_at_leak=False, through_wall=through
            )
            years = years_between(spans[0][0].date, spans[-1][1])
            wall = replace(wall, growth=growth, material=FractureProperties())
            periods.append((years, hindcast.Period(wall, years * per_year)))
        return periods

    def _end_of(self, pair: Pair) -> datetime.date:
        return pair.removed_after or self.measured_on

    def _under(self, entry: Earlier | None) -> tuple[CrackedWall, float | None]:
        if id(entry) not in self._models:
            self._models[id(entry)] = self._past_loads(entry)
        return self._models[id(entry)]

    def start_of(self, pair: Pair) -> Flaws:
        return model.measured_flaws(self.matches.case.model_copy(update={"flaws": (pair.start,)}))[1]

    @cached_property
    def comparisons(self) -> list[Comparison]:
        pairs = (*self.matches.pairs, *self.matches.removed_pairs)
        return [self._compare(pair, extent) for pair in pairs for extent in pair.sizes]

    @property
    def of_present_flaws(self) -> list[Comparison]:
        return [it for it in self.comparisons if not it.pair.removed_after]

    def _compare(self, pair: Pair, extent: str) -> Comparison:
        grew, predicted = self.matches.grew(pair, extent), None
        if grew and (periods := self.periods(pair)):
            predicted = hindcast.hindcast([it for _, it in periods], self.start_of(pair), extent, pair.sizes[extent][1])
        return Comparison(pair, extent, years_between(pair.past.date, self._end_of(pair)), grew, predicted)

    @cached_property
    def fastest(self) -> Comparison | None:
        """Of the sizes that grew. One that cannot be compared comes before any that can."""
        grown = (it for it in self.comparisons if it.grew)
        return max(grown, key=lambda it: (it.ratio is None, it.ratio or 0, it.per_year), default=None)

    @property
    def rate_factor(self) -> float | None:
        """History may shorten a life, and never lengthens it."""
        ratio = self.fastest.ratio if self.fastest else 1.0
        return None if ratio is None else max(ratio, 1.0)

    @property
    def is_explained(self) -> bool:
        return self.rate_factor is not None and self.rate_factor <= MOST_FACTOR

    @property
    def applied_factor(self) -> float:
        return self.rate_factor if self.rate_factor and self.is_explained else 1.0

    @property
    def finding(self) -> str:
        if (fastest := self.fastest) is None:
            grown = "has grown by more than the sizing error" if self.comparisons else "can be followed"
            return f"No flaw {grown} from an earlier inspection to the latest."
        if fastest.ratio is None:
            return f"{fastest.in_words}, and the case gives too little to set that against a prediction."
        if fastest.ratio == math.inf:
            return f"{fastest.in_words}, and the loads and law given cannot grow it that far."
        if fastest.ratio <= 1:
            return f"No flaw has grown faster than predicted. {fastest.in_words}. The life is not extended for that."
        return f"{fastest.in_words}, which is {number(fastest.ratio, 3)} times as fast as predicted."

    def doubts(self) -> Iterator[Doubt]:
        yield from self.matches.doubts()
        if self.rate_factor is None:
            lacking = "growth.law" if self.matches.case.growth.law is None else "service.cycles_per_year"
            yield Doubt("growth-not-compared", self.finding, f"Add {lacking}, so that the two can be compared.")
        elif not self.is_explained:
            names = [it.pair.name for it in self.of_present_flaws if (it.ratio or 0) > MOST_FACTOR]
            again = f"Size {some(names)} again, measure" if names else "Measure"
            yield Doubt(
                "unexplained-growth",
                f"{self.finding} The loads or the mechanism are not those assumed.",
                f"{again} the loads, look for corrosion or creep, and correct the case. Once both the flaw and its "
                "cause are removed, leave it out of the earlier inspections.",
            )
