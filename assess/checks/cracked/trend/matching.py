"""Which flaw of an earlier inspection each of the latest flaws grew from."""

import datetime
import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

from assess.case.cracked.common import CrackedCase
from assess.case.cracked.flaws import Flaw
from assess.case.cracked.inspection import PastInspection
from assess.support.doubt import Doubt
from assess.support.notation import amount, listed, long_date

MOST_NAMED = 8
ROUNDING = 1e-9
FURTHEST_DRIFT = 50.0
"""In mm, between two measurements of one flaw: enough for another inspector's datum."""


def extents(flaw: Flaw, thickness: float) -> dict[str, float]:
    """The depth, which is an embedded flaw's height and a through crack's wall; and any length."""
    depth = thickness if flaw.geometry.faces == 2 else flaw.height or flaw.depth or 0
    return {"depth": depth} | ({"length": flaw.length} if flaw.length else {})


@dataclass(frozen=True)
class Pair:
    """A flaw at an earlier inspection, and at the latest."""

    past: PastInspection
    start: Flaw
    """As measured then or, for a new flaw, the largest that could have been missed."""
    latest: Flaw
    sizes: dict[str, tuple[float, float]]
    """Then and now, for each extent that the two can be compared in."""
    removed_after: datetime.date | None = None
    """For a flaw that has been repaired, the day when it was last measured. `latest` is then of that day."""

    @property
    def name(self) -> str:
        return self.latest.id or ""

    def word_for(self, extent: str) -> str:
        return "height" if extent == "depth" and self.latest.height else extent


@dataclass(frozen=True)
class Matches:
    case: CrackedCase

    @cached_property
    def past(self) -> list[PastInspection]:
        return self.case.inspection.past

    @cached_property
    def latest(self) -> list[Flaw]:
        return [flaw for flaw in self.case.flaws if flaw.is_measured]

    def error(self, extent: str) -> float:
        return float(getattr(self.case.inspection.sizing_error, extent, 0.0))

    def grew(self, pair: Pair, extent: str) -> bool:
        then, now = pair.sizes[extent]
        return now - then > self.error(extent) + ROUNDING

    @cached_property
    def _starts(self) -> list[tuple[PastInspection, Flaw | None, Flaw]]:
        """None for a flaw that was not there, or that has come back since its repair."""
        starts = []
        for flaw in (it for it in self.latest if it.id):
            earlier = [(past, next((it for it in past.flaws if _is_same(it, flaw)), None)) for past in self.past]
            if flaw.id in self.case.inspection.repaired:
                last_seen = max((index for index, (_, it) in enumerate(earlier) if it), default=0)
                earlier = [(past, None) for past, _ in earlier[last_seen:]]
            starts += [(past, start, flaw) for past, start in earlier]
        return starts

    @cached_property
    def pairs(self) -> list[Pair]:
        return [pair for start in self._starts if (pair := self._pair(*start))]

    @cached_property
    def removed_pairs(self) -> list[Pair]:
        """A repair takes a flaw away, but not what its growth showed of the loads."""
        repaired = self.case.inspection.repaired
        seen = [(past, (*past.removed, *(it for it in past.flaws if it.id in repaired))) for past in self.past]
        last = {flaw.id: (past.date, flaw) for past, flaws in seen for flaw in flaws}
        return [
            pair
            for day, flaw in last.values()
            for past, flaws in seen
            if past.date < day
            and (pair := self._pair(past, next((it for it in flaws if _is_same(it, flaw)), None), flaw, day))
        ]

    def _pair(
        self, past: PastInspection, found: Flaw | None, latest: Flaw, removed_after: datetime.date | None = None
    ) -> Pair | None:
        # Beside a flaw with no id, one that seems new may not be.
        if not (start := found or (None if _has_unnamed(past) else self._undetected(past, latest))):
            return None
        if start.centre is None and not start.geometry.edges:
            start = start.model_copy(update={"centre": latest.centre})
        then, now = (extents(it, self.case.thickness) for it in (start, latest))
        shared = [it for it in now if it in then and not (it == "depth" and then[it] == self.case.thickness == now[it])]
        return Pair(past, start, latest, {it: (then[it], now[it]) for it in shared}, removed_after)

    def _undetected(self, past: PastInspection, latest: Flaw) -> Flaw | None:
        """Of the same type and in the same place; but a crack that is through the wall began at one face."""
        if (size := self.case.inspection.detectable) is None:
            return None
        if finer := past.detectable:
            size = size.model_copy(update={name: min(value, getattr(finer, name)) for name, value in size})
        keys = {name: value for name, value in latest if name != "id"}
        if latest.height and latest.ligament:
            height = min(size.depth, latest.height)
            keys |= {"height": height, "ligament": latest.ligament + (latest.height - height) / 2}
        else:
            keys["depth"] = size.depth
        if latest.length:
            keys["length"] = size.length
        if latest.geometry.faces == 2:
            keys["type"] = "corner" if latest.geometry.edges else "surface"
        return type(latest).undetected(latest.id or "", **keys)

    @cached_property
    def _shrunk(self) -> list[tuple[Pair, str]]:
        return [
            (pair, extent)
            for pair in self.pairs
            for extent, (then, now) in pair.sizes.items()
            if pair.start.is_measured and then - now > self.error(extent) + ROUNDING
        ]

    @cached_property
    def _larger(self) -> dict[tuple[str, str], Pair]:
        """By flaw and extent, the pair with the largest size that the flaw has since shrunk from."""
        same_type = (it for it in self._shrunk if it[0].start.type == it[0].latest.type)
        return {(pair.name, extent): pair for pair, extent in sorted(same_type, key=lambda it: it[0].sizes[it[1]][0])}

    @property
    def flaws_to_assess(self) -> tuple[Flaw, ...]:
        """Cracks do not heal, so one that has shrunk keeps its larger size."""
        flaws = []
        for flaw in self.case.flaws:
            pairs = {it: self._larger.get((flaw.id or "", it)) for it in ("depth", "length") if flaw.is_measured}
            sizes = {pair.word_for(it): pair.sizes[it][0] for it, pair in pairs.items() if pair}
            if flaw.height and flaw.ligament:
                earlier = [it.start for it in (pairs.get("depth"), self._nearer.get(flaw.id or "")) if it]
                front, back = min(map(self._ligaments, (flaw, *earlier)), key=min)
                height = sizes.get("height", flaw.height)
                sizes["ligament"] = front if front <= back else self.case.thickness - back - height
            flaws.append(flaw.model_copy(update=sizes))
        return tuple(flaws)

    def _ligaments(self, flaw: Flaw) -> tuple[float, float]:
        """From an embedded flaw to the front face, and to the back."""
        assert flaw.ligament
        assert flaw.height
        return flaw.ligament, self.case.thickness - flaw.ligament - flaw.height

    @cached_property
    def _nearer(self) -> dict[str, Pair]:
        """By embedded flaw, the pair with the least distance to a face that it has since drawn back from."""
        embedded = (it for it in self.pairs if it.start.is_measured and it.start.height and it.latest.height)
        return {
            pair.name: pair
            for pair in sorted(embedded, key=lambda it: -min(self._ligaments(it.start)))
            if min(self._ligaments(pair.latest)) - min(self._ligaments(pair.start)) > self.error("depth") + ROUNDING
        }

    def warnings(self) -> Iterator[str]:
        shrunk = [
            f"the {pair.word_for(extent)} of {name} was {amount(pair.sizes[extent][0], 'mm')} on "
            f"{long_date(pair.past.date)}"
            for (name, extent), pair in self._larger.items()
        ]
        if shrunk:
            yield (
                "Cracks do not heal, so the larger size is assessed where a flaw has shrunk by more than the sizing "
                f"error: {some(shrunk)}."
            )
        if nearer := [f"{name}, on {long_date(pair.past.date)}" for name, pair in self._nearer.items()]:
            yield f"Where a flaw was nearer to a face than it is now, it is assessed at that distance: {some(nearer)}."
        if repaired := self.case.inspection.repaired:
            yield f"Taken as removed by repair: {some(list(repaired))}. The repair itself is not assessed."
        if again := [flaw.id or "" for flaw in self.latest if flaw.id in repaired]:
            yield (
                f"Found again after repair, and taken as new: {some(again)}. Growth is counted from the inspection "
                "before the repair, so it was faster if the repair came later."
            )

    def doubts(self) -> Iterator[Doubt]:
        unnamed = [long_date(past.date) for past in self.past if _has_unnamed(past)]
        if self.past and any(flaw.id is None for flaw in self.latest):
            unnamed.append("the latest inspection")
        if unnamed:
            yield Doubt(
                "unmatched-flaw",
                f"Flaws are followed from one inspection to the next by id, and some have none: see {listed(unnamed)}.",
                "Give each flaw the same id at every inspection. For a report with no ids, type its date and flaws.",
            )
        elif lost := self._lost():
            yield Doubt(
                "flaw-not-found",
                f"The latest inspection does not list {some(lost)}, and cracks do not heal.",
                "Look again, and list each under the same id; or name it in inspection.repaired, if it was removed."
                + " If the table's rows are all one inspection, name its dates' column under ignore."
                * self.case.inspection.has_dated_table,
            )
        new = [latest.id or "" for past, start, latest in self._starts if start is None and not _has_unnamed(past)]
        if new and self.case.inspection.detectable is None:
            yield Doubt(
                "new-flaw",
                f"New since an earlier inspection, and so of unknown rate of growth: {some(new)}.",
                "Give inspection.detectable, the largest flaw that the earlier inspection could have missed.",
            )
        smaller = [*(pair for pair, _ in self._shrunk), *filter(_has_closed_up, self.pairs)]
        if changed := [pair.name for pair in smaller if pair.start.type != pair.latest.type]:
            yield Doubt(
                "flaw-changed-type",
                f"Now of another type, and smaller than at an earlier inspection: {some(changed)}.",
                "Find which measurement is right, and correct the other.",
            )
        if moved := [pair.name for pair in self.pairs if self._gap(pair) > FURTHEST_DRIFT]:
            yield Doubt(
                "flaw-moved",
                f"Over {amount(FURTHEST_DRIFT, 'mm')} from the earlier flaw of the same id, and so perhaps another "
                f"flaw: {some(moved)}.",
                "Give each flaw the same id at every inspection, and measure its centre from the same mark.",
            )

    def _gap(self, pair: Pair) -> float:
        """Along the wall, from the flaw as it was to the flaw as it is."""
        then, now = pair.start, pair.latest
        if then.geometry.edges == now.geometry.edges == 1 and _is_at_right(then) != _is_at_right(now):
            return math.inf
        if then.centre is None or now.centre is None:
            return 0.0
        apart = abs(now.centre - then.centre)
        if girth := self.case.girth:
            apart = min(apart, abs(girth - apart))
        return apart - ((then.length or 0) + (now.length or 0)) / 2

    def _lost(self) -> list[str]:
        lost = {
            flaw.id: f"flaw {flaw.id} (found on {long_date(past.date)})"
            for past in self.past
            for flaw in past.flaws
            if flaw.id not in self.case.inspection.repaired and not any(_is_same(flaw, it) for it in self.latest)
        }
        return list(lost.values())


def _is_same(earlier: Flaw, latest: Flaw) -> bool:
    on_opposite_faces = earlier.geometry.faces == latest.geometry.faces == 1 and earlier.on_back != latest.on_back
    return earlier.id == latest.id and not on_opposite_faces


def _is_at_right(flaw: Flaw) -> bool:
    return getattr(flaw, "edge", None) == "right"


def _has_closed_up(pair: Pair) -> bool:
    """Whether the flaw no longer reaches a face or an edge that it once did."""
    then, now = pair.start.geometry, pair.latest.geometry
    return pair.start.is_measured and (now.faces < then.faces or now.edges < then.edges)


def _has_unnamed(past: PastInspection) -> bool:
    return any(flaw.id is None for flaw in past.flaws)


def some(names: list[str]) -> str:
    names = list(dict.fromkeys(names))
    return listed(names if len(names) <= MOST_NAMED else [*names[:MOST_NAMED], f"{len(names) - MOST_NAMED} more"])
