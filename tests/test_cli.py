import json
import subprocess
import sys
import tomllib

import pytest

import assess
from assess.case.kinds import KINDS
from tests.support import BROKEN_LINER, LINER, PLATE, ROOT, as_bytes, changed, page_texts


@pytest.fixture
def saved(tmp_path):
    def save(case, changes=None):
        path = tmp_path / "case.json"
        path.write_bytes(as_bytes(changed(case, (changes or {}) | {"report.date": "2026-12-21"})))
        return path

    return save


@pytest.mark.parametrize(
    ("case", "changes", "status"), [(LINER, {}, 0), (BROKEN_LINER, {}, 1), (LINER, {"fatigue_limit": None}, 3)]
)
def test_check_exits_by_verdict(cli, saved, case, changes, status):
    assert cli("check", saved(case, changes)).status == status


def test_the_json_has_the_promised_shape(cli, saved):
    dormant = {"loading": {"max_membrane_stress": "0 MPa", "min_membrane_stress": "-50 MPa"}}
    result = json.loads(cli("check", saved(PLATE, dormant), "--json").out)
    promised = {"format": 1, "verdict": "pass", "complete": True, "not_assessed": [], "next_inspection": "2036-11-30"}
    assert promised.items() <= result.items()
    growth = result["checks"][1]
    assert (growth["id"], growth["governing_flaw"]) == ("growth", "F1")
    assert {"value": None, "unlimited": True, "unit": "cycles"}.items() <= growth["values"]["life"].items()


def test_report_writes_beside_the_case_and_exits_0_on_a_fail(cli, saved):
    case = saved(LINER, {"design_load": "30 MN", "checks": ["yield"]})
    outcome = cli("report", case, "--date", "2027-01-05")
    assert (outcome.status, "FAIL" in outcome.out) == (0, True)
    assert "5 January 2027" in page_texts(case.with_suffix(".pdf"))[0]


def test_bad_input_exits_2_and_leaves_an_earlier_report_alone(cli, saved):
    case = saved(LINER, {"design_load": 2.9})
    case.with_suffix(".pdf").write_bytes(b"%PDF-earlier")
    outcome = cli("report", case)
    assert (outcome.status, outcome.out) == (2, "")
    assert "design_load" in outcome.err
    assert case.with_suffix(".pdf").read_bytes() == b"%PDF-earlier"


@pytest.mark.parametrize(
    "arguments", [("check", "absent.yaml"), ("check", "."), ("new", "plate"), ("check",), ("frobnicate",)]
)
def test_bad_arguments_exit_2(cli, arguments):
    outcome = cli(*arguments)
    assert (outcome.status, bool(outcome.err)) == (2, True)


def test_a_fault_of_ours_exits_70(cli, saved, monkeypatch):
    monkeypatch.setattr("assess.mechanics.fatigue.stress_life.goodman", lambda *_: float("nan"))
    outcome = cli("check", saved(LINER), "--json")
    assert (outcome.status, outcome.out) == (70, "")


def test_control_characters_never_reach_the_terminal(cli, saved):
    assert "\\x1b[2J" in cli("check", saved(LINER, {"\x1b[2J": 1})).err


@pytest.mark.parametrize("kind", KINDS)
def test_a_new_case_runs_as_it_is_and_overwrites_nothing(cli, tmp_path, kind):
    path = tmp_path / "new.yaml"
    assert cli("new", kind, "-o", path).status == 0
    assert cli("check", path).status == 0
    assert cli("new", kind).out == path.read_text(encoding="utf-8")
    path.write_text("mine")
    assert cli("new", kind, "-o", path).status == 2
    assert path.read_text() == "mine"


def test_schema_prints_json(cli):
    assert json.loads(cli("schema").out)["properties"]["kind"]["enum"] == list(KINDS)


def test_check_imports_nothing_slow(saved, tmp_path):
    (tmp_path / "flaws.csv").write_text("depth [mm],length [mm]\n1,4\n")
    case = saved(PLATE, {"flaws": {"file": "flaws.csv"}})
    slow = {"matplotlib", "weasyprint", "pyhanko", "scipy", "openpyxl", "charset_normalizer", "distributed"}
    script = (
        "import sys, contextlib, assess.report.pdf.files; from assess.cli import main\n"
        f"with contextlib.suppress(SystemExit): main(['check', {str(case)!r}])\n"
        f"print({slow} & set(sys.modules))"
    )
    printed = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert ("PASS" in printed, printed.splitlines()[-1]) == (True, "set()")


def test_the_public_api_is_what_the_docs_promise():
    page = (ROOT / "docs" / "api.md").read_text(encoding="utf-8")
    assert [name for name in assess.__all__ if f"`assess.{name}" not in page] == []


def test_the_wheel_holds_every_package():
    listed = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["tool"]["setuptools"]["packages"]
    folders = {".".join(path.parent.relative_to(ROOT).parts) for path in (ROOT / "assess").rglob("*.py")}
    assert set(listed) == folders | {"assess.templates"}
