"""The inputs of a specimen's kinetic life: its shape, a tensile test, its metal and its load cycle."""

import math
from collections.abc import Iterator, Sequence
from typing import Annotated, Literal

import numpy as np
from numpy.typing import NDArray

from assess.case.fields import Allowance, Choice, Length, Number, PositiveStress, Stress, Temperature
from assess.case.section import Errors, Section, key, rule
from assess.case.tabular import Readings
from assess.reading import units
from assess.reading.tables.types import Column
from assess.support.notation import amount, percent

Element = Literal["Ag", "Al", "Cd", "Cu", "Fe", "Mg", "Nb", "Ni", "Pb", "Pt", "Ti", "V", "Zn", "Zr"]
Waveform = Literal["sine", "triangle", "trapezoid"]
Hold = Annotated[float, Number(units.TIME, 0, 1e9)]

FEWEST_TENSILE_READINGS = 5
SPIKE = 0.005  # of the peak; 1 % on the strength moves the life nearly fourfold
CREDIBLE_STRENGTHS = (1, 5000)


class Coupon(Section):
    diameter: Length | None = key("Specimen diameter", "Diameter of a round specimen. A record only.", None)
    thickness: Length | None = key(
        "Specimen thickness", "Thickness B of a flat specimen. A record only, unless it is cracked.", None, symbol="B"
    )
    initial_crack: Allowance | None = key(
        "Initial crack length", "Length a1 of the crack at the start. None, if left out.", None, symbol="a_1"
    )

    @rule
    def _round_or_flat(self) -> Errors:
        yield from self.one_of("diameter", "thickness", required=False)
        if self.initial_crack and self.thickness is None:
            yield "initial_crack", "the method takes a crack only in a flat specimen; give its thickness"


class TensileRecord(Readings):
    """A testing machine's export: columns time, and load or stress."""

    def wanted_columns(self) -> Sequence[Column]:
        stress = ("tensile stress", "engineering stress")
        return [
            Column("time", (units.TIME,), ("elapsed time", "test time", "total time")),
            Column("load", (units.FORCE,), ("force", "standard force", "axial force"), required=False, measured=True),
            Column("stress", (units.STRESS,), stress, required=False, measured=True),
        ]

    @property
    def time(self) -> NDArray[np.float64]:
        return self.table.numbers["time"]

    def errors(self) -> Iterator[tuple[int | None, str, str]]:
        signals = [name for name in self.table.numbers if name != "time"]
        if not signals:
            yield (
                None,
                "load",
                "no column is headed load or stress; name its heading, as in `columns: {load: Axial Load}`",
            )
        if len(self.time) < FEWEST_TENSILE_READINGS:
            yield None, "time", f"found {len(self.time)} readings; a curve needs at least {FEWEST_TENSILE_READINGS}"
            return
        for index in np.flatnonzero(np.diff(self.time) < 0):
            yield int(index) + 1, "time", "the time is earlier than in the row before; give one test, in order"
            return
        for name in signals:
            signal = self.table.numbers[name]
            top = int(signal.argmax())
            if signal[top] <= 0 or not (signal[:top] <= signal[top] / 2).any():
                yield top, name, "the record does not climb to this peak; give the whole test, with tension positive"
            elif (signal[:top][self.time[:top] == self.time[top]] <= 0.9 * signal[top]).any():
                yield top, "time", "the last tenth of the climb to this peak takes no time; export more decimals"
            elif (jump := _unexplained_jump(self.time[: top + 1], signal[: top + 1])) > SPIKE:
                yield top, name, f"the peak stands {percent(jump, 2)} above the curve's trend; remove the spike"


def _unexplained_jump(time: NDArray[np.float64], signal: NDArray[np.float64]) -> float:
    """The share by which the last reading exceeds the curve before it, extended at twice that curve's slope."""
    before = signal[:-1]
    climb = np.flatnonzero(before[:-1] <= before.max() / 2)
    climb_time = time[-2] - time[climb[-1]] if len(climb) else 0
    slope = (before[-1] - before[climb[-1]]) / climb_time if climb_time else 0
    step = (time[-1] - time[-2]) or np.diff(time).mean()  # rounding can give two readings one time
    return float(1 - (before.max() + 2 * max(slope, 0) * step) / signal[-1])


class TensileTest(Section):
    time_to_fracture: Annotated[float, Number(units.TIME, 1e-3, 1e7)] | None = key(
        "Time to fracture in tension",
        "Time from no load to material.tensile_strength, at a steady rate.",
        None,
        symbol="t_u",
    )
    readings: TensileRecord | None = key(
        "Tensile readings", "The machine's export, in place of the time and the strength.", None
    )
    diameter: Length | None = key(
        "Diameter of the tensile piece", "Diameter of a round test piece, to turn the readings' load into stress.", None
    )
    width: Length | None = key("Width of the tensile piece", "Width of a flat test piece, likewise.", None)
    thickness: Length | None = key("Thickness of the tensile piece", "Thickness of a flat test piece, likewise.", None)
    temperature: Temperature = key("Temperature of the tensile test", "Temperature of the tensile test.", symbol="θ_u")

    @property
    def area(self) -> float | None:
        if self.diameter:
            return math.pi / 4 * self.diameter**2
        return self.width * self.thickness if self.width and self.thickness else None

    @property
    def stress(self) -> NDArray[np.float64] | None:
        """The recorded stress: from the load, where the section is given."""
        columns = self.readings.table.numbers if self.readings else {}
        if self.area and "load" in columns:
            return units.convert(columns["load"] / self.area, "MN/mm^2", units.STRESS)
        return columns.get("stress")

    @rule
    def _time_or_readings(self) -> Errors:
        yield from self.one_of("time_to_fracture", "readings")

    @rule
    def _section_for_a_load(self) -> Errors:
        section = self.given("diameter", "width", "thickness")
        if section and not (self.readings and "load" in self.readings.table.numbers):
            yield section[0], "this turns a column of load into stress, and there is none; remove it"
        elif section not in ([], ["diameter"], ["width", "thickness"]):
            yield section[-1], "give the diameter alone, or both the width and the thickness"
        elif self.readings and self.stress is None:
            yield "readings", "found a load; add the test piece's diameter, or its width and thickness, beside this"
        elif self.stress is not None and not CREDIBLE_STRENGTHS[0] <= self.stress.max() <= CREDIBLE_STRENGTHS[1]:
            yield "readings", f"found a strength of {amount(self.stress.max(), 'MPa')}; check the units"


class Kinetics(Section):
    element: Annotated[Element, Choice(Element)] | None = key(
        "Base metal", "The base metal, which sets the bond energy.", None
    )
    bond_energy: Annotated[float, Number(units.MOLAR_ENERGY, 10, 2000)] | None = key(
        "Bond energy", "Bond energy U0, in place of the element.", None, symbol="U_0"
    )

    @rule
    def _element_or_energy(self) -> Errors:
        yield from self.one_of("element", "bond_energy")


class SpecimenLoading(Section):
    mean_stress: Stress = key("Mean stress", "Mean stress Sm.", symbol="S_m")
    stress_amplitude: PositiveStress = key(
        "Stress amplitude", "Stress amplitude Sa, which is half the range.", symbol="S_a"
    )
    frequency: Annotated[float, Number(units.FREQUENCY, 1e-9, 1e6)] = key(
        "Frequency", "Frequency of the cycle.", symbol="f"
    )
    temperature: Temperature = key("Temperature of the fatigue test", "Temperature of the fatigue test.", symbol="θ")
    waveform: Annotated[Waveform, Choice(Waveform)] = key("Waveform", "Shape of the cycle.", "sine")
    hold_at_peak: Hold | None = key("Hold at the peak", "How long a trapezoid stays at its peak.", None)
    hold_at_trough: Hold | None = key(
        "Hold at the trough", "How long a trapezoid stays at its trough. No time, if left out.", None
    )

    @rule
    def _holds_fit_a_trapezoid(self) -> Errors:
        if self.waveform != "trapezoid":
            for name in self.given("hold_at_peak", "hold_at_trough"):
                yield name, f"a {self.waveform} has no holds; remove this, or write waveform: trapezoid"
        elif self.hold_at_peak is None:
            yield "hold_at_peak", "missing; a trapezoid needs it, such as 20 ms"
        elif (self.hold_at_trough or 0) * self.frequency > 0.999:
            yield "hold_at_trough", "this fills the whole cycle, and leaves no time to reach the peak; shorten it"
        elif (held := self.hold_at_peak + (self.hold_at_trough or 0)) * self.frequency > 1 + 1e-9:
            yield (
                "hold_at_peak",
                f"the holds take {amount(held, 's')}, but at this frequency a cycle lasts "
                f"{amount(1 / self.frequency, 's')}; shorten them",
            )
