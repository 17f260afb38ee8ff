"""Times warm assessments, and whole commands on large cases."""

import tempfile
from functools import partial
from pathlib import Path

import numpy as np

import assess
from tests.benchmarks.measure import ASSESS, chosen, cold, in_turn, processor_time
from tests.support import CASES, PLATE, as_bytes, changed, loaded


def warm_assessments():
    fifty = assess.load_case(CASES / "plate-fifty-flaws.yaml")
    row = [
        {"depth": f"{1 + n % 3} mm", "length": f"{6 + n % 7} mm", "centre": f"{500 + 20 * n + n % 4} mm"}
        for n in range(50)
    ]
    crowded = {"flaws": row, "plate.width": "2 m", "growth.coalescence": "contact"}
    cases = {
        "one flaw that passes": loaded(PLATE),
        "one flaw that fails, with what would pass": loaded(PLATE, {"service.required_cycles": 2e6}),
        "one flaw in a welded cylinder": assess.load_case(CASES / "cylinder-kiln-weld.yaml"),
        "fifty flaws": fifty,
        "fifty interacting flaws that merge and fail": loaded(PLATE, crowded),
    }
    for name, case in cases.items():
        whole, brief = in_turn(partial(assess.run, case), partial(assess.run, case, brief=True))
        print(f"Warm assessment, {name}: {1000 * whole:.0f} ms, in brief {1000 * brief:.0f} ms")


def whole_commands():
    history = {"file": "h.csv", "acts_as": "membrane", "duration": "30 day"}
    long = {"loading": {"history": history}, "service": {"required_life": "1 year"}}
    cases = {
        "a million lives": {
            "uncertainty": {
                "allowed_probability": 0.01,
                "samples": 10**6,
                "growth_rate_log10_sd": 0.2,
                "stress_cov": 0.1,
            }
        },
        "five million readings, Paris's law": long,
        "five million readings, two-stage law": long | {"growth.law": {"kind": "bs7910_steel_air"}},
    }
    with tempfile.TemporaryDirectory() as folder, Path(folder, "h.csv").open("w") as file:
        file.write("stress [MPa]\n")
        for block in np.random.default_rng(1).normal(60, 15, (50, 100_000)):
            file.writelines(f"{stress:.2f}\n" for stress in block.tolist())
        file.flush()
        for name, changes in cases.items():
            Path(folder, "case.json").write_bytes(as_bytes(changed(PLATE, changes)))
            start = processor_time()
            _, megabytes = cold(*ASSESS, "check", Path(folder, "case.json"))
            print(f"assess check, {name}: {processor_time() - start:.1f} s, {megabytes:.0f} MB")


def main():
    # Whole commands come first, since a child's peak memory starts from its parent's.
    for benchmark in chosen(whole_commands, warm_assessments):
        benchmark()


if __name__ == "__main__":
    main()
