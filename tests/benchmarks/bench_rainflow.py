"""Times rainflow counting against PyPI's `rainflow` and pyLife's compiled counter, and the reading of a long history.

Run: python -m tests.benchmarks.bench_rainflow [POINTS]
"""

import sys
import time
from functools import partial

import numpy as np
import rainflow
from pylife.stress.rainflow import FourPointDetector, LoopValueRecorder

from assess.mechanics.loads.rainflow import count_cycles
from assess.reading.tables.read import read_table
from assess.reading.tables.types import Column
from assess.reading.units import STRESS
from tests.benchmarks.measure import in_turn


def signals(points):
    rng = np.random.default_rng(1)
    step = np.arange(points)
    return {
        "white noise": rng.normal(size=points),
        "noisy sine": np.round(100 * np.sin(step / 5) + rng.normal(scale=10, size=points), 1),
        "ring-downs": np.sin(step * 0.6) * np.exp(-(step % 50_000) / 20_000),
        "beats": np.sin(step * 0.6) + np.sin(step * 0.6003),
    }


def timed(work, *arguments, **options):
    start = time.process_time()
    result = work(*arguments, **options)
    return time.process_time() - start, result


def by_pylife(signal):
    return FourPointDetector(recorder=LoopValueRecorder()).process(signal).recorder.values_from


def compare_counting(points):
    for name, signal in signals(points).items():
        # A list is what `rainflow` is fastest on, and making it is not charged.
        pure, counted = timed(list, rainflow.extract_cycles(signal.tolist()))
        count = partial(count_cycles, signal, repeating=False)
        ours, compiled = in_turn(count, partial(by_pylife, signal))
        assert count().count.sum() == sum(cycle[2] for cycle in counted)
        print(
            f"{name:12} {ours:6.3f} s, rainflow {pure:6.2f} s: {pure / ours:5.1f} times as fast; "
            f"pyLife {compiled:6.3f} s: {compiled / ours:5.2f} times as fast"
        )


def time_reading(points):
    values = np.round(np.random.default_rng(1).normal(100, 30, points), 2).tolist()
    toa5 = '"TOA5"\n"TIMESTAMP","RECORD","stress"\n"TS","RN","MPa"\n"","","Smp"\n'
    forms = {
        "one column": ("stress [MPa]\n", "{1}\n"),
        "TOA5": (toa5, '"2026-11-01 00:00:00.01",{0},{1}\r\n'),
    }
    for name, (head, line) in forms.items():
        data = (head + "".join(line.format(*record) for record in enumerate(values))).encode()
        seconds, table = timed(read_table, "history.csv", data, [Column("stress", (STRESS,), measured=True)])
        assert table.numbers["stress"].tolist() == values
        print(f"{name:12} {seconds:6.2f} s to read {len(data) / 1e6:.0f} MB")


def main():
    points = int(sys.argv[1]) if len(sys.argv) > 1 else 5_000_000
    print(f"{points:,} points")
    compare_counting(points)
    time_reading(points)


if __name__ == "__main__":
    main()
