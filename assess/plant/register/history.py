"""The reports on one asset, and which of them is current."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

from assess.plant.register.reports import Sound
from assess.support.notation import listed


class LoopError(ValueError):
    """Reports supersede each other, so none of them is the newest."""


@dataclass(frozen=True)
class AssetHistory:
    reports: tuple[Sound, ...]
    """Newest first, with one copy of each: the one that is signed furthest."""
    rivals: tuple[Sound, ...]
    """Other reports that have as good a claim to be current."""
    hashes: Mapping[str, set[str]]
    """For each report, those of all its copies."""

    @classmethod
    def of(cls, files: Sequence[Sound]) -> Self:
        """Raises `LoopError`."""
        copies = sorted(files, key=lambda it: (not it.is_approved, -it.standing.value, -it.signatures, it.file))
        waiting: dict[str, Sound] = {}
        for copy in copies:
            waiting.setdefault(_identity(copy), copy)
        identities = {digest: _identity(file) for file in files for digest in file.hashes}

        hashes: dict[str, set[str]] = {identity: set() for identity in waiting}
        for digest, identity in identities.items():
            hashes[identity].add(digest)

        ordered: list[Sound] = []
        rivals: list[Sound] = []
        while waiting:
            superseded = {identities.get(report.supersedes or "") for report in waiting.values()}
            standing = [report for identity, report in waiting.items() if identity not in superseded]
            if not standing:
                names = listed(sorted(report.file for report in waiting.values()))
                raise LoopError(f"`supersedes` makes a loop among {names}, so none is current; remove the wrong one")
            newest = max(standing, key=lambda report: (_age(report), _caution(report)))
            if not ordered:
                rivals = [report for report in standing if report is not newest and _age(report) == _age(newest)]
            ordered.append(waiting.pop(_identity(newest)))
        return cls(tuple(ordered), tuple(rivals), hashes)

    @property
    def current(self) -> Sound:
        return self.reports[0]

    @property
    def more_urgent(self) -> list[Sound]:
        """Older reports that ask for action sooner than the current one, and that none supersedes."""
        superseded = {report.supersedes for report in self.reports}
        return [
            report
            for report in self.reports[1:]
            if _urgency(report) > _urgency(self.current) and superseded.isdisjoint(self.hashes[_identity(report)])
        ]

    @property
    def last_approved(self) -> Sound | None:
        return next((report for report in self.reports if report.is_approved), None)


def histories(files: Sequence[Sound]) -> list[AssetHistory]:
    """An asset's history. A cylinder has one for each orientation, unless a report on the other supersedes it."""
    whole = AssetHistory.of(files)
    orientations = dict.fromkeys(report.orientation for report in whole.reports)
    if len(orientations) == 1:
        return [whole]
    each = [AssetHistory.of([it for it in files if it.orientation == orientation]) for orientation in orientations]
    superseded = {report.supersedes for report in files}
    return [it for it in each if superseded.isdisjoint(it.hashes[_identity(it.current)])] or [whole]


def _identity(report: Sound) -> str:
    return report.hashes[0]


def _age(report: Sound) -> tuple[object, ...]:
    return report.finding.date, revision_order(report.revision)


def _caution(report: Sound) -> tuple[object, ...]:
    """Between reports of one date and revision, the one that asks for action sooner is the safer to follow."""
    return *_urgency(report), report.is_approved


def _urgency(report: Sound) -> tuple[int, int]:
    due, verdict = report.finding.next_inspection, report.finding.verdict
    return -(due.toordinal() if due else 0), -list(type(verdict)).index(verdict)


def revision_order(revision: str) -> list[tuple[bool, int, str]]:
    """Letters come before numbers, as drafts do before issues.

    >>> sorted(["10", "AA", "2", "", "b", "A", "A1", "Z"], key=revision_order)
    ['', 'A', 'A1', 'b', 'Z', 'AA', '2', '10']
    """
    parts = re.findall(r"[0-9]+|[^\W\d_]+", re.sub(r"^rev(ision)?", "", revision.casefold()))
    return [(part.isdigit(), len(part.lstrip("0")), part.lstrip("0")) for part in parts]
