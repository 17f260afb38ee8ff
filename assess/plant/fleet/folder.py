"""The reports in the output folder: which is current, which may be replaced, and which must be kept."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from assess.case.files import sha256
from assess.plant.fleet import names
from assess.reading.seal import as_issued
from assess.report.pdf.files import save_pdf
from assess.report.pdf.format import is_signed
from assess.support.errors import InputError
from assess.support.file_names import folded
from assess.support.writing import contents


@dataclass(frozen=True)
class Filed:
    """A file in the output folder that is named after a case."""

    name: str
    signed: bool = False
    issued_sha256: str | None = None
    """The hash of the report as issued, before anything was added. None if the file is not a sound report."""
    sha256: str | None = None

    @classmethod
    def at(cls, path: Path) -> Self:
        try:
            data = contents(path)
        except InputError:
            return cls(path.name)
        issued = as_issued(data)
        return cls(path.name, is_signed(data), sha256(issued) if issued else None, sha256(data))

    @property
    def is_as_issued(self) -> bool:
        """Whether nobody has added anything, such as a signature or a comment."""
        return self.issued_sha256 is not None and self.issued_sha256 == self.sha256

    def is_report(self, report_sha256: str) -> bool:
        return report_sha256 == (self.issued_sha256 if self.signed else self.sha256)


class OutputFolder:
    def __init__(self, path: Path) -> None:
        self._path = path
        self._names: defaultdict[str, list[str]] = defaultdict(list)
        for file in sorted(path.iterdir()):
            if stem := names.stem_of(file.name):
                self._names[folded(stem)].append(file.name)

    def earlier(self, stem: str) -> list[Filed]:
        """The files that had this stem when the run began, signed ones first."""
        files = [Filed.at(self._path / name) for name in self._names.get(folded(stem), ())]
        return sorted(files, key=lambda file: not file.signed)

    def file(self, stem: str, pdf: bytes, inputs_sha256: Collection[str]) -> Filed:
        """Save a report. It replaces only a report that is as issued and is not an input. Raises `InputError`."""
        earlier = self.earlier(stem)
        if same := current(earlier, sha256(pdf)):
            return same
        spare = [it.name for it in earlier if it.is_as_issued and it.sha256 not in inputs_sha256]
        taken = {folded(file.name) for file in earlier}
        name = spare[0] if spare else next(it for it in names.file_names(stem) if folded(it) not in taken)
        save_pdf(pdf, self._path / name)
        return Filed(name)


def current(files: list[Filed], report_sha256: str) -> Filed | None:
    return next((file for file in files if file.is_report(report_sha256)), None)


def notes_on_stale(files: list[Filed], report_sha256: str = "") -> Iterator[str]:
    for file in files:
        if file.is_report(report_sha256):
            continue
        if file.signed:
            yield f"The signed {file.name} is out of date. It was left untouched."
        elif file.is_as_issued:
            yield f"{file.name} is from an earlier run. Do not rely on it."
        elif file.issued_sha256:
            age = "" if file.issued_sha256 == report_sha256 else ", and is out of date"
            yield f"{file.name} has comments or other additions{age}. It was left untouched."
        else:
            yield f"{file.name} was edited, is damaged or is not a report. It was left untouched."
