"""The application: its routes, its errors, and its beginning and end."""

from collections.abc import AsyncIterator
from contextlib import asynccontextmanager

from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import JSONResponse, Response
from starlette.types import ASGIApp

from assess.support.errors import InputError
from assess.web import survey
from assess.web.folder import Folder
from assess.web.guard import Guard
from assess.web.pages import case, files, plant, report, signers
from assess.web.site import Nothing, Site, post
from assess.web.workers import Job, internal_error


def application(folder: Folder, port: int, token: str) -> ASGIApp:
    site = Site(folder, survey.of_cases(folder), survey.of_reports(folder))

    @asynccontextmanager
    async def lifespan(_: Starlette) -> AsyncIterator[None]:
        site.workers.warm_up()
        yield
        for each in (site.cases, site.reports, site.workers):
            each.close()

    pages = (plant, case, report, signers, files)
    app = Starlette(
        routes=[post("/job/{identity}", _job, Nothing), *(route for page in pages for route in page.ROUTES)],
        exception_handlers=dict.fromkeys((InputError, HTTPException, ClientDisconnect, Exception), _explain),
        lifespan=lifespan,
    )
    app.state.site = site
    return Guard(app, port, token)


def _job(site: Site, identity: str, body: Nothing) -> Job:  # noqa: ARG001
    if job := site.workers.job(identity):
        return job
    raise HTTPException(404, "This work was begun again in another window, or the server was restarted. Try again.")


def _explain(request: Request, error: Exception) -> Response:
    site: Site = request.app.state.site
    if isinstance(error, InputError):
        # Bad input is an answer like any other to a page's script, and no fault for the browser to log.
        status, messages = 200 if request.method == "POST" else 404, list(map(str, error.problems))
    elif isinstance(error, HTTPException):
        status, messages = error.status_code, [error.detail]
    else:
        status, messages = 500, [internal_error(error)]
    messages = [site.folder.without_top(message) for message in messages]
    if request.method == "POST":
        return JSONResponse({"errors": messages}, status)
    return site.page("error.html", status, messages=messages)
