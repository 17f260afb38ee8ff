"""When inspections fall due, as lengths for the template to draw."""

import datetime
from collections import Counter
from dataclasses import dataclass

from assess.plant.summary.finding import Finding
from assess.plant.summary.rows import Summary, SummaryRow
from assess.result import Verdict
from assess.support.notation import short_date

NO_DATE, OVERDUE = "No date", "Overdue"
MOST_LANES = 10
MOST_TICKS = 6
MOST_COLUMNS = 12
MONTHS_IN_A_PERIOD = (1, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 12_000, 120_000)


@dataclass(frozen=True)
class Lane:
    """One asset, with a bar from the summary's date to its own."""

    rank: int
    finding: Finding
    percent: float


@dataclass(frozen=True)
class Tick:
    label: str
    percent: float


@dataclass(frozen=True)
class DueInPeriod:
    """How many fall due in one period. Heights are shares of the tallest column."""

    label: str
    count: int
    failing: int
    percent: float
    failing_percent: float


@dataclass(frozen=True)
class Timeline:
    lanes: tuple[Lane, ...]
    ticks: tuple[Tick, ...]
    columns: tuple[DueInPeriod, ...]
    """Only where there are too many assets for each to have a lane."""
    undated: int


def timeline(summary: Summary) -> Timeline | None:
    dated = sorted(
        (row.finding.due, rank, row.finding)
        for rank, row in enumerate(summary.by_action, start=1)
        if row.finding and row.finding.due
    )
    if not dated:
        return None
    today, coming = summary.date, [entry for entry in dated if entry[0] >= summary.date]
    # Overdue assets have no bar, so a long list of them would crowd out the whole timeline.
    shown = dated if len(dated) <= MOST_LANES else coming[:MOST_LANES]
    last = max([today, *(due for due, _, _ in shown)])
    days = max((last - today).days, 31)

    def percent(day: datetime.date) -> float:
        return round(100 * max((day - today).days, 0) / days, 2)

    months, starts = _periods(today, today + datetime.timedelta(days), MOST_TICKS)
    return Timeline(
        lanes=tuple(Lane(rank, finding, percent(due)) for due, rank, finding in shown),
        ticks=tuple(Tick(_label(start, months), percent(_first_day(start))) for start in starts[1:]),
        columns=_columns(summary, max(today, dated[-1][0])) if len(dated) > MOST_LANES else (),
        undated=len(_plant(summary)) - len(dated),
    )


def _plant(summary: Summary) -> list[SummaryRow]:
    """Without specimens, and without altered files, which are not assets."""
    return [row for row in summary.rows if row.act_by and not (row.failure and row.failure.altered)]


def _columns(summary: Summary, last: datetime.date) -> tuple[DueInPeriod, ...]:
    months, starts = _periods(summary.date, last, MOST_COLUMNS)

    def period(row: SummaryRow) -> str:
        if row.finding is None or row.finding.due is None:
            return NO_DATE
        return OVERDUE if row.finding.due < summary.date else _span(_month(row.finding.due) // months * months, months)

    plant = _plant(summary)
    counts = Counter(map(period, plant))
    failing = Counter(period(row) for row in plant if row.standing == Verdict.FAIL)
    labels = [label for label in (NO_DATE, OVERDUE) if counts[label]] + [_span(start, months) for start in starts]
    scale = 100 / max(counts.values())
    return tuple(DueInPeriod(it, counts[it], failing[it], scale * counts[it], scale * failing[it]) for it in labels)


def _periods(first: datetime.date, last: datetime.date, most: int) -> tuple[int, range]:
    """The shortest round number of months that divides the span into `most` periods or fewer, and their starts."""
    choices = ((n, range(_month(first) // n * n, _month(last) + 1, n)) for n in MONTHS_IN_A_PERIOD)
    return next((months, starts) for months, starts in choices if len(starts) <= most)


def _month(day: datetime.date) -> int:
    return 12 * day.year + day.month - 1


def _first_day(month: int) -> datetime.date:
    return datetime.date(max(month // 12, 1), month % 12 + 1, 1)


def _label(start: int, months: int) -> str:
    return str(start // 12) if months >= 12 else short_date(_first_day(start)).removeprefix("1 ")


def _span(start: int, months: int) -> str:
    first, last = _label(start, months), _label(start + months - 1, months)
    if first == last:
        return first
    return f"{first}–{last[-2:]}" if 12 < months <= 120 else f"{first.split()[0]}–{last}"
