"""A real server on a free port of this machine, and a small client for it."""

import http.client
import json
import re
import shutil
import threading
import time
from contextlib import closing, contextmanager
from dataclasses import dataclass
from urllib.parse import quote, urlsplit

from cryptography.hazmat.primitives.serialization import PrivateFormat, pkcs12

from assess.web.server import Server

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
OFFLINE = ("--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update")
PATIENCE = 90  # seconds, since other tests share the machine


@dataclass
class Reply:
    status: int
    headers: http.client.HTTPMessage
    body: bytes

    @property
    def text(self):
        return self.body.decode()


class Client:
    def __init__(self, server, folder):
        self.server, self.folder, self.address = server, folder, server.address
        self.origin = f"http://{server.host}:{server.port}"
        self.token = urlsplit(server.address).query.removeprefix("token=")
        self.cookie = f"assess-{server.port}={self.token}"

    def request(self, method, path, body=None, **headers):
        headers = {"Cookie": self.cookie} | {name.replace("_", "-"): value for name, value in headers.items()}
        with closing(http.client.HTTPConnection(self.server.host, self.server.port, timeout=PATIENCE)) as connection:
            connection.request(method, quote(path, "/?=%"), body, {name: it for name, it in headers.items() if it})
            response = connection.getresponse()
            return Reply(response.status, response.headers, response.read())

    def get(self, path, **headers):
        return self.request("GET", path, **headers)

    def post(self, path, body):
        """The last reply, however long the work takes."""
        reply = json.loads(self.request("POST", path, body if isinstance(body, bytes) else json.dumps(body)).body)
        return self.post(reply["next"], {}) if "next" in reply else reply

    def result(self, path, body):
        reply = self.post(path, body)
        assert "errors" not in reply, reply
        return reply["result"]

    def refusal(self, path, body):
        return " ".join(self.post(path, body)["errors"])

    def draft(self, name):
        page = self.get(f"/case/{name}").text
        return json.loads(re.search(r'id="opened">(.*)</script>', page)[1])["draft"]

    def settled(self, path="/"):
        """The page, once nothing more is to come."""
        deadline = time.monotonic() + PATIENCE
        while "data-refresh" in (page := self.get(path).text):
            assert time.monotonic() < deadline
            time.sleep(0.05)
        return page


@contextmanager
def serving(folder):
    server = Server(folder, 0)
    thread = threading.Thread(target=server.run, daemon=True)
    thread.start()
    client = Client(server, folder)
    client.get("/static/icon.svg")  # it is running once it answers
    try:
        yield client
    finally:
        server.stop()
        thread.join()


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=OFFLINE)


def field(page, key):
    return page.locator(f'[id="in-{key}"]')


def verdict(page):
    """The word beside the form, once it has caught up."""
    page.wait_for_selector("#outcome[aria-busy=false]")
    return page.locator("#brief").text_content()


def key_file(who, password):
    """With a weak lock, which is quick to open."""
    lock = PrivateFormat.PKCS12.encryption_builder().kdf_rounds(1).build(password.encode())
    return pkcs12.serialize_key_and_certificates(b"", who.key, who.certificate, None, lock)
