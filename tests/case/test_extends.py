import json

import pytest

import assess
from tests.support import PLATE, TODAY, as_bytes, changed, loaded, refused, value

OWN = {"extends": "shared/works.yaml", "asset": {"tag": "P-1"}, "flaws": PLATE["flaws"]}
DEFAULTS = changed(PLATE, {"asset": None, "flaws": None})


def works(changes=None, **others):
    return {"shared/works.yaml": as_bytes(changed(DEFAULTS, changes or {}))} | others


def test_a_case_with_defaults_is_the_same_as_one_written_out():
    case = loaded(OWN, {"plate.thickness": "25 mm"}, works())
    whole = loaded(PLATE, {"plate.thickness": "25 mm"})
    assert (case.plate.thickness, case.plate.width) == (25, 200)
    assert value(assess.run(case, date=TODAY), "growth.life") == value(assess.run(whole, date=TODAY), "growth.life")
    assert [file.name for file in case.files] == ["case.json", "shared/works.yaml"]


def test_lists_and_the_law_are_replaced_whole():
    own = {"checks": ["growth"], "growth.law": {"kind": "bs7910_steel_air"}}
    case = loaded(OWN, own, works({"checks": ["fracture", "growth"]}))
    assert (case.checks, case.growth.law.kind) == (("growth",), "bs7910_steel_air")


def test_null_unsets_a_key():
    case = loaded(OWN | {"service": {"required_cycles": None, "required_life": "1 year"}}, files=works())
    assert (case.service.required_cycles, case.service.required_life, case.service.cycles_per_year) == (None, 1, 2e5)
    assert "plate.width: missing" in refused(OWN | {"plate": {"width": None}}, files=works())


def test_a_nearer_grade_drops_inherited_strengths_but_a_farther_one_does_not():
    nearer = loaded(OWN, {"material.grade": "SS400"}, works()).material
    assert (nearer.yield_strength, nearer.tensile_strength, nearer.toughness) == (235, 400, 120)
    farther = works({"material.grade": "SS400", "material.tensile_strength": None})
    material = loaded(OWN, {"material.yield_strength": "300 MPa"}, farther).material
    assert (material.yield_strength, material.tensile_strength) == (300, 400)


def test_what_was_found_in_another_asset_is_neither_inherited_nor_embedded():
    theirs = [{"id": "THEIRS", "depth": "9 mm", "length": "40 mm"}]
    history = {"inspection.earlier": [{"date": "2020-01-01", "flaws": theirs}], "inspection.repaired": ["THEIRS"]}
    files = works({"flaws": theirs} | history)
    assert "flaws: missing" in refused(OWN, {"flaws": None}, files)
    defaults = loaded(OWN, files=files).files[1]
    assert b"THEIRS" not in defaults.data
    assert defaults.original.size == len(files["shared/works.yaml"])
    assert "not read: flaws, inspection.earlier and inspection.repaired" in defaults.how_read


def test_paths_stay_relative_to_the_file_that_gives_them():
    files = works({"extends": "group/all.yaml", "inspection.attachments": ["method.txt"]})
    files |= {"shared/group/all.yaml": "notes: From the group", "shared/method.txt": "UT"}
    case = loaded(OWN, files=files)
    assert (case.notes, case.inspection.attachments[0].file) == ("From the group", "shared/method.txt")


def test_a_fault_is_placed_in_the_file_that_has_it():
    files = {"shared/works.yaml": json.dumps(changed(DEFAULTS, {"plate.width": "wide"}), indent=1)}
    line = files["shared/works.yaml"].splitlines().index('  "width": "wide",') + 1
    own, inherited = refused(OWN, {"plate.thickness": "20"}, files).splitlines()
    assert own.startswith("case.json:")
    assert inherited.startswith(f"shared/works.yaml:{line}: plate.width:")


@pytest.mark.parametrize(
    ("parent", "saying"),
    [
        ("works.yaml", "a loop, in which case.json extends shared/works.yaml extends shared/works.yaml"),
        ("gone.yaml", "extends: there is no file 'shared/gone.yaml'"),
        (["a.yaml", "b.yaml"], "found a list; write the path of one file"),
    ],
)
def test_a_broken_chain_is_a_clear_error(parent, saying):
    assert saying in refused(OWN, files=works({"extends": parent}))


def test_a_loop_through_another_folder(tmp_path):
    (tmp_path / "shared").mkdir()
    (tmp_path / "a.yaml").write_text("extends: shared/b.yaml")
    (tmp_path / "shared/b.yaml").write_text("extends: ../a.yaml")
    with pytest.raises(assess.InputError, match=r"shared/b\.yaml:1: extends: this makes a loop"):
        assess.load_case(tmp_path / "a.yaml")


def test_ten_files_of_defaults_are_the_limit():
    files = {f"{n}.yaml": f"extends: {n + 1}.yaml" for n in range(1, 11)} | {"11.yaml": as_bytes(DEFAULTS)}
    assert len(loaded(OWN, {"extends": "2.yaml"}, files).files) == 11
    assert "limited to 10 files of defaults" in refused(OWN, {"extends": "1.yaml"}, files)


@pytest.mark.parametrize(
    ("own", "saying"),
    [
        ({"material.grade": "SS400"}, "where it is for S355. Check that it holds for SS400."),
        ({"material.toughness": "80 MPa√m"}, "toughness_temperature comes from shared/works.yaml"),
        ({"material.grade": "s355"}, None),
    ],
)
def test_page_one_warns_of_a_toughness_test_that_may_be_of_another_steel(own, saying):
    case = loaded(OWN, own, works({"material.grade": "S355", "material.toughness_temperature": "-40 °C"}))
    assert [saying in it for it in case.files[1].warnings] == ([True] if saying else [])


def test_last_years_report_date_is_traced_to_the_file_that_gives_it():
    old = as_bytes(changed(PLATE, {"report.date": "2025-12-05", "inspection.date": "2025-12-01"}))
    new = {"extends": "2025.json", "inspection": {"date": "2026-12-01"}, "flaws": PLATE["flaws"]}
    assert "report.date of 2025-12-05; check both dates. Unless this case gives its own, 2025.json" in refused(
        new, files={"2025.json": old}
    )
