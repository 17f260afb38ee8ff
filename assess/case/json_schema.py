"""The JSON Schema of case files, for an editor."""

from typing import Any

from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from assess.case import extends
from assess.case.kinds import KINDS

Schema = dict[str, Any]
_EXTENDS_A_FILE = {"required": [extends.KEY], "properties": {extends.KEY: {"type": "string"}}}


def json_schema() -> Schema:
    """One schema for all kinds, in which `kind` picks the keys that an editor offers."""
    references, generated = models_json_schema([(model, "validation") for model in KINDS.values()])
    definitions = generated["$defs"]
    whole = {kind: references[model, "validation"] for kind, model in KINDS.items()}
    partial = {kind: _partial(schema, (), definitions) for kind, schema in whole.items()}
    return {
        "$schema": GenerateJsonSchema.schema_dialect,
        "title": "assess case file",
        "type": "object",
        "properties": {"kind": {"enum": list(KINDS), "description": "The kind of case."}},
        "if": _EXTENDS_A_FILE,
        "then": {"if": {"required": ["kind"]}, "then": _by_kind(partial), "else": {"anyOf": list(partial.values())}},
        "else": {"required": ["kind"]} | _by_kind(whole),
        "$defs": definitions,
    }


def _by_kind(schemas: dict[str, Schema]) -> Schema:
    return {
        "allOf": [
            {"if": {"required": ["kind"], "properties": {"kind": {"const": kind}}}, "then": schema}
            for kind, schema in schemas.items()
        ]
    }


def _partial(schema: Schema, path: tuple[str, ...], definitions: dict[str, Schema]) -> Schema:
    """The schema for a case that extends a file: a block may leave a key to that file, or remove it with null.

    A list is never merged, so its entries stay whole. The partial form of each block is added to `definitions`.
    """
    if path in (*extends.NEVER_INHERITED, *extends.REPLACED_WHOLE):
        return schema
    if "$ref" in schema:
        name = schema["$ref"].rpartition("/")[2]
        definitions[f"Partial{name}"] = _partial(definitions[name], path, definitions)
        return schema | {"$ref": f"#/$defs/Partial{name}"}
    if "anyOf" in schema:
        return schema | {"anyOf": [_partial(form, path, definitions) for form in schema["anyOf"]]}
    if "properties" in schema:
        keys = {name: _or_null(_partial(it, (*path, name), definitions)) for name, it in schema["properties"].items()}
        required = [name for name in schema.get("required", ()) if (*path, name) in extends.NEVER_INHERITED]
        return schema | {"properties": keys, "required": required}
    if "additionalProperties" in schema:
        return schema | {"additionalProperties": _or_null(schema["additionalProperties"])}
    return schema


def _or_null(schema: Schema) -> Schema:
    if {"type": "null"} in schema.get("anyOf", ()):
        return schema
    shown = {name: schema[name] for name in ("title", "description") if name in schema}
    return shown | {"anyOf": [{name: it for name, it in schema.items() if name not in shown}, {"type": "null"}]}
