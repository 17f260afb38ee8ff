"""Workers on a dask.distributed cluster. Cases travel to them and reports travel back, so no disk is shared."""

import logging
import time
import warnings
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import Any

from assess.plant.fleet import software
from assess.plant.fleet.job import Reply, ReportJob
from assess.plant.fleet.workers.processes import Processes
from assess.plant.summary.rows import ReportFailure
from assess.support.errors import InputError, Problem, refusal

SAME_EVERYWHERE = "install the same on every machine, and start dask again"
POLL_SECONDS = 0.5
CLOSING_SECONDS = 2


class Cluster:
    """Every call to dask has a timeout, because a hung machine keeps its connections open and never answers."""

    def __init__(self, address: str, expected: software.Software) -> None:
        """Raises `InputError` unless the cluster answers, has a worker, and has the `expected` software."""
        self._address, self._expected = address, expected
        self._client, self._timeout = _connect(address)
        self._failure = ""
        """Why no more jobs can be run. Empty while they can."""
        try:
            threads = self._await_workers()
            answering = self._check_software(list(threads))
        except BaseException as error:
            self._disconnect()
            if isinstance(error, OSError):
                raise refusal(address, f"{self._silent('the scheduler')}; restart it") from error
            raise
        self.threads = sum(threads[worker] for worker in answering)
        # dask takes minutes to drop a hung worker, and would give it jobs meanwhile.
        self._preferred = {"workers": answering, "allow_other_workers": True} if len(answering) < len(threads) else {}

    def run(self, job: ReportJob) -> Reply:
        try:
            return self._reply(job)
        except Exception as error:  # dask passes on whatever went wrong on the way
            reason = self._failure or f"{type(error).__name__}: {error}".splitlines()[0]
            return ReportFailure.of([f"{job.name}: the cluster lost this case ({reason}); repeat the run"])

    def close(self) -> None:
        self._failure = "the run has ended"
        if self._client.status == "running":
            with suppress(OSError):
                self._client.run(_end_idle_processes, on_error="ignore", callback_timeout=CLOSING_SECONDS)
        self._disconnect()

    def _disconnect(self) -> None:
        with suppress(OSError):
            self._client.close(timeout=CLOSING_SECONDS)

    def _reply(self, job: ReportJob) -> Reply:
        self._require_cluster()
        future = self._client.submit(_run_job, job, self._expected, pure=False, **self._preferred)
        last_had_workers = time.monotonic()
        while True:
            with suppress(TimeoutError):  # the timeout covers the transfer of a finished report too
                reply: Reply = future.result(self._timeout if future.done() else POLL_SECONDS)
                return reply
            self._require_cluster()
            if self._threads():
                last_had_workers = time.monotonic()
            elif time.monotonic() - last_had_workers > self._timeout:  # dask itself would wait for ever
                self._failure = "it has no workers left that answer"

    def _threads(self) -> dict[str, int]:
        """The number of threads of each worker that the scheduler lists."""
        try:
            return dict(self._client.nthreads(callback_timeout=self._timeout))
        except TimeoutError:
            self._failure = self._failure or self._silent("the scheduler")
            raise

    def _silent(self, who: str) -> str:
        return f"{who} did not answer within {self._timeout:g} s"

    def _require_cluster(self) -> None:
        if self._client.status != "running":
            self._failure = self._failure or "the scheduler has gone"
        if self._failure:
            raise ConnectionError(self._failure)

    def _await_workers(self) -> dict[str, int]:
        deadline = time.monotonic() + self._timeout
        while not (threads := self._threads()):
            if time.monotonic() > deadline:
                advice = f"start one with: dask worker {self._address}"
                raise refusal(self._address, f"this scheduler has no workers; {advice}")
            time.sleep(POLL_SECONDS)
        return threads

    def _check_software(self, workers: list[str]) -> list[str]:
        """Returns the workers that answered. One that answers later checks its own software before each job."""
        with ThreadPoolExecutor(min(len(workers) + 1, 64)) as threads:
            machines = [self._address, *workers]
            answers = dict(zip(machines, threads.map(self._software_of, machines), strict=True))
        problems = [
            Problem(machine, f"this machine has {', '.join(differences)}; {SAME_EVERYWHERE}")
            for machine, theirs in answers.items()
            if theirs and (differences := software.differences(self._expected, theirs))
        ]
        if problems:
            raise InputError(problems)
        if answers[self._address] is None:
            raise TimeoutError
        if answering := [worker for worker in workers if answers[worker]]:
            return answering
        raise InputError([Problem(worker, f"{self._silent('this worker')}; restart it") for worker in workers])

    def _software_of(self, machine: str) -> software.Software | None:
        """None if the machine does not answer."""
        try:
            if machine == self._address:
                return dict(self._client.run_on_scheduler(software.installed, callback_timeout=self._timeout))
            answer = self._client.run(software.installed, workers=[machine], callback_timeout=self._timeout)
            return dict(answer[machine])
        except OSError:  # timeouts and broken connections
            return None
        except Exception as error:
            fault = f"this machine cannot run assess {self._expected['assess']} ({error})"
            raise refusal(machine, f"{fault}; {SAME_EVERYWHERE}") from error


def _connect(address: str) -> tuple[Any, float]:
    """A client, and how many seconds dask is configured to wait for a connection."""
    try:
        import dask.config
        import dask.utils
        import distributed
    except ImportError:
        raise refusal("--scheduler", "this needs dask; install it with: pip install 'assess[cluster]'") from None

    for logger in ("distributed", "distributed.client"):  # they log a traceback for each fault that they raise
        logging.getLogger(logger).setLevel(logging.CRITICAL)
    warnings.filterwarnings("ignore", "Sending large graph")
    timeout = dask.utils.parse_timedelta(dask.config.get("distributed.comm.timeouts.connect"))
    try:
        return distributed.Client(address, set_as_default=False), timeout  # type: ignore[no-untyped-call]
    except Exception as error:  # a wrong address fails in many ways
        advice = "write the address that `dask scheduler` prints, such as tcp://HOST:8786"
        raise refusal(address, f"no scheduler answers here ({error}); {advice}") from error


# What runs on a dask worker. Drawing is not thread-safe, so each of the worker's threads hands its job to a process.
# A case that crashes then costs the cluster nothing.
_processes = Processes()


def _run_job(job: ReportJob, expected: software.Software) -> Reply:
    if differences := software.differences(expected, software.installed()):  # a worker may join at any time
        return ReportFailure(
            (f"{job.name}: its worker has {', '.join(differences)}; install the same on every machine",)
        )
    return _processes.run(job)


def _end_idle_processes() -> None:
    _processes.end_idle()
