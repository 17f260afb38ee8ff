"""Makes or reuses one case's report, and gives its row of the summary."""

from dataclasses import dataclass, replace

from assess.case.files import fetch_from, sha256
from assess.plant.fleet.discovery import FoundCase
from assess.plant.fleet.folder import Filed, OutputFolder, current, notes_on_stale
from assess.plant.fleet.job import Dating, FilesWanted, ReportJob, ReportWorkers
from assess.plant.fleet.ledger import Ledger, Receipt
from assess.plant.fleet.software import Software
from assess.plant.summary.rows import ReportFailure, SummaryRow
from assess.support.errors import InputError
from assess.support.notation import long_date
from assess.support.plain_text import one_line


@dataclass(frozen=True)
class Reporter:
    """No two cases share a stem, so many threads can use this at once."""

    folder: OutputFolder
    ledger: Ledger
    workers: ReportWorkers
    dating: Dating
    software: Software

    def row(self, case: FoundCase, stem: str) -> SummaryRow:
        try:
            job = ReportJob(case.label, case.read(), self.dating)
            return self._reused(case, stem, job) or self._made(case, stem, job)
        except InputError as error:
            return self._failed(case, stem, ReportFailure.of(error.problems, case.tag))

    def _reused(self, case: FoundCase, stem: str, job: ReportJob) -> SummaryRow | None:
        receipt = self.ledger.receipt(stem)
        if receipt is None or not self._is_up_to_date(receipt, case, job):
            return None
        if (report := current(self.folder.earlier(stem), receipt.report_sha256)) is None:
            return None
        self.ledger.record(stem, case.key, receipt)  # the case may have moved
        return replace(self._reported(case, stem, receipt, report), reused=True)

    def _is_up_to_date(self, receipt: Receipt, case: FoundCase, job: ReportJob) -> bool:
        return (
            receipt.software == self.software
            and receipt.finding.date == self.dating.of_report(receipt.own_date)
            and (receipt.case_name, receipt.case_sha256) == (one_line(case.file.name), _content_sha256(case, job))
            and all(_sha256(_named_file(case, name)) == digest for name, digest in receipt.files_sha256.items())
        )

    def _made(self, case: FoundCase, stem: str, job: ReportJob) -> SummaryRow:
        if case.asset:
            job = replace(job, row=case.asset.packed())
        while isinstance(reply := self.workers.run(job), FilesWanted):
            job = replace(job, files={**job.files, **{name: _named_file(case, name) for name in reply.names}})
        if isinstance(reply, ReportFailure):
            return self._failed(case, stem, reply)
        receipt = Receipt(
            software=self.software,
            case_name=one_line(case.file.name),
            case_sha256=_content_sha256(case, job),
            files_sha256={name: _sha256(content) for name, content in job.files.items()},
            own_date=reply.own_date,
            report_sha256=sha256(reply.pdf),
            finding=reply.finding,
        )
        self.ledger.record(stem, case.key, receipt)  # first, so that the ledger knows the case of every report
        report = self.folder.file(stem, reply.pdf, receipt.files_sha256.values())
        return self._reported(case, stem, receipt, report)

    def _reported(self, case: FoundCase, stem: str, receipt: Receipt, report: Filed) -> SummaryRow:
        finding, today = receipt.finding, self.dating.of_summary
        not_inputs = [file for file in self.folder.earlier(stem) if file.sha256 not in receipt.files_sha256.values()]
        notes = list(notes_on_stale(not_inputs, receipt.report_sha256))
        if finding.date != today:
            notes.append(f"The case dates its report {long_date(finding.date)}.")
        return SummaryRow(
            case.label, finding.as_of(today), report=report.name, signed=report.signed, notes=tuple(notes)
        )

    def _failed(self, case: FoundCase, stem: str, failure: ReportFailure) -> SummaryRow:
        return SummaryRow(case.label, failure=failure, notes=tuple(notes_on_stale(self.folder.earlier(stem))))


def _content_sha256(case: FoundCase, job: ReportJob) -> str:
    return case.asset.content_sha256 if case.asset else sha256(job.case)


def _named_file(case: FoundCase, name: str) -> bytes | ValueError:
    try:
        return fetch_from(case.file.parent)(name)
    except ValueError as error:
        return ValueError(str(error))


def _sha256(content: bytes | ValueError) -> str:
    return sha256(content) if isinstance(content, bytes) else ""
