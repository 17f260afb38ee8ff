import threading
from contextlib import ExitStack
from functools import cache
from http.server import BaseHTTPRequestHandler, HTTPServer
from types import SimpleNamespace

import pytest
from asn1crypto import tsp
from cryptography import x509
from cryptography.hazmat.primitives.asymmetric import rsa
from cryptography.hazmat.primitives.serialization import load_der_private_key
from pyhanko.sign.timestamps import dummy_client

from assess.archive.report_file import open_report
from assess.archive.signing import sign
from assess.report.pdf.format import ROLES
from tests.archive.workshop import NAMED, NAMES, PASSWORD, identity, quick_report
from tests.support import LINER, assessed


@pytest.fixture(autouse=True)
def _password(monkeypatch):
    monkeypatch.setenv("ASSESS_KEY_PASSWORD", PASSWORD)


@pytest.fixture(autouse=True)
def _no_proxy(monkeypatch):
    """The tests' servers are on loopback, and no request may go to the machine's own proxy."""
    monkeypatch.setenv("no_proxy", "*")


@pytest.fixture(scope="session")
def root():
    return identity("Example Root", authority=True)


@pytest.fixture(scope="session")
def clock(root):
    usage = x509.ExtendedKeyUsage([x509.ExtendedKeyUsageOID.TIME_STAMPING])
    with pytest.MonkeyPatch.context() as patch:  # pyHanko's mock server would test its RSA key again for each stamp
        patch.setattr(dummy_client, "serialization", SimpleNamespace(load_der_private_key=cache(load_der_private_key)))
        yield identity("Example Clock", issuer=root, key=rsa.generate_private_key(65537, 2048), extensions=[usage])


@pytest.fixture(scope="session")
def team():
    return {role: identity(name) for role, name in NAMES.items()}


@pytest.fixture(scope="session")
def result():
    return assessed(LINER, NAMED | {"inspection.attachments": ["ndt.txt"]}, {"ndt.txt": "No indications."})


@pytest.fixture(scope="session")
def stages(result, team, tmp_path_factory):
    """One report with no signature, then one, two and three."""
    path = tmp_path_factory.mktemp("stages") / "report.pdf"
    path.write_bytes(quick_report(result))
    stages = [path.read_bytes()]
    for role in ROLES:
        sign(open_report(path), role, team[role].signer)
        stages.append(path.read_bytes())
    return stages


@pytest.fixture
def put(tmp_path):
    def write(data, name="report.pdf"):
        (tmp_path / name).write_bytes(data)
        return tmp_path / name

    return write


@pytest.fixture
def verify(cli, put, team):
    """Runs `assess verify` on some bytes, trusting the team unless told whom."""

    def run(pdf, *options, trust=None):
        trusted = team.values() if trust is None else trust
        bundle = ["--trust", put(b"".join(who.pem for who in trusted), "trust.pem")] if trusted else []
        return cli("verify", put(pdf), *bundle, *options)

    return run


@pytest.fixture
def sign_as(cli, put):
    return lambda path, role, who, *options: cli(
        "sign", path, "--role", role, "--key", put(who.p12(), "k.p12"), *options
    )


@pytest.fixture
def serve():
    """Starts a server whose `answer(request)` gives a body, or a status, headers and body. Returns its address."""

    def start(answer):
        class Handler(BaseHTTPRequestHandler):
            def do_POST(self):
                reply = answer(tsp.TimeStampReq.load(self.rfile.read(int(self.headers["Content-Length"]))))
                status, headers, body = reply if isinstance(reply, tuple) else (200, {}, reply)
                self.send_response(status)
                for name, value in ({"Content-Type": "application/timestamp-response"} | headers).items():
                    self.send_header(name, value)
                self.end_headers()
                self.wfile.write(body)

            def log_message(self, *_):
                pass

        server = stack.enter_context(HTTPServer(("127.0.0.1", 0), Handler))
        threading.Thread(target=server.serve_forever, args=(0.01,)).start()
        stack.callback(server.shutdown)
        return f"http://127.0.0.1:{server.server_port}/"

    with ExitStack() as stack:
        yield start
