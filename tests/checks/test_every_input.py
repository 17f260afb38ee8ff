"""No number in a case is accepted and then ignored."""

import re

import pytest

import assess
from assess.case.files import fetch_from
from assess.case.load import parse_case
from assess.reading.yaml.document import read_document
from tests.support import CASES, TODAY, as_bytes, changed

NUMBER = re.compile(r"\d+(\.\d+)?(e-?\d+)?(?=$| \S+$)")
EXAMPLES = (
    *("liner-broken", "liner-sound", "liner-load-blocks"),
    *("plate-weld", "plate-f690-peened"),
    *("specimen-ss41-cracked", "specimen-growth"),
)
IDLE = {
    "liner-sound": ["service.temperature"],  # the fatigue factor's own temperature is then the hotter
    "plate-weld": ["service.min_temperature"],  # it counts only below the toughness test's, and this is above
    "plate-f690-peened": ["material.yield_strength"],  # it voids a threshold only once the section yields
}


def numbers(value, path=()):
    if isinstance(value, dict | list):
        for key, inner in value.items() if isinstance(value, dict) else enumerate(value):
            yield from numbers(inner, (*path, str(key)))
    elif NUMBER.match(value) and path[0] not in ("format", "report"):
        yield ".".join(path), value


def outcome(data):
    """All that is worked out, without the list of inputs and the sketches."""
    result = assess.run(parse_case("case.json", as_bytes(data), fetch_from(CASES)), date=TODAY, brief=True)
    return result.checks, result.next_inspection, result.warnings


@pytest.mark.parametrize("name", EXAMPLES)
def test_each_number_moves_a_result(name):
    data = read_document(name, (CASES / f"{name}.yaml").read_bytes()).data
    before, idle = outcome(data), []
    for key, text in numbers(data):
        lowered = NUMBER.sub(lambda match: f"{0.87 * float(match[0]) or 0.3:.4g}", text, count=1)
        if outcome(changed(data, {key: lowered})) == before:
            idle.append(key)
    assert idle == IDLE.get(name, [])
