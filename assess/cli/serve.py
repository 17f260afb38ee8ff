"""The command that opens a folder in a browser."""

import threading
import webbrowser
from pathlib import Path
from typing import Annotated

import typer

from assess.cli.terminal import say


def serve(
    folder: Annotated[Path, typer.Argument(metavar="FOLDER", help="The folder of cases and reports.")],
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, metavar="N", help="Else 8737 if it is free, or any other.")
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Write cases, and read and sign reports, in a browser on this machine."""
    from assess.web.server import Server

    server = Server(folder, port)
    say(server.address)
    say(f"Serving {folder} to this machine only. Press Ctrl-C to stop.")
    if not no_browser:  # a browser in the terminal would not return
        threading.Thread(target=webbrowser.open, args=(server.address,), daemon=True).start()
    server.run()


COMMANDS = (serve,)
