"""Numbers, dates and lists as a report prints them."""

import math
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from datetime import date
from decimal import ROUND_FLOOR, ROUND_HALF_UP, Decimal

ZERO_CELSIUS = 273.15
ROOM = ZERO_CELSIUS + 20
DAYS_PER_YEAR = 365.25
SECONDS_PER_YEAR = DAYS_PER_YEAR * 86400
_SECONDS_IN = {"year": SECONDS_PER_YEAR, "day": 86400, "hour": 3600, "minute": 60, "second": 1}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
MONTHS = (  # not strftime, which follows the machine's locale
    *("January", "February", "March", "April", "May", "June"),
    *("July", "August", "September", "October", "November", "December"),
)
_fewest_digits: ContextVar[int] = ContextVar("fewest_digits", default=0)


@contextmanager
def at_least_digits(digits: int) -> Iterator[None]:
    """Print more digits, for working in which a rounded number would not give the printed result.

    >>> with at_least_digits(6):
    ...     number(1 / 3)
    '0.333333'
    """
    token = _fewest_digits.set(digits)
    try:
        yield
    finally:
        _fewest_digits.reset(token)


def _digits_and_power(value: float, digits: int, rounding: str) -> tuple[str, int]:
    digits = max(digits, _fewest_digits.get())
    exact = Decimal(f"{value:.12g}")
    if not exact:
        return "0", 0
    rounded = exact.quantize(Decimal(1).scaleb(exact.adjusted() - digits + 1), rounding)
    power = 0 if -3 <= rounded.adjusted() < 5 else rounded.adjusted()
    return f"{rounded.scaleb(-power).normalize():f}", power


def number(value: float, digits: int = 4, *, down: bool = False) -> str:
    """Significant digits, with powers of ten written out. Round a permitted value `down`.

    >>> number(142.418), number(4e7), number(-1.5e-11), number(10.857, 3, down=True)
    ('142.4', '4×10⁷', '−1.5×10⁻¹¹', '10.8')
    """
    if math.isnan(value):
        raise ArithmeticError("a result is not a number")
    if math.isinf(value):
        return "unlimited"
    figures, power = _digits_and_power(value, digits, ROUND_FLOOR if down else ROUND_HALF_UP)
    return figures.replace("-", "−") + (f"×{power_of_ten(power)}" if power else "")


def rounded_down(value: float, digits: int) -> float:
    """The value that `number` prints with `down`.

    >>> rounded_down(0.769, 2)
    0.76
    """
    figures, power = _digits_and_power(value, digits, ROUND_FLOOR)
    return float(f"{figures}e{power}")


def power_of_ten(power: int) -> str:
    return "10" + str(power).translate(_SUPERSCRIPTS)


def amount(value: float, unit: str, digits: int = 4, *, down: bool = False) -> str:
    """A number and its unit, joined by a space that does not break."""
    printed = number(value, digits, down=down)
    if printed == "1" and unit in ("years", "cycles"):
        unit = unit.removesuffix("s")
    return f"{printed}\u00a0{unit}" if unit and math.isfinite(value) else printed


def utilisation(value: float) -> str:
    """Three decimals, which never hide on which side of 1 the value lies.

    >>> utilisation(0.26994), utilisation(1.0002), utilisation(0.9998)
    ('0.270', '1.001', '0.999')
    """
    if value >= 100:
        return number(value, 3)
    rounded = round(value, 3)
    if rounded == 1 and value != 1:
        rounded += math.copysign(0.001, value - 1)
    return f"{rounded:.3f}"


def percent(share: float, digits: int = 3, *, down: bool = False) -> str:
    return amount(100 * share, "%", digits, down=down)


def time_span(years: float, *, down: bool = False) -> str:
    """A time, in the largest unit of which it is at least one.

    >>> [time_span(days / DAYS_PER_YEAR).split() for days in (1, 10 / 1440)]
    [['1', 'day'], ['10', 'minutes']]
    """
    span, unit = in_natural_unit(years, 1 - 1e-9 if down else 0.9995)
    count = number(span, 3, down=down)
    return f"{count}\u00a0{unit}{'' if count == '1' else 's'}"


def in_natural_unit(years: float, least: float = 1 - 1e-9) -> tuple[float, str]:
    """A time, in the largest unit of which it is at least `least`."""
    seconds = years * SECONDS_PER_YEAR
    unit = next((name for name, size in _SECONDS_IN.items() if seconds >= least * size), "second")
    return seconds / _SECONDS_IN[unit], unit


def with_unit_signs(typed: str) -> str:
    """A unit, or an amount, with the signs of print for those of a keyboard.

    >>> with_unit_signs("120 MPa*m^0.5"), with_unit_signs("kN*m"), with_unit_signs("N/mm^2")
    ('120 MPa√m', 'kN·m', 'N/mm²')
    """
    typed = re.sub(r"[* ]?\b(mm|m|in)\^0\.5\b", r"√\1", typed.replace("**", "^"))
    return re.sub(r"\^(-?\d+)(?![.\d/])", lambda it: it[1].translate(_SUPERSCRIPTS), typed).replace("*", "·")


def celsius(kelvin: float) -> str:
    return amount(round(kelvin - ZERO_CELSIUS, 6), "°C")


def tex(value: float, digits: int = 4) -> str:
    """A number for an equation, in brackets where negative."""
    if math.isinf(value):
        return r"\infty"
    figures, power = _digits_and_power(value, digits, ROUND_HALF_UP)
    printed = figures + (rf"{{\times}}10^{{{power}}}" if power else "")
    return f"({{-}}{printed[1:]})" if value < 0 else printed


def with_article(noun: str) -> str:
    """
    >>> with_article("edge crack"), with_article("corner flaw")
    ('an edge crack', 'a corner flaw')
    """
    return f"{'an' if noun[0] in 'aeiou' else 'a'} {noun}"


def long_date(day: date) -> str:
    return f"{day.day} {MONTHS[day.month - 1]} {day.year}"


def short_date(day: date) -> str:
    return f"{day.day} {MONTHS[day.month - 1][:3]} {day.year}"


def count_in_words(count: float) -> str:
    """A large count as a manager would write it, rounded down to three digits.

    >>> [count_in_words(it) for it in (12.5, 2e5, 3.657e7)]
    ['12.5', '200,000', '36.5 million']
    """
    count = rounded_down(count, 3)
    if 1e6 <= count < 1e11:
        return f"{count / 1e6:,g} million"
    return f"{count:,g}" if 1e-3 <= count < 1e6 else number(count)


def counted(count: int, one: str, many: str = "") -> str:
    """
    >>> counted(1, "row"), counted(1200, "row")
    ('1 row', '1,200 rows')
    """
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def listed(words: Iterable[str], last: str = "and") -> str:
    """
    >>> listed(["a", "b", "c"])
    'a, b and c'
    """
    *most, final = list(words) or [""]
    return f"{', '.join(most)} {last} {final}" if most else final
