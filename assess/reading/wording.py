"""Small pieces of the messages that users read."""

from collections.abc import Iterable

from assess.support.notation import listed

_LONGEST_QUOTE = 60
_LONGEST_LIST = 12


def quoted(text: str) -> str:
    """The user's own text, shortened, with control characters made visible."""
    return repr(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "…")


def some_of(items: Iterable[str], last: str = "and") -> str:
    """As `listed`, but cut short where a file gives a great many.

    >>> some_of(["mm", "m", "in"], "or")
    'mm, m or in'
    """
    words = list(items)
    if len(words) > _LONGEST_LIST:
        words[_LONGEST_LIST:] = [f"{len(words) - _LONGEST_LIST} more"]
    return listed(words, last)


def named(noun: str, items: Iterable[object]) -> str:
    """
    >>> named("row", [3]), named("row", [3, 5])
    ('row 3', 'rows 3 and 5')
    """
    names = list(map(str, items))
    return f"{noun}{'s' * (len(names) > 1)} {some_of(names)}"
