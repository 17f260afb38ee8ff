"""Who is answered, what can be reached, and what is never kept."""

import base64
import logging
import socket
import tempfile

import pytest
from cryptography.hazmat.primitives import serialization

from assess.case.kinds import starter
from assess.reading.limits import MAX_FILE_BYTES
from assess.web.pages import files
from assess.web.site import MAX_REQUEST_BYTES
from tests.archive.workshop import identity
from tests.support import CASES

OUTSIDE = "outside the folder that is served"
MARKUP = "<img src=x onerror=alert(1)></script></textarea>\"'"


def test_it_listens_on_loopback_only(web):
    assert web.server.host == "127.0.0.1"


def test_the_token_becomes_a_cookie_that_scripts_and_other_sites_cannot_use(web):
    reply = web.get(f"/?token={web.token}", Cookie="")
    assert reply.status == 200
    assert reply.headers["Set-Cookie"] == f"{web.cookie}; Path=/; HttpOnly; SameSite=Strict"
    assert len(web.token) >= 43
    assert web.token not in reply.text


@pytest.mark.parametrize("path", ["/", "/?token=guess", "/?token=é", "/static/page.js", "/case/plate.yaml", "/nothing"])
def test_a_request_without_the_token_is_forbidden(web, path):
    assert web.get(path, Cookie="").status == 403
    assert web.get(path, Cookie=f"assess-{web.server.port}=guess").status == 403


@pytest.mark.parametrize(
    "header",
    [
        {"Host": "plant.example"},
        {"Host": "127.0.0.1:1"},
        {"Origin": "http://plant.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
        {"Sec_Fetch_Site": "same-site"},
    ],
    ids=str,
)
def test_a_foreign_host_or_origin_is_forbidden_even_with_the_cookie(web, header):
    body = '{"kind": "specimen", "tag": "S1"}'
    assert web.get("/", **header).status == 403
    assert web.request("POST", "/new", body, **header).status == 403
    assert list(web.folder.iterdir()) == []
    assert web.request("POST", "/new", body, Origin=web.origin).status == 200


def test_the_token_is_not_traded_for_a_cookie_on_a_foreign_host(web):
    reply = web.get(f"/?token={web.token}", Host="plant.example")
    assert (reply.status, reply.headers["Set-Cookie"]) == (403, None)


@pytest.mark.parametrize("path", ["/", "/new", "/signers", "/nothing"])
def test_every_page_has_the_strict_policy_and_names_no_other_address(web, path):
    reply = web.get(path)
    policy = dict(part.split(maxsplit=1) for part in reply.headers["Content-Security-Policy"].split("; "))
    assert policy["default-src"] == "'none'"
    assert set(policy.values()) == {"'none'", "'self'"}
    assert reply.headers["X-Content-Type-Options"] == "nosniff"
    assert "//" not in reply.text


@pytest.fixture
def outside(web):
    """A file of each type beside the folder, and two links to them."""
    place = web.folder.parent / "outside"
    place.mkdir()
    (place / "case.yaml").write_bytes(starter("cracked_plate").replace(b"PL-01", b"SECRET"))
    (place / "flaws.csv").write_text("id,depth [mm],length [mm]\nSECRET,1,4\n")
    (place / "report.pdf").write_bytes(b"%PDF-SECRET")
    (place / "logo.png").write_bytes((CASES / "data" / "liner-segment.png").read_bytes())
    (web.folder / "linked").symlink_to(place)
    for path in place.iterdir():
        (web.folder / f"link-{path.name}").symlink_to(path)
    before = {path: path.read_bytes() for path in place.iterdir()}
    yield place
    assert {path: path.read_bytes() for path in place.iterdir()} == before


WAYS_OUT = pytest.mark.parametrize("way", ["../outside/", "{}/", "linked/", "link-"])


@WAYS_OUT
def test_no_address_reaches_outside_the_folder(web, outside, way):
    way = way.format(outside)
    for page, file in [("case", "case.yaml"), ("report", "report.pdf"), ("pdf", "report.pdf"), ("picture", "logo.png")]:
        reply = web.get(f"/{page}/{way}{file}")
        assert (reply.status, OUTSIDE in reply.text) == (404, True)
    body = {"version": "", "opened": "", "content": "kind: specimen"}
    for action in ("form", "verdict", "save", "copy", "write"):
        assert OUTSIDE in web.refusal(f"/{action}/{way}case.yaml", body)
    assert OUTSIDE in web.refusal(f"/upload/{way}case.yaml?file=a.csv", b"a")
    assert OUTSIDE in web.refusal(f"/recompute/{way}report.pdf", {})


@WAYS_OUT
@pytest.mark.usefixtures("plate")
def test_no_key_of_a_case_reaches_outside_the_folder(web, outside, way):
    way, draft = way.format(outside), web.draft("plate.yaml")
    naming = {
        "flaws": {"file": f"{way}flaws.csv"},
        "report": {"supersedes": f"{way}report.pdf", "logo": f"{way}logo.png"},
        "inspection": {"attachments": [f"{way}flaws.csv"], "earlier": [{"report": f"{way}report.pdf"}]},
    }
    for keys, count in [(naming, 5), ({"extends": f"{way}case.yaml"}, 1)]:
        news = web.result("/verdict/plate.yaml", draft | {"content": draft["content"] | keys})
        assert [OUTSIDE in problem["message"] for problem in news["problems"]] == [True] * count
        assert news["files"] == {}
    inheriting = draft | {"content": {"kind": "cracked_plate", "extends": f"{way}case.yaml"}}
    assert "SECRET" not in web.result("/form/plate.yaml", inheriting)["html"]


@pytest.mark.usefixtures("outside")
def test_defaults_cannot_reach_outside_either_and_the_plant_says_what_it_left_out(web, plate):
    (web.folder / "defaults.yaml").write_text("report: {logo: ../outside/logo.png}")
    plate.write_bytes(plate.read_bytes() + b"extends: defaults.yaml\n")
    page = web.settled()
    assert "SECRET" not in page
    assert page.count(OUTSIDE) == 3  # the logo, and the links to a case and a report
    assert "link out of the folder" in page
    assert OUTSIDE in web.refusal("/write/plate.yaml", web.draft("plate.yaml"))


@pytest.mark.usefixtures("plate")
def test_nothing_is_written_through_a_link(web, outside):
    for name in ("data", "trusted"):
        (web.folder / name).symlink_to(outside)
    (web.folder / "plate.pdf").symlink_to(outside / "new.pdf")
    assert OUTSIDE in web.refusal("/upload/plate.yaml?file=a.csv", b"a")
    assert OUTSIDE in web.refusal("/write/plate.yaml", web.draft("plate.yaml"))
    certificate = identity("Example").certificate.public_bytes(serialization.Encoding.DER)
    assert OUTSIDE in web.refusal("/trust", {"certificate": base64.b64encode(certificate).decode()})


def test_only_cases_reports_and_pictures_are_served(web):
    for name in ("me.p12", ".hidden.yaml"):
        (web.folder / name).write_text("SECRET")
        for page in ("case", "pdf", "picture", "static", "font"):
            reply = web.get(f"/{page}/{name}")
            assert (reply.status, "SECRET" in reply.text) == (404, False)


def test_an_upload_gets_a_safe_name_and_overwrites_nothing(web):
    names = [web.result("/upload/a.yaml?file=../../ut.csv", data) for data in (b"first", b"second", b"first")]
    assert names == ["data/ut.csv", "data/ut-2.csv", "data/ut.csv"]
    assert (web.folder / "data" / "ut.csv").read_bytes() == b"first"
    assert web.result("/new", {"kind": "specimen", "tag": "../S/1"}) == {"go": "/case/-S-1.yaml"}


def test_uploads_have_the_readers_limit(web, monkeypatch):
    reply = web.request("POST", "/upload/a.yaml?file=a.csv", Content_Length=str(MAX_FILE_BYTES + 1))
    assert (reply.status, "500 MB" in reply.text) == (413, True)
    assert web.request("POST", "/save/a.yaml", Content_Length=str(MAX_REQUEST_BYTES + 1)).status == 413
    monkeypatch.setattr(files, "MAX_FILE_BYTES", 10)
    assert web.request("POST", "/upload/a.yaml?file=a.csv", iter([b"no stated length"])).status == 413
    assert list(web.folder.iterdir()) == []


def test_text_stays_text(web, plate):
    name = "<b>x&'.yaml"
    (web.folder / "flaws.csv").write_text("id,depth [mm],length [mm],<b>\n<b>,1,4,x\n")
    draft = web.draft("plate.yaml")
    draft["content"] |= {"asset": {"tag": "<b>", "name": MARKUP}, "notes": MARKUP, "flaws": {"file": "flaws.csv"}}
    draft["content"]["assumed"]["plate"] = MARKUP
    web.result("/save/plate.yaml", draft)
    (web.folder / name).write_text(f"{plate.read_text()}<b>: 1\n")
    news = web.result("/verdict/plate.yaml", draft)
    clash = web.result("/save/plate.yaml", draft | {"content": {"notes": "<b>"}})
    pages = [web.settled(), web.get(f"/case/{name}").text, news["verdict"], *news["files"].values(), clash["conflict"]]
    pages += [web.result(f"/form/{name}", it)["html"] for it in (web.draft(name), draft | {"content": f"<b>{MARKUP}"})]
    (web.folder / "flaws.csv").write_text("<b>,size\n<b>,1\n")  # it cannot be read, and so is shown as it is written
    pages += web.result("/verdict/plate.yaml", draft)["files"].values()
    for page in pages:
        assert "&lt;b&gt;" in page
        assert "<b>" not in page
        assert "<img src=x" not in page


def test_keys_and_passwords_are_neither_stored_nor_logged(web, caplog, capfd, monkeypatch):
    caplog.set_level(logging.DEBUG)
    temporary = []
    monkeypatch.setattr(tempfile, "gettempdir", lambda: temporary.append("asked for") or tempfile.tempdir)
    password = "never to be seen"
    key = web.result("/key", {"name": "Example Manager", "password": password, "again": password})["key"]
    large = base64.b64encode(base64.b64decode(key) + bytes(2_000_000)).decode()
    replies = [
        web.refusal("/sign/none.pdf", {"role": "prepared", "version": "", "key": it, "password": password})
        for it in (key, large)
    ]
    replies.append(web.refusal("/sign/none.pdf", {"key": key, "password": password}))
    for name in ("me.P12", "renamed.csv"):
        assert "never stored" in web.refusal(f"/upload/a.yaml?file={name}", base64.b64decode(key))
    assert temporary == []
    (kept,) = [path for path in web.folder.parent.rglob("*") if path.is_file()]
    assert kept.read_text().startswith("-----BEGIN CERTIFICATE-----")
    said = " ".join([*replies, caplog.text, *capfd.readouterr()])
    assert [secret for secret in (password, key[:40], web.token, "Internal error") if secret in said] == []


def test_a_private_key_beside_a_certificate_is_not_kept(web):
    who, pem = identity("Example Manager"), serialization.Encoding.PEM
    both = who.key.private_bytes(pem, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    both += who.certificate.public_bytes(pem)
    assert "never stored" in web.refusal("/upload/a.yaml?file=me.pem", both)
    for _ in range(2):
        web.result("/trust", {"certificate": base64.b64encode(both).decode()})
    assert [path.read_bytes() for path in web.folder.rglob("*.*")] == [who.certificate.public_bytes(pem)]
    assert "Example Manager" in web.get("/signers").text


def test_a_missing_folder_and_a_port_in_use_are_bad_input(cli, tmp_path):
    missing = cli("serve", tmp_path / "none", "--no-browser")
    assert (missing.status, "no such folder" in missing.err) == (2, True)
    with socket.create_server(("127.0.0.1", 0)) as taken:
        busy = cli("serve", tmp_path, "--no-browser", "--port", taken.getsockname()[1])
    assert (busy.status, "choose another" in busy.err) == (2, True)
