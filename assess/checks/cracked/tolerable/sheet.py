"""The tolerable flaws as values, a table and a chart."""

from collections.abc import Iterator

import numpy as np

from assess.checks.component import Outcome
from assess.checks.cracked import readings, wording
from assess.checks.cracked.study import CrackedStudy
from assess.checks.cracked.tolerable.search import Family, LargestSizes, curves, families
from assess.checks.cracked.what_if.search import Criteria, bounds_flaws
from assess.mechanics.numerics.arrays import Array
from assess.result import Table
from assess.result.figure import Axis, Look, Plot, Series
from assess.result.sheet import TolerableFlaws, TolerableSize
from assess.support.notation import amount, number

MOST_NAMED = 6
TODAY = "Stable on the day"


def tolerable_flaws(study: CrackedStudy, outcome: Outcome[CrackedStudy], governing: list[int]) -> TolerableFlaws | None:
    if outcome.brief or not bounds_flaws(outcome):
        return None
    criteria = Criteria.for_another_period(readings.worst_reading(study), outcome)
    found = [(family, *curves(family, criteria)) for family in families(study, governing)]
    if not found:
        return None
    period = f"Fit for {period_in_words(study)}"
    return TolerableFlaws(
        sizes=tuple(size for it in found for size in _sizes(*it)),
        notes=tuple(_notes(study, outcome, period)),
        figures=tuple(_chart(*it, period, governing) for it in found if it[0].lengths is not None),
        tables=tuple(_table(*it, period) for it in found),
    )


def period_in_words(study: CrackedStudy) -> str:
    return study.required.asked or "service"


def _sizes(family: Family, today: LargestSizes, period: LargestSizes) -> Iterator[TolerableSize]:
    lengths = [None] if family.lengths is None else family.lengths.tolist()
    face = wording.side(family.study, family.part)
    for length, now, then in zip(lengths, today.sizes.tolist(), period.sizes.tolist(), strict=True):
        yield TolerableSize(type=family.geometry.type, face=face, length=length, today=now, for_period=then)


def _notes(study: CrackedStudy, outcome: Outcome[CrackedStudy], period: str) -> Iterator[str]:
    sizing = (
        "The sizing error is already allowed for" if study.case.inspection.sizing_error else "No error is allowed for"
    )
    yield (
        f"Compare each flaw's measured size with the table. {sizing}. A flaw is within a limit if some column is at "
        "least as long and as deep as it is."
    )
    yield (
        f"{period}: a flaw within this limit passes for that long from the day that it is measured, under the loads "
        "and temperatures on page one. Repair a larger one, or assess it for a shorter time."
    )
    yield f"{TODAY}: a larger flaw is not shown to bear the worst load. This limit has no margin, and none for growth."
    yield (
        "The limits are for one flaw alone. Close neighbours merge, so take the box that encloses them. A flaw of "
        "another type or direction, on another face or edge, or nearer to one, needs an assessment of its own."
    )
    yield (
        "A flaw that has grown since an earlier inspection needs one too, since it may be growing faster than the "
        "table assumes. The table clears the wall only if the method would find every flaw that is over its limits."
    )
    if outcome.check("probability"):
        yield (
            f"The limit “{period}” keeps the risk within what is allowed, by an estimate that errs on the safe side. "
            "A full assessment may pass a larger flaw."
        )


def _kind(family: Family) -> str:
    """Such as "Surface flaws at the place of F1"."""
    study, part = family.study, family.part
    kind = f"{wording.flaw_type(study, part).capitalize()}s"
    if family.geometry.faces == 0:
        kind += f" under {amount(float(study.measured.near[part, 0]), 'mm')} of sound metal"
    if study.case.section_words.has_edges and not family.geometry.edges:
        centre = float(study.measured.centre[part, 0])
        kind += f", centred {amount(min(centre, study.model.wall.edges[1] - centre), 'mm')} or more from an edge"
    return kind


def _size_name(family: Family) -> str:
    return wording.size_name(family.study.measured, family.part, next(iter(family.extents))).split()[0]


def _table(family: Family, today: LargestSizes, period: LargestSizes, period_name: str) -> Table:
    def cells(curve: LargestSizes) -> list[str]:
        marks = np.where(curve.at_method_limit, "*", "")
        return [f"{number(size)}{mark}" if size else "–" for size, mark in zip(curve.sizes, marks, strict=True)]

    caption = f"{_kind(family)}: the largest {_size_name(family)} in mm."
    if any((it.at_method_limit & (it.sizes > 0)).any() for it in (today, period)):
        caption += " A star marks a size at which the method's range ends."
    if not (today.sizes.all() and period.sizes.all()):
        caption += " A dash means that none is shown to pass."
    lengths = family.lengths
    headings = ("Limit", "Size (mm)") if lengths is None else ("Length (mm)", *map(number, lengths.tolist()))
    return Table.of(caption, headings, [(period_name, *cells(period)), (TODAY, *cells(today))])


def _chart(family: Family, today: LargestSizes, period: LargestSizes, period_name: str, governing: list[int]) -> Plot:
    lengths, series = family.lengths, []
    assert lengths is not None
    for name, curve, look in ((period_name, period, Look.SECOND), (TODAY, today, Look.LIMIT)):
        shown = curve.sizes > 0
        series += [Series.of("line", name, lengths[shown], curve.sizes[shown], look)] * bool(shown.any())
    which = "None is shown to be"
    if (fit := period.sizes > 0).any():
        series.append(Series.of("band", "", lengths[fit], 0 * lengths[fit], Look.SECOND, y2=period.sizes[fit]))
        which = "A flaw in the shaded area is"
    return Plot.of(
        f"{_kind(family)}. {which} {period_name[0].lower()}{period_name[1:]}.",
        Axis(label="Measured length (mm)", log=True),
        Axis(label=f"Measured {_size_name(family)} (mm)", low=0),
        *series,
        *_measured(family, governing),
    )


def _measured(family: Family, governing: list[int]) -> Iterator[Series]:
    study, flaws = family.study, family.study.measured
    if not study.is_measured:
        yield Series.of("mark", "Largest that could be missed", flaws.length, flaws.depth)
        return
    parts = [part for part in range(flaws.rows) if Family(study, part).key == family.key]
    named = parts if len(parts) <= MOST_NAMED else governing[:1]
    names = tuple(study.ids[part] if part in named else "" for part in parts)
    points = Series.of("mark", "As measured", flaws.length[parts], flaws.depth[parts])
    yield points.but(names=names, kind="mark" if named is parts else "points")
    if len(governing) > 1 and set(governing) <= set(parts):

        def span(low: Array, high: Array) -> float:
            return float(high[governing].max() - low[governing].min())

        box = span(flaws.left, flaws.right), span(flaws.near, flaws.far)
        yield Series.of("mark", "The box round the flaws that merge", *box, Look.THIRD)
