"""The keys of a case in plain words."""

from collections.abc import Iterator
from typing import get_args

from pydantic.fields import FieldInfo

from assess.case.rows import Row, RowsFile
from assess.case.section import Section


def in_words(case: Section | type[Section], dotted: str) -> str:
    """A dotted key as words that need no context. Raises `KeyError` for a key that this kind of case lacks.

    >>> from assess.case.cracked.plate import CrackedPlate
    >>> in_words(CrackedPlate, "material.yield_strength")
    'Yield strength'
    >>> in_words(CrackedPlate, "loading.extreme.max_membrane_stress")
    'Extreme load: peak membrane stress'
    >>> in_words(CrackedPlate, "flaws.0.depth")
    'Flaws, entry 1: depth'
    """
    block = case if isinstance(case, type) else type(case)
    labels = list(_labels(block, dotted))
    # The labels within a top-level block are written to stand alone. Those of a list's columns are not.
    if len(labels) > 1 and not issubclass(block_of(block.model_fields[dotted.partition(".")[0]]) or Row, Row):
        del labels[0]
    *within, last = [labels[0], *map(within_sentence, labels[1:])]
    return f"{', '.join(within)}: {last}" if within else last


def within_sentence(label: str) -> str:
    """
    >>> within_sentence("Yield strength"), within_sentence("Charpy energy")
    ('yield strength', 'Charpy energy')
    """
    return label if label.startswith(("Charpy", "Walker")) else label[0].lower() + label[1:]


def block_of(field: FieldInfo) -> type[Section] | None:
    """The block of keys that a key holds, alone or in a list."""
    return next(_blocks_in(field.annotation), None)


def _blocks_in(annotation: object) -> Iterator[type[Section]]:
    if isinstance(annotation, type) and issubclass(annotation, Section):
        yield annotation
    for part in get_args(annotation):
        yield from _blocks_in(part)


def _labels(block: type[Section] | None, dotted: str) -> Iterator[str]:
    for name in dotted.split("."):
        if name.isdigit():
            yield f"Entry {int(name) + 1}"
            continue
        if block is None:
            raise KeyError(dotted)
        from_file = RowsFile.model_fields if issubclass(block, Row) else {}
        field = (from_file | block.model_fields)[name]
        yield str(field.title)
        block = block_of(field)
