"""Times warm assessments, and whole commands on large cases."""

import tempfile
from pathlib import Path

import numpy as np

import assess
from tests.benchmarks.measure import ASSESS, cold, in_turn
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
        "fifty flaws": fifty,
        "fifty interacting flaws that merge and fail": loaded(PLATE, crowded),
    }
    for name, case in cases.items():
        print(f"Warm assessment, {name}: {1000 * in_turn(lambda case=case: assess.run(case))[0]:.0f} ms")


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
            wall, megabytes = cold(*ASSESS, "check", Path(folder, "case.json"))
            print(f"assess check, {name}: {wall:.1f} s, {megabytes:.0f} MB")


def main():
    whole_commands()  # first, since a child's peak memory starts from its parent's
    warm_assessments()


if __name__ == "__main__":
    main()
