"""Write docs/keys.md from the schemas."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from assess.case.json_schema import json_schema
from assess.case.kinds import KINDS
from assess.case.section import IMPLIED

PAGE = Path(__file__).parent.parent / "docs" / "keys.md"
INTRODUCTION = """\
# Key reference

Every key of a case file. `make docs` writes this page from the schemas, and `assess schema` prints them for an editor.
A **bold** key is required within its block. [Writing a case](cases.md) explains how they fit together.

Start at your kind of case, and follow the links to its blocks: [plate](#crackedplate), [cylinder](#crackedcylinder),
[liner](#tableliner) or [specimen](#specimen). An example such as "e.g. 20 mm" asks for a number and its
[unit](files.md#units). A key that is "a record only" is printed in the report, and enters no calculation.
"""
Schema = dict[str, Any]


def _options(schema: Schema) -> Iterator[Schema]:
    if "anyOf" in schema and "x-write" not in schema:
        for option in schema["anyOf"]:
            yield from _options(option)
    elif schema.get("type") != "null":
        yield schema


def _what_to_write(schema: Schema, blocks: list[str]) -> str:
    """Also adds each block that the key refers to to `blocks`."""

    def describe(option: Schema) -> str:
        if "$ref" in option:
            name = option["$ref"].rpartition("/")[2]
            if name not in blocks:
                blocks.append(name)
            return f"[{name}](#{name.lower()})"
        if option.get("type") == "array":
            return f"a list, each {_what_to_write(option['items'], blocks)}"
        plain = {"string": "text", "object": "names, each with its text"}
        return str(option.get("x-write") or option.get("const") or plain[option["type"]])

    return ", or ".join(map(describe, _options(schema))).replace("a number and its unit, such as", "e.g.")


def text() -> str:
    definitions = json_schema()["$defs"]
    titles = {model.__name__: f"`kind: {kind}`. " for kind, model in KINDS.items()}
    blocks, lines = list(titles), [INTRODUCTION]
    for name in blocks:  # grows as blocks are met
        block = definitions[name]
        lines += [f"## {name}\n"]
        if about := titles.get(name, "") + " ".join(block.get("description", "").split()):
            lines += [f"{about}\n"]
        lines += ["| Key | Write | Default | Meaning |", "|---|---|---|---|"]
        for key, schema in block["properties"].items():
            label = f"**`{key}`**" if key in block.get("required", ()) else f"`{key}`"
            default = schema.get("default") or schema.get(IMPLIED, "")
            shown = ", ".join(map(str, default)) if isinstance(default, list) else default
            cells = label, _what_to_write(schema, blocks), str(shown), schema["description"]
            lines.append(f"| {' | '.join(cells)} |".replace("*m^", r"\*m^"))
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(text(), encoding="utf-8")
