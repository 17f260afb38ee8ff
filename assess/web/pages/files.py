"""Files that go in and out: uploads, pictures, and the pages' own styles, scripts and fonts."""

import posixpath
from importlib.resources import files
from pathlib import Path

from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import FileResponse, JSONResponse, Response
from starlette.routing import Route

from assess.archive import keys
from assess.case.attachments import PICTURE_SUFFIXES
from assess.case.files import read_or_refuse
from assess.plant.fleet.discovery import SUFFIXES
from assess.reading.limits import MAX_FILE_BYTES
from assess.report import fonts, markup, pictures
from assess.support.errors import InputError, refusal
from assess.support.file_names import distinct_name
from assess.support.writing import contents
from assess.web.folder import Folder
from assess.web.site import Site, content, get

UPLOADS = "data"
KEY_SUFFIXES = (".p12", ".pfx", ".key")
PROSE = (fonts.TEXT, fonts.STRONG, *fonts.FALLBACKS)
FACES = (*PROSE, fonts.CODE)
# Not the system's table of types, in which Windows may call a script plain text.
MEDIA_TYPES = {".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
KEPT = {"Cache-Control": "private, max-age=86400", "Vary": "Cookie"}
"""Until the server starts again, perhaps as a new release, since its cookie then changes."""


async def upload(request: Request) -> Response:
    """Saves the request's body beside a case, and gives its path as the case would write it."""
    folder, case = request.app.state.site.folder, request.path_params["name"]
    folder.path(case, SUFFIXES)
    wanted = request.query_params.get("file", "")
    if not (data := await content(request, MAX_FILE_BYTES)):
        raise refusal(wanted, "this file is empty")
    return JSONResponse({"result": await run_in_threadpool(_store, folder, case, wanted, data)})


def _store(folder: Folder, case: str, wanted: str, data: bytes) -> str:
    if wanted.lower().endswith(KEY_SUFFIXES) or _is_key(data):
        raise refusal(wanted, "this is a signing key, and keys are never stored; keep it to yourself")
    place = posixpath.join(posixpath.dirname(case), UPLOADS)
    name = posixpath.join(place, distinct_name(wanted, ()).lstrip("."))
    if contents(folder.path(name)) != data:  # the same file again needs no second copy
        name = folder.add(place, wanted, data)
    return posixpath.join(UPLOADS, posixpath.basename(name))


def _is_key(data: bytes) -> bool:
    if len(data) > keys.MAX_KEY_BYTES:
        return False
    try:
        return b"PRIVATE KEY-----" in data or bool(keys.require_key_file(Path(), data))
    except InputError:
        return False


def picture(site: Site, name: str) -> Response:
    """As the report would print it. The file's own bytes never reach the browser."""
    try:
        printed = pictures.for_print(read_or_refuse(site.folder.path(name, PICTURE_SUFFIXES), MAX_FILE_BYTES))
    except ValueError as error:
        raise refusal(name, "this is damaged, too large or not a picture") from error
    return Response(printed.data, media_type=printed.media_type)


def static(_: Site, name: str) -> Response:
    templates = files("assess.templates")
    known = {it.name: it for it in (*(templates / "web" / "static").iterdir(), templates / "base.css")}
    if name not in known:
        raise HTTPException(404)
    return Response(known[name].read_bytes(), media_type=MEDIA_TYPES[posixpath.splitext(name)[1]], headers=KEPT)


def font_rules(_: Site) -> Response:
    rules = markup.environment().get_template("fonts.css").render(faces=FACES, prose=PROSE, code=fonts.CODE)
    return Response(rules.replace('"font:', '"/font/'), media_type="text/css", headers=KEPT)


def font(_: Site, name: str) -> Response:
    if path := next((face.path for face in FACES if face.path.name == name), None):
        return FileResponse(path, media_type="font/sfnt", headers=KEPT)
    raise HTTPException(404)


ROUTES = (
    Route("/upload/{name:path}", upload, methods=["POST"]),
    get("/picture/{name:path}", picture),
    get("/static/fonts.css", font_rules),
    get("/static/{name}", static),
    get("/font/{name}", font),
)
