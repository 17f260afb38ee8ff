import io

import jsonschema
import pytest
from PIL import Image
from ruamel.yaml import YAML

import assess
from assess.case.json_schema import json_schema
from tests.support import BROKEN_LINER, CASES, LINER, PLATE, as_bytes, changed, loaded, refused

HISTORY = {"file": "h.csv", "acts_as": "membrane", "duration": "1 hour"}
TWO = [{"id": "A", "depth": "1 mm", "length": "4 mm", "centre": "50 mm"}] * 2


def test_all_errors_come_at_once_with_file_line_key_and_remedy(tmp_path):
    case = tmp_path / "liner.yaml"
    case.write_text(
        "format: 1\n"
        "kind: table_liner\n"
        "asset: {tag: L-1}\n"
        "material:\n"
        "  nmae: steel\n"
        "  yield_strength: 500 MPa\n"
        "  tensile_strength: 474 MPa\n"
        "load_response: {slope: 12.5 MPa/MN}\n"
        "desing_load: 2.9 MN\n"
        "failure:\n"
        "  plastic_zone_depth: 0.5\n"
        "  crack: {depth: 500 mm, length: 50 mm}\n"
        "  thickness: 423 mm\n"
        "  cycles: -4\n"
    )
    with pytest.raises(assess.InputError) as error:
        assess.load_case(case)
    expected = [
        (5, "material.nmae", "did you mean name?"),
        (6, "material.yield_strength", "above the tensile_strength"),
        (9, "desing_load", "did you mean design_load?"),
        (11, "failure.plastic_zone_depth", "'0.5 mm'"),
        (12, "failure.crack.depth", "thickness of 423"),
        (14, "failure.cycles", "more than zero"),
    ]
    for problem, (line, key, words) in zip(error.value.problems, expected, strict=True):
        assert str(problem).startswith(f"{case}:{line}: {key}: ")
        assert words in problem.message


@pytest.mark.parametrize(
    ("case", "changes", "words"),
    [
        (LINER, {"kind": "table_linner"}, "did you mean table_liner?"),
        (LINER, {"format": 2}, "later release"),
        (LINER, {"asset": None}, "asset: missing"),
        (LINER, {"asset": "RM1"}, "write a block with the keys tag"),
        (LINER, {"asset.tag": "a\x1b[31m"}, "control character"),
        (LINER, {"design_load": "nan MN"}, "design_load"),
        (LINER, {"design_load": "2.9 MPa"}, "not a unit of force"),
        (LINER, {"design_load": ["2.9 MN"]}, "found a list"),
        (LINER, {"checks": ["godman"]}, "did you mean goodman?"),
        (LINER, {"checks": []}, "empty list"),
        (LINER, {"checks": "goodman"}, "write a list"),
        (LINER, {"assumed": {"design_lod": "A guess"}}, "not in this case"),
        (LINER, {"report.recommendations": [{"Note": "grind it out"}]}, "in quotes if it has a colon"),
        (LINER, {"report.date": "2026-11-01"}, "after the report.date"),
        (LINER, {"service.required_cycles": "500.000"}, "required_cycles"),
        (LINER, {"fatigue_limit.factors.reliability": 90}, "such as 90 %"),
        (LINER, {"fatigue_limit.specimen_amplitude": "480 MPa"}, "half the range"),
        (LINER, {"load_response.intercept": "-50 MPa"}, "no tension"),
        (LINER, {"load_response": {"points": [{"load": "1 MN", "stress": "9 MPa"}] * 2}}, "does not rise"),
        (LINER, {"inspection.attachments": ["gone.jpg"]}, "no file 'gone.jpg'"),
        (BROKEN_LINER, {"failure.thickness": "-1 mm"}, "more than zero"),
        (PLATE, {"material.elastic_modulus": "207 MPa"}, "at least 5000"),
        (PLATE, {"material.toughness": "3800 MPa√m"}, "check the unit"),
        (PLATE, {"material.charpy_energy": "40 J"}, "keep one"),
        (PLATE, {"flaws": []}, "from 1 to"),
        (PLATE, {"flaws": TWO}, "'A' twice"),
        (PLATE, {"flaws": [{"depth": "1 mm", "length": "4 mm"}] * 2}, "needs its centre"),
        (PLATE, {"flaws.0.depth": None}, "flaws[1].depth: missing"),
        (PLATE, {"flaws.0.depth": "20 mm"}, "plate.thickness"),
        (PLATE, {"flaws.0.type": "through"}, "remove the depth"),
        (PLATE, {"flaws.0.centre": "199 mm"}, "plate.width"),
        (PLATE, {"growth.law.rate_unit": None}, "rate_unit: missing"),
        (PLATE, {"growth.law.k_unit": "MPa"}, "k_unit"),
        (PLATE, {"growth.law.gamma": 0.5}, "no use for this"),
        (PLATE, {"loading.stress_ratio": 1}, "stress_ratio"),
        (PLATE, {"loading.min_membrane_stress": "5 MPa"}, "keep one"),
        (PLATE, {"loading.max_membrane_stress": "0 MPa"}, "every stress is zero"),
        (PLATE, {"loading.blocks": [{"max_membrane_stress": "9 MPa", "cycles": 5}]}, "would be ignored"),
        (PLATE, {"loading": {"history": HISTORY}}, "give required_life"),
        (PLATE, {"service.life_factor": 0.9}, "at least 1"),
        (
            PLATE,
            {"threshold": {"long_crack_range": "5 MPa√m", "smooth_limit_range": "400 MPa", "treated_depth": "1 mm"}},
            "untreated_limit_range: missing",
        ),
        (PLATE, {"uncertainty": {"allowed_probability": 0.01}}, "nothing scatters"),
        (PLATE, {"uncertainty": {"allowed_probability": 0.01, "stress_cov": 0.1, "samples": 1e8}}, "samples"),
        (
            PLATE,
            {
                "uncertainty": {"allowed_probability": 0.01, "growth_rate_log10_sd": 0.1},
                "growth.law": {"kind": "bs7910_steel_air"},
            },
            "upper bound",
        ),
    ],
    ids=lambda it: it if isinstance(it, str) else "",
)
def test_bad_input_is_refused_in_plain_words(case, changes, words):
    assert words in refused(case, changes, {"h.csv": "stress [MPa]\n0\n9"})


def _keys(block, prefix=""):
    for name, inner in block.items() if isinstance(block, dict) else enumerate(block):
        yield f"{prefix}{name}"
        if isinstance(inner, dict | list):
            yield from _keys(inner, f"{prefix}{name}.")


@pytest.mark.parametrize("case", [BROKEN_LINER, PLATE], ids=["liner", "plate"])
def test_a_value_of_the_wrong_shape_anywhere_is_a_clear_error(case):
    for dotted in _keys(case):
        for wrong in ([[]], {"x": {}}):
            assert "Input should" not in refused(case, {dotted: wrong})


def test_a_fault_in_a_table_names_its_file_row_and_column():
    files = {"f.csv": "id,depth [mm],length [mm],centre [mm]\nA,1,4,50\nB,,4,90\nC,1,-4,120\n"}
    lines = refused(PLATE, {"flaws": {"file": "f.csv"}}, files).splitlines()
    assert [line.split(": ")[:2] for line in lines] == [["f.csv:3", "depth"], ["f.csv:4", "length"]]


def test_a_table_gives_the_flaws_that_a_list_does():
    files = {"f.csv": "No;Type;Tiefe (in);Length (cm);Center\n0012;Surface;0,5;4;50 mm\nNO;through;;1,2;120 mm\n"}
    case = loaded(PLATE, {"flaws": {"file": "f.csv", "columns": {"depth": "Tiefe"}}}, files)
    assert [(flaw.id, flaw.type, flaw.depth, flaw.length, flaw.centre) for flaw in case.flaws] == [
        ("0012", "surface", pytest.approx(12.7), 40, 50),
        ("NO", "through", None, 12, 120),
    ]
    assert "Tiefe" in case.files[1].how_read


def test_a_damaged_or_enormous_picture_is_refused():
    enormous = io.BytesIO()
    Image.new("1", (10001, 10001)).save(enormous, "png")
    assert "not a picture" in refused(LINER, {"report.logo": "a.png"}, {"a.png": "text"})
    assert "million pixels" in refused(LINER, {"inspection.attachments": ["a.png"]}, {"a.png": enormous.getvalue()})


def test_every_key_is_described_in_the_json_schema():
    keys = [key for model in json_schema()["$defs"].values() for key in model["properties"].values()]
    assert len(keys) > 150
    assert [key for key in keys if not key.get("description")] == []


def test_the_json_schema_accepts_the_examples_and_rejects_a_bare_number():
    validator, yaml = jsonschema.Draft202012Validator(json_schema()), YAML(typ="safe")
    yaml.constructor.add_constructor("tag:yaml.org,2002:timestamp", lambda _, node: node.value)
    for path in CASES.glob("*.yaml"):
        validator.validate(yaml.load(path))
    validator.validate(changed(LINER, {"inspection.attachments": ["a.png"], "report.prepared_by": "A name"}))
    assert not validator.is_valid(changed(LINER, {"design_load": 2.9}))
    assert not validator.is_valid(changed(PLATE, {"plate.thicknes": "2 mm"}))


def test_the_json_schema_asks_for_no_key_that_a_case_may_inherit():
    validator = jsonschema.Draft202012Validator(json_schema())
    case = {"extends": "works.json", "flaws": PLATE["flaws"], "plate": {"width": "300 mm", "bending_restraint": None}}
    assert loaded(case, files={"works.json": as_bytes(PLATE)}).plate.bending_restraint == "pinned"
    for kind in ({}, {"kind": "cracked_plate"}):
        validator.validate(case | kind)
        for slip in ({"plate.widht": "1 mm"}, {"plate.width": 300}, {"flaws": None}, {"growth.law": {"m": 3}}):
            assert not validator.is_valid(changed(case | kind, slip)), slip
    for key in ("kind", "asset", "plate.width"):
        assert not validator.is_valid(changed(PLATE, {key: None})), key
