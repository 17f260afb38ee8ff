"""The files that a case names: each is read once, and kept byte for byte unless it holds other assets' data."""

import hashlib
import os
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple, Self

from assess.reading.limits import MAX_FILE_BYTES, MEGABYTE
from assess.reading.tables.excerpt import TableRead, excerpt_of, leaves_something_out
from assess.reading.tables.types import Column, ReadOptions
from assess.support.bounds import is_named_within, is_within
from assess.support.doubt import Doubt
from assess.support.errors import refusal


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


class Fingerprint(NamedTuple):
    size: int
    sha256: str

    @classmethod
    def of(cls, data: bytes) -> Self:
        return cls(len(data), sha256(data))


@dataclass(frozen=True)
class InputFile:
    name: str
    """The case file's own name, or a path just as the case writes it."""
    data: bytes = field(repr=False)
    """What a report embeds: the file, or an excerpt of it."""
    how_read: str = ""
    doubts: tuple[Doubt, ...] = ()
    """Why no check that rests on this file can pass."""
    warnings: tuple[str, ...] = ()
    """For page one."""
    cut_from: Fingerprint | None = None
    """The whole file, where `data` is an excerpt."""

    @property
    def original(self) -> Fingerprint:
        return self.cut_from or Fingerprint.of(self.data)

    @property
    def excerpt_sha256(self) -> str | None:
        return sha256(self.data) if self.cut_from else None


Fetch = Callable[[str], bytes]
"""Gives the bytes of a file that a case names, or raises ValueError saying why it cannot."""


def read_bytes(path: Path, most: int = MAX_FILE_BYTES) -> bytes:
    try:
        if not path.exists():
            raise ValueError(f"there is no file {str(path)!r}; check its name and folder")
        if not path.is_file():
            raise ValueError(f"{str(path)!r} is not a file; name a file")
        if (size := path.stat().st_size) > most:
            raise ValueError(f"{path.name!r} has {size:,} bytes, and the limit is {most / MEGABYTE:g} MB")
        return path.read_bytes()
    except OSError as error:
        raise ValueError(f"cannot read {str(path)!r}: {error.strerror}") from error


def read_or_refuse(path: Path, most: int) -> bytes:
    """For a file that a command names. Raises `InputError`."""
    try:
        return read_bytes(path, most)
    except ValueError as error:
        raise refusal(path, str(error)) from error


def locate(folder: Path, name: str) -> Path:
    # A case opens on any system: Windows writes folders with \, and macOS takes accents and Hangul apart.
    name = name.replace("\\", "/")
    paths = [folder / it for it in (name, *(unicodedata.normalize(form, name) for form in ("NFC", "NFD")))]
    return next(filter(os.path.exists, paths), paths[0])


def fetch_from(folder: Path) -> Fetch:
    return lambda name: read_bytes(locate(folder, name))


def locate_within(top: Path, folder: Path, name: str) -> Path:
    """As `locate`, but raises ValueError for a file outside `top`, whether or not there is one."""
    # The name alone is judged first, so that nothing outside is so much as looked for.
    if is_named_within(top, folder / name.replace("\\", "/")) and is_within(top, path := locate(folder, name)):
        return path
    raise ValueError(f"{name!r} is outside the folder that is served; upload it, or copy it into the folder")


class FileCache:
    """The files read so far. It is the context of a case's validation."""

    def __init__(self, fetch: Fetch) -> None:
        self._fetch = fetch
        self.files: dict[str, InputFile] = {}
        self._needed_whole: set[str] = set()
        self.tables: dict[str, list[TableRead]] = {}
        self.sought: dict[str, list[tuple[Sequence[Column], ReadOptions]]] = {}
        """What was looked for in each table, whether or not it was found."""

    def read(self, name: str) -> bytes:
        """A file that the report is to embed whole."""
        self._needed_whole.add(name)
        return self.read_part(name)

    def read_part(self, name: str) -> bytes:
        """A file of which the case may use only a part, which `keep_table` or `cut` then gives."""
        if name not in self.files:
            self.files[name] = InputFile(name, self._fetch(name))
        return self.files[name].data

    def record(self, name: str, how_read: str) -> None:
        earlier = self.files[name].how_read
        if how_read not in earlier:
            self.files[name] = replace(self.files[name], how_read=f"{earlier} {how_read}".strip())

    def flag(self, name: str, doubts: Iterable[Doubt] = (), warnings: Iterable[str] = ()) -> None:
        file = self.files[name]
        self.files[name] = replace(file, doubts=(*file.doubts, *doubts), warnings=(*file.warnings, *warnings))

    def keep_table(self, name: str, read: TableRead) -> None:
        self.tables.setdefault(name, []).append(read)

    def cut(self, name: str, excerpt: bytes) -> None:
        file = self.files[name]
        if name not in self._needed_whole and excerpt != file.data:
            self.files[name] = replace(file, data=excerpt, cut_from=file.original)

    def to_embed(self) -> Iterator[InputFile]:
        """Every file, once all is read, with tables cut down to the rows that were picked."""
        for name, reads in self.tables.items():
            data = self.files[name].data
            if name in self._needed_whole or not leaves_something_out(data, reads):
                continue
            if excerpt := excerpt_of(name, data, reads):
                self.cut(name, excerpt)
            else:
                why = "because the rows that `where` picks would not read the same by themselves"
                self.flag(name, warnings=[f"All of {name} is embedded, with any other asset's rows, {why}."])
        yield from self.files.values()
