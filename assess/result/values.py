"""Named values with their units, and tables of printed ones."""

import math
from collections.abc import Iterable
from typing import Literal, Self

from pydantic import Field

from assess.result.figure import Record

Unit = Literal["", "mm", "MPa", "MPa*m^0.5", "MN", "cycles", "year", "kJ/mol/MPa", "kN*m", "degC", "cycles/year"]


_UNIT_SYMBOLS = {"MPa*m^0.5": "MPa√m", "year": "years", "kN*m": "kN·m", "degC": "°C"}


def unit_symbol(unit: Unit) -> str:
    return _UNIT_SYMBOLS.get(unit, unit)


class Value(Record):
    value: int | float | str | None
    unit: Unit = ""
    unlimited: bool = Field(default=False, exclude_if=lambda unlimited: not unlimited)
    label: str
    is_capacity: bool = Field(default=False, exclude_if=lambda is_capacity: not is_capacity)
    """A capacity, such as a life, is printed rounded down to three digits, as page one prints it."""

    @classmethod
    def of(cls, label: str, value: float | str, unit: Unit = "") -> Self:
        if value == math.inf:
            return cls(value=None, unit=unit, unlimited=True, label=label)
        return cls(value=value, unit=unit, label=label)

    @classmethod
    def capacity(cls, label: str, value: float, unit: Unit = "") -> Self:
        return cls.of(label, value, unit).but(is_capacity=True)

    @property
    def number(self) -> float:
        return math.inf if self.value is None else float(self.value)


class Table(Record):
    caption: str
    headings: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]

    @classmethod
    def of(cls, caption: str, headings: Iterable[str], rows: Iterable[Iterable[str]]) -> Self:
        return cls(caption=caption, headings=tuple(headings), rows=tuple(map(tuple, rows)))
