"""A case as someone is editing it. The browser holds it, and sends it whole with each request."""

from contextlib import suppress
from pathlib import Path
from typing import Any, NamedTuple, Self

from pydantic import BaseModel

from assess.case import extends
from assess.case.files import Fetch, sha256
from assess.case.kinds import kind_in
from assess.reading.decoding import decode_text
from assess.reading.yaml.document import parse_document
from assess.reading.yaml.edit import as_json, edited, encoded_like
from assess.support.errors import InputError, KeyPath, dotted

Content = dict[str, Any] | str
"""A case's keys; or the text of a file for which there is no form, such as one with bad syntax."""


class Draft(BaseModel):
    version: str
    """The SHA-256 of the file when it was opened."""
    opened: Content
    content: Content

    @classmethod
    def of(cls, name: str, data: bytes, fetch: Fetch) -> Self:
        content: Content = decode_text(name, data)[0].replace("\r\n", "\n")
        with suppress(InputError):
            keys = parse_document(name, data).data
            content = keys if kind_in(with_inherited(name, keys, fetch)) else content
        return cls(version=sha256(data), opened=content, content=content)

    def as_bytes(self) -> bytes:
        """Quick to make, and read just as the saved file would be."""
        return self.content.encode() if isinstance(self.content, str) else as_json(self.content)

    def saved_over(self, name: str, original: bytes) -> bytes:
        if original and self.content == self.opened and self.version == sha256(original):
            return original
        if isinstance(self.content, str):
            return encoded_like(original, self.content)
        empty = b"{}" if name.lower().endswith(".json") else b"format: 1\n"
        return edited(name, original or empty, self.content)


def with_inherited(name: str, keys: dict[str, Any], fetch: Fetch) -> dict[str, Any]:
    """Or its own keys alone, where what it extends cannot be read."""
    with suppress(InputError):
        if keys.get(extends.KEY):
            return extends.merged(extends.layers_of(Path(name).name, as_json(keys), fetch))
    return keys


class ChangeElsewhere(NamedTuple):
    """A key that someone else changed. `...` stands for a key that is left out."""

    path: KeyPath
    opened: Any
    theirs: Any
    mine: Any

    @property
    def key(self) -> str:
        return dotted(self.path)

    @property
    def clashes(self) -> bool:
        return self.mine not in (self.opened, self.theirs)


def changes_elsewhere(opened: Any, theirs: Any, mine: Any, path: KeyPath = ()) -> list[ChangeElsewhere]:
    """A list counts as one value, since its entries may have moved.

    >>> [(it.key, it.clashes) for it in changes_elsewhere({"a": "1", "b": "1"}, {"a": "2"}, {"a": "3", "b": "1"})]
    [('a', True), ('b', False)]
    """
    if theirs == opened:
        return []
    versions = opened, theirs, mine
    if not all(isinstance(it, dict) for it in versions):
        return [ChangeElsewhere(path, *versions)]
    return [
        change
        for name in opened | theirs
        for change in changes_elsewhere(
            opened.get(name, ...), theirs.get(name, ...), mine.get(name, ...), (*path, name)
        )
    ]
