"""Plain data from YAML's parse events, with the places where YAML would mislead repaired or refused."""

import re
import warnings
from collections.abc import Iterator
from typing import Any, NamedTuple

from ruamel.yaml import YAML
from ruamel.yaml import events as yaml
from ruamel.yaml.error import YAMLError

from assess.reading.limits import MAX_ALIASES, MAX_NESTING, MAX_PROBLEMS, MAX_VALUES
from assess.reading.wording import quoted
from assess.reading.yaml.errors import explain
from assess.support.errors import InputError, KeyPath, Problem, dotted, refusal

_NULLS = {"~", "null", "Null", "NULL"}
_NOTHING = (None, "")
_MERGE = "<<"
_COLON = re.compile(r"\s*:")
_DIGITS_ROUND_COMMA = re.compile(r"\d,\d")
_NUMBER_SIGN = re.compile(r" #\d")
_CURLY_QUOTED = re.compile("“([^“”]*)”|‘([^‘’]*)’")
_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff]")


class Tree(NamedTuple):
    value: Any
    lines: dict[KeyPath, int]
    text: str


def build_tree(name: str, text: str, *, is_json: bool) -> Tree:
    """The single YAML document in the text, or InputError."""
    with warnings.catch_warnings(action="ignore"):  # ruamel's advice on style is not for our users
        return _Builder(name, text, is_json).build()


def _events(name: str, text: str) -> Iterator[Any]:
    try:
        yield from YAML(typ="base", pure=True).parse(text)
    except (YAMLError, AssertionError, ValueError, OverflowError) as error:
        # The last three come from an unknown %YAML version, and from escapes beyond Unicode.
        raise InputError([explain(name, text, error)]) from None


class _Builder:
    def __init__(self, name: str, text: str, is_json: bool) -> None:
        self.name, self.text, self.is_json = name, text, is_json
        self.events = _events(name, text)
        self.next_event = next(self.events)
        self.lines: dict[KeyPath, int] = {}
        self.problems: list[Problem] = []
        self.anchors: dict[str, Any] = {}
        self.values = self.aliases = 0

    def build(self) -> Tree:
        root = None
        while not isinstance(self.next_event, yaml.StreamEndEvent):
            if not isinstance(start := self.next_event, yaml.NodeEvent):
                self.take()
            elif root in _NOTHING:
                root = self.node(())
            elif self.node(("---",)) not in _NOTHING:
                self.complain(start, (), "a second document starts here; keep one case in a file")
        if self.problems:
            raise InputError(self.problems[:MAX_PROBLEMS])
        return Tree(root, self.lines, self.text)

    def take(self) -> Any:
        event, self.next_event = self.next_event, next(self.events)
        return event

    def node(self, path: KeyPath, in_flow: bool = False) -> Any:
        event = self.take()
        self.lines.setdefault(path, _line(event))
        if isinstance(event, yaml.AliasEvent):
            return self.alias(event, path)
        self.count(event, path)
        if event.tag and not str(event.tag).startswith("tag:yaml.org,2002:"):
            self.complain(event, path, "YAML takes a word that starts with ! for a type; put it in quotes")
        value: Any
        if isinstance(event, yaml.MappingStartEvent):
            value = self.mapping(path, bool(event.flow_style))
        elif isinstance(event, yaml.SequenceStartEvent):
            value = self.sequence(path, bool(event.flow_style))
        else:
            value = self.scalar(event, path, in_flow)
        if event.anchor:
            self.anchors[event.anchor] = value
        return value

    def mapping(self, path: KeyPath, in_flow: bool) -> dict[str, Any]:
        own: dict[str, Any] = {}
        while not isinstance(self.next_event, yaml.MappingEndEvent):
            event = self.take()
            if not isinstance(event, yaml.ScalarEvent):
                raise refusal(self.name, "a key must be a plain name; write `key: value`", _line(event))
            key = self.text_of(event, path)
            place = (*path, key)
            if key in own:
                first = self.lines[place]
                self.complain(event, place, f"this key is repeated (first on line {first}); keep one of them")
            elif in_flow and not _COLON.match(self.text, event.end_mark.index):
                advice = "put a space after its colon" if ":" in key else "put text with a comma in quotes"
                self.complain(event, path, f"{quoted(key)} is not a `key: value` pair; {advice}")
            self.lines.setdefault(place, _line(event))
            own[key] = self.node(place, in_flow)
        return self.merged(own, self.take(), path)

    def merged(self, own: dict[str, Any], end: Any, path: KeyPath) -> dict[str, Any]:
        bases = own.pop(_MERGE, [])
        for base in bases if isinstance(bases, list) else [bases]:
            if isinstance(base, dict):
                own = base | own
            else:
                self.complain(end, path, "`<<` merges a group of keys; follow it with an alias of one")
        return own

    def sequence(self, path: KeyPath, in_flow: bool) -> list[Any]:
        items: list[Any] = []
        while not isinstance(event := self.next_event, yaml.SequenceEndEvent):
            if in_flow and self.is_cut_at_comma(event):
                advice = "put a space after a comma between items, and write numbers without commas"
                self.complain(event, path, f"a comma between digits could be part of a number; {advice}")
            items.append(self.node((*path, len(items))))
        self.take()
        return items

    def scalar(self, event: Any, path: KeyPath, in_flow: bool) -> str | None:
        value = self.text_of(event, path)
        if event.style:
            return value
        while in_flow and self.is_cut_at_comma(event) and self.next_is_valueless():
            event = self.take()  # YAML took the rest of 4,000,000 for keys
            value += "," + event.value
            self.take()
        if value[:1].isalpha() and _NUMBER_SIGN.match(self.text, event.end_mark.index):
            advice = "put the whole text in quotes, or a space after the # of a comment"
            self.complain(event, path, f"YAML would drop the # and what follows {quoted(value)}; {advice}")
        if curly := _CURLY_QUOTED.fullmatch(value):
            return curly[1] or curly[2] or ""
        return None if value in _NULLS else value

    def text_of(self, event: Any, path: KeyPath) -> str:
        # JSON escapes a character beyond U+FFFF as two halves.
        text: str = event.value.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")
        if _CONTROL.search(text.replace("\r\n", "\n")):
            advice = "write / for \\ in a path, or use single quotes"
            self.complain(event, path, f"{quoted(text)} has a control character; {advice}")
            return ascii(text)
        return text

    def is_cut_at_comma(self, event: Any) -> bool:
        if self.is_json or not isinstance(event, yaml.ScalarEvent):
            return False
        return bool(_DIGITS_ROUND_COMMA.match(self.text, event.end_mark.index - 1))

    def next_is_valueless(self) -> bool:
        event = self.next_event
        return isinstance(event, yaml.ScalarEvent) and not _COLON.match(self.text, event.end_mark.index)

    def alias(self, event: Any, path: KeyPath) -> Any:
        self.aliases += 1
        if self.aliases > MAX_ALIASES:
            raise refusal(self.name, f"a case is limited to {MAX_ALIASES:,} aliases", _line(event))
        if event.anchor not in self.anchors:
            advice = "put text that starts with * in quotes"
            self.complain(event, path, f"no earlier value is marked {quoted('&' + event.anchor)}; {advice}")
        return self.copy(self.anchors.get(event.anchor), event, path)

    def copy(self, value: Any, event: Any, path: KeyPath) -> Any:
        self.count(event, path)
        if isinstance(value, dict):
            return {key: self.copy(item, event, (*path, key)) for key, item in value.items()}
        if isinstance(value, list):
            return [self.copy(item, event, (*path, index)) for index, item in enumerate(value)]
        return value

    def count(self, event: Any, path: KeyPath) -> None:
        self.values += 1
        if len(path) > MAX_NESTING:
            raise refusal(self.name, f"nesting is limited to {MAX_NESTING} levels", _line(event))
        if self.values > MAX_VALUES:
            message = f"a case is limited to {MAX_VALUES:,} values, with its aliases written out"
            raise refusal(self.name, message, _line(event))

    def complain(self, event: Any, path: KeyPath, message: str) -> None:
        self.problems.append(Problem(self.name, message, _line(event), dotted(path)))


def _line(event: Any) -> int:
    return int(event.start_mark.line) + 1
