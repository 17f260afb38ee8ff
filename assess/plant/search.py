"""The files under a folder, at any depth."""

import os
from collections.abc import Iterator
from pathlib import Path

from assess.support.bounds import is_within
from assess.support.errors import Problem


def files_under(
    top: Path, suffixes: tuple[str, ...], searched: set[str], closed: list[Problem], *, confined: bool = False
) -> Iterator[Path]:
    """Follows links to folders, each once. Skips hidden names, which include the fleet's own records.

    Adds each folder to `searched`, or to `closed` if it cannot be searched. If `confined`, links to folders
    outside `top` are among the closed.
    """

    def note(error: OSError) -> None:
        closed.append(Problem(str(error.filename), f"cannot search this folder: {error.strerror}"))

    for folder, folders, names in os.walk(top, onerror=note, followlinks=True):
        if (real := os.path.realpath(folder)) in searched:
            folders.clear()
            continue
        searched.add(real)
        folders[:] = sorted(name for name in folders if not name.startswith("."))
        for name in [name for name in folders if confined and not is_within(top, Path(folder, name))]:
            closed.append(Problem(str(Path(folder, name)), "this is a link out of the folder, and is not followed"))
            folders.remove(name)
        yield from (Path(folder, name) for name in sorted(names) if name[0] != "." and name.lower().endswith(suffixes))
