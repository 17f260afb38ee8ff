"""The folder that is served. Every name from a browser or a case becomes a path here, and only here."""

import os
from dataclasses import dataclass
from pathlib import Path
from typing import Self

from assess.case.files import Fetch, locate_within, read_bytes
from assess.plant.search import files_under
from assess.support.bounds import is_within
from assess.support.errors import Problem, refusal
from assess.support.file_names import distinct_name
from assess.support.plain_text import one_line
from assess.support.writing import write_atomically

Stamp = tuple[int, ...]
"""Changes whenever its file does. Empty where there is no file."""


@dataclass(frozen=True)
class Folder:
    top: Path

    @classmethod
    def at(cls, path: Path) -> Self:
        if not os.path.isdir(path):  # noqa: PTH112, which never raises
            raise refusal(path, "there is no such folder; create it, or name the one that holds the cases")
        return cls(Path(os.path.realpath(path)))

    def path(self, name: str, suffixes: tuple[str, ...] = ("",)) -> Path:
        """Raises `InputError` for anything outside the folder, hidden, or of another type."""
        path = self.top / name
        if not is_within(self.top, path):
            raise refusal(name, "this is outside the folder that is served")
        if any(part.startswith(".") for part in Path(name).parts) or not name.lower().endswith(suffixes):
            raise refusal(name, "this page does not open such a file")
        return path

    def name_of(self, path: Path | str) -> str:
        return Path(os.path.relpath(path, self.top)).as_posix()

    def without_top(self, message: str) -> str:
        """With paths as the pages give them."""
        return one_line(message.replace(f"{self.top}{os.sep}", "") if self.top.name else message)

    def named_by(self, case: str, name: str) -> Path:
        """The path of a file that a case names. Raises ValueError."""
        return locate_within(self.top, self.path(case).parent, name)

    def fetch_for(self, case: str) -> Fetch:
        return lambda name: read_bytes(self.named_by(case, name))

    def names(self, suffixes: tuple[str, ...], closed: list[Problem]) -> list[str]:
        """At any depth. Folders that cannot be searched, or that lie outside, are added to `closed`."""
        return [self.name_of(path) for path in files_under(self.top, suffixes, set(), closed, confined=True)]

    def stamp(self, name: str) -> Stamp:
        try:
            path = self.top / name
            status = path.stat() if is_within(self.top, path) else None
        except OSError:
            return ()
        return (status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino) if status else ()

    def add(self, subfolder: str, wanted: str, data: bytes) -> str:
        """Write a new file, under a numbered name if that one is taken, and return its name."""
        parent = self.path(subfolder)
        try:
            parent.mkdir(exist_ok=True)
            taken = [it.name for it in parent.iterdir()]
        except OSError as error:
            raise refusal(subfolder, f"cannot write in this folder: {error.strerror}") from error
        name = self.name_of(parent / distinct_name(wanted, taken).lstrip("."))
        write_atomically(self.path(name), data, replace=False)
        return name


def name_for(tag: str, suffix: str) -> str:
    """
    >>> name_for("K1/A", ".yaml")
    'K1-A.yaml'
    """
    return (tag.replace("/", "-").replace("\\", "-").lstrip(".") or "case") + suffix
