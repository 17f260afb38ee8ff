"""What passes to and from a worker. A worker touches no file, so it can be on any machine."""

import datetime
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Protocol

from assess.plant.summary.finding import Finding
from assess.plant.summary.rows import ReportFailure
from assess.plant.workbook.asset import AssetRow


@dataclass(frozen=True)
class Dating:
    today: datetime.date
    """Read from the clock once, for the whole run."""
    forced: datetime.date | None = None

    def of_report(self, own_date: datetime.date | None) -> datetime.date:
        return self.forced or own_date or self.today

    @property
    def of_summary(self) -> datetime.date:
        return self.of_report(None)


@dataclass(frozen=True)
class ReportJob:
    name: str
    case: bytes = field(repr=False)
    dating: Dating
    files: Mapping[str, bytes | ValueError] = field(default_factory=dict, repr=False)
    """The files that the case names, or why they cannot be read."""
    row: AssetRow | None = None
    """Where the case is a row of a plant workbook."""


@dataclass(frozen=True)
class FilesWanted:
    """Send the job again with these files. Only a worker parses a case, so a crash cannot end the run."""

    names: tuple[str, ...]


@dataclass(frozen=True)
class Made:
    pdf: bytes = field(repr=False)
    finding: Finding
    own_date: datetime.date | None


Reply = Made | FilesWanted | ReportFailure


class ReportWorkers(Protocol):
    def run(self, job: ReportJob) -> Reply:
        """Waits for the reply. Any number of threads may call it at once."""

    def close(self) -> None:
        """Abandons the work in hand, so that every `run` returns promptly."""
