"""Sheets that are not read, though they look like a second list of assets or of flaws."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass

from assess.plant.workbook.asset import ASSETS, FLAWS
from assess.plant.workbook.cells import ASSET_HEADINGS, REMARK, TAG, Heading
from assess.reading.grid import Grid, Row, cell_at, text_of
from assess.reading.tables import headings as names
from assess.reading.workbooks.read import sheet_grids
from assess.support.errors import InputError

LAST_HEADING_ROW = 20
_WORDS_FOR_FLAWS = ("flaw", "crack", "defect", "indication")


@dataclass(frozen=True)
class OtherSheet:
    title: str
    copy_of: str
    """The title of the sheet that it looks like."""
    rows: dict[str, int]
    """The first row of each tag."""

    @property
    def advice(self) -> str:
        return (
            f"only the sheet {self.copy_of!r} is read; move these rows there, or start this sheet's name with {REMARK} "
            "if it is not meant to be read"
        )


def other_sheets(name: str, data: bytes, titles: Sequence[str]) -> Iterator[OtherSheet]:
    """Among the visible sheets. One that cannot be read is taken to be the user's own working."""
    if not any(map(_is_other, titles)):
        return
    with suppress(InputError):
        for grid in sheet_grids(name, data, None):
            with suppress(InputError):
                if _is_other(grid.sheet or "") and (sheet := _as_a_list(grid)):
                    yield sheet


def _is_other(title: str) -> bool:
    return title.strip().casefold() not in (ASSETS.casefold(), FLAWS.casefold()) and not title.startswith(REMARK)


def _as_a_list(grid: Grid) -> OtherSheet | None:
    rows = grid.numbered_rows()
    for number, row in rows:
        if number > LAST_HEADING_ROW:
            break
        if found := _column_of_tags(grid.sheet or "", row):
            copy_of, position = found
            tags: dict[str, int] = {}
            for below, cells in rows:
                if tag := text_of(cell_at(cells, position)):
                    tags.setdefault(tag, below)
            return OtherSheet(grid.sheet or "", copy_of, tags)
    return None


def _column_of_tags(title: str, row: Row) -> tuple[str, int] | None:
    """If these are the headings of assets or of flaws: which, and the position of the tags."""
    texts = list(map(text_of, row))
    keys, words = list(map(names.key, texts)), {word for text in texts for word in names.words(text)}
    is_named_so = any(word in title.casefold() for word in _WORDS_FOR_FLAWS)
    tags = [keys.index(it) for it in ASSET_HEADINGS if it in keys]
    if tags and (words >= {"depth", "length"} or (is_named_so and "length" in words)) and not _has_case_keys(texts):
        return FLAWS, tags[0]
    return next(((ASSETS, at) for at, text in enumerate(texts) if Heading.of(text).key == TAG), None)


def _has_case_keys(headings: Sequence[str]) -> bool:
    return any(Heading.of(text).key.startswith(("extends", "inspection.")) for text in headings)
