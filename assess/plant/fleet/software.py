"""The versions of the software, which tell whether another installation would make the same report."""

import hashlib
from importlib.metadata import version
from importlib.resources import files
from pathlib import Path

from assess.support.version import __version__

LIBRARIES = ("matplotlib", "numpy", "scipy", "weasyprint", "xlsxwriter")
SOURCES = {"assess": ("*.py",), "assess.templates": ("*.html", "*.css")}

Software = dict[str, str]


def installed() -> Software:
    return {"assess": f"{__version__} (build {_build()})"} | {name: version(name) for name in LIBRARIES}


def differences(here: Software, there: Software) -> list[str]:
    return [f"{name} {there.get(name)} in place of {ours}" for name, ours in here.items() if there.get(name) != ours]


def _build() -> str:
    """A patched copy keeps its version number, so the source itself is hashed."""
    digests = [
        hashlib.sha256(path.read_bytes().replace(b"\r\n", b"\n")).digest()
        for package, patterns in SOURCES.items()
        for pattern in patterns
        for path in Path(str(files(package))).rglob(pattern)
    ]
    return hashlib.sha256(b"".join(sorted(set(digests)))).hexdigest()[:12]
