"""Forms come from the schemas, and saving loses nothing."""

import copy
import re
import shutil

import pytest
from pydantic import Field

import assess
from assess.case.cracked.plate import CrackedPlate, Plate
from assess.case.fields import Length
from assess.case.kinds import EXAMPLE_VALUES, KINDS, starter
from assess.case.load import parse_case
from assess.case.section import key
from assess.reading import units
from assess.reading.yaml.document import parse_document
from assess.reading.yaml.edit import as_json
from assess.support.errors import dotted
from assess.web.form.fields import SETTLED, fields_of
from assess.web.form.inputs import FURTHER_UNITS
from assess.web.form.shapes import Block, Entries, keys_of
from assess.web.form.unused import unused_keys
from assess.web.markup import render
from tests.support import CASES

EXAMPLES = sorted(path.relative_to(CASES).as_posix() for path in CASES.rglob("*.yaml"))


def keys_in(data):
    return parse_document("case", data).data


def every(fields):
    for field in fields:
        yield field
        yield from every(field.children)


def by_key(keys):
    return {field.key: field for field in every(fields_of(keys["kind"], keys, keys))}


def leaves(value, path=()):
    if isinstance(value, dict | list):
        for step, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, (*path, step))
    else:
        yield path


def test_a_new_key_appears_with_its_label_help_and_units(web, plate, monkeypatch):
    class CoatedPlate(Plate):
        coating: Length | None = key("Paint thickness", "Of the dry film.", None)
        rust_depth: Length = Field(description="At its worst.")

    class Coated(CrackedPlate):
        plate: CoatedPlate = key("Plate", "Its section.")

    monkeypatch.setitem(KINDS, "cracked_plate", Coated)
    html = web.result("/form/plate.yaml", web.draft(plate.name))["html"]
    shown, folded = html[html.index('id="at-plate"') : html.index('id="at-flaws"')].split("<details")
    assert re.search(r'(?s)<label for="in-plate.rust_depth">Rust depth<.*"mm" selected.*At its worst', shown)
    assert re.search(r'(?s)<label for="in-plate.coating">Paint thickness<.*"mm" selected.*Of the dry film', folded)


def opened(shape):
    """A value with every block added, and an entry in every list."""
    if isinstance(shape, Block):
        return {name: opened(it.shape) for name, it in keys_of(shape.model).items()}
    return [opened(shape.entry)] if isinstance(shape, Entries) else ""


@pytest.mark.parametrize("kind", KINDS)
def test_every_key_of_every_schema_has_a_field(kind):
    keys = opened(Block(KINDS[kind])) | {"kind": kind}
    fields = by_key(keys)
    html = render("form.html", fields=fields_of(kind, keys, keys), assumed={}, files=[])
    assert [name for name, field in fields.items() if field.widget == "stray"] == []
    assert [path for path in leaves(keys) if f'data-key="{dotted(path)}"' not in html] == [("kind",)]
    assert set(KINDS[kind].model_fields) - set(fields) == {"kind"}


@pytest.mark.parametrize("name", EXAMPLES)
def test_no_value_of_an_example_is_folded_away_or_said_not_to_apply(name):
    keys = keys_in((CASES / name).read_bytes())
    fields = by_key(keys)
    given = [path for path in leaves(keys) if dotted(path) in fields and path[0] not in SETTLED]
    assert all(fields[dotted(path)].is_common and fields[dotted(path)].widget != "stray" for path in given)
    # Each optional value in turn would cost too much, so each block loses its last.
    for *above, last in {path[:-1]: path for path in given if isinstance(path[-1], str)}.values():
        fewer = block = copy.deepcopy(keys)
        for step in above:
            block = block[step]
        del block[last]
        assert dotted((*above, last)) not in unused_keys(KINDS[keys["kind"]], fewer)


@pytest.mark.parametrize(
    ("changes", "unused", "offered"),
    [
        ({}, ["flaws[1].height", "flaws[1].edge", "growth.law.c"], ["material.charpy_energy", "loading.history"]),
        ({"flaws": [{"type": "embedded"}]}, ["flaws[1].depth"], ["flaws[1].height", "flaws[1].ligament"]),
        ({"growth": {"law": {"kind": "paris"}}}, ["growth.law.gamma"], ["growth.law.c", "growth.law.source"]),
        ({"plate": "nonsense", "growth": {}}, ["growth.stop_at"], ["weld", "service.run_until"]),
    ],
)
def test_only_the_keys_that_apply_are_offered(changes, unused, offered):
    found = unused_keys(CrackedPlate, keys_in(starter("cracked_plate")) | changes)
    assert [name for name in (*unused, *offered) if name in found] == unused


def test_every_unit_on_offer_is_read():
    for quantity, offered in FURTHER_UNITS.items():
        assert all(units.parse_quantity(f"1 {unit}", quantity) > 0 for unit in offered)


def test_a_value_with_no_place_in_the_schema_is_shown_and_not_dropped():
    fields = by_key({"kind": "cracked_plate", "plate": {"thikness": "2 mm", "width": ["1", "2"]}, "flaws": "few"})
    strays = {name: field.text for name, field in fields.items() if field.widget == "stray"}
    assert strays == {"plate.thikness": "2 mm", "plate.width": "[1, 2]", "flaws": "few"}


def test_inherited_values_are_shown_as_such_and_not_copied(web):
    (web.folder / "works.yaml").write_bytes(starter("cracked_plate"))
    (web.folder / "a.yaml").write_text("extends: works.yaml\nflaws: [{depth: 1 mm, length: 4 mm}]\n")
    draft = web.draft("a.yaml")
    assert re.search(
        r'id="in-plate.width"[^>]* value="" placeholder="200 mm"', web.result("/form/a.yaml", draft)["html"]
    )
    assert "PASS" in web.result("/verdict/a.yaml", draft)["verdict"]
    assert list(draft["content"]) == ["extends", "flaws"]


def test_saving_any_example_unchanged_leaves_its_bytes_alone(web):
    shutil.copytree(CASES, web.folder, dirs_exist_ok=True)
    for name in EXAMPLES:
        before, draft = (web.folder / name).stat(), web.draft(name)
        assert isinstance(draft["content"], dict)
        assert web.result(f"/save/{name}", draft) == {"saved": draft}
        assert (web.folder / name).read_bytes() == (CASES / name).read_bytes()
        assert (web.folder / name).stat().st_mtime_ns == before.st_mtime_ns


def test_the_live_verdict_is_that_of_the_saved_file(web, plate):
    draft = web.draft(plate.name)
    draft["content"]["loading"]["max_membrane_stress"] = "200 MPa"
    shown = web.result("/verdict/plate.yaml", draft)["verdict"]
    web.result("/save/plate.yaml", draft)
    assert plate.read_bytes() == starter("cracked_plate").replace(b"stress: 100 MPa", b"stress: 200 MPa")
    result = assess.run(assess.load_case(plate), brief=True)
    assert result.verdict == "fail"
    assert result.decision in shown
    assert "<svg" in shown


def test_faults_come_with_their_keys_and_a_faulty_case_can_be_saved(web, plate):
    draft = web.draft(plate.name)
    draft["content"]["plate"] = {"thickness": "20,5 mm", "width": "1.200 mm"}
    assert [it["key"] for it in web.result("/verdict/plate.yaml", draft)["problems"]] == ["plate.width"]
    draft["content"]["plate"] = {"thickness": "20"}
    news = web.result("/verdict/plate.yaml", draft)
    assert {it["key"] for it in news["problems"]} == {"plate.thickness", "plate.width"}
    assert "verdict" not in news
    assert web.result("/save/plate.yaml", draft)["saved"]["content"] == draft["content"]


def test_a_change_made_elsewhere_is_never_overwritten(web, plate):
    draft = web.draft(plate.name)
    draft["content"]["plate"]["width"] = "210 mm"
    plate.write_bytes(theirs := plate.read_bytes().replace(b"width: 200", b"width: 250"))
    conflict = web.result("/save/plate.yaml", draft)["conflict"]
    assert re.search(r"(?s)>Width<.*200 mm.*250 mm.*210 mm", conflict)
    assert web.result("/copy/plate.yaml", draft) == {"go": "/case/plate-2.yaml"}
    assert plate.read_bytes() == theirs
    assert (web.folder / "plate-2.yaml").read_bytes() == theirs.replace(b"width: 250", b"width: 210")


def test_work_on_a_file_that_has_gone_can_still_be_saved(web, plate):
    draft = web.draft(plate.name)
    plate.unlink()
    assert web.get("/case/plate.yaml").status == 404
    web.result("/save/plate.yaml", draft)
    assert keys_in(plate.read_bytes()) == draft["content"]


def test_a_file_with_bad_syntax_is_edited_as_text_until_it_is_mended(web, plate):
    good = plate.read_text()
    plate.write_text(good.replace("width: 200 mm", "width: [200"))
    draft = web.draft(plate.name)
    assert "<textarea" in web.result("/form/plate.yaml", draft)["html"]
    assert web.result("/verdict/plate.yaml", draft)["problems"][0]["message"].startswith("Line ")
    assert web.result("/save/plate.yaml", draft | {"content": good})["saved"]["content"]["kind"] == "cracked_plate"
    assert plate.read_text() == good


def test_the_live_verdict_says_whether_it_may_run_and_until_when(web, plate):
    def shown(**changes):
        draft = web.draft(plate.name)
        for block, keys in changes.items():
            draft["content"][block] |= keys
        html = web.result("/verdict/plate.yaml", draft)["verdict"]
        return re.search(r'class="verdict (.*?)"', html)[1], " ".join(re.sub("<.*?>", " ", html).split())

    mark, words = shown(service={"required_life": "50 year"})
    assert (mark, "May it run today? Yes" in words, "Until when?" in words) == ("mark-fail dated", True, True)
    mark, words = shown(loading={"max_membrane_stress": "600 MPa"})
    assert (mark, "May it run today? No" in words) == ("mark-fail", True)
    _, words = shown(inspection={"date": "2001-01-01"}, report={"date": "2001-01-02"})
    assert words.index("Inspect now: the report holds only until") < words.index("PASS")


def test_a_new_case_is_marked_everywhere_until_its_example_values_are_replaced(web, plate):
    def marks():
        verdict = web.result("/verdict/plate.yaml", web.draft(plate.name))["verdict"]
        return ["still has example values" in page for page in (verdict, web.settled())]

    assert marks() == [True, True]
    plate.write_text(plate.read_text().replace(EXAMPLE_VALUES, "Not measured"))
    assert marks() == [False, False]


def test_a_source_is_given_to_an_input_that_is_chosen_by_its_label():
    keys = keys_in(starter("cracked_plate"))
    names = by_key(keys)["sources"].names
    assert names["material.toughness"] == "Fracture toughness"
    case = parse_case("case", as_json(keys | {"sources": dict.fromkeys(names, "A drawing")}), None)
    assert list(case.sources) == list(names)


def test_one_recommendation_need_not_be_a_list():
    field = by_key({"kind": "cracked_plate", "report": {"recommendations": "Grind it out."}})["report.recommendations"]
    assert (field.input.type, field.input.text) == ("prose", "Grind it out.")


def test_a_copy_is_named_after_its_new_tag_and_the_original_stays(web, plate):
    before, draft = plate.read_bytes(), web.draft(plate.name)
    draft["content"]["asset"]["tag"] = "PL-02"
    assert web.result("/copy/plate.yaml", draft) == {"go": "/case/PL-02.yaml"}
    assert (web.folder / "PL-02.yaml").read_bytes() == before.replace(b"PL-01", b"PL-02")
    assert plate.read_bytes() == before
