"""What every page works with, and how a function of it becomes an endpoint."""

import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, Response
from starlette.routing import Route

from assess.case.files import sha256
from assess.plant.register.reports import Examined
from assess.reading.limits import MAX_CASE_BYTES, MEGABYTE
from assess.web.folder import Folder
from assess.web.markup import render
from assess.web.survey import Assessed, Survey
from assess.web.workers import Job, Workers

MAX_REQUEST_BYTES = 4 * MAX_CASE_BYTES  # a draft holds a case twice, in JSON
SECONDS_WAITED = 0.3  # for a job, before its progress is sent instead

Body = TypeVar("Body", bound=BaseModel)


@dataclass(frozen=True)
class Site:
    folder: Folder
    cases: Survey[Assessed]
    reports: Survey[Examined]
    workers: Workers = field(default_factory=Workers)
    changing: threading.Lock = field(default_factory=threading.Lock)
    """Held from looking at a file until replacing it."""
    sketches: dict[str, str] = field(default_factory=dict)
    """Of each kind's starter, once drawn."""
    sketching: threading.Lock = field(default_factory=threading.Lock)
    """Or a page that asks for them all would start a process for each."""

    def page(self, template: str, status: int = 200, **values: Any) -> Response:
        folder = {"name": self.folder.top.name, "id": sha256(bytes(self.folder.top))[:12]}
        return html(render(template, folder=folder, **values), status)


def html(text: str, status: int = 200) -> Response:
    return HTMLResponse(text.encode(errors="replace"), status)  # a file's name may not be Unicode


def get(path: str, answer: Callable[..., Response]) -> Route:
    """`answer` takes the site and the parts of the path. It runs in a thread, so it may wait."""

    def endpoint(request: Request) -> Response:
        return answer(request.app.state.site, **request.path_params)

    return Route(path, endpoint)


def post(path: str, answer: Callable[..., Any], model: type[Body]) -> Route:
    """As `get`, but `answer` also takes the request's JSON as `body`, and returns plain data or a `Job`."""

    def reply(request: Request, data: bytes) -> Response:
        try:
            body = model.model_validate_json(data)
        except ValidationError:  # its message would repeat the request, password and all
            raise HTTPException(400, "The request is not as this page sends it. Reload the page.") from None
        outcome = answer(request.app.state.site, body=body, **request.path_params)
        return news_of(outcome) if isinstance(outcome, Job) else JSONResponse({"result": outcome})

    async def endpoint(request: Request) -> Response:
        return await run_in_threadpool(reply, request, await content(request, MAX_REQUEST_BYTES))

    return Route(path, endpoint, methods=["POST"])


async def content(request: Request, most: int) -> bytes:
    """Held in memory and never spooled to a temporary file, since it may be a key."""
    too_large = HTTPException(413, f"This is too large: the limit is {most / MEGABYTE:g} MB.")
    if int(request.headers.get("content-length", 0)) > most:
        raise too_large
    data = bytearray()
    async for chunk in request.stream():
        data += chunk
        if len(data) > most:
            raise too_large
    return bytes(data)


def news_of(job: Job) -> Response:
    """Its outcome; or its progress, its result so far, and where to ask again."""
    if job.finished.wait(SECONDS_WAITED):
        return JSONResponse({"errors": job.errors} if job.errors else {"result": job.result})
    return JSONResponse({"result": job.result, "doing": job.doing, "share": job.share, "next": f"/job/{job.id}"})


class Nothing(BaseModel):
    """The body of a request whose address says it all."""
