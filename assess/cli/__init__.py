"""The `assess` command: arguments, messages and exit statuses."""

import atexit
import gc
import sys
from typing import Annotated

import typer

from assess.cli import archive, cases, fleet, register, serve
from assess.cli.terminal import Status, discard, say
from assess.support import progress
from assess.support.errors import InputError
from assess.support.version import SOFTWARE

app = typer.Typer(add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None, no_args_is_help=True)
for command in (*cases.COMMANDS, *archive.COMMANDS, *fleet.COMMANDS, *register.COMMANDS, *serve.COMMANDS):
    app.command()(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        say(SOFTWARE)
        raise typer.Exit


@app.callback()
def _options(
    _version: Annotated[bool, typer.Option("--version", callback=_print_version, help="Print the version.")] = False,
) -> None:
    """Turn a description of a damaged or ageing component into a structural-integrity report."""


def _collect_less() -> None:
    """Imports and layout make millions of objects that live on, and searching them for garbage is slow."""
    gc.set_threshold(200_000)
    atexit.register(gc.freeze)


def _run(arguments: list[str] | None) -> None:
    """Typer prints help and usage errors itself, and would turn a closed pipe into the status of a FAIL."""
    try:
        app(arguments, prog_name="assess")
    except SystemExit as stop:
        if isinstance(stop.__context__, BrokenPipeError):  # while printing help
            sys.exit(Status.OK)
        raise
    except BrokenPipeError as error:
        if not hasattr(error.__context__, "exit_code"):
            raise
        discard(sys.stderr)  # while printing a usage error
        sys.exit(Status.BAD_INPUT)


def main(arguments: list[str] | None = None) -> None:
    _collect_less()
    progress.show_on_terminal()
    try:
        _run(arguments)
    except InputError as error:
        for problem in error.problems:
            say(str(problem), error=True)
        sys.exit(Status.BAD_INPUT)
    except Exception as error:  # a fault of ours must never look like a verdict
        say(f"Internal error: {type(error).__name__}: {error}", error=True)
        say("No verdict was reached. Please send the case to the maintainers.", error=True)
        sys.exit(Status.INTERNAL_ERROR)
