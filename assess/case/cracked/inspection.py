"""An inspection for flaws: how well it sees them, and what the inspections before it found."""

import datetime
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Annotated, Any, ClassVar, Self

from pydantic import AfterValidator, PrivateAttr

from assess.case.archived import ArchivedReport, read_archived
from assess.case.common import Inspection, PlantCase
from assess.case.cracked.flaws import Flaw
from assess.case.dated_rows import LONGEST_PAUSE, DatedRows, dated_beside
from assess.case.fields import Allowance, CycleRate, Day, FileName, Label, Length
from assess.case.history import modulus_errors
from assess.case.section import Errors, Section, key, rule
from assess.mechanics.geometry.walls import Wall
from assess.support.notation import amount, listed

MOST_EARLIER = 50
EARLIER = "Earlier inspections, such as [{report: 2023.pdf}] or [{date: 2023-12-01, flaws: [...]}]."
EARLIER_FLAWS = "The flaws as measured then, written as the case's own are. Each is matched by its id."
LOADS_SINCE = "The loads from then to the next inspection, written as the case's own are, where they differ."


class SizingError(Section):
    depth: Allowance = key("Depth", "Added to each flaw's depth or height.")
    length: Allowance = key("Length", "Added to each flaw's whole length.")


class Detectable(Section):
    depth: Length = key("Depth", "Its depth.")
    length: Length = key("Length", "Its whole length.")


class Earlier(Section):
    """Each kind of case declares its own flaws and loading."""

    LOAD_KEYS: ClassVar[tuple[str, ...]] = ("loading", "cycles_per_year")

    if TYPE_CHECKING:
        flaws: tuple[Flaw, ...] | None
        loading: Any

    date: Day | None = key("Date", "When it was inspected. With no flaws, it names a date in the table of flaws.", None)
    report: Annotated[FileName, AfterValidator(read_archived)] | None = key(
        "Report",
        "Path of an earlier report's PDF, in place of date and flaws. It brings its own earlier inspections.",
        None,
    )
    cycles_per_year: CycleRate | None = key(
        "Cycles a year", "The rate from then to the next inspection, where it differs.", None
    )

    @property
    def archived(self) -> Any:
        """The case in the report."""
        return self.report.case if isinstance(self.report, ArchivedReport) else None

    @property
    def gives_loads(self) -> bool:
        return bool(self.given(*self.LOAD_KEYS))

    def with_loads_of_report(self) -> Self:
        """As if it gave the loads that its report assessed."""
        rate = self.archived.service.cycles_per_year
        # A plain number, since a liner's speed has been multiplied by its rollers already.
        return self.model_copy(update={"loading": self.archived.loading, "cycles_per_year": rate and float(rate)})

    @rule
    def _has_one_source(self) -> Errors:
        yield from self.one_of("report", "flaws", required=False)
        if self.report is None and self.date is None:
            yield "", "add date and flaws, or report"
        if isinstance(self.flaws, DatedRows) and self.flaws.earlier:
            yield "flaws", "this table has several inspections; pick one with where, or give it as the case's flaws"
        elif (
            self.date and (table := dated_beside(self.flaws, self.date)) and abs(table.date - self.date) > LONGEST_PAUSE
        ):
            yield "date", f"found {self.date}, but its table says {table.date}; correct one, or ignore that column"


@dataclass(frozen=True)
class PastInspection:
    date: datetime.date
    flaws: tuple[Flaw, ...]
    loads: Earlier | None = None
    """The entry that gives the loads from then to the next inspection. None for those of the case."""
    detectable: Detectable | None = None
    """What that inspection could have missed, where its report says."""
    removed: tuple[Flaw, ...] = ()
    """Further flaws that it found, and that an earlier report knew to be repaired."""


class FlawInspection(Inspection):
    """Each kind of case declares its own earlier inspections."""

    if TYPE_CHECKING:
        earlier: tuple[Earlier, ...]

    sizing_error: SizingError | None = key("Sizing error", "By how much the method may undersize a flaw.", None)
    detectable: Detectable | None = key(
        "Largest flaw that could be missed",
        "The largest surface flaw that the method could miss. It is assessed too, with no sizing error.",
        None,
    )
    repaired: tuple[Label, ...] = key(
        "Flaws since repaired", "The ids of earlier flaws that have since been removed.", ()
    )

    _table: DatedRows | None = PrivateAttr(None)
    _date_as_typed: datetime.date | None = PrivateAttr(None)
    _keeps_reported_loads: bool = PrivateAttr(default=False)

    def with_dates_of(self, flaws: object, reported: datetime.date | None) -> Self:
        """Life counts from the older of the inspection's date and that in the table of flaws."""
        if (flaws := dated_beside(flaws, self.date)) is None:
            return self
        repeat = flaws.earlier or self.earlier
        counts = (repeat or self.date) and (reported is None or flaws.date <= reported)
        dates = [self.date, flaws.date if counts else None]
        dated = self.model_copy(update={"date": min(filter(None, dates), default=None)})
        dated._table, dated._date_as_typed = flaws, self.date
        return dated

    def with_loads_of_reports(self) -> Self:
        """Read as if the loads in each earlier report went on until the next inspection, unless others are given."""
        inspection = self.model_copy()
        inspection._keeps_reported_loads = True
        return inspection

    @property
    def measured_on(self) -> datetime.date | None:
        return self._table.date if self._table and (self.has_dated_table or self.earlier) else self.date

    @property
    def has_dated_table(self) -> bool:
        return bool(self._table and self._table.earlier)

    @property
    def conflicting_dates(self) -> tuple[datetime.date, datetime.date] | None:
        """The date as typed, and that in the table."""
        typed = self._date_as_typed
        return (typed, self._table.date) if self._table and typed and typed != self._table.date else None

    @property
    def counts_from_the_table(self) -> bool:
        return bool(self._date_as_typed and self.date != self._date_as_typed)

    @property
    def past(self) -> list[PastInspection]:
        """Every earlier inspection, from the first. What the case itself says of a date wins over an old report."""
        found = {it.date: it for entry in self.earlier if entry.archived for it in self._inherited(entry)}
        found |= {day: PastInspection(day, flaws) for day, flaws in (self._table.earlier if self._table else ())}
        for entry in self.earlier:
            day, flaws = _date_of(entry), entry.archived.flaws if entry.archived else entry.flaws
            if day and flaws is not None:
                detectable = getattr(entry.archived.inspection, "detectable", None) if entry.archived else None
                found[day] = PastInspection(day, tuple(flaws), self._loads_of(entry), detectable)
            elif day in found:
                found[day] = replace(found[day], loads=self._loads_of(entry))
        return [found[day] for day in sorted(found)]

    def _loads_of(self, entry: Earlier) -> Earlier | None:
        if entry.gives_loads:
            return entry
        return entry.with_loads_of_report() if self._keeps_reported_loads and entry.archived else None

    def _inherited(self, entry: Earlier) -> Iterator[PastInspection]:
        """The inspections before that of a report, with the flaws that it knew to be repaired set apart."""
        old, loads = entry.archived.inspection, self._loads_of(entry)
        if not isinstance(old, FlawInspection):
            return
        if self._keeps_reported_loads and not entry.gives_loads:
            old = old.with_loads_of_reports()
        for past in old.past:
            flaws = tuple(flaw for flaw in past.flaws if flaw.id not in old.repaired)
            removed = (*past.removed, *(flaw for flaw in past.flaws if flaw.id in old.repaired))
            yield replace(past, flaws=flaws, removed=removed, loads=past.loads or loads)

    def errors_in(self, case: PlantCase, wall: Wall, thickness_key: str) -> Errors:
        if self.detectable:
            room = {"depth": wall.thickness, "length": wall.circumference or wall.edges[1] - wall.edges[0]}
            for name, most in room.items():
                if getattr(self.detectable, name) >= most:
                    yield f"inspection.detectable.{name}", f"the wall has only {amount(most, 'mm')}; check its unit"
        if faults := list(self._entry_errors(case)):
            yield from faults
            return
        histories = (
            it.loads.loading.history for it in self.with_loads_of_reports().past if it.loads and it.loads.loading
        )
        yield from dict.fromkeys(why for it in histories for why in modulus_errors(it, case.material.elastic_modulus))
        for past in self.past:
            for why in _flaw_faults(past.flaws, wall, thickness_key):
                yield "inspection.earlier" if self.earlier else "flaws", f"on {past.date}, {why}"
        known = list(dict.fromkeys(it.id for past in self.past for it in (*past.flaws, *past.removed) if it.id))
        for index, name in enumerate(self.repaired):
            if name not in known:
                advice = f"write {listed(known, 'or')}" if known else "list that inspection under earlier"
                yield f"inspection.repaired.{index}", f"no earlier inspection has a flaw {name!r}; {advice}"

    def _entry_errors(self, case: PlantCase) -> Errors:
        if len(self.earlier) > MOST_EARLIER:
            yield "inspection.earlier", f"found {len(self.earlier)} entries; give at most {MOST_EARLIER}"
        if self.earlier and self.date is None:
            yield "inspection.date", "missing; growth since an earlier inspection needs it"
        tabulated = [day for day, _ in self._table.earlier] if self._table else []
        latest = min(filter(None, (self.date, self.measured_on)), default=None)
        days = [_date_of(entry) for entry in self.earlier]
        for index, (entry, day) in enumerate(zip(self.earlier, days, strict=True)):
            at, has_flaws = f"inspection.earlier.{index}", bool(entry.given("flaws", "report"))
            if entry.archived and (why := _why_unusable(entry, case)):
                yield f"{at}.report", why
            elif day and latest and day >= latest and day not in tabulated:
                yield at, f"found {day}, which is not earlier than the latest inspection, of {latest}; check both"
            elif day in days[:index] or (has_flaws and day in tabulated):
                yield at, f"the inspection of {day} is given twice; keep one"
            elif not has_flaws and all(it.date != day for it in self.past):
                yield f"{at}.flaws", f"missing; no table or report has flaws for {day}. List them, or write none"
            loading = entry.loading or getattr(case, "loading", None)
            if entry.cycles_per_year and loading and loading.years:
                yield (
                    f"{at}.cycles_per_year",
                    "the loading's duration already says how fast cycles accumulate; keep one",
                )


def _date_of(entry: Earlier) -> datetime.date | None:
    return entry.date or getattr(entry.archived.inspection, "measured_on", None)


def _why_unusable(entry: Earlier, case: PlantCase) -> str:
    old = entry.archived
    if (old.asset.tag.casefold(), old.kind) != (case.asset.tag.casefold(), case.kind):
        return f"that report is of the {old.kind} {old.asset.tag!r}; name a report of this asset"
    if getattr(old, "orientation", None) != getattr(case, "orientation", None):
        return f"that report is of {old.orientation} flaws; name one of this orientation"
    if old.flaws is None:
        return "that report does not say whether there were flaws; give date and flaws in its place"
    if bool(entry.date) == bool(old.inspection.measured_on):
        return "that report has its date; remove date" if entry.date else "that report has no inspection.date; add date"
    return ""


def _flaw_faults(flaws: Sequence[Flaw], wall: Wall, thickness_key: str) -> Iterator[str]:
    for name, count in Counter(flaw.id for flaw in flaws if flaw.id).items():
        if count > 1:
            yield f"{name!r} is listed twice; give each flaw an id of its own"
    for flaw in flaws:
        yield from (why for _, why in flaw.errors_in(wall, flaw.id or "a flaw", thickness_key))
