"""The tolerable flaws as values, a table and a chart."""

from collections.abc import Iterator

import numpy as np

from assess.checks.component import Outcome
from assess.checks.cracked import readings, wording
from assess.checks.cracked.study import CrackedStudy
from assess.checks.cracked.tolerable.search import Family, LargestSizes, curves, families
from assess.checks.cracked.what_if.search import Criteria, bounds_flaws
from assess.mechanics.flaws import coalescence
from assess.mechanics.loads.stresses import Mode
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
    period = f"Fit for {study.required.asked or 'service'}"
    return TolerableFlaws(
        sizes=tuple(size for it in found for size in _sizes(*it)),
        notes=tuple(_notes(study, outcome, period)),
        figures=tuple(_chart(*it, period, governing) for it in found if it[0].lengths is not None),
        tables=tuple(_table(*it, period) for it in found),
    )


def _sizes(family: Family, today: LargestSizes, period: LargestSizes) -> Iterator[TolerableSize]:
    lengths = [None] if family.lengths is None else family.lengths.tolist()
    face = wording.side(family.study, family.part)
    for length, now, then in zip(lengths, today.sizes.tolist(), period.sizes.tolist(), strict=True):
        yield TolerableSize(
            type=family.geometry.type, face=face, length=length, clearance=family.clearance, today=now, for_period=then
        )


def _notes(study: CrackedStudy, outcome: Outcome[CrackedStudy], period: str) -> Iterator[str]:
    sizing = "includes the sizing error" if study.case.inspection.sizing_error else "allows for no sizing error"
    yield (
        f"Compare each flaw, as measured, with the table, which {sizing}. Use the first column that is at least as "
        "long as the flaw, and do not interpolate. The table covers many shapes and places, so it can "
        "be stricter than the repair size on page one."
    )
    yield (
        f"“{period}” is for the period asked, counted from the day of measurement, under the loads and temperatures on "
        "page one. Repair a larger flaw, or assess it for a shorter time."
    )
    yield (
        f"“{TODAY}” includes no safety factor and no growth. A larger flaw may fail under the worst load, so do not "
        "run with it until it is assessed."
    )
    yield (
        "The limits are for one flaw alone. Treat neighbours as the box that encloses them where the gap is at most "
        f"{coalescence.RULES[study.model.neighbours.rule]}."
    )
    yield (
        "Assess separately a flaw of another type, direction or face, or nearer to an edge or a face; and one that has "
        "grown since an earlier inspection, which may be growing faster than the table assumes."
    )
    yield "The table clears the wall only if the inspection would find every flaw that is over its limits."
    if outcome.check("probability"):
        yield (
            f"The limit “{period}” keeps the risk within what is allowed, by an estimate that errs on the safe side. "
            "A full assessment may pass a larger flaw."
        )


def _kind(family: Family) -> str:
    """Such as "Surface flaws, at least 50 mm clear of both edges"."""
    study, part = family.study, family.part
    kind = f"{wording.flaw_type(study, part).capitalize()}s"
    if family.geometry.faces == 0:
        kind += f" that start {amount(family.ligament, 'mm')} under the {study.model.wall.faces[0]}"
    if family.clearance is not None:
        kind += f", at least {amount(family.clearance, 'mm')} clear of both edges"
    elif Mode.IN_PLANE_BENDING in study.loads.modes and len(edges := study.case.cracked_edges) == 1:
        kind += f" at the {'left' if True in edges else 'right'} edge only"  # what closes it opens one at the other
    return kind


def _size_name(family: Family) -> str:
    return wording.size_name(family.study.measured, family.part, next(iter(family.extents))).split()[0]


def _table(family: Family, today: LargestSizes, period: LargestSizes, period_name: str) -> Table:
    def cells(curve: LargestSizes) -> list[str]:
        marks = np.where(curve.at_method_limit, "*", "")
        return [f"{number(size)}{mark}" if size else "–" for size, mark in zip(curve.sizes, marks, strict=True)]

    caption = f"{_kind(family)}: the largest {_size_name(family)} in mm."
    if family.geometry.faces == 0:
        caption += " Assess separately a flaw that starts at any other depth."
    if any((it.at_method_limit & (it.sizes > 0)).any() for it in (today, period)):
        caption += " At a star the method's range ends: a larger flaw needs an assessment of its own."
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
    measured = list(_measured(family, governing))
    if period.sizes.any():
        series.append(_within_table(lengths, period.sizes, 0.9 * min(lengths[0], *(min(it.x) for it in measured))))
        which = "A flaw in the shaded area is"
    return Plot.of(
        f"{_kind(family)}. {which} {period_name[0].lower()}{period_name[1:]}.",
        Axis(label="Measured length (mm)", log=True),
        Axis(label=f"Measured {_size_name(family)} (mm)", low=0),
        *series,
        *measured,
    )


def _within_table(lengths: Array, sizes: Array, shortest: float) -> Series:
    """Steps, since a straight line between two columns could lie above the true limit."""
    corners = np.r_[shortest, lengths].repeat(2)[1:-1]
    return Series.of(
        "band", "", corners, 0 * corners, Look.SECOND, y2=np.minimum(sizes, np.r_[sizes[0], sizes[:-1]]).repeat(2)
    )


def _measured(family: Family, governing: list[int]) -> Iterator[Series]:
    study, flaws = family.study, family.study.measured
    if not study.is_measured:
        yield Series.of("mark", "Largest that could be missed", flaws.length, flaws.depth)
        return
    parts = [part for part in range(flaws.rows) if Family(study, part).key == family.key]
    if elsewhere := [part for part in parts if not family.covers_the_place_of(part)]:
        label = "Nearer to an edge" if family.geometry.faces else "At another depth, or nearer to an edge"
        yield Series.of("points", label, flaws.length[elsewhere], flaws.depth[elsewhere], Look.MUTED)
        parts = [part for part in parts if part not in elsewhere]
    named = parts if len(parts) <= MOST_NAMED else governing[:1]
    names = tuple(study.ids[part] if part in named else "" for part in parts)
    points = Series.of("mark", "As measured", flaws.length[parts], flaws.depth[parts])
    yield points.but(names=names, kind="mark" if named is parts else "points")
    if len(governing) > 1 and set(governing) <= set(parts):

        def span(low: Array, high: Array) -> float:
            return float(high[governing].max() - low[governing].min())

        box = span(flaws.left, flaws.right), span(flaws.near, flaws.far)
        yield Series.of("mark", "The box round the flaws that merge", *box, Look.THIRD)
