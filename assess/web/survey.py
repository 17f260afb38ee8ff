"""What each case and report in the folder says. It is worked out in the background, and again when a file changes."""

import datetime
import threading
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Generic, TypeVar

from assess.assessment.decision import PERIOD_ENDED
from assess.assessment.runner import run
from assess.case.extends import layers_of
from assess.case.files import read_bytes, read_or_refuse
from assess.case.kinds import EXAMPLE_VALUES
from assess.case.load import parse_case
from assess.plant.fleet.discovery import SUFFIXES, defaults_among, is_other_json
from assess.plant.register.reports import Examined, Unreadable, examine
from assess.plant.summary.finding import Finding
from assess.reading.limits import MAX_CASE_BYTES
from assess.result import Result
from assess.support.cores import cores
from assess.support.errors import InputError, Problem
from assess.web.folder import Folder, Stamp
from assess.web.trust import trusted, trusted_names
from assess.web.workers import Workers

MOST_AT_ONCE = 3
FEW, SECONDS_WAITED = 5, 0.3
"""A page waits this long for so few files, rather than arrive in two steps."""

Found = TypeVar("Found")
Stamps = dict[str, Stamp]


@dataclass
class Assessed:
    file: str
    errors: list[str] = field(default_factory=list)
    finding: Finding | None = None
    inputs: tuple[tuple[str, str], ...] = ()
    """The name and SHA-256 of the case, and then of each file that it names."""
    defaults: list[str] = field(default_factory=list)
    """The files that it extends, which are no cases themselves."""
    is_case: bool = True
    has_examples: bool = False
    """Whether any value is still the starter's."""
    before_the_end: tuple[datetime.date, Finding] | None = None
    """Where the required life has ended: its last day, and what the case said until then."""

    def finding_on(self, day: datetime.date) -> Finding | None:
        """Without the doubt that a required life has ended, if it had not by that day."""
        return self.before_the_end[1] if self.before_the_end and day <= self.before_the_end[0] else self.finding


@dataclass(frozen=True)
class Findings(Generic[Found]):
    known: list[Found]
    waiting: list[str]
    """Files that have yet to be read, or to be read again."""
    closed: list[Problem]
    """Folders that were not searched."""


@dataclass(frozen=True)
class _Entry(Generic[Found]):
    found: Found
    stamps: Stamps
    """Of every file that it rests on, from before each was read."""
    conditions: object


@dataclass
class Survey(Generic[Found]):
    """Of one type of file. Cases and reports each have their own, so that a slow case holds up no report."""

    folder: Folder
    suffixes: tuple[str, ...]
    read: Callable[[Folder, str], Iterator[tuple[Found, Stamps]]]
    """The task for a worker."""
    failed: Callable[[str, list[str]], Found]
    conditions: Callable[[Folder], object]
    """What a finding depends on, besides its own files."""
    workers: Workers

    def __post_init__(self) -> None:
        self._changed = threading.Condition()
        self._entries: dict[str, _Entry[Found]] = {}
        self._queue: list[str] = []
        self._in_hand: set[str] = set()
        self._threads = 0

    def findings(self) -> Findings[Found]:
        """What is known to be up to date. Work on the rest begins."""
        closed: list[Problem] = []
        names, conditions = self.folder.names(self.suffixes, closed), self.conditions(self.folder)
        with self._changed:
            self._entries = {name: self._entries[name] for name in names if self._holds(name, conditions)}
            self._queue = [name for name in names if name not in self._entries and name not in self._in_hand]
            while self._threads < min(len(self._queue), MOST_AT_ONCE, max(cores() - 1, 1)):
                self._threads += 1
                threading.Thread(target=self._work, daemon=True).start()
            if len(self._queue) <= FEW:
                self._changed.wait_for(lambda: not self._threads, SECONDS_WAITED)
            known = {name: self._entries[name].found for name in names if self._holds(name, conditions)}
        return Findings(list(known.values()), [name for name in names if name not in known], closed)

    def close(self) -> None:
        with self._changed:
            self._queue = []
        self.workers.close()

    def _holds(self, name: str, conditions: object) -> bool:
        entry = self._entries.get(name)
        if entry is None or entry.conditions != conditions:
            return False
        return all(self.folder.stamp(file) == stamp for file, stamp in entry.stamps.items())

    def _work(self) -> None:
        while name := self._next():
            conditions, stamps = self.conditions(self.folder), {name: self.folder.stamp(name)}
            job = self.workers.run(partial(self.read, self.folder, name))
            found, named = job.result or (self.failed(name, job.errors), {})
            with self._changed:
                self._entries[name] = _Entry(found, named | stamps, conditions)
                self._in_hand.remove(name)

    def _next(self) -> str | None:
        with self._changed:
            if self._queue:
                self._in_hand.add(self._queue[0])
                return self._queue.pop(0)
            self._threads -= 1
            self._changed.notify_all()
            return None


def of_cases(folder: Folder) -> Survey[Assessed]:
    return Survey(folder, SUFFIXES, _assess, Assessed, lambda _: datetime.date.today(), Workers(in_background=True))


def of_reports(folder: Folder) -> Survey[Examined]:
    def failed(name: str, errors: list[str]) -> Examined:
        return Unreadable(name, " ".join(errors))

    return Survey(folder, (".pdf",), _examine, failed, _trust, Workers())


def _trust(folder: Folder) -> Stamps:
    return {name: folder.stamp(name) for name in trusted_names(folder)}


def _examine(folder: Folder, name: str) -> Iterator[tuple[Examined, Stamps]]:
    folder.path(name)  # refuses a link out of the folder
    yield examine(folder.top, name, trusted(folder)), {}


def _assess(folder: Folder, name: str) -> Iterator[tuple[Assessed, Stamps]]:
    assessed, stamps = Assessed(name), Stamps()

    def fetch(wanted: str) -> bytes:
        path = folder.named_by(name, wanted)
        stamps.setdefault(str(path), folder.stamp(str(path)))
        return read_bytes(path)

    try:
        assessed.is_case = not is_other_json(folder.path(name))
        data, own_name = read_or_refuse(folder.path(name), MAX_CASE_BYTES), Path(name).name
        layers = layers_of(own_name, data, fetch)
        extended = defaults_among(layers, partial(folder.named_by, name), partial(_opens, folder))
        assessed.defaults = list(map(folder.name_of, extended))
        result = run(parse_case(own_name, data, fetch), brief=True)
        assessed.finding, assessed.inputs = Finding.of(result), tuple((it.name, it.sha256) for it in result.files)
        assessed.has_examples = EXAMPLE_VALUES in result.case.assumed.values()
        assessed.before_the_end = _before_the_end(result)
    except InputError as error:
        assessed.errors = [folder.without_top(str(problem)) for problem in error.problems]
    yield assessed, stamps


def _before_the_end(result: Result) -> tuple[datetime.date, Finding] | None:
    if not any(doubt.topic == PERIOD_ENDED for check in result.checks for doubt in check.doubts):
        return None
    then = run(result.case, date=result.case.inspection.measured_on, brief=True)
    return (then.required_until, Finding.of(then)) if then.required_until else None


def _opens(folder: Folder, path: Path) -> bool:
    try:
        parse_case(path.name, read_or_refuse(path, MAX_CASE_BYTES), folder.fetch_for(folder.name_of(path)))
    except InputError:
        return False
    return True
