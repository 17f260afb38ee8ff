"""What the next inspection should look at, what it should expect to find, and what would call for repair."""

import math
import re
from dataclasses import dataclass
from typing import Self

import numpy as np

from assess.case.cracked.inspection import SizingError
from assess.checks import operating
from assess.checks.component import Outcome, Plan
from assess.checks.cracked import readings, wording
from assess.checks.cracked.growth.path import GrowthPath
from assess.checks.cracked.study import CrackedStudy
from assess.checks.cracked.what_if.search import Criteria, bounds_flaws
from assess.mechanics.flaws.batch import Flaws
from assess.mechanics.fracture.points import yielded
from assess.result import Value, Verdict
from assess.result.sheet import Line, TolerableFlaws
from assess.support.notation import DAYS_PER_YEAR, amount, long_date, rounded_down, with_article

REPAIR_SIZE = "Repair size"
GO_BY_THE_TABLE = "Repair any flaw that is larger than the table of tolerable flaws allows."
PLAN_A_REPAIR = "It is expected to exceed that by the next inspection, so plan to repair it then."
FASTER = "A smaller one can fail too, if it has grown fast."
TIMES_TRIED = 32


@dataclass(frozen=True)
class FlawThen:
    """The governing flaw at one time, as an inspection with the same sizing error would measure it."""

    name: str
    sizes: dict[str, float]
    new_type: str
    """Where it no longer counts as the type that was measured."""
    ligament: float | None
    """Of an embedded flaw, which grows towards the face too."""

    @classmethod
    def at(cls, study: CrackedStudy, path: GrowthPath, cycles: float, error: SizingError | None) -> Self:
        moment = int(np.searchsorted(path.cycles, cycles, side="right")) - 1
        flaws, row, allowed = path.at(cycles), int(path.rows[moment]), dict(error or {})
        sizes = {extent: size - allowed.get(extent, 0) for extent, size in wording.extents(flaws, row).items()}
        geometry, part = flaws.geometry(row), flaws.holder[:, 0].tolist().index(row)
        is_new = geometry.type != study.measured.geometry(min(part, study.measured.rows - 1)).type
        new_type = with_article(geometry.title.partition(" in ")[0]) if is_new else ""
        front = float(flaws.through_wall(study.model.wall.thickness)[0][row, 0])
        ligament = None if geometry.faces else front + allowed.get("depth", 0) / 2
        return cls(study.names(flaws)[row], sizes, new_type, ligament)

    def in_words(self, joined_by: str = " and ") -> str:
        sizes = {extent: rounded_down(size * (1 + 1e-9), 3) for extent, size in self.sizes.items()}
        words = wording.in_words(sizes, is_embedded=self.ligament is not None, joined_by=joined_by)
        if self.ligament:
            words += f", under {amount(self.ligament, 'mm', 3)} of sound metal"
        return f"{words}, as {self.new_type}" if self.new_type else words

    def values(self, prefix: str) -> dict[str, Value]:
        sizes = self.sizes | ({"ligament": self.ligament} if self.ligament else {})
        return {f"{prefix}_{it}": Value.capacity(f"{prefix} {it}", size, "mm") for it, size in sizes.items()}


def next_inspection(study: CrackedStudy, outcome: Outcome[CrackedStudy], tolerable: TolerableFlaws | None) -> Plan:
    inspected, growth = study.case.inspection.date, outcome.check("growth")
    if outcome.brief or outcome.due is None or inspected is None:
        return Plan()
    plan, see = Plan([_what_to_inspect(study, outcome)]), "tolerable" if tolerable else ""
    worst = readings.worst_reading(study)
    if growth and not study.is_measured:  # a flaw could have been missed on either face
        worst = min((worst, *worst.undetected), key=lambda it: it.lives.cycles[0])
    if not (growth and worst.required.per_year and (path := GrowthPath(worst)).moved):
        limit = GO_BY_THE_TABLE if tolerable else ""
        return plan + Plan([Line.of("Expect", "No growth is expected. Assess again if any is found.", limit, see=see)])

    cycles = (outcome.due - inspected).days / DAYS_PER_YEAR * worst.required.per_year
    expected = FlawThen.at(worst, path, cycles, worst.sizing_error)
    subject = wording.subject(study, expected.name)
    forecast = Line.of(
        "Expect",
        f"{subject} may by then measure {expected.in_words()}. A larger size means faster growth than predicted.",
    )
    plan += Plan([forecast], flaw_sizes=expected.values("expected"))
    if not (bounds_flaws(outcome) and study.required.asked):
        return plan
    return plan + _repair(worst, outcome, path, cycles, see)


def _what_to_inspect(study: CrackedStudy, outcome: Outcome[CrackedStudy]) -> Line:
    assert outcome.due
    count, due = len(study.ids), long_date(outcome.due)
    flaws = {1: f"flaw {study.ids[0]}", 2: "both flaws"}.get(count, f"all {count} flaws")
    task = f"measure {flaws} again, search for new ones" if study.is_measured else "search for flaws again"
    how = operating.same_method(study.case) or "Use a method as sensitive as the last."
    if outcome.governing.verdict == Verdict.FAIL:
        return Line.of("Repair", f"Repair it by {due}. If that cannot be done, {task} and reassess by then.", how)
    return Line.of("Inspect", f"By {due}, {task} and reassess.", how)


def _repair(study: CrackedStudy, outcome: Outcome[CrackedStudy], path: GrowthPath, then: float, see: str) -> Plan:
    """The size on the path of growth from which just one more period remains. `then` is the next inspection."""
    asked, criteria = study.required.asked, Criteria.for_another_period(study, outcome)
    by_the_table = Plan([Line.of(REPAIR_SIZE, GO_BY_THE_TABLE, see=see)] if see else [])
    if not math.isfinite(path.life):
        return by_the_table
    others = "Judge other flaws and shapes by the table of tolerable flaws." if see else ""
    cycles = _last_to_pass(criteria, outcome, path)
    if cycles is None:
        too_large = f"The flaw is already too large to pass for {asked}."
        return Plan([Line.of(REPAIR_SIZE, too_large, others, see=see)])
    # Whatever is found next time has the sizing error added, though a flaw that was missed has none.
    limit = FlawThen.at(study, path, cycles, study.case.inspection.sizing_error)
    if min(limit.sizes.values()) <= 0:
        return by_the_table
    subject = limit.name if study.is_measured else f"any {wording.flaw_type(study, 0)}"
    fails, period = "might not" if criteria.risk else "would not", re.sub(r"^1\s", "", asked)
    outlook = PLAN_A_REPAIR if cycles < then else FASTER
    sentences = (
        f"Repair {subject} if it is over {limit.in_words(' when ')}, since it {fails} pass for another {period}.",
        outlook * study.is_measured,
        others,
    )
    return Plan([Line.of(REPAIR_SIZE, *sentences, see=see)], flaw_sizes=limit.values("repair"))


def _last_to_pass(criteria: Criteria, outcome: Outcome[CrackedStudy], path: GrowthPath) -> float | None:
    """The cycles after which the flaws would still just pass for another period. None if they do not today."""
    model = criteria.study.model
    if path.life < criteria.cycles:
        return None
    # Above yield no period can be given, however long the life that the law predicts.
    above_yield = np.logical_or.accumulate(yielded(model, path.flaws))
    latest = min(path.life - criteria.cycles, float(path.cycles[~above_yield].max(initial=0)))
    if criteria.risk is None:
        return latest
    times = np.linspace(0, latest, TIMES_TRIED)
    within = criteria.within_risk(model, Flaws.joined([path.at(it) for it in times]), np.ones(TIMES_TRIED, bool))
    if within[0]:
        return float(times[np.logical_and.accumulate(within)].max())
    return 0.0 if "probability" in outcome.with_verdict(Verdict.PASS) else None  # Monte Carlo has judged today's
