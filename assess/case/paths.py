"""The keys of a case that name files."""

import posixpath
from collections.abc import Callable
from pathlib import PureWindowsPath
from typing import Any

_PATH_KEYS = ("file", "logo", "attachments", "report", "extends")


def names_a_pdf(text: str) -> bool:
    return text.strip().lower().endswith(".pdf")


def with_paths(value: Any, change: Callable[[str], str], key: str = "") -> Any:
    """A case's plain data, with each path changed and every other value as it was typed."""
    if isinstance(value, dict) and key not in ("assumed", "sources"):  # their keys name others, and hold no paths
        return {inner: with_paths(item, change, inner) for inner, item in value.items()}
    if isinstance(value, list):
        return [with_paths(item, change, key) for item in value]
    if isinstance(value, str) and value.strip() and (key in _PATH_KEYS or (key == "supersedes" and names_a_pdf(value))):
        return change(value.strip())
    return value


def beside(file: str, path: str) -> str:
    """A path that `file` gives, as seen from where `file` itself was named.

    `..` is left for the disk to follow, since a folder may be a link.

    >>> beside("defaults/works.yaml", "logo.png"), beside("works.yaml", "../logo.png"), beside("a/b.yaml", "/c.csv")
    ('defaults/logo.png', '../logo.png', '/c.csv')
    """
    if PureWindowsPath(path).anchor:
        return path
    return posixpath.join(posixpath.dirname(file.replace("\\", "/")), path)
