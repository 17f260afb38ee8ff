"""The base of every schema: a block of keys that reports all of its faults at once, in plain words."""

from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cache
from typing import Annotated, Any, ClassVar, Self, TypeVar, cast

from pydantic import (
    BaseModel,
    ConfigDict,
    Field,
    GetJsonSchemaHandler,
    ModelWrapValidatorHandler,
    TypeAdapter,
    ValidationError,
    ValidationInfo,
    model_validator,
)
from pydantic.config import JsonDict
from pydantic.fields import FieldInfo
from pydantic_core import CoreSchema, ErrorDetails

from assess.reading.wording import quoted
from assess.support.errors import KeyPath, Problem

Errors = Iterator[tuple[str, str]]
"""What a rule yields: a dotted key within its section, and what is wrong with it."""

MISSING = "missing; add this key."
IMPLIED = "x-implied"
SYMBOL = "x-symbol"

Rule = TypeVar("Rule", bound=Callable[[Any], Errors])


@dataclass(frozen=True)
class Fault:
    """A problem at a key of the case, or one already placed in a file that the case names."""

    path: KeyPath
    what: str | Problem


class Faults(ValueError):  # noqa: N818
    def __init__(self, faults: Iterable[Fault]) -> None:
        self.faults = tuple(faults)
        super().__init__(self.faults)

    @classmethod
    def in_file(cls, problems: Iterable[Problem]) -> Self:
        return cls(Fault((), problem) for problem in problems)


def key(label: str, description: str, default: object = ..., *, implied: str = "", symbol: str = "") -> Any:
    """Declare a key. A default is written as a user would write it, and a symbol as a formula does, such as `S_y`.

    If the checks must know that a key was left out, its default is None, and `implied` is the value that they use.
    """
    extra: JsonDict = {name: text for name, text in ((IMPLIED, implied), (SYMBOL, symbol)) if text}
    return Field(default, title=label, description=description, validate_default=True, json_schema_extra=extra or None)


def rule(method: Rule) -> Rule:
    """Mark a method that compares keys. It runs whenever the keys that it reads are valid."""
    method.is_rule = True  # type: ignore[attr-defined]
    return method


def as_keyword(text: str) -> str:
    """
    >>> as_keyword("Cracked-Plate")
    'cracked_plate'
    """
    return text.lower().replace(" ", "_").replace("-", "_")


def closest(word: str, choices: Iterable[str]) -> str | None:
    """The choice of which this may be a misspelling."""
    return next(iter(get_close_matches(as_keyword(word), choices, n=1)), None)


def did_you_mean(word: str, choices: Collection[str]) -> str:
    meant = closest(word, choices)
    return f"did you mean {meant}?" if meant else f"write one of: {', '.join(choices)}"


def found(value: object) -> str:
    if isinstance(value, Mapping):
        return "found a block of keys"
    if isinstance(value, list | tuple):
        return "found a list"
    return "found nothing" if value in (None, "") else f"found {quoted(str(value))}"


class Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, defer_build=True)

    SHORTHAND: ClassVar[str] = ""
    """The key that gets the value, where a case writes plain text in place of the whole block."""

    MAY_BE_BLANK: ClassVar[tuple[str, ...]] = ()
    """The keys that may be left blank. Any other blank is refused, or a forgotten flaw or load would be missed."""

    @model_validator(mode="wrap")
    @classmethod
    def _gather_faults(cls, data: Any, build: ModelWrapValidatorHandler[Self], info: ValidationInfo) -> Self:
        if isinstance(data, cls):
            return data
        if cls.SHORTHAND and isinstance(data, str):
            data = {cls.SHORTHAND: data}
        if not isinstance(data, dict):
            raise ValueError(f"{found(data)}; write a block with the keys {', '.join(cls.model_fields)}")
        data = {name: value for name, value in data.items() if value != "" or name not in cls.MAY_BE_BLANK}
        faults: list[Fault] = []
        try:
            section = build(data)
        except ValidationError as error:
            faults = [fault for details in error.errors() for fault in cls._explain(details, data)]
            section = cls._valid_part(data, {details["loc"][0] for details in error.errors()}, info)
        with _skipping_faulty_keys(partial=bool(faults)):
            section = section.completed()
        faults += section._broken_rules(partial=bool(faults))
        if faults:
            raise Faults(faults)
        return section

    @classmethod
    def __get_pydantic_json_schema__(cls, schema: CoreSchema, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        described = handler(schema)
        if cls.SHORTHAND:
            handler.resolve_ref_schema(described)["type"] = ["object", "string"]
        return described

    @classmethod
    def _explain(cls, error: ErrorDetails, data: dict[str, object]) -> Iterator[Fault]:
        path, name = error["loc"], str(error["loc"][0])
        if error["type"] == "extra_forbidden":
            yield Fault(path, f"unknown key; {did_you_mean(name, cls.model_fields)}")
        elif error["type"] == "missing":
            if name not in cls._misspelt(data):
                yield Fault(path, f"{MISSING} {cls.model_fields[name].description}")
        elif data.get(name) == "" and not cls.model_fields[name].is_required():
            yield Fault(path[:1], "found nothing; fill this key in, or remove it")
        else:
            yield from faults_of(error)

    @classmethod
    def _misspelt(cls, data: dict[str, object]) -> set[str | None]:
        """The keys that the unknown ones may stand for."""
        return {closest(given, cls.model_fields) for given in data if given not in cls.model_fields}

    @classmethod
    def _valid_part(cls, data: dict[str, object], failed: set[str | int], info: ValidationInfo) -> Self:
        """The section without its faulty keys, so that one mistake does not hide another."""
        meant = cls._misspelt(data)
        part = cls.model_construct(set(data))
        part.__dict__.clear()
        for name, field in cls.model_fields.items():
            if name in failed or (name in meant and name not in data):
                continue
            value = data.get(name, field.default)
            part.__dict__[name] = (
                None if value is None else _adapter(field).validate_python(value, context=info.context)
            )
        return cast(Self, part)

    @classmethod
    @cache
    def rules(cls) -> list[Callable[[Any], Errors]]:
        members = {name: member for base in reversed(cls.__mro__) for name, member in vars(base).items()}
        return [it for it in members.values() if callable(it) and "is_rule" in getattr(it, "__dict__", ())]

    def _broken_rules(self, *, partial: bool) -> list[Fault]:
        faults = []
        for each in self.rules():
            with _skipping_faulty_keys(partial=partial):
                for dotted, message in each(self):
                    path = tuple(int(p) if p.isdigit() else p for p in dotted.split(".") if p)
                    faults.append(Fault(path, message))
        return faults

    def completed(self) -> Self:
        """With the values that follow from other keys. The rules then see those too."""
        return self

    def origin_of(self, name: str) -> str:  # noqa: ARG002
        """Where a value that the case does not give comes from, if it is not a plain default."""
        return ""

    def implied(self, name: str) -> str:
        """What is taken for a key that the case leaves out, where the report should say so."""
        return self._extra(name, IMPLIED)

    def symbol_of(self, name: str) -> str:
        """The symbol that the working gives to a key's value, if any."""
        return self._extra(name, SYMBOL)

    @classmethod
    def _extra(cls, name: str, entry: str) -> str:
        extra = cls.model_fields[name].json_schema_extra
        return str(extra.get(entry, "")) if isinstance(extra, dict) else ""

    def given(self, *names: str) -> list[str]:
        """Which of these keys have a value."""
        return [name for name in names if getattr(self, name) is not None]

    def one_of(self, *names: str, required: bool = True) -> Errors:
        present = self.given(*names)
        if len(present) > 1:
            yield present[1], f"found both {present[0]} and {present[1]}; keep one"
        elif required and not present:
            yield "", f"add one of: {', '.join(names)}"


@cache
def _adapter(field: FieldInfo) -> TypeAdapter[object]:
    """Validates one key by itself. It is slow to build."""
    return TypeAdapter(Annotated[(field.annotation, None, *field.metadata)])  # type: ignore[arg-type]


def _skipping_faulty_keys(*, partial: bool) -> AbstractContextManager[None]:
    """A partial section lacks its faulty keys, and whatever reads one of them is passed over."""
    return suppress(AttributeError) if partial else nullcontext()


def faults_of(error: ErrorDetails) -> Iterator[Fault]:
    cause = error.get("ctx", {}).get("error")
    if isinstance(cause, Faults):
        yield from (replace(fault, path=error["loc"] + fault.path) for fault in cause.faults)
    elif cause is not None:
        yield Fault(error["loc"], str(cause))
    else:
        wanted = "a block of keys" if error["type"] == "dict_type" else "a list, such as [first, second]"
        yield Fault(error["loc"], f"{found(error['input'])}; write {wanted}")


def all_faults(error: ValidationError) -> list[Fault]:
    return [fault for details in error.errors() for fault in faults_of(details)]
