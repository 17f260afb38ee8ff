"""A whole run: find the cases, share them out, and sum them up."""

import datetime
from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import closing
from dataclasses import replace
from os import PathLike
from pathlib import Path

from assess.plant.fleet import software
from assess.plant.fleet.discovery import FoundCase, find_cases
from assess.plant.fleet.folder import OutputFolder
from assess.plant.fleet.job import Dating, ReportWorkers
from assess.plant.fleet.ledger import Ledger
from assess.plant.fleet.reporter import Reporter
from assess.plant.fleet.workers.cluster import Cluster
from assess.plant.fleet.workers.processes import Processes
from assess.plant.summary.editions import FLEET
from assess.plant.summary.files import SummaryFiles, cannot_write_in
from assess.plant.summary.rows import Summary, SummaryRow
from assess.support import progress
from assess.support.cores import cores
from assess.support.plain_text import one_line

POLL_SECONDS = 0.5


def run_fleet(
    paths: Iterable[str | PathLike[str]],
    output: str | PathLike[str],
    *,
    date: datetime.date | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
) -> Summary:
    """Write a report for each case under `paths`, then summary.pdf and summary.csv, in the folder `output`.

    A bad case is a row of the summary. Raises `InputError` only where the run as a whole cannot be made.
    """
    output, dating, installed = Path(output), Dating(datetime.date.today(), date), software.installed()
    found = find_cases(map(Path, paths))
    files = SummaryFiles(output, FLEET)
    files.require_replaceable()
    workers, capacity = _start_workers(scheduler, installed)

    # Each thread holds one case at a time, which bounds the memory. The workers close first, which frees the threads.
    with ThreadPoolExecutor(jobs or capacity) as threads, closing(workers):
        notes = files.withdraw()
        folder, ledger = _open(output)
        stems = ledger.stems([case.key for case in found.cases])
        rows = _rows(Reporter(folder, ledger, workers, dating, installed), found.cases, stems, threads)

    summary = Summary.of(dating.of_summary, rows + found.errors, map(one_line, found.other_json))
    summary = replace(summary, defaults=tuple(map(one_line, found.defaults)))
    files.write(summary)
    return replace(summary, notes=tuple(notes))


def _start_workers(scheduler: str | None, installed: software.Software) -> tuple[ReportWorkers, int]:
    if scheduler is None:
        return Processes(), cores()
    cluster = Cluster(scheduler, installed)
    return cluster, cluster.threads


def _open(output: Path) -> tuple[OutputFolder, Ledger]:
    try:
        return OutputFolder(output), Ledger(output)
    except OSError as error:
        raise cannot_write_in(output, error) from error


def _rows(
    reporter: Reporter, cases: Iterable[FoundCase], stems: Mapping[Path, str], threads: ThreadPoolExecutor
) -> list[SummaryRow]:
    rows: list[SummaryRow] = []
    try:
        pending = {threads.submit(reporter.row, case, stems[case.key]) for case in cases}
        with progress.track("Writing reports", len(stems)) as advance:
            while pending:
                done, pending = wait(pending, POLL_SECONDS)
                rows += [future.result() for future in done]
                advance(len(done))
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
    return rows
