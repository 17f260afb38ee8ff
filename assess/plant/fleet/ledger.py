"""What earlier runs made, and from what. Losing it costs only time: the reports are made again, and compared."""

import datetime
import os
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from urllib.parse import quote, unquote_to_bytes

from assess.case.files import sha256
from assess.plant.fleet import names
from assess.plant.fleet.software import Software
from assess.plant.summary.editions import FLEET
from assess.plant.summary.finding import Finding
from assess.result.figure import Record
from assess.support.file_names import folded
from assess.support.writing import write_atomically


class Receipt(Record):
    """One finished report."""

    software: Software
    case_name: str
    case_sha256: str
    files_sha256: dict[str, str]
    own_date: datetime.date | None
    report_sha256: str
    finding: Finding


class _NamedReceipt(Record):
    stem: str
    case: str
    receipt: Receipt


class Ledger:
    """One file for each report name, which records the case that owns the name and its last report."""

    def __init__(self, output: Path) -> None:
        self._output = output.resolve()
        self._folder = output / FLEET.records_folder
        self._folder.mkdir(exist_ok=True)

    def stems(self, cases: Sequence[Path]) -> dict[Path, str]:
        """A case keeps its stem for as long as its file exists, whichever other cases come and go."""
        owners = {entry.case: entry.stem for file in sorted(self._folder.glob("*.json")) if (entry := _read(file))}
        kept = {case: owners[key] for case in cases if (key := self._key(case)) in owners}
        in_use = [stem for key, stem in owners.items() if _is_there(self._path(key))]
        return kept | names.new_stems([case for case in cases if case not in kept], in_use)

    def receipt(self, stem: str) -> Receipt | None:
        entry = _read(self._file(stem))
        return entry.receipt if entry else None

    def record(self, stem: str, case: Path, receipt: Receipt) -> None:
        entry = _NamedReceipt(stem=stem, case=self._key(case), receipt=receipt)
        write_atomically(self._file(stem), entry.model_dump_json().encode())

    def _file(self, stem: str) -> Path:
        # Stems that differ only in letter case or encoding are one name on some disks, so they share a file.
        return self._folder / f"{sha256(folded(stem).encode())[:32]}.json"

    def _key(self, case: Path) -> str:
        path = case.parent.resolve() / case.name
        with suppress(ValueError):  # there is no relative path to another drive
            path = Path(os.path.relpath(path, self._output))  # so that cases and reports can move together
        return quote(os.fsencode(path.as_posix()))

    def _path(self, key: str) -> Path:
        return self._output / os.fsdecode(unquote_to_bytes(key))


def _is_there(case: Path) -> bool:
    """Whether its file exists, or the workbook of which it is a row."""
    return os.path.lexists(case) or os.path.isfile(case.parent)  # noqa: PTH113, which never raises


def _read(file: Path) -> _NamedReceipt | None:
    try:
        return _NamedReceipt.model_validate_json(file.read_bytes())
    except (OSError, ValueError):
        return None
