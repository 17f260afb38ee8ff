"""Follow docs/tutorial.md in an empty folder, and put what really happens into its output and pictures.

The page is the only copy of its files and commands. A block that follows a file's name and a colon is saved under that
name. An `sh` block is run, and a `console` block is run and given its output.
"""

import contextlib
import datetime
import io
import os
import re
import shlex
import subprocess
import tempfile
import textwrap
from pathlib import Path
from unittest import mock
from zoneinfo import ZoneInfo

import time_machine
from PIL import Image

from assess import cli

PAGE = Path(__file__).parent.parent / "docs" / "tutorial.md"
PICTURES = PAGE.parent / "pictures"
BLOCK = re.compile(r"(?:`(?P<file>[\w.-]+)`:\n\n)?```(?P<language>\w+)\n(?P<body>.*?)```", re.DOTALL)
SIGNING_TIME = datetime.datetime(2025, 6, 10, 9, 30, tzinfo=ZoneInfo("UTC"))
WIDTH = 110


def _run(command: str, *, must_succeed: bool) -> str:
    printed = io.StringIO()
    with contextlib.redirect_stdout(printed):
        try:
            cli.main(shlex.split(command)[1:])
        except SystemExit as stop:
            if stop.code not in ((0, None) if must_succeed else (0, None, 1, 3)):
                raise RuntimeError(f"`{command}` ended with status {stop.code}") from None
    # Keys are random, and so is every hash that depends on one.
    lines = re.sub(r"\b[0-9a-f]{64}\b", "…", printed.getvalue()).splitlines()
    return "".join(
        textwrap.fill(line, WIDTH, subsequent_indent="    ", break_on_hyphens=False) + "\n" for line in lines
    )


def _follow(block: re.Match[str]) -> str:
    body = block["body"]
    if block["language"] == "console":
        commands = re.findall(r"^\$ (.*)", body, re.MULTILINE)
        return block[0].replace(body, "".join(f"$ {it}\n{_run(it, must_succeed=False)}" for it in commands))
    if block["language"] == "sh":
        for command in body.splitlines():
            _run(command, must_succeed=True)
    elif block["file"]:
        Path(block["file"]).write_text(body, encoding="utf-8")
    return block[0]


def text(folder: Path) -> str:
    """The page with today's output. The files that it makes are left in `folder`."""
    password = mock.patch.dict(os.environ, ASSESS_KEY_PASSWORD="for the tutorial only")
    with contextlib.chdir(folder), password, time_machine.travel(SIGNING_TIME, tick=False):
        return BLOCK.sub(_follow, PAGE.read_text(encoding="utf-8"))


def _picture(pdf: Path, words: str, name: str) -> None:
    """The first page that has these words, in few colours so that the file is small."""
    pages = subprocess.run(("pdftotext", pdf, "-"), check=True, capture_output=True, text=True).stdout.split("\f")
    page = str(next(number for number, printed in enumerate(pages, 1) if words in printed))
    command = ("pdftoppm", "-png", "-r", "90", "-f", page, "-l", page, pdf)
    picture = Image.open(io.BytesIO(subprocess.run(command, check=True, capture_output=True).stdout))
    picture.quantize(64, Image.Quantize.FASTOCTREE).save(PICTURES / name, optimize=True)


def main() -> None:
    PICTURES.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        PAGE.write_text(text(Path(scratch)), encoding="utf-8")
        _picture(Path(scratch, "bar-2025.pdf"), "PASS", "tutorial-signed.png")
        _picture(Path(scratch, "bar-2026.pdf"), "Flaw A at each inspection", "tutorial-trend.png")


if __name__ == "__main__":
    main()
