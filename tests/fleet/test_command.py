"""The command, with real worker processes wherever they are the point."""

import csv
import os
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import psutil
import pytest

from assess.plant.fleet.job import Dating, ReportJob
from assess.plant.fleet.workers import processes, worker
from assess.reading.seal import as_issued
from tests.fleet.conftest import sealed_pdf
from tests.support import TODAY, page_texts

SHORT = {"checks": ["yield"]}  # fewer pages to lay out


def rows_of(plant):
    with (plant.out / "summary.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def eventually(look):
    deadline = time.monotonic() + 120
    while not (found := look()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def workers_of(pid):
    def is_worker(child):
        try:
            return processes.COMMAND[-1] in child.cmdline()
        except psutil.Error:
            return False

    return list(filter(is_worker, psutil.Process(pid).children()))


def test_a_dead_worker_and_a_bad_case_cost_no_other_report(plant, cli):
    plant.add("a.yaml")
    plant.add("b.yaml", {"design_load": "2.9"})
    plant.add("c.yaml", SHORT | {"asset.name": "원료 분쇄기", "inspection.attachments": ["log.txt"]})
    plant.add("d.yaml", {"asset.name": "ก"})
    (plant.cases / "log.txt").write_text("seen")
    with ThreadPoolExecutor() as thread:
        killing = thread.submit(lambda: eventually(lambda: workers_of(os.getpid()))[0].kill())
        outcome = cli("fleet", plant.cases, "-o", plant.out, "--jobs", 1, "--date", TODAY)
    killing.result()

    dead, bad, unprintable, good = rows_of(plant)
    assert outcome.status == 2
    assert "a.yaml: its worker died of signal 9" in dead["error"]
    assert dead["error"] in outcome.err
    assert "design_load: '2.9' has no unit" in bad["error"]
    assert (unprintable["asset"], unprintable["verdict"]) == ("d.yaml", "error")
    assert (good["verdict"], good["report_file"], plant.reports) == ("pass", "c.pdf", ["c.pdf"])
    assert as_issued((plant.out / "c.pdf").read_bytes())
    assert "its worker died" in page_texts(plant.out / "summary.pdf")[0]
    assert not workers_of(os.getpid())


def test_ctrl_c_ends_cleanly_and_keeps_finished_reports(plant, tmp_path):
    for name in "abcdef":
        plant.add(f"{name}.yaml", SHORT)
    plant.out.mkdir()
    (plant.out / "summary.pdf").write_bytes(sealed_pdf(b"assess-fleet-summary of an earlier run"))
    (scratch := tmp_path / "scratch").mkdir()
    # A shell starts background work with Ctrl-C ignored.
    start = "import signal, assess.cli; signal.signal(signal.SIGINT, signal.default_int_handler); assess.cli.main()"
    with subprocess.Popen(
        [sys.executable, "-c", start, "fleet", plant.cases, "-o", plant.out, "--jobs", "1"],
        stderr=subprocess.PIPE,
        text=True,
        env=os.environ | {"TMPDIR": str(scratch)},
    ) as command:
        eventually(lambda: plant.reports)
        (busy,) = workers_of(command.pid)
        assert busy.environ()["OPENBLAS_NUM_THREADS"] == "1"
        busy.suspend()  # so that the run cannot end by waiting for it
        command.send_signal(signal.SIGINT)
        _, errors = command.communicate(timeout=60)
    assert command.returncode == 130
    assert "Interrupted" in errors
    assert "Traceback" not in errors
    assert sorted(path.name for path in plant.out.iterdir()) == [".assess-fleet", "a.pdf"]
    assert len(list((plant.out / ".assess-fleet").iterdir())) == 1
    assert not busy.is_running()
    assert not list(scratch.iterdir())


def test_a_worker_that_dies_idle_costs_nothing():
    pool, job = processes.Processes(), ReportJob("a.yaml", b"", Dating(TODAY))
    try:
        first = pool.run(job)
        (idle,) = workers_of(os.getpid())
        idle.kill()
        os.waitid(os.P_PID, idle.pid, os.WEXITED | os.WNOWAIT)
        assert pool.run(job) == first
        assert "is empty" in first.messages[0]
    finally:
        pool.close()


@pytest.mark.usefixtures("drawn")
def test_status_is_0_whatever_the_verdicts(plant, cli):
    plant.add("a.yaml", {"design_load": "30 MN"})
    (plant.cases / "other.json").write_text("{}")
    outcomes = [cli("fleet", plant.cases, "-o", plant.out, "--date", TODAY) for _ in range(2)]
    assert [outcome.status for outcome in outcomes] == [0, 0]
    assert "other.json: passed over" in outcomes[0].out
    assert "1 FAIL\nReports: 0 made, 1 already up to date." in outcomes[1].out


@pytest.mark.usefixtures("drawn")
def test_an_internal_error_is_a_row_and_status_70(plant, cli, monkeypatch):
    plant.add("a.yaml")
    monkeypatch.setattr(worker, "run", lambda *_, **__: 1 / 0)
    assert cli("fleet", plant.cases, "-o", plant.out).status == 70
    assert "internal error: ZeroDivisionError" in rows_of(plant)[0]["error"]


@pytest.mark.usefixtures("drawn")
def test_a_file_name_may_hold_anything(plant, cli):
    plant.add(os.fsdecode(b"\x1b[2J\n\xff.yaml"), {"asset.tag": "A"})
    assert cli("fleet", plant.cases, "-o", plant.out).status == 0
    assert rows_of(plant)[0]["case"].endswith("[U+001B][2J[U+000A][U+DCFF].yaml")


def test_a_run_that_cannot_start_writes_nothing(plant, cli):
    assert cli("fleet", plant.cases, "-o", plant.out).status == 2
    case = plant.add("a.yaml")
    assert cli("fleet", case, "-o", plant.out, "--jobs", 0).status == 2
    assert not plant.out.exists()
    outcome = cli("fleet", case, "-o", case)
    assert outcome.status == 2
    assert "cannot write in this folder" in outcome.err
