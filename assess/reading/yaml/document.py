"""A case file, YAML or JSON, as plain data that remembers its line numbers."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from assess.reading.decoding import decode_text
from assess.reading.limits import MAX_CASE_BYTES, MAX_PROBLEMS, MEGABYTE
from assess.reading.numbers import DecimalMark, readings, split_number, two_ways
from assess.reading.units import is_unit
from assess.reading.wording import quoted
from assess.reading.yaml.tree import Tree, build_tree
from assess.support.errors import InputError, KeyPath, Problem, dotted, refusal

_TAB_WIDTHS = (2, 4, 8)
_INDENT = re.compile(r"^[ \t]*(?:-[ \t]+)*", re.MULTILINE)
_CODE_FENCE = re.compile(r"^```\w* *$", re.MULTILINE)
# What pasting from a word processor or a web page leaves behind, unseen.
_INVISIBLE = str.maketrans(
    dict.fromkeys("\u00a0\u2007\u2009\u202f\u3000\u0085\u2028\u2029", " ")
    | dict.fromkeys("\u00ad\u200b\u200e\u200f\u2060\ufeff", "")
)


@dataclass(frozen=True)
class Document:
    """Dicts, lists, strings and None. No scalar is interpreted, so 0012 and NO stay as typed."""

    data: dict[str, Any]
    lines: Mapping[KeyPath, int]
    how_read: str
    text: str = ""
    """As it was parsed: with plain line ends, and without tabs or invisible characters."""

    def line(self, path: KeyPath) -> int:
        """The line of this key or item, or else of its nearest ancestor in the file."""
        while path and path not in self.lines:
            path = path[:-1]
        return self.lines.get(path, 1)


def read_document(name: str, data: bytes) -> Document:
    """Read a case file, or raise InputError."""
    document = parse_document(name, data)
    _refuse_mixed_marks(name, document)
    return document


def parse_document(name: str, data: bytes) -> Document:
    """As `read_document`, but for an editor: it refuses only bad syntax, and never a value."""
    if len(data) > MAX_CASE_BYTES:
        limit = MAX_CASE_BYTES // MEGABYTE
        raise refusal(name, f"a case file is limited to {limit} MB; move long tables to files of their own")
    text, encoding = decode_text(name, data)
    text = re.sub(r"\r+\n?", "\n", text).translate(_INVISIBLE).rstrip("\x1a")
    text = _CODE_FENCE.sub("", text)
    is_json = is_valid_json(text)
    tree = _tree_at_any_tab_width(name, text, is_json)
    if not isinstance(tree.value, dict):
        found = "is empty" if tree.value in (None, "") else "has no keys"
        raise refusal(name, f"the file {found}; a case is made of lines such as `kind: cracked_plate`")
    return Document(tree.value, tree.lines, f"{'JSON' if is_json else 'YAML'}, {encoding}", tree.text)


def is_valid_json(text: str) -> bool:
    try:
        json.loads(text)
    except (ValueError, RecursionError):
        return False
    return True


def _refuse_mixed_marks(name: str, document: Document) -> None:
    """Whoever writes 2,9 MN may mean two thousand nine hundred by 2.900 kN."""
    amounts = [(text, values, path) for path, text in _scalars(document.data) if (values := _amount(text))]
    comma = next((text for text, values, _ in amounts if list(values) == ["comma"] and "," in text), None)
    problems = [
        Problem(
            name,
            f"the case has a decimal comma in {quoted(comma)}, so {two_ways(text, values)}",
            document.lines.get(path),
            dotted(path),
        )
        for text, values, path in amounts
        if comma and "." in text and len(set(values.values())) > 1
    ]
    if problems:
        raise InputError(problems[:MAX_PROBLEMS])


def _scalars(value: Any, path: KeyPath = ()) -> Iterator[tuple[KeyPath, str]]:
    if isinstance(value, str):
        yield path, value
    elif value:
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _scalars(item, (*path, key))


def _amount(text: str) -> dict[DecimalMark, float]:
    """The readings of a number with or without a unit; none for other text."""
    try:
        number, unit = split_number(text)
        return readings(number) if not unit or is_unit(unit) else {}
    except ValueError:
        return {}


def _tree_at_any_tab_width(name: str, text: str, is_json: bool) -> Tree:
    """YAML forbids tabs. They are accepted where the editor's tab width cannot change the meaning."""
    trees: list[Tree] = []
    errors: list[InputError] = []
    for spaced in dict.fromkeys(_without_tabs(text, width) for width in _TAB_WIDTHS):
        try:
            trees.append(build_tree(name, spaced, is_json=is_json))
        except InputError as error:
            errors.append(error)
    if not trees:
        raise errors[0]
    if any(tree.lines != trees[0].lines for tree in trees):
        line = text.count("\n", 0, text.index("\t")) + 1
        raise refusal(name, "tabs and spaces are mixed, so the nesting is unclear; indent with spaces", line)
    return trees[0]


def _without_tabs(text: str, width: int) -> str:
    return _INDENT.sub(lambda indent: indent[0].expandtabs(width), text).replace("\t", " ")
