"""One copy of each formula, which serves both to calculate and to print.

A formula is ordinary numpy code. Given arrays, it just calculates. Given `Term`s, the same code also records each
operation, so a report prints exactly the working that was done, with only the branch that applied.

>>> def area(radius):
...     return named("A", np.pi * radius**2, "The area.", "mm²")
>>> area(np.array([1.0, 2])).round(2)
array([ 3.14, 12.57])
>>> term = area(given("r", 2.0, "mm"))
>>> term.symbol, round(term.value, 2), term.operands[0].operation
('A', 12.57, 'multiply')
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.lib.mixins import NDArrayOperatorsMixin

Number: TypeAlias = Any
"""A float, an array of floats or a `Term`."""


@dataclass(frozen=True, eq=False)
class Term(NDArrayOperatorsMixin):
    """A number that remembers how it was calculated."""

    value: float
    operation: str = ""
    """The name of the numpy function that made it. Empty for a term that has a symbol."""
    operands: tuple["Term | float", ...] = ()
    """A term with a symbol has its definition here, or nothing if it was given."""
    symbol: str = ""
    meaning: str = ""
    unit: str = ""

    def __float__(self) -> float:
        return self.value

    def __array_ufunc__(self, function: np.ufunc, method: str, *operands: Any, **options: Any) -> Any:
        value = function(*map(float, operands))
        if isinstance(value, np.bool_):
            return value
        operands = tuple(operand if isinstance(operand, Term) else float(operand) for operand in operands)
        simpler = _simplified(function, operands)
        return Term(float(value), function.__name__, operands) if simpler is None else simpler


def _simplified(function: np.ufunc, operands: tuple[Term | float, ...]) -> Number | None:
    """A load that is absent is a plain 0, and a factor that does not apply is a plain 1. Neither is printed."""
    if len(operands) != 2:
        return None
    first, second = operands
    if function is np.multiply:
        if is_plain(first, 0) or is_plain(second, 0):
            return 0.0
        return second if is_plain(first, 1) else first if is_plain(second, 1) else None
    if function is np.add:
        return second if is_plain(first, 0) else first if is_plain(second, 0) else None
    if function is np.subtract:
        return -second if is_plain(first, 0) else first if is_plain(second, 0) else None
    if function is np.divide:
        return first if is_plain(first, 0) or is_plain(second, 1) else None
    return None


def is_plain(number: Number, value: float) -> bool:
    """Whether this is that constant, as opposed to an array or a term that happens to equal it."""
    return isinstance(number, (float, int)) and number == value


def given(symbol: str, value: Number, unit: str = "") -> Number:
    """An input to the working. An underscore starts a subscript, as in `S_m`."""
    return Term(float(np.asarray(value).item()), symbol=symbol, unit=unit)


def given_like(other: Number, symbol: str, value: Number, unit: str = "") -> Number:
    """An input to the working if `other` is a term, and otherwise just the value."""
    return given(symbol, value, unit) if isinstance(other, Term) else value


def named(symbol: str, number: Number, meaning: str = "", unit: str = "") -> Number:
    """Make this a line of the working. It changes nothing for an array."""
    if not isinstance(number, Term) or number.symbol == symbol:
        return number
    return Term(number.value, operands=(number,), symbol=symbol, meaning=meaning, unit=unit)


def choose(condition: Any, then: Number | Callable[[], Number], otherwise: Number | Callable[[], Number]) -> Number:
    """`np.where`, but a branch that is a function is calculated only where something needs it.

    >>> choose(np.array([True, False]), 1.0, lambda: np.array([2.0, 3]))
    array([1., 3.])
    """
    if not isinstance(condition, np.ndarray):
        return _taken(then if condition else otherwise)
    count = np.count_nonzero(condition)
    if count == condition.size:
        return _taken(then)
    return np.where(condition, _taken(then), _taken(otherwise)) if count else _taken(otherwise)


def _taken(branch: Number | Callable[[], Number]) -> Number:
    return branch() if callable(branch) else branch


def kept_within(number: Number, least: float | None = None, most: float | None = None) -> Number:
    """A guard against overflow or a wrong sign. The working shows the number or the bound, and not the guard."""
    if isinstance(number, Term):
        bounded = float(np.clip(number.value, least, most))
        return number if bounded == number.value else bounded
    number = number if least is None else np.maximum(number, least)
    return number if most is None else np.minimum(number, most)


def power(base: Number, exponent: Number) -> Number:
    """`base ** exponent`. On arrays it is several times as fast, where the exponent is a whole number of quarters.

    >>> power(np.array([2.0]), 24), power(np.array([16.0]), 0.75), power(np.array([4.0]), 1.5)
    (array([16777216.]), array([8.]), array([8.]))
    """
    if not isinstance(base, np.ndarray) or exponent <= 0 or exponent % 0.25:
        return base**exponent
    if exponent % 1:
        return np.sqrt(power(base, 2 * exponent))
    if exponent == 1:
        return base
    square = np.square(power(base, exponent // 2))
    return square * base if exponent % 2 else square
