"""Timing for the benchmarks. Each takes the best of a few runs, which is the one least disturbed."""

import os
import subprocess
import sys
import time
from unittest.mock import patch

ASSESS = (sys.executable, "-c", "from assess.cli import main; main()")


def chosen(*benchmarks):
    """Those named on the command line, or else all."""
    by_name = {it.__name__: it for it in benchmarks}
    return [by_name[name] for name in sys.argv[1:] or by_name]


def processor_time():
    """Of this process and of those that it has waited for. Other work on the machine hardly changes it."""
    times = os.times()
    return time.process_time() + times.children_user + times.children_system


def in_turn(*works, repeats=3, clock=processor_time):
    """The best time of each work. They are run in turn, so that all meet the same conditions."""

    def once(work):
        start = clock()
        work()
        return clock() - start

    return [min(times) for times in zip(*([once(work) for work in works] for _ in range(repeats)), strict=True)]


def on_one_core():
    return patch.dict(os.environ, OMP_NUM_THREADS="1")


def cold(*command):
    """Wall time and peak memory in MB of one fresh process, which must not crash."""
    start = time.perf_counter()
    process = subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    assert process.returncode in (0, 1, 3), command
    return time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
