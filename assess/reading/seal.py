"""The hash that a report carries of itself. Archived files depend on it, so it may not change."""

import hashlib
import re

UNSEALED = b"0" * 64
"""The file's identifier until it is sealed."""
REVISION_END = re.compile(rb"%%EOF(\r\n|\r|\n)?")
_TRAILER = re.compile(rb"/ID \[\((?P<seal>[0-9a-f]{64})\) \([0-9a-f]{32}\)\]")
_END = re.compile(rb"\nstartxref\n\d+\n%%EOF\n")


def sealed(pdf: bytes) -> bytes:
    """Make the file's identifier its own SHA-256. This shows damage and careless edits, but anyone can forge it."""
    before, _, after = pdf.rpartition(b"/ID [(" + UNSEALED)
    return before + b"/ID [(" + hashlib.sha256(pdf).hexdigest().encode() + after


def as_issued(pdf: bytes) -> bytes | None:
    """The start of the file that was sealed, without what has been appended. None if that part has changed."""
    for trailer in _TRAILER.finditer(pdf):  # an attached report has a trailer too
        if end := _END.search(pdf, trailer.end()):
            unsealed = pdf[: trailer.start("seal")] + UNSEALED + pdf[trailer.end("seal") : end.end()]
            if hashlib.sha256(unsealed).hexdigest().encode() == trailer["seal"]:
                return pdf[: end.end()]
    return None
