"""Progress of long work. Silent unless the command line turns it on for a terminal, or someone listens."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar

QUIET_SECONDS = 0.5  # quicker work would only flicker

_shown: ContextVar[bool] = ContextVar("progress_shown", default=False)

Listener = Callable[[str, float | None], None]
"""Is told what is being done, and the share of it that is done, where that is known."""
_listener: ContextVar[Listener | None] = ContextVar("progress_listener", default=None)


def report_to(listener: Listener) -> None:
    _listener.set(listener)


def announce(description: str, share: float | None = None) -> None:
    if listener := _listener.get():
        listener(description, share)


def show_on_terminal() -> None:
    _shown.set(sys.stderr is not None and sys.stderr.isatty())


@contextmanager
def track(description: str, total: int) -> Iterator[Callable[[int], None]]:
    """Yield a function to call with each amount of work done."""
    if not _shown.get():
        done = 0

        def count(amount: int) -> None:
            nonlocal done
            done += amount
            announce(description, done / max(total, 1))

        yield count
        return

    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress

    bar = Progress(console=Console(stderr=True), transient=True)
    task = bar.add_task(escape(description), total=total)
    began = time.monotonic()

    def advance(amount: int) -> None:
        bar.advance(task, amount)
        if time.monotonic() - began > QUIET_SECONDS:
            bar.start()

    with ExitStack() as stack:
        stack.callback(_shown.reset, _shown.set(False))  # one bar at a time
        stack.callback(lambda: bar.stop() if bar.live.is_started else None)
        yield advance
