"""A history counted into cycles, and the figures of any variable load."""

from dataclasses import dataclass, replace
from typing import Self, TypeVar

import numpy as np

from assess.case.history import History
from assess.case.variable_loads import VariableLoads
from assess.mechanics.loads.rainflow import count_cycles
from assess.mechanics.numerics.arrays import Array, floats
from assess.mechanics.numerics.thinning import thin
from assess.reading import units
from assess.result.figure import Axis, Look, Plot, Series, panel
from assess.support.doubt import Doubt
from assess.support.notation import amount, number, time_span

TRACE_POINTS = 1600
SPECTRUM_POINTS = 200
DAMAGE_BARS = 20
LEAST_RANGE = 2.0  # MPa, or 10 µε in steel. Less is a gauge's noise, or kPa for MPa
FAINT_RANGE = 10.0
CREDIBLE_PEAK = 10.0  # a typed load that reaches this is no slip of unit, however little it changes
DURATION_TOLERANCE = 1.1
FLAT_SIGNAL = Doubt(
    "flat-signal",
    f"The measured stress changes by less than {amount(LEAST_RANGE, 'MPa')}. That points to a dead gauge or a slip of "
    "unit, not to a safe load.",
    "Check the gauge and the unit, and give the range of stress in service.",
)
FAINT_LOAD = Doubt(
    "faint-load",
    f"The stress given stays under {amount(CREDIBLE_PEAK, 'MPa')}, and changes by less than "
    f"{amount(LEAST_RANGE, 'MPa')}. That points to a slip of unit, not to a safe load.",
    "Check the loads and their units.",
)
NO_EXTREME = "The history may have missed the worst load, and no heavier trip or upset is given (loading.extreme)."
COUNTING = (
    "The history repeats. It is counted by the rainflow method from its highest peak, so that every cycle closes."
)


@dataclass(frozen=True)
class CountedHistory:
    low: Array
    high: Array
    count: Array
    samples: int
    trace_at: Array
    trace: Array
    """The signal, thinned without losing a peak."""

    @classmethod
    def of(cls, history: History) -> Self:
        """In the signal's own quantity."""
        signal = history.signal
        low, high, count = count_cycles(signal, repeating=True)
        shown = thin(signal, TRACE_POINTS)
        return cls(low, high, floats(count), len(signal), floats(shown + 1), signal[shown])

    def as_stress(self, history: History, modulus: float | None, slope: float = 1, intercept: float = 0) -> Self:
        """Strain becomes stress through the modulus, and load through the load response."""
        if history.quantity == units.STRAIN:
            assert modulus is not None
            slope, intercept = modulus * 1e-6, 0
        elif history.quantity == units.STRESS:
            slope, intercept = 1, 0
        if history.offset is not None:
            intercept += history.offset * (1 if history.offset.quantity == units.STRESS else slope)
        return self.times(slope, intercept)

    def times(self, slope: float, intercept: float) -> Self:
        low, high, trace = (slope * values + intercept for values in (self.low, self.high, self.trace))
        return replace(self, low=low, high=high, trace=trace)

    @property
    def doubts(self) -> tuple[Doubt, ...]:
        """Once the signal is a stress."""
        return (FLAT_SIGNAL,) if np.ptp(self.trace) < LEAST_RANGE else ()

    def figure(self, name: str = "stress", unit: str = "MPa") -> Plot:
        thinned = ", thinned without losing its peaks" if len(self.trace) < self.samples else ""
        return Plot.of(
            f"The {name} history: {self.samples:,} readings{thinned}. It holds {self.count.sum():,.0f} cycles, "
            f"between {number(self.trace.min())} and {amount(self.trace.max(), unit)}.",
            Axis(label="Reading"),
            Axis(label=f"{name.capitalize()} ({unit})"),
            Series.of("thin", "", self.trace_at, self.trace),
        )


def typed_load_doubts(peak: float, largest_range: float) -> tuple[Doubt, ...]:
    return (FAINT_LOAD,) if largest_range < LEAST_RANGE and peak < CREDIBLE_PEAK else ()


Loading = TypeVar("Loading", bound=VariableLoads)


def over_time_covered(loading: Loading | None) -> tuple[Loading, Doubt, str] | None:
    """Where a history's own times fall short of its duration: the loads by those times, a doubt and a warning."""
    history = loading.history if loading else None
    if not (loading and history and history.time_covered) or history.at_rest_otherwise:
        return None
    if history.duration <= DURATION_TOLERANCE * history.time_covered * (1 + 1e-9):
        return None
    covered = time_span(history.time_covered)
    fact = f"The history's own times cover {covered}, but its duration is given as {time_span(history.duration)}."
    settle = (
        "Does the plant stand idle for the rest of that duration? If so, add at_rest_otherwise: true to the history. "
        "If not, correct the duration."
    )
    return (
        loading.model_copy(update={"history": history.model_copy(update={"duration": history.time_covered})}),
        Doubt("history-duration", f"{fact} The life is too short if these cycles come every {covered}.", settle),
        f"{fact} The lives shown follow the duration, but the verdict and any date follow the shorter time. {settle}",
    )


def spectrum_figure(ranges: Array, count: Array, damage: Array, harm: str) -> Plot:
    """The exceedance spectrum, beside the share of `damage` that each size of cycle does."""
    order = np.argsort(-ranges)
    exceeded = np.cumsum(count[order])
    shown = np.arange(len(order))
    if len(order) > SPECTRUM_POINTS:
        shown = np.unique(np.geomspace(1, len(order), SPECTRUM_POINTS).round().astype(int) - 1)
    corners = np.repeat(np.r_[min(1, exceeded[0] / 2), exceeded[shown]], 2)[1:-1]

    edges = np.linspace(0, 1.001 * ranges.max(), DAMAGE_BARS + 1)
    cycle_share = 100 * np.histogram(ranges, edges, weights=count)[0] / count.sum()
    damage_share = 100 * np.histogram(ranges, edges, weights=damage)[0] / (damage.sum() or 1)
    middles, occupied = (edges[1:] + edges[:-1]) / 2, cycle_share > 0
    return Plot(
        caption=f"The load spectrum, and which of its cycles drive the {harm}.",
        panels=(
            panel(
                Axis(label="Cycles of this range or more", log=True),
                Axis(label="Stress range (MPa)", low=0),
                Series.of("line", "", corners, np.repeat(ranges[order][shown], 2)),
            ),
            panel(
                Axis(label="Stress range (MPa)", low=0),
                Axis(label="Share (%)", low=0),
                Series.of("bars", f"Share of the {harm}", edges, damage_share),
                Series.of("points", "Share of the cycles", middles[occupied], cycle_share[occupied], look=Look.LIMIT),
            ),
        ),
    )
