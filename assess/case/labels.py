"""The keys of a case in plain words."""

from collections.abc import Iterator
from typing import get_args

from pydantic.fields import FieldInfo

from assess.case.fatigue_limit import FactorOr
from assess.case.fields import Word
from assess.case.rows import RowSection, RowsFile
from assess.case.section import Section

_CHOICES = {
    "asme_xi": "ASME Section XI",
    "asme_xi_1980": "ASME Section XI (1980)",
    "barsom_austenitic": "Barsom's law for austenitic steel",
    "barsom_ferrite_pearlite": "Barsom's law for ferrite-pearlite steel",
    "barsom_martensitic": "Barsom's law for martensitic steel",
    "bs7910": "BS 7910",
    "bs7910_simplified": "BS 7910 simplified law",
    "bs7910_steel_air": "BS 7910 two-stage law for steel in air",
    "hot_rolled": "hot-rolled",
    "normal": "restrained",
    "paris": "Paris's law",
    "pd6493_1980": "PD 6493 (1980)",
    "table": "table of rates",
    "walker": "Walker's law",
}
"""Those whose spelling in a case is not their words."""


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
    if len(labels) > 1 and not issubclass(
        block_of(block.model_fields[dotted.partition(".")[0]]) or RowSection, RowSection
    ):
        del labels[0]
    *within, last = [labels[0], *map(within_sentence, labels[1:])]
    return f"{', '.join(within)}: {last}" if within else last


def within_sentence(label: str) -> str:
    """
    >>> within_sentence("Yield strength"), within_sentence("Charpy energy")
    ('yield strength', 'Charpy energy')
    """
    return label if label.startswith(("Charpy", "Walker")) else label[0].lower() + label[1:]


def choice_in_words(choice: str) -> str:
    """
    >>> choice_in_words("bs7910"), choice_in_words("compact_tension")
    ('BS 7910', 'compact tension')
    """
    return _CHOICES.get(choice, choice.replace("_", " "))


def is_choice(field: FieldInfo) -> bool:
    return any(isinstance(part, Word | FactorOr) for part in (*field.metadata, *_parts_of(field.annotation)))


def block_of(field: FieldInfo) -> type[Section] | None:
    """The block of keys that a key holds, alone or in a list."""
    return next((it for it in _parts_of(field.annotation) if isinstance(it, type) and issubclass(it, Section)), None)


def _parts_of(annotation: object) -> Iterator[object]:
    yield annotation
    for part in get_args(annotation):
        yield from _parts_of(part)


def _labels(block: type[Section] | None, dotted: str) -> Iterator[str]:
    for name in dotted.split("."):
        if name.isdigit():
            yield f"Entry {int(name) + 1}"
            continue
        if block is None:
            raise KeyError(dotted)
        from_file = RowsFile.model_fields if issubclass(block, RowSection) else {}
        field = (from_file | block.model_fields)[name]
        yield str(field.title)
        block = block_of(field)
