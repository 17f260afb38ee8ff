"""Writing a case's report beside it, under a name that costs no other report its file."""

import itertools
import os
import posixpath
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import assess
from assess.case.common import Case
from assess.case.files import read_or_refuse, sha256
from assess.case.load import parse_case
from assess.plant.register.reports import Sound, examine
from assess.reading.limits import MAX_CASE_BYTES
from assess.support import progress
from assess.support.errors import refusal
from assess.web.folder import Folder
from assess.web.markup import address


@dataclass(frozen=True)
class Destination:
    name: str
    is_signed: bool = False


def write(folder: Folder, name: str, version: str) -> Iterator[dict[str, object]]:
    """Yields where to go; or, if this revision is signed, what a new one would be."""
    progress.announce("Reading the case")
    data = read_or_refuse(folder.path(name), MAX_CASE_BYTES)
    if sha256(data) != version:
        raise refusal(name, "this file was changed elsewhere just now; reload the page")
    case = parse_case(Path(name).name, data, folder.fetch_for(name))
    destination = _destination(folder, name, case)
    if destination.is_signed:
        signed = {"file": posixpath.basename(destination.name), "address": address(destination.name, "report")}
        yield {"signed": signed, "revision": next_revision(case.report.revision or "")}
        return
    progress.announce("Assessing")
    result = assess.run(case)
    progress.announce("Laying out the pages")
    assess.write_report(result, folder.path(destination.name))
    yield {"go": address(destination.name, "report")}


def _destination(folder: Folder, name: str, case: Case) -> Destination:
    """The file that holds this revision of this asset's report, or else the first name that is free."""
    revision = case.report.revision or ""
    stem = posixpath.splitext(name)[0]
    revised = f"{stem}-rev-{re.sub(r'[^0-9A-Za-z]+', '-', revision)}" if revision else stem
    numbered = (f"{revised}-{number}" for number in itertools.count(2))
    for candidate in itertools.chain(dict.fromkeys([stem, revised]), numbered):
        file = f"{candidate}.pdf"
        if not os.path.lexists(folder.path(file)):
            break
        old = examine(folder.top, file, ())
        same = ((case.asset.tag.casefold(), case.kind), case.report.number or "", revision)
        if isinstance(old, Sound) and (old.finding.asset, old.number, old.revision) == same:
            return Destination(file, is_signed=old.signatures > 0)
    return Destination(file)


def next_revision(revision: str) -> str:
    """
    >>> [next_revision(it) for it in ("", "A", "b", "Z", "9", "R01")]
    ['B', 'B', 'c', 'Z1', '10', 'R02']
    """
    if digits := re.search(r"[0-9]+$", revision):
        return revision[: digits.start()] + str(int(digits[0]) + 1).zfill(len(digits[0]))
    revision = revision or "A"
    return chr(ord(revision) + 1) if re.fullmatch("[A-Ya-y]", revision) else f"{revision}1"
