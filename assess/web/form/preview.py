"""What follows an edit: the faults at their fields, how each file was read, and the verdict with its sketch."""

import datetime
import math
import posixpath
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from assess.assessment.runner import run
from assess.case.attachments import is_picture
from assess.case.files import FileCache
from assess.case.kinds import KINDS
from assess.case.load import parse_with
from assess.plant.summary.finding import Finding
from assess.reading.tables.types import Table
from assess.report.fonts import UnprintableError
from assess.result import Result
from assess.support import progress
from assess.support.errors import InputError, Problem, refusal
from assess.support.notation import amount
from assess.web.folder import Folder
from assess.web.form.draft import Draft, kind_of, with_inherited
from assess.web.form.unused import unused_keys
from assess.web.markup import render, sentence

ROWS_SHOWN = 6


def preview(folder: Folder, name: str, draft: Draft) -> Iterator[dict[str, Any]]:
    """First all but the verdict, which may take long."""
    cache, own_name = FileCache(folder.fetch_for(name)), Path(name).name
    news: dict[str, Any] = {"unused": _unused(folder, name, draft), "problems": []}
    try:
        try:
            case = parse_with(own_name, draft.as_bytes(), cache)
        finally:
            news["files"] = {file: _how_read(name, file, cache) for file in cache.files}
        yield news
        progress.announce("Assessing")
        try:
            news["verdict"] = _verdict(run(case, brief=True))
        except UnprintableError as error:
            raise refusal(own_name, str(error)) from error
    except InputError as error:
        news["problems"] = [_placed(folder, problem, own_name, draft) for problem in error.problems]
    yield news


def _verdict(result: Result) -> str:
    """A case may fix its report's date, and its "today" is then not ours."""
    finding = Finding.of(result)
    today = finding.as_of(datetime.date.today())
    return render("verdict.html", result=result, lapse=today.decision if today != finding else "")


def _unused(folder: Folder, name: str, draft: Draft) -> list[str]:
    if isinstance(draft.content, str):
        return []
    keys = with_inherited(name, draft.content, folder.fetch_for(name))
    return unused_keys(KINDS[kind], keys) if (kind := kind_of(keys)) else []


def _placed(folder: Folder, problem: Problem, own_name: str, draft: Draft) -> dict[str, str]:
    """The page shows it at the field that names `file`, or else at the field for `key`."""
    if problem.file == own_name and not isinstance(draft.content, str):
        return {"key": problem.key, "file": "", "message": sentence(folder.without_top(problem.message))}
    place = ", ".join(filter(None, (f"line {problem.line}" if problem.line else "", problem.key)))
    message = sentence(folder.without_top(f"{place}: {problem.message}" if place else problem.message))
    return {"key": "", "file": "" if problem.file == own_name else problem.file, "message": message}


@dataclass(frozen=True)
class ReadColumn:
    name: str
    heading: str
    cells: list[str]


def _how_read(case: str, file: str, cache: FileCache) -> str:
    tables = [read.table for read in cache.tables.get(file, ())][:1]
    return render(
        "how_read.html",
        file=cache.files[file],
        tables=[(list(_columns(table)), len(table.rows)) for table in tables],
        picture=is_picture(file)
        and posixpath.normpath(posixpath.join(posixpath.dirname(case), file.replace("\\", "/"))),
    )


def _columns(table: Table) -> Iterator[ReadColumn]:
    for name, heading in table.headings.items():
        if name in table.text:
            yield ReadColumn(name, heading, table.text[name][:ROWS_SHOWN])
        elif name in table.numbers:
            unit = quantity.symbol if (quantity := table.quantity[name]) else ""
            numbers = map(float, table.numbers[name][:ROWS_SHOWN])
            yield ReadColumn(name, heading, ["" if math.isnan(it) else amount(it, unit, 6) for it in numbers])
