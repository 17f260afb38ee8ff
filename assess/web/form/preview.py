"""What follows an edit: the faults at their fields, how each file was read, and the verdict with its sketch."""

import datetime
import posixpath
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

from assess.assessment.runner import run
from assess.case.attachments import is_picture
from assess.case.common import Case
from assess.case.files import FileCache
from assess.case.kinds import EXAMPLE_VALUES, KINDS, kind_in
from assess.case.load import parse_with
from assess.plant.summary.finding import Finding
from assess.report.fonts import UnprintableError
from assess.result import Result
from assess.support import progress
from assess.support.errors import InputError, Problem, refusal
from assess.web.folder import Folder
from assess.web.form.draft import Draft, with_inherited
from assess.web.form.tables import TableView
from assess.web.form.unused import unused_keys
from assess.web.form.wording import with_labels
from assess.web.markup import render, sentence


def preview(folder: Folder, name: str, draft: Draft) -> Iterator[dict[str, Any]]:
    """First all but the verdict, which may take long."""
    fetch, own_name = folder.fetch_for(name), Path(name).name
    keys = {} if isinstance(draft.content, str) else with_inherited(name, draft.content, fetch)
    model, cache = KINDS.get(kind_in(keys) or ""), FileCache(fetch)
    news: dict[str, Any] = {"unused": unused_keys(model, keys) if model else [], "problems": []}
    labelled = partial(with_labels, model=model or Case)
    try:
        try:
            case = parse_with(own_name, draft.as_bytes(), cache)
        finally:
            news["files"] = {file: _how_read(name, file, cache, labelled) for file in cache.files}
        yield news
        progress.announce("Assessing")
        try:
            news["verdict"] = _verdict(run(case, brief=True), labelled)
        except UnprintableError as error:
            raise refusal(own_name, str(error)) from error
    except InputError as error:
        news["problems"] = [_placed(folder, problem, own_name, model) for problem in error.problems]
    yield news


def _verdict(result: Result, labelled: Callable[[str], str]) -> str:
    finding = Finding.of(result)
    today = finding.as_of(datetime.date.today())  # a case may fix its report's date, whose "today" is not ours
    return render(
        "verdict.html",
        result=result,
        lapse=today.decision if today != finding else "",
        has_examples=EXAMPLE_VALUES in result.case.assumed.values(),
        labelled=labelled,
    )


def _placed(folder: Folder, problem: Problem, own_name: str, model: type[Case] | None) -> dict[str, str]:
    """The page shows it at the field that names `file`, or else at the field for `key`. With no model, it has none."""
    message = folder.without_top(problem.message)
    if model:
        message = with_labels(message, model, problem.key)
        if problem.file == own_name:
            return {"key": problem.key, "file": "", "message": sentence(message)}
    place = ", ".join(filter(None, (f"line {problem.line}" if problem.line else "", problem.key)))
    message = sentence(f"{place}: {message}" if place else message)
    return {"key": "", "file": "" if problem.file == own_name else problem.file, "message": message}


def _table_view(file: str, cache: FileCache) -> TableView | None:
    """None for a file that two keys read in different ways, since both their fields would show the same."""
    ways = cache.sought.get(file)
    if not ways or any(way != ways[0] for way in ways):
        return None
    if file in cache.tables:
        return TableView.as_read(cache.tables[file][0].table, *ways[0])
    return TableView.as_written(cache.files[file], *ways[0])


def _how_read(case: str, file: str, cache: FileCache, labelled: Callable[[str], str]) -> str:
    table = _table_view(file, cache)
    path = posixpath.normpath(posixpath.join(posixpath.dirname(case), file.replace("\\", "/")))
    return render(
        "how_read.html", file=cache.files[file], table=table, picture=is_picture(file) and path, labelled=labelled
    )
