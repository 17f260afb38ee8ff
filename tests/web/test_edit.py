"""Saving changes only what must change, and keeps every comment."""

import codecs
import copy
import json
import random
import re

import pytest

from assess.case.kinds import KINDS, starter
from assess.reading.yaml.document import parse_document
from assess.reading.yaml.edit import edited
from tests.support import CASES

FILES = {path.name: path.read_bytes() for path in sorted(CASES.rglob("*.yaml"))} | {it: starter(it) for it in KINDS}
AWKWARD = [
    "",
    "null",
    "a: b",
    "no. #3",
    "2,9 MN",
    "- x",
    "{a}",
    "two\nlines",
    "it's",
    '"q"',
    "*x",
    "원료",
    "-10 °C",
    None,
]


def keys_in(data):
    return parse_document("case.yaml", data).data


@pytest.mark.parametrize(
    ("before", "keys", "after"),
    [
        ("a: 1    # why\nb: 2\n", {"a": "10", "b": "2"}, "a: 10   # why\nb: 2\n"),
        ("a: {x: 1,  y: 2} # why\n", {"a": {"x": "1", "y": "3"}}, "a: {x: 1,  y: 3} # why\n"),
        ("a: {x: 1} # why\n", {"a": {"x": "1", "y": "3"}}, "a: {x: 1, y: 3} # why\n"),
        (
            "a:\n    x: 1\n\n# next\nb: 2",
            {"a": {"x": "1", "y": "2"}, "b": "2"},
            "a:\n    x: 1\n    y: 2\n\n# next\nb: 2\n",
        ),
        ("a: 1 # why\nb: 2\n", {"b": "2"}, "# why\nb: 2\n"),
        ("a:\n- 1 # one\n- 2 # two\n- 3 # three\n", {"a": ["1", "3"]}, "a:\n- 1 # one\n# two\n- 3 # three\n"),
        ("a:\n  - x: 1\n    y: 2\n", {"a": [{"x": "1", "y": "3"}, {"x": "4"}]}, "a:\n  - x: 1\n    y: 3\n  - {x: 4}\n"),
        ("a:\n  - x: 1\n    y: 2\nb: 1\n", {"a": [{"y": "2"}], "b": "1"}, "a:\n  - {y: 2}\nb: 1\n"),
        ("a:\nb: 2\n", {"a": "1", "b": "2"}, "a: 1\nb: 2\n"),
        ("a: |\n  not # one\n\nb: 2\n", {"a": "new", "b": "2"}, "a: new\n\nb: 2\n"),
        ("a: &n 1 # tied\nb: *n\n", {"a": "1", "b": "2"}, "# tied\na: 1\nb: 2\n"),
    ],
)
def test_only_what_changed_is_rewritten(before, keys, after):
    assert edited("case.yaml", before.encode(), keys).decode() == after


def test_line_ends_and_the_byte_order_mark_stay():
    before = codecs.BOM_UTF8 + "a: 1\r\nb: é\r\n".encode()
    assert edited("case.yaml", before, {"a": "2", "b": "é"}) == before.replace(b"1", b"2")


def test_json_stays_json():
    assert json.loads(edited("case.json", b'{"a": 1, "b": 2}', {"a": "3", "b": "2"})) == {"a": "3", "b": "2"}


def containers(value):
    if isinstance(value, dict | list):
        yield value
        for item in value.values() if isinstance(value, dict) else value:
            yield from containers(item)


@pytest.mark.parametrize("name", FILES)
def test_any_edit_reads_back_and_keeps_the_comments_in_place(name):
    data, dice = FILES[name], random.Random(name)
    keys = keys_in(data)
    for _ in range(6):
        parent = dice.choice(list(containers(keys)))
        value = copy.deepcopy(dice.choice([*AWKWARD, {}, {"k": ["v", {"w": "x"}]}, [{"k": "v"}]]))
        step = dice.choice([*(parent if isinstance(parent, dict) else range(len(parent))), "new"])
        if step == "new" and isinstance(parent, list):
            parent.insert(dice.randint(0, len(parent)), value)
        elif step != "new" and dice.random() < 0.4:
            del parent[step]
        else:
            parent[step] = value
    after = edited(name, data, keys)
    assert keys_in(after) == keys
    assert [it for it in re.findall(rb"(?m)(?:^| )(# .*)", data) if it not in after] == []
    assert b"\n\n" in after  # it was not written out afresh
