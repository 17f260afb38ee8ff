"""Every input in words, with its source, and with the defaults that stood in for the rest."""

import datetime
import math
from collections.abc import Iterator, Sequence
from typing import Literal

from assess.case.common import Case
from assess.case.cracked.flaws import SIZE_KEYS, Flaw
from assess.case.cracked.inspection import FlawInspection
from assess.case.fields import Reading, Speed
from assess.case.labels import block_of, choice_in_words, in_words, is_choice
from assess.case.section import Section
from assess.reading import units
from assess.reading.numbers import split_number
from assess.result import Input, Table
from assess.support.notation import ZERO_CELSIUS, amount, in_natural_unit, long_date, with_unit_signs

PRINTED_ELSEWHERE = {"format", "kind", "report", "asset", "assumed", "sources", "notes"} | {
    f"inspection.{name}" for name in ("date", "method", "record", "findings", "attachments")
}
_HEADING_FOR = {"orientation": "flaws", "design_load": "loading", "measured_cycles": "loading"}
"""The block with which a key of the top level belongs."""
_DIGITS = 6
_SHORTEST_IN_YEARS = 0.25
_MOST_FLAWS_LISTED = 6


def listing(case: Case) -> tuple[tuple[Input, ...], tuple[Table, ...]]:
    """The single values, grouped by heading; and the lists of like entries."""
    found = _Listing(case).everything()
    inputs = [it for it in found if isinstance(it, Input)]
    headings = list(dict.fromkeys(it.heading for it in inputs))
    inputs.sort(key=lambda it: headings.index(it.heading))
    return tuple(inputs), tuple(it for it in found if isinstance(it, Table))


def _is_within(key: str, stem: str) -> bool:
    return f"{key}.".startswith(f"{stem}.")


class _Listing:
    def __init__(self, case: Case) -> None:
        self._case = case
        self._printed: set[tuple[str, str]] = set()
        """The entries of `assumed` and `sources` that have found a place."""

    def everything(self) -> list[Input | Table]:
        found = [*self._walk(self._case, ""), *self._earlier_inspections()]
        for block in ("assumed", "sources"):
            unplaced = (key for key in getattr(self._case, block) if (block, key) not in self._printed)
            found += [self._input(key, used="") for key in unplaced]
        return found

    def _earlier_inspections(self) -> Iterator[Table]:
        """Those that no key of the case shows, since they come from a dated table or from an earlier report."""
        inspection = self._case.inspection
        if not isinstance(inspection, FlawInspection):
            return
        typed = {entry.date for entry in inspection.earlier if entry.flaws is not None}
        if rows := [(long_date(it.date), _measured(it.flaws)) for it in inspection.past if it.date not in typed]:
            caption = "Earlier inspections that come from the dates in the table of flaws, or from an earlier report."
            yield Table.of(caption, ("Inspected", "Flaws as measured"), rows)

    def _walk(self, section: Section, prefix: str) -> Iterator[Input | Table]:
        for name, field in type(section).model_fields.items():
            key, value, is_given = prefix + name, getattr(section, name), name in section.model_fields_set
            if key in PRINTED_ELSEWHERE or value == {} or any(_is_within(key, it) for it in self._case.idle_keys()):
                continue
            if value is None:
                if implied := section.implied(name):
                    yield self._input(key, implied, symbol=section.symbol_of(name), default="Default")
            elif isinstance(value, Section):
                yield from self._walk(value, f"{key}.")
            elif key == "flaws":  # each is in the ranked table
                yield self._input(key, f"{len(value) or 'none'} found")
            elif value == ():
                if is_given:
                    yield self._input(key, "none found" if name == "flaws" else "none", typed="none")
            elif block_of(field):
                yield from self._entries(key, value)
            else:
                origin = section.origin_of(name)
                yield self._input(
                    key,
                    _printed(section, name),
                    typed=_typed(value) if is_given else origin,
                    symbol=section.symbol_of(name),
                    converted_from=with_unit_signs(_typed(value)) if is_given and _was_converted(value) else "",
                    default="" if is_given else origin[:1].upper() + origin[1:] or "Default",
                )

    def _entries(self, key: str, entries: Sequence[Section]) -> Iterator[Input | Table]:
        """A table, unless its cells would hold further blocks or lists."""
        if any(isinstance(value, Section | tuple) for entry in entries for _, value in entry):
            for index, entry in enumerate(entries):
                yield from self._walk(entry, f"{key}.{index}.")
            return
        fields = type(entries[0]).model_fields
        shown = [name for name in fields if any(getattr(entry, name) is not None for entry in entries)]
        source = self._source(key)[1].removesuffix(".")
        source = f" {source}." if source.startswith("Assumed") else source and f" Source: {source}."
        yield Table.of(
            f"{in_words(self._case, key)} (key: {key}).{source}",
            [str(fields[name].title) for name in shown],
            [[_cell(entry, name) for name in shown] for entry in entries],
        )

    def _input(
        self, key: str, used: str, *, typed: str = "", symbol: str = "", converted_from: str = "", default: str = ""
    ) -> Input:
        origin, source = self._source(key, default)
        top = key.partition(".")[0]
        top = _HEADING_FOR.get(top, top)
        return Input(
            key=key,
            heading=in_words(self._case, top) if block_of(type(self._case).model_fields[top]) else "General",
            label=in_words(self._case, key),
            symbol=symbol,
            typed=typed,
            used=used,
            converted_from=converted_from,
            origin=origin,
            source=source,
        )

    def _source(self, key: str, default: str = "") -> tuple[Literal["given", "default", "assumed"], str]:
        """What a case says of a whole block does not cover the defaults in it."""
        reason, source = (self._note(block, key, exactly=bool(default)) for block in ("assumed", "sources"))
        *first, last = [*filter(None, (default, reason and f"Assumed: {reason}", source))] or [""]
        origin: Literal["given", "default", "assumed"] = "default" if default else "assumed" if reason else "given"
        return origin, ". ".join([*(it.removesuffix(".") for it in first), last])

    def _note(self, block: str, key: str, *, exactly: bool) -> str:
        """The text for this key, or for the nearest block that holds it."""
        notes: dict[str, str] = getattr(self._case, block)
        stems = [stem for stem in notes if stem == key or (_is_within(key, stem) and not exactly)]
        if not stems:
            return ""
        self._printed.add((block, nearest := max(stems, key=len)))
        return notes[nearest]


def _measured(flaws: Sequence[Flaw]) -> str:
    if not 0 < len(flaws) <= _MOST_FLAWS_LISTED:
        return f"{len(flaws) or 'none'} found"
    sizes = ([f"{key} {amount(size, 'mm')}" for key in SIZE_KEYS if (size := getattr(it, key))] for it in flaws)
    return "; ".join(f"{it.id or 'Unnamed'}: {', '.join(size)}" for it, size in zip(flaws, sizes, strict=True))


def _cell(entry: Section, name: str) -> str:
    value = getattr(entry, name)
    if value is None:
        return "–"
    return _printed(entry, name) + (f" ({with_unit_signs(_typed(value))})" if _was_converted(value) else "")


def _printed(section: Section, name: str) -> str:
    value = getattr(section, name)
    if isinstance(value, str) and is_choice(type(section).model_fields[name]):
        return choice_in_words(value)
    return with_unit_signs(value) if isinstance(value, str) and name.endswith("unit") else _used(value)


def _number(reading: Reading) -> tuple[float, str]:
    """In the report's units."""
    if reading.quantity == units.TEMPERATURE:
        return round(reading - ZERO_CELSIUS, 6), "°C"
    if reading.quantity == units.PERIOD and 0 < reading < _SHORTEST_IN_YEARS:
        span, unit = in_natural_unit(reading)
        return span, unit if math.isclose(span, 1) else f"{unit}s"
    return reading, reading.quantity.symbol if reading.quantity else ""


def _was_converted(value: object) -> bool:
    if not isinstance(value, Reading) or value.quantity is None:
        return isinstance(value, Speed)
    try:
        return not math.isclose(
            float(split_number(value.typed)[0].replace("×10^", "e")), _number(value)[0], rel_tol=1e-5
        )
    except ValueError:  # such as a decimal comma, which is worth showing as typed
        return True


def _typed(value: object) -> str:
    return value.typed if isinstance(value, Reading) else _used(value)


def _used(value: object) -> str:
    match value:
        case bool():
            return "yes" if value else "no"
        case Reading():
            return amount(*_number(value), _DIGITS)
        case datetime.date():
            return long_date(value)
        case tuple():
            return ", ".join(map(_used, value))
        case dict():
            return ", ".join(f"{name}: {text}" for name, text in value.items())
    return str(value)
