"""Output that goes to a closed pipe, a full disk or a narrow code page."""

import io
import os
import subprocess
import sys
from pathlib import Path

import pytest

from assess.cli.code_pages import legible
from tests.support import BROKEN_LINER, CASES, LINER, TODAY, as_bytes

COMMAND = [sys.executable, "-c", "from assess.cli import main; main()"]


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "pass.json").write_bytes(as_bytes(LINER))
    (tmp_path / "fail.json").write_bytes(as_bytes(BROKEN_LINER))
    return tmp_path


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (f"check pass.json --json --date {TODAY}", 0),
        (f"check fail.json --date {TODAY}", 1),
        ("check absent.json", 2),
        ("check --nonsense", 2),
        ("--help", 0),
    ],
)
def test_a_closed_pipe_does_not_change_the_status(folder, arguments, status):
    reading, writing = os.pipe()
    os.close(reading)
    with os.fdopen(writing, "wb") as pipe:
        assert subprocess.run(COMMAND + arguments.split(), stdout=pipe, stderr=pipe, cwd=folder).returncode == status


@pytest.mark.skipif(not Path("/dev/full").exists(), reason="needs a device that is always full")
def test_a_full_disk_is_an_error_and_not_a_verdict(folder):
    with Path("/dev/full").open("wb") as full:
        done = subprocess.run([*COMMAND, "check", "pass.json"], stdout=full, stderr=subprocess.PIPE, cwd=folder)
    assert (done.returncode, b"No space left" in done.stderr) == (2, True)


@pytest.mark.parametrize(
    ("text", "encoding", "shown"),
    [
        ("2.5 × 10¹⁴ cycles", "cp1252", "2.5 × 10^14 cycles"),
        ("2.5 × 10⁻³", "cp437", "2.5 x 10^-3"),
        ("ΔK ≥ 3 MPa√m, −40 °C", "cp1252", "Delta K >= 3 MPa*m^0.5, -40 °C"),
        ("분쇄기 café", "cp949", "분쇄기 cafe"),
        ("분", "cp850", "[U+BD84]"),
        ("Δσ 10⁶", "utf-8", "Δσ 10⁶"),
    ],
)
def test_what_a_code_page_lacks_is_spelt_in_ascii(text, encoding, shown):
    assert legible(text, encoding) == shown


def test_redirected_output_has_no_escapes(cli, monkeypatch):
    redirected = io.TextIOWrapper(io.BytesIO(), "cp1252")
    monkeypatch.setattr(sys, "stdout", redirected)
    cli("check", CASES / "plate-one-flaw.yaml")
    printed = redirected.buffer.getvalue()
    assert b"10^" in printed
    assert b"\\u" not in printed
    assert b"[U+" not in printed
