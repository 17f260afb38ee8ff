"""What each key of a schema holds: one value, a block of keys, a list, or names with their texts."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import BeforeValidator, WrapValidator
from pydantic.fields import FieldInfo
from pydantic.json_schema import SkipJsonSchema

from assess.case.fields import Scalar, Words
from assess.case.rows import RowsFile
from assess.case.section import IMPLIED, Section

NONE = "none"


@dataclass(frozen=True)
class Single:
    scalar: Scalar


@dataclass(frozen=True)
class Block:
    model: type[Section]

    def keys_in(self, value: object) -> dict[str, Any] | None:
        """None where the value is not a block at all."""
        if value in (None, ""):
            return {}
        if isinstance(value, str) and self.model.SHORTHAND:
            return {self.model.SHORTHAND: value}
        return value if isinstance(value, dict) else None


@dataclass(frozen=True)
class Entries:
    entry: "Shape"
    may_be_file: bool
    may_be_none: bool
    may_be_one: bool
    """Whether one text may stand for a list of one."""


@dataclass(frozen=True)
class NamedTexts:
    pass


Shape = Single | Block | Entries | NamedTexts


@dataclass(frozen=True)
class Key:
    name: str
    label: str
    help: str
    shape: Shape
    is_required: bool
    default: Any
    implied: str
    """What is taken where it is left out, if that is no plain default."""


@cache
def keys_of(model: type[Section]) -> dict[str, Key]:
    offered = {name: it for name, it in model.model_fields.items() if not _is_withheld(it)}
    return {name: _key(name, field) for name, field in offered.items()}


def label_for(name: str) -> str:
    """
    >>> label_for("sizing_error")
    'Sizing error'
    """
    return name.replace("_", " ").capitalize()


def _is_withheld(field: FieldInfo) -> bool:
    return any(type(note) is SkipJsonSchema for note in field.metadata)


def _key(name: str, field: FieldInfo) -> Key:
    extra = field.json_schema_extra if isinstance(field.json_schema_extra, dict) else {}
    return Key(
        name=name,
        label=field.title or label_for(name),
        help=field.description or "",
        shape=_shape(field.annotation, field.metadata),
        is_required=field.is_required(),
        default=None if field.is_required() else field.default,
        implied=str(extra.get(IMPLIED, "")),
    )


def _shape(annotation: Any, notes: list[Any]) -> Shape:
    if scalar := next((note for note in notes if isinstance(note, Scalar)), None):
        return Single(scalar)
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _shape(arguments[0], [*notes, *arguments[1:]])
    if origin in (Union, UnionType):
        return _shape(next(it for it in arguments if it is not NoneType), notes)
    if origin is tuple:
        forms = list(_other_forms(notes))
        return Entries(_shape(arguments[0], []), RowsFile in forms, Literal["none"] in forms, str in forms)
    if origin is dict:
        return NamedTexts()
    return Block(annotation) if issubclass(annotation, Section) else Single(Words(200))


def _other_forms(notes: list[Any]) -> Iterator[Any]:
    for note in notes:
        if isinstance(note, BeforeValidator | WrapValidator):
            yield from get_args(note.json_schema_input_type)
