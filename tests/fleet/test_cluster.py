"""On a real dask cluster, whose worker runs in another process and another folder."""

import io
import signal
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from pathlib import Path
from types import SimpleNamespace

import dask.config
import openpyxl
import pytest
from distributed import Client, LocalCluster

from assess import InputError
from assess.plant.fleet import software
from assess.plant.fleet.job import Dating, ReportJob
from assess.plant.fleet.run import run_fleet
from assess.plant.fleet.workers.cluster import Cluster, _run_job
from assess.plant.workbook.starter import starter_workbook
from assess.reading.seal import as_issued
from tests.support import TODAY

JOB = ReportJob("a.yaml", b"", Dating(TODAY))
PATIENCE = "distributed.comm.timeouts.connect"


@contextmanager
def scheduler():
    options = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": "127.0.0.1:0", "protocol": "tcp://"}
    with LocalCluster(n_workers=0, scheduler_kwargs={"dashboard": False}, **options) as cluster:
        yield cluster


@contextmanager
def worker_of(cluster, folder, count=1):
    options = ["--host=127.0.0.1", "--nthreads=2", "--no-nanny", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]
    if count > 1:  # it must answer within a short time, and a busy machine takes longer than that to import assess
        options.append(f"--preload={software.__name__}")
    command = [sys.executable, "-m", "dask", "worker", cluster.scheduler_address, *options, "--local-directory=."]
    with subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL) as process:
        try:
            with Client(cluster.scheduler_address) as client:
                client.wait_for_workers(count, timeout=120)
            yield process
        finally:
            process.kill()


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    with scheduler() as cluster, worker_of(cluster, tmp_path_factory.mktemp("elsewhere")):
        yield cluster.scheduler_address


def test_cases_a_workbooks_rows_and_reports_travel_with_no_shared_disk(plant, address, monkeypatch):
    book = openpyxl.load_workbook(io.BytesIO(starter_workbook(TODAY)))
    book["Assets"].delete_rows(3, 2)
    book["Flaws"].delete_rows(4)
    last = book["Assets"].max_column + 1
    book["Assets"].cell(1, last, "checks")
    book["Assets"].cell(2, last, "fracture")  # fewer pages to lay out
    book.save(plant.cases / "works.xlsx")
    plant.add("a.yaml", {"inspection.attachments": ["log.txt"], "checks": ["yield"]})
    plant.add("b.yaml", {"design_load": "2.9"})
    (plant.cases / "log.txt").write_text("seen")
    monkeypatch.chdir(plant.cases)  # these paths mean nothing where the worker is
    bad, *good = run_fleet([Path(), Path("works.xlsx")], Path("out"), date=TODAY, jobs=1, scheduler=address).rows
    assert "has no unit" in bad.failure.messages[0]
    assert {row.report: row.standing for row in good} == {"a.pdf": "pass", "PL-01.pdf": "pass"}
    assert as_issued(Path("out/a.pdf").read_bytes())


def test_other_software_is_refused_at_the_start_and_by_a_late_worker(address):
    newer = software.installed() | {"assess": "9.0"}
    with pytest.raises(InputError, match=r"this machine has assess 1\..* in place of 9\.0"):
        Cluster(address, newer)
    assert "in place of 9.0" in _run_job(JOB, newer).messages[0]


def test_a_cluster_that_loses_its_workers_or_scheduler_gives_errors_and_does_not_hang(tmp_path):
    with scheduler() as local, ThreadPoolExecutor() as thread:
        with worker_of(local, tmp_path):
            first, second = (Cluster(local.scheduler_address, software.installed()) for _ in range(2))
        # A new worker imports assess to answer its first question, which takes seconds on a busy machine.
        # So patience is cut short only now that nothing is meant to answer but the scheduler.
        first._timeout = second._timeout = 3
        with closing(first), closing(second):
            assert "it has no workers left" in thread.submit(first.run, JOB).result(60).messages[0]
            local.close()
            assert "the cluster lost this case" in thread.submit(second.run, JOB).result(60).messages[0]


def test_a_scheduler_that_cannot_serve_is_a_clear_error(plant, cli):
    def refusal(address):
        with dask.config.set({PATIENCE: "0.5s"}):
            outcome = cli("fleet", plant.add("a.yaml"), "-o", plant.out, "--scheduler", address)
        assert (outcome.status, plant.out.exists()) == (2, False)
        return outcome.err

    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        assert "no scheduler answers here" in refusal(f"tcp://127.0.0.1:{deaf.getsockname()[1]}")
    assert "no scheduler answers here" in refusal("nonsense://")
    with scheduler() as idle:
        assert "this scheduler has no workers" in refusal(idle.scheduler_address)


def test_the_absent_extra_is_named(plant, cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    outcome = cli("fleet", plant.add("a.yaml"), "-o", plant.out, "--scheduler", "nonsense://")
    assert outcome.status == 2
    assert "pip install 'assess[cluster]'" in outcome.err


@contextmanager
def hung(process):
    """It keeps its connections open and answers nothing, as a machine that is swapping does."""
    process.send_signal(signal.SIGSTOP)
    try:
        yield
    finally:
        process.send_signal(signal.SIGCONT)


def test_a_hung_worker_is_passed_over_or_named(tmp_path):
    with scheduler() as local, worker_of(local, tmp_path) as first, hung(first), dask.config.set({PATIENCE: "5s"}):
        with pytest.raises(InputError, match="this worker did not answer within 5 s"):
            Cluster(local.scheduler_address, software.installed())
        with (
            worker_of(local, tmp_path, count=2),
            closing(Cluster(local.scheduler_address, software.installed())) as rest,
        ):
            assert rest.threads == 2
            assert "cluster lost" not in rest.run(JOB).messages[0]


def test_a_hung_scheduler_is_named(tmp_path):
    options = ["--host=127.0.0.1", "--port=0", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]
    command = [sys.executable, "-m", "dask", "scheduler", *options]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as process:
        try:
            address = next(line.split()[-1] for line in process.stderr if "Scheduler at" in line)
            with worker_of(SimpleNamespace(scheduler_address=address), tmp_path):
                cluster = Cluster(address, software.installed())
                cluster._timeout = 0.5
                with hung(process), closing(cluster):
                    assert "the scheduler did not answer within 0.5 s" in cluster.run(JOB).messages[0]
        finally:
            process.kill()
