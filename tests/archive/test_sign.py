import getpass
import subprocess
import sys

import pytest
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import rsa

from tests.archive.workshop import NAMES, PASSWORD, identity, paint_over_page, quick_report, signed_elsewhere, updated
from tests.support import LINER, assessed


@pytest.fixture
def refused(put, sign_as):
    """The message with which signing is refused, once the file is seen to be untouched."""

    def run(pdf, role, who):
        path = put(pdf)
        outcome = sign_as(path, role, who)
        assert outcome.status == 2, outcome.out + outcome.err
        assert path.read_bytes() == pdf
        return outcome.err

    return run


def test_a_companys_key_signs_in_place_and_keeps_the_files_mode(stages, put, sign_as, verify):
    company = identity("Example Root", authority=True)
    engineer = identity("EXAMPLE  engineer", issuer=company, key=rsa.generate_private_key(65537, 2048))
    path = put(stages[0])
    path.chmod(0o640)
    outcome = sign_as(path, "prepared", engineer)
    assert (outcome.status, outcome.err) == (0, "")
    assert path.stat().st_mode & 0o777 == 0o640
    assert path.read_bytes().startswith(stages[0])
    assert "  Trusted." in verify(path.read_bytes(), trust=[company]).out


def test_several_reports_take_one_password(stages, team, put, sign_as, verify, monkeypatch):
    prompts = []
    monkeypatch.setattr("assess.cli.archive._password", lambda _, prompt: prompts.append(prompt) or PASSWORD)
    first, second = put(stages[2], "a.pdf"), put(stages[2], "b.pdf")
    assert sign_as(first, "approved", team["approved"], second, first).status == 0
    assert prompts == ["Password, to sign these 2 reports as approved: "]
    assert [verify(it.read_bytes()).status for it in (first, second)] == [0, 0]


def test_one_report_out_of_turn_leaves_all_unsigned(stages, team, put, sign_as):
    first, second = put(stages[0], "a.pdf"), put(stages[1], "b.pdf")
    outcome = sign_as(first, "prepared", team["prepared"], second)
    assert (outcome.status, first.read_bytes()) == (2, stages[0])
    assert "b.pdf: this report is already signed" in outcome.err


@pytest.mark.parametrize(
    ("earlier", "role", "saying"),
    [
        (0, "reviewed", "must be signed as prepared"),
        (1, "approved", "must be signed as reviewed"),
        (1, "prepared", "already signed"),
        (3, "approved", "already signed"),
    ],
)
def test_out_of_turn(stages, team, refused, earlier, role, saying):
    assert saying in refused(stages[earlier], role, team[role])


@pytest.mark.parametrize(("earlier", "role"), [(0, "prepared"), (1, "reviewed")])
def test_an_altered_report(stages, team, refused, earlier, role):
    assert "altered" in refused(updated(stages[earlier], paint_over_page), role, team[role])


def test_after_a_wrong_signature_made_elsewhere(stages, team, refused):
    wrong_name = signed_elsewhere(stages[0], "prepared", team["approved"])
    assert "earlier signature is wrong" in refused(wrong_name, "reviewed", team["reviewed"])
    wrong_order = signed_elsewhere(stages[0], "approved", team["approved"])
    assert "out of order" in refused(wrong_order, "prepared", team["prepared"])


def test_a_certificate_that_will_not_do(stages, team, refused):
    encryption_only = x509.KeyUsage(False, False, True, *[False] * 6)
    name = NAMES["prepared"]
    assert "to be prepared by 'Example Engineer'" in refused(stages[0], "prepared", team["approved"])
    assert "is valid from" in refused(stages[0], "prepared", identity(name, days=(-9, -2)))
    assert "not meant for signing" in refused(stages[0], "prepared", identity(name, extensions=[encryption_only]))


def test_a_wrong_password_is_not_repeated(stages, team, refused, monkeypatch):
    monkeypatch.setenv("ASSESS_KEY_PASSWORD", "hunter2")
    message = refused(stages[0], "prepared", team["prepared"])
    assert "wrong password" in message
    assert "hunter2" not in message


def test_a_certificate_given_for_a_key(stages, team, cli, put):
    outcome = cli("sign", put(stages[0]), "--role", "prepared", "--key", put(team["prepared"].pem, "k.pem"))
    assert outcome.status == 2
    assert "not a PKCS#12 key" in outcome.err


def test_no_password_and_no_terminal(stages, team, refused, monkeypatch):
    monkeypatch.delenv("ASSESS_KEY_PASSWORD")
    assert "set ASSESS_KEY_PASSWORD" in refused(stages[0], "prepared", team["prepared"])


def test_the_verdict_comes_before_the_prompt_and_a_change_meanwhile_is_kept(
    stages, result, team, put, sign_as, monkeypatch, capsys
):
    def colleague_signs_first(_prompt):
        assert f"PASS: {result.decision}".replace("\u00a0", " ") in capsys.readouterr().out
        put(stages[1])
        return PASSWORD

    monkeypatch.delenv("ASSESS_KEY_PASSWORD")
    monkeypatch.setattr(sys.stdin, "isatty", lambda: True)
    monkeypatch.setattr(getpass, "getpass", colleague_signs_first)
    path = put(stages[0])
    assert "changed meanwhile" in sign_as(path, "prepared", team["prepared"]).err
    assert path.read_bytes() == stages[1]


def test_the_block_shows_the_certificates_name_where_the_case_gives_none(put, sign_as, refused):
    unnamed = quick_report(assessed(LINER, {"report.date": "2026-12-02"}))
    assert "U+0F40" in refused(unnamed, "prepared", identity("\u0f40"))
    path = put(unnamed)
    assert sign_as(path, "prepared", identity("예시 기술자 <b>")).status == 0
    shown = subprocess.run(["pdftotext", path, "-"], capture_output=True, text=True, check=True).stdout
    assert "예시 기술자 <b>" in shown
