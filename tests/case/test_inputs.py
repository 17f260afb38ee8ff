"""The report's list of inputs: in words, and each with its source."""

import json

import pytest

from assess.assessment.inputs import listing
from assess.plant.workbook.cells import Heading
from tests.support import LINER, PLATE, loaded, refused


def inputs(case, changes, files=None):
    return {it.key: it for it in listing(loaded(case, changes, files))[0]}


def test_an_input_has_a_heading_words_a_symbol_and_its_source():
    it = inputs(PLATE, {"sources": {"material.yield_strength": "Certificate 7"}})["material.yield_strength"]
    assert (it.heading, it.label, it.symbol, it.source) == ("Material", "Yield strength", "S_y", "Certificate 7")


@pytest.mark.parametrize(
    ("key", "typed", "used", "is_converted"),
    [
        ("plate.width", "0.2 m", "200 mm", True),
        ("plate.width", "2e2 mm", "200 mm", False),
        ("service.temperature", "25 °C", "25 °C", False),
        ("service.temperature", "300 K", "26.85 °C", True),
        ("service.cycles_per_year", "1 rpm", "5.2596×10⁵", True),
        ("growth.coalescence", "asme_xi", "ASME Section XI", False),
        ("material.yield_plateau", "true", "yes", False),
        ("material.name", "bs7910", "bs7910", False),
    ],
)
def test_a_value_is_printed_as_used_and_as_typed_where_that_differs(key, typed, used, is_converted):
    it = inputs(PLATE, {key: typed})[key]
    assert (it.used.replace("\u00a0", " "), it.converted_from) == (used, typed if is_converted else "")


def test_the_source_column_tells_of_defaults_grades_and_assumptions():
    changes = {
        "material.grade": "S355",
        "material.yield_strength": None,
        "sources": {"material": "Certificate", "material.toughness": "Test 4", "plate": "Drawing", "asset.tag": "Plan"},
        "assumed": {"plate.width": "Not measured.", "service.life_factor": "As usual"},
    }
    found = {key: it.source for key, it in inputs(PLATE, changes).items()}
    assert found["material.yield_strength"] == "Minimum for S355 at room temperature"
    assert (found["material.tensile_strength"], found["material.toughness"]) == ("Certificate", "Test 4")
    assert (found["plate.width"], found["plate.thickness"]) == ("Assumed: Not measured. Drawing", "Drawing")
    assert (found["material.temperature"], found["service.life_factor"]) == ("Default", "Default. Assumed: As usual")
    assert (found["asset.tag"], found["loading.stress_ratio"]) == ("Plan", "")


def test_a_table_has_headings_in_words_and_its_source():
    profile = [{"depth": "0 mm", "stress": "90 MPa"}, {"depth": "2 cm", "stress": "10 MPa"}]
    changes = {"loading.residual_profile": profile, "sources": {"loading.residual_profile": "Record 9"}}
    (table,) = listing(loaded(PLATE, changes))[1]
    assert (table.headings, table.rows[1][0]) == (("Depth", "Stress"), "20\u00a0mm (2 cm)")
    assert table.caption.endswith("Source: Record 9.")


def test_the_flaws_are_counted_with_their_source():
    flaws = inputs(PLATE, {"sources": {"flaws": "Record 9"}})["flaws"]
    assert (flaws.used, flaws.source) == ("1 found", "Record 9")


def test_an_earlier_inspection_that_found_nothing_says_so():
    found = inputs(PLATE, {"inspection.earlier": [{"date": "2024-12-01", "flaws": "none"}]})
    assert [found[f"inspection.earlier.0.{name}"].used for name in ("date", "flaws")] == [
        "1 December 2024",
        "none found",
    ]


def test_a_source_for_an_unknown_key_is_refused():
    assert "sources: found 'design_lod', which is not in this case" in refused(LINER, {"sources": {"design_lod": "A"}})


def test_an_inherited_source_does_not_cover_a_value_that_the_case_replaces():
    sources = {"plate": "Drawing", "material.toughness": "Test 4", "flaws": "The inspector"}
    defaults = {"plate": PLATE["plate"], "material": PLATE["material"], "sources": sources}
    changes = {"extends": "works.json", "plate": {"thickness": "18 mm"}, "material": {"toughness": "90 MPa√m"}}
    case = loaded(PLATE, changes | {"sources": {"loading": "Gauge"}}, {"works.json": json.dumps(defaults)})
    assert case.sources == {
        "plate.width": "Drawing",
        "plate.bending_restraint": "Drawing",
        "flaws": "The inspector",
        "loading": "Gauge",
    }


def test_a_workbook_gives_a_source_in_a_column():
    assert Heading.of("Sources.plate.width").path == ("sources", "plate.width")
