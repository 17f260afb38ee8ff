"""A case together with the files of defaults that it extends."""

import posixpath
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial, reduce
from typing import Any

from assess.case.files import Fetch
from assess.case.paths import beside, with_paths
from assess.case.section import found
from assess.reading.limits import MAX_EXTENDS
from assess.reading.yaml.document import Document, read_document
from assess.support.errors import KeyPath, Problem, dotted, refusal

KEY = "extends"
NEVER_INHERITED = (("flaws",), ("inspection", "earlier"), ("inspection", "repaired"))
"""What was found in one asset says nothing about another."""
REPLACED_WHOLE = (("growth", "law"),)
_TOUGHNESS = ("toughness", "charpy_energy")
_SET_BY_GRADE = ("yield_strength", "tensile_strength")


@dataclass(frozen=True)
class Layer:
    """The case, or one file that it extends."""

    name: str
    document: Document
    keys: dict[str, Any]
    """What it gives to the case, with paths as seen from the case."""

    @property
    def withheld(self) -> list[str]:
        """Its keys that the case does not inherit."""
        return [
            dotted(path) for path in NEVER_INHERITED if _has(self.document.data, path) and not _has(self.keys, path)
        ]


def layers_of(name: str, data: bytes, fetch: Fetch) -> list[Layer]:
    """The case, then each file that it extends, nearest first. Raises `InputError`."""
    document = read_document(name, data)
    layers = [Layer(name, document, document.data)]
    seen = {(".", data)}  # one content in one folder can only lead round again
    while (parent := layers[-1].keys.get(KEY)) is not None:
        refuse = partial(refusal, layers[-1].name, line=layers[-1].document.line((KEY,)), key=KEY)
        if not isinstance(parent, str) or not (parent := parent.strip()):
            raise refuse(f"{found(parent)}; write the path of one file of defaults")
        try:
            content = fetch(parent)
        except ValueError as error:
            raise refuse(str(error)) from error
        chain = " extends ".join([*(layer.name for layer in layers), parent])
        if (identity := (posixpath.normpath(beside(parent, ".")), content)) in seen:
            raise refuse(f"this makes a loop, in which {chain}; remove one `extends`")
        if len(layers) > MAX_EXTENDS:
            raise refuse(f"a case is limited to {MAX_EXTENDS} files of defaults, and {chain}; join some of them")
        seen.add(identity)
        document = read_document(parent, content)
        layers.append(Layer(parent, document, with_paths(inheritable(document.data), partial(beside, parent))))
    return layers


def inheritable(data: dict[str, Any], path: KeyPath = ()) -> dict[str, Any]:
    return {
        key: inheritable(value, (*path, key)) if isinstance(value, dict) else value
        for key, value in data.items()
        if (*path, key) not in NEVER_INHERITED
    }


def merged(layers: Sequence[Layer]) -> dict[str, Any]:
    """The keys of the whole case."""
    if len(layers) == 1:
        return layers[0].keys
    return reduce(_extended, (layer.keys for layer in reversed(layers)), {})


def _extended(inherited: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    """A file's source speaks for the values that it gives, and not for those that replace them."""
    if isinstance(sources := inherited.get("sources"), dict):
        keys = _overlaid(inherited, own)
        still_true: dict[str, Any] = {}
        for stem in sorted(sources, key=len):  # so that a key's own source replaces that of its block
            still_true |= dict.fromkeys(_unchanged(stem, inherited, keys), sources[stem])
        inherited = inherited | {"sources": still_true}
    return _overlaid(inherited, own)


def _unchanged(stem: str, inherited: dict[str, Any], keys: dict[str, Any]) -> Iterator[str]:
    """This key or block, or those parts of it that keep their inherited values."""
    before, after = (_value_at(it, stem) for it in (inherited, keys))
    if before is None or before == after:
        yield stem
    elif isinstance(before, dict):
        for name in before:
            yield from _unchanged(f"{stem}.{name}", inherited, keys)


def _value_at(value: Any, dotted_key: str) -> Any:
    for name in dotted_key.split("."):
        value = value.get(name) if isinstance(value, dict) else None
    return value


def _overlaid(inherited: dict[str, Any], own: dict[str, Any], path: KeyPath = ()) -> dict[str, Any]:
    keys = dict(inherited)
    if path == ("material",) and own.get("grade"):
        keys = {key: value for key, value in keys.items() if key not in _SET_BY_GRADE}
    for key, value in own.items():
        if value is None:
            keys.pop(key, None)
        elif isinstance(value, dict):
            merges = isinstance(keys.get(key), dict) and (*path, key) not in REPLACED_WHOLE
            keys[key] = _overlaid(keys[key] if merges else {}, value, (*path, key))
        else:
            keys[key] = value
    return keys


def cautions(layers: Sequence[Layer]) -> Iterator[str]:
    """For page one: keys from the defaults that may belong to another steel, or to another test."""
    material = _material(merged(layers))
    for index, layer in enumerate(layers[1:], 1):
        nearer, theirs = _material(merged(layers[:index])), _material(merged(layers[index:]))
        taken = [key for key in _material(layer.keys) if key in material and key not in nearer]
        grades = {str(it["grade"]).casefold() for it in (nearer, theirs) if it.get("grade")}
        if len(grades) > 1 and (tests := [key for key in _TOUGHNESS if key in taken]):
            yield (
                f"The material.{tests[0]} comes from {layer.name}, where it is for {theirs['grade']}. Check that it "
                f"holds for {nearer['grade']}."
            )
        if "toughness_temperature" in taken and any(nearer.get(key) for key in _TOUGHNESS):
            yield (
                f"The material.toughness_temperature comes from {layer.name}, and the toughness does not. Check that "
                "they are of one test."
            )


def _material(keys: dict[str, Any]) -> dict[str, Any]:
    return keys["material"] if isinstance(keys.get("material"), dict) else {}


def problem_at(layers: Sequence[Layer], path: KeyPath, message: str) -> Problem:
    """Blames the nearest file that gives this key. A key that is missing is the case's to give."""
    giver = layers[0]
    if _has(merged(layers), path):
        giver = next(layer for layer in layers if _has(layer.keys, path))
    return Problem(giver.name, message, giver.document.line(path), dotted(path))


def _has(value: Any, path: KeyPath) -> bool:
    for step in path:
        if step not in (value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()):
            return False
        value = value[step]
    return True
