"""Everything that can be learnt of a report from the file alone."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

from asn1crypto.x509 import Certificate

from assess.archive.certificates import same_name
from assess.archive.report_file import ReportFile
from assess.archive.revisions import unexplained_changes
from assess.archive.signatures import DocumentStamp, Signature, examine, examine_stamp
from assess.archive.upkeep import is_time_stamp
from assess.report.pdf.format import ROLES


class Standing(Enum):
    """From worst to best."""

    ALTERED = auto()
    UNSIGNED = auto()
    UNTRUSTED = auto()
    OUT_OF_ORDER = auto()
    INCOMPLETE = auto()
    INTACT = auto()

    @property
    def word(self) -> str:
        """As `verify` and the register print it."""
        return Standing.INCOMPLETE.name if self is Standing.OUT_OF_ORDER else self.name


@dataclass(frozen=True)
class Verification:
    signatures: tuple[Signature, ...]
    """In the order in which they were made."""
    alterations: tuple[str, ...]
    stamps: tuple[DocumentStamp, ...] = ()
    has_validation_data: bool = False

    @property
    def roles(self) -> tuple[str, ...]:
        return tuple(signature.role for signature in self.signatures)

    @property
    def in_order(self) -> bool:
        return self.roles == ROLES[: len(self.roles)]

    @property
    def standing(self) -> Standing:
        if self.alterations:
            return Standing.ALTERED
        if not self.signatures:
            return Standing.UNSIGNED
        if any(signature.distrust for signature in self.signatures):
            return Standing.UNTRUSTED
        if not self.in_order:
            return Standing.OUT_OF_ORDER
        return Standing.INTACT if self.roles == ROLES else Standing.INCOMPLETE


def verify(report: ReportFile, trusted: Sequence[Certificate] = ()) -> Verification:
    # A damaged PDF can break its parser in any way, and what cannot be checked is not intact.
    damaged = "The file's structure or one of its signatures is damaged."
    alterations = list(_swapped_files(report))
    try:
        alterations.extend(unexplained_changes(report))
    except Exception:
        alterations.append(damaged)

    signatures: list[Signature] = []
    stamps: list[DocumentStamp] = []
    try:
        for embedded in report.reader.embedded_signatures:
            if is_time_stamp(embedded):
                stamps.append(examine_stamp(embedded, trusted))
            else:
                signatures.append(_with_name_checked(examine(embedded, trusted), report))
    except Exception:
        alterations.append(damaged)
    alterations += [f"The {each.role} signature does not match the file." for each in signatures if not each.holds]
    alterations += ["A document time stamp does not match the file." for stamp in stamps if not stamp.holds]
    has_validation_data = "/DSS" in report.reader.root
    return Verification(tuple(signatures), tuple(dict.fromkeys(alterations)), tuple(stamps), has_validation_data)


def why_wrong_signer(report: ReportFile, role: str, name: str) -> str:
    expected = report.recorded.signers.get(role)
    if expected is None or same_name(name, expected):
        return ""
    return f"the certificate is in the name of {name!r}, and the report is to be {role} by {expected!r}"


def _with_name_checked(signature: Signature, report: ReportFile) -> Signature:
    return replace(signature, distrust=why_wrong_signer(report, signature.role, signature.name) or signature.distrust)


def _swapped_files(report: ReportFile) -> Iterator[str]:
    recorded = report.recorded.files
    missing = [file for file in recorded if report.embedded(file) is None]
    yield from (f"The embedded {file.name!r} is missing, or is not the file that was assessed." for file in missing)
    if not missing and Counter(sha256 for sha256, _ in report.attachments) != Counter(f.sha256 for f in recorded):
        yield "The embedded files are not those that the result lists."
