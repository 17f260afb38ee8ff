"""Typeset equations on WeasyPrint's pages.

HTML could place the same characters, but a box for each would be slow, and a copied fraction would lose its meaning.
So an equation is a picture to the layout, and writes text into the page when it is painted.
"""

import json
from typing import Any
from urllib.parse import quote, unquote

import pydyf
from weasyprint.text.line_break import Layout

from assess.report import fonts
from assess.report.equations.boxes import Run, TextBox, unseen
from assess.report.equations.typesetting import POINT_SIZE, typeset

SCHEME = "equation:"
PIXELS_PER_POINT = 4 / 3
_LEADING = 0.3 * POINT_SIZE


def address(sides: tuple[str, ...]) -> str:
    """For the `src` of an `img`."""
    return SCHEME + quote(json.dumps(sides), safe="")


class Pictures(dict[str, Any]):
    """WeasyPrint's cache of pictures for one document, in which it finds every equation."""

    def __init__(self) -> None:
        super().__init__()
        self._pen = _Pen()

    def __contains__(self, url: object) -> bool:
        return str(url).startswith(SCHEME) or super().__contains__(url)

    def __missing__(self, url: str) -> "_Equation":
        return _Equation(typeset(tuple(json.loads(unquote(url.removeprefix(SCHEME))))), self._pen)


class _Equation:
    """Has the methods of a WeasyPrint image."""

    def __init__(self, lines: tuple[TextBox, ...], pen: "_Pen") -> None:
        self._pen, self._lines, y = pen, [], 0.0
        for line in lines:
            y += max(line.top, 0.75 * POINT_SIZE)
            self._lines.append((line, y))
            y += max(-line.bottom, 0.25 * POINT_SIZE) + _LEADING
        self._width, self._height = max(line.width for line in lines), y - _LEADING

    def get_intrinsic_size(self, resolution: float, font_size: float) -> tuple[float, float, float]:  # noqa: ARG002
        return self._width * PIXELS_PER_POINT, self._height * PIXELS_PER_POINT, self._width / self._height

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        stream.set_color(style["color"])
        stream.set_color(style["color"], stroke=True)
        stream.set_line_join(1)
        for line, baseline in self._lines:
            with stream.stacked():
                stream.transform(a=width / self._width, d=-height / self._height, f=baseline * height / self._height)
                self._pen.write(stream, line, style)
                for stroke in line.strokes:
                    stream.set_line_width(stroke.thickness)
                    stream.move_to(*stroke.points[0])
                    for point in stroke.points[1:]:
                        stream.line_to(*point)
                    stream.stroke()


class _Pen:
    """Writes text in fonts that WeasyPrint then subsets and embeds, as it does its own."""

    def __init__(self) -> None:
        self._layouts: dict[fonts.Face, Any] = {}

    def write(self, stream: Any, line: TextBox, style: Any) -> None:
        """Some readers copy the ActualText. The others follow the characters, which keep to one baseline for them."""
        (space,) = unseen(" ", POINT_SIZE).runs
        ends = space._replace(x=line.runs[0].x), space._replace(x=line.width, narrowing=1)
        embedded = {face: self._embedded(stream, face, style) for face in fonts.EQUATION_FACES}
        actual_text = pydyf.String(line.text.strip()).data.decode("latin-1")
        operations = [f"/Span <</ActualText {actual_text}>> BDC BT"]
        operations += [_shown(run, embedded[run.face]) for run in (ends[0], *line.runs, ends[1])]
        stream.stream.append("\n".join([*operations, "ET EMC"]).encode("latin-1"))

    def _embedded(self, stream: Any, face: fonts.Face, style: Any) -> Any:
        if face not in self._layouts:
            style = style.copy()
            style["font_family"] = (face.family,)
            self._layouts[face] = Layout(style)  # kept, since it owns the font
            self._layouts[face].set_text("x")
        first_line, _ = self._layouts[face].get_first_line()
        font, _ = stream.add_font(first_line.runs[0].data.item.analysis.font)
        _codes("x", face, font)  # a font with no characters cannot be embedded
        return font


def _shown(run: Run, font: Any) -> str:
    return (
        f"/{font.hash} {run.size:.2f} Tf {0 if run.visible else 3} Tr {100 * run.narrowing:.1f} Tz {run.y:.2f} Ts "
        f"1 0 0 1 {run.x:.2f} 0 Tm <{_codes(run.text, run.face, font)}> Tj"
    )


def _codes(text: str, face: fonts.Face, font: Any) -> str:
    """The glyphs' numbers. Each is also entered in the embedded font."""
    codes = ""
    for character in text:
        glyph = fonts.glyph(face, character)
        font.widths[glyph.number], font.to_unicode[glyph.number] = glyph.advance, character
        codes += f"{glyph.number:04x}"
    return codes
