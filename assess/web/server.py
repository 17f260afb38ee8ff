"""Listening on this machine only."""

import os
import secrets
import socket
from contextlib import suppress
from pathlib import Path

import uvicorn

from assess.support.errors import refusal
from assess.web.folder import Folder

LOOPBACK = "127.0.0.1"
USUAL_PORT = 8737
"""A browser keeps unsaved work for each port apart, so the same one is used where it is free."""
SECONDS_TO_STOP = 2


class Server:
    """It listens as soon as it is made, so its address can be opened before it runs."""

    def __init__(self, folder: Path, port: int | None = None) -> None:
        self._folder = Folder.at(folder)
        self._socket = _listen(port)
        self._token = secrets.token_urlsafe(32)
        self._uvicorn: uvicorn.Server | None = None
        self.host, self.port = self._socket.getsockname()
        self.address = f"http://{self.host}:{self.port}/?token={self._token}"

    def run(self) -> None:
        """Until Ctrl-C or `stop`."""
        with self._socket, suppress(KeyboardInterrupt):
            from assess.web.app import application  # slow to import, so the address is printed first

            config = uvicorn.Config(
                application(self._folder, self.port, self._token),
                log_config=None,
                access_log=False,  # the first address holds the token
                proxy_headers=False,
                server_header=False,
                ws="none",
                timeout_graceful_shutdown=SECONDS_TO_STOP,
            )
            self._uvicorn = uvicorn.Server(config)
            self._uvicorn.run([self._socket])

    def stop(self) -> None:
        if self._uvicorn:
            self._uvicorn.should_exit = True


def _listen(port: int | None) -> socket.socket:
    try:
        listener = socket.create_server((LOOPBACK, USUAL_PORT if port is None else port))
    except OSError as error:
        if port is None:
            return _listen(0)
        why = os.strerror(error.errno or 0)
        raise refusal("--port", f"cannot listen on port {port}: {why}; choose another, or leave it out") from error
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)  # or each reply's body waits 40 ms for its head
    return listener
