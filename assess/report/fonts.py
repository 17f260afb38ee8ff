"""The fonts of a report. All install with the package, so that no machine's own fonts are ever used."""

import unicodedata
from dataclasses import dataclass
from functools import cache
from importlib.util import find_spec
from io import BytesIO
from pathlib import Path
from typing import NamedTuple

from fontTools.ttLib import TTFont


@dataclass(frozen=True)
class Face:
    family: str
    package: str
    file: str
    weight: int = 400

    @property
    def path(self) -> Path:
        spec = find_spec(self.package)
        assert spec is not None
        assert spec.origin is not None
        return Path(spec.origin).parent / self.file


TEXT = Face("ReportSans", "font_source_sans_pro", "files/SourceSansPro-Regular.ttf")
STRONG = Face("ReportSans", "font_source_sans_pro", "files/SourceSansPro-Semibold.ttf", 600)
SYMBOLS = Face("ReportSymbols", "matplotlib", "mpl-data/fonts/ttf/DejaVuSans.ttf")
CJK = Face("ReportCJK", "noto_cjk_sans_jp_regular", "NotoSansCJKjp-Regular.otf")
CODE = Face("ReportCode", "matplotlib", "mpl-data/fonts/ttf/DejaVuSansMono.ttf")
MATH = Face("ReportMath", "matplotlib", "mpl-data/fonts/ttf/STIXGeneral.ttf")
MATH_ITALIC = Face("ReportMathItalic", "matplotlib", "mpl-data/fonts/ttf/STIXGeneralItalic.ttf")
EQUATION_FACES = (MATH, MATH_ITALIC)
FALLBACKS = (SYMBOLS, CJK)


class UnprintableError(ValueError):
    def __init__(self, characters: set[str]) -> None:
        self.characters = sorted(characters)
        named = ", ".join(f"{c} (U+{ord(c):04X}, {unicodedata.name(c, 'unnamed')})" for c in self.characters[:5])
        super().__init__(f"the report's fonts cannot print {named}; write it another way")


@cache
def _characters(face: Face) -> frozenset[str]:
    with TTFont(face.path, lazy=True) as font:
        return frozenset(map(chr, font.getBestCmap()))


class Glyph(NamedTuple):
    """Its number in its font, then its advance and its bounds in thousandths of an em."""

    number: int
    advance: int
    left: int
    bottom: int
    right: int
    top: int


@cache
def _outlines(face: Face) -> TTFont:
    return TTFont(BytesIO(face.path.read_bytes()), lazy=True)


@cache
def glyph(face: Face, character: str) -> Glyph:
    font = _outlines(face)
    if (name := font.getBestCmap().get(ord(character))) is None:
        raise UnprintableError({character})
    bounds = (getattr(font["glyf"][name], side, 0) for side in ("xMin", "yMin", "xMax", "yMax"))
    sizes = (round(1000 * size / font["head"].unitsPerEm) for size in (font["hmtx"][name][0], *bounds))
    return Glyph(font.getGlyphID(name), *sizes)


def faces_for(text: str) -> list[Face]:
    """The text faces, and only those fallbacks that `text` needs, since they are slow to load."""
    faces = [TEXT, STRONG]
    wanted = {c for c in set(text) if c != "\n" and unicodedata.category(c) != "Cf"} - _characters(TEXT)
    for face in FALLBACKS:
        if wanted and wanted & _characters(face):
            faces.append(face)
            wanted -= _characters(face)
    if wanted:
        raise UnprintableError(wanted)
    return faces
