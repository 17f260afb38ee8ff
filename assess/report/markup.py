"""The template environment, and the filters that turn results into HTML."""

import base64
from collections.abc import Sequence
from functools import cache
from itertools import takewhile

from jinja2 import Environment, PackageLoader, StrictUndefined

from assess.report import drawings, nomenclature, pictures, plots
from assess.report.equations import painting
from assess.result import CheckResult, Limit, Value
from assess.result.figure import Drawing, Figure
from assess.result.values import unit_symbol
from assess.support import notation

BAR_FULL_AT = 1.5  # the utilisation that fills a bar


def data_uri(data: str | bytes, media_type: str = "image/svg+xml") -> str:
    return f"data:{media_type};base64,{base64.b64encode(data.encode() if isinstance(data, str) else data).decode()}"


def figure_uri(figure: Figure) -> str:
    return data_uri(drawings.draw(figure) if isinstance(figure, Drawing) else plots.draw(figure))


def picture_uri(data: bytes) -> str:
    picture = pictures.for_print(data)
    return data_uri(picture.data, picture.media_type)


def limits_not_yet_shown(check: CheckResult, checks: Sequence[CheckResult]) -> list[Limit]:
    """A limit that an earlier check has listed is repeated only where the case breaks it."""
    earlier = {limit for it in takewhile(lambda it: it is not check, checks) for limit in it.limits}
    return [limit for limit in check.limits if limit not in earlier or not limit.within]


def printed(value: Value) -> str:
    if isinstance(value.value, str):
        return notation.with_unit_signs(value.value).replace("_", " ")
    return notation.amount(value.number, unit_symbol(value.unit), 3 if value.is_capacity else 4, down=value.is_capacity)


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
        "explained_steps": nomenclature.explained_steps,
        "figure_uri": figure_uri,
        "for_print": pictures.for_print,
        "limits_not_yet_shown": limits_not_yet_shown,
        "long_date": notation.long_date,
        "picture_uri": picture_uri,
        "printed": printed,
        "symbol": nomenclature.with_subscript,
        "symbols": nomenclature.with_subscripts,
        "utilisation": notation.utilisation,
    }
    return env
