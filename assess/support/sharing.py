"""Sharing a long calculation among the cores.

The helpers are plain subprocesses. `multiprocessing` would run a user's script again unless it had a `__main__` guard,
and refuses to start from a daemon. Threads would wait for each other between numpy's many short calls.
"""

import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from itertools import islice
from queue import SimpleQueue
from typing import IO, Any, Generic, TypeVar

from assess.support.cores import ONE_THREAD, cores

Job = TypeVar("Job")
Answer = TypeVar("Answer")

COMMAND = (sys.executable, "-P", "-c", "from assess.support.sharing import serve; serve()")
SECONDS_FOR_EACH = 1.0
"""The least work that is worth a process, which takes about half as long to start."""


def on_all_cores(work: Callable[[Job], Answer], jobs: Iterable[Job], count: int) -> Iterator[Answer]:
    """The answers to `count` jobs of about equal length, in no fixed order. `work` must be fit to pickle.

    This process works too, and does again any job that a helper fails at. So an error is raised here, as by `map`.
    """
    jobs, began = iter(jobs), time.thread_time()
    yield from map(work, islice(jobs, 1))
    seconds_left = (time.thread_time() - began) * (count - 1)
    with _Team(work, jobs) as team:
        for _ in range(min(_cores_allowed(), count - 1, int(seconds_left / SECONDS_FOR_EACH)) - 1):
            team.add_helper()
        # Strict, since an error in making a job on a helper's thread would otherwise just end the jobs early.
        yield from (answer for answer, _ in zip(team.answers(), range(count - 1), strict=True))


def _cores_allowed() -> int:
    """OMP_NUM_THREADS is the usual way to hold numerical work to fewer, and a fleet's workers have it at 1."""
    if getattr(sys, "frozen", False):  # sys.executable is then somebody's program, and not Python
        return 1
    limit = os.environ.get("OMP_NUM_THREADS", "")
    return min(cores(), int(limit)) if limit.isdecimal() else cores()


class _Team(Generic[Job, Answer]):
    def __init__(self, work: Callable[[Job], Answer], jobs: Iterator[Job]) -> None:
        self._work, self._jobs, self._lock = work, jobs, threading.Lock()
        self._helpers: list[tuple[subprocess.Popen[bytes], threading.Thread]] = []
        self._unanswered = 0
        self._returned: SimpleQueue[tuple[Job, list[Answer]]] = SimpleQueue()
        """Each job that a helper took, with its answer if it gave one."""

    def __enter__(self) -> "_Team[Job, Answer]":
        return self

    def __exit__(self, *_: object) -> None:
        for process, thread in self._helpers:
            with suppress(OSError), process:
                process.kill()
                thread.join()
            process.wait()

    def add_helper(self) -> None:
        environment = os.environ | ONE_THREAD | {"PYTHONPATH": os.pathsep.join(map(str, sys.path))}
        with suppress(OSError):
            pipe = subprocess.PIPE
            process = subprocess.Popen(COMMAND, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, env=environment)
            thread = threading.Thread(target=self._feed, args=(process, pickle.dumps(self._work)), daemon=True)
            thread.start()
            self._helpers.append((process, thread))

    def answers(self) -> Iterator[Answer]:
        while True:
            # What has come back goes first, then a new job, and only then a wait for the helpers.
            if self._returned.empty() and (taken := self._take()):
                job, answered = taken[0], list[Answer]()
            elif self._unanswered:
                job, answered = self._returned.get()
            else:
                return
            yield answered[0] if answered else self._work(job)
            with self._lock:
                self._unanswered -= 1

    def _take(self) -> list[Job]:
        """The next job, if there is one."""
        with self._lock:
            taken = list(islice(self._jobs, 1))
            self._unanswered += len(taken)
            return taken

    def _feed(self, process: "subprocess.Popen[bytes]", work: bytes) -> None:
        assert process.stdin
        assert process.stdout
        with suppress(OSError, EOFError, pickle.UnpicklingError):
            process.stdin.write(work)
            process.stdin.flush()
            pickle.load(process.stdout)  # it takes no job until it is ready, so nobody waits for it to start
            while taken := self._take():
                answered = []
                try:
                    _send(taken[0], process.stdin)
                    answered.append(pickle.load(process.stdout))
                finally:
                    self._returned.put((taken[0], answered))


def _send(message: Any, pipe: IO[bytes]) -> None:
    pickle.dump(message, pipe)
    pipe.flush()


def serve() -> None:
    """A helper's whole life. It ends when its pipes close, so it cannot outlive the process that started it."""
    work = pickle.load(sys.stdin.buffer)
    _send("ready", sys.stdout.buffer)
    while True:
        _send(work(pickle.load(sys.stdin.buffer)), sys.stdout.buffer)
