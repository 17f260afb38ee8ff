"""What time-stamp servers and proxies really answer. Each is a mock on loopback."""

import socket
from datetime import UTC, datetime

import pytest
from asn1crypto import cms, core, tsp
from cryptography.hazmat.primitives.asymmetric import rsa

from tests.archive.workshop import DAY, NAMES, identity, stamper


@pytest.fixture
def unreachable():
    """A port of our own that refuses connections."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"http://127.0.0.1:{held.getsockname()[1]}/"


@pytest.fixture
def sign(stages, team, put, sign_as):
    def run(url, who=team["prepared"]):
        path = put(stages[0])
        outcome = sign_as(path, "prepared", who, "--timestamp", url)
        assert (path.read_bytes() == stages[0]) == (outcome.status != 0)
        return outcome

    return run


def granted(clock, request, **options):
    return stamper(clock, **options).request_tsa_response(request)


def test_one_request_in_sha256_whatever_the_key(clock, serve, sign):
    digests = []

    def answer(request):
        digests.append(request["message_imprint"]["hash_algorithm"]["algorithm"].native)
        return granted(clock, request).dump()

    assert sign(serve(answer), identity(NAMES["prepared"], key=rsa.generate_private_key(65537, 3072))).status == 0
    assert digests == ["sha256"]


def test_a_proxy_is_used_unless_the_host_is_exempt(clock, serve, sign, unreachable, monkeypatch):
    monkeypatch.setenv("http_proxy", serve(lambda request: granted(clock, request).dump()))
    monkeypatch.setenv("no_proxy", "")
    assert sign(unreachable).status == 0
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    assert "cannot be reached (" in sign(unreachable).err


def test_a_failing_proxy_is_named_without_its_password(sign, unreachable, monkeypatch):
    monkeypatch.setenv("http_proxy", unreachable.replace("//", "//me:secret@"))
    monkeypatch.setenv("no_proxy", "")
    message = sign(unreachable).err
    assert ("through the proxy" in message, "secret" in message) == (True, False)


def test_granted_with_modifications_and_a_signer_named_by_key_identifier(clock, serve, sign):
    def answer(request):
        reply = granted(clock, request)
        reply["status"] = {"status": "granted_with_mods"}
        signer = reply["time_stamp_token"]["content"]["signer_infos"][0]
        signer["sid"] = cms.SignerIdentifier({"subject_key_identifier": clock.signer.signing_cert.key_identifier})
        signer["version"] = "v3"
        return reply.dump(force=True)

    assert sign(serve(answer)).status == 0


def rejection(_clock, _request):
    status = tsp.PKIStatusInfo({"status": "rejection", "status_string": ["Quota used up"], "fail_info": {"bad_alg"}})
    return core.Sequence(contents=status.dump()).dump()


def another_nonce(clock, request):
    request["nonce"] = 7
    return granted(clock, request).dump()


def another_digest(clock, request):
    request["message_imprint"]["hashed_message"] = bytes(32)
    return granted(clock, request).dump()


def no_certificate(clock, request):
    reply = granted(clock, request)
    reply["time_stamp_token"]["content"]["certificates"] = None
    return reply.dump(force=True)


FAULTS = {
    "bad_alg; Quota used up": rejection,
    "nonce": another_nonce,
    "something other": another_digest,
    "lacks the server's certificate": no_certificate,
    "server is faulty": lambda clock, request: granted(clock, request).dump()[:-8] + bytes(8),
    "server's clock": lambda clock, request: granted(clock, request, fixed_dt=datetime.now(UTC) + 999 * DAY).dump(),
    "not a time stamp": lambda *_: b"<html>Please log in</html>",
    "over 32,000 bytes": lambda *_: bytes(40_000),
    "429 Too Many Requests; slow down": lambda *_: (429, {"Content-Type": "text/plain"}, b"slow\ndown"),
    "Location: /new": lambda *_: (301, {"Location": "/new"}, b""),
}


@pytest.mark.parametrize("saying", FAULTS)
def test_the_reason_is_passed_on(clock, serve, sign, saying):
    outcome = sign(serve(lambda request: FAULTS[saying](clock, request)))
    assert (outcome.status, saying in outcome.err, "not signed" in outcome.err) == (2, True, True), outcome.err
