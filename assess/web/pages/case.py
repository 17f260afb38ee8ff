"""A case: its form, its live verdict, and saving it."""

import posixpath
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from starlette.responses import Response

from assess.assessment.runner import COMPONENTS
from assess.case.files import read_or_refuse, sha256
from assess.case.kinds import KINDS, kind_in, tag_in
from assess.case.labels import in_words
from assess.plant.fleet.discovery import SUFFIXES
from assess.plant.register.reports import Sound
from assess.reading.limits import MAX_CASE_BYTES
from assess.support.errors import InputError, refusal
from assess.support.writing import write_atomically
from assess.web.folder import name_for
from assess.web.form.draft import Draft, changes_elsewhere, with_inherited
from assess.web.form.fields import fields_of
from assess.web.form.preview import preview
from assess.web.form.unused import unused_keys
from assess.web.markup import address, render
from assess.web.overview import case_beside, newest_first
from assess.web.site import Site, get, post
from assess.web.workers import Job

MOST_SUGGESTED = 300


def case(site: Site, name: str) -> Response:
    """A file that has gone still has its page, since the browser may hold unsaved work on it."""
    exists = site.folder.path(name, SUFFIXES).exists()
    draft = _draft(site, name, _read(site, name))
    return site.page("case.html", 200 if exists else 404, name=name, exists=exists, draft=draft.model_dump())


def reports(site: Site, name: str) -> Response:
    """A part of the page that comes later, since it needs the reports to be read."""
    findings = site.reports.findings()
    own = newest_first(it for it in findings.known if isinstance(it, Sound) and case_beside(it) == name)
    return site.page("case_reports.html", name=name, reports=own, is_waiting=bool(findings.waiting))


def form(site: Site, name: str, body: Draft) -> dict[str, Any]:
    site.folder.path(name, SUFFIXES)
    if isinstance(body.content, str):
        return {"html": render("text_form.html", text=body.content), "unused": [], "kind": "Case file"}
    merged = with_inherited(name, body.content, site.folder.fetch_for(name))
    kind = kind_in(merged)
    if kind is None and isinstance(body.opened, dict):  # it came from a file of defaults that is no longer named
        kind = kind_in(with_inherited(name, body.opened, site.folder.fetch_for(name)))
    if kind is None:
        raise refusal(name, "the file that gives this case its kind cannot be read; put it back, and reload")
    assumed = body.content.get("assumed")
    html = render(
        "form.html",
        fields=fields_of(kind, body.content, merged),
        assumed=assumed if isinstance(assumed, dict) else {},
        files=_files_near(site, name),
    )
    return {"html": html, "unused": unused_keys(KINDS[kind], merged), "kind": COMPONENTS[kind].title}


def verdict(site: Site, name: str, body: Draft) -> Job:
    site.folder.path(name, SUFFIXES)
    return site.workers.start(f"preview {name}", partial(preview, site.folder, name, body))


def save(site: Site, name: str, body: Draft) -> dict[str, Any]:
    """The draft of the saved file; or, with nothing written, what was changed elsewhere."""
    with site.changing:
        original = _read(site, name)
        if original and sha256(original) != body.version:
            return _conflict(body, _draft(site, name, original))
        if (data := body.saved_over(name, original)) != original:
            _require_room(name, data)
            write_atomically(site.folder.path(name), data)
    return {"saved": _draft(site, name, data).model_dump()}


def save_copy(site: Site, name: str, body: Draft) -> dict[str, str]:
    """Named after its tag, if that is a new one."""
    original = _read(site, name)
    try:
        data = body.saved_over(name, original)
    except InputError:  # the original is no longer fit to lend its comments
        data = body.saved_over(name, b"")
    _require_room(name, data)
    tag, suffix = tag_in(body.content), posixpath.splitext(name)[1]
    wanted = name_for(tag, suffix) if tag and tag != tag_in(body.opened) else name
    return {"go": address(site.folder.add(posixpath.dirname(name), wanted, data), "case")}


def _require_room(name: str, data: bytes) -> None:
    if len(data) > MAX_CASE_BYTES:
        raise refusal(name, "this is too long for a case file; move long tables to files of their own")


def _read(site: Site, name: str) -> bytes:
    path = site.folder.path(name, SUFFIXES)
    return read_or_refuse(path, MAX_CASE_BYTES) if path.exists() else b""


def _draft(site: Site, name: str, data: bytes) -> Draft:
    return Draft.of(name, data, site.folder.fetch_for(name))


def _conflict(mine: Draft, theirs: Draft) -> dict[str, Any]:
    can_combine = isinstance(mine.content, dict) and isinstance(theirs.content, dict)
    changes = changes_elsewhere(mine.opened, theirs.content, mine.content) if can_combine else []
    kind = kind_in(mine.content) if isinstance(mine.content, dict) else None

    def label(key: str) -> str:
        with suppress(KeyError):
            return in_words(KINDS[kind or ""], key)
        return key

    html = render("conflict.html", changes=changes, can_combine=can_combine, absent=..., label=label)
    return {"conflict": html, "theirs": theirs.model_dump()}


def _files_near(site: Site, name: str) -> list[str]:
    """As the case would name them."""
    here = Path(name).parent
    names = []
    for file in site.folder.names(("",), []):
        with suppress(ValueError):
            names.append(Path(file).relative_to(here).as_posix())
    return sorted(names, key=lambda it: it.lower().endswith(SUFFIXES))[:MOST_SUGGESTED]


ROUTES = (
    get("/case/{name:path}", case),
    get("/reports/{name:path}", reports),
    post("/form/{name:path}", form, Draft),
    post("/verdict/{name:path}", verdict, Draft),
    post("/save/{name:path}", save, Draft),
    post("/copy/{name:path}", save_copy, Draft),
)
