"""The report that a revision replaces, named by its hash or by its PDF."""

import datetime
import json
import re
from pathlib import Path

from pydantic import ValidationInfo

from assess.case.files import sha256
from assess.case.paths import names_a_pdf
from assess.case.section import found
from assess.case.tabular import cache_of
from assess.support.errors import InputError
from assess.support.notation import long_date


class Superseded(str):
    """The SHA-256 of a report's PDF, with what that report says of itself."""

    tag: str
    number: str | None
    revision: str | None
    words: str
    """Such as "report IR-7, revision A, of 2 December 2026 (FAIL)"."""


def read_superseded(text: str, info: ValidationInfo) -> str:
    """The hash of the report, however the case names it."""
    if re.fullmatch("[0-9a-fA-F]{64}", text):
        return text.lower()
    if not names_a_pdf(text):
        raise ValueError(
            f"{found(text)}; write the path of its PDF, or the 64 digits that `assess verify` prints for it"
        )
    from assess.reading.pdf import embedded_files, read_pdf  # slow to import

    data = cache_of(info).read(text)
    old = Superseded(sha256(data))
    try:
        result = json.loads(embedded_files(read_pdf(data))["result.json"])
        old.tag = result["asset"]["tag"]
        old.number, old.revision = result["report"].get("number"), result["report"].get("revision")
        day, verdict = long_date(datetime.date.fromisoformat(result["date"])), result["verdict"].upper()
    except Exception as error:  # a damaged PDF can break its parser in any way
        raise ValueError(f"{text!r} is damaged, or is not a report from assess; name the PDF that was filed") from error
    names = [f"report {old.number}" if old.number else "the report", old.revision and f"revision {old.revision},"]
    old.words = f"{', '.join(filter(None, names))} of {day} ({verdict})"
    cache_of(info).record(text, "The report that this one supersedes.")
    if why := alteration_of(data):  # that may be the reason for the revision
        warning = f"The superseded {text} is altered, so what is said of it here may not be what was issued. {why}"
        cache_of(info).flag(text, warnings=[warning])
    return old


def alteration_of(report: bytes) -> str:
    """The first that `verify` finds in a report's PDF, as a sentence. Empty for one that is sound."""
    # Slow to import. They are of a higher layer, but a second test of what is altered would come to differ from theirs.
    from assess.archive.report_file import parse_report
    from assess.archive.verification import verify

    try:
        return next(iter(verify(parse_report(Path(), report)).alterations), "")
    except InputError as error:
        return f"It cannot be checked: {error.problems[0].message}."
