"""A report opened from its PDF. Opening proves nothing: `verification` does that."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path

from pyhanko.pdf_utils.reader import PdfFileReader

from assess.archive.recorded import NEWEST_FORMAT, Recorded, RecordedFile, parse_result
from assess.case.common import Case
from assess.case.files import read_or_refuse, sha256
from assess.case.load import parse_case
from assess.reading.limits import MAX_REPORT_BYTES
from assess.reading.pdf import embedded_files, read_pdf
from assess.reading.seal import REVISION_END, as_issued
from assess.report.pdf.format import KEYWORD, RESULT_FILE
from assess.support.errors import InputError, Problem, refusal

MAX_REVISIONS_TRIED = 50


class DamagedReportError(InputError):
    """The file was a report, and can no longer be read as one."""


class NotAReportError(InputError):
    """The file shows no sign of ever having been a report."""


@dataclass(frozen=True)
class ReportFile:
    path: Path
    data: bytes = field(repr=False)
    reader: PdfFileReader
    result_json: bytes = field(repr=False)
    recorded: Recorded
    attachments: tuple[tuple[str, bytes], ...] = field(repr=False)
    """The SHA-256 and the content of every embedded file but the result."""
    readable: bytes = field(repr=False)
    """The part that `reader` reads: all of `data`, unless its last revisions are damaged."""

    @property
    def sha256(self) -> str:
        return sha256(self.data)

    @property
    def case_data(self) -> bytes:
        """The embedded case file. Empty where an altered report has lost it."""
        return self.embedded(self.recorded.case) or b""

    def open_case(self) -> Case:
        """Raises `InputError`."""
        return parse_case(self.recorded.case.name, self.case_data, self.fetch)

    def embedded(self, file: RecordedFile) -> bytes | None:
        """The content of a recorded file. It is found by its hash, so a swapped file is never returned."""
        return dict(self.attachments).get(file.sha256)

    def fetch(self, name: str) -> bytes:
        """A file that the embedded case names. Raises ValueError."""
        data = next((self.embedded(file) for file in self.recorded.named_files if file.name == name), None)
        if data is None:
            raise ValueError(f"{name!r} is not in the report")
        return data


def open_report(path: Path) -> ReportFile:
    """Raises `InputError`, which is a `DamagedReportError` where the file still shows that it was a report."""
    return parse_report(path, read_or_refuse(path, MAX_REPORT_BYTES))


def parse_report(path: Path, data: bytes) -> ReportFile:
    """Where the end of the file cannot be read, this opens the last revision that can."""
    issued = as_issued(data)
    for part in _parts_to_try(data, issued):
        with suppress(_UnreadableError):
            return _parse(path, data, part, with_signatures=issued is not None)
    raise _unreadable(path, data)


class _UnreadableError(Exception):
    pass


def _parts_to_try(data: bytes, issued: bytes | None) -> Iterator[bytes]:
    yield data
    if issued is not None:
        ends = [end.end() for end in islice(REVISION_END.finditer(data, len(issued)), MAX_REVISIONS_TRIED)]
        yield from (data[:end] for end in reversed([len(issued), *ends]) if end < len(data))


def _parse(path: Path, data: bytes, part: bytes, *, with_signatures: bool) -> ReportFile:
    try:
        reader = read_pdf(part)
        files = embedded_files(reader)
        result_json = files.pop(RESULT_FILE)
        content = parse_result(result_json)
        if content["format"] <= NEWEST_FORMAT:
            if with_signatures:
                _ = reader.embedded_signatures  # parses them, so that a damaged one does not hide the earlier ones
            hashed = tuple((sha256(file), file) for file in files.values())
            return ReportFile(path, data, reader, result_json, Recorded.of(content), hashed, part)
    except Exception as error:  # a damaged PDF can break its parser in any way
        raise _UnreadableError from error
    raise refusal(path, f"this report is in format {content['format']}; use a later release of assess")


def _unreadable(path: Path, data: bytes) -> InputError:
    if f"Keywords>{KEYWORD}".encode() in data:
        return DamagedReportError([Problem(str(path), "this report is damaged or altered, and can no longer be read")])
    if not data.startswith(b"%PDF-"):
        why = "this is not a PDF; name a report that `assess report` wrote"
    else:
        why = "this PDF is not a report from assess, or is a printed, converted or badly damaged copy of one"
    return NotAReportError([Problem(str(path), why)])
