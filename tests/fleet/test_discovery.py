import os

import pytest

from assess import InputError
from assess.plant.fleet.discovery import find_cases
from tests.support import LINER, PIPE, PLATE, as_bytes, assessed, changed


def names(cases):
    return sorted(case.file.name for case in cases)


def test_folders_are_searched_to_any_depth_but_hidden_ones(plant):
    for name in ("a.yaml", "deep/er/b.YML", "c.json", "d.txt", ".git/e.yaml", "._a.yaml"):
        plant.add(name)
    assert names(find_cases([plant.cases]).cases) == ["a.yaml", "b.YML", "c.json"]


def test_a_case_reached_many_ways_is_one_case(plant):
    case = plant.add("north/a.yaml")
    (plant.cases / "north/loop").symlink_to(plant.cases)
    (plant.cases / "alias").symlink_to(case.parent)
    assert [it.file for it in find_cases([case, plant.cases, case.parent / ".." / "north", case]).cases] == [case]


def test_one_file_linked_beside_other_data_is_another_case(plant):
    case = plant.add("north/a.yaml")
    (plant.cases / "south").mkdir()
    (plant.cases / "south/a.yaml").symlink_to(case)
    assert len(find_cases([plant.cases]).cases) == 2


def test_only_json_that_is_plainly_something_else_is_passed_over(plant):
    files = {
        "settings.json": '{"theme": "dark"}',
        "list.json": "[1, 2]",
        "result.json": assessed(LINER).model_dump_json(),
        "cut-short.json": '{"kind": "table_li',
        "no-kind.json": '{"asset": {"tag": "A"}}',
        "other.yaml": "theme: dark",
    }
    for name, text in files.items():
        (plant.cases / name).write_text(text, "utf-8")
    found = find_cases([plant.cases])
    assert sorted(path.name for path in found.other_json) == ["list.json", "result.json", "settings.json"]
    assert names(found.cases) == ["cut-short.json", "no-kind.json", "other.yaml"]
    assert "list.json" in names(find_cases([plant.cases, plant.cases / "list.json"]).cases)


def test_no_cases_and_missing_paths_are_refused(plant):
    with pytest.raises(InputError, match="there is no case here"):
        find_cases([plant.cases])
    with pytest.raises(InputError, match="sooth: there is no such file or folder"):
        find_cases([plant.add("a.yaml"), plant.cases / "sooth"])


@pytest.mark.usefixtures("drawn")
def test_a_folder_that_cannot_be_searched_is_an_error_row(plant, monkeypatch):
    plant.add("a.yaml")
    plant.add("closed/b.yaml")
    scandir = os.scandir

    def refusing(path):
        if str(path).endswith("closed"):
            raise PermissionError(13, "Permission denied", path)
        return scandir(path)

    monkeypatch.setattr(os, "scandir", refusing)
    rows = plant.run()
    assert [row.standing for row in rows.values()] == ["error", "pass"]
    assert "cannot search this folder" in rows["closed"].failure.messages[0]


@pytest.mark.usefixtures("drawn")
def test_an_output_folder_among_the_cases_adds_none_and_hides_none(plant):
    plant.add("a.yaml")
    plant.add("north/b.yaml")
    plant.out = plant.cases / "north"
    assert list(plant.run()) == list(plant.run()) == ["a.yaml", "north/b.yaml"]


@pytest.mark.usefixtures("drawn")
def test_defaults_are_passed_over_but_not_a_loop_or_another_cracked_asset(plant, cli):
    files = {
        "shared/works.yaml": as_bytes(changed(PLATE, {"asset": None, "flaws": None})),
        "a.yaml": as_bytes({"extends": "shared/works.yaml", "asset": {"tag": "A"}, "flaws": PLATE["flaws"]}),
        "b.json": as_bytes({"extends": "a.yaml", "asset": {"tag": "B"}, "flaws": PLATE["flaws"]}),
        "x.yaml": b"extends: y.yaml",
        "y.yaml": b"extends: x.yaml",
    }
    (plant.cases / "shared").mkdir()
    for name, data in files.items():
        (plant.cases / name).write_bytes(data)
    standings = {name: row.standing for name, row in plant.run().items()}
    assert standings == {"a.yaml": "pass", "b.json": "pass", "x.yaml": "error", "y.yaml": "error"}
    assert "works.yaml: passed over, since other cases extend it" in cli("fleet", plant.cases, "-o", plant.out).out


FOUND = {"flaws": PLATE["flaws"]}


@pytest.mark.parametrize(
    ("first", "second", "is_kept"),
    [
        (LINER, {"asset": {"tag": "L-2"}}, True),
        (PLATE, FOUND, True),
        (PIPE, {"flaws": "none", "orientation": "circumferential", "inspection": {"date": "2026-12-02"}}, True),
        (PLATE, FOUND | {"inspection": {"date": "2026-12-20"}}, False),
        (PLATE, FOUND | {"inspection": {"date": "2025-12-01"}}, True),
        (LINER, {"design_load": "1 MN"}, True),
        (changed(PLATE, {"flaws": None}), FOUND | {"asset": {"tag": "P-2"}}, False),
    ],
)
def test_an_extended_case_is_kept_unless_it_is_partial_or_replaced(tmp_path, first, second, is_kept):
    (tmp_path / "a.yaml").write_bytes(as_bytes(first))
    (tmp_path / "b.yaml").write_bytes(as_bytes(second | {"extends": "a.yaml"}))
    assert [it.file.name for it in find_cases([tmp_path]).cases] == ["a.yaml"] * is_kept + ["b.yaml"]
