"""A plant workbook to start from, with examples, notes and drop-down lists."""

import datetime
import io
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from assess.case.cracked.flaws import CylinderFlaw, PlateFlaw
from assess.case.grades import GRADES
from assess.case.kinds import EXAMPLE_VALUES
from assess.plant.workbook.asset import ASSETS, FLAWS
from assess.plant.workbook.cells import Heading
from assess.plant.workbook.keys import facts_of
from assess.reading.limits import MAX_ASSETS
from assess.reading.workbooks.write import new_workbook

_COMMON = {
    "asset.site": "Your plant",
    "inspection.method": "Phased-array ultrasonics",
    "inspection.sizing_error.depth [mm]": 0.5,
    "inspection.sizing_error.length [mm]": 2,
    "inspection.detectable.depth [mm]": 1,
    "inspection.detectable.length [mm]": 4,
    "material.grade": "S355",
    "material.toughness [MPa*m^0.5]": 120,
    "growth.law.kind": "bs7910_simplified",
    "service.required_life [year]": 2,
    "service.cycles_per_year": 20_000,
    **{f"assumed.{block}": EXAMPLE_VALUES for block in ("inspection", "material", "loading", "service")},
    "sources.material.toughness": "Example: name the test certificate",
}
_PLATE = {
    "kind": "cracked_plate",
    "plate.thickness [mm]": 20,
    "plate.width [mm]": 400,
    "loading.max_membrane_stress [MPa]": 90,
    "loading.stress_ratio": 0,
    "loading.residual_stress [MPa]": 0,
}
_PIPE = {
    "kind": "cracked_cylinder",
    "cylinder.outside_diameter [mm]": 508,
    "cylinder.thickness [mm]": 16,
    "orientation": "axial",
    "loading.max_pressure [MPa]": 4,
    "loading.min_pressure [MPa]": 0,
    "loading.residual_stress [MPa]": 0,
}
_ASSETS = (
    {"asset.tag": "PL-01", "asset.name": "Example: plate with two cracks"} | _PLATE | _COMMON,
    {"asset.tag": "PL-02", "asset.name": "Example: plate with no indications", "flaws": "none"} | _PLATE | _COMMON,
    {"asset.tag": "PI-01", "asset.name": "Example: pipe with one crack"} | _PIPE | _COMMON,
)
_FIRST = (
    "asset.tag",
    "asset.name",
    "asset.site",
    "kind",
    "flaws",
    "report.number",
    "report.revision",
    "inspection.date",
)
_BLOCKS = (
    "inspection",
    "material",
    "plate",
    "cylinder",
    "orientation",
    "loading",
    "growth",
    "service",
    "assumed",
    "sources",
    "extends",
)
_FLAW_HEADINGS = ("Asset", "Date", "ID", "Type", "Depth (mm)", "Length (mm)", "Centre (mm)", "Side")
_OWN_NOTES = {
    "kind": "The kind of component. Leave blank the columns that belong to other kinds.",
    "flaws": f"Write none if the inspection found nothing. Otherwise leave this blank, and fill in the sheet {FLAWS}.",
    "growth.law.kind": "The law of crack growth. For paris, add the columns growth.law.c, .m, .rate_unit and .k_unit.",
    "assumed": "Why these inputs are assumed. The report says so on page one: clear the cell once they are your own.",
    "sources": "Where this input comes from. Add a column such as sources.plate for any other key or block.",
    "Asset": f"The tag of an asset in the sheet {ASSETS}. Write it on every row.",
    "Date": "The day of the inspection. Keep earlier inspections' rows, with the same IDs, to check the trend.",
}
_NOTES = (
    "How to use this workbook",
    f"Give each asset a row in the sheet {ASSETS}, and each flaw a row in the sheet {FLAWS}. Replace the examples.",
    "Then run: assess fleet THIS_FILE.xlsx -o reports",
    "A heading is a key of a case, with its unit in brackets. Rest the pointer on a heading to read what it means.",
    "Add a column for any other key; the key reference lists them all. Remove any column that you do not need.",
    "A blank cell gives no key. A column whose heading starts with # is for your own remarks, and is not read.",
    "An asset with no rows of flaws is an error, unless its flaws cell says none.",
    "Keys that many assets share can go in one YAML file, which the column extends names.",
)


class _Column(NamedTuple):
    heading: str
    note: str
    choices: Sequence[str] | str = ()
    """The words that it may hold, or the range of cells that lists them."""


def starter_workbook(today: datetime.date) -> bytes:
    flaws = (
        ("PL-01", today, "F1", "surface", 2, 10, 120),
        ("PL-01", today, "F2", "surface", 1.5, 8, 280),
        ("PI-01", today, "F1", "surface", 1.5, 10, None, "outside"),
    )
    used = dict.fromkeys([*(heading for asset in _ASSETS for heading in asset if heading not in _FIRST), "extends"])
    headings = [*_FIRST, *sorted(used, key=lambda heading: _BLOCKS.index(Heading.of(heading).path[0]))]
    assets: list[Mapping[str, object]] = [{"inspection.date": today} | asset for asset in _ASSETS]

    file = io.BytesIO()
    with new_workbook(file) as book:
        _add_table(book, ASSETS, list(map(_asset_column, headings)), [list(map(it.get, headings)) for it in assets])
        _add_table(book, FLAWS, list(map(_flaw_column, _FLAW_HEADINGS)), flaws)
        notes = book.add_worksheet("Notes")
        notes.set_column(0, 0, 120)
        for number, line in enumerate(_NOTES):
            notes.write_string(number, 0, line, book.add_format({"bold": number == 0}))
    return file.getvalue()


def _asset_column(text: str) -> _Column:
    heading = Heading.of(text)
    facts = facts_of(heading.path)
    note = _OWN_NOTES.get(heading.key) or _OWN_NOTES.get(heading.path[0]) or facts.description
    return _Column(text, note, {"flaws": ("none",), "material.grade": tuple(GRADES)}.get(heading.key, facts.choices))


def _flaw_column(text: str) -> _Column:
    fields = CylinderFlaw.model_fields | PlateFlaw.model_fields
    note = _OWN_NOTES.get(text) or fields[Heading.of(text).key].description or ""
    choices = {
        "Asset": f"={ASSETS}!$A$2:$A${MAX_ASSETS + 1}",
        "Type": (*PlateFlaw.TYPES,),
        "Side": ("inside", "outside"),
    }
    return _Column(text, note, choices.get(text, ()))


def _add_table(book: Any, title: str, columns: Sequence[_Column], rows: Sequence[Sequence[object]]) -> None:
    sheet = book.add_worksheet(title)
    sheet.freeze_panes(1, 1)
    head = book.add_format({"bold": True, "font_color": "white", "bg_color": "#17466f"})
    # As text, a tag such as 1-2 or 007 is not turned into a date or a number.
    text, day = book.add_format({"num_format": "@"}), book.add_format({"num_format": "yyyy-mm-dd"})
    for position, (heading, note, choices) in enumerate(columns):
        cells = [row[position] if position < len(row) else None for row in rows]
        style = day if heading.lower().endswith("date") else text if position == 0 or heading == "ID" else None
        sheet.set_column(position, position, 3 + max(len(str(it)) for it in (heading, *cells, "yyyy-mm-dd")), style)
        sheet.write_string(0, position, heading, head)
        sheet.write_comment(0, position, note, {"x_scale": 2.5, "y_scale": 1.2})
        sheet.write_column(1, position, cells, style)
        if choices:
            source = choices if isinstance(choices, str) else list(choices)
            rule = {"validate": "list", "source": source, "error_type": "warning"}
            sheet.data_validation(1, position, MAX_ASSETS, position, rule)
