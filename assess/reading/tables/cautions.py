"""What page one must say about a table that was read: reasons why it cannot pass, and warnings."""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from assess.reading.grid import cell_at, text_of
from assess.reading.tables.headings import words
from assess.reading.tables.layout import Layout
from assess.reading.tables.sources import SourceColumn
from assess.reading.wording import named, quoted
from assess.support.doubt import Doubt

_SUMMARIES = {
    **dict.fromkeys(["avg", "average", "mean"], "averages"),
    **dict.fromkeys(["max", "maximum"], "maxima"),
    **dict.fromkeys(["min", "minimum"], "minima"),
    **dict.fromkeys(["med", "median"], "medians"),
    **dict.fromkeys(["std", "stdev", "stddev"], "standard deviations"),
    "tot": "totals",
    "rms": "root mean squares",
}
_SAMPLES = {"smp", "sample"}
_NAMES_A_COMPONENT = {"principal", "shear"}  # each sample of a rosette has its maximum principal strain


def logger_summary(layout: Layout, signal: SourceColumn) -> Iterator[Doubt]:
    """A logger's own code says how it made each value. Without one, the heading may."""
    code = text_of(cell_at(layout.processing_row.cells, signal.position)) if layout.processing_row else ""
    settle = "Give a column of single samples, taken often enough to catch each peak and trough."
    if code.casefold() in _SAMPLES:
        return
    if code:
        what = f"{_SUMMARIES.get(code.casefold(), 'summaries')} ({quoted(code)})"
    else:
        heading = words(signal.heading)
        found = [_SUMMARIES[word] for word in heading if word in _SUMMARIES]
        if not found or _NAMES_A_COMPONENT.intersection(heading):
            return
        what = f"{found[0]}, by its heading"
        settle += " If this is one, change its heading."
    because = (
        f"The column {quoted(signal.heading)} of {layout.grid.file} holds a logger's {what}. "
        "The cycles within each interval are lost."
    )
    yield Doubt("logger-summary", because, settle)


def uncalculated_formulas(layout: Layout, sources: Sequence[SourceColumn], rows: NDArray[np.int64]) -> Iterator[Doubt]:
    for source in sources:
        in_column = [row for column, row in layout.grid.marks.uncalculated if column == source.position + 1]
        if read := np.intersect1d(in_column, rows).astype(int).tolist() if in_column else []:
            yield Doubt(
                "uncalculated-formula",
                f"In {layout.grid.file}, the formula under {quoted(source.heading)} in {named('row', read)} "
                "is stored as 0, and the workbook is marked as not yet calculated.",
                "Open the workbook in a spreadsheet, recalculate all of it, and save it.",
            )


def hidden_cells(layout: Layout, sources: Sequence[SourceColumn], rows: NDArray[np.int64]) -> Iterator[str]:
    marks = layout.grid.marks
    columns = [quoted(layout.name_of(each.position)) for each in sources if each.position + 1 in marks.hidden_columns]
    hidden = [named("column", columns)] if columns else []
    if numbers := marks.hidden_among(rows):
        hidden.append(named("row", numbers))
    if hidden:
        cells = ", and ".join(hidden)
        yield f"Hidden cells of {layout.grid.file} were read: {cells}. Check that they are meant to count."


def unreadable_times(layout: Layout, heading: str) -> str:
    return (
        f"The times under {quoted(heading)} in {layout.grid.file} were not understood, so the history's duration "
        "could not be checked against them."
    )
