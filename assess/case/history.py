"""A measured load history, and what a case with variable loads must say about its service."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Annotated, Any, ClassVar

import numpy as np
from numpy.typing import NDArray
from pydantic.json_schema import SkipJsonSchema

from assess.case.common import Service
from assess.case.fields import Flag, Number, Period, Reading, Scalar, Text
from assess.case.section import Errors, key, rule
from assess.case.tabular import Readings
from assess.reading import units
from assess.reading.tables.headings import is_unit_of
from assess.reading.tables.types import Column, ReadOptions
from assess.reading.units import Quantity
from assess.support.notation import SECONDS_PER_YEAR

SIGNAL = "signal"
HIGHEST_CREDIBLE = {units.STRESS: 1e4, units.STRAIN: 1e5, units.FORCE: 1e4, units.MOMENT: 1e11}


class SignalAmount(Scalar):
    """A stress, a strain or a load."""

    def parse(self, text: str) -> Reading:
        for quantity, most in HIGHEST_CREDIBLE.items():
            try:
                units.parse_quantity(text, quantity)
            except ValueError:
                continue
            reading: Reading = Number(quantity, -most, most).validate(text)
            return reading
        raise ValueError(f"found {text!r}; write {self.wanted()}")

    def wanted(self) -> str:
        return "a stress, strain or load with its unit, such as 0.03 MPa"

    def json_schema(self) -> dict[str, Any]:
        return {"type": "string", "examples": ["0.03 MPa"]}


class History(Readings):
    """A recorded signal that is taken to repeat."""

    USUAL_HEADINGS: ClassVar[tuple[str, ...]] = ("stress", "strain", "load", "force")
    QUANTITIES: ClassVar[tuple[Quantity, ...]] = (units.STRESS, units.STRAIN, units.FORCE)

    columns: SkipJsonSchema[dict[str, Text]] = key("Column headings", "Refused below, and so not offered.", {})
    units: SkipJsonSchema[dict[str, Text]] = key("Column units", "Refused below, and so not offered.", {})
    column: Text | None = key(
        "Column",
        "The signal's heading, unless it is stress, strain or load. In a file with no headings, its column's number.",
        None,
    )
    unit: Text | None = key("Unit", "The signal's unit, where the file gives none.", None)
    duration: Period = key("Service that it stands for", "The length of service that the record stands for.")
    at_rest_otherwise: Flag | None = key(
        "Idle for the rest of that time",
        "True where the record is shorter than its duration because the plant stands idle for the rest.",
        None,
    )
    scale: Annotated[Reading, SignalAmount()] | None = key(
        "Scale", "What one unit of the column is worth, for raw counts or volts.", None
    )
    offset: Annotated[Reading, SignalAmount()] | None = key(
        "Offset", "Added to every reading, such as the dead load that a gauge was zeroed under.", None
    )

    @rule
    def _scale_is_not_zero(self) -> Errors:
        if self.scale is not None and not self.scale:
            yield "scale", "found zero; write what one unit of the column is worth"

    @rule
    def _has_one_column(self) -> Errors:
        for name in ("columns", "units"):
            if getattr(self, name):
                yield name, f"a history has one column; write {name[:-1]}: and its text in place of this"

    def wanted_columns(self) -> Sequence[Column]:
        quantities, raw = self.QUANTITIES, self.scale is not None
        return [Column(SIGNAL, quantities, self.USUAL_HEADINGS, as_written=raw, measured=True, alone=True)]

    def read_options(self) -> ReadOptions:
        columns, units = ({SIGNAL: text} if text else {} for text in (self.column, self.unit))
        return replace(super().read_options(), columns=columns, units=units, is_history=True)

    @property
    def quantity(self) -> Quantity:
        quantity = self.table.quantity[SIGNAL] if self.scale is None else self.scale.quantity
        assert quantity is not None
        return quantity

    @property
    def time_covered(self) -> float | None:
        """In years, by the file's own times, leaving out gaps. None where it has no times."""
        seconds = self.table.seconds_covered
        return seconds / SECONDS_PER_YEAR if seconds else None

    @property
    def signal(self) -> NDArray[np.float64]:
        """The scaled readings, in the project's unit for their quantity, without the offset."""
        readings = self.table.numbers[SIGNAL]
        return readings if self.scale is None else readings * float(self.scale)

    def errors(self) -> Iterator[tuple[int | None, str, str]]:
        heading = self.table.headings[SIGNAL]
        if self.scale is not None and is_unit_of(unit := self.table.units[SIGNAL], Column(SIGNAL, (self.quantity,))):
            yield (
                None,
                heading,
                f"this is already a {self.quantity.name}, in {unit}; remove scale, which is for raw counts",
            )
        if self.quantity not in self.QUANTITIES:
            yield None, heading, f"the scale makes this a {self.quantity.name}; write it as a stress, strain or load"
        if self.offset is not None and self.offset.quantity not in (self.quantity, units.STRESS):
            yield None, heading, f"the signal is a {self.quantity.name}; write the offset as that, or as a stress"
        for index in np.flatnonzero(np.abs(self.signal) > HIGHEST_CREDIBLE[self.quantity])[:1]:
            yield int(index), heading, f"found a {self.quantity.name} beyond belief; check the unit and the gauge"


def timing_errors(service: Service, history: History | None, duration: float | None) -> Errors:
    """A case states how fast cycles accumulate once, and a history counts in time alone."""
    if history is not None:
        for name in service.given("required_cycles", "cycles_per_year"):
            yield f"service.{name}", "noise inflates a history's count of cycles; remove this and give required_life"
    elif duration is not None and service.cycles_per_year is not None:
        yield "service.cycles_per_year", "loading.duration already says how fast cycles accumulate; keep one"


def modulus_errors(history: History | None, elastic_modulus: float | None) -> Errors:
    if history is not None and history.quantity == units.STRAIN and elastic_modulus is None:
        yield "material.elastic_modulus", "missing; it is needed to turn the history's strain into stress"
