"""The keys that do not apply to a case as it stands, such as the height of a surface flaw.

The schemas' rules know this already. So each key that is left out is tried with a value of which nothing can be learnt.
If a rule objects to the key even so, it would object to any value, and the form does not offer it.
"""

from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from assess.case.fields import Word, YesOrNo
from assess.case.section import Section
from assess.support.errors import KeyPath, dotted
from assess.web.form.shapes import NONE, Block, Entries, Key, Shape, Single, keys_of


class _Unknown:
    """It is there, and any other question about it raises an error."""

    def __eq__(self, other: object) -> bool:
        raise TypeError("the value is unknown")


_UNKNOWN = _Unknown()


def unused_keys(model: type[Section], keys: dict[str, Any]) -> list[str]:
    """It reads no file, and the case need not be valid."""
    return [dotted(path) for path in _unused(_outline(Block(model), keys), (), [])]


def _outline(shape: Shape, value: Any) -> Any:
    """The value as the rules expect it, without validation."""
    match shape:
        case Single(scalar):
            with suppress(ValueError):
                return scalar.validate(value)
        case Block(model) if (keys := shape.keys_in(value)) is not None:
            values = {name: _value_of(key, keys.get(name)) for name, key in keys_of(model).items()}
            return model.model_construct(set(keys), **values)
        case Entries(entry) if isinstance(value, list | tuple):
            return tuple(_outline(entry, it) for it in value)
        case Entries() if value == NONE:
            return ()
    return _UNKNOWN


def _value_of(key: Key, value: Any) -> Any:
    value = key.default if value in (None, "") else value
    return None if value is None and not key.is_required else _outline(key.shape, value)


def _unused(section: Section, path: KeyPath, judges: list[tuple[Section, KeyPath]]) -> Iterator[KeyPath]:
    """The judges are the sections round this one, each with its path."""
    judges = [(section, path), *judges]
    for name, key in keys_of(type(section)).items():
        value, at = vars(section)[name], (*path, name)
        if name not in section.model_fields_set and not key.is_required and _is_ruled_out(section, at, judges):
            yield at
        elif isinstance(value, Section):
            yield from _unused(value, at, judges)
        elif isinstance(value, tuple):
            for index, entry in enumerate(value):
                if isinstance(entry, Section):  # judged alone, or a long table would take the square of its length
                    yield from _unused(entry, (*at, index), [])


def _is_ruled_out(section: Section, at: KeyPath, judges: list[tuple[Section, KeyPath]]) -> bool:
    """A key that only takes the place of another, as a Charpy energy does of a toughness, is still offered."""
    tried: dict[str, Any] = {str(at[-1]): _UNKNOWN}
    rivals = {name: None for name, key in keys_of(type(section)).items() if _is_optional_value(key)}
    return all(_is_refused(section, changes, at, judges) for changes in (tried, rivals | tried))


def _is_optional_value(key: Key) -> bool:
    is_choice = isinstance(key.shape, Single) and isinstance(key.shape.scalar, Word | YesOrNo)
    return not (key.is_required or is_choice) and key.default is None


def _is_refused(section: Section, changes: dict[str, Any], at: KeyPath, judges: list[tuple[Section, KeyPath]]) -> bool:
    values, given = dict(vars(section)), set(section.model_fields_set)
    vars(section).update(changes)
    section.model_fields_set.add(str(at[-1]))
    try:
        return any(".".join(map(str, at[len(path) :])) in _objected_to(judge) for judge, path in judges)
    finally:
        vars(section).update(values)
        section.model_fields_set.intersection_update(given)


def _objected_to(section: Section) -> Iterator[str]:
    for rule in section.rules():
        with suppress(Exception):  # it asked about a value that is unknown
            for key, _ in rule(section):
                yield key
