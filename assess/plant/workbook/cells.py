"""The headings and cells of the sheet of assets, as the keys and values of a case."""

import re
from dataclasses import dataclass
from typing import Any, Self

from assess.case.section import as_keyword
from assess.plant.workbook.keys import facts_of
from assess.reading.grid import Cell, Formatted, Unusable, is_number, text_of
from assess.reading.numbers import split_number
from assess.reading.stamps import has_date, has_time
from assess.reading.tables.headings import normal
from assess.reading.units.spelling import powers, temperature_scale
from assess.reading.wording import quoted
from assess.reading.yaml.document import read_document
from assess.support.errors import InputError

TAG = "asset.tag"
ASSET_HEADINGS = ("asset", "assettag", "assetid", "assetno", "tag", "equipment", "component")
"""Those of the column that says whose a flaw is, with the likeliest first."""
REMARK = "#"
"""Starts the heading of a column that is not part of any case."""
_WITH_UNIT = re.compile(r"([^\[(]*)(?:\[(.*)\]|\((.*)\))")
_SPREADSHEET_ERROR = re.compile(r"#(N/A|[A-Z/0]+[!?])")
_KEYED_BY_USER = (("assumed",), ("sources",), ("where",))  # their keys may hold dots, spaces and capitals


@dataclass(frozen=True)
class Heading:
    path: tuple[str, ...]
    unit: str

    @classmethod
    def of(cls, text: str) -> Self:
        """
        >>> Heading.of("Plate.Thickness [mm]"), Heading.of("assumed.plate.width").path
        (Heading(path=('plate', 'thickness'), unit='mm'), ('assumed', 'plate.width'))
        """
        match = _WITH_UNIT.fullmatch(text := normal(text))
        key, unit = (match[1], match[2] or match[3] or "") if match else (text, "")
        path: tuple[str, ...] = ()
        while key:
            if path[-1:] in _KEYED_BY_USER:
                return cls((*path, key.strip()), unit.strip())
            name, _, key = key.partition(".")
            path += (as_keyword(name.strip()),)
        return cls(path, unit.strip())

    @property
    def key(self) -> str:
        return ".".join(self.path)


def why_unusable(cell: Cell) -> str:
    """Empty for a cell that holds a value. A date is one."""
    if isinstance(cell, Unusable) and not (has_date(cell) or has_time(cell)):
        return cell.why
    return f"the cell shows the error {cell}; mend its formula" if _SPREADSHEET_ERROR.fullmatch(str(cell)) else ""


def value_of(cell: Cell, heading: Heading) -> Any:
    """As a case file would give it. Raises ValueError."""
    if why := why_unusable(cell):
        raise ValueError(why)
    text = cell.strip() if isinstance(cell, str) else text_of(cell)
    facts = facts_of(heading.path)
    if text.lower() == "null":
        return None
    if text[0] in "[{" and (facts.is_list or facts.is_block):
        try:
            return read_document("", f"cell: {' '.join(text.splitlines())}".encode()).data["cell"]
        except InputError as error:
            raise ValueError(error.problems[0].message) from None
    if facts.is_list and text.lower() not in facts.choices and heading.key != "flaws":
        return [_with_unit(item.strip(), heading.unit) for item in re.split(r"[;\n]", text) if item.strip()]
    if isinstance(cell, Formatted) and (cell.unit or heading.unit):
        text = f"{cell:.15g} {cell.unit}".strip()
    return _with_unit(text, heading.unit)


def _with_unit(text: str, unit: str) -> str:
    if not unit:
        return text
    if is_number(text):
        return f"{text} {unit}"
    try:
        own = split_number(text)[1]
        agrees = (temperature_scale(own) or powers(own)) == (temperature_scale(unit) or powers(unit))
    except ValueError:
        return text  # the key's own reader says what is wrong with it
    if not agrees:
        raise ValueError(f"the heading says {quoted(unit)} but the cell says {quoted(own)}; keep only the right unit")
    return text
