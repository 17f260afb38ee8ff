"""Whether a path stays inside a folder. The folder is given by its real path."""

import os
from pathlib import Path


def is_named_within(top: Path, path: Path) -> bool:
    """Judged by the name alone, without touching the disk.

    >>> is_named_within(Path("/plant"), Path("/plant/a/../b")), is_named_within(Path("/plant"), Path("/plant/.."))
    (True, False)
    """
    return "\0" not in str(path) and Path(os.path.normpath(path)).is_relative_to(top)


def is_within(top: Path, path: Path) -> bool:
    """Judged by where its links lead, too."""
    return is_named_within(top, path) and Path(os.path.realpath(path)).is_relative_to(top)
