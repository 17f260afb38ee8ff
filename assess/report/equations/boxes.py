"""Pieces of an equation, measured and placed. Sizes are in points, and y runs up from the baseline."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from itertools import accumulate
from typing import NamedTuple

from assess.report import fonts


class Run(NamedTuple):
    """Characters side by side."""

    text: str
    face: fonts.Face
    size: float
    x: float = 0
    y: float = 0
    narrowing: float = 1
    visible: bool = True


class Stroke(NamedTuple):
    points: tuple[tuple[float, float], ...]
    thickness: float


@dataclass(frozen=True)
class TextBox:
    width: float = 0
    top: float = 0
    bottom: float = 0
    runs: tuple[Run, ...] = ()
    """In the order in which they are read."""
    strokes: tuple[Stroke, ...] = ()

    @property
    def text(self) -> str:
        """What a reader gets by copying it."""
        return "".join(run.text for run in self.runs)

    def moved(self, x: float = 0, y: float = 0) -> "TextBox":
        return TextBox(
            self.width + x,
            self.top + y,
            self.bottom + y,
            tuple(run._replace(x=run.x + x, y=run.y + y) for run in self.runs),
            tuple(Stroke(tuple((a + x, b + y) for a, b in it.points), it.thickness) for it in self.strokes),
        )

    def padded(self, left: float, right: float) -> "TextBox":
        return replace(self.moved(left), width=left + self.width + right)


def characters(text: str, size: float, face: fonts.Face = fonts.MATH) -> TextBox:
    glyphs, scale = [fonts.glyph(face, it) for it in text], size / 1000
    width = sum(it.advance for it in glyphs)
    if face is fonts.MATH_ITALIC:  # so that a slanted letter clears its neighbours
        before, after = max(0, -glyphs[0].left), max(0, glyphs[-1].right - glyphs[-1].advance)
    else:
        before = after = 0
    top, bottom = max(it.top for it in glyphs), min(it.bottom for it in glyphs)
    run = Run(text, face, size, x=before * scale)
    return TextBox((before + width + after) * scale, top * scale, bottom * scale, (run,))


def unseen(text: str, size: float) -> TextBox:
    """Characters that say in a copy what the page says by position, such as the ^ of a power. They take no room."""
    return TextBox(runs=(Run(text, fonts.MATH, size, narrowing=0.01, visible=False),) if text else ())


def overlaid(boxes: Iterable[TextBox]) -> TextBox:
    parts = list(boxes) or [TextBox()]
    return TextBox(
        max(it.width for it in parts),
        max(it.top for it in parts),
        min(it.bottom for it in parts),
        tuple(run for it in parts for run in it.runs),
        tuple(stroke for it in parts for stroke in it.strokes),
    )


def in_a_row(*boxes: TextBox) -> TextBox:
    starts = accumulate((it.width for it in boxes), initial=0.0)
    return overlaid(box.moved(x) if x else box for box, x in zip(boxes, starts, strict=False))
