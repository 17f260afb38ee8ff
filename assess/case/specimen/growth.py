"""A crack growth test: the specimens, their load, and readings of crack size against cycles."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Annotated, Literal

import numpy as np
from numpy.typing import NDArray
from pydantic import PrivateAttr

from assess.case.fields import (
    Choice,
    Length,
    Number,
    PositiveForce,
    PositiveStress,
    StressRatio,
    Temperature,
    Text,
    Word,
)
from assess.case.section import Errors, Section, key, rule
from assess.case.specimen.loads import KINDS, LoadColumn, cycle_from, kind_of, wanted_column
from assess.case.tabular import Readings, not_ignored
from assess.mechanics.geometry.specimens.base import BENDING, TENSION, CrackSize, GrowthSpecimen
from assess.mechanics.geometry.specimens.registry import SPECIMENS
from assess.reading import units
from assess.reading.limits import MAX_SPECIMENS
from assess.reading.tables.read import read_table
from assess.reading.tables.types import Column, FoundTable
from assess.reading.units import Quantity
from assess.reading.wording import quoted
from assess.support.errors import InputError
from assess.support.notation import amount, listed

Reduction = Literal["secant", "incremental_polynomial"]

FEWEST_READINGS = {"secant": 5, "incremental_polynomial": 10}  # four rates from each specimen
SHRINKAGE_ALLOWED = 0.05  # noise can make a crack read a little shorter than it did
SHORTEST_CRACK = 1e-4
MOST_CYCLES = 1e15
SIZES = {
    "length": ("crack length",),
    "half_length": ("half crack length", "crack half length"),
    "total_length": ("total crack length", "2a", "2c"),
    "depth": ("crack depth",),
}
PEAK_QUANTITIES = {
    "max_load": units.FORCE,
    "max_stress": units.STRESS,
    "max_moment": units.MOMENT,
    "max_bending_stress": units.STRESS,
}


class GrowthReadings(Readings):
    """Columns cycles and the crack's size; specimen, where there are several; and any loads."""

    ignore: tuple[Text, ...] = key(
        "Columns to ignore", "Headings of columns that look like the test's load, and are not.", ()
    )

    _loads: list[LoadColumn] = PrivateAttr(default_factory=list)
    _unreadable_loads: dict[str, str] = PrivateAttr(default_factory=dict)

    def wanted_columns(self) -> Sequence[Column]:
        return [
            Column("specimen", synonyms=("specimen id", "sample", "panel", "id"), text=True, required=False),
            Column("cycles", synonyms=("cycle", "n", "cycle count", "number of cycles")),
            *(Column(name, (units.LENGTH,), also, required=False) for name, also in SIZES.items()),
            *(wanted_column(name, kind) for name, kind in KINDS.items()),
        ]

    def parse(self, data: bytes, wanted: Sequence[Column]) -> FoundTable:
        """Read the table. A column of load that the case does not name is read separately, and may fail alone."""
        options = self.read_options()
        wanted = [column for column in wanted if column.name not in KINDS or column.name in self.columns]
        table = read_table(self.file, data, wanted, options)
        kinds = {name: KINDS[name] for name in self.columns if name in KINDS}
        for column in not_ignored(table, self.ignore):
            if (known_as := kind_of(column)) is None or known_as in self.columns:
                continue
            name = f"{known_as} {len(kinds) + 1}" if known_as in kinds else known_as
            trial = replace(options, columns={**options.columns, name: column.heading})
            added = wanted_column(name, KINDS[known_as])
            try:
                table = read_table(self.file, data, [*wanted, added], trial)
            except InputError as error:
                self._unreadable_loads[column.heading] = error.problems[0].message
            else:
                options, wanted, kinds[name] = trial, [*wanted, added], KINDS[known_as]
        filled = (name for name in kinds if not np.isnan(table.numbers[name]).all())
        self._loads = [LoadColumn(table.headings[name], kinds[name], table.numbers[name]) for name in filled]
        return table

    @property
    def loads(self) -> list[LoadColumn]:
        return self._loads

    @property
    def unreadable_loads(self) -> dict[str, str]:
        """Why each faulty column of load could not be read, by its heading."""
        return self._unreadable_loads

    @property
    def cycles(self) -> NDArray[np.float64]:
        return self.table.numbers["cycles"]

    @property
    def sizes(self) -> dict[str, NDArray[np.float64]]:
        return {name: values for name, values in self.table.numbers.items() if name in SIZES}

    @property
    def specimens(self) -> dict[str, NDArray[np.intp]]:
        """The records of each specimen, by its name."""
        records: dict[str, list[int]] = {}
        for index, name in enumerate(self.table.text.get("specimen") or ["1"] * len(self.cycles)):
            records.setdefault(name, []).append(index)
        return {name: np.array(indices) for name, indices in records.items()}

    def errors(self) -> Iterator[tuple[int | None, str, str]]:
        specimens = self.specimens
        if len(specimens) > MAX_SPECIMENS:
            yield None, "specimen", f"found {len(specimens)} specimens; give at most {MAX_SPECIMENS}"
            return
        for index in np.flatnonzero((self.cycles < 0) | (self.cycles > MOST_CYCLES)):
            yield int(index), "cycles", "this is no count of cycles; count up from the start of the test"
        advice = "list the readings in order"
        if "specimen" not in self.table.text:
            advice += ", and name several specimens in a column headed specimen"
        for records in specimens.values():
            for index in records[1:][np.diff(self.cycles[records]) < 1e-3]:
                yield int(index), "cycles", f"the cycles are no more than at the reading before; {advice}"
        for name, sizes in self.sizes.items():
            heading = self.table.headings[name]
            for index in np.flatnonzero(sizes < SHORTEST_CRACK):
                yield int(index), heading, "found no crack; start from the first reading that shows one"
            for records in specimens.values():
                longest = np.maximum.accumulate(sizes[records])
                for at in np.flatnonzero(sizes[records] < (1 - SHRINKAGE_ALLOWED) * longest)[:1]:
                    yield (
                        int(records[at]),
                        heading,
                        f"the crack has shrunk from {amount(longest[at], 'mm')} to "
                        f"{amount(sizes[records[at]], 'mm')}; check both readings",
                    )


class GrowthTest(Section):
    geometry: Annotated[str, Word(tuple(SPECIMENS))] = key("Type of growth specimen", "The kind of specimen.")
    width: Length = key(
        "Width of the growth specimen",
        "Width W: the whole width, or for compact tension from the load line to the back face.",
        symbol="W",
    )
    thickness: Length = key(
        "Thickness of the growth specimen",
        "Thickness. A record only, where a through crack's load is given as a stress.",
    )
    max_stress: PositiveStress | None = key(
        "Peak tensile stress", "Peak tension on the gross section.", None, symbol="S_m"
    )
    max_load: PositiveForce | None = key("Peak tensile force", "Peak tensile force.", None, symbol="P")
    max_bending_stress: PositiveStress | None = key(
        "Peak bending stress", "Peak bending stress at the cracked face.", None, symbol="S_b"
    )
    max_moment: Annotated[float, Number(units.MOMENT, 1e-6, 1e9)] | None = key(
        "Peak bending moment", "Peak bending moment.", None, symbol="M_b"
    )
    stress_ratio: StressRatio | None = key(
        "Stress ratio", "Least load over peak load, R, unless the readings give the loads.", None, symbol="R"
    )
    temperature: Temperature | None = key(
        "Temperature of the growth test", "Temperature of the test, which goes with the fitted law.", None
    )
    reduction: Annotated[Reduction, Choice(Reduction)] = key(
        "Method of finding rates", "How readings become rates.", "secant"
    )
    readings: GrowthReadings = key("Crack readings", "Crack size against cycles, such as {file: readings.csv}.")

    @property
    def specimen_type(self) -> type[GrowthSpecimen]:
        return SPECIMENS[self.geometry]

    @property
    def crack(self) -> CrackSize:
        return self.specimen_type.crack_in(self.readings.sizes)

    @property
    def given_peaks(self) -> dict[str, float]:
        return {name: getattr(self, name) for name in self.given(*TENSION, *BENDING)}

    @property
    def peak_keys(self) -> list[str]:
        """The keys in which the peak is stated. If the case has none, the one that the readings give."""
        found = {column.kind.quantity for column in self.readings.loads}
        suitable = (name for name in PEAK_QUANTITIES if name in self.specimen_type.load_keys)
        return list(self.given_peaks) or [name for name in suitable if PEAK_QUANTITIES[name] in found][:1]

    @cached_property
    def cycle(self) -> tuple[NDArray[np.float64], NDArray[np.float64]] | None:
        """The peak and the trough at each reading, as the first of `peak_keys`. None if they are not both known."""
        name, loads = self.peak_keys[0], self.readings.loads

        def columns_of(quantity: Quantity | None) -> list[LoadColumn]:
            return [column for column in loads if column.kind.quantity in (quantity, None)]

        given = self.given_peaks.get(name)
        ends = cycle_from(given, self.stress_ratio, columns_of(PEAK_QUANTITIES[name]))
        if ends is None and given and loads:  # columns of force still give the ratio for a stress in the case
            other = cycle_from(None, None, columns_of(loads[0].kind.quantity))
            ends = (np.asarray(given), given * other[1] / other[0]) if other and other[0].all() else None
        if ends is None:
            return None
        peak, trough, _ = np.broadcast_arrays(*ends, self.readings.cycles)
        return peak, trough

    @rule
    def _load_suits_geometry(self) -> Errors:
        suitable, given = self.specimen_type.load_keys, self.given(*TENSION, *BENDING)
        for name in given:
            if name not in suitable:
                yield name, f"{self.geometry} does not take this; give {listed(suitable, 'or')}"
        if set(given) <= set(suitable):
            yield from self.one_of(*TENSION, required=False)
            yield from self.one_of(*BENDING, required=False)

    @rule
    def _cycle_is_known(self) -> Errors:
        why = "".join(
            f". The column {quoted(heading)} could not be read: {fault}"
            for heading, fault in self.readings.unreadable_loads.items()
        )
        found = {column.kind.quantity for column in self.readings.loads} - {None}
        # Where a specimen may be both pulled and bent, its columns do not say which applies.
        is_unclear = (
            self.specimen_type.takes_tension_and_bending()
            and not self.given_peaks
            and (
                len(found) > 1
                or (found == {units.STRESS} and any("bend" in it.heading.lower() for it in self.readings.loads))
            )
        )
        if not self.peak_keys or is_unclear or (self.cycle is None and self.stress_ratio is not None):
            yield "", f"add the peak load, as {listed(self.specimen_type.load_keys, 'or')}{why}"
        elif self.cycle is None:
            yield "stress_ratio", f"missing; add it, or give the readings columns of the peak and the least load{why}"
        else:
            peak, trough = self.cycle
            for index in np.flatnonzero((peak <= 0) | (trough >= peak))[:1]:
                row = self.readings.table.rows[index]
                yield (
                    "readings",
                    f"the loads in row {row} make no cycle; the peak must be above zero and above the least load",
                )

    @rule
    def _enough_readings(self) -> Errors:
        fewest, specimens = FEWEST_READINGS[self.reduction], self.readings.specimens
        name = min(specimens, key=lambda name: len(specimens[name]))
        if (count := len(specimens[name])) < fewest:
            whose = f" of specimen {name[:60]}" if len(specimens) > 1 else ""
            yield "readings", f"found too few readings{whose}, {count}; {self.reduction} needs at least {fewest}"

    @rule
    def _crack_suits_geometry(self) -> Errors:
        if set(self.readings.sizes) not in self.specimen_type.size_columns:
            headings = [repr(self.readings.table.headings[name]) for name in self.readings.sizes]
            found = listed(headings) if headings else "no size of crack"
            yield "readings", f"found {found}; {self.geometry} needs {self.specimen_type.headings_wanted}"
            return
        for name, extent in self.specimen_type.extents(self.crack).items():
            if extent.max() >= getattr(self, name):
                yield (
                    "readings",
                    f"found a crack of {amount(extent.max(), 'mm')} in row "
                    f"{self.readings.table.rows[extent.argmax()]}, "
                    f"not less than the {name} of {amount(getattr(self, name), 'mm')}; check both and their units",
                )
