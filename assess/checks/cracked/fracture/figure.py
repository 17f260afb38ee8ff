"""The failure assessment diagram."""

from collections.abc import Iterator

import numpy as np

from assess.checks.cracked import wording
from assess.checks.cracked.study import CrackedStudy
from assess.mechanics.fracture.each_flaw import FlawOnDiagram, governing
from assess.mechanics.fracture.points import DiagramPoints, curve_of
from assess.mechanics.solutions import limits
from assess.mechanics.solutions.by_geometry import Solutions
from assess.result.figure import Axis, Look, Plot, Series

MOST_NAMED = 5
LABEL_ROOM = 0.08
"""In Lr and in Kr. Points that are closer share one label."""


def diagram(study: CrackedStudy, flaws: list[FlawOnDiagram]) -> Plot:
    curve = curve_of(study.model)
    lr = np.union1d(np.linspace(0, curve.cut_off, 120), [1 - 1e-9, 1])
    caption = "The failure assessment diagram. A flaw is stable while its point lies inside the curve."
    if wording.is_at_drop(study.model, 1):
        caption += " The curve drops at Lr = 1 to allow for a yield plateau."
    if (path := _path(study)) and path[0].y[0] > 1.02 * max(it.kr for it in flaws):
        caption += " The path takes whichever load lies furthest out, which need not be that with the least reserve."
    return Plot.of(
        caption,
        Axis(label="Load ratio Lr (towards collapse)", low=0),
        Axis(label="Fracture ratio Kr", low=0),
        Series.of("line", "Assessment curve", np.r_[lr, curve.cut_off], np.r_[curve.height(lr), 0]),
        *path,
        *_as_inspected(study, flaws),
    )


def _as_inspected(study: CrackedStudy, flaws: list[FlawOnDiagram]) -> Iterator[Series]:
    """Only a point outside the curve has the colour of a limit."""
    worst, few = governing(flaws), len(flaws) <= MOST_NAMED
    for label, look, unsafe in (("As inspected", Look.SECOND, False), ("Unsafe as inspected", Look.LIMIT, True)):
        if group := [it for it in flaws if (it.reserve_factor < 1) == unsafe]:
            names = _labels(group, [study.names(it.flaws)[it.row] if few or it is worst else "" for it in group])
            points = Series.of("mark", label, [it.lr for it in group], [it.kr for it in group], look)
            yield points.but(names=names, kind="mark" if few else "points")


def _labels(flaws: list[FlawOnDiagram], names: list[str]) -> tuple[str, ...]:
    shared: dict[int, list[str]] = {}
    for index in sorted((n for n, name in enumerate(names) if name), key=lambda n: -flaws[n].kr):
        flaw = flaws[index]
        near = (n for n in shared if max(abs(flaws[n].lr - flaw.lr), abs(flaws[n].kr - flaw.kr)) < LABEL_ROOM)
        shared.setdefault(next(near, index), []).append(names[index])
    return tuple(", ".join(sorted(shared.get(index, ()))) for index in range(len(flaws)))


def _path(study: CrackedStudy) -> list[Series]:
    """The point of the least safe flaw, at each moment of growth."""
    if not study.grows or not study.within_limits.all():
        return []
    model, flaws = study.model, study.lives.path.flaws
    usage = limits.usage(model, Solutions(model.wall, flaws)).of_limits.max(axis=(0, 1))
    flaws = flaws.take(np.flatnonzero(usage < 1.001))
    if flaws.samples < 2:
        return []
    points = DiagramPoints.of(model, Solutions(model.wall, flaws))
    lr, kr, excess = (values.reshape(-1, flaws.samples) for values in (points.lr, points.kr(), points.excess()))
    # Nearness along the ray from the origin, which unlike the excess does not favour one axis.
    nearness = np.where(excess > 0, np.inf, np.hypot(lr / points.curve.cut_off, kr))
    worst = nearness.argmax(axis=0), np.arange(flaws.samples)
    return [
        Series.of("thin", "Path of growth", lr[worst], kr[worst], look=Look.MUTED),
        Series.of("mark", "End of life", lr[worst][-1], kr[worst][-1], look=Look.LIMIT).but(names=("End of life",)),
    ]
