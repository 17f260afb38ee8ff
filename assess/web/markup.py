"""The pages' templates, which share the report's filters."""

import json
from functools import cache
from typing import Any
from urllib.parse import quote

from jinja2 import Environment
from markupsafe import Markup

from assess.case.labels import choice_in_words
from assess.case.section import MISSING
from assess.report import drawings, markup
from assess.result.figure import Drawing
from assess.support.notation import short_date
from assess.support.plain_text import one_line

YES_OR_NO = {"true": "yes", "false": "no"}


def render(template: str, **values: Any) -> str:
    return _environment().get_template(f"web/{template}").render(values)


def address(name: str, page: str) -> str:
    """
    >>> address("kiln 1/a#2.yaml", "case")
    '/case/kiln%201/a%232.yaml'
    """
    return f"/{page}/{quote(name, errors='replace')}"


def sentence(message: str) -> str:
    """A message of the commands, as it reads at a field.

    >>> sentence("found nothing; write a number"), sentence("missing; add this key. Depth a.")
    ('Found nothing; write a number.', 'Fill this in.')
    """
    if message.startswith(MISSING):  # the rest is the field's own help
        return "Fill this in."
    return message[:1].upper() + message[1:] + ("" if message.endswith((".", "?")) else ".")


def in_words(value: Any) -> str:
    if isinstance(value, dict | list | tuple):
        return json.dumps(value, ensure_ascii=False).replace('"', "")
    return value or ""


def _sketch(drawing: Drawing) -> Markup:
    """Within the page, where it has the page's fonts. The drawing's text is escaped as it is drawn."""
    return Markup(drawings.draw(drawing))


@cache
def _environment() -> Environment:
    environment = markup.environment().overlay()
    environment.filters = environment.filters | {
        "address": address,
        "choice_in_words": lambda choice: YES_OR_NO.get(choice) or choice_in_words(choice),
        "in_words": in_words,
        "one_line": one_line,
        "sentence": sentence,
        "short_date": short_date,
        "sketch": _sketch,
        "unit": lambda unit: unit.replace("*m^0.5", "√m").replace("*", "·"),
    }
    unsorted = {"json.dumps_kwargs": {"separators": (",", ":")}}  # a case's keys stay in their order
    environment.policies = environment.policies | unsorted
    return environment
