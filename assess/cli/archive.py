"""The commands that sign a report and prove it. Each imports its own libraries, which are slow to load."""

import getpass
import os
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import typer

from assess.cli.terminal import Status, say
from assess.support.errors import refusal

if TYPE_CHECKING:
    from assess.archive.report_file import ReportFile

PASSWORD_VARIABLE = "ASSESS_KEY_PASSWORD"

Pdf = Annotated[Path, typer.Argument(metavar="PDF", help="A report that `assess report` wrote.")]
Trusted = Annotated[
    list[Path] | None,
    typer.Option(metavar="PEM", help="A signer's or authority's certificate, or a folder of them. May be repeated."),
]


def keygen(
    name: Annotated[str, typer.Option(help="The signer's name, as cases will give it.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="KEY.p12", help="A new file for the key.")],
) -> None:
    """Make a self-signed key, and its certificate as KEY.pem. Password by prompt or ASSESS_KEY_PASSWORD."""
    from assess.archive import keys

    keys.require_room_for_key(output)
    password = _password(output, "Choose a password: ")
    if password != _password(output, "Type it again: "):
        raise refusal(output, "the two passwords differ; try again")
    fingerprint = keys.generate_key(name, output, password)
    say(f"Wrote {output}. Keep it, and its password, to yourself.")
    say(f"Wrote {keys.certificate_path(output)}. Give it to whoever checks your signatures.")
    say(f"Certificate SHA-256 {fingerprint}")


def sign(
    pdfs: Annotated[list[Path], typer.Argument(metavar="PDF...", help="Reports that you have read.")],
    role: Annotated[Literal["prepared", "reviewed", "approved"], typer.Option(help="They sign in this order.")],
    key: Annotated[Path, typer.Option(metavar="KEY.p12", help="A PKCS#12 file, your company's or from keygen.")],
    timestamp: Annotated[str | None, typer.Option(metavar="URL", help="An RFC 3161 time-stamp server.")] = None,
) -> None:
    """Sign reports in place. Password by prompt or ASSESS_KEY_PASSWORD."""
    from assess.archive import account, keys, signing
    from assess.archive.report_file import open_report
    from assess.archive.time_stamps import TimeStampServer

    reports = [open_report(pdf) for pdf in {pdf.resolve(): pdf for pdf in pdfs}.values()]
    key_file = keys.read_key_file(key)
    server = None if timestamp is None else TimeStampServer(timestamp)
    turns = [signing.require_turn(report, role) for report in reports]
    for report, turn in zip(reports, turns, strict=True):
        _say_lines(account.of_report(report.recorded))
        _say_lines(f"Signed as {signature.role} in the name of {signature.name}." for signature in turn.signatures)
    these = "this" if len(reports) == 1 else f"these {len(reports)} reports"
    signer = keys.unlock(key, key_file, _password(key, f"Password, to sign {these} as {role}: "))
    for report in reports:
        name = signing.sign(report, role, signer, server)
        say(f"Signed {report.path} as {role} by {name}.")


def verify(
    pdf: Pdf,
    trust: Trusted = None,
    recompute: Annotated[bool, typer.Option("--recompute", help="Run the embedded case again, and compare.")] = False,
) -> None:
    """Say who signed, and whether anything changed.

    Exits 0 if intact, trusted and complete; 1 if altered, or if recomputed values differ; 3 if unsigned,
    incomplete or untrusted.
    """
    from assess.archive import account, verification
    from assess.archive.certificates import read_trusted
    from assess.archive.report_file import DamagedReportError, open_report

    trusted = read_trusted(trust or ())
    try:
        report = open_report(pdf)
    except DamagedReportError as error:
        say(f"ALTERED: {error}.", colour="red")
        raise typer.Exit(Status.FAIL) from None
    found = verification.verify(report, trusted)
    say(f"File SHA-256 {report.sha256}")
    if not found.alterations:  # what an altered file says of itself is not worth repeating
        _say_lines(account.of_report(report.recorded))
    _say_lines([*account.of_signatures(found), *found.alterations])
    if found.alterations:
        say(account.conclusion(found), colour="red")
        raise typer.Exit(Status.FAIL)
    difference = _recompute(report) if recompute else ""
    approved = found.standing == verification.Standing.INTACT
    say(account.conclusion(found), colour="green" if approved else "yellow")
    if difference:
        say(difference, colour="red")
        raise typer.Exit(Status.FAIL)
    raise typer.Exit(Status.OK if approved else Status.INCONCLUSIVE)


def extract(
    pdf: Pdf,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write in.")],
) -> None:
    """Give back the inputs and the result, with a DIR/case.yaml that runs. Exits 1 if the report is altered."""
    from assess.archive import extraction, verification
    from assess.archive.report_file import open_report

    report = open_report(pdf)
    _say_lines(f"Wrote {path}" for path in extraction.extract(report, output))
    excerpts = (file.name for file in report.recorded.files if file.is_excerpt)
    _say_lines(f"Of {name}, the report holds only the part that it uses." for name in excerpts)
    if alterations := verification.verify(report).alterations:
        _say_lines(alterations)
        say("ALTERED: these may not be the files that were assessed.", colour="red")
        raise typer.Exit(Status.FAIL)
    say(f"To run it as it was run: assess check {output / 'case.yaml'} --date {report.recorded.date}")


def _recompute(report: "ReportFile") -> str:
    """Print the comparison. Return its conclusion, which is empty where everything agrees."""
    from assess.archive.recompute import compare

    comparison = compare(report)
    _say_lines(comparison.lines())
    return comparison.conclusion


def _password(key: Path, prompt: str) -> str:
    if PASSWORD_VARIABLE in os.environ:
        return os.environ[PASSWORD_VARIABLE]
    if not sys.stdin.isatty():
        raise refusal(key, f"there is no terminal to ask for the password; set {PASSWORD_VARIABLE}")
    try:
        return getpass.getpass(prompt)
    except EOFError:
        raise refusal(key, "no password was given") from None


def _say_lines(lines: Iterable[str]) -> None:
    for line in lines:
        say(line)


COMMANDS = (keygen, sign, verify, extract)
