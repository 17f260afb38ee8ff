"""Changing a case file's keys in place, so that its comments and layout stay.

A YAML library's round trip would lay out the whole file again. This replaces only the text that must change.
"""

import codecs
import json
import re
import warnings
from collections.abc import Iterator
from contextlib import suppress
from difflib import SequenceMatcher
from typing import Any, NamedTuple

from ruamel.yaml import YAML
from ruamel.yaml.nodes import MappingNode, Node, ScalarNode, SequenceNode
from ruamel.yaml.tokens import ScalarToken

from assess.reading.yaml.document import is_valid_json, parse_document
from assess.support.errors import InputError

_PLAIN = re.compile(r"(?!null$|Null$|NULL$)(?:\w|[-+.]+[\w/])[^\n:#,\[\]{}]*(?<! )")
_COMMENT = re.compile(r"(?<!\S)#.*")
_INDENT = "  "


def as_json(keys: dict[str, Any]) -> bytes:
    return f"{json.dumps(keys, ensure_ascii=False, indent=2)}\n".encode(errors="replace")


def edited(name: str, data: bytes, keys: dict[str, Any]) -> bytes:
    r"""The file with these keys, or the same bytes if it has them already. Raises `InputError`.

    >>> edited("case.yaml", b"depth: 2 mm   # by UT\n", {"depth": "2.5 mm", "length": "9 mm"})
    b'depth: 2.5 mm # by UT\nlength: 9 mm\n'
    """
    old = parse_document(name, data)
    if keys != old.data:
        keys = parse_document(name, as_json(keys)).data  # as they would read back, with every value as text
    if keys == old.data:
        return data
    if is_valid_json(old.text):
        return as_json(keys)
    source = _Source(old.text)
    with suppress(InputError):
        text = source.with_changes(old.data, keys)
        if text is not None and parse_document(name, text.encode()).data == keys:
            return encoded_like(data, text)
    # Aliases and merges tie keys together, so such a file is written out afresh, below its comments.
    return encoded_like(data, source.comments_in(0, len(source.text), "") + _entries(keys, ""))


def encoded_like(original: bytes, text: str) -> bytes:
    """In UTF-8, with the original's line ends, and its byte-order mark if it has one."""
    mark = codecs.BOM_UTF8 * original.startswith(codecs.BOM_UTF8)
    return mark + text.replace("\n", "\r\n" if b"\r\n" in original else "\n").encode(errors="replace")


class _Splice(NamedTuple):
    start: int
    end: int
    text: str


class _Source:
    """A method that returns None cannot change its node in place, and the node's parent then replaces it whole."""

    def __init__(self, text: str) -> None:
        self.text = text if text.endswith("\n") else f"{text}\n"
        with warnings.catch_warnings(action="ignore"):  # ruamel's advice on style is not for our users
            self.root = next(iter(YAML(typ="base", pure=True).compose_all(self.text)))
            scalars = [it for it in YAML(typ="base", pure=True).scan(self.text) if isinstance(it, ScalarToken)]
        masked = list(self.text)  # so that a # within quotes is not taken for a comment
        for token in scalars:
            start, end = token.start_mark.index, token.end_mark.index
            masked[start:end] = re.sub(r"\S", "x", self.text[start:end])
        self.comments = list(_COMMENT.finditer("".join(masked)))

    def with_changes(self, old: Any, new: Any) -> str | None:
        if (splices := self._changes(self.root, old, new)) is None:
            return None
        text = self.text
        for start, end, replacement in sorted(splices, key=lambda it: (it.start, it.end))[::-1]:
            text = text[:start] + replacement + text[end:]
        return text

    def comments_in(self, start: int, end: int, indent: str) -> str:
        return "".join(f"{indent}{it[0]}\n" for it in self.comments if start <= it.start() < end)

    def _changes(self, node: Node, old: Any, new: Any) -> list[_Splice] | None:
        if old == new:
            return []
        if isinstance(node, ScalarNode):
            is_simple = node.value and node.style not in ("|", ">") and not isinstance(new, dict | list)
            return [self._value(node, new)] if is_simple else None
        if type(old) is not type(new) or len(node.value) != len(old):
            return None
        if _is_flow(node):
            return self._flow_changes(node, old, new)
        if not new:
            return None
        return (
            self._key_changes(node, old, new) if isinstance(node, MappingNode) else self._item_changes(node, old, new)
        )

    def _value(self, node: Node, new: Any) -> _Splice:
        """A comment after it stays in its column, where there is room."""
        start, end, text = node.start_mark.index, node.end_mark.index, _flow(new)
        if gap := re.compile(r" {2,}(?=#)").match(self.text, end):
            return _Splice(start, gap.end(), f"{text} ".ljust(gap.end() - start))
        return _Splice(start, end, text)

    def _flow_changes(self, node: Node, old: Any, new: Any) -> list[_Splice] | None:
        parts: list[list[_Splice] | None] = [None]
        if isinstance(node, SequenceNode) and len(old) == len(new):
            parts = [self._changes(*each) for each in zip(node.value, old, new, strict=True)]
        elif isinstance(node, MappingNode) and old.keys() == new.keys() == {key.value for key, _ in node.value}:
            parts = [self._changes(value, old[key.value], new[key.value]) for key, value in node.value]
        if None not in parts:
            return [splice for part in parts for splice in part or ()]
        is_one_line = node.start_mark.line == node.end_mark.line
        return [self._value(node, new)] if is_one_line else None

    def _key_changes(self, node: Node, old: dict[str, Any], new: dict[str, Any]) -> list[_Splice] | None:
        if old.keys() != {key.value for key, _ in node.value}:
            return None
        indent, splices = " " * node.value[0][0].start_mark.column, []
        for key, value in node.value:
            name, start = key.value, key.start_mark.index
            changes = self._changes(value, old[name], new[name]) if name in new else None
            if changes is None:
                if self.text[self._line_start(start) : start].strip():  # it shares its line with a list's dash
                    return None
                kept = {name: new[name]} if name in new else {}
                changes = [self._lines(start, max(_end(value), _end(key)), indent, _entries(kept, indent))]
            splices += changes
        added, end = {name: new[name] for name in new if name not in old}, self._line_end(_end(node))
        return [*splices, _Splice(end, end, _entries(added, indent))]

    def _item_changes(self, node: Node, old: list[Any], new: list[Any]) -> list[_Splice]:
        indent, splices = " " * node.start_mark.column, []
        matcher = SequenceMatcher(None, list(map(_flow, old)), list(map(_flow, new)), autojunk=False)
        for _, first, last, new_first, new_last in matcher.get_opcodes():
            items = new[new_first:new_last]
            for index in range(first, last):
                item, kept = node.value[index], items[index - first : index - first + 1]
                changes = self._changes(item, old[index], kept[0]) if kept else None
                if changes is None:
                    changes = [self._lines(item.start_mark.index, _end(item), indent, _items(kept, indent))]
                splices += changes
            at = self._line_end(_end(node.value[last - 1])) if last else self._line_start(node.start_mark.index)
            splices.append(_Splice(at, at, _items(items[last - first :], indent)))
        return splices

    def _lines(self, start: int, end: int, indent: str, text: str) -> _Splice:
        """Replaces whole lines, and keeps the comments that were on them."""
        start, end = self._line_start(start), self._line_end(end)
        return _Splice(start, end, self.comments_in(start, end, indent) + text)

    def _line_start(self, index: int) -> int:
        return self.text.rfind("\n", 0, index) + 1

    def _line_end(self, index: int) -> int:
        return self.text.index("\n", len(self.text[:index].rstrip())) + 1


def _is_flow(node: Node) -> bool:
    return isinstance(node, MappingNode | SequenceNode) and bool(node.flow_style)


def _end(node: Node) -> int:
    """Where its last value ends. The parser's own end of a block lies beyond the comments that follow it."""
    if isinstance(node, ScalarNode):
        return int(node.end_mark.index) if node.value or node.style else 0
    if _is_flow(node):
        return int(node.end_mark.index)
    return max(map(_end, node.value[-1] if isinstance(node, MappingNode) else node.value[-1:]))


def _entries(keys: dict[str, Any], indent: str) -> str:
    def lines() -> Iterator[str]:
        for name, value in keys.items():
            if value and isinstance(value, dict):
                yield f"{indent}{_flow(name)}:\n{_entries(value, indent + _INDENT)}"
            elif value and isinstance(value, list):
                yield f"{indent}{_flow(name)}:\n{_items(value, indent + _INDENT)}"
            else:
                yield f"{indent}{_flow(name)}: {_flow(value)}\n"

    return "".join(lines())


def _items(items: list[Any], indent: str) -> str:
    return "".join(f"{indent}- {_flow(item)}\n" for item in items)


def _flow(value: Any) -> str:
    if isinstance(value, dict):
        return f"{{{', '.join(f'{_flow(name)}: {_flow(item)}' for name, item in value.items())}}}"
    if isinstance(value, list):
        return f"[{', '.join(map(_flow, value))}]"
    return value if isinstance(value, str) and _PLAIN.fullmatch(value) else json.dumps(value, ensure_ascii=False)
