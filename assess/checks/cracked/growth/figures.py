"""The figures of the growth check."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from assess.checks import variable_loads
from assess.checks.cracked import sketch, wording
from assess.checks.cracked.growth.path import GrowthPath
from assess.checks.cracked.study import CrackedStudy
from assess.mechanics.flaws.coalescence import half_axes
from assess.mechanics.growth.rates import CyclesAtFlaws
from assess.mechanics.numerics.arrays import Array
from assess.result.figure import Axis, Calendar, Figure, Guide, Look, Plot, Series, panel

MOST_OTHERS_DRAWN = 6


def time_axis(study: CrackedStudy) -> Axis:
    start, per_year = study.case.inspection.date, study.required.per_year
    calendar = Calendar(start=start, per_year=per_year) if start and per_year else None
    return Axis(label="Cycles since the inspection", low=0, calendar=calendar)


def loads(study: CrackedStudy) -> Iterator[Figure]:
    yield from wording.history_figure(study)
    # Under Paris's law a history is not sorted by range, which this figure needs.
    model = replace(study.model, loading=study.loads.loading()) if study.history else study.model
    cycles = model.loading.spectra[0].typical
    ranges = study.loads.nominal_stress(cycles.ranges)
    if (len(cycles.count) > 1 or study.history) and ranges.any():
        growth = CyclesAtFlaws.of(model, study.flaws).growth.sum(axis=(1, 2, 3)).reshape(-1, len(ranges)).max(axis=0)
        yield variable_loads.spectrum_figure(ranges, cycles.count, cycles.count * growth, "initial growth")


def growth(study: CrackedStudy, path: GrowthPath) -> Iterator[Figure]:
    if not path.moved:
        return
    yield _against_time(study, path)
    yield sketch.beach_marks(study, path)
    if path.has_depth and path.has_length:
        yield _shape(study, path)


def _shape(study: CrackedStudy, path: GrowthPath) -> Plot:
    elliptical = path.of_governing(path.flaws.faces) < 2
    a, c = (path.of_governing(it)[elliptical] for it in half_axes(path.flaws))
    depth_ratio, aspect = path.depth[elliptical] / study.model.wall.thickness, a / c
    jumps = " A sudden jump is a merge or a change of type." if path.merges or path.changes_of_type else ""
    return Plot.of(
        f"The change of shape of the governing flaw.{jumps}",
        Axis(label="Depth over thickness", low=0),
        Axis(label="Aspect ratio, a/c", low=0, high=1.15 * max(1, float(aspect.max()))),
        Series.of("line", "", depth_ratio, aspect),
        Series.of("mark", "As inspected", depth_ratio[0], aspect[0], look=Look.SECOND),
        Series.of("mark", "End of growth", depth_ratio[-1], aspect[-1], look=Look.LIMIT),
    )


def _against_time(study: CrackedStudy, path: GrowthPath) -> Plot:
    required, flaws, merged_at = study.required, path.flaws, [merge.moment for merge in path.merges]
    guides = []
    if required.needed is not None and required.needed < 3 * path.cycles[-1]:
        guides.append(Guide(axis="x", at=required.needed, label="Required life × life factor", look=Look.LIMIT))
    if np.isfinite(path.life) and time_axis(study).calendar is None:  # a calendar shows the next inspection instead
        guides.append(
            Guide(axis="x", at=path.life / required.life_factor, label="Life ÷ life factor", look=Look.SECOND)
        )

    def content(every: Array, governing: Array) -> Iterator[Series | Guide]:
        if len(study.ids) > 1:
            each = np.take_along_axis(every, flaws.holder, axis=0)
            for part in np.argsort(-flaws.depth[flaws.holder[:, 0], 0])[:MOST_OTHERS_DRAWN]:
                if each[part].max() < 100 * governing.max():  # a long flaw's length would flatten the rest
                    yield Series.of("thin", "Other flaws", path.cycles, each[part], look=Look.MUTED)
        yield Series.of("line", "Governing flaw", path.cycles, governing)
        if merged_at:
            yield Series.of("points", "A merge", path.cycles[merged_at], governing[merged_at], look=Look.THIRD)
        yield from guides

    x, panels = time_axis(study), []
    if path.has_depth:
        panels.append(panel(x, Axis(label="Depth (mm)", low=0), *content(flaws.depth, path.depth)))
    if path.has_length:
        panels.append(panel(x, Axis(label="Length (mm)", low=0), *content(flaws.length, path.length)))
    dates = " Dates run along the top." if x.calendar else ""
    return Plot(caption=f"Growth from the day of the inspection.{dates}", panels=tuple(panels))
