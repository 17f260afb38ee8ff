"""A case's keys as the fields of a form. Nothing here knows any one key of a component."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cache
from typing import Any

from assess.assessment.inputs import PRINTED_ELSEWHERE
from assess.case import labels
from assess.case.common import Case
from assess.case.fields import Word
from assess.case.kinds import KINDS, starter
from assess.case.rows import RowsFile
from assess.case.section import Section
from assess.reading.yaml.document import parse_document
from assess.support.errors import KeyPath, dotted
from assess.web.form.inputs import Control, input_for
from assess.web.form.shapes import NONE, Block, Entries, Key, NamedTexts, Single, keys_of, label_for
from assess.web.form.wording import with_labels
from assess.web.markup import in_words

SETTLED = ("format", "kind")
"""Written when the case is made, and so not asked for."""
ABOUT_KEYS = ("assumed", "sources")
"""Their names are the case's other keys."""
_LISTED_CHOICES = re.compile(r": (?:\w+, ){2,}\w+ or \w+\.")
_YAML_EXAMPLE = re.compile(r", such as [\[{].*")


class _Absent:
    def __bool__(self) -> bool:
        return False


ABSENT: Any = _Absent()


@dataclass(frozen=True)
class Values:
    """What three cases have at one key."""

    own: Any
    merged: Any
    """With what the case inherits."""
    usual: Any
    """In the starter, whose keys are taken to be the common ones."""

    def at(self, step: str | int) -> "Values":
        return Values(
            _at(self.own, step), _at(self.merged, step), _at(self.usual, 0 if isinstance(step, int) else step)
        )

    @property
    def inherited(self) -> Any:
        return self.merged if self.own is ABSENT else ABSENT


@dataclass
class Field:
    path: KeyPath
    label: str
    help: str
    is_required: bool
    is_common: bool
    widget: str = "stray"
    """The macro that draws it. A stray is a value for which the schema has no place."""
    is_removable: bool = False
    is_unset: bool = False
    inherited: str = ""
    default: str = ""
    text: str = ""
    input: Control | None = None
    children: list["Field"] = field(default_factory=list)
    pairs: dict[str, str] = field(default_factory=dict)
    names: dict[str, str] = field(default_factory=dict)
    """Those that its pairs may have, with their labels. Empty where any will do."""
    blank: Any = None
    """What adding it, or an entry to it, puts in the case."""
    shorthand: str = ""
    goes_when_empty: bool = False
    """True of a block that is shown without being in the case, so that clearing its fields leaves no trace."""
    forms: dict[str, Any] = field(default_factory=dict)
    """The ways in which a list can be given, each with its first value."""
    form: str = ""

    @property
    def key(self) -> str:
        return dotted(self.path)


def fields_of(kind: str, own: dict[str, Any], merged: dict[str, Any]) -> list[Field]:
    """The component first, and then the paperwork that every kind of case shares."""
    model = KINDS[kind]
    fields = _children(model, (), Values(own, merged, _starter_keys(kind)))
    shared = [name for name, key in keys_of(Case).items() if keys_of(model)[name] == key and not key.is_required]
    fields = [_fitted(it, model, merged) for it in fields]
    asked = [it for it in fields if it.key not in SETTLED or (it.key == "format" and merged.get(it.key) != "1")]
    return sorted(asked, key=lambda it: it.key in shared)


def _fitted(made: Field, model: type[Case], merged: dict[str, Any]) -> Field:
    """With what only the whole case can tell."""
    made.help = with_labels(made.help, model, made.key)
    made.children = [_fitted(child, model, merged) for child in made.children]
    if made.key in ABOUT_KEYS:
        names = _given_keys(model, {name: it for name, it in merged.items() if name not in PRINTED_ELSEWHERE})
        made.names = {name: labels.in_words(model, name) for name in names}
    return made


def _given_keys(model: type[Section], keys: dict[str, Any]) -> Iterator[str]:
    for name, key in keys_of(model).items():
        if keys.get(name):
            yield name
            if isinstance(key.shape, Block) and isinstance(keys[name], dict):
                yield from (f"{name}.{it}" for it in _given_keys(key.shape.model, keys[name]))


@cache
def _starter_keys(kind: str) -> dict[str, Any]:
    return parse_document(kind, starter(kind)).data


def _at(value: Any, step: str | int) -> Any:
    if isinstance(value, dict):
        return value.get(step, ABSENT)
    return value[step] if isinstance(value, list) and isinstance(step, int) and step < len(value) else ABSENT


def _children(model: type[Section], path: KeyPath, values: Values) -> list[Field]:
    keys = keys_of(model)
    unknown = [name for name in values.own or () if name not in keys]
    return [
        *(_field(key, (*path, name), values.at(name)) for name, key in keys.items()),
        *(Field((*path, it), label_for(it), "", False, True, text=in_words(values.own[it])) for it in unknown),
    ]


def _field(key: Key, path: KeyPath, values: Values) -> Field:
    is_given = values.own is not ABSENT or values.merged is not ABSENT
    made = Field(
        path,
        key.label,
        _help(key),
        key.is_required,
        is_common=key.is_required or is_given or values.usual is not ABSENT,
        is_removable=values.own is not ABSENT and not key.is_required and key.default is None,
        is_unset=values.own is None,
        inherited="" if values.inherited is ABSENT else in_words(values.inherited),
        default=key.implied or (in_words(key.default) if key.default else ""),
        text=in_words(values.own),
    )
    match key.shape:
        case Single(scalar) if not isinstance(values.own, dict | list):
            example = next((it for it in (values.inherited, key.default, values.usual) if isinstance(it, str)), "")
            return replace(made, widget="single", input=input_for(scalar, values.own or "", example))
        case Block() if not (key.is_required or key.default is not None or is_given) or values.own is None:
            return replace(made, widget="absent", blank={}, is_common=is_given or (made.is_common and len(path) > 1))
        case Block() as block:
            return _block(replace(made, goes_when_empty=key.default is not None or bool(made.inherited)), block, values)
        case Entries() as entries:
            return _entries(made, key, entries, values)
        case NamedTexts() if not isinstance(values.own or {}, str | list):
            pairs = {name: in_words(text) for name, text in (values.own or {}).items()}
            return replace(made, widget="pairs", pairs=pairs)
    return made


def _help(key: Key) -> str:
    """Without an example in YAML or a list of the choices, and nothing where it would only repeat the label."""
    text = _YAML_EXAMPLE.sub(".", key.help)
    if isinstance(key.shape, Single) and isinstance(key.shape.scalar, Word):
        text = _LISTED_CHOICES.sub(".", text)
    return "" if text.lower().removeprefix("the ") == f"{key.label.lower()}." else text


def _block(made: Field, block: Block, values: Values) -> Field:
    if (own := block.keys_in(values.own or None)) is None:
        return made
    inner = Values(own, block.keys_in(values.merged or None), values.usual)
    children = _children(block.model, made.path, inner)
    if not any(child.is_common for child in children):  # or the block would open with nothing to fill in
        children = [replace(child, is_common=child.widget == "single") for child in children]
    return replace(made, widget="block", children=children, shorthand=block.model.SHORTHAND)


def _entries(made: Field, key: Key, entries: Entries, values: Values) -> Field:
    blank: Any = {} if isinstance(entries.entry, Block) else ""
    forms: dict[str, Any] = {"rows": [blank]} | ({"file": {}} if entries.may_be_file else {})
    listed = replace(made, widget="entries", blank=blank, forms=forms | ({NONE: NONE} if entries.may_be_none else {}))
    own, entry = values.own, replace(key, shape=entries.entry, is_required=True, help="", default=None, implied="")
    if own and isinstance(own, str) and entries.may_be_one:
        return _field(replace(key, shape=entries.entry), made.path, values)
    if isinstance(own, list):
        children = [_field(entry, (*made.path, index), values.at(index)) for index in range(len(own))]
        return replace(listed, form="table" if _is_table(entries, children) else "rows", children=children)
    if isinstance(own, dict) and entries.may_be_file:
        return replace(listed, form="file", children=_children(RowsFile, made.path, values))
    if isinstance(own, str) and own.lower() == NONE and entries.may_be_none:
        return replace(listed, form=NONE)
    return made if own else listed


def _is_table(entries: Entries, rows: list[Field]) -> bool:
    """Rows that could come from a file are shown as a table, unless one holds a stray."""
    is_plain = all(row.widget == "block" and all(cell.input for cell in row.children) for row in rows)
    return bool(rows) and entries.may_be_file and is_plain
