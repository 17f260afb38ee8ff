"""Every key has words, and no two keys of a case share them."""

from collections import Counter

import pytest

from assess.case.kinds import KINDS
from assess.case.labels import block_of, in_words
from assess.case.rows import RowsFile


def every_key(block, prefix=""):
    for name, field in block.model_fields.items():
        yield prefix + name, field
        if inner := block_of(field):
            yield from every_key(inner, f"{prefix}{name}.")


@pytest.mark.parametrize("block", [*KINDS.values(), RowsFile])
def test_every_key_has_a_label_in_plain_words(block):
    for dotted, field in every_key(block):
        assert field.title, dotted
        assert field.title[0].isupper(), dotted
        assert not {"_", "."} & set(field.title), dotted


@pytest.mark.parametrize("kind", KINDS.values())
def test_no_two_keys_of_a_case_have_the_same_words(kind):
    counts = Counter(in_words(kind, dotted) for dotted, _ in every_key(kind))
    assert [words for words, count in counts.items() if count > 1] == []


@pytest.mark.parametrize(
    ("kind", "dotted", "words"),
    [
        ("cracked_plate", "material", "Material"),
        ("cracked_plate", "inspection.sizing_error.depth", "Sizing error: depth"),
        ("cracked_plate", "flaws.file", "Flaws: file"),
        ("cracked_cylinder", "growth.law.valid_range.min", "Growth law, tested range of ΔK: lowest"),
        ("table_liner", "design_load", "Design roller load"),
        ("specimen", "loading.temperature", "Temperature of the fatigue test"),
    ],
)
def test_a_key_in_words(kind, dotted, words):
    assert in_words(KINDS[kind], dotted) == words


@pytest.mark.parametrize("dotted", ["material.colour", "plate.width.more"])
def test_an_unknown_key_has_no_words(dotted):
    with pytest.raises(KeyError):
        in_words(KINDS["cracked_plate"], dotted)
