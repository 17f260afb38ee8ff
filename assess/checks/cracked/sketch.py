"""The wall's section with its flaws, to scale."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal

import numpy as np

from assess.checks.cracked.growth.path import GrowthPath
from assess.checks.cracked.study import CrackedStudy
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.geometry.walls import Wall
from assess.mechanics.numerics.formula import Number
from assess.mechanics.solutions.by_geometry import one_flaw
from assess.result.figure import Dimension, Drawing, Note, Part, Point, Shape, rectangle
from assess.support.notation import amount, number

LEFT, ACROSS, TALLEST = 4.0, 144.0, 42.0  # millimetres of paper
LETTER_WIDTH, LABEL_ROW = 1.6, 3.6
BEACH_MARKS = 6
STRIP_PROPORTION, MOST_STRIPS = 20, 6


@dataclass(frozen=True)
class View:
    """A stretch of the section, from `start` to `end` along the wall, drawn with its front face at `top`."""

    wall: Wall
    start: float
    end: float
    top: float

    @property
    def scale(self) -> float:
        return float(min(ACROSS / (self.end - self.start), TALLEST / self.wall.thickness))

    @property
    def bottom(self) -> float:
        return float(self.top + self.scale * self.wall.thickness)

    def x(self, along: float) -> float:
        return LEFT + ACROSS / 2 + self.scale * (along - (self.start + self.end) / 2)

    def metal(self) -> Shape:
        size = self.scale * (self.end - self.start), self.bottom - self.top
        return Shape(points=rectangle(self.x(self.start), self.top, *size), style="metal")

    def fronts(self, flaws: Flaws, style: Literal["flaw", "front"]) -> Iterator[Shape]:
        """The first sample's flaws, cut off at the ends of the view."""
        for row in range(flaws.alive[:, 0].sum()):
            if flaws.right[row, 0] <= self.start or flaws.left[row, 0] >= self.end:
                continue
            along, below = one_flaw(self.wall, flaws, row).outline().T
            down = self.bottom - self.scale * below if flaws.on_back[row, 0] else self.top + self.scale * below
            points = np.column_stack([self.x(along.clip(self.start, self.end)), down.clip(self.top, self.bottom)])
            yield Shape(points=points.round(3).tolist(), style=style)

    def bottom_edge(self, text: str, clear_of: float = 0) -> Dimension:
        return Dimension(
            start=(self.x(self.start), self.bottom),
            end=(self.x(self.end), self.bottom),
            offset=3.5 + clear_of,
            text=text,
        )

    def right_edge(self) -> Dimension:
        right, text = self.x(self.end), f"t = {amount(self.wall.thickness, 'mm')}"
        return Dimension(start=(right, self.top), end=(right, self.bottom), offset=2.5, text=text)


def _around(wall: Wall, flaws: Flaws, margin: float) -> tuple[float, float]:
    """The stretch that holds the flaws, within the wall's edges. A long flaw is the same all along."""
    bounded = flaws.edges < 2
    middle = float(np.mean(wall.edges))
    start, end = (flaws.left[bounded].min(), flaws.right[bounded].max()) if bounded.any() else (middle, middle)
    margin = max(0.08 * (end - start), margin * wall.thickness, 2 * wall.thickness * (start == end))
    return max(float(start - margin), wall.edges[0]), min(float(end + margin), wall.edges[1])


def section(study: CrackedStudy, governing: list[int]) -> Drawing:
    """A long stretch is cut into strips, so that its flaws can be seen at true proportions.

    The first of the `governing` flaws is enlarged, or else the largest.
    """
    wall, flaws, words = study.model.wall, study.measured, study.case.section_words
    first, last = wall.edges if words.has_edges else _around(wall, flaws, margin=4)
    count = min(math.ceil((last - first) / wall.thickness / STRIP_PROPORTION), MOST_STRIPS) if len(study.ids) > 3 else 1
    parts: list[Part] = []
    bottom, named, below = -4.0, 0, 0.0
    for start, end in pairwise(np.linspace(first, last, count + 1).tolist()):
        front, back = (list(_labels(View(wall, start, end, top=0), study, on_back=it)) for it in (False, True))
        above, below = (LABEL_ROW * (1 + max((row for row, _, _ in it), default=-1)) for it in (front, back))
        view = View(wall, start, end, top=bottom + 6 + max(above, LABEL_ROW))
        parts += [view.metal(), *view.fronts(flaws, "flaw")]
        parts += [Note(at=(x, view.top - 1.2 - LABEL_ROW * row), text=name) for row, x, name in front]
        parts += [Note(at=(x, view.bottom + LABEL_ROW * (row + 1)), text=name) for row, x, name in back]
        if count > 1:
            span = f"{number(start)}–{number(end)}"
            parts.append(Note(at=(view.x(end) + 2, (view.top + view.bottom) / 2 + 1), text=span, anchor="start"))
        bottom, named = view.bottom + below - 4, named + len(front) + len(back)
    if count == 1 and words.has_edges:
        parts += [view.right_edge(), view.bottom_edge(words.size, clear_of=below)]
    else:
        parts += [view.right_edge()] if count == 1 else []
        text = words.size if count == 1 else f"{words.size}, t = {amount(wall.thickness, 'mm')}"
        parts.append(Note(at=(LEFT + ACROSS / 2, view.bottom + below + 5), text=text))

    shown = governing[0] if governing else int((flaws.depth * flaws.length).argmax())
    detail, bottom = enlarged(study, shown, view.bottom + below + 18)
    strips = f", in {count} strips with their places in mm" if count > 1 else ""
    caption = f"{words.title} with the flaws as measured, to scale{strips}. {study.ids[shown]} is enlarged below."
    if named < len(study.ids):
        caption += " Flaws are named where there is room, the largest first."
    return Drawing.of(caption, bottom + 1, *parts, *detail)


def _labels(view: View, study: CrackedStudy, *, on_back: bool) -> Iterator[tuple[int, float, str]]:
    """The row and place of each name on one face that fits without touching another."""
    flaws, taken = study.measured, list[list[tuple[float, float]]]([[], []])
    for index in np.argsort(-flaws.depth[:, 0] * flaws.length[:, 0], kind="stable"):
        if flaws.on_back[index, 0] != on_back:
            continue
        name = study.ids[index]
        centre = float(flaws.centre[index, 0]) if flaws.edges[index, 0] < 2 else (view.start + view.end) / 2
        half = LETTER_WIDTH * sum(1 if c.isascii() else 2 for c in name) / 2 + 0.6
        x = min(max(view.x(centre), half), Drawing.WIDTH - half)
        for row, spans in enumerate(taken):
            if view.start <= centre < view.end and all(abs(x - at) > half + other for at, other in spans):
                spans.append((x, half))
                yield row, x, name
                break


def enlarged(study: CrackedStudy, row: int, top: float) -> tuple[list[Part], float]:
    """One flaw with its sizes, the same way up as in the section."""
    wall, flaw = study.model.wall, study.measured.alone(row)
    geometry = one_flaw(wall, flaw, 0)
    near, far, centre = (float(it.item()) for it in (flaw.near, flaw.far, flaw.centre))
    half_length = 4 * far if geometry.edges == 2 else float(flaw.half_length.item())
    scale, middle = min(36 / half_length, 13 / far), LEFT + ACROSS / 2
    across, bottom = scale * half_length, top + scale * far + (0 if geometry.faces == 2 else 4)
    free_left, free_right = (bool(it.item()) for it in flaw.free_tips(wall))
    left, right = middle - across - 12 * free_left, middle + across + 12 * free_right
    on_back = bool(flaw.on_back.item())

    def down(y: Number) -> Number:
        """From the drawing with the flaw's own face uppermost."""
        return top + bottom - y if on_back else y

    along, below = geometry.outline().T
    outline = np.column_stack([(middle + scale * (along - centre)).clip(left, right), down(top + scale * below)])
    metal = [(x, down(y)) for x, y in _piece(left, top, right, bottom, torn=geometry.faces < 2)]
    parts: list[Part] = [
        Shape(points=metal, style="metal"),
        Note(at=(left - 2, top + 2.5), text="Enlarged,", anchor="end"),
        Note(at=(left - 2, top + 6), text=f"{wall.faces[on_back]} {'down' if on_back else 'up'}", anchor="end"),
        Shape(points=outline.round(3).tolist(), style="flaw"),
    ]
    for size in geometry.sizes:
        text = f"{size.symbol} = {amount(float(getattr(flaw, size.extent).item()), 'mm')}"
        if size.extent == "length":
            placed = study.case.section_words.has_edges and not geometry.edges
            text += f", centred {amount(centre, 'mm')} from the left edge" * placed
            ends = (middle - across, down(top)), (middle + across, down(top))
            parts.append(Dimension(start=ends[0], end=ends[1], offset=3.5 if on_back else -3.5, text=text))
        else:
            outer, inner = (down(top + scale * it) for it in ((near, far) if size.extent == "depth" else (0, near)))
            parts.append(Shape(points=((middle, inner), (right, inner)), style="hidden"))
            parts.append(Dimension(start=(right, outer), end=(right, inner), offset=2.5, text=text))
    return parts, bottom + 7 * on_back


def _piece(left: float, top: float, right: float, bottom: float, *, torn: bool) -> list[Point]:
    """A torn lower edge shows that the wall goes on, lest the flaw seem nearly through it."""
    edge = np.linspace(right, left, 2 * round((right - left) / 5) + 1).tolist()
    return [(left, top), (right, top), *((x, bottom - 1.2 * torn * (n % 2)) for n, x in enumerate(edge))]


def beach_marks(study: CrackedStudy, path: GrowthPath) -> Drawing:
    """The fronts at even shares of the life, as a fracture surface would show them."""
    wall = study.model.wall
    start, end = _around(wall, path.flaws, margin=0.3)
    if (end - start) / wall.thickness > 23 and path.has_length:  # all of it would be too small to see
        centre = float(path.of_governing(path.flaws.centre)[-1])
        reach = max(0.6 * float(path.length[-1]), 5 * wall.thickness)
        start, end = max(centre - reach, wall.edges[0]), min(centre + reach, wall.edges[1])
    view = View(wall, start, end, top=2)

    parts: list[Part] = [view.metal(), view.right_edge()]
    times = np.linspace(0, path.cycles[-1], BEACH_MARKS + 1)
    for time in times:
        parts += view.fronts(path.at(float(time)), "front" if time else "flaw")
    placed = f"{number(start)} to {amount(end, 'mm')} from the left edge"
    parts.append(view.bottom_edge(placed if study.case.section_words.has_edges else amount(end - start, "mm", 3)))
    caption = (
        f"Crack fronts as beach marks, to scale, with the {wall.faces[0]} up. The flaws as inspected are filled, and a "
        f"front follows every {study.required.span(float(times[1]))}."
    )
    return Drawing.of(caption, math.ceil(view.bottom + 9), *parts)
