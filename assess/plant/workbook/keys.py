"""What the schemas say about the key that heads a column."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from assess.case.json_schema import Schema, json_schema
from assess.case.kinds import KINDS


@dataclass(frozen=True)
class KeyFacts:
    description: str
    choices: tuple[str, ...]
    is_list: bool
    is_block: bool


@cache
def facts_of(path: tuple[str, ...]) -> KeyFacts:
    """From every kind of case that has the key. Empty for a key that none has."""
    schemas = [_definitions()[model.__name__] for model in KINDS.values()]
    for name in path:
        schemas = [
            it["properties"][name] for schema in schemas for it in _forms(schema) if name in it.get("properties", ())
        ]
    forms = [form for schema in schemas for form in _forms(schema)]
    words = [word for form in forms for word in ("true", "false") if form.get("type") == "boolean"]
    words += [word for form in forms for word in form.get("enum", [form["const"]] if "const" in form else [])]
    return KeyFacts(
        description=next((schema["description"] for schema in reversed(schemas) if "description" in schema), ""),
        choices=tuple(dict.fromkeys(words)),
        is_list=any(form.get("type") == "array" for form in forms),
        is_block=any("properties" in form or "additionalProperties" in form for form in forms),
    )


@cache
def _definitions() -> dict[str, Schema]:
    return dict(json_schema()["$defs"])


def _forms(schema: Schema) -> Iterator[Schema]:
    """Each form that a value may take."""
    if "$ref" in schema:
        yield from _forms(_definitions()[schema["$ref"].rpartition("/")[2]])
    elif options := schema.get("anyOf") or schema.get("oneOf"):
        for option in options:
            yield from _forms(option)
    else:
        yield schema
