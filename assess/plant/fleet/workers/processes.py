"""Workers on this machine. Each has its own pipes, so a death costs one job; a standard pool would lose them all."""

import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
from contextlib import suppress

from assess.plant.fleet.job import Made, Reply, ReportJob
from assess.plant.summary.rows import ReportFailure
from assess.support.cores import ONE_THREAD

COMMAND = (sys.executable, "-P", "-c", "from assess.plant.fleet.workers.worker import serve; serve()")
REPORTS_PER_PROCESS = 25  # the native libraries under WeasyPrint keep about a megabyte of each report
SECONDS_TO_EXIT = 2


class _Worker:
    def __init__(self) -> None:
        self._scratch = tempfile.TemporaryDirectory(prefix="assess-", ignore_cleanup_errors=True)
        environment = os.environ | ONE_THREAD | {"TMPDIR": self._scratch.name}  # one that is killed cannot tidy up
        # In a session of its own, Ctrl-C cannot reach it while it is still importing.
        self._child = subprocess.Popen(
            COMMAND, stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment, start_new_session=True
        )
        self._reports = 0

    @property
    def is_usable(self) -> bool:
        return self._child.poll() is None and self._reports < REPORTS_PER_PROCESS

    def run(self, job: ReportJob) -> Reply:
        assert self._child.stdin
        assert self._child.stdout
        try:
            pickle.dump(job, self._child.stdin)
            self._child.stdin.flush()
            reply: Reply = pickle.load(self._child.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            return ReportFailure((f"{job.name}: {self._cause_of_death()}; repeat the run, or try this case by itself",))
        self._reports += isinstance(reply, Made)
        return reply

    def kill(self) -> None:
        self._child.kill()

    def end(self) -> None:
        with suppress(OSError), self._child:
            self.kill()
        self._child.wait()
        self._scratch.cleanup()

    def _cause_of_death(self) -> str:
        with suppress(subprocess.TimeoutExpired):
            self._child.wait(SECONDS_TO_EXIT)
        self.end()
        status = self._child.returncode
        if status >= 0:
            return f"its worker died with exit status {status}"
        return f"its worker died of signal {-status} ({signal.strsignal(-status)}), perhaps for lack of memory"


class Processes:
    """A pool that starts a new process only when none is idle."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._idle: list[_Worker] = []
        self._busy: set[_Worker] = set()
        self._closed = False

    def run(self, job: ReportJob) -> Reply:
        try:
            process = self._take()
        except OSError as error:
            return ReportFailure((f"{job.name}: no worker could be started: {error}",))
        try:
            return process.run(job)
        finally:
            self._give_back(process)

    def end_idle(self) -> None:
        with self._lock:
            while self._idle:
                self._idle.pop().end()

    def close(self) -> None:
        with self._lock:
            self._closed = True
            for process in self._busy:
                process.kill()
        self.end_idle()

    def _take(self) -> _Worker:
        with self._lock:
            if self._closed:
                raise InterruptedError("the run has ended")
            while self._idle and not self._idle[-1].is_usable:
                self._idle.pop().end()
            process = self._idle.pop() if self._idle else _Worker()
            self._busy.add(process)
            return process

    def _give_back(self, process: _Worker) -> None:
        with self._lock:
            self._busy.remove(process)
            if self._closed:
                process.end()
            else:
                self._idle.append(process)
