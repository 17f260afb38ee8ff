"""A verification in plain words, a line at a time."""

from collections.abc import Iterator

from assess.archive.recorded import Recorded
from assess.archive.signatures import Clock, Signature
from assess.archive.verification import Standing, Verification
from assess.report.pdf.format import ROLES
from assess.support.notation import listed, long_date

_CLOCKS = {
    Clock.CLAIMED: "by the signer's own clock",
    Clock.UNTRUSTED_STAMP: "by the signer's own clock; its time stamp is from a server that is not trusted",
    Clock.STAMPED: "by a trusted time stamp",
}


def of_report(recorded: Recorded) -> Iterator[str]:
    yield f"{recorded.identity}, dated {long_date(recorded.date)}, made with {recorded.software}"
    yield f"{recorded.verdict}: {recorded.decision}"
    yield from (f"  Warning: {warning}" for warning in recorded.warnings)
    if recorded.supersedes:
        yield f"Supersedes the report whose SHA-256 is {recorded.supersedes}"
    if recorded.reason:
        yield f"Reason for this revision: {recorded.reason}"


def of_signatures(verification: Verification) -> Iterator[str]:
    for signature in verification.signatures:
        yield f"{signature.role.capitalize()} by {signature.name}"
        yield f"  {_when(signature)}"
        yield f"  Certificate SHA-256 {signature.fingerprint}"
        if verification.standing != Standing.ALTERED:
            yield f"  NOT TRUSTED: {signature.distrust}." if signature.distrust else "  Trusted."
    if verification.standing != Standing.ALTERED:
        yield from (f"Not yet {role}." for role in ROLES if role not in verification.roles)
        yield from _of_upkeep(verification)
    if len({signature.name for signature in verification.signatures}) < len(verification.signatures):
        yield "Note: one person signed in more than one role."


def _of_upkeep(verification: Verification) -> Iterator[str]:
    for stamp in verification.stamps:
        when = f"{long_date(stamp.time)} at {stamp.time:%H:%M %z}"
        trust = "trusted" if stamp.trusted else "not trusted, so the time is not proven"
        yield f"Added: a document time stamp of {when}, from {stamp.server}, which is {trust}."
    if verification.has_validation_data:
        yield "Added: validation data (certificates and their revocation status), which this check does not use."


def conclusion(verification: Verification) -> str:
    return f"{verification.standing.word}: {meaning(verification)}"


def meaning(verification: Verification) -> str:
    kept_up = verification.stamps or verification.has_validation_data
    but = ", apart from the additions above" if kept_up else ""
    match verification.standing:
        case Standing.ALTERED:
            return "do not rely on this file."
        case Standing.UNSIGNED:
            return "nobody stands behind this report. Its checksums match, but anyone can make those."
        case Standing.UNTRUSTED:
            return "the signatures match the file, but they do not show that the right people made them."
        case Standing.OUT_OF_ORDER:
            return f"a report is {listed(ROLES)} in that order, and this one was not."
        case Standing.INCOMPLETE:
            return f"not yet approved. Nothing has changed since it was signed{but}."
        case Standing.INTACT:
            return f"{listed(ROLES)} by trusted signers, and nothing has changed since{but}."


def _when(signature: Signature) -> str:
    if signature.time is None:
        return "Signed at an unknown time."
    return f"Signed on {long_date(signature.time)} at {signature.time:%H:%M %z}, {_CLOCKS[signature.clock]}."
