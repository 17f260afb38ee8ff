"""What the next inspection should look at, what it should expect to find, and what would call for repair."""

import math
import re
from dataclasses import dataclass
from typing import Self

import numpy as np

from assess.checks.component import Outcome, Plan
from assess.checks.cracked import readings, wording
from assess.checks.cracked.growth.path import GrowthPath
from assess.checks.cracked.study import CrackedStudy
from assess.checks.cracked.what_if.search import Criteria, bounds_flaws
from assess.mechanics.fracture.points import yielded
from assess.result import Value, Verdict
from assess.result.sheet import Line, TolerableFlaws
from assess.support.notation import DAYS_PER_YEAR, long_date, rounded_down, with_article

REPAIR_SIZE = "Repair size"
GO_BY_THE_TABLE = "Repair any flaw that is larger than the table of tolerable flaws allows."


@dataclass(frozen=True)
class FlawThen:
    """The governing flaw at one time, as an inspection with the same sizing error would measure it."""

    name: str
    sizes: dict[str, float]
    new_type: str
    """Where it no longer counts as the type that was measured."""
    is_embedded: bool

    @classmethod
    def at(cls, study: CrackedStudy, path: GrowthPath, cycles: float) -> Self:
        moment = int(np.searchsorted(path.cycles, cycles, side="right")) - 1
        flaws, row, error = path.at(cycles), int(path.rows[moment]), study.case.inspection.sizing_error
        allowed = dict(error) if error and study.is_measured else {}
        sizes = {extent: size - allowed.get(extent, 0) for extent, size in wording.extents(flaws, row).items()}
        geometry, part = flaws.geometry(row), flaws.holder[:, 0].tolist().index(row)
        is_new = geometry.type != study.measured.geometry(min(part, study.measured.rows - 1)).type
        new_type = with_article(geometry.title.partition(" in ")[0]) if is_new else ""
        return cls(study.names(flaws)[row], sizes, new_type, geometry.faces == 0)

    def in_words(self, joined_by: str = " and ") -> str:
        sizes = {extent: rounded_down(size * (1 + 1e-9), 3) for extent, size in self.sizes.items()}
        words = wording.in_words(sizes, is_embedded=self.is_embedded, joined_by=joined_by)
        return f"{words}, as {self.new_type}" if self.new_type else words

    def values(self, prefix: str) -> dict[str, Value]:
        return {f"{prefix}_{it}": Value.capacity(f"{prefix} {it}", size, "mm") for it, size in self.sizes.items()}


def next_inspection(study: CrackedStudy, outcome: Outcome[CrackedStudy], tolerable: TolerableFlaws | None) -> Plan:
    inspected, growth = study.case.inspection.date, outcome.check("growth")
    if outcome.brief or outcome.due is None or inspected is None:
        return Plan()
    plan, see = Plan([_what_to_inspect(study, outcome)]), "tolerable" if tolerable else ""
    worst = readings.worst_reading(study)
    if not (growth and worst.required.per_year and (path := GrowthPath(worst)).moved):
        limit = GO_BY_THE_TABLE if tolerable else ""
        return plan + Plan([Line.of("Expect", "No growth. Assess again if any is found.", limit, see=see)])

    cycles = (outcome.due - inspected).days / DAYS_PER_YEAR * worst.required.per_year
    expected = FlawThen.at(worst, path, cycles)
    subject = wording.subject(study, expected.name)
    forecast = Line.of(
        "Expect",
        f"{subject} may by then measure {expected.in_words()}. Any more shows faster growth than predicted.",
    )
    plan += Plan([forecast], flaw_sizes=expected.values("expected"))
    if not (bounds_flaws(outcome) and study.required.asked):
        return plan
    return plan + _repair(worst, outcome, path, cycles, see)


def _what_to_inspect(study: CrackedStudy, outcome: Outcome[CrackedStudy]) -> Line:
    assert outcome.due
    count, method, due = len(study.ids), study.case.inspection.method, long_date(outcome.due)
    flaws = {1: f"flaw {study.ids[0]}", 2: "both flaws"}.get(count, f"all {count} flaws")
    task = f"measure {flaws} again, search for new ones" if study.is_measured else "search for flaws again"
    how = (
        f"Use the same method ({method.rstrip('.')}), or a finer one." if method else "Use as fine a method as before."
    )
    if outcome.governing.verdict == Verdict.FAIL:
        return Line.of("Repair", f"Repair it by {due}. If that cannot be done, {task} and reassess by then.", how)
    return Line.of("Inspect", f"By {due}, {task} and reassess.", how)


def _repair(study: CrackedStudy, outcome: Outcome[CrackedStudy], path: GrowthPath, then: float, see: str) -> Plan:
    """The size on the path of growth from which just one more period remains. `then` is the next inspection."""
    asked, needed = study.required.asked, Criteria.for_another_period(study, outcome).cycles
    if not math.isfinite(path.life):
        return Plan([Line.of(REPAIR_SIZE, GO_BY_THE_TABLE, see=see)] if see else [])
    others = "Judge other flaws and shapes by the table of tolerable flaws." if see else ""
    if path.life < needed:
        too_large = f"The flaw is already too large to pass for {asked}."
        return Plan([Line.of(REPAIR_SIZE, too_large, others, see=see)])
    # Above yield no period can be given, however long the life that the law predicts.
    above_yield = np.logical_or.accumulate(yielded(study.model, path.flaws))
    cycles = min(path.life - needed, float(path.cycles[~above_yield].max(initial=0)))
    limit = FlawThen.at(study, path, cycles)
    subject, period = limit.name if study.is_measured else "any flaw", re.sub(r"^1\s", "", asked)
    sentences = (
        f"Repair {subject} if it is over {limit.in_words(' when ')}, since it would not pass for another {period}.",
        "So expect to repair it then, or to accept a shorter run." * (cycles < then and study.is_measured),
        others,
    )
    return Plan([Line.of(REPAIR_SIZE, *sentences, see=see)], flaw_sizes=limit.values("repair"))
