"""Long work, in processes of its own: it then blocks no page, can be stopped, and shares no drawing library."""

import multiprocessing
import os
import secrets
import signal
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from functools import partial
from multiprocessing.connection import Connection
from typing import Any

from assess.support import progress
from assess.support.errors import InputError

Task = Callable[[], Iterator[Any]]
"""Yields its result, or better and better results. It must be fit to pickle."""

SECONDS_SPARED = 0.7
"""A job that is no longer wanted may run this long, since a new process is slower than a warm one."""
MOST_IDLE = 3
MOST_REMEMBERED = 50

_starting = threading.Lock()


@dataclass
class Job:
    id: str = field(default_factory=lambda: secrets.token_hex(8))
    began: float = field(default_factory=time.monotonic)
    doing: str = ""
    share: float | None = None
    result: Any = None
    errors: list[str] = field(default_factory=list)
    finished: threading.Event = field(default_factory=threading.Event)
    is_wanted: bool = True

    @property
    def should_stop(self) -> bool:
        return not self.is_wanted and time.monotonic() - self.began > SECONDS_SPARED


class Workers:
    def __init__(self, *, in_background: bool = False) -> None:
        self._in_background = in_background
        self._lock = threading.Lock()
        self._idle: list[_Process] = []
        self._latest: dict[str, Job] = {}
        self._is_closed = False

    def start(self, subject: str, task: Task) -> Job:
        """The job replaces any earlier one on the same subject."""
        job = Job()
        with self._lock:
            earlier = self._latest.pop(subject, None)
            for old in [name for name, it in self._latest.items() if it.finished.is_set()][:-MOST_REMEMBERED]:
                del self._latest[old]
            self._latest[subject] = job
        threading.Thread(target=self._run, args=(job, task, earlier), daemon=True).start()
        return job

    def warm_up(self) -> None:
        """Start a process before it is needed."""
        self.start("warm up", partial(iter, ()))

    def run(self, task: Task) -> Job:
        """Waits for it to finish."""
        self._run(job := Job(), task, None)
        return job

    def job(self, identity: str) -> Job | None:
        with self._lock:
            return next((job for job in self._latest.values() if job.id == identity), None)

    def in_hand(self) -> list[str]:
        """The subjects of the jobs that have not finished."""
        with self._lock:
            return [subject for subject, job in self._latest.items() if not job.finished.is_set()]

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
            while self._idle:
                self._idle.pop().end()

    def _run(self, job: Job, task: Task, earlier: Job | None) -> None:
        if earlier:
            earlier.is_wanted = False
            earlier.finished.wait()
        try:
            if job.is_wanted and not self._is_closed:
                process = self._take()
                try:
                    process.run(job, task, lambda: job.should_stop or self._is_closed)
                finally:
                    self._give_back(process)
        except (OSError, EOFError):
            job.errors = ["The work stopped before its end, perhaps for lack of memory. Try again."]
        finally:
            if not job.is_wanted:
                job.errors = ["This work was begun again in another window."]
            job.finished.set()

    def _take(self) -> "_Process":
        with self._lock:
            if self._idle:
                return self._idle.pop()
        return _Process(self._in_background)

    def _give_back(self, process: "_Process") -> None:
        with self._lock:
            if process.is_idle and not self._is_closed and len(self._idle) < MOST_IDLE:
                self._idle.append(process)
                return
        process.end()


class _Process:
    def __init__(self, in_background: bool) -> None:
        self._pipe, theirs = multiprocessing.Pipe()
        self._child = _context().Process(target=_work, args=(theirs, in_background), daemon=True)
        with _safe_path():
            self._child.start()
        theirs.close()
        self.is_idle = True

    def run(self, job: Job, task: Task, should_stop: Callable[[], bool]) -> None:
        self.is_idle = False
        self._pipe.send(task)
        while not should_stop():
            if self._pipe.poll(0.05):
                if (news := self._pipe.recv()) is None:
                    self.is_idle = True
                    return
                vars(job).update(news)

    def end(self) -> None:
        self._child.kill()
        self._child.join()
        self._pipe.close()


@contextmanager
def _safe_path() -> Iterator[None]:
    """Or a new Python would import from the current folder, which may be the one that is served."""
    with _starting:
        before = os.environ.get("PYTHONSAFEPATH", "")
        os.environ["PYTHONSAFEPATH"] = "1"
        try:
            yield
        finally:
            os.environ["PYTHONSAFEPATH"] = before


def _context() -> Any:
    if "forkserver" not in multiprocessing.get_all_start_methods():
        return multiprocessing.get_context("spawn")
    multiprocessing.set_forkserver_preload(["assess.web.preload"])
    return multiprocessing.get_context("forkserver")


def _work(pipe: Connection, in_background: bool) -> None:
    """Sends the attributes of the job as they change, and then None."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the server ends it
    if in_background and hasattr(os, "nice"):
        os.nice(5)
    progress.report_to(lambda doing, share: pipe.send({"doing": doing, "share": share}))
    with suppress(EOFError, ConnectionError):
        while task := pipe.recv():
            try:
                for result in task():
                    pipe.send({"result": result})
            except InputError as error:
                pipe.send({"errors": list(map(str, error.problems))})
            except Exception as error:  # a fault of ours must never look like a verdict
                pipe.send({"errors": [internal_error(error)]})
            pipe.send(None)


def internal_error(error: Exception) -> str:
    return f"Internal error: {type(error).__name__}: {error}. Please send the case to the maintainers."
