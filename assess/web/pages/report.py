"""A report: writing it, reading it, signing it and proving it."""

import posixpath
from collections.abc import Iterator
from datetime import date
from functools import partial
from pathlib import Path
from typing import Any

from pydantic import Base64Bytes, BaseModel, SecretStr
from starlette.responses import FileResponse, Response

from assess.archive import account, keys, signing
from assess.archive.recompute import compare
from assess.archive.report_file import DamagedReportError, open_report
from assess.archive.verification import verify
from assess.plant.fleet.discovery import SUFFIXES
from assess.plant.register.reports import Altered, Sound
from assess.plant.register.run import register_of
from assess.report.pdf.format import ROLES
from assess.result.sheet import LIMITS
from assess.support import progress
from assess.support.errors import InputError, refusal
from assess.web import writing
from assess.web.folder import Folder
from assess.web.markup import address, sentence
from assess.web.overview import case_beside, newest_first
from assess.web.site import Nothing, Site, get, post
from assess.web.trust import trusted
from assess.web.workers import Job

PDF = (".pdf",)
WRITING = "write "


def report(site: Site, name: str) -> Response:
    try:
        file = open_report(site.folder.path(name, PDF))
    except DamagedReportError as error:
        return site.page("error.html", messages=[f"ALTERED: {name}: {error.problems[0].message}. Do not rely on it."])
    found = verify(file, trusted(site.folder))
    due, obstacle = next((role for role in ROLES if role not in found.roles), None), ""
    try:
        if due:
            signing.require_turn(file, due)
    except InputError as error:
        obstacle = error.problems[0].message
    return site.page(
        "report.html",
        name=name,
        version=file.sha256,
        recorded=file.recorded,
        found=found,
        standing=found.standing.word,
        conclusion=account.meaning(found),
        particulars=[
            line.replace("given with --trust", "of a trusted signer") for line in account.of_signatures(found)
        ],
        limits=LIMITS,
        roles=ROLES,
        due=due,
        obstacle=obstacle,
    )


def revisions(site: Site, name: str) -> Response:
    """A part of the page that comes later, since it needs every other report to be read."""
    findings = site.reports.findings()
    sound = {it.file: it for it in findings.known if isinstance(it, Sound)}
    this = sound.get(name)
    case = case_beside(this) if this else ""
    of_asset = [it for it in sound.values() if this and it.finding.asset == this.finding.asset]
    register = register_of([it for it in findings.known if it in of_asset or isinstance(it, Altered)], date.today())
    # A cylinder has a current report for each orientation, and the register may withhold a current report's date.
    row = next((it for it in register.summary.rows if this and it.finding and it.orientation == this.orientation), None)
    return site.page(
        "revisions.html",
        name=name,
        this=this,
        today=row.finding if row else this and this.finding.as_of(date.today()),
        reports=newest_first(it for it in of_asset if not row or it.orientation == row.orientation),
        case=case if case.lower().endswith(SUFFIXES) and site.folder.stamp(case) else "",
        is_waiting=bool(findings.waiting),
    )


def pdf(site: Site, name: str) -> Response:
    path = site.folder.path(name, PDF)
    if not path.is_file():
        raise refusal(name, "there is no such report")
    return FileResponse(path, media_type="application/pdf", filename=path.name, content_disposition_type="inline")


class Saved(BaseModel):
    version: str


def write(site: Site, name: str, body: Saved) -> Job:
    site.folder.path(name, SUFFIXES)
    with site.changing:
        return site.workers.start(
            f"{WRITING}{posixpath.splitext(name)[0]}", partial(writing.write, site.folder, name, body.version)
        )


class Signing(BaseModel):
    role: str
    version: str
    """The SHA-256 of the file that the signer was shown."""
    key: Base64Bytes
    password: SecretStr


def sign(site: Site, name: str, body: Signing) -> dict[str, str]:
    """The key and its password stay in this process's memory, and only until this returns."""
    path, key = site.folder.path(name, PDF), Path("key")
    try:
        signer = keys.unlock(key, keys.require_key_file(key, body.key), body.password.get_secret_value())
        with site.changing:
            file = open_report(path)
            # A report's name starts with its case's.
            if any(f"{WRITING}{name}".startswith(it) for it in site.workers.in_hand()):
                raise refusal(name, "not signed, because this report is being written again; try again in a moment")
            if file.sha256 != body.version:
                raise refusal(name, "not signed, because the report has changed; reload this page, and read it again")
            if body.role not in ROLES:
                raise refusal(name, "not signed, because the report has no place for this signature")
            signing.sign(file, body.role, signer)
    except InputError as error:
        raise refusal("", sentence(error.problems[0].message)) from None
    return {"go": address(name, "report")}


def recompute(site: Site, name: str, body: Nothing) -> Job:  # noqa: ARG001
    site.folder.path(name, PDF)
    return site.workers.start(f"recompute {name}", partial(_recompute, site.folder, name))


def _recompute(folder: Folder, name: str) -> Iterator[dict[str, Any]]:
    progress.announce("Running the embedded case again")
    comparison = compare(open_report(folder.path(name)))
    yield {"lines": [*comparison.lines(), comparison.conclusion], "agrees": not comparison.differences}


ROUTES = (
    get("/report/{name:path}", report),
    get("/revisions/{name:path}", revisions),
    get("/pdf/{name:path}", pdf),
    post("/write/{name:path}", write, Saved),
    post("/sign/{name:path}", sign, Signing),
    post("/recompute/{name:path}", recompute, Nothing),
)
