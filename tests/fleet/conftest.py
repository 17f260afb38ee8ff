"""Most tests of a fleet are about files, so they draw no pages and start no processes."""

import hashlib
from functools import partial

import pytest

from assess.plant.fleet import run, software
from assess.plant.fleet.workers import worker
from assess.plant.summary import pdf as summary_pdf
from assess.reading.seal import UNSEALED, sealed
from assess.report import write
from tests.support import LINER, TODAY, as_bytes, changed


def sealed_pdf(content):
    return sealed(b"%%PDF-1.7\n%s\n/ID [(%s) (%s)]\nstartxref\n9\n%%%%EOF\n" % (content, UNSEALED, b"0" * 32))


class Plant:
    def __init__(self, root):
        self.cases, self.out = root / "cases", root / "out"
        self.cases.mkdir()

    def add(self, name, changes=None):
        path = self.cases / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(as_bytes(changed(LINER, {"asset.tag": name} | (changes or {}))))
        return path

    def run(self, **options):
        """The rows, by the name that each case was added under."""
        summary = run.run_fleet([self.cases], self.out, **{"date": TODAY} | options)
        return {row.case.removeprefix(f"{self.cases}/"): row for row in summary.rows}

    def sign(self, name):
        signed = (self.out / name).read_bytes() + b"<< /ByteRange [0 1 2 3] >>\n%%EOF\n"
        (self.out / name).write_bytes(signed)
        return signed

    @property
    def reports(self):
        return sorted(path.name for path in self.out.glob("*.pdf") if path.name != "summary.pdf")


@pytest.fixture
def plant(tmp_path):
    return Plant(tmp_path)


@pytest.fixture
def drawn(monkeypatch):
    """The tags of the reports drawn so far, by a worker in this process whose PDFs are mere digests."""
    tags = []

    def render_pdf(result):
        tags.append(result.asset.tag)
        return sealed_pdf(hashlib.sha256(result.model_dump_json().encode()).hexdigest().encode())

    class Inline:
        run = staticmethod(worker.work)

        def close(self):
            pass

    monkeypatch.setattr(run, "Processes", Inline)
    monkeypatch.setattr(worker, "run", partial(worker.run, brief=True))
    monkeypatch.setattr(run, "cores", lambda: 1)
    monkeypatch.setattr(write, "render_pdf", render_pdf)
    monkeypatch.setattr(summary_pdf, "render", lambda _, edition: sealed_pdf(edition.keyword.encode()))
    monkeypatch.setattr(software, "installed", lambda: {"assess": "1"})
    return tags
