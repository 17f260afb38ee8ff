"""Keeping libraries' logs off the user's terminal."""

import logging


def silence(*libraries: str) -> None:
    """Keep these libraries' logs from the root logger. A handler added to one of them still gets its records."""
    for logger in map(logging.getLogger, libraries):
        logger.addHandler(logging.NullHandler())  # with none at all, Python prints the warnings
        logger.propagate = False
