"""Quantities, and the conversion of what users write to each one's canonical unit."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import lru_cache
from typing import TYPE_CHECKING, TypeVar

from assess.reading.numbers import parse_number, split_number
from assess.reading.units.names import UNITS
from assess.reading.units.spelling import Powers, UnknownUnitError, powers, temperature_scale
from assess.reading.wording import quoted

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Value = TypeVar("Value", float, "NDArray[np.float64]")


@dataclass(frozen=True)
class Quantity:
    """A kind of dimensional value, with the unit in which the program holds it."""

    name: str
    unit: str
    symbol: str
    example: str


LENGTH = Quantity("length", "mm", "mm", "20 mm")
STRESS = Quantity("stress", "MPa", "MPa", "355 MPa")
STRESS_INTENSITY = Quantity("stress intensity", "MPa*m^0.5", "MPa√m", "120 MPa*m^0.5")
FORCE = Quantity("force", "MN", "MN", "2.9 MN")
MOMENT = Quantity("moment", "N*m", "N·m", "300 N*m")
STRESS_PER_FORCE = Quantity("stress per force", "MPa/MN", "MPa/MN", "12.5 MPa/MN")
TEMPERATURE = Quantity("temperature", "K", "K", "20 °C")
TIME = Quantity("time", "s", "s", "60 s")
PERIOD = Quantity("period", "year", "years", "5 year")
FREQUENCY = Quantity("frequency", "Hz", "Hz", "10 Hz")
ENERGY = Quantity("energy", "J", "J", "27 J")
MOLAR_ENERGY = Quantity("molar energy", "kJ/mol", "kJ/mol", "418.4 kJ/mol")
GROWTH_RATE = Quantity("growth rate", "mm/cycle", "mm/cycle", "1e-5 mm/cycle")
STRAIN = Quantity("strain", "microstrain", "µε", "150 microstrain")


class OtherQuantityError(ValueError):
    """The unit is known, and measures something else."""


def parse_quantity(text: str, quantity: Quantity) -> float:
    """A number with its unit, in the quantity's canonical unit.

    >>> parse_quantity("2900kN", FORCE), parse_quantity("20 °C", TEMPERATURE)
    (2.9, 293.15)
    """
    number, unit = split_number(text)
    if not unit:
        usual = split_number(quantity.example)[1]
        raise ValueError(f"{quoted(text)} has no unit; write it with one, such as '{number} {usual}'")
    # Rounded, so that 0.7 cm is exactly the 7 mm that another key may give.
    return float(f"{convert(parse_number(number), unit, quantity):.15g}")


def convert(value: Value, unit: str, quantity: Quantity) -> Value:
    """A value or array in `unit`, in the quantity's canonical unit."""
    factor, offset = _conversion(unit, quantity)
    converted = value * factor + offset
    if quantity == TEMPERATURE:
        lowest = converted if isinstance(converted, float) else converted.min(initial=math.inf)
        if lowest <= 0:
            raise ValueError(f"{lowest:.5g} K is not above absolute zero; check the sign and the unit")
    return converted


def is_unit(text: str) -> bool:
    """Whether the text is a known unit of anything."""
    try:
        return bool(temperature_scale(text) or powers(text))
    except ValueError:
        return False


@lru_cache(maxsize=1024)
def _conversion(unit: str, quantity: Quantity) -> tuple[float, float]:
    advice = f"write the {quantity.name} as in '{quantity.example}'"
    scale = temperature_scale(unit)
    if scale and quantity == TEMPERATURE:
        return scale
    if not scale and quantity != TEMPERATURE:
        try:
            given = powers(unit)
        except UnknownUnitError as error:
            raise ValueError(f"{error}; {advice}") from None
        factor = _factor(given, quantity.unit)
        if factor is None and quantity == FREQUENCY:
            factor = _factor((*given, ("cycle", 1.0)), quantity.unit)  # 1/min counts cycles
        if factor is not None:
            return factor, 0.0
    raise OtherQuantityError(f"{quoted(unit)} is not a unit of {quantity.name}; {advice}")


def _factor(given: Powers, canonical: str) -> float | None:
    """None where the two measure different things."""
    (size, dimensions), (canonical_size, wanted) = _in_base_units(given), _in_base_units(powers(canonical))
    return float(f"{size / canonical_size:.15g}") if dimensions == wanted else None


def _in_base_units(unit: Powers) -> tuple[float, dict[str, float]]:
    """The unit's size, and the power of each dimension in it.

    >>> _in_base_units(powers("kN*m"))
    (1000000.0, {'[force]': 1.0, '[length]': 1.0})
    """
    size, dimensions = 1.0, defaultdict[str, float](float)
    for name, power in unit:
        number, _, smaller = UNITS[name][0].partition(" ")
        if smaller:
            scale, parts = _in_base_units(powers(smaller))
            size *= (float(number) * scale) ** power
        else:
            parts = {number: 1.0}
        for dimension, exponent in parts.items():
            dimensions[dimension] += exponent * power
    return size, {dimension: power for dimension, power in dimensions.items() if power and dimension != "[]"}
