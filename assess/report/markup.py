"""The template environment, and the filters that turn results into HTML."""

import base64
import re
from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from assess.report import drawings, pictures, plots
from assess.report.equations import painting
from assess.result import Value
from assess.result.figure import Drawing, Figure
from assess.support import notation

BAR_FULL_AT = 1.5  # the utilisation that fills a bar
UNIT_SYMBOLS = {"MPa*m^0.5": "MPa√m", "year": "years"}
_SUBSCRIPTS = {
    "Δ?S": "y|u|e|a|m|b|r|s|g|i|0|ar|ref",
    "Δ?K": "max|min|mat|th|r|p|s|l",
    "Δ?M": "g",
    "Δσ": "wc|w",
    "C": "v",
    "L": "r",
    "R": "i|m|o",
}
_SYMBOL = re.compile(rf"(?<![\w.-])(?:{'|'.join(f'({base})({low})' for base, low in _SUBSCRIPTS.items())})(?![\w-])")


def data_uri(data: str | bytes, media_type: str = "image/svg+xml") -> str:
    return f"data:{media_type};base64,{base64.b64encode(data.encode() if isinstance(data, str) else data).decode()}"


def figure_uri(figure: Figure) -> str:
    return data_uri(drawings.draw(figure) if isinstance(figure, Drawing) else plots.draw(figure))


def picture_uri(data: bytes) -> str:
    picture = pictures.for_print(data)
    return data_uri(picture.data, picture.media_type)


def symbols(text: str) -> Markup:
    """Escape text, and lower the subscripts of symbols such as Sy and Kmax."""
    return Markup(_SYMBOL.sub(lambda match: "{}<sub>{}</sub>".format(*filter(None, match.groups())), escape(text)))


def printed(value: Value) -> str:
    if isinstance(value.value, str):
        return value.value.replace("_", " ")
    return notation.amount(value.number, UNIT_SYMBOLS.get(value.unit, value.unit))


@cache
def environment() -> Environment:
    env = Environment(
        loader=PackageLoader("assess.templates", ""),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    env.filters |= {
        "bar_percent": lambda used: round(100 * min(used / BAR_FULL_AT, 1), 1),
        "data_uri": data_uri,
        "equation": painting.address,
        "figure_uri": figure_uri,
        "for_print": pictures.for_print,
        "long_date": notation.long_date,
        "picture_uri": picture_uri,
        "printed": printed,
        "symbols": symbols,
        "utilisation": notation.utilisation,
    }
    return env
