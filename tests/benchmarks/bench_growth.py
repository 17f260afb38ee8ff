"""Times crack growth: a long row of flaws, and Monte Carlo by load, by geometry and by the number of cores.

Run: python -m tests.benchmarks.bench_growth [NAME …], where a name is one of the functions in `main`.
"""

import time

import numpy as np

import assess
from assess.checks.cracked.study import CrackedStudy
from assess.mechanics.growth import integration
from assess.support.cores import cores
from tests import random_geometries, reference
from tests.benchmarks.measure import chosen, in_turn, on_one_core
from tests.support import PLATE, loaded

SCATTER = {"allowed_probability": 0.5, "growth_rate_log10_sd": 0.2, "stress_cov": 0.1}
SIZES = {"depth_sd": "0.2 mm", "length_sd": "0.5 mm"}
# Strong enough that every life ends at the depth limit, as the plain integration assumes.
STRONG = {"material.yield_strength": "900 MPa", "material.tensile_strength": "999 MPa"}


def running(case, changes, files=None):
    case = loaded(case, changes, files)
    return lambda: assess.run(case)


def scattered(samples, **more):
    return {"uncertainty": SCATTER | {"samples": samples} | more}


def row_of_flaws():
    def row(count):
        flaws = [
            {"depth": f"{1 + n % 3 + n / 1000} mm", "length": f"{6 + n % 7} mm", "centre": f"{500 + 20 * n + n % 4} mm"}
            for n in range(count)
        ]
        changes = {"flaws": flaws, "plate.width": f"{1000 + 20 * count} mm", "growth.coalescence": "contact"}
        return running(PLATE, changes | {"service.required_cycles": 1000})

    few, many = in_turn(row(20), row(200))
    print(f"200 flaws in a row: {many:.2f} s, 20 flaws {few:.2f} s: {many / few:.1f} times as long (target: 15)")


def long_history():
    def under(points, law, **loading):
        signal = np.random.default_rng(1).normal(60, 25, points)
        files = {"h.csv": "stress [MPa]\n" + "".join(f"{it:.2f}\n" for it in signal)}
        loading["history"] = {"file": "h.csv", "acts_as": "membrane", "duration": "1 year"}
        return running(PLATE, law | {"loading": loading, "service": {"required_life": "1 year"}}, files)

    law = {"growth.law": {"kind": "bs7910_steel_air"}, **scattered(20_000, growth_rate_log10_sd=0, **SIZES)}
    histories = {
        "50,000 points": under(50_000, law),
        "50,000 points and residual stress": under(50_000, law, residual_stress="100 MPa"),
        "a million points": under(1_000_000, law),
    }
    with on_one_core():
        steady, *others = in_turn(running(PLATE, law | {"service.required_cycles": 1000}), *histories.values())
    for name, it in zip(histories, others, strict=True):
        print(f"20,000 lives, {name}: {it:.2f} s, a steady load {steady:.2f} s: {it / steady:.1f} times (target: 10)")


def against_scipy(solved=200, simulated=200_000):
    rate, stress, depth, length = np.random.default_rng(1).lognormal(0, [[0.46], [0.1], [0.2], [0.12]], (4, solved))

    def solve():
        return [
            reference.life_to_depth_limit(a, 2 * c, 20, 100, 100 * s, lambda k, r=r: r * 1e-8 * k**3)[0]
            for r, s, a, c in np.array([rate, stress, depth, length]).T.tolist()
        ]

    study = CrackedStudy(loaded(PLATE, STRONG))
    model, flaws = study.model.times(growth_rate=rate, stress=stress), study.with_sizing_error(depth, length)
    difference = np.abs(integration.grow(model, flaws, tolerance=integration.COARSE).cycles / solve() - 1).max()
    with on_one_core():
        theirs, ours = in_turn(solve, running(PLATE, STRONG | scattered(simulated, **SIZES)))
    theirs, ours = theirs / solved, ours / simulated
    print(
        f"Monte Carlo on one core: {1e6 * ours:.1f} µs a life, solve_ivp {1e6 * theirs:.0f} µs: "
        f"{theirs / ours:.0f} times as fast (target: 300), differing by at most {100 * difference:.3f} %"
    )


def all_cores():
    """The first process works from start to end, so its processor time is the wall time on an idle machine."""
    everywhere = running(PLATE, STRONG | scattered(1_000_000, **SIZES))
    one, each = in_turn(on_one_core()(everywhere), everywhere, repeats=2, clock=time.process_time)
    print(f"A million lives: {each:.1f} s on {cores()} cores, {one:.1f} s on one: {one / each:.2f} times as fast")


def geometries():
    changes = scattered(50_000) | {"service.required_cycles": 1000}
    runs = [running(random_geometries.ordinary(*it, 1), changes) for it in random_geometries.GEOMETRIES]
    with on_one_core():
        surface, *others = in_turn(*runs)
    for (wall, flaw), it in zip(random_geometries.GEOMETRIES[1:], others, strict=True):
        print(f"50,000 lives, {wall} {flaw}: {it:.2f} s: {it / surface:.2f} times the plate's surface flaw (target: 3)")


def main():
    for benchmark in chosen(row_of_flaws, long_history, against_scipy, all_cores, geometries):
        benchmark()


if __name__ == "__main__":
    main()
