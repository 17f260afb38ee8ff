"""The cases under some paths. A file that might be a case is assessed or reported, never just skipped."""

import datetime
import json
import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path
from typing import Any

from assess.archive.recorded import is_result
from assess.case.extends import KEY, Layer, layers_of, merged
from assess.case.files import fetch_from, locate, read_bytes, read_or_refuse
from assess.case.kinds import tag_in
from assess.case.load import load_case
from assess.plant.search import files_under
from assess.plant.summary.rows import ReportFailure, SummaryRow
from assess.plant.workbook.asset import WorkbookAsset
from assess.reading.dates import parse_date
from assess.reading.limits import MAX_CASE_BYTES, MAX_FILE_BYTES
from assess.support.errors import InputError, Problem
from assess.support.plain_text import one_line

SUFFIXES = (".yaml", ".yml", ".json")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
TELLING_KEYS = {"kind", "asset"}
LARGEST_JSON_OPENED = 50 * MAX_CASE_BYTES


@dataclass(frozen=True)
class FoundCase:
    """One case: a file of its own, or a row of a plant workbook."""

    file: Path
    label: str
    """Its name in the summary."""
    tag: str = ""
    """Of a workbook's row."""
    asset: WorkbookAsset | None = None
    problems: tuple[Problem, ...] = ()
    """Those of a workbook's row that were found in reading it."""

    def read(self) -> bytes:
        """The case file, or the row written out as one. Raises `InputError`."""
        if self.problems:
            raise InputError(self.problems)
        return self.asset.row.case if self.asset else read_or_refuse(self.file, MAX_CASE_BYTES)

    @property
    def key(self) -> Path:
        """Its identity from run to run. A row is like a file inside its workbook, named after its tag."""
        return self.file / f"{self.tag.replace('/', '∕').replace(os.sep, '∖')}.row" if self.tag else self.file


@dataclass
class Found:
    cases: list[FoundCase] = field(default_factory=list)
    other_json: list[Path] = field(default_factory=list)
    defaults: list[Path] = field(default_factory=list)
    errors: list[SummaryRow] = field(default_factory=list)
    """Faults that belong to no one case."""

    def add_error(self, label: object, problems: Iterable[Problem], tag: str = "") -> None:
        self.errors.append(SummaryRow(one_line(label), failure=ReportFailure.of(problems, tag)))


def find_cases(paths: Iterable[Path]) -> Found:
    """Raises `InputError` for a missing path, or where there is no case."""
    paths = list(paths)
    if missing := [path for path in paths if not os.path.lexists(path)]:
        raise InputError(Problem(str(path), "there is no such file or folder; check its name") for path in missing)

    found, searched, closed = Found(), set[str](), list[Problem]()
    files = {_identity(path): path for path in paths if not os.path.isdir(path)}  # noqa: PTH112, which never raises
    named = set(files)
    for folder in paths:
        if _identity(folder) not in named:
            for path in files_under(folder, SUFFIXES, searched, closed):
                files.setdefault(_identity(path), path)
    for problem in closed:
        found.add_error(problem.file, [problem])
    for identity, path in sorted(files.items()):
        if path.suffix.lower() in WORKBOOK_SUFFIXES:
            closed += _add_workbook(path, found)
        elif identity not in named and is_other_json(path):
            found.other_json.append(path)
        else:
            found.cases.append(FoundCase(path, one_line(path)))
    _pass_over_defaults(found)

    if not found.cases:
        advice = "there is no case here; name a plant workbook, or a folder that holds .yaml, .yml or .json cases"
        raise InputError(closed or (Problem(str(path), advice) for path in paths))
    return found


def _identity(path: Path) -> tuple[str, str]:
    # One file linked into two folders is two cases, since each reads the data files beside it.
    return os.path.realpath(path.parent), os.path.realpath(path)


def _add_workbook(path: Path, found: Found) -> list[Problem]:
    """Returns its problems too, where it gives no case."""
    from assess.plant.workbook.read import read_plant  # slow to import

    try:
        plant = read_plant(str(path), read_or_refuse(path, MAX_FILE_BYTES))
    except InputError as error:
        found.add_error(path, error.problems)
        return list(error.problems)
    found.cases += [FoundCase(path, one_line(f"{path}, row {it.row.row}"), it.row.tag, it) for it in plant.assets]
    for bad in plant.bad_rows:
        if bad.is_asset:  # it keeps the name of its report, so that the summary can warn of an earlier one
            found.cases.append(
                FoundCase(path, one_line(f"{path}, row {bad.row}"), bad.tag, problems=tuple(bad.problems))
            )
        else:
            found.add_error(path, bad.problems, bad.tag)
    return [problem for bad in plant.bad_rows for problem in bad.problems]


def _pass_over_defaults(found: Found) -> None:
    defaults, opens = set(), cache(_opens)
    for entry in found.cases:
        beside = partial(locate, entry.file.parent)
        defaults |= {os.path.realpath(path) for path in defaults_among(_layers(entry), beside, opens)}
    files = [*(entry.file for entry in found.cases), *found.other_json]
    found.defaults = [path for path in files if os.path.realpath(path) in defaults]
    found.other_json = [path for path in found.other_json if os.path.realpath(path) not in defaults]
    found.cases = [entry for entry in found.cases if os.path.realpath(entry.file) not in defaults]


def defaults_among(
    layers: list[Layer], path_of: Callable[[str], Path], opens: Callable[[Path], bool]
) -> Iterator[Path]:
    """A file that a case extends is no case itself, unless it has findings that the case does not replace."""
    for index, layer in enumerate(layers[1:], 1):
        path, own, theirs = path_of(layer.name), merged(layers), merged(layers[index:])
        if tag_in(theirs) == tag_in(own):
            then, now = _inspected(theirs), _inspected(own)
            is_replaced = now > then and theirs.get("orientation") == own.get("orientation")
            is_a_case = ("flaws" in layer.withheld or then > datetime.date.min) and not is_replaced and opens(path)
        else:
            is_a_case = bool(tag_in(theirs)) and ("flaws" in layer.withheld or opens(path))
        if not is_a_case:
            yield path


def _layers(entry: FoundCase) -> list[Layer]:
    """Empty for a case that extends nothing, or whose chain is broken. Files in a loop are thus all reported."""
    with suppress(InputError):
        data = entry.read()
        if KEY.encode() in data.replace(b"\0", b""):  # far quicker than parsing, even in UTF-16
            return layers_of(entry.label, data, fetch_from(entry.file.parent))
    return []


def _opens(path: Path) -> bool:
    """Whether it is a whole case. A sound liner's has no flaws to show that."""
    try:
        load_case(path)
    except InputError:
        return False
    return True


def _inspected(keys: dict[str, Any]) -> datetime.date:
    """With no date that can be read, it is older than any other."""
    with suppress(LookupError, TypeError, ValueError):
        return parse_date(str(keys["inspection"]["date"]))
    return datetime.date.min


def is_other_json(path: Path) -> bool:
    """Whether this is valid JSON that is clearly not a case. Damaged JSON may be a case, so it is reported."""
    if path.suffix.lower() != ".json":
        return False
    try:
        content = json.loads(read_bytes(path, LARGEST_JSON_OPENED))
    except (ValueError, RecursionError):
        return False
    if not isinstance(content, dict):
        return True
    # Other programs' settings have `extends` too, so that alone does not make a case.
    extends_a_case = KEY in content and not {"flaws", "inspection", "report"}.isdisjoint(content)
    return is_result(content) or (TELLING_KEYS.isdisjoint(map(str.lower, content)) and not extends_a_case)
