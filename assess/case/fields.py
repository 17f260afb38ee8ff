"""The kinds of value that a key can hold. Each is parsed from the text that the user typed."""

import unicodedata
from abc import ABC, abstractmethod
from dataclasses import dataclass
from datetime import date
from typing import Annotated, Any, get_args

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import CoreSchema, core_schema

from assess.case.section import as_keyword, closest, did_you_mean, found
from assess.reading import units
from assess.reading.dates import parse_date
from assess.reading.numbers import parse_count, parse_number, split_number
from assess.reading.units import Quantity, parse_quantity
from assess.support.notation import SECONDS_PER_YEAR, amount


class Reading(float):
    """A number in the project's units that remembers how it was typed."""

    typed: str
    quantity: Quantity | None

    @classmethod
    def of(cls, value: float, typed: str, quantity: Quantity | None) -> "Reading":
        reading = cls(value)
        reading.typed, reading.quantity = typed, quantity
        return reading


class Scalar(ABC):
    """An annotation that parses one typed value and describes it in the JSON Schema."""

    @abstractmethod
    def parse(self, text: str) -> Any: ...

    @abstractmethod
    def json_schema(self) -> dict[str, Any]: ...

    @abstractmethod
    def wanted(self) -> str:
        """What to write, for messages and the key reference."""

    def validate(self, value: object) -> Any:
        if isinstance(value, dict | list | tuple) or value in (None, ""):
            raise ValueError(f"{found(value)}; write {self.wanted()}")
        return self.parse(str(value).strip())

    def __get_pydantic_core_schema__(self, source: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.no_info_plain_validator_function(
            self.validate, serialization=core_schema.plain_serializer_function_ser_schema(as_typed)
        )

    def __get_pydantic_json_schema__(self, schema: CoreSchema, handler: GetJsonSchemaHandler) -> Any:
        return self.json_schema() | {"x-write": self.wanted()}


def as_typed(value: object) -> object:
    return value.typed if isinstance(value, Reading) else value


@dataclass(frozen=True)
class Number(Scalar):
    """A number, with a unit if it has a `quantity`. The bounds also catch slips of unit."""

    quantity: Quantity | None = None
    least: float = -1e15
    most: float = 1e15
    whole: bool = False
    counts: bool = False
    """Refuses 500.000, which may be meant as half a million."""

    def validate(self, value: object) -> Any:
        return self.bounded(value) if isinstance(value, Reading) else super().validate(value)

    def parse(self, text: str) -> Reading | int:
        plain = parse_count if self.counts or self.whole else parse_number
        value = parse_quantity(text, self.quantity) if self.quantity else plain(text)
        return self.bounded(Reading.of(value, text, self.quantity))

    def bounded(self, reading: Reading) -> Reading | int:
        unit = self.quantity.symbol if self.quantity else ""
        if reading < self.least:
            least = "more than zero" if reading <= 0 < self.least < 1 else f"at least {amount(self.least, unit)}"
            raise ValueError(f"{found(reading.typed)}; it must be {least}")
        if reading > self.most:
            advice = "; check the unit" if unit else ""
            raise ValueError(f"{found(reading.typed)}; it must be at most {amount(self.most, unit)}{advice}")
        if self.whole and not reading.is_integer():
            raise ValueError(f"{found(reading.typed)}; write a whole number")
        return int(reading) if self.whole else reading

    def wanted(self) -> str:
        if self.quantity:
            return f"a number and its unit, such as {self.quantity.example}"
        return "a whole number" if self.whole else "a number"

    def json_schema(self) -> dict[str, Any]:
        if self.quantity:
            return {"type": "string", "pattern": r"\d.*[^\d\s]", "examples": [self.quantity.example]}
        return {"type": ["number", "string"], "minimum": self.least, "maximum": self.most}


class Speed(Reading):
    """The cycles in a year of continuous running at a speed."""


@dataclass(frozen=True)
class CountOrSpeed(Number):
    """Cycles in a year, typed as their number or as a speed."""

    def parse(self, text: str) -> Reading | int:
        try:
            return super().parse(text)
        except ValueError:
            if not split_number(text)[1]:
                raise
        per_second = parse_quantity(text, units.FREQUENCY)
        return self.bounded(Speed.of(per_second * SECONDS_PER_YEAR, text, None))

    def wanted(self) -> str:
        return "a number, or a speed such as 75 rpm"


@dataclass(frozen=True)
class Words(Scalar):
    longest: int
    paragraphs: bool = False

    def validate(self, value: object) -> Any:
        if isinstance(value, dict) and value:
            raise ValueError(f"{found(value)}; write text, and put it in quotes if it has a colon")
        return super().validate(value)

    def parse(self, text: str) -> str:
        text = unicodedata.normalize("NFC", text)
        lines = [" ".join(line.split()) for line in text.splitlines()]
        text = ("\n" if self.paragraphs else " ").join(lines)
        for character in text.replace("\n", ""):
            if unicodedata.category(character) in ("Cc", "Cs", "Cn") or character in _DIRECTION_OVERRIDES:
                raise ValueError(f"found the unprintable character U+{ord(character):04X}; remove it")
        if not text:
            raise ValueError("found nothing; write some text")
        if len(text) > self.longest:
            raise ValueError(f"found {len(text)} characters; shorten it to {self.longest}")
        return text

    def wanted(self) -> str:
        return "text"

    def json_schema(self) -> dict[str, Any]:
        return {"type": ["string", "number"], "maxLength": self.longest}


class FilePath(Words):
    """Kept as typed, since a disk tells two spaces from one."""

    def parse(self, text: str) -> str:
        super().parse(text)
        if not text.replace("\u00a0", " ").replace("\u3000", " ").isprintable():
            raise ValueError(f"{found(text)}; write the path on one line, and with / between folders")
        return text


_DIRECTION_OVERRIDES = "\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"


@dataclass(frozen=True)
class Word(Scalar):
    """One of some words, in any letter case."""

    words: tuple[str, ...]
    note: str = ""
    """Added to the error for a word that is nothing like them."""
    synonyms: tuple[tuple[str, str], ...] = ()
    """Other usual words, each with the one that it means."""

    def meaning(self, text: str) -> str | None:
        spellings = (*zip(self.words, self.words, strict=True), *self.synonyms)
        return next((word for spelt, word in spellings if as_keyword(text) == as_keyword(spelt)), None)

    def parse(self, text: str) -> str:
        if word := self.meaning(text):
            return word
        note = f". {self.note}" if self.note and not closest(text, self.words) else ""
        raise ValueError(f"{found(text)}; {did_you_mean(text, self.words)}{note}")

    def wanted(self) -> str:
        return " or ".join(self.words)

    def json_schema(self) -> dict[str, Any]:
        return {"enum": list(self.words)}


class Choice(Word):
    """One of a `Literal`'s words."""

    def __init__(self, literal: Any, **synonyms: str) -> None:
        super().__init__(get_args(literal), synonyms=tuple(synonyms.items()))


class YesOrNo(Scalar):
    def parse(self, text: str) -> bool:
        if text.lower() not in ("true", "yes", "on", "false", "no", "off"):
            raise ValueError(f"{found(text)}; write {self.wanted()}")
        return text.lower() in ("true", "yes", "on")

    def wanted(self) -> str:
        return "true or false"

    def json_schema(self) -> dict[str, Any]:
        return {"type": "boolean"}


class CalendarDay(Scalar):
    def parse(self, text: str) -> date:
        return parse_date(text)

    def wanted(self) -> str:
        return "a date, such as 2026-12-01"

    def json_schema(self) -> dict[str, Any]:
        return {"type": "string", "examples": ["2026-12-01"]}


@dataclass(frozen=True)
class UnitOf(Scalar):
    """A unit on its own, kept as typed."""

    quantity: Quantity

    def parse(self, text: str) -> str:
        units.convert(1.0, text, self.quantity)
        return text

    def wanted(self) -> str:
        return f"a unit, such as {self.quantity.unit}"

    def json_schema(self) -> dict[str, Any]:
        return {"type": "string", "examples": [self.quantity.unit]}


Label = Annotated[str, Words(60)]
Text = Annotated[str, Words(200)]
Prose = Annotated[str, Words(5000, paragraphs=True)]
FileName = Annotated[str, FilePath(1000)]
Flag = Annotated[bool, YesOrNo()]
Day = Annotated[date, CalendarDay()]

Cycles = Annotated[float, Number(least=1e-6, counts=True)]
CycleRate = Annotated[float, CountOrSpeed(least=1e-6, counts=True)]
Count = Annotated[float, Number(least=0, counts=True)]
StressRatio = Annotated[float, Number(least=-100, most=0.9999)]
Length = Annotated[float, Number(units.LENGTH, 1e-4, 1e6)]
Allowance = Annotated[float, Number(units.LENGTH, 0, 1e6)]
Stress = Annotated[float, Number(units.STRESS, -1e4, 1e4)]
PositiveStress = Annotated[float, Number(units.STRESS, 1e-3, 1e4)]
Strength = Annotated[float, Number(units.STRESS, 1, 5000)]
Modulus = Annotated[float, Number(units.STRESS, 5000, 1e6)]
StressIntensity = Annotated[float, Number(units.STRESS_INTENSITY, 1e-3, 1000)]
PositiveForce = Annotated[float, Number(units.FORCE, 1e-9, 1e4)]
Temperature = Annotated[float, Number(units.TEMPERATURE, 1, 3000)]
Period = Annotated[float, Number(units.PERIOD, 1e-11, 1000)]
