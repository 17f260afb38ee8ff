"""A worker process: jobs in on standard input, and replies out on standard output."""

import gc
import os
import pickle
import signal
import sys
from contextlib import suppress

from assess.assessment.runner import run
from assess.case.load import parse_case
from assess.plant.fleet.job import FilesWanted, Made, Reply, ReportJob
from assess.plant.summary.finding import Finding
from assess.plant.summary.rows import ReportFailure
from assess.support.errors import InputError

ALLOCATIONS_BETWEEN_COLLECTIONS = 1_000_000  # laying out makes many objects, and little garbage until it ends


def serve() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # whoever started this process ends it
    gc.set_threshold(ALLOCATIONS_BETWEEN_COLLECTIONS)
    with suppress(EOFError, BrokenPipeError), os.fdopen(os.dup(sys.stdout.fileno()), "wb") as replies:
        os.dup2(sys.stderr.fileno(), sys.stdout.fileno())  # so that no library prints into a reply
        while True:
            reply = work(pickle.load(sys.stdin.buffer))
            pickle.dump(reply, replies)
            replies.flush()
            if isinstance(reply, Made):
                gc.collect()


def work(job: ReportJob) -> Reply:
    wanted: list[str] = []

    def fetch(name: str) -> bytes:
        if name not in job.files:
            wanted.append(name)
            raise ValueError("this file has yet to be sent")
        if isinstance(content := job.files[name], ValueError):
            raise content
        return content

    tag = job.row.tag if job.row else ""
    try:
        case = job.row.load(fetch) if job.row else parse_case(job.name, job.case, fetch)
        tag = case.asset.tag
        result = run(case, date=job.dating.of_report(case.report.date))
        from assess.report.write import render_pdf  # slow to import, and a bad case needs none of it

        return Made(render_pdf(result), Finding.of(result), case.report.date)
    except InputError as error:
        return FilesWanted(tuple(wanted)) if wanted else ReportFailure.of(error.problems, tag)
    except Exception as error:  # an internal error in one case must not stop the others
        return ReportFailure.of([f"{job.name}: internal error: {type(error).__name__}: {error}"], tag, internal=True)
