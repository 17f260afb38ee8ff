"""Dates in any spelling that leaves no doubt about the day, the month and the year."""

import re
from contextlib import suppress
from datetime import date

from assess.reading.numbers import plain
from assess.reading.wording import quoted
from assess.support.notation import MONTHS

_YEARS = range(1900, 2201)
_MONTHS = {"sept": 9} | {it.lower(): number for number, name in enumerate(MONTHS, 1) for it in (name, name[:3])}
_WEEKDAY = re.compile(r"^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b")
_TIME_OF_DAY = re.compile(
    r"(?:(?<=\d)[t_-]| )\d\d?:\d\d(?::\d\d(?:[.,:]\d+)?)? ?(?:[ap]m)? ?(?:z|utc|gmt|[+-]\d\d(?::?\d\d)?)?$"
)
_FILLER = re.compile(r"(?<=\d)(?:st|nd|rd|th)\b|\bof\b|(?<=\d)[t_]$|[-/.,년월일年月日]")
_PACKED = re.compile(r"^((?:19|20)\d\d)(\d\d)(\d\d)$")
_LONGEST = 60
SPREADSHEET_DAYS = range(30_000, 80_000)  # the numbers by which a spreadsheet holds the years 1982 to 2119
DATE_ORDERS = ("ymd", "dmy", "mdy")


def parse_date(text: str) -> date:
    """The one date that the text can mean.

    >>> parse_date("1st Dec 2026"), parse_date("25/12/2026")
    (datetime.date(2026, 12, 1), datetime.date(2026, 12, 25))
    """
    dates = possible_dates(text)
    if not dates:
        raise ValueError(f"{quoted(text)} is not a date; write year-month-day, such as 2026-12-01")
    if all(day.year not in _YEARS for day in dates):
        raise ValueError(f"{quoted(text)} is not between {_YEARS[0]} and {_YEARS[-1]}; check the year")
    if len(dates) > 1:
        meanings = " or ".join(f"{day} for {day.day} {day:%B}" for day in sorted(dates))
        raise ValueError(f"{quoted(text)} is an ambiguous date; write {meanings}")
    return dates.pop()


def possible_dates(text: str, *, short_years: bool = False) -> set[date]:
    """Every date that the text can mean."""
    return {day for order in DATE_ORDERS if (day := date_in_order(text, order, short_years=short_years))}


def date_in_order(text: str, order: str, *, short_years: bool = False) -> date | None:
    """The date, if the text is one with its year, month and day in this order.

    >>> date_in_order("10/11/26", "dmy", short_years=True), date_in_order("10/11/26", "dmy")
    (datetime.date(2026, 11, 10), None)
    """
    with suppress(ValueError, OverflowError):
        fields = dict(zip(order, _fields(text), strict=True))
        year, month, day = fields["y"], fields["m"], fields["d"]
        if len(year) == 4 or (short_years and len(year) == 2):
            return date(int(year) + 2000 * (len(year) == 2), _MONTHS.get(month) or int(month), int(day))
    return None


def _fields(text: str) -> list[str]:
    if len(text) > _LONGEST:
        return []
    day_only = _TIME_OF_DAY.sub("", _WEEKDAY.sub("", plain(text).lower()))
    return re.findall(r"[0-9]+|[^0-9\s]+", _FILLER.sub(" ", _PACKED.sub(r"\1 \2 \3", day_only)))
