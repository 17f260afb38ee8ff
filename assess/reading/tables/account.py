"""How a table was read, in words for the report."""

from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from assess.reading.numbers import DecimalMark
from assess.reading.tables.layout import Layout
from assess.reading.tables.records import Records
from assess.reading.tables.selection import Selection
from assess.reading.tables.sources import SourceColumn
from assess.reading.wording import named, quoted, some_of
from assess.support.notation import counted


def describe_reading(
    layout: Layout,
    sources: Sequence[SourceColumn],
    units: Mapping[str, str],
    mark: DecimalMark | None,
    rows: NDArray[np.int64],
    records: Records,
    selection: Selection,
) -> str:
    """One sentence on the file, and one on its columns."""
    form = [layout.grid.description]
    form += ["Campbell TOA5"] if layout.is_toa5 else []
    form += [f"decimal {mark}"] if mark else []

    extent = [f"headings in row {layout.heading_row}" if layout.heading_row else "no headings"]
    extent += [f"units in row {layout.unit_row.number}"] if layout.unit_row else []
    extent += [f"notes in rows {layout.note_rows[0]} to {layout.note_rows[-1]} passed over"] if layout.note_rows else []
    extent.append(
        f"{len(rows):,} records in rows {rows[0]:,} to {rows[-1]:,}" if len(rows) > 1 else f"1 record in row {rows[0]}"
    )
    if hidden := layout.grid.marks.hidden_among(rows):
        extent.append(f"{len(hidden):,} of them hidden in the sheet")
    if selection.values:
        extent.append(f"picked where {selection}, leaving out {selection.left_out:,}")
    if records.repeats:
        extent.append(f"{counted(records.repeats, 'repeated line')} of the header passed over")
    if records.notes:
        extent.append(f"text in {named('row', records.notes)} passed over")

    used = ", ".join(_origin(layout, source, units.get(source.column.name, "")) for source in sources)
    taken = {source.position for source in sources} | set(selection.values)
    others = [quoted(heading) for position, heading in enumerate(layout.headings) if heading and position not in taken]
    ignored = f"; ignored {some_of(others)}" if others else ""
    return f"{', '.join(form)}; {', '.join(extent)}. Read {used}{ignored}."


def _origin(layout: Layout, source: SourceColumn, unit: str) -> str:
    place = layout.name_of(source.position) if layout.width > 1 else "the only column"
    heading = quoted(source.heading) if source.heading else place
    how = " as written" if source.column.as_written else ""
    return f"{source.column.name} from {heading}{f' in {unit}' if unit else ''}{how}"
