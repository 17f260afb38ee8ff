"""The commands name keys as a file does. On a page they go by the labels of their fields."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import takewhile

from assess.case.rows import RowsFile
from assess.case.section import Section
from assess.web.form.shapes import Block, Entries, Shape, keys_of

_MENTION = re.compile(
    r"""(?<!\w)'[^']*'(?!\w)  # the user's own text
    | add\ `(?P<chosen>column|unit)s?:\ [^`]+`(?:\ beside\ `file:?`)?
    | (?P<beside>\ beside\ `file:?`)
    | `(?P<key>[\w.]+):?(?:\ (?P<value>[^`]+))?`
    | (?<![\w/.-])(?P<bare>[a-z]+(?:[._][a-z0-9]+)+)(?![\w/-])""",
    re.VERBOSE,
)


def with_labels(text: str, model: type[Section], near: str = "") -> str:
    """Where several keys share a name, the one closest to the key `near` is meant.

    >>> from assess.case.cracked.plate import CrackedPlate
    >>> with_labels("found 'stress_ratio' in my_file.csv; give stress_ratio", CrackedPlate, "loading")
    "found 'stress_ratio' in my_file.csv; give “Stress ratio”"
    >>> with_labels("add `where: {Asset: K1}` beside `file:`", CrackedPlate, "flaws")
    'add “Rows to use” (Asset: K1) below'
    """
    place = re.findall(r"[a-z]\w*", near)

    def reworded(found: re.Match[str]) -> str:
        if found["chosen"]:
            return f"choose the {found['chosen']} under “Which column is which”"
        if found["beside"]:
            return " below"
        name = found["key"] or found["bare"]
        if not name or not (label := _label(model, name.split("."), place)):
            return found[0]
        return f"“{label}” ({found['value'].strip('{}[]')})" if found["value"] else f"“{label}”"

    return _MENTION.sub(reworded, text)


def _label(model: type[Section], name: list[str], place: list[str]) -> str:
    def nearness(path: list[str]) -> tuple[int, int]:
        return len(list(takewhile(bool, map(str.__eq__, path, place)))), -len(path)

    fitting = [(path, label) for path, label in _labels(model) if path[-len(name) :] == name]
    return max(fitting, key=lambda it: nearness(it[0]), default=([], ""))[1]


@cache
def _labels(model: type[Section]) -> list[tuple[list[str], str]]:
    return [
        entry
        for name, key in keys_of(model).items()
        for entry in [([name], key.label), *(([name, *path], label) for path, label in _within(key.shape))]
    ]


def _within(shape: Shape) -> Iterator[tuple[list[str], str]]:
    if isinstance(shape, Block):
        yield from _labels(shape.model)
    elif isinstance(shape, Entries):
        yield from _within(shape.entry)
        yield from _labels(RowsFile) if shape.may_be_file else ()
