"""HTML to laid-out pages, with nothing fetched but the package's own fonts."""

import html
from collections.abc import Sequence
from typing import Any

import weasyprint
from weasyprint.text.ffi import ffi, fontconfig, pangoft2
from weasyprint.text.fonts import FontConfiguration
from weasyprint.urls import URLFetcher, URLFetcherResponse

from assess.report import fonts
from assess.report.equations import painting
from assess.report.markup import environment

ffi.cdef("FcConfig * FcConfigCreate (void);", override=True)


class PackagedFonts(FontConfiguration):  # type: ignore[misc]
    """Knows only the fonts of `@font-face` rules, and none of the machine's fonts or font settings.

    Otherwise Pango takes the machine's font for a symbol such as ⚡, even where one of ours has it.
    """

    def __init__(self) -> None:
        super().__init__()
        self._config = fontconfig.FcConfigCreate()
        pangoft2.pango_fc_font_map_set_config(ffi.cast("PangoFcFontMap *", self.font_map), self._config)
        fontconfig.FcConfigDestroy(self._config)  # the font map holds its own reference


class OfflineFetcher(URLFetcher):  # type: ignore[misc]
    def __init__(self, faces: Sequence[fonts.Face]) -> None:
        super().__init__(allowed_protocols={"data"}, fail_on_errors=True)
        self._faces = {f"font:{face.path.name}": face for face in faces}

    def fetch(self, url: str, headers: Any = None) -> Any:
        if url in self._faces:
            return URLFetcherResponse(url, self._faces[url].path.read_bytes())
        return super().fetch(url, headers)


def lay_out(page: str, text: str = "") -> weasyprint.Document:
    """Raises `UnprintableError` where no font has a character of the page, or of the `text` in its figures."""
    prose = fonts.faces_for(html.unescape(page) + text)
    faces = [*prose, fonts.CODE, *(fonts.EQUATION_FACES if f'src="{painting.SCHEME}' in page else ())]
    configuration, fetcher = PackagedFonts(), OfflineFetcher(faces)
    rules = environment().get_template("fonts.css").render(faces=faces, prose=prose, code=fonts.CODE)
    stylesheet = weasyprint.CSS(string=rules, font_config=configuration, url_fetcher=fetcher)
    document = weasyprint.HTML(string=page, url_fetcher=fetcher)
    return document.render(font_config=configuration, stylesheets=[stylesheet], cache=painting.Pictures())
