"""Monte Carlo on several cores, with real helper processes."""

import multiprocessing
import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import numpy as np
import psutil
import pytest

from assess.checks.cracked.study import CrackedStudy
from assess.mechanics.growth import scatter
from assess.support import sharing
from tests.support import PLATE, ROOT, loaded

EAGER = {"SECONDS_FOR_EACH": 1e-9, "cores": lambda: 2}


@pytest.fixture(autouse=True)
def eager(monkeypatch):
    """Any work is worth a helper, on any machine."""
    monkeypatch.delenv("OMP_NUM_THREADS", raising=False)
    for name, value in EAGER.items():
        monkeypatch.setattr(sharing, name, value)


class WithAHelper:
    """Work that its owner holds back from until a helper has begun some, so that both surely take part."""

    def __init__(self, work, folder):
        self.work, self.owner, self.sign, self.first = work, os.getpid(), folder / "helped", True

    def __call__(self, job):
        if os.getpid() != self.owner:
            self.sign.touch()
        for _ in range(0 if self.first else 6000):
            if self.sign.exists():
                break
            time.sleep(0.01)
        self.first = False
        return os.getpid(), self.work(job)


def shared(work, jobs, folder):
    """The processes that answered, and their answers."""
    jobs = list(jobs)
    workers, answers = zip(*sharing.on_all_cores(WithAHelper(work, folder), jobs, len(jobs)), strict=True)
    return set(workers), answers


def is_helped(folder):
    workers, answers = shared(abs, range(-5, 0), folder)
    return len(workers) == 2 and sorted(answers) == [1, 2, 3, 4, 5]


def exit_unless_helped(folder):
    vars(sharing).update(EAGER)
    sys.exit(not is_helped(folder))


def dies_in_a_helper(owner, job):
    return job if os.getpid() == owner else os._exit(1)


def test_a_seed_gives_the_same_lives_on_one_core_and_on_two(tmp_path, monkeypatch):
    monkeypatch.setattr(scatter, "_CHUNK_ELEMENTS", 200)
    it, workers = CrackedStudy(loaded(PLATE, {"growth.law": {"kind": "bs7910_steel_air"}})), set()

    def on_two(work, jobs):
        seen, answers = shared(work, jobs, tmp_path)
        workers.update(seen)
        return answers

    def lives(apply):
        chunks = scatter.sample_lives(it.model, it.sized, scatter.Scatter(0, 0.3, 0.1, 0.5, 1), 350, 5, apply)
        return np.sort(np.concatenate([lives for lives, _ in chunks])).tolist()

    assert lives(on_two) == lives(map)
    assert len(workers) == 2


def test_work_is_shared_from_any_thread(tmp_path):
    with ThreadPoolExecutor() as threads:
        assert threads.submit(is_helped, tmp_path).result()


def test_work_is_shared_from_a_daemon_process(tmp_path):
    process = multiprocessing.get_context("spawn").Process(target=exit_unless_helped, args=(tmp_path,), daemon=True)
    process.start()
    process.join()
    assert process.exitcode == 0


def test_a_script_with_no_main_guard_runs_once(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(
        f"import pathlib, sys; sys.path.append({str(ROOT)!r}); print('ran', file=open('log', 'a'), flush=True)\n"
        "from tests.test_sharing import exit_unless_helped; exit_unless_helped(pathlib.Path.cwd())"
    )
    subprocess.run([sys.executable, script], cwd=tmp_path, check=True)
    assert (tmp_path / "log").read_text() == "ran\n"


def test_a_worker_of_a_fleet_starts_no_helper(monkeypatch):
    for name, value in sharing.ONE_THREAD.items():
        monkeypatch.setenv(name, value)
    monkeypatch.delattr(subprocess, "Popen")
    assert list(sharing.on_all_cores(abs, range(-5, 0), 5)) == [5, 4, 3, 2, 1]


def test_the_job_of_a_helper_that_dies_is_done_again(tmp_path):
    workers, answers = shared(partial(dies_in_a_helper, os.getpid()), range(5), tmp_path)
    assert (workers, sorted(answers)) == ({os.getpid()}, [0, 1, 2, 3, 4])


def test_an_error_is_raised_and_leaves_no_helper_behind(tmp_path):
    before = set(psutil.Process().children())
    with pytest.raises(ValueError, match="invalid literal"):
        shared(int, "12xx", tmp_path)
    assert set(psutil.Process().children()) <= before


def test_missing_jobs_are_an_error():
    with pytest.raises(ValueError, match="longer"):
        list(sharing.on_all_cores(abs, range(4), 5))
