"""When neighbouring flaws count as one.

Flaws on one face follow a rule that the case picks: those compared by Suh, Hwang and Yoon (1995), or the present form
of one of the two codes among them. Any other pair follows one rule, which is partly this project's own.
"""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache
from typing import Literal

import numpy as np

from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.flaws.pairs import Pairs
from assess.mechanics.geometry.registry import GeometryClass
from assess.mechanics.geometry.walls import Wall
from assess.mechanics.numerics.arrays import ROUNDING, Array, Indices, Mask, floats

Rule = Literal["contact", "asme_xi", "bs7910", "asme_xi_1980", "pd6493_1980"]
RULES: dict[Rule, str] = {
    "contact": "zero",
    "asme_xi": "half the greater depth",
    "bs7910": "half the greater depth or, where a/c is 1 or more, the whole of the shorter length",
    "asme_xi_1980": "twice the greater depth (not checked against that edition)",
    "pd6493_1980": "the sum of the half-lengths (not checked against that edition)",
}
COPLANAR_WITHIN = 13.0  # ASME's distance, as recalled
_ZONE_MARGIN = 1.25  # so that a pair is seen coming, and the moment of its merge can be interpolated


@dataclass(frozen=True)
class Neighbours:
    rule: Rule = "bs7910"
    interaction: bool = False
    """Whether a neighbour magnifies K before it merges."""
    coplanar_within: float | None = None
    """Replaces the usual distance within which parallel planes count as one."""


def half_axes(flaws: Flaws) -> tuple[Array, Array]:
    """a and c: from the centre of a flaw's ellipse, which lies on any face or edge that the flaw touches."""
    if all(group.geometry.faces and not group.geometry.edges for group in flaws.groups):
        return flaws.depth, flaws.half_length
    return flaws.depth / np.where(flaws.faces, 1, 2), flaws.length / np.where(flaws.edges == 1, 1, 2)


def is_round(flaws: Flaws) -> Mask:
    a, c = half_axes(flaws)
    return a >= c * (1 - ROUNDING)


def closeness(flaws: Flaws, wall: Wall, neighbours: Neighbours, was_round: Mask | None = None) -> Array:
    """For each sample: positive where a pair merges.

    Every pair counts, so that a speck between two flaws cannot keep them apart. `was_round` also tries the rules on an
    earlier shape, so that a step of growth cannot jump over a merge.
    """
    pairs = Pairs.overlapping(*_zones(flaws))
    return pairs.highest(_within_reach(flaws, wall, neighbours, pairs, _gap(flaws, pairs), was_round))


def closeness_round_the_back(flaws: Flaws, wall: Wall, neighbours: Neighbours) -> Array:
    """For each sample: positive where flaws that ring a cylinder would merge across their widest gap too."""
    assert wall.circumference is not None
    start, end = _zones(flaws)
    pairs = Pairs.between(start + wall.circumference <= end.max(axis=0), end - wall.circumference >= start.min(axis=0))
    gap = wall.circumference - (flaws.right.take(pairs.second) - flaws.left.take(pairs.first))
    return pairs.highest(_within_reach(flaws, wall, neighbours, pairs, gap))


def coplanar(flaws: Flaws, neighbours: Neighbours, pairs: Pairs | None = None) -> Array | None:
    """Positive for a pair whose planes count as one. None where all the flaws lie in one plane.

    With no `pairs` given, it is (flaw, flaw, sample).
    """
    if flaws.first_plane.min() == flaws.last_plane.max():
        return None
    both = pairs.of if pairs else lambda values: (values[:, None], values)
    a, first, last = both(half_axes(flaws)[0]), both(flaws.first_plane), both(flaws.last_plane)
    within = neighbours.coplanar_within
    reach = np.maximum(COPLANAR_WITHIN, a[0] + a[1]) if within is None else within
    apart = np.maximum(first[1] - last[0], first[0] - last[1])
    return floats((reach - apart) / COPLANAR_WITHIN + ROUNDING)


def _zones(flaws: Flaws) -> tuple[Array, Array]:
    """The start and end of a stretch of wall round each flaw. No rule merges two flaws whose stretches lie apart."""
    a, c = half_axes(flaws)
    reach = np.where(flaws.alive, _ZONE_MARGIN * np.maximum(2 * a, c), -np.inf)
    return flaws.left - reach, flaws.right + reach


def _gap(flaws: Flaws, pairs: Pairs) -> Array:
    left, right = pairs.of(flaws.left), pairs.of(flaws.right)
    return floats(np.maximum(left[1] - right[0], left[0] - right[1]))


def _within_reach(
    flaws: Flaws, wall: Wall, neighbours: Neighbours, pairs: Pairs, gap: Array, was_round: Mask | None = None
) -> Array:
    """The distance at which each pair merges less its gap, as a share of its size."""
    if not gap.size:
        return gap
    a, c = map(pairs.of, half_axes(flaws))
    shapes = [is_round(flaws)] if was_round is None else [is_round(flaws), was_round]
    either_round = [np.logical_or(*pairs.of(shape)) for shape in shapes]
    deeper, shorter = np.maximum(*a), 2 * np.minimum(*c)
    spans = np.minimum(np.add(*pairs.of(flaws.half_length)), 1e4)

    if neighbours.rule == "contact":
        distance = np.zeros_like(spans)
    elif neighbours.rule == "pd6493_1980":
        distance = c[0] + c[1]
    else:
        distance = (2 if neighbours.rule == "asme_xi_1980" else 0.5) * deeper
        if neighbours.rule == "bs7910":
            distance = np.max([np.where(rounded, shorter, distance) for rounded in either_round], axis=0)
    faces = pairs.of(flaws.faces)
    through = np.maximum(*faces) == 2
    if neighbours.rule != "contact" and through.any():
        distance = np.where(through, c[0] + c[1], distance)
    reach = (distance - gap) / spans

    apart = (np.minimum(*faces) == 0) | (np.not_equal(*pairs.of(flaws.on_back)) & ~through)
    if apart.any():
        front, back = map(pairs.of, flaws.through_wall(wall.thickness))
        ligament = np.maximum(front[1] - back[0], front[0] - back[1])
        along = np.where(np.any(either_round, axis=0), np.maximum(deeper, shorter), deeper)
        both_gaps = np.minimum((along - gap) / spans, 1 - ligament / (a[0] + a[1]))
        reach = np.where(apart, np.where(through, np.maximum(reach, both_gaps), both_gaps), reach)
    planes = coplanar(flaws, neighbours, pairs)
    return floats(reach + ROUNDING if planes is None else np.minimum(reach + ROUNDING, planes))


def merged(flaws: Flaws, wall: Wall, neighbours: Neighbours) -> Flaws:
    return _merge_while(
        flaws, wall, lambda now, pairs: _within_reach(now, wall, neighbours, pairs, _gap(now, pairs)) > 0
    )


def merged_with_deep_pairs(flaws: Flaws, wall: Wall, neighbours: Neighbours) -> Flaws:
    """Also merge two flaws that are both deeper than half the wall, and at most the greater depth apart.

    A 2018 review of BS 7910's rule of 2013 makes this exception.
    """

    def close(now: Flaws, pairs: Pairs) -> Mask:
        depth, gap = pairs.of(now.depth), _gap(now, pairs)
        deep = np.minimum(*depth) > wall.thickness / 2 * (1 + ROUNDING)
        near = gap <= np.maximum(*depth) * (1 + ROUNDING)
        if (planes := coplanar(now, neighbours, pairs)) is not None:
            near &= planes > 0
        return np.asarray((_within_reach(now, wall, neighbours, pairs, gap) > 0) | (deep & near))

    return _merge_while(flaws, wall, close)


def _merge_while(flaws: Flaws, wall: Wall, are_close: Callable[[Flaws, Pairs], Mask]) -> Flaws:
    """Merge until no pair is close enough. All close pairs merge at once, so their order cannot matter."""
    while flaws.rows > 1:
        pairs = Pairs.overlapping(*_zones(flaws))
        if not (close := are_close(flaws, pairs)).any():
            break
        first = pairs.only(close).first_of_each_chain()
        leads = (first == np.arange(flaws.rows)[:, None]) & flaws.alive
        flaws = joined_up(flaws, wall, np.take_along_axis(leads.cumsum(axis=0) - 1, first, axis=0))
    return flaws


def joined_up(flaws: Flaws, wall: Wall, group: Indices) -> Flaws:
    """Each group becomes one flaw that fills the box round its parts, and touches whatever they touch."""
    counts = np.where(flaws.alive, group, 0).max(axis=0) + 1
    alive = np.arange(counts.max())[:, None] < counts
    target = group[flaws.alive], flaws.alive.nonzero()[1]

    def gather(values: np.ndarray, keep: np.ufunc) -> np.ndarray:
        gathered = np.zeros(alive.shape, values.dtype)
        gathered[target] = values[flaws.alive]
        keep.at(gathered, target, values[flaws.alive])
        return np.where(alive, gathered, gathered[0])

    through, breaks = flaws.faces == 2, flaws.faces == 1
    at_front = gather(through | (breaks & ~flaws.on_back), np.logical_or)
    at_back = gather(through | (breaks & flaws.on_back), np.logical_or)
    on_back = np.where(at_front | at_back, ~at_front, gather(flaws.on_back, np.logical_and))
    front, back = flaws.through_wall(wall.thickness)
    front, back = gather(front, np.minimum), gather(back, np.maximum)
    faces = 1 * at_front + at_back
    edges = sum(1 * gather(~free, np.logical_or) for free in flaws.free_tips(wall))
    return replace(
        flaws,
        near=np.where(faces, 0, np.where(on_back, wall.thickness - back, front)),
        far=np.where(faces == 2, wall.thickness, np.where(on_back, wall.thickness - front, back)),
        left=gather(flaws.left, np.minimum),
        right=gather(flaws.right, np.maximum),
        kind=_kinds(flaws.geometries)[faces, edges],
        on_back=on_back,
        first_plane=gather(flaws.first_plane, np.minimum),
        last_plane=gather(flaws.last_plane, np.maximum),
        alive=alive,
        holder=np.take_along_axis(group, flaws.holder, axis=0),
    )


@cache
def _kinds(geometries: tuple[GeometryClass, ...]) -> Indices:
    """The kind that touches so many faces and edges. A severed wall has none, and takes one whose limits it breaks."""

    def nearest(faces: int, edges: int) -> int:
        return int(np.argmin([10 * abs(it.faces - faces) + abs(it.edges - edges) for it in geometries]))

    return np.array([[nearest(faces, edges) for edges in range(3)] for faces in range(3)])
