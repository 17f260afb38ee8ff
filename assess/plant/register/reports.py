"""What the register keeps of each archived report: a few facts, and none of its bytes."""

import datetime
import hashlib
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from asn1crypto.x509 import Certificate

from assess.archive.report_file import DamagedReportError, NotAReportError, ReportFile, open_report
from assess.archive.verification import Standing, Verification, verify
from assess.case import extends
from assess.plant.summary.finding import Finding
from assess.reading.dates import parse_date
from assess.reading.seal import REVISION_END, as_issued
from assess.report.pdf.format import ROLES
from assess.support.errors import InputError
from assess.support.notation import listed


@dataclass(frozen=True)
class Sound:
    """A report that is as it was issued, but for signatures and an archive's upkeep."""

    file: str
    finding: Finding
    number: str
    revision: str
    supersedes: str | None
    hashes: tuple[str, ...]
    """Of the file as issued, and as it was after each signature. A later revision may name any of them."""
    standing: Standing
    sign_off: str
    signatures: int
    is_approved: bool
    inspected: datetime.date | None
    """The case's inspection.date."""
    orientation: str
    """Of a cylinder's flaws. A report on one orientation says nothing of the other."""
    inputs: tuple[tuple[str, str], ...] = ()
    """The name and SHA-256 of its case, and then of each file that the case names."""

    @property
    def case_name(self) -> str:
        return self.inputs[0][0] if self.inputs else ""


@dataclass(frozen=True)
class Altered:
    file: str
    why: tuple[str, ...]
    claims: Finding | None = None
    """What it says of itself, if it can still be read. That serves only to tell which asset it was about."""
    revision: str = ""


@dataclass(frozen=True)
class Unreadable:
    """It may be a report, and there is no telling."""

    file: str
    why: str


@dataclass(frozen=True)
class NotOurs:
    file: str


Examined = Sound | Altered | Unreadable | NotOurs


def examine(folder: Path, file: str, trusted: Sequence[Certificate]) -> Examined:
    try:
        report = open_report(folder / file)
    except NotAReportError:
        return NotOurs(file)
    except DamagedReportError:
        return Altered(file, ("The report is damaged or altered, and can no longer be read.",))
    except InputError as error:
        return Unreadable(file, error.problems[0].message)

    found, content = verify(report, trusted), report.recorded.content
    number, revision = (str(content["report"][key] or "") for key in ("number", "revision"))
    try:
        finding = Finding.recorded(content)
    except (LookupError, TypeError, ValueError):
        return Altered(file, (*found.alterations, "The embedded result is not as assess writes it."))
    if found.alterations:
        return Altered(file, found.alterations, finding, revision)
    return Sound(
        file=file,
        finding=finding,
        number=number,
        revision=revision,
        supersedes=report.recorded.supersedes,
        hashes=_hashes(report),
        standing=found.standing,
        sign_off=_sign_off(found, checked=bool(trusted)),
        signatures=len(found.signatures),
        is_approved=found.standing == Standing.INTACT or (found.roles == ROLES and not trusted),
        inspected=_inspected(report),
        orientation=next((str(it["used"]) for it in content.get("inputs", ()) if it["key"] == "orientation"), ""),
        inputs=tuple((str(it["name"]), str(it["sha256"])) for it in content["files"]),
    )


def _inspected(report: ReportFile) -> datetime.date | None:
    """The result does not record it, and to open the whole case would take far longer than to read this key."""
    with suppress(InputError, LookupError, TypeError, ValueError):
        keys = extends.merged(extends.layers_of(report.recorded.case.name, report.case_data, report.fetch))
        return parse_date(str(keys["inspection"]["date"]))
    return None


def _hashes(report: ReportFile) -> tuple[str, ...]:
    issued = len(as_issued(report.data) or b"")
    ends = {issued, len(report.data), *(end.end() for end in REVISION_END.finditer(report.data, issued))}
    return tuple(hashlib.sha256(memoryview(report.data)[:end]).hexdigest() for end in sorted(ends))


def _sign_off(found: Verification, *, checked: bool) -> str:
    if not found.signatures:
        return "Not signed"
    last = found.signatures[-1]
    words = f"{last.role.capitalize()} by {last.name}"
    if awaited := [role for role in ROLES if role not in found.roles]:
        words += f"; not yet {listed(awaited, 'or')}"
    elif not found.in_order:
        words += "; signed out of order"
    if found.standing == Standing.UNTRUSTED:
        words += "; a key is not trusted" if checked else "; keys not checked"
    return words
