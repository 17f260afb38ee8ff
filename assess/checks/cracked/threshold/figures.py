"""Fatigue limit and threshold against the size of a flaw."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import product

import numpy as np

from assess.checks.cracked import wording
from assess.checks.cracked.study import CrackedStudy
from assess.mechanics.cracked_wall import CrackedWall, Residual
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.geometry.box import Box
from assess.mechanics.geometry.registry import kind_of
from assess.mechanics.growth.each_flaw import CycleAtPoint
from assess.mechanics.growth.rates import CyclesAtFlaws
from assess.mechanics.loads.cycles import Cycles, Spectrum
from assess.mechanics.numerics.arrays import Array, root_pi
from assess.mechanics.solutions import limits
from assess.mechanics.solutions.by_geometry import Solutions
from assess.result.figure import PEER_LOOKS, Axis, Guide, Look, Plot, Series, panel
from assess.support.notation import amount, number

_LIMIT = Axis(label="Fatigue limit (MPa)", log=True)
_THRESHOLD = Axis(label="Threshold ΔKth (MPa√m)", low=0)
_DEEPEST_SHOWN = 0.5  # of the thickness; beyond it bending closes the deepest point, and its limit soars
_RATIO_LOOKS = (Look.SUBJECT, Look.LIMIT, Look.SECOND)


@dataclass(frozen=True)
class FatigueLimits:
    """For lone flaws of many sizes under one cycle. The limits are (point, size)."""

    flaws: Flaws
    ando: Array
    threshold: Array
    el_haddad: Array

    @classmethod
    def of(cls, model: CrackedWall, cycle: Cycles, flaws: Flaws) -> "FatigueLimits":
        usage = limits.usage(model, Solutions(model.wall, flaws))
        covered = np.flatnonzero(~usage.outside[0] & (usage.of_change[0] <= 1 + 1e-9))
        flaws = flaws.take(covered if covered.size else [0])
        crack = CyclesAtFlaws.of(model.under(Spectrum.of(cycle)), flaws).small_crack
        limit = crack.ando()
        return cls(flaws, *(it[0, :, 0] for it in (limit, limit * root_pi(crack.half_length), crack.el_haddad())))


def against_size(study: CrackedStudy, worst: CycleAtPoint) -> tuple[Plot, ...]:
    model, flaw, given = study.model, study.flaws.alone(worst.row), study.case.threshold
    assert given is not None
    extent, now = next(iter(wording.extents(flaw, 0).items()))
    largest = _DEEPEST_SHOWN * model.wall.thickness if extent == "depth" else min(np.ptp(model.wall.edges) / 2, 5000)
    scale = np.union1d(np.geomspace(min(0.003, now / 3), max(largest, now), 70) / now, [1])
    curves = FatigueLimits.of(model, worst.cycle, flaw.resized(model.wall, flaw.depth * scale, flaw.length * scale))
    size = getattr(curves.flaws, extent)[0]
    x = Axis(label=f"Flaw {wording.size_name(flaw, 0, extent)} (mm)", log=True)
    marker = Guide(axis="x", at=now, label="This flaw", look=Look.FIFTH)

    def each_point(values: Array) -> Iterator[Series]:
        for point, row, look in zip(flaw.geometry(0).points, values, PEER_LOOKS, strict=False):
            yield Series.of("line", point.label.capitalize(), size, row, look)

    demand = given.factor * worst.of(worst.cycles.stress_range)
    return (
        Plot(
            caption="Ando's fatigue limit and threshold against size, for a lone flaw of the shape inspected. It "
            "grows where a fatigue limit lies below the factored stress range.",
            panels=(
                panel(
                    x,
                    _LIMIT,
                    *each_point(curves.ando),
                    Series.of("thin", "El Haddad, worse point", size, curves.el_haddad.min(axis=0), look=Look.MUTED),
                    Guide(axis="y", at=demand, label="Factored stress range", look=Look.LIMIT),
                    marker,
                ),
                panel(x, _THRESHOLD, *each_point(curves.threshold), marker),
            ),
        ),
    )


def families(study: CrackedStudy, worst: CycleAtPoint) -> Iterator[Plot]:
    """Lee's families of curves for surface flaws: against stress ratio and shape, for each surface condition."""
    given, model = study.case.threshold, study.model
    if given is None or model.growth.threshold is None or given.curves is None:
        return
    surfaces = [(given.surface or "This surface", given.smooth_limit_range)]
    surfaces += [(surface.name, surface.smooth_limit_range) for surface in given.curves.surfaces]
    for name, smooth in surfaces:
        threshold = replace(model.growth.threshold, smooth_limit_range=smooth, treated_depth=np.inf)
        material = replace(
            model,
            growth=replace(model.growth, threshold=threshold),
            loading=replace(model.loading, residual=Residual()),
        )
        lines = [
            (
                f"R = {number(ratio)}, a/c = {number(aspect)}",
                shape,
                look,
                _family(material, worst, ratio, aspect),
            )
            for (look, ratio), (shape, aspect) in product(
                zip(_RATIO_LOOKS, given.curves.stress_ratios, strict=False), enumerate(given.curves.aspect_ratios)
            )
        ]
        condition = f"{name[0].upper()}{name[1:]}, with a smooth limit of {amount(smooth, 'MPa')} at every depth"
        yield _plot(f"{condition}: fatigue limit against stress ratio and shape.", _LIMIT, "ando", lines)
        yield _plot(f"{condition}: threshold against stress ratio and shape.", _THRESHOLD, "threshold", lines)


def _family(model: CrackedWall, worst: CycleAtPoint, ratio: float, aspect: float) -> FatigueLimits:
    depth, middle = np.geomspace(1e-3, 1, 50) * _DEEPEST_SHOWN * model.wall.thickness, np.mean(model.wall.edges)
    box = Box(0 * depth, depth, middle - depth / aspect, middle + depth / aspect)
    peak = np.abs(worst.cycle.ranges)
    return FatigueLimits.of(
        model, Cycles(peak, ratio * peak, np.ones(1)), Flaws.of(model.wall, box, kind_of(model.wall, "surface"))
    )


def _plot(caption: str, y: Axis, quantity: str, lines: list[tuple[str, int, Look, FatigueLimits]]) -> Plot:
    def series(point: int, size: str) -> Iterator[Series]:
        for label, shape, look, curves in lines:
            values = getattr(curves, quantity)[point]
            yield Series.of("thin" if shape else "line", label, getattr(curves.flaws, size)[0], values, look)

    return Plot(
        caption=caption,
        panels=(
            panel(Axis(label="Half-length c (mm)", log=True), y, *series(1, "half_length"), title="At the surface"),
            panel(Axis(label="Depth a (mm)", log=True), y, *series(0, "depth"), title="At the deepest point"),
        ),
    )
