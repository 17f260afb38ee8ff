"""The plant: every case and report with the most urgent first, and the start of a new case."""

import datetime
from collections.abc import Iterator
from functools import partial

from pydantic import BaseModel
from starlette.exceptions import HTTPException
from starlette.responses import Response

from assess.assessment.runner import COMPONENTS, run
from assess.case.kinds import KINDS, starter
from assess.case.load import parse_case
from assess.plant.register.reports import Unreadable
from assess.plant.summary.timeline import timeline
from assess.reading.yaml.document import parse_document
from assess.reading.yaml.edit import edited
from assess.report import drawings
from assess.support.errors import refusal
from assess.web.folder import name_for
from assess.web.markup import address
from assess.web.overview import Overview
from assess.web.pages.files import KEPT
from assess.web.site import Site, get, post


def plant(site: Site) -> Response:
    cases, reports = site.cases.findings(), site.reports.findings()
    unsearched = [Unreadable(site.folder.name_of(it.file), it.message) for it in cases.closed]
    overview = Overview.of(cases.known, [*reports.known, *unsearched], datetime.date.today())
    return site.page(
        "plant.html",
        overview=overview,
        timeline=timeline(overview.summary),
        waiting=[*reports.waiting, *cases.waiting],
        read=len(cases.known) + len(reports.known),
    )


def new(site: Site) -> Response:
    return site.page("new.html", kinds=[(kind, COMPONENTS[kind].title, model.__doc__) for kind, model in KINDS.items()])


def sketch(site: Site, kind: str) -> Response:
    with site.sketching:
        if kind in KINDS and not site.sketches.get(kind):
            site.sketches[kind] = site.workers.run(partial(_starter_sketch, kind)).result
    if not site.sketches.get(kind):
        raise HTTPException(404)
    return Response(site.sketches[kind], media_type="image/svg+xml", headers=KEPT)


def _starter_sketch(kind: str) -> Iterator[str]:
    """Without its words, which would be too small to read."""
    drawing = run(parse_case(kind, starter(kind), dict[str, bytes]().__getitem__), brief=True).sketches[0]
    yield drawings.draw(drawing.model_copy(update={"notes": (), "dimensions": ()}))


class NewCase(BaseModel):
    kind: str
    tag: str
    name: str = ""


def create(site: Site, body: NewCase) -> dict[str, str]:
    tag, name = body.tag.strip(), body.name.strip()
    if body.kind not in KINDS or not tag:
        raise refusal("", "Choose a kind of component, and give the asset's tag.")
    data = starter(body.kind)
    keys = parse_document(body.kind, data).data | {"asset": {"tag": tag} | ({"name": name} if name else {})}
    return {"go": address(site.folder.add("", name_for(tag, ".yaml"), edited(body.kind, data, keys)), "case")}


ROUTES = (get("/", plant), get("/new", new), get("/sketch/{kind}", sketch), post("/new", create, NewCase))
